//! Binds a pattern to a value. Known data is taken apart now: `const [hi, lo] = [a, b]` builds no array.

use swc_core::atoms::Atom;
use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use crate::errors::Result;
use crate::expand::calls::definitions::{Defined, Definition};
use crate::expand::expansion::Expansion;
use crate::known::counters::Counting;
use crate::known::declared::fact_of_variable;
use crate::known::evaluate::{settle_plainly, shape_of, value_of};
use crate::known::knowledge::Fact;
use crate::known::literals::{into_items, plain_items};
use crate::known::members::keys_of;
use crate::known::value::Known;
use crate::syntax::binding::{Kind, declared_var, var_of};
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::declarations::bound_identifiers;
use crate::syntax::produced::{is_derived, is_produced, produced, unmarked};
use crate::syntax::sequence::{after_effects, take_effects};
use crate::syntax::tree::{Callable, address};
use crate::syntax::walk::{is_anonymous, written_key};

/// Where the variables of a pattern go.
#[derive(Default)]
pub struct Target {
    /// Absent for an assignment.
    pub keyword: Option<Keyword>,
    pub statements: Vec<Stmt>,
    /// Every variable is declared, even if all its uses could be its value.
    pub keeps_names: bool,
}

impl Target {
    pub fn declaring(keyword: Keyword) -> Self {
        Self { keyword: Some(keyword), ..Self::default() }
    }

    pub fn keeping_names(keyword: Keyword) -> Self {
        Self { keeps_names: true, ..Self::declaring(keyword) }
    }

    pub fn is_lexical(&self) -> bool {
        self.keyword.is_some_and(Keyword::is_lexical)
    }

    /// An assignment evaluates a target such as `a[f()]` before it reads the member for a default or a rest.
    fn keeps_order(&self, has_default_or_rest: bool) -> bool {
        self.keyword.is_some() || !has_default_or_rest
    }

    fn add(&mut self, pattern: Pat, code: Expr) {
        self.statements.push(match self.keyword {
            Some(keyword) => b::declare(keyword, pattern, code),
            None => b::statement(b::assign(pattern, code)),
        });
    }
}

fn reads_first(part: &ObjectPatProp) -> bool {
    part.as_key_value().is_none_or(|part| part.value.is_assign())
}

impl<'s> Expansion<'s> {
    /// `pattern` is source, and `code` is expanded and has not run yet.
    pub fn bind_pattern(&mut self, target: &mut Target, pattern: &'s Pat, code: Expr) -> Result {
        match pattern {
            Pat::Ident(name) if target.is_lexical() => {
                self.bind_variable(target, name, code);
                Ok(())
            }
            Pat::Assign(default) => self.bind_default(target, pattern, default, code),
            Pat::Array(array) => self.bind_elements(
                target,
                &Vec::from_iter(array.elems.iter().map(Option::as_ref)),
                code,
            ),
            Pat::Object(object) if target.keeps_order(object.props.iter().any(reads_first)) => {
                match self.known_members(object, &code)? {
                    Some((data, keys)) => self.bind_members(target, object, &data, &keys, code),
                    None => self.bind_as_written(target, pattern, code),
                }
            }
            _ => self.bind_as_written(target, pattern, code),
        }
    }

    fn bind_as_written(&mut self, target: &mut Target, pattern: &'s Pat, code: Expr) -> Result {
        self.forget(pattern);
        target.add(self.expand_pattern(pattern)?, code);
        Ok(())
    }

