//! Records on each binding what the file does to it.

use std::mem::{replace, take};

use rustc_hash::FxHashSet;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::array_use::{record_call, record_write};
use super::ordinary::is_jsx_factory;
use super::to_expand::{Summary, to_expand};
use crate::errors::{Code, Refusal, Result};
use crate::syntax::binding::{Binding, Bindings, Kind, Macro, Var, declared_var, var_of};
use crate::syntax::canonical::{Keyword, is_export, without_export};
use crate::syntax::declarations::{
    as_variables, bound_identifiers, declared_by, hoisted_identifiers, lexical_identifiers, vars,
};
use crate::syntax::tree::{Callable, Node};
use crate::syntax::walk::Role;
use crate::syntax::walk::{as_call, as_member, is_jsx};

pub struct Usage {
    /// The indexes of the top-level statements that have to be expanded.
    pub to_expand: Vec<usize>,
    pub has_inline: bool,
}

pub fn record_usage<'s>(statements: &'s [Stmt], bindings: &mut Bindings<'s>) -> Result<Usage> {
    let top_level =
        lexical_identifiers(statements).into_iter().chain(hoisted_identifiers(statements));
    let mut recorder = Recorder {
        bindings,
        top_level: vars(top_level).collect(),
        nesting: Nesting::default(),
        parameters: Vec::new(),
        mentions: Vec::new(),
        summary: Summary::default(),
        has_jsx: false,
    };
    let summaries: Vec<_> = statements.iter().map(|node| recorder.top_level(node)).collect();
    recorder.finish(summaries.iter().any(|summary| summary.dynamic_scope.is_some()));
    let to_expand = to_expand(statements, &summaries, bindings);
    match to_expand.iter().find_map(|&i| summaries[i].dynamic_scope.clone()) {
        Some(refusal) => Err(refusal),
        None => Ok(Usage { to_expand, has_inline: summaries.iter().any(|it| it.has_inline) }),
    }
}

/// How a function runs: a macro's callback runs on the spot, and a declaration perhaps earlier.
#[derive(Clone, Copy)]
enum Timing {
    Immediate,
    Later,
    Hoisted,
}

/// The functions around a point, each counted by how many stand around its body.
#[derive(Clone, Copy, Default)]
struct Nesting {
    depth: usize,
    /// The innermost that does not run on the spot.
    deferred: usize,
    /// The innermost declaration.
    hoisted: usize,
}

struct Mention {
    var: Var,
    nesting: Nesting,
    above_declaration: bool,
    assigns: bool,
}

struct Recorder<'a, 's> {
    bindings: &'a mut Bindings<'s>,
    top_level: FxHashSet<Var>,
    nesting: Nesting,
    /// The parameters that `arguments` stands for here.
    parameters: Vec<&'s Pat>,
    mentions: Vec<Mention>,
    summary: Summary,
    has_jsx: bool,
}

