use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::*;

use super::produced::unmarked;
use super::walk::as_variable;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    #[default]
    Global,
    Import,
    Const,
    Let,
    Var,
    Parameter,
    Rest,
    Function,
    Generated,
}

/// A variable, with what the whole file does to it.
#[derive(Default)]
pub struct Binding {
    pub kind: Kind,
    /// Declared below the top level of the file.
    pub local: bool,
    pub declared_at: BytePos,
    /// How many functions stand around the declaration.
    pub depth: usize,
    pub assigned: bool,
    /// Used in a function that may run later than the one that declares it.
    pub captured: bool,
    /// Used above its declaration, by code that runs before the declaration does.
    pub used_early: bool,
    /// Used by code that might run before the declaration does.
    pub maybe_used_early: bool,
    /// Used as a JSX tag, where only a name can stand.
    pub names_tag: bool,
    pub holds_object_literal: bool,

    // What may happen to the array that it holds.
    /// Reaches code that could change its length or its elements.
    pub escapes: bool,
    /// Written at an index that is not a literal, and so perhaps past its end.
    pub may_grow: bool,
    pub writes: Vec<Write>,
    pub resize: Option<Span>,
}

pub struct Write {
    pub index: Option<f64>,
    pub span: Span,
}

impl Binding {
    /// It is also a property, of a namespace or of `arguments`, through which any code may change it.
    pub fn become_property(&mut self) {
        (self.assigned, self.captured, self.escapes) = (true, true, true);
    }

    /// Whether reading it has no effect and always gives the same value.
    pub fn is_stable(&self) -> bool {
        !matches!(self.kind, Kind::Global | Kind::Import) && !self.assigned && !self.used_early
    }

    pub fn contents_unchanged(&self) -> bool {
        !self.escapes && self.resize.is_none() && self.writes.is_empty()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Macro {
    Typle,
    Const,
    FlatMap,
    Fold,
    For,
    Impl,
}

impl Macro {
    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Typle, Self::Const, Self::FlatMap, Self::Fold, Self::For, Self::Impl];
        all.into_iter().find(|candidate| candidate.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Typle => "typle",
            Self::Const => "typleConst",
            Self::FlatMap => "typleFlatMap",
            Self::Fold => "typleFold",
            Self::For => "typleFor",
            Self::Impl => "typleImpl",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Imported {
    Macro(Macro),
    Namespace,
}

#[derive(Default)]
pub struct Bindings {
    pub all: FxHashMap<Id, Binding>,
    /// What is imported from this package.
    pub macros: FxHashMap<Id, Imported>,
    global: Binding,
}

impl Bindings {
    pub fn new(macros: FxHashMap<Id, Imported>) -> Self {
        Self { macros, ..Self::default() }
    }

    pub fn get(&self, name: &Ident) -> &Binding {
        self.all.get(&name.to_id()).unwrap_or(&self.global)
    }

    pub fn entry(&mut self, name: &Ident) -> &mut Binding {
        self.all.entry(name.to_id()).or_default()
    }

    /// The variable that `node` is, if it is one.
    pub fn of(&self, node: &Expr) -> Option<&Binding> {
        as_variable(node).map(|name| self.get(name))
    }

    pub fn imported(&self, name: &Ident) -> Option<Imported> {
        self.macros.get(&name.to_id()).copied()
    }

    pub fn is_global(&self, node: &Expr, text: &str) -> bool {
        as_variable(node)
            .is_some_and(|name| name.sym == text && self.get(name).kind == Kind::Global)
    }

    /// Whether `code` has no effect and gives the same value each time.
    pub fn is_stable(&self, code: &Expr) -> bool {
        unmarked(code).is_this() || self.of(code).is_some_and(Binding::is_stable)
    }
}
