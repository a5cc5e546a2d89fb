use std::collections::BTreeMap;
use std::mem::take;

use swc_core::common::{SyntaxContext, comments::Comments};
use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::calls::definitions::Completion;
use crate::expand::emit::names::Names;
use crate::expand::expansion::{Expansion, File};
use crate::find::canonical::{Canonical, canonical};
use crate::find::compiled_exports::restore_exported_constants;
use crate::find::{annotations::pin_annotations, ordinary::OrdinaryFunctions};
use crate::find::{imports::take_imports, usage::record_usage};
use crate::find::{scopes::resolve_cases, sloppy::refuse_sloppy_code};
use crate::finish::comments::{Positions, keep_comments};
use crate::finish::labels::protect_labels;
use crate::finish::tidy::tidy::{Tidied, tidy};
use crate::finish::{annotations::write_annotations, support_homes::declare_support};
use crate::finish::{blocks::drop_needless_blocks, naming::name_variables};
use crate::finish::{restore::Restorer, scopes::Rescoper, values::keep_values_plain};
use crate::options::Limits;
use crate::syntax::annotations::Annotations;
use crate::syntax::declarations::{directives, lexical_identifiers};
use crate::syntax::tree::{Node, NodeMut};

pub struct Settings<'a> {
    pub limits: Limits,
    pub typescript: bool,
    /// The context of a global.
    pub unresolved: SyntaxContext,
    /// Turbopack may give none.
    pub comments: Option<&'a dyn Comments>,
}

/// What top-level statements become, by their indexes.
type Expansions = BTreeMap<usize, Vec<Stmt>>;

/// Expands the macros in `program`, and returns whether it imported any.
pub fn expand_program(program: &mut Program, settings: &Settings) -> Result<bool> {
    if let Program::Script(script) = program {
        let mut items = take(&mut script.body).into_iter().map(ModuleItem::Stmt).collect();
        let expanded = expand_items(&mut items, settings)?;
        script.body = items.into_iter().filter_map(ModuleItem::stmt).collect();
        return Ok(expanded);
    }
    program.as_mut_module().map_or(Ok(false), |module| expand_items(&mut module.body, settings))
}

fn expand_items(items: &mut Vec<ModuleItem>, settings: &Settings) -> Result<bool> {
    let strict = is_strict(items);
    let written = settings.comments.map(|comments| (comments, Positions::of(items)));
    let Some(macros) = take_imports(items, settings.typescript)? else { return Ok(false) };
    let Canonical { mut statements, mut bindings, keys, set_aside } =
        canonical(take(items), macros);
    resolve_cases(NodeMut::List(&mut statements), &bindings);
    restore_exported_constants(&mut statements, &mut bindings, settings.unresolved);
    let ordinary =
        OrdinaryFunctions::of(&statements, bindings.all.iter().map(|it| &it.name).chain(&keys));
    let usage = record_usage(&statements, &mut bindings)?;
    if !strict {
        refuse_sloppy_code(&statements, &usage.to_expand)?;
    }
    let mut annotations = Annotations::default();
    if let Some(comments) = settings.comments {
        annotations.can_write = true;
        usage
            .to_expand
            .iter()
            .for_each(|&i| pin_annotations(&statements[i], comments, &mut annotations));
    }

    let names = Names::new(&mut bindings, settings.unresolved);
    let file = File { statements: &statements, strict, has_inline: usage.has_inline, ordinary };
    let mut x = Expansion::new(file, bindings, names, annotations, settings.limits);
    let expansions = expand_all(&mut x, &usage.to_expand).map(|all| finish_all(&mut x, all));
    let mut expansions = x.refusal.take().map_or(expansions, Err)?;
    let support = declare_support(&mut x, expansions.values_mut().flatten().collect());

    let mut restorer = Restorer::new(&x.bindings, set_aside);
    let annotations = take(&mut x.annotations);
    drop(x);
    let support: Vec<_> = support.into_iter().map(|function| restorer.item(function)).collect();
    let mut rescoper =
        Rescoper::new(strict, lexical_identifiers(support.iter().filter_map(ModuleItem::as_stmt)));
    for (i, source) in statements.into_iter().enumerate() {
        match expansions.remove(&i) {
            Some(expanded) => items
                .extend(expanded.into_iter().map(|it| rescoper.separate_copies(restorer.item(it)))),
            None => items.push(restorer.item(source)),
        }
    }
    items.extend(support.into_iter().map(|function| rescoper.separate_copies(function)));
    if let Some((comments, written)) = written {
        keep_comments(items, &written, comments);
        write_annotations(items, annotations, comments);
    }
    Ok(true)
}

fn expand_all(x: &mut Expansion, to_expand: &[usize]) -> Result<Expansions> {
    let statements = x.file.statements;
    x.announce_constants(&Vec::from_iter(statements));
    let mut expansions = Expansions::new();
    for &i in to_expand {
        let mut place = x.place.clone();
        place.statement = Some(i);
        expansions.insert(i, x.within(place, |x| x.expand_statement(&statements[i]))?);
    }
    let Some(mut completion) = Completion::of(x, 0) else { return Ok(expansions) };
    for (i, source) in statements.iter().enumerate() {
        completion.search(expansions.get(&i).map_or(Node::Stmt(source), Node::List));
    }
    // To write a function may be to lift others out of it.
    let mut searched = 0;
    loop {
        x.lifted[searched..]
            .iter()
            .for_each(|(_, function)| completion.search(Node::Stmt(function)));
        searched = x.lifted.len();
        if !completion.write_used(x)? {
            completion.finish(x, expansions.values_mut().map(NodeMut::List));
            return Ok(expansions);
        }
    }
}

/// Finishes each expansion, and after it the functions that were lifted out of it.
fn finish_all(x: &mut Expansion, expansions: Expansions) -> Expansions {
    let tidied = expansions.into_iter().map(|(i, expanded)| (i, vec![tidy(x, expanded)]));
    let mut parts: BTreeMap<_, _> = tidied.collect();
    for (after, function) in take(&mut x.lifted) {
        let part = tidy(x, vec![function]);
        parts.entry(after).and_modify(|parts| parts.push(part));
    }
    let mut finished =
        |parts: Vec<Tidied>| parts.into_iter().flat_map(|it| finish(x, it)).collect();
    parts.into_iter().map(|(i, parts)| (i, finished(parts))).collect()
}

fn finish(x: &mut Expansion, Tidied { mut statements, forms }: Tidied) -> Vec<Stmt> {
    if forms.has_generated_blocks {
        drop_needless_blocks(&x.bindings, &mut statements);
    }
    if forms.has_labels {
        protect_labels(NodeMut::List(&mut statements));
    }
    name_variables(x, &mut statements);
    statements.iter_mut().for_each(|statement| keep_values_plain(x, statement));
    statements
}

/// By its syntax alone: hosts differ in what they take a file without `import` or `export` to be.
fn is_strict(items: &[ModuleItem]) -> bool {
    items.iter().any(ModuleItem::is_module_decl)
        || directives(items.iter().filter_map(ModuleItem::as_stmt)).any(|text| text == "use strict")
}
