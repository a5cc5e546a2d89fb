use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::simplify::{simplify_keys, simplify_member};
use crate::errors::{Code, Refusal, Result};
use crate::expand::expansion::Expansion;
use crate::find::flow::r#use::Holder;
use crate::find::macros::MacroCall;
use crate::known::counters::Counting;
use crate::known::fate::Origin;
use crate::known::knowledge::fact_of;
use crate::known::value::Known;
use crate::syntax::binding::{Macro, Var};
use crate::syntax::build as b;
use crate::syntax::canonical::is_super;
use crate::syntax::produced::produced;
use crate::syntax::tree::{Callable, address};
use crate::syntax::walk::{Entry, as_member, literal_key};

impl<'s> Expansion<'s> {
    pub fn expand_expression(&mut self, source: &'s Expr) -> Result<Expr> {
        self.spend((!source.is_private_name() && !is_super(source)).into())?;
        if let Some(call) = self.bindings.as_macro_call(source) {
            return self
                .with_definitions(|x| x.expand_macro(call))
                .map(|code| b::at(produced(code), call.span()));
        }
        match source {
            Expr::Ident(name) => self.expand_variable(name),
            Expr::Lit(_) | Expr::This(_) => Ok(source.clone()),
            Expr::Arrow(node) => self.expand_function(Callable::Arrow(node)),
            Expr::Fn(node) => self.expand_function(Callable::Expression(node)),
            Expr::Cond(node) => self.expand_conditional(node),
            Expr::Bin(node) if node.op.may_short_circuit() => self.expand_logical(node),
            Expr::Bin(node) => self.expand_binary(node),
            Expr::Assign(node) => self.expand_assignment(source, node),
            Expr::Update(node) => self.expand_update(source, node),
            Expr::Array(node) => self.expand_array_literal(source, node),
            Expr::Object(node) => self.expand_object(source, node),
            Expr::Call(node) => self.expand_any_call(source, node),
            Expr::New(node) => self.expand_new(source, node),
            Expr::OptChain(node) => self.expand_chain(node).map(|code| self.simplify(code)),
            Expr::Member(node) => {
                self.refuse_member_of_package(node)?;
                self.expand_member(node).map(|code| self.simplify(code))
            }
            Expr::Unary(node) => self.expand_unary(node),
            Expr::Tpl(_) => self.expand_children(source).map(|code| self.simplify(code)),
            Expr::TaggedTpl(node) => self.expand_tagged_template(node),
            // A compiler may run the parts of JSX later, and again.
            Expr::JSXElement(_) | Expr::JSXFragment(_) => {
                let place = self.out_of_order();
                self.within(place, |x| x.expand_children(source))
            }
            _ => self.expand_children(source),
        }
    }

    fn expand_macro(&mut self, call: MacroCall<'s>) -> Result<Expr> {
        match call.name {
            Macro::For | Macro::FlatMap => self.expand_array(call),
            Macro::Fold => self.expand_fold(call),
            Macro::Const => self.expand_const(call),
            Macro::Impl => self.expand_impl(call),
            Macro::Inline => self.expand_inline(call, None),
            Macro::Typle => Err(Refusal::new(Code::MisplacedTyple, call.span())),
        }
    }

    fn expand_variable(&mut self, name: &Ident) -> Result<Expr> {
        self.refuse_macro(name)?;
        let copy = self.copy_of(name);
        let var = Var::of(&copy);
        if let Some(alias) = self.aliases.get(&var) {
            return Ok(produced(b::all_at(alias.clone(), name.span)));
        }
        if self.bindings[var].is_counter
            && let Some(count) = self.counters.read(var, self.place.turn)
        {
            return Ok(self.literal_for(&count, name.span));
        }
        self.bindings[var].is_written_out |= !self.place.on_trial;
        let code = copy.into();
        // In an inline function, whatever is known is folded.
        let folds = self.place.is_inlined()
            && !matches!(fact_of(self, &code).value, Known::Unknown | Known::Function(_));
        Ok(if folds { produced(code) } else { code })
    }

