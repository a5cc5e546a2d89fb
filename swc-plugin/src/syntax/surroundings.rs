use super::walk::Role;
use rustc_hash::FxHashSet;
use swc_core::ecma::ast::*;

use super::binding::Var;
use super::canonical::is_super;
use super::tree::Node;
use super::walk::{as_member, is_jsx};

/// What a piece of code takes from the place where it stands.
#[derive(Default)]
pub struct Surroundings {
    /// The variables that it uses and does not declare.
    pub variables: Vec<Var>,
    pub uses_this: bool,
    pub uses_arguments: bool,
    /// `super` or `new.target`.
    pub uses_call: bool,
    pub uses_private_name: bool,
    /// Its factory is a variable that is not written.
    pub uses_jsx: bool,
    declared: FxHashSet<Var>,
}

impl Surroundings {
    pub fn of<'a>(nodes: impl IntoIterator<Item = Node<'a>>) -> Self {
        let mut found = Self::default();
        nodes.into_iter().for_each(|node| found.visit(node, true));
        found.variables.retain(|&var| found.declared.insert(var));
        found
    }

    fn visit(&mut self, node: Node, same_call: bool) {
        match (node.reference(), node) {
            (Some((name, Role::Declare)), _) => _ = self.declared.insert(Var::of(name)),
            (Some((name, _)), _) => {
                self.variables.push(Var::of(name));
                self.uses_arguments |= same_call && name.sym == "arguments";
                self.uses_this |= same_call && name.sym == "this";
            }
            (_, Node::Function(function)) if !function.is_arrow() => {
                function.parts().head.into_iter().for_each(|part| self.visit(part, same_call));
                function.inside().into_iter().for_each(|part| self.visit(part, false));
            }
            _ => {
                self.note(node, same_call);
                let same_call = same_call && !matches!(node, Node::Field(_) | Node::StaticBlock(_));
                node.for_each_child(&mut |child| self.visit(child, same_call));
            }
        }
    }

    fn note(&mut self, node: Node, same_call: bool) {
        if let Node::Class(class) = node {
            self.uses_private_name |= class.body.iter().any(is_private);
        }
        let Some(code) = node.expr() else { return };
        let uses_call = match code {
            Expr::Call(call) => call.callee.is_super_(),
            Expr::MetaProp(meta) => meta.kind == MetaPropKind::NewTarget,
            _ => is_super(code),
        };
        self.uses_call |= same_call && uses_call;
        self.uses_this |= same_call && code.is_this();
        self.uses_jsx |= is_jsx(code);
        self.uses_private_name |=
            code.is_private_name() || as_member(code).is_some_and(|it| it.prop.is_private_name());
    }
}

fn is_private(member: &ClassMember) -> bool {
    matches!(
        member,
        ClassMember::PrivateMethod(_)
            | ClassMember::PrivateProp(_)
            | ClassMember::AutoAccessor(AutoAccessor { key: Key::Private(_), .. })
    )
}
