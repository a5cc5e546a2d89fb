use std::ops::Range;

use swc_core::ecma::ast::*;

use super::statements::Holder;
use crate::errors::Result;
use crate::expand::emit::jumps::{Jumps, ends_in_jump, scoped};
use crate::expand::expansion::Expansion;
use crate::known::counters::Counting;
use crate::known::evaluate::{Settled, settle, settle_plainly, settle_test};
use crate::known::operators::short_circuits;
use crate::known::primitive::Primitive;
use crate::syntax::build as b;
use crate::syntax::declarations::find_use_of_declarations;
use crate::syntax::produced::{is_derived, produced};
use crate::syntax::sequence::join_effects;

impl<'s> Expansion<'s> {
    /// The outcome of an expanded test, if expansion made it static.
    fn decide(&mut self, test: &Expr) -> Option<Settled> {
        is_derived(test).then(|| settle_test(self, test))?
    }

    pub fn expand_conditional(&mut self, node: &'s CondExpr) -> Result<Expr> {
        let test = self.expand_expression(&node.test)?;
        if let Some(Settled { effects, value }) = self.decide(&test) {
            let branch = if value.is_truthy() { &node.cons } else { &node.alt };
            return Ok(join_effects(effects, self.expand_expression(branch)?));
        }
        let mut branches = self.one_of([&*node.cons, &*node.alt], Self::expand_expression)?;
        let (alt, cons) = (branches.remove(1), branches.remove(0));
        Ok(b::at(b::conditional(test, cons, alt), node.span))
    }

    pub fn expand_logical(&mut self, node: &'s BinExpr) -> Result<Expr> {
        let left = self.expand_expression(&node.left)?;
        Ok(match self.decide(&left) {
            Some(Settled { value, .. }) if short_circuits(node.op, &value) => produced(left),
            Some(Settled { effects, .. }) => {
                join_effects(effects, self.expand_expression(&node.right)?)
            }
            None => {
                let right = self.maybe(|x| x.expand_expression(&node.right))?;
                b::at(b::binary(left, node.op, right), node.span)
            }
        })
    }

    pub fn expand_if(&mut self, node: &'s IfStmt) -> Result<Vec<Stmt>> {
        let test = self.expand_expression(&node.test)?;
        let (cons, alt) = (Some(&*node.cons), node.alt.as_deref());
        let Some(Settled { mut effects, value }) = self.decide(&test) else {
            let mut branches = self.one_of([cons, alt], |x, branch| {
                branch.map_or(Ok(Vec::new()), |branch| x.expand_statement(branch))
            })?;
            let alt = branches.pop().filter(|it| !it.is_empty()).map(|it| b::single(it).into());
            let cons = b::single(branches.remove(0)).into();
            return Ok(vec![IfStmt { span: node.span, test: test.into(), cons, alt }.into()]);
        };
        let (live, dead) = if value.is_truthy() { (cons, alt) } else { (alt, cons) };
        effects.extend(self.keep_vars(dead.as_slice()));
        if let Some(live) = live {
            effects.extend(scoped(self.expand_body(live)?));
        }
        Ok(effects)
    }

    pub fn expand_switch(&mut self, node: &'s SwitchStmt) -> Result<Vec<Stmt>> {
        let discriminant = self.expand_expression(&node.discriminant)?;
        let decision = is_derived(&discriminant).then(|| settle(self, &discriminant)).flatten();
        let all: Vec<_> = node.cases.iter().flat_map(|case| &case.cons).collect();
        self.expand_block(&all, &mut |x| {
            if let Some(Settled { effects, value }) = &decision
                && let Some(entry) = x.entry_of(&node.cases, value)?
            {
                let reached = reached_from(
                    &all,
                    node.cases[..entry].iter().map(|case| case.cons.len()).sum(),
                );
                let dead = [&all[..reached.start], &all[reached.end..]].concat();
                // The cases share one scope, so a dead one may declare what a live one uses.
                if find_use_of_declarations(&all[reached.clone()], &dead).is_none() {
                    let live = x.entered_cases(&all[reached])?;
                    return Ok(effects
                        .iter()
                        .cloned()
                        .chain(x.keep_vars(&dead))
                        .chain(live)
                        .collect());
                }
            }
            Ok(vec![x.kept_switch(node, discriminant.clone())?])
        })
    }

    fn entered_cases(&mut self, reached: &[&'s Stmt]) -> Result<Vec<Stmt>> {
        let mark = self.counters.mark();
        let body = scoped(self.expand_statements(reached, Holder::Case)?);
        let live = Jumps::breaks(&[]).leave(body, || self.names.label("switch"));
        if live.first().is_some_and(Stmt::is_labeled) {
            self.counters.forget_since(mark);
        }
        Ok(live)
    }

    /// Any test may run before any statement.
    fn kept_switch(&mut self, node: &'s SwitchStmt, discriminant: Expr) -> Result<Stmt> {
        let mut cases = Vec::new();
        for SwitchCase { span, test, .. } in &node.cases {
            let test = self.maybe(|x| x.expand_optional(test))?;
            cases.push(SwitchCase { span: *span, test, cons: Vec::new() });
        }
        for (case, source) in cases.iter_mut().zip(&node.cases) {
            case.cons =
                self.maybe(|x| x.expand_statements(&Vec::from_iter(&source.cons), Holder::Case))?;
        }
        Ok(SwitchStmt { discriminant: discriminant.into(), cases, ..*node }.into())
    }

    /// The index of the case at which `value` enters, unless a test on the way is not static.
    fn entry_of(&mut self, cases: &'s [SwitchCase], value: &Primitive) -> Result<Option<usize>> {
        for (i, case) in cases.iter().enumerate() {
            let Some(test) = &case.test else { continue };
            match self.trying(|x| x.expand_expression(test).map(|code| settle_plainly(x, &code)))? {
                Some(label) if label == *value => return Ok(Some(i)),
                Some(_) => {}
                None => return Ok(None),
            }
        }
        Ok(Some(cases.iter().position(|case| case.test.is_none()).unwrap_or(cases.len())))
    }
}

/// The statements that run from `start` on, up to the first jump.
fn reached_from(statements: &[&Stmt], start: usize) -> Range<usize> {
    let jump = statements[start..].iter().position(|it| ends_in_jump(std::slice::from_ref(it)));
    start..jump.map_or(statements.len(), |offset| start + offset + 1)
}
