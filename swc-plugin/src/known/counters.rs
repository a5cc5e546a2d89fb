use rustc_hash::{FxHashMap, FxHashSet};

use super::primitive::Primitive;
use crate::errors::Result;
use crate::syntax::binding::Var;

/// When some code runs, as against the code that declares a counter.
#[derive(Clone, Copy, Default)]
pub struct Turn {
    /// Differs inside a function, and wherever else the order of expansion is not the order of running.
    pub run: usize,
    /// Differs where the code may even run before what has been expanded already.
    pub era: usize,
}

/// A point in the expansion, to ask later what has been assigned since.
#[derive(Clone, Copy)]
pub struct Mark(usize);

/// The values of the variables declared as `let offset = typleConst(0)`, at the point that expansion has
/// reached. Every assignment stays in the output, so to forget a value is always safe.
#[derive(Default)]
pub struct Counters {
    values: FxHashMap<Var, Primitive>,
    turns: FxHashMap<Var, Turn>,
    /// Some code may assign these at any time.
    shared: FxHashSet<Var>,
    misjudged: FxHashSet<Var>,
    /// Each change, with the value before it.
    log: Vec<(Var, Option<Primitive>)>,
    reads: Option<FxHashSet<Var>>,
}

impl Counters {
    pub fn start(&mut self, counter: Var, value: Primitive, turn: Turn) {
        self.turns.insert(counter, turn);
        self.set(counter, Some(value).filter(|_| !self.shared.contains(&counter)));
    }

    pub fn read(&mut self, counter: Var, turn: Turn) -> Option<Primitive> {
        self.turns.get(&counter).filter(|own| own.run == turn.run)?;
        self.reads.iter_mut().for_each(|reads| _ = reads.insert(counter));
        self.values.get(&counter).cloned()
    }

    pub fn write(&mut self, counter: Var, value: Option<Primitive>, turn: Turn) {
        let own = self.turns.get(&counter).copied();
        if own.is_none_or(|own| own.era != turn.era) && self.shared.insert(counter) {
            self.misjudged.extend(own.map(|_| counter));
        }
        if self.values.contains_key(&counter) {
            self.set(counter, value.filter(|_| own.is_some_and(|own| own.run == turn.run)));
        }
    }

    pub fn known(&self) -> FxHashSet<Var> {
        self.values.keys().copied().collect()
    }

    pub fn mark(&self) -> Mark {
        Mark(self.log.len())
    }

    /// Control may also arrive here without having run all the code since `mark`.
    pub fn forget_since(&mut self, mark: Mark) {
        self.forget(self.assigned_since(mark));
    }

    pub fn assigned_since(&self, mark: Mark) -> Vec<Var> {
        self.log.iter().skip(mark.0).map(|(counter, _)| *counter).collect()
    }

    pub fn take_back(&mut self, mark: Mark) -> Vec<Var> {
        let assigned = self.assigned_since(mark);
        while self.log.len() > mark.0
            && let Some((counter, before)) = self.log.pop()
        {
            self.put(counter, before);
        }
        assigned
    }

    fn forget(&mut self, counters: Vec<Var>) {
        counters.into_iter().for_each(|counter| self.set(counter, None));
    }

    fn set(&mut self, counter: Var, value: Option<Primitive>) {
        let is_known = value.is_some();
        let before = self.put(counter, value);
        if is_known || before.is_some() {
            self.log.push((counter, before));
        }
    }

    fn put(&mut self, counter: Var, value: Option<Primitive>) -> Option<Primitive> {
        match value {
            Some(value) => self.values.insert(counter, value),
            None => self.values.remove(&counter),
        }
    }
}

/// The ways in which control can pass through the code that is being expanded.
pub trait Counting: Sized {
    fn counters(&mut self) -> &mut Counters;

    /// Expands code that may not run, or not to its end.
    fn maybe<T>(&mut self, expand: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.counters().mark();
        let result = expand(self);
        self.counters().forget_since(mark);
        result
    }

    /// Expands a piece of code for each of `branches`, of which one runs.
    fn one_of<B, T>(
        &mut self,
        branches: impl IntoIterator<Item = B>,
        mut expand: impl FnMut(&mut Self, B) -> Result<T>,
    ) -> Result<Vec<T>> {
        let (mut results, mut assigned) = (Vec::new(), Vec::new());
        for branch in branches {
            let mark = self.counters().mark();
            results.push(expand(self, branch)?);
            assigned.extend(self.counters().take_back(mark));
        }
        self.counters().forget(assigned);
        Ok(results)
    }

    /// Expands a run-time loop. If that assigns a counter which it took for known, it is expanded again.
    fn repeatedly<T>(&mut self, mut expand: impl FnMut(&mut Self) -> Result<T>) -> Result<T> {
        loop {
            let mark = self.counters().mark();
            let result = expand(self)?;
            let counters = self.counters();
            let mut carried = counters.take_back(mark);
            carried.retain(|counter| counters.values.contains_key(counter));
            if carried.is_empty() {
                return Ok(result);
            }
            counters.forget(carried);
        }
    }

    /// Expands a block that declares counters: again, if a function turns out to assign one out of turn.
    fn declaring<T>(
        &mut self,
        own: &[Var],
        mut expand: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let count =
            |x: &mut Self| own.iter().filter(|it| x.counters().misjudged.contains(it)).count();
        loop {
            let (misjudged, mark) = (count(self), self.counters().mark());
            let result = expand(self)?;
            if count(self) == misjudged {
                return Ok(result);
            }
            self.counters().take_back(mark);
        }
    }

    /// Adds the counters that `expand` reads to `reads`.
    fn noting<T>(&mut self, reads: &mut FxHashSet<Var>, expand: impl FnOnce(&mut Self) -> T) -> T {
        let mut outer = self.counters().reads.replace(FxHashSet::default());
        let result = expand(self);
        reads.extend(self.counters().reads.take().into_iter().flatten());
        outer.iter_mut().for_each(|outer| outer.extend(&*reads));
        self.counters().reads = outer;
        result
    }

    /// Runs `expand`, which leaves no code, and takes back what it assigned.
    fn trying<T>(&mut self, expand: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.counters().mark();
        let result = expand(self);
        self.counters().take_back(mark);
        result
    }
}
