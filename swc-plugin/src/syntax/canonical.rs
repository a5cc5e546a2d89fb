//! SWC has several kinds of node for what is one thing to Babel. `find::canonical` leaves one of each,
//! and `finish::restore` undoes that. In between:
//!
//! - An identifier's context is the number of its binding: see `binding::Var`.
//! - Parentheses and type assertions are gone. Their nodes serve `produced` and `sequence`.
//! - `{ a }` is `{ a: a }`, in literals and patterns, and `super.a` is an ordinary member.
//! - A pattern declares with `Pat::Ident`, and assigns with `Pat::Expr`. Every assignment has one.
//! - A `using` is a `VarDecl`.
//! - A module, and the body of a namespace, is a list of statements. An `export` is a label, which no
//!   program could have.

use swc_core::common::{DUMMY_SP, Span, SyntaxContext};
use swc_core::ecma::ast::*;

use super::produced::unmarked;

/// What a declaration starts with.
#[derive(Clone, Copy, PartialEq)]
pub enum Keyword {
    Var,
    Let,
    Const,
    Using,
    AwaitUsing,
}

impl Keyword {
    pub fn of(node: &VarDecl) -> Self {
        match (node.kind, node.ctxt.as_u32()) {
            (VarDeclKind::Const, 1) => Self::Using,
            (VarDeclKind::Const, 2) => Self::AwaitUsing,
            (VarDeclKind::Const, _) => Self::Const,
            (VarDeclKind::Let, _) => Self::Let,
            _ => Self::Var,
        }
    }

    pub fn declare(self, span: Span, decls: Vec<VarDeclarator>) -> Box<VarDecl> {
        let (kind, using) = match self {
            Self::Var => (VarDeclKind::Var, 0),
            Self::Let => (VarDeclKind::Let, 0),
            Self::Const => (VarDeclKind::Const, 0),
            Self::Using => (VarDeclKind::Const, 1),
            Self::AwaitUsing => (VarDeclKind::Const, 2),
        };
        Box::new(VarDecl {
            span,
            ctxt: SyntaxContext::from_u32(using),
            kind,
            declare: false,
            decls,
        })
    }

    /// `let` or `const`.
    pub fn is_lexical(self) -> bool {
        matches!(self, Self::Let | Self::Const)
    }

    pub fn is_using(self) -> bool {
        matches!(self, Self::Using | Self::AwaitUsing)
    }
}

/// The label of what only a module can hold. An exported value is the argument of a `throw`, which
/// like an export evaluates it once and lets it go anywhere.
#[derive(Clone, Copy, PartialEq)]
pub enum Export {
    Named,
    Default,
    /// `export = value`.
    Assigned,
    /// An item with no code, such as an import, which is set aside under a number.
    Other,
}

impl Export {
    const ALL: [Self; 4] = [Self::Named, Self::Default, Self::Assigned, Self::Other];

    fn label(self) -> &'static str {
        match self {
            Self::Named => "export",
            Self::Default => "default",
            Self::Assigned => "=",
            Self::Other => "import",
        }
    }

    pub fn of(node: &LabeledStmt) -> Option<Self> {
        Self::ALL.into_iter().find(|export| node.label.sym == export.label())
    }

    pub fn around(self, span: Span, body: Stmt) -> Stmt {
        LabeledStmt { span, label: self.label().into(), body: body.into() }.into()
    }
}

/// The name of the function or class of an `export default` that has none.
pub const UNNAMED: &str = "default";

/// The declaration in `export const x = 1`, and any other statement itself.
pub fn without_export(statement: &Stmt) -> &Stmt {
    match statement {
        Stmt::Labeled(node) if Export::of(node).is_some() => &node.body,
        _ => statement,
    }
}

pub fn is_export(statement: &Stmt) -> bool {
    statement.as_labeled().and_then(Export::of).is_some()
}

pub fn as_target(pattern: Pat) -> AssignTarget {
    let elems = vec![Some(pattern)];
    ArrayPat { span: DUMMY_SP, elems, optional: false, type_ann: None }.into()
}

pub fn target_of(node: &AssignExpr) -> &Pat {
    let holder = node.left.as_pat().and_then(AssignTargetPat::as_array);
    holder.and_then(|holder| holder.elems[0].as_ref()).expect("an assignment has a pattern")
}

pub fn takes_apart(target: &Pat) -> bool {
    target.is_array() || target.is_object()
}

pub fn target_of_mut(left: &mut AssignTarget) -> &mut Pat {
    let holder = left.as_mut_pat().and_then(AssignTargetPat::as_mut_array);
    holder.and_then(|holder| holder.elems[0].as_mut()).expect("an assignment has a pattern")
}

/// The variable or the member that an assignment or an update changes.
pub fn changed_by(change: &Expr) -> Option<&Expr> {
    match unmarked(change) {
        Expr::Assign(node) => target_of(node).as_expr().map(|target| &**target),
        node => node.as_update().map(|update| &*update.arg),
    }
}

/// The object of `super.a`.
pub fn super_object(span: Span) -> Expr {
    Expr::JSXEmpty(JSXEmptyExpr { span })
}

pub fn is_super(object: &Expr) -> bool {
    object.is_jsx_empty()
}

/// The key of `{ name }`. Written plainly, `__proto__: p` would set the prototype.
pub fn shorthand_key(name: &Ident) -> PropName {
    if name.sym != "__proto__" {
        return PropName::Ident(IdentName::new(name.sym.clone(), name.span));
    }
    PropName::Computed(ComputedPropName { span: name.span, expr: name.sym.clone().into() })
}
