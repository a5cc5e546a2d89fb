use std::mem::take;

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use crate::syntax::binding::Bindings;
use crate::syntax::build as b;
use crate::syntax::declarations::{lexical_identifiers, vars};
use crate::syntax::tree::NodeMut;
use crate::syntax::walk::{is_loop, substatements_mut};

/// Takes away the braces that expansion wrote around variables which have since gone, or need no scope.
pub fn drop_needless_blocks(bindings: &Bindings, statements: &mut Vec<Stmt>) {
    visit(bindings, NodeMut::List(statements), false);
}

/// `in_braces` says of a list that it is the whole of a block.
fn visit(bindings: &Bindings, mut node: NodeMut, in_braces: bool) {
    match &mut node {
        NodeMut::List(statements) => open(bindings, statements, in_braces),
        NodeMut::Stmt(statement) if is_loop(statement) => {
            for body in substatements_mut(statement) {
                if let Stmt::Block(BlockStmt { span: DUMMY_SP, stmts, .. }) = body {
                    open(bindings, stmts, true);
                    *body = b::single(take(stmts));
                }
            }
        }
        _ => {}
    }
    let has_braces = !matches!(
        node,
        NodeMut::Stmt(Stmt::Switch(_)) | NodeMut::StaticBlock(_) | NodeMut::Namespace(_)
    );
    node.for_each_child(&mut |child| visit(bindings, child, has_braces));
}

/// With `owns_temporaries`, the list is a scope that can take those of a last block.
fn open(bindings: &Bindings, statements: &mut Vec<Stmt>, owns_temporaries: bool) {
    if !statements.iter().any(Stmt::is_block) {
        return;
    }
    let last = statements.len() - 1;
    for (i, node) in take(statements).into_iter().enumerate() {
        let may_move = owns_temporaries && i == last;
        match node {
            Stmt::Block(BlockStmt { span: DUMMY_SP, mut stmts, .. })
                if vars(lexical_identifiers(&stmts))
                    .all(|var| may_move && bindings[var].needs_name) =>
            {
                open(bindings, &mut stmts, may_move);
                statements.extend(stmts);
            }
            _ => statements.push(node),
        }
    }
}
