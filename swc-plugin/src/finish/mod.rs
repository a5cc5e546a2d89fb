pub mod comments;
pub mod scopes;
pub mod values;
