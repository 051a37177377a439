//! The same for the layers that work over a ground field, which here is Q.

use std::ops::RangeInclusive;

use proptest::prelude::*;

pub use super::properties;
use crate::control::Context;
use crate::ground::{Ground, Poly};
use crate::ideal::System;
use crate::weyl::Operator;

pub fn over(context: Context) -> Ground<'static> {
    Ground::rational(Box::leak(Box::new(context)))
}

pub fn seeded(seed: u64) -> Ground<'static> {
    over(super::seeded(seed))
}

pub fn exact() -> Ground<'static> {
    over(super::exact())
}

pub fn polynomial(variables: &str, text: &str) -> Poly {
    super::polynomial(variables, text).into()
}

pub fn polynomials(variables: &str, text: &str) -> Vec<Poly> {
    super::polynomials(variables, text).into_iter().map(Poly::from).collect()
}

pub fn system(generators: &[Poly]) -> System {
    System::new(generators[0].variables(), generators.to_vec())
}

pub fn random_polynomial(
    variables: usize,
    degrees: RangeInclusive<usize>,
    terms: usize,
) -> impl Strategy<Value = Poly> {
    super::random_polynomial(variables, degrees, terms).prop_map(Poly::from)
}

pub fn power_of(variables: usize, variable: usize, exponent: u32) -> Poly {
    super::power_of(variables, variable, exponent).into()
}

pub fn sum(summands: &[Poly]) -> Poly {
    Poly::sum(&Ground::rational(&super::seeded(0)), summands[0].variables(), summands.to_vec()).unwrap()
}

pub fn product(factors: &[Poly]) -> Poly {
    super::product(&factors.iter().map(|factor| factor.rational().unwrap().clone()).collect::<Vec<_>>()).into()
}

pub fn adjoint(operator: &Poly) -> Poly {
    Operator(operator.rational().unwrap().clone()).adjoint(&super::seeded(0)).unwrap().0.into()
}

/// Sparse square systems in one to three variables with finitely many zeros, often multiple ones, and often at
/// infinity.
pub fn random_system() -> impl Strategy<Value = Vec<Poly>> {
    (1..=3usize, 0..=2usize)
        .prop_flat_map(|(n, lowest)| {
            prop::collection::vec((random_polynomial(n, lowest..=5 - n, 3), 1..=5 - n as u32, 0..6), n)
        })
        .prop_map(|parts| {
            let generator = |(k, (rest, exponent, squared)): (usize, &(Poly, u32, i32))| {
                let base = sum(&[power_of(parts.len(), k, *exponent), rest.clone()]);
                if *squared == 0 && k == 0 { product(&[base.clone(), base]) } else { base }
            };
            parts.iter().enumerate().map(generator).collect::<Vec<_>>()
        })
        .prop_filter("finitely many zeros", |system| self::system(system).quotient(&seeded(0)).is_ok())
}
