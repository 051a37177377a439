//! The memory budget of a call. Rust aborts when an allocation fails, so growth is charged before it happens.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Context, Error, Result, meter, process};

pub struct Budget {
    pub(super) limit: usize,
    /// Half of what the process may still use, which leaves the rest to the host and to what is not charged.
    pub(super) default_limit: usize,
    /// What was left under the limits of the process when the call began.
    pub(super) room: Option<usize>,
    used: AtomicUsize,
    peak: AtomicUsize,
}

impl Budget {
    pub fn new(limit: Option<usize>) -> Self {
        let room = process::room();
        let ceiling = room.map_or(usize::MAX, |room| room / 2);
        let default_limit = ceiling.min(process::physical() / 2);
        let limit = limit.map_or(default_limit, |limit| limit.min(ceiling));
        Self { limit, default_limit, room, used: 0.into(), peak: 0.into() }
    }

    pub(super) fn refusal(&self) -> Error {
        Error::limit(format!("the computation needs more than the memory limit of {} bytes", self.limit))
    }

    pub fn available(&self) -> usize {
        self.limit.saturating_sub(self.used.load(Relaxed))
    }

    /// Runs `work`, and also returns the most bytes that it held at once.
    pub fn measure<T>(&self, work: impl FnOnce() -> T) -> (T, usize) {
        let before = self.used.load(Relaxed);
        self.peak.store(before, Relaxed);
        (work(), self.peak.load(Relaxed).saturating_sub(before))
    }

    fn charge(&self, bytes: usize) -> Result<()> {
        let within = |used: usize| used.checked_add(bytes).filter(|&total| total <= self.limit);
        let before = self.used.fetch_update(Relaxed, Relaxed, within).map_err(|_| self.refusal())?;
        self.peak.fetch_max(before + bytes, Relaxed);
        Ok(())
    }
}

/// Bytes charged to a budget, and given back on drop. It lives beside the data that it pays for.
pub struct Lease {
    budget: Arc<Budget>,
    bytes: usize,
}

impl Lease {
    pub(super) fn new(budget: &Arc<Budget>) -> Self {
        Self { budget: Arc::clone(budget), bytes: 0 }
    }

    /// Pays for `count` more values of type `T`.
    pub fn grow<T>(&mut self, count: usize) -> Result<()> {
        let bytes = count.saturating_mul(size_of::<T>());
        self.budget.charge(bytes)?;
        self.bytes += bytes;
        meter::spend(bytes);
        Ok(())
    }

    /// Takes over what another lease of the same budget pays for.
    pub fn absorb(&mut self, mut other: Self) {
        self.bytes += std::mem::take(&mut other.bytes);
    }

    /// Makes room for `additional` more items, paying for whatever capacity that adds.
    #[inline]
    pub fn reserve<T>(&mut self, items: &mut Vec<T>, additional: usize) -> Result<()> {
        if items.capacity() - items.len() >= additional { Ok(()) } else { self.enlarge(items, additional) }
    }

    #[cold]
    fn enlarge<T>(&mut self, items: &mut Vec<T>, additional: usize) -> Result<()> {
        let capacity = items.len().saturating_add(additional).max(items.capacity() / 2 * 3).max(4);
        self.grow::<T>(capacity - items.capacity())?;
        items.try_reserve_exact(capacity - items.len()).map_err(|_| Error::limit("the system has no more memory"))
    }

    #[inline]
    pub fn push<T>(&mut self, items: &mut Vec<T>, item: T) -> Result<()> {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    pub fn filled<T: Clone>(&mut self, context: &Context, count: usize, value: T) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.reserve(&mut items, count)?;
        // Touching gigabytes takes seconds.
        while items.len() < count {
            items.resize(count.min(items.len() + (1 << 18)), value.clone());
            if items.len() < count {
                context.poll()?;
            }
        }
        Ok(items)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.budget.used.fetch_sub(self.bytes, Relaxed);
    }
}
