mod budget;
pub mod expansion;
mod place;

/// The descent through ordinary syntax.
pub mod descent {
    pub mod assignments;
    mod branches;
    mod built_ins;
    mod children;
    pub mod declarations;
    pub mod destructuring;
    mod expressions;
    mod functions;
    mod patterns;
    mod simplify;
    pub mod spreads;
    pub mod statements;
}

/// The macros that are expressions.
mod macros {
    mod arrays;
    mod r#const;
    pub mod demand;
    mod fold;
    mod r#impl;
    mod run_time_loop;
    pub mod source;
    mod unknown_source;
}

/// Loops, with and without `typleConst` in their head.
mod loops {
    mod counted;
    mod for_each;
    mod unroll;
}

/// The `typle` statement.
mod dispatch {
    #[expect(clippy::module_inception, reason = "it has the name of its TypeScript twin")]
    pub mod dispatch;
    mod guards;
    mod hooks;
    mod lift;
    mod options;
}

/// Writing out one call.
pub mod calls {
    mod arguments;
    mod body;
    pub mod callback;
    pub mod definitions;
    mod inline;
    pub mod traits;
    mod write_call;
}

/// What any of the others emits.
pub mod emit {
    pub mod jumps;
    pub mod names;
    pub mod support_functions;
    pub mod temporaries;
}
