//! The places that must know something at build time, and what they say when they cannot.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;
use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::expansion::Expansion;
use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::evaluate::{Assumption, Evaluator};
use crate::known::knowledge::{Fact, Resize, TupleFact};
use crate::known::shape::shape_of;
use crate::known::value::Known;
use crate::syntax::binding::Macro;

fn usage(name: Macro) -> &'static str {
    match name {
        Macro::Typle => "typle(...tuples, options?)",
        Macro::Const => "typleConst(value)",
        Macro::FlatMap => "typleFlatMap(source, callback) or typleFlatMap(start, end, callback)",
        Macro::Fold => "typleFold(source, init, callback) or typleFold(start, end, init, callback)",
        Macro::For => "typleFor(source, callback) or typleFor(start, end, callback)",
        Macro::Impl => "typleImpl(tuple, names)",
    }
}

pub fn demand_arguments(
    call: MacroCall,
    args: Vec<ExprOrSpread>,
    count: RangeInclusive<usize>,
) -> Result<Vec<Expr>> {
    if !count.contains(&args.len()) || args.iter().any(|argument| argument.spread.is_some()) {
        return Err(Refusal::new(Code::WrongArguments, call.span)
            .with("macro", call.name.name())
            .with("usage", usage(call.name)));
    }
    Ok(args.into_iter().map(|argument| *argument.expr).collect())
}

pub fn demand_argument(call: MacroCall, args: Vec<ExprOrSpread>) -> Result<Expr> {
    Ok(demand_arguments(call, args, 1..=1)?.remove(0))
}

impl From<Resize> for Refusal {
    fn from(Resize { name, span }: Resize) -> Self {
        Self::new(Code::TupleResized, span).with("name", name)
    }
}

impl Expansion {
    /// The value of `code`, expanded from `source`: static or late. What that rests on is added to
    /// `assumptions`.
    pub fn demand_value(
        &mut self,
        code: &Expr,
        source: Span,
        assumptions: &mut Vec<Assumption>,
    ) -> Result<Known> {
        let mut evaluator = Evaluator::new(self);
        let value = evaluator.value(code);
        match value {
            // Where an array would be known but for a change to it, that change is the thing to report.
            Known::Unknown => {
                return Err(evaluator
                    .resized
                    .map_or(Refusal::new(Code::NotStatic, source), Refusal::from));
            }
            Known::Static(_) => assumptions.extend(evaluator.assumptions),
            Known::Late => {}
        }
        Ok(value)
    }

    pub fn demand_tuple(&mut self, code: &Expr, source: Span) -> Result<TupleFact> {
        match shape_of(self, code) {
            Fact::Tuple(tuple) => Ok(tuple),
            Fact::Resized(resize) => Err(resize.into()),
            _ => Err(Refusal::new(Code::UnknownLength, source)),
        }
    }

    /// One check for each thing assumed.
    pub fn checks_of(&mut self, mut assumptions: Vec<Assumption>) -> Vec<Expr> {
        let mut seen = FxHashSet::default();
        assumptions.retain(|assumption| seen.insert(assumption.name.clone()));
        assumptions.into_iter().map(|assumption| self.check(assumption)).collect()
    }
}
