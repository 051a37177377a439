//! Runs independent tasks on the threads that the caller allows. No thread outlives the call, since hosts fork.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Duration;

use super::threads::alongside;
use super::{Context, Result};

/// The results of `task` on each input, in order. The tasks that run at one time share out the threads of the context.
pub fn map<I: Sync, T: Send>(
    context: &Context,
    threads: usize,
    inputs: &[I],
    task: impl Fn(&Context, &I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let slots: Vec<Mutex<Option<T>>> = inputs.iter().map(|_| Mutex::new(None)).collect();
    run(context, threads.min(inputs.len()), inputs.len(), &|context, index| {
        let result = task(context, &inputs[index])?;
        *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
        Ok(())
    })?;
    Ok(slots.into_iter().filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner)).collect())
}

/// Runs `task` on pieces of a slice, a few for each thread.
pub fn in_pieces<T: Send>(
    context: &Context,
    threads: usize,
    items: &mut [T],
    task: &(dyn Fn(&Context, &mut [T]) -> Result<()> + Sync),
) -> Result<()> {
    if threads <= 1 {
        return task(context, items);
    }
    let pieces: Vec<_> = items.chunks_mut(items.len().div_ceil(8 * threads).max(1)).map(Mutex::new).collect();
    run(context, threads.min(pieces.len()), pieces.len(), &|context, index| {
        task(context, &mut pieces[index].lock().unwrap_or_else(PoisonError::into_inner))
    })
}

/// The calling thread takes part, and keeps polling while it waits.
fn run(
    context: &Context,
    threads: usize,
    count: usize,
    task: &(dyn Fn(&Context, usize) -> Result<()> + Sync),
) -> Result<()> {
    let next = AtomicUsize::new(0);
    let share = |context: &Context| {
        let mut taken = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < count);
        context.guard(|| taken.try_for_each(|index| task(context, index))).inspect_err(|_| next.store(count, Relaxed))
    };
    if threads <= 1 {
        return share(context);
    }
    let context = &context.with_threads(context.threads() / threads);
    let (outcomes, ended, for_worker) = (Mutex::new(Vec::new()), Condvar::new(), context.for_worker());
    let lock = || outcomes.lock().unwrap_or_else(PoisonError::into_inner);
    let other = || {
        let context = for_worker();
        let outcome = share(&context);
        lock().push(outcome);
        ended.notify_one();
    };
    // If the system refuses a thread, the others do its share.
    alongside(threads - 1, &other, |started| {
        let mut outcome = share(context);
        loop {
            let waited = ended.wait_timeout_while(lock(), Duration::from_millis(5), |all| all.len() < started);
            if waited.unwrap_or_else(PoisonError::into_inner).0.len() == started {
                return lock().drain(..).fold(outcome, Result::and);
            }
            outcome = outcome.and(context.poll());
        }
    })
}
