//! Whatever runs before a moved statement is first put in a variable, which keeps the order of effects:
//!
//! ```text
//! f() + (statements, value)   becomes   const _value = f(); statements;  and then  _value + value
//! ```

use std::mem::{replace, take};

use swc_core::ecma::ast::*;

use super::in_place::fits_commas;
use super::statements::{Destination, Lowering};
use crate::known::primitive::Primitive;
use crate::syntax::binding::Var;
use crate::syntax::build as b;
use crate::syntax::canonical::{Keyword, is_super, target_of_mut};
use crate::syntax::produced::{is_produced, produced, span_of, unmarked, unmarked_mut};
use crate::syntax::sequence::{is_sequence, purity_of_sequence, take_inlined_body};
use crate::syntax::tree::NodeMut;
use crate::syntax::walk::{Entry, as_member};

#[rustfmt::skip]
const BUILT_INS: &[&str] = &[
    "Array", "BigInt", "Boolean", "JSON", "Math", "Number", "Object", "Reflect", "String", "require",
];

/// How to make a value that no later effect can change, where the operand alone would not.
#[derive(Clone, Copy, PartialEq)]
enum Freeze {
    No,
    Text,
    Items,
    Members,
}

type Operand<'a> = (NodeMut<'a>, Freeze);

impl Lowering<'_, '_> {
    /// Leaves `code` without statements, which are added to `out`. Where moving them would take an `if` or
    /// `Reflect.apply`, `sparingly` has simple ones joined by commas instead.
    pub fn value(&mut self, code: &mut Expr, out: &mut Vec<Stmt>, sparingly: bool) {
        let bindings = &self.x.bindings;
        let stays = sparingly && is_sequence(code) && fits_commas(bindings, code);
        if stays || bindings.is_for_compiler(code) || purity_of_sequence(code).is_some() {
            return self.in_place(NodeMut::Expr(code));
        }
        if is_sequence(code) {
            self.add_effects(code, out);
            self.value(code, out, false);
            *code = produced(take(code));
        } else if let Some(body) = take_inlined_body(code) {
            let result = self.x.bindings.assigned_temporary("result");
            out.push(b::reserve(result));
            self.open(body, Destination::Variable(result), out);
            *code = self.settled(result);
        } else if let Some(operands) = operands_of(code) {
            self.operands(operands, out, sparingly);
        } else {
            match unmarked_mut(code) {
                Expr::Call(call) if !is_optional_method(&call.callee) => {
                    self.call(call, out, sparingly)
                }
                Expr::Assign(node) if !node.op.may_short_circuit() => {
                    self.assignment(node, out, sparingly)
                }
                Expr::Cond(_) | Expr::Bin(_) => self.branches(code, out, sparingly),
                _ => self.in_place(NodeMut::Expr(code)),
            }
        }
    }

    /// Reads `result`, which nothing assigns from here on.
    fn settled(&mut self, result: Var) -> Expr {
        self.x.bindings[result].assigned = false;
        produced(b::variable(result))
    }

    fn statements_of(&mut self, code: &mut Expr, sparingly: bool) -> Vec<Stmt> {
        let mut statements = Vec::new();
        self.value(code, &mut statements, sparingly);
        statements
    }

    fn operands(&mut self, mut operands: Vec<Operand>, out: &mut Vec<Stmt>, sparingly: bool) {
        let lower = |(node, _): &mut Operand| match node {
            NodeMut::Expr(code) | NodeMut::Written(code) => self.statements_of(code, sparingly),
            method => {
                self.in_place(method.again());
                Vec::new()
            }
        };
        let parts: Vec<_> = operands.iter_mut().map(lower).collect();
        let Some(last) = parts.iter().rposition(|statements| !statements.is_empty()) else {
            return;
        };
        for (i, (statements, (node, freeze))) in parts.into_iter().zip(operands).enumerate() {
            out.extend(statements);
            if i < last
                && let NodeMut::Expr(code) = node
                && (freeze != Freeze::No || !self.can_wait(code))
            {
                *code = frozen(take(code), freeze);
                self.spill(code, out);
            }
        }
    }

