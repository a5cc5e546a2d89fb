use swc_core::ecma::ast::*;

use super::knowledge::{Fact, Knower, Resize, fact_of};
use super::literals::{fact_of_array, frozen_argument, value_of_object, value_of_typed_array};
use super::members::{apply_method, is_static_method, keys_of, member_of};
use super::operators::{apply_binary, apply_unary, bounded, math_function, short_circuits};
use super::primitive::{Primitive, units};
use super::value::{Form, Known};
use crate::find::array_use::index_of_key;
use crate::syntax::binding::var_of;
use crate::syntax::build as b;
use crate::syntax::produced::unmarked;
use crate::syntax::sequence::{parts_of, purity_of_sequence};
use crate::syntax::walk::{callee_of, literal_key, plain};

/// Something that held where the code was written, and that has to be checked when it runs.
#[derive(Clone)]
pub struct Assumption {
    pub name: String,
    pub code: Expr,
    pub expected: Primitive,
}

/// Something else that evaluated code does.
enum Remain<'c> {
    Effects(&'c [Stmt]),
    /// Code that makes data stays whole, for `finish::tidy` to take apart.
    Made(&'c Expr),
}

/// What expanded code gives, worked out without running any of it.
#[derive(Default)]
pub struct Evaluation<'c, 's> {
    pub value: Known<'s>,
    pub assumptions: Vec<Assumption>,
    /// An array whose length would have been known, had nothing changed it.
    pub resized: Option<Resize>,
    remains: Vec<Remain<'c>>,
}

impl Evaluation<'_, '_> {
    pub fn has_effects(&self) -> bool {
        !self.remains.is_empty()
    }

    /// What else the code does, in order. It has to stay where the value takes the place of the code.
    pub fn effects(&self) -> Vec<Stmt> {
        let mut effects = Vec::new();
        for remain in &self.remains {
            match *remain {
                Remain::Effects(statements) => effects.extend_from_slice(statements),
                Remain::Made(code) => effects.push(b::discard(code.clone())),
            }
        }
        effects
    }
}

pub fn evaluate<'c, 's>(x: &mut dyn Knower<'s>, code: &'c Expr) -> Evaluation<'c, 's> {
    let mut evaluator = Evaluator { x, found: Evaluation::default() };
    let value = evaluator.value(code);
    Evaluation { value, ..evaluator.found }
}

/// What `code` gives, whatever else it does, where knowing that rests on no assumption.
pub fn value_of<'s>(x: &mut dyn Knower<'s>, code: &Expr) -> Known<'s> {
    let found = evaluate(x, code);
    if found.assumptions.is_empty() { found.value } else { Known::Unknown }
}

/// What is known of a variable that holds `code`. `test ? [a] : [b]` has one item either way.
pub fn shape_of<'s>(x: &mut dyn Knower<'s>, mut code: &Expr) -> Fact<'s> {
    let Evaluation { value, assumptions, resized, .. } = evaluate(x, code);
    let assumed = !assumptions.is_empty();
    if !value.is_unknown() && (!assumed || value.as_static().is_some()) {
        return Fact { assumed, ..Fact::of(value) };
    }
    while let Some((_, value)) = parts_of(code) {
        code = value;
    }
    let Expr::Cond(choice) = unmarked(code) else { return Fact::unknown(resized) };
    match shape_of(x, &choice.cons).value {
        first @ Known::Tuple(_) => {
            Fact::of(first.either(&shape_of(x, &choice.alt).value).outside_its_block())
        }
        _ => Fact::default(),
    }
}

pub struct Settled {
    pub effects: Vec<Stmt>,
    pub value: Primitive,
}

/// The static value of `code`, with what else it does.
pub fn settle(x: &mut dyn Knower, code: &Expr) -> Option<Settled> {
    let found = Some(evaluate(x, code)).filter(|found| found.assumptions.is_empty())?;
    Some(Settled { value: found.value.as_static()?.clone(), effects: found.effects() })
}

/// The same for a test, to which data is as good as `true`.
pub fn settle_test(x: &mut dyn Knower, code: &Expr) -> Option<Settled> {
    let found = Some(evaluate(x, code)).filter(|found| found.assumptions.is_empty())?;
    Some(Settled { value: found.value.as_test()?, effects: found.effects() })
}

/// The static value of `code`, if it does nothing else.
pub fn settle_plainly(x: &mut dyn Knower, code: &Expr) -> Option<Primitive> {
    let found = evaluate(x, code);
    (found.assumptions.is_empty() && !found.has_effects()).then(|| found.value.into_static())?
}

struct Evaluator<'a, 'c, 's> {
    x: &'a mut dyn Knower<'s>,
    found: Evaluation<'c, 's>,
}

