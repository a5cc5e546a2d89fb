use swc_core::ecma::ast::*;

use super::options::NamedTuple;
use crate::expand::expansion::Expansion;
use crate::known::knowledge::fact_of;
use crate::syntax::binding::{Var, var_of};
use crate::syntax::build as b;
use crate::syntax::declarations::{as_variables, find_use_of_declarations};
use crate::syntax::tree::Node;
use crate::syntax::walk::{Role, as_member};

impl Expansion<'_> {
    /// How many statements of `rest` there are up to the last call of a hook, if no length matters to them.
    /// They are written once, above the `switch`: some forms of Fast Refresh see no hook in a nested block.
    pub fn leading_hooks(&mut self, rest: &[&Stmt], tuples: &[NamedTuple]) -> usize {
        if !rest.iter().any(|node| self.calls_hook(node)) {
            return 0;
        }
        let roots: Vec<_> = tuples.iter().map(|tuple| root_of(&tuple.code)).collect();
        let mut count = 0;
        for (i, &node) in rest.iter().enumerate() {
            if !(node.is_expr() || as_variables(node).is_some())
                || find_use_of_declarations(&[node], &rest[i..]).is_some()
                || Node::Stmt(node).contains(&mut |part| self.needs_length(part, &roots))
            {
                break;
            }
            if self.calls_hook(node) {
                count = i + 1;
            }
        }
        count
    }

    fn calls_hook(&self, node: &Stmt) -> bool {
        Node::Stmt(node).contains(&mut |part| {
            part.expr().is_some_and(|it| it.is_call() && self.bindings.is_for_compiler(it))
        })
    }

    fn needs_length(&mut self, node: Node, roots: &[Option<Var>]) -> bool {
        let Some((name, Role::Read | Role::Write)) = node.reference() else {
            return node.expr().is_some_and(Expr::is_this) && roots.contains(&None);
        };
        let var = self.variable_of(name);
        self.bindings[var].imported.is_some()
            || roots.contains(&Some(var))
            || self.aliases.contains_key(&var)
            || (self.file.has_inline && fact_of(self, &b::variable(var)).value.is_inline())
    }
}

/// Nothing for `this`.
fn root_of(code: &Expr) -> Option<Var> {
    as_member(code).map_or(var_of(code), |member| root_of(&member.obj))
}
