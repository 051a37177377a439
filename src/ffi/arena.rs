//! The arena, and the ways in which memory goes back.

use std::ffi::{CString, c_char};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::call::{array, output, run};
use super::handle::Handle;
use super::settings::Settings;
use super::status::{Failure, Outcome, holo_status};
use super::table::{Object, Table};
use crate::control::{Error, guard};

/// Owns every object, the settings, and the message of the last failure.
pub struct holo_arena {
    /// Locked for one look-up at a time and never during a computation, so a release does not wait for one.
    pub(super) table: Mutex<Table>,
    pub(super) settings: Mutex<Settings>,
    pub(super) last_error: Mutex<CString>,
    pub(super) cancel: Arc<AtomicBool>,
}

/// Nothing that holds one of these locks can leave its data half changed.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl holo_arena {
    pub(super) fn object(&self, handle: impl Handle) -> Outcome<Arc<Object>> {
        lock(&self.table).get(handle.id())
    }

    pub(super) unsafe fn get_all<H: Handle>(&self, handles: *const H, count: usize) -> Outcome<Vec<H::Object>> {
        let handles = array(handles, count)?;
        let mut objects = Vec::new();
        objects.try_reserve_exact(count).map_err(|_| Error::limit("the system has no memory for so long a list"))?;
        for &handle in handles {
            objects.push(self.get(handle)?);
        }
        Ok(objects)
    }

    pub(super) fn get<H: Handle>(&self, handle: H) -> Outcome<H::Object> {
        H::unwrap(&self.object(handle)?.value)
            .ok_or_else(|| Failure::handle(format!("a handle does not name {}", H::NOUN)))
    }
}

/// The version of the library, such as "0.1.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn holo_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The version of the library as 1000000 major + 1000 minor + patch. The library has all that this header declares if
/// the result is at least `HOLO_VERSION_NUMBER`.
#[unsafe(no_mangle)]
pub extern "C" fn holo_version_number() -> u32 {
    [env!("CARGO_PKG_VERSION_MAJOR"), env!("CARGO_PKG_VERSION_MINOR"), env!("CARGO_PKG_VERSION_PATCH")]
        .iter()
        .fold(0, |number, part| 1000 * number + part.parse().unwrap_or(0))
}

/// Makes an empty arena, with one reference.
#[unsafe(no_mangle)]
pub extern "C" fn holo_arena_new() -> *mut holo_arena {
    let arena = holo_arena {
        table: Table::new().into(),
        settings: Mutex::default(),
        last_error: Mutex::default(),
        cancel: Arc::default(),
    };
    Arc::into_raw(Arc::new(arena)).cast_mut()
}

/// Adds a reference, so that a wrapper of a handle can keep its arena alive. Any thread may call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_arena_retain(arena: *mut holo_arena) {
    if !arena.is_null() {
        Arc::increment_strong_count(arena);
    }
}

/// Gives up a reference. With the last one go the arena and all its objects. Any thread may call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_arena_free(arena: *mut holo_arena) {
    if !arena.is_null() {
        Arc::decrement_strong_count(arena);
    }
}

/// The message of the last failure, or "" if there was none. It lives until the next failure or the end of the arena.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_last_error(arena: *const holo_arena) -> *const c_char {
    arena.as_ref().map_or(c"the arena is null".as_ptr(), |arena| lock(&arena.last_error).as_ptr())
}

/// Releases the handle with this `id`. Objects made from it stay valid, so the order never matters.
///
/// Any thread may call it at any time, as finalizers do. It does not wait for a running call, and a failure leaves
/// `holo_last_error` unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_release(arena: *mut holo_arena, id: u64) -> holo_status {
    let Some(arena) = arena.as_ref() else { return holo_status::HOLO_INVALID_ARGUMENT };
    let release = || {
        let object = lock(&arena.table).remove(id);
        Ok(object.map_or_else(|failure| failure.status, |_| holo_status::HOLO_OK))
    };
    guard(release).unwrap_or(holo_status::HOLO_INTERNAL)
}

/// Marks the present moment for `holo_rewind`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_mark(arena: *mut holo_arena, mark: *mut u64) -> holo_status {
    output(arena, mark, |arena| Ok(lock(&arena.table).mark()))
}

/// Releases every handle made since the mark. A mark can be used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_rewind(arena: *mut holo_arena, mark: u64) -> holo_status {
    run(arena, |arena| {
        let objects = lock(&arena.table).rewind(mark);
        objects.map(drop)
    })
}

/// The number of live handles, for finding leaks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_live_handles(arena: *mut holo_arena, count: *mut usize) -> holo_status {
    output(arena, count, |arena| Ok(lock(&arena.table).len()))
}
