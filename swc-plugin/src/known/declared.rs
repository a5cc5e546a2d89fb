//! What a declaration makes known about the variable that it declares.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::*;

use super::evaluate::{Evaluator, as_math_member, evaluate};
use super::knowledge::{Elements, Fact, Knower, Length, Resize, TupleFact};
use super::shape::frozen_argument;
use super::value::{Known, Primitive};
use crate::syntax::binding::Bindings;
use crate::syntax::produced::{is_produced, peek_effects};
use crate::syntax::surroundings::Surroundings;
use crate::syntax::walk::callee_of;

/// Whether `init` has the form of a static value or a tuple, and so is worth expanding to see.
pub fn may_be_known(bindings: &Bindings, init: &Expr) -> bool {
    let Expr::Call(call) = init else {
        use Expr::*;
        return matches!(
            init,
            Lit(_) | Tpl(_) | Ident(_) | Array(_) | Unary(_) | Bin(_) | Cond(_) | Member(_)
        );
    };
    bindings.as_macro_call(init).is_some()
        || frozen_argument(bindings, init).is_some()
        || callee_of(call).is_some_and(|callee| as_math_member(bindings, callee).is_some())
}

pub fn fact_of_value(x: &mut dyn Knower, code: &Expr) -> Fact {
    let in_copy = x.knowledge().in_copy();
    let mut evaluator = Evaluator::new(x);
    let (effects, result) = peek_effects(code);
    let value = evaluator.value(result);
    let assumed = !evaluator.assumptions.is_empty();
    if value == Known::Unknown {
        return evaluator.resized.map_or(Fact::Nothing, Fact::Resized);
    }
    let only_literal = is_produced(code) && value.is_static() && !assumed && effects.is_empty();
    Fact::Value { value, assumed, inline: only_literal && in_copy }
}

pub fn fact_of_array(bindings: &Bindings, name: &Ident, shape: TupleFact) -> Fact {
    let binding = bindings.get(name);
    let past_end = binding.writes.iter().find(|write| match (write.index, shape.length) {
        (Some(index), Length::Exactly(length)) => index >= length as f64,
        _ => false,
    });
    if let Some(span) = binding.resize.or(past_end.map(|write| write.span)) {
        return Fact::Resized(Resize { name: name.sym.clone(), span });
    }
    if shape.frozen {
        return Fact::Tuple(TupleFact { named: false, ..shape });
    }
    let elements = if binding.contents_unchanged() { shape.elements } else { Elements::MayChange };
    Fact::Tuple(TupleFact::new(
        shape.length,
        shape.assumed || binding.escapes || binding.may_grow,
        elements,
    ))
}

/// Only `runPluginFirst` shows the plugin an enum. Otherwise its members are literals already.
pub fn fact_of_enum(x: &mut dyn Knower, node: &TsEnumDecl) -> Fact {
    if x.bindings().get(&node.id).assigned {
        return Fact::Nothing;
    }
    let mut members = Rc::new(FxHashMap::default());
    let mut next = Known::number(0.0);
    for member in &node.members {
        let value =
            member.init.as_ref().map_or(next, |init| value_of_member(x, node, &members, init));
        next = match value {
            Known::Static(Primitive::Number(number)) => Known::number(number + 1.0),
            _ => Known::Unknown,
        };
        let name = member.id.as_ident().map(|name| name.sym.to_string());
        let name = name.or_else(|| Some(member.id.as_str()?.value.to_string_lossy().into()));
        if let (Some(name), Known::Static(value)) = (name, value) {
            Rc::make_mut(&mut members).insert(name, value);
        }
    }
    Fact::Enum(members)
}

/// An initializer can name the members above it, with or without the enum in front.
fn value_of_member(
    x: &mut dyn Knower,
    node: &TsEnumDecl,
    above: &Rc<FxHashMap<String, Primitive>>,
    init: &Expr,
) -> Known {
    x.knowledge().open_frame();
    x.knowledge().learn(&node.id, Fact::Enum(above.clone()));
    for name in Surroundings::of([init]).mentions {
        if let Some(value) = above.get(&*name.sym) {
            x.knowledge().learn(&name, Fact::of_argument(Known::Static(value.clone())));
        }
    }
    let value = evaluate(x, init);
    x.knowledge().close_frame();
    value
}
