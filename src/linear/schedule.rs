//! A sparse elimination as a fixed list of steps, which serves every field and every value of the entries.
//!
//! Wherever the recorded run saw a sum cancel, a replay checks that it does again. So its results are true
//! combinations of the rows, or it fails as unlucky.

use std::ops::Range;

use super::survey::{Depth, Remainder, Survey};
use super::{Entry, Rows};
use crate::control::{Error, Lease, Result, Sort};
use crate::number::{Field, PrimeField};

/// The reduction of one row. Its ranges lie in the lists of the schedule.
struct Step {
    source: usize,
    inputs: Range<usize>,
    uses: Range<usize>,
    /// Its pivot, unless it is a target.
    column: u32,
    kept: Range<usize>,
    cancelled: Range<usize>,
}

pub struct Schedule {
    width: usize,
    /// The pivot rows, and then the targets.
    steps: Vec<Step>,
    /// Where each layer of pivot rows ends. A layer uses only earlier ones, so one inversion serves all its pivots.
    layers: Vec<usize>,
    inputs: Vec<Entry>,
    uses: Vec<u32>,
    kept: Vec<u32>,
    cancelled: Vec<u32>,
    /// The columns that the targets reduce to are the first.
    masters: usize,
    lease: Lease,
}

/// Numbers columns in the order in which they appear.
struct Slots(Vec<u32>, u32);

impl Slots {
    fn of(&mut self, column: u32) -> u32 {
        if self.0[column as usize] == u32::MAX {
            (self.0[column as usize], self.1) = (self.1, self.1 + 1);
        }
        self.0[column as usize]
    }
}

fn appended<T>(lease: &mut Lease, list: &mut Vec<T>, items: Vec<T>) -> Result<Range<usize>> {
    lease.reserve(list, items.len())?;
    let start = list.len();
    list.extend(items);
    Ok(start..list.len())
}

impl Schedule {
    /// Records how some rows, in this order, reduce the targets to the columns `masters`.
    pub fn new(
        field: &PrimeField,
        width: usize,
        (rows, order): (&Rows, &[usize]),
        (targets, masters): (&Rows, &[u32]),
        pool: &[u32],
    ) -> Result<Self> {
        let mut survey = Survey::new(field, width, Depth::Leading)?;
        order.iter().try_for_each(|&row| survey.insert(row, &rows[row], pool).map(drop))?;
        let remainders =
            (0..targets.len()).map(|row| survey.reduce(&targets[row], pool)).collect::<Result<Vec<_>>>()?;
        let mut layer_of = Vec::<usize>::new();
        for row in &survey.rows {
            layer_of.push(row.remainder.uses.iter().map(|&used| layer_of[used as usize] + 1).max().unwrap_or(0));
        }
        let needed = survey.needed(&remainders);
        let mut places: Vec<usize> = (0..needed.len()).filter(|&place| needed[place]).collect();
        places.order_by_key(|&place| layer_of[place]);
        let (mut step_of, mut slots) = (vec![0; needed.len()], Slots(vec![u32::MAX; width], 0));
        (0..).zip(&places).for_each(|(step, &place)| step_of[place] = step);
        masters.iter().for_each(|&column| _ = slots.of(column));
        if remainders.iter().flat_map(|own| &own.columns).any(|&column| slots.of(column) as usize >= masters.len()) {
            return Err(Error::unlucky());
        }
        let ends_layer = |&end: &usize| places.get(end).is_none_or(|&next| layer_of[next] > layer_of[places[end - 1]]);
        let mut schedule = Self {
            width: 0,
            steps: Vec::new(),
            layers: (1..=places.len()).filter(ends_layer).collect(),
            inputs: Vec::new(),
            uses: Vec::new(),
            kept: Vec::new(),
            cancelled: Vec::new(),
            masters: masters.len(),
            lease: field.context().lease(),
        };
        let pivots = places.iter().map(|&place| &survey.rows[place]);
        let pivots =
            pivots.map(|row| (row.source as usize, &rows[row.source as usize], Some(row.column), &row.remainder));
        let mut marks = vec![usize::MAX; width];
        for (source, entries, column, Remainder { columns, uses, .. }) in
            pivots.chain(remainders.iter().enumerate().map(|(row, own)| (row, &targets[row], None, own)))
        {
            field.poll()?;
            let (number, used) = (schedule.steps.len(), || uses.iter().map(|&place| &survey.rows[place as usize]));
            let accounted = columns.iter().copied().chain(column).chain(used().map(|row| row.column));
            accounted.for_each(|column| marks[column as usize] = number);
            let touched =
                entries.iter().map(|entry| &entry.column).chain(used().flat_map(|row| &row.remainder.columns));
            let cancelled = touched.filter(|&&column| std::mem::replace(&mut marks[column as usize], number) != number);
            let cancelled = cancelled.map(|&column| slots.of(column)).collect();
            let inputs = entries.iter().map(|entry| Entry { column: slots.of(entry.column), ..*entry }).collect();
            let lease = &mut schedule.lease;
            let step = Step {
                source,
                inputs: appended(lease, &mut schedule.inputs, inputs)?,
                uses: appended(lease, &mut schedule.uses, uses.iter().map(|&place| step_of[place as usize]).collect())?,
                column: column.map_or(0, |column| slots.of(column)),
                kept: appended(lease, &mut schedule.kept, columns.iter().map(|&column| slots.of(column)).collect())?,
                cancelled: appended(lease, &mut schedule.cancelled, cancelled)?,
            };
            lease.push(&mut schedule.steps, step)?;
        }
        Ok(Self { width: slots.1 as usize, ..schedule })
    }

