//! Drops the variables that expansion declared and then had no use for, and the values that nothing uses.

use std::mem::take;

use swc_core::ecma::ast::*;

use super::census::{Census, Counts, Tally};
use crate::expand::descent::spreads::{splice_spreads, splice_spreads_and_holes};
use crate::expand::expansion::Expansion;
use crate::known::evaluate::{settle, settle_plainly, value_of};
use crate::known::literals::frozen_argument;
use crate::known::value::Known;
use crate::syntax::binding::{Bindings, Kind, Var, declared_var, var_of};
use crate::syntax::build as b;
use crate::syntax::canonical::{Keyword, changed_by};
use crate::syntax::produced::{is_produced, produced, unmarked, unmarked_mut};
use crate::syntax::sequence::{is_sequence, parts_of_mut, purity_of_sequence, take_effects};
use crate::syntax::tree::{Node, NodeMut};
use crate::syntax::walk::{Entry, arguments_mut};

/// A generated variable may be the function of a check that has become needless.
pub fn may_have_dead_code(bindings: &Bindings, Census { counts, forms, .. }: &Census) -> bool {
    let is_suspect = |(var, tally): (Var, Tally)| {
        bindings[var].kind == Kind::Generated || (bindings[var].is_removable && tally.reads == 0)
    };
    forms.has_leftovers || forms.has_sequences || counts.all().any(is_suspect)
}

pub fn drop_dead_code(x: &mut Expansion, counts: Counts, statements: &mut Vec<Stmt>) {
    Pruner { x, counts }.list(statements);
}

struct Pruner<'a, 's> {
    x: &'a mut Expansion<'s>,
    counts: Counts,
}

impl Pruner<'_, '_> {
    /// From the last statement back, so that one walk drops a whole chain of variables.
    fn list(&mut self, statements: &mut Vec<Stmt>) {
        let mut waiting = take(statements);
        while let Some(mut node) = waiting.pop() {
            match self.take_apart(&mut node) {
                Some(parts) => waiting.extend(parts),
                None => {
                    self.children(NodeMut::Stmt(&mut node));
                    statements.push(node);
                }
            }
        }
        statements.reverse();
    }

    fn children(&mut self, node: NodeMut) {
        node.for_each_child(&mut |child| match child {
            NodeMut::Expr(code) => self.expression(code),
            NodeMut::List(statements) => self.list(statements),
            NodeMut::Stmt(statement @ Stmt::Expr(_)) => {
                let mut alone = vec![take(statement)];
                self.list(&mut alone);
                *statement = b::single(alone);
            }
            other => self.children(other),
        });
    }

    fn expression(&mut self, code: &mut Expr) {
        let is_pure = purity_of_sequence(code).is_some();
        if let Some((effects, value)) = parts_of_mut(code) {
            self.expression(value);
            self.list(effects);
            if effects.is_empty() && (!is_pure || self.x.bindings.is_inert(value)) {
                *code = produced(take(value));
            }
            return;
        }
        self.children(NodeMut::Expr(code));
        match unmarked_mut(code) {
            Expr::Array(array) => splice_spreads_and_holes(&mut array.elems),
            other => arguments_mut(other).into_iter().for_each(splice_spreads),
        }
    }

    /// What has to stay of a statement, if that is not all of it.
    fn take_apart(&mut self, node: &mut Stmt) -> Option<Vec<Stmt>> {
        match node {
            Stmt::Decl(Decl::Fn(function)) if self.is_dead(Var::of(&function.ident)) => {
                self.drop(Node::Stmt(node))
            }
            Stmt::Decl(Decl::Var(declaration)) if Keyword::of(declaration).is_lexical() => {
                self.declaration(declaration)
            }
            Stmt::Expr(statement) => self.effect(&mut statement.expr),
            _ => None,
        }
    }

