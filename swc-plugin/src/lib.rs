//! The SWC engine of typle.macro. Each module does the job of its namesake in `src/engine`.

#[macro_use]
mod syntax;

mod abi;
mod errors;
mod expand;
mod find;
mod finish;
mod host;
mod known;
mod options;
mod pipeline;
mod wasi;

/// Expansion makes and drops many small nodes, for which this is faster than the allocator of libc.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
