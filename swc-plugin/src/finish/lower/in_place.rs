//! Some places have no room for a statement in front: a default value, the rest of an optional chain, JSX.
//! There simple statements are joined by commas, and others get a function.

use std::mem::{replace, take};

use swc_core::ecma::ast::*;

use super::statements::Lowering;
use crate::syntax::annotations::{Pin, as_any_call};
use crate::syntax::binding::{Bindings, declared_var};
use crate::syntax::build as b;
use crate::syntax::canonical::Keyword;
use crate::syntax::declarations::{as_variables, bound_identifiers, make_assigning, vars};
use crate::syntax::produced::{produced, unmarked, unmarked_mut};
use crate::syntax::sequence::{parts_of, parts_of_mut, purity_of_sequence};
use crate::syntax::tree::{CallableMut, Node, NodeMut};
use crate::syntax::walk::{plain, suspends};

impl Lowering<'_, '_> {
    pub fn in_place(&mut self, node: NodeMut) {
        match node {
            NodeMut::Expr(code) if parts_of(code).is_some() => {
                *code = produced(self.sequence(take(code)))
            }
            NodeMut::List(statements) => self.list(statements),
            NodeMut::Stmt(statement) => self.single(statement),
            NodeMut::Function(function) => self.function(function),
            NodeMut::Field(_) => self.without_room(node.children()),
            _ => self.children_in_place(node),
        }
    }

    pub fn children_in_place(&mut self, node: NodeMut) {
        match node {
            NodeMut::Stmt(Stmt::Decl(Decl::TsEnum(_))) => self.without_room(node.children()),
            _ => node.for_each_child(&mut |child| self.in_place(child)),
        }
    }

    /// For what has no statement above it to declare a variable.
    pub fn without_room(&mut self, nodes: Vec<NodeMut>) {
        let outer = self.variables.take();
        nodes.into_iter().for_each(|node| self.in_place(node));
        self.variables = outer;
    }

    fn function(&mut self, mut host: CallableMut) {
        let awaits = host.shared().function().is_some_and(|it| it.is_async && it.is_generator);
        let parts = host.again().parts();
        parts.head.into_iter().for_each(|part| self.in_place(part));
        self.without_room(parts.params);
        let outer = replace(&mut self.return_awaits, awaits);
        match parts.body {
            Some(NodeMut::Expr(result)) => {
                let mut statements = vec![b::returns(take(result))];
                self.list(&mut statements);
                if let [Stmt::Return(ReturnStmt { arg: Some(only), .. })] = &mut statements[..] {
                    *result = take(&mut **only);
                } else if let CallableMut::Arrow(arrow) = host {
                    *arrow.body = b::block_body(statements);
                }
            }
            body => body.into_iter().for_each(|body| self.in_place(body)),
        }
        self.return_awaits = outer;
    }

    fn lowered(&mut self, mut code: Expr) -> Expr {
        self.in_place(NodeMut::Expr(&mut code));
        code
    }

    fn sequence(&mut self, mut code: Expr) -> Expr {
        let purity = purity_of_sequence(&code);
        let joins = purity.is_none() && (fits_commas(&self.x.bindings, &code) || suspends(&code));
        let (mut effects, mut value) =
            parts_of_mut(&mut code).map(|(a, b)| (take(a), take(b))).unwrap_or_default();
        if purity.is_some() && effects.is_empty() && has_only_calls(&self.x.bindings, &value) {
            pin_calls(&mut value, purity);
            return self.lowered(value);
        }
        if joins && (self.variables.is_some() || effects.iter().all(Stmt::is_expr)) {
            let mut expressions: Vec<_> =
                effects.into_iter().flat_map(|effect| self.expressions_for(effect)).collect();
            expressions.push(self.lowered(value));
            return if expressions.len() == 1 {
                expressions.remove(0)
            } else {
                b::commas(expressions)
            };
        }
        effects.push(b::returns(value));
        let mut call = self.lowered(b::called_at_once(effects));
        pin_calls(&mut call, purity);
        call
    }

    /// Any other statement comes from the body of a function, so it has no `await`.
    fn expressions_for(&mut self, node: Stmt) -> Vec<Expr> {
        let declarators = match node {
            Stmt::Expr(statement) => return vec![self.lowered(*statement.expr)],
            Stmt::Decl(Decl::Var(declaration)) => declaration.decls,
            other => return vec![self.lowered(b::called_at_once(vec![other]))],
        };
        let assignment = |VarDeclarator { mut name, init, .. }| {
            for var in vars(bound_identifiers(&name)) {
                self.x.bindings[var].assigned = true;
                self.variables.iter_mut().for_each(|variables| variables.push(var));
            }
            make_assigning(&mut name);
            self.lowered(b::assign(name, init.map_or_else(b::nothing, |init| *init)))
        };
        declarators.into_iter().map(assignment).collect()
    }
}

/// Whether all of `sequence` can be one expression, with its variables declared above the statement.
pub fn fits_commas(bindings: &Bindings, sequence: &Expr) -> bool {
    !Node::Expr(sequence).contains(&mut |node| {
        matches!(node, Node::Function(_) | Node::Class(_))
            || node
                .expr()
                .and_then(parts_of)
                .is_some_and(|(effects, _)| !effects.iter().all(|it| is_simple(bindings, it)))
    })
}

fn is_simple(bindings: &Bindings, node: &Stmt) -> bool {
    let Some((keyword, declarators)) = as_variables(node) else { return node.is_expr() };
    declarators.iter().all(|VarDeclarator { name, init, .. }| {
        let binding = declared_var(name).map(|var| &bindings[var]);
        let may_throw =
            binding.is_none_or(|it| it.used_early || (keyword == Keyword::Const && it.assigned));
        !may_throw && !init.as_ref().is_some_and(|init| bindings.is_rune(init))
    })
}

/// Whether the only effects of `code` are those of its calls.
fn has_only_calls(bindings: &Bindings, code: &Expr) -> bool {
    // A minifier may move the value of a temporary into the callee, and then drop its effects.
    let is_plain_call = |callee: &Expr, args: &[ExprOrSpread]| {
        bindings.of(callee).is_some_and(|callee| !callee.is_forwardable)
            && args.iter().all(|item| plain(item).is_some_and(|it| bindings.is_inert(it)))
    };
    match unmarked(code) {
        Expr::Call(CallExpr { callee: Callee::Expr(callee), args, .. }) => {
            is_plain_call(callee, args)
        }
        Expr::New(new) => is_plain_call(&new.callee, new.args.as_deref().unwrap_or_default()),
        Expr::Array(array) => array
            .elems
            .iter()
            .flatten()
            .all(|item| plain(item).is_some_and(|it| has_only_calls(bindings, it))),
        _ => bindings.is_inert(code),
    }
}

fn pin_calls(code: &mut Expr, purity: Option<Pin>) {
    match unmarked_mut(code) {
        Expr::Array(array) => {
            array.elems.iter_mut().flatten().for_each(|item| pin_calls(&mut item.expr, purity))
        }
        call => {
            as_any_call(call).into_iter().for_each(|(_, context)| *context = Pin::context(purity))
        }
    }
}
