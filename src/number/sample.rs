//! What a field knows when it stands for a field of rational functions at one point.

use std::cell::RefCell;

pub struct Sample<E> {
    /// Of the parameters and then of the algebraic constants, which are the last variables of the input.
    pub values: RefCell<Vec<E>>,
    /// While a computation is watched: the elements that it relies on not to vanish.
    witnesses: RefCell<Option<Vec<E>>>,
}

impl<E> Default for Sample<E> {
    fn default() -> Self {
        Self { values: RefCell::default(), witnesses: RefCell::default() }
    }
}

impl<E> Sample<E> {
    #[inline]
    pub fn is_watched(&self) -> bool {
        self.witnesses.borrow().is_some()
    }

    #[inline]
    pub fn witness(&self, value: impl FnOnce() -> E) {
        if self.is_watched() {
            let value = value();
            self.witnesses.borrow_mut().get_or_insert_default().push(value);
        }
    }

    /// The witnesses of a computation. At any point where all are finite and not zero, it takes the same steps.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> (T, Vec<E>) {
        let outer = self.witnesses.replace(Some(Vec::new()));
        (work(), self.witnesses.replace(outer).unwrap_or_default())
    }

    /// For steps that make random choices, or whose result is continuous wherever the rest holds.
    pub fn unwatched<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = self.witnesses.take();
        let result = work();
        self.witnesses.replace(outer);
        result
    }
}
