//! The members and methods of static data and strings.

use swc_core::atoms::Atom;

use super::primitive::Primitive;
use super::value::{Known, Members};
use crate::find::array_use::index_of_key;

#[rustfmt::skip]
const INHERITED: &[&str] = &[
    "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__", "__proto__",
    "constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString",
    "toString", "valueOf",
];

pub fn key_of_index(index: usize) -> Atom {
    index.to_string().into()
}

/// `object[key]`, but for the length of a tuple, which may rest on an assumption.
pub fn member_of<'s>(object: &Known<'s>, key: &Atom) -> Known<'s> {
    let index = index_of_key(key).map(|index| index as usize);
    match (object, index) {
        (Known::Static(Primitive::String(text)), Some(index)) => unit_at(text, index).into(),
        (Known::Static(Primitive::String(text)), _) if key == "length" => {
            Known::number(text.len() as f64)
        }
        (Known::Tuple(_), Some(index)) => object
            .elements()
            .map(|all| all.get(index).cloned().unwrap_or(Known::UNDEFINED))
            .unwrap_or_default(),
        (Known::Object(object), _) => match object.members.get(key) {
            Some(member) => member.clone(),
            None if object.is_enum || INHERITED.contains(&&**key) => Known::Unknown,
            None => Known::UNDEFINED,
        },
        _ => Known::Unknown,
    }
}

/// What `Object.keys` gives.
pub fn keys_of(data: &Known) -> Option<Vec<Atom>> {
    if let Some(object) = data.as_plain_object() {
        return Some(object.members.entries().iter().map(|(key, _)| key.clone()).collect());
    }
    Some((0..dense_elements(data)?.len()).map(key_of_index).collect())
}

/// `key in data`.
pub fn has_key(data: &Known, key: &Atom) -> Option<bool> {
    if let Some(object) = data.as_plain_object() {
        return Some(object.members.get(key).is_some() || INHERITED.contains(&&**key));
    }
    Some(index_of_key(key)? < dense_elements(data)?.len() as f64)
}

fn dense_elements<'a, 's>(data: &'a Known<'s>) -> Option<&'a [Known<'s>]> {
    data.as_tuple()?.form.and(data.elements())
}

/// Array indexes come first, in rising order, and then the other keys as they were added.
pub fn in_key_order(members: Members<Known>) -> Members<Known> {
    let rank = |(key, _): &(Atom, _)| index_of_key(key).map_or(u32::MAX, |index| index as u32);
    if members.entries().is_sorted_by_key(rank) {
        return members;
    }
    let mut entries = members.into_entries();
    entries.sort_by_key(rank);
    entries.into_iter().collect()
}

pub fn is_static_method(name: &str) -> bool {
    matches!(name, "at" | "charCodeAt" | "includes" | "indexOf" | "slice")
}

/// A position that counts from the end if it is negative, as the nearest one from 0 to `length`.
pub fn clamped(position: f64, length: usize) -> usize {
    (if position < 0.0 { position + length as f64 } else { position } as usize).min(length)
}

/// The index that `at(position)` reads, if that is one.
pub fn index_at(position: f64, length: usize) -> Option<usize> {
    (-(length as f64)..length as f64).contains(&position).then(|| clamped(position, length))
}

/// `receiver.name(...args)`, where that gives a primitive.
pub fn apply_method(receiver: &Known, name: &str, args: &[Primitive]) -> Option<Primitive> {
    let searches = matches!(name, "indexOf" | "includes");
    let (wanted, positions) = args.split_at_checked(searches.into())?;
    let positions: Vec<_> = positions.iter().map(Primitive::as_integer).collect::<Option<_>>()?;
    let first = positions.first().copied().unwrap_or(0.0);
    let found = match (receiver, wanted) {
        (Known::Static(Primitive::String(text)), []) => {
            return part_of_string(text, name, first, positions.get(1).copied());
        }
        (Known::Static(Primitive::String(text)), [Primitive::String(wanted)]) => {
            ((first as usize).min(text.len())..=text.len()).find(|&i| text[i..].starts_with(wanted))
        }
        (_, [wanted]) => {
            let elements = dense_elements(receiver)
                .filter(|all| all.iter().all(|it| it.type_of().is_some()))?;
            let is_wanted =
                |each: &Primitive| each == wanted || (name == "includes" && each.is(wanted));
            (clamped(first, elements.len())..elements.len())
                .find(|&i| elements[i].as_static().is_some_and(is_wanted))
        }
        _ => return None,
    };
    Some(match name {
        "includes" => Primitive::Boolean(found.is_some()),
        _ => Primitive::Number(found.map_or(-1.0, |index| index as f64)),
    })
}

fn part_of_string(text: &[u16], name: &str, first: f64, second: Option<f64>) -> Option<Primitive> {
    match name {
        "at" => unit_at(text, index_at(first, text.len()).unwrap_or(text.len())),
        "charCodeAt" => {
            let unit = text.get(first as usize).filter(|_| first >= 0.0);
            Some(Primitive::Number(unit.map_or(f64::NAN, |&unit| unit.into())))
        }
        _ => {
            let end = second.map_or(text.len(), |end| clamped(end, text.len()));
            well_formed(text.get(clamped(first, text.len())..end).unwrap_or_default())
        }
    }
}

fn unit_at(text: &[u16], index: usize) -> Option<Primitive> {
    text.get(index).map_or(Some(Primitive::Undefined), |&unit| well_formed(&[unit]))
}

/// Half of a surrogate pair is left to run time, as not every tool can print one.
fn well_formed(text: &[u16]) -> Option<Primitive> {
    char::decode_utf16(text.iter().copied())
        .all(|c| c.is_ok())
        .then(|| Primitive::String(text.into()))
}

/// What a typed array makes of an item.
pub type Conversion = fn(&Primitive) -> f64;

pub fn conversion_to(typed_array: &str) -> Option<Conversion> {
    Some(match typed_array {
        "Int8Array" => |item| (item.to_int32() as i8).into(),
        "Uint8Array" => |item| (item.to_int32() as u8).into(),
        "Uint8ClampedArray" => |item| (item.to_number().round_ties_even() as u8).into(),
        "Int16Array" => |item| (item.to_int32() as i16).into(),
        "Uint16Array" => |item| (item.to_int32() as u16).into(),
        "Int32Array" => |item| item.to_int32().into(),
        "Uint32Array" => |item| (item.to_int32() as u32).into(),
        "Float32Array" => |item| (item.to_number() as f32).into(),
        "Float64Array" => Primitive::to_number,
        _ => return None,
    })
}
