use swc_core::ecma::ast::*;

use super::statements::Holder;
use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::expand::place::Enclosing;
use crate::syntax::build as b;
use crate::syntax::declarations::directives;
use crate::syntax::tree::{Callable, CallableMut, Node, NodeMut};

impl<'s> Expansion<'s> {
    /// A function that stays one, as an expression.
    pub fn expand_function(&mut self, node: Callable<'s>) -> Result<Expr> {
        let code = if let Callable::Arrow(arrow) = node {
            let mut copy = arrow_without_body(arrow);
            self.fill_function(node, CallableMut::Arrow(&mut copy))?;
            copy.into()
        } else {
            let function = node.function().map(without_body).unwrap_or_default().into();
            let mut copy = FnExpr { ident: node.name().cloned(), function };
            self.fill_function(node, CallableMut::Expression(&mut copy))?;
            copy.into()
        };
        Ok(self.knowledge.known_as(code, self.closure_of(node, false)))
    }

    /// On trial only its being there matters.
    pub fn fill_function(&mut self, node: Callable<'s>, copy: CallableMut) -> Result {
        let (source, copy) = (node.parts(), copy.parts());
        self.fill_all(source.head, copy.head)?;
        if self.place.on_trial {
            return Ok(());
        }
        let place = self.inside(Enclosing::Function(node));
        self.within(place, |x| {
            x.fill_all(source.params, copy.params)?;
            match source.body.zip(copy.body) {
                Some((Node::List(source), NodeMut::List(copy))) => {
                    let (directives, body) = source.split_at(directives(source).count());
                    *copy = directives.to_vec();
                    copy.extend(x.expand_statements(&Vec::from_iter(body), Holder::Function)?);
                    Ok(())
                }
                body => body.map_or(Ok(()), |(source, copy)| x.fill(source, copy, None)),
            }
        })
    }
}

fn emptied(body: &FunctionBody) -> FunctionBody {
    FunctionBody { span: body.span, stmts: Vec::new() }
}

fn arrow_without_body(node: &ArrowExpr) -> ArrowExpr {
    let block = node.body.as_function_body().map(emptied).map(ArrowFunctionBody::FunctionBody);
    let body = block.unwrap_or_else(|| b::expression_body(Expr::default())).into();
    ArrowExpr { params: node.params.clone(), body, type_params: None, return_type: None, ..*node }
}

fn without_body(node: &Function) -> Function {
    Function {
        params: node.params.clone(),
        decorators: node.decorators.clone(),
        body: node.body.as_ref().map(emptied),
        this_param: None,
        type_params: None,
        return_type: None,
        ..*node
    }
}
