//! `const _x = t[0]; _x * 2` becomes `t[0] * 2`, where no effect and no closure could tell.

use std::mem::take;

use swc_core::ecma::ast::*;

use super::census::{Counts, Tally};
use super::evaluation_order::{Candidate, Motion, leads_to_uses};
use crate::expand::expansion::Expansion;
use crate::syntax::binding::{Var, declared_var, var_of};
use crate::syntax::canonical::Keyword;
use crate::syntax::produced::produced;
use crate::syntax::sequence::{parts_of_mut, purity_of_sequence};
use crate::syntax::tree::{Callable, Node, NodeMut};
use crate::syntax::walk::{is_anonymous, suspends};

/// How many statements a value may move past.
const FARTHEST: usize = 64;

pub fn forward_values(x: &mut Expansion, counts: Counts, statements: &mut Vec<Stmt>) {
    Forwarder { x, counts }.visit(NodeMut::List(statements));
}

struct Forwarder<'a, 's> {
    x: &'a mut Expansion<'s>,
    counts: Counts,
}

impl Forwarder<'_, '_> {
    fn visit(&mut self, mut node: NodeMut) {
        if let NodeMut::Expr(code) = &mut node
            && self.sequence(code).is_some()
        {
            return;
        }
        node.again().for_each_child(&mut |child| self.visit(child));
        if let NodeMut::List(statements) = node {
            self.list(statements, None);
        }
    }

    fn sequence(&mut self, code: &mut Expr) -> Option<()> {
        let is_pure = purity_of_sequence(code).is_some();
        let (effects, value) = parts_of_mut(code)?;
        effects.iter_mut().for_each(|effect| self.visit(NodeMut::Stmt(effect)));
        self.visit(NodeMut::Expr(value));
        self.list(effects, Some(value));
        if effects.is_empty() && !is_pure {
            *code = produced(take(value));
        }
        Some(())
    }

    /// From the last statement back, as a value cannot move past a later one that stays.
    fn list(&mut self, kept: &mut Vec<Stmt>, mut value: Option<&mut Expr>) {
        for mut node in take(kept).into_iter().rev() {
            let start = kept.len().saturating_sub(FARTHEST);
            let value = value.as_deref_mut().filter(|_| start == 0);
            if self.forward(&mut node, &mut kept[start..], value).is_none() {
                kept.push(node);
            }
        }
        kept.reverse();
    }

    /// Gives nothing unless the value that `node` declares has moved into `later`, which is in reverse, or `value`.
    fn forward(
        &mut self,
        node: &mut Stmt,
        later: &mut [Stmt],
        value: Option<&mut Expr>,
    ) -> Option<()> {
        let declaration =
            node.as_mut_decl()?.as_mut_var().filter(|it| Keyword::of(it) == Keyword::Const)?;
        let [VarDeclarator { name, init: Some(code), .. }] = &mut declaration.decls[..] else {
            return None;
        };
        let (var, bindings) = (declared_var(name)?, &self.x.bindings);
        let (binding, Tally { reads, declarations, .. }) = (&bindings[var], self.counts.of(var));
        (binding.is_forwardable && binding.is_stable() && !binding.names_tag && declarations == 1)
            .then_some(())?;
        let is_read = bindings.is_plain_read(code);
        (reads == 1 || (reads > 1 && is_read)).then_some(())?;
        let motion = match (bindings.is_inert(code), is_read) {
            (true, _) => Motion::Inert,
            (_, true) => Motion::Read,
            _ => Motion::Once,
        };
        let candidate =
            Candidate { var, count: reads, motion, is_function: Callable::of(code).is_some() };
        // Lowering counts on each `await` to stand in a declaration.
        (leads_to_uses(self.x, candidate, later.iter().rev(), value.as_deref()) && !suspends(code))
            .then_some(())?;
        if is_anonymous(code) {
            self.x.knowledge.keep_name(code, &binding.name);
        }
        if reads > 1 {
            self.counts.repeat(Node::Expr(code), reads - 1);
        }
        let mut moving = Moving { var, code: produced(take(&mut **code)), left: reads };
        later
            .iter_mut()
            .rev()
            .map(NodeMut::Stmt)
            .chain(value.map(NodeMut::Expr))
            .for_each(|it| moving.visit(it));
        Some(())
    }
}

/// A value on its way to the uses of its variable.
struct Moving {
    var: Var,
    code: Expr,
    left: isize,
}

impl Moving {
    fn visit(&mut self, node: NodeMut) {
        match node {
            _ if self.left == 0 => {}
            NodeMut::Expr(place) if var_of(place) == Some(self.var) => {
                self.left -= 1;
                *place = if self.left == 0 { take(&mut self.code) } else { self.code.clone() };
            }
            _ => node.for_each_child(&mut |child| self.visit(child)),
        }
    }
}
