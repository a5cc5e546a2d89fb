use std::mem::replace;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use super::budget::Budget;
use super::calls::{definitions::Definition, traits::Traits};
use super::descent::declarations::Announcement;
use super::emit::{names::Names, support_functions::Support};
use super::place::{Enclosing, Place};
use crate::errors::{Refusal, Result};
use crate::find::flow::r#use::Holder;
use crate::find::{macros::MacroCall, ordinary::OrdinaryFunctions};
use crate::known::counters::{Counters, Counting};
use crate::known::fate::{InCall, Origin};
use crate::known::knowledge::{Knower, Knowledge, Viewpoint};
use crate::known::scope::Scope;
use crate::known::value::{Closure, Known};
use crate::options::Limits;
use crate::syntax::annotations::Annotations;
use crate::syntax::binding::{Bindings, Var};
use crate::syntax::declarations::{bindings_declared_in, directives};
use crate::syntax::produced::unmarked;
use crate::syntax::tree::{Address, Callable, Node};

/// What `find` has learnt about a file.
pub struct File<'s> {
    pub statements: &'s [Stmt],
    /// All of it is strict code.
    pub strict: bool,
    pub has_inline: bool,
    pub ordinary: OrdinaryFunctions,
}

/// The code that a copy is made of.
#[derive(Clone, Default)]
pub struct Region<'s> {
    pub declared: Rc<FxHashSet<Var>>,
    /// For a call: where the function was made, and the call itself.
    pub scope: Option<Rc<Scope<'s>>>,
    pub activation: InCall<'s>,
}

impl Region<'_> {
    pub fn of(nodes: &[Node]) -> Self {
        Self { declared: bindings_declared_in(nodes).into(), ..Self::default() }
    }
}

/// The state of expanding one file. Expansion never changes the source tree: it writes a new one, and
/// writes the code under a macro once for each copy, knowing more each time.
pub struct Expansion<'s> {
    pub file: File<'s>,
    pub bindings: Bindings<'s>,
    pub annotations: Annotations,
    pub knowledge: Knowledge<'s>,
    pub counters: Counters,
    pub budget: Budget<'s>,
    pub names: Names,
    pub support: Support,
    pub place: Place<'s>,
    /// The stable code that each use of a variable becomes, so that it needs no declaration.
    pub aliases: FxHashMap<Var, Expr>,
    /// The functions to write after a top-level statement, with its index.
    pub lifted: Vec<(usize, Stmt)>,
    /// The inline functions of which it is not yet known whether an ordinary form is needed.
    pub definitions: Vec<Definition<'s>>,
    /// The declarations that are worked out on demand.
    pub announcements: Vec<Announcement<'s>>,
    pub traits: FxHashMap<Address, Rc<Traits>>,
    /// The ordinary functions of each top-level statement that has been asked for them.
    pub ordinary: FxHashMap<usize, Vec<(Address, Atom)>>,
    /// The first refusal in a constant that was worked out on demand, where none can be returned.
    pub refusal: Option<Refusal>,
    /// How often an index has stood in for the iterator of a tuple that could be a string.
    pub doubtful_iterations: usize,
    last_id: usize,
}

impl<'s> Expansion<'s> {
    pub fn new(
        file: File<'s>,
        bindings: Bindings<'s>,
        names: Names,
        annotations: Annotations,
        limits: Limits,
    ) -> Self {
        Self {
            bindings,
            annotations,
            knowledge: Knowledge::new(file.statements),
            counters: Counters::default(),
            budget: Budget::new(limits),
            names,
            support: Support::default(),
            place: Place { strict: file.strict, ..Place::default() },
            aliases: FxHashMap::default(),
            lifted: Vec::new(),
            definitions: Vec::new(),
            announcements: Vec::new(),
            traits: FxHashMap::default(),
            ordinary: FxHashMap::default(),
            refusal: None,
            doubtful_iterations: 0,
            last_id: 0,
            file,
        }
    }

    pub fn in_copy(&self) -> bool {
        self.place.scope.is_copy()
    }

    pub fn new_id(&mut self) -> usize {
        self.last_id += 1;
        self.last_id
    }

