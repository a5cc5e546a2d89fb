//! The comments that tools read.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::comments::{Comment, CommentKind};
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;

use super::produced::unmarked;

fn has_flag(comment: &Comment, flag: &str) -> bool {
    let text = &comment.text;
    text.match_indices(flag).any(|(start, _)| text[..start].ends_with(['#', '@']))
}

fn words(comment: &Comment) -> &str {
    comment.text.trim_start_matches(|c: char| c.is_whitespace() || c == '*')
}

/// The `next` of `istanbul ignore next`.
fn ignored(comment: &Comment) -> Option<&str> {
    let (tool, rest) = words(comment).split_once(" ignore")?;
    matches!(tool, "istanbul" | "c8" | "v8").then(|| rest.split_whitespace().next().unwrap_or(""))
}

pub fn is_for_call(comment: &Comment) -> bool {
    ["__PURE__", "__INLINE__", "__NOINLINE__"].iter().any(|flag| has_flag(comment, flag))
}

pub fn is_for_function(comment: &Comment) -> bool {
    has_flag(comment, "__NO_SIDE_EFFECTS__")
}

pub fn is_for_coverage(comment: &Comment) -> bool {
    ignored(comment) == Some("next")
}

pub fn is_annotation(comment: &Comment) -> bool {
    ["#", "@", "webpack", "turbopack"].iter().any(|start| words(comment).starts_with(start))
        || ignored(comment).is_some()
}

/// Whether `comment` speaks of whatever comes next, and so cannot outlive that.
pub fn is_for_next(comment: &Comment) -> bool {
    is_for_call(comment)
        || is_for_function(comment)
        || matches!(ignored(comment), Some("next" | "if" | "else"))
        || ["@ts-ignore", "@ts-expect-error"].iter().any(|start| words(comment).starts_with(start))
}

/// The annotations of one call or function. A copy of a call holds it as its context.
#[derive(Clone, Copy)]
pub struct Pin(u32);

impl Pin {
    /// No context of SWC's has this bit.
    const BIT: u32 = 1 << 31;

    pub fn of(context: SyntaxContext) -> Option<Self> {
        context.as_u32().checked_sub(Self::BIT).map(Self)
    }

    pub fn of_call(code: &Expr) -> Option<Self> {
        match unmarked(code) {
            Expr::Call(CallExpr { ctxt, .. }) | Expr::New(NewExpr { ctxt, .. }) => Self::of(*ctxt),
            node => Self::of(node.as_opt_chain()?.base.as_call()?.ctxt),
        }
    }

    pub fn context(pin: Option<Self>) -> SyntaxContext {
        pin.map_or(SyntaxContext::empty(), |pin| SyntaxContext::from_u32(pin.0 + Self::BIT))
    }
}

/// The annotations of the code that is expanded.
#[derive(Default)]
pub struct Annotations {
    /// The host takes comments.
    pub can_write: bool,
    /// Taken out of SWC's comments until the code has its final shape.
    pinned: Vec<Vec<Comment>>,
    /// By the span of the source that each speaks of.
    pins: FxHashMap<Span, Pin>,
    /// By which coverage leaves a statement, a member or a function out.
    pub hints: Vec<(Span, Comment)>,
    /// The positions whose hints a statement of the output has kept.
    kept: FxHashSet<BytePos>,
    /// The comments for positions that the source does not have.
    pub added: Vec<(BytePos, Vec<Comment>)>,
}

impl Annotations {
    pub fn pin(&mut self, source: Span, comments: Vec<Comment>) {
        self.pins.insert(source, Pin(self.pinned.len() as u32));
        self.pinned.push(comments);
    }

    /// A `__PURE__` for generated code.
    pub fn new_purity(&mut self) -> Option<Pin> {
        let comment =
            Comment { kind: CommentKind::Block, span: DUMMY_SP, text: "#__PURE__".into() };
        self.can_write.then(|| self.pinned.push(vec![comment]))?;
        Some(Pin(self.pinned.len() as u32 - 1))
    }

    pub fn is_pure(&self, pin: Pin) -> bool {
        self.comments(pin).iter().any(|comment| has_flag(comment, "__PURE__"))
    }

    pub fn has_pins(&self) -> bool {
        !self.pinned.is_empty()
    }

    pub fn pin_of(&self, source: Span) -> Option<Pin> {
        self.pins.get(&source).copied()
    }

    pub fn comments(&self, pin: Pin) -> &[Comment] {
        &self.pinned[pin.0 as usize]
    }

    /// The context for a copy of the call at `source`.
    pub fn context_of(&self, source: Span) -> SyntaxContext {
        Pin::context(self.pin_of(source))
    }

    /// The `__PURE__` of the call at `source`.
    pub fn purity_of(&self, source: Span) -> Option<Pin> {
        self.pin_of(source).filter(|&pin| self.is_pure(pin))
    }

    /// Leaves `statements` out of coverage where any node for which `is_source` holds is left out.
    pub fn pass_on_hints(&mut self, is_source: impl Fn(Span) -> bool, statements: &mut [Stmt]) {
        let Some((source, hint)) = self.hints.iter().find(|(span, _)| is_source(*span)) else {
            return;
        };
        for statement in statements {
            if (statement.span_lo() != source.lo || !self.kept.insert(source.lo))
                && let Some(span) = span_of_statement(statement)
            {
                *span = Span::dummy_with_cmt();
                self.added.push((span.lo, vec![hint.clone()]));
            }
        }
    }
}

/// The span and the context of a call, a `new` or a tagged template.
pub fn as_any_call(node: &mut Expr) -> Option<(&mut Span, &mut SyntaxContext)> {
    match node {
        Expr::Call(CallExpr { span, ctxt, .. })
        | Expr::New(NewExpr { span, ctxt, .. })
        | Expr::TaggedTpl(TaggedTpl { span, ctxt, .. }) => Some((span, ctxt)),
        Expr::OptChain(OptChainExpr { span, base, .. }) => {
            Some((span, &mut base.as_mut_call()?.ctxt))
        }
        _ => None,
    }
}

pub fn span_of_statement(statement: &mut Stmt) -> Option<&mut Span> {
    match statement {
        Stmt::Block(BlockStmt { span, .. })
        | Stmt::Break(BreakStmt { span, .. })
        | Stmt::Continue(ContinueStmt { span, .. })
        | Stmt::DoWhile(DoWhileStmt { span, .. })
        | Stmt::Expr(ExprStmt { span, .. })
        | Stmt::For(ForStmt { span, .. })
        | Stmt::ForIn(ForInStmt { span, .. })
        | Stmt::ForOf(ForOfStmt { span, .. })
        | Stmt::If(IfStmt { span, .. })
        | Stmt::Labeled(LabeledStmt { span, .. })
        | Stmt::Return(ReturnStmt { span, .. })
        | Stmt::Switch(SwitchStmt { span, .. })
        | Stmt::Throw(ThrowStmt { span, .. })
        | Stmt::While(WhileStmt { span, .. }) => Some(span),
        Stmt::Try(node) => Some(&mut node.span),
        Stmt::Decl(Decl::Var(node)) => Some(&mut node.span),
        Stmt::Decl(Decl::Fn(node)) => Some(&mut node.function.span),
        Stmt::Decl(Decl::Class(node)) => Some(&mut node.class.span),
        _ => None,
    }
}
