use swc_core::ecma::ast::*;

use super::demand::demand_argument;
use crate::errors::{Code, Refusal, Result};
use crate::expand::expansion::Expansion;
use crate::expand::place::Place;
use crate::find::macros::MacroCall;
use crate::known::evaluate::{Settled, shape_of};
use crate::known::knowledge::fate_of;
use crate::known::value::Known;
use crate::syntax::binding::Var;
use crate::syntax::produced::{span_of, unmarked};
use crate::syntax::sequence::{after_effects, join_effects};
use crate::syntax::tree::address;

impl<'s> Expansion<'s> {
    /// `typleConst(value)`, anywhere but in the head of a loop.
    pub fn expand_const(&mut self, call: MacroCall<'s>) -> Result<Expr> {
        let source = demand_argument(call)?;
        let constants = self.place.constants.iter().copied().chain([address(call.node)]).collect();
        let code = self
            .within(Place { constants, ..self.place.clone() }, |x| x.expand_expression(source))?;
        let is_variable = source.is_ident() && !self.place.is_declaring;
        let is_data = match shape_of(self, &code).value {
            // For an object that the file changes, the declaration has the better words.
            Known::Unknown => self.is_changed_object(&code),
            Known::Static(_) => false,
            Known::Tuple(tuple) => {
                tuple.length.is_some() && (!is_variable || tuple.elements.is_some())
            }
            Known::Object(_) | Known::Function(_) => true,
        };
        let mut assumptions = Vec::new();
        if !is_data
            && let Some(Settled { mut effects, value }) =
                self.demand_value(&code, source, &mut assumptions)?
        {
            effects.extend(self.checks_of(assumptions));
            return Ok(join_effects(effects, self.literal_for(&value, span_of(&code))));
        }
        Ok(code)
    }

    fn is_changed_object(&mut self, code: &Expr) -> bool {
        let value = after_effects(code);
        unmarked(value).is_object() && fate_of(self, value).written
    }

    /// Refuses `const K = typleConst(data)` where the file changes the data through that very name.
    pub fn refuse_changed_constant(&mut self, var: Var, code: &Expr) -> Result {
        let is_array = shape_of(self, code).value.as_tuple().is_some();
        let binding = &self.bindings[var];
        let (name, write) = (binding.name.clone(), binding.writes.first().map(|write| write.span));
        let (code, span) = match (binding.resize, write.or(binding.resize)) {
            (Some(resize), _) if is_array => (Code::TupleResizedConstant, resize),
            (_, Some(change)) if is_array || self.is_changed_object(code) => {
                (Code::ConstantWritten, change)
            }
            _ => return Ok(()),
        };
        Err(Refusal::new(code, span).with("name", name))
    }
}
