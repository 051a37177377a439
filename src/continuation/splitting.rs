//! Binary splitting: many terms at once, by a balanced product of the exact matrices of the recurrence.
//!
//! A product is only made about as long as the terms are, and then applied to them. So no number is much longer than the
//! precision, and the time is nearly linear in it.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::accumulator::{Accumulator, Gaussian};
use super::summation::{Jet, Recurrence, State, zeros};
use crate::control::{Context, Result};
use crate::number::long::{self, Product, sums_of_products};

/// Terms shorter than this many bits, times the work of the matrices beside that of the series, are summed one by one.
const SHORTEST: u64 = 6000;
/// A leaf has about so many bits.
const LEAF: u64 = 1500;

/// What some terms make of each unit in the window, over a denominator.
struct Block {
    columns: Vec<State>,
    denominator: BigInt,
    terms: usize,
}

/// The terms of a sum of products for each number of a state, in the order of [`State::numbers`].
struct Products<'a> {
    factors: Vec<&'a BigInt>,
    sums: Vec<Vec<Product>>,
}

impl<'a> Products<'a> {
    /// The place of the first number of some jets among the factors.
    fn add(&mut self, jets: impl IntoIterator<Item = &'a Jet>) -> usize {
        let first = self.factors.len();
        self.factors.extend(jets.into_iter().flatten().flatten());
        first
    }

    /// Adds to the jet at `target` the product of those at two places.
    fn multiply(&mut self, target: usize, left: usize, right: usize, length: usize) {
        for (i, j) in (0..length).flat_map(|i| (0..length - i).map(move |j| (i, j))) {
            for (a, b) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let factors = [left + 2 * i + a, right + 2 * j + b];
                self.sums[target + 2 * (i + j) + (a + b) % 2].push(Product { factors, is_negated: a + b == 2 });
            }
        }
    }
}

/// What partial sums become after so many terms that are zero.
fn carried(sums: &[Jet], terms: usize) -> Vec<Jet> {
    let mut result = sums.to_vec();
    for (k, sum) in result.iter_mut().enumerate() {
        let mut binomial = BigInt::one();
        for (earlier, j) in sums[..k].iter().rev().zip(1..) {
            binomial = binomial * (terms + j - 1) / j;
            sum.iter_mut().flatten().zip(earlier.iter().flatten()).for_each(|(part, other)| *part += other * &binomial);
        }
    }
    result
}

fn product(accumulator: &mut Accumulator, jet: &[Gaussian], factor: &[BigInt]) -> Jet {
    let entry = |place: usize| {
        for (value, factor) in jet[..=place].iter().rev().zip(factor) {
            accumulator.add_product([factor, &BigInt::ZERO], value);
        }
        accumulator.take(0)
    };
    (0..jet.len()).map(entry).collect()
}

impl Block {
    /// Term by term, without division.
    fn leaf(recurrence: &mut Recurrence, derivatives: usize) -> Self {
        let (width, length) = (recurrence.step.slices.len(), recurrence.divisor.len());
        let mut block =
            Self { columns: vec![State::zero(width, derivatives, length); width], denominator: 1.into(), terms: 0 };
        block.columns.iter_mut().enumerate().for_each(|(k, column)| column.window[k][0][0] = BigInt::one());
        while block.bits() < LEAF && block.terms < LEAF as usize {
            // The jet of the divisor times `cofactor` is its first entry to the power of the length.
            let divisor: Vec<_> = recurrence.divisor.iter().map(|own| own.value()).collect();
            let mut cofactor = vec![divisor[0].pow(length as u32 - 1)];
            for _ in 1..length {
                cofactor
                    .push(-cofactor.iter().rev().zip(&divisor[1..]).map(|(a, b)| a * *b).sum::<BigInt>() / divisor[0]);
            }
            let scale = (&cofactor[0] * divisor[0]) << recurrence.step.shift;
            for column in &mut block.columns {
                let mut term = recurrence.right_side(column, 0);
                if length > 1 {
                    term = product(&mut recurrence.accumulator, &term, &cofactor);
                }
                column.window[width - 1] = Vec::new();
                column.numbers().filter(|number| !number.is_zero()).for_each(|number| *number *= &scale);
                column.push(term);
            }
            block.denominator *= scale;
            block.terms += 1;
            recurrence.advance();
        }
        if block.denominator.is_negative() {
            let numbers = block.columns.iter_mut().flat_map(State::numbers).chain([&mut block.denominator]);
            numbers.for_each(|number| *number = -std::mem::take(number));
        }
        block
    }

