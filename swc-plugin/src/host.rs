use swc_core::common::errors::{HANDLER, SourceMapper};
use swc_core::common::{BytePos, DUMMY_SP, Span, SyntaxContext, comments::Comments};
use swc_core::ecma::ast::Program;
use swc_core::plugin::metadata::{
    TransformPluginMetadataContextKind as Context, TransformPluginProgramMetadata,
};

use crate::abi::source_text;
use crate::errors::{Code, Refusal};
use crate::options::{Limits, read_options};
use crate::pipeline::{File, expand_program};

/// What the engine takes from the SWC that runs it, and how it reports back.
pub struct Host(pub TransformPluginProgramMetadata);

impl Host {
    pub fn limits(&self) -> Option<Limits> {
        let config = self.0.get_transform_plugin_config();
        read_options(config.as_deref()).map_err(|refusal| emit(&self.file_name(), &refusal)).ok()
    }

    /// The expanded program, unless it has no macros or is refused.
    pub fn expand(&self, mut program: Program, limits: Limits) -> Option<Program> {
        let name = self.file_name();
        let file = File {
            typescript: [".ts", ".tsx", ".mts", ".cts"].iter().any(|end| name.ends_with(end)),
            unresolved: SyntaxContext::empty().apply_mark(self.0.unresolved_mark),
            comments: self.0.comments.as_ref().map(|comments| comments as &dyn Comments),
        };
        report_panics(name.clone());
        let expanded = expand_program(&mut program, limits, &file).map_err(|refusal| {
            let place = (!refusal.span.is_dummy()).then(|| self.place(refusal.span.lo));
            emit(&place.flatten().unwrap_or(name), &refusal);
        });
        expanded.ok()?.then_some(program)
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

/// SWC blames a panic on mismatched versions, so the plugin first says whose fault it is.
fn report_panics(file_name: String) {
    std::panic::set_hook(Box::new(move |panic| {
        emit(&file_name, &Refusal::new(Code::Internal, DUMMY_SP).with("cause", panic));
    }));
}

fn emit(place: &str, refusal: &Refusal) {
    let source = Some(refusal.span).filter(|span| !span.is_dummy()).and_then(source_text);
    let (reason, help) = refusal.describe(&source.unwrap_or_default());
    HANDLER.with(|handler| {
        let mut error = handler.struct_err(&format!("{place} {reason}"));
        if !refusal.span.is_dummy() {
            error.set_span(refusal.span);
        }
        error.help(&help).emit();
    });
}
