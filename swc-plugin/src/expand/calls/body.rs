//! The body of a function, as an expression that gives its result.

use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::descent::statements::Holder;
use crate::expand::emit::jumps::{always_jumps, returns_in};
use crate::expand::expansion::Expansion;
use crate::known::evaluate::shape_of;
use crate::known::value::Known;
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::declarations::{
    as_variables, distinct, hoisted_identifiers, lexical_identifiers, vars,
};
use crate::syntax::sequence::{inlined_body, join_effects};
use crate::syntax::tree::Callable;
use crate::syntax::walk::{is_type_statement, substatements_mut};

impl<'s> Expansion<'s> {
    pub fn expand_body_as_value(&mut self, node: Callable<'s>) -> Result<Expr> {
        if let Some(result) = node.result() {
            return self.expand_expression(result);
        }
        let traits = self.traits_of(node);
        let source: Vec<_> =
            node.block().into_iter().flatten().filter(|it| !is_type_statement(it)).collect();
        let mark = self.counters.mark();
        let mut statements = self.reset_vars(&source);
        statements.extend(self.expand_statements(&source, Holder::Block)?);
        if traits.has_labels {
            statements.iter_mut().for_each(|statement| self.rename_labels(statement, &[]));
        }

        let flat = without_final_block(&statements);
        let ends_in_return = flat.last().is_some_and(|last| last.is_return_stmt());
        let returns_last = returns_in(&statements).len() == usize::from(ends_in_return);
        if !returns_last {
            self.counters.forget_since(mark);
        }
        let declared = lexical_identifiers(flat.iter().copied());
        // JSX may use any variable as its factory, by name.
        let keeps_names = traits.uses_jsx && !declared.is_empty();
        if !returns_last || keeps_names || flat.into_iter().any(needs_block) {
            let result = self.result_of(&statements);
            return Ok(self.knowledge.known_as(inlined_body(statements), result));
        }

        vars(declared).for_each(|var| self.bindings[var].become_temporary());
        while let Some(Stmt::Block(block)) = statements.pop_if(|last| last.is_block()) {
            statements.extend(block.stmts);
        }
        let result =
            statements.pop_if(|last| last.is_return_stmt()).and_then(|it| it.return_stmt()?.arg);
        Ok(join_effects(statements, result.map_or_else(|| self.names.undefined(), |value| *value)))
    }

    /// What is known of the result of a function with this body, whichever `return` gives it.
    pub fn result_of(&mut self, statements: &[Stmt]) -> Known<'s> {
        let returned = returns_in(statements).into_iter().map(|node| node.arg.as_deref());
        self.one_of_results(returned.chain((!always_jumps(statements)).then_some(None)).collect())
    }

    pub fn one_of_results(&mut self, results: Vec<Option<&Expr>>) -> Known<'s> {
        let known =
            results.into_iter().map(|result| match result.map(|code| shape_of(self, code)) {
                Some(fact) if fact.assumed => Known::Unknown,
                Some(fact) => fact.value,
                None => Known::UNDEFINED,
            });
        known.reduce(|first, second| first.either(&second)).unwrap_or_default().outside_its_block()
    }

    /// A `var` becomes one of the function around the call, which may run this code again.
    fn reset_vars(&mut self, source: &[&Stmt]) -> Vec<Stmt> {
        let names = hoisted_identifiers(source.iter().copied());
        let hoisted = distinct(names.into_iter().map(|name| self.variable_of(name)));
        let reset = |var| {
            self.bindings[var].needs_name = true;
            b::define(Keyword::Var, var, self.names.undefined())
        };
        hoisted.into_iter().map(reset).collect()
    }

    /// The code around the call may have the same labels.
    fn rename_labels(&mut self, node: &mut Stmt, outer: &[(Atom, Ident)]) {
        match node {
            Stmt::Labeled(LabeledStmt { label, body, .. }) => {
                let renamed = (label.sym.clone(), self.names.label(&label.sym));
                *label = renamed.1.clone();
                self.rename_labels(body, &[&[renamed], outer].concat());
            }
            Stmt::Break(BreakStmt { label: Some(label), .. })
            | Stmt::Continue(ContinueStmt { label: Some(label), .. }) => {
                if let Some((_, renamed)) = outer.iter().find(|(old, _)| *old == label.sym) {
                    *label = renamed.clone();
                }
            }
            _ => substatements_mut(node)
                .into_iter()
                .for_each(|inner| self.rename_labels(inner, outer)),
        }
    }
}

fn without_final_block(statements: &[Stmt]) -> Vec<&Stmt> {
    match statements.split_last() {
        Some((Stmt::Block(last), before)) => {
            before.iter().chain(without_final_block(&last.stmts)).collect()
        }
        _ => statements.iter().collect(),
    }
}

/// It declares something that shows its name, or that acts when its block ends.
fn needs_block(statement: &Stmt) -> bool {
    statement.is_decl() && !as_variables(statement).is_some_and(|(keyword, _)| keyword.is_lexical())
}
