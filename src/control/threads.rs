//! Threads that leave no trace in the thread that starts them.
//!
//! Those of the standard library put destructors into its storage, which then keep the library from being unloaded,
//! or run after it has been.
#![allow(unsafe_code)]

use super::process;

const STACK: usize = 2 << 20;

/// The address space of a thread: its stack, and the heap that glibc reserves for it.
const FOOTPRINT: usize = STACK + (64 << 20);

/// Runs `other` on up to `count` new threads, and `own` on this one, which is told how many the system granted.
/// All have ended when it returns. `other` must not unwind.
pub fn alongside<T>(count: usize, other: &(dyn Fn() + Sync), own: impl FnOnce(usize) -> T) -> T {
    start(process::room().map_or(count, |room| count.min(room / 6 / FOOTPRINT)), other, own)
}

#[cfg(unix)]
fn start<T>(count: usize, other: &(dyn Fn() + Sync), own: impl FnOnce(usize) -> T) -> T {
    use std::mem::MaybeUninit;
    use std::ptr::null_mut;

    struct Joined(Vec<libc::pthread_t>);

    impl Drop for Joined {
        fn drop(&mut self) {
            for &thread in &self.0 {
                // SAFETY: each thread was started below, and is joined only here.
                unsafe { libc::pthread_join(thread, null_mut()) };
            }
        }
    }

    extern "C" fn enter(other: *mut libc::c_void) -> *mut libc::c_void {
        // SAFETY: it points to the argument of `start`, which outlives the thread.
        unsafe { (*other.cast::<&(dyn Fn() + Sync)>())() };
        null_mut()
    }

    let mut threads = Joined(Vec::with_capacity(count));
    let (mut attributes, mut blocked, mut before) =
        (MaybeUninit::uninit(), MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: each structure is filled before it is read. `threads` joins before `other` ends, even if `own` unwinds.
    unsafe {
        if libc::pthread_attr_init(attributes.as_mut_ptr()) == 0 {
            libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK);
            // The host's handlers expect its own threads. New ones inherit this mask.
            libc::sigfillset(blocked.as_mut_ptr());
            for fault in [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE] {
                libc::sigdelset(blocked.as_mut_ptr(), fault);
            }
            libc::pthread_sigmask(libc::SIG_BLOCK, blocked.as_ptr(), before.as_mut_ptr());
            for _ in 0..count {
                let (mut thread, argument) = (MaybeUninit::uninit(), (&raw const other).cast_mut().cast());
                if libc::pthread_create(thread.as_mut_ptr(), attributes.as_ptr(), enter, argument) == 0 {
                    threads.0.push(thread.assume_init());
                }
            }
            libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), null_mut());
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
        }
    }
    own(threads.0.len())
}

#[cfg(not(unix))]
fn start<T>(count: usize, other: &(dyn Fn() + Sync), own: impl FnOnce(usize) -> T) -> T {
    std::thread::scope(|scope| {
        let spawn = |_| std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, other).ok();
        own((0..count).filter_map(spawn).count())
    })
}
