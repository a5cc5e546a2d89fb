//! Builders for the few kinds of node that expansion makes.

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

pub fn variable(name: &Ident) -> Expr {
    Expr::Ident(name.clone())
}

pub fn number(value: f64) -> Expr {
    Expr::Lit(Lit::Num(value.into()))
}

pub fn string(text: &str) -> Expr {
    Expr::Lit(Lit::Str(text.into()))
}

/// Only ASCII, so that the two engines need not agree on a version of Unicode.
pub fn is_plain_name(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit()) && text.chars().all(is_name_part)
}

pub fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}

pub fn property(object: Expr, name: &str) -> Expr {
    member(object, MemberProp::Ident(name.into()))
}

pub fn element(object: Expr, index: Expr) -> Expr {
    member(object, MemberProp::Computed(computed(index)))
}

fn member(object: Expr, prop: MemberProp) -> Expr {
    Expr::Member(MemberExpr { span: DUMMY_SP, obj: Box::new(object), prop })
}

pub fn computed(key: Expr) -> ComputedPropName {
    ComputedPropName { span: DUMMY_SP, expr: Box::new(key) }
}

pub fn call(callee: Expr, args: impl IntoIterator<Item = impl Into<ExprOrSpread>>) -> Expr {
    let args = args.into_iter().map(Into::into).collect();
    Expr::Call(CallExpr { callee: Callee::Expr(Box::new(callee)), args, ..CallExpr::default() })
}

pub const NO_ARGUMENTS: [Expr; 0] = [];

pub fn array(items: impl IntoIterator<Item = impl Into<ExprOrSpread>>) -> Expr {
    let elems = items.into_iter().map(|item| Some(item.into())).collect();
    Expr::Array(ArrayLit { span: DUMMY_SP, elems })
}

pub fn spread(argument: Expr) -> ExprOrSpread {
    ExprOrSpread { spread: Some(DUMMY_SP), expr: Box::new(argument) }
}

pub fn unary(op: UnaryOp, argument: Expr) -> Expr {
    Expr::Unary(UnaryExpr { span: DUMMY_SP, op, arg: Box::new(argument) })
}

pub fn void_zero() -> Expr {
    unary(UnaryOp::Void, number(0.0))
}

pub fn binary(left: Expr, op: BinaryOp, right: Expr) -> Expr {
    Expr::Bin(BinExpr { span: DUMMY_SP, op, left: Box::new(left), right: Box::new(right) })
}

pub fn assign(left: AssignTarget, right: Expr) -> Expr {
    Expr::Assign(AssignExpr { span: DUMMY_SP, op: AssignOp::Assign, left, right: Box::new(right) })
}

/// A template literal. `texts` has one item more than `expressions`.
pub fn template(texts: &[&str], expressions: Vec<Expr>) -> Expr {
    let quasis = texts.iter().enumerate().map(|(i, &text)| TplElement {
        span: DUMMY_SP,
        tail: i == expressions.len(),
        cooked: Some(text.into()),
        raw: text.into(),
    });
    let quasis = quasis.collect();
    Expr::Tpl(Tpl {
        span: DUMMY_SP,
        quasis,
        exprs: expressions.into_iter().map(Box::new).collect(),
    })
}

pub fn rest(name: &Ident) -> Pat {
    Pat::Rest(RestPat {
        span: DUMMY_SP,
        dot3_token: DUMMY_SP,
        arg: name.clone().into(),
        type_ann: None,
    })
}

pub fn arrow(params: Vec<Pat>, body: ArrowFunctionBody) -> Expr {
    Expr::Arrow(ArrowExpr { params, body: Box::new(body), ..ArrowExpr::default() })
}

pub fn expression_body(result: Expr) -> ArrowFunctionBody {
    ArrowFunctionBody::Expr(Box::new(result))
}

pub fn block_body(stmts: Vec<Stmt>) -> ArrowFunctionBody {
    ArrowFunctionBody::FunctionBody(FunctionBody { span: DUMMY_SP, stmts })
}

pub fn function(params: Vec<Pat>, stmts: Vec<Stmt>) -> Box<Function> {
    let params = params.into_iter().map(Param::from).collect();
    Box::new(Function {
        params,
        body: Some(FunctionBody { span: DUMMY_SP, stmts }),
        ..Function::default()
    })
}

pub fn function_declaration(name: &Ident, params: &[Ident], body: Vec<Stmt>) -> Stmt {
    let function = function(params.iter().cloned().map(Pat::from).collect(), body);
    Stmt::Decl(Decl::Fn(FnDecl { ident: name.clone(), declare: false, function }))
}

pub fn block(stmts: Vec<Stmt>) -> Stmt {
    Stmt::Block(BlockStmt { stmts, ..BlockStmt::default() })
}

/// `statements` where the grammar allows only one.
pub fn single(mut statements: Vec<Stmt>) -> Stmt {
    match statements.as_slice() {
        [only] if !only.is_decl() => statements.remove(0),
        _ => block(statements),
    }
}

pub fn statement(expression: Expr) -> Stmt {
    Stmt::Expr(ExprStmt { span: expression.span(), expr: Box::new(expression) })
}

pub fn returns(argument: Expr) -> Stmt {
    Stmt::Return(ReturnStmt { span: DUMMY_SP, arg: Some(Box::new(argument)) })
}

pub fn if_then(test: Expr, consequent: Stmt) -> Stmt {
    Stmt::If(IfStmt { span: DUMMY_SP, test: Box::new(test), cons: Box::new(consequent), alt: None })
}

pub fn break_to(label: Option<Ident>) -> Stmt {
    Stmt::Break(BreakStmt { span: DUMMY_SP, label })
}

pub fn labelled(label: Ident, body: Stmt) -> Stmt {
    Stmt::Labeled(LabeledStmt { span: DUMMY_SP, label, body: Box::new(body) })
}

pub fn declaration(
    kind: VarDeclKind,
    declarators: impl IntoIterator<Item = (Pat, Option<Expr>)>,
) -> Box<VarDecl> {
    let declarator = |(name, init): (Pat, Option<Expr>)| VarDeclarator {
        span: DUMMY_SP,
        name,
        init: init.map(Box::new),
        definite: false,
    };
    Box::new(VarDecl {
        kind,
        decls: declarators.into_iter().map(declarator).collect(),
        ..VarDecl::default()
    })
}

pub fn declare(kind: VarDeclKind, name: &Ident, init: Expr) -> Stmt {
    declaration(kind, [(name.clone().into(), Some(init))]).into()
}

/// `let a, b;`, or nothing for no names.
pub fn declare_all(kind: VarDeclKind, names: Vec<Ident>) -> Option<Stmt> {
    let declarators = names.into_iter().map(|name| (name.into(), None));
    Some(declaration(kind, declarators)).filter(|node| !node.decls.is_empty()).map(Stmt::from)
}

/// Gives a generated node the position of the source that it stands for.
pub fn at(mut node: Expr, span: Span) -> Expr {
    let inner = node.unwrap_parens_mut();
    if inner.span().is_dummy() {
        inner.set_span(span);
    }
    node
}
