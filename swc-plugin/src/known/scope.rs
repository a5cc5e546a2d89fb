use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fate::Activation;
use crate::syntax::binding::{Bindings, Var};

/// What the names of the source mean in one copy of it. Each copy has variables of its own, so code can
/// move anywhere without being captured, and `finish::naming` settles how they are spelt.
#[derive(Default)]
pub struct Scope<'s> {
    declared: Rc<FxHashSet<Var>>,
    parent: Option<Rc<Self>>,
    copies: RefCell<FxHashMap<Var, Var>>,
    /// The call that this is in, where that is being written out.
    pub activation: Option<Rc<Activation<'s>>>,
}

impl<'s> Scope<'s> {
    pub fn new(
        declared: Rc<FxHashSet<Var>>,
        parent: Rc<Self>,
        call: Option<Rc<Activation<'s>>>,
    ) -> Self {
        let activation = call.or_else(|| parent.activation.clone());
        Self { declared, parent: Some(parent), copies: RefCell::default(), activation }
    }

    pub fn is_copy(&self) -> bool {
        self.parent.is_some()
    }

    pub fn into_variables(self) -> impl Iterator<Item = Var> {
        self.copies.into_inner().into_values()
    }

    /// The variable that `source` is here.
    pub fn resolve(&self, source: Var, bindings: &mut Bindings) -> Var {
        if self.declared.contains(&source) {
            return *self
                .copies
                .borrow_mut()
                .entry(source)
                .or_insert_with(|| bindings.copy(source));
        }
        self.parent.as_ref().map_or(source, |parent| parent.resolve(source, bindings))
    }
}