impl<'c, 's> Evaluator<'_, 'c, 's> {
    fn value(&mut self, code: &'c Expr) -> Known<'s> {
        match unmarked(code) {
            Expr::Lit(Lit::Num(number)) => Known::number(number.value),
            Expr::Lit(Lit::Str(text)) => Known::Static(Primitive::String(units(&text.value))),
            Expr::Lit(Lit::Bool(flag)) => Known::boolean(flag.value),
            Expr::Lit(Lit::Null(_)) => Known::Static(Primitive::Null),
            Expr::Ident(_) => self.variable(code),
            Expr::This(_) => fact_of(self.x, code).value,
            Expr::Unary(unary) => apply_unary(unary.op, &self.value(&unary.arg)).into(),
            Expr::Bin(logical) if logical.op.may_short_circuit() => {
                let left = self.value(&logical.left);
                match left.as_test() {
                    Some(test) if short_circuits(logical.op, &test) => left,
                    Some(_) => self.value(&logical.right),
                    None => Known::Unknown,
                }
            }
            Expr::Bin(binary) => self.binary(binary),
            Expr::Cond(choice) => match self.value(&choice.test).as_test() {
                Some(test) => self.value(if test.is_truthy() { &choice.cons } else { &choice.alt }),
                None => Known::Unknown,
            },
            Expr::Tpl(template) => self.template(template).into(),
            Expr::Member(member) => match fact_of(self.x, code).value {
                Known::Unknown => {
                    let object = self.value(&member.obj);
                    self.member(member, &object).unwrap_or_default()
                }
                named => named,
            },
            Expr::OptChain(_) => self.link(code).unwrap_or(Known::UNDEFINED),
            Expr::Call(call) => self.call(code, call).unwrap_or_default(),
            Expr::New(_) => self.typed_array(code),
            Expr::Array(array) => {
                let fact = fact_of_array(self.x, code, array);
                self.made(code, fact)
            }
            Expr::Object(object) => {
                let object = value_of_object(self.x, code, object);
                self.made(code, object.map(Fact::of).unwrap_or_default())
            }
            _ => match parts_of(code) {
                Some((effects, value)) => self.sequence(code, effects, value),
                None => self.noted(code),
            },
        }
    }

    fn noted(&mut self, code: &Expr) -> Known<'s> {
        self.x.knowledge().note_of(code).value.clone()
    }

    fn primitives(&mut self, args: &'c [ExprOrSpread]) -> Option<Vec<Primitive>> {
        args.iter().map(|argument| self.value(plain(argument)?).into_static()).collect()
    }

    fn variable(&mut self, code: &Expr) -> Known<'s> {
        match self.x.bindings().global(code) {
            Some("undefined") => return Known::UNDEFINED,
            Some("NaN") => return Known::number(f64::NAN),
            Some("Infinity") => return Known::number(f64::INFINITY),
            _ => {}
        }
        // `typleInline(f)` becomes `f`.
        if let noted @ Known::Function(_) = self.noted(code) {
            return noted;
        }
        let Fact { value, assumed, resized, .. } = fact_of(self.x, code);
        self.found.resized = self.found.resized.take().or(resized);
        if assumed && let Some((var, expected)) = var_of(code).zip(value.as_static()) {
            self.assume(self.x.bindings()[var].name.to_string(), code.clone(), expected.clone());
        }
        value
    }

    /// The right side first: it ends a long chain such as `a + b + c + ...` at once.
    fn binary(&mut self, node: &'c BinExpr) -> Known<'s> {
        let start = self.found.remains.len();
        let right = self.value(&node.right);
        if right.is_unknown() {
            return right;
        }
        let of_right = self.found.remains.len() - start;
        let left = self.value(&node.left);
        self.found.remains[start..].rotate_left(of_right);
        apply_binary(node.op, &left, &right).into()
    }

    fn template(&mut self, node: &'c Tpl) -> Option<Primitive> {
        let mut text = Vec::new();
        for (i, quasi) in node.quasis.iter().enumerate() {
            text.extend(quasi.cooked.iter().flat_map(|cooked| cooked.to_ill_formed_utf16()));
            if let Some(part) = node.exprs.get(i) {
                text.extend_from_slice(&self.value(part).as_static()?.to_units());
            }
        }
        bounded(text)
    }

    fn member(&mut self, node: &'c MemberExpr, object: &Known<'s>) -> Option<Known<'s>> {
        let key = match &node.prop {
            _ if object.is_unknown() => return None,
            MemberProp::Computed(key) => self.value(&key.expr).as_static()?.to_key()?,
            _ => literal_key(node)?,
        };
        if let Some(presumed) = object.as_tuple().and_then(|tuple| tuple.presumed.as_ref())
            && key != "length"
        {
            let element = presumed.get(index_of_key(&key)? as usize).unwrap_or(&Known::UNDEFINED);
            return self.presume(node, element.as_static()?.clone());
        }
        let Some(tuple) = object.as_tuple().filter(|_| key == "length") else {
            return Some(member_of(object, &key));
        };
        let length = Primitive::Number(tuple.length? as f64);
        if tuple.assumed {
            // The check reads the length again.
            let name = self.x.viewpoint().path_of(&node.obj)?.text(self.x.bindings()) + ".length";
            self.assume(name, b::property(*node.obj.clone(), "length"), length.clone());
        }
        Some(Known::Static(length))
    }

    /// The check reads the element again.
    fn presume(&mut self, node: &MemberExpr, element: Primitive) -> Option<Known<'s>> {
        let code = Expr::Member(node.clone());
        let name = self.x.viewpoint().path_of(&code)?.text(self.x.bindings());
        self.assume(name, code, element.clone());
        Some(Known::Static(element))
    }

    /// A link of an optional chain. Nothing once a `?.` has met `null` or `undefined`.
    fn link(&mut self, code: &'c Expr) -> Option<Known<'s>> {
        let Expr::OptChain(link) = unmarked(code) else { return Some(self.value(code)) };
        let member = link.base.as_member();
        let base = member.map(|it| &it.obj).or(link.base.as_call().map(|it| &it.callee));
        let base = base.map_or(Some(Known::Unknown), |base| self.link(base))?;
        if link.optional && base.as_static().is_some_and(Primitive::is_nullish) {
            return None;
        }
        Some(member.and_then(|member| self.member(member, &base)).unwrap_or_default())
    }

    fn call(&mut self, code: &'c Expr, node: &'c CallExpr) -> Option<Known<'s>> {
        let noted = self.noted(code);
        if !noted.is_unknown() {
            return Some(self.made(code, Fact::of(noted)));
        }
        let callee = callee_of(node)?.as_member()?;
        let name = literal_key(callee)?;
        let owner = self.x.bindings().global(&callee.obj);
        if let Some(apply) = math_function(&name).filter(|_| owner == Some("Math")) {
            let args: Vec<_> =
                self.primitives(&node.args)?.iter().map(Primitive::to_number).collect();
            return Some(Known::number(apply(&args)));
        }
        if let (Some("Array"), "isArray", [argument]) = (owner, &*name, &node.args[..]) {
            return Some(Known::boolean(match self.value(plain(argument)?) {
                Known::Tuple(tuple) => tuple.form? == Form::Array,
                other => other.type_of().map(|_| false)?,
            }));
        }
        if let (Some("Object"), "hasOwn", [object, key]) = (owner, &*name, &node.args[..]) {
            let keys = keys_of(&self.value(plain(object)?));
            let key =
                self.value(plain(key)?).as_static()?.to_key().filter(|key| key != "length")?;
            return Some(Known::boolean(keys?.contains(&key)));
        }
        if is_static_method(&name) {
            let receiver = Some(self.value(&callee.obj)).filter(|it| !it.is_unknown())?;
            return Some(apply_method(&receiver, &name, &self.primitives(&node.args)?).into());
        }
        let Some(frozen) = frozen_argument(self.x.bindings(), code) else {
            return Some(self.typed_array(code));
        };
        let fact = shape_of(self.x, frozen);
        Some(self.made(code, fact))
    }

    fn typed_array(&mut self, code: &'c Expr) -> Known<'s> {
        let tuple = value_of_typed_array(self.x, code);
        self.made(code, tuple.map(Fact::of).unwrap_or_default())
    }

    fn made(&mut self, code: &'c Expr, Fact { value, resized, .. }: Fact<'s>) -> Known<'s> {
        self.found.resized = self.found.resized.take().or(resized);
        if !value.is_unknown() {
            self.found.remains.push(Remain::Made(code));
        }
        value
    }

    fn sequence(&mut self, code: &'c Expr, effects: &'c [Stmt], value: &'c Expr) -> Known<'s> {
        if purity_of_sequence(code).is_some() {
            let known = value_of(self.x, value).outside_its_block();
            return self.made(code, Fact::of(known));
        }
        if effects.is_empty() {
            return self.value(value);
        }
        self.found.remains.push(Remain::Effects(effects));
        self.value(value).outside_its_block()
    }

    fn assume(&mut self, name: String, code: Expr, expected: Primitive) {
        self.found.assumptions.push(match expected {
            Primitive::Number(number) if number.is_nan() => Assumption {
                name: format!("{name} !== {name}"),
                code: b::binary(code.clone(), BinaryOp::NotEqEq, code),
                expected: Primitive::Boolean(true),
            },
            _ => Assumption { name, code, expected },
        });
    }
}
