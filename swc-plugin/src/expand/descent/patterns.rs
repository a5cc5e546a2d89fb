use swc_core::ecma::ast::*;

use super::simplify::simplify_key;
use crate::errors::{Code, Refusal, Result};
use crate::expand::expansion::Expansion;
use crate::find::array_use::is_resizing_method;
use crate::syntax::binding::{Var, var_of};
use crate::syntax::produced::span_of;
use crate::syntax::tree::{Node, NodeMut};
use crate::syntax::walk::{as_member, has_key, literal_key};

impl<'s> Expansion<'s> {
    /// Expands what a declaration binds or an assignment writes to.
    pub fn expand_pattern(&mut self, source: &'s Pat) -> Result<Pat> {
        if let Pat::Expr(target) = source {
            return Ok(Pat::Expr(self.expand_written(target)?.into()));
        }
        let mut copy = source.clone();
        let place = self.out_of_order();
        self.within(place, |x| x.fill_children(Node::Pat(source), NodeMut::Pat(&mut copy)))?;
        let parts = copy.as_mut_object().into_iter().flat_map(|object| &mut object.props);
        parts
            .filter_map(ObjectPatProp::as_mut_key_value)
            .for_each(|part| simplify_key(&mut part.key));
        Ok(copy)
    }

    /// Expands the parts of a variable or a property that is written to, but never the thing itself.
    pub fn expand_written(&mut self, source: &'s Expr) -> Result<Expr> {
        let target = match source {
            Expr::Ident(name) => self.copy_of(name).into(),
            Expr::Member(member) => self.expand_member(member)?,
            _ => self.expand_children(source)?,
        };
        self.refuse_write(&target)?;
        if let Some(counter) = var_of(&target).filter(|&var| self.bindings[var].is_counter) {
            self.counters.write(counter, None, self.place.turn);
        }
        Ok(target)
    }

    /// Refuses to write to `target` where the code around it was generated for what is there now.
    pub fn refuse_write(&self, target: &Expr) -> Result {
        if let Expr::Ident(name) = target {
            self.refuse_macro(name)?;
            if self.aliases.contains_key(&Var::of(name)) {
                return Err(Refusal::new(Code::IndexAssigned, name.span));
            }
        }
        let viewpoint = &self.place.viewpoint;
        if viewpoint.named.is_empty() {
            return Ok(());
        }
        if let Some(path) = viewpoint.path_of(target)
            && let Some((tuple, _)) = viewpoint.named.iter().find(|(tuple, _)| path.replaces(tuple))
        {
            return Err(Refusal::new(Code::TupleAssigned, span_of(target))
                .with("name", tuple.text(&self.bindings)));
        }
        as_member(target)
            .filter(|it| has_key(it, "length"))
            .map_or(Ok(()), |it| self.refuse_resize(it))
    }

    pub fn refuse_macro(&self, name: &Ident) -> Result {
        self.bindings[Var::of(name)]
            .imported
            .map_or(Ok(()), |_| Err(Refusal::new(Code::MacroAsValue, name.span)))
    }

    pub fn refuse_resizing_call(&self, callee: &Expr) -> Result {
        let resizes =
            |member: &&MemberExpr| literal_key(member).is_some_and(|key| is_resizing_method(&key));
        as_member(callee).filter(resizes).map_or(Ok(()), |member| self.refuse_resize(member))
    }

    /// Refuses `member`, which changes the length of its object, if `typle` named that object.
    pub fn refuse_resize(&self, member: &MemberExpr) -> Result {
        let viewpoint = &self.place.viewpoint;
        match viewpoint.path_of(&member.obj) {
            Some(path) if viewpoint.named.iter().any(|(tuple, _)| *tuple == path) => {
                Err(Refusal::new(Code::TupleResized, member.span)
                    .with("name", path.text(&self.bindings)))
            }
            _ => Ok(()),
        }
    }
}
