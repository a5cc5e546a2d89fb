//! Puts a program in the form that `syntax::canonical` describes.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::imports::exported_variables;
use crate::syntax::binding::{Binding, Bindings, Imported, Kind, Var};
use crate::syntax::build as b;
use crate::syntax::canonical::{Export, Keyword, UNNAMED, as_target, shorthand_key, super_object};
use crate::syntax::declarations::make_assigning;

pub struct Canonical {
    pub statements: Vec<Stmt>,
    /// Each has its name and its context, and knows whether it is imported or exported.
    pub bindings: Bindings<'static>,
    /// The names of properties.
    pub keys: FxHashSet<Atom>,
    /// The items that `Export::Other` stands for.
    pub set_aside: Vec<ModuleDecl>,
}

pub fn canonical(items: Vec<ModuleItem>, macros: FxHashMap<Id, Imported>) -> Canonical {
    let mut folder = Folder {
        vars: FxHashMap::default(),
        bindings: Bindings::new(),
        keys: FxHashSet::default(),
        set_aside: Vec::new(),
    };
    for (id, imported) in macros {
        let var = folder.var(id);
        (folder.bindings[var].kind, folder.bindings[var].imported) = (Kind::Import, Some(imported));
    }
    let statements = folder.statements(items);
    let Folder { bindings, keys, set_aside, .. } = folder;
    Canonical { statements, bindings, keys, set_aside }
}

struct Folder {
    vars: FxHashMap<Id, Var>,
    bindings: Bindings<'static>,
    keys: FxHashSet<Atom>,
    set_aside: Vec<ModuleDecl>,
}

impl Folder {
    fn var(&mut self, id: Id) -> Var {
        *self.vars.entry(id).or_insert_with_key(|(name, context)| {
            self.bindings.add(Binding {
                name: name.clone(),
                context: *context,
                ..Binding::default()
            })
        })
    }

    fn statements(&mut self, items: Vec<ModuleItem>) -> Vec<Stmt> {
        let statement = |mut item: ModuleItem| {
            item.visit_mut_with(self);
            match item {
                ModuleItem::ModuleDecl(node) => self.export(node),
                _ => item.stmt().unwrap_or_default(),
            }
        };
        items.into_iter().map(statement).collect()
    }

    fn export(&mut self, node: ModuleDecl) -> Stmt {
        let span = node.span();
        let value = |arg| Stmt::Throw(ThrowStmt { span: DUMMY_SP, arg });
        let (export, body) = match node {
            ModuleDecl::ExportDecl(node) => (Export::Named, node.decl.into()),
            ModuleDecl::ExportDefaultExpr(node) => (Export::Default, value(node.expr)),
            ModuleDecl::TsExportAssignment(node) => (Export::Assigned, value(node.expr)),
            ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                decl: DefaultDecl::Fn(node),
                ..
            }) => {
                let (ident, function) = (self.default_name(node.ident), node.function);
                (Export::Default, FnDecl { ident, declare: false, function }.into())
            }
            ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                decl: DefaultDecl::Class(node),
                ..
            }) => {
                let (ident, class) = (self.default_name(node.ident), node.class);
                (Export::Default, ClassDecl { ident, declare: false, class }.into())
            }
            other => (Export::Other, self.put_aside(other)),
        };
        export.around(span, body)
    }

    fn default_name(&mut self, name: Option<Ident>) -> Ident {
        name.unwrap_or_else(|| {
            let var = self.bindings.add(Binding { name: UNNAMED.into(), ..Binding::default() });
            Ident::new(UNNAMED.into(), DUMMY_SP, var.context())
        })
    }

    fn put_aside(&mut self, node: ModuleDecl) -> Stmt {
        match &node {
            ModuleDecl::Import(import) => {
                for specifier in &import.specifiers {
                    self.bindings[Var::of(specifier.local())].kind = Kind::Import;
                }
            }
            ModuleDecl::TsImportEquals(alias) => self.bindings[Var::of(&alias.id)].kind = Kind::Let,
            // Exporting a name does not read it, so this is no use above its declaration.
            ModuleDecl::ExportNamed(export) => {
                for (name, _) in exported_variables(export) {
                    self.bindings[Var::of(name)].exposed = true;
                }
            }
            _ => {}
        }
        let number = BytePos(self.set_aside.len() as u32);
        self.set_aside.push(node);
        EmptyStmt { span: Span::new(number, number) }.into()
    }
}

impl VisitMut for Folder {
    skip_types_mut!();

    fn visit_mut_ident(&mut self, name: &mut Ident) {
        name.ctxt = self.var(name.to_id()).context();
    }

    fn visit_mut_ident_name(&mut self, name: &mut IdentName) {
        self.keys.insert(name.sym.clone());
    }

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        while let Some(inner) = wrapped(node) {
            *node = take(inner);
        }
        if let Expr::SuperProp(SuperPropExpr { span, obj, prop }) = node {
            let prop = match take(prop) {
                SuperProp::Ident(name) => name.into(),
                key => key.computed().map(MemberProp::from).unwrap_or_default(),
            };
            *node = MemberExpr { span: *span, obj: super_object(obj.span).into(), prop }.into();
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

    fn visit_mut_assign_target(&mut self, node: &mut AssignTarget) {
        let mut pattern = match take(node) {
            AssignTarget::Simple(target) => Pat::Expr(target.into()),
            other => other.pat().map(Pat::from).unwrap_or_default(),
        };
        pattern.visit_mut_with(self);
        make_assigning(&mut pattern);
        *node = as_target(pattern);
    }

    fn visit_mut_for_head(&mut self, node: &mut ForHead) {
        node.visit_mut_children_with(self);
        match node {
            ForHead::Pat(pattern) => make_assigning(pattern),
            ForHead::UsingDecl(using) => *node = variables(using).into(),
            _ => {}
        }
    }

    fn visit_mut_decl(&mut self, node: &mut Decl) {
        node.visit_mut_children_with(self);
        if let Decl::Using(using) = node {
            *node = variables(using).into();
        }
    }

    fn visit_mut_prop(&mut self, node: &mut Prop) {
        if let Prop::Shorthand(name) = node {
            *node = KeyValueProp { key: shorthand_key(name), value: take(name).into() }.into();
        }
        node.visit_mut_children_with(self);
    }

    fn visit_mut_object_pat_prop(&mut self, node: &mut ObjectPatProp) {
        if let ObjectPatProp::Assign(AssignPatProp { span, key: name, value }) = node {
            let key = shorthand_key(name);
            let left = Box::new(Pat::Ident(take(name)));
            let value = match value.take() {
                Some(right) => AssignPat { span: *span, left, right }.into(),
                None => left,
            };
            *node = KeyValuePatProp { key, value }.into();
        }
        node.visit_mut_children_with(self);
    }

    fn visit_mut_ts_module_block(&mut self, node: &mut TsModuleBlock) {
        node.body = vec![b::block(self.statements(take(&mut node.body))).into()];
    }
}

fn variables(using: &mut UsingDecl) -> Box<VarDecl> {
    let keyword = if using.is_await { Keyword::AwaitUsing } else { Keyword::Using };
    keyword.declare(using.span, take(&mut using.decls))
}

/// Parentheses, `as`, `satisfies` and `!` mean nothing at run time. SWC puts back the parentheses that
/// printing needs.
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
