use swc_core::common::Spanned;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::expansion::Expansion;
use super::folding::simplify_key;
use crate::errors::{Code, Refusal, Result};
use crate::find::array_use::is_resizing_method;
use crate::known::knowledge::{Fact, fact_of};
use crate::syntax::build as b;
use crate::syntax::walk::{as_member, has_key};

impl Expansion {
    /// Expands what an assignment writes to.
    pub fn expand_target(&mut self, node: &mut Pat) -> Result {
        match node {
            Pat::Ident(name) => self.refuse_write(&b::variable(name)),
            Pat::Expr(target) => self.expand_written(target),
            Pat::Array(array) => {
                array.elems.iter_mut().flatten().try_for_each(|item| self.expand_target(item))
            }
            Pat::Object(object) => {
                object.props.iter_mut().try_for_each(|entry| self.expand_entry(entry))
            }
            Pat::Rest(rest) => self.expand_target(&mut rest.arg),
            Pat::Assign(default) => {
                self.expand_target(&mut default.left)?;
                default.right.visit_mut_with(self);
                self.no_refusal()
            }
            _ => Ok(()),
        }
    }

    fn expand_entry(&mut self, node: &mut ObjectPatProp) -> Result {
        if let ObjectPatProp::KeyValue(entry) = node {
            self.expand_children(&mut entry.key)?;
            simplify_key(&mut entry.key);
            self.expand_target(&mut entry.value)?;
        } else if let ObjectPatProp::Assign(entry) = node {
            self.refuse_write(&b::variable(&entry.key))?;
            entry.value.visit_mut_with(self);
        } else if let ObjectPatProp::Rest(rest) = node {
            self.expand_target(&mut rest.arg)?;
        }
        self.no_refusal()
    }

    /// Expands the parts of a variable or a property that is written to, but never the thing itself.
    pub fn expand_written(&mut self, target: &mut Expr) -> Result {
        self.expand_children(target)?;
        self.refuse_write(target)
    }

    /// Refuses to write to `target` where the code around it was generated for what is there now.
    fn refuse_write(&mut self, target: &Expr) -> Result {
        target.as_ident().map_or(Ok(()), |name| self.refuse_macro(name))?;
        if !self.knowledge.in_copy() {
            return Ok(());
        }
        if let Fact::Value { inline: true, .. } = fact_of(self, target) {
            return Err(Refusal::new(Code::IndexAssigned, target.span()));
        }
        let path = self.knowledge.path_of(target);
        if let Some(tuple) = path.and_then(|path| {
            self.knowledge.named_tuples().iter().find(|tuple| path.replaces(tuple))
        }) {
            return Err(Refusal::new(Code::TupleAssigned, target.span()).with("name", tuple.text()));
        }
        as_member(target)
            .filter(|member| has_key(member, "length"))
            .map_or(Ok(()), |member| self.refuse_resize(member))
    }

    pub fn refuse_macro(&self, name: &Ident) -> Result {
        self.bindings
            .imported(name)
            .map_or(Ok(()), |_| Err(Refusal::new(Code::MacroAsValue, name.span)))
    }

    pub fn refuse_resizing_call(&self, callee: &Expr) -> Result {
        as_member(callee)
            .filter(|member| is_resizing_method(member))
            .map_or(Ok(()), |member| self.refuse_resize(member))
    }

    /// Refuses `member`, which changes the length of its object, if `typle` named that object.
    pub fn refuse_resize(&self, member: &MemberExpr) -> Result {
        match self.knowledge.path_of(&member.obj) {
            Some(path) if self.knowledge.named_tuples().contains(&path) => {
                Err(Refusal::new(Code::TupleResized, member.span).with("name", path.text()))
            }
            _ => Ok(()),
        }
    }
}
