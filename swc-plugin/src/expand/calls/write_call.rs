//! One call of a function, written out: the one mechanism behind callbacks and inline functions.
//!
//! ```text
//! rotl(a ^ b, 7)   becomes   const _x = a ^ b;  and then  (_x << 7) | (_x >>> 25)
//! ```

use swc_core::ecma::ast::*;

use super::arguments::Arguments;
use crate::errors::{Code, Refusal, Result};
use crate::expand::descent::destructuring::Target;
use crate::expand::expansion::{Expansion, Region};
use crate::expand::place::Place;
use crate::find::macros::MacroCall;
use crate::known::evaluate::value_of;
use crate::known::fate::{Activation, Callee};
use crate::known::value::{Closure, Known};
use crate::syntax::annotations::Pin;
use crate::syntax::binding::declared_var;
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::declarations::bound_identifiers;
use crate::syntax::produced::{into_unmarked, produced};
use crate::syntax::sequence::{join_effects, kept_whole};
use crate::syntax::tree::{Callable, address};

/// Writing out even an empty call takes as long as copying this many nodes.
const NODES_FOR_A_CALL: usize = 16;

pub struct Call<'a, 's> {
    /// The macro, or the call of an inline function.
    pub call: MacroCall<'s>,
    pub closure: &'a Closure<'s>,
    /// Stable code for the function itself, where it uses its own name.
    pub callee: Option<Expr>,
    /// A `__PURE__` that speaks of this one copy.
    pub purity: Option<Pin>,
}

impl<'s> Expansion<'s> {
    /// `items` are expanded, and have not run yet.
    pub fn write_call(&mut self, call: Call<'_, 's>, items: Vec<ExprOrSpread>) -> Result<Expr> {
        let Call { call, closure, callee, purity } = call;
        let node = closure.node;
        let traits = self.traits_of(node);
        let mut effects = Vec::new();
        let args = self.hold_arguments(&node.params(), items, &mut effects)?;
        let region = Region {
            declared: traits.declared.clone(),
            scope: Some(closure.scope.clone()),
            activation: Some(self.activation_of(call, closure, &args).into()),
        };
        let place = if closure.inline { self.deeper(call, node)? } else { self.place.clone() };
        let value = self.within(place, |x| {
            x.copy(call, &region, |x| {
                x.spend(if closure.inline { NODES_FOR_A_CALL } else { 0 })?;
                if let Some((own, callee)) = traits.own_name.zip(callee) {
                    x.aliases.insert(x.place.scope.resolve(own, &mut x.bindings), callee);
                }
                let opens = traits.opens && (closure.strict || !traits.declares_functions);
                if opens { x.opened(node, &args) } else { x.called(node, args) }
            })
        })?;
        Ok(join_effects(effects, kept_whole(value, purity)))
    }

    fn deeper(&self, call: MacroCall, node: Callable<'s>) -> Result<Place<'s>> {
        let depth = self.place.depth();
        if depth >= self.budget.limits.max_depth || self.budget.is_stack_short() {
            return Err(Refusal::new(Code::TooDeep, call.span()).with("limit", depth));
        }
        Ok(self.place.in_call(node, Some(call.span())))
    }

    fn activation_of(
        &mut self,
        call: MacroCall,
        closure: &Closure<'s>,
        args: &Arguments,
    ) -> Activation<'s> {
        let given = |(parameter, held)| {
            let var = declared_var(parameter)?;
            let given = value_of(self, held).into_closure()?;
            Some((var, Callee { node: given.node, outer: given.scope.activation.clone() }))
        };
        Activation {
            callees: closure.node.params().into_iter().zip(&args.held).filter_map(given).collect(),
            id: self.new_id().to_string().into(),
            node: closure.node,
            outer: closure.scope.activation.clone(),
            site: Some((address(call.node), self.place.scope.activation.clone())),
        }
    }

    fn opened(&mut self, node: Callable<'s>, args: &Arguments) -> Result<Expr> {
        let parameters = node.params();
        for name in parameters.iter().copied().flat_map(bound_identifiers) {
            let var = self.variable_of(name);
            self.bindings[var].become_temporary();
        }
        self.within(Place { has_block: false, ..self.place.clone() }, |x| {
            let mut target = Target::declaring(Keyword::Let);
            x.bind_parameters(&mut target, &parameters, args)?;
            Ok(join_effects(target.statements, x.expand_body_as_value(node)?))
        })
    }

    /// `(async (x) => ...)(t[0])`, without the parameters whose values are known.
    fn called(&mut self, node: Callable<'s>, args: Arguments) -> Result<Expr> {
        let parameters = node.params();
        self.on_trial(|x| {
            x.bind_parameters(&mut Target::keeping_names(Keyword::Let), &parameters, &args)
        })?;
        let counts_arguments = self.traits_of(node).counts_arguments;
        let (mut is_known, mut passed) = (Vec::new(), Vec::new());
        for (i, code) in args.held.into_iter().enumerate() {
            is_known.push(
                parameters.get(i).is_some_and(|parameter| self.alias_if_known(parameter, &code)),
            );
            if !is_known[i] && (i < parameters.len() || counts_arguments) {
                passed.push(ExprOrSpread::from(code));
            }
        }
        passed.extend(args.others.map(b::spread));

        let place = Place { on_trial: false, statement: None, ..self.place.clone() };
        let mut callee = into_unmarked(self.within(place, |x| x.expand_function(node))?);
        let mut is_known = is_known.into_iter();
        let mut stays = || is_known.next() != Some(true);
        match &mut callee {
            Expr::Arrow(copy) => copy.params.retain(|_| stays()),
            Expr::Fn(copy) => {
                copy.ident = None;
                copy.function.params.retain(|_| stays());
            }
            _ => {}
        }
        let result = match Callable::of(&callee).filter(|copy| !copy.suspends()) {
            Some(copy) if copy.result().is_some() => self.one_of_results(vec![copy.result()]),
            Some(copy) => self.result_of(copy.block().unwrap_or_default()),
            None => Known::Unknown,
        };
        Ok(produced(self.knowledge.known_as(b::at(b::call(callee, passed), node.span()), result)))
    }

    fn alias_if_known(&mut self, parameter: &Pat, code: &Expr) -> bool {
        let Some(var) = parameter.as_ident().map(|name| self.variable_of(name)) else {
            return false;
        };
        let binding = &self.bindings[var];
        let may_go = binding.is_stable() && !binding.names_tag && binding.resize.is_none();
        let is_known = may_go && !value_of(self, code).is_unknown();
        if is_known {
            self.aliases.insert(var, code.clone());
        }
        is_known
    }
}