    /// Keeps of a pool only what the steps read, and renumbers their entries.
    pub fn narrow<T: Clone>(&mut self, pool: &[T]) -> Vec<T> {
        let (mut slots, mut narrowed) = (Slots(vec![u32::MAX; pool.len()], 0), Vec::new());
        for entry in &mut self.inputs {
            let slot = slots.of(entry.value);
            narrowed.extend((slot as usize == narrowed.len()).then(|| pool[entry.value as usize].clone()));
            entry.value = slot;
        }
        narrowed
    }

    fn pivot_rows(&self) -> usize {
        self.layers.last().copied().unwrap_or(0)
    }

    /// The rows that it uses.
    pub fn sources(&self) -> impl Iterator<Item = usize> {
        self.steps[..self.pivot_rows()].iter().map(|step| step.source)
    }
}

/// The room in which a schedule runs over one field, again and again.
pub struct Replay<'a, F: Field> {
    field: &'a F,
    schedule: &'a Schedule,
    sums: Vec<F::Element>,
    kept: Vec<F::Element>,
    /// For each pivot row, minus the inverse of its pivot.
    scales: Vec<F::Element>,
    /// For each use of a pivot row, the multiple that was added.
    factors: Vec<F::Element>,
    _lease: Lease,
}

impl<'a, F: Field> Replay<'a, F> {
    pub fn new(field: &'a F, schedule: &'a Schedule) -> Result<Self> {
        let mut lease = field.context().lease();
        let mut zeros = |count: usize| lease.filled(field.context(), count, field.zero());
        let (sums, kept) = (zeros(schedule.width)?, zeros(schedule.kept.len())?);
        let (scales, factors) = (zeros(schedule.pivot_rows())?, zeros(schedule.uses.len())?);
        Ok(Self { field, schedule, sums, kept, scales, factors, _lease: lease })
    }

    fn take(&mut self, slot: u32) -> F::Element {
        std::mem::replace(&mut self.sums[slot as usize], self.field.zero())
    }

    /// Leaves the pivot in the sums.
    fn step(&mut self, step: &Step, pool: &[F::Element]) -> Result<()> {
        let (field, schedule) = (self.field, self.schedule);
        for entry in &schedule.inputs[step.inputs.clone()] {
            let sum = &mut self.sums[entry.column as usize];
            *sum = field.add(sum, &pool[entry.value as usize]);
        }
        for place in step.uses.clone() {
            let used = schedule.uses[place] as usize;
            let Step { column, kept, .. } = &schedule.steps[used];
            let value = self.take(*column);
            self.factors[place] = field.mul(&value, &self.scales[used]);
            let (slots, values) = (&schedule.kept[kept.clone()], &self.kept[kept.clone()]);
            field.add_multiple_at(&mut self.sums, &self.factors[place], slots, values);
        }
        for place in step.kept.clone() {
            self.kept[place] = self.take(schedule.kept[place]);
        }
        let mut cancelled = schedule.cancelled[step.cancelled.clone()].iter();
        if cancelled.all(|&slot| field.is_zero(&self.sums[slot as usize])) { Ok(()) } else { Err(Error::unlucky()) }
    }

    /// The coordinates of each target on the masters. After a failure it must not be called again.
    pub fn run(&mut self, pool: &[F::Element]) -> Result<Vec<Vec<F::Element>>> {
        let (field, schedule, mut start, mut pivots) = (self.field, self.schedule, 0, Vec::new());
        for &end in &schedule.layers {
            field.poll()?;
            let mut product = field.neg(&field.one());
            for (place, step) in (start..end).zip(&schedule.steps[start..]) {
                self.step(step, pool)?;
                let pivot = self.take(step.column);
                let next = field.mul(&product, &pivot);
                self.scales[place] = std::mem::replace(&mut product, next);
                pivots.push(pivot);
            }
            let mut inverse = field.neg(&field.inverse(&product)?);
            for (scale, pivot) in self.scales[start..end].iter_mut().zip(pivots.drain(..)).rev() {
                *scale = field.mul(scale, &inverse);
                inverse = field.mul(&inverse, &pivot);
            }
            start = end;
        }
        let mut vectors = Vec::new();
        for step in &schedule.steps[start..] {
            field.poll()?;
            self.step(step, pool)?;
            let mut vector = field.zeros(schedule.masters);
            step.kept.clone().for_each(|place| vector[schedule.kept[place] as usize] = self.kept[place].clone());
            vectors.push(vector);
        }
        Ok(vectors)
    }

    /// After a run: the multiples of the [`Schedule::sources`] that a target and its remainder differ by.
    pub fn combination(&self, target: usize) -> Vec<F::Element> {
        let (field, schedule, count) = (self.field, self.schedule, self.schedule.pivot_rows());
        let mut weights = field.zeros(count);
        for number in std::iter::once(count + target).chain((0..count).rev()) {
            let weight = weights.get(number).cloned().unwrap_or_else(|| field.neg(&field.one()));
            let uses = schedule.steps[number].uses.clone();
            field.add_multiple_at(&mut weights, &weight, &schedule.uses[uses.clone()], &self.factors[uses]);
        }
        weights
    }
}
