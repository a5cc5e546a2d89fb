//! What stands in front of the copies of `typle`. The words of the plain definition have to match
//! `src/runtime/accepted-lengths.ts`.

use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::options::Bounds;
use crate::expand::expansion::Expansion;
use crate::syntax::build as b;

const NOT_A_TUPLE: &str = "typle: expected a tuple, such as an array";
const HAS_PAIR: &str = "typle: cannot unroll an iteration over a string with a surrogate pair";

impl Expansion<'_> {
    /// Throws as the plain definition does. The other lengths have to equal the first, so only that is tested.
    pub fn check_is_length(&self, length: &Expr, span: Span) -> Stmt {
        let whole = b::binary(length.clone(), BinaryOp::ZeroFillRShift, b::number(0.0));
        let is_other = b::binary(whole, BinaryOp::NotEqEq, length.clone());
        b::if_then(is_other, self.names.throw_error("TypeError", b::string(NOT_A_TUPLE), span))
    }

    /// The iterator of a string takes a surrogate pair in one step, and an index takes half. Arrays and typed
    /// arrays skip the test by their `copyWithin`: V8 folds a method of a known prototype, but not `typeof`.
    pub fn check_iteration(&self, tuple: Expr, span: Span) -> Stmt {
        let is_unusual = b::not(b::property(tuple.clone(), "copyWithin"));
        let kind = b::unary(UnaryOp::TypeOf, tuple.clone());
        let is_string = b::binary(kind, BinaryOp::EqEqEq, b::string("string"));
        let pair = Regex { span, exp: r"[\ud800-\udbff]".into(), flags: "".into() };
        let has_pair = b::call(b::property(Expr::Lit(pair.into()), "test"), [tuple]);
        let test = b::and(b::and(is_unusual, is_string), has_pair);
        b::if_then(test, self.names.throw_error("RangeError", b::string(HAS_PAIR), span))
    }

    /// Throws as the plain definition does.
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
