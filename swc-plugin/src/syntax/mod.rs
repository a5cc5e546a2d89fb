#[macro_use]
pub mod walk;

pub mod binding;
pub mod build;
pub mod declarations;
pub mod produced;
pub mod surroundings;
