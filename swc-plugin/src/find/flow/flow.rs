use std::cell::Cell;

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::*;

use super::built_ins::{use_by_built_in, use_by_namesake};
use super::namesakes::Namesakes;
use super::r#use::{
    Holder, Key, Use, Variable, all, collected, copied_into, copied_to, each_member, given_to,
    likely, member, stored, variable,
};
use crate::find::macros::MacroCall;
use crate::syntax::binding::{Bindings, Macro, Var, var_of};
use crate::syntax::canonical::{Keyword, is_super, takes_apart, target_of};
use crate::syntax::tree::{Address, Callable, Node, address};
use crate::syntax::walk::{
    Entry, Role, as_call, as_member, literal_key, loop_pattern, member_name, written_key,
};

/// The language calls these with the object as `this`, where no call is written.
pub const IMPLICIT_METHODS: [&str; 4] = ["then", "toJSON", "toString", "valueOf"];

pub struct FunctionFlow<'s> {
    /// The function that it is written in.
    pub outer: Option<Callable<'s>>,
    pub own: Use<'s>,
    pub parameters: Vec<Use<'s>>,
    /// Of the arguments past the named parameters.
    pub rest: Use<'s>,
    pub receiver: Variable<'s>,
    /// What a call of it may give.
    pub results: Vec<&'s Expr>,
}

/// Where the values of a file go.
#[derive(Default)]
pub struct Flow<'s> {
    /// For each literal, call and pattern, how its value is used.
    uses: FxHashMap<Address, Box<Use<'s>>>,
    /// For each macro, how the result of its callback is used.
    results: FxHashMap<Address, Box<Use<'s>>>,
    functions: FxHashMap<Address, Box<FunctionFlow<'s>>>,
    /// How many steps the searches in this file have taken.
    pub steps: Cell<usize>,
    pub namesakes: Namesakes<'s>,
}

impl<'s> Flow<'s> {
    pub fn of(statements: &'s [Stmt], bindings: &Bindings) -> Self {
        let (flow, variables, implicit_receiver, parent) = Default::default();
        let mut finder = Finder {
            bindings,
            flow,
            variables,
            implicit_receiver,
            parent,
            current: None,
            owner: None,
        };
        statements.iter().for_each(|statement| finder.visit(Node::Stmt(statement), Use::Escape));
        finder.flow
    }

    pub fn use_of(&self, node: Address) -> Option<&Use<'s>> {
        self.uses.get(&node).map(Box::as_ref)
    }

    /// How the result of the function of `call` is used. A macro's function is its callback.
    pub fn use_of_result(&self, call: Address) -> Option<&Use<'s>> {
        self.results.get(&call).map(Box::as_ref).or_else(|| self.use_of(call))
    }

    pub fn function(&self, node: Callable) -> &FunctionFlow<'s> {
        &self.functions[&node.address()]
    }
}

pub(super) struct Finder<'a, 'b, 's> {
    bindings: &'a Bindings<'b>,
    pub flow: Flow<'s>,
    variables: FxHashMap<Var, Variable<'s>>,
    /// The `this` of the methods that the language calls by itself, which a spread could give any object.
    implicit_receiver: Variable<'s>,
    /// How `super()` uses the list of its arguments.
    pub parent: Variable<'s>,
    current: Option<Callable<'s>>,
    /// The function whose `this` and `arguments` these are.
    owner: Option<Address>,
}

