//! The sum of a series at the end of a step, with its derivatives.
//!
//! Terms are integers that count a small unit, and carry no error bounds. Whatever is rounded shows in the residual, which
//! the majorant turns into one bound at the end. As in `equation::unroll`, a term with logarithms is a jet.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::accumulator::{Accumulator, Gaussian};
use super::germ::{Step, binomials};
use super::majorant::Influence;
use super::splitting;
use crate::control::{Context, Error, Result, limits};
use crate::digits::matrix::Columns;
use crate::digits::{Complex, Disc, NOTHING, bound_sum};
use crate::equation::{Progression, jets};
use crate::number::long;

pub type Jet = Vec<Gaussian>;

pub fn zeros(length: usize) -> Jet {
    vec![Gaussian::default(); length]
}

/// What is kept of a series.
#[derive(Clone)]
pub struct State {
    /// As many terms as the recurrence needs, the latest first.
    pub window: VecDeque<Jet>,
    /// The sum of the terms, the sum of those partial sums, and so on. They give the derivatives by additions alone.
    pub sums: Vec<Jet>,
}

impl State {
    pub fn zero(width: usize, derivatives: usize, length: usize) -> Self {
        Self { window: vec![zeros(length); width].into(), sums: vec![zeros(length); derivatives] }
    }

    pub fn push(&mut self, term: Jet) {
        let mut addend = &term;
        for sum in &mut self.sums {
            sum.iter_mut().flatten().zip(addend.iter().flatten()).for_each(|(part, other)| *part += other);
            addend = sum;
        }
        self.window.pop_back();
        self.window.push_front(term);
    }

    pub fn numbers(&mut self) -> impl Iterator<Item = &mut BigInt> {
        self.window.iter_mut().chain(&mut self.sums).flatten().flatten()
    }

    /// Those of the longest number in the window.
    pub fn bits(&self) -> u64 {
        self.window.iter().flatten().flatten().map(BigInt::bits).max().unwrap_or(0)
    }
}

/// The recurrence at one power after the other.
pub struct Recurrence<'a> {
    pub step: &'a Step,
    /// For each slice, the jets of its two parts.
    factors: Vec<[Vec<Progression>; 2]>,
    pub divisor: Vec<Progression>,
    pub accumulator: Accumulator,
    /// The power of the next term.
    pub power: usize,
}

impl<'a> Recurrence<'a> {
    fn new(step: &'a Step, exponent: &BigRational, power: usize, length: usize) -> Self {
        let at = |polynomial: &[BigInt], lag: usize| {
            jets(polynomial, &(exponent + BigInt::from(power as i64 - lag as i64)), length)
        };
        let factors =
            step.slices.iter().zip(1..).map(|(slice, lag)| [at(&slice[0], lag), at(&slice[1], lag)]).collect();
        Self { step, factors, divisor: at(&step.divisor, 0), accumulator: Accumulator::default(), power }
    }

    /// The right side over 2^shift.
    pub fn right_side(&mut self, state: &State, shift: u64) -> Jet {
        let (length, [re, im]) = (state.sums[0].len(), &self.step.multiplier);
        let entry = |place: usize| {
            for (term, [re, im]) in state.window.iter().zip(&self.factors) {
                for (value, (re, im)) in term[..=place].iter().rev().zip(re.iter().zip(im)) {
                    self.accumulator.add_product([re.value(), im.value()], value);
                }
            }
            let sum = self.accumulator.take(0);
            self.accumulator.add_product([re, im], &sum);
            self.accumulator.take(shift)
        };
        (0..length).map(entry).collect()
    }

    /// The next term, rounded.
    fn term(&mut self, state: &State) -> Jet {
        let mut term = self.right_side(state, self.step.shift);
        let (length, multiplicity) = (term.len(), self.divisor.iter().take_while(|own| own.value().is_zero()).count());
        let divisor = &self.divisor[multiplicity..];
        term.drain(..multiplicity);
        for place in 0..term.len() {
            for part in 0..2 {
                let mut value = std::mem::take(&mut term[place][part]);
                for (known, factor) in
                    term[..place].iter().rev().zip(&divisor[1..]).filter(|own| !own.0[part].is_zero())
                {
                    value -= &known[part] * factor.value();
                }
                term[place][part] = if value.is_zero() { value } else { long::quotient(&value, divisor[0].value()) };
            }
        }
        term.resize(length, Gaussian::default());
        term
    }

    pub fn advance(&mut self) {
        self.factors.iter_mut().flatten().chain([&mut self.divisor]).flatten().for_each(Progression::advance);
        self.power += 1;
    }

    /// Drops the factors that only logarithms would meet which no series has. That holds after the last exponent.
    fn shorten(&mut self, states: &[State]) {
        let is_absent = |place: &usize| {
            states.iter().flat_map(|own| &own.window).all(|term| term[*place].iter().all(Zero::is_zero))
        };
        let length = states[0].sums[0].len();
        let present = (length - (0..length).take_while(is_absent).count()).max(1);
        self.factors.iter_mut().flatten().chain([&mut self.divisor]).for_each(|jet| jet.truncate(present));
    }
}

/// Some solutions with one exponent.
pub struct Series<'a> {
    pub exponent: &'a BigRational,
    /// That of a jet.
    pub length: usize,
    /// For each, the same number of first jets, one after the other.
    pub heads: Columns,
}

