//! Only what expansion itself made static is folded: `1 + 2`, written by hand, stays as it is.

use std::mem::take;

use swc_core::ecma::ast::*;

use crate::expand::expansion::Expansion;
use crate::known::evaluate::{Settled, settle, settle_plainly, value_of};
use crate::known::knowledge::fact_of;
use crate::known::primitive::{atom, units};
use crate::syntax::build as b;
use crate::syntax::produced::{
    has_produced_key, is_derived, is_produced, span_of, unmarked, with_produced_key,
};
use crate::syntax::sequence::join_effects;
use crate::syntax::tree::Node;
use crate::syntax::walk::{as_length, literal_key};

impl Expansion<'_> {
    /// `1 * 4 + 2` becomes `6`, where an operand was an index or came from another macro.
    pub fn simplify(&mut self, mut code: Expr) -> Expr {
        let mut derived = self.is_length_of_named_tuple(&code) || has_produced_key(&code);
        Node::Expr(&code).for_each_child(&mut |child| {
            derived |= matches!(child, Node::Expr(it) if is_derived(it))
        });
        if derived && let Some(Settled { effects, value }) = settle(self, &code) {
            return join_effects(effects, self.literal_for(&value, span_of(&code)));
        }
        if let Expr::Member(member) = unmarked(&code)
            && self.bindings.is_stable(&member.obj)
            && let Some(key) = literal_key(member)
        {
            let data = value_of(self, &member.obj);
            return self.with_access(code, &data, &key);
        }
        if derived && let Expr::Tpl(template) = &mut code {
            self.merge_into_text(template);
        }
        code
    }

    fn is_length_of_named_tuple(&mut self, code: &Expr) -> bool {
        !self.place.viewpoint.named.is_empty()
            && as_length(code).is_some_and(|it| {
                fact_of(self, &it.obj).value.as_tuple().is_some_and(|it| it.named)
            })
    }

    /// `` `row ${1}: ${text}` `` becomes `` `row 1: ${text}` ``, where nothing needs an escape.
    fn merge_into_text(&mut self, node: &mut Tpl) {
        let following = node.quasis.split_off(1);
        for (expression, after) in take(&mut node.exprs).into_iter().zip(following) {
            let value =
                is_produced(&expression).then(|| settle_plainly(self, &expression)).flatten();
            let text = value.map(|value| value.to_text()).unwrap_or_default();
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

/// `a["x"]` becomes `a.x`, where expansion made the string. `wrap` makes an expression of the member.
pub fn simplify_member(mut member: MemberExpr, wrap: impl FnOnce(MemberExpr) -> Expr) -> Expr {
    let Some(name) = member.prop.as_computed().and_then(produced_name) else { return wrap(member) };
    member.prop = name.into();
    with_produced_key(wrap(member))
}

pub fn simplify_keys(object: &mut Expr) {
    let entries = object.as_mut_object().into_iter().flat_map(|object| &mut object.props);
    for entry in entries.filter_map(PropOrSpread::as_mut_prop) {
        if let Prop::KeyValue(KeyValueProp { key, .. })
        | Prop::Getter(GetterProp { key, .. })
        | Prop::Setter(SetterProp { key, .. })
        | Prop::Method(MethodProp { key, .. }) = &mut **entry
        {
            simplify_key(key);
        }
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
