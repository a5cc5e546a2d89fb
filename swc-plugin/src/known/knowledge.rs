use std::rc::Rc;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::value::{Known, Primitive};
use crate::syntax::binding::Bindings;
use crate::syntax::produced::unmarked;
use crate::syntax::walk::{is_index, literal_key};

#[derive(Clone, Copy, PartialEq)]
pub enum Length {
    Exactly(usize),
    Late,
}

#[derive(Clone, Default)]
pub enum Elements {
    #[default]
    MayChange,
    /// The contents never change.
    Fixed(Rc<[Known]>),
    /// Each is static but for the length.
    Late,
}

impl Elements {
    pub fn get(&self, index: usize) -> Known {
        match self {
            Self::Fixed(elements) => elements.get(index).cloned().unwrap_or(Known::Unknown),
            _ => Known::Unknown,
        }
    }

    /// What is known of each element of a long tuple.
    pub fn of_late_index(&self) -> Known {
        if let Self::Late = self { Known::Late } else { Known::Unknown }
    }
}

#[derive(Clone)]
pub struct TupleFact {
    pub length: Length,
    /// The length could have changed, so relying on it takes a check.
    pub assumed: bool,
    pub elements: Elements,
    /// Nothing can change it, wherever it is passed.
    pub frozen: bool,
    /// A `typle` statement names it, and this is the copy for its length.
    pub named: bool,
}

impl TupleFact {
    pub fn new(length: Length, assumed: bool, elements: Elements) -> Self {
        Self { length, assumed, elements, frozen: false, named: false }
    }
}

#[derive(Clone)]
pub struct Resize {
    pub name: Atom,
    pub span: Span,
}

#[derive(Clone)]
pub enum Fact {
    Value {
        value: Known,
        /// Its uses become its literal, as those of an index do.
        inline: bool,
        /// It rests on the length of an array that could have changed, so relying on it takes a check.
        assumed: bool,
    },
    Tuple(TupleFact),
    Enum(Rc<FxHashMap<String, Primitive>>),
    Resized(Resize),
    Nothing,
}

impl Fact {
    /// An index or an element, whose uses become its literal if it has one.
    pub fn of_argument(value: Known) -> Self {
        Self::Value { inline: value.is_static(), value, assumed: false }
    }

    pub fn into_tuple(self) -> Option<TupleFact> {
        if let Self::Tuple(tuple) = self { Some(tuple) } else { None }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Root {
    Variable(Id),
    /// Counted by the functions with a `this` of their own that stand around it.
    This(usize),
}

/// A variable, `this`, or a chain of properties from either.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Path {
    root: Root,
    keys: Vec<Atom>,
}

impl Path {
    pub fn of_variable(name: &Ident) -> Self {
        Self { root: Root::Variable(name.to_id()), keys: Vec::new() }
    }

    /// As it is written, for messages.
    pub fn text(&self) -> String {
        let root = if let Root::Variable((name, _)) = &self.root { name } else { "this" };
        let step = |key: &Atom| if is_index(key) { format!("[{key}]") } else { format!(".{key}") };
        self.keys.iter().map(step).fold(root.to_owned(), |text, step| text + &step)
    }

