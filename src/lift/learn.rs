//! Finds a trace that holds over Q.
//!
//! A trace learned at an unlucky prime skips work that matters, and replays would all agree on its wrong answer. So it is
//! learned at two primes side by side, where a row is dropped only if it vanishes at both.

use super::MOST_FAILURES;
use super::driver::exactly;
use crate::control::{Context, Error, Result};
use crate::number::{Field, Modular, Pair, Primes};

/// A computation that can record its choices, and repeat itself far faster by following them.
pub trait Traced {
    type Trace;
    /// What is being computed, for progress reports.
    const STAGE: &'static str;

    /// It inverts whatever it takes for a pivot.
    fn record<F: Field>(&self, field: &F) -> Result<Self::Trace>;
}

pub fn learn<T: Traced>(context: &Context, job: &T) -> Result<T::Trace> {
    context.announce(T::STAGE, 0);
    if context.is_exact() {
        return exactly(context, |field| job.record(field));
    }
    let context = &context.for_images();
    let mut primes = Primes::new(context);
    for _ in 0..MOST_FAILURES {
        let field = Modular::new(primes.draw::<Pair>()?, context);
        match context.guard(|| job.record(&field)) {
            Err(error) if error.is_unlucky() => {}
            outcome => return outcome,
        }
    }
    Err(Error::unlucky())
}
