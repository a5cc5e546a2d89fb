//! `const v = [a, b]; v[0] += v[1]` becomes `let _v0 = a; const _v1 = b; _v0 += _v1`, where only the members
//! of an array or an object are used. And a temporary that only repeats a variable gives way to that.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use super::census::{Census, Part, Position};
use crate::expand::descent::spreads::LONGEST_SPREAD;
use crate::expand::expansion::Expansion;
use crate::known::evaluate::{evaluate, value_of};
use crate::known::knowledge::Fact;
use crate::known::literals::{into_items, may_use_this, plain_entries, plain_items};
use crate::known::members::key_of_index;
use crate::known::value::{Known, Members};
use crate::syntax::binding::{Binding, Var, declared_var, var_of};
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::produced::{
    detach_method, into_unmarked, is_derived, is_produced, produced, span_of, unmarked,
};
use crate::syntax::sequence::{after_effects, take_effects};
use crate::syntax::surroundings::Surroundings;
use crate::syntax::tree::{Callable, NodeMut};
use crate::syntax::walk::{Entry, is_anonymous, literal_key};

#[derive(Default)]
pub struct Plan {
    /// The variables that take the places of the members of each array or object.
    scalars: FxHashMap<Var, Members<Var>>,
    repeated: FxHashMap<Var, Expr>,
}

impl Plan {
    /// Gives nothing if there is nothing to do.
    pub fn of(x: &mut Expansion, census: &Census) -> Option<Self> {
        let mut plan = Self::default();
        for (&var, constant) in &census.constants {
            let (binding, tally) = (&x.bindings[var], census.counts.of(var));
            let is_private = !binding.exposed && binding.is_stable() && !binding.names_tag;
            let Some(init) = constant.init.filter(|_| {
                is_private && tally.declarations == 1 && tally.writes == 0 && tally.reads > 0
            }) else {
                continue;
            };
            if binding.is_forwardable && is_repeatable(x, init, tally.reads) {
                plan.repeated.insert(var, init.clone());
            } else if constant.parts.len() as isize == tally.reads {
                plan.scalars.extend(
                    scalars_for(x, var, init, &constant.parts).map(|scalars| (var, scalars)),
                );
            }
        }
        (!plan.scalars.is_empty() || !plan.repeated.is_empty()).then_some(plan)
    }

    pub fn carry_out(&self, x: &mut Expansion, statements: &mut Vec<Stmt>) {
        self.rewrite(x, NodeMut::List(statements));
    }

    fn rewrite(&self, x: &mut Expansion, mut node: NodeMut) {
        let is_read = matches!(node, NodeMut::Expr(_));
        match &mut node {
            NodeMut::List(statements) if !self.scalars.is_empty() => take(*statements)
                .into_iter()
                .for_each(|statement| self.split(x, statement, statements)),
            NodeMut::Expr(code) | NodeMut::Written(code) => {
                if let Some(part) = self.part(x, code) {
                    **code = b::at(if is_read { produced(part) } else { part }, span_of(code));
                    return;
                }
                if let Some(value) =
                    var_of(code).and_then(|var| self.repeated.get(&var)).filter(|_| is_read)
                {
                    **code = produced(value.clone());
                    return self.rewrite(x, node);
                }
            }
            _ => {}
        }
        node.for_each_child(&mut |child| self.rewrite(x, child));
    }

    /// What `code` becomes, if it is a member of something that is taken apart, or that thing in a spread.
    fn part(&self, x: &mut Expansion, code: &Expr) -> Option<Expr> {
        let Expr::Member(member) = unmarked(code) else {
            let scalars = self.scalars.get(&var_of(code)?)?.entries();
            return Some(b::array(scalars.iter().map(|(_, scalar)| b::variable(*scalar))));
        };
        let var = var_of(&member.obj)?;
        let scalars = self.scalars.get(&var)?;
        let scalar = scalars.get(&key_of(x, code, var).expect("the plan knows each key"));
        Some(scalar.map_or_else(
            || b::number(scalars.entries().len() as f64),
            |&scalar| b::variable(scalar),
        ))
    }

    fn split(&self, x: &mut Expansion, statement: Stmt, out: &mut Vec<Stmt>) {
        let scalars_of =
            |declarator: &VarDeclarator| self.scalars.get(&declared_var(&declarator.name)?);
        let declaration = match statement {
            Stmt::Decl(Decl::Var(node)) if node.decls.iter().any(|it| scalars_of(it).is_some()) => {
                node
            }
            other => return out.push(other),
        };
        let keyword = Keyword::of(&declaration);
        for declarator in declaration.decls {
            let Some(scalars) = scalars_of(&declarator) else {
                out.push(keyword.declare(declaration.span, vec![declarator]).into());
                continue;
            };
            let mut effects = Vec::new();
            let value = take_effects(*declarator.init.unwrap_or_default(), &mut effects);
            effects.into_iter().for_each(|effect| self.split(x, effect, out));
            let is_object = unmarked(&value).is_object();
            for ((key, scalar), mut member) in scalars.entries().iter().zip(into_members(x, value))
            {
                if is_object && is_anonymous(&member) {
                    x.knowledge.keep_name(&mut member, key);
                }
                let keyword =
                    if x.bindings[*scalar].assigned { Keyword::Let } else { Keyword::Const };
                out.push(b::define(keyword, *scalar, produced(member)));
            }
        }
    }
}

