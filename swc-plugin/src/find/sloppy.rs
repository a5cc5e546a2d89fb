use std::mem::replace;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::errors::{Code, Refusal, Result};
use crate::syntax::declarations::directives;
use crate::syntax::surroundings::Surroundings;

/// Refuses the two things in sloppy code that change their meaning when blocks are moved or dropped:
/// a function in a block that is used outside it, and a "use strict" too late to be a directive.
pub fn refuse_sloppy_code(items: &[ModuleItem], with_macros: &[bool]) -> Result {
    let mut search = Search { uses: Surroundings::of(items).mentions, found: None };
    for (item, has_macros) in items.iter().zip(with_macros) {
        if *has_macros {
            item.visit_with(&mut search);
        } else if let Some(statement) = item.as_stmt() {
            search.late_directive(statement);
        }
    }
    search.found.map_or(Ok(()), |span| Err(Refusal::new(Code::SloppyMode, span)))
}

struct Search {
    /// Of variables, in the body that holds what is hoisted here.
    uses: Vec<Ident>,
    found: Option<Span>,
}

impl Search {
    fn hoisting<'a>(&mut self, block: impl IntoIterator<Item = &'a Stmt> + Clone) {
        let functions = block.clone().into_iter().filter_map(|node| node.as_decl()?.as_fn_decl());
        for FnDecl { ident, .. } in functions {
            let count = |uses: &[Ident]| uses.iter().filter(|name| name.sym == ident.sym).count();
            if count(&self.uses) > count(&Surroundings::of(block.clone()).mentions) {
                self.found.get_or_insert(ident.span);
            }
        }
    }

    fn late_directive(&mut self, node: &Stmt) {
        if let Some(statement) = node.as_expr()
            && directives([node]).eq(["use strict"])
        {
            self.found.get_or_insert(statement.expr.span());
        }
    }
}

impl Visit for Search {
    skip_types!();

    fn visit_class(&mut self, _: &Class) {}

    fn visit_function_body(&mut self, node: &FunctionBody) {
        if directives(&node.stmts).all(|text| text != "use strict") {
            let outer = replace(&mut self.uses, Surroundings::of(&node.stmts).mentions);
            node.visit_children_with(self);
            self.uses = outer;
        }
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        self.late_directive(node);
        if let Stmt::Switch(switch) = node {
            self.hoisting(switch.cases.iter().flat_map(|case| &case.cons));
        } else if let Stmt::If(branch) = node {
            self.hoisting([&*branch.cons]);
            self.hoisting(branch.alt.as_deref());
        }
        node.visit_children_with(self);
    }

    fn visit_block_stmt(&mut self, node: &BlockStmt) {
        self.hoisting(&node.stmts);
        node.visit_children_with(self);
    }
}
