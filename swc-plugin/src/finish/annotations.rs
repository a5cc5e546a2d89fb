use std::mem::take;

use rustc_hash::FxHashSet;
use swc_core::common::comments::Comments;
use swc_core::common::{Span, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::syntax::annotations::{Annotations, Pin, as_any_call, is_for_function};

/// Writes the pinned annotations as comments again, each copy's at a position of its own.
pub fn write_annotations(items: &mut Vec<ModuleItem>, found: Annotations, comments: &dyn Comments) {
    let mut writer = Writer { found, comments, place: Place::Alone, written: FxHashSet::default() };
    if writer.found.has_pins() {
        items.visit_mut_with(&mut writer);
    }
    for (position, added) in writer.found.added {
        comments.add_leading_comments(position, added);
    }
}

/// At the start of a longer chain, an annotation would speak of the whole chain. A call that cannot
/// get parentheses there goes without, which only keeps a minifier from dropping it.
#[derive(Clone, Copy, Default)]
enum Place {
    #[default]
    Alone,
    /// An object or a callee. SWC adds parentheses, where the call has a position in the source.
    Guarded,
    /// A tag or an optional callee.
    Unguarded,
}

struct Writer<'a> {
    found: Annotations,
    comments: &'a dyn Comments,
    /// Of the next expression to be visited.
    place: Place,
    written: FxHashSet<Span>,
}

impl Writer<'_> {
    fn write(&mut self, pin: Pin) -> Span {
        let span = Span::dummy_with_cmt();
        self.comments.add_leading_comments(span.lo, self.found.comments(pin).to_vec());
        span
    }
}

impl VisitMut for Writer<'_> {
    skip_types_mut!();

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        let place = take(&mut self.place);
        if let Some((span, context)) = as_any_call(node) {
            if let Some(pin) = Pin::of(*context) {
                *context = SyntaxContext::empty();
                match place {
                    Place::Alone => *span = self.write(pin),
                    Place::Guarded if !span.is_dummy() && self.written.insert(*span) => {
                        self.comments
                            .add_leading_comments(span.lo, self.found.comments(pin).to_vec());
                    }
                    _ => {}
                }
            }
        } else if (node.is_arrow() || node.is_fn_expr())
            && let Some(pin) = self.found.pin_of(node.span())
            && self.found.comments(pin).iter().any(is_for_function)
        {
            let span = self.write(pin);
            node.set_span(span);
        }
        self.place = match node {
            Expr::Member(_) | Expr::Call(CallExpr { callee: Callee::Expr(_), .. }) => {
                Place::Guarded
            }
            Expr::OptChain(chain) if chain.base.is_member() => Place::Guarded,
            Expr::OptChain(_) | Expr::TaggedTpl(_) => Place::Unguarded,
            _ => Place::Alone,
        };
        node.visit_mut_children_with(self);
    }
}
