use std::mem::replace;

use rustc_hash::FxHashSet;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::walk::variable_of_tag;

/// What a piece of code takes from the place where it stands.
#[derive(Default)]
pub struct Surroundings {
    /// Each use of a variable, in order.
    pub mentions: Vec<Ident>,
    pub uses_this: bool,
    pub uses_arguments: bool,
    /// `super` or `new.target`.
    pub uses_call: bool,
    /// A private name, which needs its class, or JSX, whose factory is a variable that is not written.
    pub uses_unseen_names: bool,
    declared: FxHashSet<Id>,
    in_other_call: bool,
    in_assignment_target: bool,
}

impl Surroundings {
    pub fn of<'a, N: VisitWith<Self> + 'a>(nodes: impl IntoIterator<Item = &'a N>) -> Self {
        let mut found = Self::default();
        nodes.into_iter().for_each(|node| node.visit_with(&mut found));
        found
    }

    /// What the parameters and the body of `function` use, its own `this` and `arguments` included.
    pub fn inside(function: &Function) -> Self {
        let mut found = Self::default();
        function.visit_children_with(&mut found);
        found
    }

    /// The variables that the code uses and does not declare.
    pub fn variables(&self) -> Vec<Ident> {
        let mut seen = self.declared.clone();
        self.mentions.iter().filter(|name| seen.insert(name.to_id())).cloned().collect()
    }

    fn mention(&mut self, name: &Ident) {
        self.uses_arguments |= !self.in_other_call && name.sym == "arguments";
        self.uses_this |= !self.in_other_call && name.sym == "this";
        self.mentions.push(name.clone());
    }

    fn declare(&mut self, name: Option<&Ident>) {
        self.declared.extend(name.map(Ident::to_id));
    }

    fn other_call(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = replace(&mut self.in_other_call, true);
        visit(self);
        self.in_other_call = outer;
    }

    fn assigning(&mut self, assigns: bool, node: &impl VisitWith<Self>) {
        let outer = replace(&mut self.in_assignment_target, assigns);
        node.visit_children_with(self);
        self.in_assignment_target = outer;
    }
}

impl Visit for Surroundings {
    skip_types!();

    fn visit_expr(&mut self, node: &Expr) {
        match node {
            Expr::Ident(name) => self.mention(name),
            Expr::This(_) => self.uses_this |= !self.in_other_call,
            Expr::MetaProp(meta) => {
                self.uses_call |= !self.in_other_call && meta.kind == MetaPropKind::NewTarget
            }
            Expr::JSXElement(_) | Expr::JSXFragment(_) => self.uses_unseen_names = true,
            Expr::Fn(FnExpr { ident, .. }) | Expr::Class(ClassExpr { ident, .. }) => {
                self.declare(ident.as_ref())
            }
            _ => {}
        }
        self.assigning(false, node);
    }

    fn visit_decl(&mut self, node: &Decl) {
        match node {
            Decl::Fn(FnDecl { ident, .. }) | Decl::Class(ClassDecl { ident, .. }) => {
                self.declare(Some(ident))
            }
            Decl::TsEnum(enumeration) => self.declare(Some(&enumeration.id)),
            _ => {}
        }
        node.visit_children_with(self);
    }

    fn visit_prop(&mut self, node: &Prop) {
        match node {
            Prop::Shorthand(name) => self.mention(name),
            _ => node.visit_children_with(self),
        }
    }

    fn visit_jsx_element_name(&mut self, node: &JSXElementName) {
        variable_of_tag(node).inspect(|name| self.mention(name));
    }

    fn visit_binding_ident(&mut self, node: &BindingIdent) {
        if self.in_assignment_target { self.mention(node) } else { self.declare(Some(node)) }
    }

    fn visit_assign_target(&mut self, node: &AssignTarget) {
        self.assigning(true, node);
    }

    fn visit_for_head(&mut self, node: &ForHead) {
        self.assigning(node.is_pat(), node);
    }

    fn visit_super(&mut self, _: &Super) {
        self.uses_call |= !self.in_other_call;
    }

    fn visit_private_name(&mut self, _: &PrivateName) {
        self.uses_unseen_names = true;
    }

    fn visit_function(&mut self, node: &Function) {
        node.decorators.visit_with(self);
        self.other_call(|inner| {
            node.params.visit_with(inner);
            node.body.visit_with(inner);
        });
    }

    fn visit_class_member(&mut self, node: &ClassMember) {
        match node {
            ClassMember::Constructor(_)
            | ClassMember::StaticBlock(_)
            | ClassMember::PrivateProp(_) => {
                self.other_call(|inner| node.visit_children_with(inner));
            }
            ClassMember::ClassProp(ClassProp { key, value, decorators, .. })
            | ClassMember::AutoAccessor(AutoAccessor {
                key: Key::Public(key),
                value,
                decorators,
                ..
            }) => {
                decorators.visit_with(self);
                key.visit_with(self);
                self.other_call(|inner| value.visit_with(inner));
            }
            _ => node.visit_children_with(self),
        }
    }
}
