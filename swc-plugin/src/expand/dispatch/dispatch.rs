use std::iter::repeat_n;

use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;

use super::options::{Bounds, DispatchArguments, NamedTuple};
use crate::errors::{Code, Refusal, Result};
use crate::expand::descent::statements::Holder;
use crate::expand::emit::jumps::{Jumps, ends_in_jump, scoped};
use crate::expand::expansion::{Expansion, Region};
use crate::find::macros::MacroCall;
use crate::known::counters::Counting;
use crate::known::evaluate::value_of;
use crate::known::fate::{Fate, Origin};
use crate::known::knowledge::fate_at;
use crate::known::value::{Form, Known, Tuple};
use crate::syntax::binding::{Kind, Var};
use crate::syntax::build as b;
use crate::syntax::declarations::{find_mention, find_use_of_declarations, lexical_identifiers};
use crate::syntax::tree::{Node, address};

/// The statements around a `typle` statement.
pub struct Block<'a, 's> {
    pub above: &'a [&'s Stmt],
    /// What `above` was expanded to.
    pub before: &'a [Stmt],
    pub rest: &'a [&'s Stmt],
    pub holder: Holder,
}

/// `None` stands for all the lengths past `unroll`.
pub type Length = Option<usize>;

type Copies = Vec<(Length, Vec<Stmt>)>;

impl<'s> Expansion<'s> {
    /// `typle(t); rest` becomes a check of the lengths, then a `switch` over the copies of `rest`.
    pub fn expand_dispatch(
        &mut self,
        call: MacroCall<'s>,
        block: &Block<'_, 's>,
    ) -> Result<Vec<Stmt>> {
        let DispatchArguments { tuples, bounds, effects: mut statements } =
            self.read_dispatch_arguments(call)?;
        self.refuse_use_above(block, &tuples)?;
        let lengths = self.lengths_to_write(call, &tuples, bounds)?;
        let only = lengths.first().copied().flatten();
        let (found, doubtful) = self.guard(&tuples, bounds, only, call.span(), &mut statements);
        let end_of_guards = statements.len();

        let chooses = lengths.len() > 1;
        let (hooks, rest) =
            block.rest.split_at(if chooses { self.leading_hooks(block.rest, &tuples) } else { 0 });
        for hook in hooks {
            statements.extend(self.expand_statement(hook)?);
        }
        let region = Region::of(&Vec::from_iter(rest.iter().copied().map(Node::Stmt)));
        let write = |x: &mut Self, length: Length| {
            x.copy(call, &region, |x| {
                let mut place = x.place.clone();
                let named =
                    tuples.iter().map(|tuple| (tuple.path.clone(), x.tuple_at(tuple, length)));
                place.viewpoint.named =
                    named.chain(place.viewpoint.named.iter().cloned()).collect();
                place.lenient |= length.is_none();
                let copy = x.within(place, |x| x.expand_statements(rest, block.holder))?;
                Ok((
                    length,
                    if chooses && block.holder == Holder::Function {
                        x.lift(call, copy, length)
                    } else {
                        copy
                    },
                ))
            })
        };
        let iterations = self.doubtful_iterations;
        match lengths[..] {
            [] => statements.extend(self.keep_vars(rest)),
            [only] => statements.extend(write(self, only)?.1),
            _ => {
                let copies = self.one_of(lengths, write)?;
                // A `switch` would catch a `break` that is meant for a loop around the block.
                if copies.iter().any(|(_, copy)| Jumps::breaks(&[]).occur_in(copy)) {
                    statements.extend(choose_by_if(&found, copies, bounds));
                } else {
                    statements.push(choose_by_switch(&found, copies, call.span()));
                }
            }
        }
        if self.doubtful_iterations > iterations {
            let checks = doubtful.into_iter().map(|tuple| self.check_iteration(tuple, call.span()));
            statements.splice(end_of_guards..end_of_guards, checks);
        }
        Ok(statements)
    }

    /// Adds the statements that throw as the plain definition does. It gives code for the length, and for
    /// each tuple that is not known to be one.
    fn guard(
        &mut self,
        tuples: &[NamedTuple],
        bounds: Bounds,
        only: Length,
        span: Span,
        statements: &mut Vec<Stmt>,
    ) -> (Expr, Vec<Expr>) {
        // A path may have a getter, and a copy may run code that assigns a variable or changes a length.
        let mut settled = |x: &mut Self, tuple: &NamedTuple, code, hint| {
            if x.bindings.is_stable(&tuple.code) { code } else { x.hold(code, hint, statements) }
        };
        let held: Vec<_> =
            tuples.iter().map(|tuple| settled(self, tuple, tuple.code.clone(), "tuple")).collect();
        let lengths = tuples.iter().zip(&held).map(|(tuple, held)| {
            settled(self, tuple, b::property(held.clone(), "length"), "length")
        });
        let mut found: Vec<_> = lengths.collect();
        if only.is_none() || tuples.iter().any(|tuple| self.known_length(tuple) != only) {
            if !self.is_certain_tuple(&tuples[0]) {
                statements.push(self.check_is_length(&found[0], span));
            }
            statements.extend(self.check_lengths(&found, bounds, span));
        }
        let doubtful = tuples.iter().zip(held).filter(|(tuple, _)| !self.is_certain_tuple(tuple));
        (found.remove(0), doubtful.map(|(_, held)| held).collect())
    }