    fn declaration(&mut self, node: &mut VarDecl) -> Option<Vec<Stmt>> {
        let var = node
            .decls
            .iter()
            .filter_map(|it| declared_var(&it.name))
            .find(|&var| self.is_dead(var))?;
        let [VarDeclarator { init, .. }] = &mut node.decls[..] else {
            let alone = |declarator| Keyword::of(node).declare(node.span, vec![declarator]).into();
            return Some(node.decls.iter().cloned().map(alone).collect());
        };
        let Some(init) = init else { return Some(Vec::new()) };
        // A variable of the user's keeps a value with effects: a compiler may look for both together.
        let goes =
            self.x.bindings[var].is_forwardable || self.is_effectless(init) || is_sequence(init);
        goes.then(|| vec![b::discard(take(&mut **init))])
    }

    fn effect(&mut self, code: &mut Expr) -> Option<Vec<Stmt>> {
        if let Some(target) =
            changed_by(code).filter(|it| var_of(it).is_some_and(|var| self.is_unread(var)))
            && unmarked(code).as_assign().is_some_and(|change| change.op == AssignOp::Assign)
        {
            self.counts.forget(Node::Written(target));
            return Some(vec![b::discard(take(&mut *unmarked_mut(code).as_mut_assign()?.right))]);
        }
        if let Some((found, expected)) = self.x.support.compared_by(code)
            && let Some(found) = settle(self.x, found)
            && settle(self.x, expected).is_some_and(|expected| expected.value == found.value)
        {
            return self.drop(Node::Expr(code));
        }
        is_produced(code).then_some(())?;
        if purity_of_sequence(code).is_some() {
            self.expression(code);
        }
        let mut effects = Vec::new();
        *code = take_effects(take(code), &mut effects);
        if !effects.is_empty() {
            effects.push(b::discard(take(code)));
            return Some(effects);
        }
        if self.is_effectless(code) {
            return self.drop(Node::Expr(code));
        }
        Some(self.parts_of(code)?.into_iter().map(b::discard).collect())
    }

    /// The parts of a literal, if it does nothing but hold them.
    fn parts_of(&mut self, code: &Expr) -> Option<Vec<Expr>> {
        if let Some(frozen) = frozen_argument(&self.x.bindings, code) {
            return matches!(unmarked(frozen), Expr::Array(_) | Expr::Object(_))
                .then(|| vec![frozen.clone()]);
        }
        if let Expr::Array(array) = unmarked(code) {
            let part = |ExprOrSpread { spread, expr }: &ExprOrSpread| {
                let is_plain = spread.is_none()
                    || value_of(self.x, expr).as_tuple().is_some_and(|it| it.form.is_some());
                is_plain.then(|| *expr.clone())
            };
            return array.elems.iter().flatten().map(part).collect();
        }
        let part = |entry: Entry| match entry {
            Entry::Spread(part) => {
                matches!(value_of(self.x, part), Known::Object(_)).then(|| part.clone())
            }
            Entry::Value(_, value) => entry.written_key().map(|_| value.clone()),
            Entry::Method(_, function) | Entry::Accessor(_, function) => {
                entry.written_key().map(|_| function.clone().into())
            }
        };
        Entry::all(unmarked(code).as_object()?).map(part).collect()
    }

    fn is_effectless(&mut self, code: &Expr) -> bool {
        if let Expr::Cond(CondExpr { test, cons, alt, .. }) = unmarked(code) {
            return [test, cons, alt].into_iter().all(|part| self.is_effectless(part));
        }
        self.x.bindings.is_inert(code)
            || self.x.bindings.is_plain_read(code)
            || settle_plainly(self.x, code).is_some()
    }

    fn is_unread(&self, var: Var) -> bool {
        let (binding, tally) = (&self.x.bindings[var], self.counts.of(var));
        let may_throw = (binding.kind == Kind::Const && binding.assigned) || binding.used_early;
        // JSX may use any variable as its factory, by name.
        let may_be_factory =
            self.counts.has_jsx && !binding.needs_name && binding.local && !binding.is_counter;
        binding.is_removable
            && !may_throw
            && !may_be_factory
            && tally.reads == 0
            && !tally.is_updated
            && tally.declarations == 1
    }

    fn is_dead(&self, var: Var) -> bool {
        self.is_unread(var) && self.counts.of(var).writes == 0
    }

    fn drop(&mut self, code: Node) -> Option<Vec<Stmt>> {
        self.counts.forget(code);
        Some(Vec::new())
    }
}
