use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;

use super::primitive::Primitive;
use super::scope::Scope;
use crate::syntax::tree::Callable;

/// What is known of a value at build time.
#[derive(Clone, Default)]
pub enum Known<'s> {
    Static(Primitive),
    Tuple(Rc<Tuple<'s>>),
    Object(Rc<Object<'s>>),
    Function(Rc<Closure<'s>>),
    #[default]
    Unknown,
}

#[derive(Clone, Default)]
pub struct Tuple<'s> {
    /// Absent where only the running program knows it.
    pub length: Option<usize>,
    /// The length could have changed, so relying on it takes a check.
    pub assumed: bool,
    /// Present where the contents never change.
    pub elements: Option<Rc<[Known<'s>]>>,
    /// The elements by the word of `typleConst`, where the file might change them. Relying on one takes a check.
    pub presumed: Option<Rc<[Known<'s>]>>,
    /// Absent for an array with holes, and for a tuple that only `typle` vouches for.
    pub form: Option<Form>,
    /// A `typle` statement names it, and this is the copy for its length.
    pub named: bool,
    /// Only `typle` vouches for its length, and its function hands it on.
    pub is_handed_on: bool,
    pub outside: Outside<'s>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Array,
    Typed,
}

/// An object that never changes. Its members are in JavaScript's own key order.
#[derive(Clone, Default)]
pub struct Object<'s> {
    pub members: Members<Known<'s>>,
    /// It has other members too.
    pub is_enum: bool,
    /// Only the word of `typleConst` says that it gets no more.
    pub strays: bool,
    pub outside: Outside<'s>,
}

/// A function of the source, with the place where it was made.
#[derive(Clone)]
pub struct Closure<'s> {
    pub node: Callable<'s>,
    pub scope: Rc<Scope<'s>>,
    /// What `this` was there.
    pub receiver: usize,
    pub strict: bool,
    /// Each call of it is written out.
    pub inline: bool,
}

/// Values by key, in the order in which the keys first came.
#[derive(Clone)]
pub struct Members<T> {
    entries: Vec<(Atom, T)>,
    positions: FxHashMap<Atom, usize>,
}

impl<T> Members<T> {
    pub fn get(&self, key: &Atom) -> Option<&T> {
        self.positions.get(key).map(|&position| &self.entries[position].1)
    }

    pub fn set(&mut self, key: Atom, value: T) {
        let position = *self.positions.entry(key.clone()).or_insert(self.entries.len());
        match self.entries.get_mut(position) {
            Some(entry) => entry.1 = value,
            None => self.entries.push((key, value)),
        }
    }

    pub fn entries(&self) -> &[(Atom, T)] {
        &self.entries
    }

    pub fn into_entries(self) -> Vec<(Atom, T)> {
        self.entries
    }
}

impl<T> Default for Members<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), positions: FxHashMap::default() }
    }
}

impl<T> FromIterator<(Atom, T)> for Members<T> {
    fn from_iter<I: IntoIterator<Item = (Atom, T)>>(entries: I) -> Self {
        let mut members = Self::default();
        entries.into_iter().for_each(|(key, value)| members.set(key, value));
        members
    }
}

/// What some data is outside its block, once that has been asked: data may share its parts, many times
/// over. It holds nothing where that is the data itself. A changed copy of the data starts anew.
#[derive(Default)]
pub struct Outside<'s>(OnceCell<Option<Known<'s>>>);

impl Clone for Outside<'_> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Tuple<'_> {
    pub fn of_any_length() -> Self {
        Self { assumed: true, ..Self::default() }
    }
}

impl<'s> From<Tuple<'s>> for Known<'s> {
    fn from(tuple: Tuple<'s>) -> Self {
        Self::Tuple(tuple.into())
    }
}

impl<'s> From<Object<'s>> for Known<'s> {
    fn from(object: Object<'s>) -> Self {
        Self::Object(object.into())
    }
}

impl From<Option<Primitive>> for Known<'_> {
    fn from(value: Option<Primitive>) -> Self {
        value.map_or(Self::Unknown, Self::Static)
    }
}

impl<'s> Known<'s> {
    pub const UNDEFINED: Self = Self::Static(Primitive::Undefined);

    pub fn number(value: f64) -> Self {
        Self::Static(Primitive::Number(value))
    }

