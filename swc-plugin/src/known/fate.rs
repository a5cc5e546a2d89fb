//! Whether an array or an object ever changes. The search starts where it is made, and follows it through
//! variables, members, arguments and results, so every name for it is seen.

use std::cell::OnceCell;
use std::iter::successors;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::ast::{Expr, ExprOrSpread};

use crate::find::array_use::index_of_key;
use crate::find::flow::built_ins::use_by_array_method;
use crate::find::flow::flow::Flow;
use crate::find::flow::r#use::{Holder, Key, Use, Variable, collected, stored};
use crate::syntax::binding::{Bindings, Macro, Var, declared_var, var_of};
use crate::syntax::tree::{Address, Callable, Node, address};
use crate::syntax::walk::{Entry, as_call, as_member, callee_of, member_name, plain};

const DEEPEST_PATH: usize = 24;
const DEEPEST_CLOSURE: usize = 12;
/// Past these, for one search and for one file, data is taken to change.
const MOST_VISITS: usize = 10_000;
const MOST_STEPS: usize = 400_000;

#[derive(Clone, Copy)]
pub struct Fate {
    /// Its contents never change.
    pub fixed: bool,
    /// The file changes it, as against only letting it escape.
    pub written: bool,
    /// The least length that no write goes past.
    pub needs_length: f64,
    /// It is the very argument of a `typleConst`.
    pub is_declared: bool,
    /// Under the word of `typleConst`, it goes where the file could get it back unseen.
    pub strays: bool,
}

impl Fate {
    pub const LOST: Self = Self {
        fixed: false,
        written: false,
        needs_length: f64::INFINITY,
        is_declared: false,
        strays: false,
    };
}

pub type InCall<'s> = Option<Rc<Activation<'s>>>;

/// One call of a function, with the functions that it was given.
pub struct Activation<'s> {
    pub id: Rc<str>,
    pub node: Callable<'s>,
    /// The call of the function in which this one is written.
    pub outer: InCall<'s>,
    pub callees: Vec<(Var, Callee<'s>)>,
    /// The call and its caller, where its result goes.
    pub site: Option<(Address, InCall<'s>)>,
}

#[derive(Clone)]
pub struct Callee<'s> {
    pub node: Callable<'s>,
    pub outer: InCall<'s>,
}

/// Where some data is made.
pub struct Origin<'s> {
    /// The literal, call or pattern of the source.
    pub node: Address,
    /// What the data is to its own members.
    pub holder: Holder<'s>,
    /// The data is an element of what `node` gives, as a pair of `Object.entries` is.
    pub is_element: bool,
    pub activation: InCall<'s>,
    /// The `typleConst` calls in whose argument it is made.
    pub constants: Rc<[Address]>,
    pub fate: OnceCell<Fate>,
}

/// The data lies under `key` in `holder`.
#[derive(Clone)]
struct Step<'s> {
    key: Key,
    holder: Holder<'s>,
    /// The term and the call that put it there.
    by: (Address, Option<Rc<str>>),
}

#[derive(Clone)]
struct State<'s> {
    /// How the data lies in the value being followed, outermost last. It is empty where the value is
    /// the data itself.
    path: Vec<Step<'s>>,
    activation: InCall<'s>,
    /// `typleConst` vouches for whatever the file does not show.
    trusted: bool,
    /// The value has been passed to a function, and not yet returned.
    in_call: bool,
}

impl<'s> State<'s> {
    fn within(&self, activation: InCall<'s>) -> Self {
        Self { activation, ..self.clone() }
    }
}

type StateKey = (bool, bool, Option<Rc<str>>, Vec<(Key, Address)>);

pub fn search_fate<'s>(flow: &Flow<'s>, bindings: &Bindings<'s>, origin: &Origin<'s>) -> Fate {
    let fate = Fate { fixed: true, needs_length: 0.0, ..Fate::LOST };
    let mut search = Search { flow, bindings, origin, fate, seen: FxHashMap::default(), visits: 0 };
    let how = flow.use_of(origin.node).cloned().unwrap_or(Use::Escape);
    let start = State {
        path: Vec::new(),
        activation: origin.activation.clone(),
        trusted: false,
        in_call: false,
    };
    search.follow(&if origin.is_element { collected(how) } else { how }, &start);
    search.fate
}

