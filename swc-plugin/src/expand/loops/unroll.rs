use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::descent::statements::with_labels;
use crate::expand::emit::jumps::{Jumps, ends_in_jump, scoped};
use crate::expand::expansion::{Expansion, Region};
use crate::find::macros::MacroCall;
use crate::known::counters::Counting;
use crate::syntax::tree::{Node, NodeMut};
use crate::syntax::walk::Role;

/// The passes of an unrolled loop.
pub trait Passes<'s> {
    fn count(&self) -> usize;
    fn write(&mut self, x: &mut Expansion<'s>, pass: usize) -> Result<Vec<Stmt>>;

    /// What runs between this pass and the next, also after a `continue`.
    fn after(&mut self, _: &mut Expansion<'s>, _pass: usize) -> Result<Vec<Stmt>> {
        Ok(Vec::new())
    }
}

impl<'s> Expansion<'s> {
    pub fn expand_loop(&mut self, node: &'s Stmt, labels: &[Ident]) -> Result<Vec<Stmt>> {
        let unrolled = match node {
            Stmt::For(counted) => self.expand_counted_loop(node, counted, labels)?,
            Stmt::ForIn(ForInStmt { left, right, body, .. })
            | Stmt::ForOf(ForOfStmt { left, right, body, .. }) => {
                self.expand_for_each(node, (left, right, body), labels)?
            }
            _ => None,
        };
        unrolled.map_or_else(|| self.kept_loop(node, labels, None), Ok)
    }

    /// A loop that runs at run time. `right` is what a `for...of` or a `for...in` goes over, if that is expanded.
    pub fn kept_loop(
        &mut self,
        node: &'s Stmt,
        labels: &[Ident],
        right: Option<Expr>,
    ) -> Result<Vec<Stmt>> {
        let runs_once = match node {
            Stmt::For(ForStmt { init: Some(_), .. }) => Some(0),
            Stmt::ForIn(_) | Stmt::ForOf(_) => Some(1),
            _ => None,
        };
        let mut sources = Node::Stmt(node).children();
        let mut start = node.clone();
        if let Some(i) = runs_once {
            match (sources.remove(i), NodeMut::Stmt(&mut start).children().remove(i), right) {
                (_, NodeMut::Expr(copy), Some(right)) => *copy = right,
                (source, copy, _) => self.fill(source, copy, None)?,
            }
        }
        self.forget_assigned(node);
        let kept = self.repeatedly(|x| {
            let mut copy = start.clone();
            let mut parts = NodeMut::Stmt(&mut copy).children();
            runs_once.into_iter().for_each(|i| _ = parts.remove(i));
            x.fill_all(sources.clone(), parts)?;
            Ok(copy)
        })?;
        Ok(with_labels(labels, vec![kept]))
    }

    /// Otherwise each loop would find that out by being expanded twice, and so all the loops inside it.
    fn forget_assigned(&mut self, node: &Stmt) {
        let known = self.counters.known();
        Node::Stmt(node).walk(&mut |part| {
            let written = part
                .variable(Role::Write)
                .map(|var| self.place.scope.resolve(var, &mut self.bindings));
            if let Some(counter) = written.filter(|var| known.contains(var)) {
                self.counters.write(counter, None, self.place.turn);
            }
            !known.is_empty()
        });
    }

    /// The passes stand one after another. Jumps become breaks out of labelled blocks:
    ///
    /// ```text
    /// _loop: { _pass: { ...continue is `break _pass`, and break is `break _loop`... } ... }
    /// ```
    pub fn unroll(
        &mut self,
        call: MacroCall<'s>,
        node: &'s Stmt,
        labels: &[Ident],
        passes: &mut dyn Passes<'s>,
    ) -> Result<Vec<Stmt>> {
        if passes.count() == 0 {
            return Ok(Vec::from_iter(self.keep_vars(&[node])));
        }
        let region = Region::of(&match Node::Stmt(node).children()[..] {
            [left, _, body] if !node.is_for_stmt() => vec![left, body],
            ref parts => Vec::from_iter(parts.last().copied()),
        });
        let (breaks, continues) = (Jumps::breaks(labels), Jumps::continues(labels));
        let start = self.counters.mark();
        let mut statements = Vec::new();
        let mut pass_label = None;
        for i in 0..passes.count() {
            let mark = self.counters.mark();
            let pass = scoped(self.copy(call, &region, |x| passes.write(x, i))?);
            let is_last = ends_in_jump(&pass) && !continues.occur_in(&pass);
            if continues.may_skip(&pass) {
                self.counters.forget_since(mark);
            }
            statements.extend(continues.leave(pass, || {
                pass_label.get_or_insert_with(|| self.names.label("pass")).clone()
            }));
            if is_last {
                break;
            }
            statements.extend(passes.after(self, i)?);
        }
        if breaks.may_skip(&statements) {
            self.counters.forget_since(start);
        }
        Ok(breaks.leave(statements, || {
            labels.first().cloned().unwrap_or_else(|| self.names.label("loop"))
        }))
    }
}
