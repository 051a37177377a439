//! Stops a call whose memory grows where no lease pays for it, as in digits, input and results.

use std::cell::Cell;
use std::time::{Duration, Instant};

use super::memory::Budget;
use super::process::{self, Usage};
use super::{Error, Result};

/// A look at the process takes some microseconds, and it grows by a few megabytes in this time.
const INTERVAL: Duration = Duration::from_millis(4);

/// For our own code, stacks and small objects.
const ALLOWANCE: usize = 16 << 20;

/// Belongs to the calling thread.
#[derive(Default)]
pub struct Watch {
    due: Cell<Option<Instant>>,
    /// At the first look, the resident bytes of the process and the bytes that this thread had touched.
    start: Cell<Option<(usize, usize)>>,
}

impl Watch {
    /// Short calls never look.
    pub fn tick(&self, budget: &Budget, now: Instant) -> Result<()> {
        match self.due.get() {
            Some(due) if now < due => Ok(()),
            due => {
                self.due.set(Some(now + INTERVAL));
                due.map_or(Ok(()), |_| self.check(budget, 0))
            }
        }
    }

    /// Fails if the call has grown too much, or would with so many more bytes.
    pub fn check(&self, budget: &Budget, more: usize) -> Result<()> {
        let (resident, touched) = (Usage::now().resident, process::touched());
        let start = self.start.get().unwrap_or((resident, touched));
        self.start.set(Some(start));
        // Other threads of the host grow the process too. That counts only when it endangers all.
        let grown = resident.saturating_sub(start.0);
        let own = grown.min(touched.wrapping_sub(start.1));
        let (own, grown) = (own.saturating_add(more), grown.saturating_add(more));
        if own > tolerated(budget.limit(own), ALLOWANCE) || endangers_all(budget, grown) {
            return Err(budget.refusal());
        }
        match budget.room.zip(budget.room.and_then(|_| process::room())) {
            Some((first, left)) if left.saturating_sub(more) < first / 3 => {
                Err(Error::limit("the computation needs more memory than the limits of the process leave"))
            }
            _ => Ok(()),
        }
    }
}

/// The allocator wastes some of what leases pay for.
fn tolerated(limit: usize, allowance: usize) -> usize {
    limit.saturating_add(limit / 8).saturating_add(allowance)
}

fn endangers_all(budget: &Budget, grown: usize) -> bool {
    let limit = budget.limit(grown).max(budget.default_limit(grown));
    // The default is half of what there is, so in a small control group the whole allowance would not fit.
    grown > tolerated(limit, ALLOWANCE.min(limit / 2))
}
