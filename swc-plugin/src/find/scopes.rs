//! SWC's resolver has tied identifiers to their bindings. This mends the one thing that it gets wrong.

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::*;

use crate::syntax::binding::{Bindings, Var};
use crate::syntax::declarations::lexical_identifiers;
use crate::syntax::surroundings::Surroundings;
use crate::syntax::tree::{Node, NodeMut};

/// The cases of a `switch` share one scope, but SWC takes a name that a later case declares for an
/// outer variable.
pub fn resolve_cases(mut node: NodeMut, bindings: &Bindings) {
    node.again().for_each_child(&mut |child| resolve_cases(child, bindings));
    let NodeMut::Stmt(switch @ Stmt::Switch(_)) = node else { return };
    let strays = strays_in(switch, bindings);
    if strays.is_empty() {
        return;
    }
    for part in NodeMut::Stmt(switch).children().into_iter().skip(1) {
        part.walk(&mut |mut node| {
            // What an earlier pass of SWC generated has no position, and means what its mark says.
            if let Some(name) = node.name().filter(|name| !name.span.is_dummy())
                && let Some(own) = strays.get(&Var::of(name))
            {
                name.ctxt = own.context();
            }
            true
        });
    }
}

/// The outer variables that the cases seem to use, with those of their own that have the same names.
fn strays_in(switch: &Stmt, bindings: &Bindings) -> FxHashMap<Var, Var> {
    let cases = switch.as_switch().into_iter().flat_map(|node| &node.cases);
    let mut declared = lexical_identifiers(cases.flat_map(|case| &case.cons));
    declared.retain(|own| !own.span.is_dummy());
    if declared.is_empty() {
        return FxHashMap::default();
    }
    let outer = Surroundings::of(Node::Stmt(switch).children().into_iter().skip(1)).variables;
    let own = |var: Var| declared.iter().find(|own| own.sym == bindings[var].name);
    outer.into_iter().filter_map(|var| Some((var, Var::of(own(var)?)))).collect()
}
