use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::expand::expansion::Expansion;
use crate::known::shape::plain_items;
use crate::syntax::build as b;
use crate::syntax::produced::{into_unmarked, produced, unmarked};
use crate::syntax::walk::as_variable;

/// `const v = [a, b]; v[0] + v[1]` becomes `const _v0 = a, _v1 = b; _v0 + _v1`, where a macro made the
/// array and only its elements are used. V8 would allocate the array.
pub fn split_arrays(item: &mut ModuleItem, x: &mut Expansion) {
    let mut splitter =
        Splitter { x, candidates: Vec::new(), current: FxHashMap::default(), met: 0, splits: None };
    item.visit_mut_with(&mut splitter);
    let uses = splitter.candidates.iter().enumerate();
    let splits: FxHashSet<_> =
        uses.filter(|(_, found)| found.is_read && !found.is_used_whole).map(|(i, _)| i).collect();
    if !splits.is_empty() {
        (splitter.splits, splitter.met) = (Some(splits), 0);
        splitter.current.clear();
        item.visit_mut_with(&mut splitter);
    }
}

#[derive(Default)]
struct Candidate {
    length: usize,
    is_read: bool,
    is_used_whole: bool,
    scalars: Vec<Ident>,
}

/// Walks twice: to see how each array is used, and then, knowing `splits`, to rewrite.
struct Splitter<'a> {
    x: &'a mut Expansion,
    candidates: Vec<Candidate>,
    /// The copies of a declaration share one binding, and each use follows its own copy.
    current: FxHashMap<Id, usize>,
    met: usize,
    splits: Option<FxHashSet<usize>>,
}

impl Splitter<'_> {
    fn candidate(&mut self, name: &Ident) -> Option<&mut Candidate> {
        self.candidates.get_mut(*self.current.get(&name.to_id())?)
    }

    /// The variables that take the place of `declarator`, if it is to be split.
    fn declare(&mut self, declarator: &VarDeclarator) -> Option<Vec<Ident>> {
        let name = declarator
            .name
            .as_ident()
            .filter(|name| self.x.local_arrays.contains(&name.to_id()))?;
        self.current.remove(&name.to_id());
        let length = plain_items(declarator.init.as_ref()?)?.len();
        let index = self.met;
        self.met += 1;
        self.current.insert(name.to_id(), index);
        let Some(splits) = &self.splits else {
            self.candidates.push(Candidate { length, ..Candidate::default() });
            return None;
        };
        splits.contains(&index).then(|| {
            self.candidates[index].scalars =
                (0..length).map(|i| self.x.variable(&format!("{}{i}", name.sym))).collect();
            self.candidates[index].scalars.clone()
        })
    }

    /// Gives nothing unless `node` reads an element of a candidate.
    fn read(&mut self, node: &mut Expr) -> Option<()> {
        let member = node.as_member()?;
        let index = unmarked(&member.prop.as_computed()?.expr).as_lit()?.as_num()?.value;
        let candidate = self
            .candidate(as_variable(&member.obj)?)
            .filter(|found| index.fract() == 0.0 && index < found.length as f64)?;
        candidate.is_read = true;
        if let Some(scalar) = candidate.scalars.get(index as usize) {
            *node = b::at(b::variable(scalar), member.span);
        }
        Some(())
    }
}

impl VisitMut for Splitter<'_> {
    skip_types_mut!();

    fn visit_mut_var_declarators(&mut self, declarators: &mut Vec<VarDeclarator>) {
        for mut declarator in take(declarators) {
            let scalars = self.declare(&declarator);
            declarator.visit_mut_children_with(self);
            let Some(scalars) = scalars else {
                declarators.push(declarator);
                continue;
            };
            let items = declarator
                .init
                .and_then(|init| into_unmarked(*init).array())
                .into_iter()
                .flat_map(|array| array.elems);
            declarators.extend(scalars.into_iter().zip(items.flatten()).map(|(name, item)| {
                VarDeclarator {
                    span: DUMMY_SP,
                    name: name.into(),
                    init: Some(produced(*item.expr).into()),
                    definite: false,
                }
            }));
        }
    }

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        if let Some(candidate) = node.as_ident().and_then(|name| self.candidate(name)) {
            candidate.is_used_whole = true;
        } else if self.read(node).is_none() {
            node.visit_mut_children_with(self);
        }
    }
}
