//! `typleFor` and `typleFlatMap`.

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

use super::callback::Callback;
use super::demand::demand_arguments;
use super::effects::loop_expression;
use super::expansion::Expansion;
use super::source::{LongSource, Source};
use crate::errors::Result;
use crate::find::macros::MacroCall;
use crate::known::evaluate::evaluate;
use crate::known::knowledge::{Elements, Fact, Length, TupleFact};
use crate::known::value::Known;
use crate::syntax::binding::Macro;
use crate::syntax::build as b;
use crate::syntax::produced::{into_unmarked, is_produced, join_effects, split_effects, unmarked};

impl Expansion {
    pub fn expand_array(&mut self, call: MacroCall, args: Vec<ExprOrSpread>) -> Result<Expr> {
        let mut args = demand_arguments(call, args, 2..=3)?;
        let callback = args.pop().unwrap_or_default();
        let mut setup = Vec::new();
        let source = self.expand_source(call, args, &mut setup)?;
        let mut callback = self.expand_callback(callback, &mut setup)?;
        let passes = match source {
            Source::Unrolled(passes) => passes,
            Source::Long(source) => {
                return Ok(join_effects(
                    setup,
                    self.collect_in_loop(call, *source, &mut callback)?,
                ));
            }
        };
        let mut items = Vec::new();
        for pass in passes {
            let result = self.apply(call, &mut callback, pass)?;
            items.extend(items_for(call, result.effects, result.value));
        }
        Ok(join_effects(setup, b::at(b::array(items), call.span)))
    }

    fn collect_in_loop(
        &mut self,
        call: MacroCall,
        source: LongSource,
        callback: &mut Callback,
    ) -> Result<Expr> {
        let results = self.variable("results");
        let steps = self.loop_over(source, |x, pass| {
            let result = x.apply(call, callback, pass)?;
            let items = items_for(call, Vec::new(), result.value);
            let is_static = items
                .iter()
                .all(|item| item.spread.is_none() && evaluate(x, &item.expr) != Known::Unknown);
            let elements = if is_static { Elements::Late } else { Elements::MayChange };
            x.knowledge.learn_generated(
                &results,
                Fact::Tuple(TupleFact::new(Length::Late, false, elements)),
            );
            Ok(x.statements_for(result.effects)
                .into_iter()
                .chain(x.append(&results, items))
                .collect())
        })?;
        let declaration = b::declare(VarDeclKind::Const, &results, b::array(b::NO_ARGUMENTS));
        Ok(loop_expression(vec![declaration, steps], &results))
    }

    /// A spread item is pushed piece by piece, as it may hold more than a call can take.
    fn append(&mut self, results: &Ident, mut items: Vec<ExprOrSpread>) -> Option<Stmt> {
        let push = |args| b::statement(b::call(b::property(b::variable(results), "push"), args));
        let [ExprOrSpread { spread: Some(_), expr }] = &mut items[..] else {
            return (!items.is_empty()).then(|| push(items));
        };
        let item = self.variable("item");
        let left =
            ForHead::VarDecl(b::declaration(VarDeclKind::Const, [(item.clone().into(), None)]));
        let body = push(vec![b::variable(&item).into()]).into();
        Some(Stmt::ForOf(ForOfStmt { left, right: expr.take(), body, ..ForOfStmt::default() }))
    }
}

fn items_for(call: MacroCall, effects: Vec<Expr>, value: Expr) -> Vec<ExprOrSpread> {
    if call.name == Macro::FlatMap {
        items_of(effects, value)
    } else {
        vec![join_effects(effects, value).into()]
    }
}

/// The items that `...(effects, value)` stands for: those of an array literal, in place.
fn items_of(effects: Vec<Expr>, value: Expr) -> Vec<ExprOrSpread> {
    if unmarked(&value).as_array().is_none_or(|array| array.elems.is_empty() && !effects.is_empty())
    {
        return vec![b::spread(join_effects(effects, value))];
    }
    let items = into_unmarked(value).array().into_iter().flat_map(|array| array.elems);
    let mut items: Vec<_> =
        items.map(|item| item.unwrap_or_else(|| b::void_zero().into())).collect();
    if let Some(first) = items.first_mut() {
        *first.expr = join_effects(effects, *first.expr.take());
    }
    items
}

/// `f(a, ...[b, c])` becomes `f(a, b, c)`, where a macro made the array.
pub fn splice_spread(item: ExprOrSpread) -> Vec<ExprOrSpread> {
    if item.spread.is_none() || !is_produced(&item.expr) {
        return vec![item];
    }
    let mut effects = Vec::new();
    let value = split_effects(*item.expr, &mut effects);
    items_of(effects, value)
}