impl<'s> Finder<'_, '_, 's> {
    fn variable(&mut self, var: Var) -> Variable<'s> {
        let first = || Vec::from_iter(self.bindings[var].exposed.then_some(Use::Exposed));
        self.variables.entry(var).or_insert_with(|| variable(first())).clone()
    }

    fn owner(&mut self) -> Option<&mut FunctionFlow<'s>> {
        self.flow.functions.get_mut(&self.owner?).map(Box::as_mut)
    }

    fn use_this(&mut self, how: Use<'s>) {
        if let Some(owner) = self.owner() {
            owner.receiver.borrow_mut().push(how);
        }
    }

    /// Notes that the value of `node`, if it has one, is used as `how`.
    pub fn visit(&mut self, node: Node<'s>, how: Use<'s>) {
        match (node.variable(Role::Read), node) {
            (Some(var), _) => self.read(var, how),
            (_, Node::Expr(code)) => self.expression(code, how),
            (_, Node::Written(target)) => _ = self.written(target),
            (_, Node::Pat(pattern)) => _ = self.pattern(pattern),
            (_, Node::Function(function)) => self.function(function, how),
            (_, Node::Stmt(statement)) => self.statement(statement),
            (_, Node::Declaration(declaration)) => {
                let is_using = Keyword::of(declaration).is_using();
                for VarDeclarator { name, init, .. } in &declaration.decls {
                    let how = if is_using { Use::Change } else { self.pattern(name) };
                    init.iter().for_each(|init| self.value(init, how.clone()));
                }
            }
            _ => self.children(node, Use::Escape),
        }
    }

    pub fn value(&mut self, code: &'s Expr, how: Use<'s>) {
        self.visit(Node::Expr(code), how);
    }

    fn children(&mut self, node: Node<'s>, how: Use<'s>) {
        node.for_each_child(&mut |child| self.visit(child, how.clone()));
    }

    pub fn read(&mut self, var: Var, how: Use<'s>) {
        if self.bindings[var].name == "arguments"
            && let Some(owner) = self.owner()
        {
            owner.rest = Use::Escape;
        }
        if !matches!(how, Use::Read) {
            self.variable(var).borrow_mut().push(how);
        }
    }

    fn expression(&mut self, code: &'s Expr, how: Use<'s>) {
        if let Some(node) = as_member(code) {
            self.flow.namesakes.add_read(member_name(node), &how);
            return self.access(node, member(literal_key(node).into(), how));
        }
        if let Some((callee, args)) = as_call(code) {
            return self.call(code, callee, args, how);
        }
        let of_children = match code {
            Expr::This(_) => return self.use_this(how),
            _ if is_super(code) => return self.use_this(Use::Change),
            Expr::Array(array) => return self.array(code, array, how),
            Expr::Class(ClassExpr { ident, class }) => return self.class(ident.as_ref(), class),
            Expr::Object(object) => return self.object(code, object, how),
            Expr::Call(call) if call.callee.is_super_() => {
                self.use_this(Use::Change);
                return self.construction(None, &call.args);
            }
            Expr::New(NewExpr { callee, args, .. }) => {
                self.flow.uses.insert(address(code), how.into());
                self.value(callee, Use::Escape);
                return self.construction(Some(callee), args.as_deref().unwrap_or_default());
            }
            Expr::TaggedTpl(template) => {
                self.callee(&template.tag, &[], how);
                return template.tpl.exprs.iter().for_each(|part| self.value(part, Use::Escape));
            }
            Expr::Cond(choice) => {
                self.value(&choice.test, Use::Read);
                self.value(&choice.cons, how.clone());
                return self.value(&choice.alt, how);
            }
            Expr::Unary(UnaryExpr { op: UnaryOp::Delete, arg, .. }) => match as_member(arg) {
                Some(target) => return self.access(target, Use::Change),
                None => Use::Read,
            },
            Expr::Assign(node) => return self.assignment(node, how),
            Expr::Bin(node) if node.op.may_short_circuit() => how,
            Expr::Seq(_) | Expr::Arrow(_) | Expr::Fn(_) => how,
            Expr::Bin(BinExpr { op: BinaryOp::InstanceOf, .. }) => Use::Escape,
            Expr::Bin(_) | Expr::Unary(_) | Expr::Tpl(_) => Use::Read,
            _ => Use::Escape,
        };
        self.children(Node::Expr(code), of_children);
    }

    fn assignment(&mut self, node: &'s AssignExpr, how: Use<'s>) {
        let target = target_of(node);
        let bound = self.pattern(target);
        // `(a ??= b)` may give what `a` had.
        if let (true, Some(var)) = (node.op.may_short_circuit(), assigned_var(node)) {
            self.read(var, how.clone());
        }
        // A variable may belong to another call of this function, so what it gets also counts as lost.
        let lost = if takes_apart(target) { each_member(Use::Escape) } else { Use::Escape };
        self.value(&node.right, all([bound, how, lost]));
    }

    fn statement(&mut self, node: &'s Stmt) {
        let of_children = match node {
            Stmt::ForIn(ForInStmt { left, right, body, .. })
            | Stmt::ForOf(ForOfStmt { left, right, body, .. }) => {
                let (declaration, pattern) = loop_pattern(left);
                let bound = self.pattern(pattern);
                let is_plain = declaration.is_some_and(|it| !Keyword::of(it).is_using())
                    && !node.as_for_of().is_some_and(|it| it.is_await);
                let item = if is_plain { bound } else { all([bound, Use::Escape]) };
                self.value(right, if node.is_for_in() { Use::Read } else { each_member(item) });
                return self.statement(body);
            }
            Stmt::Return(ReturnStmt { arg: Some(result), .. }) => return self.result(result),
            Stmt::Decl(Decl::Class(ClassDecl { ident, class, declare: false })) => {
                return self.class(Some(ident), class);
            }
            Stmt::Expr(_) | Stmt::If(_) => Use::Read,
            _ => Use::Escape,
        };
        self.children(Node::Stmt(node), of_children);
    }

    fn access(&mut self, node: &'s MemberExpr, of_object: Use<'s>) {
        self.value(&node.obj, of_object);
        node.prop.as_computed().inspect(|key| self.value(&key.expr, Use::Read));
    }

    /// How a value that is bound or assigned to `node` is used.
    fn pattern(&mut self, node: &'s Pat) -> Use<'s> {
        let how = match node {
            Pat::Ident(name) => Use::All(self.variable(Var::of(name))),
            Pat::Expr(target) => self.written(target),
            Pat::Assign(default) => {
                let how = self.pattern(&default.left);
                self.value(&default.right, how.clone());
                how
            }
            Pat::Rest(rest) => self.pattern(&rest.arg),
            Pat::Array(array) => {
                let part = |(i, part): (usize, &'s Option<Pat>)| match part {
                    None => Use::Read,
                    Some(rest @ Pat::Rest(_)) => copied_to(self.pattern(rest)),
                    Some(part) => member(Key::index(i), self.pattern(part)),
                };
                all(Vec::from_iter(array.elems.iter().enumerate().map(part)))
            }
            Pat::Object(object) => {
                let part = |part: &'s ObjectPatProp| match part {
                    ObjectPatProp::KeyValue(KeyValuePatProp { key, value }) => {
                        key.as_computed().inspect(|key| self.value(&key.expr, Use::Read));
                        member(written_key(key).into(), self.pattern(value))
                    }
                    ObjectPatProp::Rest(rest) => {
                        copied_into(Holder::Other(address(node)), self.pattern(&rest.arg))
                    }
                    _ => Use::Escape,
                };
                all(Vec::from_iter(object.props.iter().map(part)))
            }
            _ => Use::Escape,
        };
        self.flow.uses.insert(address(node), how.clone().into());
        how
    }

    fn written(&mut self, target: &'s Expr) -> Use<'s> {
        match target {
            Expr::Ident(name) => return Use::All(self.variable(Var::of(name))),
            Expr::Member(node) => {
                if !self.is_own_object(&node.obj) {
                    self.flow.namesakes.assigned_keys.extend(literal_key(node));
                }
                self.access(node, Use::Write(literal_key(node).into()));
                return self.flow.namesakes.stored_in(member_name(node));
            }
            _ => self.children(Node::Expr(target), Use::Escape),
        }
        Use::Escape
    }

    /// Whether `code` is `this`, or a variable for an object that is made in its declaration.
    fn is_own_object(&self, code: &Expr) -> bool {
        let binding = self.bindings.of(code).filter(|binding| binding.is_stable());
        let definition = binding.and_then(|binding| binding.definition?.expr());
        matches!(definition.unwrap_or(code), Expr::This(_) | Expr::Object(_) | Expr::New(_))
    }

    /// `at` says how an item is used, given its index. There is none from the first spread on.
    pub fn items(
        &mut self,
        items: &'s [ExprOrSpread],
        at: impl Fn(&mut Self, Option<usize>) -> Use<'s>,
    ) {
        let mut is_shifted = false;
        for (i, ExprOrSpread { spread, expr }) in items.iter().enumerate() {
            is_shifted |= spread.is_some();
            let how = at(self, (!is_shifted).then_some(i));
            self.value(expr, if spread.is_some() { each_member(how) } else { how });
        }
    }

    fn array(&mut self, code: &Expr, node: &'s ArrayLit, how: Use<'s>) {
        let mut is_shifted = false;
        for (i, item) in node.elems.iter().enumerate() {
            let Some(ExprOrSpread { spread, expr }) = item else { continue };
            is_shifted |= spread.is_some();
            let key = if is_shifted { Key::Any } else { Key::index(i) };
            let kept = stored(key, Holder::Array, how.clone());
            self.value(expr, if spread.is_some() { each_member(kept) } else { kept });
        }
        self.flow.uses.insert(address(code), how.into());
    }

    fn object(&mut self, code: &Expr, node: &'s ObjectLit, outside: Use<'s>) {
        let uses = variable(vec![outside]);
        let how = Use::All(uses.clone());
        self.flow.uses.insert(address(code), how.clone().into());
        let of_members = if has_hidden_calls(node) { all([how, Use::Escape]) } else { how };
        for entry in Entry::all(node) {
            let Some(key) = entry.key() else {
                self.visit(entry.value(), copied_into(Holder::Literal(node), of_members.clone()));
                uses.borrow_mut().push(Use::All(self.implicit_receiver.clone()));
                continue;
            };
            key.as_computed().inspect(|key| self.value(&key.expr, Use::Read));
            let kept = stored(written_key(key).into(), Holder::Literal(node), of_members.clone());
            self.visit(entry.value(), kept);
            let (key, method) = (written_key(key), entry.value().function());
            let receiver =
                method.map(|method| Use::All(self.flow.function(method).receiver.clone()));
            if key.as_ref().map_or(method.is_some(), |key| IMPLICIT_METHODS.contains(&&**key)) {
                self.implicit_receiver.borrow_mut().push(receiver.clone().unwrap_or(Use::Escape));
            }
            uses.borrow_mut().extend(receiver);
            if let Some(method) = method {
                self.flow.namesakes.add_method(key, method);
            }
        }
    }

    fn call(&mut self, code: &'s Expr, callee: &'s Expr, args: &'s [ExprOrSpread], how: Use<'s>) {
        self.flow.uses.insert(address(code), how.clone().into());
        if let Some(call) = self.bindings.as_macro_call(code) {
            return self.macro_call(call, how);
        }
        self.callee(callee, args, how.clone());
        let built_in = use_by_built_in(self.bindings, callee, how.clone(), code);
        self.items(args, |finder, index| {
            let guess =
                |index| use_by_namesake(code, index, &how, |object| finder.use_of_name(object));
            let passed = Use::Argument { callee, call: Some(code), index };
            match (&built_in, index.and_then(guess)) {
                (Some(how), _) if index == Some(0) => how.clone(),
                (_, Some(guess)) => all([passed, likely(guess)]),
                _ => passed,
            }
        });
    }

    /// How the variable or the field that `code` names is used.
    fn use_of_name(&mut self, code: &Expr) -> Use<'s> {
        if let Some(var) = var_of(code) {
            return Use::All(self.variable(var));
        }
        let name = as_member(code).and_then(member_name);
        name.map_or(Use::Escape, |name| self.flow.namesakes.field(name))
    }

    fn callee(&mut self, code: &'s Expr, args: &'s [ExprOrSpread], result: Use<'s>) {
        let called = member(Key::Return, result.clone());
        let Some(node) = as_member(code) else { return self.value(code, called) };
        let key = Key::from(literal_key(node));
        let receiver = Use::Receiver { key: key.clone(), args, result: result.into() };
        self.access(node, all([member(key, called), receiver]));
    }

    fn macro_call(&mut self, call: MacroCall<'s>, how: Use<'s>) {
        let Some((callback, others)) = call.args.split_last().filter(|_| call.takes_callback())
        else {
            let how = match call.name {
                Macro::Const => Use::Constant(address(call.node), how.into()),
                Macro::Impl => each_member(Use::Escape),
                Macro::Inline => how,
                _ => Use::Read,
            };
            return call.args.iter().for_each(|argument| self.value(&argument.expr, how.clone()));
        };
        let callback = &*callback.expr;
        let result = match call.name {
            Macro::Fold => all([how, given_to(callback, 0)]),
            Macro::For => collected(how),
            _ => copied_to(how),
        };
        self.flow.results.insert(address(call.node), result.clone().into());
        let is_fold = call.name == Macro::Fold;
        for (i, argument) in others.iter().enumerate() {
            let is_init = is_fold && i == others.len() - 1;
            let source = || each_member(given_to(callback, is_fold.into()));
            self.value(&argument.expr, if is_init { result.clone() } else { source() });
        }
        self.value(callback, member(Key::Return, result));
    }

    fn function(&mut self, node: Callable<'s>, outside: Use<'s>) {
        let parts = node.parts();
        parts.head.into_iter().for_each(|part| self.visit(part, Use::Escape));
        let own = match node.name().map(|name| Use::All(self.variable(Var::of(name)))) {
            Some(named) if matches!(node, Callable::Declaration(_)) => all([named]),
            Some(named) => all([named, outside]),
            None => outside,
        };
        let (key, outer, owner) = (node.address(), self.current, self.owner);
        let (parameters, receiver, results) = Default::default();
        let flow = FunctionFlow { outer, own, parameters, rest: Use::Read, receiver, results };
        self.flow.functions.insert(key, flow.into());
        self.current = Some(node);
        self.owner = if node.is_arrow() { owner } else { Some(key) };
        let (mut parameters, mut rest) = (Vec::with_capacity(parts.params.len()), Use::Read);
        for parameter in parts.params {
            match parameter {
                Node::Pat(pattern @ Pat::Rest(_)) => rest = collected(self.pattern(pattern)),
                Node::Pat(pattern) => parameters.push(self.pattern(pattern)),
                Node::Declared(name) => parameters.push(Use::All(self.variable(Var::of(name)))),
                default => self.visit(default, Use::Escape),
            }
        }
        match parts.body {
            Some(Node::Expr(result)) => self.result(result),
            body => body.into_iter().for_each(|body| self.visit(body, Use::Escape)),
        }
        // `arguments` has the named ones too.
        if let Use::Escape = self.flow.function(node).rest {
            parameters = parameters.into_iter().map(|how| all([how, Use::Escape])).collect();
            rest = Use::Escape;
        }
        self.flow
            .functions
            .entry(key)
            .and_modify(|it| (it.parameters, it.rest) = (parameters, rest));
        (self.current, self.owner) = (outer, owner);
    }

    fn result(&mut self, code: &'s Expr) {
        let Some(from) = self.current.filter(|from| !from.suspends()) else {
            return self.value(code, Use::Escape);
        };
        self.flow.functions.entry(from.address()).and_modify(|flow| flow.results.push(code));
        self.value(code, Use::Returned(from));
    }
}

fn assigned_var(node: &AssignExpr) -> Option<Var> {
    match target_of(node) {
        Pat::Ident(name) => Some(Var::of(name)),
        target => target.as_expr()?.as_ident().map(Var::of),
    }
}

/// Whether code may run with the object as its `this`, where no call is written.
fn has_hidden_calls(object: &ObjectLit) -> bool {
    let is_hidden = |key: &str| key == "__proto__" || IMPLICIT_METHODS.contains(&key);
    Entry::all(object).any(|entry| match entry {
        Entry::Spread(_) => false,
        Entry::Accessor(..) => true,
        _ => entry.written_key().is_none_or(|key| is_hidden(&key)),
    })
}
