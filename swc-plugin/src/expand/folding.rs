//! Only what expansion itself made static is folded: `1 + 2`, written by hand, stays as it is.

use std::mem::take;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::expansion::Expansion;
use crate::known::evaluate::evaluate;
use crate::known::knowledge::fact_of;
use crate::known::value::{Known, Primitive, atom, units};
use crate::syntax::build as b;
use crate::syntax::produced::{is_produced, produced, unmarked};
use crate::syntax::walk::has_key;

impl Expansion {
    pub fn literal_for(&self, value: &Primitive, span: Span) -> Expr {
        produced(b::at(self.names.literal(value), span))
    }

    /// `1 * 4 + 2` becomes `6`, where an operand was an index or came from another macro.
    pub fn fold(&mut self, mut node: Expr) -> Expr {
        if !has_produced_operand(&node) && !self.is_length_of_named_tuple(&node) {
            return node;
        }
        if let Known::Static(value) = evaluate(self, &node) {
            return self.literal_for(&value, node.span());
        }
        if let Expr::Tpl(template) = &mut node {
            self.merge_into_text(template);
        }
        node
    }

    fn is_length_of_named_tuple(&mut self, node: &Expr) -> bool {
        let member =
            node.as_member().filter(|member| self.knowledge.in_copy() && has_key(member, "length"));
        member
            .and_then(|member| fact_of(self, &member.obj).into_tuple())
            .is_some_and(|tuple| tuple.named)
    }

    /// `` `row ${1}: ${text}` `` becomes `` `row 1: ${text}` ``, where nothing needs an escape.
    fn merge_into_text(&mut self, node: &mut Tpl) {
        let following = node.quasis.split_off(1);
        for (expression, after) in take(&mut node.exprs).into_iter().zip(following) {
            let value = evaluate(self, &expression);
            let text = value
                .as_static()
                .filter(|_| is_produced(&expression))
                .map(Primitive::to_text)
                .unwrap_or_default();
            let is_plain = !text.is_empty()
                && text.chars().all(|c| c.is_ascii_alphanumeric() || "_ .-".contains(c));
            // `\0` must not come to stand before a digit.
            let Some(before) =
                node.quasis.last_mut().filter(|before| is_plain && !before.raw.ends_with("\\0"))
            else {
                node.exprs.push(expression);
                node.quasis.push(after);
                continue;
            };
            let cooked = |part: &TplElement| part.cooked.as_ref().map(units).unwrap_or_default();
            before.cooked = Some(atom(
                &[cooked(before), text.encode_utf16().collect(), cooked(&after)].concat(),
            ));
            before.raw = format!("{}{text}{}", before.raw, after.raw).into();
            before.tail = after.tail;
        }
    }
}

fn has_produced_operand(node: &Expr) -> bool {
    match node {
        Expr::Unary(unary) => is_produced(&unary.arg),
        Expr::Bin(binary) => is_produced(&binary.left) || is_produced(&binary.right),
        Expr::Tpl(template) => template.exprs.iter().any(|part| is_produced(part)),
        Expr::Member(member) => {
            is_produced(&member.obj)
                || member.prop.as_computed().is_some_and(|key| is_produced(&key.expr))
        }
        Expr::Call(call) => {
            let callee = call.callee.as_expr().into_iter();
            callee.chain(call.args.iter().map(|item| &item.expr)).any(|part| is_produced(part))
        }
        _ => false,
    }
}

/// `a["x"]` becomes `a.x`, where expansion made the string.
pub fn simplify_member<Key>(
    key: &mut Key,
    computed: fn(&Key) -> Option<&ComputedPropName>,
    plain: fn(IdentName) -> Key,
) {
    if let Some(name) = computed(key).and_then(produced_name) {
        *key = plain(name);
    }
}

/// `{ ["x"]: 1 }` becomes `{ x: 1 }`. But `{ __proto__: p }` would set the prototype.
pub fn simplify_key(key: &mut PropName) {
    if let Some(name) =
        key.as_computed().and_then(produced_name).filter(|name| name.sym != "__proto__")
    {
        *key = PropName::Ident(name);
    }
}

fn produced_name(key: &ComputedPropName) -> Option<IdentName> {
    let text = unmarked(&key.expr).as_lit()?.as_str()?;
    let name =
        text.value.as_str().filter(|name| is_produced(&key.expr) && b::is_plain_name(name))?;
    Some(IdentName::new(name.into(), text.span))
}
