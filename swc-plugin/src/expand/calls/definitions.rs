//! An inline function is written as an ordinary one only if something uses it as a value. That is known
//! when its block has been expanded, so until then an empty function stands in its place.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::expand::place::Place;
use crate::syntax::binding::{Var, declared_var};
use crate::syntax::build as b;
use crate::syntax::produced::{into_unmarked, unmarked_mut};
use crate::syntax::tree::{Callable, CallableMut, Node, NodeMut};
use crate::syntax::walk::Role;

pub struct Definition<'s> {
    pub var: Var,
    pub value: Defined<'s>,
}

/// What a variable is declared to be. The variables in this count as used only if it is.
pub enum Defined<'s> {
    Function(Callable<'s>, Place<'s>),
    SameAs(Var),
}

/// Finds out which of some definitions are used, and writes those.
pub struct Completion<'s> {
    all: FxHashSet<Var>,
    waiting: FxHashMap<Var, Defined<'s>>,
    used: Vec<Definition<'s>>,
    written: FxHashMap<Var, Expr>,
}

impl<'s> Completion<'s> {
    /// Takes the definitions of `x` from `start` on, if there are any.
    pub fn of(x: &mut Expansion<'s>, start: usize) -> Option<Self> {
        let definitions = (x.definitions.len() > start).then(|| x.definitions.split_off(start))?;
        let all = definitions.iter().map(|definition| definition.var).collect();
        let (used, others): (Vec<_>, Vec<_>) =
            definitions.into_iter().partition(|it| x.bindings[it.var].exposed);
        let waiting = others.into_iter().map(|Definition { var, value }| (var, value)).collect();
        Some(Self { all, waiting, used, written: FxHashMap::default() })
    }

    pub fn search(&mut self, root: Node) {
        root.walk(&mut |node| {
            node.variable(Role::Read).into_iter().for_each(|var| self.note_use(var));
            !matches!(node, Node::Declarator(it) if declared_var(&it.name).is_some_and(|var| self.all.contains(&var)))
        });
    }

    fn note_use(&mut self, var: Var) {
        self.used.extend(self.waiting.remove(&var).map(|value| Definition { var, value }));
    }

    /// Writes the functions that have been found to be used. Returns whether there were any.
    pub fn write_used(&mut self, x: &mut Expansion<'s>) -> Result<bool> {
        let found = !self.used.is_empty();
        for Definition { var, value } in take(&mut self.used) {
            match value {
                Defined::SameAs(other) => self.note_use(other),
                Defined::Function(node, mut place) => {
                    place.turn.era = x.new_id();
                    let code = x.within(place, |x| x.ordinary_form(node))?;
                    self.search(Node::Expr(&code));
                    self.written.insert(var, into_unmarked(code));
                }
            }
        }
        Ok(found)
    }

    /// Lets the unused definitions go, and puts the others in their places in `roots`.
    pub fn finish<'a>(self, x: &mut Expansion, roots: impl IntoIterator<Item = NodeMut<'a>>) {
        for var in self.all {
            x.bindings[var].is_removable = x.bindings[var].local || self.waiting.contains_key(&var);
        }
        for root in roots.into_iter().filter(|_| !self.written.is_empty()) {
            root.walk(&mut |node| fill_in(node, &self.written).is_none());
        }
    }
}

/// Gives nothing unless `node` declares one of `written`.
fn fill_in(node: NodeMut, written: &FxHashMap<Var, Expr>) -> Option<()> {
    match node {
        NodeMut::Declarator(VarDeclarator { name, init: Some(stub), .. }) => {
            *unmarked_mut(stub) = written.get(&declared_var(name)?)?.clone();
        }
        NodeMut::Function(CallableMut::Declaration(stub)) => {
            stub.function = written.get(&Var::of(&stub.ident))?.as_fn_expr()?.function.clone();
        }
        _ => return None,
    }
    Some(())
}

impl<'s> Expansion<'s> {
    /// The function `node` with each macro that depends on its parameters as a loop.
    pub fn ordinary_form(&mut self, node: Callable<'s>) -> Result<Expr> {
        let place = Place { lenient: true, ..self.place.in_call(node, None) };
        self.within(place, |x| x.expand_function(node))
    }

    pub fn defer_function(&mut self, var: Var, node: Callable<'s>, inline: bool) -> Expr {
        self.definitions
            .push(Definition { var, value: Defined::Function(node, self.place.clone()) });
        let stub = match node {
            Callable::Arrow(_) => b::arrow(Vec::new(), b::block_body(Vec::new())),
            _ => b::function(Vec::new(), Vec::new()).into(),
        };
        self.knowledge.known_as(stub, self.closure_of(node, inline))
    }

    /// Runs `write`, and then completes the functions that it deferred and that its code uses.
    pub fn with_definitions(
        &mut self,
        write: impl FnOnce(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        let start = self.definitions.len();
        let mut code = write(self)?;
        if let Some(completion) = self.complete_used(start, Node::Expr(&code))? {
            completion.finish(self, [NodeMut::Expr(&mut code)]);
        }
        Ok(code)
    }

    /// Writes the definitions from `start` on that `root` uses.
    pub fn complete_used(&mut self, start: usize, root: Node) -> Result<Option<Completion<'s>>> {
        let Some(mut completion) = Completion::of(self, start) else { return Ok(None) };
        completion.search(root);
        while completion.write_used(self)? {}
        Ok(Some(completion))
    }
}
