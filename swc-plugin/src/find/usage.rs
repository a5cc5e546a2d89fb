//! Records on each binding what the file does to it.

mod visit;

use std::mem::{replace, take};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitWith;

use super::array_use::{record_call, record_write};
use crate::errors::{Code, Refusal, Result};
use crate::syntax::binding::{Binding, Bindings, Imported, Kind, Macro};
use crate::syntax::declarations::bound_identifiers;
use crate::syntax::walk::as_member;

pub struct Usage {
    pub bindings: Bindings,
    /// Every name in the file, which generated code has to avoid.
    pub names: FxHashSet<Atom>,
    /// For each top-level item, whether it has macros.
    pub with_macros: Vec<bool>,
}

pub fn record_usage(items: &[ModuleItem], macros: FxHashMap<Id, Imported>) -> Result<Usage> {
    let mut recorder = Recorder { bindings: Bindings::new(macros), ..Recorder::default() };
    let with_macros = items.iter().map(|item| recorder.top_level(item)).collect::<Result<_>>()?;
    recorder.finish();
    Ok(Usage { bindings: recorder.bindings, names: recorder.names, with_macros })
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
    id: Id,
    nesting: Nesting,
    above_declaration: bool,
}

#[derive(Default)]
struct Recorder {
    bindings: Bindings,
    names: FxHashSet<Atom>,
    nesting: Nesting,
    in_block: bool,
    in_namespace: bool,
    /// The parameters that `arguments` stands for here.
    parameters: Vec<Ident>,
    mentions: Vec<Mention>,
    saw_macro: bool,
    dynamic_scope: Option<Refusal>,
    file_has_dynamic_scope: bool,
}

impl Recorder {
    fn top_level(&mut self, item: &ModuleItem) -> Result<bool> {
        item.visit_with(self);
        match (take(&mut self.saw_macro), self.dynamic_scope.take()) {
            (true, Some(refusal)) => Err(refusal),
            (saw_macro, _) => Ok(saw_macro),
        }
    }

    fn finish(&mut self) {
        for Mention { id, nesting, above_declaration } in take(&mut self.mentions) {
            let binding = self.bindings.all.entry(id).or_default();
            let runs_later = nesting.deferred > binding.depth;
            binding.captured |= runs_later;
            if matches!(binding.kind, Kind::Const | Kind::Let | Kind::Parameter) {
                binding.used_early |= above_declaration && !runs_later;
                binding.maybe_used_early |= above_declaration;
                binding.maybe_used_early |=
                    binding.kind != Kind::Parameter && nesting.hoisted > binding.depth;
            }
            if self.file_has_dynamic_scope && !binding.local {
                binding.escapes = true;
                binding.assigned |= binding.kind != Kind::Const;
            }
        }
    }

    fn declare(&mut self, name: &Ident, kind: Kind) {
        self.names.insert(name.sym.clone());
        let depth = self.nesting.depth;
        let local = depth > 0 || self.in_namespace || (self.in_block && kind != Kind::Var);
        let binding = self.bindings.entry(name);
        binding.assigned |= binding.kind != Kind::Global || kind == Kind::Var;
        if binding.kind == Kind::Global || (binding.kind, kind) == (Kind::Function, Kind::Var) {
            (binding.kind, binding.depth, binding.local) = (kind, depth, local);
            binding.declared_at = name.span.lo;
        }
    }

    fn declare_property(&mut self, name: &Ident) {
        let binding = self.bindings.entry(name);
        (binding.kind, binding.local) = (Kind::Let, true);
        binding.become_property();
    }

    fn mention(&mut self, name: &Ident) -> &mut Binding {
        self.names.insert(name.sym.clone());
        self.saw_macro |= self.bindings.imported(name).is_some();
        let above_declaration = self.bindings.get(name).kind == Kind::Global;
        self.mentions.push(Mention { id: name.to_id(), nesting: self.nesting, above_declaration });
        if name.sym == "arguments" {
            for parameter in &self.parameters {
                self.bindings.entry(parameter).become_property();
            }
        }
        self.bindings.entry(name)
    }

    /// Visits an expression whose value is only looked into, so that an array does not escape.
    fn inspect(&mut self, node: &Expr) {
        if let Expr::Ident(name) = node {
            self.mention(name);
        } else if let Some((_, args)) = self.bindings.as_call_of(Macro::Const, node) {
            self.saw_macro = true;
            args.iter().for_each(|argument| self.inspect(&argument.expr));
        } else {
            node.visit_with(self);
        }
    }

    /// Visits a pattern that declares its names as `kind`, or without one assigns them.
    fn pattern(&mut self, node: &Pat, kind: Option<Kind>) {
        match node {
            Pat::Ident(name) => self.bind(name, kind),
            Pat::Array(array) => {
                array.elems.iter().flatten().for_each(|item| self.pattern(item, kind))
            }
            Pat::Object(object) => object.props.iter().for_each(|entry| self.entry(entry, kind)),
            Pat::Rest(rest) => self.pattern(&rest.arg, kind),
            Pat::Assign(default) => {
                default.right.visit_with(self);
                self.pattern(&default.left, kind);
            }
            Pat::Expr(target) => self.write(target),
            _ => {}
        }
    }

