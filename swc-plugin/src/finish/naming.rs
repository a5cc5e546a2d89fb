//! Expansion tells variables apart by their bindings. This spells them so that the next tool does too.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use crate::expand::expansion::Expansion;
use crate::syntax::binding::{Kind, Var, declared_var, var_of};
use crate::syntax::build as b;
use crate::syntax::canonical::target_of_mut;
use crate::syntax::declarations::{
    as_function, bound_identifiers, declared_by, directives, distinct, hoisted_identifiers,
    lexical_identifiers, own_declaration, vars,
};
use crate::syntax::produced::{unmarked, unmarked_mut};
use crate::syntax::tree::{Callable, Node, NodeMut};
use crate::syntax::walk::{Role, is_anonymous, written_key};

/// Names the temporaries in `statements`, and renames each variable that hides one which code under it uses.
pub fn name_variables(x: &mut Expansion, statements: &mut [Stmt]) {
    let mut namer = Namer { x, visible: FxHashMap::default(), suspends: false };
    statements.iter().for_each(|statement| namer.visit(Node::Stmt(statement)));
    statements.iter_mut().for_each(|statement| x.respell(NodeMut::Stmt(statement)));
}

struct Namer<'a, 's> {
    x: &'a mut Expansion<'s>,
    /// The local variables of each name that are in scope, outermost first.
    visible: FxHashMap<Atom, Vec<Var>>,
    /// The function being visited is async or a generator.
    suspends: bool,
}

impl Namer<'_, '_> {
    fn visit(&mut self, node: Node) {
        if let Some((name, _)) = node.reference() {
            return self.reveal(Var::of(name));
        }
        let declared = match node {
            Node::Function(function) => return self.function(function),
            Node::Stmt(Stmt::Switch(switch)) => return self.switch(switch),
            Node::StaticBlock(body) | Node::Namespace(body) => return self.body(body, &[]),
            Node::List(statements) => lexical_identifiers(statements),
            Node::Stmt(statement) if !statement.is_decl() => {
                let head = own_declaration(statement).filter(|head| head.kind != VarDeclKind::Var);
                head.map(|head| declared_by(&head.decls)).unwrap_or_default()
            }
            Node::Catch(clause) => clause.param.iter().flat_map(bound_identifiers).collect(),
            _ => Vec::from_iter(node.expr().and_then(|code| code.as_class()?.ident.as_ref())),
        };
        self.block(vars(declared).collect(), &mut |namer| {
            node.for_each_child(&mut |child| namer.visit(child))
        });
    }

    /// The next tool may make a `var` of what a copy declares here. Babel then merges a generator's functions
    /// of one name, and tsc hides the globals that it has not heard of.
    fn block(&mut self, declared: Vec<Var>, visit: &mut dyn FnMut(&mut Self)) {
        for &var in &declared {
            let binding = &mut self.x.bindings[var];
            binding.needs_name |= binding.is_removable
                && ((self.suspends && binding.kind == Kind::Function)
                    || self.x.names.uses_global(binding.spelling()));
        }
        self.scope(declared, &[], visit);
    }

    fn switch(&mut self, node: &SwitchStmt) {
        self.visit(Node::Expr(&node.discriminant));
        let declared = lexical_identifiers(node.cases.iter().flat_map(|case| &case.cons));
        self.block(vars(declared).collect(), &mut |namer| {
            for SwitchCase { test, cons, .. } in &node.cases {
                test.iter()
                    .map(|test| Node::Expr(test))
                    .chain(cons.iter().map(Node::Stmt))
                    .for_each(|it| namer.visit(it));
            }
        });
    }

