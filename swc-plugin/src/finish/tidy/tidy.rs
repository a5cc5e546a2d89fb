use swc_core::ecma::ast::Stmt;

use super::{census::Census, dead_code::drop_dead_code, forward::forward_values, scalars::Plan};
use crate::expand::expansion::Expansion;
use crate::finish::lower::statements::lower_sequences;

/// Turns expanded `statements`, with a variable for every value, into the code that a person would write.
pub fn tidy(x: &mut Expansion, statements: &mut Vec<Stmt>) {
    // As statements, more of the temporaries stand next to their uses.
    if simplify(x, statements) {
        lower_sequences(x, statements);
        simplify(x, statements);
    }
}

/// Returns whether some expression has statements in it.
fn simplify(x: &mut Expansion, statements: &mut Vec<Stmt>) -> bool {
    // Each round takes one level of nested data apart.
    loop {
        let Census { counts, .. } = Census::of(statements, &x.bindings);
        drop_dead_code(x, counts, statements);
        let census = Census::of(statements, &x.bindings);
        if census.constants.values().all(|constant| constant.init.is_none()) {
            return census.has_sequences;
        }
        let Some(plan) = Plan::of(x, &census) else {
            let Census { counts, has_sequences, .. } = census;
            forward_values(x, counts, statements);
            return has_sequences;
        };
        plan.carry_out(x, statements);
    }
}
