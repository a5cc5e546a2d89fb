use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use super::binding::Var;
use super::produced::{unmarked, unmarked_mut};
use super::tree::{Callable, Node, NodeMut};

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

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Declare,
    Read,
    Write,
}

impl<'a> Node<'a> {
    /// The variable that this node is, if it is one.
    #[inline(always)]
    pub fn reference(self) -> Option<(&'a Ident, Role)> {
        match self {
            Self::Expr(node) => Some((unmarked(node).as_ident()?, Role::Read)),
            Self::Written(node) => Some((unmarked(node).as_ident()?, Role::Write)),
            Self::Declared(name) => Some((name, Role::Declare)),
            Self::Tag(name) => Some((name, Role::Read)),
            _ => None,
        }
    }

    /// The variable that this node is, if it has `role`.
    pub fn variable(self, role: Role) -> Option<Var> {
        self.reference().filter(|(_, own)| *own == role).map(|(name, _)| Var::of(name))
    }

    /// The expression that this node is, without its marks.
    pub fn expr(self) -> Option<&'a Expr> {
        if let Self::Expr(node) | Self::Written(node) = self { Some(unmarked(node)) } else { None }
    }

    /// The function that this node is, or that is written in its place.
    pub fn function(self) -> Option<Callable<'a>> {
        if let Self::Function(function) = self {
            Some(function)
        } else {
            Callable::of(self.expr()?)
        }
    }

    /// Visits this node and everything below it, except below a node for which `visit` is false.
    pub fn walk(self, visit: &mut dyn FnMut(Self) -> bool) {
        if visit(self) {
            self.for_each_child(&mut |child| child.walk(visit));
        }
    }

    /// Whether this node or one below it passes `test`.
    pub fn contains(self, test: &mut dyn FnMut(Self) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |node| {
            found = found || test(node);
            !found
        });
        found
    }
}

impl NodeMut<'_> {
    /// This node for a shorter time, so that it can be used again.
    pub fn again(&mut self) -> NodeMut<'_> {
        match self {
            Self::Expr(node) => NodeMut::Expr(node),
            Self::Written(node) => NodeMut::Written(node),
            Self::Declared(node) => NodeMut::Declared(node),
            Self::Tag(node) => NodeMut::Tag(node),
            Self::Pat(node) => NodeMut::Pat(node),
            Self::Declaration(node) => NodeMut::Declaration(node),
            Self::Declarator(node) => NodeMut::Declarator(node),
            Self::Stmt(node) => NodeMut::Stmt(node),
            Self::List(node) => NodeMut::List(node),
            Self::Catch(node) => NodeMut::Catch(node),
            Self::Function(node) => NodeMut::Function(node.again()),
            Self::Class(node) => NodeMut::Class(node),
            Self::Field(node) => NodeMut::Field(node),
            Self::StaticBlock(node) => NodeMut::StaticBlock(node),
            Self::Namespace(node) => NodeMut::Namespace(node),
        }
    }

    /// The identifier that this node is, if it is one.
    pub fn name(&mut self) -> Option<&mut Ident> {
        match self {
            Self::Expr(node) | Self::Written(node) => unmarked_mut(node).as_mut_ident(),
            Self::Declared(name) | Self::Tag(name) => Some(name),
            _ => None,
        }
    }

    /// Visits this node and then everything below it, except below a node for which `visit` is false.
    pub fn walk(mut self, visit: &mut dyn FnMut(NodeMut) -> bool) {
        if visit(self.again()) {
            self.for_each_child(&mut |child| child.walk(visit));
        }
    }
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

/// The callee and the arguments of `f()` or `f?.()`.
pub fn as_call(code: &Expr) -> Option<(&Expr, &[ExprOrSpread])> {
    match unmarked(code) {
        Expr::Call(call) => Some((call.callee.as_expr()?, &call.args)),
        node => node.as_opt_chain()?.base.as_call().map(|call| (&*call.callee, &*call.args)),
    }
}

/// The arguments of any call, or of a `new`.
pub fn arguments_mut(code: &mut Expr) -> Option<&mut Vec<ExprOrSpread>> {
    match unmarked_mut(code) {
        Expr::Call(call) => Some(&mut call.args),
        Expr::New(new) => new.args.as_mut(),
        node => Some(&mut node.as_mut_opt_chain()?.base.as_mut_call()?.args),
    }
}

/// An argument or an item, unless it is spread.
pub fn plain(item: &ExprOrSpread) -> Option<&Expr> {
    item.spread.is_none().then_some(&*item.expr)
}

/// `a + b`, but not `a && b`.
pub fn as_arithmetic(code: &Expr) -> Option<&BinExpr> {
    unmarked(code).as_bin().filter(|node| !node.op.may_short_circuit())
}

fn number_key(number: &Number) -> Atom {
    // Nearly every key is a small index, which is far quicker to write as an integer.
    let index = number.value as u32;
    if f64::from(index) == number.value {
        return index.to_string().into();
    }
    ryu_js::Buffer::new().format(number.value).into()
}

