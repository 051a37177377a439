//! Turns unwinding into an error: a stop by the meter into its cause, and a panic into `internal`.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;

use super::{Context, Error, ErrorKind, Result, meter};

type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;

thread_local! {
    // No destructor, so the library can be unloaded while the thread lives.
    static CATCHING: Cell<bool> = const { Cell::new(false) };
}

impl Context {
    /// Runs `work` so that nothing unwinds out of it, and even code without a context stops when this one says so.
    /// It is public for the command.
    #[doc(hidden)]
    pub fn guard<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        guard_with(Some(self), work)
    }

    /// Drops the error of a shortcut that the computation can do without, unless it is a fault or the whole must stop.
    pub(crate) fn forgo(&self, error: Error) -> Result<()> {
        if error.kind() == ErrorKind::Internal && !error.is_unlucky() { Err(error) } else { self.poll() }
    }
}

/// [`Context::guard`] for an entry that has no context. The meter keeps that of the caller, if there is one.
pub fn guard<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    guard_with(None, work)
}

/// Only moves the closure in and its result out, so that [`catch`] is compiled once.
#[inline]
fn guard_with<T>(context: Option<&Context>, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (mut work, mut outcome) = (Some(work), None);
    catch(context, &mut || outcome = work.take().map(|work| work()))?;
    outcome.expect("the work has returned")
}

#[inline(never)]
fn catch(context: Option<&Context>, work: &mut dyn FnMut()) -> Result<()> {
    let is_nested = CATCHING.replace(true);
    if !is_nested {
        install_quiet_hook();
    }
    let _attached = context.and_then(meter::attach);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(is_nested);
    outcome.map_err(cause)
}

fn cause(payload: Box<dyn Any + Send>) -> Error {
    match payload.downcast::<Error>() {
        Ok(stop) => *stop,
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Error::internal(text.unwrap_or("a panic"))
        }
    }
}

/// Keeps the panics that we catch out of the host's terminal. All others go to the hook that was there before.
fn install_quiet_hook() {
    // The hook captures nothing, so it has no memory to lose when the library is unloaded.
    static OTHERS: OnceLock<Hook> = OnceLock::new();
    // A panic that aborts must be heard, and a thread that is unwinding may not change the hook.
    if cfg!(panic = "abort") || std::thread::panicking() {
        return;
    }
    OTHERS.get_or_init(|| {
        let others = panic::take_hook();
        panic::set_hook(Box::new(|report| {
            if let Some(others) = OTHERS.get().filter(|_| !CATCHING.get()) {
                others(report);
            }
        }));
        others
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    fn work_long() -> Result<()> {
        meter::spend(usize::MAX);
        Ok(())
    }

    #[test]
    fn a_panic_becomes_an_error_with_its_message() {
        let faulty = || -> Result<()> { panic!("row {} is missing", 7) };
        for outcome in [guard(faulty), Context::default().guard(faulty)] {
            assert_eq!(outcome, Err(Error::internal("row 7 is missing")));
        }
    }

    #[test]
    fn the_meter_polls_the_innermost_context() {
        let (cancelled, free) = (Context::default().observed_by(|_| true), Context::default());
        let stops = |outcome: Result<()>| outcome.is_err_and(|error| error.kind() == ErrorKind::Cancelled);
        let inner =
            cancelled.guard(|| Ok([free.guard(work_long), cancelled.guard(work_long), guard(work_long)].map(stops)));
        assert_eq!(inner, Ok([false, true, true]));
        assert_eq!(guard(work_long), Ok(()));
    }
}
