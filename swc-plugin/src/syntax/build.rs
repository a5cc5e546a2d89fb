//! Builders for the few kinds of node that expansion makes.

use swc_core::atoms::Atom;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::binding::Var;
use super::canonical::{Keyword, as_target};
use super::produced::{produced, span_of, unmarked_mut};
use super::tree::NodeMut;

/// It has no text until `finish` spells it.
pub fn name(var: Var) -> Ident {
    Ident::new(Atom::default(), DUMMY_SP, var.context())
}

pub fn variable(var: Var) -> Expr {
    Expr::Ident(name(var))
}

/// The pattern that declares `var`.
pub fn pattern(var: Var) -> Pat {
    name(var).into()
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
    if !is_plain_name(name) {
        return element(object, string(name));
    }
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

pub fn object(entries: impl IntoIterator<Item = (Atom, Expr)>) -> Expr {
    let entry = |(text, value): (Atom, Expr)| {
        // Written plainly, this key would set the prototype.
        let key = if text == "__proto__" { computed(string(&text)).into() } else { key(&text) };
        Prop::KeyValue(KeyValueProp { key, value: value.into() }).into()
    };
    object_of(entries.into_iter().map(entry).collect())
}

pub fn object_of(props: Vec<PropOrSpread>) -> Expr {
    Expr::Object(ObjectLit { span: DUMMY_SP, props })
}

pub fn key(text: &str) -> PropName {
    if is_plain_name(text) { PropName::Ident(text.into()) } else { PropName::Str(text.into()) }
}

pub fn method(key: PropName, params: Vec<Pat>, body: Vec<Stmt>) -> PropOrSpread {
    Prop::Method(MethodProp { key, function: function(params, body) }).into()
}

pub fn spread_entry(argument: Expr) -> PropOrSpread {
    SpreadElement { dot3_token: DUMMY_SP, expr: argument.into() }.into()
}

pub fn spread(argument: Expr) -> ExprOrSpread {
    ExprOrSpread { spread: Some(DUMMY_SP), expr: Box::new(argument) }
}

pub fn unary(op: UnaryOp, argument: Expr) -> Expr {
    Expr::Unary(UnaryExpr { span: DUMMY_SP, op, arg: Box::new(argument) })
}

pub fn nothing() -> Expr {
    unary(UnaryOp::Void, number(0.0))
}

pub fn binary(left: Expr, op: BinaryOp, right: Expr) -> Expr {
    Expr::Bin(BinExpr { span: DUMMY_SP, op, left: Box::new(left), right: Box::new(right) })
}

pub fn or(left: Expr, right: Expr) -> Expr {
    binary(left, BinaryOp::LogicalOr, right)
}

pub fn and(left: Expr, right: Expr) -> Expr {
    binary(left, BinaryOp::LogicalAnd, right)
}

pub fn not(argument: Expr) -> Expr {
    unary(UnaryOp::Bang, argument)
}

pub fn conditional(test: Expr, cons: Expr, alt: Expr) -> Expr {
    Expr::Cond(CondExpr { span: DUMMY_SP, test: test.into(), cons: cons.into(), alt: alt.into() })
}

pub fn commas(expressions: Vec<Expr>) -> Expr {
    Expr::Seq(SeqExpr { span: DUMMY_SP, exprs: expressions.into_iter().map(Box::new).collect() })
}

pub fn assign(target: Pat, right: Expr) -> Expr {
    let (left, right) = (as_target(target), right.into());
    Expr::Assign(AssignExpr { span: DUMMY_SP, op: AssignOp::Assign, left, right })
}

pub fn store(var: Var, value: Expr) -> Stmt {
    statement(assign(Pat::Expr(variable(var).into()), value))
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

pub fn rest(var: Var) -> Pat {
    Pat::Rest(RestPat {
        span: DUMMY_SP,
        dot3_token: DUMMY_SP,
        arg: pattern(var).into(),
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

pub fn function_declaration(var: Var, params: &[Var], body: Vec<Stmt>) -> FnDecl {
    let function = function(params.iter().copied().map(pattern).collect(), body);
    FnDecl { ident: name(var), declare: false, function }
}

/// `(() => { statements })()`.
pub fn called_at_once(statements: Vec<Stmt>) -> Expr {
    call(arrow(Vec::new(), block_body(statements)), NO_ARGUMENTS)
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
    Stmt::Expr(ExprStmt { span: span_of(&expression), expr: Box::new(expression) })
}

/// A statement of which only the effects matter. `finish::tidy` drops the parts that have none.
pub fn discard(expression: Expr) -> Stmt {
    statement(produced(expression))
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

pub fn for_of(var: Var, right: Expr, body: Stmt) -> Stmt {
    let left = declaration(Keyword::Const, pattern(var), None).into();
    Stmt::ForOf(ForOfStmt { left, right: right.into(), body: body.into(), ..ForOfStmt::default() })
}

pub fn declarator(name: Pat, init: Option<Expr>) -> VarDeclarator {
    VarDeclarator { span: DUMMY_SP, name, init: init.map(Box::new), definite: false }
}

pub fn declaration(keyword: Keyword, name: Pat, init: Option<Expr>) -> Box<VarDecl> {
    keyword.declare(DUMMY_SP, vec![declarator(name, init)])
}

pub fn declare(keyword: Keyword, name: Pat, init: Expr) -> Stmt {
    declaration(keyword, name, Some(init)).into()
}

pub fn define(keyword: Keyword, var: Var, init: Expr) -> Stmt {
    declare(keyword, pattern(var), init)
}

/// `let a;`
pub fn reserve(var: Var) -> Stmt {
    declaration(Keyword::Let, pattern(var), None).into()
}

/// Gives a generated node the position of the source that it stands for.
pub fn at(mut code: Expr, span: Span) -> Expr {
    let node = unmarked_mut(&mut code);
    if node.span().is_dummy() {
        node.set_span(span);
    }
    code
}

/// Gives all of `code`, which is small and has no statements, the position `span`.
pub fn all_at(mut code: Expr, span: Span) -> Expr {
    NodeMut::Expr(&mut code).walk(&mut |node| {
        if let NodeMut::Expr(part) | NodeMut::Written(part) = node {
            unmarked_mut(part).set_span(span);
        }
        true
    });
    code
}
