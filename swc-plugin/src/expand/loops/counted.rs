use std::mem::take;

use rustc_hash::FxHashSet;
use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::unroll::Passes;
use crate::errors::{Code, Refusal, Result};
use crate::expand::descent::assignments::value_after;
use crate::expand::emit::jumps::scoped;
use crate::expand::expansion::{Expansion, Region};
use crate::find::macros::MacroCall;
use crate::known::counters::Counting;
use crate::known::evaluate::{Assumption, Settled, evaluate};
use crate::known::primitive::Primitive;
use crate::syntax::binding::{Macro, Var, declared_var, var_of};
use crate::syntax::build as b;
use crate::syntax::canonical::{Keyword, changed_by};
use crate::syntax::produced::unmarked;
use crate::syntax::tree::Node;
use crate::syntax::walk::Role;

/// The values of the indexes, by their variables in the source.
type Indexes = Vec<(Var, Primitive)>;

/// The head of a counted loop.
struct Head<'s> {
    call: MacroCall<'s>,
    node: &'s Stmt,
    variables: Vec<(&'s Ident, &'s Expr)>,
    test: &'s Expr,
    steps: Vec<&'s Expr>,
    body: &'s Stmt,
    /// Of the test and the steps.
    region: Region<'s>,
    /// The variables that start with `typleConst`.
    demanded: Vec<Var>,
    /// The variables that are no indexes.
    ordinary: Vec<Var>,
}

enum Outcome {
    Unrolled(Vec<Stmt>),
    /// This variable should have been static, and is not.
    NoIndex(Var),
    Kept,
}

/// Something that runs between two passes.
enum Part<'s> {
    Effects(Vec<Stmt>),
    /// A step of what is no index.
    Step(&'s Expr, Indexes),
}

impl<'s> Expansion<'s> {
    /// `for (let i = typleConst(0); i < 3; i++)`. Nothing for any other loop, or one that is left to run time.
    pub fn expand_counted_loop(
        &mut self,
        node: &'s Stmt,
        source: &'s ForStmt,
        labels: &[Ident],
    ) -> Result<Option<Vec<Stmt>>> {
        let Some(VarDeclOrExpr::VarDecl(init)) = &source.init else { return Ok(None) };
        let mut starts = init.decls.iter().filter_map(|entry| entry.init.as_deref());
        let Some(call) = starts.find_map(|start| self.bindings.as_call_of(Macro::Const, start))
        else {
            return Ok(None);
        };
        let mut head = self
            .read_head(call, node, source, init)
            .ok_or(Refusal::new(Code::UnsupportedLoop, source.span))?;
        loop {
            let mark = self.counters.mark();
            let outcome = self.copy(call, &Region::of(&[Node::Declaration(init)]), |x| {
                CountedLoop::new(&head).run(x, labels)
            })?;
            match outcome {
                Outcome::Unrolled(statements) => return Ok(Some(statements)),
                Outcome::NoIndex(var) if !head.demanded.contains(&var) => head.ordinary.push(var),
                _ => {
                    self.counters.take_back(mark);
                    return Ok(None);
                }
            }
            self.counters.take_back(mark);
        }
    }

    fn read_head(
        &self,
        call: MacroCall<'s>,
        node: &'s Stmt,
        source: &'s ForStmt,
        init: &'s VarDecl,
    ) -> Option<Head<'s>> {
        let (test, update, body) =
            (source.test.as_deref()?, source.update.as_deref()?, &*source.body);
        let (mut variables, mut demanded, mut ordinary) = (Vec::new(), Vec::new(), Vec::new());
        for entry in &init.decls {
            let var = declared_var(&entry.name).filter(|&var| !self.bindings[var].names_tag)?;
            let start = entry.init.as_deref()?;
            variables.push((&entry.name.as_ident()?.id, start));
            // A variable without typleConst is an index too, until it turns out not to be static.
            if self.bindings.as_call_of(Macro::Const, start).is_some() {
                demanded.push(var);
            } else if Node::Stmt(body).contains(&mut |part| part.variable(Role::Write) == Some(var))
            {
                ordinary.push(var);
            }
        }
        let steps = steps_of(update).filter(|_| Keyword::of(init) == Keyword::Let)?;
        let region = Region::of(&[Node::Expr(test), Node::Expr(update)]);
        Some(Head { call, node, variables, test, steps, body, region, demanded, ordinary })
    }

    fn know_indexes(&mut self, indexes: &Indexes) {
        for (index, value) in indexes {
            self.aliases.insert(
                self.place.scope.resolve(*index, &mut self.bindings),
                self.names.literal(value),
            );
        }
    }
}

fn steps_of(update: &Expr) -> Option<Vec<&Expr>> {
    if update.is_update() || update.is_assign() {
        return Some(vec![update]);
    }
    let parts: Option<Vec<_>> = update.as_seq()?.exprs.iter().map(|part| steps_of(part)).collect();
    Some(parts?.concat())
}

/// Runs the head of the loop now, to find the passes.
struct CountedLoop<'a, 's> {
    head: &'a Head<'s>,
    indexes: Indexes,
    assumptions: Vec<Assumption>,
    /// The indexes of each pass, and what runs after it.
    passes: Vec<(Indexes, Vec<Part<'s>>)>,
    /// What runs before the first pass.
    start: Vec<Stmt>,
    /// Checks of what the test of the loop rests on, and a pass could undo.
    rechecks: Vec<Stmt>,
}

impl<'a, 's> CountedLoop<'a, 's> {
    fn new(head: &'a Head<'s>) -> Self {
        let (indexes, assumptions, passes, start, rechecks) = Default::default();
        Self { head, indexes, assumptions, passes, start, rechecks }
    }

