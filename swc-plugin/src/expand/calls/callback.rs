use std::rc::Rc;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::write_call::Call;
use crate::errors::Result;
use crate::expand::expansion::{Expansion, Region};
use crate::find::macros::MacroCall;
use crate::known::value::Closure;
use crate::syntax::build as b;
use crate::syntax::produced::produced;
use crate::syntax::tree::Callable;

/// The callback of a macro.
pub struct Callback<'s> {
    call: MacroCall<'s>,
    /// Present if it is written out for each call.
    closure: Option<Rc<Closure<'s>>>,
    /// Stable code for it, unless it is written in place.
    callee: Option<Expr>,
    span: Span,
    /// It could tell an argument that is `undefined` from one that is missing.
    pub counts_arguments: bool,
}

impl<'s> Expansion<'s> {
    /// A function that is written in place or is inline is written out for each call. Anything else is
    /// evaluated once, as the next of `effects`, and then called.
    pub fn expand_callback(
        &mut self,
        call: MacroCall<'s>,
        source: &'s Expr,
        effects: &mut Vec<Stmt>,
    ) -> Result<Callback<'s>> {
        let (closure, callee) = match Callable::of(source) {
            Some(node) if self.traits_of(node).copies_unseen() => {
                (self.closure_of(node, false).into_closure(), None)
            }
            _ => {
                let code = self.expand_operand(source, effects)?;
                let callee = self.hold(code, "callback", effects);
                (self.inline_closure(&callee), Some(callee))
            }
        };
        let counts_arguments =
            closure.as_ref().is_none_or(|it| self.traits_of(it.node).counts_arguments);
        Ok(Callback { call, closure, callee, span: source.span(), counts_arguments })
    }
}

impl<'s> Callback<'s> {
    pub fn apply(&self, x: &mut Expansion<'s>, args: Vec<ExprOrSpread>) -> Result<Expr> {
        let (call, callee) = (self.call, self.callee.clone());
        if let Some(closure) = &self.closure {
            return x.write_call(Call { call, closure, callee, purity: None }, args);
        }
        x.copy(call, &Region::default(), |x| {
            x.spend(1 + args.len())?;
            Ok(produced(b::at(b::call(produced(callee.unwrap_or_default()), args), self.span)))
        })
    }
}
