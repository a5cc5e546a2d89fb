use std::iter::once;

use swc_core::ecma::ast::*;

use super::demand::demand_arguments;
use super::source::{RunTimeSource, Source};
use crate::errors::Result;
use crate::expand::calls::callback::Callback;
use crate::expand::expansion::Expansion;
use crate::find::macros::MacroCall;
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::produced::produced;
use crate::syntax::sequence::{join_effects, kept_whole, take_effects};

impl<'s> Expansion<'s> {
    pub fn expand_fold(&mut self, call: MacroCall<'s>) -> Result<Expr> {
        let args = demand_arguments(call, 3..=4)?;
        let (args, last) = args.split_at(args.len() - 2);
        let mut setup = Vec::new();
        let source = self.expand_source(call, args, &mut setup)?;
        let init = self.expand_expression(last[0])?;
        let init = self.hold(init, "acc", &mut setup);
        let callback = self.expand_callback(call, last[1], &mut setup)?;
        let steps = match source {
            Source::Unrolled(passes) => self.chain(passes, init, &callback)?,
            Source::RunTime(source) => self.fold_in_loop(&source, init, &callback)?,
        };
        Ok(join_effects(setup, kept_whole(steps, self.annotations.purity_of(call.span()))))
    }

    /// `finish::tidy` then writes each step into the next, which makes `0 + a[0] + a[1]` of `acc + a[i]`.
    fn chain(
        &mut self,
        passes: Vec<Vec<Expr>>,
        mut acc: Expr,
        callback: &Callback<'s>,
    ) -> Result<Expr> {
        let mut effects = Vec::new();
        for pass in passes {
            acc = take_effects(
                callback.apply(self, once(acc).chain(pass).map(Into::into).collect())?,
                &mut effects,
            );
        }
        Ok(join_effects(effects, acc))
    }

    fn fold_in_loop(
        &mut self,
        source: &RunTimeSource,
        init: Expr,
        callback: &Callback<'s>,
    ) -> Result<Expr> {
        let acc = self.bindings.assigned_temporary("acc");
        let steps = self.loop_over(source, callback.counts_arguments, &mut |x, mut pass| {
            pass.insert(0, b::variable(acc).into());
            Ok(vec![b::store(acc, produced(callback.apply(x, pass)?))])
        })?;
        Ok(join_effects(
            vec![b::define(Keyword::Let, acc, produced(init)), steps],
            b::variable(acc),
        ))
    }
}
