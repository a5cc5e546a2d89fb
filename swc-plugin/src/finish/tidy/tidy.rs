use swc_core::ecma::ast::Stmt;

use super::census::{Census, Forms};
use super::dead_code::{drop_dead_code, may_have_dead_code};
use super::{carriers::find_carriers, unpack::unpack_carriers};
use super::{forward::forward_values, scalars::Plan};
use crate::expand::expansion::Expansion;
use crate::finish::lower::statements::lower_sequences;

pub struct Tidied {
    pub statements: Vec<Stmt>,
    /// Noted last, so they may count what has gone since.
    pub forms: Forms,
}

/// Turns expanded `statements`, with a variable for every value, into the code that a person would write.
pub fn tidy(x: &mut Expansion, mut statements: Vec<Stmt>) -> Tidied {
    let mut forms = simplify(x, &mut statements);
    // As statements, more of the temporaries stand next to their uses.
    if forms.has_sequences {
        lower_sequences(x, &mut statements);
        forms = simplify(x, &mut statements);
    }
    Tidied { statements, forms }
}

fn simplify(x: &mut Expansion, statements: &mut Vec<Stmt>) -> Forms {
    // Each round takes one level of nested data apart.
    loop {
        let mut census = Census::of(statements, &x.bindings);
        if may_have_dead_code(&x.bindings, &census) {
            drop_dead_code(x, census.counts, statements);
            census = Census::of(statements, &x.bindings);
        }
        let has_locals = census.constants.values().any(|constant| constant.init.is_some());
        if let Some(plan) = Plan::of(x, &census) {
            plan.carry_out(x, statements);
        } else if let Some(layouts) = find_carriers(&x.bindings, &census, statements) {
            unpack_carriers(&mut x.bindings, layouts, statements);
        } else {
            let Census { counts, forms, .. } = census;
            if has_locals {
                forward_values(x, counts, statements);
            }
            return forms;
        }
    }
}