    fn spill(&mut self, code: &mut Expr, out: &mut Vec<Stmt>) {
        let value = self.x.bindings.temporary("value");
        let read = produced(b::at(b::variable(value), span_of(code)));
        out.push(b::define(Keyword::Const, value, produced(replace(code, read))));
    }

    fn can_wait(&self, code: &Expr) -> bool {
        let node = unmarked(code);
        self.x.bindings.is_inert(code)
            || self.is_built_in(node)
            || is_super(node)
            || matches!(node, Expr::PrivateName(_) | Expr::MetaProp(_) | Expr::This(_))
    }

    /// Built-ins are not patched, and bundlers look for `require` and `import.meta` where they are called.
    fn is_built_in(&self, node: &Expr) -> bool {
        let is_name =
            |code| self.x.bindings.global(code).is_some_and(|name| BUILT_INS.contains(&name));
        node.as_member().map_or(is_name(node), |MemberExpr { obj, prop, .. }| {
            !prop.is_computed() && (unmarked(obj).is_meta_prop() || is_name(obj))
        })
    }

    /// A method is looked up before its arguments run: `const _value = o.m; statements;` and then
    /// `Reflect.apply(_value, o, [...])`.
    fn call(
        &mut self,
        CallExpr { callee, args, .. }: &mut CallExpr,
        out: &mut Vec<Stmt>,
        sparingly: bool,
    ) {
        let Callee::Expr(callee) = callee else {
            return self.operands(items_of(args.iter_mut()).collect(), out, sparingly);
        };
        if as_member(callee).is_none() || is_produced(callee) || self.can_wait(callee) {
            let operands =
                [(NodeMut::Expr(callee), Freeze::No)].into_iter().chain(items_of(args.iter_mut()));
            return self.operands(operands.collect(), out, sparingly);
        }
        self.value(callee, out, sparingly);
        let mut statements = Vec::new();
        self.operands(items_of(args.iter_mut()).collect(), &mut statements, true);
        let Some(method) = unmarked_mut(callee).as_mut_member().filter(|_| !statements.is_empty())
        else {
            return;
        };
        let receiver: Expr = if is_super(&method.obj) {
            ThisExpr { span: method.span }.into()
        } else {
            self.make_repeatable(&mut method.obj, out);
            *method.obj.clone()
        };
        self.spill(callee, out);
        out.extend(statements);
        // The method may be a proxy, or have a `call` of its own.
        let method = replace(&mut **callee, b::property(self.x.names.built_in("Reflect"), "apply"));
        *args = vec![method.into(), receiver.into(), b::array(take(args)).into()];
    }

    /// Makes `code` fit to be written twice.
    fn make_repeatable(&mut self, code: &mut Expr, out: &mut Vec<Stmt>) {
        let is_short = is_super(code)
            || matches!(
                unmarked(code),
                Expr::Ident(_) | Expr::This(_) | Expr::Lit(Lit::Num(_) | Lit::Str(_))
            );
        if !is_short || !self.can_wait(code) {
            self.spill(code, out);
        }
    }

    fn assignment(
        &mut self,
        AssignExpr { op, left, right, .. }: &mut AssignExpr,
        out: &mut Vec<Stmt>,
        sparingly: bool,
    ) {
        let Pat::Expr(target) = target_of_mut(left) else {
            self.value(right, out, sparingly);
            return self.in_place(NodeMut::Pat(target_of_mut(left)));
        };
        let mut parts = operands_of(target).unwrap_or_default();
        let Some(operator) = op.to_update() else {
            parts.push((NodeMut::Expr(right), Freeze::No));
            return self.operands(parts, out, sparingly);
        };
        self.operands(parts, out, sparingly);
        let statements = self.statements_of(right, sparingly);
        if statements.is_empty() {
            return;
        }
        // `a += value` reads `a` first.
        for part in NodeMut::Written(target).children() {
            if let NodeMut::Expr(part) = part {
                self.make_repeatable(part, out);
            }
        }
        let mut before = *target.clone();
        self.spill(&mut before, out);
        out.extend(statements);
        (*op, **right) = (AssignOp::Assign, b::binary(before, operator, take(&mut **right)));
    }

