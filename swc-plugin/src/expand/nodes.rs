//! SWC's visitor finds the children of a node that expansion has no rule for.

use std::mem::take;

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::expansion::{Construct, Enclosing, Expansion};
use super::folding::{simplify_key, simplify_member};
use super::statements::Holder;
use super::substitution::written_out;
use crate::errors::Result;
use crate::syntax::build as b;
use crate::syntax::produced::is_produced;
use crate::syntax::walk::{target_pattern, variable_of_tag};

impl Expansion {
    pub fn expand_children(&mut self, node: &mut impl VisitMutWith<Self>) -> Result {
        node.visit_mut_children_with(self);
        self.no_refusal()
    }

    fn expand_class(&mut self, name: Option<&Ident>, node: &mut Class) {
        let class = name.map(Ident::to_id);
        self.inside(Enclosing { class, ..Construct::Class.into() }, |x| {
            node.decorators.visit_mut_with(x);
            node.super_class.visit_mut_with(x);
            node.body.visit_mut_with(x);
        });
    }

    fn expand_field(&mut self, value: &mut Option<Box<Expr>>) {
        self.inside(Construct::Function, |x| x.without_statement(|x| value.visit_mut_with(x)));
    }

    fn expand_block(&mut self, block: &mut BlockStmt) {
        self.attempt(|x| {
            x.expand_statements(take(&mut block.stmts), Holder::Block)
                .map(|done| block.stmts = done)
        });
    }

    /// Counts a node that is no expression to SWC but is one to Babel, as the limit is the same.
    fn count_if(&mut self, counts: bool) {
        self.attempt(|x| x.budget.spend(counts.into()));
    }
}

