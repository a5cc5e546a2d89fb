use swc_core::common::errors::{HANDLER, SourceMapper};
use swc_core::common::{DUMMY_SP, Span, SyntaxContext, comments::Comments};
use swc_core::ecma::ast::Program;
use swc_core::plugin::metadata::{
    TransformPluginMetadataContextKind as Context, TransformPluginProgramMetadata,
};

use crate::errors::{Code, Refusal};
use crate::options::{Limits, read_options};
use crate::pipeline::{File, expand_program};

/// What the engine takes from the SWC that runs it, and how it reports back.
pub struct Host(pub TransformPluginProgramMetadata);

impl Host {
    pub fn limits(&self) -> Option<Limits> {
        let config = self.0.get_transform_plugin_config();
        read_options(config.as_deref()).map_err(|refusal| self.report(&refusal)).ok()
    }

    /// The expanded program, unless it has no macros or is refused.
    pub fn expand(&self, mut program: Program, limits: Limits) -> Option<Program> {
        let name = self.file_name();
        let file = File {
            typescript: [".ts", ".tsx", ".mts", ".cts"].iter().any(|end| name.ends_with(end)),
            unresolved: SyntaxContext::empty().apply_mark(self.0.unresolved_mark),
            comments: self.0.comments.as_ref().map(|comments| comments as &dyn Comments),
        };
        report_panics(name);
        let expanded = expand_program(&mut program, limits, &file);
        expanded.map_err(|refusal| self.report(&refusal)).ok()?.then_some(program)
    }

    fn report(&self, refusal: &Refusal) {
        let span = refusal.span;
        let snippet = (!span.is_dummy()).then(|| self.0.source_map.span_to_snippet(span).ok());
        emit(&self.place(span), refusal, &snippet.flatten().unwrap_or_default());
    }

    /// `file:line:column`, with the column in UTF-16 units as editors and Babel count it.
    fn place(&self, span: Span) -> String {
        if span.is_dummy() {
            return self.file_name();
        }
        let start = self.0.source_map.lookup_char_pos(span.lo);
        let before = start.file.src.get(..(span.lo - start.file.start_pos).0 as usize);
        let line = before.and_then(|text| text.rsplit(['\n', '\r']).next()).unwrap_or_default();
        format!("{}:{}:{}", self.file_name(), start.line, line.encode_utf16().count() + 1)
    }

    fn file_name(&self) -> String {
        let path = self.0.get_context(&Context::Filename).unwrap_or_else(|| "unknown".into());
        let cwd = self.0.get_context(&Context::Cwd).unwrap_or_default();
        let relative = path.strip_prefix(&cwd).and_then(|rest| rest.strip_prefix(['/', '\\']));
        relative.filter(|_| !cwd.is_empty()).unwrap_or(&path).into()
    }
}

/// SWC blames a panic on mismatched versions, so the plugin first says whose fault it is.
fn report_panics(file_name: String) {
    std::panic::set_hook(Box::new(move |panic| {
        emit(&file_name, &Refusal::new(Code::Internal, DUMMY_SP).with("cause", panic), "");
    }));
}

fn emit(place: &str, refusal: &Refusal, source: &str) {
    let (reason, help) = refusal.describe(source);
    HANDLER.with(|handler| {
        let mut error = handler.struct_err(&format!("{place} {reason}"));
        if !refusal.span.is_dummy() {
            error.set_span(refusal.span);
        }
        error.help(&help).emit();
    });
}
