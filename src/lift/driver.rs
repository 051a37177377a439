//! The loop that runs images until the answer is known.

use std::time::{Duration, Instant};

use super::plain_image::{PlainImage, encoded};
use super::tally::{ShapeGroup, Tally};
use super::{Compiled, MOST_FAILURES, QUICK, workers};
use crate::control::{Context, Error, ErrorKind, Result, Step};
use crate::number::{LANES, Pair, Primes, Slow, Word};

/// A slow job gets this many primes without lanes, in case its answer is small.
const FIRST_PRIMES: usize = 4;

/// Lanes multiply the memory of an image by sixteen. Beyond this they are not worth it.
const MOST_LANE_BYTES: usize = 512 << 20;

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
    /// Time spent on images since the last attempt to reconstruct, and what a fruitless attempt costs.
    imaging_time: Duration,
    attempt_time: Duration,
    attempted_at: usize,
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
            imaging_time: Duration::ZERO,
            attempt_time: Duration::ZERO,
            attempted_at: 0,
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

    /// The time and the memory of the first image. A second thread starts at once, unless memory is then short.
    fn first_round(&mut self) -> Result<(Duration, usize)> {
        let (context, mut count) = (self.context.clone(), self.context.threads().min(2));
        loop {
            match context.budget().measure(|| self.round(Pair::COUNT, count, count)) {
                (Err(error), _) if error.kind() == ErrorKind::Limit && count > 1 => count = 1,
                (time, bytes) => return Ok((time?, bytes / (count * Pair::COUNT))),
            }
        }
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
        // A shape alone needs only one more prime.
        let quick = image_time < if self.tally.has_coefficients() { QUICK } else { QUICK / 32 };
        let lanes_fit = self.job.lanes.is_some() && lanes_fit(&self.context, bytes);
        while !self.is_decided()? {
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
        }
        Ok(())
    }

    /// Counts what other processes have stored, and reconstructs if that is due.
    fn is_decided(&mut self) -> Result<bool> {
        while let Some(step) = &self.step
            && let Some(image) = step.load(&self.context, PlainImage::decoded)?
        {
            self.tally.count(&self.context, image)?;
        }
        let primes = self.tally.primes();
        let due = self.imaging_time >= 6 * self.attempt_time || 4 * primes >= 5 * self.attempted_at;
        let Some(group) = self.tally.majority().filter(|_| due) else { return Ok(false) };
        let (started, known) = (Instant::now(), group.reconstruction.known());
        let decided = group.reconstruction.attempt(&self.context)?;
        if group.reconstruction.known() == known {
            self.attempt_time = started.elapsed();
        }
        (self.imaging_time, self.attempted_at) = (Duration::ZERO, primes);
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
        self.imaging_time += started.elapsed();
        Ok(started.elapsed())
    }
}