    /// The parameters do not see what the body declares, but the two cannot share a name.
    fn function(&mut self, node: Callable) {
        let parts = node.parts();
        let own = node.name().filter(|_| matches!(node, Callable::Expression(_)));
        let properties = parts.params.iter().filter_map(|param| param.variable(Role::Declare));
        let parameters: Vec<_> =
            vars(node.params().into_iter().flat_map(bound_identifiers)).chain(properties).collect();
        let suspends = replace(&mut self.suspends, node.suspends());
        self.scope(vars(own).collect(), &[], &mut |namer| {
            parts.head.iter().for_each(|&part| namer.visit(part));
            namer.scope(parameters.clone(), &[], &mut |namer| {
                parts.params.iter().for_each(|&param| namer.visit(param));
                match parts.body {
                    Some(Node::List(body)) => namer.body(body, &parameters),
                    result => result.into_iter().for_each(|result| namer.visit(result)),
                }
            });
        });
        self.suspends = suspends;
    }

    fn body(&mut self, statements: &[Stmt], rivals: &[Var]) {
        // In `catch (e) { var e; }` the name is the parameter's.
        let hoisted = vars(hoisted_identifiers(statements))
            .filter(|&var| self.x.bindings[var].kind == Kind::Var);
        let declared = hoisted.chain(vars(lexical_identifiers(statements))).collect();
        self.scope(declared, rivals, &mut |namer| {
            statements.iter().for_each(|it| namer.visit(Node::Stmt(it)))
        });
    }

    fn scope(&mut self, declared: Vec<Var>, rivals: &[Var], visit: &mut dyn FnMut(&mut Self)) {
        if declared.is_empty() {
            return visit(self);
        }
        let mut taken: FxHashMap<_, _> =
            rivals.iter().map(|&var| (self.spelling(var), var)).collect();
        let mut names = Vec::new();
        for var in distinct(declared) {
            if self.x.bindings[var].needs_name {
                continue;
            }
            if taken.get(&self.spelling(var)).is_some_and(|&other| other != var) {
                self.rename(var);
            }
            taken.insert(self.spelling(var), var);
            self.visible.entry(self.spelling(var)).or_default().push(var);
            names.push(self.spelling(var));
        }
        visit(self);
        names.into_iter().for_each(|name| _ = self.visible.entry(name).or_default().pop());
    }

    /// Names `var` if it needs that, and renames the variables that stand between a use of it and its declaration.
    fn reveal(&mut self, var: Var) {
        if self.x.bindings[var].needs_name {
            self.rename(var);
        }
        let name = self.spelling(var);
        let stack = self.visible.get(&name).into_iter().flatten().rev();
        for hider in Vec::from_iter(stack.copied().take_while(|&other| other != var)) {
            if self.spelling(hider) == name {
                self.rename(hider);
            }
        }
    }

    fn spelling(&self, var: Var) -> Atom {
        self.x.bindings[var].spelling().clone()
    }

    fn rename(&mut self, var: Var) {
        let binding = &mut self.x.bindings[var];
        (binding.new_name, binding.needs_name) =
            (Some(self.x.names.fresh(binding.spelling())), false);
    }
}

