use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use super::expansion::{Construct, Enclosing, Expansion};
use crate::find::macros::MacroCall;
use crate::known::knowledge::Length;
use crate::syntax::binding::{Binding, Kind};
use crate::syntax::build as b;
use crate::syntax::declarations::hoisted_identifiers;
use crate::syntax::surroundings::Surroundings;

impl Expansion {
    /// Moves `copy`, which ends the current function, to a function at the top of the file, and gives
    /// the call to stand in its place. V8 then optimises each length alone, and can inline the
    /// dispatcher. Gives `copy` back where the code would not mean the same elsewhere.
    pub fn lift(&mut self, call: MacroCall, mut copy: Vec<Stmt>, length: Length) -> Vec<Stmt> {
        let Some(host) = self.enclosing.last() else { return copy };
        let uses = Surroundings::of(&copy);
        let mut locals = uses.variables();
        // Inside a class its name is a binding of its own, which is ready before the outer one.
        let classes: Vec<_> =
            self.enclosing.iter().filter_map(|outer| outer.class.clone()).collect();
        locals.retain(|name| self.bindings.get(name).local || classes.contains(&name.to_id()));
        let is_function =
            |outer: &&Enclosing| matches!(outer.construct, Construct::Arrow | Construct::Function);
        let depth = self.enclosing.iter().filter(is_function).count();
        let stays = copy.is_empty()
            || !host.ordinary
            || self.enclosing.iter().any(has_directive_for_tools)
            || uses.uses_arguments
            || uses.uses_call
            || uses.uses_unseen_names
            // An arrow function's `this` may be that of a constructor that has not called `super` yet.
            || (uses.uses_this && host.construct == Construct::Arrow)
            || !hoisted_identifiers(&copy).is_empty()
            || locals.iter().any(|name| !can_pass(self.bindings.get(name), depth));
        if stays {
            return copy;
        }

        locals.sort_by_key(|name| self.bindings.get(name).declared_at);
        locals.iter_mut().for_each(|name| name.span = DUMMY_SP);
        let name = self.top_level_variable(&hint(host, length));
        if !self.strict
            && self
                .enclosing
                .iter()
                .any(|outer| outer.construct == Construct::Class || !outer.directives.is_empty())
        {
            copy.insert(0, b::statement(b::string("use strict")));
        }
        self.lifted.push(b::function_declaration(&name, &locals, copy));

        let args = locals.into_iter().map(Expr::from);
        let forward = if uses.uses_this {
            b::call(
                b::property(name.into(), "call"),
                [ThisExpr { span: DUMMY_SP }.into()].into_iter().chain(args),
            )
        } else {
            b::call(name.into(), args)
        };
        vec![b::returns(b::at(forward, call.span))]
    }
}

/// `"use server"` or `"worklet"` has a tool move or compile the function's own code.
fn has_directive_for_tools(outer: &Enclosing) -> bool {
    outer.directives.iter().any(|text| text != "use strict")
}

/// Whether a parameter that gets the variable's present value is as good as the variable.
fn can_pass(binding: &Binding, host_depth: usize) -> bool {
    let is_constant = matches!(binding.kind, Kind::Const | Kind::Function);
    !binding.maybe_used_early
        && (!binding.assigned || (binding.depth == host_depth && !binding.captured && !is_constant))
}

fn hint(host: &Enclosing, length: Length) -> String {
    let stem = host.name.as_deref().unwrap_or("length");
    let separator = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    match length {
        Length::Exactly(length) => format!("{stem}{separator}{length}"),
        Length::Late => format!("{stem}{separator}Long"),
    }
}