struct Search<'a, 's> {
    flow: &'a Flow<'s>,
    bindings: &'a Bindings<'s>,
    origin: &'a Origin<'s>,
    fate: Fate,
    /// Each entry holds its variable, so that no other can get the same address.
    seen: FxHashMap<Address, (Variable<'s>, FxHashSet<StateKey>)>,
    visits: usize,
}

impl<'s> Search<'_, 's> {
    fn follow(&mut self, how: &Use<'s>, state: &State<'s>) {
        match (how, state.path.last().map(|step| &step.key)) {
            _ if self.is_settled() => {}
            (Use::Escape | Use::Exposed, _) if !state.trusted => self.change(f64::INFINITY),
            (Use::Escape, _) => self.fate.strays = true,
            (Use::Change, _) => {
                self.follow(&Use::Write(Key::Any), state);
                self.follow(&Use::Escape, state);
            }
            (Use::Write(key), None) => {
                self.fate.written = true;
                self.change(key.name().and_then(index_of_key).unwrap_or(f64::INFINITY) + 1.0);
            }
            // Its holder may get a method that way.
            (Use::Write(_), _) => self.follow(&Use::Escape, state),
            // The buffer of a typed array is another way to its elements.
            (Use::Member(key, _), None)
                if key.is("buffer") && matches!(self.origin.holder, Holder::Array) =>
            {
                self.change(0.0)
            }
            (Use::Member(key, then), Some(own)) if own.may_be(key) => {
                let mut inner = state.clone();
                inner.path.pop();
                self.follow(then, &inner);
            }
            (Use::Member(..), Some(Key::Return)) => self.follow(&Use::Escape, state),
            (Use::Stored(key, holder, then), _) => self.stored(key, *holder, then, state),
            (Use::Likely(then), _) if state.trusted => self.follow(then, &state.within(None)),
            (Use::All(uses), _) => self.variable(uses, state),
            (Use::Argument { callee, call, index }, _) => {
                self.argument(callee, *call, *index, state)
            }
            (Use::Returned(from), _) => self.returned(*from, state),
            (Use::Receiver { key, args, result }, _) => self.receiver(key, args, result, state),
            (Use::Frozen(then), Some(_)) => self.follow(then, state),
            (Use::Constant(call, then), step) => {
                let trusted = state.trusted || self.origin.constants.contains(call);
                self.fate.is_declared |= trusted && !state.trusted && step.is_none();
                self.follow(then, &State { trusted, ..state.clone() });
            }
            _ => {}
        }
    }

    /// Nothing worse can be found. Under `typleConst` it still matters whether the file itself writes.
    fn is_settled(&self) -> bool {
        self.fate.needs_length.is_infinite()
            && (self.fate.written || self.origin.constants.is_empty())
    }

    fn stored(&mut self, key: &Key, holder: Holder<'s>, then: &Use<'s>, state: &State<'s>) {
        let by = (address(then), state.activation.as_ref().map(|call| call.id.clone()));
        let is_in_itself = state.path.iter().any(|step| step.by == by);
        if is_in_itself || state.path.len() >= DEEPEST_PATH {
            return self.follow(&Use::Escape, state);
        }
        let mut outer = state.clone();
        outer.path.push(Step { key: key.clone(), holder, by });
        self.follow(then, &outer);
    }

    fn change(&mut self, needs_length: f64) {
        self.fate.fixed = false;
        self.fate.needs_length = self.fate.needs_length.max(needs_length);
    }

    fn variable(&mut self, uses: &Variable<'s>, state: &State<'s>) {
        let steps = state.path.iter().map(|step| (step.key.clone(), step.holder.address()));
        let key = (
            state.trusted,
            state.in_call,
            state.activation.as_ref().map(|it| it.id.clone()),
            steps.collect(),
        );
        let entry = self.seen.entry(Rc::as_ptr(uses).cast());
        let (_, seen) = entry.or_insert_with(|| (uses.clone(), FxHashSet::default()));
        if !seen.insert(key) {
            return;
        }
        self.visits += usize::from(seen.len() > 1);
        self.flow.steps.update(|steps| steps + 1);
        if self.visits > MOST_VISITS || self.flow.steps.get() > MOST_STEPS {
            self.fate =
                Fate { fixed: false, written: true, needs_length: f64::INFINITY, ..self.fate };
            return;
        }
        uses.borrow().iter().for_each(|each| self.follow(each, state));
    }

    fn argument(
        &mut self,
        callee: &'s Expr,
        call: Option<&'s Expr>,
        index: Option<usize>,
        state: &State<'s>,
    ) {
        if let Some(target) = self.resolve(Node::Expr(callee), &state.activation) {
            return self.pass(target, call, index, state);
        }
        self.follow(&Use::Escape, state);
        let key = as_member(callee).and_then(member_name).filter(|_| state.trusted);
        for &node in key.and_then(|key| self.flow.namesakes.methods.get(&key)).into_iter().flatten()
        {
            self.pass(Callee { node, outer: None }, call, index, state);
        }
    }

    fn pass(
        &mut self,
        target: Callee<'s>,
        call: Option<&'s Expr>,
        index: Option<usize>,
        state: &State<'s>,
    ) {
        let function = self.flow.function(target.node);
        let in_call = state.in_call || call.is_some();
        let inside = State { in_call, ..state.within(self.enter(target, call, state)) };
        match index {
            Some(index) => {
                self.follow(function.parameters.get(index).unwrap_or(&function.rest), &inside)
            }
            None => function
                .parameters
                .iter()
                .chain([&function.rest])
                .for_each(|it| self.follow(it, &inside)),
        }
    }

