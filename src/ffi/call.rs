//! What every exported function does: check its pointers, catch panics, record a failure, and write only on success.

use std::ffi::{CStr, CString, c_char};
use std::sync::Arc;

use super::arena::{holo_arena, lock};
use super::handle::Handle;
use super::status::{Failure, Outcome, holo_status};
use crate::control::guard;
use crate::{Context, Error, ErrorKind};

pub fn c_text(text: String) -> CString {
    CString::new(text).unwrap_or_else(|error| c_text(String::from_utf8_lossy(&error.into_vec()).replace('\0', " ")))
}

/// Runs `work`, which has no output.
pub unsafe fn run(arena: *mut holo_arena, work: impl FnOnce(&holo_arena) -> Outcome<()>) -> holo_status {
    if arena.is_null() {
        return holo_status::HOLO_INVALID_ARGUMENT;
    }
    // The call holds a reference of its own, in case a callback gives up the last one.
    Arc::increment_strong_count(arena);
    let arena = Arc::from_raw(arena);
    let Err(failure) = guard(|| Ok(work(&arena))).unwrap_or_else(|panic| Err(panic.into())) else {
        return holo_status::HOLO_OK;
    };
    *lock(&arena.last_error) = c_text(failure.message);
    failure.status
}

/// Runs `work` and writes its result.
pub unsafe fn output<T>(
    arena: *mut holo_arena,
    out: *mut T,
    work: impl FnOnce(&holo_arena) -> Outcome<T>,
) -> holo_status {
    run(arena, |arena| {
        if out.is_null() {
            return Err(Failure::argument("the pointer for the result is null"));
        }
        work(arena).map(|result| out.write(result))
    })
}

/// Runs `work` and gives its result a new handle.
pub unsafe fn create<H: Handle>(
    arena: *mut holo_arena,
    out: *mut H,
    work: impl FnOnce(&holo_arena) -> Outcome<H::Object>,
) -> holo_status {
    output(arena, out, |arena| {
        let value = H::wrap(work(arena)?);
        lock(&arena.table).insert(value).map(H::new)
    })
}

/// Like `create`, for work that takes time: it is subject to the arena's settings.
pub unsafe fn compute<H: Handle>(
    arena: *mut holo_arena,
    out: *mut H,
    work: impl FnOnce(&holo_arena, &Context) -> Outcome<H::Object>,
) -> holo_status {
    create(arena, out, |arena| arena.subject_to_settings(|context| work(arena, context)))
}

pub unsafe fn text<'a>(text: *const c_char) -> Outcome<&'a str> {
    if text.is_null() {
        return Err(Failure::argument("a pointer to text is null"));
    }
    let complaint = |at: usize| Error::new(ErrorKind::Parse, format!("the text is not UTF-8, at byte {}", at + 1));
    Ok(CStr::from_ptr(text).to_str().map_err(|error| complaint(error.valid_up_to()))?)
}

/// Text in which a null pointer stands for nothing.
pub unsafe fn optional_text<'a>(source: *const c_char) -> Outcome<&'a str> {
    if source.is_null() { Ok("") } else { text(source) }
}

/// One of a list of names, or the default for a null pointer.
pub unsafe fn choice<T: std::str::FromStr<Err = Error> + Default>(name: *const c_char) -> Outcome<T> {
    Ok(if name.is_null() { T::default() } else { text(name)?.parse()? })
}

pub unsafe fn array<'a, T>(items: *const T, count: usize) -> Outcome<&'a [T]> {
    match count {
        0 => Ok(&[]),
        _ if items.is_null() || !items.is_aligned() => {
            Err(Failure::argument("a pointer to an array is null or misaligned"))
        }
        _ if count > isize::MAX as usize / size_of::<T>() => {
            Err(Failure::argument("the length of an array is impossible"))
        }
        _ => Ok(std::slice::from_raw_parts(items, count)),
    }
}
