use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;

use super::arguments::{Argument, Motion};
use super::demand::demand_arguments;
use super::expansion::Expansion;
use super::source::Source;
use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::knowledge::{Elements, Path};
use crate::known::shape::shape_of;
use crate::known::value::{Known, Primitive, atom};
use crate::syntax::binding::Kind;
use crate::syntax::build as b;
use crate::syntax::produced::{join_effects, peek_effects};

impl Expansion {
    /// `typleImpl(t, ["run"])` becomes `{ run(..._args) { t[0].run(..._args); t[1].run(..._args); } }`.
    pub fn expand_impl(&mut self, call: MacroCall, args: Vec<ExprOrSpread>) -> Result<Expr> {
        let mut args = demand_arguments(call, args, 2..=2)?;
        let (names, tuple) = (args.remove(1), args.remove(0));
        let span = tuple.span();
        let code = self.expand_expression(tuple)?;
        let shape = self.demand_tuple(&code, span)?;
        let mut effects = Vec::new();
        let source = self.tuple_source(call, code, shape, &mut effects)?;

        let mut writer = MethodWriter {
            call,
            args: self.variable("args"),
            captured: Vec::new(),
            parameters: FxHashMap::default(),
        };
        let names = self.method_names(names)?;
        let methods =
            names.into_iter().map(|name| self.copy(call, |x| writer.method(x, &name, &source)));
        let object =
            Expr::Object(ObjectLit { span: call.span, props: methods.collect::<Result<_>>()? });
        Ok(join_effects(effects, writer.around(object)))
    }

    fn method_names(&mut self, source: Expr) -> Result<Vec<PropName>> {
        let invalid = Refusal::new(Code::InvalidMethodNames, source.span());
        let code = self.expand_expression(source)?;
        let shape = shape_of(self, &code).into_tuple().filter(|_| peek_effects(&code).0.is_empty());
        let Some(Elements::Fixed(elements)) = shape.map(|tuple| tuple.elements) else {
            return Err(invalid);
        };
        let mut seen = FxHashSet::default();
        let mut names = Vec::new();
        for element in elements.iter() {
            let Known::Static(Primitive::String(units)) = element else { return Err(invalid) };
            let value = atom(units);
            let plain = value
                .as_str()
                .filter(|name| b::is_plain_name(name))
                .map(|name| PropName::Ident(name.into()));
            if seen.insert(units) {
                names.push(plain.unwrap_or(PropName::Str(Str {
                    span: DUMMY_SP,
                    value,
                    raw: None,
                })));
            }
        }
        Ok(names)
    }
}

struct MethodWriter {
    call: MacroCall,
    args: Ident,
    /// The methods outlive any temporary and have their own `this`, so they get both as parameters.
    captured: Vec<(Ident, Expr)>,
    parameters: FxHashMap<Path, Ident>,
}

impl MethodWriter {
    fn method(
        &mut self,
        x: &mut Expansion,
        name: &PropName,
        source: &Source,
    ) -> Result<PropOrSpread> {
        let body = match source {
            Source::Unrolled(passes) => {
                passes.iter().map(|pass| self.forward(x, name, pass)).collect::<Result<_>>()?
            }
            Source::Long(source) => {
                let mut source = (**source).clone();
                self.rewrite(x, &mut source.end);
                vec![x.loop_over(source, |x, pass| Ok(vec![self.forward(x, name, &pass)?]))?]
            }
        };
        let function = b::function(vec![b::rest(&self.args)], body);
        Ok(Prop::Method(MethodProp { key: name.clone(), function }).into())
    }

    fn forward(&mut self, x: &mut Expansion, name: &PropName, pass: &[Argument]) -> Result<Stmt> {
        x.budget.spend(4)?;
        let mut element = pass[0].code.clone();
        // An element that never changes is captured too: V8 takes a variable for a constant, but not `t[0]`.
        if !(pass[0].kind == Motion::Stable && element.is_member() && self.capture(x, &mut element))
        {
            self.rewrite(x, &mut element);
        }
        let callee = MemberExpr { span: DUMMY_SP, obj: element.into(), prop: name.clone().into() };
        Ok(b::statement(b::at(
            b::call(callee.into(), [b::spread(b::variable(&self.args))]),
            self.call.span,
        )))
    }

    /// Rewrites `code`, which is a tuple, its element or its length, as a method has to write it.
    fn rewrite(&mut self, x: &mut Expansion, code: &mut Expr) {
        let node = code.unwrap_parens_mut();
        if let Expr::Member(member) = node {
            self.rewrite(x, &mut member.obj);
        } else if node.is_this()
            || x.bindings.of(node).is_some_and(|binding| binding.kind == Kind::Generated)
        {
            self.capture(x, node);
        }
    }

    /// Returns whether `code` is a path, and so has become a parameter.
    fn capture(&mut self, x: &mut Expansion, code: &mut Expr) -> bool {
        let Some(path) = x.knowledge.path_of(code) else { return false };
        let parameter = self.parameters.entry(path).or_insert_with(|| {
            let parameter = x.variable("member");
            self.captured.push((parameter.clone(), code.clone()));
            parameter
        });
        *code = b::variable(parameter);
        true
    }

    fn around(self, object: Expr) -> Expr {
        if self.captured.is_empty() {
            return object;
        }
        let (params, values): (Vec<_>, Vec<_>) =
            self.captured.into_iter().map(|(name, value)| (Pat::from(name), value)).unzip();
        b::call(b::arrow(params, b::expression_body(object)), values)
    }
}
