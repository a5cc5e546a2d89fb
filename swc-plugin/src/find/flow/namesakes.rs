//! Where a value goes out of sight, as into a field, it may well come back under the same name.
//! That is only a guess, so it counts only against the word of `typleConst`.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::ecma::ast::Expr;

use super::r#use::{Use, Variable, all, given_to, likely};
use crate::find::array_use::index_of_key;
use crate::syntax::tree::Callable;

/// What the file does with the members of each name, of whatever object.
#[derive(Default)]
pub struct Namesakes<'s> {
    /// The methods of the file's classes and objects.
    pub methods: FxHashMap<Atom, Vec<Callable<'s>>>,
    /// The keys that are assigned on objects which could have come from anywhere.
    pub assigned_keys: FxHashSet<Atom>,
    fields: FxHashMap<Atom, Variable<'s>>,
    /// How the constructors of the file's classes use each argument.
    constructed: FxHashMap<usize, Variable<'s>>,
}

impl<'s> Namesakes<'s> {
    pub fn add_read(&mut self, key: Option<Atom>, how: &Use<'s>) {
        if let Some(key) = key.filter(|_| !matches!(how, Use::Read | Use::Escape)) {
            self.fields.entry(key).or_default().borrow_mut().push(how.clone());
        }
    }

    pub fn add_method(&mut self, key: Option<Atom>, node: Callable<'s>) {
        key.into_iter().for_each(|key| self.methods.entry(key).or_default().push(node));
    }

    pub fn add_constructor(&mut self, parameters: &[Use<'s>]) {
        for (i, how) in parameters.iter().enumerate() {
            self.constructed.entry(i).or_default().borrow_mut().push(how.clone());
        }
    }

    pub fn stored_in(&mut self, key: Option<Atom>) -> Use<'s> {
        let Some(key) = key.filter(|key| index_of_key(key).is_none()) else { return Use::Escape };
        all([Use::Escape, likely(self.field(key))])
    }

    pub fn field(&mut self, key: Atom) -> Use<'s> {
        Use::All(self.fields.entry(key).or_default().clone())
    }

    /// The argument `index` of `new callee()`, or without that of `super()`.
    pub fn constructing(&mut self, callee: Option<&'s Expr>, index: usize) -> Use<'s> {
        let of_class = Use::All(self.constructed.entry(index).or_default().clone());
        let of_function = callee.map_or(Use::Escape, |callee| given_to(callee, index));
        all([Use::Escape, likely(all([of_class, of_function]))])
    }
}