    fn expand_binary(&mut self, node: &'s BinExpr) -> Result<Expr> {
        let (left, right) = (self.expand_boxed(&node.left)?, self.expand_boxed(&node.right)?);
        Ok(self.simplify(BinExpr { left, right, ..*node }.into()))
    }

    fn expand_unary(&mut self, node: &'s UnaryExpr) -> Result<Expr> {
        let argument = match (node.op, &*node.arg) {
            (UnaryOp::Delete, Expr::Member(target)) => self.expand_member(target)?,
            (UnaryOp::Delete, Expr::OptChain(target)) if target.base.is_member() => {
                self.expand_chain(target)?
            }
            _ => {
                let code = UnaryExpr { arg: self.expand_boxed(&node.arg)?, ..*node }.into();
                return Ok(if node.op == UnaryOp::Delete { code } else { self.simplify(code) });
            }
        };
        self.refuse_write(&argument)?;
        as_member(&argument).map_or(Ok(()), |member| self.refuse_resize(member))?;
        Ok(UnaryExpr { arg: argument.into(), ..*node }.into())
    }

    fn expand_array_literal(&mut self, source: &Expr, node: &'s ArrayLit) -> Result<Expr> {
        let items = node
            .elems
            .iter()
            .map(|item| item.as_ref().map(|item| self.expand_item(item)).transpose());
        let items = items.collect::<Result<_>>()?;
        let array = ArrayLit { span: node.span, elems: self.expand_spreads_and_holes(items)? };
        Ok(self.made_by(array.into(), address(source)))
    }

    fn expand_object(&mut self, source: &'s Expr, node: &'s ObjectLit) -> Result<Expr> {
        let mut code = self.expand_children(source)?;
        simplify_keys(&mut code);
        code.as_mut_object().map_or(Ok(()), |object| self.expand_object_spreads(object))?;
        let methods = Entry::all(node).filter(|entry| matches!(entry, Entry::Method(..)));
        let methods = methods
            .filter_map(|it| it.value().function())
            .map(|it| self.closure_of(it, false))
            .collect();
        let origin = Origin { holder: Holder::Literal(node), ..self.origin(address(source)) };
        Ok(self
            .knowledge
            .note(code, |note| (note.origin, note.methods) = (Some(origin.into()), methods)))
    }

    pub fn expand_member(&mut self, node: &'s MemberExpr) -> Result<Expr> {
        let (obj, prop) = (self.expand_boxed(&node.obj)?, self.expand_key(&node.prop)?);
        Ok(simplify_member(MemberExpr { span: node.span, obj, prop }, Expr::Member))
    }

    fn expand_key(&mut self, key: &'s MemberProp) -> Result<MemberProp> {
        let MemberProp::Computed(ComputedPropName { span, expr }) = key else {
            return Ok(key.clone());
        };
        Ok(ComputedPropName { span: *span, expr: self.expand_boxed(expr)? }.into())
    }

    fn expand_any_call(&mut self, source: &'s Expr, node: &'s CallExpr) -> Result<Expr> {
        let callee = match &node.callee {
            Callee::Expr(callee) if self.file.has_inline => {
                return self.with_definitions(|x| x.expand_call(source, node, callee));
            }
            Callee::Expr(callee) => Callee::Expr(self.expand_boxed(callee)?),
            other => other.clone(),
        };
        self.ordinary_call(source, node, callee)
    }

    /// The call `source`, of an expanded `callee`.
    pub fn ordinary_call(
        &mut self,
        source: &Expr,
        node: &'s CallExpr,
        callee: Callee,
    ) -> Result<Expr> {
        let args = node.args.iter().map(|item| self.expand_item(item)).collect::<Result<_>>()?;
        let args = self.finish_arguments(callee.as_expr().map(|it| &**it), args)?;
        let ctxt = self.annotations.context_of(node.span);
        let call = self.made_if_constant(
            CallExpr { span: node.span, ctxt, callee, args, type_args: None }.into(),
            source,
        );
        Ok(self.rewrite_built_in(&call, source)?.unwrap_or_else(|| self.simplify(call)))
    }

