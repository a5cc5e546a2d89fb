use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::arguments::{Argument, Motion};
use super::expansion::Expansion;
use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::evaluate::{Assumption, Evaluator};
use crate::known::knowledge::{Elements, Fact, Length, TupleFact};
use crate::known::shape::{frozen_argument, plain_items, shape_of};
use crate::known::value::{Known, Primitive};
use crate::syntax::build as b;
use crate::syntax::produced::{into_unmarked, split_effects, unmarked};
use crate::syntax::walk::has_key;

pub enum Source {
    /// The arguments of each pass: `[i]` from a range, and `[element, i]` from a tuple.
    Unrolled(Vec<Vec<Argument>>),
    Long(Box<LongSource>),
}

/// A source whose length only the running program knows. Its parts are stable code.
#[derive(Clone)]
pub struct LongSource {
    pub start: Expr,
    pub end: Expr,
    tuple: Option<HeldTuple>,
}

impl LongSource {
    pub fn arguments_at(&self, index: &Ident) -> Vec<Argument> {
        let element = self
            .tuple
            .iter()
            .map(|tuple| tuple.element(b::variable(index), tuple.elements.of_late_index()));
        element.chain([Argument::late_index(b::variable(index))]).collect()
    }
}

#[derive(Clone)]
struct HeldTuple {
    code: Expr,
    span: Span,
    elements: Elements,
}

impl HeldTuple {
    fn element(&self, index: Expr, known: Known) -> Argument {
        let kind =
            if let Elements::MayChange = self.elements { Motion::Read } else { Motion::Stable };
        Argument { code: b::at(b::element(self.code.clone(), index), self.span), known, kind }
    }
}

fn as_length(node: &Expr) -> Option<&MemberExpr> {
    unmarked(node).as_member().filter(|member| has_key(member, "length"))
}

/// Only its form tells whether an unknown source was meant as a count.
fn unknown_source(source: &Expr) -> Refusal {
    let is_count =
        source.is_unary() || source.as_bin().is_some_and(|binary| !binary.op.may_short_circuit());
    let span = as_length(source).map_or(source.span(), |member| member.obj.span());
    Refusal::new(if is_count { Code::NotStatic } else { Code::UnknownLength }, span)
}

impl Expansion {
    /// Reads the count, range or tuple that `args` give. What must run first is added to `effects`.
    pub fn expand_source(
        &mut self,
        call: MacroCall,
        args: Vec<Expr>,
        effects: &mut Vec<Expr>,
    ) -> Result<Source> {
        let unknown = unknown_source(&args[0]);
        let expand = |source: Expr| Ok((source.span(), self.expand_expression(source)?));
        let mut codes = args.into_iter().map(expand).collect::<Result<Vec<_>>>()?;
        if let [(span, code)] = &codes[..] {
            let resized = match shape_of(self, code) {
                Fact::Tuple(shape) => {
                    return self.tuple_source(call, codes.remove(0).1, shape, effects);
                }
                Fact::Resized(resize) => Some(resize),
                _ => None,
            };
            let mut evaluator = Evaluator::new(self);
            if evaluator.value(code) == Known::Unknown {
                return Err(evaluator.resized.or(resized).map_or(unknown, Refusal::from));
            }
            codes.insert(0, (*span, b::number(0.0)));
        }
        self.range_source(call, codes, effects)
    }

    fn range_source(
        &mut self,
        call: MacroCall,
        codes: Vec<(Span, Expr)>,
        effects: &mut Vec<Expr>,
    ) -> Result<Source> {
        let mut assumptions = Vec::new();
        let mut bounds = Vec::new();
        for (span, code) in &codes {
            let bound = self.demand_value(code, *span, &mut assumptions)?;
            if let Some(value) = bound.as_static().filter(|value| value.as_safe_integer().is_none())
            {
                return Err(Refusal::new(Code::NotAnInteger, *span).with("value", value.describe()));
            }
            bounds.push(bound);
        }
        effects.extend(self.checks_of(assumptions));
        if let [Known::Static(first), Known::Static(last)] = &bounds[..] {
            let (start, end) = (first.to_number() as i64, last.to_number() as i64);
            self.budget.allow_copies(call, end - start)?;
            // The first index is the start itself, which may be -0.
            let index = |i| if i == start { self.constant(first.clone()) } else { self.index(i) };
            return Ok(Source::Unrolled((start..end).map(|i| vec![index(i)]).collect()));
        }
        let mut held = codes.into_iter().zip(bounds).zip(["start", "end"]).map(
            |(((_, code), bound), hint)| match bound {
                Known::Static(value) => self.names.literal(&value),
                _ => {
                    let integer =
                        if as_length(&code).is_some() { code } else { self.integer(code) };
                    self.hold(integer, hint, effects)
                }
            },
        );
        let (start, end) = (held.next().unwrap_or_default(), held.next().unwrap_or_default());
        Ok(Source::Long(Box::new(LongSource { start, end, tuple: None })))
    }

    pub fn tuple_source(
        &mut self,
        call: MacroCall,
        code: Expr,
        shape: TupleFact,
        effects: &mut Vec<Expr>,
    ) -> Result<Source> {
        if let Length::Exactly(length) = shape.length {
            self.budget.allow_copies(call, length as i64)?;
        }
        let mut value = split_effects(code, effects);
        if let Some(inner) =
            frozen_argument(&self.bindings, &value).filter(|inner| plain_items(inner).is_some())
        {
            value = inner.clone();
        }
        if plain_items(&value).is_some() {
            return Ok(self.items_source(value, effects));
        }

        let name = self.knowledge.path_of(&value).map_or("tuple".into(), |path| path.text());
        let span = value.span();
        let code = self.hold(value, name.rsplit('.').next().unwrap_or_default(), effects);
        let end = b::property(code.clone(), "length");
        let tuple = HeldTuple { code, span, elements: shape.elements };
        let Length::Exactly(length) = shape.length else {
            return Ok(Source::Long(Box::new(LongSource {
                start: b::number(0.0),
                end,
                tuple: Some(tuple),
            })));
        };
        if shape.assumed {
            let expected = Primitive::Number(length as f64);
            effects.push(self.check(Assumption { name: name + ".length", code: end, expected }));
        }
        let element = |i: usize| match tuple.elements.get(i) {
            Known::Static(value) => self.constant(value),
            known => tuple.element(b::number(i as f64), known),
        };
        Ok(Source::Unrolled((0..length).map(|i| vec![element(i), self.index(i as i64)]).collect()))
    }

    /// An array written in place is never built: nothing else could see it.
    fn items_source(&mut self, array: Expr, effects: &mut Vec<Expr>) -> Source {
        let items = into_unmarked(array).array().into_iter().flat_map(|array| array.elems);
        let pass = |(item, i): (Option<ExprOrSpread>, i64)| {
            let element = item.map(|item| self.held_argument(*item.expr, effects));
            vec![element.unwrap_or_else(|| self.constant(Primitive::Undefined)), self.index(i)]
        };
        Source::Unrolled(items.zip(0..).map(pass).collect())
    }
}
