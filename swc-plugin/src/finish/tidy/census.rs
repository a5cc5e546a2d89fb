use std::ptr;

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::*;

use crate::syntax::binding::{Bindings, Var, declared_var, var_of};
use crate::syntax::canonical::{Export, Keyword, changed_by};
use crate::syntax::produced::{is_produced, unmarked};
use crate::syntax::sequence::{is_inlined_body, is_sequence};
use crate::syntax::tree::Node;
use crate::syntax::walk::{Role, as_call, is_anonymous, is_jsx};

/// How often the expanded code uses one variable.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub declarations: isize,
    pub reads: isize,
    pub writes: isize,
    /// Some write reads it first, as `n += 1` does.
    pub is_updated: bool,
}

#[derive(Default)]
pub struct Counts {
    tallies: FxHashMap<Var, Tally>,
    pub has_jsx: bool,
}

impl Counts {
    pub fn of(&self, var: Var) -> Tally {
        self.tallies.get(&var).copied().unwrap_or_default()
    }

    pub fn all(&self) -> impl Iterator<Item = (Var, Tally)> {
        self.tallies.iter().map(|(&var, &tally)| (var, tally))
    }

    /// Takes back the uses in code that is dropped.
    pub fn forget(&mut self, code: Node) {
        self.repeat(code, -1);
    }

    pub fn repeat(&mut self, code: Node, times: isize) {
        code.walk(&mut |node| {
            if let Some((name, role @ (Role::Read | Role::Write))) = node.reference() {
                self.add(name, role, times);
            }
            true
        });
    }

    fn add(&mut self, name: &Ident, role: Role, times: isize) {
        let tally = self.tallies.entry(Var::of(name)).or_default();
        match role {
            Role::Declare => tally.declarations += times,
            Role::Read => tally.reads += times,
            Role::Write => tally.writes += times,
        }
    }
}

/// How a local variable is declared and taken apart.
#[derive(Default)]
pub struct Constant<'c> {
    /// Present where a `const` or `let` statement gives it a value.
    pub init: Option<&'c Expr>,
    /// The reads that take one member, or spread it.
    pub parts: Vec<Part<'c>>,
}

pub enum Part<'c> {
    Member(&'c Expr, Position),
    Spread,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Read,
    Write,
    /// It is called with the object as `this`.
    Receiver,
    /// It has to be a member.
    Other,
}

/// The uses of the variables in some statements.
#[derive(Default)]
pub struct Census<'c> {
    pub counts: Counts,
    pub constants: FxHashMap<Var, Constant<'c>>,
    pub forms: Forms,
}

/// What occurs in the code, so that a pass with nothing to do can be left out.
#[derive(Clone, Copy, Default)]
pub struct Forms {
    pub has_labels: bool,
    /// Some braces are expansion's own, other than those of a function.
    pub has_generated_blocks: bool,
    /// Some statement or spread may be needless, whatever the variables are.
    pub has_leftovers: bool,
    /// Some expression has statements in it.
    pub has_sequences: bool,
}

impl<'c> Census<'c> {
    pub fn of(statements: &'c [Stmt], bindings: &Bindings) -> Self {
        let mut census = Self::default();
        statements.iter().for_each(|node| census.count(Node::Stmt(node), Position::Read));
        census.constants.retain(|&var, _| bindings[var].local);
        census
    }

    fn count(&mut self, node: Node<'c>, position: Position) {
        if let Some((name, role)) = node.reference() {
            return self.counts.add(name, role, 1);
        }
        match node {
            Node::Expr(code) | Node::Written(code) => self.expression(code, position),
            Node::Stmt(Stmt::Decl(Decl::Var(node))) if Keyword::of(node).is_lexical() => {
                for VarDeclarator { name, init, .. } in &node.decls {
                    if let Some(var) = declared_var(name) {
                        self.constants.entry(var).or_default().init = init.as_deref();
                    }
                }
            }
            Node::Stmt(Stmt::Block(node)) => {
                self.forms.has_generated_blocks |= node.span.is_dummy()
            }
            Node::Stmt(Stmt::Expr(node)) => self.forms.has_leftovers |= is_produced(&node.expr),
            Node::Stmt(Stmt::Labeled(node)) => self.forms.has_labels |= Export::of(node).is_none(),
            _ => {}
        }
        node.for_each_child(&mut |child| self.count(child, position_of(node, position, child)));
    }

    fn expression(&mut self, code: &'c Expr, position: Position) {
        self.forms.has_sequences |= is_sequence(code) || is_inlined_body(code);
        self.counts.has_jsx |= is_jsx(code);
        if let Some(var) = changed_by(code).and_then(var_of) {
            self.counts.tallies.entry(var).or_default().is_updated |=
                unmarked(code).as_assign().is_none_or(|it| it.op != AssignOp::Assign);
        }
        match unmarked(code) {
            Expr::Member(member) => self.part(&member.obj, Part::Member(code, position)),
            Expr::Array(array) => array.elems.iter().flatten().for_each(|item| self.item(item)),
            Expr::OptChain(link) => self.forms.has_leftovers |= link.base.is_call(),
            Expr::Call(CallExpr { args, .. }) | Expr::New(NewExpr { args: Some(args), .. }) => {
                args.iter().for_each(|item| self.item(item))
            }
            _ => {}
        }
    }

    fn item(&mut self, item: &ExprOrSpread) {
        if item.spread.is_some() {
            self.forms.has_leftovers = true;
            self.part(&item.expr, Part::Spread);
        }
    }

    fn part(&mut self, object: &Expr, part: Part<'c>) {
        if let Some(var) = var_of(object) {
            self.constants.entry(var).or_default().parts.push(part);
        }
    }
}

fn position_of(parent: Node, own: Position, child: Node) -> Position {
    let is_target = matches!(child, Node::Pat(_) | Node::Written(_));
    match (parent, parent.expr()) {
        (Node::Pat(Pat::Expr(_)), _) => own,
        (Node::Pat(Pat::Assign(_)) | Node::Stmt(_), _) if is_target => Position::Other,
        // A variable would give a function its name.
        (_, Some(Expr::Assign(node))) if is_target && is_anonymous(&node.right) => Position::Other,
        _ if is_target => Position::Write,
        (_, Some(Expr::Unary(UnaryExpr { op: UnaryOp::Delete, .. }))) => Position::Other,
        (_, Some(code)) => {
            let callee =
                as_call(code).map(|(callee, _)| callee).or(code.as_tagged_tpl().map(|it| &*it.tag));
            let is_callee = matches!((callee, child), (Some(callee), Node::Expr(child)) if ptr::eq(callee, child));
            if is_callee { Position::Receiver } else { Position::Read }
        }
        _ => Position::Read,
    }
}
