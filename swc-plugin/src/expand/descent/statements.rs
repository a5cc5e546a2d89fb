use std::slice::from_ref;

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::destructuring::Target;
use crate::errors::Result;
use crate::expand::dispatch::dispatch::Block;
use crate::expand::emit::jumps::ends_in_jump;
use crate::expand::expansion::Expansion;
use crate::expand::place::{Enclosing, Place};
use crate::find::ordinary::is_reactive;
use crate::known::counters::Counting;
use crate::syntax::annotations::span_of_statement;
use crate::syntax::binding::{Macro, Var};
use crate::syntax::build as b;
use crate::syntax::canonical::{Export, takes_apart, target_of};
use crate::syntax::declarations::{
    as_function, as_variables, find_use_of_declarations, lexical_identifiers, vars,
    without_superseded_functions,
};
use crate::syntax::produced::into_unmarked;
use crate::syntax::tree::{Callable, Node, NodeMut};
use crate::syntax::walk::{is_loop, is_type_statement};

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

type Write<'a, 's> = &'a mut dyn FnMut(&mut Expansion<'s>) -> Result<Vec<Stmt>>;

impl<'s> Expansion<'s> {
    pub fn expand_statements(&mut self, nodes: &[&'s Stmt], holder: Holder) -> Result<Vec<Stmt>> {
        match holder {
            Holder::Case => self.expand_list(nodes, holder),
            _ => self.expand_block(nodes, &mut |x| x.expand_list(nodes, holder)),
        }
    }

    /// Runs `write` in the scope that `nodes` make.
    pub fn expand_block(&mut self, nodes: &[&'s Stmt], write: Write<'_, 's>) -> Result<Vec<Stmt>> {
        let lifted = self.lifted.len();
        let attempt = |x: &mut Self| {
            x.lifted.truncate(lifted);
            x.announce_constants(nodes);
            let start = x.definitions.len();
            let mut statements = write(x)?;
            if let Some(completion) = x.complete_used(start, Node::List(&statements))? {
                completion.finish(x, [NodeMut::List(&mut statements)]);
            }
            Ok(statements)
        };
        let mut counters: Vec<_> = vars(lexical_identifiers(nodes.iter().copied()))
            .filter(|&var| self.bindings[var].is_counter)
            .collect();
        for counter in &mut counters {
            *counter = self.place.scope.resolve(*counter, &mut self.bindings);
        }
        let place = Place { has_block: true, ..self.place.clone() };
        self.within(place, |x| x.declaring(&counters, attempt))
    }

    fn expand_list(&mut self, nodes: &[&'s Stmt], holder: Holder) -> Result<Vec<Stmt>> {
        let owns_scope = holder != Holder::Case;
        let mut list = Vec::new();
        for (i, &node) in nodes.iter().enumerate() {
            if owns_scope
                && let Some(call) =
                    node.as_expr().and_then(|it| self.bindings.as_call_of(Macro::Typle, &it.expr))
            {
                let rest = without_superseded_functions(&nodes[i + 1..]);
                let dispatch = self.expand_dispatch(
                    call,
                    &Block { above: &nodes[..i], before: &list, rest: &rest, holder },
                )?;
                list.extend(dispatch);
                break;
            }
            let expanded = self.expand_statement(node)?;
            // A static branch has left the block, so the rest is as dead as the other branch.
            if owns_scope
                && ends_in_jump(&expanded)
                && !ends_in_jump(from_ref(node))
                && let Some(kept) = self.kept_of_dead(&nodes[..=i], &nodes[i + 1..])?
            {
                list.extend(kept.into_iter().chain(expanded));
                break;
            }
            list.extend(expanded);
        }
        Ok(list)
    }

    /// What the `dead` statements declare for those above, unless that takes more than their functions.
    fn kept_of_dead(&mut self, live: &[&'s Stmt], dead: &[&'s Stmt]) -> Result<Option<Vec<Stmt>>> {
        let mut kept = Vec::from_iter(self.keep_vars(dead));
        if find_use_of_declarations(live, dead).is_none() {
            return Ok(Some(kept));
        }
        let (functions, others): (Vec<_>, Vec<_>) =
            dead.iter().partition(|node| as_function(node).is_some());
        if find_use_of_declarations(&[live, &functions].concat(), &others).is_some() {
            return Ok(None);
        }
        for function in functions {
            kept.extend(self.expand_statement(function)?);
        }
        Ok(Some(kept))
    }

    pub fn expand_statement(&mut self, node: &'s Stmt) -> Result<Vec<Stmt>> {
        if is_type_statement(node) {
            return Ok(vec![node.clone()]);
        }
        let mut statements = self.expand_labelled(node, Vec::new())?;
        self.annotations.pass_on_hints(|source| source == node.span(), &mut statements);
        Ok(statements)
    }

    /// The statements of a branch or the body of a loop, without its braces.
    pub fn expand_body(&mut self, node: &'s Stmt) -> Result<Vec<Stmt>> {
        match node {
            Stmt::Block(block) => {
                self.expand_statements(&Vec::from_iter(&block.stmts), Holder::Block)
            }
            _ => self.expand_statement(node),
        }
    }

    /// The labels stay with a loop, as `continue` needs.
    fn expand_labelled(&mut self, node: &'s Stmt, mut labels: Vec<Ident>) -> Result<Vec<Stmt>> {
        self.spend(1)?;
        match node {
            Stmt::Labeled(labelled) => match Export::of(labelled) {
                Some(export) => self.expand_export(export, labelled),
                None if is_reactive(labelled) => {
                    let place = self.out_of_order();
                    let body = self.within(place, |x| x.expand_parts(&labelled.body))?.into();
                    Ok(with_labels(
                        &labels,
                        vec![
                            LabeledStmt { label: labelled.label.clone(), body, ..*labelled }.into(),
                        ],
                    ))
                }
                None => {
                    labels.push(labelled.label.clone());
                    self.expand_labelled(&labelled.body, labels)
                }
            },
            _ if is_loop(node) => self.expand_loop(node, &labels),
            _ if labels.is_empty() => self.expand_unlabelled(node),
            _ => Ok(with_labels(&labels, self.maybe(|x| x.expand_unlabelled(node))?)),
        }
    }

    fn expand_unlabelled(&mut self, node: &'s Stmt) -> Result<Vec<Stmt>> {
        Ok(vec![match node {
            _ if is_type_statement(node) => node.clone(),
            Stmt::If(branch) => return self.expand_if(branch),
            Stmt::Switch(switch) => return self.expand_switch(switch),
            Stmt::Expr(statement) => return self.expand_effect(statement),
            Stmt::Decl(Decl::Var(declaration)) => return self.expand_declaration(declaration),
            Stmt::Decl(Decl::Fn(function)) => self.expand_declared(function)?,
            Stmt::Decl(Decl::TsEnum(enumeration)) => {
                let enclosing = self
                    .place
                    .enclosing
                    .iter()
                    .copied()
                    .chain([Enclosing::Enum(enumeration)])
                    .collect();
                self.within(Place { enclosing, ..self.place.clone() }, |x| x.expand_parts(node))?
            }
            Stmt::Block(block) => BlockStmt { stmts: self.expand_body(node)?, ..*block }.into(),
            Stmt::Return(it) => {
                ReturnStmt { span: it.span, arg: self.expand_optional(&it.arg)? }.into()
            }
            _ => self.expand_parts(node)?,
        }])
    }

    fn expand_declared(&mut self, node: &'s FnDecl) -> Result<Stmt> {
        let ident = self.copy_of(&node.ident);
        let binding = &self.bindings[Var::of(&ident)];
        let code = match binding.is_inlined && binding.is_stable() {
            true => self.defer_function(Var::of(&ident), Callable::Declaration(node), false),
            false => self.expand_function(Callable::Declaration(node))?,
        };
        let function = into_unmarked(code).fn_expr().unwrap_or_default().function;
        Ok(FnDecl { ident, declare: false, function }.into())
    }

    /// `[a, b] = [b, a];` builds no array.
    fn expand_effect(&mut self, node: &'s ExprStmt) -> Result<Vec<Stmt>> {
        let Some(change) = node.expr.as_assign().filter(|change| takes_apart(target_of(change)))
        else {
            return Ok(vec![
                ExprStmt { span: node.span, expr: self.expand_boxed(&node.expr)? }.into(),
            ]);
        };
        let right = self.expand_expression(&change.right)?;
        let mut target = Target::default();
        self.bind_pattern(&mut target, target_of(change), right)?;
        let spans = target.statements.iter_mut().filter_map(span_of_statement);
        spans.filter(|span| span.is_dummy()).for_each(|span| *span = node.span);
        Ok(target.statements)
    }

    /// Only the declarations of the exported names keep their `export`.
    fn expand_export(&mut self, export: Export, node: &'s LabeledStmt) -> Result<Vec<Stmt>> {
        let declares_variables = as_variables(&node.body).is_some();
        let statements = self.expand_unlabelled(&node.body)?.into_iter().map(|statement| {
            let is_exported = !declares_variables
                || (as_variables(&statement).is_some() && !self.declares_temporaries(&statement));
            if is_exported { export.around(node.span, statement) } else { statement }
        });
        Ok(statements.collect())
    }
}