    /// Notes that the source iterates over `data`, for `typle` to guard.
    pub fn iterating(&mut self, data: Known<'s>) -> Known<'s> {
        if data.as_tuple().is_some_and(|tuple| tuple.form.is_none() && tuple.length.is_some()) {
            self.doubtful_iterations += 1;
        }
        data
    }

    /// Counts `nodes` against the limit, and stops at a refusal that could not be returned.
    pub fn spend(&mut self, nodes: usize) -> Result {
        self.refusal.clone().map_or_else(|| self.budget.spend(nodes), Err)
    }

    /// Runs `write` in another place.
    pub fn within<T>(
        &mut self,
        place: Place<'s>,
        write: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = replace(&mut self.place, place);
        let mut result = write(self);
        self.leave(outer, result.as_mut().err());
        result
    }

    /// The first place that a refusal leaves is the one that its message speaks of.
    fn leave(&mut self, outer: Place<'s>, refusal: Option<&mut Refusal>) {
        let inner = replace(&mut self.place, outer);
        if let Some(refusal) = refusal {
            refusal
                .calls
                .get_or_insert_with(|| inner.calls().filter_map(|call| call.site).collect());
        }
        // No code has a variable with an alias, so once nothing holds its scope, nothing can ask about it.
        for var in Rc::into_inner(inner.scope).into_iter().flat_map(Scope::into_variables) {
            if self.aliases.remove(&var).is_some() {
                self.knowledge.forget(var);
            }
        }
    }

    /// Writes one of the copies that `call` makes, with variables of its own for those that `region` declares.
    pub fn copy<T>(
        &mut self,
        call: MacroCall<'s>,
        region: &Region<'s>,
        write: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = self.budget.outermost;
        self.budget.outermost.get_or_insert(call);
        let result = self.place_of_copy(region).and_then(|place| self.within(place, write));
        self.budget.outermost = outer;
        result
    }

    fn place_of_copy(&mut self, region: &Region<'s>) -> Result<Place<'s>> {
        self.spend(1)?;
        let Region { declared, scope, activation } = region.clone();
        let parent = scope.unwrap_or_else(|| self.place.scope.clone());
        Ok(Place { scope: Scope::new(declared, parent, activation).into(), ..self.place.clone() })
    }

    /// The place in a function, a class, a field or a static block of the output.
    pub fn inside(&mut self, node: Enclosing<'s>) -> Place<'s> {
        let mut place = self.place.clone();
        let is_class = matches!(node, Enclosing::Class(_));
        // A class has private names of its own, which go with the receiver.
        if !node.function().is_some_and(Callable::is_arrow) {
            place.viewpoint.receiver = self.new_id();
        }
        let body = node.function().and_then(Callable::block).unwrap_or_default();
        place.enclosing = place.enclosing.iter().copied().chain([node]).collect();
        place.strict |= is_class || directives(body).any(|text| text == "use strict");
        place.has_block = false;
        place.turn.run = self.new_id();
        if let Enclosing::Function(Callable::Declaration(_)) = node {
            place.turn.era = self.new_id();
        }
        place
    }

    /// The place for code that does not run in the order in which it is expanded: no counter is followed into it.
    pub fn out_of_order(&mut self) -> Place<'s> {
        let mut place = self.place.clone();
        place.turn.run = self.new_id();
        place
    }

    /// Expands something only to learn from it.
    pub fn on_trial<T>(&mut self, expand: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let definitions = self.definitions.len();
        let place = Place { on_trial: true, ..self.out_of_order() };
        let result = self.trying(|x| x.within(place, expand));
        self.definitions.truncate(definitions);
        result
    }

    /// The variable of this copy that the source's `name` is.
    pub fn variable_of(&mut self, name: &Ident) -> Var {
        self.place.scope.resolve(Var::of(name), &mut self.bindings)
    }

    /// `name`, for this copy of the code.
    pub fn copy_of(&mut self, name: &Ident) -> Ident {
        Ident { ctxt: self.variable_of(name).context(), ..name.clone() }
    }

    pub fn closure_of(&self, node: Callable<'s>, inline: bool) -> Known<'s> {
        let Place { scope, viewpoint, strict, .. } = &self.place;
        let (scope, receiver, strict) = (scope.clone(), viewpoint.receiver, *strict);
        Known::Function(Closure { node, scope, receiver, strict, inline }.into())
    }

    /// The origin of the array that the source's `node` makes here.
    pub fn origin(&self, node: Address) -> Origin<'s> {
        Origin {
            node,
            holder: Holder::Array,
            is_element: false,
            activation: self.place.scope.activation.clone(),
            constants: self.place.constants.clone(),
            fate: Default::default(),
        }
    }

    /// Notes that `code` makes the data that the source's `node` would.
    pub fn made_by(&mut self, code: Expr, node: Address) -> Expr {
        let holder = if unmarked(&code).is_object() { Holder::Other(node) } else { Holder::Array };
        self.made_at(code, Origin { holder, ..self.origin(node) })
    }

    pub fn made_at(&mut self, code: Expr, origin: Origin<'s>) -> Expr {
        self.knowledge.note(code, |note| note.origin = Some(origin.into()))
    }
}

impl<'s> Knower<'s> for Expansion<'s> {
    fn knowledge(&mut self) -> &mut Knowledge<'s> {
        &mut self.knowledge
    }

    fn bindings(&self) -> &Bindings<'s> {
        &self.bindings
    }

    fn viewpoint(&self) -> &Viewpoint<'s> {
        &self.place.viewpoint
    }

    fn learn_announced(&mut self, number: usize) {
        if let Err(refusal) = self.work_out(self.announcements[number].clone()) {
            self.refusal.get_or_insert(refusal);
        }
    }
}

impl Counting for Expansion<'_> {
    fn counters(&mut self) -> &mut Counters {
        &mut self.counters
    }
}
