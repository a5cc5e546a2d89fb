use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use super::arguments::Argument;
use super::expansion::Expansion;
use super::source::LongSource;
use crate::errors::Result;
use crate::known::{knowledge::Fact, value::Known};
use crate::syntax::build as b;

impl Expansion {
    /// `for (let _i = start; _i < end; _i++) body`, for the lengths past `unroll`.
    pub fn loop_over(
        &mut self,
        source: LongSource,
        body: impl FnOnce(&mut Self, Vec<Argument>) -> Result<Vec<Stmt>>,
    ) -> Result<Stmt> {
        let index = self.variable("i");
        self.knowledge.learn_generated(&index, Fact::of_argument(Known::Late));
        let body = self.with_temporaries(|x| body(x, source.arguments_at(&index)))?;
        let step = UpdateExpr {
            span: DUMMY_SP,
            op: UpdateOp::PlusPlus,
            prefix: false,
            arg: index.clone().into(),
        };
        Ok(Stmt::For(ForStmt {
            span: DUMMY_SP,
            init: Some(
                b::declaration(VarDeclKind::Let, [(index.clone().into(), Some(source.start))])
                    .into(),
            ),
            test: Some(b::binary(index.into(), BinaryOp::Lt, source.end).into()),
            update: Some(step.into()),
            body: b::single(body).into(),
        }))
    }
}
