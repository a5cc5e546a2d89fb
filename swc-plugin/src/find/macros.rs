use swc_core::common::Span;
use swc_core::ecma::ast::*;

use crate::syntax::binding::{Bindings, Imported, Macro};
use crate::syntax::walk::{callee_of, literal_key};

#[derive(Clone, Copy)]
pub struct MacroCall {
    pub name: Macro,
    pub span: Span,
}

impl Bindings {
    pub fn is_namespace(&self, node: &Expr) -> bool {
        node.as_ident().and_then(|name| self.imported(name)) == Some(Imported::Namespace)
    }

    /// The macro that `node` is: `typleFor`, an alias of it, or `m.typleFor`.
    pub fn macro_named_by(&self, node: &Expr) -> Option<Macro> {
        match node {
            Expr::Member(member) if self.is_namespace(&member.obj) => {
                Macro::named(&literal_key(member)?)
            }
            _ => match self.imported(node.as_ident()?)? {
                Imported::Macro(name) => Some(name),
                Imported::Namespace => None,
            },
        }
    }

    pub fn as_macro_call<'a>(&self, node: &'a Expr) -> Option<(MacroCall, &'a [ExprOrSpread])> {
        let call = node.as_call()?;
        let name = self.macro_named_by(callee_of(call)?)?;
        Some((MacroCall { name, span: call.span }, &call.args))
    }

    pub fn as_call_of<'a>(
        &self,
        name: Macro,
        node: &'a Expr,
    ) -> Option<(MacroCall, &'a [ExprOrSpread])> {
        self.as_macro_call(node).filter(|(call, _)| call.name == name)
    }
}