/// From the sums of `terms` terms, the Taylor coefficients at z = 1 of the derivatives by the logarithm.
fn taylor(state: &State, exponent: &BigRational, terms: usize) -> Vec<Vec<Gaussian>> {
    // With z = 1 + w, the sum of the terms is z^terms times the sum of the sums[j] (-w)^j.
    let (count, length) = (state.sums.len(), state.sums[0].len());
    let (binomials, mut sum) = (binomials(&(exponent + BigInt::from(terms)), count, length), Accumulator::default());
    let mut coefficient = |m: usize, k: usize| {
        let mut weight = BigInt::one();
        for j in 0..=k {
            for (value, binomial) in state.sums[j][..length - m].iter().rev().zip(&binomials[k - j]) {
                sum.add_product([&(binomial * &weight), &BigInt::ZERO], value);
            }
            weight *= if j < k { -exponent.denom() * (k - j) } else { 1.into() };
        }
        sum.take(0).map(|part| long::quotient(&part, &BigInt::from(weight.magnitude().clone())))
    };
    (0..length).map(|m| (0..count).map(|k| coefficient(m, k)).collect()).collect()
}

impl Step {
    /// The error from a residual of each term before `power` that is at most the operator applied to one unit.
    fn rounding(&self, influence: &Influence, power: usize) -> f64 {
        // The unit also bounds the direct error of the first terms, and of the sums.
        let terms = power + self.slices.len();
        bound_sum(influence.at(0) + self.norms.total + 2.0, 1.0) + influence.weight(terms) + (terms as f64).log2() + 1.0
    }

    /// The error from stopping before `power`, for each unit in the window.
    fn tail(&self, influence: &Influence, power: usize) -> f64 {
        influence.at(power) + self.norms.total + influence.weight(power) + (self.slices.len() as f64).log2() + 1.0
    }

    /// For each solution and each m, so many Taylor coefficients at z = 1 of its m-th derivative by the logarithm. Their
    /// errors are about 2^-accuracy times the largest entry of its head.
    pub fn sum(&self, context: &Context, series: &Series, derivatives: usize, accuracy: i64) -> Result<Vec<Columns>> {
        let Series { exponent, length, ref heads } = *series;
        let (first, width) = (heads[0].len() / length, self.slices.len());
        let influence = self.norms.influence(context, (&self.exponents, exponent), (first, length), f64::INFINITY)?;
        let influence = influence.ok_or_else(|| Error::limit("the exponents are too close to bound a series"))?;
        let settled = self.exponents.later(exponent).map(|own| own.1 + 1).fold(first, usize::max);
        let guard = self.rounding(&influence, settled + 2 * accuracy as usize) + self.norms.noise();
        let bits = accuracy + guard.max(0.0) as i64 + 4;
        limits::PRECISION.check(bits)?;
        let _lease =
            context.lease_for::<u8>(heads.len() * (width + derivatives + 4) * length * (bits as usize / 3 + 64))?;

        let (mut states, mut units) = (Vec::new(), Vec::new());
        for head in heads {
            let size = head.iter().map(Disc::upper).fold(NOTHING, f64::max);
            let (mut state, unit) =
                (State::zero(width, derivatives, length), if size == NOTHING { 0 } else { size as i64 } - bits);
            head.chunks(length)
                .for_each(|jet| state.push(jet.iter().map(|own| own.centre.nearest_multiple(unit)).collect()));
            states.push(state);
            units.push(unit);
        }
        let (mut recurrence, mut largest) = (Recurrence::new(self, exponent, first, length), bits as u64 + 2);
        let most = settled + 64 * (bits as usize + width);
        let window = loop {
            context.poll()?;
            let (power, window) = (recurrence.power, states.iter().map(State::bits).max().unwrap_or(0));
            if power >= settled {
                if window == 0
                    || window as f64 + self.tail(&influence, power) <= (bits - accuracy) as f64
                    || power > most
                {
                    break window;
                }
                recurrence.shorten(&states);
                if self.error == NOTHING && splitting::leap(context, &mut recurrence, &mut states, window)? {
                    continue;
                }
            }
            // A long step is decided by many terms, and a short one by few.
            for _ in 0..(power / 16).clamp(1, 8) {
                for state in &mut states {
                    let term = recurrence.term(state);
                    largest = term.iter().flatten().map(BigInt::bits).fold(largest, u64::max);
                    state.push(term);
                }
                recurrence.advance();
            }
        };

        let terms = recurrence.power;
        let (rounding, tail) = (self.rounding(&influence, terms), window as f64 + self.tail(&influence, terms));
        let error = bound_sum(tail, rounding + bound_sum(0.0, self.error + largest as f64));
        let finished = |((state, unit), head): ((&State, i64), &Vec<Disc>)| {
            let given = head.iter().map(|entry| entry.radius).fold(NOTHING, f64::max) + rounding;
            let radius = if head.iter().all(Disc::is_zero) { NOTHING } else { bound_sum(error + unit as f64, given) };
            let disc = |[re, im]: Gaussian| Disc { centre: Complex { re, im, exponent: unit }, radius };
            taylor(state, exponent, terms).into_iter().map(|row| row.into_iter().map(disc).collect()).collect()
        };
        Ok(states.iter().zip(units).zip(heads).map(finished).collect())
    }
}
