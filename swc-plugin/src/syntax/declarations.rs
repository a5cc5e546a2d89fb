use rustc_hash::FxHashSet;
use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::binding::Var;
use super::canonical::{Keyword, without_export};
use super::tree::{Node, NodeMut};
use super::walk::{Role, is_type_declaration, substatements};

/// The parameters of `node` that are properties too.
pub fn property_names<'a>(node: &'a Constructor) -> Vec<&'a Ident> {
    let names = |property: &'a TsParamProp| match &property.param {
        TsParamPropParam::Assign(default) => bound_identifiers(&default.left),
        other => other.as_ident().map(|name| &name.id).into_iter().collect(),
    };
    node.params.iter().filter_map(ParamOrTsParamProp::as_ts_param_prop).flat_map(names).collect()
}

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
        Decl::TsModule(namespace) => namespace.id.as_ident().into_iter().collect(),
        _ => Vec::new(),
    }
}

pub fn lexical_identifiers<'a>(statements: impl IntoIterator<Item = &'a Stmt>) -> Vec<&'a Ident> {
    let declarations = statements.into_iter().filter_map(|node| without_export(node).as_decl());
    declarations.flat_map(lexical_names).collect()
}

pub fn vars<'a>(names: impl IntoIterator<Item = &'a Ident>) -> impl Iterator<Item = Var> {
    names.into_iter().map(Var::of)
}

/// `all` without repeats, in order.
pub fn distinct(all: impl IntoIterator<Item = Var>) -> Vec<Var> {
    let mut seen = FxHashSet::default();
    all.into_iter().filter(|&var| seen.insert(var)).collect()
}

/// The `var`, `let`, `const` or `using` that `statement` is.
pub fn as_variables(statement: &Stmt) -> Option<(Keyword, &[VarDeclarator])> {
    let node = statement.as_decl()?.as_var().filter(|node| !node.declare)?;
    Some((Keyword::of(node), &node.decls))
}

/// The function that `statement` declares, unless it is only an overload.
pub fn as_function(statement: &Stmt) -> Option<&FnDecl> {
    statement.as_decl()?.as_fn_decl().filter(|node| node.function.body.is_some())
}

/// A function's body may declare a function twice, and the last wins. A block may not.
pub fn without_superseded_functions<'a>(statements: &[&'a Stmt]) -> Vec<&'a Stmt> {
    let mut seen = FxHashSet::default();
    let is_last = |node: &&Stmt| as_function(node).is_none_or(|it| seen.insert(Var::of(&it.ident)));
    let mut kept: Vec<_> = statements.iter().copied().rev().filter(is_last).collect();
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

/// The first place in `users` that names one of `wanted` as a value.
pub fn find_mention<'a>(
    users: impl IntoIterator<Item = Node<'a>>,
    wanted: &FxHashSet<Var>,
) -> Option<&'a Ident> {
    let mut found = None;
    let mut is_use = |node: Node<'a>| {
        let used = node.reference().filter(|(_, role)| *role != Role::Declare);
        found = used.map(|(name, _)| name).filter(|name| wanted.contains(&Var::of(name)));
        found.is_some()
    };
    let is_used = !wanted.is_empty() && users.into_iter().any(|user| user.contains(&mut is_use));
    found.filter(|_| is_used)
}

/// The first place in `users` that names something that `declarers` declare in their block.
pub fn find_use_of_declarations<'a>(users: &[&'a Stmt], declarers: &[&Stmt]) -> Option<&'a Ident> {
    let declared = vars(lexical_identifiers(declarers.iter().copied())).collect();
    find_mention(users.iter().copied().map(Node::Stmt), &declared)
}

/// The variables of which each copy of `nodes` has its own. A `var` belongs to the function around them.
pub fn bindings_declared_in(nodes: &[Node]) -> FxHashSet<Var> {
    let mut declared = FxHashSet::default();
    for root in nodes {
        root.walk(&mut |node| {
            declared.extend(node.variable(Role::Declare));
            true
        });
    }
    for root in nodes {
        let hoisted = match *root {
            Node::Stmt(statement) => hoisted_identifiers([statement]),
            Node::Declaration(node) if node.kind == VarDeclKind::Var => declared_by(&node.decls),
            _ => continue,
        };
        vars(hoisted).for_each(|var| _ = declared.remove(&var));
    }
    declared
}

/// Makes `pattern` assign the variables that it declared.
pub fn make_assigning(pattern: &mut Pat) {
    NodeMut::Pat(pattern).walk(&mut |node| {
        let NodeMut::Pat(part) = node else { return false };
        if let Pat::Ident(name) = part {
            *part = Pat::Expr(name.id.clone().into());
        }
        true
    });
}

/// The string that `statement` is.
pub fn as_text(statement: &Stmt) -> Option<&Str> {
    statement.as_expr()?.expr.as_lit()?.as_str()
}

/// The strings such as `"use strict"` that `statements` start with. One in parentheses is no directive, and
/// only its position still shows them.
pub fn directives<'a>(
    statements: impl IntoIterator<Item = &'a Stmt>,
) -> impl Iterator<Item = &'a str> {
    statements.into_iter().map_while(|statement| {
        as_text(statement).filter(|text| text.span.lo == statement.span_lo())?.value.as_str()
    })
}
