use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{DUMMY_SP, Span, SyntaxContext};
use swc_core::ecma::ast::*;

use crate::known::primitive::{Primitive, atom};
use crate::syntax::binding::{Binding, Bindings, Kind, Var};
use crate::syntax::build as b;

/// The globals that generated code uses.
const GLOBALS: [&str; 8] =
    ["Infinity", "NaN", "Object", "RangeError", "Reflect", "String", "TypeError", "undefined"];

/// Names and literals for generated code.
pub struct Names {
    in_use: FxHashSet<Atom>,
    used_globals: FxHashSet<Atom>,
    suffixes: FxHashMap<String, u32>,
    /// Those that no variable of the file could hide.
    globals: Vec<(&'static str, Var)>,
    global_this: Var,
}

impl Names {
    /// `unresolved` is the context of a global.
    pub fn new(bindings: &mut Bindings, unresolved: SyntaxContext) -> Self {
        let in_use = bindings.all.iter().map(|binding| binding.name.clone()).collect();
        let used = bindings.all.iter().filter(|it| it.kind == Kind::Global && it.used_as_value);
        let used_globals = used.map(|binding| binding.name.clone()).collect();
        let is_free =
            |name: &&str| bindings.all.iter().all(|it| it.kind == Kind::Global || it.name != *name);
        let free: Vec<_> = GLOBALS.into_iter().filter(is_free).collect();
        let mut global = |name: &str| {
            bindings.add(Binding { name: name.into(), context: unresolved, ..Binding::default() })
        };
        let globals = free.into_iter().map(|name| (name, global(name))).collect();
        let global_this = global("globalThis");
        Self { in_use, used_globals, suffixes: FxHashMap::default(), globals, global_this }
    }

    /// `_hint`, `_hint2`, ...: a name that occurs nowhere else in the file.
    pub fn fresh(&mut self, hint: &str) -> Atom {
        let stem =
            format!("_{}", hint.trim_start_matches('_').replace(|c| !b::is_name_part(c), ""));
        let separator = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let suffix = self.suffixes.entry(stem.clone()).or_insert(0);
        loop {
            *suffix += 1;
            let name =
                if *suffix == 1 { stem.clone() } else { format!("{stem}{separator}{suffix}") };
            if self.in_use.insert(name.as_str().into()) {
                return name.into();
            }
        }
    }

    pub fn label(&mut self, hint: &str) -> Ident {
        self.fresh(hint).into()
    }

    pub fn uses_global(&self, name: &Atom) -> bool {
        self.used_globals.contains(name)
    }

    /// The global `name`, unless a variable of the file might hide it.
    fn global(&self, name: &str) -> Option<Expr> {
        self.globals.iter().find(|(own, _)| *own == name).map(|&(_, var)| b::variable(var))
    }

    /// The global `name`, wherever it is written.
    pub fn built_in(&self, name: &str) -> Expr {
        self.global(name).unwrap_or_else(|| b::property(b::variable(self.global_this), name))
    }

    pub fn undefined(&self) -> Expr {
        self.global("undefined").unwrap_or_else(b::nothing)
    }

    pub fn literal(&self, value: &Primitive) -> Expr {
        match *value {
            Primitive::Null => Null { span: DUMMY_SP }.into(),
            Primitive::Undefined => self.undefined(),
            Primitive::Boolean(flag) => flag.into(),
            Primitive::String(ref units) => {
                Str { span: DUMMY_SP, value: atom(units), raw: None }.into()
            }
            Primitive::Number(number) if number.is_sign_negative() && !number.is_nan() => {
                b::unary(UnaryOp::Minus, self.literal(&Primitive::Number(-number)))
            }
            Primitive::Number(number) if number.is_finite() => b::number(number),
            Primitive::Number(number) => self.global(&value.to_text()).unwrap_or_else(|| {
                b::binary(b::number(f64::from(!number.is_nan())), BinaryOp::Div, b::number(0.0))
            }),
        }
    }

    pub fn throw_error(&self, kind: &str, message: Expr, span: Span) -> Stmt {
        let error = NewExpr {
            span,
            callee: self.built_in(kind).into(),
            args: Some(vec![message.into()]),
            ..NewExpr::default()
        };
        Stmt::Throw(ThrowStmt { span, arg: error.into() })
    }
}
