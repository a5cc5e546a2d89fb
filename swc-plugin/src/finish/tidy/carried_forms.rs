//! The statements and literals that a carried tuple or object passes through. See `carriers`.

use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use crate::known::literals::{into_items, plain_entries, plain_items};
use crate::known::members::key_of_index;
use crate::syntax::binding::{Var, declared_var, var_of};
use crate::syntax::canonical::{Keyword, target_of};
use crate::syntax::produced::{into_unmarked, unmarked};
use crate::syntax::walk::{Entry, is_anonymous, written_key};

/// The keys of a literal, in their order.
#[derive(Clone, PartialEq)]
pub struct Layout {
    pub is_array: bool,
    pub keys: Vec<Atom>,
}

impl Layout {
    /// Nothing unless `code` is a literal that only holds values.
    pub fn of(code: &Expr) -> Option<Self> {
        if let Some(items) = plain_items(code) {
            let keys = items.iter().enumerate().map(|(i, it)| it.as_ref().map(|_| key_of_index(i)));
            return Some(Self { is_array: true, keys: keys.collect::<Option<_>>()? });
        }
        // A function would take its name from a variable.
        let keys = plain_entries(code)?.into_iter().map(|(key, entry)| {
            matches!(entry, Entry::Value(_, value) if !is_anonymous(value)).then_some(key)
        });
        Some(Self { is_array: false, keys: keys.collect::<Option<_>>()? })
    }
}

/// The values of a literal that has a layout.
pub fn into_values(literal: Expr) -> Vec<Expr> {
    let value = |entry: PropOrSpread| Some(*entry.prop()?.key_value()?.value);
    match into_unmarked(literal) {
        Expr::Object(object) => object.props.into_iter().filter_map(value).collect(),
        array => into_items(array).flatten().collect(),
    }
}

/// A statement that binds one pattern: `const [a, b] = v`, `v = w` or `let v`.
#[derive(Clone, Copy)]
pub struct Definition<'c> {
    /// Absent for an assignment.
    pub keyword: Option<Keyword>,
    pub pattern: &'c Pat,
    pub value: Option<&'c Expr>,
}

/// A definition that only hands members of the variable `source` to other variables.
pub struct Unpacking<'c> {
    pub source: Var,
    pub is_array: bool,
    pub targets: Vec<(Atom, &'c Pat)>,
}

impl<'c> Definition<'c> {
    pub fn all_in(node: &'c Stmt) -> Vec<Self> {
        if let Stmt::Decl(Decl::Var(node)) = node {
            let keyword = Some(Keyword::of(node)).filter(|keyword| keyword.is_lexical());
            let each = |it: &'c VarDeclarator| Self {
                keyword,
                pattern: &it.name,
                value: it.init.as_deref(),
            };
            return node.decls.iter().filter(|_| keyword.is_some()).map(each).collect();
        }
        let code = node.as_expr().and_then(|it| unmarked(&it.expr).as_assign());
        let assignment = |it: &'c AssignExpr| Self {
            keyword: None,
            pattern: target_of(it),
            value: Some(&it.right),
        };
        Vec::from_iter(code.filter(|it| it.op == AssignOp::Assign).map(assignment))
    }

    /// The variable that gets the whole value.
    pub fn var(self) -> Option<Var> {
        bound_var(self.pattern)
    }

    pub fn as_unpacking(self) -> Option<Unpacking<'c>> {
        let source = var_of(self.value?)?;
        let targets: Vec<_> = if let Pat::Array(array) = self.pattern {
            let target = |(i, part): (_, &'c Option<Pat>)| Some((key_of_index(i), part.as_ref()?));
            array.elems.iter().enumerate().filter_map(target).collect()
        } else {
            let target = |part: &'c ObjectPatProp| {
                part.as_key_value().and_then(|it| Some((written_key(&it.key)?, &*it.value)))
            };
            self.pattern.as_object()?.props.iter().map(target).collect::<Option<_>>()?
        };
        let is_plain = !targets.is_empty() && targets.iter().all(|(_, it)| bound_var(it).is_some());
        is_plain.then_some(Unpacking { source, is_array: self.pattern.is_array(), targets })
    }
}

fn bound_var(pattern: &Pat) -> Option<Var> {
    declared_var(pattern).or_else(|| var_of(pattern.as_expr()?))
}