    fn bits(&self) -> u64 {
        self.denominator.bits()
    }

    /// Of at least so many bits.
    fn new(context: &Context, recurrence: &mut Recurrence, derivatives: usize, bits: u64) -> Result<Self> {
        context.poll()?;
        if bits <= 3 * LEAF / 2 {
            return Ok(Self::leaf(recurrence, derivatives));
        }
        let first = Self::new(context, recurrence, derivatives, bits / 2)?;
        let second = Self::new(context, recurrence, derivatives, bits.saturating_sub(first.bits()))?;
        let denominator = long::product(&first.denominator, &second.denominator);
        Ok(Self { columns: second.applied(&first.columns), denominator, terms: first.terms + second.terms })
    }

    /// The states after its terms, times its denominator.
    fn applied(&self, states: &[State]) -> Vec<State> {
        let (width, derivatives, length) = (self.columns.len(), states[0].sums.len(), states[0].sums[0].len());
        let (size, carried) = (2 * length, states.iter().map(|own| carried(&own.sums, self.terms)).collect::<Vec<_>>());
        let mut products = Products { factors: vec![&self.denominator], sums: Vec::new() };
        let columns: Vec<_> = self.columns.iter().map(|own| products.add(own.window.iter().chain(&own.sums))).collect();
        for (state, carried) in states.iter().zip(&carried) {
            let (target, window, sums) = (products.sums.len(), products.add(&state.window), products.add(carried));
            products.sums.resize(target + width * size, Vec::new());
            products
                .sums
                .extend((0..derivatives * size).map(|k| vec![Product { factors: [0, sums + k], is_negated: false }]));
            for (row, (k, column)) in
                (0..width + derivatives).flat_map(|row| columns.iter().enumerate().map(move |own| (row, own)))
            {
                products.multiply(target + row * size, column + row * size, window + k * size, length);
            }
        }
        let mut numbers = sums_of_products(&products.factors, &products.sums).into_iter();
        let mut results = vec![State::zero(width, derivatives, length); states.len()];
        results.iter_mut().flat_map(State::numbers).for_each(|number| *number = numbers.next().unwrap_or_default());
        results
    }
}

/// Takes the states many terms further, if they have so many bits that this pays. Each number is rounded once.
pub fn leap(context: &Context, recurrence: &mut Recurrence, states: &mut [State], bits: u64) -> Result<bool> {
    let (width, derivatives, length) = (recurrence.step.slices.len(), states[0].sums.len(), recurrence.divisor.len());
    let burden = (width * length).div_ceil(states.len()) as u64;
    if bits < SHORTEST * burden || recurrence.divisor[0].value().bits() + recurrence.step.shift > bits / 16 {
        return Ok(false);
    }
    let numbers = 2 * length * (width + derivatives) * (width + states.len());
    let _lease = context.lease_for::<u8>(numbers * bits as usize)?;
    let block = Block::new(context, recurrence, derivatives, bits / burden.isqrt())?;
    // The logarithms that the recurrence has dropped stay zero. The sums so far need no division, and so stay aside.
    let absent = states[0].sums[0].len() - length;
    let present = |own: &State| State {
        window: own.window.iter().map(|jet| jet[absent..].to_vec()).collect(),
        sums: vec![zeros(length); derivatives],
    };
    let mut results = block.applied(&states.iter().map(present).collect::<Vec<_>>());
    let numbers: Vec<_> = results.iter_mut().flat_map(State::numbers).map(std::mem::take).collect();
    let mut quotients = long::rounded_quotients(&numbers, &block.denominator).into_iter();
    for state in states {
        (state.window, state.sums) = (vec![zeros(absent + length); width].into(), carried(&state.sums, block.terms));
        let parts = state.window.iter_mut().chain(&mut state.sums).flat_map(|jet| jet[absent..].iter_mut().flatten());
        parts.zip(&mut quotients).for_each(|(part, quotient)| *part += quotient);
    }
    Ok(true)
}
