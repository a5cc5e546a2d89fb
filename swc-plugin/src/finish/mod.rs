pub mod comments;
pub mod scalars;
pub mod scopes;
pub mod values;
