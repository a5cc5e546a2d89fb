use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::arguments::{Argument, Motion};
use super::uses::{Parameter, Use};
use crate::syntax::build as b;
use crate::syntax::produced::produced;

/// Whether `argument` gives the same value and effects when it is written where `found` is.
pub fn can_move(argument: &Argument, found: &Use) -> bool {
    !found.needs_variable
        && match argument.kind {
            Motion::Stable => true,
            Motion::Read => !found.after_effect,
            Motion::Once => found.count == 1 && found.leads,
        }
}

/// Writes each argument in the place of its parameter. No name can be captured, because the places
/// are outside any closure, where an expression declares nothing.
pub fn substitute(expression: &mut Expr, parameters: Vec<Parameter>) {
    if !parameters.is_empty() {
        expression.visit_mut_with(&mut Substitution(parameters));
    }
}

/// `{ name }` as `{ name: value }`. Written out, `__proto__: p` would set the prototype.
pub fn written_out(name: &Ident, value: Expr) -> Prop {
    let key = match &*name.sym {
        "__proto__" => PropName::Computed(b::computed(b::string("__proto__"))),
        _ => PropName::Ident(name.clone().into()),
    };
    Prop::KeyValue(KeyValueProp { key, value: value.into() })
}

struct Substitution(Vec<Parameter>);

impl Substitution {
    fn code_for(&mut self, name: &Ident) -> Option<Expr> {
        let (_, argument) = self.0.iter_mut().find(|(own, _)| own.to_id() == name.to_id())?;
        if argument.kind == Motion::Once {
            return Some(produced(argument.code.take()));
        }
        let mut code = argument.code.clone();
        let node = code.unwrap_parens_mut();
        node.set_span(name.span);
        if let Expr::Member(element) = node {
            element.obj.unwrap_parens_mut().set_span(name.span);
        }
        Some(produced(code))
    }
}

impl VisitMut for Substitution {
    skip_types_mut!();

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        match node.as_ident().and_then(|name| self.code_for(name)) {
            Some(code) => *node = code,
            None => node.visit_mut_children_with(self),
        }
    }

    fn visit_mut_prop(&mut self, node: &mut Prop) {
        match node.as_shorthand().and_then(|name| Some(written_out(name, self.code_for(name)?))) {
            Some(entry) => *node = entry,
            None => node.visit_mut_children_with(self),
        }
    }
}
