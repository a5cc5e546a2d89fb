use std::mem::take;

use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use super::naming::naming_pair;
use crate::expand::expansion::Expansion;
use crate::syntax::annotations::Pin;
use crate::syntax::build as b;
use crate::syntax::canonical::Export;
use crate::syntax::produced::{
    into_unmarked, is_detached_method, is_produced, unmarked, unmarked_mut,
};
use crate::syntax::tree::NodeMut;
use crate::syntax::walk::{Entry, as_call, as_member, is_anonymous};

/// What a place means for the expression that stands there.
#[derive(Clone)]
enum Place {
    /// It gives an anonymous function this name, which may be empty.
    Naming(Atom),
    /// It gives a name that only the running program knows.
    NamingLater,
    Callee,
    Operand(UnaryOp),
}

fn plain() -> Place {
    Place::Naming(Atom::default())
}

/// Some places give an expression a meaning beyond its value: `t[0]()` has a receiver, and
/// `const f = () => {}` names the function. What expansion put there was only a value, and `(0, t[0])()`
/// keeps it one. A function that had a name where it stood keeps that, as `{ f: () => {} }.f`.
pub fn keep_values_plain(x: &mut Expansion, statement: &mut Stmt) {
    Values { x, in_function: false }.visit(NodeMut::Stmt(statement), plain());
}

struct Values<'a, 's> {
    x: &'a mut Expansion<'s>,
    in_function: bool,
}

impl Values<'_, '_> {
    fn visit(&mut self, mut node: NodeMut, place: Place) {
        if let NodeMut::Expr(code) = &mut node
            && let Expr::Object(object) = unmarked_mut(code)
        {
            for entry in &mut object.props {
                let named = match Entry::of(entry) {
                    own @ Entry::Value(..) => {
                        own.written_key().map_or(Place::NamingLater, Place::Naming)
                    }
                    _ => plain(),
                };
                let mut parts = Vec::new();
                NodeMut::entry(entry, &mut |part| parts.push(part));
                let value = parts.pop();
                parts.into_iter().for_each(|key| self.visit(key, plain()));
                value.into_iter().for_each(|value| self.visit(value, named.clone()));
            }
            return;
        }
        let outer = self.in_function;
        self.in_function |=
            matches!(node, NodeMut::Function(_) | NodeMut::Field(_) | NodeMut::StaticBlock(_));
        let mut first = place_in(node.again(), &place);
        node.again().for_each_child(&mut |child| {
            let is_value = matches!(child, NodeMut::Expr(_) | NodeMut::Stmt(Stmt::Throw(_)));
            self.visit(child, first.take_if(|_| is_value).unwrap_or_else(plain));
        });
        self.in_function = outer;
        if let NodeMut::Expr(code) = node {
            self.settle(code, place);
        }
    }

    fn settle(&mut self, code: &mut Expr, place: Place) {
        if !is_anonymous(code) {
            if is_produced(code) && gains_meaning(self.x, code, place) {
                *code = as_value(take(code));
            }
            return;
        }
        let given = match place {
            Place::Naming(name) => Some(name),
            Place::NamingLater => None,
            _ => Some(Atom::default()),
        };
        match self.x.knowledge.note_of(code).name.clone().or(is_produced(code).then(Atom::default))
        {
            Some(name) if is_detached_method(code) => *code = self.named(take(code), name),
            Some(name) if Some(&name) == given.as_ref() => {}
            Some(name) if name.is_empty() => *code = as_value(take(code)),
            Some(name) => *code = self.named(take(code), name),
            None => {}
        }
    }

    fn named(&mut self, code: Expr, name: Atom) -> Expr {
        let holder = if is_detached_method(&code) {
            let function = into_unmarked(code).fn_expr().unwrap_or_default().function;
            b::object_of(vec![Prop::Method(MethodProp { key: b::key(&name), function }).into()])
        } else {
            b::object([(name.clone(), code)])
        };
        let value = b::property(holder, &name);
        if self.in_function {
            return value;
        }
        // Bundlers take any property for a getter, and would keep the function though nothing uses it.
        let callee = Callee::Expr(b::arrow(Vec::new(), b::expression_body(value)).into());
        CallExpr {
            ctxt: Pin::context(self.x.annotations.new_purity()),
            callee,
            ..CallExpr::default()
        }
        .into()
    }
}

fn as_value(code: Expr) -> Expr {
    b::commas(vec![b::number(0.0), code])
}

/// The place of the first value in `node`, if it is a special one. `own` is that of `node`.
fn place_in(node: NodeMut, own: &Place) -> Option<Place> {
    match node {
        NodeMut::Field(_) => Some(Place::NamingLater),
        NodeMut::Stmt(Stmt::Labeled(export)) => {
            (Export::of(export) == Some(Export::Default)).then(|| Place::Naming("default".into()))
        }
        NodeMut::Stmt(Stmt::Throw(_)) => Some(own.clone()),
        NodeMut::Expr(code) if as_call(code).is_some() || unmarked(code).is_tagged_tpl() => {
            Some(Place::Callee)
        }
        NodeMut::Expr(code) if !unmarked(code).is_assign() => {
            unmarked(code).as_unary().map(|it| Place::Operand(it.op))
        }
        _ => {
            let (target, _) = naming_pair(node)?;
            let name = target
                .as_ident()
                .map(|name| &name.id)
                .or_else(|| unmarked(target.as_expr()?).as_ident())?;
            Some(Place::Naming(name.sym.clone()))
        }
    }
}

fn gains_meaning(x: &Expansion, value: &Expr, place: Place) -> bool {
    match place {
        Place::Callee => as_member(value).is_some() || x.bindings.global(value) == Some("eval"),
        Place::Operand(UnaryOp::Delete) => as_member(value).is_some() || unmarked(value).is_ident(),
        Place::Operand(UnaryOp::TypeOf) => x.bindings.global(value).is_some(),
        _ => false,
    }
}
