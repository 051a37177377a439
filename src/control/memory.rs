//! The memory budget of a call. Rust aborts when an allocation fails, so growth is charged before it happens.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Context, Error, Result};

pub struct Budget {
    limit: usize,
    used: AtomicUsize,
    peak: AtomicUsize,
}

impl Budget {
    pub fn new(limit: Option<usize>) -> Self {
        Self { limit: limit.unwrap_or_else(default_limit), used: 0.into(), peak: 0.into() }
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
        let before = self.used.fetch_update(Relaxed, Relaxed, within).map_err(|_| {
            Error::limit(format!("the computation needs more than the memory limit of {} bytes", self.limit))
        })?;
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

/// Half of what the process may use, which leaves the rest to the host and to our small allocations.
#[cfg(unix)]
#[allow(unsafe_code)]
fn default_limit() -> usize {
    // SAFETY: sysconf only reads system settings.
    let (pages, page) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    let physical = usize::try_from(pages.saturating_mul(page)).ok().filter(|_| pages > 0);
    let caps = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
        let mut cap = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: `cap` is a valid place for the answer.
        unsafe { libc::getrlimit(resource, &mut cap) };
        usize::try_from(cap.rlim_cur).ok()
    });
    caps.into_iter().chain([physical]).flatten().min().unwrap_or(usize::MAX) / 2
}

#[cfg(not(unix))]
fn default_limit() -> usize {
    usize::MAX / 2
}
