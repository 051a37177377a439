//! Finds a trace that holds over Q.
//!
//! A trace learned at an unlucky prime skips work that matters, and replays would all agree on its wrong answer. So a
//! trace is accepted only when, at a fresh prime, its replay equals a run without it. Otherwise it is dropped, and the
//! fresh run's trace stands trial next.

use std::time::Instant;

use super::driver::exactly;
use super::{MOST_FAILURES, QUICK, workers};
use crate::control::{Context, Error, ErrorKind, Result};
use crate::number::{Field, Lanes, Modular, Primes, Word};

/// A computation that can record its choices, and repeat itself far faster by following them.
pub trait Traced: Sync {
    type Trace: Send;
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
    let context = &context.for_images();
    let (mut primes, mut candidate, mut quick) = (Primes::new(context), None, false);
    for round in 1..=MOST_FAILURES {
        let started = Instant::now();
        // The first two runs are independent, so two threads can share them.
        let count = if round == 1 { context.threads().min(2) } else { 1 };
        let outcome = if quick {
            try_at::<T, Lanes>(context, &[primes.draw()?], job, &mut candidate)
        } else {
            try_at::<T, u32>(
                context,
                &(0..count).map(|_| primes.draw()).collect::<Result<Vec<_>>>()?,
                job,
                &mut candidate,
            )
        };
        match outcome {
            Ok(Some(trace)) => return Ok(trace),
            Err(error) if count > 1 && error.kind() == ErrorKind::Limit => {}
            Err(error) if !error.is_unlucky() => return Err(error),
            _ => quick = round == 1 && started.elapsed() < QUICK / 16,
        }
        context.announce(T::STAGE, round);
    }
    Err(Error::unlucky())
}

fn try_at<T: Traced, W: Word>(
    context: &Context,
    primes: &[W],
    job: &T,
    candidate: &mut Option<T::Trace>,
) -> Result<Option<T::Trace>> {
    let runs =
        workers::map(context, primes.len(), primes, |context, &prime| job.record(&Modular::new(prime, context)))?;
    for (&prime, (fresh, expected)) in primes.iter().zip(runs) {
        let alike = candidate.as_ref().is_some_and(|old| T::same_shape(old, &fresh));
        if let Some(trace) = candidate.replace(fresh).filter(|_| alike)
            && T::replay(&Modular::new(prime, context), &trace)? == expected
        {
            return Ok(Some(trace));
        }
    }
    Ok(None)
}
