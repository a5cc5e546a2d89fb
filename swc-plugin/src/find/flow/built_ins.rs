//! What the functions and methods of the language do with the data that they are given.

use swc_core::ecma::ast::{Expr, ExprOrSpread};

use super::r#use::{
    Holder, Key, Use, all, collected, copied_to, each_member, given_to, member, stored,
};
use crate::find::array_use::{is_reordering_method, is_resizing_method};
use crate::syntax::binding::Bindings;
use crate::syntax::tree::address;
use crate::syntax::walk::{as_call, as_member, literal_key};

/// How a call of a global's function uses its first argument, where the result is used as `result`.
pub fn use_by_built_in<'s>(
    bindings: &Bindings,
    callee: &Expr,
    result: Use<'s>,
    call: &Expr,
) -> Option<Use<'s>> {
    let callee = as_member(callee)?;
    Some(match (bindings.global(&callee.obj)?, &*literal_key(callee)?) {
        ("Array", "isArray") | ("Object", "keys" | "hasOwn") => Use::Read,
        ("JSON", "stringify") if as_call(call)?.1.len() == 1 => Use::Read,
        ("Object", "freeze") => Use::Frozen(result.into()),
        ("Array", "from") if as_call(call)?.1.len() == 1 => copied_to(result),
        ("Object", "values") => copied_to(result),
        ("Object", "entries") => as_entries(result),
        ("Object", "fromEntries") => each_member(member(
            Key::index(1),
            stored(Key::Any, Holder::Other(address(call)), result),
        )),
        ("Object", "assign" | "defineProperties" | "defineProperty" | "setPrototypeOf")
        | ("Reflect", "defineProperty" | "deleteProperty" | "set" | "setPrototypeOf") => {
            Use::Change
        }
        _ => return None,
    })
}

/// How a method of an array or a typed array uses that array.
pub fn use_by_array_method<'s>(name: &str, args: &'s [ExprOrSpread], result: Use<'s>) -> Use<'s> {
    let members_escape = each_member(Use::Escape);
    match name {
        _ if is_resizing_method(name) => Use::Change,
        _ if is_reordering_method(name) => all([Use::Write(Key::index(0)), result, members_escape]),
        "set" | "subarray" => Use::Change,
        "includes" | "indexOf" | "join" | "keys" | "lastIndexOf" | "toString" => Use::Read,
        "at" => each_member(result),
        "concat" | "slice" | "toReversed" | "toSpliced" | "values" | "with" => copied_to(result),
        "entries" => as_entries(result),
        "flat" | "toSorted" => all([copied_to(result), members_escape]),
        "every" | "findIndex" | "findLastIndex" | "flatMap" | "forEach" | "map" | "some" => {
            visited_by(args, 0)
        }
        "filter" => all([visited_by(args, 0), copied_to(result)]),
        "find" | "findLast" => all([visited_by(args, 0), each_member(result)]),
        "reduce" | "reduceRight" => all([visited_by(args, 1), members_escape]),
        _ => Use::Escape,
    }
}

/// What becomes of the argument `index` of `call`, if its method is the built-in one of that name.
/// `use_of` says how the object of the method is used elsewhere.
pub fn use_by_namesake<'s>(
    call: &'s Expr,
    index: usize,
    result: &Use<'s>,
    use_of: impl FnOnce(&Expr) -> Use<'s>,
) -> Option<Use<'s>> {
    let (callee, args) = as_call(call)?;
    let (method, result) = (as_member(callee)?, || result.clone());
    let returned = match (&*literal_key(method)?, index) {
        ("add" | "push" | "unshift", _) => return Some(collected(use_of(&method.obj))),
        ("set", 1) => {
            let getter = stored(Key::Named("get".into()), Holder::Array, use_of(&method.obj));
            return Some(stored(Key::Return, Holder::Array, getter));
        }
        ("call", 1..) => return Some(given_to(&method.obj, index - 1)),
        ("map", 0) => collected(result()),
        ("flatMap", 0) => all([collected(result()), copied_to(result())]),
        ("reduce" | "reduceRight", 0) => all([result(), given_to(&args[0].expr, 0)]),
        _ => return None,
    };
    Some(member(Key::Return, returned))
}

fn as_entries(result: Use) -> Use {
    each_member(stored(Key::index(1), Holder::Array, collected(result)))
}

/// The callback gets each element as its argument `first`, then the index, and then the array.
fn visited_by(args: &[ExprOrSpread], first: usize) -> Use<'_> {
    match args.first() {
        None => Use::Read,
        Some(ExprOrSpread { spread: Some(_), .. }) => Use::Escape,
        Some(ExprOrSpread { expr, .. }) => {
            all([each_member(given_to(expr, first)), given_to(expr, first + 2)])
        }
    }
}
