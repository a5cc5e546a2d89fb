use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::expansion::Expansion;
use crate::known::evaluate::evaluate;
use crate::known::knowledge::Fact;
use crate::known::value::{Known, Primitive};

#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    /// No effect, and always the same value.
    Stable,
    /// No effect, but any effect could change what it gives.
    Read,
    /// It must run exactly once, and in its turn.
    Once,
}

/// A value for a parameter of a callback, or for the variable of a loop.
#[derive(Clone)]
pub struct Argument {
    pub code: Expr,
    pub known: Known,
    pub kind: Motion,
}

impl Argument {
    pub fn unknown(code: Expr, kind: Motion) -> Self {
        Self { code, known: Known::Unknown, kind }
    }

    pub fn late_index(code: Expr) -> Self {
        Self { code, known: Known::Late, kind: Motion::Stable }
    }
}

impl Expansion {
    pub fn constant(&self, value: Primitive) -> Argument {
        Argument {
            code: self.names.literal(&value),
            known: Known::Static(value),
            kind: Motion::Stable,
        }
    }

    pub fn index(&self, i: i64) -> Argument {
        self.constant(Primitive::Number(i as f64))
    }

    /// An argument for `code`, which has not run yet.
    pub fn argument_for(&mut self, code: Expr) -> Argument {
        let known = evaluate(self, &code);
        let kind = if known.is_static() || self.bindings.is_stable(&code) {
            Motion::Stable
        } else {
            Motion::Once
        };
        let span = code.span();
        Argument {
            code: known.as_static().map_or(code, |value| self.literal_for(value, span)),
            known,
            kind,
        }
    }

    /// An argument for `code`, which runs as the next of `effects`.
    pub fn held_argument(&mut self, code: Expr, effects: &mut Vec<Expr>) -> Argument {
        let argument = self.argument_for(code);
        if argument.kind == Motion::Stable {
            return argument;
        }
        Argument {
            code: self.hold(argument.code, "item", effects),
            kind: Motion::Stable,
            ..argument
        }
    }

    /// Makes what is known of `argument` known of `pattern`, in the current copy. Returns whether
    /// every use of it will become a literal, so that it needs no variable.
    pub fn learn_argument(&mut self, pattern: &Pat, Argument { known, .. }: &Argument) -> bool {
        let Pat::Ident(name) = pattern else { return false };
        let binding = self.bindings.get(name);
        if !binding.is_stable() || binding.names_tag || *known == Known::Unknown {
            return false;
        }
        self.knowledge.learn(name, Fact::of_argument(known.clone()));
        known.is_static()
    }
}
