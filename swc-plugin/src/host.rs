use swc_core::common::errors::{DiagnosticBuilder, HANDLER, Level, SourceMapper};
use swc_core::common::{BytePos, DUMMY_SP, Span, SyntaxContext, comments::Comments};
use swc_core::ecma::ast::Program;
use swc_core::plugin::metadata::{
    TransformPluginMetadataContextKind as Context, TransformPluginProgramMetadata,
};

use crate::abi::source_text;
use crate::errors::{Code, Refusal};
use crate::options::{Limits, read_options};
use crate::pipeline::{Settings, expand_program};

/// What the engine takes from the SWC that runs it, and how it reports back.
pub struct Host(pub TransformPluginProgramMetadata);

impl Host {
    pub fn limits(&self) -> Option<Limits> {
        let config = self.0.get_transform_plugin_config();
        read_options(config.as_deref())
            .map_err(|refusal| emit(Level::Error, &self.file_name(), &refusal, &[]))
            .ok()
    }

    /// The expanded program, unless it has no macros or is refused.
    pub fn expand(&self, mut program: Program, limits: Limits) -> Option<Program> {
        let name = self.file_name();
        let settings = Settings {
            limits,
            typescript: is_typescript(&name),
            unresolved: SyntaxContext::empty().apply_mark(self.0.unresolved_mark),
            comments: self.0.comments.as_ref().map(|comments| comments as &dyn Comments),
        };
        report_panics(name.clone());
        let expanded = expand_program(&mut program, &settings).map_err(|refusal| {
            let place = (!refusal.span.is_dummy()).then(|| self.place(refusal.span.lo));
            emit(
                self.level(),
                &place.flatten().unwrap_or(name),
                &refusal,
                &self.notes_on(&refusal),
            );
        });
        expanded.ok()?.then_some(program)
    }

    /// Says that this SWC's syntax tree is not one that the plugin can read.
    pub fn report_too_old(&self) {
        let reason = "typle(old-host): this version of SWC is too old for typle.macro/swc";
        let help = "use @swc/core 1.16, Next.js 16.4 or Rspack 2.2, or a later version; or else \
                    expand the macros with a bundler plugin of typle.macro, or with Babel";
        report(self.level(), &format!("{} {reason}", self.file_name()), &[], help, DUMMY_SP);
    }

    /// Nobody can mend a dependency, and unexpanded it runs on the plain definitions.
    fn level(&self) -> Level {
        let path = self.0.get_context(&Context::Filename).unwrap_or_default();
        let is_dependency = path.split(['/', '\\']).any(|folder| folder == "node_modules");
        if is_dependency { Level::Warning } else { Level::Error }
    }

    /// A recursion repeats its calls, so each is listed once.
    fn notes_on(&self, refusal: &Refusal) -> Vec<String> {
        let calls = refusal.calls.as_deref().unwrap_or_default();
        let firsts = calls.iter().enumerate().filter(|&(i, call)| !calls[..i].contains(call));
        let note = |(_, call): (usize, &Span)| {
            let place = self.place(call.lo).unwrap_or_else(|| self.file_name());
            match calls.iter().filter(|&other| other == call).count() {
                1 => format!("note: inlined at {place}"),
                count => format!("note: inlined at {place} ({count} times)"),
            }
        };
        firsts.map(note).collect()
    }

    /// `file:line:column`, with the file named as Babel's errors name it.
    fn place(&self, at: BytePos) -> Option<String> {
        let text = self.0.source_map.span_to_string(Span::new(at, at));
        let (_, line_and_column) = text.rsplit_once(' ')?;
        Some(format!("{}:{line_and_column}", self.file_name()))
    }

    fn file_name(&self) -> String {
        let path = self.0.get_context(&Context::Filename).unwrap_or_else(|| "unknown".into());
        let cwd = self.0.get_context(&Context::Cwd).unwrap_or_default();
        let relative = path.strip_prefix(&cwd).and_then(|rest| rest.strip_prefix(['/', '\\']));
        relative.filter(|_| !cwd.is_empty()).unwrap_or(&path).into()
    }
}

fn is_typescript(file_name: &str) -> bool {
    let name = file_name.to_ascii_lowercase();
    [".ts", ".tsx", ".mts", ".cts"].iter().any(|end| name.ends_with(end))
}

/// SWC blames a panic on mismatched versions, so the plugin first says whose fault it is.
fn report_panics(file_name: String) {
    std::panic::set_hook(Box::new(move |panic| {
        emit(
            Level::Error,
            &file_name,
            &Refusal::new(Code::Internal, DUMMY_SP).with("cause", panic),
            &[],
        );
    }));
}

fn emit(level: Level, place: &str, refusal: &Refusal, notes: &[String]) {
    let source = Some(refusal.span).filter(|span| !span.is_dummy()).and_then(source_text);
    let (reason, help) = refusal.describe(&source.unwrap_or_default());
    report(level, &format!("{place} {reason}"), notes, &help, refusal.span);
}

fn report(level: Level, message: &str, notes: &[String], help: &str, span: Span) {
    HANDLER.with(|handler| {
        // Hosts show the help of a diagnostic, and none of its other parts.
        let help = notes.iter().fold(help.to_owned(), |text, note| text + "\n\n" + note);
        let mut diagnostic = DiagnosticBuilder::new(handler, level, message);
        if !span.is_dummy() {
            diagnostic.set_span(span);
        }
        diagnostic.help(&help).emit();
    });
}
