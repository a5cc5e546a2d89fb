use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{DUMMY_SP, Mark, Span, SyntaxContext};
use swc_core::ecma::ast::*;

use crate::known::value::{Primitive, atom};
use crate::syntax::binding::{Bindings, Kind};
use crate::syntax::build as b;

/// Names for generated code. No user's variable is ever renamed, as a function's `name` would show.
pub struct Names {
    in_use: FxHashSet<Atom>,
    declared: FxHashSet<Atom>,
    suffixes: FxHashMap<String, u32>,
    unresolved: SyntaxContext,
    generated: SyntaxContext,
}

impl Names {
    pub fn new(in_use: FxHashSet<Atom>, bindings: &Bindings, unresolved: SyntaxContext) -> Self {
        let declared = bindings.all.iter().filter(|(_, binding)| binding.kind != Kind::Global);
        Self {
            in_use,
            declared: declared.map(|((name, _), _)| name.clone()).collect(),
            suffixes: FxHashMap::default(),
            unresolved,
            generated: SyntaxContext::empty().apply_mark(Mark::new()),
        }
    }

    /// `_hint`, `_hint2`, ...: a name that occurs nowhere else in the file.
    pub fn fresh(&mut self, hint: &str) -> Ident {
        let stem =
            format!("_{}", hint.trim_start_matches('_').replace(|c| !b::is_name_part(c), ""));
        let separator = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let suffix = self.suffixes.entry(stem.clone()).or_insert(0);
        loop {
            *suffix += 1;
            let name =
                if *suffix == 1 { stem.clone() } else { format!("{stem}{separator}{suffix}") };
            if self.in_use.insert(name.as_str().into()) {
                return Ident::new(name.into(), DUMMY_SP, self.generated);
            }
        }
    }

    /// A parameter of a function that holds none of the user's code.
    pub fn parameter(&self, name: &str) -> Ident {
        Ident::new(name.into(), DUMMY_SP, self.generated)
    }

    /// The global `name`, unless a variable of the file might hide it.
    fn global(&self, name: &str) -> Option<Expr> {
        (!self.declared.contains(&Atom::from(name))).then(|| self.unresolved(name))
    }

    fn unresolved(&self, name: &str) -> Expr {
        Ident::new(name.into(), DUMMY_SP, self.unresolved).into()
    }

    pub fn literal(&self, value: &Primitive) -> Expr {
        match *value {
            Primitive::Null => Null { span: DUMMY_SP }.into(),
            Primitive::Undefined => self.global("undefined").unwrap_or_else(b::void_zero),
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

    pub fn throw_range_error(&self, message: Expr, span: Span) -> Stmt {
        let callee = self
            .global("RangeError")
            .unwrap_or_else(|| b::property(self.unresolved("globalThis"), "RangeError"));
        let error = NewExpr {
            span,
            callee: callee.into(),
            args: Some(vec![message.into()]),
            ..NewExpr::default()
        };
        Stmt::Throw(ThrowStmt { span, arg: error.into() })
    }
}
