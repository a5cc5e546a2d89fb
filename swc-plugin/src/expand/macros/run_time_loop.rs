use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use super::source::RunTimeSource;
use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::known::counters::Counting;
use crate::known::knowledge::Fact;
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;

type Body<'a, 's> = &'a mut dyn FnMut(&mut Expansion<'s>, Vec<ExprOrSpread>) -> Result<Vec<Stmt>>;

impl<'s> Expansion<'s> {
    /// `for (let _i = start; _i < end; _i++) body`, where a macro cannot be unrolled.
    pub fn loop_over(
        &mut self,
        source: &RunTimeSource,
        counts_arguments: bool,
        body: Body<'_, 's>,
    ) -> Result<Stmt> {
        // It counts as stable, since each pass has its own.
        let index = self.bindings.generated("i", true);
        self.bindings[index].needs_name = true;
        self.knowledge.learn(index, Fact { is_count: true, ..Fact::default() });
        let body = self.repeatedly(|x| {
            let args = source.arguments_at(index, counts_arguments, &x.names);
            body(x, args)
        })?;
        let step = UpdateExpr {
            span: DUMMY_SP,
            op: UpdateOp::PlusPlus,
            prefix: false,
            arg: b::variable(index).into(),
        };
        Ok(Stmt::For(ForStmt {
            span: DUMMY_SP,
            init: Some(
                b::declaration(Keyword::Let, b::pattern(index), Some(source.start.clone())).into(),
            ),
            test: Some(b::binary(b::variable(index), BinaryOp::Lt, source.end.clone()).into()),
            update: Some(step.into()),
            body: b::single(body).into(),
        }))
    }
}
