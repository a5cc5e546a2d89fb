use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use crate::errors::{Code, Refusal, Result};
use crate::expand::expansion::Expansion;
use crate::expand::macros::demand::demand_arguments;
use crate::find::macros::MacroCall;
use crate::known::evaluate::Settled;
use crate::known::knowledge::Path;
use crate::known::primitive::Primitive;
use crate::syntax::walk::{Entry, written_key};

const DEFAULT_UNROLL: i64 = 12;

pub struct NamedTuple {
    pub code: Expr,
    pub path: Path,
}

#[derive(Clone, Copy)]
pub struct Bounds {
    pub min: i64,
    pub max: Option<i64>,
    pub unroll: i64,
}

pub struct DispatchArguments {
    pub tuples: Vec<NamedTuple>,
    pub bounds: Bounds,
    /// What working out the options does, and the checks that their values rest on.
    pub effects: Vec<Stmt>,
}

impl<'s> Expansion<'s> {
    /// Reads `typle(...tuples, options?)`.
    pub fn read_dispatch_arguments(&mut self, call: MacroCall<'s>) -> Result<DispatchArguments> {
        let options = call.args.last().and_then(|last| last.expr.as_object());
        let mut args = demand_arguments(call, 1 + usize::from(options.is_some())..=usize::MAX)?;
        args.pop_if(|last| last.is_object());
        let tuples =
            args.into_iter().map(|source| self.read_tuple(source)).collect::<Result<_>>()?;

        let (mut assumptions, mut effects) = (Vec::new(), Vec::new());
        let (mut min, mut max, mut unroll) = (None, None, None);
        for entry in options.iter().flat_map(|options| &options.props) {
            let (key, source) = match Entry::of(entry) {
                Entry::Value(key, source) if !key.is_computed() => (key, source),
                _ => return Err(Refusal::new(Code::UnknownOption, entry.span())),
            };
            let name = written_key(key).unwrap_or_default();
            let option = match &*name {
                "min" => &mut min,
                "max" => &mut max,
                "unroll" => &mut unroll,
                _ => return Err(Refusal::new(Code::UnknownOption, key.span())),
            };
            let code = self.expand_expression(source)?;
            let settled = self.demand_value(&code, source, &mut assumptions)?;
            let Settled { effects: own, value } =
                settled.ok_or(Refusal::new(Code::NotStaticOption, source.span()))?;
            effects.extend(own);
            *option = value.as_safe_integer().filter(|&length| length >= 0);
            if option.is_none() && value != Primitive::Undefined {
                return Err(Refusal::new(Code::InvalidOption, source.span())
                    .with("name", name)
                    .with("value", value.describe()));
            }
        }
        let min = min.unwrap_or(0);
        if let Some(max) = max.filter(|&max| min > max) {
            return Err(Refusal::new(Code::MinAboveMax, options.span())
                .with("min", min)
                .with("max", max));
        }
        let unroll = unroll.or(max).unwrap_or(DEFAULT_UNROLL).min(max.unwrap_or(i64::MAX));
        effects.extend(self.checks_of(assumptions));
        Ok(DispatchArguments { tuples, bounds: Bounds { min, max, unroll }, effects })
    }

    fn read_tuple(&mut self, source: &'s Expr) -> Result<NamedTuple> {
        let code = self.expand_expression(source)?;
        if self.bindings.of(&code).is_some_and(|binding| binding.holds_object_literal) {
            return Err(Refusal::new(Code::InvalidTupleOptions, source.span()));
        }
        let path = self
            .place
            .viewpoint
            .path_of(&code)
            .ok_or(Refusal::new(Code::InvalidTuple, source.span()))?;
        Ok(NamedTuple { code, path })
    }
}
