//! The few small functions that expanded code may call. Each is written once, into the file itself.

use rustc_hash::FxHashSet;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;

use super::expansion::Expansion;
use super::names::Names;
use crate::known::evaluate::Assumption;
use crate::syntax::build as b;
use crate::syntax::surroundings::Surroundings;
use crate::syntax::walk::as_variable;

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Check,
    Integer,
    Strings(Span),
}

#[derive(Default)]
pub struct Support {
    functions: Vec<(Purpose, Ident, Stmt)>,
}

impl Support {
    fn name_for(&self, wanted: Purpose) -> Option<&Ident> {
        self.functions.iter().find(|(purpose, ..)| *purpose == wanted).map(|(_, name, _)| name)
    }

    pub fn is_check(&self, callee: &Expr) -> bool {
        as_variable(callee)
            .zip(self.name_for(Purpose::Check))
            .is_some_and(|(name, check)| name.sym == check.sym)
    }

    /// Code that asked for a function may have been dropped since.
    pub fn declarations(self, program: &[ModuleItem]) -> Vec<ModuleItem> {
        if self.functions.is_empty() {
            return Vec::new();
        }
        let used: FxHashSet<_> =
            Surroundings::of(program).mentions.into_iter().map(|name| name.sym).collect();
        let needed = self.functions.into_iter().filter(|(_, name, _)| used.contains(&name.sym));
        needed.map(|(.., declaration)| declaration.into()).collect()
    }
}

impl Expansion {
    /// `_check("v.length", v.length, 3)` throws unless the last two are equal.
    pub fn check(&mut self, Assumption { name, code, expected }: Assumption) -> Expr {
        let callee = self.define(
            Purpose::Check,
            "check",
            ["name", "found", "expected"],
            |names, [name, found, expected]| {
                let differ = b::binary(found.clone(), BinaryOp::NotEqEq, expected.clone());
                let texts = ["typle: ", " is ", ", but this code was unrolled for ", ""];
                vec![b::if_then(
                    differ,
                    names.throw_range_error(
                        b::template(&texts, vec![name, found, expected]),
                        DUMMY_SP,
                    ),
                )]
            },
        );
        b::call(callee, [b::string(&name), code, self.names.literal(&expected)])
    }

    /// `_integer(n)` gives `n`, or throws as the plain definitions do.
    pub fn integer(&mut self, value: Expr) -> Expr {
        let callee = self.define(Purpose::Integer, "integer", ["value"], |names, [value]| {
            let fraction = b::binary(value.clone(), BinaryOp::Mod, b::number(1.0));
            let message =
                b::template(&["typle: expected an integer, found ", ""], vec![value.clone()]);
            let fails = b::binary(fraction, BinaryOp::NotEqEq, b::number(0.0));
            vec![b::if_then(fails, names.throw_range_error(message, DUMMY_SP)), b::returns(value)]
        });
        b::call(callee, [value])
    }

    /// A tag gets the same array of strings each time from one template, and so from all its copies.
    pub fn strings(&mut self, template: &Tpl) -> Expr {
        let callee = self.define(Purpose::Strings(template.span), "strings", [], |names, []| {
            let parts = names.parameter("parts");
            let first = b::element(b::variable(&parts), b::number(0.0));
            let tag = b::arrow(vec![b::rest(&parts)], b::expression_body(first)).into();
            let exprs = template.exprs.iter().map(|_| b::number(0.0).into()).collect();
            let tpl = Box::new(Tpl { span: template.span, exprs, quasis: template.quasis.clone() });
            vec![b::returns(TaggedTpl { tag, tpl, ..TaggedTpl::default() }.into())]
        });
        b::call(callee, b::NO_ARGUMENTS)
    }

    fn define<const N: usize>(
        &mut self,
        purpose: Purpose,
        hint: &str,
        parameters: [&str; N],
        body: impl FnOnce(&Names, [Expr; N]) -> Vec<Stmt>,
    ) -> Expr {
        if let Some(name) = self.support.name_for(purpose) {
            return b::variable(name);
        }
        let name = self.top_level_variable(hint);
        let parameters = parameters.map(|parameter| self.names.parameter(parameter));
        let statements = body(&self.names, parameters.each_ref().map(b::variable));
        self.support.functions.push((
            purpose,
            name.clone(),
            b::function_declaration(&name, &parameters, statements),
        ));
        name.into()
    }
}
