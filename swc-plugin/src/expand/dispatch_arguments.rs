use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::demand::demand_arguments;
use super::expansion::Expansion;
use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::evaluate::Assumption;
use crate::known::knowledge::Path;
use crate::known::value::{Known, Primitive};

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
    /// What the values of the options rest on.
    pub assumptions: Vec<Assumption>,
}

impl Expansion {
    /// Reads `typle(...tuples, options?)`.
    pub fn read_dispatch_arguments(
        &mut self,
        call: MacroCall,
        args: Vec<ExprOrSpread>,
    ) -> Result<DispatchArguments> {
        let has_options = args.last().is_some_and(|last| last.expr.is_object());
        let mut args = demand_arguments(call, args, 1 + usize::from(has_options)..=usize::MAX)?;
        let options =
            args.pop_if(|last| last.is_object()).and_then(Expr::object).unwrap_or_default();
        let tuples =
            args.into_iter().map(|source| self.read_tuple(source)).collect::<Result<_>>()?;

        let mut assumptions = Vec::new();
        let (mut min, mut max, mut unroll) = (None, None, None);
        for entry in options.props {
            let (key, source) = split_entry(entry)?;
            let name =
                key.as_ident().map(|name| &*name.sym).or_else(|| key.as_str()?.value.as_str());
            let (name, option) = match name {
                Some(name @ "min") => (name, &mut min),
                Some(name @ "max") => (name, &mut max),
                Some(name @ "unroll") => (name, &mut unroll),
                _ => return Err(Refusal::new(Code::UnknownOption, key.span())),
            };
            *option = self.read_option(name, source, &mut assumptions)?;
        }
        let min = min.unwrap_or(0);
        if let Some(max) = max.filter(|&max| min > max) {
            return Err(Refusal::new(Code::MinAboveMax, options.span)
                .with("min", min)
                .with("max", max));
        }
        let unroll = unroll.or(max).unwrap_or(DEFAULT_UNROLL).min(max.unwrap_or(i64::MAX));
        Ok(DispatchArguments { tuples, bounds: Bounds { min, max, unroll }, assumptions })
    }

    fn read_tuple(&mut self, source: Expr) -> Result<NamedTuple> {
        let invalid = Refusal::new(Code::InvalidTuple, source.span());
        let code = self.expand_expression(source)?;
        let is_options =
            self.bindings.of(&code).is_some_and(|binding| binding.holds_object_literal);
        let path = self.knowledge.path_of(&code).filter(|_| !is_options).ok_or(invalid)?;
        Ok(NamedTuple { code, path })
    }

    fn read_option(
        &mut self,
        name: &str,
        source: Expr,
        assumptions: &mut Vec<Assumption>,
    ) -> Result<Option<i64>> {
        let span = source.span();
        let code = self.expand_expression(source)?;
        match self.demand_value(&code, span, assumptions)? {
            Known::Static(Primitive::Undefined) => Ok(None),
            Known::Static(value) => match value.as_safe_integer() {
                Some(length @ 0..) => Ok(Some(length)),
                _ => Err(Refusal::new(Code::InvalidOption, span)
                    .with("name", name)
                    .with("value", value.describe())),
            },
            _ => Err(Refusal::new(Code::NotStatic, span)),
        }
    }
}

fn split_entry(entry: PropOrSpread) -> Result<(PropName, Expr)> {
    let span = entry.span();
    match entry.prop().map(|prop| *prop) {
        Some(Prop::KeyValue(KeyValueProp { key, value })) if !key.is_computed() => {
            Ok((key, *value))
        }
        Some(Prop::Shorthand(name)) => Ok((PropName::Ident(name.clone().into()), name.into())),
        _ => Err(Refusal::new(Code::UnknownOption, span)),
    }
}
