use swc_core::ecma::ast::*;

use crate::syntax::binding::{Binding, Write};
use crate::syntax::walk::{is_index, literal_key};

const RESIZING: &[&str] = &["push", "pop", "shift", "unshift", "splice"];
const REORDERING: &[&str] = &["sort", "reverse", "fill", "copyWithin"];
#[rustfmt::skip]
const READING: &[&str] = &[
    "at", "concat", "entries", "flat", "includes", "indexOf", "join", "keys", "lastIndexOf", "slice",
    "toReversed", "toSorted", "toSpliced", "toString", "values", "with",
];
/// These pass the array on, as the third argument of their callback.
#[rustfmt::skip]
const VISITING: &[&str] = &[
    "every", "filter", "find", "findIndex", "findLast", "findLastIndex", "flatMap", "forEach", "map",
    "some",
];

pub fn is_resizing_method(member: &MemberExpr) -> bool {
    literal_key(member).is_some_and(|name| RESIZING.contains(&&*name))
}

/// Records `array[key] = ...` and `array.length = ...`.
pub fn record_write(array: &mut Binding, member: &MemberExpr) {
    let key = literal_key(member).unwrap_or_default();
    if key == "length" {
        array.resize.get_or_insert(member.span);
        return;
    }
    let index = key.parse().ok().filter(|_| is_index(&key));
    array.may_grow |= index.is_none();
    array.writes.push(Write { index, span: member.span });
}

/// Records `array.method(...args)`.
pub fn record_call(array: &mut Binding, member: &MemberExpr, args: &[ExprOrSpread]) {
    let method = &*literal_key(member).unwrap_or_default();
    if RESIZING.contains(&method) {
        array.resize.get_or_insert(member.span);
    }
    if REORDERING.contains(&method) {
        array.writes.push(Write { index: None, span: member.span });
    }
    let only_visits =
        VISITING.contains(&method) && args.first().is_some_and(ignores_third_argument);
    array.escapes |= !READING.contains(&method) && !only_visits;
}

fn ignores_third_argument(callback: &ExprOrSpread) -> bool {
    let arrow = callback.expr.as_arrow().filter(|_| callback.spread.is_none());
    arrow.is_some_and(|arrow| arrow.params.len() < 3 && !arrow.params.iter().any(Pat::is_rest))
}
