//! The memory budget of a call. Rust aborts when an allocation fails, so growth is charged before it happens.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::{Context, Error, Result, cgroup, meter, process};

/// A call may hold this much before its control group is read, since that takes as long as a small call does.
const SMALL: usize = 4 << 20;

pub struct Budget {
    /// The limit that the caller has set.
    chosen: Option<usize>,
    /// Half of what the process may still use, which leaves the rest to the host and to what is not charged.
    process_share: usize,
    /// Half of what its control group has left, once a call is not small.
    group_share: OnceLock<usize>,
    group_room: fn() -> Option<usize>,
    /// What was left under the limits of the process when the call began.
    pub(super) room: Option<usize>,
    used: AtomicUsize,
    peak: AtomicUsize,
}

impl Budget {
    pub fn new(limit: Option<usize>) -> Self {
        let room = process::room();
        let ceiling = room.map_or(usize::MAX, |room| room / 2);
        Self {
            chosen: limit.map(|limit| limit.min(ceiling)),
            process_share: ceiling.min(process::physical() / 2),
            group_share: OnceLock::new(),
            group_room: cgroup::room,
            room,
            used: 0.into(),
            peak: 0.into(),
        }
    }

    /// The default limit, as far as it matters to a call that wants so many bytes.
    pub(super) fn default_limit(&self, wanted: usize) -> usize {
        if wanted <= SMALL {
            return self.process_share;
        }
        let share = || (self.group_room)().map_or(usize::MAX, |room| SMALL.max(room / 2));
        self.process_share.min(*self.group_share.get_or_init(share))
    }

    /// The same for the limit in force.
    pub(super) fn limit(&self, wanted: usize) -> usize {
        self.chosen.unwrap_or_else(|| self.default_limit(wanted))
    }

    pub(super) fn refusal(&self) -> Error {
        let limit = self.limit(usize::MAX);
        Error::limit(format!(
            "the computation needs more than the memory limit of {limit} bytes; raise it (--memory-limit)"
        ))
    }

    /// The bytes that are charged.
    pub fn used(&self) -> usize {
        self.used.load(Relaxed)
    }

    /// How many more blocks of this size fit, up to `most`.
    pub fn fitting(&self, block: usize, most: usize) -> usize {
        let used = self.used();
        let limit = self.limit(used.saturating_add(block.saturating_mul(most)));
        most.min(limit.saturating_sub(used) / block.max(1))
    }

    /// Runs `work`, and also returns the most bytes that it held at once.
    pub fn measure<T>(&self, work: impl FnOnce() -> T) -> (T, usize) {
        let before = self.used();
        let outer = self.peak.swap(before, Relaxed);
        (work(), self.peak.fetch_max(outer, Relaxed).saturating_sub(before))
    }

    fn charge(&self, bytes: usize) -> Result<()> {
        let within = |used: usize| used.checked_add(bytes).filter(|&total| total <= self.limit(total));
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

#[cfg(test)]
mod tests {
    use super::super::watch::Watch;
    use super::*;

    const MIB: usize = 1 << 20;

    #[test]
    fn the_default_is_half_of_what_the_group_has_left() {
        let budget = Budget { group_room: || Some(20 * MIB), ..Budget::new(None) };
        assert_eq!(budget.fitting(3 * MIB, 8), 3);
        assert_eq!(budget.charge(10 * MIB), Ok(()));
        let refusal = Err(Error::limit(
            "the computation needs more than the memory limit of 10485760 bytes; raise it (--memory-limit)",
        ));
        assert_eq!(budget.charge(1), refusal);
        assert_eq!(Watch::default().check(&budget, 20 * MIB), refusal);
    }

    #[test]
    fn a_limit_that_is_set_holds_in_any_group() {
        let budget = Budget { group_room: || Some(20 * MIB), ..Budget::new(Some(18 * MIB)) };
        assert_eq!([budget.charge(18 * MIB).is_ok(), budget.charge(1).is_ok()], [true, false]);
    }

    #[test]
    fn a_small_call_does_not_read_its_group() {
        let budget = Budget::new(None);
        assert_eq!((budget.charge(MIB), budget.fitting(1000, 16)), (Ok(()), 16));
        assert_eq!(Watch::default().check(&budget, MIB), Ok(()));
        assert_eq!(budget.group_share.get(), None);
    }
}