    /// Whether assigning to `self` replaces what `other` names.
    pub fn replaces(&self, other: &Self) -> bool {
        self.root == other.root && other.keys.starts_with(&self.keys)
    }
}

/// A declaration whose fact is worked out on demand, as a function may use one from further down.
#[derive(Clone)]
pub enum Pending {
    Constant(Ident, Rc<Expr>),
    Enum(Rc<TsEnumDecl>),
}

enum Entry {
    Learnt(Fact),
    Announced(Pending, usize),
}

/// What holds in one copy of some code.
#[derive(Default)]
struct Frame {
    facts: FxHashMap<Path, Entry>,
    /// The tuples that the `typle` statements around this copy name.
    named: Rc<[Path]>,
    long: bool,
}

/// What is known about the variables in scope, at the point that expansion has reached.
#[derive(Default)]
pub struct Knowledge {
    file: Frame,
    copies: Vec<Frame>,
    /// How many functions with a `this` of their own stand around this point.
    pub receiver: usize,
}

/// Whatever holds the knowledge. Only expansion can work out a constant, as it may hold a macro.
pub trait Knower {
    fn knowledge(&mut self) -> &mut Knowledge;
    fn bindings(&self) -> &Bindings;
    fn work_out(&mut self, pending: Pending) -> Fact;
    /// Whether `node` is the function by which expanded code checks an assumption.
    fn is_check(&self, node: &Expr) -> bool;
}

pub fn fact_of(x: &mut dyn Knower, node: &Expr) -> Fact {
    let knowledge = x.knowledge();
    let Some(path) = knowledge.path_of(node) else { return Fact::Nothing };
    let depth = knowledge
        .copies
        .iter()
        .rposition(|frame| frame.facts.contains_key(&path))
        .map_or(0, |i| i + 1);
    let frame = if depth == 0 { &knowledge.file } else { &knowledge.copies[depth - 1] };
    let (pending, receiver) = match frame.facts.get(&path) {
        Some(Entry::Announced(pending, receiver)) => (pending.clone(), *receiver),
        Some(Entry::Learnt(fact)) => return fact.clone(),
        None => return Fact::Nothing,
    };
    let inner = knowledge.copies.split_off(depth);
    let receiver = std::mem::replace(&mut knowledge.receiver, receiver);
    // A constant that depends on itself is not known.
    knowledge.frame_mut().facts.insert(path.clone(), Entry::Learnt(Fact::Nothing));
    let fact = x.work_out(pending);

    let knowledge = x.knowledge();
    knowledge.frame_mut().facts.insert(path, Entry::Learnt(fact.clone()));
    knowledge.receiver = receiver;
    knowledge.copies.extend(inner);
    fact
}

impl Knowledge {
    fn frame(&self) -> &Frame {
        self.copies.last().unwrap_or(&self.file)
    }

    fn frame_mut(&mut self) -> &mut Frame {
        self.copies.last_mut().unwrap_or(&mut self.file)
    }

    pub fn in_copy(&self) -> bool {
        !self.copies.is_empty()
    }

    /// Whether this is inside the copy for the lengths past `unroll`.
    pub fn in_long_copy(&self) -> bool {
        self.frame().long
    }

    pub fn named_tuples(&self) -> &[Path] {
        &self.frame().named
    }

    pub fn open_frame(&mut self) {
        let outer = self.frame();
        self.copies.push(Frame {
            facts: FxHashMap::default(),
            named: outer.named.clone(),
            long: outer.long,
        });
    }

    pub fn close_frame(&mut self) {
        self.copies.pop();
    }

    pub fn learn(&mut self, name: &Ident, fact: Fact) {
        self.frame_mut().facts.insert(Path::of_variable(name), Entry::Learnt(fact));
    }

    /// A generated variable belongs to one copy, but code that uses it is looked at outside that copy.
    pub fn learn_generated(&mut self, name: &Ident, fact: Fact) {
        self.file.facts.insert(Path::of_variable(name), Entry::Learnt(fact));
    }

    pub fn learn_named(&mut self, path: &Path, fact: TupleFact) {
        let frame = self.frame_mut();
        frame.named = frame.named.iter().chain([path]).cloned().collect();
        frame.long |= fact.length == Length::Late;
        frame.facts.insert(path.clone(), Entry::Learnt(Fact::Tuple(fact)));
    }

    pub fn learn_later(&mut self, name: &Ident, pending: Pending) {
        let entry = Entry::Announced(pending, self.receiver);
        self.frame_mut().facts.insert(Path::of_variable(name), entry);
    }

    /// Whether `name` was announced in this copy with `learn_later`.
    pub fn expects(&self, name: &Ident) -> bool {
        self.frame().facts.contains_key(&Path::of_variable(name))
    }

    pub fn path_of(&self, node: &Expr) -> Option<Path> {
        match unmarked(node) {
            Expr::This(_) => Some(Path { root: Root::This(self.receiver), keys: Vec::new() }),
            Expr::Ident(name) => Some(Path::of_variable(name)),
            Expr::Member(member) => {
                let private =
                    member.prop.as_private_name().map(|key| format!("#{}", key.name).into());
                let key = private.or_else(|| literal_key(member))?;
                let mut path = self.path_of(&member.obj)?;
                path.keys.push(key);
                Some(path)
            }
            _ => None,
        }
    }
}
