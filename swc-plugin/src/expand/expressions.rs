use std::mem::take;

use swc_core::ecma::ast::*;

use super::arrays::splice_spread;
use super::expansion::Expansion;
use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::knowledge::{Fact, fact_of};
use crate::known::value::Known;
use crate::syntax::binding::Macro;
use crate::syntax::build as b;
use crate::syntax::produced::produced;
use crate::syntax::walk::{as_member, has_key, literal_key};

/// The arguments of a call, for which `Bindings::as_macro_call` holds.
pub fn arguments_of(call: Expr) -> Vec<ExprOrSpread> {
    call.call().map(|call| call.args).unwrap_or_default()
}

impl Expansion {
    pub fn expand_expression(&mut self, mut node: Expr) -> Result<Expr> {
        if self.temporaries.is_none() {
            return self.expand_without_statement(node);
        }
        self.no_refusal()?;
        self.budget.spend((!node.is_private_name()).into())?;
        if let Some((call, _)) = self.bindings.as_macro_call(&node) {
            return Ok(produced(b::at(self.expand_macro(call, arguments_of(node))?, call.span)));
        }
        match node {
            Expr::Ident(name) => return self.expand_variable(name),
            Expr::Cond(choice) => return self.expand_conditional(choice),
            Expr::Bin(logical) if logical.op.may_short_circuit() => {
                return self.expand_logical(logical);
            }
            Expr::TaggedTpl(template) => return self.expand_tagged_template(template),
            Expr::Unary(UnaryExpr { op: UnaryOp::Delete, ref mut arg, .. })
                if as_member(arg).is_some() =>
            {
                self.expand_written(arg)?;
                as_member(arg).map_or(Ok(()), |member| self.refuse_resize(member))?;
                return Ok(node);
            }
            Expr::Member(_) => self.refuse_member_of_package(&node)?,
            _ => {}
        }
        self.expand_children(&mut node)?;
        self.settle_items(&mut node)?;
        Ok(self.fold(node))
    }

    fn expand_macro(&mut self, call: MacroCall, args: Vec<ExprOrSpread>) -> Result<Expr> {
        match call.name {
            Macro::For | Macro::FlatMap => self.expand_array(call, args),
            Macro::Fold => self.expand_fold(call, args),
            Macro::Const => self.expand_const(call, args),
            Macro::Impl => self.expand_impl(call, args),
            Macro::Typle => Err(Refusal::new(Code::MisplacedTyple, call.span)),
        }
    }

    /// A default value or a class field gets a function of its own if it needs temporaries.
    fn expand_without_statement(&mut self, mut node: Expr) -> Result<Expr> {
        // A class takes its name from its place, so only its parts may be wrapped.
        if node.is_class() {
            return self.expand_children(&mut node).map(|()| node);
        }
        let (value, temporaries) = self.collect_temporaries(|x| x.expand_expression(node))?;
        if temporaries.is_empty() {
            return Ok(value);
        }
        Ok(b::call(b::arrow(Vec::new(), self.body_giving(value, temporaries)), b::NO_ARGUMENTS))
    }

    fn expand_variable(&mut self, name: Ident) -> Result<Expr> {
        self.refuse_macro(&name)?;
        let span = name.span;
        let node = Expr::Ident(name);
        match self.knowledge.in_copy().then(|| fact_of(self, &node)) {
            Some(Fact::Value { value: Known::Static(value), inline: true, .. }) => {
                Ok(self.literal_for(&value, span))
            }
            _ => Ok(node),
        }
    }

    /// Writes out what macros spread into an array or a call, whose children are expanded.
    fn settle_items(&self, node: &mut Expr) -> Result {
        let (callee, args) = match node {
            Expr::Array(array) => {
                let spliced = |item: Option<ExprOrSpread>| match item {
                    Some(item) => splice_spread(item).into_iter().map(Some).collect(),
                    None => vec![None],
                };
                array.elems = take(&mut array.elems).into_iter().flat_map(spliced).collect();
                return Ok(());
            }
            Expr::Call(CallExpr { callee, args, .. }) => (callee.as_expr(), args),
            Expr::New(NewExpr { callee, args: Some(args), .. }) => (Some(&*callee), args),
            Expr::OptChain(chain) => match chain.base.as_mut_call() {
                Some(OptCall { callee, args, .. }) => (Some(&*callee), args),
                None => return Ok(()),
            },
            _ => return Ok(()),
        };
        *args = take(args).into_iter().flat_map(splice_spread).collect();
        callee.map_or(Ok(()), |callee| self.refuse_resizing_call(callee))
    }

    fn refuse_member_of_package(&self, node: &Expr) -> Result {
        let Some(member) =
            node.as_member().filter(|member| self.bindings.is_namespace(&member.obj))
        else {
            return Ok(());
        };
        match literal_key(member) {
            Some(name) if Macro::named(&name).is_some() => {
                Err(Refusal::new(Code::MacroAsValue, member.span))
            }
            Some(name) => Err(Refusal::new(Code::UnknownImport, member.span).with("name", name)),
            None => Ok(()),
        }
    }

    /// In a copy, `` tag`a${x}` `` becomes `tag(_strings(), x)`.
    fn expand_tagged_template(&mut self, mut node: TaggedTpl) -> Result<Expr> {
        self.expand_children(&mut node)?;
        let is_raw = as_member(&node.tag)
            .is_some_and(|tag| self.bindings.is_global(&tag.obj, "String") && has_key(tag, "raw"));
        if is_raw || !self.knowledge.in_copy() {
            return Ok(node.into());
        }
        let args = [Box::new(self.strings(&node.tpl))].into_iter().chain(node.tpl.exprs);
        Ok(b::at(b::call(*node.tag, args), node.span))
    }
}
