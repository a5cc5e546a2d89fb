//! Gives a program SWC's own form back: see `syntax::canonical`.

use std::mem::take;

use swc_core::atoms::Atom;
use swc_core::common::{Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::syntax::binding::{Bindings, Var};
use crate::syntax::canonical::{Export, Keyword, UNNAMED, is_super, shorthand_key, target_of_mut};
use crate::syntax::produced::into_unmarked;

pub struct Restorer {
    /// The name and the context of each binding.
    ids: Vec<(Atom, SyntaxContext)>,
    set_aside: Vec<ModuleDecl>,
}

impl Restorer {
    pub fn new(bindings: &Bindings, set_aside: Vec<ModuleDecl>) -> Self {
        let ids = bindings.all.iter().map(|binding| (binding.spelling().clone(), binding.context));
        Self { ids: ids.collect(), set_aside }
    }

    pub fn item(&mut self, statement: Stmt) -> ModuleItem {
        let mut item = match statement.as_labeled().and_then(Export::of) {
            Some(export) => self.export(export, statement).into(),
            None => ModuleItem::Stmt(statement),
        };
        item.visit_mut_with(self);
        item
    }

    fn export(&mut self, export: Export, statement: Stmt) -> ModuleDecl {
        let span = statement.span();
        let default = |decl| ExportDefaultDecl { span, decl }.into();
        let named = |ident: Ident| Some(ident).filter(|ident| ident.sym != UNNAMED);
        match (export, statement.labeled().map(|labelled| *labelled.body).unwrap_or_default()) {
            (Export::Default, Stmt::Decl(Decl::Fn(FnDecl { ident, function, .. }))) => {
                default(FnExpr { ident: named(ident), function }.into())
            }
            (Export::Default, Stmt::Decl(Decl::Class(ClassDecl { ident, class, .. }))) => {
                default(ClassExpr { ident: named(ident), class }.into())
            }
            (Export::Default, Stmt::Throw(value)) => {
                ExportDefaultExpr { span, expr: value.arg }.into()
            }
            (_, Stmt::Throw(value)) => TsExportAssignment { span, expr: value.arg }.into(),
            (_, Stmt::Decl(decl)) => ExportDecl { span, decl }.into(),
            (_, number) => self.set_aside[number.span().lo.0 as usize].clone(),
        }
    }
}

impl VisitMut for Restorer {
    skip_types_mut!();

    /// A generated name that `naming` has not seen is in a support function.
    fn visit_mut_ident(&mut self, name: &mut Ident) {
        let (spelling, context) = &self.ids[Var::of(name).index()];
        name.ctxt = *context;
        if name.sym.is_empty() {
            name.sym = spelling.clone();
        }
    }

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        *node = into_unmarked(take(node));
        node.visit_mut_children_with(self);
        if let Expr::Member(MemberExpr { span, obj, prop }) = node
            && is_super(obj)
        {
            let prop = match take(prop) {
                MemberProp::Ident(name) => name.into(),
                key => key.computed().map(SuperProp::from).unwrap_or_default(),
            };
            *node = SuperPropExpr { span: *span, obj: Super { span: obj.span() }, prop }.into();
        }
    }

    fn visit_mut_pat(&mut self, node: &mut Pat) {
        node.visit_mut_children_with(self);
        if let Some(name) = node.as_mut_expr().and_then(|target| target.as_mut_ident()) {
            *node = take(name).into();
        }
    }

    fn visit_mut_assign_target(&mut self, node: &mut AssignTarget) {
        node.visit_mut_children_with(self);
        *node = take(target_of_mut(node)).try_into().unwrap_or_default();
    }

    fn visit_mut_for_head(&mut self, node: &mut ForHead) {
        node.visit_mut_children_with(self);
        if let Some(using) = node.as_mut_var_decl().and_then(|it| as_using(it)) {
            *node = using.into();
        }
    }

    fn visit_mut_decl(&mut self, node: &mut Decl) {
        node.visit_mut_children_with(self);
        if let Some(using) = node.as_mut_var().and_then(|it| as_using(it)) {
            *node = using.into();
        }
    }

    fn visit_mut_prop(&mut self, node: &mut Prop) {
        if let Prop::KeyValue(KeyValueProp { key, value }) = node
            && let Expr::Ident(name) = &mut **value
            && is_shorthand(key, name)
        {
            *node = Prop::Shorthand(take(name));
        }
        node.visit_mut_children_with(self);
    }

    fn visit_mut_object_pat_prop(&mut self, node: &mut ObjectPatProp) {
        node.visit_mut_children_with(self);
        let ObjectPatProp::KeyValue(KeyValuePatProp { key, value }) = node else { return };
        let span = value.span();
        let (target, default) = match &mut **value {
            Pat::Assign(AssignPat { left, right, .. }) => (&mut **left, Some(right)),
            target => (target, None),
        };
        if let Some(name) = target.as_mut_ident().filter(|name| is_shorthand(key, name)) {
            *node = AssignPatProp { span, key: take(name), value: default.map(take) }.into();
        }
    }

    fn visit_mut_ts_module_block(&mut self, node: &mut TsModuleBlock) {
        let body = node.body.pop().and_then(|only| only.stmt()?.block()).unwrap_or_default();
        node.body = body.stmts.into_iter().map(|statement| self.item(statement)).collect();
    }
}

/// Written out, a key has a position of its own.
fn is_shorthand(key: &PropName, name: &Ident) -> bool {
    !name.sym.is_empty() && *key == shorthand_key(name)
}

fn as_using(node: &mut VarDecl) -> Option<Box<UsingDecl>> {
    let keyword = Some(Keyword::of(node)).filter(|keyword| keyword.is_using())?;
    Some(
        UsingDecl {
            span: node.span,
            is_await: keyword == Keyword::AwaitUsing,
            decls: take(&mut node.decls),
        }
        .into(),
    )
}
