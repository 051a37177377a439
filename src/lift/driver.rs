//! The loop that runs images until the answer is known.

use std::time::{Duration, Instant};

use super::plain_image::{PlainImage, encoded};
use super::tally::{ShapeGroup, Tally};
use super::{Compiled, MOST_FAILURES};
use crate::control::{Context, Error, Result, Step, workers};
use crate::number::{LANES, Pair, PrimeField, Primes, Slow, Word};

/// For an image quicker than this, sixteen primes in lanes are worth their price even when fewer would do.
const QUICK: Duration = Duration::from_millis(20);

/// A slow job gets this many primes without lanes, in case its answer is small.
const FIRST_PRIMES: usize = 4;

/// Lanes multiply the memory of an image by sixteen. Beyond this they are not worth it.
const MOST_LANE_BYTES: usize = 512 << 20;

/// In lanes, about so many primes take as long as one pair.
const PRIMES_FOR_A_PAIR: u32 = 3;

/// The least work for which a thread is started.
const WORTH_A_THREAD: Duration = Duration::from_micros(500);

/// Whether there is memory to fill the lanes with work that takes so many bytes at one prime.
pub fn lanes_fit(context: &Context, bytes: usize) -> bool {
    LANES * bytes <= MOST_LANE_BYTES && context.budget().fitting(2 * LANES * bytes, 1) == 1
}

/// Runs over Q, again if a random guess turned out useless.
pub(super) fn exactly<T>(context: &Context, run: impl Fn(&Slow) -> Result<T>) -> Result<T> {
    let mut outcomes = (0..MOST_FAILURES).map(|_| context.guard(|| run(&Slow::rationals(context))));
    outcomes.find(|outcome| !outcome.as_ref().is_err_and(Error::is_unlucky)).unwrap_or_else(|| Err(Error::unlucky()))
}

pub(super) struct Driver<'a> {
    context: Context,
    job: &'a Compiled<'a>,
    step: Option<Step<'a>>,
    primes: Primes,
    tally: Tally,
    /// The number of images in a row that were unlucky.
    failures: usize,
    /// Time spent on images, and what a fruitless attempt to reconstruct costs.
    total_time: Duration,
    attempt_time: Duration,
    /// That time and the primes at the last attempt, and that time at the last search for a joint denominator.
    attempted: (Duration, usize),
    searched_at: Duration,
}

/// About what a search for a joint denominator costs at so many primes, in seconds.
fn search_cost(primes: usize) -> f64 {
    primes as f64 * (3e-6 + 6e-9 * primes as f64)
}

impl<'a> Driver<'a> {
    pub fn agreed_group(context: &'a Context, job: &'a Compiled<'a>) -> Result<ShapeGroup> {
        let (step, context) = (context.checkpoint().map(|checkpoint| checkpoint.step(job.stage)), context.for_images());
        let mut driver = Self {
            primes: Primes::new(&context),
            context,
            job,
            step,
            tally: Tally::default(),
            failures: 0,
            attempt_time: Duration::ZERO,
            attempted: (Duration::ZERO, 0),
            total_time: Duration::ZERO,
            searched_at: Duration::ZERO,
        };
        if !driver.is_decided()? {
            driver.run()?;
        }
        let agreed = driver.tally.into_largest();
        if let Some(step) = driver.step {
            step.finish(&encoded(&agreed.outcome)?);
        }
        Ok(agreed)
    }

    /// The time and the memory of the first image. It may be the only one, so it has all threads.
    fn first_round(&mut self) -> Result<(Duration, usize)> {
        let (time, bytes) = self.context.clone().budget().measure(|| self.round(Pair::COUNT, 1, 1));
        Ok((time?, bytes / Pair::COUNT))
    }

    /// Counts the images that another release stored for the same numbers, under whatever step and shape. They are
    /// recognised by computing one of them again.
    fn inherit(&mut self) -> Result<()> {
        let (Some(step), Some(outcome)) = (&self.step, self.tally.leading().cloned()) else { return Ok(()) };
        let Self { context, job, primes, tally, .. } = self;
        let fits = |stored: &PlainImage| {
            let Some((prime, residues)) = stored.residues.first() else { return Ok(false) };
            if residues.is_empty() || stored.outcome.lengths() != outcome.lengths() {
                return Ok(false);
            }
            let again = job.image_at(context, &[*prime, primes.draw()?])?;
            Ok(again.is_some_and(|again| again.outcome == outcome && again.residues[0].1 == *residues))
        };
        step.inherit(context, PlainImage::decoded, fits, |first, stored| match stored.outcome == first.outcome {
            true => tally.count(context, PlainImage { outcome: outcome.clone(), ..stored }),
            false => Ok(()),
        })
    }

