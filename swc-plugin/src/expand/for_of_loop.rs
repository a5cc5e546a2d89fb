use swc_core::common::Spanned;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::arguments::{Argument, Motion};
use super::demand::demand_argument;
use super::expansion::Expansion;
use super::loop_pass::{Pass, Variable};
use super::loops::Plan;
use super::source::Source;
use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::knowledge::Length;
use crate::syntax::binding::Macro;
use crate::syntax::build as b;
use crate::syntax::walk::{callee_of, has_key};

#[derive(Clone, Copy, PartialEq)]
enum View {
    Values,
    Keys,
    Entries,
}

impl View {
    fn method(self) -> &'static str {
        match self {
            Self::Values => "values",
            Self::Keys => "keys",
            Self::Entries => "entries",
        }
    }
}

impl Expansion {
    /// `for (const x of typleConst(t))`, also over `t.keys()` and `t.entries()`.
    pub fn plan_for_of_loop(&mut self, node: &mut ForOfStmt) -> Result<Plan> {
        let Some((call, tuple, view)) = self.read_head(&node.right)? else {
            return Ok(Plan::Ordinary);
        };
        let (kind, pattern) = match &node.left {
            ForHead::VarDecl(head) if !node.is_await => {
                (Some(head.kind), head.decls[0].name.clone())
            }
            ForHead::Pat(target) if !node.is_await && !target.is_expr() => {
                (None, (**target).clone())
            }
            _ => return Err(Refusal::new(Code::UnsupportedLoop, node.span)),
        };
        let span = tuple.span();
        let code = self.expand_expression(tuple)?;
        let shape = self.demand_tuple(&code, span)?;
        if shape.length == Length::Late {
            let element = Argument {
                known: shape.elements.of_late_index(),
                ..Argument::late_index(Expr::default())
            };
            let variables =
                variables_of(&pattern, view, vec![element, Argument::late_index(Expr::default())]);
            *node.right = if view == View::Values {
                code
            } else {
                b::call(b::property(code, view.method()), b::NO_ARGUMENTS)
            };
            return self.in_frame(|x| {
                for (pattern, value) in variables.iter().filter(|_| kind.is_some()) {
                    x.learn_argument(pattern, value);
                }
                node.left.visit_mut_with(x);
                node.body.visit_mut_with(x);
                x.no_refusal().map(|()| Plan::Kept)
            });
        }
        let mut effects = Vec::new();
        let Source::Unrolled(passes) = self.tuple_source(call, code, shape, &mut effects)? else {
            unreachable!("the length is known")
        };
        let passes = passes
            .into_iter()
            .map(|pass| Pass::ForOf(kind, variables_of(&pattern, view, pass)))
            .collect();
        Ok(Plan::Unrolled { call, effects, passes, rechecks: Vec::new() })
    }

    /// The view may be taken inside `typleConst` or of its result.
    fn read_head(&self, right: &Expr) -> Result<Option<(MacroCall, Expr, View)>> {
        let (outer, view) = split_view(right);
        let Some((call, args)) = self.bindings.as_call_of(Macro::Const, outer) else {
            return Ok(None);
        };
        let argument = demand_argument(call, args.to_vec())?;
        let (tuple, view) =
            if view == View::Values { split_view(&argument) } else { (&argument, view) };
        Ok(Some((call, tuple.clone(), view)))
    }
}

fn split_view(node: &Expr) -> (&Expr, View) {
    let method = node
        .as_call()
        .filter(|call| call.args.is_empty())
        .and_then(callee_of)
        .and_then(Expr::as_member);
    let view = method.and_then(|method| {
        let view = [View::Values, View::Keys, View::Entries]
            .into_iter()
            .find(|view| has_key(method, view.method()))?;
        Some((&*method.obj, view))
    });
    view.unwrap_or((node, View::Values))
}

fn variables_of(pattern: &Pat, view: View, mut pass: Vec<Argument>) -> Vec<Variable> {
    let (index, element) = (pass.remove(1), pass.remove(0));
    match (view, pattern.as_array().map(|array| &array.elems[..])) {
        (View::Values, _) => vec![(pattern.clone(), element)],
        (View::Keys, _) => vec![(pattern.clone(), index)],
        (
            View::Entries,
            Some(
                parts @ ([]
                | [None | Some(Pat::Ident(_))]
                | [
                    None | Some(Pat::Ident(_)),
                    None | Some(Pat::Ident(_) | Pat::Array(_) | Pat::Object(_)),
                ]),
            ),
        ) => parts
            .iter()
            .zip([index, element])
            .filter_map(|(part, value)| Some((part.clone()?, value)))
            .collect(),
        _ => vec![(
            pattern.clone(),
            Argument::unknown(b::array([index.code, element.code]), Motion::Once),
        )],
    }
}
