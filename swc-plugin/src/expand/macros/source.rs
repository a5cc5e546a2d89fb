use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::demand::refusal_for;
use crate::errors::{Code, Refusal, Result};
use crate::expand::emit::names::Names;
use crate::expand::expansion::Expansion;
use crate::find::macros::MacroCall;
use crate::known::declared::is_count;
use crate::known::evaluate::{Assumption, Settled, shape_of};
use crate::known::knowledge::Fact;
use crate::known::literals::{frozen_argument, into_items, plain_items};
use crate::known::members::key_of_index;
use crate::known::primitive::Primitive;
use crate::known::value::Known;
use crate::syntax::binding::Var;
use crate::syntax::build as b;
use crate::syntax::produced::{Access, accessed, produced, span_of};
use crate::syntax::sequence::take_effects;
use crate::syntax::walk::as_length;

pub enum Source {
    /// The arguments of each pass: `[i]` from a range, and `[element, i]` from a tuple.
    Unrolled(Vec<Vec<Expr>>),
    RunTime(Box<RunTimeSource>),
}

/// A source whose length only the running program knows. Its parts are stable code.
pub struct RunTimeSource {
    pub start: Expr,
    pub end: Expr,
    /// Absent for a range.
    tuple: Option<Expr>,
    /// Present where `tuple` may turn out to be a count.
    is_tuple: Option<Expr>,
}

impl RunTimeSource {
    /// With `exactly`, there are no more arguments than the plain definition passes.
    pub fn arguments_at(&self, index: Var, exactly: bool, names: &Names) -> Vec<ExprOrSpread> {
        let index = || b::variable(index);
        let Some(tuple) = &self.tuple else { return vec![index().into()] };
        let element = b::at(b::element(tuple.clone(), index()), span_of(tuple));
        let Some(is_tuple) = &self.is_tuple else {
            return vec![accessed(element, Access::Read).into(), index().into()];
        };
        let if_tuple = |then, otherwise| b::conditional(is_tuple.clone(), then, otherwise);
        if exactly {
            return vec![b::spread(if_tuple(b::array([element, index()]), b::array([index()])))];
        }
        vec![if_tuple(element, index()).into(), if_tuple(index(), names.undefined()).into()]
    }
}

fn run_time(start: Expr, end: Expr, tuple: Option<Expr>, is_tuple: Option<Expr>) -> Source {
    Source::RunTime(RunTimeSource { start, end, tuple, is_tuple }.into())
}

fn indexed(elements: impl Iterator<Item = Expr>) -> Source {
    Source::Unrolled(
        elements
            .enumerate()
            .map(|(i, element)| vec![element, produced(b::number(i as f64))])
            .collect(),
    )
}

impl<'s> Expansion<'s> {
    /// Reads the count, range or tuple that `args` give. What must run first is added to `effects`.
    pub fn expand_source(
        &mut self,
        call: MacroCall,
        args: &[&'s Expr],
        effects: &mut Vec<Stmt>,
    ) -> Result<Source> {
        let code = self.expand_expression(args[0])?;
        if let [start, end] = *args {
            let bounds = [(code, start), (self.expand_expression(end)?, end)];
            return self.range_source(call, bounds, effects);
        }
        let Fact { value, resized, .. } = shape_of(self, &code);
        let lenient = self.place.lenient;
        if value.as_tuple().is_some_and(|tuple| lenient || tuple.length.is_some()) {
            self.tuple_source(call, code, &value, effects)
        } else if value.as_static().is_some() || (lenient && is_count(self, &code)) {
            self.range_source(call, [(b::number(0.0), args[0]), (code, args[0])], effects)
        } else if lenient {
            Ok(self.count_or_tuple(code, effects))
        } else {
            Err(refusal_for(
                resized,
                self.unknown_source(call, args[0], value.as_tuple().is_some()),
            ))
        }
    }

    /// Each bound comes with its source.
    fn range_source(
        &mut self,
        call: MacroCall,
        bounds: [(Expr, &Expr); 2],
        effects: &mut Vec<Stmt>,
    ) -> Result<Source> {
        let (mut assumptions, mut integers, mut codes) = (Vec::new(), Vec::new(), Vec::new());
        for ((code, source), hint) in bounds.into_iter().zip(["start", "end"]) {
            let Some(Settled { effects: own, value }) =
                self.demand_value(&code, source, &mut assumptions)?
            else {
                let integer = if as_length(&code).is_some() { code } else { self.integer(code) };
                codes.push(self.hold(integer, hint, effects));
                continue;
            };
            let invalid =
                || Refusal::new(Code::NotAnInteger, source.span()).with("value", value.describe());
            integers.push(value.as_safe_integer().ok_or_else(invalid)?);
            codes.push(self.names.literal(&value));
            effects.extend(own);
        }
        effects.extend(self.checks_of(assumptions));
        let [start, end] = integers[..] else {
            let (end, start) = (codes.remove(1), codes.remove(0));
            return Ok(run_time(start, end, None, None));
        };
        self.budget.allow_copies(call, end - start)?;
        // The first index is the start itself, which may be -0.
        let index = |i| {
            if i == start {
                codes[0].clone()
            } else {
                self.names.literal(&Primitive::Number(i as f64))
            }
        };
        Ok(Source::Unrolled((start..end).map(|i| vec![produced(index(i))]).collect()))
    }

    pub fn tuple_source(
        &mut self,
        call: MacroCall,
        code: Expr,
        data: &Known,
        effects: &mut Vec<Stmt>,
    ) -> Result<Source> {
        let length = data.as_tuple().and_then(|tuple| tuple.length);
        length.map_or(Ok(()), |length| self.budget.allow_copies(call, length as i64))?;
        let mut value = take_effects(code, effects);
        if let Some(array) =
            frozen_argument(&self.bindings, &value).filter(|it| plain_items(it).is_some())
        {
            value = array.clone();
        }
        // An array written in place is never built: nothing else could see it.
        if plain_items(&value).is_some() {
            let missing = self.names.undefined();
            let items = into_items(value).map(|item| item.unwrap_or_else(|| missing.clone()));
            return Ok(indexed(items.map(|item| self.hold(item, "item", effects))));
        }

        let name = self
            .place
            .viewpoint
            .path_of(&value)
            .map_or("tuple".into(), |path| path.text(&self.bindings));
        let tuple = self.hold(value, name.rsplit('.').next().unwrap_or_default(), effects);
        let end = b::property(tuple.clone(), "length");
        let Some(length) = length else {
            return Ok(run_time(b::number(0.0), end, Some(tuple), None));
        };
        if data.certain_length().is_none() {
            let expected = Primitive::Number(length as f64);
            effects.push(self.check(Assumption { name: name + ".length", code: end, expected }));
        }
        Ok(indexed((0..length).map(|i| self.read_member(&tuple, data, &key_of_index(i)))))
    }

    /// A parameter of an inline function may be either, in its ordinary form.
    fn count_or_tuple(&mut self, code: Expr, effects: &mut Vec<Stmt>) -> Source {
        let held = self.hold(code, "source", effects);
        let is_there =
            b::binary(held.clone(), BinaryOp::NotEq, self.names.literal(&Primitive::Null));
        let length = b::property(held.clone(), "length");
        let has_length = b::binary(length, BinaryOp::NotEqEq, self.names.undefined());
        let is_tuple = self.hold(b::and(is_there, has_length), "isTuple", effects);
        let end = b::conditional(
            is_tuple.clone(),
            b::property(held.clone(), "length"),
            self.integer(held.clone()),
        );
        run_time(b::number(0.0), self.hold(end, "end", effects), Some(held), Some(is_tuple))
    }
}