fn into_members(x: &mut Expansion, literal: Expr) -> Vec<Expr> {
    let mut methods = x.knowledge.note_of(&literal).methods.clone().into_iter();
    let member = |entry: PropOrSpread| match *entry.prop()? {
        Prop::Method(it) => Some(
            x.knowledge.known_as(detach_method(it.function), methods.next().unwrap_or_default()),
        ),
        other => Some(*other.key_value()?.value),
    };
    match into_unmarked(literal) {
        Expr::Object(object) => object.props.into_iter().filter_map(member).collect(),
        array => into_items(array).flatten().collect(),
    }
}

fn scalars_for<'s>(
    x: &mut Expansion<'s>,
    var: Var,
    init: &Expr,
    parts: &[Part],
) -> Option<Members<Var>> {
    let is_ours = x.bindings[var].is_removable
        || is_produced(init)
        || parts.iter().any(|part| matches!(part, Part::Member(code, _) if is_derived(code)));
    let value = after_effects(init);
    let members = is_ours.then(|| members_of(x, value))??;
    let is_array = unmarked(value).is_array();
    let (mut written, mut called) = (FxHashSet::default(), Vec::new());
    for part in parts {
        let &Part::Member(code, position) = part else {
            (is_array && members.entries().len() <= LONGEST_SPREAD).then_some(())?;
            continue;
        };
        let key = key_of(x, code, var)?;
        match position {
            _ if is_array && key == "length" => (position == Position::Read).then_some(())?,
            _ if members.get(&key).is_none() => return None,
            Position::Other => return None,
            Position::Write => _ = written.insert(key),
            Position::Receiver if !is_produced(code) => called.push(key),
            _ => {}
        }
    }
    for key in called {
        (!written.contains(&key) && !may_use_this(&members.get(&key)?.value(x))).then_some(())?;
    }

    let scalar = |(key, member): &(Atom, Member<'_, 's>)| {
        let hint =
            if is_array { format!("{}{key}", x.bindings[var].name) } else { key.to_string() };
        let scalar = x.bindings.temporary(&hint);
        if written.contains(key) {
            x.bindings[scalar].assigned = true;
        } else {
            let fact = Fact::of(member.value(x));
            x.knowledge.learn(scalar, fact);
        }
        (key.clone(), scalar)
    };
    Some(members.entries().iter().map(scalar).collect())
}

/// A key may rest on the length of the array `var` itself, which cannot change if that is taken apart.
fn key_of(x: &mut Expansion, code: &Expr, var: Var) -> Option<Atom> {
    let member = unmarked(code).as_member()?;
    let MemberProp::Computed(key) = &member.prop else { return literal_key(member) };
    let found = evaluate(x, &key.expr);
    let holds = found
        .assumptions
        .iter()
        .all(|it| it.code.as_member().is_some_and(|it| var_of(&it.obj) == Some(var)));
    found.value.as_static().filter(|_| holds && !found.has_effects())?.to_key()
}

fn is_repeatable(x: &Expansion, code: &Expr, reads: isize) -> bool {
    match unmarked(code) {
        Expr::Lit(Lit::Str(_)) => reads == 1,
        _ => {
            x.bindings.is_primitive_literal(code)
                || x.bindings.of(code).is_some_and(Binding::is_stable)
        }
    }
}

enum Member<'a, 's> {
    Value(&'a Expr),
    Method(Known<'s>),
}

impl<'s> Member<'_, 's> {
    fn value(&self, x: &mut Expansion<'s>) -> Known<'s> {
        match self {
            Self::Value(code) => value_of(x, code),
            Self::Method(known) => known.clone(),
        }
    }
}

fn members_of<'a, 's>(x: &Expansion<'s>, code: &'a Expr) -> Option<Members<Member<'a, 's>>> {
    if let Some(items) = plain_items(code) {
        return items
            .iter()
            .enumerate()
            .map(|(i, item)| Some((key_of_index(i), Member::Value(&item.as_ref()?.expr))))
            .collect();
    }
    let mut methods = x.knowledge.note_of(code).methods.iter().cloned();
    let member = |(key, entry)| match entry {
        Entry::Value(_, value) => Some((key, Member::Value(value))),
        Entry::Method(_, it) if !Surroundings::of(Callable::Method(it).inside()).uses_call => {
            Some((key, Member::Method(methods.next().unwrap_or_default())))
        }
        _ => None,
    };
    plain_entries(code)?.into_iter().map(member).collect()
}
