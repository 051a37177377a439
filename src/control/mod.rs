//! Errors, limits, cancellation and progress.

mod context;
mod error;
pub(crate) mod limits;
mod memory;
mod panic;
mod race;

pub use context::{Context, Options, Progress};
pub use error::{Error, ErrorKind, Result};
pub(crate) use memory::Lease;
pub(crate) use panic::catch_panic;
pub use race::Race;
