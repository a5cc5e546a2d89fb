use swc_core::ecma::ast::*;

use super::arguments::{Argument, Motion};
use super::callback::Callback;
use super::demand::demand_arguments;
use super::effects::loop_expression;
use super::expansion::Expansion;
use super::source::{LongSource, Source};
use super::temporaries::store;
use crate::errors::Result;
use crate::find::macros::MacroCall;
use crate::syntax::build as b;
use crate::syntax::produced::{join_effects, produced, split_effects};

/// Compilers and minifiers recurse over an expression, so a deeper one is cut by a temporary.
const DEEPEST_CHAIN: usize = 100;

impl Expansion {
    pub fn expand_fold(&mut self, call: MacroCall, args: Vec<ExprOrSpread>) -> Result<Expr> {
        let mut args = demand_arguments(call, args, 3..=4)?;
        let (callback, init) = (args.pop().unwrap_or_default(), args.pop().unwrap_or_default());
        let mut effects = Vec::new();
        let source = self.expand_source(call, args, &mut effects)?;
        let init = split_effects(self.expand_expression(init)?, &mut effects);
        let mut callback_effects = Vec::new();
        let mut callback = self.expand_callback(callback, &mut callback_effects)?;

        // The initial value can wait for the first call, unless something else has to run in between.
        let waits = callback_effects.is_empty() && matches!(source, Source::Unrolled(_));
        let first =
            if waits { self.argument_for(init) } else { self.held_argument(init, &mut effects) };
        effects.extend(callback_effects);
        let result = match source {
            Source::Unrolled(passes) => {
                self.chain(call, passes, first, &mut callback, &mut effects)?
            }
            Source::Long(source) => self.fold_in_loop(call, *source, first, &mut callback)?,
        };
        Ok(join_effects(effects, result))
    }

    /// Each step's result is written into the next, which makes `0 + a[0] + a[1]` of `acc + a[i]`.
    fn chain(
        &mut self,
        call: MacroCall,
        passes: Vec<Vec<Argument>>,
        mut acc: Argument,
        callback: &mut Callback,
        effects: &mut Vec<Expr>,
    ) -> Result<Expr> {
        let mut depth = 0;
        let mut cut = None;
        for mut pass in passes {
            if depth >= DEEPEST_CHAIN {
                let cut = cut.get_or_insert_with(|| self.reused_temporary("acc"));
                effects.push(store(cut, acc.code));
                acc = Argument::unknown(b::variable(cut), Motion::Once);
                depth = 0;
            }
            pass.insert(0, acc);
            let step = self.apply(call, callback, pass)?;
            effects.extend(step.effects);
            acc = self.argument_for(step.value);
            depth = if acc.kind == Motion::Once && step.depth > 0 { depth + step.depth } else { 0 };
        }
        Ok(acc.code)
    }

    fn fold_in_loop(
        &mut self,
        call: MacroCall,
        source: LongSource,
        first: Argument,
        callback: &mut Callback,
    ) -> Result<Expr> {
        let acc = self.variable("acc");
        self.bindings.entry(&acc).assigned = true;
        let steps = self.loop_over(source, |x, mut pass| {
            pass.insert(0, Argument::unknown(b::variable(&acc), Motion::Stable));
            let step = x.apply(call, callback, pass)?;
            Ok(x.statements_for(step.effects)
                .into_iter()
                .chain([b::statement(store(&acc, step.value))])
                .collect())
        })?;
        Ok(loop_expression(
            vec![b::declare(VarDeclKind::Let, &acc, produced(first.code)), steps],
            &acc,
        ))
    }
}