    /// Only the first call is told from the others of its function, so that a recursion has few activations.
    fn enter(
        &self,
        Callee { node, outer }: Callee<'s>,
        call: Option<&'s Expr>,
        state: &State<'s>,
    ) -> InCall<'s> {
        let id_of = |call: &InCall| call.as_ref().map(|it| it.id.clone()).unwrap_or_default();
        let caller = &state.activation;
        let site = call.filter(|_| !state.in_call).map(|call| (address(call), caller.clone()));
        let mut id = format!("({},{}", node.address().addr(), id_of(&outer));
        id.extend(site.iter().map(|(call, caller)| format!(",{}<{}", call.addr(), id_of(caller))));
        let args = call.and_then(as_call).into_iter().flat_map(|(_, args)| args).map_while(plain);
        let mut callees = Vec::new();
        for (i, (parameter, argument)) in node.params().into_iter().zip(args).enumerate() {
            if let Some(var) = declared_var(parameter)
                && let Some(given) = self.resolve(Node::Expr(argument), caller)
            {
                id += &format!(",{i}={}:{}", given.node.address().addr(), id_of(&given.outer));
                callees.push((var, given));
            }
        }
        id.push(')');
        // Closures may wrap each other without end. With no activation, no parameter is a known function.
        if (site.is_none() && callees.is_empty()) || id.matches('(').count() > DEEPEST_CLOSURE {
            return outer;
        }
        Some(Activation { id: id.into(), node, outer, callees, site }.into())
    }

    fn returned(&mut self, from: Callable<'s>, state: &State<'s>) {
        let flow = self.flow;
        let own = calls_around(&state.activation).find(|call| call.node == from);
        if let Some((call, caller)) = own.and_then(|own| own.site.as_ref())
            && let Some(result) = flow.use_of_result(*call)
        {
            return self.follow(result, &State { in_call: false, ..state.within(caller.clone()) });
        }
        let activation = own.map_or(&state.activation, |own| &own.outer).clone();
        let how =
            stored(Key::Return, Holder::Other(from.address()), flow.function(from).own.clone());
        self.follow(&how, &state.within(activation));
    }

    fn receiver(
        &mut self,
        key: &Key,
        args: &'s [ExprOrSpread],
        result: &Use<'s>,
        state: &State<'s>,
    ) {
        let object = match state.path.last().map_or(self.origin.holder, |step| step.holder) {
            Holder::Literal(object) => object,
            Holder::Other(_) => return self.follow(&Use::Escape, state),
            Holder::Array => {
                let how = use_by_array_method(key.name().unwrap_or_default(), args, result.clone());
                return self.follow(&how, state);
            }
        };
        let methods = Entry::all(object).filter(|entry| key.may_be(&entry.written_key().into()));
        if methods.clone().next().is_none() && !key.is("hasOwnProperty") {
            self.follow(&Use::Escape, state);
        }
        for entry in methods {
            let method = entry.key().and_then(|_| self.resolve(entry.value(), &None));
            let receiver = method.map(|method| self.flow.function(method.node).receiver.clone());
            self.follow(&receiver.map_or(Use::Escape, Use::All), &state.within(None));
        }
    }

    /// The function that `code` is, in `activation`.
    fn resolve(&self, code: Node<'s>, activation: &InCall<'s>) -> Option<Callee<'s>> {
        self.resolve_within(DEEPEST_PATH, code, activation)
    }

    fn resolve_within(
        &self,
        steps: usize,
        code: Node<'s>,
        activation: &InCall<'s>,
    ) -> Option<Callee<'s>> {
        if let Some(node) = code.function() {
            return Some(Callee { node, outer: self.around(node, activation) });
        }
        let next = |code, activation| self.resolve_within(steps.checked_sub(1)?, code, activation);
        let code = code.expr()?;
        if let Some(var) = var_of(code) {
            let binding = Some(&self.bindings[var]).filter(|binding| binding.is_stable())?;
            let mut callees = calls_around(activation).flat_map(|call| &call.callees);
            let given = callees.find(|(parameter, _)| *parameter == var);
            return given
                .map(|(_, it)| it.clone())
                .or_else(|| next(binding.definition?, activation));
        }
        if let Some(function) = self.bindings.argument_of(Macro::Inline, code) {
            return next(Node::Expr(function), activation);
        }
        // `optional(isNumber)` is the one function that `optional` returns, in a call of which nothing is known.
        let maker = next(Node::Expr(callee_of(code.as_call()?)?), activation)?;
        let [result] = self.flow.function(maker.node).results[..] else { return None };
        next(Node::Expr(result), &None)
    }

    /// `activation`, without the calls of functions that `node` is not written in.
    fn around(&self, node: Callable<'s>, activation: &InCall<'s>) -> InCall<'s> {
        let outer = |inner: &Callable<'s>| self.flow.function(*inner).outer;
        let is_host =
            |call: &&Rc<Activation<'s>>| successors(outer(&node), outer).any(|it| it == call.node);
        calls_around(activation).find(is_host).cloned()
    }
}

fn calls_around<'a, 's>(call: &'a InCall<'s>) -> impl Iterator<Item = &'a Rc<Activation<'s>>> {
    successors(call.as_ref(), |call| call.outer.as_ref())
}
