use std::mem::take;

use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::known::evaluate::{settle_plainly, value_of};
use crate::syntax::build as b;
use crate::syntax::produced::{into_unmarked, is_produced, produced, unmarked};
use crate::syntax::sequence::{after_effects, join_effects, take_effects};
use crate::syntax::walk::written_key;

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

    /// `{ ...p, x: 1 }` becomes `{ x: 1, y: p.y }`, where the keys of `p` are known.
    pub fn expand_object_spreads(&mut self, node: &mut ObjectLit) -> Result {
        if node.props.iter().any(PropOrSpread::is_spread)
            && let Some(entries) = self.merged_entries(node)
        {
            self.spend(entries.len())?;
            node.props = entries.into_iter().map(|entry| Prop::KeyValue(entry).into()).collect();
        }
        Ok(())
    }

    /// A key keeps its first place and its last value, which therefore runs earlier.
    fn merged_entries(&mut self, node: &ObjectLit) -> Option<Vec<KeyValueProp>> {
        let (mut keys, mut entries) = (Vec::new(), Vec::<KeyValueProp>::new());
        for written in &node.props {
            let own = match written {
                PropOrSpread::Spread(spread) => self.entries_of(&spread.expr)?,
                _ => vec![written.clone()],
            };
            for entry in own {
                let entry = entry.prop()?.key_value()?;
                let key = written_key(&entry.key)
                    .filter(|key| key != "__proto__" && keys.len() <= LONGEST_SPREAD)?;
                let Some(i) = keys.iter().position(|old| *old == key) else {
                    keys.push(key);
                    entries.push(entry);
                    continue;
                };
                let end = if self.may_move(&entry) { i + 1 } else { entries.len() };
                entries[i..end].iter().all(|passed| self.may_move(passed)).then_some(())?;
                entries[i] = entry;
            }
        }
        Some(entries)
    }

    fn may_move(&mut self, KeyValueProp { value, .. }: &KeyValueProp) -> bool {
        self.bindings.is_aliasable(value) || settle_plainly(self, value).is_some()
    }

    fn entries_of(&mut self, object: &Expr) -> Option<Vec<PropOrSpread>> {
        let data = self.bindings.is_aliasable(object).then(|| value_of(self, object))?;
        let members = data.as_plain_object().filter(|known| !known.strays)?.members.entries();
        (members.len() <= LONGEST_SPREAD).then_some(())?;
        let read =
            members.iter().map(|(key, _)| (key.clone(), self.read_member(object, &data, key)));
        Some(b::object(read).object()?.props)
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
