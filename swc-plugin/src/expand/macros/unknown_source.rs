//! Types are never read, so only the form of the code tells which advice fits what is not known.

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use crate::errors::{Code, Refusal};
use crate::expand::expansion::Expansion;
use crate::find::macros::MacroCall;
use crate::syntax::binding::{Kind, Macro, Var, var_of};
use crate::syntax::tree::{Callable, Node};
use crate::syntax::walk::{as_arithmetic, as_length, as_member};

/// A longer path is cut short in a message, and so is no advice to follow.
const LONGEST_NAME: usize = 40;

impl Expansion<'_> {
    pub fn unknown_source(&self, call: MacroCall, source: &Expr, is_tuple: bool) -> Refusal {
        if let Some(length) = as_length(source) {
            return self.unknown_length(&length.obj, false);
        }
        if source.is_unary() || as_arithmetic(source).is_some() {
            return self.not_static(source);
        }
        if self.is_imported(source) || is_tuple || takes_elements(call) {
            return self.unknown_length(source, false);
        }
        let code = if self.is_named(source) {
            Code::UnknownLengthCountOrTuple
        } else {
            Code::UnknownLengthUnnamedCountOrTuple
        };
        Refusal::new(code, source.span())
    }

    /// `typle` takes only a variable or a property path, and needs a block to stand in. With `tuple_only`,
    /// no count would do.
    pub fn unknown_length(&self, tuple: &Expr, tuple_only: bool) -> Refusal {
        let code = if self.is_imported(tuple) {
            Code::UnknownLengthImported
        } else if !self.is_named(tuple) {
            Code::UnknownLengthUnnamed
        } else if tuple_only {
            Code::UnknownLengthTupleOnly
        } else if self.place.has_block {
            Code::UnknownLength
        } else {
            Code::UnknownLengthNoBlock
        };
        Refusal::new(code, tuple.span())
    }

    pub fn not_static(&self, source: &Expr) -> Refusal {
        let is_of_import = Node::Expr(source).contains(&mut |node| {
            let binding = node.expr().and_then(|code| self.bindings.of(code));
            binding
                .is_some_and(|binding| binding.kind == Kind::Import && binding.imported.is_none())
        });
        Refusal::new(
            if is_of_import { Code::NotStaticImported } else { Code::NotStatic },
            source.span(),
        )
    }

    pub fn is_imported(&self, code: &Expr) -> bool {
        match as_member(code) {
            Some(member) => self.is_imported(&member.obj),
            None => self.bindings.of(code).is_some_and(|binding| binding.kind == Kind::Import),
        }
    }

    fn is_named(&self, code: &Expr) -> bool {
        let path = self.place.viewpoint.path_of(code);
        path.is_some_and(|path| path.text(&self.bindings).encode_utf16().count() <= LONGEST_NAME)
    }
}

/// A count gives its callback one number. So a second parameter, a pattern or a member shows a tuple.
fn takes_elements(call: MacroCall) -> bool {
    let Some(callback) = call.args.last().and_then(|last| Callable::of(&last.expr)) else {
        return false;
    };
    match callback.params().get(usize::from(call.name == Macro::Fold)..) {
        Some([Pat::Ident(item)]) => Node::Function(callback).contains(&mut |node| {
            node.expr().and_then(as_member).and_then(|member| var_of(&member.obj))
                == Some(Var::of(item))
        }),
        params => matches!(params, Some([Pat::Ident(_) | Pat::Array(_) | Pat::Object(_), ..])),
    }
}
