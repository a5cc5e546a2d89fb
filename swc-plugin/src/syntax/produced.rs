//! The parentheses that the user wrote are removed first, so here a pair marks an expression that
//! expansion put in the place of another. The code around it may be folded, and it must not gain a
//! meaning from its new place: see `finish::values`.

use swc_core::common::{DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;

pub fn produced(node: Expr) -> Expr {
    if is_produced(&node) {
        return node;
    }
    Expr::Paren(ParenExpr { span: node.span(), expr: Box::new(node) })
}

pub fn is_produced(node: &Expr) -> bool {
    node.is_paren()
}

pub fn unmarked(node: &Expr) -> &Expr {
    node.unwrap_parens()
}

pub fn into_unmarked(node: Expr) -> Expr {
    match node {
        Expr::Paren(mark) => into_unmarked(*mark.expr),
        other => other,
    }
}

pub fn join_effects(mut effects: Vec<Expr>, value: Expr) -> Expr {
    if effects.is_empty() {
        return produced(value);
    }
    let value = split_effects(value, &mut effects);
    let exprs = effects.into_iter().chain([value]).map(Box::new).collect();
    produced(Expr::Seq(SeqExpr { span: DUMMY_SP, exprs }))
}

/// The value of `node`. What runs before it is added to `effects`.
pub fn split_effects(node: Expr, effects: &mut Vec<Expr>) -> Expr {
    if !is_produced(&node) {
        return node;
    }
    let mut items = match into_unmarked(node) {
        Expr::Seq(sequence) => sequence.exprs,
        value => return produced(value),
    };
    let last = items.pop().unwrap_or_default();
    effects.extend(items.into_iter().map(|item| *item));
    split_effects(produced(*last), effects)
}

/// What `split_effects` would give, leaving `node` whole.
pub fn peek_effects(node: &Expr) -> (Vec<&Expr>, &Expr) {
    let mut effects = Vec::new();
    let mut value = node;
    while is_produced(node)
        && let Some((last, before)) = unmarked(value).as_seq().and_then(|s| s.exprs.split_last())
    {
        effects.extend(before.iter().map(|effect| &**effect));
        value = last;
    }
    (effects, value)
}
