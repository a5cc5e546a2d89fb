use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use super::produced::unmarked;

/// The methods that keep a `Visit` out of types, which `runPluginFirst` leaves in the tree.
macro_rules! skip_types {
    () => {
        fn visit_ts_type(&mut self, _: &TsType) {}
        fn visit_ts_type_param_decl(&mut self, _: &TsTypeParamDecl) {}
        fn visit_ts_expr_with_type_args(&mut self, _: &TsExprWithTypeArgs) {}
        fn visit_ts_index_signature(&mut self, _: &TsIndexSignature) {}
        fn visit_ts_interface_decl(&mut self, _: &TsInterfaceDecl) {}
    };
}

/// The same for a `VisitMut`.
macro_rules! skip_types_mut {
    () => {
        fn visit_mut_ts_type(&mut self, _: &mut TsType) {}
        fn visit_mut_ts_type_param_decl(&mut self, _: &mut TsTypeParamDecl) {}
        fn visit_mut_ts_expr_with_type_args(&mut self, _: &mut TsExprWithTypeArgs) {}
        fn visit_mut_ts_index_signature(&mut self, _: &mut TsIndexSignature) {}
        fn visit_mut_ts_interface_decl(&mut self, _: &mut TsInterfaceDecl) {}
    };
}

/// Whether `declaration` is gone once types are stripped.
pub fn is_type_declaration(declaration: &Decl) -> bool {
    match declaration {
        Decl::TsInterface(_) | Decl::TsTypeAlias(_) => true,
        Decl::Class(class) => class.declare,
        Decl::Fn(function) => function.function.body.is_none(),
        Decl::Var(variables) => variables.declare,
        Decl::TsEnum(enumeration) => enumeration.declare,
        Decl::TsModule(module) => module.declare,
        _ => false,
    }
}

pub fn is_type_statement(statement: &Stmt) -> bool {
    statement.as_decl().is_some_and(is_type_declaration)
}

pub fn as_variable(node: &Expr) -> Option<&Ident> {
    unmarked(node).as_ident()
}

/// `a.b` or `a?.b`.
pub fn as_member(node: &Expr) -> Option<&MemberExpr> {
    match unmarked(node) {
        Expr::Member(member) => Some(member),
        Expr::OptChain(chain) => chain.base.as_member(),
        _ => None,
    }
}

pub fn callee_of(call: &CallExpr) -> Option<&Expr> {
    call.callee.as_expr().map(|callee| unmarked(callee))
}

/// The key of `a.x`, `a["x"]` or `a[0]`, as the string that it is at run time.
pub fn literal_key(member: &MemberExpr) -> Option<Atom> {
    if let MemberProp::Ident(name) = &member.prop {
        return Some(name.sym.clone());
    }
    match unmarked(&member.prop.as_computed()?.expr).as_lit()? {
        Lit::Str(text) => text.value.as_str().map(Atom::from),
        Lit::Num(number) => Some(ryu_js::Buffer::new().format(number.value).into()),
        _ => None,
    }
}

pub fn has_key(member: &MemberExpr, key: &str) -> bool {
    literal_key(member).is_some_and(|found| found == key)
}

pub fn is_index(key: &str) -> bool {
    !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_digit())
}

/// The variable in `<Tag>` or `<tags.a>`.
pub fn variable_of_tag(name: &JSXElementName) -> Option<&Ident> {
    if let JSXElementName::Ident(name) = name {
        let is_element =
            name.sym.starts_with(|c: char| c.is_ascii_lowercase()) || name.sym.contains('-');
        return (!is_element).then_some(name);
    }
    let JSXElementName::JSXMemberExpr(member) = name else { return None };
    let mut object = &member.obj;
    while let JSXObject::JSXMemberExpr(inner) = object {
        object = &inner.obj;
    }
    object.as_ident()
}

/// Writes the same function for shared and for mutable references.
macro_rules! substatements {
    ($name:ident, $iter:ident $(, $mut:tt)?) => {
        /// The statements directly inside `statement`. None of them is in another function.
        pub fn $name(statement: &$($mut)? Stmt) -> Vec<&$($mut)? Stmt> {
            match statement {
                Stmt::Block(block) => block.stmts.$iter().collect(),
                Stmt::If(IfStmt { cons, alt, .. }) => {
                    [cons].into_iter().chain(alt).map(|branch| &$($mut)? **branch).collect()
                }
                Stmt::Switch(node) => node.cases.$iter().flat_map(|case| case.cons.$iter()).collect(),
                Stmt::Try(node) => {
                    let TryStmt { block, handler, finalizer, .. } = &$($mut)? **node;
                    let handler = handler.$iter().map(|CatchClause { body, .. }| body);
                    let blocks = [block].into_iter().chain(handler).chain(finalizer);
                    blocks.flat_map(|block| block.stmts.$iter()).collect()
                }
                Stmt::Labeled(LabeledStmt { body, .. })
                | Stmt::With(WithStmt { body, .. })
                | Stmt::While(WhileStmt { body, .. })
                | Stmt::DoWhile(DoWhileStmt { body, .. })
                | Stmt::For(ForStmt { body, .. })
                | Stmt::ForIn(ForInStmt { body, .. })
                | Stmt::ForOf(ForOfStmt { body, .. }) => vec![body],
                _ => Vec::new(),
            }
        }
    };
}

substatements!(substatements, iter);
substatements!(substatements_mut, iter_mut, mut);

/// The pattern that an assignment's target is, so that one walk serves every kind of target.
pub fn target_pattern(target: AssignTarget) -> Pat {
    match target {
        AssignTarget::Simple(SimpleAssignTarget::Ident(name)) => Pat::Ident(name),
        AssignTarget::Simple(simple) => Pat::Expr(simple.into()),
        other => other.pat().map(Pat::from).unwrap_or_default(),
    }
}
