use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::known::counters::Counting;
use crate::known::evaluate::{Settled, settle};
use crate::known::operators::apply_to_primitives;
use crate::known::primitive::Primitive;
use crate::syntax::binding::Var;
use crate::syntax::build as b;
use crate::syntax::canonical::{as_target, changed_by, target_of};
use crate::syntax::sequence::join_effects;

/// What a variable holds after `change`, given what it held and the value on the right.
pub fn value_after(change: &Expr, before: &Primitive, right: &Primitive) -> Option<Primitive> {
    if let Expr::Update(update) = change {
        let step = if update.op == UpdateOp::PlusPlus { 1.0 } else { -1.0 };
        return Some(Primitive::Number(before.to_number() + step));
    }
    match change.as_assign()?.op.to_update() {
        Some(op) => apply_to_primitives(op, before, right),
        None => Some(right.clone()),
    }
}

impl<'s> Expansion<'s> {
    /// For a counter, `offset += 4` becomes `offset = 12`, and its value is static.
    pub fn expand_assignment(&mut self, source: &'s Expr, node: &'s AssignExpr) -> Result<Expr> {
        let counter = self.counter_before(source);
        let is_member = changed_by(source).is_some_and(Expr::is_member);
        let first = is_member.then(|| self.expand_pattern(target_of(node))).transpose()?;
        let right = match node.op.may_short_circuit() {
            true => self.maybe(|x| x.expand_expression(&node.right))?,
            false => self.expand_expression(&node.right)?,
        };
        if let Some((counter, before)) = counter
            && let Some(Settled { effects, value }) = settle(self, &right)
            && let Some(after) = value_after(source, &before, &value)
        {
            return Ok(self.assigned(counter, effects, &after, &after, node.span));
        }
        let left = as_target(first.map_or_else(|| self.expand_pattern(target_of(node)), Ok)?);
        Ok(AssignExpr { left, right: right.into(), ..*node }.into())
    }

    pub fn expand_update(&mut self, source: &'s Expr, node: &'s UpdateExpr) -> Result<Expr> {
        if let Some((counter, before)) = self.counter_before(source)
            && let Some(after) = value_after(source, &before, &before)
        {
            let result = if node.prefix { &after } else { &Primitive::Number(before.to_number()) };
            return Ok(self.assigned(counter, Vec::new(), &after, result, source.span()));
        }
        Ok(UpdateExpr { arg: self.expand_written(&node.arg)?.into(), ..*node }.into())
    }

    /// The counter that `change` assigns, if its value is known.
    fn counter_before(&mut self, change: &Expr) -> Option<(Var, Primitive)> {
        let name = changed_by(change)?
            .as_ident()
            .filter(|name| self.bindings[Var::of(name)].is_counter)?;
        let counter = self.variable_of(name);
        Some((counter, self.counters.read(counter, self.place.turn)?))
    }

    fn assigned(
        &mut self,
        counter: Var,
        mut effects: Vec<Stmt>,
        value: &Primitive,
        result: &Primitive,
        span: Span,
    ) -> Expr {
        self.counters.write(counter, Some(value.clone()), self.place.turn);
        let store = b::assign(Pat::Expr(b::variable(counter).into()), self.names.literal(value));
        effects.push(b::statement(b::all_at(store, span)));
        join_effects(effects, self.literal_for(result, span))
    }
}
