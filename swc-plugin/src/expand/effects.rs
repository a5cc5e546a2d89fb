use std::mem::take;

use swc_core::ecma::ast::*;

use super::expansion::Expansion;
use crate::known::{evaluate::evaluate, shape::plain_items};
use crate::syntax::build as b;
use crate::syntax::produced::{into_unmarked, is_produced, split_effects};

/// Makes an expression of a generated loop: `(() => { for (...) ...; return result; })()`.
pub fn loop_expression(mut statements: Vec<Stmt>, result: &Ident) -> Expr {
    statements.push(b::returns(b::variable(result)));
    b::call(b::arrow(Vec::new(), b::block_body(statements)), b::NO_ARGUMENTS)
}

/// The statements of a generated loop. A copy of a callback has a position, and is no such loop.
fn loop_statements(code: &mut Expr) -> Option<&mut Vec<Stmt>> {
    let call = code.as_mut_paren()?.expr.unwrap_parens_mut().as_mut_call()?;
    let arrow = call.callee.as_mut_expr()?.as_mut_arrow().filter(|arrow| arrow.span.is_dummy())?;
    Some(&mut arrow.body.as_mut_function_body()?.stmts)
}

impl Expansion {
    /// `(a(), b(), c)` adds `a(); b();` to `statements` and gives `c`. A loop needs no function
    /// around it here either.
    pub fn statements_before(&mut self, code: Expr, statements: &mut Vec<Stmt>) -> Expr {
        let mut effects = Vec::new();
        let mut value = split_effects(code, &mut effects);
        statements.extend(self.statements_for(effects));
        let Some(mut body) = loop_statements(&mut value).map(take) else { return value };
        let result =
            body.pop().and_then(|last| last.return_stmt()?.arg).expect("a loop returns its result");
        statements.extend(body);
        *result
    }

    /// Statements with the effects of `effects`, whose values nothing uses.
    pub fn statements_for(&mut self, effects: Vec<Expr>) -> Vec<Stmt> {
        let mut statements = Vec::new();
        for effect in effects {
            let result = self.statements_before(effect, &mut statements);
            if is_produced(&result) && plain_items(&result).is_some() {
                let items = into_unmarked(result).array().into_iter().flat_map(|array| array.elems);
                statements
                    .extend(self.statements_for(items.flatten().map(|item| *item.expr).collect()));
            } else if !self.bindings.is_stable(&result) && !evaluate(self, &result).is_static() {
                statements.push(b::statement(result));
            }
        }
        statements
    }
}
