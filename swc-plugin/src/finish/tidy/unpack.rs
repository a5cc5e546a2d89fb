//! `let v = [a, b]; v = [v[1], c]` becomes `let _v0 = a; let _v1 = b; const _next = c; _v0 = _v1; _v1 = _next`.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use super::carriers::{Definition, as_definition};
use crate::known::literals::into_items;
use crate::syntax::binding::{Bindings, Var, var_of};
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::produced::{into_unmarked, produced, span_of, unmarked};
use crate::syntax::tree::NodeMut;
use crate::syntax::walk::literal_key;

/// Gives each element of a carried tuple a variable.
pub fn unpack_carriers(
    bindings: &mut Bindings,
    lengths: Vec<(Var, usize)>,
    statements: &mut Vec<Stmt>,
) {
    let mut scalar = |var: Var, i| {
        let scalar = bindings.temporary(&format!("{}{i}", bindings[var].name));
        bindings[scalar].assigned = bindings[var].assigned;
        scalar
    };
    let all = |(var, length)| (var, (0..length).map(|i| scalar(var, i)).collect());
    let scalars = lengths.into_iter().map(all).collect();
    Unpacker { bindings, scalars, results: FxHashSet::default() }
        .rewrite(NodeMut::List(statements));
}

struct Unpacker<'a, 's> {
    bindings: &'a mut Bindings<'s>,
    scalars: FxHashMap<Var, Vec<Var>>,
    /// Those that are declared without a value. Nothing could see one of them half assigned.
    results: FxHashSet<Var>,
}

impl Unpacker<'_, '_> {
    fn rewrite(&mut self, mut node: NodeMut) {
        match &mut node {
            NodeMut::List(list) => {
                for mut statement in take(*list) {
                    let statements = self.definition(&mut statement).unwrap_or_else(|| {
                        self.rewrite(NodeMut::Stmt(&mut statement));
                        vec![statement]
                    });
                    list.extend(statements);
                }
                return;
            }
            NodeMut::Stmt(statement) => {
                if let Some(statements) = self.definition(statement) {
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
            return Some(b::array(
                self.scalars.get(&var_of(code)?)?.iter().copied().map(b::variable),
            ));
        };
        let all = self.scalars.get(&var_of(&member.obj)?)?;
        let index = literal_key(member)?.parse::<usize>();
        Some(index.map_or_else(|_| b::number(all.len() as f64), |index| b::variable(all[index])))
    }

    fn definition(&mut self, node: &mut Stmt) -> Option<Vec<Stmt>> {
        let Definition { var, value, declares } = as_definition(node)?;
        let scalars = self.scalars.get(&var)?.clone();
        let Some(mut value) = value.cloned() else {
            self.results.insert(var);
            return Some(self.reserve(&scalars));
        };
        self.rewrite(NodeMut::Expr(&mut value));
        Some(if declares {
            self.declare(&scalars, value)
        } else {
            self.assign(&scalars, value, self.results.contains(&var))
        })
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
        scalars.iter().zip(into_items(value).flatten()).map(define).collect()
    }

    /// Unless it is done `one_by_one`, every item is evaluated before the first is stored.
    fn assign(&mut self, scalars: &[Var], value: Expr, one_by_one: bool) -> Vec<Stmt> {
        let items = match into_unmarked(value) {
            Expr::Cond(CondExpr { test, cons, alt, .. }) => {
                let mut branch = |code| Box::new(b::block(self.assign(scalars, code, one_by_one)));
                let (cons, alt) = (branch(*cons), Some(branch(*alt)));
                return vec![IfStmt { span: DUMMY_SP, test, cons, alt }.into()];
            }
            array => scalars.iter().zip(into_items(array).flatten().map(produced)),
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
