use swc_core::ecma::ast::*;

use crate::expand::expansion::Expansion;
use crate::syntax::annotations::{Annotations, Pin};
use crate::syntax::binding::{Bindings, Var, var_of};
use crate::syntax::canonical::{Export, changed_by};
use crate::syntax::declarations::as_variables;
use crate::syntax::produced::{Access, access_of, unmarked};
use crate::syntax::sequence::{parts_of, purity_of_sequence};
use crate::syntax::walk::{Entry, as_call, as_member, is_type_statement};

/// Compilers and minifiers recurse over an expression, so a deeper one is cut by its temporary.
const DEEPEST: usize = 100;

/// A variable whose value might take the place of its uses.
pub struct Candidate {
    pub var: Var,
    pub count: isize,
    pub motion: Motion,
    pub is_function: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    /// It can run at any time.
    Inert,
    /// It has no effect, but any effect could change what it gives.
    Read,
    /// It must run once and in its turn, whatever else happens.
    Once,
}

/// Whether `statements` and then `value` reach all the uses of `candidate` before anything could tell that
/// its value has moved there. Any property may be a getter, and any operator may call `valueOf`.
pub fn leads_to_uses<'a>(
    x: &Expansion,
    candidate: Candidate,
    statements: impl Iterator<Item = &'a Stmt>,
    value: Option<&Expr>,
) -> bool {
    let mut tracer = Tracer {
        bindings: &x.bindings,
        annotations: &x.annotations,
        candidate,
        uses: 0,
        stopped: false,
        depth: 0,
    };
    tracer.statements(statements);
    value.inspect(|value| tracer.visit(value));
    tracer.has_all()
}

struct Tracer<'a, 's> {
    bindings: &'a Bindings<'s>,
    annotations: &'a Annotations,
    candidate: Candidate,
    uses: isize,
    stopped: bool,
    depth: usize,
}

impl Tracer<'_, '_> {
    fn has_all(&self) -> bool {
        self.uses == self.candidate.count
    }

