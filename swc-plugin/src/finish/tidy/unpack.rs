//! `let v = [a, b]; v = [v[1], c]` becomes `let _v0 = a; let _v1 = b; const _next = c; _v0 = _v1; _v1 = _next`.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use super::carried_forms::{Definition, Layout, into_values};
use crate::syntax::binding::{Bindings, Var, var_of};
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::produced::{into_unmarked, produced, span_of, unmarked};
use crate::syntax::tree::NodeMut;
use crate::syntax::walk::literal_key;

/// Gives each member of a carried value a variable.
pub fn unpack_carriers(
    bindings: &mut Bindings,
    layouts: Vec<(Var, Layout)>,
    statements: &mut Vec<Stmt>,
) {
    let all = |(var, layout): (Var, Layout)| {
        let separator = if layout.is_array { "" } else { "_" };
        let scalar = |key| {
            let scalar = bindings.temporary(&format!("{}{separator}{key}", bindings[var].name));
            bindings[scalar].assigned = bindings[var].assigned;
            scalar
        };
        (var, Scalars { vars: layout.keys.iter().map(scalar).collect(), layout })
    };
    let scalars = layouts.into_iter().map(all).collect();
    Unpacker { bindings, scalars, results: FxHashSet::default() }
        .rewrite(NodeMut::List(statements));
}

/// The variables that take the place of one carrier.
struct Scalars {
    layout: Layout,
    vars: Vec<Var>,
}

impl Scalars {
    fn whole(&self) -> Expr {
        let values = self.vars.iter().copied().map(b::variable);
        if self.layout.is_array {
            b::array(values)
        } else {
            b::object(self.layout.keys.iter().cloned().zip(values))
        }
    }

    /// Any other key is `length`.
    fn member(&self, key: &Atom) -> Expr {
        let index = self.layout.keys.iter().position(|own| own == key);
        index.map_or_else(|| b::number(self.vars.len() as f64), |i| b::variable(self.vars[i]))
    }
}

struct Unpacker<'a, 's> {
    bindings: &'a mut Bindings<'s>,
    scalars: FxHashMap<Var, Scalars>,
    /// Those that are declared without a value. Nothing could see one of them half assigned.
    results: FxHashSet<Var>,
}

impl Unpacker<'_, '_> {
    fn rewrite(&mut self, mut node: NodeMut) {
        match &mut node {
            NodeMut::List(list) => {
                for mut statement in take(*list) {
                    let statements = self.statement(&statement).unwrap_or_else(|| {
                        self.rewrite(NodeMut::Stmt(&mut statement));
                        vec![statement]
                    });
                    list.extend(statements);
                }
                return;
            }
            // A `return` in `finally` may throw half-way, and leave an earlier one to complete.
            NodeMut::Stmt(Stmt::Try(statement)) if statement.finalizer.is_some() => {
                let outer = take(&mut self.results);
                node.for_each_child(&mut |child| self.rewrite(child));
                return self.results = outer;
            }
            NodeMut::Stmt(statement) => {
                if let Some(statements) = self.statement(statement) {
                    return **statement = b::block(statements);
                }
            }
            NodeMut::Expr(code) => {
                if let Some(read) = self.read(code) {
                    return **code = b::at(produced(read), span_of(code));
                }
            }
            _ => {}
        }
        node.for_each_child(&mut |child| self.rewrite(child));
    }

    /// What `code` becomes, if it reads a carrier or a member of one.
    fn read(&self, code: &Expr) -> Option<Expr> {
        let Expr::Member(member) = unmarked(code) else {
            return Some(self.scalars.get(&var_of(code)?)?.whole());
        };
        Some(self.scalars.get(&var_of(&member.obj)?)?.member(&literal_key(member)?))
    }

    /// What `node` becomes, if it gives a carrier a value or takes one apart.
    fn statement(&mut self, node: &Stmt) -> Option<Vec<Stmt>> {
        let definitions = Definition::all_in(node);
        definitions.iter().find_map(|&each| self.carrier_in(each))?;
        Some(definitions.into_iter().flat_map(|each| self.definition(each)).collect())
    }

    fn carrier_in(&self, definition: Definition) -> Option<Var> {
        let var = definition.var().or_else(|| Some(definition.as_unpacking()?.source));
        var.filter(|var| self.scalars.contains_key(var))
    }

    fn definition(&mut self, definition: Definition) -> Vec<Stmt> {
        let Definition { keyword, pattern, value } = definition;
        let Some(var) = self.carrier_in(definition) else {
            let mut alone = statement_of(keyword, pattern, value.cloned());
            self.rewrite(NodeMut::Stmt(&mut alone));
            return vec![alone];
        };
        let all = &self.scalars[&var];
        if let Some(unpacking) = definition.as_unpacking() {
            let each =
                |(key, target)| statement_of(keyword, target, Some(produced(all.member(&key))));
            return unpacking.targets.into_iter().map(each).collect();
        }
        let scalars = all.vars.clone();
        let Some(mut value) = value.cloned() else {
            self.results.insert(var);
            return self.reserve(&scalars);
        };
        self.rewrite(NodeMut::Expr(&mut value));
        if keyword.is_some() {
            self.declare(&scalars, value)
        } else {
            self.assign(&scalars, value, self.results.contains(&var))
        }
    }

    fn reserve(&mut self, scalars: &[Var]) -> Vec<Stmt> {
        scalars.iter().for_each(|&scalar| self.bindings[scalar].assigned = true);
        scalars.iter().copied().map(b::reserve).collect()
    }

    fn declare(&mut self, scalars: &[Var], value: Expr) -> Vec<Stmt> {
        if unmarked(&value).is_cond() {
            return [self.reserve(scalars), self.assign(scalars, value, true)].concat();
        }
        let define = |(&scalar, item): (&Var, Expr)| {
            let keyword =
                if self.bindings[scalar].assigned { Keyword::Let } else { Keyword::Const };
            b::define(keyword, scalar, produced(item))
        };
        scalars.iter().zip(into_values(value)).map(define).collect()
    }

    /// Unless it is done `one_by_one`, every item is evaluated before the first is stored.
    fn assign(&mut self, scalars: &[Var], value: Expr, one_by_one: bool) -> Vec<Stmt> {
        let items = match into_unmarked(value) {
            Expr::Cond(CondExpr { test, cons, alt, .. }) => {
                let mut branch = |code| Box::new(b::block(self.assign(scalars, code, one_by_one)));
                let (cons, alt) = (branch(*cons), Some(branch(*alt)));
                return vec![IfStmt { span: DUMMY_SP, test, cons, alt }.into()];
            }
            literal => scalars.iter().zip(into_values(literal).into_iter().map(produced)),
        };
        if one_by_one {
            return items.map(|(&scalar, item)| b::store(scalar, item)).collect();
        }
        let hold = |(&scalar, item)| {
            let next = self.bindings.temporary("next");
            (b::define(Keyword::Const, next, item), b::store(scalar, b::variable(next)))
        };
        let (held, stored): (Vec<_>, Vec<_>) = items.map(hold).unzip();
        [held, stored].concat()
    }
}

fn statement_of(keyword: Option<Keyword>, pattern: &Pat, value: Option<Expr>) -> Stmt {
    match keyword {
        Some(keyword) => b::declaration(keyword, pattern.clone(), value).into(),
        None => b::statement(b::assign(pattern.clone(), value.unwrap_or_default())),
    }
}
