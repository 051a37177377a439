//! Polls from code that has no context and cannot fail: arithmetic on long numbers, sorts, the lexer.
//!
//! Such code tells the meter how much work it does. Now and then the meter polls the context of the call, and if that
//! says stop, it unwinds to [`guarded`]. So whatever outlives a call must be whole at any [`spend`], as at any panic.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use super::{Context, Error, Result};

/// Work is counted in about nanoseconds.
const BETWEEN_POLLS: usize = 1 << 18;

/// Fewer bytes than this are allocated without a look at the process.
const WORTH_ASKING: usize = 1 << 20;

// Neither has a destructor, so the library can be unloaded while the thread lives.
thread_local! {
    static CREDIT: Cell<usize> = const { Cell::new(BETWEEN_POLLS) };
    static CURRENT: Cell<Option<ManuallyDrop<Context>>> = const { Cell::new(None) };
}

/// Whether this work uses up the credit, which is then renewed.
#[inline]
pub(super) fn is_due(work: usize) -> bool {
    #[cfg(test)]
    if super::fault::is_armed() {
        return true;
    }
    CREDIT.with(|credit| {
        let left = credit.get().checked_sub(work);
        credit.set(left.unwrap_or(BETWEEN_POLLS));
        left.is_none()
    })
}

/// Notes work. Within [`guarded`] it does not return if the computation should stop.
#[inline]
pub fn spend(work: usize) {
    if is_due(work) {
        ask(Context::attend);
    }
}

/// Makes the [`spend`] of one step in a loop whose steps are too short to tell the meter of each.
#[inline]
pub fn steps(work: usize) -> impl FnMut() {
    let mut owed = 0;
    move || {
        owed += work;
        if owed >= BETWEEN_POLLS / 16 {
            spend(std::mem::take(&mut owed));
        }
    }
}

/// Does not return if the call cannot afford this many more values of type `T`. They are not charged.
#[inline]
pub fn afford<T>(count: usize) {
    let bytes = count.saturating_mul(size_of::<T>());
    if bytes >= WORTH_ASKING {
        ask(|context| context.attend().and_then(|()| context.afford(bytes)));
    }
}

#[cold]
fn ask(question: impl FnOnce(&Context) -> Result<()>) {
    let context = CURRENT.take();
    CURRENT.set(context.clone());
    let Some(context) = context.map(ManuallyDrop::into_inner) else { return };
    if let Err(error) = question(&context)
        && cfg!(panic = "unwind")
        && !std::thread::panicking()
    {
        std::panic::resume_unwind(Box::new(error));
    }
}

/// Runs `work` with the meter polling this context, or none. Only a true panic passes through.
pub fn guarded<T>(context: Option<&Context>, work: impl FnOnce() -> T) -> Result<T> {
    let outer = CURRENT.replace(context.cloned().map(ManuallyDrop::new));
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
    drop(CURRENT.replace(outer).map(ManuallyDrop::into_inner));
    outcome.map_err(|payload| *payload.downcast::<Error>().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}