    fn run(&mut self) -> Result<()> {
        let (mut image_time, bytes) = self.first_round()?;
        self.inherit()?;
        if self.is_decided()? || self.expand(image_time)? {
            return Ok(());
        }
        // A shape alone needs only one more prime.
        let quick = image_time < if self.tally.has_coefficients() { QUICK } else { QUICK / 32 };
        let lanes_fit = self.job.lanes.is_some() && lanes_fit(&self.context, bytes);
        loop {
            // Where images keep failing, one unlucky prime would spoil fifteen others.
            let lanes = lanes_fit && self.failures < 3 && (quick || self.tally.primes() >= FIRST_PRIMES);
            let width = if lanes { LANES } else { Pair::COUNT };
            let mut threads = self.context.budget().fitting(2 * width * bytes, self.context.threads()).max(1);
            // Each thread gets enough images to pay for its start, once that overshoots by little.
            let mut each = (WORTH_A_THREAD.as_nanos() / image_time.as_nanos().max(1)) as usize + 1;
            if threads == 1 || (each > 1 && threads * each * width > self.tally.primes() / 4) {
                (threads, each) = (1, 1);
            }
            image_time = self.round(width, threads * each, threads)? / each as u32;
            if self.is_decided()? {
                return Ok(());
            }
        }
    }

    /// Adds digits while they are cheaper than primes, and says whether they decide. A checkpoint stores only primes.
    fn expand(&mut self, pair_time: Duration) -> Result<bool> {
        let context = self.context.clone();
        let (Some(job), None, Some(group)) = (self.job.expand, &self.step, self.tally.majority()) else {
            return Ok(false);
        };
        // Whatever stops the digits, the primes go on, or fail in their turn.
        let ended = |error| context.forgo(error).map(|()| false);
        let ((prime, residues), price) = (group.reconstruction.first(), pair_time / PRIMES_FOR_A_PAIR);
        let mut next = match context.guard(|| job.expand(PrimeField::new(prime, &context), residues, price)) {
            Ok(Some(next)) => next,
            other => return other.map(|_| false).or_else(ended),
        };
        loop {
            let started = Instant::now();
            match (context.guard(&mut next), self.tally.majority()) {
                (Ok(Some(digits)), Some(group)) => group.reconstruction.add_digits(digits)?,
                (other, _) => return other.map(|_| false).or_else(ended),
            }
            self.total_time += started.elapsed();
            context.announce(self.job.stage, self.tally.primes());
            if self.is_decided()? {
                return Ok(true);
            }
        }
    }

    /// Counts what other processes have stored, and reconstructs if that is due.
    fn is_decided(&mut self) -> Result<bool> {
        while let Some(step) = &self.step
            && let Some(image) = step.load(&self.context, PlainImage::decoded)?
        {
            self.tally.count(&self.context, image)?;
        }
        let primes = self.tally.primes();
        // This pause between attempts makes their cost equal to that of the images which they come too late to save.
        let (cost, total) = (search_cost(primes), self.total_time.as_secs_f64());
        let is_due = |last: Duration, cost: f64| (self.total_time - last).as_secs_f64().powi(2) >= 2.0 * cost * total;
        let is_searching = total > 20.0 * cost && is_due(self.searched_at, cost);
        let due =
            is_searching || is_due(self.attempted.0, self.attempt_time.as_secs_f64()) || primes >= 2 * self.attempted.1;
        if is_searching {
            self.searched_at = self.total_time;
        }
        let Some(group) = self.tally.majority().filter(|_| due) else { return Ok(false) };
        let (started, known) = (Instant::now(), group.reconstruction.known());
        // The run that stored some images may have had time for any search.
        let searches = match is_searching {
            true => (total / cost / 8.0) as usize,
            false if self.total_time.is_zero() => usize::MAX,
            false => 0,
        };
        let decided = group.reconstruction.attempt(&self.context, searches)?;
        if group.reconstruction.known() == known && !is_searching {
            self.attempt_time = started.elapsed();
        }
        self.attempted = (self.total_time, primes);
        Ok(decided)
    }

    /// Runs `count` images of `width` primes, and counts them. Returns the time that took.
    fn round(&mut self, width: usize, count: usize, threads: usize) -> Result<Duration> {
        let (started, job) = (Instant::now(), self.job);
        self.context.poll()?;
        // A run that resumes with its old seed draws the stored primes again.
        let is_new = |prime: &Result<u32>| !prime.as_ref().is_ok_and(|&prime| self.tally.has_counted(prime));
        let drawn = std::iter::repeat_with(|| self.primes.draw::<u32>());
        let primes = drawn.filter(is_new).take(width * count).collect::<Result<Vec<u32>>>()?;
        let store = self.step.as_ref().map(Step::store);
        let images =
            workers::map(&self.context, threads, &primes.chunks(width).collect::<Vec<_>>(), |context, primes| {
                let image = job.image_at(context, primes)?;
                if let Some((store, image)) = store.as_ref().zip(image.as_ref()) {
                    store.save(&encoded(image)?)?;
                }
                Ok(image)
            })?;
        for image in images {
            self.failures = if image.is_some() { 0 } else { self.failures + 1 };
            image.map_or(Ok(()), |image| self.tally.count(&self.context, image))?;
        }
        if self.failures.max(self.tally.groups()) > MOST_FAILURES {
            return Err(Error::unlucky());
        }
        self.context.announce(job.stage, self.tally.primes());
        self.total_time += started.elapsed();
        Ok(started.elapsed())
    }
}