    fn entry(&mut self, node: &ObjectPatProp, kind: Option<Kind>) {
        if let ObjectPatProp::KeyValue(entry) = node {
            entry.key.visit_with(self);
            self.pattern(&entry.value, kind);
        } else if let ObjectPatProp::Assign(entry) = node {
            entry.value.visit_with(self);
            self.bind(&entry.key, kind);
        } else if let ObjectPatProp::Rest(rest) = node {
            self.pattern(&rest.arg, kind);
        }
    }

    fn bind(&mut self, name: &Ident, kind: Option<Kind>) {
        match kind {
            Some(kind) => self.declare(name, kind),
            None => self.mention(name).assigned = true,
        }
    }

    fn write(&mut self, target: &Expr) {
        if let Expr::Ident(name) = target {
            return self.bind(name, None);
        }
        if let Some((array, member)) = self.receiver(target) {
            record_write(array, member);
        }
        target.visit_with(self);
    }

    fn declarators(&mut self, declarators: &[VarDeclarator], kind: Kind) {
        for VarDeclarator { name, init, .. } in declarators {
            match init {
                Some(init) if name.is_array() => self.inspect(init),
                _ => init.visit_with(self),
            }
            self.pattern(name, Some(kind));
            if let (Pat::Ident(name), Some(init)) = (name, init) {
                self.bindings.entry(name).holds_object_literal = init.is_object();
            }
        }
    }

    fn deletion(&mut self, target: &Expr) {
        if let Expr::Ident(name) = target {
            self.bindings.entry(name).assigned = true;
        } else if let Some((array, member)) = self.receiver(target) {
            array.resize.get_or_insert(member.span);
        }
    }

    /// The `v` of `v.key`. `typleConst(v)` is `v` itself.
    fn receiver<'a>(&mut self, node: &'a Expr) -> Option<(&mut Binding, &'a MemberExpr)> {
        let member = as_member(node)?;
        let mut object = &*member.obj;
        while let Some((_, [argument, ..])) = self.bindings.as_call_of(Macro::Const, object) {
            object = &argument.expr;
        }
        Some((self.bindings.entry(object.as_ident()?), member))
    }

    fn call(&mut self, span: Span, callee: &Expr, args: &[ExprOrSpread]) {
        if self.bindings.is_global(callee, "eval") {
            self.hide_scope(span, "eval");
        }
        if let Some((array, member)) = self.receiver(callee) {
            record_call(array, member, args);
        }
        callee.visit_with(self);
        let called = self.bindings.macro_named_by(callee);
        for (i, argument) in args.iter().enumerate() {
            let is_callback = matches!(called, Some(Macro::For | Macro::FlatMap | Macro::Fold))
                && i == args.len() - 1;
            match (&*argument.expr, called) {
                (Expr::Arrow(arrow), _) if is_callback && !arrow.is_async => {
                    self.arrow(arrow, Timing::Immediate)
                }
                (_, None | Some(Macro::Const)) => argument.visit_with(self),
                (_, Some(Macro::Fold)) if i > 0 => argument.visit_with(self),
                (source, _) => self.inspect(source),
            }
        }
    }

    fn arrow(&mut self, node: &ArrowExpr, timing: Timing) {
        self.inside(timing, |inner| {
            node.params.iter().for_each(|param| inner.parameter(param));
            node.body.visit_with(inner);
        });
    }

    fn function(&mut self, node: &Function, timing: Timing) {
        node.decorators.visit_with(self);
        node.params.iter().for_each(|param| param.decorators.visit_with(self));
        let params: Vec<_> = node.params.iter().map(|param| &param.pat).collect();
        self.callable(&params, node.body.as_ref(), timing);
    }

    fn callable(&mut self, params: &[&Pat], body: Option<&FunctionBody>, timing: Timing) {
        let Some(body) = body else { return };
        let own = params.iter().flat_map(|param| bound_identifiers(param)).cloned().collect();
        let outer = replace(&mut self.parameters, own);
        self.inside(timing, |inner| {
            params.iter().for_each(|param| inner.parameter(param));
            body.visit_with(inner);
        });
        self.parameters = outer;
    }

    fn parameter(&mut self, node: &Pat) {
        let is_rest = node.as_rest().is_some_and(|rest| rest.arg.is_ident());
        self.pattern(node, Some(if is_rest { Kind::Rest } else { Kind::Parameter }));
    }

    fn inside(&mut self, timing: Timing, visit: impl FnOnce(&mut Self)) {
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

    fn block(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = replace(&mut self.in_block, true);
        visit(self);
        self.in_block = outer;
    }

    fn hide_scope(&mut self, span: Span, name: &str) {
        self.dynamic_scope
            .get_or_insert_with(|| Refusal::new(Code::DynamicScope, span).with("name", name));
        self.file_has_dynamic_scope = true;
    }
}
