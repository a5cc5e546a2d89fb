//! `typleInline`, and the calls of what it gives.

use std::rc::Rc;

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::write_call::Call;
use crate::errors::{Code, Refusal, Result};
use crate::expand::expansion::Expansion;
use crate::expand::macros::demand::demand_argument;
use crate::expand::place::Enclosing;
use crate::find::macros::MacroCall;
use crate::known::evaluate::{evaluate, value_of};
use crate::known::knowledge::Fact;
use crate::known::value::{Closure, Known};
use crate::syntax::binding::{Macro, Var};
use crate::syntax::build as b;
use crate::syntax::canonical::{Keyword, is_export};
use crate::syntax::declarations::{hoisted_identifiers, lexical_identifiers, property_names};
use crate::syntax::produced::{is_produced, produced, unmarked};
use crate::syntax::sequence::join_effects;
use crate::syntax::tree::Callable;

impl<'s> Expansion<'s> {
    /// `typleInline(f)` becomes `f`, known to be inline. `holder` is the variable that it initialises.
    pub fn expand_inline(&mut self, call: MacroCall<'s>, holder: Option<Var>) -> Result<Expr> {
        let source = demand_argument(call)?;
        if let Some(node) = Callable::of(source) {
            let Some(holder) = holder else {
                let code = self.ordinary_form(node)?;
                return Ok(produced(self.knowledge.known_as(code, self.closure_of(node, true))));
            };
            return Ok(produced(self.defer_function(holder, node, true)));
        }
        let code = self.expand_expression(source)?;
        let is_imported = self.is_imported(source);
        match if source.is_ident() { value_of(self, &code) } else { Known::Unknown } {
            Known::Function(closure) => Ok(produced(self.known_as_inline(code, &closure))),
            _ if is_imported => Err(Refusal::new(Code::NotInlinableImported, source.span())),
            _ if self.place.lenient && source.is_ident() => Ok(code),
            _ => Err(Refusal::new(Code::NotInlinable, source.span())),
        }
    }

    /// Expands an argument or a callback. A function written in place is deferred, in a variable of its own.
    pub fn expand_operand(&mut self, source: &'s Expr, effects: &mut Vec<Stmt>) -> Result<Expr> {
        let node = match self.bindings.as_call_of(Macro::Inline, source) {
            Some(call) => Callable::of(demand_argument(call)?),
            None => Callable::of(source).filter(|&node| self.traits_of(node).copies_unseen()),
        };
        let Some(node) = node else { return self.expand_expression(source) };
        let holder = self.bindings.temporary("callback");
        let stub = produced(self.defer_function(holder, node, true));
        let fact = Fact::of(value_of(self, &stub));
        self.knowledge.learn(holder, fact);
        effects.push(b::define(Keyword::Const, holder, stub));
        Ok(b::variable(holder))
    }

    /// The function that `callee` is, if a call of it here is written out.
    pub fn inline_closure(&mut self, callee: &Expr) -> Option<Rc<Closure<'s>>> {
        let closure = self
            .file
            .has_inline
            .then(|| value_of(self, callee))?
            .into_closure()
            .filter(|it| it.inline)?;
        let traits = self.traits_of(closure.node);
        let place = &self.place;
        let means_the_same = (!traits.needs_receiver
            || closure.receiver == place.viewpoint.receiver)
            && closure.strict == place.strict
            && !(traits.uses_this && unmarked(callee).is_member())
            && traits.own_name.is_none_or(|own| self.bindings[own].is_stable())
            && !place.enclosing.iter().any(|&host| self.hides_for_good(host, &traits.free));
        let is_active = || place.calls().any(|call| call.node == closure.node);
        (means_the_same && !(place.lenient && is_active())).then_some(closure)
    }

    /// A parameter property or a member of a namespace or an enum is also a key, so it cannot
    /// be renamed out of the way.
    fn hides_for_good(&self, host: Enclosing, free: &[Var]) -> bool {
        let keys = match host {
            Enclosing::Function(Callable::Constructor(node)) => property_names(node),
            // Another block of the enum may have any name.
            Enclosing::Enum(node) if self.bindings[Var::of(&node.id)].assigned => {
                return !free.is_empty();
            }
            Enclosing::Enum(node) => {
                node.members.iter().filter_map(|member| member.id.as_ident()).collect()
            }
            Enclosing::Namespace(body) => {
                let exports = || body.iter().filter(|member| is_export(member));
                [lexical_identifiers(exports()), hoisted_identifiers(exports())].concat()
            }
            _ => Vec::new(),
        };
        keys.iter().any(|key| {
            free.iter().any(|&var| self.bindings[var].name == key.sym && var != Var::of(key))
        })
    }

    /// In `adder(2)(y)`, nothing else sees the function that the first copy gives.
    fn called_at_once(&mut self, callee: Expr) -> Expr {
        let is_given = is_produced(&callee) && Callable::of(&callee).is_some();
        match is_given.then(|| value_of(self, &callee)).and_then(Known::into_closure) {
            Some(closure) if self.traits_of(closure.node).copies_unseen() => {
                self.known_as_inline(callee, &closure)
            }
            _ => callee,
        }
    }

    fn known_as_inline(&mut self, code: Expr, closure: &Closure<'s>) -> Expr {
        self.knowledge
            .known_as(code, Known::Function(Closure { inline: true, ..closure.clone() }.into()))
    }

    /// The call `source`, written out if its callee is inline.
    pub fn expand_call(
        &mut self,
        source: &'s Expr,
        node: &'s CallExpr,
        callee: &'s Expr,
    ) -> Result<Expr> {
        let mut effects = Vec::new();
        let code = match self.bindings.as_call_of(Macro::Inline, callee) {
            Some(_) => self.expand_operand(callee, &mut effects)?,
            None => self.expand_expression(callee).map(|code| self.called_at_once(code))?,
        };
        let Some(closure) = self.inline_closure(&code) else {
            let call = self.ordinary_call(source, node, Callee::Expr(code.into()))?;
            return Ok(if effects.is_empty() { call } else { join_effects(effects, call) });
        };
        let callee = if self.traits_of(closure.node).own_name.is_some() {
            Some(self.hold(code, "callee", &mut effects))
        } else {
            effects.extend(evaluate(self, &code).effects());
            None
        };
        let mut args = Vec::new();
        for ExprOrSpread { spread, expr } in &node.args {
            args.push(match spread {
                Some(_) => b::spread(self.expand_expression(expr)?),
                None => self.expand_operand(expr, &mut effects)?.into(),
            });
        }
        let call = MacroCall { name: Macro::Inline, node: source, args: &node.args };
        let purity = self.annotations.purity_of(node.span);
        let value = self.write_call(Call { call, closure: &closure, callee, purity }, args)?;
        Ok(b::at(join_effects(effects, value), node.span))
    }
}
