use rustc_hash::FxHashSet;
use swc_core::ecma::ast::*;

use super::surroundings::Surroundings;
use super::walk::{is_type_declaration, substatements};

/// The identifiers that a declaration pattern binds.
pub fn bound_identifiers(pattern: &Pat) -> Vec<&Ident> {
    match pattern {
        Pat::Ident(name) => vec![&name.id],
        Pat::Array(array) => array.elems.iter().flatten().flat_map(bound_identifiers).collect(),
        Pat::Object(object) => object.props.iter().flat_map(bound_by_property).collect(),
        Pat::Assign(default) => bound_identifiers(&default.left),
        Pat::Rest(rest) => bound_identifiers(&rest.arg),
        _ => Vec::new(),
    }
}

fn bound_by_property(property: &ObjectPatProp) -> Vec<&Ident> {
    match property {
        ObjectPatProp::KeyValue(entry) => bound_identifiers(&entry.value),
        ObjectPatProp::Rest(rest) => bound_identifiers(&rest.arg),
        other => other.as_assign().map(|entry| &entry.key.id).into_iter().collect(),
    }
}

pub fn declared_by(declarators: &[VarDeclarator]) -> Vec<&Ident> {
    declarators.iter().flat_map(|declarator| bound_identifiers(&declarator.name)).collect()
}

/// The names that `declaration` declares in the block that holds it.
pub fn lexical_names(declaration: &Decl) -> Vec<&Ident> {
    match declaration {
        _ if is_type_declaration(declaration) => Vec::new(),
        Decl::Var(variables) if variables.kind != VarDeclKind::Var => declared_by(&variables.decls),
        Decl::Using(resources) => declared_by(&resources.decls),
        Decl::Fn(FnDecl { ident, .. }) | Decl::Class(ClassDecl { ident, .. }) => vec![ident],
        Decl::TsEnum(enumeration) => vec![&enumeration.id],
        _ => Vec::new(),
    }
}

pub fn lexical_identifiers<'a>(statements: impl IntoIterator<Item = &'a Stmt>) -> Vec<&'a Ident> {
    statements.into_iter().filter_map(Stmt::as_decl).flat_map(lexical_names).collect()
}

/// A function's body may declare a function twice, and the last wins. A block may not.
pub fn without_superseded_functions(statements: &[Stmt]) -> Vec<Stmt> {
    let name_of = |statement: &Stmt| {
        let declaration = statement.as_decl()?.as_fn_decl()?;
        declaration.function.body.as_ref().map(|_| declaration.ident.to_id())
    };
    let mut seen = FxHashSet::default();
    let is_last = |statement: &&Stmt| name_of(statement).is_none_or(|name| seen.insert(name));
    let mut kept: Vec<_> = statements.iter().rev().filter(is_last).cloned().collect();
    kept.reverse();
    kept
}

/// The `var`, `let` or `const` that `statement` is, or has in its head.
pub fn own_declaration(statement: &Stmt) -> Option<&VarDecl> {
    let declaration = match statement {
        Stmt::Decl(declaration) => declaration.as_var(),
        Stmt::For(node) => node.init.as_ref()?.as_var_decl(),
        Stmt::ForIn(ForInStmt { left, .. }) | Stmt::ForOf(ForOfStmt { left, .. }) => {
            left.as_var_decl()
        }
        _ => None,
    };
    declaration.map(|boxed| &**boxed)
}

/// The names that `var` declares in `statements`, for the function around them.
pub fn hoisted_identifiers<'a>(statements: impl IntoIterator<Item = &'a Stmt>) -> Vec<&'a Ident> {
    let mut found = Vec::new();
    for statement in statements {
        let vars = own_declaration(statement)
            .filter(|node| node.kind == VarDeclKind::Var && !node.declare);
        found.extend(vars.iter().flat_map(|node| declared_by(&node.decls)));
        found.append(&mut hoisted_identifiers(substatements(statement)));
    }
    found
}

/// The first place in `users` that names one of `names`.
pub fn find_mention<'a>(
    users: impl IntoIterator<Item = &'a Stmt>,
    names: &[&Ident],
) -> Option<Ident> {
    if names.is_empty() {
        return None;
    }
    let wanted: FxHashSet<Id> = names.iter().map(|name| name.to_id()).collect();
    Surroundings::of(users).mentions.into_iter().find(|name| wanted.contains(&name.to_id()))
}

/// The strings such as `"use strict"` that `statements` start with.
pub fn directives<'a>(
    statements: impl IntoIterator<Item = &'a Stmt>,
) -> impl Iterator<Item = &'a str> {
    statements
        .into_iter()
        .map_while(|statement| statement.as_expr()?.expr.as_lit()?.as_str()?.value.as_str())
}
