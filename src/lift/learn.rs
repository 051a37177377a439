//! Finds a trace that holds over Q.
//!
//! A trace learned at an unlucky prime skips work that matters, and replays would all agree on its wrong answer. So a
//! trace is accepted only when, at a fresh prime, its replay equals a run without it. Otherwise it is dropped, and the
//! fresh run's trace stands trial next.

use std::time::Instant;

use super::driver::exactly;
use super::{MOST_FAILURES, QUICK};
use crate::control::{Context, Error, Result};
use crate::number::{Field, Lanes, Modular, Primes, Word};

/// A computation that can record its choices, and repeat itself far faster by following them.
pub trait Traced {
    type Trace;
    /// What is being computed, for progress reports.
    const STAGE: &'static str;

    /// Runs in full, and returns the trace and the coefficients of the answer.
    fn record<F: Field>(&self, field: &F) -> Result<(Self::Trace, Vec<F::Element>)>;

    /// The coefficients of the answer, or "unlucky" if this field leads elsewhere than the trace.
    fn replay<F: Field>(field: &F, trace: &Self::Trace) -> Result<Vec<F::Element>>;

    /// Whether two traces lead to answers of one shape.
    fn same_shape(a: &Self::Trace, b: &Self::Trace) -> bool;
}

pub fn learn<T: Traced>(context: &Context, job: &T) -> Result<T::Trace> {
    context.announce(T::STAGE, 0);
    if context.is_exact() {
        return Ok(exactly(context, |field| job.record(field))?.0);
    }
    let (mut primes, mut candidate, mut quick) = (Primes::new(context), None, false);
    for round in 1..=MOST_FAILURES {
        let started = Instant::now();
        let outcome = if quick {
            try_at::<T, Lanes>(&Modular::new(primes.draw()?, context), job, &mut candidate)
        } else {
            try_at::<T, u32>(&Modular::new(primes.draw()?, context), job, &mut candidate)
        };
        match outcome {
            Ok(Some(trace)) => return Ok(trace),
            Err(error) if !error.is_unlucky() => return Err(error),
            _ => quick = round == 1 && started.elapsed() < QUICK / 16,
        }
        context.announce(T::STAGE, round);
    }
    Err(Error::unlucky())
}

fn try_at<T: Traced, W: Word>(
    field: &Modular<W>,
    job: &T,
    candidate: &mut Option<T::Trace>,
) -> Result<Option<T::Trace>> {
    let (fresh, expected) = job.record(field)?;
    let Some(trace) =
        candidate.replace(fresh).filter(|old| candidate.as_ref().is_some_and(|new| T::same_shape(old, new)))
    else {
        return Ok(None);
    };
    Ok((T::replay(field, &trace)? == expected).then_some(trace))
}
