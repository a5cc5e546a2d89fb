//! Which of the recorder's rules each kind of node calls for.

use std::mem::replace;

use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::{Recorder, Timing};
use crate::find::imports::exported_variables;
use crate::syntax::binding::Kind;
use crate::syntax::declarations::{declared_by, lexical_identifiers, lexical_names};
use crate::syntax::walk::{is_type_declaration, target_pattern, variable_of_tag};

impl Visit for Recorder {
    skip_types!();

    fn visit_ident(&mut self, node: &Ident) {
        self.names.insert(node.sym.clone());
    }

    /// An expression whose value may go anywhere.
    fn visit_expr(&mut self, node: &Expr) {
        match node {
            Expr::Ident(name) => self.mention(name).escapes = true,
            Expr::Call(CallExpr { span, callee: Callee::Expr(callee), args, .. }) => {
                self.call(*span, callee, args)
            }
            Expr::TaggedTpl(template) => {
                self.call(template.span, &template.tag, &[]);
                template.tpl.visit_with(self);
            }
            Expr::Unary(unary) => {
                if unary.op == UnaryOp::Delete {
                    self.deletion(&unary.arg);
                }
                self.inspect(&unary.arg);
            }
            Expr::Update(update) => self.write(&update.arg),
            Expr::Arrow(arrow) => self.arrow(arrow, Timing::Later),
            Expr::Fn(FnExpr { ident: Some(name), function }) => {
                self.block(|inner| inner.declare(name, Kind::Function));
                function.visit_with(self);
            }
            Expr::Class(ClassExpr { ident: Some(name), class }) => {
                self.block(|inner| inner.declare(name, Kind::Let));
                class.visit_with(self);
            }
            _ => node.visit_children_with(self),
        }
    }

    fn visit_opt_call(&mut self, node: &OptCall) {
        self.call(node.span, &node.callee, &node.args);
    }

    fn visit_member_expr(&mut self, node: &MemberExpr) {
        self.inspect(&node.obj);
        node.prop.visit_with(self);
    }

    fn visit_expr_or_spread(&mut self, node: &ExprOrSpread) {
        if node.spread.is_some() { self.inspect(&node.expr) } else { node.expr.visit_with(self) }
    }

    fn visit_prop_or_spread(&mut self, node: &PropOrSpread) {
        if let Some(spread) = node.as_spread() {
            self.inspect(&spread.expr);
        } else if let Some(name) = node.as_prop().and_then(|entry| entry.as_shorthand()) {
            self.mention(name).escapes = true;
        } else {
            node.visit_children_with(self);
        }
    }

    fn visit_jsx_element_name(&mut self, node: &JSXElementName) {
        if let Some(name) = variable_of_tag(node) {
            let binding = self.mention(name);
            (binding.escapes, binding.names_tag) = (true, true);
        }
    }

    fn visit_assign_target(&mut self, node: &AssignTarget) {
        self.pattern(&target_pattern(node.clone()), None);
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        match node {
            Stmt::Decl(_) | Stmt::Expr(_) => node.visit_children_with(self),
            Stmt::ForIn(ForInStmt { left, right, body, .. })
            | Stmt::ForOf(ForOfStmt { left, right, body, .. }) => {
                self.inspect(right);
                self.block(|inner| {
                    match left {
                        ForHead::Pat(target) => inner.pattern(target, None),
                        _ => left.visit_with(inner),
                    }
                    body.visit_with(inner);
                });
            }
            _ => self.block(|inner| node.visit_children_with(inner)),
        }
    }

    fn visit_with_stmt(&mut self, node: &WithStmt) {
        self.hide_scope(node.span, "with");
        node.visit_children_with(self);
    }

    fn visit_switch_case(&mut self, node: &SwitchCase) {
        // Control can jump past a declaration, into a later case.
        for name in lexical_identifiers(&node.cons) {
            self.bindings.entry(name).maybe_used_early = true;
        }
        node.visit_children_with(self);
    }

    fn visit_catch_clause(&mut self, node: &CatchClause) {
        node.param.iter().for_each(|param| self.pattern(param, Some(Kind::Let)));
        node.body.visit_with(self);
    }

