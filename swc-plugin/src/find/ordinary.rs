//! Later tools read a function as a unit: they count its hooks, rewrite its runes, or send its text to
//! another thread. So generated code leaves only an ordinary function, of which no such tool could care.

use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use crate::syntax::binding::{Bindings, Macro};
use crate::syntax::canonical::{changed_by, is_export, without_export};
use crate::syntax::declarations::directives;
use crate::syntax::produced::unmarked;
use crate::syntax::tree::{Address, Callable, Node};
use crate::syntax::walk::{Entry, as_call, as_member, is_jsx};

include!(concat!(env!("OUT_DIR"), "/conventions.rs"));

#[derive(Clone, Copy)]
pub struct OrdinaryFunctions {
    has_tool_for_file: bool,
}

impl OrdinaryFunctions {
    /// `names` are all those in the file, of variables and of properties.
    pub fn of<'a>(statements: &[Stmt], mut names: impl Iterator<Item = &'a Atom>) -> Self {
        let has_marker = names.any(|name| WHOLE_FILE_MARKERS.contains(&&**name));
        Self { has_tool_for_file: has_marker || is_for_tool(statements) }
    }

    /// The ordinary functions and methods that the top-level `statement` declares, with their names.
    pub fn declared_by(self, statement: &Stmt, bindings: &Bindings) -> Vec<(Address, Atom)> {
        let mut declared = Declared { bindings, found: Vec::new() };
        match without_export(statement) {
            _ if self.has_tool_for_file => {}
            Stmt::Expr(node) => declared.value(&node.expr, ""),
            Stmt::Throw(exported) if is_export(statement) => declared.value(&exported.arg, ""),
            Stmt::Decl(node) => declared.declaration(node),
            _ => {}
        }
        declared.found
    }
}

/// Not a function that is passed to a call, whose callee may be what a tool looks for.
struct Declared<'a, 's> {
    bindings: &'a Bindings<'s>,
    found: Vec<(Address, Atom)>,
}

impl Declared<'_, '_> {
    fn declaration(&mut self, node: &Decl) {
        match node {
            Decl::Fn(node) => self.function(Callable::Declaration(node), ""),
            Decl::Class(node) => self.class(&node.class),
            Decl::Var(node) => {
                for VarDeclarator { name, init, .. } in &node.decls {
                    self.field(init, name.as_ident().map_or("", |name| &name.sym));
                }
            }
            _ => {}
        }
    }

    fn value(&mut self, code: &Expr, name: &str) {
        let bindings = self.bindings;
        let code = bindings.argument_of(Macro::Inline, code).unwrap_or(code);
        match (Callable::of(code), unmarked(code)) {
            (Some(function), _) => self.function(function, name),
            (_, Expr::Seq(node)) => {
                node.exprs.last().into_iter().for_each(|it| self.value(it, name))
            }
            (_, Expr::Class(node)) => self.class(&node.class),
            (_, Expr::Assign(node)) => {
                self.value(&node.right, changed_by(code).map_or("", |it| bindings.name_of(it)))
            }
            (_, Expr::Object(object)) => Entry::all(object).for_each(|entry| match entry {
                Entry::Spread(_) => {}
                Entry::Value(key, value) => self.value(value, name_of_key(bindings, key)),
                Entry::Method(key, function) | Entry::Accessor(key, function) => {
                    self.function(Callable::Method(function), name_of_key(bindings, key))
                }
            }),
            _ => {}
        }
    }

    fn class(&mut self, node: &Class) {
        let bindings = self.bindings;
        for member in &node.body {
            match member {
                ClassMember::Constructor(node) => self.function(Callable::Constructor(node), ""),
                ClassMember::Method(node) => self
                    .function(Callable::Method(&node.function), name_of_key(bindings, &node.key)),
                ClassMember::PrivateMethod(node) => {
                    self.function(Callable::Method(&node.function), "")
                }
                ClassMember::ClassProp(ClassProp { key, value, .. })
                | ClassMember::AutoAccessor(AutoAccessor {
                    key: Key::Public(key), value, ..
                }) => self.field(value, name_of_key(bindings, key)),
                ClassMember::PrivateProp(PrivateProp { value, .. })
                | ClassMember::AutoAccessor(AutoAccessor { value, .. }) => self.field(value, ""),
                _ => {}
            }
        }
    }

    fn field(&mut self, value: &Option<Box<Expr>>, name: &str) {
        value.iter().for_each(|value| self.value(value, name));
    }

    fn function(&mut self, node: Callable, name: &str) {
        let name = node.name().map_or(name, |own| &own.sym);
        let is_component = name.starts_with(|c: char| c.is_ascii_uppercase());
        let mut is_for_compiler =
            |part: Node| part.expr().is_some_and(|code| self.bindings.is_for_compiler(code));
        if !is_component
            && !is_hook(name)
            && !node.block().is_some_and(is_for_tool)
            && !Node::Function(node).contains(&mut is_for_compiler)
        {
            self.found.push((node.address(), name.into()));
        }
    }
}

fn name_of_key<'a>(bindings: &'a Bindings, key: &'a PropName) -> &'a str {
    match key {
        PropName::Ident(name) => &name.sym,
        PropName::Computed(key) => bindings.name_of(&key.expr),
        _ => "",
    }
}

impl Bindings<'_> {
    /// JSX, or a call of a hook or a rune. A compiler may run its parts again, so no code moves in or out.
    pub fn is_for_compiler(&self, code: &Expr) -> bool {
        is_jsx(code) || self.calls_one(code, |name| is_hook(name) || has_sigil(name))
    }

    pub fn is_rune(&self, code: &Expr) -> bool {
        self.calls_one(code, has_sigil)
    }

    fn calls_one(&self, code: &Expr, test: fn(&str) -> bool) -> bool {
        as_call(code).is_some_and(|(callee, _)| self.is_one(callee, test))
    }

    /// `useState`, `React.useState`, `$derived`, `$derived.by`, and `(0, m.useState)` as tsc writes it.
    fn is_one(&self, callee: &Expr, test: fn(&str) -> bool) -> bool {
        if let Expr::Seq(sequence) = unmarked(callee) {
            return sequence.exprs.iter().any(|part| self.is_one(part, test));
        }
        test(self.name_of(callee)) || as_member(callee).is_some_and(|it| self.is_one(&it.obj, test))
    }

    fn name_of<'a>(&'a self, code: &'a Expr) -> &'a str {
        let key = as_member(code).and_then(|member| member.prop.as_ident()).map(|key| &key.sym);
        key.or(self.of(code).map(|binding| binding.spelling())).map_or("", |name| name)
    }
}

/// Svelte's `$: total = a + b` declares `total`, and runs again, only as that one statement.
pub fn is_reactive(node: &LabeledStmt) -> bool {
    has_sigil(&node.label.sym) && node.body.is_expr()
}

/// Whether JSX may use a variable of this name without writing it.
pub fn is_jsx_factory(name: &str) -> bool {
    JSX_FACTORIES.contains(&name)
}

fn has_sigil(name: &str) -> bool {
    SIGILS.iter().any(|sigil| name.starts_with(sigil) || name.ends_with(sigil))
}

fn is_hook(name: &str) -> bool {
    let mut rests = HOOK_WORDS.iter().filter_map(|word| name.strip_prefix(word));
    rests.any(|rest| rest.bytes().next().is_none_or(|c| matches!(c, b'A'..=b'Z' | b'0'..=b'9')))
}

pub fn is_for_tool(body: &[Stmt]) -> bool {
    directives(body).any(|text| !HARMLESS_DIRECTIVES.contains(&text))
}
