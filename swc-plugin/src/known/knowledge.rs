use std::mem::take;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::fate::{Fate, Origin, search_fate};
use super::value::Known;
use crate::find::flow::flow::Flow;
use crate::syntax::binding::{Bindings, Var, var_of};
use crate::syntax::produced::{is_produced, note_of, unmarked, with_note};
use crate::syntax::walk::member_name;

/// What is known of a variable.
#[derive(Clone, Default)]
pub struct Fact<'s> {
    pub value: Known<'s>,
    /// The value rests on the length of an array that could have changed, so relying on it takes a check.
    pub assumed: bool,
    /// It would be known, had this not changed the length of an array.
    pub resized: Option<Resize>,
    /// It is not known, but is no tuple.
    pub is_count: bool,
}

#[derive(Clone)]
pub struct Resize {
    pub name: Atom,
    pub span: Span,
}

impl<'s> Fact<'s> {
    pub fn of(value: impl Into<Known<'s>>) -> Self {
        Self { value: value.into(), ..Self::default() }
    }

    pub fn unknown(resized: Option<Resize>) -> Self {
        Self { resized, ..Self::default() }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Root {
    Variable(Var),
    This(usize),
}

/// A variable, `this`, or a chain of properties from either.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Path {
    root: Root,
    keys: Vec<Atom>,
}

impl Path {
    /// As it is written, for messages.
    pub fn text(&self, bindings: &Bindings) -> String {
        let root = if let Root::Variable(var) = self.root { &*bindings[var].name } else { "this" };
        let is_index = |key: &str| !key.is_empty() && key.bytes().all(|c| c.is_ascii_digit());
        let step = |key: &Atom| if is_index(key) { format!("[{key}]") } else { format!(".{key}") };
        self.keys.iter().map(step).fold(root.to_owned(), |text, step| text + &step)
    }

    /// Whether assigning to `self` replaces what `other` names.
    pub fn replaces(&self, other: &Self) -> bool {
        self.root == other.root && other.keys.starts_with(&self.keys)
    }
}

/// What holds only at the point that expansion has reached.
#[derive(Clone, Default)]
pub struct Viewpoint<'s> {
    /// The tuples that the `typle` statements around it name, innermost first.
    pub named: Rc<[(Path, Known<'s>)]>,
    /// Tells one `this` from another.
    pub receiver: usize,
}

impl Viewpoint<'_> {
    pub fn path_of(&self, code: &Expr) -> Option<Path> {
        let root = match unmarked(code) {
            Expr::This(_) => Root::This(self.receiver),
            Expr::Member(member) => {
                let key = member_name(member)?;
                let mut path = self.path_of(&member.obj)?;
                path.keys.push(key);
                return Some(path);
            }
            node => Root::Variable(var_of(node)?),
        };
        Some(Path { root, keys: Vec::new() })
    }
}

/// What expansion has noted on an expression, which its code does not show.
#[derive(Clone, Default)]
pub struct Note<'s> {
    /// Where in the source the array or object that it makes comes from.
    pub origin: Option<Rc<Origin<'s>>>,
    /// What a function is, or what a call gives.
    pub value: Known<'s>,
    /// What the methods of an object literal are, in their order.
    pub methods: Vec<Known<'s>>,
    /// The name that an anonymous function had where it stood, before it moved.
    pub name: Option<Atom>,
}

enum Entry<'s> {
    Learnt(Fact<'s>),
    /// The number by which the `Knower` can learn it.
    Announced(usize),
}

/// What is known about the variables of the expanded code. No two copies share one, so a fact never ends.
pub struct Knowledge<'s> {
    facts: FxHashMap<Var, Entry<'s>>,
    /// The first is empty.
    notes: Vec<Note<'s>>,
    source: &'s [Stmt],
    flow: Option<Rc<Flow<'s>>>,
}

/// Whatever holds the knowledge. Only expansion can work out a constant, as it may hold a macro.
pub trait Knower<'s> {
    fn knowledge(&mut self) -> &mut Knowledge<'s>;
    fn bindings(&self) -> &Bindings<'s>;
    fn viewpoint(&self) -> &Viewpoint<'s>;
    fn learn_announced(&mut self, number: usize);
}

impl<'s> Knowledge<'s> {
    pub fn new(source: &'s [Stmt]) -> Self {
        Self { facts: FxHashMap::default(), notes: vec![Note::default()], source, flow: None }
    }

    pub fn learn(&mut self, var: Var, fact: Fact<'s>) {
        self.facts.insert(var, Entry::Learnt(fact));
    }

    pub fn forget(&mut self, var: Var) {
        self.facts.remove(&var);
    }

    /// A function may use a constant declared further down, so that is learnt on demand.
    pub fn learn_later(&mut self, var: Var, number: usize) {
        self.facts.insert(var, Entry::Announced(number));
    }

    pub fn note_of(&self, code: &Expr) -> &Note<'s> {
        &self.notes[note_of(code)]
    }

    pub fn note(&mut self, code: Expr, change: impl FnOnce(&mut Note<'s>)) -> Expr {
        let mut note = self.note_of(&code).clone();
        change(&mut note);
        self.notes.push(note);
        with_note(code, self.notes.len() - 1)
    }

    pub fn known_as(&mut self, code: Expr, value: Known<'s>) -> Expr {
        self.note(code, |note| note.value = value)
    }

    /// Notes the name that an anonymous function has where it stands, before it moves.
    pub fn keep_name(&mut self, anonymous: &mut Expr, name: &Atom) {
        let name = if is_produced(anonymous) { Atom::default() } else { name.clone() };
        *anonymous = self.note(take(anonymous), |note| _ = note.name.get_or_insert(name));
    }
}

pub fn fact_of<'s>(x: &mut dyn Knower<'s>, code: &Expr) -> Fact<'s> {
    let viewpoint = x.viewpoint();
    if !viewpoint.named.is_empty()
        && let Some(path) = viewpoint.path_of(code)
        && let Some((_, tuple)) = viewpoint.named.iter().find(|(named, _)| *named == path)
    {
        return Fact::of(tuple.clone());
    }
    let Some(var) = var_of(code) else { return Fact::default() };
    match x.knowledge().facts.get(&var) {
        None => Fact::default(),
        Some(Entry::Learnt(fact)) => fact.clone(),
        Some(&Entry::Announced(number)) => {
            // A constant that depends on itself is not known.
            x.knowledge().learn(var, Fact::default());
            x.learn_announced(number);
            fact_of(x, code)
        }
    }
}

/// What becomes of the array or object that `code` makes.
pub fn fate_of(x: &mut dyn Knower, code: &Expr) -> Fate {
    let origin = x.knowledge().note_of(code).origin.clone();
    origin.map_or(Fate::LOST, |origin| *origin.fate.get_or_init(|| fate_at(x, &origin)))
}

/// Whether the file assigns `key` on some object that may be any. Ask for a fate first.
pub fn assigns(x: &mut dyn Knower, key: &Atom) -> bool {
    x.knowledge().flow.as_ref().is_some_and(|flow| flow.namesakes.assigned_keys.contains(key))
}

pub fn fate_at<'s>(x: &mut dyn Knower<'s>, origin: &Origin<'s>) -> Fate {
    let Knowledge { flow, source, .. } = x.knowledge();
    let (flow, source) = (flow.clone(), *source);
    let flow = flow.unwrap_or_else(|| Flow::of(source, x.bindings()).into());
    let fate = search_fate(&flow, x.bindings(), origin);
    x.knowledge().flow = Some(flow);
    fate
}