    fn run(mut self, x: &mut Expansion<'s>, labels: &[Ident]) -> Result<Outcome> {
        let Head { call, node, test, .. } = *self.head;
        for &(name, start) in &self.head.variables {
            if !self.declare(x, name, start)? {
                return Ok(Outcome::NoIndex(Var::of(name)));
            }
        }
        let of_start = self.assumptions.len();
        let (counters, mark, mut reads) =
            (x.counters.known(), x.counters.mark(), FxHashSet::default());
        loop {
            let Some(continues) = x.noting(&mut reads, |x| self.value_of(x, test, true))? else {
                return Ok(Outcome::Kept);
            };
            self.add(Part::Effects(continues.effects));
            if !continues.value.is_truthy() {
                break;
            }
            self.passes.push((self.indexes.clone(), Vec::new()));
            x.budget.allow_copies(call, self.passes.len() as i64)?;
            for &step in &self.head.steps {
                if let Some(failed) = x.noting(&mut reads, |x| self.step(x, step))? {
                    return Ok(Outcome::NoIndex(failed));
                }
            }
        }

        // The head has run before the body, which is right only if the two share no counter.
        reads.extend(x.counters.assigned_since(mark));
        let is_of_replaceable_tuple = |it: &&Assumption| {
            unmarked(&it.code).as_member().is_some_and(|it| !x.bindings.is_stable(&it.obj))
        };
        self.rechecks = x.checks_of(
            self.assumptions[of_start..].iter().filter(is_of_replaceable_tuple).cloned().collect(),
        );
        let body = x.unroll(call, node, labels, &mut self)?;
        if x.counters
            .assigned_since(mark)
            .iter()
            .any(|it| reads.contains(it) && counters.contains(it))
        {
            return if x.place.lenient {
                Ok(Outcome::Kept)
            } else {
                Err(Refusal::new(Code::NotStatic, test.span()))
            };
        }
        self.start.extend(x.checks_of(self.assumptions).into_iter().chain(body));
        Ok(Outcome::Unrolled(scoped(self.start)))
    }

    fn add(&mut self, part: Part<'s>) {
        match (self.passes.last_mut(), part) {
            (Some((_, after)), part) => after.push(part),
            (None, Part::Effects(effects)) => self.start.extend(effects),
            (None, Part::Step(..)) => unreachable!("a step follows a pass"),
        }
    }

    /// Returns false if the variable should have been static, and is not.
    fn declare(&mut self, x: &mut Expansion<'s>, name: &Ident, start: &'s Expr) -> Result<bool> {
        let var = Var::of(name);
        if self.head.ordinary.contains(&var) {
            // Each pass has its own, for a closure to keep.
            if x.bindings[var].captured {
                return Err(Refusal::new(Code::UnsupportedLoop, self.head.node.span()));
            }
            x.know_indexes(&self.indexes);
            let code = x.expand_expression(start)?;
            self.start.push(b::define(Keyword::Let, x.variable_of(name), code));
            return Ok(true);
        }
        let Some(Settled { effects, value }) =
            self.value_of(x, start, self.head.demanded.contains(&var))?
        else {
            return Ok(false);
        };
        self.start.extend(effects);
        self.indexes.push((var, value));
        Ok(true)
    }

    /// Gives the variable if it should have stayed static, and has not.
    fn step(&mut self, x: &mut Expansion<'s>, change: &'s Expr) -> Result<Option<Var>> {
        let changed = changed_by(change).and_then(var_of);
        let Some(i) = self.indexes.iter().position(|(index, _)| Some(*index) == changed) else {
            self.add(Part::Step(change, self.indexes.clone()));
            return Ok(None);
        };
        let is_demanded = self.head.demanded.contains(&self.indexes[i].0);
        let right = match change {
            Expr::Assign(assignment) => self.value_of(x, &assignment.right, is_demanded)?,
            _ => Some(Settled { effects: Vec::new(), value: Primitive::Undefined }),
        };
        let Some(right) = right else { return Ok(changed) };
        match value_after(change, &self.indexes[i].1, &right.value) {
            Some(value) => self.indexes[i].1 = value,
            None if is_demanded && !x.place.lenient => {
                return Err(Refusal::new(Code::NotStatic, change.span()));
            }
            None => return Ok(changed),
        }
        self.add(Part::Effects(right.effects));
        Ok(None)
    }

    fn value_of(
        &mut self,
        x: &mut Expansion<'s>,
        source: &'s Expr,
        is_demanded: bool,
    ) -> Result<Option<Settled>> {
        x.copy(self.head.call, &self.head.region, |x| {
            x.know_indexes(&self.indexes);
            let code = x.expand_expression(source)?;
            let is_known = is_demanded || evaluate(x, &code).value.as_static().is_some();
            if is_known { x.demand_value(&code, source, &mut self.assumptions) } else { Ok(None) }
        })
    }
}

impl<'s> Passes<'s> for CountedLoop<'_, 's> {
    fn count(&self) -> usize {
        self.passes.len()
    }

    fn write(&mut self, x: &mut Expansion<'s>, pass: usize) -> Result<Vec<Stmt>> {
        x.know_indexes(&self.passes[pass].0);
        x.expand_body(self.head.body)
    }

    fn after(&mut self, x: &mut Expansion<'s>, pass: usize) -> Result<Vec<Stmt>> {
        let mut statements = Vec::new();
        for part in take(&mut self.passes[pass].1) {
            match part {
                Part::Effects(effects) => statements.extend(effects),
                Part::Step(change, indexes) => {
                    statements.push(x.copy(self.head.call, &self.head.region, |x| {
                        x.know_indexes(&indexes);
                        x.expand_expression(change).map(b::statement)
                    })?)
                }
            }
        }
        statements.extend_from_slice(&self.rechecks);
        Ok(statements)
    }
}
