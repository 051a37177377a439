//! Black boxes that come to replay a tape of their own arithmetic.
//!
//! Where a sample spends its time on monomials and on rows that reduce to zero, one run is recorded. The later samples, at
//! all primes, then fill the lanes and the threads.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::black_box::side_by_side;
use super::{BlackBox, Vectors};
use crate::control::{ErrorKind, Lease, Result, guard};
use crate::number::{Field, Number, Slow, Tape};

/// A recording takes about as long as this many runs.
const RECORDING_COST: u64 = 2;

/// A run that spends fewer nanoseconds than this on each product has little to gain.
const LEAST_TIME_PER_STEP: u64 = 2;

const MOST_STEPS: u64 = 1 << 26;

/// The function of a black box, from its fixed inputs and a point.
pub type Recipe<'a> = dyn Fn(&Slow, &[Number], &[Number]) -> Result<Vec<Number>> + 'a;

/// What the images of a job share.
#[derive(Default)]
pub struct Taped {
    /// The nanoseconds that runs without a tape have taken.
    spent: AtomicU64,
    /// It holds `None` once a recording has failed.
    tape: OnceLock<Option<Tape>>,
    /// Whether so many runs are certain that the first is recorded at once.
    is_eager: bool,
}

/// A tape in one field.
struct Player<'a, F: Field> {
    tape: &'a Tape,
    wide: F::Wide,
    values: Vec<<F::Wide as Field>::Element>,
    _lease: Lease,
}

impl<'a, F: Field> Player<'a, F> {
    fn new(field: &F, tape: &'a Tape, fixed: &[F::Element]) -> Result<Self> {
        let (wide, mut lease) = (field.widened(), field.context().lease());
        let fixed: Vec<_> = fixed.iter().map(|value| F::packed(&|_| value)).collect();
        Ok(Self { tape, values: tape.prepare(&wide, &fixed, &mut lease)?, wide, _lease: lease })
    }

    fn at_all(&mut self, points: &[Vec<F::Element>]) -> Result<Vectors<F>> {
        let tape = self.tape;
        let play = |wide: &F::Wide, values: &mut [_], points: &[Vec<F::Element>]| {
            let mut vectors = Vec::new();
            for points in points.chunks(F::VECTOR) {
                let outputs = tape.replay(wide, values, &side_by_side::<F>(points))?;
                let own = |sample: usize| outputs.iter().map(|value| F::unpacked(value, sample)).collect();
                vectors.extend((0..points.len()).map(own));
            }
            Ok(vectors)
        };
        let replays = points.len().div_ceil(F::VECTOR);
        let threads = self.wide.context().threads_for(replays * tape.work()).min(replays);
        if threads <= 1 {
            return play(&self.wide, &mut self.values, points);
        }
        let (shares, values) = (points.chunks(replays.div_ceil(threads) * F::VECTOR).collect::<Vec<_>>(), &self.values);
        let found = self.wide.map_shared(threads, &shares, &|wide, points| {
            let _lease = wide.context().lease_for::<<F::Wide as Field>::Element>(values.len())?;
            play(wide, &mut values.clone(), points)
        });
        Ok(found?.concat())
    }
}

impl Taped {
    pub fn for_many_samples() -> Self {
        Self { is_eager: true, ..Self::default() }
    }

    /// Of a tape that has been made.
    pub fn player<'a, F: Field + 'a>(&'a self, field: &F, fixed: &[F::Element]) -> Result<Option<BlackBox<'a, F>>> {
        let Some(Some(tape)) = self.tape.get() else { return Ok(None) };
        match Player::new(field, tape, fixed) {
            Ok(mut player) => Ok(Some(BlackBox::new(F::VECTOR, move |points| player.at_all(points)))),
            Err(error) if error.kind() == ErrorKind::Limit => field.poll().map(|()| None),
            Err(error) => Err(error),
        }
    }

    /// Records the function at a random point. The tape must give the values of a run at another.
    fn record<F: Field>(
        field: &F,
        (fixed, recipe): (&[F::Element], &Recipe),
        (point, values): (&[F::Element], &[F::Element]),
        nanoseconds: u64,
    ) -> Result<Option<Tape>> {
        let inputs = [fixed, &field.random_vector(point.len())].concat();
        let Some((primes, inputs)) = field.pairs(&inputs) else { return Ok(None) };
        let most_steps = (nanoseconds / LEAST_TIME_PER_STEP).min(MOST_STEPS) as usize;
        let checked = || {
            let run = |slow: &Slow, inputs: &[Number]| recipe(slow, &inputs[..fixed.len()], &inputs[fixed.len()..]);
            let Some(tape) = Slow::record(field.context(), primes, &inputs, fixed.len(), most_steps, &run)? else {
                return Ok(None);
            };
            let is_right = Player::new(field, &tape, fixed)?.at_all(&[point.to_vec()])?[0] == values;
            Ok(is_right.then_some(tape))
        };
        guard(checked).or_else(|error| field.context().forgo(error).map(|()| None))
    }

    /// The same function as `direct`, which took `setup` to make. It must give the same rational functions in all images, and
    /// depend on nothing but integers, `fixed` and its point.
    pub fn black_box<'a, F: Field>(
        &'a self,
        field: &'a F,
        (mut direct, setup): (BlackBox<'a, F>, Duration),
        fixed: &'a [F::Element],
        recipe: &'a Recipe<'a>,
    ) -> Result<BlackBox<'a, F>> {
        let (mut player, setup) = (self.player(field, fixed)?, setup.as_nanos() as u64);
        let batch = Rc::new(Cell::new(player.as_ref().unwrap_or(&direct).batch()));
        let shared = batch.clone();
        self.spent.fetch_add(setup, Relaxed);
        Ok(BlackBox::sharing(shared, move |mut points| {
            let mut vectors = Vec::new();
            while !points.is_empty() && player.is_none() {
                let (started, (first, rest)) = (Instant::now(), points.split_at(direct.batch().min(points.len())));
                let found = direct.at_all(first)?;
                let time = started.elapsed().as_nanos() as u64;
                let ahead = time * rest.len().div_ceil(direct.batch()) as u64;
                let is_due = self.spent.fetch_add(time, Relaxed) + time + ahead > RECORDING_COST * (time + setup);
                if (is_due || self.is_eager && !first[0].is_empty())
                    && self.tape.get().is_none()
                    && !field.sample().is_watched()
                {
                    _ = self.tape.set(Self::record(field, (fixed, recipe), (&first[0], &found[0]), time + setup)?);
                }
                (player, points) = (self.player(field, fixed)?, rest);
                vectors.extend(found);
            }
            if let Some(player) = &mut player {
                batch.set(player.batch());
                vectors.extend(player.at_all(points)?);
            }
            Ok(vectors)
        }))
    }
}
