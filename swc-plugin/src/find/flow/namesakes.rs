//! Where a value goes out of sight, as into a field, it may well come back under the same name.
//! That is only a guess, so it counts only against the word of `typleConst`.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;

use super::r#use::{Use, Variable, all, likely};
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

    /// How the classes of that name use the list of their arguments.
    pub fn constructor_of(&mut self, name: Option<Atom>) -> Variable<'s> {
        let of = |name| self.fields.entry(format!("new {name}").into()).or_default().clone();
        name.map(of).unwrap_or_default()
    }

    pub fn stored_in(&mut self, key: Option<Atom>) -> Use<'s> {
        let Some(key) = key.filter(|key| index_of_key(key).is_none()) else { return Use::Escape };
        all([Use::Escape, likely(self.field(key))])
    }

    pub fn field(&mut self, key: Atom) -> Use<'s> {
        Use::All(self.fields.entry(key).or_default().clone())
    }
}
