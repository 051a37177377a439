//! For tests: a cancellation at a chosen poll of this thread, and a count of what the thread has allocated.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The polls before the one that is cancelled.
    static FUSE: Cell<Option<u64>> = const { Cell::new(None) };
    static HELD: Cell<isize> = const { Cell::new(0) };
}

/// Runs `work` with poll number `at` cancelled, and returns how many polls came before that or before the end.
/// Every use of the meter counts as a poll.
pub fn cancelling<T>(at: u64, work: impl FnOnce() -> T) -> (T, u64) {
    FUSE.set(Some(at));
    (work(), at - FUSE.take().unwrap_or(0))
}

pub(super) fn is_armed() -> bool {
    FUSE.get().is_some()
}

pub(super) fn strikes() -> bool {
    FUSE.replace(FUSE.get().and_then(|left| left.checked_sub(1))) == Some(0)
}

/// The bytes that this thread has allocated, less those that it has freed.
pub fn held() -> isize {
    HELD.get()
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call is passed on unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get().wrapping_add_unsigned(layout.size()));
        // SAFETY: as above.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get().wrapping_sub_unsigned(layout.size()));
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}
