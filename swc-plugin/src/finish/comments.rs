//! SWC keeps comments by position, and prints each at the first node that starts or ends there.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::comments::{Comment, Comments};
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitMut, VisitMutWith, VisitWith};

use crate::syntax::annotations::{is_annotation, is_for_next};

/// Where the nodes of a program start and end.
#[derive(Default)]
pub struct Positions {
    starts: FxHashSet<BytePos>,
    ends: FxHashSet<BytePos>,
    /// The starts of statements and expressions, before which a comment can always stand.
    anchors: Vec<BytePos>,
}

impl Positions {
    pub fn of(items: &[ModuleItem]) -> Self {
        let mut positions = Self::default();
        items.visit_with(&mut positions);
        positions
    }

    fn anchor(&mut self, node: &(impl Spanned + VisitWith<Self>)) {
        self.anchors.push(node.span_lo());
        node.visit_children_with(self);
    }
}

impl Visit for Positions {
    fn visit_span(&mut self, span: &Span) {
        if !span.is_dummy() {
            self.starts.insert(span.lo);
            self.ends.insert(span.hi);
        }
    }

    fn visit_module_item(&mut self, node: &ModuleItem) {
        self.anchor(node);
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        self.anchor(node);
    }

    fn visit_expr(&mut self, node: &Expr) {
        self.anchor(node);
    }
}

/// Keeps the comments of the program that had the positions `written`.
pub fn keep_comments(items: &mut Vec<ModuleItem>, written: &Positions, comments: &dyn Comments) {
    let mut kept = Positions::of(items);
    let leading =
        written.starts.difference(&kept.starts).map(|&at| (at, comments.take_leading(at)));
    let trailing = written.ends.difference(&kept.ends).map(|&at| (at, comments.take_trailing(at)));
    let mut homeless: Vec<_> =
        leading.chain(trailing).filter_map(|(at, found)| Some((at, found?))).collect();
    homeless.sort_by_key(|(at, _)| std::cmp::Reverse(*at));
    if !homeless.is_empty() {
        kept.anchors.sort_unstable();
    }
    let (first, last) = (written.starts.iter().min(), kept.ends.iter().max());
    for (at, mut found) in homeless {
        found.retain(|comment| !is_for_next(comment));
        // SWC reads a JSX pragma at the start of the file too, while the next statement may yet be stripped.
        if first == Some(&at) {
            let pragmas = found.iter().filter(|comment| comment.text.contains("@jsx"));
            comments.add_leading_comments(at, pragmas.cloned().collect());
        }
        if let Some(&next) = kept.anchors.get(kept.anchors.partition_point(|&it| it < at)) {
            found.extend(comments.take_leading(next).unwrap_or_default());
            comments.add_leading_comments(next, found);
        } else if let Some(&last) = last {
            comments.add_trailing_comments(last, found);
        }
    }
    items.visit_mut_with(&mut Placer {
        comments,
        first_ends: FxHashMap::default(),
        annotations: FxHashMap::default(),
    });
}

struct Placer<'a> {
    comments: &'a dyn Comments,
    /// The end of the outermost expression first seen to start at each position.
    first_ends: FxHashMap<BytePos, BytePos>,
    annotations: FxHashMap<BytePos, Vec<Comment>>,
}

impl Placer<'_> {
    /// Prose is printed once, but every copy needs the annotations that tools read.
    fn annotate_copy(&mut self, node: &mut Expr) {
        let span = node.span();
        if span.is_dummy()
            || !matches!(
                node,
                Expr::Call(_)
                    | Expr::New(_)
                    | Expr::TaggedTpl(_)
                    | Expr::Lit(Lit::Str(_))
                    | Expr::Tpl(_)
                    | Expr::Arrow(_)
                    | Expr::Fn(_)
            )
        {
            return;
        }
        let Some(&end) = self.first_ends.get(&span.lo) else {
            self.first_ends.insert(span.lo, span.hi);
            return;
        };
        let annotations = self.annotations.entry(span.lo).or_insert_with(|| {
            self.comments.get_leading(span.lo).into_iter().flatten().filter(is_annotation).collect()
        });
        if end == span.hi && !annotations.is_empty() {
            let own = Span::dummy_with_cmt();
            self.comments.add_leading_comments(own.lo, annotations.clone());
            node.set_span(own);
        }
    }

    /// A line break after `return`, `throw` or `yield` would end the statement, so the comments that
    /// would stand there go in front of the keyword.
    fn lift_comments(&self, keyword: &mut Span, operand: Option<&Expr>) {
        for node in std::iter::successors(operand, |node| leftmost_child(node)) {
            let start = node.span_lo();
            if start.is_dummy() || start == keyword.lo || !self.comments.has_leading(start) {
                continue;
            }
            let found = self.comments.take_leading(start).unwrap_or_default();
            let (inline, breaking): (Vec<_>, Vec<_>) =
                found.into_iter().partition(|comment| !breaks_line(comment));
            self.comments.add_leading_comments(start, inline);
            if keyword.is_dummy() {
                *keyword = Span::dummy_with_cmt();
            }
            self.comments.add_leading_comments(keyword.lo, breaking);
        }
    }
}

impl VisitMut for Placer<'_> {
    skip_types_mut!();

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        self.annotate_copy(node);
        node.visit_mut_children_with(self);
        if let Expr::Yield(YieldExpr { span, arg, .. }) = node {
            self.lift_comments(span, arg.as_deref());
        }
    }

    fn visit_mut_stmt(&mut self, node: &mut Stmt) {
        node.visit_mut_children_with(self);
        match node {
            Stmt::Return(ReturnStmt { span, arg }) => self.lift_comments(span, arg.as_deref()),
            Stmt::Throw(ThrowStmt { span, arg }) => self.lift_comments(span, Some(arg)),
            _ => {}
        }
    }
}

fn breaks_line(comment: &Comment) -> bool {
    comment.kind == swc_core::common::comments::CommentKind::Line
        || comment.text.contains(['\n', '\r', '\u{2028}', '\u{2029}'])
}

fn leftmost_child(node: &Expr) -> Option<&Expr> {
    match node {
        Expr::Bin(BinExpr { left: child, .. })
        | Expr::Cond(CondExpr { test: child, .. })
        | Expr::Member(MemberExpr { obj: child, .. })
        | Expr::Call(CallExpr { callee: Callee::Expr(child), .. })
        | Expr::TaggedTpl(TaggedTpl { tag: child, .. })
        | Expr::Update(UpdateExpr { prefix: false, arg: child, .. }) => Some(child),
        Expr::Seq(sequence) => sequence.exprs.first().map(|first| &**first),
        Expr::Assign(assignment) => Some(&assignment.left.as_simple()?.as_member()?.obj),
        Expr::OptChain(chain) => chain
            .base
            .as_call()
            .map(|call| &*call.callee)
            .or(chain.base.as_member().map(|member| &*member.obj)),
        _ => None,
    }
}