impl<'s> Recorder<'_, 's> {
    fn top_level(&mut self, statement: &'s Stmt) -> Summary {
        self.visit(Node::Stmt(statement));
        take(&mut self.summary)
    }

    fn finish(self, has_dynamic_scope: bool) {
        for Mention { var, nesting, above_declaration, assigns } in self.mentions {
            let binding = &mut self.bindings[var];
            let runs_later = nesting.deferred > binding.depth;
            binding.captured |= runs_later;
            binding.assigned_later |= assigns && runs_later;
            if matches!(binding.kind, Kind::Const | Kind::Let | Kind::Parameter) {
                binding.used_early |= above_declaration && !runs_later;
                binding.maybe_used_early |= above_declaration;
                binding.maybe_used_early |=
                    binding.kind != Kind::Parameter && nesting.hoisted > binding.depth;
            }
        }
        for binding in self.bindings.all.iter_mut().filter(|_| self.has_jsx) {
            binding.exposed |= !matches!(binding.kind, Kind::Global | Kind::Parameter)
                && is_jsx_factory(&binding.name);
        }
        for var in self.top_level.into_iter().filter(|_| has_dynamic_scope) {
            match &mut self.bindings[var] {
                constant @ Binding { kind: Kind::Const, .. } => constant.exposed = true,
                variable => variable.become_property(),
            }
        }
    }

    fn visit(&mut self, node: Node<'s>) {
        match (node.reference(), node) {
            (Some((name, Role::Declare)), _) => self.declare(name, Kind::Let),
            (Some((name, role)), _) => {
                let binding = self.mention(Var::of(name), role == Role::Write);
                binding.names_tag |= matches!(node, Node::Tag(_));
            }
            (_, Node::Expr(code)) => self.expression(code),
            (_, Node::Written(target)) => {
                self.receiver(target).into_iter().for_each(|(array, it)| record_write(array, it));
                self.children(node);
            }
            (_, Node::Pat(_)) => self.pattern(node, Kind::Let),
            (_, Node::Declaration(node)) => node
                .decls
                .iter()
                .for_each(|declarator| self.declarator(declarator, Keyword::of(node))),
            (_, Node::Stmt(statement)) => self.statement(statement),
            (_, Node::Function(function @ Callable::Declaration(_))) => {
                self.function(function, Timing::Hoisted)
            }
            (_, Node::Function(function)) => self.function(function, Timing::Later),
            (_, Node::Field(_) | Node::StaticBlock(_)) => {
                self.inside(Timing::Later, &mut |inner| inner.children(node))
            }
            (_, Node::Namespace(body)) => {
                self.children(node);
                // Here `export const x` makes no variable: each `x` is compiled to a property.
                let exports = body.iter().filter(|member| is_export(member)).map(without_export);
                for (_, declarators) in exports.filter_map(as_variables) {
                    vars(declared_by(declarators))
                        .for_each(|var| self.bindings[var].become_property());
                }
            }
            _ => self.children(node),
        }
    }

    fn children(&mut self, node: Node<'s>) {
        node.for_each_child(&mut |child| self.visit(child));
    }

    fn statement(&mut self, node: &'s Stmt) {
        match node {
            Stmt::Labeled(_) if is_export(node) => {
                for var in vars([lexical_identifiers([node]), hoisted_identifiers([node])].concat())
                {
                    self.bindings[var].exposed = true;
                }
            }
            // Control can jump past a declaration, into a later case.
            Stmt::Switch(switch) => {
                for var in vars(lexical_identifiers(switch.cases.iter().flat_map(|it| &it.cons))) {
                    self.bindings[var].maybe_used_early = true;
                }
            }
            Stmt::With(with) => self.hide_scope(with.span, "with"),
            // The `B` of `namespace A.B {}`.
            Stmt::Decl(Decl::TsModule(_)) => {
                let parts = Node::Stmt(node).children().into_iter().skip(1);
                for var in parts.filter_map(|part| part.variable(Role::Declare)) {
                    self.bindings[var].become_property();
                }
            }
            _ => {}
        }
        self.children(Node::Stmt(node));
    }

    fn expression(&mut self, code: &'s Expr) {
        self.has_jsx |= is_jsx(code);
        if let Some((callee, args)) = as_call(code) {
            return self.call(code, callee, args);
        }
        if let Expr::Unary(UnaryExpr { op: UnaryOp::Delete, arg, .. }) = code {
            self.deletion(arg);
        }
        self.children(Node::Expr(code));
    }

    fn declare(&mut self, name: &Ident, kind: Kind) {
        let var = Var::of(name);
        let binding = &mut self.bindings[var];
        // In `catch (e) { var e = 1 }`, the second declaration assigns the first.
        binding.assigned |= binding.kind != Kind::Global || kind == Kind::Var;
        if binding.kind == Kind::Global || (binding.kind, kind) == (Kind::Function, Kind::Var) {
            (binding.kind, binding.depth) = (kind, self.nesting.depth);
            (binding.local, binding.declared_at) = (!self.top_level.contains(&var), name.span.lo);
        }
    }

    fn mention(&mut self, var: Var, assigns: bool) -> &mut Binding<'s> {
        let binding = &mut self.bindings[var];
        binding.used_as_value = true;
        binding.assigned |= assigns;
        self.summary.has_macro |= binding.imported.is_some();
        let above_declaration = binding.kind == Kind::Global;
        self.mentions.push(Mention { var, nesting: self.nesting, above_declaration, assigns });
        if binding.name == "arguments" {
            for parameter in vars(self.parameters.iter().copied().flat_map(bound_identifiers)) {
                self.bindings[parameter].become_property();
            }
        }
        if self.top_level.contains(&var) {
            self.summary.mentioned.insert(var);
        }
        &mut self.bindings[var]
    }

    /// Visits a pattern, which declares its names as `kind`.
    fn pattern(&mut self, node: Node<'s>, kind: Kind) {
        match node {
            Node::Declared(name) => self.declare(name, kind),
            Node::Pat(Pat::Assign(default)) => {
                self.visit(Node::Expr(&default.right));
                self.pattern(Node::Pat(&default.left), kind);
            }
            Node::Pat(pattern @ Pat::Ident(name)) => {
                self.declare(name, kind);
                self.bindings[Var::of(name)].declaration = Some(pattern);
            }
            Node::Pat(_) => node.for_each_child(&mut |child| self.pattern(child, kind)),
            _ => self.visit(node),
        }
    }

    fn declarator(
        &mut self,
        VarDeclarator { name, init, .. }: &'s VarDeclarator,
        keyword: Keyword,
    ) {
        init.iter().for_each(|init| self.visit(Node::Expr(init)));
        let kind = match keyword {
            Keyword::Var => Kind::Var,
            Keyword::Let => Kind::Let,
            _ => Kind::Const,
        };
        self.pattern(Node::Pat(name), kind);
        let Some(init) = init else { return };
        // Its compiler turns each use into a call, which gives another value whenever the state changes.
        if self.bindings.is_rune(init) {
            vars(bound_identifiers(name)).for_each(|var| self.bindings[var].become_property());
        }
        let Some(var) = declared_var(name) else { return };
        let is_constant = self.bindings.as_call_of(Macro::Const, init).is_some();
        let binding = &mut self.bindings[var];
        binding.holds_object_literal = init.is_object();
        binding.is_counter = keyword == Keyword::Let && is_constant;
        if keyword.is_lexical() {
            binding.definition = Some(Node::Expr(init));
        }
    }

    fn deletion(&mut self, target: &Expr) {
        if let Some(var) = var_of(target) {
            self.bindings[var].assigned = true;
        } else if let Some((array, member)) = self.receiver(target) {
            array.resize.get_or_insert(member.span);
        }
    }

    /// The `v` of `v.key`. `typleConst(v)` is `v` itself.
    fn receiver<'a>(&mut self, node: &'a Expr) -> Option<(&mut Binding<'s>, &'a MemberExpr)> {
        let member = as_member(node)?;
        let mut object = &*member.obj;
        while let Some(argument) = self.bindings.argument_of(Macro::Const, object) {
            object = argument;
        }
        Some((&mut self.bindings[var_of(object)?], member))
    }

    fn call(&mut self, node: &'s Expr, callee: &'s Expr, args: &'s [ExprOrSpread]) {
        let call = self.bindings.as_macro_call(node);
        if self.bindings.global(callee) == Some("eval") {
            self.hide_scope(node.span(), "eval");
        }
        self.receiver(callee).into_iter().for_each(|(array, member)| record_call(array, member));
        self.visit(Node::Expr(callee));
        for (i, ExprOrSpread { expr: argument, .. }) in args.iter().enumerate() {
            if call.is_some_and(|call| call.name == Macro::Inline) {
                self.summary.has_inline = true;
                var_of(argument).into_iter().for_each(|var| self.bindings[var].is_inlined = true);
            }
            let is_callback = call.is_some_and(|call| call.takes_callback()) && i == args.len() - 1;
            match argument.as_arrow().filter(|arrow| is_callback && !arrow.is_async) {
                Some(arrow) => self.function(Callable::Arrow(arrow), Timing::Immediate),
                None => self.visit(Node::Expr(argument)),
            }
        }
    }

    fn function(&mut self, node: Callable<'s>, timing: Timing) {
        let parts = node.parts();
        let Some(body) = parts.body else { return };
        parts.head.into_iter().for_each(|part| self.pattern(part, Kind::Function));
        if let Some(name) = node.name() {
            self.bindings[Var::of(name)].definition = Some(Node::Function(node));
        }
        let outer = (!node.is_arrow()).then(|| replace(&mut self.parameters, node.params()));
        self.inside(timing, &mut |inner| {
            parts.params.iter().for_each(|&param| inner.parameter(param));
            inner.visit(body);
        });
        if let Some(outer) = outer {
            self.parameters = outer;
        }
    }

    fn parameter(&mut self, node: Node<'s>) {
        let is_rest = matches!(node, Node::Pat(Pat::Rest(rest)) if rest.arg.is_ident());
        self.pattern(node, if is_rest { Kind::Rest } else { Kind::Parameter });
    }

    fn inside(&mut self, timing: Timing, visit: &mut dyn FnMut(&mut Self)) {
        let outer = self.nesting;
        let depth = outer.depth + 1;
        self.nesting = match timing {
            Timing::Immediate => Nesting { depth, ..outer },
            Timing::Later => Nesting { depth, deferred: depth, ..outer },
            Timing::Hoisted => Nesting { depth, deferred: depth, hoisted: depth },
        };
        visit(self);
        self.nesting = outer;
    }

    fn hide_scope(&mut self, span: Span, name: &str) {
        let refusal = || Refusal::new(Code::DynamicScope, span).with("name", name);
        self.summary.dynamic_scope.get_or_insert_with(refusal);
    }
}