impl Expansion<'_> {
    /// The name that `var` had, if it has another now.
    fn former_name(&self, var: Var) -> Option<Atom> {
        self.bindings[var].new_name.as_ref().map(|_| self.bindings[var].name.clone())
    }

    /// Writes the new names. A function or a class keeps the `name` that its old one gave it.
    fn respell(&mut self, mut node: NodeMut) {
        if let Some(name) = node.name() {
            name.sym = self.bindings[Var::of(name)].spelling().clone();
            return;
        }
        if let Some((target, value)) = naming_pair(node.again())
            && is_anonymous(value)
            && let Some(given) = declared_var(target)
                .or_else(|| var_of(target.as_expr()?))
                .and_then(|var| self.former_name(var))
        {
            self.knowledge.keep_name(value, &given);
        }
        if let NodeMut::List(statements) = &mut node {
            self.keep_names(statements);
        }
        if let Some((own, class)) = named_class(node.again())
            && has_static_code(class)
            && !has_own_name(class)
            && let Some(name) = self.former_name(own)
        {
            let stmts = vec![b::statement(self.named(b::variable(own), &name))];
            let body = BlockStmt { stmts, ..BlockStmt::default() };
            class.body.insert(0, StaticBlock { span: DUMMY_SP, body }.into());
        }
        node.again().for_each_child(&mut |child| self.respell(child));
        if let NodeMut::Expr(code) = node
            && let Expr::Fn(FnExpr { ident: Some(own), .. })
            | Expr::Class(ClassExpr { ident: Some(own), .. }) = unmarked(code)
            && unmarked(code).as_class().is_none_or(|it| is_named_afterwards(&it.class))
            && let Some(name) = self.former_name(Var::of(own))
        {
            *code = self.named(take(code), &name);
        }
    }

    /// A function is there from the start of its block, and a class from its declaration on.
    fn keep_names(&self, statements: &mut Vec<Stmt>) {
        let keeping = |name: &Ident| {
            let former = self.former_name(Var::of(name))?;
            Some(b::statement(self.named(b::variable(Var::of(name)), &former)))
        };
        let of_functions: Vec<_> =
            statements.iter().filter_map(|it| keeping(&as_function(it)?.ident)).collect();
        for i in (0..statements.len()).rev() {
            if let Some(of_class) = statements[i].as_decl().and_then(|it| {
                keeping(&it.as_class().filter(|it| is_named_afterwards(&it.class))?.ident)
            }) {
                statements.insert(i + 1, of_class);
            }
        }
        let start = directives(&*statements).count();
        statements.splice(start..start, of_functions);
    }

    fn named(&self, value: Expr, name: &str) -> Expr {
        let descriptor = b::object([("value".into(), b::string(name))]);
        b::call(
            b::property(self.names.built_in("Object"), "defineProperty"),
            [value, b::string("name"), descriptor],
        )
    }
}

fn named_class(node: NodeMut<'_>) -> Option<(Var, &mut Class)> {
    match node {
        NodeMut::Stmt(Stmt::Decl(Decl::Class(node))) => {
            Some((Var::of(&node.ident), &mut node.class))
        }
        NodeMut::Expr(code) => {
            let node = unmarked_mut(code).as_mut_class()?;
            Some((Var::of(node.ident.as_ref()?), &mut node.class))
        }
        _ => None,
    }
}

/// The static code of a class could see its name, so there that comes first.
fn is_named_afterwards(class: &Class) -> bool {
    !has_own_name(class) && !has_static_code(class)
}

fn has_static_code(class: &Class) -> bool {
    class.body.iter().any(|member| {
        matches!(
            member,
            ClassMember::StaticBlock(_)
                | ClassMember::ClassProp(ClassProp { is_static: true, value: Some(_), .. })
                | ClassMember::PrivateProp(PrivateProp { is_static: true, value: Some(_), .. })
                | ClassMember::AutoAccessor(AutoAccessor { is_static: true, value: Some(_), .. })
        )
    })
}

fn has_own_name(class: &Class) -> bool {
    class.body.iter().any(|member| match member {
        ClassMember::Method(ClassMethod { is_static: true, key, .. })
        | ClassMember::ClassProp(ClassProp { is_static: true, key, .. })
        | ClassMember::AutoAccessor(AutoAccessor {
            is_static: true, key: Key::Public(key), ..
        }) => written_key(key).is_some_and(|key| key == "name"),
        _ => false,
    })
}

/// The pattern that `node` binds, and the value that it may name.
pub fn naming_pair(node: NodeMut<'_>) -> Option<(&Pat, &mut Expr)> {
    match node {
        NodeMut::Declarator(VarDeclarator { name, init, .. }) => Some((name, init.as_mut()?)),
        NodeMut::Pat(Pat::Assign(AssignPat { left, right, .. })) => Some((left, right)),
        NodeMut::Expr(code) => {
            let AssignExpr { left, right, .. } = unmarked_mut(code).as_mut_assign()?;
            Some((target_of_mut(left), right))
        }
        _ => None,
    }
}
