use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::common::SyntaxContext;
use swc_core::ecma::ast::*;

use super::budget::Budget;
use super::names::Names;
use super::support::Support;
use crate::errors::{Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::knowledge::{Fact, Knower, Knowledge, Pending};
use crate::options::Limits;
use crate::syntax::binding::{Bindings, Kind};

#[derive(Clone, Copy, PartialEq)]
pub enum Construct {
    Arrow,
    /// Any other function, a class field or a static block.
    Function,
    Class,
    Namespace,
}

/// Something that stands around the code being expanded.
pub struct Enclosing {
    pub construct: Construct,
    pub name: Option<Atom>,
    /// The variable that a class is to its own code.
    pub class: Option<Id>,
    /// Neither async, nor a generator, nor a constructor.
    pub ordinary: bool,
    pub directives: Vec<String>,
}

impl From<Construct> for Enclosing {
    fn from(construct: Construct) -> Self {
        Self { construct, name: None, class: None, ordinary: false, directives: Vec::new() }
    }
}

/// The state of expanding one file. The code under a macro is cloned and expanded once for each
/// copy, knowing more each time.
pub struct Expansion {
    pub bindings: Bindings,
    pub knowledge: Knowledge,
    pub budget: Budget,
    pub names: Names,
    pub support: Support,
    /// All of the file is strict code.
    pub strict: bool,
    /// Outermost first.
    pub enclosing: Vec<Enclosing>,
    /// What is being declared, after which the copies of a function are named.
    pub declaring: Option<Atom>,
    /// What the statement being expanded has to declare. Absent in a parameter or a class field.
    pub temporaries: Option<Vec<Ident>>,
    /// The functions to write after the top-level statement being expanded.
    pub lifted: Vec<Stmt>,
    /// The arrays, made by macros in the top-level statement being expanded, that might never be built.
    pub local_arrays: FxHashSet<Id>,
    /// The first refusal in a place that cannot return one: a visitor, or a constant on trial.
    pub refusal: Option<Refusal>,
}

impl Expansion {
    pub fn new(
        bindings: Bindings,
        names: FxHashSet<Atom>,
        limits: Limits,
        unresolved: SyntaxContext,
        strict: bool,
    ) -> Self {
        Self {
            names: Names::new(names, &bindings, unresolved),
            bindings,
            knowledge: Knowledge::default(),
            budget: Budget::new(limits),
            support: Support::default(),
            strict,
            enclosing: Vec::new(),
            declaring: None,
            temporaries: None,
            lifted: Vec::new(),
            local_arrays: FxHashSet::default(),
            refusal: None,
        }
    }

    /// Writes one of the copies that `call` makes. What is learnt in it ends with it.
    pub fn copy<T>(
        &mut self,
        call: MacroCall,
        write: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = self.budget.outermost;
        self.budget.outermost.get_or_insert(call);
        let result = self.budget.spend(1).and_then(|()| self.in_frame(write));
        self.budget.outermost = outer;
        result
    }

    pub fn in_frame<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.knowledge.open_frame();
        let result = write(self);
        self.knowledge.close_frame();
        result
    }

    pub fn inside<T>(
        &mut self,
        enclosing: impl Into<Enclosing>,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let enclosing = enclosing.into();
        let receiver = self.knowledge.receiver;
        if !matches!(enclosing.construct, Construct::Arrow | Construct::Class) {
            self.knowledge.receiver += 1;
        }
        self.enclosing.push(enclosing);
        let result = write(self);
        self.enclosing.pop();
        self.knowledge.receiver = receiver;
        result
    }

    /// Runs `write` from a place that cannot return a refusal, unless there is one already.
    pub fn attempt<T>(&mut self, write: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        self.no_refusal()
            .and_then(|()| write(self))
            .map_err(|refusal| _ = self.refusal.get_or_insert(refusal))
            .ok()
    }

    pub fn no_refusal(&self) -> Result {
        self.refusal.clone().map_or(Ok(()), Err)
    }

    pub fn top_level_variable(&mut self, hint: &str) -> Ident {
        let name = self.names.fresh(hint);
        self.bindings.entry(&name).kind = Kind::Generated;
        name
    }

    pub fn variable(&mut self, hint: &str) -> Ident {
        let name = self.top_level_variable(hint);
        self.bindings.entry(&name).local = true;
        name
    }
}

impl Knower for Expansion {
    fn knowledge(&mut self) -> &mut Knowledge {
        &mut self.knowledge
    }

    fn bindings(&self) -> &Bindings {
        &self.bindings
    }

    fn work_out(&mut self, pending: Pending) -> Fact {
        self.fact_on_trial(pending)
    }

    fn is_check(&self, node: &Expr) -> bool {
        self.support.is_check(node)
    }
}
