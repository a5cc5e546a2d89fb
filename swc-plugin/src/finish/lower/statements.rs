//! Moves the statements that stand inside expressions out in front of their own statement.

use std::mem::{replace, take};
use std::slice::from_ref;

use swc_core::common::{DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;

use crate::expand::emit::jumps::{Jumps, always_jumps, scoped};
use crate::expand::expansion::Expansion;
use crate::find::ordinary::is_reactive;
use crate::syntax::binding::Var;
use crate::syntax::build as b;
use crate::syntax::canonical::{Export, Keyword};
use crate::syntax::produced::produced;
use crate::syntax::sequence::{take_effects, take_inlined_body};
use crate::syntax::tree::NodeMut;
use crate::syntax::walk::{is_loop, substatements_mut};

pub fn lower_sequences(x: &mut Expansion, statements: &mut Vec<Stmt>) {
    Lowering { x, variables: None, return_awaits: false }.list(statements);
}

/// What becomes of a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Destination {
    Return,
    Discard,
    Variable(Var),
}

pub struct Lowering<'a, 's> {
    pub x: &'a mut Expansion<'s>,
    /// The variables to declare above the current statement. Absent in a parameter or a class field.
    pub variables: Option<Vec<Var>>,
    /// In an async generator `return` awaits, so there it cannot move into a `try`.
    pub return_awaits: bool,
}

impl Lowering<'_, '_> {
    pub fn list(&mut self, statements: &mut Vec<Stmt>) {
        take(statements).into_iter().for_each(|node| self.add(node, statements));
    }

    pub fn single(&mut self, node: &mut Stmt) {
        let mut statements = Vec::new();
        self.add(take(node), &mut statements);
        *node = b::single(statements);
    }

    /// Adds what `node` becomes to `out`.
    pub fn add(&mut self, node: Stmt, out: &mut Vec<Stmt>) {
        let (start, span) = (out.len(), node.span());
        let variables = self.collecting(|lowering| lowering.statement(node, out));
        out.splice(start..start, variables.into_iter().map(b::reserve));
        if let [before @ .., _] = &mut out[start..] {
            self.x.annotations.pass_on_hints(|source| source == span, before);
        }
    }

    /// Gives the variables that `lower` needs declared.
    pub fn collecting(&mut self, lower: impl FnOnce(&mut Self)) -> Vec<Var> {
        let outer = self.variables.replace(Vec::new());
        lower(self);
        replace(&mut self.variables, outer).unwrap_or_default()
    }

    fn statement(&mut self, mut node: Stmt, out: &mut Vec<Stmt>) {
        if is_loop(&node) {
            return self.lower_loop(node, out);
        }
        match &mut node {
            Stmt::Expr(ExprStmt { expr, .. }) => {
                if self.send(expr, Destination::Discard, out) {
                    return;
                }
            }
            Stmt::Return(ReturnStmt { arg: Some(value), .. }) if !self.return_awaits => {
                if self.send(value, Destination::Return, out) {
                    return;
                }
            }
            Stmt::Return(ReturnStmt { arg: Some(value), .. })
            | Stmt::Throw(ThrowStmt { arg: value, .. }) => self.value(value, out, false),
            Stmt::Decl(Decl::Var(declaration)) => self.declaration(declaration, out, &|part| part),
            Stmt::If(IfStmt { test, cons, alt, .. }) => {
                self.value(test, out, false);
                [cons].into_iter().chain(alt).for_each(|branch| self.single(branch));
            }
            Stmt::Switch(switch) => {
                self.value(&mut switch.discriminant, out, false);
                NodeMut::Stmt(&mut node)
                    .children()
                    .into_iter()
                    .skip(1)
                    .for_each(|part| self.in_place(part));
            }
            Stmt::Labeled(reactive) if is_reactive(reactive) => {
                self.without_room(NodeMut::Stmt(&mut reactive.body).children())
            }
            Stmt::Labeled(labelled) => match (Export::of(labelled), &mut *labelled.body) {
                (None, body) => self.labelled(body, out),
                (Some(export), Stmt::Decl(Decl::Var(declaration))) => {
                    self.declaration(declaration, out, &|part| export.around(DUMMY_SP, part))
                }
                (Some(Export::Default), Stmt::Throw(exported)) => {
                    self.value(&mut exported.arg, out, false)
                }
                (_, body) => self.children_in_place(NodeMut::Stmt(body)),
            },
            _ => self.children_in_place(NodeMut::Stmt(&mut node)),
        }
        out.push(node);
    }

