//! `typleFor` and `typleFlatMap`.

use swc_core::ecma::ast::*;

use super::demand::demand_arguments;
use super::source::{RunTimeSource, Source};
use crate::errors::Result;
use crate::expand::calls::callback::Callback;
use crate::expand::expansion::Expansion;
use crate::find::macros::MacroCall;
use crate::known::knowledge::Fact;
use crate::known::value::Tuple;
use crate::syntax::binding::{Macro, Var};
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::produced::{Access, accessed, produced};
use crate::syntax::sequence::{join_effects, kept_whole, take_effects};
use crate::syntax::tree::address;

impl<'s> Expansion<'s> {
    pub fn expand_array(&mut self, call: MacroCall<'s>) -> Result<Expr> {
        let mut args = demand_arguments(call, 2..=3)?;
        let callback = args.remove(args.len() - 1);
        let mut setup = Vec::new();
        let source = self.expand_source(call, &args, &mut setup)?;
        let callback = self.expand_callback(call, callback, &mut setup)?;
        let code = match source {
            Source::RunTime(source) => self.collect_in_loop(call, &source, &callback)?,
            Source::Unrolled(passes) => {
                let mut items = Vec::new();
                for pass in passes {
                    let result =
                        callback.apply(self, pass.into_iter().map(Into::into).collect())?;
                    items.extend(self.items_for(call, result)?);
                }
                self.made_by(b::at(b::array(items), call.span()), address(call.node))
            }
        };
        Ok(join_effects(setup, kept_whole(code, self.annotations.purity_of(call.span()))))
    }

    fn items_for(&mut self, call: MacroCall, result: Expr) -> Result<Vec<ExprOrSpread>> {
        match call.name {
            Macro::FlatMap => self.expand_spreads(vec![b::spread(produced(result))]),
            _ => Ok(vec![result.into()]),
        }
    }

    fn collect_in_loop(
        &mut self,
        call: MacroCall,
        source: &RunTimeSource,
        callback: &Callback<'s>,
    ) -> Result<Expr> {
        let results = self.bindings.temporary("results");
        self.knowledge.learn(results, Fact::of(Tuple::of_any_length()));
        let steps = self.loop_over(source, callback.counts_arguments, &mut |x, pass| {
            let mut effects = Vec::new();
            let result = take_effects(callback.apply(x, pass)?, &mut effects);
            let items = x.items_for(call, result)?;
            effects.extend(x.append(results, items));
            Ok(effects)
        })?;
        let start = b::define(Keyword::Const, results, b::array(b::NO_ARGUMENTS));
        Ok(join_effects(vec![start, steps], b::variable(results)))
    }

    /// A spread item is pushed piece by piece, as it may hold more than a call can take.
    fn append(&mut self, results: Var, mut items: Vec<ExprOrSpread>) -> Option<Stmt> {
        let method = accessed(b::property(b::variable(results), "push"), Access::Fixed);
        let push = |args| b::statement(b::call(method, args));
        let [ExprOrSpread { spread: Some(_), .. }] = items[..] else {
            return (!items.is_empty()).then(|| push(items));
        };
        let item = self.bindings.temporary("item");
        Some(b::for_of(item, *items.remove(0).expr, push(vec![b::variable(item).into()])))
    }
}
