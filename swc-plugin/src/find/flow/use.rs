//! What a file does with a value, as a term. `const row = T[0]; row[1] = 5` uses `T` as
//! `member("0", all(write("1")))`. `known::fate` follows these from the place where some data is made.

use std::cell::RefCell;
use std::rc::Rc;

use swc_core::atoms::Atom;
use swc_core::ecma::ast::{Expr, ExprOrSpread, ObjectLit};

use crate::syntax::tree::{Address, Callable, address};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    Any,
    Named(Atom),
    /// The one "member" of a function that matters: what it returns.
    Return,
}

impl Key {
    pub fn index(index: usize) -> Self {
        Self::Named(index.to_string().into())
    }

    pub fn is(&self, name: &str) -> bool {
        self.name() == Some(name)
    }

    pub fn name(&self) -> Option<&str> {
        if let Self::Named(name) = self { Some(name) } else { None }
    }

    pub fn may_be(&self, other: &Self) -> bool {
        self == other
            || matches!((self, other), (Self::Any, Self::Named(_)) | (Self::Named(_), Self::Any))
    }
}

impl From<Option<Atom>> for Key {
    fn from(name: Option<Atom>) -> Self {
        name.map_or(Self::Any, Self::Named)
    }
}

/// What a value is put in.
#[derive(Clone, Copy)]
pub enum Holder<'s> {
    Array,
    Literal(&'s ObjectLit),
    /// The pattern, call or function that makes it.
    Other(Address),
}

impl Holder<'_> {
    pub fn address(self) -> Address {
        match self {
            Self::Array => std::ptr::null(),
            Self::Literal(node) => address(node),
            Self::Other(node) => node,
        }
    }
}

/// All the uses of one variable. They may lead back to it, and so are never freed.
pub type Variable<'s> = Rc<RefCell<Vec<Use<'s>>>>;

#[derive(Clone)]
pub enum Use<'s> {
    Read,
    /// It reaches code that is not followed.
    Escape,
    /// It escapes to other files, and nothing in this one gets it that way.
    Exposed,
    /// It is written at any key, and escapes.
    Change,
    Write(Key),
    Member(Key, Rc<Self>),
    /// It is put in an array or an object, which is then used so.
    Stored(Key, Holder<'s>, Rc<Self>),
    All(Variable<'s>),
    /// `index` is absent after a spread, and `call` for a callback.
    Argument {
        callee: &'s Expr,
        call: Option<&'s Expr>,
        index: Option<usize>,
    },
    Returned(Callable<'s>),
    /// It is the `this` of a call of its member `key`.
    Receiver {
        key: Key,
        args: &'s [ExprOrSpread],
        result: Rc<Self>,
    },
    /// It may well be used so, going by a name. That counts only against the word of `typleConst`.
    Likely(Rc<Self>),
    Frozen(Rc<Self>),
    /// It is the argument of this `typleConst`.
    Constant(Address, Rc<Self>),
}

pub fn variable(uses: Vec<Use>) -> Variable {
    Rc::new(RefCell::new(uses))
}

pub fn all<'s>(uses: impl Into<Vec<Use<'s>>>) -> Use<'s> {
    Use::All(variable(uses.into()))
}

pub fn member(key: Key, then: Use) -> Use {
    Use::Member(key, then.into())
}

pub fn stored<'s>(key: Key, holder: Holder<'s>, then: Use<'s>) -> Use<'s> {
    if let Use::Escape = then { then } else { Use::Stored(key, holder, then.into()) }
}

/// It becomes some element of an array.
pub fn collected(then: Use) -> Use {
    stored(Key::Any, Holder::Array, then)
}

pub fn likely(then: Use) -> Use {
    Use::Likely(then.into())
}

pub fn each_member(then: Use) -> Use {
    member(Key::Any, then)
}

/// Its members go into a new array.
pub fn copied_to(then: Use) -> Use {
    each_member(collected(then))
}

/// Its members go into a new object.
pub fn copied_into<'s>(holder: Holder<'s>, then: Use<'s>) -> Use<'s> {
    each_member(stored(Key::Any, holder, then))
}

/// It is the argument `index` of the callback `callee`.
pub fn given_to(callee: &Expr, index: usize) -> Use<'_> {
    Use::Argument { callee, call: None, index: Some(index) }
}
