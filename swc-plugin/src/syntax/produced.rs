//! What expansion notes on a node for the stages after it. The parentheses that the user wrote are
//! gone, so a pair holds the marks of its expression, where a span would be. Every copy of the
//! expression carries them along.

use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::sequence::is_sequence;
use super::walk::{as_call, as_member};

const PRODUCED: u32 = 1;
const READ: u32 = 2;
const FIXED: u32 = 4;
const OPENS: u32 = 8;
const PRODUCED_KEY: u32 = 16;
const METHOD: u32 = 32;

fn marks(code: &Expr) -> Span {
    code.as_paren().map_or(DUMMY_SP, |marked| marked.span)
}

fn has(code: &Expr, flag: u32) -> bool {
    marks(code).lo.0 & flag != 0
}

fn mark(code: Expr, change: impl FnOnce(&mut Span)) -> Expr {
    let mut marked = match code {
        Expr::Paren(marked) => marked,
        plain => ParenExpr { span: DUMMY_SP, expr: plain.into() },
    };
    change(&mut marked.span);
    marked.into()
}

pub fn unmarked(code: &Expr) -> &Expr {
    if let Expr::Paren(marked) = code { &marked.expr } else { code }
}

pub fn unmarked_mut(code: &mut Expr) -> &mut Expr {
    if let Expr::Paren(marked) = code { &mut marked.expr } else { code }
}

pub fn into_unmarked(code: Expr) -> Expr {
    if let Expr::Paren(marked) = code { *marked.expr } else { code }
}

/// The position of expanded code.
pub fn span_of(code: &Expr) -> Span {
    unmarked(code).span()
}

/// Marks an expression that expansion put in the place of another. The code around it may be folded,
/// and it must not gain a meaning from its new place: see `finish::values`.
pub fn produced(code: Expr) -> Expr {
    if is_produced(&code) { code } else { mark(code, |marks| marks.lo.0 |= PRODUCED) }
}

pub fn is_produced(code: &Expr) -> bool {
    has(code, PRODUCED) || is_sequence(code)
}

/// Marks `a.x` as made from an `a["x"]` whose key was produced. A name can have no marks of its own.
pub fn with_produced_key(member: Expr) -> Expr {
    mark(member, |marks| marks.lo.0 |= PRODUCED_KEY)
}

pub fn has_produced_key(member: &Expr) -> bool {
    has(member, PRODUCED_KEY)
}

/// Whether `code` is produced, or is a member whose object or key is.
pub fn is_derived(code: &Expr) -> bool {
    if is_produced(code) || has_produced_key(code) {
        return true;
    }
    if let Some((callee, _)) = as_call(code) {
        return unmarked(code).is_opt_chain() && is_derived(callee);
    }
    as_member(code).is_some_and(|member| {
        member.prop.as_computed().is_some_and(|key| is_derived(&key.expr))
            || is_derived(&member.obj)
    })
}

/// A member of known data has no getter.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    /// An effect could change what it gives.
    Read,
    Fixed,
}

pub fn accessed(member: Expr, access: Access) -> Expr {
    let flag = if access == Access::Read { READ } else { FIXED };
    mark(member, |marks| marks.lo.0 = marks.lo.0 & !(READ | FIXED) | flag)
}

pub fn access_of(code: &Expr) -> Option<Access> {
    has(code, FIXED).then_some(Access::Fixed).or(has(code, READ).then_some(Access::Read))
}

/// Marks a function that is called where it stands, and need not stay one.
pub fn opening(callee: Expr) -> Expr {
    mark(callee, |marks| marks.lo.0 |= OPENS)
}

pub fn is_opening(callee: &Expr) -> bool {
    has(callee, OPENS)
}

/// A method as a value that can move. Unlike a `function` it is no constructor, so `finish::values` makes it one again.
pub fn detach_method(method: Box<Function>) -> Expr {
    mark(method.into(), |marks| marks.lo.0 |= METHOD)
}

pub fn is_detached_method(code: &Expr) -> bool {
    has(code, METHOD)
}

/// Gives `code` the number of a note in `known::knowledge`. Without one it has 0.
pub fn with_note(code: Expr, note: usize) -> Expr {
    mark(code, |marks| marks.hi = BytePos(note as u32))
}

pub fn note_of(code: &Expr) -> usize {
    marks(code).hi.0 as usize
}