    fn refuse_use_above(&mut self, block: &Block, tuples: &[NamedTuple]) -> Result {
        let names = lexical_identifiers(block.rest.iter().copied());
        let declared = names.iter().map(|name| self.variable_of(name)).collect();
        // An inline function above is not written yet.
        let mut deferred = block.above.to_vec();
        deferred.retain(|node| {
            let mut own = lexical_identifiers([*node])
                .into_iter()
                .map(|name| self.place.scope.resolve(Var::of(name), &mut self.bindings));
            own.any(|var| self.definitions.iter().any(|definition| definition.var == var))
        });
        let users = block
            .before
            .iter()
            .map(Node::Stmt)
            .chain(tuples.iter().map(|tuple| Node::Expr(&tuple.code)));
        if let Some(name) = find_mention(users, &declared)
            .or_else(|| find_use_of_declarations(&deferred, block.rest))
        {
            return Err(Refusal::new(Code::UsedAboveTyple, name.span));
        }
        let is_redeclared = |name: &&Ident| {
            matches!(self.bindings[Var::of(name)].kind, Kind::Parameter | Kind::Rest | Kind::Var)
        };
        names
            .into_iter()
            .find(is_redeclared)
            .map_or(Ok(()), |name| Err(Refusal::new(Code::UsedAboveTypleRedeclared, name.span)))
    }

    fn lengths_to_write(
        &mut self,
        call: MacroCall,
        tuples: &[NamedTuple],
        Bounds { min, max, unroll }: Bounds,
    ) -> Result<Vec<Length>> {
        let max = max.unwrap_or(i64::MAX);
        if let Some(known) = tuples.iter().find_map(|tuple| self.known_length(tuple)) {
            // One call has one length, so `unroll` would save no code.
            let limit =
                if self.place.is_inlined() { self.budget.limits.max_copies } else { unroll as u64 };
            let length = (known as u64 <= limit).then_some(known);
            return Ok(Vec::from_iter((min..=max).contains(&(known as i64)).then_some(length)));
        }
        self.budget.allow_copies(call, unroll - min + 1)?;
        Ok((min..=unroll)
            .map(|length| Some(length as usize))
            .chain((unroll < max).then_some(None))
            .collect())
    }

    fn known_length(&mut self, tuple: &NamedTuple) -> Length {
        value_of(self, &tuple.code).certain_length()
    }

    fn is_certain_tuple(&mut self, NamedTuple { code, .. }: &NamedTuple) -> bool {
        let is_rest = self.bindings.of(code).is_some_and(|binding| binding.kind == Kind::Rest);
        self.bindings.is_stable(code) && (is_rest || value_of(self, code).as_tuple().is_some())
    }

    fn tuple_at(&mut self, NamedTuple { code, .. }: &NamedTuple, length: Length) -> Known<'s> {
        let known = value_of(self, code);
        if let Some(tuple) =
            known.as_tuple().filter(|_| length.is_some() && known.certain_length() == length)
        {
            return Tuple { named: true, ..tuple.clone() }.into();
        }
        let binding = self.bindings.of(code).filter(|binding| binding.is_stable());
        // Nothing else holds the array that a call makes for a rest parameter.
        let is_rest = binding.is_some_and(|binding| binding.kind == Kind::Rest);
        let origin = binding
            .and_then(|it| it.declaration)
            .map(|it| Origin { constants: Default::default(), ..self.origin(address(it)) });
        let fate = origin.map_or(Fate::LOST, |origin| fate_at(self, &origin));
        Known::from(Tuple {
            length,
            assumed: !self.bindings.is_stable(code),
            elements: length
                .filter(|_| is_rest && fate.fixed)
                .map(|length| repeat_n(Known::Unknown, length).collect()),
            form: is_rest.then_some(Form::Array),
            is_handed_on: fate.needs_length > length.unwrap_or(0) as f64,
            named: true,
            ..Tuple::default()
        })
    }
}

fn choose_by_switch(found: &Expr, copies: Copies, span: Span) -> Stmt {
    let last = copies.len() - 1;
    let case = |(i, (length, copy)): (usize, (Length, Vec<Stmt>))| {
        let end = (i != last && !ends_in_jump(&copy)).then(|| b::break_to(None));
        let test = match length {
            Some(length) if i != last => Some(b::number(length as f64).into()),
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
            Some(length) => (BinaryOp::EqEqEq, length as f64),
            None => (BinaryOp::Gt, bounds.unroll as f64),
        };
        b::if_then(b::binary(found.clone(), op, b::number(bound)), b::block(copy))
    };
    copies.into_iter().map(branch).collect()
}
