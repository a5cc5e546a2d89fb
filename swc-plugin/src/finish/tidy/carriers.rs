//! Finds the variables that only carry a tuple or an object along: from one pass of a loop to the next, or out
//! of a branch. Nothing writes to such a value or sees its identity, so its members can travel alone.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::ast::*;

use super::carried_forms::{Definition, Layout, Unpacking};
use super::census::{Census, Constant, Part, Position};
use crate::expand::descent::spreads::LONGEST_SPREAD;
use crate::syntax::binding::{Bindings, Kind, Var, var_of};
use crate::syntax::canonical::is_export;
use crate::syntax::produced::{has_produced_key, is_produced, unmarked};
use crate::syntax::tree::Node;
use crate::syntax::walk::literal_key;

/// The layout of the value in each such variable of `statements`. Nothing if there is none.
pub fn find_carriers(
    bindings: &Bindings,
    census: &Census,
    statements: &[Stmt],
) -> Option<Vec<(Var, Layout)>> {
    let may_move = |(&var, constant): (&Var, &Constant)| {
        let tally = census.counts.of(var);
        (tally.writes > 0 && !tally.is_updated)
            || constant.init.is_some_and(|init| unmarked(init).is_cond())
    };
    (!census.forms.has_sequences && census.constants.iter().any(may_move)).then_some(())?;
    let mut survey = Survey { bindings, uses: FxHashMap::default(), functions: 0 };
    statements.iter().for_each(|statement| survey.visit(Node::Stmt(statement), 0, false));
    let (mut seen, mut layouts) = (FxHashSet::default(), Vec::new());
    for &var in survey.uses.keys() {
        // The variables that hand a value to each other go together, or not at all.
        let (mut waiting, mut group) = (vec![var], Vec::new());
        while let Some(next) = waiting.pop() {
            if seen.insert(next) {
                group.push(next);
                waiting.extend(&survey.uses[&next].partners);
            }
        }
        if let Some(layout) = layout_of_group(&group, &survey, census) {
            layouts.extend(group.into_iter().map(|var| (var, layout.clone())));
        }
    }
    (!layouts.is_empty()).then_some(layouts)
}

fn layout_of_group(group: &[Var], survey: &Survey, census: &Census) -> Option<Layout> {
    let literals = || group.iter().flat_map(|var| &survey.uses[var].literals);
    let (_, layout @ Layout { is_array, keys }) = literals().next()?;
    (1..=LONGEST_SPREAD).contains(&keys.len()).then_some(())?;
    literals().all(|(_, other)| other == layout).then_some(())?;
    let parts_of = |var| census.constants.get(var).map_or(&[][..], |constant| &constant.parts);
    let fits = |part: &Part| {
        let &Part::Member(code, position) = part else { return *is_array };
        let key = unmarked(code).as_member().and_then(literal_key);
        position == Position::Read
            && key.is_some_and(|key| keys.contains(&key) || (*is_array && key == "length"))
    };
    let is_within = |it: &Unpacking| {
        it.is_array == *is_array && it.targets.iter().all(|(key, _)| keys.contains(key))
    };
    let is_understood = |var| {
        let (uses, parts): (&Uses, _) = (&survey.uses[var], parts_of(var));
        let (binding, tally) = (&survey.bindings[*var], census.counts.of(*var));
        let is_private = binding.local && !binding.exposed && !binding.maybe_used_early;
        let may_throw = binding.kind == Kind::Const && binding.assigned;
        let is_counted =
            uses.reads + parts.len() as isize == tally.reads && uses.writes == tally.writes;
        let is_once = uses.is_declared && tally.declarations == 1 && uses.owners.len() == 1;
        let is_inside = parts.iter().all(fits) && uses.unpackings.iter().all(is_within);
        is_private && !may_throw && is_counted && is_once && is_inside
    };
    let is_taken_apart = |var| !parts_of(var).is_empty() || !survey.uses[var].unpackings.is_empty();
    let pays = group.iter().any(|var| survey.uses[var].moves)
        && group.iter().any(is_taken_apart)
        && literals().any(|(literal, _)| has_produced_part(Node::Expr(literal)));
    (pays && group.iter().all(is_understood)).then(|| layout.clone())
}

