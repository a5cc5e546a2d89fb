//! What a declaration makes known about the variable that it declares.

use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::evaluate::shape_of;
use super::knowledge::{Fact, Knower, Resize, fact_of};
use super::literals::plain_items;
use super::value::{Known, Tuple};
use crate::syntax::binding::{Binding, Var};
use crate::syntax::produced::unmarked;
use crate::syntax::sequence::after_effects;
use crate::syntax::walk::{as_arithmetic, as_length, callee_of};

pub fn fact_of_variable<'s>(x: &mut dyn Knower<'s>, var: Var, code: &Expr) -> Fact<'s> {
    // Asked first, as the shape of a literal takes a search of the whole file.
    if let Some(span) = x.bindings()[var].resize.filter(|_| plain_items(code).is_some()) {
        return resized(&x.bindings()[var], span);
    }
    let fact = shape_of(x, code);
    let tuple = match &fact.value {
        Known::Unknown => return Fact { is_count: is_count(x, code), ..fact },
        Known::Tuple(tuple) => tuple,
        _ => return fact,
    };
    let binding = &x.bindings()[var];
    let past_end = binding.writes.iter().find(|write| {
        write.index.zip(tuple.length).is_some_and(|(index, length)| index >= length as f64)
    });
    if let Some(span) = binding.resize.or(past_end.map(|write| write.span)) {
        return resized(binding, span);
    }
    if tuple.named { Fact::of(Tuple { named: false, ..Tuple::clone(tuple) }) } else { fact }
}

fn resized<'s>(binding: &Binding, span: Span) -> Fact<'s> {
    Fact::unknown(Some(Resize { name: binding.name.clone(), span }))
}

/// Whether the form of `code` shows that it is no tuple.
pub fn is_count(x: &mut dyn Knower, code: &Expr) -> bool {
    match unmarked(after_effects(code)) {
        Expr::Unary(_) => true,
        Expr::Call(call) => {
            callee_of(call).and_then(|it| x.bindings().member_of_global(it, "Math")).is_some()
        }
        name @ Expr::Ident(_) => fact_of(x, name).is_count,
        node => as_arithmetic(node).is_some() || as_length(node).is_some(),
    }
}
