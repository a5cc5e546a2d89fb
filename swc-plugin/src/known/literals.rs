//! What is known of the arrays and objects that expanded code makes.

use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use super::evaluate::{shape_of, value_of};
use super::fate::Fate;
use super::knowledge::{Fact, Knower, assigns, fate_of};
use super::members::{Conversion, conversion_to, in_key_order};
use super::primitive::Primitive;
use super::value::{Form, Known, Members, Object, Tuple};
use crate::find::flow::flow::IMPLICIT_METHODS;
use crate::syntax::binding::Bindings;
use crate::syntax::produced::{into_unmarked, unmarked};
use crate::syntax::surroundings::Surroundings;
use crate::syntax::walk::{Entry, callee_of, literal_key, plain, written_key};

/// Spreading `[...t, ...t]` again and again would otherwise fill the memory.
const LONGEST_TUPLE: usize = 65_536;

/// `code` is `node` with its marks.
pub fn fact_of_array<'s>(x: &mut dyn Knower<'s>, code: &Expr, node: &ArrayLit) -> Fact<'s> {
    let mut elements = Vec::with_capacity(node.elems.len());
    let mut assumed = false;
    for item in &node.elems {
        match item {
            None => elements.push(Known::UNDEFINED),
            Some(ExprOrSpread { spread: None, expr }) => elements.push(value_of(x, expr)),
            Some(ExprOrSpread { expr, .. }) => {
                let Fact { value, resized, .. } = shape_of(x, expr);
                let Some(part @ &Tuple { length: Some(length), .. }) = value.as_tuple() else {
                    return resized.map_or_else(
                        || Fact::of(Tuple::of_any_length()),
                        |it| Fact::unknown(Some(it)),
                    );
                };
                if elements.len() + length > LONGEST_TUPLE {
                    return Fact::of(Tuple::of_any_length());
                }
                assumed |= part.assumed;
                match &part.elements {
                    Some(known) => elements.extend_from_slice(known),
                    None => elements.resize(elements.len() + length, Known::Unknown),
                }
            }
        }
    }
    let own = fate_of(x, code);
    // An empty array that goes astray is there to be filled.
    let fate = if elements.is_empty() && is_at_risk(own) { Fate::LOST } else { own };
    Fact::of(Tuple {
        length: Some(elements.len()),
        assumed: assumed || fate.needs_length > elements.len() as f64,
        presumed: (fate.is_declared && !fate.fixed).then(|| elements.as_slice().into()),
        elements: (fate.fixed && !assumed).then(|| elements.into()),
        form: node.elems.iter().all(Option::is_some).then_some(Form::Array),
        ..Tuple::default()
    })
}

/// `code` is `node` with its marks.
pub fn value_of_object<'s>(
    x: &mut dyn Knower<'s>,
    code: &Expr,
    node: &ObjectLit,
) -> Option<Object<'s>> {
    let fate = Some(fate_of(x, code)).filter(|fate| fate.fixed)?;
    let mut methods = x.knowledge().note_of(code).methods.clone().into_iter();
    let (mut members, mut strays) = (Members::default(), fate.strays);
    for entry in Entry::all(node) {
        let key = match entry.key() {
            Some(PropName::Computed(key)) => value_of(x, &key.expr).as_static()?.to_key()?,
            Some(key) => written_key(key)?,
            None => Default::default(),
        };
        match entry {
            Entry::Spread(part) => match value_of(x, part) {
                Known::Static(value) if !matches!(value, Primitive::String(_)) => {}
                part => {
                    let part = part.as_plain_object()?;
                    strays |= part.strays;
                    let entries = part.members.entries().iter().cloned();
                    entries.for_each(|(key, value)| members.set(key, value));
                }
            },
            Entry::Value(written, _) if key == "__proto__" && !written.is_computed() => {
                return None;
            }
            Entry::Value(_, value) => members.set(key, value_of(x, value)),
            Entry::Method(..) => members.set(key, methods.next().unwrap_or_default()),
            Entry::Accessor(..) => return None,
        }
    }
    if is_at_risk(fate) && members.entries().iter().any(|(key, _)| assigns(x, key)) {
        return None;
    }
    let mut implicit = IMPLICIT_METHODS.iter().filter_map(|&key| members.get(&key.into()));
    (!implicit.any(may_use_this)).then(|| Object {
        members: in_key_order(members),
        strays,
        ..Object::default()
    })
}