    fn expand_new(&mut self, source: &Expr, node: &'s NewExpr) -> Result<Expr> {
        let callee = self.expand_boxed(&node.callee)?;
        let args =
            node.args.iter().flatten().map(|item| self.expand_item(item)).collect::<Result<_>>()?;
        let args = Some(self.finish_arguments(Some(&callee), args)?);
        let ctxt = self.annotations.context_of(node.span);
        Ok(self.made_if_constant(
            NewExpr { span: node.span, ctxt, callee, args, type_args: None }.into(),
            source,
        ))
    }

    fn finish_arguments(
        &mut self,
        callee: Option<&Expr>,
        args: Vec<ExprOrSpread>,
    ) -> Result<Vec<ExprOrSpread>> {
        callee.map_or(Ok(()), |callee| self.refuse_resizing_call(callee))?;
        self.expand_spreads(args)
    }

    fn made_if_constant(&mut self, call: Expr, source: &Expr) -> Expr {
        if self.place.constants.is_empty() { call } else { self.made_by(call, address(source)) }
    }

    /// Only the whole of `a?.b.c` has a value, so no link is simplified alone.
    fn expand_chain(&mut self, node: &'s OptChainExpr) -> Result<Expr> {
        let link = |base: OptChainBase| OptChainExpr { base: base.into(), ..*node }.into();
        if let Some(member) = node.base.as_member() {
            let (obj, prop) =
                (self.expand_base(&member.obj)?, self.maybe(|x| x.expand_key(&member.prop))?);
            return Ok(simplify_member(MemberExpr { span: member.span, obj, prop }, |it| {
                link(it.into())
            }));
        }
        let Some(call) = node.base.as_call() else { return Ok(node.clone().into()) };
        let callee = self.expand_base(&call.callee)?;
        let args = call
            .args
            .iter()
            .map(|item| self.maybe(|x| x.expand_item(item)))
            .collect::<Result<_>>()?;
        let args = self.finish_arguments(Some(&callee), args)?;
        let ctxt = self.annotations.context_of(node.span);
        Ok(link(OptCall { span: call.span, ctxt, callee, args, type_args: None }.into()))
    }

    fn expand_base(&mut self, base: &'s Expr) -> Result<Box<Expr>> {
        match base {
            Expr::OptChain(link) => self.expand_chain(link).map(Box::new),
            _ => self.expand_boxed(base),
        }
    }

    fn refuse_member_of_package(&self, member: &MemberExpr) -> Result {
        match self.bindings.is_namespace(&member.obj).then(|| literal_key(member)).flatten() {
            Some(name) if Macro::named(&name).is_some() => {
                Err(Refusal::new(Code::MacroAsValue, member.span))
            }
            Some(name) => Err(Refusal::new(Code::UnknownImport, member.span).with("name", name)),
            None => Ok(()),
        }
    }

    /// In a copy, `` tag`a${x}` `` becomes `tag(_strings(), x)`.
    fn expand_tagged_template(&mut self, node: &'s TaggedTpl) -> Result<Expr> {
        let (span, ctxt) = (node.span(), self.annotations.context_of(node.span));
        let tag = self.expand_boxed(&node.tag)?;
        let exprs = node
            .tpl
            .exprs
            .iter()
            .map(|part| self.expand_boxed(part))
            .collect::<Result<Vec<_>>>()?;
        let has_copies = self.in_copy() || self.place.calls.is_some();
        if !has_copies
            || self.bindings.member_of_global(&tag, "String").is_some_and(|key| key == "raw")
        {
            let tpl = Tpl { span: node.tpl.span, exprs, quasis: node.tpl.quasis.clone() }.into();
            return Ok(TaggedTpl { span, ctxt, tag, type_params: None, tpl }.into());
        }
        let args = [self.strings(&node.tpl).into()]
            .into_iter()
            .chain(exprs)
            .map(ExprOrSpread::from)
            .collect();
        Ok(CallExpr { span, ctxt, callee: tag.into(), args, type_args: None }.into())
    }
}
