use swc_core::ecma::ast::*;

use super::knowledge::{Elements, Fact, Knower, Length, Resize, fact_of};
use super::operators::{apply_binary, apply_unary, bounded, math_function, short_circuits};
use super::shape::{frozen_argument, shape_of};
use super::value::{Known, Primitive, combine, late_unless_unknown, units};
use crate::syntax::binding::{Binding, Bindings, Kind};
use crate::syntax::build::binary;
use crate::syntax::produced::{peek_effects, unmarked};
use crate::syntax::walk::{callee_of, literal_key};

/// Something that held where the code was written, and that has to be checked when it runs.
#[derive(Clone)]
pub struct Assumption {
    pub name: String,
    pub code: Expr,
    pub expected: Primitive,
}

/// Works out what expanded code gives, without running any of it.
pub struct Evaluator<'a> {
    x: &'a mut dyn Knower,
    pub assumptions: Vec<Assumption>,
    /// An array whose length would have been known, had nothing changed it.
    pub resized: Option<Resize>,
}

/// The value of `node`, where knowing it rests on no assumption.
pub fn evaluate(x: &mut dyn Knower, node: &Expr) -> Known {
    let mut evaluator = Evaluator::new(x);
    let value = evaluator.value(node);
    if value.is_static() && !evaluator.assumptions.is_empty() { Known::Unknown } else { value }
}

pub fn as_math_member<'a>(bindings: &Bindings, node: &'a Expr) -> Option<&'a MemberExpr> {
    unmarked(node).as_member().filter(|member| bindings.is_global(&member.obj, "Math"))
}

impl<'a> Evaluator<'a> {
    pub fn new(x: &'a mut dyn Knower) -> Self {
        Self { x, assumptions: Vec::new(), resized: None }
    }

    pub fn value(&mut self, expression: &Expr) -> Known {
        let node = unmarked(expression);
        match node {
            Expr::Lit(Lit::Num(number)) => Known::number(number.value),
            Expr::Lit(Lit::Str(text)) => Known::Static(Primitive::String(units(&text.value))),
            Expr::Lit(Lit::Bool(flag)) => Known::Static(Primitive::Boolean(flag.value)),
            Expr::Lit(Lit::Null(_)) => Known::Static(Primitive::Null),
            Expr::Ident(name) => self.variable(name, node),
            Expr::Unary(unary) => {
                combine(&[self.value(&unary.arg)], |a| apply_unary(unary.op, a[0]))
            }
            Expr::Bin(logical) if logical.op.may_short_circuit() => match self.value(&logical.left)
            {
                Known::Late => late_unless_unknown(&[self.value(&logical.right)]),
                Known::Static(left) if !short_circuits(logical.op, &left) => {
                    self.value(&logical.right)
                }
                left => left,
            },
            // The right side first: it ends a long chain such as `a + b + c + ...` at once.
            Expr::Bin(binary) => match self.value(&binary.right) {
                Known::Unknown => Known::Unknown,
                right => combine(&[self.value(&binary.left), right], |a| {
                    apply_binary(binary.op, a[0], a[1])
                }),
            },
            Expr::Cond(choice) => match self.value(&choice.test) {
                Known::Static(test) => {
                    self.value(if test.is_truthy() { &choice.cons } else { &choice.alt })
                }
                Known::Late => {
                    late_unless_unknown(&[self.value(&choice.cons), self.value(&choice.alt)])
                }
                Known::Unknown => Known::Unknown,
            },
            Expr::Tpl(template) => self.template(template),
            Expr::Member(member) => self.member(member, node),
            Expr::Call(call) => self.math_call(call).unwrap_or(Known::Unknown),
            Expr::Seq(_) => self.checked(expression).unwrap_or(Known::Unknown),
            _ => Known::Unknown,
        }
    }

    fn variable(&mut self, name: &Ident, node: &Expr) -> Known {
        if self.x.bindings().get(name).kind == Kind::Global {
            match &*name.sym {
                "undefined" => return Known::Static(Primitive::Undefined),
                "NaN" => return Known::number(f64::NAN),
                "Infinity" => return Known::number(f64::INFINITY),
                _ => {}
            }
        }
        let fact = fact_of(self.x, node);
        let Fact::Value { value, assumed, .. } = self.noting_resize(fact) else {
            return Known::Unknown;
        };
        if assumed {
            self.assume(name.sym.to_string(), node, &value);
        }
        value
    }

    fn template(&mut self, node: &Tpl) -> Known {
        let parts: Vec<_> = node.exprs.iter().map(|part| self.value(part)).collect();
        combine(&parts, |values| {
            let mut text = Vec::new();
            for (i, quasi) in node.quasis.iter().enumerate() {
                text.extend(quasi.cooked.iter().flat_map(|cooked| cooked.to_ill_formed_utf16()));
                text.extend(values.get(i).iter().flat_map(|value| value.to_units().to_vec()));
            }
            bounded(text)
        })
    }

