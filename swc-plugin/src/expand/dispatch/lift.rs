use swc_core::atoms::Atom;
use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use super::dispatch::Length;
use crate::expand::expansion::Expansion;
use crate::expand::place::Enclosing;
use crate::find::macros::MacroCall;
use crate::syntax::binding::{Binding, Kind};
use crate::syntax::build as b;
use crate::syntax::declarations::{directives, hoisted_identifiers};
use crate::syntax::surroundings::Surroundings;
use crate::syntax::tree::{Callable, Node};

impl<'s> Expansion<'s> {
    /// Moves `copy`, which ends the current function, to a function at the top of the file, and gives
    /// the call to stand in its place. V8 then optimises each length alone, and can inline the
    /// dispatcher. Gives `copy` back where the code would not mean the same elsewhere, to
    /// JavaScript or to a later tool.
    pub fn lift(&mut self, call: MacroCall, mut copy: Vec<Stmt>, length: Length) -> Vec<Stmt> {
        let Some((statement, host, stem)) = self.ordinary_host().filter(|_| !copy.is_empty())
        else {
            return copy;
        };
        let enclosing = self.place.enclosing.clone();
        let uses = Surroundings::of([Node::List(&copy)]);
        // Inside a class its name is a binding of its own, which is ready before the outer one.
        let names_class = |var| {
            enclosing
                .iter()
                .any(|outer| matches!(outer, Enclosing::Class(name) if *name == Some(var)))
        };
        let mut locals = uses.variables;
        locals.retain(|&var| self.bindings[var].local || names_class(var));
        let stays = uses.uses_arguments
            || uses.uses_call
            || uses.uses_private_name
            || uses.uses_jsx
            // An arrow function's `this` may be that of a constructor that has not called `super` yet.
            || (uses.uses_this && host.is_arrow())
            || !hoisted_identifiers(&copy).is_empty()
            || locals.iter().any(|&var| !can_pass(&self.bindings[var]));
        if stays {
            return copy;
        }

        locals.sort_by_key(|&var| self.bindings[var].declared_at);
        let name = self.top_level_variable(&hint(&stem, length));
        let in_class = enclosing.iter().any(|outer| matches!(outer, Enclosing::Class(_)));
        if !self.file.strict
            && (in_class || directives(host.block().unwrap_or_default()).next().is_some())
        {
            copy.insert(0, b::statement(b::string("use strict")));
        }
        let mut lifted = [b::function_declaration(name, &locals, copy).into()];
        self.annotations.pass_on_hints(|source| source.contains(call.span()), &mut lifted);
        self.lifted.extend(lifted.map(|function| (statement, function)));

        let args = locals.into_iter().map(b::variable);
        let forward = if uses.uses_this {
            b::call(
                b::property(b::variable(name), "call"),
                [ThisExpr { span: DUMMY_SP }.into()].into_iter().chain(args),
            )
        } else {
            b::call(b::variable(name), args)
        };
        vec![b::returns(b::at(forward, call.span()))]
    }

    /// The current function, if generated code may leave it, with its top-level statement and its name.
    fn ordinary_host(&mut self) -> Option<(usize, Callable<'s>, Atom)> {
        let statement = self.place.statement.filter(|_| !self.place.on_trial)?;
        let (host, outer) = self.place.enclosing.split_last()?;
        let returns_at_once =
            |host: &Callable| !host.suspends() && !matches!(host, Callable::Constructor(_));
        let host = host
            .function()
            .filter(returns_at_once)
            .filter(|_| outer.iter().all(|it| it.function().is_none()))?;
        let declared = self.ordinary.entry(statement).or_insert_with(|| {
            self.file.ordinary.declared_by(&self.file.statements[statement], &self.bindings)
        });
        let (_, name) = declared.iter().find(|(function, _)| *function == host.address())?;
        Some((statement, host, name.clone()))
    }
}

/// Whether a parameter that gets the variable's present value is as good as the variable.
fn can_pass(binding: &Binding) -> bool {
    let is_constant = matches!(binding.kind, Kind::Const | Kind::Function);
    !binding.maybe_used_early
        && (!binding.assigned || (binding.local && !binding.captured && !is_constant))
}

fn hint(name: &str, length: Length) -> String {
    let stem = if name.is_empty() { "length" } else { name };
    let separator = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    format!("{stem}{separator}{}", length.map_or("Long".into(), |length| length.to_string()))
}
