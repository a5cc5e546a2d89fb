use rustc_hash::FxHashSet;
use swc_core::ecma::ast::*;

use super::arguments::Argument;
use super::counted_loop::Counters;
use super::expansion::Expansion;
use super::substitution::{can_move, substitute};
use super::uses::Parameter;
use crate::errors::Result;
use crate::syntax::build as b;
use crate::syntax::declarations::{bound_identifiers, find_mention, lexical_identifiers};
use crate::syntax::produced::produced;
use crate::syntax::surroundings::Surroundings;
use crate::syntax::walk::substatements;

/// A pattern in the head of the loop, with its value in one pass.
pub type Variable = (Pat, Argument);

pub enum Pass {
    Counted(Counters),
    /// The kind is absent where the head assigns and does not declare.
    ForOf(Option<VarDeclKind>, Vec<Variable>),
}

impl Expansion {
    pub fn write_pass(&mut self, pass: Pass, source: Stmt) -> Result<Vec<Stmt>> {
        let (kind, mut variables) = match pass {
            Pass::ForOf(kind, variables) => (kind, variables),
            Pass::Counted(counters) => {
                self.learn_counters(&counters);
                return self.expand_body(source);
            }
        };
        let owns_variables = kind.is_some_and(|kind| kind != VarDeclKind::Var);
        variables
            .retain(|(pattern, value)| !owns_variables || !self.learn_argument(pattern, value));
        for (pattern, _) in &mut variables {
            if kind.is_some() {
                self.expand_children(pattern)
            } else {
                self.expand_target(pattern)
            }?;
        }
        let mut body = self.expand_body(source)?;
        let clashes = clashes(&variables, &body);
        if variables.is_empty()
            || (owns_variables && !clashes && self.move_into_body(&variables, &mut body))
        {
            return Ok(body);
        }

        let values = variables.into_iter().map(|(pattern, value)| (pattern, produced(value.code)));
        let mut statements: Vec<Stmt> = match kind {
            Some(kind) => vec![
                b::declaration(kind, values.map(|(pattern, value)| (pattern, Some(value)))).into(),
            ],
            None => values
                .map(|(target, value)| {
                    b::statement(b::assign(target.try_into().unwrap_or_default(), value))
                })
                .collect(),
        };
        statements.extend(if clashes { vec![b::block(body)] } else { body });
        Ok(statements)
    }

    /// `const x = t[0]; x.run();` becomes `t[0].run();`, where only the start of the body uses `x`.
    fn move_into_body(&mut self, variables: &[Variable], body: &mut [Stmt]) -> bool {
        let parameter = |(pattern, value): &Variable| {
            let name = pattern.as_ident().filter(|name| self.bindings.get(name).is_stable())?;
            Some((name.id.clone(), value.clone()))
        };
        let Some(parameters) = variables.iter().map(parameter).collect::<Option<Vec<Parameter>>>()
        else {
            return false;
        };
        let names: Vec<_> = parameters.iter().map(|(name, _)| name).collect();
        if body.first_mut().and_then(leading_expression).is_none() {
            return find_mention(&*body, &names).is_none();
        }
        if find_mention(substatements(&body[0]).into_iter().chain(&body[1..]), &names).is_some() {
            return false;
        }
        leading_expression(&mut body[0]).is_some_and(|start| {
            let uses = self.trace_uses(start, &parameters);
            let moves =
                parameters.iter().zip(&uses).all(|((_, value), found)| can_move(value, found));
            if moves {
                substitute(start, parameters);
            }
            moves
        })
    }
}

/// Whether the body declares a name that the head needs.
fn clashes(variables: &[Variable], body: &[Stmt]) -> bool {
    let taken: FxHashSet<_> = lexical_identifiers(body).into_iter().map(|name| &name.sym).collect();
    !taken.is_empty()
        && variables.iter().any(|(pattern, value)| {
            let used = [
                Surroundings::of([pattern]).variables(),
                Surroundings::of([&value.code]).variables(),
            ]
            .concat();
            used.iter().chain(bound_identifiers(pattern)).any(|name| taken.contains(&name.sym))
        })
}

/// The expression that a statement evaluates first.
fn leading_expression(node: &mut Stmt) -> Option<&mut Expr> {
    match node {
        Stmt::Expr(ExprStmt { expr, .. }) | Stmt::If(IfStmt { test: expr, .. }) => Some(expr),
        _ => node.as_mut_return_stmt()?.arg.as_deref_mut(),
    }
}
