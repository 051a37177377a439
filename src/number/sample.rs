//! What a field knows when it stands for a field of rational functions at one point.

use std::cell::{Cell, RefCell};

pub struct Sample<E> {
    /// Of the parameters and then of the algebraic constants, which are the last variables of the input.
    pub values: RefCell<Vec<E>>,
    /// How many of those are parameters.
    pub parameters: Cell<usize>,
    watch: RefCell<Option<Watch<E>>>,
}

/// What the steps of a computation depend on.
pub struct Watch<E> {
    /// The elements that it relies on not to vanish.
    pub witnesses: Vec<E>,
    /// The monic polynomials whose integer roots it has used.
    pub indicial: Vec<Vec<E>>,
}

impl<E> Default for Sample<E> {
    fn default() -> Self {
        Self { values: RefCell::default(), parameters: Cell::new(0), watch: RefCell::default() }
    }
}

impl<E> Default for Watch<E> {
    fn default() -> Self {
        Self { witnesses: Vec::new(), indicial: Vec::new() }
    }
}

impl<E> Sample<E> {
    #[inline]
    pub fn is_watched(&self) -> bool {
        self.watch.borrow().is_some()
    }

    #[inline]
    pub fn witness(&self, value: impl FnOnce() -> E) {
        if self.is_watched() {
            let value = value();
            self.watch.borrow_mut().get_or_insert_default().witnesses.push(value);
        }
    }

    pub fn note_indicial(&self, monic: &[E])
    where
        E: Clone,
    {
        self.watch.borrow_mut().iter_mut().for_each(|watch| watch.indicial.push(monic.to_vec()));
    }

    /// A computation takes the same steps at any point where its witnesses are finite and not zero, and its indicial
    /// polynomials gain no integer root.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> (T, Watch<E>) {
        let outer = self.watch.replace(Some(Watch::default()));
        (work(), self.watch.replace(outer).unwrap_or_default())
    }

    /// Runs `work`, unwatched, at other values of the parameters.
    pub fn moved_to<T>(&self, parameters: &[E], work: impl FnOnce() -> T) -> T
    where
        E: Clone,
    {
        let own = self.values.borrow().clone();
        self.values.borrow_mut()[..parameters.len()].clone_from_slice(parameters);
        let result = self.unwatched(work);
        self.values.replace(own);
        result
    }

    /// For steps that make random choices, or whose result is continuous wherever the rest holds.
    pub fn unwatched<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = self.watch.take();
        let result = work();
        self.watch.replace(outer);
        result
    }
}
