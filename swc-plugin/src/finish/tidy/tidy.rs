use swc_core::ecma::ast::Stmt;

use super::{carriers::find_carriers, unpack::unpack_carriers};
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
        let has_locals = census.constants.values().any(|constant| constant.init.is_some());
        if let Some(plan) = Plan::of(x, &census) {
            plan.carry_out(x, statements);
        } else if let Some(lengths) = find_carriers(&x.bindings, &census, statements) {
            unpack_carriers(&mut x.bindings, lengths, statements);
        } else {
            let Census { counts, has_sequences, .. } = census;
            if has_locals {
                forward_values(x, counts, statements);
            }
            return has_sequences;
        }
    }
}
