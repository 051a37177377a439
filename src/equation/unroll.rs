//! Frobenius' recurrence for the coefficients of a local solution, the sum of the y(n, k) t^(e+n) log(t)^k / k!.
//!
//! On the y(n, k) of one n, theta acts as e + n + x, where x lowers k. So they are kept from the highest k down, as a
//! *jet*: a power series in x, cut off at the number of logarithms. Where e + n is an exponent, the coefficients that are
//! free are taken to be zero.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::euler::Euler;
use super::progression::{Progression, jets};
use crate::control::{Context, Error, Result};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::number::long::{product, quotient};
use crate::number::{Field, Fractions, gcd, lcm, ratio};
use crate::polynomial::dense::{self, Dense};

/// A solution by its first jets.
#[derive(Clone)]
pub struct Start {
    pub exponent: Poly,
    /// The length of a jet.
    pub logarithms: usize,
    /// Some jets, one after the other.
    pub head: Scalars,
}

/// The first Taylor coefficients of a polynomial at a point.
fn jet<F: Field>(field: &F, polynomial: &[F::Element], point: &F::Element, count: usize) -> Dense<F> {
    let mut jet = field.zeros(count);
    for coefficient in polynomial.iter().rev() {
        let mut carry = coefficient.clone();
        for entry in &mut jet {
            field.add_product(&mut carry, entry, point);
            std::mem::swap(entry, &mut carry);
        }
    }
    jet
}

/// The recurrence over a field.
pub struct Recurrence<'f, F: Field> {
    field: &'f F,
    slices: Vec<Dense<F>>,
    exponent: F::Element,
    logarithms: usize,
}

impl<'f, F: Field> Recurrence<'f, F> {
    pub fn new(field: &'f F, euler: &Euler, start: &Start) -> Result<Self> {
        let slices = Poly::images(field, &euler.slices)?.iter().map(|slice| slice.to_dense(field)).collect();
        Ok(Self {
            field,
            slices,
            exponent: start.exponent.image(field)?.constant_term(field),
            logarithms: start.logarithms,
        })
    }

    fn jet(&self, slice: usize, n: usize, count: usize) -> Dense<F> {
        jet(self.field, &self.slices[slice], &self.field.add(&self.exponent, &self.field.small(n as i64)), count)
    }

    /// What the operator makes of some jets at the power n.
    pub fn residual(&self, series: &[F::Element], n: usize) -> Result<Dense<F>> {
        let (field, length) = (self.field, self.logarithms);
        field.poll()?;
        let mut sum = field.zeros(length);
        for j in (0..self.slices.len().min(n + 1)).filter(|&j| !self.slices[j].is_empty()) {
            let Some(known) = series.get((n - j) * length..(n - j + 1) * length) else { continue };
            for (shift, factor) in self.jet(j, n - j, length).iter().enumerate() {
                field.add_multiple(&mut sum[shift..], factor, known);
            }
        }
        Ok(sum)
    }

    /// Exactly so many jets, one after the other.
    pub fn unrolled(&self, mut series: Dense<F>, terms: usize) -> Result<Dense<F>> {
        let (field, length) = (self.field, self.logarithms);
        let _lease = field.context().lease_for::<F::Element>(terms * length)?;
        for n in series.len() / length..terms {
            let (sum, divisor) = (self.residual(&series, n)?, field.scaled(&self.jet(0, n, length), &field.small(-1)));
            let multiplicity = divisor.iter().position(|entry| !field.is_zero(entry)).ok_or_else(Error::unlucky)?;
            let next =
                dense::series_quotient(field, &sum[multiplicity..], &divisor[multiplicity..], length - multiplicity)?;
            series.extend(dense::padded(field, next, length));
        }
        series.truncate(terms * length);
        Ok(series)
    }
}

struct Unrolling<'a> {
    euler: &'a Euler,
    start: &'a Start,
    terms: usize,
}

