use std::mem::take;

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use crate::expand::expansion::Expansion;
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::declarations::{distinct, hoisted_identifiers, lexical_identifiers};
use crate::syntax::walk::{is_loop, substatements, substatements_mut};

/// The `break`s, or the `continue`s, that go to the loop or `switch` around some statements.
#[derive(Clone, Copy)]
pub struct Jumps<'a> {
    breaks: bool,
    labels: &'a [Ident],
    /// Something further in takes a jump without a label.
    caught: bool,
}

impl<'a> Jumps<'a> {
    pub fn breaks(labels: &'a [Ident]) -> Self {
        Self { breaks: true, labels, caught: false }
    }

    pub fn continues(labels: &'a [Ident]) -> Self {
        Self { breaks: false, labels, caught: false }
    }

    /// Only the `break`s that have one of `labels`.
    pub fn to(labels: &'a [Ident]) -> Self {
        Self { breaks: true, labels, caught: true }
    }

    /// Whether one of the jumps may skip some of `statements`.
    pub fn may_skip(self, statements: &[Stmt]) -> bool {
        let Some((last, before)) = statements.split_last() else { return false };
        self.occur_in(before)
            || match last {
                Stmt::Block(block) => self.may_skip(&block.stmts),
                _ => !self.include(last) && self.occur_in([last]),
            }
    }

    pub fn occur_in<'b>(self, statements: impl IntoIterator<Item = &'b Stmt>) -> bool {
        statements
            .into_iter()
            .any(|node| self.include(node) || self.below(node).occur_in(substatements(node)))
    }

    /// Makes the jumps leave `statements`: `continue` becomes `label: { ...; break label; ... }`.
    pub fn leave(self, mut statements: Vec<Stmt>, label: impl FnOnce() -> Ident) -> Vec<Stmt> {
        self.remove_final(&mut statements);
        if !self.occur_in(&statements) {
            return statements;
        }
        let label = label();
        statements.iter_mut().for_each(|node| self.retarget(node, &label));
        let body = if let [Stmt::Block(_)] = statements[..] {
            statements.remove(0)
        } else {
            b::block(statements)
        };
        vec![b::labelled(label, body)]
    }

    /// A jump to the end is needless where it stands at the end.
    fn remove_final(self, statements: &mut Vec<Stmt>) {
        if statements.pop_if(|last| self.include(last)).is_some() {
            return;
        }
        match statements.last_mut() {
            Some(Stmt::Block(block)) => self.remove_final(&mut block.stmts),
            Some(choice @ Stmt::If(_)) => {
                for branch in substatements_mut(choice) {
                    let mut alone = vec![take(branch)];
                    self.remove_final(&mut alone);
                    *branch = b::single(alone);
                }
            }
            _ => {}
        }
    }

    fn retarget(self, node: &mut Stmt, label: &Ident) {
        if self.include(node) {
            *node = b::break_to(Some(label.clone()));
        }
        let below = self.below(node);
        substatements_mut(node).into_iter().for_each(|inner| below.retarget(inner, label));
    }

    fn include(self, node: &Stmt) -> bool {
        let label = match node {
            Stmt::Break(jump) if self.breaks => &jump.label,
            Stmt::Continue(jump) if !self.breaks => &jump.label,
            _ => return false,
        };
        label
            .as_ref()
            .map_or(!self.caught, |label| self.labels.iter().any(|own| own.sym == label.sym))
    }

    fn below(self, node: &Stmt) -> Self {
        Self { caught: self.caught || is_loop(node) || (self.breaks && node.is_switch()), ..self }
    }
}

pub fn ends_in_jump(statements: &[Stmt]) -> bool {
    match statements.last() {
        Some(Stmt::Block(block)) => ends_in_jump(&block.stmts),
        last => matches!(
            last,
            Some(Stmt::Return(_) | Stmt::Throw(_) | Stmt::Break(_) | Stmt::Continue(_))
        ),
    }
}

/// Whether no run of `statements` reaches their end.
pub fn always_jumps(statements: &[Stmt]) -> bool {
    match statements.last() {
        Some(Stmt::Block(block)) => always_jumps(&block.stmts),
        Some(Stmt::If(IfStmt { cons, alt: Some(alt), .. })) => {
            [cons, alt].into_iter().all(|branch| always_jumps(std::slice::from_ref(branch)))
        }
        Some(Stmt::Switch(SwitchStmt { cases, .. })) => {
            cases.iter().any(|case| case.test.is_none())
                && cases.last().is_some_and(|case| always_jumps(&case.cons))
                && !Jumps::breaks(&[]).occur_in(cases.iter().flat_map(|case| &case.cons))
        }
        _ => ends_in_jump(statements),
    }
}

impl Expansion<'_> {
    /// Dead code still declares its `var`s, for the whole function.
    pub fn keep_vars(&mut self, dead: &[&Stmt]) -> Option<Stmt> {
        let names = hoisted_identifiers(dead.iter().copied());
        let vars = distinct(names.into_iter().map(|name| self.variable_of(name)));
        let declarators: Vec<_> =
            vars.into_iter().map(|var| b::declarator(b::pattern(var), None)).collect();
        (!declarators.is_empty()).then(|| Keyword::Var.declare(DUMMY_SP, declarators).into())
    }
}

/// `statements` for another block to hold: in braces of their own only if they need them.
pub fn scoped(statements: Vec<Stmt>) -> Vec<Stmt> {
    if lexical_identifiers(&statements).is_empty() {
        statements
    } else {
        vec![b::block(statements)]
    }
}

/// The `return` statements of the function whose body is `statements`.
pub fn returns_in<'a>(statements: impl IntoIterator<Item = &'a Stmt>) -> Vec<&'a ReturnStmt> {
    let own =
        |node: &'a Stmt| node.as_return_stmt().into_iter().chain(returns_in(substatements(node)));
    statements.into_iter().flat_map(own).collect()
}