/// A literal that is only nested in a `typleConst` may not be meant by it, so a sign of a change is enough.
fn is_at_risk(fate: Fate) -> bool {
    fate.strays && !fate.is_declared
}

pub fn may_use_this(member: &Known) -> bool {
    let Known::Function(closure) = member else { return member.is_unknown() };
    !closure.node.is_arrow() && {
        let uses = Surroundings::of(closure.node.inside());
        uses.uses_this || uses.uses_call
    }
}

/// What a typed array is made from.
enum Items<'a> {
    Of(&'a Expr),
    Listed(&'a [ExprOrSpread]),
}

/// `new Uint8Array(items)`, `Uint8Array.from(items)` or `Uint8Array.of(...items)`.
fn as_typed_array<'a>(bindings: &Bindings, code: &'a Expr) -> Option<(Conversion, Items<'a>)> {
    let only = |args: &'a [ExprOrSpread]| {
        if let [items] = args { plain(items).map(Items::Of) } else { None }
    };
    let (owner, items) = match unmarked(code) {
        Expr::New(new) => (&new.callee, only(new.args.as_ref()?)?),
        node => {
            let call = node.as_call()?;
            let callee = callee_of(call)?.as_member()?;
            match &*literal_key(callee)? {
                "of" => (&callee.obj, Items::Listed(&call.args)),
                "from" => (&callee.obj, only(&call.args)?),
                _ => return None,
            }
        }
    };
    Some((conversion_to(bindings.global(owner)?)?, items))
}

pub fn value_of_typed_array<'s>(x: &mut dyn Knower<'s>, code: &Expr) -> Option<Tuple<'s>> {
    let (convert, items) = as_typed_array(x.bindings(), code)?;
    let items = match items {
        Items::Listed(items) => items_of(x, &mut items.iter().map(Some))?,
        Items::Of(array) => match unmarked(array) {
            Expr::Array(array) => items_of(x, &mut array.elems.iter().map(Option::as_ref))?,
            _ => value_of(x, array).elements()?.to_vec(),
        },
    };
    fate_of(x, code).fixed.then_some(())?;
    let converted = |item: &Known| item.as_static().map(|it| Primitive::Number(convert(it))).into();
    Some(Tuple {
        length: Some(items.len()),
        elements: Some(items.iter().map(converted).collect()),
        form: Some(Form::Typed),
        ..Tuple::default()
    })
}

fn items_of<'s>(
    x: &mut dyn Knower<'s>,
    items: &mut dyn Iterator<Item = Option<&ExprOrSpread>>,
) -> Option<Vec<Known<'s>>> {
    let mut known = Vec::new();
    for item in items {
        match item {
            None => known.push(Known::UNDEFINED),
            Some(ExprOrSpread { spread: None, expr }) => known.push(value_of(x, expr)),
            Some(ExprOrSpread { expr, .. }) => {
                known.extend_from_slice(value_of(x, expr).elements()?)
            }
        }
        (known.len() <= LONGEST_TUPLE).then_some(())?;
    }
    Some(known)
}

/// The `x` of `Object.freeze(x)`.
pub fn frozen_argument<'a>(bindings: &Bindings, code: &'a Expr) -> Option<&'a Expr> {
    let call = unmarked(code).as_call()?;
    let [argument] = &call.args[..] else { return None };
    (bindings.member_of_global(callee_of(call)?, "Object")? == "freeze").then(|| plain(argument))?
}

/// The entries of an object literal by key, if each is written with a key of its own and sets no prototype.
pub fn plain_entries(code: &Expr) -> Option<Vec<(Atom, Entry<'_>)>> {
    let mut entries = Members::default();
    for entry in Entry::all(unmarked(code).as_object()?) {
        let is_own = |key: &Atom| key != "__proto__" && entries.get(key).is_none();
        entries.set(entry.written_key().filter(is_own)?, entry);
    }
    Some(entries.into_entries())
}

/// The items of an array literal without a spread. A hole is `None`.
pub fn plain_items(code: &Expr) -> Option<&[Option<ExprOrSpread>]> {
    let items = &unmarked(code).as_array()?.elems;
    items.iter().flatten().all(|item| item.spread.is_none()).then_some(items)
}

/// The items of `code`, for which `plain_items` holds.
pub fn into_items(code: Expr) -> impl Iterator<Item = Option<Expr>> {
    let items = into_unmarked(code).array().into_iter().flat_map(|array| array.elems);
    items.map(|item| item.map(|item| *item.expr))
}
