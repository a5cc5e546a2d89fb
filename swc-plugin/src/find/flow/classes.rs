//! What a class does with the arguments of `new`, and with the values of its fields.

use std::mem::replace;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::ecma::ast::{self, *};

use super::flow::Finder;
use super::r#use::{Holder, Key, Use, all, given_to, likely, member, stored};
use crate::syntax::binding::Var;
use crate::syntax::declarations::property_names;
use crate::syntax::tree::{Callable, Node, address};
use crate::syntax::walk::{as_member, member_name, private_name, written_key};

impl<'s> Finder<'_, '_, 's> {
    pub fn class(&mut self, name: Option<&Ident>, node: &'s Class) {
        let mut keys = FxHashMap::default();
        for member in &node.body {
            let (key, value) = match member {
                ClassMember::Method(ClassMethod { key, function, .. }) => {
                    self.flow.namesakes.add_method(written_key(key), Callable::Method(function));
                    continue;
                }
                ClassMember::PrivateMethod(PrivateMethod { key, function, .. }) => {
                    self.flow
                        .namesakes
                        .add_method(Some(private_name(key)), Callable::Method(function));
                    continue;
                }
                ClassMember::ClassProp(ClassProp { key, value, .. })
                | ClassMember::AutoAccessor(AutoAccessor {
                    key: ast::Key::Public(key),
                    value,
                    ..
                }) => (written_key(key), value),
                ClassMember::PrivateProp(PrivateProp { key, value, .. })
                | ClassMember::AutoAccessor(AutoAccessor {
                    key: ast::Key::Private(key),
                    value,
                    ..
                }) => (Some(private_name(key)), value),
                _ => continue,
            };
            keys.extend(value.as_deref().map(address).zip(key));
        }
        let parent =
            self.flow.namesakes.constructor_of(node.super_class.as_deref().and_then(name_of));
        let outer = replace(&mut self.parent, parent);
        Node::Class(node).for_each_child(&mut |part| match part {
            Node::Field(value) => {
                let how = self.flow.namesakes.stored_in(keys.remove(&address(value)));
                self.value(value, how);
            }
            _ => self.visit(part, Use::Escape),
        });
        let parent = replace(&mut self.parent, outer);
        let own =
            node.body.iter().find_map(|it| it.as_constructor().filter(|it| it.body.is_some()));
        let how = own.map_or(Use::All(parent), |own| self.constructor(own));
        self.flow.namesakes.constructor_of(name.map(|it| it.sym.clone())).borrow_mut().push(how);
    }

    /// `new callee()`, or without that `super()`.
    pub fn construction(&mut self, callee: Option<&'s Expr>, args: &'s [ExprOrSpread]) {
        let of_class = match callee {
            Some(callee) => self.flow.namesakes.constructor_of(name_of(callee)),
            None => self.parent.clone(),
        };
        self.items(args, |_, index| {
            let Some(index) = index else { return Use::Escape };
            let of_class = stored(Key::index(index), Holder::Array, Use::All(of_class.clone()));
            let of_function = callee.map_or(Use::Escape, |callee| given_to(callee, index));
            all([Use::Escape, likely(all([of_class, of_function]))])
        });
    }

    /// How `node` uses the list of its arguments.
    fn constructor(&mut self, node: &'s Constructor) -> Use<'s> {
        for name in property_names(node) {
            let how = self.flow.namesakes.stored_in(Some(name.sym.clone()));
            self.read(Var::of(name), how);
        }
        let parameters = self.flow.function(Callable::Constructor(node)).parameters.iter();
        all(Vec::from_iter(
            parameters.enumerate().map(|(i, how)| member(Key::index(i), how.clone())),
        ))
    }
}

/// The `Layer` of `Layer` or of `nets.Layer`.
fn name_of(code: &Expr) -> Option<Atom> {
    code.as_ident().map(|name| name.sym.clone()).or_else(|| member_name(as_member(code)?))
}