    fn bind_list_as_written(
        &mut self,
        target: &mut Target,
        parts: &[Option<&'s Pat>],
        code: Expr,
    ) -> Result {
        parts.iter().flatten().for_each(|part| self.forget(part));
        let place = self.out_of_order();
        let elems = self.within(place, |x| {
            parts.iter().map(|part| part.map(|part| x.expand_pattern(part)).transpose()).collect()
        })?;
        target
            .add(ArrayPat { span: DUMMY_SP, elems, optional: false, type_ann: None }.into(), code);
        Ok(())
    }

    fn forget(&mut self, pattern: &Pat) {
        for name in bound_identifiers(pattern) {
            let var = self.variable_of(name);
            self.knowledge.learn(var, Fact::default());
        }
    }

    fn bind_variable(&mut self, target: &mut Target, name: &Ident, code: Expr) {
        let var = self.variable_of(name);
        let binding = &self.bindings[var];
        let (is_stable, is_forwardable) = (binding.is_stable(), binding.is_forwardable);
        let is_plain_let = binding.kind == Kind::Let && !is_forwardable && !binding.is_counter;
        let is_constant = is_stable && (!is_plain_let || Callable::of(&code).is_some());
        let is_needed = binding.names_tag || binding.maybe_used_early || binding.is_written_out;
        let may_go = is_constant && self.in_copy() && !target.keeps_names && !is_needed;
        let fact = if is_constant { fact_of_variable(self, var, &code) } else { Fact::default() };
        let (is_certain, is_inline) =
            (fact.resized.is_none() && !fact.assumed, fact.value.is_inline());
        self.knowledge.learn(var, fact);
        // A loop may be expanded again, knowing less. A trial must leave the real declaration as it is.
        if !target.keeps_names {
            self.aliases.remove(&var);
        }

        let mut effects = Vec::new();
        if may_go
            && is_certain
            && (is_forwardable || is_derived(&code))
            && let Some(value) = self.repeatable(after_effects(&code), &mut effects)
        {
            take_effects(code, &mut target.statements);
            target.statements.extend(effects);
            self.aliases.insert(var, value);
            return;
        }
        if let Some(other) = var_of(&code).filter(|_| is_inline) {
            self.definitions.push(Definition { var, value: Defined::SameAs(other) });
        }
        let keyword =
            target.keyword.filter(|_| !is_stable || !is_forwardable).unwrap_or(Keyword::Const);
        target.statements.push(b::declare(keyword, self.copy_of(name).into(), code));
    }

    fn bind_default(
        &mut self,
        target: &mut Target,
        pattern: &'s Pat,
        default: &'s AssignPat,
        code: Expr,
    ) -> Result {
        let known = value_of(self, &code);
        let value = match known.type_of() {
            _ if known.certain_length().is_some() => code,
            // Only a pattern gives it the name of the variable.
            None if is_anonymous(&default.right) => {
                return self.bind_list_as_written(target, &[Some(pattern)], b::array([code]));
            }
            None => {
                let given = self.hold(code, "given", &mut target.statements);
                let is_missing = b::binary(given.clone(), BinaryOp::EqEqEq, self.names.undefined());
                produced(b::conditional(
                    is_missing,
                    self.maybe(|x| x.expand_expression(&default.right))?,
                    given,
                ))
            }
            Some("undefined") => {
                self.hold(code, "given", &mut target.statements);
                self.expand_expression(&default.right)?
            }
            Some(_) => code,
        };
        self.bind_pattern(target, &default.left, value)
    }

    /// Binds the `parts` of an array pattern.
    pub fn bind_elements(
        &mut self,
        target: &mut Target,
        parts: &[Option<&'s Pat>],
        code: Expr,
    ) -> Result {
        let written = plain_items(after_effects(&code)).map(<[_]>::len);
        let length = written.or_else(|| {
            let data = shape_of(self, &code).value;
            self.iterating(data).lasting_length()
        });
        let may_split =
            target.keeps_order(parts.iter().flatten().any(|it| it.is_assign() || it.is_rest()));
        let Some(length) = length.filter(|_| may_split) else {
            return self.bind_list_as_written(target, parts, code);
        };
        let value = take_effects(code, &mut target.statements);
        let missing = self.names.undefined();
        let elements: Vec<_> = if written.is_none() {
            let held = self.hold(value, "tuple", &mut target.statements);
            self.read_elements(&held, 0..length)
        } else {
            let items = into_items(value).map(|item| item.unwrap_or_else(|| missing.clone()));
            if self.binds_at_once(target, parts) {
                let items =
                    items.chain(std::iter::repeat(missing.clone())).take(length.max(parts.len()));
                return items.map(produced).enumerate().try_for_each(|(i, item)| {
                    match parts.get(i) {
                        Some(Some(part)) => self.bind_pattern(target, part, item),
                        _ => {
                            target.statements.push(b::discard(item));
                            Ok(())
                        }
                    }
                });
            }
            items.map(|item| self.hold(item, "item", &mut target.statements)).collect()
        };
        self.spend(length)?;
        let mut elements = elements.into_iter();
        for part in parts {
            let (part, code) = match part {
                Some(Pat::Rest(rest)) => {
                    (Some(&*rest.arg), self.made_by(b::array(&mut elements), address(&*rest.arg)))
                }
                _ => (*part, elements.next().unwrap_or_else(|| missing.clone())),
            };
            part.map_or(Ok(()), |part| self.bind_pattern(target, part, produced(code)))?;
        }
        Ok(())
    }

    /// Whether declaring each variable before the next item runs shows no difference.
    fn binds_at_once(&self, target: &Target, parts: &[Option<&Pat>]) -> bool {
        let is_fresh =
            |part: &&Pat| declared_var(part).is_some_and(|var| !self.bindings[var].used_early);
        target.is_lexical() && parts.iter().flatten().all(is_fresh)
    }

    /// What is known of the object `code`, and the keys before the rest of `pattern`, if all are static.
    fn known_members(
        &mut self,
        pattern: &'s ObjectPat,
        code: &Expr,
    ) -> Result<Option<(Known<'s>, Vec<Atom>)>> {
        let data = value_of(self, code);
        // Reading each member is the same, and lets `finish::tidy` see that the object is not needed.
        let may_be_literal = self.bindings.of(code).is_some_and(|it| it.kind == Kind::Generated)
            || unmarked(after_effects(code)).is_object()
            || (unmarked(after_effects(code)).is_cond() && is_produced(code));
        let reads_members = pattern.props.last().is_some_and(|last| !last.is_rest());
        if data.as_plain_object().is_none() && !(may_be_literal && reads_members) {
            return Ok(None);
        }
        let parts = pattern.props.iter().filter_map(ObjectPatProp::as_key_value);
        let keys = parts.map(|part| self.static_key(&part.key)).collect::<Result<Option<_>>>()?;
        Ok(keys.map(|keys| (data, keys)))
    }

    fn static_key(&mut self, key: &'s PropName) -> Result<Option<Atom>> {
        let PropName::Computed(key) = key else { return Ok(written_key(key)) };
        self.on_trial(|x| {
            x.expand_expression(&key.expr).map(|code| settle_plainly(x, &code)?.to_key())
        })
    }

    fn bind_members(
        &mut self,
        target: &mut Target,
        pattern: &'s ObjectPat,
        data: &Known,
        keys: &[Atom],
        code: Expr,
    ) -> Result {
        let held = self.hold(code, "object", &mut target.statements);
        for (part, key) in pattern.props.iter().filter_map(ObjectPatProp::as_key_value).zip(keys) {
            self.bind_pattern(target, &part.value, self.read_member(&held, data, key))?;
        }
        let Some(ObjectPatProp::Rest(rest)) = pattern.props.last() else { return Ok(()) };
        let mut others = keys_of(data).unwrap_or_default();
        others.retain(|key| !keys.contains(key));
        self.spend(others.len())?;
        let object =
            b::object(others.iter().map(|key| (key.clone(), self.read_member(&held, data, key))));
        let object = self.made_by(object, address(&*rest.arg));
        self.bind_pattern(target, &rest.arg, produced(object))
    }
}
