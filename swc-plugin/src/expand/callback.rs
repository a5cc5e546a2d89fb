use rustc_hash::FxHashMap;
use swc_core::common::util::take::Take;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::arguments::{Argument, Motion};
use super::expansion::{Construct, Expansion};
use super::substitution::{can_move, substitute};
use super::temporaries::store;
use super::uses::{Parameter, Use};
use crate::errors::Result;
use crate::find::macros::MacroCall;
use crate::known::value::Primitive;
use crate::syntax::build as b;
use crate::syntax::produced::{produced, split_effects};
use crate::syntax::surroundings::Surroundings;
use crate::syntax::walk::is_type_statement;

/// One call of a callback, written out.
pub struct Application {
    pub effects: Vec<Expr>,
    pub value: Expr,
    /// How deep in `value` an argument that runs once came to stand, or 0 if it is not there.
    pub depth: usize,
}

impl Application {
    fn of_call(callee: Expr, args: Vec<Argument>, span: Span) -> Self {
        let call = b::call(callee, args.into_iter().map(|argument| argument.code));
        Self { effects: Vec::new(), value: produced(b::at(call, span)), depth: 1 }
    }
}

/// A function written in place is copied for each call, and becomes a flat expression where that is
/// safe. Anything else is evaluated once and then called.
pub enum Callback {
    Copied(CopiedCallback),
    Called(Expr, Span),
}

impl Expansion {
    /// What must run before the first call is added to `effects`.
    pub fn expand_callback(&mut self, source: Expr, effects: &mut Vec<Expr>) -> Result<Callback> {
        let Some(mut flattens) = can_flatten_copies(&source) else {
            let span = source.span();
            let code = self.expand_expression(source)?;
            return Ok(Callback::Called(self.hold(code, "callback", effects), span));
        };
        let params = parameters_of(&source);
        flattens &= params
            .iter()
            .all(|param| param.as_ident().is_some_and(|name| self.bindings.get(name).is_stable()));
        Ok(Callback::Copied(CopiedCallback {
            node: source,
            params,
            flattens,
            temporaries: FxHashMap::default(),
        }))
    }

    pub fn apply(
        &mut self,
        call: MacroCall,
        callback: &mut Callback,
        args: Vec<Argument>,
    ) -> Result<Application> {
        self.copy(call, |x| match callback {
            Callback::Copied(literal) => literal.apply(x, args),
            Callback::Called(callee, span) => {
                x.budget.spend(1 + args.len())?;
                Ok(Application::of_call(produced(callee.clone()), args, *span))
            }
        })
    }
}

pub struct CopiedCallback {
    node: Expr,
    params: Vec<Pat>,
    flattens: bool,
    /// One temporary for a parameter serves all the copies, as they run one after another.
    temporaries: FxHashMap<Id, Ident>,
}

/// The body as a flat expression, with how it uses each parameter, or else the whole function.
enum Copied {
    Flat(Expr, Vec<Use>),
    Whole(Expr),
}

impl CopiedCallback {
    fn apply(&mut self, x: &mut Expansion, given: Vec<Argument>) -> Result<Application> {
        let mut given = given.into_iter();
        let mut needed = Vec::new();
        let mut passed = Vec::new();
        for param in self.params.iter().filter(|param| !param.is_rest()) {
            let argument = given.next().unwrap_or_else(|| x.constant(Primitive::Undefined));
            needed.push(!x.learn_argument(param, &argument));
            if needed.last() == Some(&true) {
                // Only a callback whose parameters are all names is flattened.
                passed.push((
                    param.as_ident().map(|name| name.id.clone()).unwrap_or_default(),
                    argument,
                ));
            }
        }
        let has_rest = self.params.last().is_some_and(Pat::is_rest);
        let (extra, untaken): (Vec<_>, Vec<_>) = given.partition(|_| has_rest);

        let mut application = match self.copy(x, &passed)? {
            Copied::Flat(body, uses) => self.flatten(x, body, passed, uses),
            Copied::Whole(mut copy) => {
                retain_parameters(&mut copy, &needed);
                let args = passed.into_iter().map(|(_, argument)| argument).chain(extra).collect();
                Application::of_call(copy, args, self.node.span())
            }
        };
        // A fold's accumulator runs even for a callback that does not take it.
        let accumulator = untaken.into_iter().filter(|argument| argument.kind == Motion::Once);
        application.effects.splice(..0, accumulator.map(|argument| argument.code));
        Ok(application)
    }

