//! The changes that a file makes to an array through the array's own name. These can be build errors.

use swc_core::ecma::ast::*;

use crate::syntax::binding::{Binding, Write};
use crate::syntax::walk::literal_key;

pub fn is_resizing_method(name: &str) -> bool {
    matches!(name, "push" | "pop" | "shift" | "unshift" | "splice")
}

pub fn is_reordering_method(name: &str) -> bool {
    matches!(name, "sort" | "reverse" | "fill" | "copyWithin")
}

pub fn index_of_key(key: &str) -> Option<f64> {
    let is_index = key.bytes().all(|c| c.is_ascii_digit()) && (key == "0" || !key.starts_with('0'));
    is_index.then(|| key.parse().ok())?
}

/// Records `array[key] = ...` and `array.length = ...`.
pub fn record_write(array: &mut Binding, member: &MemberExpr) {
    match &*literal_key(member).unwrap_or_default() {
        "length" => _ = array.resize.get_or_insert(member.span),
        key => add_write(array, Write { index: index_of_key(key), span: member.span }),
    }
}

/// Records `array.method(...)`.
pub fn record_call(array: &mut Binding, member: &MemberExpr) {
    let method = literal_key(member).unwrap_or_default();
    if is_resizing_method(&method) {
        array.resize.get_or_insert(member.span);
    } else if is_reordering_method(&method) {
        add_write(array, Write { index: None, span: member.span });
    }
}

/// An error names the first write, or the first past some end, so only one that goes further is kept.
fn add_write(array: &mut Binding, write: Write) {
    if array.writes.last().is_none_or(|last| write.index > last.index) {
        array.writes.push(write);
    }
}
