use std::mem::take;

use swc_core::common::{SyntaxContext, comments::Comments};
use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::find::sloppy::refuse_sloppy_code;
use crate::find::{imports::take_imports, usage::record_usage, wrappers::remove_wrappers};
use crate::finish::comments::{Positions, keep_comments};
use crate::finish::{scalars::split_arrays, scopes::Rescoper, values::keep_values_plain};
use crate::options::Limits;
use crate::syntax::declarations::directives;

pub struct File<'a> {
    pub typescript: bool,
    /// The context of a global.
    pub unresolved: SyntaxContext,
    /// Turbopack may give none.
    pub comments: Option<&'a dyn Comments>,
}

/// Expands the macros in `program`, and returns whether it imported any.
pub fn expand_program(program: &mut Program, limits: Limits, file: &File) -> Result<bool> {
    if let Program::Script(script) = program {
        let mut items = take(&mut script.body).into_iter().map(ModuleItem::Stmt).collect();
        let expanded = expand_items(&mut items, limits, file)?;
        script.body = items.into_iter().filter_map(ModuleItem::stmt).collect();
        return Ok(expanded);
    }
    program.as_mut_module().map_or(Ok(false), |module| expand_items(&mut module.body, limits, file))
}

fn expand_items(items: &mut Vec<ModuleItem>, limits: Limits, file: &File) -> Result<bool> {
    let strict = is_strict(items);
    let written = file.comments.map(|comments| (comments, Positions::of(items)));
    let Some(macros) = take_imports(items, file.typescript)? else { return Ok(false) };
    remove_wrappers(items);
    let usage = record_usage(items, macros)?;
    if !strict {
        refuse_sloppy_code(items, &usage.with_macros)?;
    }

    let mut x = Expansion::new(usage.bindings, usage.names, limits, file.unresolved, strict);
    let mut rescoper = Rescoper::new(strict);
    x.announce_items(items);
    for (source, has_macros) in take(items).into_iter().zip(usage.with_macros) {
        if !has_macros {
            items.push(source);
            continue;
        }
        for mut item in x.expand_top_level(source)? {
            if !x.local_arrays.is_empty() {
                split_arrays(&mut item, &mut x);
            }
            keep_values_plain(&mut item, &x.bindings);
            rescoper.separate_copies(&mut item);
            items.push(item);
        }
        x.local_arrays.clear();
    }
    let support = x.support.declarations(items);
    items.extend(support);
    if let Some((comments, written)) = written {
        keep_comments(items, &written, comments);
    }
    Ok(true)
}

/// By its syntax alone: hosts differ in what they take a file without `import` or `export` to be.
fn is_strict(items: &[ModuleItem]) -> bool {
    items.iter().any(ModuleItem::is_module_decl)
        || directives(items.iter().filter_map(ModuleItem::as_stmt)).any(|text| text == "use strict")
}