    /// `code` is a conditional or a logical expression.
    fn branches(&mut self, code: &mut Expr, out: &mut Vec<Stmt>, sparingly: bool) {
        let (span, operator) = (span_of(code), unmarked(code).as_bin().map(|node| node.op));
        let expression = |node| if let NodeMut::Expr(part) = node { Some(part) } else { None };
        let mut others: Vec<_> =
            NodeMut::Expr(code).children().into_iter().filter_map(expression).collect();
        let first = others.remove(0);
        self.value(first, out, sparingly);
        let branches: Vec<_> =
            others.iter_mut().map(|branch| self.statements_of(branch, true)).collect();
        if branches.iter().all(Vec::is_empty) {
            return;
        }

        let result = self.x.bindings.assigned_temporary("result");
        let mut blocks = branches.into_iter().zip(others).map(|(mut statements, value)| {
            statements.push(b::store(result, produced(take(value))));
            Box::new(b::block(statements))
        });
        let (cons, alt) = (blocks.next().unwrap_or_default(), blocks.next());
        let left = || b::variable(result);
        let is = |value| b::binary(left(), BinaryOp::EqEqEq, value);
        let test = match operator {
            None => take(first),
            Some(BinaryOp::LogicalAnd) => left(),
            Some(BinaryOp::LogicalOr) => b::not(left()),
            Some(_) => b::or(is(self.x.names.literal(&Primitive::Null)), is(b::nothing())),
        };
        out.push(if operator.is_some() {
            b::define(Keyword::Let, result, produced(take(first)))
        } else {
            b::reserve(result)
        });
        out.push(IfStmt { span, test: test.into(), cons, alt }.into());
        *code = self.settled(result);
    }
}

fn is_optional_method(callee: &Callee) -> bool {
    callee.as_expr().is_some_and(|it| {
        !is_produced(it) && unmarked(it).is_opt_chain() && as_member(it).is_some()
    })
}

/// The operands of an expression that evaluates each of them in turn, and only then acts.
fn operands_of(code: &mut Expr) -> Option<Vec<Operand<'_>>> {
    let freeze = match unmarked(code) {
        Expr::Bin(node) if !node.op.may_short_circuit() => Freeze::No,
        Expr::Unary(_)
        | Expr::Update(_)
        | Expr::Await(_)
        | Expr::Yield(_)
        | Expr::Member(_)
        | Expr::Seq(_) => Freeze::No,
        Expr::Tpl(_) => Freeze::Text,
        _ => return listed_operands(unmarked_mut(code)),
    };
    Some(NodeMut::Expr(code).children().into_iter().map(|node| (node, freeze)).collect())
}

fn listed_operands(node: &mut Expr) -> Option<Vec<Operand<'_>>> {
    // A key is converted in its turn, and a class takes its name from its key.
    let has_turn = |entry: Entry| match entry {
        Entry::Spread(_) => true,
        Entry::Value(_, value) if unmarked(value).is_class() => false,
        _ => entry.written_key().is_some(),
    };
    Some(match node {
        Expr::Array(array) => items_of(array.elems.iter_mut().flatten()).collect(),
        Expr::New(NewExpr { callee, args, .. }) => [(NodeMut::Expr(callee), Freeze::No)]
            .into_iter()
            .chain(items_of(args.iter_mut().flatten()))
            .collect(),
        Expr::Object(object) if Entry::all(object).all(has_turn) => {
            let mut operands = Vec::new();
            for entry in &mut object.props {
                let freeze = if entry.is_spread() { Freeze::Members } else { Freeze::No };
                NodeMut::entry(entry, &mut |node| operands.push((node, freeze)));
            }
            operands
        }
        _ => return None,
    })
}

fn items_of<'a>(
    items: impl IntoIterator<Item = &'a mut ExprOrSpread>,
) -> impl Iterator<Item = Operand<'a>> {
    items.into_iter().map(|ExprOrSpread { spread, expr }| {
        (NodeMut::Expr(expr), spread.map_or(Freeze::No, |_| Freeze::Items))
    })
}

fn frozen(code: Expr, freeze: Freeze) -> Expr {
    match freeze {
        Freeze::Text => b::template(&["", ""], vec![code]),
        Freeze::Items if !unmarked(&code).is_array() => b::array([b::spread(code)]),
        Freeze::Members => b::object_of(vec![b::spread_entry(code)]),
        _ => code,
    }
}
