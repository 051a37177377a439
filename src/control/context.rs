//! The one object that long loops poll for cancellation, limits and progress.

use std::cell::Cell;
use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::memory::Budget;
use super::watch::Watch;
use super::{Checkpoint, Error, ErrorKind, Lease, Result, limits, meter};

/// The pause between two calls of an observer.
const REPORT_INTERVAL: Duration = Duration::from_millis(10);

/// What a poll counts on the meter, so that the clock is read at every sixteenth at least.
const POLL_WORK: usize = 1 << 14;

/// The least work for which a thread is started, in nanoseconds. Tests start them on small problems too.
const WORTH_A_THREAD: usize = if cfg!(debug_assertions) { 2_000 } else { 250_000 };

/// How to compute. No option changes an answer.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Compute over the rationals throughout, instead of modulo random primes.
    pub exact: bool,
    /// The number of threads. 0 and 1 both mean the calling thread alone.
    pub threads: usize,
    /// Fixes the random choices, to repeat a run. By default each run makes fresh ones.
    pub seed: Option<u64>,
    /// The wall-clock time allowed, counted from the creation of the context.
    pub time_limit: Option<Duration>,
    /// The bytes of working memory allowed. The default is half of what the process may use.
    pub memory_limit: Option<usize>,
    /// With parameters, do not look for the conditions under which an answer holds. The result is then `generic_only`.
    pub skip_conditions: bool,
}

/// Where a computation stands.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being computed, in a few words.
    pub stage: &'static str,
    /// The number of primes that this stage has used.
    pub primes: u64,
    /// The number of unknowns in the linear system of a period, and otherwise 0.
    pub unknowns: u64,
    /// How often that system has been solved at a sample.
    pub samples: u64,
}

impl Progress {
    /// The stage, with the size of its system and its samples if it has any.
    pub fn description(&self) -> String {
        match (self.unknowns, self.samples) {
            (0, _) => self.stage.into(),
            (unknowns, 0) => format!("{}, {unknowns} unknowns", self.stage),
            (unknowns, samples) => format!("{}, {unknowns} unknowns, {samples} samples", self.stage),
        }
    }
}

/// The options, clock and memory budget of one computation.
#[derive(Clone)]
pub struct Context {
    shared: Arc<Shared>,
    cancel: Option<Arc<AtomicBool>>,
    observer: Option<Rc<Observer>>,
    checkpoint: Option<Rc<Checkpoint>>,
    watch: Option<Rc<Watch>>,
    wants_conditions: bool,
    /// This task's share of the threads.
    threads: usize,
}

struct Shared {
    options: Options,
    deadline: Option<Instant>,
    budget: Arc<Budget>,
    /// Tells the other threads that the observer asked to stop.
    stopped: AtomicBool,
    next_seed: AtomicU64,
    /// For [`Progress`]. All threads count here.
    unknowns: AtomicU64,
    samples: AtomicU64,
}

struct Observer {
    report: Box<dyn Fn(Progress) -> bool>,
    progress: Cell<Progress>,
    due: Cell<Option<Instant>>,
}

impl Default for Context {
    fn default() -> Self {
        Self::start(Options::default())
    }
}

impl Context {
    /// Starts the clock of a computation.
    pub fn new(options: &Options) -> Result<Self> {
        limits::THREADS.check(options.threads)?;
        Ok(Self::start(options.clone()))
    }

    fn start(options: Options) -> Self {
        let (wants_conditions, threads) = (!options.skip_conditions, options.threads.max(1));
        let shared = Shared {
            deadline: options.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            budget: Arc::new(Budget::new(options.memory_limit)),
            stopped: false.into(),
            next_seed: options.seed.unwrap_or_else(|| RandomState::new().hash_one(std::process::id())).into(),
            unknowns: 0.into(),
            samples: 0.into(),
            options,
        };
        Self {
            shared: Arc::new(shared),
            cancel: None,
            observer: None,
            checkpoint: None,
            watch: Some(Rc::default()),
            wants_conditions,
            threads,
        }
    }

