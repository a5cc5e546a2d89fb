use swc_core::common::DUMMY_SP;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::syntax::binding::{Bindings, Kind};
use crate::syntax::build as b;
use crate::syntax::produced::{into_unmarked, is_produced, unmarked};
use crate::syntax::walk::as_member;

/// Some places give an expression a meaning beyond its value: `t[0]()` has a receiver, and
/// `const f = () => {}` names the function. What expansion put there was only a value, and
/// `(0, t[0])()` keeps it one. The marks have then done their work, and go.
pub fn keep_values_plain(item: &mut ModuleItem, bindings: &Bindings) {
    item.visit_mut_with(&mut Values(bindings));
}

struct Values<'a>(&'a Bindings);

fn detach(node: &mut Expr, gains_meaning: impl FnOnce(&Expr) -> bool) {
    if is_produced(node) && gains_meaning(unmarked(node)) {
        *node = Expr::Seq(SeqExpr {
            span: DUMMY_SP,
            exprs: vec![b::number(0.0).into(), node.take().into()],
        });
    }
}

fn is_property(value: &Expr) -> bool {
    value.is_super_prop() || as_member(value).is_some()
}

fn keep_anonymous(node: &mut Expr) {
    detach(node, |value| {
        matches!(
            value,
            Expr::Arrow(_)
                | Expr::Fn(FnExpr { ident: None, .. })
                | Expr::Class(ClassExpr { ident: None, .. })
        )
    });
}

impl Values<'_> {
    fn keep_unbound(&self, callee: &mut Expr) {
        detach(callee, |value| is_property(value) || self.0.is_global(value, "eval"));
    }
}

/// Writes the methods for the nodes that name the anonymous function in one of their fields.
macro_rules! naming {
    ($($method:ident($type:ty, $node:ident => $values:expr);)*) => {$(
        fn $method(&mut self, $node: &mut $type) {
            $values.into_iter().for_each(|value: &mut Box<Expr>| keep_anonymous(value));
            $node.visit_mut_children_with(self);
        }
    )*};
}

impl VisitMut for Values<'_> {
    skip_types_mut!();

    naming! {
        visit_mut_var_declarator(VarDeclarator, node => node.init.as_mut());
        visit_mut_assign_expr(AssignExpr, node => [&mut node.right]);
        visit_mut_assign_pat(AssignPat, node => [&mut node.right]);
        visit_mut_assign_pat_prop(AssignPatProp, node => node.value.as_mut());
        visit_mut_key_value_prop(KeyValueProp, node => [&mut node.value]);
        visit_mut_class_prop(ClassProp, node => node.value.as_mut());
        visit_mut_private_prop(PrivateProp, node => node.value.as_mut());
        visit_mut_auto_accessor(AutoAccessor, node => node.value.as_mut());
        visit_mut_export_default_expr(ExportDefaultExpr, node => [&mut node.expr]);
    }

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        *node = into_unmarked(node.take());
        match node {
            Expr::Call(CallExpr { callee: Callee::Expr(callee), .. })
            | Expr::TaggedTpl(TaggedTpl { tag: callee, .. }) => {
                self.keep_unbound(callee);
            }
            Expr::Unary(UnaryExpr { op: UnaryOp::Delete, arg, .. }) => {
                detach(arg, |value| is_property(value) || value.is_ident())
            }
            Expr::Unary(UnaryExpr { op: UnaryOp::TypeOf, arg, .. }) => {
                detach(arg, |value| {
                    self.0.of(value).is_some_and(|binding| binding.kind == Kind::Global)
                });
            }
            _ => {}
        }
        node.visit_mut_children_with(self);
    }

    fn visit_mut_opt_call(&mut self, node: &mut OptCall) {
        self.keep_unbound(&mut node.callee);
        node.visit_mut_children_with(self);
    }
}
