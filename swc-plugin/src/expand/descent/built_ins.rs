//! Calls that make new data of known data become literals: `Object.values(o)` is `[o.x, o.y]`.

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::spreads::LONGEST_SPREAD;
use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::known::evaluate::{settle, value_of};
use crate::known::fate::Origin;
use crate::known::members::{clamped, index_at, key_of_index, keys_of, member_of};
use crate::known::value::{Form, Known, Members};
use crate::syntax::build as b;
use crate::syntax::produced::{produced, unmarked};
use crate::syntax::sequence::join_effects;
use crate::syntax::tree::{Address, address};
use crate::syntax::walk::{callee_of, literal_key, plain};

impl Expansion<'_> {
    /// `call` is `source`, expanded.
    pub fn rewrite_built_in(&mut self, call: &Expr, source: &Expr) -> Result<Option<Expr>> {
        let Some(call) = unmarked(call).as_call() else { return Ok(None) };
        let Some(callee) = callee_of(call).and_then(Expr::as_member) else { return Ok(None) };
        let args: Option<Vec<_>> = call.args.iter().map(plain).collect();
        let Some((name, args)) = literal_key(callee).zip(args) else { return Ok(None) };
        let mut effects = Vec::new();
        let code = match (self.bindings.global(&callee.obj) == Some("Object"), &*name, &args[..]) {
            (false, "at" | "slice", _) => self.part(&callee.obj, &name, &args, &mut effects)?,
            (true, "keys" | "values" | "entries", [object]) => {
                self.view(object, &name, address(source), &mut effects)?
            }
            (true, "fromEntries", [entries]) => self.object_of_entries(entries, &mut effects)?,
            _ => None,
        };
        let code =
            code.map(|code| if name == "at" { code } else { self.made_by(code, address(source)) });
        Ok(code.map(|code| join_effects(effects, b::at(code, source.span()))))
    }

    fn view(
        &mut self,
        object: &Expr,
        name: &str,
        source: Address,
        effects: &mut Vec<Stmt>,
    ) -> Result<Option<Expr>> {
        let data = value_of(self, object);
        let Some(keys) =
            keys_of(&data).filter(|keys| keys.len() as u64 <= self.budget.limits.max_copies)
        else {
            return Ok(None);
        };
        self.spend(keys.len())?;
        let held = self.hold(object.clone(), "object", effects);
        Ok(Some(b::array(keys.iter().map(|key| match name {
            "keys" => b::string(key),
            "values" => self.read_member(&held, &data, key),
            _ => {
                let pair = b::array([b::string(key), self.read_member(&held, &data, key)]);
                self.made_at(pair, Origin { is_element: true, ..self.origin(source) })
            }
        }))))
    }

    fn object_of_entries(
        &mut self,
        entries: &Expr,
        effects: &mut Vec<Stmt>,
    ) -> Result<Option<Expr>> {
        let data = value_of(self, entries);
        let Some(pairs) = data.elements() else { return Ok(None) };
        let key_of = |pair: &Known| {
            pair.as_tuple().and(member_of(pair, &key_of_index(0)).as_static()?.to_key())
        };
        let Some(keys) = pairs.iter().map(key_of).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        self.spend(pairs.len())?;
        let held = self.hold(entries.clone(), "entries", effects);
        let held = self.read_elements(&held, 0..pairs.len());
        let values = held
            .iter()
            .zip(pairs)
            .map(|(held, pair)| self.read_member(held, pair, &key_of_index(1)));
        Ok(Some(b::object(Members::from_iter(keys.into_iter().zip(values)).into_entries())))
    }

    fn part(
        &mut self,
        array: &Expr,
        name: &str,
        args: &[&Expr],
        effects: &mut Vec<Stmt>,
    ) -> Result<Option<Expr>> {
        let data = value_of(self, array);
        let is_slice = name == "slice";
        // A slice of anything but an array is of its own class.
        let form = data
            .as_tuple()
            .and_then(|tuple| tuple.form)
            .filter(|&form| !is_slice || form == Form::Array);
        let Some(length) = form.and(data.lasting_length()) else { return Ok(None) };
        let position = |code: &&Expr| {
            settle(self, code).and_then(|it| Some((it.value.as_integer()?, it.effects)))
        };
        let Some(positions) = args.iter().map(position).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let first = positions.first().map_or(0.0, |(first, _)| *first);
        let range = clamped(first, length)
            ..positions.get(1).map_or(length, |(end, _)| clamped(*end, length));
        if is_slice && data.elements().is_none() && range.len() > LONGEST_SPREAD {
            return Ok(None);
        }
        let held = self.hold(array.clone(), "tuple", effects);
        effects.extend(positions.into_iter().flat_map(|(_, effects)| effects));
        if is_slice {
            self.spend(range.len())?;
            return Ok(Some(b::array(self.read_elements(&held, range))));
        }
        Ok(Some(match index_at(first, length) {
            Some(index) => self.read_member(&held, &data, &key_of_index(index)),
            None => produced(self.names.undefined()),
        }))
    }
}
