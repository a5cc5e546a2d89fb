use std::mem::replace;

use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::arguments::{Argument, Motion};
use super::expansion::Expansion;
use crate::known::{evaluate::as_math_member, knowledge::fact_of};
use crate::syntax::produced::unmarked;
use crate::syntax::walk::{as_variable, is_index, literal_key, variable_of_tag};

pub type Parameter = (Ident, Argument);

/// How an expression uses one parameter.
#[derive(Clone, Default)]
pub struct Use {
    pub count: usize,
    /// It needs a variable of its own: a closure or a JSX tag uses it.
    pub needs_variable: bool,
    /// Some use comes after code that could have an effect.
    pub after_effect: bool,
    /// Its first use always runs, and before anything that an effect could change.
    pub leads: bool,
    /// How many expressions stand around its last use.
    pub depth: usize,
}

impl Expansion {
    /// Follows `expression` in the order of its evaluation. Any property may be a getter, and any
    /// operator may call `valueOf`, so both count as effects.
    pub fn trace_uses(&mut self, expression: &Expr, parameters: &[Parameter]) -> Vec<Use> {
        let uses = vec![Use::default(); parameters.len()];
        let mut tracer = Tracer { x: self, parameters, uses, at: Point::default() };
        tracer.visit_expr(expression);
        tracer.uses
    }
}

#[derive(Default)]
struct Point {
    had_effect: bool,
    had_read: bool,
    conditional: bool,
    in_closure: bool,
    depth: usize,
}

struct Tracer<'a> {
    x: &'a mut Expansion,
    parameters: &'a [Parameter],
    uses: Vec<Use>,
    at: Point,
}

