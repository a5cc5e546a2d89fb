use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;

use super::dispatch_arguments::{Bounds, DispatchArguments, NamedTuple};
use super::expansion::Expansion;
use super::jumps::{Jumps, ends_in_jump, keep_vars, scoped};
use super::statements::Holder;
use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::knowledge::{Elements, Length, TupleFact, fact_of};
use crate::known::value::Known;
use crate::syntax::binding::{Binding, Kind};
use crate::syntax::build as b;
use crate::syntax::declarations::{find_mention, lexical_identifiers};

/// The statements around a `typle` statement.
pub struct Block<'a> {
    /// Already expanded, unlike the rest.
    pub before: &'a [Stmt],
    pub rest: &'a [Stmt],
    pub holder: Holder,
}

type Copies = Vec<(Length, Vec<Stmt>)>;

impl Expansion {
    /// `typle(t); rest` becomes a check of the lengths, then a `switch` over the copies of `rest`.
    pub fn expand_dispatch(
        &mut self,
        call: MacroCall,
        args: Vec<ExprOrSpread>,
        block: &Block,
    ) -> Result<Vec<Stmt>> {
        let DispatchArguments { tuples, bounds, assumptions } =
            self.read_dispatch_arguments(call, args)?;
        self.refuse_use_above(block, &tuples)?;
        let lengths = self.lengths_to_write(call, &tuples, bounds)?;
        let lifts = lengths.len() > 1 && block.holder == Holder::Function;
        let write = |length| {
            self.copy(call, |x| {
                let facts: Vec<_> = tuples.iter().map(|tuple| x.fact_at(tuple, length)).collect();
                tuples
                    .iter()
                    .zip(facts)
                    .for_each(|(tuple, fact)| x.knowledge.learn_named(&tuple.path, fact));
                let copy = x.expand_statements(block.rest.to_vec(), block.holder)?;
                Ok((length, if lifts { x.lift(call, copy, length) } else { copy }))
            })
        };
        let mut copies: Copies = lengths.into_iter().map(write).collect::<Result<_>>()?;

        let mut effects = self.checks_of(assumptions);
        let length_of = |NamedTuple { code, .. }| {
            // A path may have a getter, and a copy may run code that assigns a variable.
            let is_stable = self.bindings.is_stable(&code);
            let length = b::property(code, "length");
            if is_stable { length } else { self.hold(length, "length", &mut effects) }
        };
        let found: Vec<_> = tuples.into_iter().map(length_of).collect();
        let mut statements = self.statements_for(effects);
        statements.extend(self.check_lengths(&found, bounds, call.span));
        statements.extend(match copies.len() {
            0 => keep_vars(block.rest).into_iter().collect(),
            1 => copies.remove(0).1,
            // A `switch` would catch a `break` that is meant for a loop around the block.
            _ if copies.iter().any(|(_, copy)| Jumps::breaks(&[]).occur_in(copy)) => {
                choose_by_if(&found[0], copies, bounds)
            }
            _ => vec![choose_by_switch(&found[0], copies, call.span)],
        });
        Ok(statements)
    }

    fn refuse_use_above(&self, block: &Block, tuples: &[NamedTuple]) -> Result {
        let own: Vec<_> = tuples.iter().map(|tuple| b::statement(tuple.code.clone())).collect();
        let declared = lexical_identifiers(block.rest);
        let redeclared = declared.iter().find(|name| {
            matches!(self.bindings.get(name).kind, Kind::Parameter | Kind::Rest | Kind::Var)
        });
        match find_mention(block.before.iter().chain(&own), &declared)
            .as_ref()
            .or(redeclared.copied())
        {
            Some(name) => Err(Refusal::new(Code::UsedAboveTyple, name.span)),
            None => Ok(()),
        }
    }

    fn lengths_to_write(
        &mut self,
        call: MacroCall,
        tuples: &[NamedTuple],
        Bounds { min, max, unroll }: Bounds,
    ) -> Result<Vec<Length>> {
        let max = max.unwrap_or(i64::MAX);
        let known = tuples.iter().find_map(|tuple| match self.certain_fact(tuple)?.length {
            Length::Exactly(length) => Some(length as i64),
            Length::Late => None,
        });
        let (min, max) = known.map_or((min, max), |known| (known.max(min), known.min(max)));
        let last = unroll.min(max);
        self.budget.allow_copies(call, last - min + 1)?;
        let unrolled = (min..=last).map(|length| Length::Exactly(length as usize));
        Ok(unrolled.chain((min <= max && unroll < max).then_some(Length::Late)).collect())
    }

    fn certain_fact(&mut self, tuple: &NamedTuple) -> Option<TupleFact> {
        fact_of(self, &tuple.code).into_tuple().filter(|fact| !fact.assumed)
    }

    fn fact_at(&mut self, tuple: &NamedTuple, length: Length) -> TupleFact {
        if let Some(known) = self.certain_fact(tuple).filter(|known| known.length == length) {
            return TupleFact { named: true, ..known };
        }
        // Nothing else holds the array that a call makes for a rest parameter.
        let unchanged = |binding: &Binding| {
            binding.kind == Kind::Rest && binding.is_stable() && binding.contents_unchanged()
        };
        let elements = match length {
            Length::Exactly(length) if self.bindings.of(&tuple.code).is_some_and(unchanged) => {
                Elements::Fixed(vec![Known::Unknown; length].into())
            }
            _ => Elements::MayChange,
        };
        TupleFact {
            named: true,
            ..TupleFact::new(length, !self.bindings.is_stable(&tuple.code), elements)
        }
    }

    fn check_lengths(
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
        let fails = failures
            .into_iter()
            .reduce(|left, right| b::binary(left, BinaryOp::LogicalOr, right))?;
        let accepted = accepted_lengths(found.len(), min, max);
        let texts = [vec![&*accepted], vec![" and "; found.len() - 1], vec![""]].concat();
        Some(b::if_then(
            fails,
            self.names.throw_range_error(b::template(&texts, found.to_vec()), span),
        ))
    }
}

/// How the `RangeError` starts. It has to match `src/runtime/accepted-lengths.ts`.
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

fn choose_by_switch(found: &Expr, copies: Copies, span: Span) -> Stmt {
    let last = copies.len() - 1;
    let case = |(i, (length, copy)): (usize, (Length, Vec<Stmt>))| {
        let end = (i != last && !ends_in_jump(&copy)).then(|| b::break_to(None));
        let test = match length {
            Length::Exactly(length) if i != last => Some(b::number(length as f64).into()),
            _ => None,
        };
        SwitchCase { span: DUMMY_SP, test, cons: scoped(copy).into_iter().chain(end).collect() }
    };
    let cases = copies.into_iter().enumerate().map(case).collect();
    Stmt::Switch(SwitchStmt {
        span,
        discriminant: found.clone().into(),
        cases,
        ..SwitchStmt::default()
    })
}

/// No `else`, which would nest as deep as there are lengths.
fn choose_by_if(found: &Expr, copies: Copies, bounds: Bounds) -> Vec<Stmt> {
    let branch = |(length, copy)| {
        let (op, bound) = match length {
            Length::Exactly(length) => (BinaryOp::EqEqEq, length as f64),
            Length::Late => (BinaryOp::Gt, bounds.unroll as f64),
        };
        b::if_then(b::binary(found.clone(), op, b::number(bound)), b::block(copy))
    };
    copies.into_iter().map(branch).collect()
}
