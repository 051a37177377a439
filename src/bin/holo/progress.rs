//! A status line on the terminal during long work.

use std::io::{self, IsTerminal};
use std::time::Duration;

use holonomic::Context;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Quicker work shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);

/// The line disappears with the context.
pub fn show(context: Context) -> Context {
    if !io::stderr().is_terminal() {
        return context;
    }
    let style =
        ProgressStyle::with_template("[{elapsed_precise}] {msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
    let line = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    context.observed_by(move |progress| {
        if line.elapsed() > PATIENCE {
            line.set_message(match progress.primes {
                0 | 1 => progress.stage.to_string(),
                primes => format!("{}: {primes} primes", progress.stage),
            });
        }
        false
    })
}
