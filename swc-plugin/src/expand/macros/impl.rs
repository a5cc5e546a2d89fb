use swc_core::atoms::Atom;
use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::demand::demand_arguments;
use super::source::Source;
use crate::errors::{Code, Refusal, Result};
use crate::expand::expansion::{Expansion, Region};
use crate::find::macros::MacroCall;
use crate::known::evaluate::value_of;
use crate::known::value::{Known, Members};
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::produced::{Access, access_of, produced};
use crate::syntax::sequence::join_effects;

impl<'s> Expansion<'s> {
    /// `typleImpl(t, ["run"])` becomes `{ run(..._args) { t[0].run(..._args); t[1].run(..._args); } }`.
    pub fn expand_impl(&mut self, call: MacroCall<'s>) -> Result<Expr> {
        let args = demand_arguments(call, 2..=2)?;
        let tuple = self.expand_expression(args[0])?;
        let data = self.demand_tuple(&tuple, args[0])?;
        let names_code = self.expand_expression(args[1])?;
        let names = match method_names(&value_of(self, &names_code)) {
            Some(names) => names,
            None if self.place.lenient => return Ok(self.forwarding(tuple, names_code)),
            None => return Err(Refusal::new(Code::InvalidMethodNames, args[1].span())),
        };

        let mut effects = Vec::new();
        let mut source = self.tuple_source(call, tuple, &data, &mut effects)?;
        effects.push(b::discard(names_code));
        if let Source::Unrolled(passes) = &mut source {
            passes.iter_mut().for_each(|pass| self.capture(&mut pass[0], &mut effects));
        }
        let method = |(name, ()): &(Atom, ())| {
            self.copy(call, &Region::default(), |x| x.method(call, name, &source))
        };
        let methods = names.entries().iter().map(method).collect::<Result<_>>()?;
        Ok(join_effects(effects, b::at(b::object_of(methods), call.span())))
    }

    fn method(&mut self, call: MacroCall, name: &str, source: &Source) -> Result<PropOrSpread> {
        let args = self.bindings.temporary("args");
        let forward = |x: &mut Self, element: &Expr| {
            x.spend(4)?;
            let forwarded =
                b::call(b::property(element.clone(), name), [b::spread(b::variable(args))]);
            Ok(b::statement(b::all_at(forwarded, call.span())))
        };
        let body = match source {
            Source::Unrolled(passes) => {
                passes.iter().map(|pass| forward(self, &pass[0])).collect::<Result<_>>()?
            }
            Source::RunTime(source) => {
                vec![self.loop_over(source, false, &mut |x, pass| {
                    Ok(vec![forward(x, &pass[0].expr)?])
                })?]
            }
        };
        Ok(b::method(b::key(name), vec![b::rest(args)], body))
    }

    /// An element that never changes gets a variable: V8 takes that for a constant, but not `t[0]`.
    fn capture(&mut self, element: &mut Expr, effects: &mut Vec<Stmt>) {
        if access_of(element) == Some(Access::Fixed) {
            let member = self.bindings.temporary("member");
            let value = std::mem::replace(element, b::variable(member));
            effects.push(b::define(Keyword::Const, member, produced(value)));
        }
    }
}

fn method_names(data: &Known) -> Option<Members<()>> {
    let name = |element: &Known| {
        Some((element.as_static().filter(|it| it.type_of() == "string")?.to_key()?, ()))
    };
    data.elements()?.iter().map(name).collect()
}
