//! Errors, limits, cancellation, progress and checkpoints.

mod cgroup;
mod checkpoint;
mod choice;
mod context;
mod error;
#[cfg(test)]
pub(crate) mod fault;
mod guard;
pub(crate) mod image_file;
pub(crate) mod limits;
mod memory;
pub(crate) mod meter;
mod process;
mod race;
mod sort;
mod threads;
mod watch;
pub(crate) mod workers;

pub(crate) use checkpoint::{Checkpoint, Step};
pub(crate) use choice::chosen;
pub use context::{Context, Options, Progress};
pub use error::{Error, ErrorKind, Result};
pub(crate) use guard::guard;
pub(crate) use memory::Lease;
pub use race::{Clock, Race, Way};
pub(crate) use sort::Sort;