fn has_produced_part(node: Node) -> bool {
    matches!(node, Node::Expr(code) if is_produced(code) || has_produced_key(code))
        || node.children().into_iter().any(has_produced_part)
}

/// The uses of a variable that carriers may have.
#[derive(Default)]
struct Uses<'c> {
    is_declared: bool,
    /// It is assigned, or a branch chooses its value.
    moves: bool,
    /// Of the whole value.
    reads: isize,
    writes: isize,
    literals: Vec<(&'c Expr, Layout)>,
    unpackings: Vec<Unpacking<'c>>,
    partners: Vec<Var>,
    /// The functions that mention it. A closure could see a value after it has been returned and changed.
    owners: FxHashSet<usize>,
}

struct Survey<'a, 's, 'c> {
    bindings: &'a Bindings<'s>,
    uses: FxHashMap<Var, Uses<'c>>,
    functions: usize,
}

impl<'c> Survey<'_, '_, 'c> {
    fn of(&mut self, var: Var) -> &mut Uses<'c> {
        self.uses.entry(var).or_default()
    }

    /// A declaration that `is_exported` cannot become several.
    fn visit(&mut self, node: Node<'c>, mut owner: usize, is_exported: bool) {
        if let Some((name, _)) = node.reference() {
            self.of(Var::of(name)).owners.insert(owner);
        }
        match node {
            Node::Stmt(Stmt::Return(ReturnStmt { arg: Some(result), .. })) => {
                var_of(result).into_iter().for_each(|whole| self.of(whole).reads += 1);
            }
            Node::Stmt(statement) if !is_exported => {
                Definition::all_in(statement).into_iter().for_each(|found| self.define(found));
            }
            Node::Function(_) | Node::Field(_) | Node::StaticBlock(_) => {
                self.functions += 1;
                owner = self.functions;
            }
            _ => {}
        }
        let exports = matches!(node, Node::Stmt(statement) if is_export(statement));
        node.for_each_child(&mut |child| self.visit(child, owner, exports));
    }

    fn define(&mut self, definition: Definition<'c>) {
        let Some(var) = definition.var() else { return self.take_apart(definition) };
        // Only a variable of expansion's own is sure to be assigned before it is read.
        let is_own = self.bindings[var].kind == Kind::Generated;
        if definition.value.map_or(is_own, |value| self.takes(var, value)) {
            let (uses, declares) = (self.of(var), definition.keyword.is_some());
            uses.is_declared |= declares;
            uses.moves |= !declares;
            uses.writes += isize::from(!declares);
        }
    }

    /// An array pattern with a default or a rest may as well get a new array.
    fn take_apart(&mut self, definition: Definition<'c>) {
        let Some(source) = definition.value.and_then(var_of) else { return };
        let (uses, unpacking) = (self.of(source), definition.as_unpacking());
        uses.reads += isize::from(unpacking.is_some() || definition.pattern.is_array());
        uses.unpackings.extend(unpacking);
    }

    /// Whether `code` gives a literal or another variable, whichever way it goes.
    fn takes(&mut self, var: Var, code: &'c Expr) -> bool {
        if let Expr::Cond(CondExpr { cons, alt, .. }) = unmarked(code) {
            self.of(var).moves = true;
            return self.takes(var, cons) && self.takes(var, alt);
        }
        if let Some(partner) = var_of(code) {
            self.of(partner).reads += 1;
            self.of(partner).partners.push(var);
            self.of(var).partners.push(partner);
            return true;
        }
        Layout::of(code).map(|layout| self.of(var).literals.push((code, layout))).is_some()
    }
}
