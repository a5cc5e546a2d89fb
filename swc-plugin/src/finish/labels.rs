//! To lower a loop with a closure to ES5, SWC moves its body into a function, and takes a `break` of a labelled
//! block there for a jump out of that function. `label: do { ... } while (false)` comes through.

use std::mem::take;

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use crate::expand::emit::jumps::Jumps;
use crate::syntax::tree::NodeMut;
use crate::syntax::walk::{is_loop, substatements_mut};

/// Gives whether `node` has a closure.
pub fn protect_labels(node: NodeMut) -> bool {
    let mut has_closure = matches!(node, NodeMut::Function(_) | NodeMut::Class(_));
    let NodeMut::Stmt(statement) = node else {
        node.for_each_child(&mut |child| has_closure |= protect_labels(child));
        return has_closure;
    };
    NodeMut::Stmt(statement).for_each_child(&mut |child| has_closure |= protect_labels(child));
    if has_closure && is_loop(statement) {
        loop_once(statement);
    }
    has_closure
}

fn loop_once(node: &mut Stmt) {
    if let Stmt::Labeled(LabeledStmt { body, .. }) = node
        && body.is_block()
        // A loop would catch a jump that has no label.
        && !Jumps::breaks(&[]).occur_in([&**body])
        && !Jumps::continues(&[]).occur_in([&**body])
    {
        **body = DoWhileStmt { span: DUMMY_SP, test: false.into(), body: take(body) }.into();
    }
    substatements_mut(node).into_iter().for_each(loop_once);
}
