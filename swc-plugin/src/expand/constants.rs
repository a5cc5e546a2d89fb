use std::mem::take;
use std::rc::Rc;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::demand::demand_argument;
use super::expansion::Expansion;
use super::expressions::arguments_of;
use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::declared::{fact_of_array, fact_of_enum, fact_of_value, may_be_known};
use crate::known::knowledge::{Elements, Fact, Pending, Resize, TupleFact};
use crate::known::shape::{plain_items, shape_of};
use crate::known::value::Known;
use crate::syntax::binding::{Kind, Macro};
use crate::syntax::produced::{join_effects, produced};

impl Expansion {
    /// `typleConst(value)`, anywhere but in the head of a loop.
    pub fn expand_const(&mut self, call: MacroCall, args: Vec<ExprOrSpread>) -> Result<Expr> {
        let source = demand_argument(call, args)?;
        let span = source.span();
        let code = self.expand_expression(source)?;
        self.make_constant(code, span)
    }

    fn make_constant(&mut self, code: Expr, source: Span) -> Result<Expr> {
        if self.is_static_array(&code) {
            return Ok(code);
        }
        let mut assumptions = Vec::new();
        Ok(match self.demand_value(&code, source, &mut assumptions)? {
            Known::Static(value) => {
                join_effects(self.checks_of(assumptions), self.literal_for(&value, source))
            }
            _ => code,
        })
    }

    fn is_static_array(&mut self, code: &Expr) -> bool {
        let items = plain_items(code).unwrap_or_default();
        match shape_of(self, code).into_tuple().map(|tuple| tuple.elements) {
            Some(Elements::Fixed(elements)) => elements.iter().enumerate().all(|(i, element)| {
                *element != Known::Unknown
                    || items
                        .get(i)
                        .and_then(Option::as_ref)
                        .is_some_and(|item| self.is_static_array(&item.expr))
            }),
            elements => matches!(elements, Some(Elements::Late)),
        }
    }

    pub fn announce_items(&mut self, items: &[ModuleItem]) {
        self.announce_constants(items.iter().filter_map(|item| match item {
            ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(export)) => Some(&export.decl),
            _ => item.as_stmt()?.as_decl(),
        }));
    }

    /// Makes constants and enums known throughout their block.
    pub fn announce_constants<'a>(&mut self, declarations: impl Iterator<Item = &'a Decl>) {
        for declaration in declarations {
            match declaration {
                Decl::TsEnum(node) if !node.declare => {
                    self.knowledge.learn_later(&node.id, Pending::Enum(Rc::from(node.clone())))
                }
                Decl::Var(node) if node.kind == VarDeclKind::Const && !node.declare => {
                    node.decls.iter().for_each(|declarator| self.announce_constant(declarator));
                }
                _ => {}
            }
        }
    }

    fn announce_constant(&mut self, declarator: &VarDeclarator) {
        let (Pat::Ident(name), Some(init)) = (&declarator.name, &declarator.init) else { return };
        let binding = self.bindings.get(name);
        if binding.is_stable() && !binding.names_tag && may_be_known(&self.bindings, init) {
            self.knowledge
                .learn_later(name, Pending::Constant(name.id.clone(), Rc::from(init.clone())));
        }
    }

    /// Expands a declaration only to learn from it.
    pub fn fact_on_trial(&mut self, pending: Pending) -> Fact {
        let (name, init) = match pending {
            Pending::Enum(node) => return fact_of_enum(self, &node),
            Pending::Constant(name, init) => (name, Rc::unwrap_or_clone(init)),
        };
        let lifted = take(&mut self.lifted);
        let expanded = self.attempt(|x| x.collect_temporaries(|x| x.expand_constant(&name, init)));
        self.lifted = lifted;
        expanded.map_or(Fact::Nothing, |((_, fact), _)| fact)
    }

    /// In a copy, a constant that became a literal is dropped, and its uses become that literal.
    pub fn expand_declarators(&mut self, declarators: &mut Vec<VarDeclarator>) -> Result {
        for mut declarator in take(declarators) {
            declarator.name.visit_mut_with(self);
            let name = declarator.name.as_ident();
            self.declaring = name.map(|name| name.sym.clone());
            if let Some(name) = name.filter(|name| self.is_announced(name))
                && let Some(init) = declarator.init.take()
            {
                let binding = self.bindings.get(name);
                let is_private =
                    binding.local && !binding.maybe_used_early && binding.contents_unchanged();
                let called = self.bindings.as_macro_call(&init).map(|(call, _)| call.name);
                if is_private && matches!(called, Some(Macro::For | Macro::FlatMap)) {
                    self.local_arrays.insert(name.to_id());
                }
                let (code, fact) = self.expand_constant(name, *init)?;
                let inline = matches!(fact, Fact::Value { inline: true, .. });
                self.knowledge.learn(name, fact);
                if inline {
                    continue;
                }
                declarator.init = Some(code.into());
            } else {
                self.expand_children(&mut declarator.init)?;
            }
            declarators.push(declarator);
        }
        self.declaring = None;
        Ok(())
    }

    fn is_announced(&self, name: &Ident) -> bool {
        self.bindings.get(name).kind == Kind::Const && self.knowledge.expects(name)
    }

    fn expand_constant(&mut self, name: &Ident, init: Expr) -> Result<(Expr, Fact)> {
        let Some((call, _)) = self.bindings.as_call_of(Macro::Const, &init) else {
            let code = self.expand_expression(init)?;
            let fact = match shape_of(self, &code) {
                Fact::Tuple(shape) => fact_of_array(&self.bindings, name, shape),
                resized @ Fact::Resized(_) => resized,
                _ => fact_of_value(self, &code),
            };
            return Ok((code, fact));
        };
        let source = demand_argument(call, arguments_of(init))?;
        let span = source.span();
        let expanded = self.expand_expression(source)?;
        let Fact::Tuple(shape) = shape_of(self, &expanded) else {
            let code = produced(self.make_constant(expanded, span)?);
            let fact = fact_of_value(self, &code);
            return Ok((code, fact));
        };
        let binding = self.bindings.get(name);
        if let Some(span) = binding.resize {
            return Err(Resize { name: name.sym.clone(), span }.into());
        }
        if let Some(write) = binding.writes.first() {
            return Err(Refusal::new(Code::ConstantWritten, write.span).with("name", &name.sym));
        }
        Ok((produced(expanded), Fact::Tuple(TupleFact { frozen: true, named: false, ..shape })))
    }
}
