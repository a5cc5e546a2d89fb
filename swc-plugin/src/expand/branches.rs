use std::mem::take;
use std::ops::Range;

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

use super::expansion::Expansion;
use super::jumps::{Jumps, ends_in_jump, keep_vars, scoped};
use super::statements::Holder;
use crate::errors::Result;
use crate::known::{
    evaluate::evaluate,
    operators::short_circuits,
    value::{Known, Primitive},
};
use crate::syntax::build as b;
use crate::syntax::declarations::{find_mention, lexical_identifiers};
use crate::syntax::produced::{is_produced, join_effects, peek_effects, split_effects};

fn effects_of(test: Expr) -> Vec<Expr> {
    let mut effects = Vec::new();
    split_effects(test, &mut effects);
    effects
}

impl Expansion {
    /// Expands `test`, and gives its outcome if `typleConst` or an index made it static.
    fn decide(&mut self, test: &mut Expr) -> Result<Option<Primitive>> {
        *test = self.expand_expression(test.take())?;
        Ok(is_produced(test)
            .then(|| evaluate(self, peek_effects(test).1).as_static().cloned())
            .flatten())
    }

    pub fn expand_conditional(&mut self, mut node: CondExpr) -> Result<Expr> {
        if let Some(value) = self.decide(&mut node.test)? {
            let branch =
                self.expand_expression(*if value.is_truthy() { node.cons } else { node.alt })?;
            return Ok(join_effects(effects_of(*node.test), branch));
        }
        *node.cons = self.expand_expression(*node.cons.take())?;
        *node.alt = self.expand_expression(*node.alt.take())?;
        Ok(node.into())
    }

    pub fn expand_logical(&mut self, mut node: BinExpr) -> Result<Expr> {
        let decision = self.decide(&mut node.left)?;
        if decision.as_ref().is_some_and(|value| short_circuits(node.op, value)) {
            return Ok(*node.left);
        }
        *node.right = self.expand_expression(*node.right.take())?;
        Ok(if decision.is_some() {
            join_effects(effects_of(*node.left), *node.right)
        } else {
            node.into()
        })
    }

    pub fn expand_if(&mut self, mut node: IfStmt) -> Result<Vec<Stmt>> {
        let Some(value) = self.decide(&mut node.test)? else {
            *node.cons = b::single(self.expand_statement(*node.cons.take())?);
            let otherwise = node.alt.take().map(|alt| self.expand_statement(*alt)).transpose()?;
            node.alt = otherwise
                .filter(|statements| !statements.is_empty())
                .map(|statements| b::single(statements).into());
            return Ok(vec![node.into()]);
        };
        let (live, dead) = if value.is_truthy() {
            (Some(node.cons), node.alt)
        } else {
            (node.alt, Some(node.cons))
        };
        let mut statements = self.statements_for(effects_of(*node.test));
        statements.extend(keep_vars(dead.as_deref()));
        if let Some(live) = live {
            statements.extend(scoped(self.expand_body(*live)?));
        }
        Ok(statements)
    }

    pub fn expand_switch(&mut self, mut node: SwitchStmt) -> Result<Vec<Stmt>> {
        let decision = self.decide(&mut node.discriminant)?;
        let all: Vec<_> = node.cases.iter().flat_map(|case| &case.cons).collect();
        self.announce_constants(all.iter().filter_map(|statement| statement.as_decl()));
        if let Some(value) = decision
            && let Some(entry) = self.entry_of(&node.cases, &value)?
        {
            let reached =
                reached_from(&all, node.cases[..entry].iter().map(|case| case.cons.len()).sum());
            let dead = || all[..reached.start].iter().chain(&all[reached.end..]).copied();
            let live = all[reached.clone()].iter().copied();
            // The cases share one scope, so a dead one may declare what a live one uses.
            if find_mention(live.clone(), &lexical_identifiers(dead())).is_none() {
                let body = scoped(self.expand_statements(live.cloned().collect(), Holder::Case)?);
                let body = Jumps::breaks(&[]).leave(body, || self.names.fresh("switch"));
                let effects = self.statements_for(effects_of(*node.discriminant));
                return Ok(effects.into_iter().chain(keep_vars(dead())).chain(body).collect());
            }
        }
        for case in &mut node.cases {
            self.expand_children(&mut case.test)?;
            case.cons = self.expand_statements(take(&mut case.cons), Holder::Case)?;
        }
        Ok(vec![node.into()])
    }

    /// The index of the case at which `value` enters, unless a test on the way is not static.
    fn entry_of(&mut self, cases: &[SwitchCase], value: &Primitive) -> Result<Option<usize>> {
        for (i, case) in cases.iter().enumerate() {
            let Some(test) = case.test.clone() else { continue };
            let label = self.expand_expression(*test)?;
            match evaluate(self, &label) {
                Known::Static(label) if label == *value => return Ok(Some(i)),
                Known::Static(_) => {}
                _ => return Ok(None),
            }
        }
        Ok(Some(cases.iter().position(|case| case.test.is_none()).unwrap_or(cases.len())))
    }
}

/// The statements that run from `start` on, up to the first jump.
fn reached_from(statements: &[&Stmt], start: usize) -> Range<usize> {
    let jump = statements[start..]
        .iter()
        .position(|statement| ends_in_jump(std::slice::from_ref(statement)));
    start..jump.map_or(statements.len(), |offset| start + offset + 1)
}
