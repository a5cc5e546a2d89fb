//! Expansion puts every value that it needs twice, or later, in a variable. `finish` takes the needless ones out.

use std::ops::Range;

use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;

use crate::expand::expansion::Expansion;
use crate::find::array_use::index_of_key;
use crate::known::declared::fact_of_variable;
use crate::known::evaluate::{Settled, settle, value_of};
use crate::known::members::{key_of_index, member_of};
use crate::known::primitive::Primitive;
use crate::known::value::Known;
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::produced::{Access, accessed, produced, span_of, unmarked};
use crate::syntax::sequence::take_effects;

/// A longer string is read from its variable, and not written again at each use.
const LONGEST_REPEATED: usize = 64;

impl Expansion<'_> {
    pub fn literal_for(&self, value: &Primitive, span: Span) -> Expr {
        produced(b::at(self.names.literal(value), span))
    }

    /// Evaluates `code` as the next of `effects`, and gives code that reads the result at any time later.
    pub fn hold(&mut self, code: Expr, hint: &str, effects: &mut Vec<Stmt>) -> Expr {
        let value = take_effects(code, effects);
        self.repeatable(&value, effects).unwrap_or_else(|| {
            let temporary = self.bindings.temporary(hint);
            let fact = fact_of_variable(self, temporary, &value);
            self.knowledge.learn(temporary, fact);
            effects.push(b::define(Keyword::Const, temporary, produced(value)));
            b::variable(temporary)
        })
    }

    /// A literal or stable code for `code`, if it needs no variable.
    pub fn repeatable(&mut self, code: &Expr, effects: &mut Vec<Stmt>) -> Option<Expr> {
        let is_long = |it: &Settled| matches!(&it.value, Primitive::String(text) if text.len() > LONGEST_REPEATED);
        let Some(settled) = settle(self, code).filter(|settled| !is_long(settled)) else {
            return self.bindings.is_aliasable(code).then(|| code.clone());
        };
        effects.extend(settled.effects);
        Some(self.literal_for(&settled.value, span_of(code)))
    }

    /// `held[key]`, or its literal. `data` is what is known of `held`.
    pub fn read_member(&self, held: &Expr, data: &Known, key: &Atom) -> Expr {
        if let Known::Static(value) = member_of(data, key) {
            return self.literal_for(&value, span_of(held));
        }
        let member = match index_of_key(key) {
            Some(index) => b::element(held.clone(), b::number(index)),
            None => b::property(held.clone(), key),
        };
        produced(b::at(self.with_access(member, data, key), span_of(held)))
    }

    pub fn read_elements(&mut self, held: &Expr, indexes: Range<usize>) -> Vec<Expr> {
        let data = value_of(self, held);
        indexes.map(|i| self.read_member(held, &data, &key_of_index(i))).collect()
    }

    /// Notes that `member` has no getter, if it is the `key` of known `data`.
    pub fn with_access(&self, member: Expr, data: &Known, key: &Atom) -> Expr {
        let object = unmarked(&member).as_member().map(|member| &*member.obj);
        let Some(object) = object.filter(|object| self.bindings.is_stable(object)) else {
            return member;
        };
        let access = match data {
            Known::Object(known) if !known.is_enum && known.members.get(key).is_some() => {
                Access::Fixed
            }
            Known::Tuple(tuple) if key == "length" || index_of_key(key).is_some() => {
                let is_fixed = tuple.elements.is_some() && self.bindings.is_aliasable(object);
                if is_fixed { Access::Fixed } else { Access::Read }
            }
            _ => return member,
        };
        accessed(member, access)
    }
}
