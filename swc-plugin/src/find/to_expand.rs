//! Which top-level statements have to be expanded. The others keep their nodes.

use std::mem::replace;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::ast::*;

use crate::errors::Refusal;
use crate::syntax::binding::{Binding, Bindings, Kind, Var};
use crate::syntax::declarations::{lexical_identifiers, vars};
use crate::syntax::tree::Node;

/// One top-level statement.
#[derive(Default)]
pub struct Summary {
    pub has_macro: bool,
    pub has_inline: bool,
    pub dynamic_scope: Option<Refusal>,
    /// The top-level variables that it uses.
    pub mentioned: FxHashSet<Var>,
}

/// Those with a macro, and those with what only expansion can follow: an inline function or a counter.
pub fn to_expand(statements: &[Stmt], summaries: &[Summary], bindings: &Bindings) -> Vec<usize> {
    let mut users: FxHashMap<Var, Vec<usize>> = FxHashMap::default();
    for (i, summary) in summaries.iter().enumerate() {
        summary.mentioned.iter().for_each(|&var| users.entry(var).or_default().push(i));
    }
    let declared = |i: usize| vars(lexical_identifiers([&statements[i]]));
    let mut reached = vec![false; statements.len()];
    let mut waiting: Vec<_> = (0..summaries.len()).filter(|&i| summaries[i].has_inline).collect();
    while let Some(i) = waiting.pop() {
        if !replace(&mut reached[i], true) {
            let holders = declared(i).filter(|&var| may_hold_inline(&bindings[var]));
            waiting.extend(holders.filter_map(|var| users.get(&var)).flatten());
        }
    }
    let is_expanded = |&i: &usize| {
        summaries[i].has_macro
            || reached[i]
            || summaries[i].mentioned.iter().any(|&var| bindings[var].is_counter)
            || declared(i).any(|var| bindings[var].is_inlined)
    };
    (0..statements.len()).filter(is_expanded).collect()
}

fn may_hold_inline(binding: &Binding) -> bool {
    let value = binding.definition.and_then(Node::expr);
    binding.kind == Kind::Const
        && !matches!(value, Some(Expr::Arrow(_) | Expr::Fn(_) | Expr::Class(_)))
}
