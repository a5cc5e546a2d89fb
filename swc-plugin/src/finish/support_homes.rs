use std::mem::take;

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::*;

use crate::expand::emit::support_functions::SupportFunction;
use crate::expand::expansion::Expansion;
use crate::find::ordinary::is_for_tool;
use crate::syntax::binding::Var;
use crate::syntax::build as b;
use crate::syntax::declarations::directives;
use crate::syntax::tree::{Address, Callable, CallableMut, Node, NodeMut};
use crate::syntax::walk::Role;

/// The functions around a use, outermost first, where the innermost is not ordinary.
type Place<'a> = Vec<Callable<'a>>;

/// Declares each support function that `statements` call: in the calling function, or for the whole file
/// where that is an ordinary one. Returns those for the file.
pub fn declare_support(x: &mut Expansion, statements: Vec<&mut Stmt>) -> Vec<Stmt> {
    let functions = take(&mut x.support.functions);
    if functions.is_empty() {
        return Vec::new();
    }
    let uses = functions.iter().map(|it| (Var::of(&it.declaration.ident), Vec::new())).collect();
    let mut finder = Finder { x, statement: None, around: Vec::new(), uses };
    for statement in &statements {
        finder.statement = Some((statement, None));
        finder.visit(Node::Stmt(statement));
    }

    let mut guests: FxHashMap<Option<Address>, Vec<Stmt>> = FxHashMap::default();
    for SupportFunction { declaration, purpose } in functions {
        let places = finder.uses.remove(&Var::of(&declaration.ident)).unwrap_or_default();
        let places = if purpose.is_unique() { shared_places(places) } else { places };
        let mut homes: Vec<_> =
            places.iter().map(|place| place.last().map(|it| it.address())).collect();
        homes.sort_unstable();
        homes.dedup();
        homes
            .into_iter()
            .for_each(|home| guests.entry(home).or_default().push(declaration.clone().into()));
    }
    let for_file = guests.remove(&None).unwrap_or_default();
    for statement in statements.into_iter().filter(|_| !guests.is_empty()) {
        move_in(NodeMut::Stmt(statement), &guests);
    }
    for_file
}

struct Finder<'a, 's> {
    x: &'a Expansion<'s>,
    /// The top-level statement, and its ordinary functions once they are needed.
    statement: Option<(&'a Stmt, Option<Vec<Address>>)>,
    around: Place<'a>,
    uses: FxHashMap<Var, Vec<Place<'a>>>,
}

impl<'a> Finder<'a, '_> {
    fn visit(&mut self, node: Node<'a>) {
        if let Node::Function(function) = node {
            let parts = function.parts();
            parts.head.into_iter().chain(parts.params).for_each(|part| self.visit(part));
            self.around.push(function);
            parts.body.into_iter().for_each(|body| self.visit(body));
            self.around.pop();
        } else if let Some(var) =
            node.variable(Role::Read).filter(|var| self.uses.contains_key(var))
        {
            let place = if self.is_in_ordinary() { Vec::new() } else { self.around.clone() };
            self.uses.entry(var).or_default().push(place);
        } else {
            node.for_each_child(&mut |child| self.visit(child));
        }
    }

    fn is_in_ordinary(&mut self) -> bool {
        let ([host], Some((statement, ordinary))) = (&self.around[..], &mut self.statement) else {
            return false;
        };
        let declared = || {
            self.x
                .file
                .ordinary
                .declared_by(statement, &self.x.bindings)
                .into_iter()
                .map(|(it, _)| it)
                .collect()
        };
        ordinary.get_or_insert_with(declared).contains(&host.address())
    }
}

/// One place for all, but a function under a tool's directive is a program of its own.
fn shared_places(places: Vec<Place>) -> Vec<Place> {
    let mut by_program: FxHashMap<Option<Address>, Place> = FxHashMap::default();
    for place in places {
        let program =
            place.iter().rfind(|it| it.block().is_some_and(is_for_tool)).map(|it| it.address());
        let common = by_program.entry(program).or_insert_with(|| place.clone());
        common.truncate(common.iter().zip(&place).take_while(|(a, b)| a == b).count());
    }
    by_program.into_values().collect()
}

/// The inner functions first, so that none has moved by the time that its address is looked up.
fn move_in(mut node: NodeMut, guests: &FxHashMap<Option<Address>, Vec<Stmt>>) {
    node.again().for_each_child(&mut |child| move_in(child, guests));
    let NodeMut::Function(mut host) = node else { return };
    let Some(guests) = guests.get(&Some(host.shared().address())) else { return };
    if let CallableMut::Arrow(arrow) = &mut host
        && let Some(result) = arrow.body.as_mut_expr()
    {
        *arrow.body = b::block_body(vec![b::returns(take(&mut **result))]);
    }
    if let Some(NodeMut::List(body)) = host.parts().body {
        let start = directives(&*body).count();
        body.splice(start..start, guests.iter().rev().cloned());
    }
}
