//! An arena's options, limits, progress and cancellation.

use std::ffi::{c_char, c_int, c_void};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::arena::{holo_arena, lock};
use super::call::{c_text, run};
use super::status::{Failure, Outcome, holo_status};
use crate::control::limits;
use crate::{Context, Options};

/// Hears of progress: the stage in a few words, valid during the callback, and the number of primes it has used.
/// A result other than 0 cancels the call. It must return normally: no longjmp, and no exception.
pub type holo_progress = Option<unsafe extern "C" fn(data: *mut c_void, stage: *const c_char, primes: u64) -> c_int>;

#[derive(Clone, Default)]
pub struct Settings {
    options: Options,

    callback: holo_progress,
    /// The address of the callback's data, which is only handed back.
    data: usize,
}

impl holo_arena {
    pub(super) fn subject_to_settings<T>(&self, work: impl FnOnce(&Context) -> Outcome<T>) -> Outcome<T> {
        let context = self.context()?;
        context.guard(|| Ok(work(&context)))?
    }

    /// The context of a call that starts now.
    fn context(&self) -> Outcome<Context> {
        let Settings { options, callback, data } = lock(&self.settings).clone();
        self.cancel.store(false, Relaxed);
        let context = Context::new(&options)?.cancelled_by(Arc::clone(&self.cancel));
        let Some(callback) = callback else { return Ok(context) };
        Ok(context.observed_by(move |progress| {
            let stage = c_text(progress.description());
            // SAFETY: the host vouched for the callback and its data, and a context stays on the calling thread.
            unsafe { callback(std::ptr::with_exposed_provenance_mut(data), stage.as_ptr(), progress.primes) != 0 }
        }))
    }
}

unsafe fn set(arena: *mut holo_arena, change: impl FnOnce(&mut Settings) -> Outcome<()>) -> holo_status {
    run(arena, |arena| change(&mut lock(&arena.settings)))
}

/// If not 0, computes over the rationals throughout: slower, with nothing left to chance. The default is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_set_exact(arena: *mut holo_arena, exact: c_int) -> holo_status {
    set(arena, |settings| {
        settings.options.exact = exact != 0;
        Ok(())
    })
}

/// If 0, jobs with parameters do not look for the conditions under which they hold, and mark their results
/// `generic_only`. The default is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_set_conditions(arena: *mut holo_arena, wanted: c_int) -> holo_status {
    set(arena, |settings| {
        settings.options.skip_conditions = wanted == 0;
        Ok(())
    })
}

/// Sets the number of threads. The default, 1, is the calling thread alone. No thread outlives a call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_set_threads(arena: *mut holo_arena, threads: usize) -> holo_status {
    set(arena, |settings| Ok(limits::THREADS.check(threads).map(|()| settings.options.threads = threads)?))
}

/// Fixes the random choices, to repeat a run. Answers do not depend on it. The default, 0, makes fresh choices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_set_seed(arena: *mut holo_arena, seed: u64) -> holo_status {
    set(arena, |settings| {
        settings.options.seed = (seed != 0).then_some(seed);
        Ok(())
    })
}

/// Makes each call fail with `HOLO_LIMIT` after this many seconds. The default, 0, is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_set_time_limit(arena: *mut holo_arena, seconds: f64) -> holo_status {
    set(arena, |settings| {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Failure::argument("a time limit must be 0 or a positive number of seconds"));
        }
        settings.options.time_limit = Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0);
        Ok(())
    })
}

/// Makes each call fail with `HOLO_LIMIT` rather than use more working memory. The default, 0, is half of what the
/// process may use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_set_memory_limit(arena: *mut holo_arena, bytes: usize) -> holo_status {
    set(arena, |settings| {
        settings.options.memory_limit = (bytes != 0).then_some(bytes);
        Ok(())
    })
}

/// Has `callback` called with `data` when work starts and then about every 10 ms, on the calling thread only.
/// NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_set_progress(
    arena: *mut holo_arena,
    callback: holo_progress,
    data: *mut c_void,
) -> holo_status {
    set(arena, |settings| {
        (settings.callback, settings.data) = (callback, data.expose_provenance());
        Ok(())
    })
}

/// Makes the running call, if there is one, fail with `HOLO_CANCELLED`. Later calls are not affected.
/// Any thread may call it, and so may a signal handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_cancel(arena: *mut holo_arena) {
    arena.as_ref().into_iter().for_each(|arena| arena.cancel.store(true, Relaxed));
}
