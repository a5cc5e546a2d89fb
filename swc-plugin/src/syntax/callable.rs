//! What all the kinds of function have in common.

use std::ptr;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::produced::unmarked;
use super::tree::{Address, Callable, CallableMut, Node, Parts, address};

impl<'a> Callable<'a> {
    /// The function that `code` is, if it is written in place.
    pub fn of(code: &'a Expr) -> Option<Self> {
        match unmarked(code) {
            Expr::Arrow(node) => Some(Self::Arrow(node)),
            node => node.as_fn_expr().map(Self::Expression),
        }
    }

    pub fn function(self) -> Option<&'a Function> {
        match self {
            Self::Expression(FnExpr { function, .. })
            | Self::Declaration(FnDecl { function, .. }) => Some(function),
            Self::Method(function) => Some(function),
            Self::Arrow(_) | Self::Constructor(_) => None,
        }
    }

    pub fn address(self) -> Address {
        match self {
            Self::Arrow(node) => address(node),
            Self::Constructor(node) => address(node),
            _ => self.function().map_or(ptr::null(), address),
        }
    }

    pub fn span(self) -> Span {
        match self {
            Self::Arrow(node) => node.span,
            Self::Constructor(node) => node.span,
            _ => self.function().span(),
        }
    }

    pub fn name(self) -> Option<&'a Ident> {
        match self {
            Self::Expression(node) => node.ident.as_ref(),
            Self::Declaration(node) => Some(&node.ident),
            _ => None,
        }
    }

    pub fn is_arrow(self) -> bool {
        matches!(self, Self::Arrow(_))
    }

    /// Whether it is async or a generator.
    pub fn suspends(self) -> bool {
        matches!(self, Self::Arrow(ArrowExpr { is_async: true, .. }))
            || self.function().is_some_and(|function| function.is_async || function.is_generator)
    }

    pub fn params(self) -> Vec<&'a Pat> {
        let pattern = |node| if let Node::Pat(pattern) = node { Some(pattern) } else { None };
        self.parts().params.into_iter().filter_map(pattern).collect()
    }

    /// The statements of its body, if that has braces.
    pub fn block(self) -> Option<&'a [Stmt]> {
        let body = match self {
            Self::Arrow(node) => node.body.as_function_body(),
            Self::Constructor(node) => node.body.as_ref(),
            _ => self.function()?.body.as_ref(),
        };
        body.map(|body| &*body.stmts)
    }

    /// Its body, if that has no braces.
    pub fn result(self) -> Option<&'a Expr> {
        if let Self::Arrow(node) = self { node.body.as_expr().map(|it| &**it) } else { None }
    }

    /// Its parameters and its body.
    pub fn inside(self) -> Vec<Node<'a>> {
        let Parts { mut params, body, .. } = self.parts();
        params.extend(body);
        params
    }
}

impl PartialEq for Callable<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl CallableMut<'_> {
    pub fn again(&mut self) -> CallableMut<'_> {
        match self {
            Self::Arrow(node) => CallableMut::Arrow(node),
            Self::Expression(node) => CallableMut::Expression(node),
            Self::Declaration(node) => CallableMut::Declaration(node),
            Self::Method(node) => CallableMut::Method(node),
            Self::Constructor(node) => CallableMut::Constructor(node),
        }
    }

    pub fn shared(&self) -> Callable<'_> {
        match self {
            Self::Arrow(node) => Callable::Arrow(node),
            Self::Expression(node) => Callable::Expression(node),
            Self::Declaration(node) => Callable::Declaration(node),
            Self::Method(node) => Callable::Method(node),
            Self::Constructor(node) => Callable::Constructor(node),
        }
    }
}