impl Job for Unrolling<'_> {
    type Shape = ();
    const STAGE: &'static str = "expanding the series";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let series =
            Recurrence::new(field, self.euler, self.start)?.unrolled(self.start.head.image(field)?, self.terms)?;
        Ok(Image::of(series.into_iter().map(|coefficient| vec![coefficient]).collect()))
    }
}

/// The same over Q, where each term would need as many primes as the last. The latest jets are kept as integers over one
/// denominator, so that a step multiplies only by short numbers.
fn over_rationals(
    context: &Context,
    slices: &[Fractions],
    exponent: &BigRational,
    (head, length): (&Fractions, usize),
    terms: usize,
) -> Result<Vec<BigRational>> {
    let (first, width) =
        (head.numerators.len() / length, slices.iter().map(|own| own.numerators.len()).max().unwrap_or(0));
    let common = slices.iter().fold(BigInt::one(), |all, slice| lcm(&all, &slice.denominator));
    let progressions = |(j, slice): (usize, &Fractions)| {
        let mut integers: Vec<_> =
            slice.numerators.iter().map(|value| value * (&common / &slice.denominator)).collect();
        integers.resize(width, BigInt::ZERO);
        jets(&integers, &(exponent + BigInt::from(first as i64 - j as i64)), length)
    };
    let mut factors: Vec<Vec<Progression>> = slices.iter().enumerate().map(progressions).collect();
    let (mut series, mut lease) = (head.ratios(context)?, context.lease());
    let (mut window, mut denominator) = (head.numerators.clone(), head.denominator.clone());
    for _ in first..terms {
        context.poll()?;
        window.drain(..window.len().saturating_sub((slices.len() - 1) * length));
        let mut next = vec![BigInt::ZERO; length];
        for (known, factor) in window.rchunks(length).zip(&factors[1..]) {
            for (place, value) in known.iter().enumerate().filter(|own| !own.1.is_zero()) {
                next[place..].iter_mut().zip(factor).for_each(|(sum, factor)| *sum -= product(value, factor.value()));
            }
        }
        let multiplicity = factors[0].iter().take_while(|factor| factor.value().is_zero()).count();
        let (divisor, known) = (&factors[0][multiplicity..], window.len());
        window.extend(next.drain(multiplicity..));
        for place in known..window.len() {
            let earlier = window[known..place].iter().rev().zip(&divisor[1..]);
            let value =
                earlier.fold(window[place].clone(), |sum, (value, factor)| sum - product(value, factor.value()));
            let shared = gcd(&value, divisor[0].value()) * divisor[0].value().signum();
            let missing = quotient(divisor[0].value(), &shared);
            if !missing.is_one() {
                window.iter_mut().chain([&mut denominator]).for_each(|number| *number = product(number, &missing));
            }
            window[place] = quotient(&value, &shared);
        }
        window.resize(known + length, BigInt::ZERO);
        for value in &window[known..] {
            lease.grow::<u8>(200 + (value.bits() + denominator.bits()) as usize / 4)?;
            series.push(ratio(value.clone(), denominator.clone()));
        }
        factors.iter_mut().flatten().for_each(Progression::advance);
    }
    series.truncate(terms * length);
    Ok(series)
}

/// So many jets of a solution, one after the other.
pub fn unrolled(ground: &Ground, euler: &Euler, start: &Start, terms: usize) -> Result<Vec<Poly>> {
    ground.announce(Unrolling::STAGE, 0);
    let slices = euler.slices.iter().map(|slice| Some(slice.rational()?.to_dense())).collect::<Option<Vec<_>>>();
    if let (Some(slices), Some(exponent), Some(head)) = (slices, start.exponent.number(), start.head.rational()) {
        let series = over_rationals(ground, &slices, &exponent, (head, start.logarithms), terms)?;
        return Ok(series.into_iter().map(|value| Poly::constant(0, value)).collect());
    }
    let blocks = ground.lift(&Unrolling { euler, start, terms }, Holds::Generically)?.blocks;
    Ok(blocks.iter().map(|block| block.get(0)).collect())
}
