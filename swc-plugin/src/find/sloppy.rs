use swc_core::ecma::ast::*;

use crate::errors::{Code, Refusal, Result};
use crate::syntax::declarations::{as_function, as_text, directives};
use crate::syntax::tree::Node;
use crate::syntax::walk::Role;

/// Refuses what in sloppy code changes its meaning when code is moved or dropped: a function in a block
/// that is used outside it, a "use strict" too late to be a directive, and a variable named `let`.
pub fn refuse_sloppy_code(statements: &[Stmt], to_expand: &[usize]) -> Result {
    statements.iter().enumerate().try_for_each(|(i, statement)| match to_expand.binary_search(&i) {
        Ok(_) => search(Node::Stmt(statement), statements),
        Err(_) => refuse_late_directive(statement),
    })
}

/// `body` holds the variables that `node` hoists.
fn search<'a>(node: Node<'a>, mut body: &'a [Stmt]) -> Result {
    match node {
        Node::Class(_) => return Ok(()),
        Node::Function(function) => match function.block() {
            Some(own) if directives(own).any(|text| text == "use strict") => return Ok(()),
            own => body = own.unwrap_or(body),
        },
        Node::Stmt(statement) => {
            refuse_late_directive(statement)?;
            blocks_of(statement).iter().try_for_each(|block| refuse_hoisting(block, body))?;
        }
        _ => {}
    }
    if let Some((name, _)) = node.reference().filter(|(name, _)| name.sym == "let") {
        return Err(Refusal::new(Code::SloppyModeKeyword, name.span));
    }
    node.children().into_iter().try_for_each(|child| search(child, body))
}

fn blocks_of(node: &Stmt) -> Vec<Vec<&Stmt>> {
    match node {
        Stmt::Block(block) => vec![block.stmts.iter().collect()],
        Stmt::Switch(switch) => vec![switch.cases.iter().flat_map(|case| &case.cons).collect()],
        Stmt::If(branch) => vec![vec![&branch.cons], branch.alt.as_deref().into_iter().collect()],
        Stmt::Try(node) => {
            let handler = node.handler.iter().map(|handler| &handler.body);
            let blocks = [&node.block].into_iter().chain(handler).chain(&node.finalizer);
            blocks.map(|block| block.stmts.iter().collect()).collect()
        }
        _ => Vec::new(),
    }
}

fn refuse_hoisting(block: &[&Stmt], body: &[Stmt]) -> Result {
    let mut names = block.iter().copied().filter_map(as_function).map(|function| &function.ident);
    match names.find(|name| count_uses(body, name) > count_uses(block.iter().copied(), name)) {
        Some(name) => Err(Refusal::new(Code::SloppyMode, name.span)),
        None => Ok(()),
    }
}

fn count_uses<'a>(statements: impl IntoIterator<Item = &'a Stmt>, name: &Ident) -> usize {
    let mut count = 0;
    for statement in statements {
        Node::Stmt(statement).walk(&mut |node| {
            let is_use =
                |(other, role): (&Ident, _)| role != Role::Declare && other.sym == name.sym;
            count += usize::from(node.reference().is_some_and(is_use));
            true
        });
    }
    count
}

fn refuse_late_directive(node: &Stmt) -> Result {
    match as_text(node).filter(|text| text.value == "use strict") {
        Some(text) => Err(Refusal::new(Code::SloppyMode, text.span)),
        None => Ok(()),
    }
}
