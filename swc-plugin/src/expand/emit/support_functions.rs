//! The few small functions that expanded code may call. They are written into the file itself.

use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;

use crate::expand::expansion::Expansion;
use crate::known::evaluate::Assumption;
use crate::syntax::binding::{Var, var_of};
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::walk::as_call;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Check,
    Forwarding,
    Integer,
    Strings(Span),
}

impl Purpose {
    /// Whether the callers could tell two declarations apart.
    pub fn is_unique(self) -> bool {
        matches!(self, Self::Strings(_))
    }
}

pub struct SupportFunction {
    pub purpose: Purpose,
    pub declaration: FnDecl,
}

#[derive(Default)]
pub struct Support {
    pub functions: Vec<SupportFunction>,
}

impl Support {
    fn variable_for(&self, purpose: Purpose) -> Option<Var> {
        let function = self.functions.iter().find(|it| it.purpose == purpose)?;
        Some(Var::of(&function.declaration.ident))
    }

    /// The two values that `code` compares, if it is a check.
    pub fn compared_by<'a>(&self, code: &'a Expr) -> Option<(&'a Expr, &'a Expr)> {
        let (callee, [_, found, expected]) = as_call(code)? else { return None };
        (var_of(callee)? == self.variable_for(Purpose::Check)?)
            .then_some((&found.expr, &expected.expr))
    }
}

impl Expansion<'_> {
    /// `_check("v.length", v.length, 3)` throws unless the last two are equal.
    pub fn check(&mut self, Assumption { name, code, expected }: Assumption) -> Stmt {
        let callee =
            self.define(Purpose::Check, "check", ["name", "found", "expected"], |x, params| {
                let [name, found, expected] = params.map(b::variable);
                let differ = b::binary(found.clone(), BinaryOp::NotEqEq, expected.clone());
                let texts = ["typle: ", " is ", ", but this code was unrolled for ", ""];
                let message = b::template(&texts, vec![name, found, expected]);
                vec![b::if_then(differ, x.names.throw_error("RangeError", message, DUMMY_SP))]
            });
        b::statement(b::call(callee, [b::string(&name), code, self.names.literal(&expected)]))
    }

    /// `_integer(n)` gives `n`, or throws as the plain definitions do.
    pub fn integer(&mut self, value: Expr) -> Expr {
        let callee = self.define(Purpose::Integer, "integer", ["value"], |x, [value]| {
            let value = || b::variable(value);
            let fraction = b::binary(value(), BinaryOp::Mod, b::number(1.0));
            let fails = b::or(
                b::binary(
                    b::unary(UnaryOp::TypeOf, value()),
                    BinaryOp::NotEqEq,
                    b::string("number"),
                ),
                b::binary(fraction, BinaryOp::NotEqEq, b::number(0.0)),
            );
            let found = b::call(x.names.built_in("String"), [value()]);
            let message = b::template(&["typle: expected an integer, found ", ""], vec![found]);
            vec![
                b::if_then(fails, x.names.throw_error("RangeError", message, DUMMY_SP)),
                b::returns(value()),
            ]
        });
        b::call(callee, [value])
    }

    /// `_forwarding(tuple, names)` is `typleImpl` for names that only the running program knows.
    pub fn forwarding(&mut self, tuple: Expr, names: Expr) -> Expr {
        let callee = self.define(
            Purpose::Forwarding,
            "forwarding",
            ["tuple", "names"],
            |x, [tuple, names]| {
                let [result, key, element, args] = ["result", "name", "element", "args"]
                    .map(|name| x.bindings.generated(name, true));
                let target = b::element(b::variable(element), b::variable(key));
                let forward = b::statement(b::call(target, [b::spread(b::variable(args))]));
                let each = b::for_of(element, b::variable(tuple), forward);
                let method = b::method(
                    b::computed(b::variable(key)).into(),
                    vec![b::rest(args)],
                    vec![each],
                );
                let extended = b::object_of(vec![b::spread_entry(b::variable(result)), method]);
                vec![
                    b::define(Keyword::Let, result, b::object_of(Vec::new())),
                    b::for_of(key, b::variable(names), b::store(result, extended)),
                    b::returns(b::variable(result)),
                ]
            },
        );
        b::call(callee, [tuple, names])
    }

    /// A tag gets the same array of strings each time from one template, and so from all its copies.
    pub fn strings(&mut self, template: &Tpl) -> Expr {
        let callee = self.define(Purpose::Strings(template.span), "strings", [], |x, []| {
            let parts = x.bindings.generated("parts", true);
            let first = b::element(b::variable(parts), b::number(0.0));
            let tag = b::arrow(vec![b::rest(parts)], b::expression_body(first)).into();
            let exprs = template.exprs.iter().map(|_| b::number(0.0).into()).collect();
            let tpl = Box::new(Tpl { span: template.span, exprs, quasis: template.quasis.clone() });
            vec![b::returns(TaggedTpl { tag, tpl, ..TaggedTpl::default() }.into())]
        });
        b::call(callee, b::NO_ARGUMENTS)
    }

    /// A variable for a function at the top of the file.
    pub fn top_level_variable(&mut self, hint: &str) -> Var {
        self.bindings.generated(&self.names.fresh(hint), false)
    }

    fn define<const N: usize>(
        &mut self,
        purpose: Purpose,
        hint: &str,
        parameters: [&str; N],
        body: impl FnOnce(&mut Self, [Var; N]) -> Vec<Stmt>,
    ) -> Expr {
        b::variable(self.support.variable_for(purpose).unwrap_or_else(|| {
            let function = self.top_level_variable(hint);
            let parameters = parameters.map(|name| self.bindings.generated(name, true));
            let declaration =
                b::function_declaration(function, &parameters, body(self, parameters));
            self.support.functions.push(SupportFunction { purpose, declaration });
            function
        }))
    }
}
