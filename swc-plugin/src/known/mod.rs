pub mod declared;
pub mod evaluate;
pub mod knowledge;
pub mod operators;
pub mod shape;
pub mod value;
