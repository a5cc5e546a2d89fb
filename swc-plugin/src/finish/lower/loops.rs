use std::mem::{replace, take};

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::statements::Lowering;
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::declarations::{declared_by, find_mention, vars};
use crate::syntax::tree::{Node, NodeMut};
use crate::syntax::walk::{loop_pattern, substatements_mut};

impl Lowering<'_, '_> {
    /// What runs at each pass cannot go in front of the loop, so it moves into the body.
    pub fn lower_loop(&mut self, mut node: Stmt, out: &mut Vec<Stmt>) {
        substatements_mut(&mut node).into_iter().for_each(|body| self.single(body));
        let (span, tests_last) = (node.span(), node.is_do_while());
        let (init, mut test, mut update, body) = match &mut node {
            Stmt::For(ForStmt { init, test, update, body, .. }) => {
                (init, test.as_mut(), update.as_mut(), body)
            }
            Stmt::While(WhileStmt { test, body, .. })
            | Stmt::DoWhile(DoWhileStmt { test, body, .. }) => (&mut None, Some(test), None, body),
            Stmt::ForIn(ForInStmt { left, right, body, .. })
            | Stmt::ForOf(ForOfStmt { left, right, body, .. }) => {
                self.value(right, out, false);
                self.pattern(left, body);
                return out.push(node);
            }
            _ => unreachable!("this is a loop"),
        };
        init.iter_mut().for_each(|init| self.start(init, out));
        let mut leave = test.as_mut().map(|test| self.repeated(test)).unwrap_or_default();
        let mut step = update.as_mut().map(|update| self.repeated(update)).unwrap_or_default();
        if leave.is_empty() && step.is_empty() {
            return out.push(node);
        }

        leave.extend(test.map(|test| b::if_then(b::not(*take(test)), b::break_to(None))));
        let mut update = update.map(take);
        step.extend(update.take_if(|_| !step.is_empty()).map(|update| b::statement(*update)));
        let (between, before) = if tests_last { (leave, Vec::new()) } else { (step, leave) };
        let mut statements = Vec::new();
        if !between.is_empty() {
            let again = self.x.bindings.assigned_temporary("again");
            out.push(b::define(Keyword::Let, again, false.into()));
            statements = vec![
                b::if_then(b::variable(again), b::block(between)),
                b::store(again, true.into()),
            ];
        }
        statements.extend(before.into_iter().chain([*take(body)]));
        out.push(
            ForStmt {
                span,
                init: init.take(),
                test: None,
                update,
                body: b::block(statements).into(),
            }
            .into(),
        );
    }

    /// Statements in front of the loop would not see its variables, so only the first can have any.
    fn start(&mut self, init: &mut VarDeclOrExpr, out: &mut Vec<Stmt>) {
        if let VarDeclOrExpr::VarDecl(declaration) = init {
            let own = vars(declared_by(&declaration.decls))
                .filter(|_| declaration.kind != VarDeclKind::Var)
                .collect();
            if let Some(first) = &mut declaration.decls[0].init
                && find_mention([Node::Expr(first)], &own).is_none()
            {
                self.value(first, out, false);
            }
            self.in_place(NodeMut::Declaration(declaration));
        } else if let VarDeclOrExpr::Expr(code) = init {
            self.value(code, out, false);
        }
    }

    /// Gives the statements that have to run before `code`, each time.
    fn repeated(&mut self, code: &mut Expr) -> Vec<Stmt> {
        let mut statements = Vec::new();
        let variables = self.collecting(|lowering| lowering.value(code, &mut statements, true));
        // A closure has to keep the variables of its own pass.
        if !statements.is_empty()
            || Node::Expr(code).contains(&mut |node| matches!(node, Node::Function(_)))
        {
            statements.splice(..0, variables.into_iter().map(b::reserve));
        } else if let Some(outer) = &mut self.variables {
            outer.extend(variables);
        }
        statements
    }

    fn pattern(&mut self, left: &mut ForHead, body: &mut Stmt) {
        let variables = self.collecting(|lowering| match left {
            ForHead::VarDecl(declaration) => lowering.in_place(NodeMut::Declaration(declaration)),
            _ => left
                .as_mut_pat()
                .into_iter()
                .for_each(|pattern| lowering.in_place(NodeMut::Pat(pattern))),
        });
        if variables.is_empty() {
            return;
        }
        let item = self.x.bindings.temporary("item");
        let head = replace(left, b::declaration(Keyword::Const, b::pattern(item), None).into());
        let bind = match loop_pattern(&head) {
            (Some(declaration), pattern) => {
                b::declare(Keyword::of(declaration), pattern.clone(), b::variable(item))
            }
            (None, pattern) => b::statement(b::assign(pattern.clone(), b::variable(item))),
        };
        *body = b::block(variables.into_iter().map(b::reserve).chain([bind, take(body)]).collect());
    }
}
