//! Turns a panic into an error, without printing in the host's terminal.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;

use super::{Error, Result};

type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;

thread_local! {
    // No destructor, so the library can be unloaded while the thread lives.
    static CATCHING: Cell<bool> = const { Cell::new(false) };
}

pub fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    // The hook captures nothing, so it has no memory to lose when the library is unloaded.
    static OTHERS: OnceLock<Hook> = OnceLock::new();
    OTHERS.get_or_init(|| {
        let others = panic::take_hook();
        panic::set_hook(Box::new(|report| {
            if let Some(others) = OTHERS.get().filter(|_| !CATCHING.get()) {
                others(report);
            }
        }));
        others
    });
    let outer = CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(outer);
    outcome.unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        Err(Error::internal(text.unwrap_or("a panic")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    #[test]
    fn a_panic_becomes_an_error_with_its_message() {
        let error = catch_panic::<()>(|| panic!("row {} is missing", 7)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Internal);
        assert!(error.to_string().contains("row 7 is missing"));
    }
}
