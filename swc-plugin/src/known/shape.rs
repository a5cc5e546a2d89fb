use swc_core::ecma::ast::*;

use super::evaluate::evaluate;
use super::knowledge::{Elements, Fact, Knower, Length, TupleFact, fact_of};
use super::value::{Known, Primitive};
use crate::syntax::binding::{Bindings, Kind};
use crate::syntax::produced::{is_produced, peek_effects, unmarked};
use crate::syntax::walk::{callee_of, has_key, substatements};

/// What is known of the tuple that expanded code gives. The code may have effects.
pub fn shape_of(x: &mut dyn Knower, expression: &Expr) -> Fact {
    let node = value_of(expression);
    if let Some(frozen) = frozen_argument(x.bindings(), node) {
        return match shape_of(x, frozen) {
            Fact::Tuple(inner) => Fact::Tuple(TupleFact { frozen: true, ..inner }),
            other => other,
        };
    }
    match node {
        Expr::Array(array) => shape_of_literal(x, array),
        Expr::Cond(choice) if evaluate(x, &choice.test) == Known::Late => shape_of_part(x, node),
        Expr::Call(call) if is_produced(expression) => shape_of_inline_call(x, call),
        _ => fact_of(x, node),
    }
}

fn value_of(expression: &Expr) -> &Expr {
    unmarked(peek_effects(expression).1)
}

/// The `x` of `Object.freeze(x)`.
pub fn frozen_argument<'a>(bindings: &Bindings, node: &'a Expr) -> Option<&'a Expr> {
    let call = unmarked(node).as_call()?;
    let callee = callee_of(call)?.as_member()?;
    let [ExprOrSpread { spread: None, expr }] = call.args.as_slice() else { return None };
    (bindings.is_global(&callee.obj, "Object") && has_key(callee, "freeze")).then_some(expr)
}

/// The items of an array literal without a spread. A hole is `None`.
pub fn plain_items(node: &Expr) -> Option<&[Option<ExprOrSpread>]> {
    let items = &unmarked(node).as_array()?.elems;
    items.iter().flatten().all(|item| item.spread.is_none()).then_some(items)
}

fn late_tuple() -> Fact {
    Fact::Tuple(TupleFact::new(Length::Late, false, Elements::MayChange))
}

fn shape_of_literal(x: &mut dyn Knower, array: &ArrayLit) -> Fact {
    let mut elements = Vec::new();
    let (mut assumed, mut late) = (false, false);
    for item in &array.elems {
        match item {
            None => elements.push(Known::Static(Primitive::Undefined)),
            Some(ExprOrSpread { spread: None, expr }) => elements.push(evaluate(x, expr)),
            Some(ExprOrSpread { expr, .. }) => {
                let part = match shape_of_part(x, expr) {
                    Fact::Tuple(part) => part,
                    resized @ Fact::Resized(_) => return resized,
                    _ => return Fact::Nothing,
                };
                assumed |= part.assumed;
                match (part.length, part.elements) {
                    (Length::Late, _) => late = true,
                    (_, Elements::Fixed(known)) => elements.extend_from_slice(&known),
                    (Length::Exactly(length), _) => {
                        elements.resize(elements.len() + length, Known::Unknown)
                    }
                }
            }
        }
    }
    if late {
        return late_tuple();
    }
    let length = Length::Exactly(elements.len());
    let elements = if assumed { Elements::MayChange } else { Elements::Fixed(elements.into()) };
    Fact::Tuple(TupleFact::new(length, assumed, elements))
}

/// `...(test ? [a] : [b])` adds one item whichever way the test goes.
fn shape_of_part(x: &mut dyn Knower, expression: &Expr) -> Fact {
    let Expr::Cond(choice) = value_of(expression) else { return shape_of(x, expression) };
    let late = evaluate(x, &choice.test) == Known::Late;
    shape_of_either(x, &[&choice.cons, &choice.alt], late)
}

/// `late` says that each unrolled copy chooses among the candidates at build time.
fn shape_of_either(x: &mut dyn Knower, candidates: &[&Expr], late: bool) -> Fact {
    let parts: Option<Vec<_>> =
        candidates.iter().map(|candidate| shape_of_part(x, candidate).into_tuple()).collect();
    let Some(parts @ [first, ..]) = parts.as_deref() else { return Fact::Nothing };
    if parts.iter().any(|part| part.length != first.length) {
        return if late { late_tuple() } else { Fact::Nothing };
    }
    Fact::Tuple(TupleFact::new(
        first.length,
        parts.iter().any(|part| part.assumed),
        Elements::MayChange,
    ))
}

/// A copy of a callback, or a loop, that is called where it stands.
fn shape_of_inline_call(x: &mut dyn Knower, call: &CallExpr) -> Fact {
    let Some(results) = callee_of(call).and_then(results_of) else { return Fact::Nothing };
    if let [first, ..] = results[..]
        && x.bindings().of(first).is_some_and(|binding| binding.kind == Kind::Generated)
    {
        return fact_of(x, first);
    }
    // What was known of the function's own variables ended with its copy.
    if !results.iter().all(|result| plain_items(value_of(result)).is_some()) {
        return Fact::Nothing;
    }
    let late = x.knowledge().in_long_copy();
    shape_of_either(x, &results, late)
}

/// Everything that a function can return, unless it can return nothing.
fn results_of(callee: &Expr) -> Option<Vec<&Expr>> {
    let body = match callee {
        Expr::Arrow(arrow) if !arrow.is_async => match arrow.body.as_expr() {
            Some(result) => return Some(vec![result]),
            None => arrow.body.as_function_body()?,
        },
        Expr::Fn(FnExpr { function, .. }) if !function.is_async && !function.is_generator => {
            function.body.as_ref()?
        }
        _ => return None,
    };
    body.stmts.last()?.as_return_stmt()?;
    body.stmts.iter().flat_map(returns_in).map(|node| node.arg.as_deref()).collect()
}

fn returns_in(statement: &Stmt) -> Vec<&ReturnStmt> {
    let inner = substatements(statement).into_iter().flat_map(returns_in);
    statement.as_return_stmt().into_iter().chain(inner).collect()
}
