use std::mem::take;

use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::known::evaluate::value_of;
use crate::syntax::build as b;
use crate::syntax::produced::{into_unmarked, is_produced, produced, unmarked};
use crate::syntax::sequence::{after_effects, join_effects, take_effects};

/// Past this, reading each element is no faster than the engine's own copy.
pub const LONGEST_SPREAD: usize = 64;

impl Expansion<'_> {
    /// `f(a, ...t)` becomes `f(a, t[0], t[1])`, where the length of `t` is known.
    pub fn expand_spreads(&mut self, mut items: Vec<ExprOrSpread>) -> Result<Vec<ExprOrSpread>> {
        items.iter_mut().try_for_each(|item| self.read_spread(item))?;
        splice_spreads(&mut items);
        Ok(items)
    }

    pub fn expand_spreads_and_holes(
        &mut self,
        mut items: Vec<Option<ExprOrSpread>>,
    ) -> Result<Vec<Option<ExprOrSpread>>> {
        items.iter_mut().flatten().try_for_each(|item| self.read_spread(item))?;
        splice_spreads_and_holes(&mut items);
        Ok(items)
    }

    fn read_spread(&mut self, item: &mut ExprOrSpread) -> Result {
        let value = after_effects(&item.expr);
        if item.spread.is_some()
            && self.bindings.is_stable(value)
            && let data = value_of(self, value)
            && let Some(length @ ..=LONGEST_SPREAD) = self.iterating(data).lasting_length()
        {
            self.spend(length)?;
            let mut effects = Vec::new();
            let tuple = take_effects(take(&mut *item.expr), &mut effects);
            *item.expr =
                join_effects(effects, produced(b::array(self.read_elements(&tuple, 0..length))));
        }
        Ok(())
    }
}

/// `f(a, ...[b, c])` becomes `f(a, b, c)`, where expansion made the array.
pub fn splice_spreads(items: &mut Vec<ExprOrSpread>) {
    if items.iter().any(is_spliced) {
        *items = take(items).into_iter().flat_map(spliced).collect();
    }
}

pub fn splice_spreads_and_holes(items: &mut Vec<Option<ExprOrSpread>>) {
    if items.iter().flatten().any(is_spliced) {
        let each = |item: Option<_>| {
            item.map_or(vec![None], |item| spliced(item).into_iter().map(Some).collect())
        };
        *items = take(items).into_iter().flat_map(each).collect();
    }
}

fn is_spliced(item: &ExprOrSpread) -> bool {
    item.spread.is_some() && is_produced(&item.expr) && unmarked(&item.expr).is_array()
}

fn spliced(item: ExprOrSpread) -> Vec<ExprOrSpread> {
    if !is_spliced(&item) {
        return vec![item];
    }
    let items = into_unmarked(*item.expr).array().into_iter().flat_map(|array| array.elems);
    items.map(|item| item.unwrap_or_else(|| b::nothing().into())).collect()
}
