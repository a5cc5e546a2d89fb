use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use crate::syntax::binding::{Bindings, Imported, Macro};
use crate::syntax::walk::{callee_of, literal_key};

/// A call of a macro, or of an inline function, in the source.
#[derive(Clone, Copy)]
pub struct MacroCall<'s> {
    pub name: Macro,
    pub node: &'s Expr,
    pub args: &'s [ExprOrSpread],
}

impl MacroCall<'_> {
    pub fn span(self) -> Span {
        self.node.span()
    }

    pub fn takes_callback(self) -> bool {
        matches!(self.name, Macro::For | Macro::FlatMap | Macro::Fold)
    }
}

impl Bindings<'_> {
    pub fn is_namespace(&self, node: &Expr) -> bool {
        self.of(node).and_then(|binding| binding.imported) == Some(Imported::Namespace)
    }

    /// The macro that `node` is: `typleFor`, an alias of it, `m.typleFor`, or tsc's `(0, m.typleFor)`.
    pub fn macro_named_by(&self, node: &Expr) -> Option<Macro> {
        match node {
            Expr::Seq(sequence) => match &sequence.exprs[..] {
                [zero, named] if zero.as_lit().is_some_and(Lit::is_num) => {
                    self.macro_named_by(named)
                }
                _ => None,
            },
            Expr::Member(member) if self.is_namespace(&member.obj) => {
                Macro::named(&literal_key(member)?)
            }
            _ => match self.of(node)?.imported? {
                Imported::Macro(name) => Some(name),
                Imported::Namespace => None,
            },
        }
    }

    pub fn as_macro_call<'s>(&self, node: &'s Expr) -> Option<MacroCall<'s>> {
        let call = node.as_call()?;
        Some(MacroCall { name: self.macro_named_by(callee_of(call)?)?, node, args: &call.args })
    }

    pub fn as_call_of<'s>(&self, name: Macro, node: &'s Expr) -> Option<MacroCall<'s>> {
        self.as_macro_call(node).filter(|call| call.name == name)
    }

    /// The first argument of `node`, if that is a call of the macro `name`.
    pub fn argument_of<'s>(&self, name: Macro, node: &'s Expr) -> Option<&'s Expr> {
        Some(&self.as_call_of(name, node)?.args.first()?.expr)
    }
}
