pub mod annotations;
pub mod blocks;
pub mod comments;
pub mod labels;
pub mod naming;
pub mod restore;
pub mod scopes;
pub mod support_homes;
pub mod values;

/// From statements inside expressions to statements in front of them.
mod lower {
    mod expressions;
    mod in_place;
    mod loops;
    pub mod statements;
}

/// From a variable for every value to the code that a person would write.
pub mod tidy {
    mod carried_forms;
    mod carriers;
    mod census;
    mod dead_code;
    mod evaluation_order;
    mod forward;
    pub mod inert;
    mod scalars;
    #[expect(clippy::module_inception, reason = "it has the name of its TypeScript twin")]
    pub mod tidy;
    mod unpack;
}
