#[macro_use]
pub mod walk;

pub mod annotations;
pub mod binding;
pub mod build;
mod callable;
pub mod canonical;
pub mod declarations;
pub mod produced;
pub mod sequence;
pub mod surroundings;
pub mod tree;
