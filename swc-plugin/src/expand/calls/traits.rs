use std::rc::Rc;

use rustc_hash::FxHashSet;
use swc_core::ecma::ast::*;

use crate::expand::expansion::Expansion;
use crate::syntax::binding::{Bindings, Kind, Var};
use crate::syntax::declarations::{
    as_function, bindings_declared_in, bound_identifiers, directives, distinct,
    hoisted_identifiers, vars,
};
use crate::syntax::surroundings::Surroundings;
use crate::syntax::tree::{Callable, Node};

/// What decides how a function of the source is written out.
pub struct Traits {
    pub declared: Rc<FxHashSet<Var>>,
    /// The variables that it takes from outside.
    pub free: Vec<Var>,
    /// The name by which a function expression uses itself.
    pub own_name: Option<Var>,
    /// It has `arguments` of its own, and uses them.
    uses_arguments: bool,
    /// It could tell an argument that is `undefined` from one that is missing.
    pub counts_arguments: bool,
    /// It means the same only beside the `this` of the place where it was made.
    pub needs_receiver: bool,
    /// It has a `this` of its own, and uses it.
    pub uses_this: bool,
    pub uses_jsx: bool,
    pub has_labels: bool,
    /// Its body can become part of another function.
    pub opens: bool,
    /// In sloppy code, a function in a block would also be a `var` of the function around it.
    pub declares_functions: bool,
}

impl Expansion<'_> {
    pub fn traits_of(&mut self, node: Callable) -> Rc<Traits> {
        self.traits
            .entry(node.address())
            .or_insert_with(|| Traits::of(node, &self.bindings).into())
            .clone()
    }
}

impl Traits {
    fn of(node: Callable, bindings: &Bindings) -> Self {
        let inside = node.inside();
        let uses = Surroundings::of(inside.iter().copied());
        let uses_caller = uses.uses_this || uses.uses_call || uses.uses_arguments;
        let uses_arguments = !node.is_arrow() && uses.uses_arguments;
        let own = node.name().filter(|_| matches!(node, Callable::Expression(_))).map(Var::of);
        let statements = node.block().unwrap_or_default();
        let has = |test: fn(Node) -> bool| inside.iter().any(|part| part.contains(&mut { test }));
        let parameters: Vec<_> =
            vars(node.params().into_iter().flat_map(bound_identifiers)).collect();
        let stays_function = node.suspends()
            || (!node.is_arrow() && uses_caller)
            || directives(statements).next().is_some()
            // Each call has to have its own, for a closure to keep.
            || vars(hoisted_identifiers(statements)).any(|var| bindings[var].kind != Kind::Var || bindings[var].captured)
            || distinct(parameters.iter().copied()).len() < parameters.len()
            || statements.iter().filter_map(as_function).any(|it| bindings[Var::of(&it.ident)].assigned)
            // In a generator or an async function, a variable of such a name would be a keyword.
            || has(|it| it.reference().is_some_and(|(name, _)| matches!(&*name.sym, "yield" | "await")));
        let mut declared = bindings_declared_in(&inside);
        declared.extend(own);
        Self {
            declared: declared.into(),
            own_name: own.filter(|own| uses.variables.contains(own)),
            uses_arguments,
            counts_arguments: uses_arguments || node.params().last().is_some_and(|it| it.is_rest()),
            needs_receiver: uses.uses_private_name || (node.is_arrow() && uses_caller),
            uses_this: !node.is_arrow() && (uses.uses_this || uses.uses_call),
            uses_jsx: uses.uses_jsx,
            has_labels: has(|it| matches!(it, Node::Stmt(Stmt::Labeled(_)))),
            opens: !stays_function,
            declares_functions: has(|it| matches!(it, Node::Function(Callable::Declaration(_)))),
            free: uses.variables,
        }
    }

    /// Whether nothing could tell a copy of a function written in place from the function itself.
    pub fn copies_unseen(&self) -> bool {
        self.own_name.is_none() && !self.uses_arguments
    }
}
