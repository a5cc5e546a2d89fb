use std::iter::successors;
use std::rc::Rc;

use swc_core::common::Span;
use swc_core::ecma::ast::{Stmt, TsEnumDecl};

use crate::known::counters::Turn;
use crate::known::knowledge::Viewpoint;
use crate::known::scope::Scope;
use crate::syntax::binding::Var;
use crate::syntax::tree::{Address, Callable};

/// Where expansion stands. It never changes, so code that is written later can be given its place back.
#[derive(Clone, Default)]
pub struct Place<'s> {
    pub scope: Rc<Scope<'s>>,
    pub viewpoint: Viewpoint<'s>,
    pub turn: Turn,
    /// The index of the top-level statement being expanded.
    pub statement: Option<usize>,
    /// What stands around this point in the output, outermost first.
    pub enclosing: Rc<[Enclosing<'s>]>,
    pub strict: bool,
    /// A `typle` statement could be written above this point of the source.
    pub has_block: bool,
    /// This is in the initialiser of a variable.
    pub is_declaring: bool,
    pub calls: Option<Rc<InlineCall<'s>>>,
    /// The `typleConst` calls whose argument this is in.
    pub constants: Rc<[Address]>,
    /// A macro that lacks a static value becomes a loop, and is no error. So it is for the lengths past
    /// `unroll`, and in the ordinary form of an inline function.
    pub lenient: bool,
    /// The code is expanded only to learn from it.
    pub on_trial: bool,
}

#[derive(Clone, Copy)]
pub enum Enclosing<'s> {
    Function(Callable<'s>),
    /// With the variable that it is to its own code.
    Class(Option<Var>),
    /// A class field or a static block.
    Initialiser,
    Namespace(&'s [Stmt]),
    Enum(&'s TsEnumDecl),
}

impl<'s> Enclosing<'s> {
    pub fn function(self) -> Option<Callable<'s>> {
        if let Self::Function(function) = self { Some(function) } else { None }
    }
}

/// An inline function that is being written out.
pub struct InlineCall<'s> {
    pub node: Callable<'s>,
    /// Absent for its ordinary form.
    pub site: Option<Span>,
    pub depth: u64,
    pub outer: Option<Rc<Self>>,
}

impl<'s> Place<'s> {
    /// The calls that led here, innermost first.
    pub fn calls(&self) -> impl Iterator<Item = &InlineCall<'s>> {
        successors(self.calls.as_deref(), |call| call.outer.as_deref())
    }

    /// Whether this is the copy of an inline function for one of its calls.
    pub fn is_inlined(&self) -> bool {
        self.calls.as_ref().is_some_and(|call| call.site.is_some())
    }

    /// This place, in the inline function `node`.
    pub fn in_call(&self, node: Callable<'s>, site: Option<Span>) -> Self {
        let depth = self.depth() + u64::from(site.is_some());
        let call = InlineCall { node, site, depth, outer: self.calls.clone() };
        Self { calls: Some(call.into()), ..self.clone() }
    }

    pub fn depth(&self) -> u64 {
        self.calls.as_ref().map_or(0, |call| call.depth)
    }
}
