//! Runs independent tasks on the threads that the caller allows. No thread outlives the call, since hosts fork.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::control::{Context, Result, catch_panic};

/// The results of `task` on each input, in order. The calling thread takes part, and keeps polling while it waits.
pub fn map<I: Sync, T: Send>(
    context: &Context,
    threads: usize,
    inputs: &[I],
    task: impl Fn(&Context, &I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if threads.min(inputs.len()) <= 1 {
        return inputs.iter().map(|input| task(context, input)).collect();
    }
    let next = AtomicUsize::new(0);
    let share = |context: &Context| {
        let taken = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < inputs.len());
        let results: Result<Vec<_>> = taken.map(|index| Ok((index, task(context, &inputs[index])?))).collect();
        results.inspect_err(|_| next.store(inputs.len(), Relaxed))
    };
    let mut results = thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        let spawn = |_| {
            let (sender, context, share) = (sender.clone(), context.for_worker(), &share);
            // If the system refuses a thread, the others do its share.
            thread::Builder::new()
                .spawn_scoped(scope, move || sender.send(catch_panic(|| share(&context()))).is_ok())
                .ok()
        };
        let workers: Vec<_> = (1..threads.min(inputs.len())).filter_map(spawn).collect();
        drop(sender);
        let mut shares = vec![share(context)];
        loop {
            match receiver.recv_timeout(Duration::from_millis(5)) {
                Ok(share) => shares.push(share),
                Err(RecvTimeoutError::Timeout) => shares.extend(context.poll().err().map(Err)),
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        // Unlike the end of the scope, a join waits until the thread has left our code for good.
        workers.into_iter().for_each(|worker| drop(worker.join()));
        shares.into_iter().collect::<Result<Vec<_>>>().map(|shares| shares.into_iter().flatten().collect::<Vec<_>>())
    })?;
    results.sort_by_key(|&(index, _)| index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