    fn visit_decl(&mut self, node: &Decl) {
        match node {
            _ if is_type_declaration(node) => return,
            Decl::Fn(FnDecl { ident, function, .. }) => {
                self.declare(ident, Kind::Function);
                return self.function(function, Timing::Hoisted);
            }
            Decl::Class(class) => self.declare(&class.ident, Kind::Let),
            Decl::TsEnum(enumeration) => self.declare(&enumeration.id, Kind::Let),
            Decl::TsModule(module) => {
                module.id.as_ident().into_iter().for_each(|name| self.declare(name, Kind::Let))
            }
            _ => {}
        }
        node.visit_children_with(self);
    }

    fn visit_var_decl(&mut self, node: &VarDecl) {
        let kind = match node.kind {
            VarDeclKind::Const => Kind::Const,
            VarDeclKind::Let => Kind::Let,
            _ => Kind::Var,
        };
        self.declarators(&node.decls, kind);
    }

    fn visit_using_decl(&mut self, node: &UsingDecl) {
        self.declarators(&node.decls, Kind::Const);
    }

    fn visit_function(&mut self, node: &Function) {
        self.function(node, Timing::Later);
    }

    fn visit_class_member(&mut self, node: &ClassMember) {
        match node {
            ClassMember::Constructor(constructor) => {
                let params: Vec<_> = constructor.params.iter().map(constructor_parameter).collect();
                self.callable(
                    &params.iter().collect::<Vec<_>>(),
                    constructor.body.as_ref(),
                    Timing::Later,
                );
            }
            ClassMember::ClassProp(field) => {
                field.decorators.visit_with(self);
                field.key.visit_with(self);
                self.inside(Timing::Later, |inner| field.value.visit_with(inner));
            }
            ClassMember::StaticBlock(_)
            | ClassMember::PrivateProp(_)
            | ClassMember::AutoAccessor(_) => {
                self.inside(Timing::Later, |inner| node.visit_children_with(inner));
            }
            _ => node.visit_children_with(self),
        }
    }

    fn visit_ts_module_block(&mut self, node: &TsModuleBlock) {
        let outer = replace(&mut self.in_namespace, true);
        node.visit_children_with(self);
        self.in_namespace = outer;
        // Here `export const x` makes no variable: each `x` is compiled to a property.
        let exports = node.body.iter().filter_map(|item| item.as_module_decl()?.as_export_decl());
        for variables in exports.filter_map(|export| export.decl.as_var()) {
            for name in declared_by(&variables.decls) {
                self.declare_property(name);
            }
        }
    }

    /// The `B` of `namespace A.B {}`.
    fn visit_ts_namespace_decl(&mut self, node: &TsNamespaceDecl) {
        self.declare_property(&node.id);
        node.body.visit_with(self);
    }

    fn visit_module_decl(&mut self, node: &ModuleDecl) {
        match node {
            ModuleDecl::Import(import) => {
                import
                    .specifiers
                    .iter()
                    .for_each(|specifier| self.declare(specifier.local(), Kind::Import));
            }
            ModuleDecl::TsImportEquals(alias) => self.declare(&alias.id, Kind::Let),
            ModuleDecl::ExportDecl(export) => {
                lexical_names(&export.decl)
                    .into_iter()
                    .for_each(|name| self.bindings.entry(name).escapes = true);
            }
            ModuleDecl::ExportNamed(export) => {
                // Exporting a name does not read it, so this is no use above its declaration.
                exported_variables(export)
                    .for_each(|(name, _)| self.bindings.entry(name).escapes = true);
            }
            _ => {}
        }
        node.visit_children_with(self);
    }

    fn visit_default_decl(&mut self, node: &DefaultDecl) {
        match node {
            DefaultDecl::Fn(FnExpr { ident, function }) => {
                ident
                    .iter()
                    .filter(|_| function.body.is_some())
                    .for_each(|name| self.declare(name, Kind::Function));
                self.function(function, Timing::Hoisted);
            }
            DefaultDecl::Class(ClassExpr { ident, class }) => {
                ident.iter().for_each(|name| self.declare(name, Kind::Let));
                class.visit_with(self);
            }
            _ => {}
        }
    }
}

fn constructor_parameter(node: &ParamOrTsParamProp) -> Pat {
    match node.as_ts_param_prop().map(|property| &property.param) {
        Some(TsParamPropParam::Ident(name)) => name.clone().into(),
        Some(TsParamPropParam::Assign(default)) => default.clone().into(),
        _ => node.as_param().map(|param| param.pat.clone()).unwrap_or_default(),
    }
}
