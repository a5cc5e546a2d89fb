use swc_core::common::{DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;

use super::destructuring::Target;
use crate::errors::Result;
use crate::expand::expansion::Expansion;
use crate::expand::place::Place;
use crate::known::evaluate::{settle, settle_plainly};
use crate::known::knowledge::Fact;
use crate::known::primitive::Primitive;
use crate::known::value::{Known, Object};
use crate::syntax::annotations::span_of_statement;
use crate::syntax::binding::{Kind, Macro, Var};
use crate::syntax::build as b;
use crate::syntax::canonical::{Keyword, without_export};
use crate::syntax::declarations::{
    as_function, as_variables, bound_identifiers, lexical_identifiers, vars,
};
use crate::syntax::surroundings::Surroundings;
use crate::syntax::tree::{Callable, Node};

/// A declaration that is worked out on demand, in the place where it stands.
#[derive(Clone)]
pub enum Announcement<'s> {
    Constant(Place<'s>, &'s Pat, &'s Expr),
    Enum(Place<'s>, &'s TsEnumDecl),
}

impl<'s> Expansion<'s> {
    /// Makes the functions, constants and enums that `statements` declare known throughout their block.
    pub fn announce_constants(&mut self, statements: &[&'s Stmt]) {
        for statement in statements.iter().copied().map(without_export) {
            if let Some(node) = as_function(statement) {
                self.learn_function(&node.ident, Callable::Declaration(node));
            } else if let Stmt::Decl(Decl::TsEnum(node)) = statement
                && !node.declare
            {
                self.announce(vec![&node.id], Announcement::Enum(self.place.clone(), node));
            }
            let Some((keyword, declarators)) = as_variables(statement) else { continue };
            for VarDeclarator { name, init, .. } in declarators {
                let Some(init) = init else { continue };
                if let Some((name, function)) = name.as_ident().zip(Callable::of(init)) {
                    self.learn_function(name, function);
                } else if keyword == Keyword::Const {
                    self.announce(
                        bound_identifiers(name),
                        Announcement::Constant(self.place.clone(), name, init),
                    );
                }
            }
        }
    }

    fn announce(&mut self, names: Vec<&Ident>, announcement: Announcement<'s>) {
        for name in names {
            let var = self.variable_of(name);
            self.knowledge.learn_later(var, self.announcements.len());
        }
        self.announcements.push(announcement);
    }

    fn learn_function(&mut self, name: &Ident, node: Callable<'s>) {
        let var = self.variable_of(name);
        if self.bindings[var].is_stable() {
            self.knowledge.learn(var, Fact::of(self.closure_of(node, false)));
        }
    }

    pub fn work_out(&mut self, announcement: Announcement<'s>) -> Result {
        let (Announcement::Constant(place, ..) | Announcement::Enum(place, _)) = &announcement;
        self.within(place.clone(), |x| {
            x.on_trial(|x| match announcement {
                Announcement::Enum(_, node) => x.learn_enum(node),
                Announcement::Constant(_, pattern, init) => {
                    let code = x.expand_initialiser(pattern, init)?;
                    x.bind_pattern(&mut Target::keeping_names(Keyword::Const), pattern, code)
                }
            })
        })
    }

    /// Only `runPluginFirst` shows the plugin an enum. Otherwise its members are literals already.
    fn learn_enum(&mut self, node: &'s TsEnumDecl) -> Result {
        let var = self.variable_of(&node.id);
        if self.bindings[var].assigned {
            return Ok(());
        }
        let mut object = Object { is_enum: true, ..Object::default() };
        let mut next = Known::number(0.0);
        for TsEnumMember { id, init, .. } in &node.members {
            let value = match init {
                Some(init) => self.value_of_member(var, &object, init)?,
                None => next,
            };
            next = match value {
                Known::Static(Primitive::Number(number)) => Known::number(number + 1.0),
                _ => Known::Unknown,
            };
            let key = id
                .as_ident()
                .map(|it| it.sym.clone())
                .or_else(|| Some(id.as_str()?.value.as_str()?.into()));
            if let (Some(key), Known::Static(_)) = (key, &value) {
                object.members.set(key, value);
            }
        }
        self.knowledge.learn(var, Fact::of(object));
        Ok(())
    }

    /// An initializer can name the members above it, with or without the enum in front.
    fn value_of_member(
        &mut self,
        var: Var,
        above: &Object<'s>,
        init: &'s Expr,
    ) -> Result<Known<'s>> {
        let (mut members, used) = (Vec::new(), Surroundings::of([Node::Expr(init)]).variables);
        for source in used {
            let used = self.place.scope.resolve(source, &mut self.bindings);
            if used == var {
                self.knowledge.learn(var, Fact::of(above.clone()));
            } else if let Some(Known::Static(value)) = above.members.get(&self.bindings[used].name)
            {
                members.push((used, self.aliases.insert(used, self.names.literal(value))));
            }
        }
        let code = self.expand_expression(init);
        for (member, outer) in members {
            self.aliases.remove(&member);
            self.aliases.extend(outer.map(|outer| (member, outer)));
        }
        Ok(settle_plainly(self, &code?).into())
    }

    /// A declaration that stands as a statement. It may become several, or none.
    pub fn expand_declaration(&mut self, node: &'s VarDecl) -> Result<Vec<Stmt>> {
        let mut statements: Vec<Stmt> = Vec::new();
        for source in &node.decls {
            let mut written = self.expand_declarator(Keyword::of(node), source)?;
            if let Some(Stmt::Decl(Decl::Var(last))) = written.last_mut() {
                last.decls[0].span = source.span;
            }
            // What was declared together stays together.
            if let (Some(previous), [Stmt::Decl(Decl::Var(next))]) =
                (statements.last_mut(), &mut written[..])
                && !self.declares_temporaries(previous)
                && let Stmt::Decl(Decl::Var(previous)) = previous
                && Keyword::of(previous) == Keyword::of(next)
            {
                previous.decls.append(&mut next.decls);
                continue;
            }
            // A doc comment stays with its declaration, below whatever was moved out in front of that.
            let last = written.len().saturating_sub(1);
            let placed = written
                .iter_mut()
                .enumerate()
                .filter(|(i, it)| it.span() == DUMMY_SP && (*i == last || it.is_block()));
            placed.filter_map(|(_, it)| span_of_statement(it)).for_each(|span| *span = node.span);
            statements.extend(written);
        }
        Ok(statements)
    }

    pub fn declares_temporaries(&self, statement: &Stmt) -> bool {
        vars(lexical_identifiers([statement])).any(|var| self.bindings[var].needs_name)
    }

    fn expand_declarator(
        &mut self,
        keyword: Keyword,
        source: &'s VarDeclarator,
    ) -> Result<Vec<Stmt>> {
        let Some(init) = &source.init else {
            return Ok(vec![
                b::declaration(keyword, self.expand_pattern(&source.name)?, None).into(),
            ]);
        };
        let var = source.name.as_ident().map(|name| self.variable_of(name));
        let place = Place { is_declaring: var.is_some(), ..self.place.clone() };
        let code = self.within(place, |x| x.expand_initialiser(&source.name, init))?;
        if let Some(counter) = var.filter(|&var| self.bindings[var].is_counter) {
            self.start_counter(counter, &code);
        }
        let mut target = Target::declaring(keyword);
        self.bind_pattern(&mut target, &source.name, code)?;
        Ok(target.statements)
    }

    fn expand_initialiser(&mut self, pattern: &Pat, init: &'s Expr) -> Result<Expr> {
        let Some(var) = pattern.as_ident().map(|name| self.variable_of(name)) else {
            return self.expand_expression(init);
        };
        let binding = &self.bindings[var];
        let call = self.bindings.as_macro_call(init).filter(|_| binding.kind == Kind::Const);
        if binding.is_stable() && binding.kind != Kind::Var {
            if let Some(call) = call.filter(|call| call.name == Macro::Inline) {
                return self.expand_inline(call, Some(var));
            }
            if let Some(function) = Callable::of(init).filter(|_| binding.is_inlined) {
                return Ok(self.defer_function(var, function, false));
            }
        }
        let code = self.expand_expression(init)?;
        if call.is_some_and(|call| call.name == Macro::Const) {
            self.refuse_changed_constant(var, &code)?;
        }
        Ok(code)
    }

    /// The top of a file is expanded only once, so there a counter that a function assigns is never followed.
    fn start_counter(&mut self, counter: Var, code: &Expr) {
        let binding = &self.bindings[counter];
        let is_private = binding.local && !binding.exposed;
        let is_unseen = binding.assigned_later && !is_private;
        if !is_unseen
            && !binding.names_tag
            && let Some(start) = settle(self, code)
        {
            self.counters.start(counter, start.value, self.place.turn);
            self.bindings[counter].is_removable |= is_private;
        }
    }
}
