//! A temporary is declared just above its statement, so each call of a function has its own. No
//! closure that outlives the statement ever uses one.

use std::mem::replace;

use rustc_hash::FxHashSet;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

use super::expansion::Expansion;
use crate::errors::Result;
use crate::syntax::build as b;
use crate::syntax::produced::{produced, split_effects};

pub fn store(temporary: &Ident, value: Expr) -> Expr {
    b::assign(temporary.clone().into(), produced(value))
}

impl Expansion {
    pub fn new_temporary(&mut self, hint: &str) -> Ident {
        let temporary = self.variable(hint);
        self.adopt_temporaries(vec![temporary.clone()]);
        temporary
    }

    /// A temporary that is stored to more than once.
    pub fn reused_temporary(&mut self, hint: &str) -> Ident {
        let temporary = self.new_temporary(hint);
        self.bindings.entry(&temporary).assigned = true;
        temporary
    }

    pub fn adopt_temporaries(&mut self, temporaries: Vec<Ident>) {
        self.temporaries
            .as_mut()
            .expect("an expression has a place for temporaries")
            .extend(temporaries);
    }

    /// Evaluates `code` as the next of `effects`, and gives code that reads the result any time later.
    pub fn hold(&mut self, code: Expr, hint: &str, effects: &mut Vec<Expr>) -> Expr {
        let value = split_effects(code, effects);
        if self.bindings.is_stable(&value) {
            return value;
        }
        let temporary = self.new_temporary(hint);
        effects.push(store(&temporary, value));
        temporary.into()
    }

    /// Runs `write`, and gives the temporaries that it asked for.
    pub fn collect_temporaries<T>(
        &mut self,
        write: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(T, Vec<Ident>)> {
        let outer = self.temporaries.replace(Vec::new());
        let result = write(self);
        let temporaries = replace(&mut self.temporaries, outer).unwrap_or_default();
        Ok((result?, temporaries))
    }

    /// For parameters and class fields, which have no statement above them.
    pub fn without_statement(&mut self, write: impl FnOnce(&mut Self)) {
        let outer = self.temporaries.take();
        write(self);
        self.temporaries = outer;
    }

    pub fn with_temporaries(
        &mut self,
        write: impl FnOnce(&mut Self) -> Result<Vec<Stmt>>,
    ) -> Result<Vec<Stmt>> {
        let (statements, temporaries) = self.collect_temporaries(write)?;
        Ok(self.declare_temporaries(statements, temporaries))
    }

    /// `_t = make();` becomes `const _t = make();`. The other temporaries get a `let` in front.
    pub fn declare_temporaries(
        &self,
        mut statements: Vec<Stmt>,
        mut temporaries: Vec<Ident>,
    ) -> Vec<Stmt> {
        if temporaries.is_empty() {
            return statements;
        }
        let mut undeclared: FxHashSet<_> = temporaries.iter().map(Ident::to_id).collect();
        for statement in &mut statements {
            if let Some(assignment) = statement
                .as_mut_expr()
                .and_then(|node| node.expr.unwrap_parens_mut().as_mut_assign())
                && let Some(temporary) = assignment.left.as_ident()
                && self.bindings.get(temporary).is_stable()
                && undeclared.remove(&temporary.to_id())
            {
                *statement = b::declare(VarDeclKind::Const, temporary, *assignment.right.take());
            }
        }
        temporaries.retain(|temporary| undeclared.contains(&temporary.to_id()));
        b::declare_all(VarDeclKind::Let, temporaries).into_iter().chain(statements).collect()
    }

    /// The body of an arrow function that gives `value`.
    pub fn body_giving(&mut self, value: Expr, temporaries: Vec<Ident>) -> ArrowFunctionBody {
        let mut statements = Vec::new();
        let result = self.statements_before(value, &mut statements);
        if statements.is_empty() && temporaries.is_empty() {
            return b::expression_body(result);
        }
        statements.push(b::returns(result));
        b::block_body(self.declare_temporaries(statements, temporaries))
    }
}
