use swc_core::common::Spanned;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

/// Removes parentheses, `as`, `satisfies` and `!`, which mean nothing at run time, so that no later
/// stage has to look through them. SWC puts back the parentheses that printing needs.
pub fn remove_wrappers(items: &mut Vec<ModuleItem>) {
    items.visit_mut_with(&mut Unwrapper);
}

struct Unwrapper;

impl VisitMut for Unwrapper {
    skip_types_mut!();

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        while let Some(inner) = wrapped(node) {
            *node = inner.take();
        }
        node.visit_mut_children_with(self);
    }

    /// SWC writes `N.x` for what a namespace exports as `x`, and gives only a part the position.
    fn visit_mut_member_expr(&mut self, node: &mut MemberExpr) {
        if node.span.is_dummy() {
            node.span = node.prop.span();
        }
        node.visit_mut_children_with(self);
    }

    fn visit_mut_simple_assign_target(&mut self, node: &mut SimpleAssignTarget) {
        if node.is_ident() || node.is_member() || node.is_super_prop() {
            return node.visit_mut_children_with(self);
        }
        let mut target: Box<Expr> = node.clone().into();
        target.visit_mut_with(self);
        if let Ok(plain) = target.try_into() {
            *node = plain;
        }
    }

    fn visit_mut_pat(&mut self, node: &mut Pat) {
        node.visit_mut_children_with(self);
        if let Some(name) = node.as_expr().and_then(|target| target.as_ident()) {
            *node = name.clone().into();
        }
    }
}

fn wrapped(node: &mut Expr) -> Option<&mut Expr> {
    match node {
        Expr::Paren(ParenExpr { expr, .. })
        | Expr::TsAs(TsAsExpr { expr, .. })
        | Expr::TsConstAssertion(TsConstAssertion { expr, .. })
        | Expr::TsInstantiation(TsInstantiation { expr, .. })
        | Expr::TsNonNull(TsNonNullExpr { expr, .. })
        | Expr::TsSatisfies(TsSatisfiesExpr { expr, .. })
        | Expr::TsTypeAssertion(TsTypeAssertion { expr, .. }) => Some(expr),
        _ => None,
    }
}