    fn member(&mut self, member: &MemberExpr, node: &Expr) -> Known {
        let key = match &member.prop {
            MemberProp::Ident(name) => Known::Static(Primitive::string(&name.sym)),
            MemberProp::Computed(key) => self.value(&key.expr),
            _ => Known::Unknown,
        };
        if key == Known::Unknown {
            return key;
        }
        if let Fact::Enum(members) = fact_of(self.x, &member.obj) {
            return combine(&[key], |key| {
                members.get(&key[0].to_text()).cloned().map_or(Known::Unknown, Known::Static)
            });
        }
        let shape =
            if self.is_inert(&member.obj) { shape_of(self.x, &member.obj) } else { Fact::Nothing };
        let Fact::Tuple(tuple) = self.noting_resize(shape) else { return Known::Unknown };
        if key == Known::Static(Primitive::string("length")) {
            let Length::Exactly(length) = tuple.length else { return Known::Late };
            let length = Known::number(length as f64);
            if tuple.assumed {
                let object = self.x.knowledge().path_of(&member.obj).map(|path| path.text());
                self.assume(object.unwrap_or_default() + ".length", node, &length);
            }
            return length;
        }
        match (tuple.elements, key) {
            (Elements::Late, Known::Late | Known::Static(Primitive::Number(_))) => Known::Late,
            (Elements::Fixed(elements), Known::Late) => late_unless_unknown(&elements),
            (Elements::Fixed(elements), Known::Static(key)) => {
                let index = key.as_safe_integer().and_then(|index| usize::try_from(index).ok());
                index.and_then(|index| elements.get(index)).cloned().unwrap_or(Known::Unknown)
            }
            _ => Known::Unknown,
        }
    }

    /// Whether the tuple `node` can go unevaluated, where only a part of it is wanted.
    fn is_inert(&mut self, node: &Expr) -> bool {
        if self.x.knowledge().path_of(node).is_some() {
            return true;
        }
        let Expr::Array(array) = unmarked(frozen_argument(self.x.bindings(), node).unwrap_or(node))
        else {
            return false;
        };
        array.elems.iter().flatten().all(|item| {
            let is_stable = self.x.bindings().of(&item.expr).is_some_and(Binding::is_stable);
            item.spread.is_none() && (is_stable || evaluate(self.x, &item.expr) != Known::Unknown)
        })
    }

    fn math_call(&mut self, call: &CallExpr) -> Option<Known> {
        let apply =
            math_function(&literal_key(as_math_member(self.x.bindings(), callee_of(call)?)?)?)?;
        let value = |item: &ExprOrSpread| {
            if item.spread.is_some() { Known::Unknown } else { self.value(&item.expr) }
        };
        let args: Vec<_> = call.args.iter().map(value).collect();
        Some(combine(&args, |args| {
            Known::number(apply(&args.iter().map(|value| value.to_number()).collect::<Vec<_>>()))
        }))
    }

    /// The checks that one macro wrote carry its assumptions to the macro around it.
    fn checked(&mut self, node: &Expr) -> Option<Known> {
        let (effects, value) = peek_effects(node);
        let checks: Vec<_> =
            effects.into_iter().map(|effect| self.read_check(effect)).collect::<Option<_>>()?;
        if checks.is_empty() {
            return None;
        }
        self.assumptions.extend(checks);
        Some(self.value(value))
    }

    fn read_check(&mut self, effect: &Expr) -> Option<Assumption> {
        let call = unmarked(effect).as_call()?;
        let [name, code, expected] = call.args.as_slice() else { return None };
        self.x.is_check(callee_of(call)?).then_some(())?;
        Some(Assumption {
            name: evaluate(self.x, &name.expr).as_static()?.to_text(),
            code: (*code.expr).clone(),
            expected: evaluate(self.x, &expected.expr).as_static()?.clone(),
        })
    }

    fn assume(&mut self, name: String, code: &Expr, expected: &Known) {
        if matches!(expected, Known::Static(Primitive::Number(number)) if number.is_nan()) {
            let is_nan = binary(code.clone(), BinaryOp::NotEqEq, code.clone());
            self.assume(
                format!("{name} !== {name}"),
                &is_nan,
                &Known::Static(Primitive::Boolean(true)),
            );
        } else if let Known::Static(expected) = expected {
            self.assumptions.push(Assumption {
                name,
                code: code.clone(),
                expected: expected.clone(),
            });
        }
    }

    fn noting_resize(&mut self, fact: Fact) -> Fact {
        if let Fact::Resized(resize) = &fact {
            self.resized = Some(resize.clone());
        }
        fact
    }
}
