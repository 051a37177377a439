//! Statuses, and the failures behind them.

use std::ffi::{c_char, c_int};

use crate::{Error, ErrorKind};

/// What a call returns. Later releases may add statuses; all but `HOLO_OK` are failures.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum holo_status {
    /// Success.
    HOLO_OK = 0,
    /// Text is wrong or ambiguous. The message points at the place.
    HOLO_PARSE = 1,
    /// An argument does not fit the call, such as a null pointer or a wrong count of denominators.
    HOLO_INVALID_ARGUMENT = 2,
    /// A handle is stale, belongs to another arena, or names another type of object.
    HOLO_INVALID_HANDLE = 3,
    /// Undefined: the zeros in question are not isolated points.
    HOLO_NOT_ISOLATED = 4,
    /// Undefined: the numerator is infinite at a pole.
    HOLO_NUMERATOR_POLE = 5,
    /// A limit on size, memory or time was reached.
    HOLO_LIMIT = 6,
    /// The call was cancelled.
    HOLO_CANCELLED = 7,
    /// The chosen method cannot decide this input.
    HOLO_INAPPLICABLE = 8,
    /// A fault in the library. Please report it; the arena is still usable.
    HOLO_INTERNAL = 9,
    /// Undefined: the job needs a holonomic module.
    HOLO_NOT_HOLONOMIC = 10,
}

/// The name of a status, such as "not_isolated", or "unknown". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn holo_status_name(status: c_int) -> *const c_char {
    let names = [
        c"ok",
        c"parse",
        c"invalid_argument",
        c"invalid_handle",
        c"not_isolated",
        c"numerator_pole",
        c"limit",
        c"cancelled",
        c"inapplicable",
        c"internal",
        c"not_holonomic",
    ];
    usize::try_from(status).ok().and_then(|index| names.get(index)).unwrap_or(&c"unknown").as_ptr()
}

pub struct Failure {
    pub status: holo_status,
    pub message: String,
}

pub type Outcome<T> = Result<T, Failure>;

impl Failure {
    pub fn argument(message: impl Into<String>) -> Self {
        Self { status: holo_status::HOLO_INVALID_ARGUMENT, message: message.into() }
    }

    pub fn handle(message: impl Into<String>) -> Self {
        Self { status: holo_status::HOLO_INVALID_HANDLE, message: message.into() }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Parse => holo_status::HOLO_PARSE,
            ErrorKind::InvalidArgument => holo_status::HOLO_INVALID_ARGUMENT,
            ErrorKind::NotIsolated => holo_status::HOLO_NOT_ISOLATED,
            ErrorKind::NumeratorPole => holo_status::HOLO_NUMERATOR_POLE,
            ErrorKind::Limit => holo_status::HOLO_LIMIT,
            ErrorKind::Cancelled => holo_status::HOLO_CANCELLED,
            ErrorKind::Inapplicable => holo_status::HOLO_INAPPLICABLE,
            ErrorKind::Internal => holo_status::HOLO_INTERNAL,
            ErrorKind::NotHolonomic => holo_status::HOLO_NOT_HOLONOMIC,
        };
        Self { status, message: error.to_string() }
    }
}
