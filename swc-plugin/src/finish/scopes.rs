use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{Mark, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::syntax::declarations::{
    bound_identifiers, declared_by, hoisted_identifiers, lexical_identifiers, own_declaration,
};

/// SWC tells variables apart by their marks, not by their scopes. Unless each copy of a declaration
/// gets a mark of its own, the copies share one `var` at target ES5, and a minifier confuses them.
pub struct Rescoper {
    strict: bool,
    declared: FxHashSet<Id>,
    current: FxHashMap<Id, SyntaxContext>,
}

impl Rescoper {
    /// `taken` are declared for the whole file, and perhaps again in some functions.
    pub fn new<'a>(strict: bool, taken: impl IntoIterator<Item = &'a Ident>) -> Self {
        Self { strict, declared: ids(taken), current: FxHashMap::default() }
    }

    pub fn separate_copies(&mut self, mut item: ModuleItem) -> ModuleItem {
        item.visit_mut_with(self);
        item
    }

    /// Visits the children of `node`, a scope that declares `names`.
    fn scope(&mut self, names: FxHashSet<Id>, node: &mut impl VisitMutWith<Self>) {
        // Earlier passes, such as the one for decorators, declare names that differ only in their marks.
        let mut fresh = FxHashMap::default();
        let mut hidden = Vec::new();
        for name in names {
            if !self.declared.insert(name.clone()) {
                let context = *fresh
                    .entry(name.1)
                    .or_insert_with(|| SyntaxContext::empty().apply_mark(Mark::new()));
                hidden.push((self.current.insert(name.clone(), context), name));
            }
        }
        node.visit_mut_children_with(self);
        for (outer, name) in hidden {
            match outer {
                Some(context) => self.current.insert(name, context),
                None => self.current.remove(&name),
            };
        }
    }

    /// In sloppy code a function in a block is also a `var`, which its copies do share.
    fn block_names<'a>(&self, statements: impl IntoIterator<Item = &'a Stmt>) -> FxHashSet<Id> {
        let is_own =
            |statement: &&Stmt| self.strict || !statement.as_decl().is_some_and(Decl::is_fn_decl);
        ids(lexical_identifiers(statements.into_iter().filter(is_own)))
    }
}

fn ids<'a>(names: impl IntoIterator<Item = &'a Ident>) -> FxHashSet<Id> {
    names.into_iter().map(Ident::to_id).collect()
}

fn function_names<'a>(
    params: impl IntoIterator<Item = &'a Pat>,
    body: Option<&'a FunctionBody>,
) -> FxHashSet<Id> {
    let statements = body.map_or(&[][..], |body| &body.stmts);
    ids(params
        .into_iter()
        .flat_map(bound_identifiers)
        .chain(hoisted_identifiers(statements))
        .chain(lexical_identifiers(statements)))
}

impl VisitMut for Rescoper {
    skip_types_mut!();

    fn visit_mut_ident(&mut self, name: &mut Ident) {
        if !self.current.is_empty() {
            name.ctxt = self.current.get(&name.to_id()).copied().unwrap_or(name.ctxt);
        }
    }

    fn visit_mut_function(&mut self, node: &mut Function) {
        self.scope(
            function_names(node.params.iter().map(|param| &param.pat), node.body.as_ref()),
            node,
        );
    }

    fn visit_mut_arrow_expr(&mut self, node: &mut ArrowExpr) {
        self.scope(function_names(&node.params, node.body.as_function_body()), node);
    }

    fn visit_mut_constructor(&mut self, node: &mut Constructor) {
        let params = node.params.iter().filter_map(|param| Some(&param.as_param()?.pat));
        self.scope(function_names(params, node.body.as_ref()), node);
    }

    fn visit_mut_fn_expr(&mut self, node: &mut FnExpr) {
        self.scope(ids(&node.ident), node);
    }

    fn visit_mut_class_expr(&mut self, node: &mut ClassExpr) {
        self.scope(ids(&node.ident), node);
    }

    fn visit_mut_static_block(&mut self, node: &mut StaticBlock) {
        self.scope(ids(hoisted_identifiers(&node.body.stmts)), node);
    }

    fn visit_mut_block_stmt(&mut self, node: &mut BlockStmt) {
        self.scope(self.block_names(&node.stmts), node);
    }

    fn visit_mut_switch_cases(&mut self, cases: &mut Vec<SwitchCase>) {
        self.scope(self.block_names(cases.iter().flat_map(|case| &case.cons)), cases);
    }

    fn visit_mut_catch_clause(&mut self, node: &mut CatchClause) {
        self.scope(ids(node.param.iter().flat_map(bound_identifiers)), node);
    }

    fn visit_mut_stmt(&mut self, node: &mut Stmt) {
        let head =
            own_declaration(node).filter(|head| !node.is_decl() && head.kind != VarDeclKind::Var);
        self.scope(ids(head.iter().flat_map(|head| declared_by(&head.decls))), node);
    }
}
