pub mod annotations;
pub mod array_use;
pub mod canonical;
pub mod compiled_exports;
pub mod imports;
pub mod macros;
pub mod ordinary;
pub mod scopes;
pub mod sloppy;
pub mod to_expand;
pub mod usage;

/// Where the values of a file go.
pub mod flow {
    pub mod built_ins;
    mod classes;
    #[expect(clippy::module_inception, reason = "it has the name of its TypeScript twin")]
    pub mod flow;
    pub mod namesakes;
    pub mod r#use;
}
