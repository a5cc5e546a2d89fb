//! tsc compiles `export const N = 2` to `exports.N = 2`, and each use to `exports.N`. This gives such a
//! constant its variable back: `const _N = 2; exports.N = _N;`.

use std::mem::{replace, take};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{Spanned, SyntaxContext};
use swc_core::ecma::ast::*;

use crate::syntax::binding::{Bindings, Kind, Var};
use crate::syntax::build as b;
use crate::syntax::canonical::{Keyword, changed_by};
use crate::syntax::tree::{Address, Node, NodeMut, address};
use crate::syntax::walk::{as_call, is_anonymous, literal_key};

/// `unresolved` is the context of a global.
pub fn restore_exported_constants(
    statements: &mut Vec<Stmt>,
    bindings: &mut Bindings,
    unresolved: SyntaxContext,
) {
    if !statements.iter().any(marks_module) {
        return;
    }
    let mut uses = Uses {
        bindings,
        unresolved,
        not_read: FxHashSet::default(),
        reads: Vec::new(),
        writes: FxHashMap::default(),
    };
    for statement in statements
        .iter()
        .filter(|it| !it.as_expr().is_some_and(|it| it.expr.is_assign() && is_prelude(&it.expr)))
    {
        Node::Stmt(statement).walk(&mut |node| uses.count(node));
    }
    let keys: Vec<_> = statements.iter().map(|statement| uses.constant_of(statement)).collect();
    let reads = uses.reads;
    let constants: FxHashMap<_, _> =
        keys.iter().flatten().map(|key| (key, new_constant(bindings, key))).collect();
    let reads: FxHashMap<_, _> =
        reads.iter().filter_map(|(read, key)| Some((*read, *constants.get(key)?))).collect();
    NodeMut::List(statements).walk(&mut |node| {
        if let NodeMut::Expr(code) = node
            && let Some(&constant) = reads.get(&address(code))
        {
            *code = b::at(b::variable(constant), code.span());
        }
        true
    });
    for (mut statement, key) in take(statements).into_iter().zip(&keys) {
        if let Some((change, key)) =
            statement.as_mut_expr().and_then(|it| it.expr.as_mut_assign()).zip(key.as_ref())
        {
            let value = replace(&mut *change.right, b::variable(constants[key]));
            statements.push(
                Keyword::Const
                    .declare(
                        change.span,
                        vec![b::declarator(b::pattern(constants[key]), Some(value))],
                    )
                    .into(),
            );
        }
        statements.push(statement);
    }
}

/// Like any variable of the source, it gets its kind from `usage`.
fn new_constant(bindings: &mut Bindings, key: &str) -> Var {
    let mut name =
        format!("_{}", key.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', ""));
    while bindings.all.iter().any(|binding| binding.name == *name) {
        name.push('_');
    }
    let constant = bindings.generated(&name, false);
    bindings[constant].kind = Kind::Global;
    constant
}

/// `Object.defineProperty(exports, "__esModule", ...)`, by which no other module assigns these.
fn marks_module(node: &Stmt) -> bool {
    let key = node.as_expr().and_then(|it| it.expr.as_call()?.args.get(1)?.expr.as_lit()?.as_str());
    key.is_some_and(|key| key.value == "__esModule")
}

/// `exports.A = exports.B = void 0`, with which tsc starts a module.
fn is_prelude(code: &Expr) -> bool {
    match code {
        Expr::Assign(change) => is_prelude(&change.right),
        _ => code.as_unary().is_some_and(|unary| unary.op == UnaryOp::Void),
    }
}

struct Uses<'a, 's> {
    bindings: &'a Bindings<'s>,
    unresolved: SyntaxContext,
    /// What is called or deleted.
    not_read: FxHashSet<Address>,
    /// The reads of a member of `exports`, other than as a method.
    reads: Vec<(Address, Atom)>,
    writes: FxHashMap<Atom, usize>,
}

impl Uses<'_, '_> {
    fn key_of(&self, code: &Expr) -> Option<Atom> {
        let member = code.as_member()?;
        self.bindings
            .of(&member.obj)
            .filter(|it| it.name == "exports" && it.context == self.unresolved)?;
        literal_key(member)
    }

    fn count(&mut self, node: Node) -> bool {
        let Some(code) = node.expr() else { return true };
        let deleted = code.as_unary().filter(|it| it.op == UnaryOp::Delete).map(|it| &*it.arg);
        let called = match code {
            Expr::New(NewExpr { callee, .. }) | Expr::TaggedTpl(TaggedTpl { tag: callee, .. }) => {
                Some(&**callee)
            }
            _ => as_call(code).map(|(callee, _)| callee),
        };
        self.not_read.extend(deleted.or(called).map(address));
        let written = if let Node::Written(target) = node { Some(target) } else { deleted };
        if let Some(key) = written.and_then(|target| self.key_of(target)) {
            *self.writes.entry(key).or_default() += 1;
        } else if !self.not_read.contains(&address(code)) {
            self.reads.extend(self.key_of(code).map(|key| (address(code), key)));
        }
        true
    }

    /// The key that `statement` assigns once and for all.
    fn constant_of(&self, statement: &Stmt) -> Option<Atom> {
        let code = &statement.as_expr()?.expr;
        code.as_assign().filter(|it| {
            it.op == AssignOp::Assign && !is_prelude(code) && !is_anonymous(&it.right)
        })?;
        let key = self.key_of(changed_by(code)?)?;
        (self.writes.get(&key) == Some(&1) && self.reads.iter().any(|(_, read)| *read == key))
            .then_some(key)
    }
}
