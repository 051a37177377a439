//! Runs independent tasks on the threads that the caller allows. No thread outlives the call, since hosts fork.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use crate::control::{Context, Result, catch_panic};

/// The results of `task` on each input, in order.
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
        taken.try_for_each(|index| task(context, index)).inspect_err(|_| next.store(count, Relaxed))
    };
    if threads <= 1 {
        return share(context);
    }
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        let spawn = |_| {
            let (sender, context, share) = (sender.clone(), context.for_worker(), &share);
            // If the system refuses a thread, the others do its share.
            thread::Builder::new()
                .spawn_scoped(scope, move || sender.send(catch_panic(|| share(&context()))).is_ok())
                .ok()
        };
        let workers: Vec<_> = (1..threads).filter_map(spawn).collect();
        drop(sender);
        let mut outcome = share(context);
        loop {
            match receiver.recv_timeout(Duration::from_millis(5)) {
                Ok(share) => outcome = outcome.and(share),
                Err(RecvTimeoutError::Timeout) => outcome = outcome.and(context.poll()),
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        // Unlike the end of the scope, a join waits until the thread has left our code for good.
        workers.into_iter().for_each(|worker| drop(worker.join()));
        outcome
    })
}