impl VisitMut for Expansion {
    skip_types_mut!();

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        self.attempt(|x| x.expand_expression(node.take()).map(|done| *node = done));
    }

    fn visit_mut_stmt(&mut self, node: &mut Stmt) {
        self.attempt(|x| x.expand_statement(node.take()).map(|done| *node = b::single(done)));
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        self.inside(Construct::Namespace, |x| {
            x.announce_items(items);
            for item in take(items) {
                items.extend(x.attempt(|x| x.expand_item(item)).into_iter().flatten());
            }
        });
    }

    fn visit_mut_block_stmt(&mut self, node: &mut BlockStmt) {
        self.count_if(true);
        self.expand_block(node);
    }

    fn visit_mut_static_block(&mut self, node: &mut StaticBlock) {
        self.inside(Construct::Function, |x| x.expand_block(&mut node.body));
    }

    fn visit_mut_do_while_stmt(&mut self, node: &mut DoWhileStmt) {
        node.body.visit_mut_with(self);
        node.test.visit_mut_with(self);
    }

    fn visit_mut_var_declarators(&mut self, declarators: &mut Vec<VarDeclarator>) {
        self.attempt(|x| x.expand_declarators(declarators));
    }

    fn visit_mut_assign_target(&mut self, node: &mut AssignTarget) {
        let mut pattern = target_pattern(node.take());
        self.attempt(|x| x.expand_target(&mut pattern));
        *node = pattern.try_into().unwrap_or_default();
    }

    fn visit_mut_for_head(&mut self, node: &mut ForHead) {
        match node {
            ForHead::Pat(pattern) => _ = self.attempt(|x| x.expand_target(pattern)),
            _ => node.visit_mut_children_with(self),
        }
    }

    fn visit_mut_update_expr(&mut self, node: &mut UpdateExpr) {
        self.attempt(|x| x.expand_written(&mut node.arg));
    }

    fn visit_mut_member_expr(&mut self, node: &mut MemberExpr) {
        node.visit_mut_children_with(self);
        simplify_member(&mut node.prop, MemberProp::as_computed, MemberProp::Ident);
    }

    fn visit_mut_super_prop(&mut self, node: &mut SuperProp) {
        node.visit_mut_children_with(self);
        simplify_member(node, SuperProp::as_computed, SuperProp::Ident);
    }

    fn visit_mut_prop(&mut self, node: &mut Prop) {
        if let Prop::Shorthand(name) = node {
            let mut value = b::variable(name);
            value.visit_mut_with(self);
            if is_produced(&value) {
                *node = written_out(name, value);
            }
            return;
        }
        self.declaring = node
            .as_method()
            .and_then(|method| method.key.as_ident())
            .map(|name| name.sym.clone())
            .or(self.declaring.take());
        node.visit_mut_children_with(self);
        match node {
            Prop::KeyValue(KeyValueProp { key, .. })
            | Prop::Getter(GetterProp { key, .. })
            | Prop::Setter(SetterProp { key, .. })
            | Prop::Method(MethodProp { key, .. }) => simplify_key(key),
            _ => {}
        }
    }

    fn visit_mut_key_value_pat_prop(&mut self, node: &mut KeyValuePatProp) {
        node.visit_mut_children_with(self);
        simplify_key(&mut node.key);
    }

    fn visit_mut_fn_decl(&mut self, node: &mut FnDecl) {
        self.declaring = Some(node.ident.sym.clone());
        node.function.visit_mut_with(self);
    }

    fn visit_mut_fn_expr(&mut self, node: &mut FnExpr) {
        self.declaring = node.ident.as_ref().map(|name| name.sym.clone()).or(self.declaring.take());
        node.function.visit_mut_with(self);
    }

    fn visit_mut_class_method(&mut self, node: &mut ClassMethod) {
        self.declaring = node.key.as_ident().map(|name| name.sym.clone());
        node.visit_mut_children_with(self);
    }

    fn visit_mut_function(&mut self, node: &mut Function) {
        node.decorators.visit_mut_with(self);
        let ordinary = !node.is_async && !node.is_generator;
        self.attempt(|x| x.expand_function(ordinary, &mut node.params, node.body.as_mut()));
    }

    fn visit_mut_constructor(&mut self, node: &mut Constructor) {
        self.attempt(|x| x.expand_function(false, &mut node.params, node.body.as_mut()));
    }

    fn visit_mut_arrow_expr(&mut self, node: &mut ArrowExpr) {
        self.attempt(|x| x.expand_arrow(node));
    }

    fn visit_mut_class_decl(&mut self, node: &mut ClassDecl) {
        self.expand_class(Some(&node.ident), &mut node.class);
    }

    fn visit_mut_class_expr(&mut self, node: &mut ClassExpr) {
        self.expand_class(node.ident.as_ref(), &mut node.class);
    }

    fn visit_mut_class_prop(&mut self, node: &mut ClassProp) {
        node.decorators.visit_mut_with(self);
        node.key.visit_mut_with(self);
        self.expand_field(&mut node.value);
    }

    fn visit_mut_private_prop(&mut self, node: &mut PrivateProp) {
        node.decorators.visit_mut_with(self);
        self.expand_field(&mut node.value);
    }

    fn visit_mut_auto_accessor(&mut self, node: &mut AutoAccessor) {
        node.decorators.visit_mut_with(self);
        node.key.visit_mut_with(self);
        self.expand_field(&mut node.value);
    }

    fn visit_mut_jsx_element_name(&mut self, node: &mut JSXElementName) {
        if let Some(name) = variable_of_tag(node) {
            self.attempt(|x| x.refuse_macro(name));
        }
    }

    fn visit_mut_jsx_element_child(&mut self, node: &mut JSXElementChild) {
        self.count_if(matches!(
            node,
            JSXElementChild::JSXElement(_) | JSXElementChild::JSXFragment(_)
        ));
        node.visit_mut_children_with(self);
    }

    fn visit_mut_jsx_attr_value(&mut self, node: &mut JSXAttrValue) {
        self.count_if(!matches!(node, JSXAttrValue::JSXExprContainer(_)));
        node.visit_mut_children_with(self);
    }
}
