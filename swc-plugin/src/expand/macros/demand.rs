//! The places that must know something at build time, and what they say when they cannot.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::*;

use crate::errors::{Code, Refusal, Result};
use crate::expand::expansion::Expansion;
use crate::find::macros::MacroCall;
use crate::known::evaluate::{Assumption, Settled, evaluate, shape_of};
use crate::known::knowledge::{Fact, Resize};
use crate::known::value::{Known, Tuple};
use crate::syntax::binding::Macro;
use crate::syntax::walk::plain;

fn usage(name: Macro) -> &'static str {
    match name {
        Macro::Typle => "typle(...tuples, options?)",
        Macro::Const => "typleConst(value)",
        Macro::FlatMap => "typleFlatMap(source, callback) or typleFlatMap(start, end, callback)",
        Macro::Fold => "typleFold(source, init, callback) or typleFold(start, end, init, callback)",
        Macro::For => "typleFor(source, callback) or typleFor(start, end, callback)",
        Macro::Impl => "typleImpl(tuple, names)",
        Macro::Inline => "typleInline(f)",
    }
}

pub fn demand_arguments(call: MacroCall<'_>, count: RangeInclusive<usize>) -> Result<Vec<&Expr>> {
    let args: Option<Vec<_>> = call.args.iter().map(plain).collect();
    args.filter(|args| count.contains(&args.len())).ok_or_else(|| {
        Refusal::new(Code::WrongArguments, call.span())
            .with("macro", call.name.name())
            .with("usage", usage(call.name))
    })
}

pub fn demand_argument(call: MacroCall<'_>) -> Result<&Expr> {
    Ok(demand_arguments(call, 1..=1)?[0])
}

/// Where an array would be known but for a change to it, that change is the thing to report.
pub fn refusal_for(resized: Option<Resize>, otherwise: Refusal) -> Refusal {
    resized.map_or(otherwise, |Resize { name, span }| {
        Refusal::new(Code::TupleResized, span).with("name", name)
    })
}

impl<'s> Expansion<'s> {
    /// The value of `code`, which `source` expanded to. What that rests on is added to `assumptions`.
    /// Nothing where it is left to run time.
    pub fn demand_value(
        &mut self,
        code: &Expr,
        source: &Expr,
        assumptions: &mut Vec<Assumption>,
    ) -> Result<Option<Settled>> {
        let mut found = evaluate(self, code);
        match found.value.as_static().cloned() {
            Some(value) => {
                assumptions.append(&mut found.assumptions);
                Ok(Some(Settled { value, effects: found.effects() }))
            }
            None if self.place.lenient => Ok(None),
            None => Err(refusal_for(found.resized, self.not_static(source))),
        }
    }

    /// What is known of the tuple `code`. Its length is absent only where that is left to run time.
    pub fn demand_tuple(&mut self, code: &Expr, source: &Expr) -> Result<Known<'s>> {
        let Fact { value, resized, .. } = shape_of(self, code);
        match value.as_tuple().and_then(|tuple| tuple.length) {
            Some(_) => Ok(value),
            None if self.place.lenient => Ok(Tuple::of_any_length().into()),
            None => Err(refusal_for(resized, self.unknown_length(source, true))),
        }
    }

    /// One check for each thing assumed.
    pub fn checks_of(&mut self, assumptions: Vec<Assumption>) -> Vec<Stmt> {
        let (mut positions, mut distinct) = (FxHashMap::default(), Vec::new());
        for assumption in assumptions {
            let key = self
                .place
                .viewpoint
                .path_of(&assumption.code)
                .ok_or_else(|| assumption.name.clone());
            let position = *positions.entry(key).or_insert(distinct.len());
            match distinct.get_mut(position) {
                Some(earlier) => *earlier = assumption,
                None => distinct.push(assumption),
            }
        }
        distinct.into_iter().map(|assumption| self.check(assumption)).collect()
    }
}
