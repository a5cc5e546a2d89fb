pub mod array_use;
pub mod imports;
pub mod macros;
pub mod sloppy;
pub mod usage;
pub mod wrappers;
