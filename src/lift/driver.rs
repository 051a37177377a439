//! The loop that runs images until the answer is known.

use std::time::{Duration, Instant};

use super::ballot::{Ballot, Vote};
use super::{Job, Lifted, MOST_FAILURES, QUICK, workers};
use crate::control::{Context, Error, Result};
use crate::number::{Fractions, LANES, Lanes, Modular, Primes, Rationals, Word};

/// A slow job gets this many primes one by one, in case its answer is small.
const SINGLE_PRIMES: usize = 4;

/// Lanes multiply the memory of an image by sixteen. Beyond this they are not worth it.
const MOST_LANE_BYTES: usize = 512 << 20;

/// The least work for which a thread is started.
const WORTH_A_THREAD: Duration = Duration::from_micros(500);

/// The answer of a job over Q: by images modulo random primes, or directly if the context is exact.
pub fn lift<J: Job>(context: &Context, job: &J) -> Result<Lifted<J::Shape>> {
    context.announce(J::STAGE, 0);
    context.poll()?;
    if context.is_exact() {
        let image = exactly(context, |field| job.image(field))?;
        let blocks = image.blocks.iter().map(|block| Fractions::from_ratios(block)).collect();
        return Ok(Lifted { shape: image.shape, blocks });
    }
    let mut driver = Driver { context, job, primes: Primes::new(context), ballot: Ballot::new(), failures: 0 };
    driver.run()?;
    let winner = driver.ballot.into_winner();
    Ok(Lifted { shape: winner.outcome?.0, blocks: winner.reconstruction.into_blocks() })
}

/// Runs over Q, again if a random guess turned out useless.
pub(super) fn exactly<T>(context: &Context, run: impl Fn(&Rationals) -> Result<T>) -> Result<T> {
    let mut outcomes = (0..MOST_FAILURES).map(|_| run(&Rationals::new(context)));
    outcomes.find(|outcome| !outcome.as_ref().is_err_and(Error::is_unlucky)).unwrap_or_else(|| Err(Error::unlucky()))
}

struct Driver<'a, J: Job> {
    context: &'a Context,
    job: &'a J,
    primes: Primes,
    ballot: Ballot<J::Shape>,
    /// The number of images in a row that were unlucky.
    failures: usize,
}

impl<J: Job> Driver<'_, J> {
    fn run(&mut self) -> Result<()> {
        let budget = self.context.budget();
        let (first, bytes) = budget.measure(|| self.round::<u32>(1, 1));
        let mut image_time = first?;
        // A shape alone needs only one more prime.
        let quick = image_time < if self.ballot.has_coefficients() { QUICK } else { QUICK / 32 };
        let lanes_fit = self.job.takes_lanes() && LANES * bytes <= MOST_LANE_BYTES.min(budget.available() / 2);
        // Time spent on images since the last attempt to reconstruct, and what a fruitless attempt costs.
        let (mut imaging, mut attempting, mut attempted_at) = (Duration::ZERO, Duration::ZERO, 0);
        loop {
            // Where images keep failing, one unlucky prime would spoil fifteen others.
            let lanes = lanes_fit && self.failures < 3 && (quick || self.ballot.primes >= SINGLE_PRIMES);
            let width = if lanes { LANES } else { 1 };
            let affordable = (budget.available() / (2 * width * bytes).max(1)).max(1);
            let mut threads = self.context.threads().min(affordable);
            // Each thread gets enough images to pay for its start, once that overshoots by little.
            let mut each = (WORTH_A_THREAD.as_nanos() / image_time.as_nanos().max(1)) as usize + 1;
            if threads == 1 || (each > 1 && threads * each * width > self.ballot.primes / 4) {
                (threads, each) = (1, 1);
            }
            let elapsed = if lanes {
                self.round::<Lanes>(threads * each, threads)
            } else {
                self.round::<u32>(threads * each, threads)
            }?;
            (image_time, imaging) = (elapsed / each as u32, imaging + elapsed);

            let due = imaging >= 6 * attempting || 4 * self.ballot.primes >= 5 * attempted_at;
            if let Some(party) = self.ballot.majority().filter(|_| due) {
                let (started, known) = (Instant::now(), party.reconstruction.known());
                if party.reconstruction.attempt(self.context)? {
                    return Ok(());
                }
                if party.reconstruction.known() == known {
                    attempting = started.elapsed();
                }
                (imaging, attempted_at) = (Duration::ZERO, self.ballot.primes);
            }
        }
    }

    /// Runs `count` images and counts their votes. Returns the time that took.
    fn round<W: Word>(&mut self, count: usize, threads: usize) -> Result<Duration> {
        let (started, job) = (Instant::now(), self.job);
        self.context.poll()?;
        let primes = (0..count).map(|_| self.primes.draw()).collect::<Result<Vec<W>>>()?;
        let votes = workers::map(self.context, threads, &primes, |context, &primes| {
            let field = Modular::new(primes, context);
            Vote::cast(&field, job.image(&field))
        })?;
        for vote in votes {
            self.failures = if vote.is_some() { 0 } else { self.failures + 1 };
            vote.map_or(Ok(()), |vote| self.ballot.count(self.context, vote))?;
        }
        if self.failures.max(self.ballot.parties()) > MOST_FAILURES {
            return Err(Error::unlucky());
        }
        self.context.announce(J::STAGE, self.ballot.primes);
        Ok(started.elapsed())
    }
}