    fn statements<'a>(&mut self, mut nodes: impl Iterator<Item = &'a Stmt>) {
        while !self.stopped
            && let Some(node) = nodes.next()
        {
            self.statement(node);
        }
    }

    fn statement(&mut self, node: &Stmt) {
        if let Some((keyword, declarators)) = as_variables(node) {
            for VarDeclarator { name, init, .. } in declarators {
                init.iter().for_each(|init| self.visit(init));
                if !name.is_ident() || !keyword.is_lexical() {
                    self.effect();
                }
            }
            return;
        }
        match node {
            _ if is_type_statement(node) => return,
            Stmt::Expr(statement) => return self.visit(&statement.expr),
            Stmt::Labeled(export) if Export::of(export) == Some(Export::Named) => {
                return self.statement(&export.body);
            }
            Stmt::Block(block) => self.statements(block.stmts.iter()),
            Stmt::Return(ReturnStmt { arg: Some(first), .. })
            | Stmt::Throw(ThrowStmt { arg: first, .. })
            | Stmt::If(IfStmt { test: first, .. }) => self.visit(first),
            _ => {}
        }
        self.stopped = true;
    }

    fn deeper(&mut self, follow: impl FnOnce(&mut Self)) {
        self.stopped |= self.depth >= DEEPEST;
        if !self.stopped {
            self.depth += 1;
            follow(self);
            self.depth -= 1;
        }
    }

    fn visit(&mut self, code: &Expr) {
        self.deeper(|tracer| tracer.follow(code));
    }

    fn follow(&mut self, code: &Expr) {
        match unmarked(code) {
            _ if var_of(code) == Some(self.candidate.var) => {
                self.uses += 1;
                self.stopped = self.has_all();
            }
            _ if self.bindings.is_primitive_literal(code) => {}
            Expr::Arrow(_) | Expr::Fn(_) | Expr::Lit(_) => {}
            Expr::Ident(_) if self.bindings.is_stable(code) => {}
            // Until `super()` has run, there is no `this`.
            Expr::Ident(_) | Expr::This(_) => self.read(),
            Expr::Seq(sequence) => sequence.exprs.iter().for_each(|part| self.visit(part)),
            Expr::Array(array) => array.elems.iter().flatten().for_each(|item| self.item(item)),
            Expr::Object(object) => {
                Entry::all(object).for_each(|entry| self.deeper(|it| it.entry(entry)))
            }
            Expr::Tpl(template) => template.exprs.iter().for_each(|part| self.converted(part)),
            Expr::Unary(UnaryExpr {
                op: UnaryOp::Bang | UnaryOp::Void | UnaryOp::TypeOf,
                arg,
                ..
            }) => self.visit(arg),
            Expr::Unary(unary) if unary.op != UnaryOp::Delete => self.converted(&unary.arg),
            Expr::Await(AwaitExpr { arg, .. }) | Expr::Yield(YieldExpr { arg: Some(arg), .. }) => {
                self.visit(arg);
                self.stopped = true;
            }
            Expr::Bin(binary) => self.binary(binary),
            Expr::Cond(choice) => self.branches(choice),
            Expr::New(new) => self.call(code, &new.callee, new.args.as_deref().unwrap_or_default()),
            Expr::Assign(assignment) => self.assignment(code, assignment),
            _ => match (as_member(code), as_call(code), parts_of(code)) {
                (Some(member), ..) => self.member(code, member),
                (_, Some((callee, args)), _) => self.call(code, callee, args),
                (.., Some((effects, value))) if purity_of_sequence(code).is_none() => {
                    self.statements(effects.iter());
                    self.visit(value);
                }
                _ => self.stopped = true,
            },
        }
    }

    /// Code that runs once cannot wait for a read, nor move to where it might be skipped.
    fn read(&mut self) {
        self.stopped |= self.candidate.motion == Motion::Once;
    }

    fn read_if(&mut self, may_skip: bool) {
        if may_skip {
            self.read();
        }
    }

    fn effect(&mut self) {
        self.stopped |= self.candidate.motion != Motion::Inert;
    }

    fn converted(&mut self, code: &Expr) {
        self.visit(code);
        if !self.bindings.is_primitive_literal(code) {
            self.effect();
        }
    }

    fn item(&mut self, ExprOrSpread { spread, expr }: &ExprOrSpread) {
        if spread.is_some() { self.deeper(|it| it.converted(expr)) } else { self.visit(expr) }
    }

    fn entry(&mut self, entry: Entry) {
        if let (Some(PropName::Computed(key)), None) = (entry.key(), entry.written_key()) {
            self.converted(&key.expr);
        }
        match entry {
            Entry::Spread(part) => self.converted(part),
            Entry::Value(_, value) => self.visit(value),
            _ => {}
        }
    }

    fn binary(&mut self, node: &BinExpr) {
        self.visit(&node.left);
        self.read_if(node.op.may_short_circuit());
        self.visit(&node.right);
        if !node.op.may_short_circuit() && !matches!(node.op, BinaryOp::EqEqEq | BinaryOp::NotEqEq)
        {
            self.effect();
        }
    }

    fn branches(&mut self, node: &CondExpr) {
        self.visit(&node.test);
        self.read();
        if self.stopped {
            return;
        }
        self.visit(&node.cons);
        let in_consequent = self.stopped;
        self.stopped = self.has_all();
        self.visit(&node.alt);
        self.stopped |= in_consequent;
    }

    fn member(&mut self, code: &Expr, node: &MemberExpr) {
        if self.bindings.member_of_global(code, "Math").is_some() {
            return;
        }
        // What is noted of such a member holds only while its object is a variable.
        if let Some(access) = access_of(code) {
            return self.read_if(access == Access::Read);
        }
        self.visit(&node.obj);
        self.read_if(unmarked(code).is_opt_chain());
        node.prop.as_computed().inspect(|key| self.visit(&key.expr));
        self.effect();
    }

    fn call(&mut self, code: &Expr, callee: &Expr, args: &[ExprOrSpread]) {
        let calls_itself = self.candidate.is_function && var_of(callee) == Some(self.candidate.var);
        self.stopped |= calls_itself || self.bindings.is_for_compiler(code);
        // A minifier drops the callee of a `__PURE__` call, and keeps only its arguments.
        self.read_if(
            var_of(callee) == Some(self.candidate.var)
                && Pin::of_call(code).is_some_and(|pin| self.annotations.is_pure(pin)),
        );
        self.visit(callee);
        self.read_if(unmarked(code).is_opt_chain());
        args.iter().for_each(|item| self.item(item));
        self.effect();
    }

    fn assignment(&mut self, code: &Expr, node: &AssignExpr) {
        match changed_by(code) {
            Some(target) if node.op != AssignOp::Assign => self.visit(target),
            target => {
                if let Some(MemberExpr { obj, prop, .. }) = target.and_then(as_member) {
                    self.visit(obj);
                    prop.as_computed().inspect(|key| self.converted(&key.expr));
                }
            }
        }
        self.read_if(node.op.may_short_circuit());
        self.visit(&node.right);
        self.effect();
    }
}
