use swc_core::ecma::ast::*;

use crate::syntax::binding::{Bindings, Kind};
use crate::syntax::produced::{access_of, unmarked};
use crate::syntax::walk::{Entry, plain};

impl Bindings<'_> {
    pub fn is_primitive_literal(&self, code: &Expr) -> bool {
        match unmarked(code) {
            Expr::Unary(UnaryExpr { op: UnaryOp::Minus | UnaryOp::Void, arg, .. }) => {
                matches!(unmarked(arg), Expr::Lit(Lit::Num(_)))
            }
            Expr::Lit(literal) => !literal.is_regex(),
            _ => matches!(self.global(code), Some("undefined" | "NaN" | "Infinity")),
        }
    }

    /// Whether `code` has no effect, and no effect could change what it gives.
    pub fn is_inert(&self, code: &Expr) -> bool {
        match unmarked(code) {
            Expr::Array(array) => array
                .elems
                .iter()
                .flatten()
                .all(|item| plain(item).is_some_and(|it| self.is_inert(it))),
            Expr::Object(object) => Entry::all(object).all(|entry| {
                entry.written_key().is_some()
                    && !matches!(entry, Entry::Value(_, value) if !self.is_inert(value))
            }),
            Expr::Arrow(_) | Expr::Fn(_) | Expr::Lit(_) => true,
            // Until `super()` has run, there is no `this`.
            _ => self.is_aliasable(code) || self.is_primitive_literal(code),
        }
    }

    /// Whether `code` has no effect, though an effect could change what it gives.
    pub fn is_plain_read(&self, code: &Expr) -> bool {
        match self.of(code) {
            Some(binding) => binding.kind != Kind::Global && !binding.used_early,
            None => access_of(code).is_some() || unmarked(code).is_this(),
        }
    }
}