    fn copy(&self, x: &mut Expansion, parameters: &[Parameter]) -> Result<Copied> {
        let flat_uses = |x: &mut Expansion, body: &Expr| {
            Some(x.trace_uses(body, parameters))
                .filter(|uses| !uses.iter().any(|found| found.needs_variable))
        };
        let mut copy = self.node.clone();
        let Some(result) = sole_result(&mut copy).filter(|_| self.flattens).map(Take::take) else {
            x.expand_children(&mut copy)?;
            // Dead branches may have left only a `return`.
            if self.flattens
                && let Some(remaining) = sole_result(&mut copy)
                && let Some(uses) = flat_uses(x, remaining)
            {
                return Ok(Copied::Flat(remaining.take(), uses));
            }
            return Ok(Copied::Whole(copy));
        };
        let construct = if copy.is_arrow() { Construct::Arrow } else { Construct::Function };
        let (value, temporaries) =
            x.inside(construct, |x| x.collect_temporaries(|x| x.expand_expression(result)))?;
        let Some(uses) = flat_uses(x, &value) else {
            let arrow = b::arrow(self.params.clone(), x.body_giving(value, temporaries));
            return Ok(Copied::Whole(b::at(arrow, self.node.span())));
        };
        x.adopt_temporaries(temporaries);
        Ok(Copied::Flat(value, uses))
    }

    fn flatten(
        &mut self,
        x: &mut Expansion,
        mut body: Expr,
        parameters: Vec<Parameter>,
        uses: Vec<Use>,
    ) -> Application {
        let mut effects = Vec::new();
        let mut moved = Vec::new();
        let mut depth = 0;
        // From the last back, since an argument cannot move past a later one that stays.
        for ((name, argument), found) in parameters.into_iter().zip(uses).rev() {
            let runs_once = argument.kind == Motion::Once;
            if can_move(&argument, &found) && (!runs_once || effects.is_empty()) {
                depth = if runs_once { found.depth } else { depth };
                moved.push((name, argument));
            } else if found.count > 0 {
                let temporary = self
                    .temporaries
                    .entry(name.to_id())
                    .or_insert_with(|| x.reused_temporary(&name.sym));
                effects.insert(0, store(temporary, argument.code));
                moved.push((name, Argument::unknown(b::variable(temporary), Motion::Stable)));
            } else {
                effects.insert(0, argument.code);
            }
        }
        substitute(&mut body, moved);
        let value = split_effects(produced(body), &mut effects);
        Application { effects, value, depth }
    }
}

/// Nothing for a callback that cannot be copied at all.
fn can_flatten_copies(node: &Expr) -> Option<bool> {
    if let Expr::Arrow(arrow) = node {
        return Some(!arrow.is_async);
    }
    let FnExpr { ident, function } = node.as_fn_expr()?;
    let uses = Surroundings::inside(function);
    // Both could tell a copy from the function itself.
    let names_itself =
        ident.iter().any(|own| uses.mentions.iter().any(|name| name.to_id() == own.to_id()));
    let is_plain =
        !function.is_async && !function.is_generator && !uses.uses_this && !uses.uses_call;
    (!uses.uses_arguments && !names_itself).then_some(is_plain)
}

fn parameters_of(function: &Expr) -> Vec<Pat> {
    match function {
        Expr::Arrow(arrow) => arrow.params.clone(),
        Expr::Fn(node) => node.function.params.iter().map(|param| param.pat.clone()).collect(),
        _ => Vec::new(),
    }
}

/// Drops the parameters that became literals. A rest parameter is past the end of `needed`.
fn retain_parameters(function: &mut Expr, needed: &[bool]) {
    let mut needed = needed.iter();
    let mut next = || needed.next().copied().unwrap_or(true);
    match function {
        Expr::Arrow(arrow) => arrow.params.retain(|_| next()),
        Expr::Fn(node) => node.function.params.retain(|_| next()),
        _ => {}
    }
}

/// What a function returns, if it does nothing else.
fn sole_result(function: &mut Expr) -> Option<&mut Expr> {
    let body = match function {
        Expr::Arrow(arrow) => match &mut *arrow.body {
            ArrowFunctionBody::Expr(result) => return Some(result),
            block => block.as_mut_function_body()?,
        },
        _ => function.as_mut_fn_expr()?.function.body.as_mut()?,
    };
    let mut statements = body.stmts.iter_mut().filter(|statement| !is_type_statement(statement));
    let only = statements.next().filter(|_| statements.next().is_none())?;
    only.as_mut_return_stmt()?.arg.as_deref_mut()
}
