//! Finds the variables that only carry a tuple along: from one pass of a loop to the next, or out of a branch.
//! Nothing writes to such a tuple or sees its identity, so its elements can travel alone.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::ast::*;

use super::census::{Census, Constant, Part, Position};
use crate::expand::descent::spreads::LONGEST_SPREAD;
use crate::find::array_use::index_of_key;
use crate::known::literals::plain_items;
use crate::syntax::binding::{Bindings, Kind, Var, declared_var, var_of};
use crate::syntax::canonical::{Keyword, changed_by};
use crate::syntax::produced::{has_produced_key, is_produced, unmarked};
use crate::syntax::tree::Node;
use crate::syntax::walk::literal_key;

/// A statement that gives one variable a value, or declares it without.
pub struct Definition<'c> {
    pub var: Var,
    pub value: Option<&'c Expr>,
    pub declares: bool,
}

pub fn as_definition(node: &Stmt) -> Option<Definition<'_>> {
    if let Stmt::Decl(Decl::Var(declaration)) = node {
        let [VarDeclarator { name, init, .. }] = &declaration.decls[..] else { return None };
        let is_plain = matches!(Keyword::of(declaration), Keyword::Const | Keyword::Let);
        let var = declared_var(name).filter(|_| is_plain)?;
        return Some(Definition { var, value: init.as_deref(), declares: true });
    }
    let code = &node.as_expr()?.expr;
    let value = &unmarked(code).as_assign().filter(|it| it.op == AssignOp::Assign)?.right;
    Some(Definition { var: var_of(changed_by(code)?)?, value: Some(value), declares: false })
}

/// The length of the tuple in each such variable of `statements`. Nothing if there is none.
pub fn find_carriers(
    bindings: &Bindings,
    census: &Census,
    statements: &[Stmt],
) -> Option<Vec<(Var, usize)>> {
    let may_move = |(&var, constant): (&Var, &Constant)| {
        let tally = census.counts.of(var);
        (tally.writes > 0 && !tally.is_updated)
            || constant.init.is_some_and(|init| unmarked(init).is_cond())
    };
    (!census.forms.has_sequences && census.constants.iter().any(may_move)).then_some(())?;
    let mut survey = Survey { bindings, uses: FxHashMap::default(), functions: 0 };
    statements.iter().for_each(|statement| survey.visit(Node::Stmt(statement), 0));
    let (mut seen, mut lengths) = (FxHashSet::default(), Vec::new());
    for &var in survey.uses.keys() {
        // The variables that hand a tuple to each other go together, or not at all.
        let (mut waiting, mut group) = (vec![var], Vec::new());
        while let Some(next) = waiting.pop() {
            if seen.insert(next) {
                group.push(next);
                waiting.extend(&survey.uses[&next].partners);
            }
        }
        if let Some(length) = length_of(&group, &survey, census) {
            lengths.extend(group.into_iter().map(|var| (var, length)));
        }
    }
    (!lengths.is_empty()).then_some(lengths)
}

fn length_of(group: &[Var], survey: &Survey, census: &Census) -> Option<usize> {
    let literals = || group.iter().flat_map(|var| &survey.uses[var].literals);
    let length = plain_items(literals().next()?)?.len();
    let is_plain = |literal: &&Expr| {
        plain_items(literal).is_some_and(|it| it.len() == length && it.iter().all(Option::is_some))
    };
    ((1..=LONGEST_SPREAD).contains(&length) && literals().all(is_plain)).then_some(())?;
    let parts_of = |var| census.constants.get(var).map_or(&[][..], |constant| &constant.parts);
    let fits = |part: &Part| {
        let &Part::Member(code, position) = part else { return true };
        let key = unmarked(code).as_member().and_then(literal_key).unwrap_or_default();
        position == Position::Read
            && (key == "length" || index_of_key(&key).is_some_and(|index| index < length as f64))
    };
    let is_understood = |var| {
        let (uses, parts): (&Uses, _) = (&survey.uses[var], parts_of(var));
        let (binding, tally) = (&survey.bindings[*var], census.counts.of(*var));
        let is_private = binding.local && !binding.exposed && !binding.maybe_used_early;
        let is_counted =
            uses.reads + parts.len() as isize == tally.reads && uses.writes == tally.writes;
        let is_once = uses.is_declared && tally.declarations == 1 && uses.owners.len() == 1;
        is_private && is_counted && is_once && parts.iter().all(fits)
    };
    let pays = group.iter().any(|var| survey.uses[var].moves)
        && group.iter().any(|var| !parts_of(var).is_empty())
        && literals().any(|literal| has_produced_part(Node::Expr(literal)));
    (pays && group.iter().all(is_understood)).then_some(length)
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
    /// Of the whole tuple.
    reads: isize,
    writes: isize,
    literals: Vec<&'c Expr>,
    partners: Vec<Var>,
    /// The functions that mention it. A closure could see a tuple after it has been returned and changed.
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

    fn visit(&mut self, node: Node<'c>, mut owner: usize) {
        if let Some((name, _)) = node.reference() {
            self.of(Var::of(name)).owners.insert(owner);
        }
        let last = match node {
            Node::Stmt(Stmt::Return(ReturnStmt { arg, .. })) => arg.as_deref(),
            Node::Declarator(VarDeclarator { name: Pat::Array(_), init, .. }) => init.as_deref(),
            Node::Stmt(statement) => {
                as_definition(statement).into_iter().for_each(|found| self.define(found));
                None
            }
            Node::Function(_) | Node::Field(_) | Node::StaticBlock(_) => {
                self.functions += 1;
                owner = self.functions;
                None
            }
            _ => None,
        };
        if let Some(whole) = last.and_then(var_of) {
            self.of(whole).reads += 1;
        }
        node.for_each_child(&mut |child| self.visit(child, owner));
    }

    fn define(&mut self, Definition { var, value, declares }: Definition<'c>) {
        // Only a variable of expansion's own is sure to be assigned before it is read.
        let is_own = self.bindings[var].kind == Kind::Generated;
        if value.map_or(is_own, |value| self.takes(var, value)) {
            let uses = self.of(var);
            uses.is_declared |= declares;
            uses.moves |= !declares;
            uses.writes += isize::from(!declares);
        }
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
        plain_items(code).inspect(|_| self.of(var).literals.push(code)).is_some()
    }
}
