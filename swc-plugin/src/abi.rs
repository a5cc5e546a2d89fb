//! The functions that SWC calls. `#[plugin_transform]` would write these, but it decodes and encodes
//! every file. Here a file that cannot import the macros is handed back as the bytes it came in.

use std::mem::ManuallyDrop;

use swc_core::common::errors::{DiagnosticBuilder, Emitter, HANDLER, Handler};
use swc_core::common::plugin::PLUGIN_TRANSFORM_AST_SCHEMA_VERSION;
use swc_core::common::plugin::diagnostics::PluginCorePkgDiagnostics;
use swc_core::common::plugin::serialized::{
    PluginSerializedBytes, ResultValue, VersionedSerializable,
};
use swc_core::common::{Mark, Span, sync::OnceCell};
use swc_core::ecma::ast::Program;
use swc_core::plugin::metadata::TransformPluginProgramMetadata;
use swc_core::plugin::proxies::{PluginCommentsProxy, PluginSourceMapProxy};

use crate::find::imports::{PACKAGE, loads_package};
use crate::host::Host;

#[link(wasm_import_module = "env")]
unsafe extern "C" {
    fn __set_transform_result(bytes: *const u8, length: usize);
    fn __set_transform_plugin_core_pkg_diagnostics(bytes: *const u8, length: usize);
    fn __span_to_source_proxy(start: u32, end: u32, answer: *mut [u32; 2]) -> u32;
    fn __emit_diagnostics(bytes: *const u8, length: usize);
}

const SUCCESS: u32 = 0;
const FAILURE: u32 = 1;

/// Encodes `$value` for the host function `$receiver`, and gives the status to return. It is not freed,
/// as the host throws the whole memory away after one file.
macro_rules! send {
    ($receiver:ident, $value:expr) => {
        match PluginSerializedBytes::try_serialize(&ManuallyDrop::new(VersionedSerializable(
            $value,
        ))) {
            Ok(bytes) => {
                let (start, length) = bytes.as_ptr();
                // SAFETY: the host copies the bytes before it returns.
                unsafe { $receiver(start, length) };
                SUCCESS
            }
            Err(_) => FAILURE,
        }
    };
}

/// The source at `span`. SWC's own proxy for this links in a URL parser, whose tables would be copied
/// for every file that a build compiles.
pub fn source_text(span: Span) -> Option<String> {
    let mut answer = [0; 2];
    // SAFETY: unless it returns 0, the host has put there the start and length of bytes that it allocated here.
    let bytes = unsafe {
        (__span_to_source_proxy(span.lo.0, span.hi.0, &mut answer) != 0)
            .then(|| PluginSerializedBytes::from_raw_ptr(answer[0] as _, answer[1] as _))?
    };
    bytes.deserialize::<ResultValue<String, String>>().ok()?.into_inner().0.ok()
}

struct HostEmitter;

impl Emitter for HostEmitter {
    fn emit(&mut self, builder: &mut DiagnosticBuilder<'_>) {
        send!(__emit_diagnostics, *builder.diagnostic.clone());
    }
}

#[unsafe(no_mangle)]
extern "C" fn __get_transform_plugin_core_pkg_diag() -> u32 {
    let core = swc_core::diagnostics::get_core_engine_diagnostics();
    let versions = PluginCorePkgDiagnostics {
        ast_schema_version: PLUGIN_TRANSFORM_AST_SCHEMA_VERSION,
        pkg_version: core.package_semver,
        git_sha: core.git_sha,
        cargo_features: core.cargo_features,
    };
    send!(__set_transform_plugin_core_pkg_diagnostics, versions)
}

/// # Safety
///
/// `start` points to `length` bytes that stay valid until this returns.
#[unsafe(no_mangle)]
unsafe extern "C" fn __transform_plugin_process_impl(
    start: *const u8,
    length: usize,
    unresolved_mark: u32,
    has_comments: i32,
) -> u32 {
    // SAFETY: the caller's promise.
    let bytes = unsafe { std::slice::from_raw_parts(start, length) };
    let host = Host(TransformPluginProgramMetadata {
        comments: (has_comments == 1).then_some(PluginCommentsProxy),
        source_map: PluginSourceMapProxy { source_file: OnceCell::new() },
        unresolved_mark: Mark::from_u32(unresolved_mark),
    });
    let handler = Handler::with_emitter(true, false, Box::new(HostEmitter));
    match HANDLER.set(&handler, || transform(&host, bytes)) {
        Some(program) => send!(__set_transform_result, program),
        None => {
            // SAFETY: the host copies the bytes before it returns.
            unsafe { __set_transform_result(start, length) };
            SUCCESS
        }
    }
}

/// The expanded program, or nothing where the host is to keep the one that it has.
fn transform(host: &Host, bytes: &[u8]) -> Option<Program> {
    let limits = host.limits()?;
    if !holds_string(bytes, PACKAGE) {
        return None;
    }
    let Ok(program) = PluginSerializedBytes::from_bytes(bytes.to_vec()).deserialize() else {
        if source_of(bytes).is_none_or(|source| loads_package(&source)) {
            host.report_too_old();
        }
        return None;
    };
    host.expand(program.into_inner(), limits)
}

/// Whether the encoded program has a string that is exactly `text`, which is shorter than 24 bytes.
/// CBOR writes such a string as its plain bytes, after one byte whose low bits are its length.
fn holds_string(bytes: &[u8], text: &str) -> bool {
    memchr::memmem::find_iter(bytes, text)
        .any(|start| bytes[..start].last().is_some_and(|head| usize::from(head & 31) == text.len()))
}

/// Every version encodes a program as a tag and a list, of one byte each, and then its span.
fn source_of(program: &[u8]) -> Option<String> {
    let span = PluginSerializedBytes::from_bytes(program.get(2..)?.to_vec()).deserialize().ok()?;
    source_text(span.into_inner())
}
