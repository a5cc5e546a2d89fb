use std::mem::take;

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

use super::dispatch::Block;
use super::expansion::Expansion;
use super::expressions::arguments_of;
use super::jumps::{ends_in_jump, keep_vars};
use crate::errors::Result;
use crate::syntax::binding::Macro;
use crate::syntax::build as b;
use crate::syntax::declarations::{
    find_mention, lexical_identifiers, without_superseded_functions,
};
use crate::syntax::produced::is_produced;
use crate::syntax::walk::is_type_statement;

/// Whose statements a list holds. When those of a `Function` end, the function does.
#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    Function,
    Block,
    Case,
}

pub fn with_labels(labels: &[Ident], statements: Vec<Stmt>) -> Vec<Stmt> {
    if labels.is_empty() {
        return statements;
    }
    vec![labels.iter().rfold(b::single(statements), |body, label| b::labelled(label.clone(), body))]
}

impl Expansion {
    /// What `item` becomes, and then the functions that were lifted out of it.
    pub fn expand_top_level(&mut self, item: ModuleItem) -> Result<Vec<ModuleItem>> {
        let items = self.attempt(|x| x.expand_item(item));
        self.no_refusal()?;
        Ok(items
            .into_iter()
            .flatten()
            .chain(take(&mut self.lifted).into_iter().map(ModuleItem::Stmt))
            .collect())
    }

    pub fn expand_item(&mut self, mut item: ModuleItem) -> Result<Vec<ModuleItem>> {
        if let ModuleItem::Stmt(statement) = item {
            return Ok(self
                .expand_statement(statement)?
                .into_iter()
                .map(ModuleItem::Stmt)
                .collect());
        }
        let ((), temporaries) = self.collect_temporaries(|x| x.expand_children(&mut item))?;
        Ok(self
            .declare_temporaries(Vec::new(), temporaries)
            .into_iter()
            .map(ModuleItem::Stmt)
            .chain([item])
            .collect())
    }

    pub fn expand_statements(&mut self, nodes: Vec<Stmt>, holder: Holder) -> Result<Vec<Stmt>> {
        let owns_scope = holder != Holder::Case;
        if owns_scope {
            self.announce_constants(nodes.iter().filter_map(Stmt::as_decl));
        }
        let mut list = Vec::new();
        let mut rest = nodes.into_iter();
        while let Some(mut node) = rest.next() {
            if owns_scope
                && let Stmt::Expr(ExprStmt { expr, .. }) = &mut node
                && let Some((call, _)) = self.bindings.as_call_of(Macro::Typle, expr)
            {
                let rest = without_superseded_functions(rest.as_slice());
                let block = Block { before: &list, rest: &rest, holder };
                let dispatch = self.with_temporaries(|x| {
                    x.expand_dispatch(call, arguments_of(*expr.take()), &block)
                })?;
                list.extend(dispatch);
                break;
            }
            let jumped = ends_in_jump(std::slice::from_ref(&node));
            let expanded = self.expand_statement(node)?;
            // A static branch has left the block, so the rest is as dead as the other branch.
            if owns_scope
                && !jumped
                && ends_in_jump(&expanded)
                && find_mention(list.iter().chain(&expanded), &lexical_identifiers(rest.as_slice()))
                    .is_none()
            {
                list.extend(keep_vars(rest.as_slice()).into_iter().chain(expanded));
                break;
            }
            list.extend(expanded);
        }
        Ok(list)
    }

    pub fn expand_statement(&mut self, node: Stmt) -> Result<Vec<Stmt>> {
        if is_type_statement(&node) {
            return Ok(vec![node]);
        }
        self.with_temporaries(|x| x.expand_labelled(node, Vec::new()))
    }

    /// The statements of a branch or the body of a loop, without its braces.
    pub fn expand_body(&mut self, node: Stmt) -> Result<Vec<Stmt>> {
        match node {
            Stmt::Block(block) => self.expand_statements(block.stmts, Holder::Block),
            _ => self.expand_statement(node),
        }
    }

    /// The labels stay with a loop, as `continue` needs, while its temporaries go above them.
    fn expand_labelled(&mut self, node: Stmt, mut labels: Vec<Ident>) -> Result<Vec<Stmt>> {
        self.budget.spend(1)?;
        match node {
            Stmt::Labeled(labelled) => {
                labels.push(labelled.label);
                self.expand_labelled(*labelled.body, labels)
            }
            Stmt::For(_) | Stmt::ForOf(_) => self.expand_loop(node, &labels),
            _ => Ok(with_labels(&labels, self.expand_unlabelled(node)?)),
        }
    }

    fn expand_unlabelled(&mut self, mut node: Stmt) -> Result<Vec<Stmt>> {
        match node {
            Stmt::If(branch) => return self.expand_if(branch),
            Stmt::Switch(switch) => return self.expand_switch(switch),
            Stmt::Block(ref mut block) => {
                block.stmts = self.expand_statements(take(&mut block.stmts), Holder::Block)?
            }
            _ => self.expand_children(&mut node)?,
        }
        let leading = match &mut node {
            Stmt::Expr(ExprStmt { expr, .. }) if is_produced(expr) => {
                return Ok(self.statements_for(vec![*expr.take()]));
            }
            Stmt::Return(ReturnStmt { arg, .. }) => arg.as_mut(),
            Stmt::Decl(Decl::Var(variables)) if variables.decls.is_empty() => return Ok(Vec::new()),
            Stmt::Decl(Decl::Var(variables)) => variables.decls[0].init.as_mut(),
            Stmt::Decl(Decl::Using(resources)) => {
                resources.decls.first_mut().and_then(|first| first.init.as_mut())
            }
            _ => None,
        };
        let mut statements = Vec::new();
        if let Some(value) = leading {
            **value = self.statements_before(*value.take(), &mut statements);
        }
        statements.push(node);
        Ok(statements)
    }
}