fn computed_key(key: &ComputedPropName) -> Option<Atom> {
    match unmarked(&key.expr).as_lit()? {
        Lit::Str(text) => text.value.as_str().map(Atom::from),
        other => other.as_num().map(number_key),
    }
}

/// The key of `a.x`, `a["x"]` or `a[0]`, as the string that it is at run time.
pub fn literal_key(member: &MemberExpr) -> Option<Atom> {
    match &member.prop {
        MemberProp::Ident(name) => Some(name.sym.clone()),
        key => computed_key(key.as_computed()?),
    }
}

/// The same, or the `#x` of `a.#x`.
pub fn member_name(member: &MemberExpr) -> Option<Atom> {
    member.prop.as_private_name().map(private_name).or_else(|| literal_key(member))
}

pub fn private_name(key: &PrivateName) -> Atom {
    format!("#{}", key.name).into()
}

/// The key of `x: 1`, `"x": 1` or `0: 1`, in an object literal or a pattern.
pub fn written_key(key: &PropName) -> Option<Atom> {
    match key {
        PropName::Ident(name) => Some(name.sym.clone()),
        PropName::Str(text) => text.value.as_str().map(Atom::from),
        PropName::Num(number) => Some(number_key(number)),
        _ => computed_key(key.as_computed()?),
    }
}

pub fn has_key(member: &MemberExpr, key: &str) -> bool {
    literal_key(member).is_some_and(|found| found == key)
}

/// The `a.length` that `code` is.
pub fn as_length(code: &Expr) -> Option<&MemberExpr> {
    unmarked(code).as_member().filter(|member| has_key(member, "length"))
}

/// One entry of an object literal.
#[derive(Clone, Copy)]
pub enum Entry<'a> {
    Spread(&'a Expr),
    Value(&'a PropName, &'a Expr),
    Method(&'a PropName, &'a Function),
    Accessor(&'a PropName, &'a Function),
}

impl<'a> Entry<'a> {
    pub fn all(object: &'a ObjectLit) -> impl Iterator<Item = Self> + Clone {
        object.props.iter().map(Self::of)
    }

    pub fn of(node: &'a PropOrSpread) -> Self {
        match node.as_prop().map(|property| &**property) {
            Some(Prop::KeyValue(KeyValueProp { key, value })) => Self::Value(key, value),
            Some(Prop::Method(MethodProp { key, function })) => Self::Method(key, function),
            Some(
                Prop::Getter(GetterProp { key, function, .. })
                | Prop::Setter(SetterProp { key, function, .. }),
            ) => Self::Accessor(key, function),
            _ => Self::Spread(&node.as_spread().expect("an entry has a key, or is spread").expr),
        }
    }

    pub fn key(self) -> Option<&'a PropName> {
        match self {
            Self::Spread(_) => None,
            Self::Value(key, _) | Self::Method(key, _) | Self::Accessor(key, _) => Some(key),
        }
    }

    pub fn written_key(self) -> Option<Atom> {
        written_key(self.key()?)
    }

    pub fn value(self) -> Node<'a> {
        match self {
            Self::Spread(value) | Self::Value(_, value) => Node::Expr(value),
            Self::Method(_, function) | Self::Accessor(_, function) => {
                Node::Function(Callable::Method(function))
            }
        }
    }
}

/// `<Tag>` is a variable, and `<div>` is not.
pub fn names_variable(tag: &Ident) -> bool {
    !tag.sym.starts_with(|c: char| c.is_ascii_lowercase()) && !tag.sym.contains('-')
}

pub fn is_jsx(code: &Expr) -> bool {
    matches!(unmarked(code), Expr::JSXElement(_) | Expr::JSXFragment(_))
}

/// A function or a class that takes its name from the place where it stands.
pub fn is_anonymous(code: &Expr) -> bool {
    matches!(
        unmarked(code),
        Expr::Arrow(_)
            | Expr::Fn(FnExpr { ident: None, .. })
            | Expr::Class(ClassExpr { ident: None, .. })
    )
}

/// Whether `code` has an `await` or a `yield`, and so cannot stand in a function of its own.
pub fn suspends(code: &Expr) -> bool {
    let mut found = false;
    Node::Expr(code).walk(&mut |node| {
        found |= matches!(node.expr(), Some(Expr::Await(_) | Expr::Yield(_)));
        !found && !matches!(node, Node::Function(_) | Node::Field(_) | Node::StaticBlock(_))
    });
    found
}

pub fn is_loop(node: &Stmt) -> bool {
    matches!(
        node,
        Stmt::For(_) | Stmt::ForIn(_) | Stmt::ForOf(_) | Stmt::While(_) | Stmt::DoWhile(_)
    )
}

/// The variable or the pattern in the head of a `for...of` or a `for...in`, and what declares it.
pub fn loop_pattern(left: &ForHead) -> (Option<&VarDecl>, &Pat) {
    match left {
        ForHead::VarDecl(node) => (Some(node), &node.decls[0].name),
        _ => (None, left.as_pat().expect("a loop declares or assigns")),
    }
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
