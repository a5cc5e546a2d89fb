//! One walk over the syntax tree, for every stage. It has the few kinds of node that the engine tells
//! apart, in the order of their evaluation, and leaves out types. A visitor of SWC's own for each stage
//! would take more room in the Wasm than the stage does.

use std::ptr;

use swc_core::ecma::ast::*;

use super::produced::{unmarked, unmarked_mut};
use super::sequence::{parts_of, parts_of_mut};
use super::walk::{is_type_declaration, names_variable};

/// Tells one node from another, for as long as neither moves.
pub type Address = *const ();

pub fn address<T>(node: &T) -> Address {
    ptr::from_ref(node).cast()
}

/// Writes the same walk for shared and for mutable references.
macro_rules! tree {
    ($(#[$derive:meta])? $Node:ident, $Callable:ident, $Parts:ident, $unmarked:ident,
     $parts_of:ident $(, $mut:tt)?) => {
        $(#[$derive])?
        pub enum $Node<'a> {
            /// With its marks.
            Expr(&'a $($mut)? Expr),
            /// A variable or a member that is assigned.
            Written(&'a $($mut)? Expr),
            Declared(&'a $($mut)? Ident),
            /// A variable that a JSX tag names.
            Tag(&'a $($mut)? Ident),
            Pat(&'a $($mut)? Pat),
            Declaration(&'a $($mut)? VarDecl),
            Declarator(&'a $($mut)? VarDeclarator),
            Stmt(&'a $($mut)? Stmt),
            List(&'a $($mut)? Vec<Stmt>),
            Catch(&'a $($mut)? CatchClause),
            Function($Callable<'a>),
            Class(&'a $($mut)? Class),
            /// The value of a class field.
            Field(&'a $($mut)? Expr),
            StaticBlock(&'a $($mut)? Vec<Stmt>),
            Namespace(&'a $($mut)? Vec<Stmt>),
        }

        /// A function of any kind.
        $(#[$derive])?
        pub enum $Callable<'a> {
            Arrow(&'a $($mut)? ArrowExpr),
            Expression(&'a $($mut)? FnExpr),
            Declaration(&'a $($mut)? FnDecl),
            Method(&'a $($mut)? Function),
            Constructor(&'a $($mut)? Constructor),
        }

        #[derive(Default)]
        pub struct $Parts<'a> {
            /// Its name and its decorators, which belong to the code around it.
            pub head: Vec<$Node<'a>>,
            pub params: Vec<$Node<'a>>,
            /// A `List` or an `Expr`. An overload has none.
            pub body: Option<$Node<'a>>,
        }

        impl<'a> $Callable<'a> {
            pub fn parts(self) -> $Parts<'a> {
                let mut parts = $Parts::default();
                let function = match self {
                    Self::Arrow(ArrowExpr { params, body, .. }) => return parts.arrow(params, body),
                    Self::Constructor(node) => return parts.constructor(node),
                    Self::Method(function) => function,
                    Self::Declaration(FnDecl { ident, function, .. })
                    | Self::Expression(FnExpr { ident: Some(ident), function }) => {
                        parts.head.push($Node::Declared(ident));
                        function
                    }
                    Self::Expression(FnExpr { function, .. }) => function,
                };
                let Function { decorators, params, body, .. } = function;
                parts.decorators(decorators);
                for param in params {
                    parts.param(param);
                }
                parts.block(body)
            }
        }

        impl<'a> $Parts<'a> {
            fn arrow(
                mut self,
                params: &'a $($mut)? [Pat],
                body: &'a $($mut)? ArrowFunctionBody,
            ) -> Self {
                for param in params {
                    self.params.push($Node::Pat(param));
                }
                if let ArrowFunctionBody::Expr(result) = body {
                    self.body = Some($Node::Expr(result));
                } else if let ArrowFunctionBody::FunctionBody(FunctionBody { stmts, .. }) = body {
                    self.body = Some($Node::List(stmts));
                }
                self
            }

            fn constructor(mut self, node: &'a $($mut)? Constructor) -> Self {
                let Constructor { params, body, .. } = node;
                for param in params {
                    if let ParamOrTsParamProp::Param(param) = param {
                        self.param(param);
                    } else if let ParamOrTsParamProp::TsParamProp(property) = param {
                        self.property(property);
                    }
                }
                self.block(body)
            }

            fn param(&mut self, Param { decorators, pat, .. }: &'a $($mut)? Param) {
                self.decorators(decorators);
                self.params.push($Node::Pat(pat));
            }

            fn property(&mut self, node: &'a $($mut)? TsParamProp) {
                let TsParamProp { decorators, param, .. } = node;
                self.decorators(decorators);
                if let TsParamPropParam::Ident(BindingIdent { id, .. }) = param {
                    self.params.push($Node::Declared(id));
                } else if let TsParamPropParam::Assign(AssignPat { left, right, .. }) = param {
                    self.params.extend([$Node::Pat(left), $Node::Expr(right)]);
                }
            }

            fn decorators(&mut self, decorators: &'a $($mut)? [Decorator]) {
                $Node::decorators(decorators, &mut |node| self.head.push(node));
            }

            fn block(mut self, body: &'a $($mut)? Option<FunctionBody>) -> Self {
                if let Some(FunctionBody { stmts, .. }) = body {
                    self.body = Some($Node::List(stmts));
                }
                self
            }
        }

        impl<'a> $Node<'a> {
            pub fn children(self) -> Vec<Self> {
                let mut children = Vec::new();
                self.for_each_child(&mut |child| children.push(child));
                children
            }

            pub fn for_each_child(self, visit: &mut dyn FnMut(Self)) {
                match self {
                    Self::Expr(node) | Self::Written(node) => Self::expression(node, visit),
                    Self::Declared(_) | Self::Tag(_) => {}
                    Self::Pat(node) => Self::pattern(node, visit),
                    Self::Declaration(VarDecl { decls, .. }) => {
                        for declarator in decls {
                            visit(Self::Declarator(declarator));
                        }
                    }
                    Self::Declarator(VarDeclarator { name, init, .. }) => {
                        visit(Self::Pat(name));
                        Self::optional(init, visit);
                    }
                    Self::Stmt(node) => Self::statement(node, visit),
                    Self::List(list) => {
                        for statement in list {
                            visit(Self::Stmt(statement));
                        }
                    }
                    Self::Catch(CatchClause { param, body: BlockStmt { stmts, .. }, .. }) => {
                        if let Some(param) = param {
                            visit(Self::Pat(param));
                        }
                        visit(Self::List(stmts));
                    }
                    Self::Function(function) => {
                        let $Parts { head, params, body } = function.parts();
                        head.into_iter().chain(params).chain(body).for_each(visit);
                    }
                    Self::Class(Class { decorators, super_class, body, .. }) => {
                        Self::decorators(decorators, visit);
                        Self::optional(super_class, visit);
                        for member in body {
                            Self::class_member(member, visit);
                        }
                    }
                    Self::Field(value) => visit(Self::Expr(value)),
                    Self::StaticBlock(list) | Self::Namespace(list) => visit(Self::List(list)),
                }
            }

            fn expression(node: &'a $($mut)? Expr, visit: &mut dyn FnMut(Self)) {
                match $unmarked(node) {
                    Expr::Array(ArrayLit { elems, .. }) => {
                        for item in elems {
                            if let Some(ExprOrSpread { expr, .. }) = item {
                                visit(Self::Expr(expr));
                            }
                        }
                    }
                    Expr::Arrow(node) => visit(Self::Function($Callable::Arrow(node))),
                    Expr::Assign(AssignExpr { left, right, .. }) => {
                        if let AssignTarget::Pat(AssignTargetPat::Array(holder)) = left {
                            Self::elements(holder, visit);
                        }
                        visit(Self::Expr(right));
                    }
                    Expr::Await(AwaitExpr { arg, .. }) | Expr::Unary(UnaryExpr { arg, .. }) => {
                        visit(Self::Expr(arg))
                    }
                    Expr::Bin(BinExpr { left, right, .. }) => {
                        visit(Self::Expr(left));
                        visit(Self::Expr(right));
                    }
                    Expr::Call(CallExpr { callee, args, .. }) => {
                        if let Callee::Expr(callee) = callee {
                            visit(Self::Expr(callee));
                        }
                        Self::arguments(args, visit);
                    }
                    Expr::Class(ClassExpr { ident, class }) => {
                        if let Some(name) = ident {
                            visit(Self::Declared(name));
                        }
                        visit(Self::Class(class));
                    }
                    Expr::Cond(CondExpr { test, cons, alt, .. }) => {
                        visit(Self::Expr(test));
                        visit(Self::Expr(cons));
                        visit(Self::Expr(alt));
                    }
                    Expr::Fn(node) => visit(Self::Function($Callable::Expression(node))),
                    Expr::JSXElement(node) => Self::element(node, visit),
                    Expr::JSXFragment(JSXFragment { children, .. }) => Self::jsx(children, visit),
                    Expr::Member(node) => Self::member(node, visit),
                    Expr::New(NewExpr { callee, args, .. }) => {
                        visit(Self::Expr(callee));
                        if let Some(args) = args {
                            Self::arguments(args, visit);
                        }
                    }
                    Expr::Object(ObjectLit { props, .. }) => {
                        for entry in props {
                            Self::entry(entry, visit);
                        }
                    }
                    Expr::OptChain(OptChainExpr { base, .. }) => {
                        let base = &$($mut)? **base;
                        if let OptChainBase::Member(node) = base {
                            Self::member(node, visit);
                        } else if let OptChainBase::Call(OptCall { callee, args, .. }) = base {
                            visit(Self::Expr(callee));
                            Self::arguments(args, visit);
                        }
                    }
                    Expr::Seq(SeqExpr { exprs, .. }) | Expr::Tpl(Tpl { exprs, .. }) => {
                        for part in exprs {
                            visit(Self::Expr(part));
                        }
                    }
                    Expr::TaggedTpl(TaggedTpl { tag, tpl, .. }) => {
                        visit(Self::Expr(tag));
                        for part in &$($mut)? tpl.exprs {
                            visit(Self::Expr(part));
                        }
                    }
                    Expr::Update(UpdateExpr { arg, .. }) => visit(Self::Written(arg)),
                    Expr::Yield(YieldExpr { arg, .. }) => Self::optional(arg, visit),
                    other => {
                        if let Some((effects, value)) = $parts_of(other) {
                            visit(Self::List(effects));
                            visit(Self::Expr(value));
                        }
                    }
                }
            }

            fn optional(node: &'a $($mut)? Option<Box<Expr>>, visit: &mut dyn FnMut(Self)) {
                if let Some(node) = node {
                    visit(Self::Expr(node));
                }
            }

            fn arguments(args: &'a $($mut)? [ExprOrSpread], visit: &mut dyn FnMut(Self)) {
                for ExprOrSpread { expr, .. } in args {
                    visit(Self::Expr(expr));
                }
            }

            fn member(node: &'a $($mut)? MemberExpr, visit: &mut dyn FnMut(Self)) {
                let MemberExpr { obj, prop, .. } = node;
                visit(Self::Expr(obj));
                if let MemberProp::Computed(ComputedPropName { expr, .. }) = prop {
                    visit(Self::Expr(expr));
                }
            }

            fn key(node: &'a $($mut)? PropName, visit: &mut dyn FnMut(Self)) {
                if let PropName::Computed(ComputedPropName { expr, .. }) = node {
                    visit(Self::Expr(expr));
                }
            }

            pub fn entry(node: &'a $($mut)? PropOrSpread, visit: &mut dyn FnMut(Self)) {
                if let PropOrSpread::Spread(SpreadElement { expr, .. }) = node {
                    return visit(Self::Expr(expr));
                }
                let PropOrSpread::Prop(property) = node else { return };
                match &$($mut)? **property {
                    Prop::KeyValue(KeyValueProp { key, value }) => {
                        Self::key(key, visit);
                        visit(Self::Expr(value));
                    }
                    Prop::Method(MethodProp { key, function })
                    | Prop::Getter(GetterProp { key, function, .. })
                    | Prop::Setter(SetterProp { key, function, .. }) => {
                        Self::key(key, visit);
                        visit(Self::Function($Callable::Method(function)));
                    }
                    _ => {}
                }
            }

            fn pattern(node: &'a $($mut)? Pat, visit: &mut dyn FnMut(Self)) {
                match node {
                    Pat::Ident(BindingIdent { id, .. }) => visit(Self::Declared(id)),
                    Pat::Expr(target) => visit(Self::Written(target)),
                    Pat::Array(node) => Self::elements(node, visit),
                    Pat::Rest(RestPat { arg, .. }) => visit(Self::Pat(arg)),
                    Pat::Assign(AssignPat { left, right, .. }) => {
                        visit(Self::Pat(left));
                        visit(Self::Expr(right));
                    }
                    Pat::Object(ObjectPat { props, .. }) => {
                        for part in props {
                            match part {
                                ObjectPatProp::KeyValue(KeyValuePatProp { key, value }) => {
                                    Self::key(key, visit);
                                    visit(Self::Pat(value));
                                }
                                ObjectPatProp::Rest(RestPat { arg, .. }) => visit(Self::Pat(arg)),
                                _ => {}
                            }
                        }
                    }
                    _ => {}
                }
            }

            fn elements(node: &'a $($mut)? ArrayPat, visit: &mut dyn FnMut(Self)) {
                for part in &$($mut)? node.elems {
                    if let Some(part) = part {
                        visit(Self::Pat(part));
                    }
                }
            }

            fn statement(node: &'a $($mut)? Stmt, visit: &mut dyn FnMut(Self)) {
                match node {
                    Stmt::Block(BlockStmt { stmts, .. }) => visit(Self::List(stmts)),
                    Stmt::Decl(node) => Self::declaration(node, visit),
                    Stmt::DoWhile(DoWhileStmt { body, test, .. }) => {
                        visit(Self::Stmt(body));
                        visit(Self::Expr(test));
                    }
                    Stmt::Expr(ExprStmt { expr, .. }) | Stmt::Throw(ThrowStmt { arg: expr, .. }) => {
                        visit(Self::Expr(expr))
                    }
                    Stmt::For(ForStmt { init, test, update, body, .. }) => {
                        match init {
                            Some(VarDeclOrExpr::VarDecl(init)) => visit(Self::Declaration(init)),
                            Some(VarDeclOrExpr::Expr(init)) => visit(Self::Expr(init)),
                            _ => {}
                        }
                        Self::optional(test, visit);
                        Self::optional(update, visit);
                        visit(Self::Stmt(body));
                    }
                    Stmt::ForIn(ForInStmt { left, right, body, .. })
                    | Stmt::ForOf(ForOfStmt { left, right, body, .. }) => {
                        match left {
                            ForHead::VarDecl(left) => visit(Self::Declaration(left)),
                            ForHead::Pat(left) => visit(Self::Pat(left)),
                            _ => {}
                        }
                        visit(Self::Expr(right));
                        visit(Self::Stmt(body));
                    }
                    Stmt::If(IfStmt { test, cons, alt, .. }) => {
                        visit(Self::Expr(test));
                        visit(Self::Stmt(cons));
                        if let Some(alt) = alt {
                            visit(Self::Stmt(alt));
                        }
                    }
                    Stmt::Labeled(LabeledStmt { body, .. }) => visit(Self::Stmt(body)),
                    Stmt::Return(ReturnStmt { arg, .. }) => Self::optional(arg, visit),
                    Stmt::Switch(SwitchStmt { discriminant, cases, .. }) => {
                        visit(Self::Expr(discriminant));
                        for SwitchCase { test, cons, .. } in cases {
                            Self::optional(test, visit);
                            visit(Self::List(cons));
                        }
                    }
                    Stmt::Try(node) => {
                        let TryStmt { block, handler, finalizer, .. } = &$($mut)? **node;
                        visit(Self::List(&$($mut)? block.stmts));
                        if let Some(handler) = handler {
                            visit(Self::Catch(handler));
                        }
                        if let Some(BlockStmt { stmts, .. }) = finalizer {
                            visit(Self::List(stmts));
                        }
                    }
                    Stmt::While(WhileStmt { test: first, body, .. })
                    | Stmt::With(WithStmt { obj: first, body, .. }) => {
                        visit(Self::Expr(first));
                        visit(Self::Stmt(body));
                    }
                    _ => {}
                }
            }

            fn declaration(node: &'a $($mut)? Decl, visit: &mut dyn FnMut(Self)) {
                match node {
                    _ if is_type_declaration(node) => {}
                    Decl::Var(node) => visit(Self::Declaration(node)),
                    Decl::Fn(node) => visit(Self::Function($Callable::Declaration(node))),
                    Decl::Class(ClassDecl { ident, class, .. }) => {
                        visit(Self::Declared(ident));
                        visit(Self::Class(class));
                    }
                    Decl::TsEnum(node) => {
                        let TsEnumDecl { id, members, .. } = &$($mut)? **node;
                        visit(Self::Declared(id));
                        for TsEnumMember { init, .. } in members {
                            Self::optional(init, visit);
                        }
                    }
                    Decl::TsModule(node) => {
                        if let TsModuleDecl { id: TsModuleName::Ident(id), body: Some(body), .. } =
                            &$($mut)? **node
                        {
                            Self::namespace(id, body, visit);
                        }
                    }
                    _ => {}
                }
            }

            fn namespace(
                name: &'a $($mut)? Ident,
                body: &'a $($mut)? TsNamespaceBody,
                visit: &mut dyn FnMut(Self),
            ) {
                visit(Self::Declared(name));
                if let TsNamespaceBody::TsNamespaceDecl(TsNamespaceDecl { id, body, .. }) = body {
                    Self::namespace(id, body, visit);
                } else if let TsNamespaceBody::TsModuleBlock(TsModuleBlock { body, .. }) = body
                    && let [ModuleItem::Stmt(Stmt::Block(block))] = &$($mut)? body[..]
                {
                    visit(Self::Namespace(&$($mut)? block.stmts));
                }
            }

            fn decorators(nodes: &'a $($mut)? [Decorator], visit: &mut dyn FnMut(Self)) {
                for Decorator { expr, .. } in nodes {
                    visit(Self::Expr(expr));
                }
            }

            fn class_member(node: &'a $($mut)? ClassMember, visit: &mut dyn FnMut(Self)) {
                let value = match node {
                    ClassMember::Constructor(node) => {
                        return visit(Self::Function($Callable::Constructor(node)));
                    }
                    ClassMember::Method(ClassMethod { key, function, .. }) => {
                        Self::key(key, visit);
                        return visit(Self::Function($Callable::Method(function)));
                    }
                    ClassMember::PrivateMethod(PrivateMethod { function, .. }) => {
                        return visit(Self::Function($Callable::Method(function)));
                    }
                    ClassMember::StaticBlock(StaticBlock { body, .. }) => {
                        return visit(Self::StaticBlock(&$($mut)? body.stmts));
                    }
                    ClassMember::ClassProp(ClassProp { decorators, key, value, .. })
                    | ClassMember::AutoAccessor(AutoAccessor {
                        decorators,
                        key: Key::Public(key),
                        value,
                        ..
                    }) => {
                        Self::decorators(decorators, visit);
                        Self::key(key, visit);
                        value
                    }
                    ClassMember::PrivateProp(PrivateProp { decorators, value, .. })
                    | ClassMember::AutoAccessor(AutoAccessor { decorators, value, .. }) => {
                        Self::decorators(decorators, visit);
                        value
                    }
                    _ => return,
                };
                if let Some(value) = value {
                    visit(Self::Field(value));
                }
            }

            fn element(node: &'a $($mut)? JSXElement, visit: &mut dyn FnMut(Self)) {
                let JSXElement { opening, children, closing, .. } = node;
                let JSXOpeningElement { name, attrs, .. } = opening;
                Self::tag(name, visit);
                for attribute in attrs {
                    match attribute {
                        JSXAttrOrSpread::SpreadElement(SpreadElement { expr, .. }) => {
                            visit(Self::Expr(expr))
                        }
                        JSXAttrOrSpread::JSXAttr(JSXAttr { value: Some(value), .. }) => {
                            Self::attribute(value, visit)
                        }
                        _ => {}
                    }
                }
                Self::jsx(children, visit);
                if let Some(JSXClosingElement { name, .. }) = closing {
                    Self::tag(name, visit);
                }
            }

            fn attribute(node: &'a $($mut)? JSXAttrValue, visit: &mut dyn FnMut(Self)) {
                match node {
                    JSXAttrValue::JSXExprContainer(node) => Self::container(node, visit),
                    JSXAttrValue::JSXElement(node) => Self::element(node, visit),
                    JSXAttrValue::JSXFragment(node) => Self::jsx(&$($mut)? node.children, visit),
                    _ => {}
                }
            }

            fn jsx(children: &'a $($mut)? [JSXElementChild], visit: &mut dyn FnMut(Self)) {
                for child in children {
                    match child {
                        JSXElementChild::JSXExprContainer(node) => Self::container(node, visit),
                        JSXElementChild::JSXElement(node) => Self::element(node, visit),
                        JSXElementChild::JSXFragment(JSXFragment { children, .. }) => {
                            Self::jsx(children, visit)
                        }
                        JSXElementChild::JSXSpreadChild(JSXSpreadChild { expr, .. }) => {
                            visit(Self::Expr(expr))
                        }
                        _ => {}
                    }
                }
            }

            fn container(node: &'a $($mut)? JSXExprContainer, visit: &mut dyn FnMut(Self)) {
                if let JSXExprContainer { expr: JSXExpr::Expr(value), .. } = node {
                    visit(Self::Expr(value));
                }
            }

            fn tag(node: &'a $($mut)? JSXElementName, visit: &mut dyn FnMut(Self)) {
                let mut object = match node {
                    JSXElementName::Ident(name) if names_variable(name) => {
                        return visit(Self::Tag(name));
                    }
                    JSXElementName::JSXMemberExpr(JSXMemberExpr { obj, .. }) => obj,
                    _ => return,
                };
                while let JSXObject::JSXMemberExpr(inner) = object {
                    object = &$($mut)? inner.obj;
                }
                if let JSXObject::Ident(name) = object {
                    visit(Self::Tag(name));
                }
            }
        }
    };
}

tree!(
    #[derive(Clone, Copy)]
    Node,
    Callable,
    Parts,
    unmarked,
    parts_of
);
tree!(NodeMut, CallableMut, PartsMut, unmarked_mut, parts_of_mut, mut);