impl Tracer<'_> {
    fn follow(&mut self, node: &Expr) {
        match node {
            Expr::Ident(name) => self.variable(name),
            Expr::Lit(_) => {}
            // Until `super()` has run, there is none.
            Expr::This(_) => self.at.had_read = true,
            Expr::Seq(sequence) => sequence.exprs.visit_with(self),
            Expr::Array(array) => array.elems.visit_with(self),
            Expr::Object(object) => object.props.iter().for_each(|entry| self.property(entry)),
            Expr::Tpl(template) => template.exprs.iter().for_each(|part| self.converted(part)),
            Expr::Unary(UnaryExpr {
                op: UnaryOp::Bang | UnaryOp::Void | UnaryOp::TypeOf,
                arg,
                ..
            }) => self.visit_expr(arg),
            Expr::Unary(unary) if unary.op != UnaryOp::Delete => self.converted(&unary.arg),
            Expr::Bin(binary) => {
                let is_logical = binary.op.may_short_circuit();
                self.visit_expr(&binary.left);
                self.maybe(is_logical, |inner| inner.visit_expr(&binary.right));
                self.at.had_effect |=
                    !is_logical && !matches!(binary.op, BinaryOp::EqEqEq | BinaryOp::NotEqEq);
            }
            Expr::Cond(choice) => self.branches(choice),
            Expr::Member(member)
                if member.prop.is_ident() && as_math_member(&self.x.bindings, node).is_some() => {}
            Expr::Member(member) => self.member(member, false),
            Expr::Call(CallExpr { callee: Callee::Expr(callee), args, .. }) => {
                self.call(callee, args, false)
            }
            Expr::New(new) => {
                self.call(&new.callee, new.args.as_deref().unwrap_or_default(), false)
            }
            Expr::OptChain(chain) => {
                chain.base.as_member().inspect(|member| self.member(member, true));
                chain.base.as_call().inspect(|call| self.call(&call.callee, &call.args, true));
            }
            Expr::Assign(assignment) => self.assignment(assignment),
            _ => self.opaque(node, matches!(node, Expr::Arrow(_) | Expr::Fn(_) | Expr::Class(_))),
        }
    }

    fn variable(&mut self, name: &Ident) {
        let binding = self.x.bindings.get(name);
        let at = &mut self.at;
        let Some(i) = self.parameters.iter().position(|(own, _)| own.to_id() == name.to_id())
        else {
            at.had_read |= !binding.is_stable();
            return;
        };
        let found = &mut self.uses[i];
        found.leads |= found.count == 0 && !at.had_effect && !at.had_read && !at.conditional;
        found.count += 1;
        found.needs_variable |= at.in_closure || binding.names_tag;
        found.after_effect |= at.had_effect;
        found.depth = at.depth;
        at.had_read |= self.parameters[i].1.kind != Motion::Stable;
    }

    /// Code that is not followed: what it uses may be used at any time.
    fn opaque(&mut self, node: &impl VisitWith<Self>, is_closure: bool) {
        let outer = self.at.in_closure;
        self.at.had_effect = true;
        self.at.in_closure |= is_closure;
        node.visit_children_with(self);
        self.at.in_closure = outer;
    }

    fn converted(&mut self, node: &Expr) {
        self.visit_expr(node);
        self.at.had_effect |= !matches!(unmarked(node), Expr::Lit(Lit::Num(_) | Lit::Str(_)));
    }

    fn property(&mut self, entry: &PropOrSpread) {
        match entry.as_prop().map(|prop| &**prop) {
            Some(Prop::KeyValue(KeyValueProp { key, value })) => {
                key.as_computed().inspect(|key| self.converted(&key.expr));
                self.visit_expr(value);
            }
            Some(Prop::Shorthand(name)) => self.visit_expr(&name.clone().into()),
            Some(method) => self.opaque(method, true),
            None => _ = entry.as_spread().inspect(|spread| self.converted(&spread.expr)),
        }
    }

    fn maybe(&mut self, conditional: bool, visit: impl FnOnce(&mut Self)) {
        let outer = self.at.conditional;
        self.at.conditional |= conditional;
        visit(self);
        self.at.conditional = outer;
    }

    fn branches(&mut self, node: &CondExpr) {
        self.visit_expr(&node.test);
        self.maybe(true, |inner| {
            let before = inner.at.had_effect;
            inner.visit_expr(&node.cons);
            let in_consequent = replace(&mut inner.at.had_effect, before);
            inner.visit_expr(&node.alt);
            inner.at.had_effect |= in_consequent;
        });
    }

    fn member(&mut self, node: &MemberExpr, optional: bool) {
        self.visit_expr(&node.obj);
        self.maybe(optional, |inner| node.prop.visit_with(inner));
        let is_element = literal_key(node).is_some_and(|key| key == "length" || is_index(&key));
        let of_tuple =
            as_variable(&node.obj).is_some() && fact_of(self.x, &node.obj).into_tuple().is_some();
        *if is_element && of_tuple { &mut self.at.had_read } else { &mut self.at.had_effect } =
            true;
    }

    fn call(&mut self, callee: &Expr, args: &[ExprOrSpread], optional: bool) {
        self.visit_expr(callee);
        self.maybe(optional, |inner| args.visit_with(inner));
        self.at.had_effect = true;
    }

    fn assignment(&mut self, AssignExpr { op, left, right, .. }: &AssignExpr) {
        let only_writes = *op == AssignOp::Assign;
        match left.as_simple() {
            Some(SimpleAssignTarget::Member(target)) if only_writes => {
                self.visit_expr(&target.obj);
                target.prop.as_computed().inspect(|key| self.converted(&key.expr));
            }
            Some(SimpleAssignTarget::Ident(_)) if only_writes => {}
            Some(target) => self.visit_expr(&Box::from(target.clone())),
            None => self.opaque(left, false),
        }
        self.maybe(op.may_short_circuit(), |inner| inner.visit_expr(right));
        self.at.had_effect = true;
    }
}

impl Visit for Tracer<'_> {
    skip_types!();

    fn visit_expr(&mut self, node: &Expr) {
        self.at.depth += 1;
        self.follow(unmarked(node));
        self.at.depth -= 1;
    }

    fn visit_expr_or_spread(&mut self, item: &ExprOrSpread) {
        if item.spread.is_some() { self.converted(&item.expr) } else { self.visit_expr(&item.expr) }
    }

    fn visit_jsx_element_name(&mut self, node: &JSXElementName) {
        variable_of_tag(node).inspect(|name| self.variable(name));
    }
}
