use std::mem::take;

use rustc_hash::FxHashSet;
use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::unroll::Passes;
use crate::errors::{Code, Refusal, Result};
use crate::expand::descent::destructuring::Target;
use crate::expand::expansion::Expansion;
use crate::expand::macros::demand::demand_argument;
use crate::expand::macros::source::Source;
use crate::find::macros::MacroCall;
use crate::known::evaluate::value_of;
use crate::known::members::keys_of;
use crate::syntax::binding::Macro;
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::declarations::{bound_identifiers, lexical_identifiers, vars};
use crate::syntax::produced::produced;
use crate::syntax::tree::address;
use crate::syntax::walk::{callee_of, has_key, loop_pattern};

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

struct ForEach<'s> {
    /// Absent where the head assigns and does not declare.
    keyword: Option<Keyword>,
    pattern: &'s Pat,
    body: &'s Stmt,
    view: View,
    /// For each pass its element, and then its index if it has one.
    items: Vec<Vec<Expr>>,
}

impl<'s> Expansion<'s> {
    /// `for (const x of typleConst(t))`, also over `t.keys()` and `t.entries()`, and `for (const key in typleConst(o))`.
    pub fn expand_for_each(
        &mut self,
        node: &'s Stmt,
        (left, right, body): (&'s ForHead, &'s Expr, &'s Stmt),
        labels: &[Ident],
    ) -> Result<Option<Vec<Stmt>>> {
        let split = |code| if node.is_for_of() { split_view(code) } else { (code, View::Values) };
        let (outer, view) = split(right);
        let Some(call) = self.bindings.as_call_of(Macro::Const, outer) else { return Ok(None) };
        // The view may be taken inside `typleConst` or of its result.
        let argument = demand_argument(call)?;
        let (tuple, view) = if view == View::Values { split(argument) } else { (argument, view) };
        let (declaration, pattern) = loop_pattern(left);
        let keyword = declaration.map(Keyword::of);
        if node.as_for_of().is_some_and(|it| it.is_await)
            || keyword.is_some_and(Keyword::is_using)
            || pattern.as_expr().is_some_and(|target| !target.is_ident())
        {
            return Err(Refusal::new(Code::UnsupportedLoop, node.span()));
        }

        let code = self.expand_expression(tuple)?;
        let mut effects = Vec::new();
        let items = match node {
            Stmt::ForOf(_) => self.items_of(call, &code, tuple, &mut effects)?,
            _ => self.keys_in(call, &code, tuple, &mut effects)?,
        };
        let Some(items) = items else {
            let right = if view == View::Values {
                code
            } else {
                b::call(b::property(code, view.method()), b::NO_ARGUMENTS)
            };
            return self.kept_loop(node, labels, Some(right)).map(Some);
        };
        effects.extend(self.unroll(
            call,
            node,
            labels,
            &mut ForEach { keyword, pattern, body, view, items },
        )?);
        Ok(Some(effects))
    }

    /// Nothing where the loop is left to run time.
    fn items_of(
        &mut self,
        call: MacroCall,
        code: &Expr,
        source: &Expr,
        effects: &mut Vec<Stmt>,
    ) -> Result<Option<Vec<Vec<Expr>>>> {
        let data = self.demand_tuple(code, source).map(|data| self.iterating(data))?;
        if data.as_tuple().is_some_and(|tuple| tuple.length.is_some())
            && let Source::Unrolled(passes) =
                self.tuple_source(call, code.clone(), &data, effects)?
        {
            return Ok(Some(passes));
        }
        Ok(None)
    }

    fn keys_in(
        &mut self,
        call: MacroCall,
        code: &Expr,
        source: &Expr,
        effects: &mut Vec<Stmt>,
    ) -> Result<Option<Vec<Vec<Expr>>>> {
        let Some(keys) = keys_of(&value_of(self, code)) else {
            return if self.place.lenient { Ok(None) } else { Err(self.not_static(source)) };
        };
        self.budget.allow_copies(call, keys.len() as i64)?;
        effects.push(b::discard(code.clone()));
        Ok(Some(keys.iter().map(|key| vec![b::string(key)]).collect()))
    }
}

impl<'s> Passes<'s> for ForEach<'s> {
    fn count(&self) -> usize {
        self.items.len()
    }

    fn write(&mut self, x: &mut Expansion<'s>, pass: usize) -> Result<Vec<Stmt>> {
        let mut parts = take(&mut self.items[pass]);
        let item = match self.view {
            View::Values => parts.remove(0),
            View::Keys => parts.remove(1),
            View::Entries => x.made_by(b::array(parts.into_iter().rev()), address(self.pattern)),
        };
        let mut target = Target { keyword: self.keyword, ..Target::default() };
        for name in bound_identifiers(self.pattern).into_iter().filter(|_| target.is_lexical()) {
            let var = x.variable_of(name);
            x.bindings[var].is_forwardable = true;
        }
        x.bind_pattern(&mut target, self.pattern, produced(item))?;
        let body = x.expand_body(self.body)?;
        let names =
            |statements| vars(lexical_identifiers(statements)).map(|var| &x.bindings[var].name);
        let taken: FxHashSet<_> = names(&target.statements).collect();
        let clashes = names(&body).any(|name| taken.contains(name));
        target.statements.extend(if clashes { vec![b::block(body)] } else { body });
        Ok(target.statements)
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