    pub fn boolean(value: bool) -> Self {
        Self::Static(Primitive::Boolean(value))
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self, Self::Unknown)
    }

    pub fn as_static(&self) -> Option<&Primitive> {
        if let Self::Static(value) = self { Some(value) } else { None }
    }

    pub fn into_static(self) -> Option<Primitive> {
        if let Self::Static(value) = self { Some(value) } else { None }
    }

    pub fn as_tuple(&self) -> Option<&Tuple<'s>> {
        if let Self::Tuple(tuple) = self { Some(tuple) } else { None }
    }

    /// An object of which every member is known.
    pub fn as_plain_object(&self) -> Option<&Object<'s>> {
        if let Self::Object(object) = self {
            Some(&**object).filter(|it| !it.is_enum)
        } else {
            None
        }
    }

    pub fn into_closure(self) -> Option<Rc<Closure<'s>>> {
        if let Self::Function(closure) = self { Some(closure) } else { None }
    }

    pub fn is_inline(&self) -> bool {
        matches!(self, Self::Function(closure) if closure.inline)
    }

    pub fn elements(&self) -> Option<&[Self]> {
        self.as_tuple()?.elements.as_deref()
    }

    /// The length of a tuple, where that needs no check.
    pub fn certain_length(&self) -> Option<usize> {
        self.as_tuple().filter(|tuple| !tuple.assumed)?.length
    }

    /// The length for code that is no macro, such as a spread: that has to stay right if the tuple grows.
    pub fn lasting_length(&self) -> Option<usize> {
        self.as_tuple().filter(|tuple| !tuple.is_handed_on).and(self.certain_length())
    }

    /// What `typeof` gives. `typle` vouches only for a length, which a string or a function has too.
    pub fn type_of(&self) -> Option<&'static str> {
        match self {
            Self::Static(value) => Some(value.type_of()),
            Self::Tuple(tuple) if tuple.form.is_none() => None,
            Self::Tuple(_) | Self::Object(_) => Some("object"),
            Self::Function(_) => Some("function"),
            Self::Unknown => None,
        }
    }

    /// A primitive that is as true and as nullish as this, for a test.
    pub fn as_test(&self) -> Option<Primitive> {
        self.as_static().cloned().or(self.type_of().map(|_| Primitive::Boolean(true)))
    }

    /// What holds of a value that is one of the two.
    pub fn either(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Static(a), Self::Static(b)) if a.is(b) => self.clone(),
            (Self::Object(a), Self::Object(b)) if Rc::ptr_eq(a, b) => self.clone(),
            (Self::Function(a), Self::Function(b)) if Rc::ptr_eq(a, b) => self.clone(),
            (Self::Tuple(a), Self::Tuple(b)) if Rc::ptr_eq(a, b) => self.clone(),
            (Self::Tuple(a), Self::Tuple(b)) if a.length != b.length => {
                Tuple::of_any_length().into()
            }
            (Self::Tuple(a), Self::Tuple(b)) => {
                let both = a.elements.as_deref().zip(b.elements.as_deref());
                Self::from(Tuple {
                    length: a.length,
                    assumed: a.assumed || b.assumed,
                    form: a.form.filter(|_| a.form == b.form),
                    is_handed_on: a.is_handed_on || b.is_handed_on,
                    elements: both
                        .map(|(a, b)| a.iter().zip(b).map(|(a, b)| a.either(b)).collect()),
                    ..Tuple::default()
                })
            }
            _ => Self::Unknown,
        }
    }

    /// This outside the statements that made it, where a function of theirs can no longer be written out.
    pub fn outside_its_block(&self) -> Self {
        match self {
            Self::Function(closure) if closure.scope.is_copy() => Self::Unknown,
            Self::Tuple(tuple) => {
                let elements = tuple.elements.as_ref().map(|elements| {
                    let is_static = elements.iter().all(|it| it.as_static().is_some());
                    if is_static {
                        elements.clone()
                    } else {
                        elements.iter().map(Self::leave).collect()
                    }
                });
                Tuple { elements, ..Tuple::clone(tuple) }.into()
            }
            Self::Object(object) => {
                let mut object = Object::clone(object);
                object.members.entries.iter_mut().for_each(|(_, member)| *member = member.leave());
                object.into()
            }
            _ => self.clone(),
        }
    }

    fn outside(&self) -> Option<&OnceCell<Option<Self>>> {
        match self {
            Self::Tuple(tuple) => Some(&tuple.outside.0),
            Self::Object(object) => Some(&object.outside.0),
            _ => None,
        }
    }

    fn leave(&self) -> Self {
        let Some(cell) = self.outside() else { return self.outside_its_block() };
        let left = cell.get_or_init(|| {
            let left = self.outside_its_block();
            left.outside().inspect(|own| _ = own.set(None));
            Some(left)
        });
        left.as_ref().unwrap_or(self).clone()
    }
}
