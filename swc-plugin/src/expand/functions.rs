use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::expansion::{Construct, Enclosing, Expansion};
use super::statements::Holder;
use crate::errors::Result;
use crate::syntax::declarations::directives;

impl Expansion {
    pub fn expand_function(
        &mut self,
        ordinary: bool,
        params: &mut impl VisitMutWith<Self>,
        body: Option<&mut FunctionBody>,
    ) -> Result {
        let Some(body) = body else { return Ok(()) };
        let enclosing = self.function(Construct::Function, ordinary, Some(body));
        self.inside(enclosing, |x| {
            x.without_statement(|x| params.visit_mut_with(x));
            x.expand_function_body(body)
        })
    }

    pub fn expand_arrow(&mut self, node: &mut ArrowExpr) -> Result {
        let enclosing =
            self.function(Construct::Arrow, !node.is_async, node.body.as_function_body());
        self.inside(enclosing, |x| {
            x.without_statement(|x| node.params.visit_mut_with(x));
            let Some(result) = node.body.as_mut_expr() else {
                return node
                    .body
                    .as_mut_function_body()
                    .map_or(Ok(()), |body| x.expand_function_body(body));
            };
            let (value, temporaries) =
                x.collect_temporaries(|x| x.expand_expression(*result.take()))?;
            *node.body = x.body_giving(value, temporaries);
            Ok(())
        })
    }

    fn function(
        &self,
        construct: Construct,
        ordinary: bool,
        body: Option<&FunctionBody>,
    ) -> Enclosing {
        let directives =
            body.iter().flat_map(|body| directives(&body.stmts)).map(String::from).collect();
        Enclosing { construct, name: self.declaring.clone(), class: None, ordinary, directives }
    }

    fn expand_function_body(&mut self, body: &mut FunctionBody) -> Result {
        let statements = body.stmts.split_off(directives(&body.stmts).count());
        body.stmts.extend(self.expand_statements(statements, Holder::Function)?);
        Ok(())
    }
}
