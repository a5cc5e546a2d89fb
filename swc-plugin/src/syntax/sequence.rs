//! Until `finish::lower` opens them, statements may stand inside an expression, in two forms.
//!
//! A *sequence* is statements that run first, and a value, which sees what they declare. They never
//! jump out. SWC has no such node, so it is an arrow function under a `!`, with the value as parameter.

use std::mem::take;

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use super::annotations::Pin;
use super::build as b;
use super::produced::{into_unmarked, is_opening, opening, produced, unmarked, unmarked_mut};

fn sequence(effects: Vec<Stmt>, value: Expr, purity: Option<Pin>) -> Expr {
    let holder = ArrowExpr {
        ctxt: Pin::context(purity),
        params: vec![Pat::Expr(produced(value).into())],
        body: b::block_body(effects).into(),
        ..ArrowExpr::default()
    };
    TsNonNullExpr { span: DUMMY_SP, expr: holder.into() }.into()
}

fn holder_of(code: &Expr) -> Option<&ArrowExpr> {
    unmarked(code).as_ts_non_null()?.expr.as_arrow()
}

pub fn is_sequence(code: &Expr) -> bool {
    unmarked(code).is_ts_non_null()
}

pub fn parts_of(code: &Expr) -> Option<(&Vec<Stmt>, &Expr)> {
    let ArrowExpr { params, body, .. } = holder_of(code)?;
    Some((&body.as_function_body()?.stmts, params[0].as_expr()?))
}

pub fn parts_of_mut(code: &mut Expr) -> Option<(&mut Vec<Stmt>, &mut Expr)> {
    let ArrowExpr { params, body, .. } =
        unmarked_mut(code).as_mut_ts_non_null()?.expr.as_mut_arrow()?;
    Some((&mut body.as_mut_function_body()?.stmts, params[0].as_mut_expr()?))
}

/// The `__PURE__` of the call that a sequence was. It has to stay in one piece, for a minifier to drop.
pub fn purity_of_sequence(code: &Expr) -> Option<Pin> {
    Pin::of(holder_of(code)?.ctxt)
}

pub fn join_effects(mut effects: Vec<Stmt>, code: Expr) -> Expr {
    if effects.is_empty() {
        return produced(code);
    }
    let value = take_effects(code, &mut effects);
    sequence(effects, value, None)
}

pub fn kept_whole(code: Expr, purity: Option<Pin>) -> Expr {
    if purity.is_none() {
        return code;
    }
    let mut effects = Vec::new();
    let value = take_effects(code, &mut effects);
    sequence(effects, value, purity)
}

/// The value of `code`, whose statements become the next of `effects`.
pub fn take_effects(mut code: Expr, effects: &mut Vec<Stmt>) -> Expr {
    while purity_of_sequence(&code).is_none()
        && let Some((own, value)) = parts_of_mut(&mut code)
    {
        effects.append(own);
        code = take(value);
    }
    code
}

/// What `take_effects` would give, leaving `code` whole.
pub fn after_effects(code: &Expr) -> &Expr {
    match parts_of(code) {
        Some((_, value)) if purity_of_sequence(code).is_none() => after_effects(value),
        _ => code,
    }
}

/// Statements that give their value with `return`: `(() => { ... })()`, marked as needing no function.
pub fn inlined_body(statements: Vec<Stmt>) -> Expr {
    produced(b::call(opening(b::arrow(Vec::new(), b::block_body(statements))), b::NO_ARGUMENTS))
}

pub fn is_inlined_body(code: &Expr) -> bool {
    let callee = unmarked(code).as_call().and_then(|call| call.callee.as_expr());
    callee.is_some_and(|callee| is_opening(callee))
}

/// Takes the statements out of `code`, if it is an inlined body.
pub fn take_inlined_body(code: &mut Expr) -> Option<Vec<Stmt>> {
    let call = into_unmarked(is_inlined_body(code).then(|| take(code))?).call()?;
    Some(into_unmarked(*call.callee.expr()?).arrow()?.body.function_body()?.stmts)
}
