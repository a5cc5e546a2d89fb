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
