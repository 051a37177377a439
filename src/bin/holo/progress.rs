//! A status line on the terminal during long work.

use std::io::{self, IsTerminal};
use std::time::Duration;

use holonomic::Context;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Quicker work shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);

/// Slower work adds a hint to the line.
const LONG: Duration = Duration::from_secs(3);

pub const TRY_PERIOD: &str = "; holo period is far faster for most integrands";

/// The line disappears with the context.
pub fn show(context: Context, hint: Option<&'static str>) -> Context {
    if !io::stderr().is_terminal() {
        return context;
    }
    let style =
        ProgressStyle::with_template("[{elapsed_precise}] {msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
    let line = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    context.observed_by(move |progress| {
        if line.elapsed() > PATIENCE {
            let hint = hint.filter(|_| line.elapsed() > LONG).unwrap_or_default();
            line.set_message(match progress.primes {
                0 | 1 => progress.description() + hint,
                primes => format!("{}: {primes} primes{hint}", progress.description()),
            });
        }
        false
    })
}