    /// Stops the computation once `flag` is set, from any thread.
    pub fn cancelled_by(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `report` on this thread when work starts and then about every 10 ms. Returning `true` cancels.
    /// A panic in it ends the call with [`ErrorKind::Internal`].
    pub fn observed_by(self, report: impl Fn(Progress) -> bool + 'static) -> Self {
        let progress = Cell::new(Progress { stage: "reading the input", primes: 0, unknowns: 0, samples: 0 });
        Self { observer: Some(Rc::new(Observer { report: Box::new(report), progress, due: None.into() })), ..self }
    }

    /// Fails if the computation should stop. Mostly it costs at most one reading of the clock.
    #[inline]
    pub(crate) fn poll(&self) -> Result<()> {
        if self.observer.is_some() || self.shared.deadline.is_some() || self.is_cancelled() || meter::is_due(POLL_WORK)
        {
            self.attend()
        } else {
            Ok(())
        }
    }

    #[inline]
    fn is_cancelled(&self) -> bool {
        self.shared.stopped.load(Relaxed) || self.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed))
    }

    pub(super) fn attend(&self) -> Result<()> {
        #[cfg(test)]
        if super::fault::strikes() {
            self.shared.stopped.store(true, Relaxed);
        }
        let (mut cancelled, now) = (self.is_cancelled(), Instant::now());
        if let Some(observer) =
            self.observer.as_ref().filter(|o| !cancelled && o.due.get().is_none_or(|due| now >= due))
        {
            // The meter must not unwind through the observer, which may be in C and may use the library.
            let _detached = meter::detach();
            let (unknowns, samples) = (self.shared.unknowns.load(Relaxed), self.shared.samples.load(Relaxed));
            cancelled = (observer.report)(Progress { unknowns, samples, ..observer.progress.get() });
            observer.due.set(Some(Instant::now() + REPORT_INTERVAL));
        }
        if cancelled {
            self.shared.stopped.store(true, Relaxed);
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        self.watch.as_ref().map_or(Ok(()), |watch| watch.tick(self.budget(), now))?;
        match (self.shared.deadline, self.shared.options.time_limit) {
            (Some(deadline), Some(limit)) if now >= deadline => Err(Error::limit(format!(
                "the time limit of {} s has passed; raise it (--time-limit), or use more threads (--threads)",
                limit.as_secs_f64()
            ))),
            _ => Ok(()),
        }
    }

    /// Fails unless the call can allocate so many bytes for which it has no lease. It is public for the command.
    #[doc(hidden)]
    pub fn afford(&self, bytes: usize) -> Result<()> {
        match &self.watch {
            _ if bytes < meter::WORTH_ASKING => Ok(()),
            Some(watch) => watch.check(self.budget(), bytes),
            None => self.lease_for::<u8>(bytes).map(drop),
        }
    }

    pub(crate) fn announce(&self, stage: &'static str, primes: usize) {
        if let Some(observer) = &self.observer {
            observer.progress.set(Progress { stage, primes: primes as u64, ..observer.progress.get() });
        }
    }

    /// Starts the count of samples for a linear system of this size. 0 says that there is none.
    pub(crate) fn announce_system(&self, unknowns: usize) {
        self.shared.unknowns.store(unknowns as u64, Relaxed);
        self.shared.samples.store(0, Relaxed);
    }

    pub(crate) fn count_sample(&self) {
        self.shared.samples.fetch_add(1, Relaxed);
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.shared.options.exact
    }

    pub(crate) fn wants_conditions(&self) -> bool {
        self.wants_conditions
    }

    pub(crate) fn with_conditions(&self, wanted: bool) -> Self {
        Self { wants_conditions: wanted, ..self.clone() }
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads
    }

    pub(super) fn with_threads(&self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self.clone() }
    }

    /// As many threads as work of about so many nanoseconds pays for.
    pub(crate) fn threads_for(&self, work: usize) -> usize {
        (work / WORTH_A_THREAD).clamp(1, self.threads)
    }

    /// A generator independent of all earlier ones.
    pub(crate) fn generator(&self) -> SmallRng {
        let fresh = || self.shared.next_seed.fetch_add(1, Relaxed);
        SmallRng::seed_from_u64(self.checkpoint().map_or_else(fresh, Checkpoint::next_seed))
    }

    pub(crate) fn checkpointed(&self, checkpoint: Checkpoint) -> Self {
        Self { checkpoint: Some(Rc::new(checkpoint)), ..self.clone() }
    }

    pub(crate) fn checkpoint(&self) -> Option<&Checkpoint> {
        self.checkpoint.as_deref()
    }

    /// Without the checkpoint: what happens within an image is no step of the computation.
    pub(crate) fn for_images(&self) -> Self {
        Self { checkpoint: None, ..self.clone() }
    }

    pub(crate) fn lease(&self) -> Lease {
        Lease::new(&self.shared.budget)
    }

    /// A lease that already pays for `count` values of type `T`.
    pub(crate) fn lease_for<T>(&self, count: usize) -> Result<Lease> {
        let mut lease = self.lease();
        lease.grow::<T>(count)?;
        Ok(lease)
    }

    pub(crate) fn budget(&self) -> &Budget {
        &self.shared.budget
    }

    /// Makes this context again on another thread, without the observer.
    pub(super) fn for_worker(&self) -> impl Fn() -> Self + Sync + use<> {
        let (shared, cancel, wants_conditions) = (Arc::clone(&self.shared), self.cancel.clone(), self.wants_conditions);
        let threads = self.threads;
        move || Self {
            shared: Arc::clone(&shared),
            cancel: cancel.clone(),
            observer: None,
            checkpoint: None,
            watch: None,
            wants_conditions,
            threads,
        }
    }
}
