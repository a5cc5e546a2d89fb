//! What the plain definition of `typle` throws, in the same order and words. Those have to match
//! `src/runtime/accepted-lengths.ts`.

use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::options::Bounds;
use crate::expand::expansion::Expansion;
use crate::syntax::build as b;

const NOT_A_TUPLE: &str = "typle: expected a tuple, which is an array or a typed array";

impl Expansion<'_> {
    /// The other lengths have to equal the first, so only that is tested. Arrays and typed arrays skip the
    /// tests by their `copyWithin`: V8 folds a method of a known prototype, but not `typeof`.
    pub fn check_tuples(
        &self,
        tuples: Vec<Expr>,
        first_length: Option<&Expr>,
        span: Span,
    ) -> Option<Stmt> {
        let not_whole = first_length.map(|length| {
            let whole = b::binary(length.clone(), BinaryOp::ZeroFillRShift, b::number(0.0));
            b::binary(whole, BinaryOp::NotEqEq, length.clone())
        });
        let not_object = |tuple| {
            b::binary(b::unary(UnaryOp::TypeOf, tuple), BinaryOp::NotEqEq, b::string("object"))
        };
        let lacks_method = |tuple: &Expr| b::not(b::property(tuple.clone(), "copyWithin"));
        let is_unusual = tuples.iter().map(lacks_method).reduce(b::or)?;
        let fails =
            not_whole.into_iter().chain(tuples.into_iter().map(not_object)).reduce(b::or)?;
        Some(b::if_then(
            b::and(is_unusual, fails),
            self.names.throw_error("TypeError", b::string(NOT_A_TUPLE), span),
        ))
    }

    pub fn check_lengths(
        &self,
        found: &[Expr],
        Bounds { min, max, .. }: Bounds,
        span: Span,
    ) -> Option<Stmt> {
        let compare = |op, other| b::binary(found[0].clone(), op, other);
        let bound = |op, length: i64| compare(op, b::number(length as f64));
        let mut failures: Vec<_> =
            found[1..].iter().map(|other| compare(BinaryOp::NotEqEq, other.clone())).collect();
        if max == Some(min) {
            failures.push(bound(BinaryOp::NotEqEq, min));
        } else {
            failures.extend((min > 0).then(|| bound(BinaryOp::Lt, min)));
            failures.extend(max.map(|max| bound(BinaryOp::Gt, max)));
        }
        let fails = failures.into_iter().reduce(b::or)?;
        let accepted = accepted_lengths(found.len(), min, max);
        let texts = [vec![&*accepted], vec![" and "; found.len() - 1], vec![""]].concat();
        Some(b::if_then(
            fails,
            self.names.throw_error("RangeError", b::template(&texts, found.to_vec()), span),
        ))
    }
}

/// How the `RangeError` starts.
fn accepted_lengths(tuples: usize, min: i64, max: Option<i64>) -> String {
    let subject = if tuples == 1 { "a length" } else { "equal lengths" };
    let bounds = match max {
        Some(max) if max == min => format!(" of {min}"),
        Some(max) => format!(" from {min} to {max}"),
        None if min > 0 => format!(" of at least {min}"),
        None => String::new(),
    };
    format!("typle: expected {subject}{bounds}, found ")
}
