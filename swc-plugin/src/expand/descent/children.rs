use swc_core::ecma::ast::*;

use super::statements::Holder;
use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::expand::place::Enclosing;
use crate::known::counters::Counting;
use crate::syntax::binding::Var;
use crate::syntax::build as b;
use crate::syntax::tree::{Node, NodeMut};
use crate::syntax::walk::Role;

impl<'s> Expansion<'s> {
    /// A copy of `source`, of a kind that expansion has no rule for, with its children expanded.
    pub fn expand_children(&mut self, source: &'s Expr) -> Result<Expr> {
        let mut copy = source.clone();
        self.fill_children(Node::Expr(source), NodeMut::Expr(&mut copy))?;
        Ok(copy)
    }

    /// The same for a statement.
    pub fn expand_parts(&mut self, source: &'s Stmt) -> Result<Stmt> {
        let mut copy = source.clone();
        self.fill_children(Node::Stmt(source), NodeMut::Stmt(&mut copy))?;
        Ok(copy)
    }

    pub fn fill_children(&mut self, source: Node<'s>, copy: NodeMut) -> Result {
        self.fill_all(source.children(), copy.children())
    }

    pub fn fill_all(&mut self, sources: Vec<Node<'s>>, copies: Vec<NodeMut>) -> Result {
        let mut name = None;
        for (source, copy) in sources.into_iter().zip(copies) {
            self.fill(source, copy, name)?;
            name = source.variable(Role::Declare);
        }
        Ok(())
    }

    /// Makes `copy`, which has the shape of `source`, the expansion of `source`. A class may have a `name`.
    pub fn fill(&mut self, source: Node<'s>, copy: NodeMut, name: Option<Var>) -> Result {
        match (source, copy) {
            (Node::Expr(source), NodeMut::Expr(copy)) => *copy = self.expand_expression(source)?,
            (Node::Written(source), NodeMut::Written(copy)) => {
                *copy = self.expand_written(source)?
            }
            (Node::Declared(source), NodeMut::Declared(copy)) => *copy = self.copy_of(source),
            (Node::Tag(source), NodeMut::Tag(copy)) => {
                self.refuse_macro(source)?;
                *copy = self.copy_of(source);
            }
            (Node::Pat(source), NodeMut::Pat(copy)) => *copy = self.expand_pattern(source)?,
            (Node::Declarator(source), NodeMut::Declarator(copy)) => {
                copy.init = self.expand_optional(&source.init)?;
                copy.name = self.expand_pattern(&source.name)?;
            }
            (Node::Stmt(source), NodeMut::Stmt(copy)) => {
                *copy = b::single(self.maybe(|x| x.expand_statement(source))?)
            }
            (Node::List(source), NodeMut::List(copy)) => {
                self.spend(1)?;
                *copy =
                    self.maybe(|x| x.expand_statements(&Vec::from_iter(source), Holder::Block))?;
            }
            (Node::Function(source), NodeMut::Function(copy)) => {
                self.fill_function(source, copy)?
            }
            (Node::Class(_), _) if self.place.on_trial => {}
            (Node::Class(_), copy) => self.fill_inside(Enclosing::Class(name), source, copy)?,
            (Node::Field(_) | Node::StaticBlock(_), copy) => {
                self.fill_inside(Enclosing::Initialiser, source, copy)?
            }
            (Node::Namespace(body), copy) => {
                self.fill_inside(Enclosing::Namespace(body), source, copy)?
            }
            (_, copy) => self.fill_children(source, copy)?,
        }
        Ok(())
    }

    fn fill_inside(&mut self, enclosing: Enclosing<'s>, source: Node<'s>, copy: NodeMut) -> Result {
        let place = self.inside(enclosing);
        self.within(place, |x| x.fill_children(source, copy))
    }

    pub fn expand_boxed(&mut self, source: &'s Expr) -> Result<Box<Expr>> {
        self.expand_expression(source).map(Box::new)
    }

    pub fn expand_optional(&mut self, source: &'s Option<Box<Expr>>) -> Result<Option<Box<Expr>>> {
        source.as_deref().map(|source| self.expand_boxed(source)).transpose()
    }

    pub fn expand_item(&mut self, item: &'s ExprOrSpread) -> Result<ExprOrSpread> {
        Ok(ExprOrSpread { spread: item.spread, expr: self.expand_boxed(&item.expr)? })
    }
}
