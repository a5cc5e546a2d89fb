use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::descent::destructuring::Target;
use crate::expand::expansion::Expansion;
use crate::known::evaluate::value_of;
use crate::syntax::build as b;
use crate::syntax::declarations::bound_identifiers;
use crate::syntax::tree::address;

/// The arguments of a call, once they have run.
#[derive(Default)]
pub struct Arguments {
    pub held: Vec<Expr>,
    /// An array of those from the first spread of unknown length on.
    pub others: Option<Expr>,
}

impl<'s> Expansion<'s> {
    /// Evaluates `items` once, left to right, as the next of `effects`.
    pub fn hold_arguments(
        &mut self,
        parameters: &[&Pat],
        items: Vec<ExprOrSpread>,
        effects: &mut Vec<Stmt>,
    ) -> Result<Arguments> {
        let mut args = Arguments::default();
        let mut items = items.into_iter();
        while let Some(item) = items.next() {
            let codes = if item.spread.is_none() {
                vec![*item.expr]
            } else if let data = value_of(self, &item.expr)
                && let Some(length) = self.iterating(data).lasting_length()
            {
                self.spend(length)?;
                let tuple = self.hold(*item.expr, "args", effects);
                self.read_elements(&tuple, 0..length)
            } else {
                args.others =
                    Some(self.hold(b::array([item].into_iter().chain(items)), "args", effects));
                break;
            };
            for code in codes {
                let names =
                    parameters.get(args.held.len()).map(|parameter| bound_identifiers(parameter));
                let hint = names.iter().flatten().next().map_or("item", |name| &name.sym);
                args.held.push(self.hold(code, hint, effects));
            }
        }
        Ok(args)
    }

    pub fn bind_parameters(
        &mut self,
        target: &mut Target,
        parameters: &[&'s Pat],
        args: &Arguments,
    ) -> Result {
        for (i, &parameter) in parameters.iter().enumerate() {
            match (parameter, args.held.get(i), &args.others) {
                (Pat::Rest(RestPat { arg, .. }), _, others) => {
                    let held = args.held.iter().skip(i).cloned().map(ExprOrSpread::from);
                    let rest = self.made_by(
                        b::array(held.chain(others.clone().map(b::spread))),
                        address(&**arg),
                    );
                    self.bind_pattern(target, arg, rest)?;
                }
                (_, Some(held), _) => self.bind_pattern(target, parameter, held.clone())?,
                (_, None, None) => self.bind_pattern(target, parameter, self.names.undefined())?,
                (_, None, Some(others)) => {
                    let parts: Vec<_> = parameters[i..].iter().copied().map(Some).collect();
                    return self.bind_elements(target, &parts, others.clone());
                }
            }
        }
        Ok(())
    }
}
