use swc_core::common::comments::{Comment, Comments};
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use crate::syntax::annotations::{Annotations, is_for_call, is_for_coverage, is_for_function};
use crate::syntax::tree::Node;
use crate::syntax::walk::as_call;

/// SWC prints a comment before the first node that starts at its position. This pins each annotation in
/// `statement` to the call or the function that it speaks of, which expansion may move, copy or drop.
pub fn pin_annotations(statement: &Stmt, comments: &dyn Comments, found: &mut Annotations) {
    let mut pinner = Pinner { comments, found };
    // The outermost call that starts at a comment is met first.
    Node::Stmt(statement).walk(&mut |node| {
        pinner.visit(node);
        true
    });
}

struct Pinner<'a> {
    comments: &'a dyn Comments,
    found: &'a mut Annotations,
}

impl Pinner<'_> {
    fn visit(&mut self, node: Node) {
        match node {
            Node::Stmt(statement) => self.note_hints(statement.span()),
            Node::Class(class) => class.body.iter().for_each(|it| self.note_hints(it.span())),
            Node::Expr(Expr::Object(object)) => {
                let methods = object.props.iter().filter_map(|it| it.as_prop()?.as_method());
                methods.for_each(|method| self.note_hints(method.span()));
            }
            Node::Expr(function @ (Expr::Arrow(_) | Expr::Fn(_))) => {
                self.note_hints(function.span());
                self.pin(function.span(), is_for_function);
            }
            Node::Expr(call @ (Expr::Call(_) | Expr::New(_) | Expr::TaggedTpl(_))) => {
                self.pin(call.span(), is_for_call)
            }
            Node::Expr(call) if as_call(call).is_some() => self.pin(call.span(), is_for_call),
            _ => {}
        }
    }

    fn leading(&self, span: Span) -> Vec<Comment> {
        // Asking first spares the host the encoding of an empty answer.
        let has_any = !span.is_dummy() && self.comments.has_leading(span.lo);
        has_any.then(|| self.comments.get_leading(span.lo)).flatten().unwrap_or_default()
    }

    fn pin(&mut self, span: Span, is_for_it: fn(&Comment) -> bool) {
        let (own, others): (Vec<_>, Vec<_>) = self.leading(span).into_iter().partition(is_for_it);
        if own.is_empty() {
            return;
        }
        self.comments.take_leading(span.lo);
        self.comments.add_leading_comments(span.lo, others);
        self.found.pin(span, own);
    }

    fn note_hints(&mut self, span: Span) {
        let hint = self.leading(span).into_iter().find(is_for_coverage);
        self.found.hints.extend(hint.map(|hint| (span, hint)));
    }
}
