use swc_core::ecma::ast::*;

use super::expansion::Expansion;
use super::jumps::{Jumps, ends_in_jump, keep_vars, scoped};
use super::loop_pass::Pass;
use super::statements::with_labels;
use crate::errors::Result;
use crate::find::macros::MacroCall;

/// What the head of a loop makes of it.
pub enum Plan {
    /// It has no `typleConst`.
    Ordinary,
    /// It depends on the length of a long tuple, so it stays a loop, and is expanded already.
    Kept,
    Unrolled {
        call: MacroCall,
        effects: Vec<Expr>,
        passes: Vec<Pass>,
        /// Checks of what the test of the loop rests on, and a pass could undo.
        rechecks: Vec<Expr>,
    },
}

impl Expansion {
    /// The passes stand one after another. Jumps become breaks out of labelled blocks:
    ///
    /// ```text
    /// _loop: { _pass: { ...continue is `break _pass`, and break is `break _loop`... } ... }
    /// ```
    pub fn expand_loop(&mut self, mut node: Stmt, labels: &[Ident]) -> Result<Vec<Stmt>> {
        let vars = keep_vars([&node]);
        let (plan, body) = match &mut node {
            Stmt::For(counted) => (self.plan_counted_loop(counted)?, &counted.body),
            Stmt::ForOf(for_of) => (self.plan_for_of_loop(for_of)?, &for_of.body),
            _ => unreachable!("only these two loops can be unrolled"),
        };
        let Plan::Unrolled { call, effects, passes, rechecks } = plan else {
            if let Plan::Ordinary = plan {
                self.expand_children(&mut node)?;
            }
            return Ok(with_labels(labels, vec![node]));
        };

        let vars = vars.filter(|_| passes.is_empty());
        let continues = Jumps::continues(labels);
        let mut statements = Vec::new();
        let mut pass_label = None;
        for pass in passes {
            let pass = scoped(self.copy(call, |x| x.write_pass(pass, (**body).clone()))?);
            let is_last = ends_in_jump(&pass) && !continues.occur_in(&pass);
            statements.extend(continues.leave(pass, || {
                pass_label.get_or_insert_with(|| self.names.fresh("pass")).clone()
            }));
            if is_last {
                break;
            }
            statements.extend(self.statements_for(rechecks.clone()));
        }
        let exit = || labels.first().cloned().unwrap_or_else(|| self.names.fresh("loop"));
        let statements = Jumps::breaks(labels).leave(statements, exit);
        Ok(self.statements_for(effects).into_iter().chain(vars).chain(statements).collect())
    }
}
