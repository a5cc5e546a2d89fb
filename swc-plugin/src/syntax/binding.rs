use std::ops::{Index, IndexMut};

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Mark, Span, SyntaxContext};
use swc_core::ecma::ast::*;

use super::produced::{Access, access_of, unmarked};
use super::tree::Node;
use super::walk::literal_key;

#[derive(Clone, Copy, PartialEq)]
pub enum Macro {
    Typle,
    Const,
    FlatMap,
    Fold,
    For,
    Impl,
    Inline,
}

impl Macro {
    pub fn named(name: &str) -> Option<Self> {
        let all = [
            Self::Typle,
            Self::Const,
            Self::FlatMap,
            Self::Fold,
            Self::For,
            Self::Impl,
            Self::Inline,
        ];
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
            Self::Inline => "typleInline",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Imported {
    Macro(Macro),
    Namespace,
}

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

/// A variable, as the number of its binding. An identifier holds that as its context.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Var(u32);

impl Var {
    pub fn of(name: &Ident) -> Self {
        Self(name.ctxt.as_u32())
    }

    pub fn context(self) -> SyntaxContext {
        SyntaxContext::from_u32(self.0)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The variable that `code` is, if it is one.
pub fn var_of(code: &Expr) -> Option<Var> {
    unmarked(code).as_ident().map(Var::of)
}

/// The variable that `pattern` declares, if it is only a name.
pub fn declared_var(pattern: &Pat) -> Option<Var> {
    pattern.as_ident().map(|name| Var::of(name))
}

/// A variable, with what the whole file does to it.
#[derive(Clone, Default)]
pub struct Binding<'s> {
    /// As the source has it, or for a temporary what it will be named after.
    pub name: Atom,
    /// The name that `finish::naming` has given it in place of that.
    pub new_name: Option<Atom>,
    /// What SWC tells it apart by.
    pub context: SyntaxContext,
    pub kind: Kind,
    /// Set on what is imported from this package.
    pub imported: Option<Imported>,
    /// Declared below the top level of the file.
    pub local: bool,
    pub declared_at: BytePos,
    /// How many functions stand around the declaration.
    pub depth: usize,
    /// Some code reads or assigns it. A label has a binding too, and so has the name of an HTML tag.
    pub used_as_value: bool,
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
    /// Code that the build cannot see may reach its value.
    pub exposed: bool,
    /// Assigned by a function that may run later, or by code that the build cannot see.
    pub assigned_later: bool,
    /// Declared as `let offset = typleConst(0)`.
    pub is_counter: bool,
    /// Names a function that `typleInline` is given.
    pub is_inlined: bool,
    /// Its function, or the initialiser of its `const` or `let`.
    pub definition: Option<Node<'s>>,
    /// The pattern that is its name, where one declares it.
    pub declaration: Option<&'s Pat>,
    /// The members that are assigned through this very name.
    pub writes: Vec<Write>,
    /// A use that changes its length.
    pub resize: Option<Span>,
    /// Expanded code names it. An inline function may have been written out above its declaration.
    pub is_written_out: bool,
    /// Its declaration goes if nothing uses it.
    pub is_removable: bool,
    /// Its value may be written where it is used.
    pub is_forwardable: bool,
    /// It has left its scope, or never had one, so `finish::naming` makes a new name of its old one.
    pub needs_name: bool,
}

#[derive(Clone, Copy)]
pub struct Write {
    pub index: Option<f64>,
    pub span: Span,
}

impl Binding<'_> {
    pub fn become_temporary(&mut self) {
        (self.is_removable, self.is_forwardable, self.needs_name) = (true, true, true);
    }

    /// It is also a property, of a namespace or of `arguments`, through which any code may change it.
    pub fn become_property(&mut self) {
        (self.assigned, self.assigned_later) = (true, true);
        (self.captured, self.exposed) = (true, true);
    }

    /// Whether reading it has no effect and always gives the same value.
    pub fn is_stable(&self) -> bool {
        !matches!(self.kind, Kind::Global | Kind::Import) && !self.assigned && !self.used_early
    }

    pub fn spelling(&self) -> &Atom {
        self.new_name.as_ref().unwrap_or(&self.name)
    }
}

pub struct Bindings<'s> {
    /// The first is no variable. It stands for the empty context, which a generated label has.
    pub all: Vec<Binding<'s>>,
    generated: SyntaxContext,
}

impl<'s> Bindings<'s> {
    pub fn new() -> Self {
        let generated = SyntaxContext::empty().apply_mark(Mark::new());
        Self { all: vec![Binding::default()], generated }
    }

    pub fn add(&mut self, binding: Binding<'s>) -> Var {
        self.all.push(binding);
        Var(self.all.len() as u32 - 1)
    }

    /// The variable that stands for `source` in a copy of the code that declares it.
    pub fn copy(&mut self, source: Var) -> Var {
        self.add(Binding { is_written_out: false, is_removable: true, ..self[source].clone() })
    }

    /// A variable of expansion's own, with exactly this name.
    pub fn generated(&mut self, name: &str, local: bool) -> Var {
        let (name, context) = (name.into(), self.generated);
        self.add(Binding { name, context, kind: Kind::Generated, local, ..Binding::default() })
    }

    /// A variable of expansion's own, which will be named after `hint`.
    pub fn temporary(&mut self, hint: &str) -> Var {
        let temporary = self.generated(hint, true);
        self[temporary].become_temporary();
        temporary
    }

    /// A temporary that is stored to after its declaration.
    pub fn assigned_temporary(&mut self, hint: &str) -> Var {
        let temporary = self.temporary(hint);
        self[temporary].assigned = true;
        temporary
    }

    /// The variable that `code` is, if it is one.
    pub fn of(&self, code: &Expr) -> Option<&Binding<'s>> {
        var_of(code).map(|var| &self[var])
    }

    /// The name of the global that `code` is.
    pub fn global(&self, code: &Expr) -> Option<&str> {
        self.of(code).filter(|binding| binding.kind == Kind::Global).map(|binding| &*binding.name)
    }

    /// The `keys` of `Object.keys`, where `owner` is "Object".
    pub fn member_of_global(&self, code: &Expr, owner: &str) -> Option<Atom> {
        let member = unmarked(code).as_member()?;
        (self.global(&member.obj)? == owner).then(|| literal_key(member))?
    }

    /// Whether `code` has no effect and gives the same value each time.
    pub fn is_stable(&self, code: &Expr) -> bool {
        unmarked(code).is_this() || self.is_aliasable(code)
    }

    /// Whether `code` is stable in any function, as `this` is not.
    pub fn is_aliasable(&self, code: &Expr) -> bool {
        self.of(code).map_or(access_of(code) == Some(Access::Fixed), Binding::is_stable)
    }
}

impl<'s> Index<Var> for Bindings<'s> {
    type Output = Binding<'s>;

    fn index(&self, var: Var) -> &Binding<'s> {
        &self.all[var.index()]
    }
}

impl IndexMut<Var> for Bindings<'_> {
    fn index_mut(&mut self, var: Var) -> &mut Self::Output {
        &mut self.all[var.index()]
    }
}