    /// Where a later variable needs statements, the declaration is cut in two. `node` keeps the last part.
    fn declaration(
        &mut self,
        node: &mut VarDecl,
        out: &mut Vec<Stmt>,
        wrap: &dyn Fn(Stmt) -> Stmt,
    ) {
        for mut declarator in take(&mut node.decls) {
            let mut before = Vec::new();
            declarator.init.iter_mut().for_each(|init| self.value(init, &mut before, false));
            self.in_place(NodeMut::Pat(&mut declarator.name));
            if !before.is_empty() && !node.decls.is_empty() {
                out.push(wrap(Keyword::of(node).declare(DUMMY_SP, take(&mut node.decls)).into()));
            }
            out.extend(before);
            node.decls.push(declarator);
        }
    }

    /// The label stays on a loop, as `continue` needs.
    fn labelled(&mut self, body: &mut Stmt, out: &mut Vec<Stmt>) {
        let mut inner = &*body;
        while let Stmt::Labeled(labelled) = inner {
            inner = &labelled.body;
        }
        if !is_loop(inner) {
            return self.single(body);
        }
        self.add(take(body), out);
        *body = out.pop().unwrap_or_default();
    }

    /// Returns whether `code` has become statements that bring its value to `destination`.
    fn send(&mut self, code: &mut Expr, destination: Destination, out: &mut Vec<Stmt>) -> bool {
        self.add_effects(code, out);
        let Some(body) = take_inlined_body(code) else {
            self.value(code, out, false);
            return false;
        };
        self.open(body, destination, out);
        true
    }

    /// Leaves `code` its value alone.
    pub fn add_effects(&mut self, code: &mut Expr, out: &mut Vec<Stmt>) {
        let mut effects = Vec::new();
        *code = take_effects(take(code), &mut effects);
        effects.into_iter().for_each(|effect| self.add(effect, out));
    }

    /// `return a` becomes `_result = a; break _call`, unless the result is returned anyway.
    pub fn open(
        &mut self,
        mut statements: Vec<Stmt>,
        destination: Destination,
        out: &mut Vec<Stmt>,
    ) {
        if !always_jumps(&statements) && destination != Destination::Discard {
            statements.push(ReturnStmt { span: DUMMY_SP, arg: None }.into());
        }
        if destination != Destination::Return {
            // No program has this label, which stands in until one is known to be needed.
            let exit = Ident::from("return");
            let mut block = b::block(statements);
            self.replace_returns(&mut block, destination, &exit);
            statements =
                Jumps::to(from_ref(&exit)).leave(vec![block], || self.x.names.label("call"));
        }
        self.list(&mut statements);
        let opened =
            |node| if let Stmt::Block(block) = node { scoped(block.stmts) } else { vec![node] };
        out.extend(scoped(statements.into_iter().flat_map(opened).collect()));
    }

    fn replace_returns(&self, node: &mut Stmt, destination: Destination, exit: &Ident) {
        let Stmt::Return(ReturnStmt { arg, .. }) = node else {
            return substatements_mut(node)
                .into_iter()
                .for_each(|it| self.replace_returns(it, destination, exit));
        };
        let value = produced(arg.take().map_or_else(|| self.x.names.undefined(), |value| *value));
        let result = if let Destination::Variable(var) = destination {
            b::store(var, value)
        } else {
            b::discard(value)
        };
        *node = b::block(vec![result, b::break_to(Some(exit.clone()))]);
    }
}
