//! What the unit tests share.

pub mod grounded;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::control::{Context, Options};
use crate::polynomial::{Fraction, Polynomial, Sparse};
use crate::text::{Grammar, Layout, Names, Reader, Source};

pub fn seeded(seed: u64) -> Context {
    Context::new(&Options { seed: Some(seed), ..Options::default() }).unwrap()
}

pub fn exact() -> Context {
    Context::new(&Options { exact: true, ..Options::default() }).unwrap()
}

/// Seeded, so that a failure repeats. HOLO_TEST_EFFORT multiplies the number of cases.
pub fn properties(cases: u32) -> Config {
    let effort: u32 = std::env::var("HOLO_TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    Config {
        cases: cases * effort,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        max_global_rejects: 1 << 20,
        ..Config::default()
    }
}

pub fn fraction(variables: &str, text: &str) -> Fraction {
    let (names, source) = (Names::parse(variables).unwrap(), Source::one(text, Grammar::Function));
    Reader::alone(&seeded(0), &names, source, |reader| reader.function(text)).unwrap()
}

pub fn polynomial(variables: &str, text: &str) -> Polynomial {
    let value = fraction(variables, text);
    assert!(value.is_polynomial());
    value.numerator().clone()
}

pub fn polynomials(variables: &str, text: &str) -> Vec<Polynomial> {
    let (names, source) = (Names::parse(variables).unwrap(), Source::list(text, Grammar::Function));
    let list = Reader::alone(&seeded(0), &names, source, |reader| reader.functions(text, Layout::Flowing)).unwrap();
    list.iter().map(|value| value.numerator().clone()).collect()
}

/// Up to `terms` terms with small coefficients, and degrees in the range.
pub fn random_polynomial(
    variables: usize,
    degrees: std::ops::RangeInclusive<usize>,
    terms: usize,
) -> impl Strategy<Value = Polynomial> {
    let monomial = prop::collection::vec(0..variables, degrees).prop_map(move |factors| {
        (0..variables).map(|k| factors.iter().filter(|&&factor| factor == k).count() as u32).collect::<Vec<_>>()
    });
    let term = (monomial, (-5..=5).prop_map(num_bigint::BigInt::from));
    (prop::collection::vec(term, 1..=terms), 1..=3u8)
        .prop_map(move |(terms, denominator)| Polynomial::new(Sparse::from_terms(variables, terms), denominator.into()))
}

/// The variable with this index, to a power.
pub fn power_of(variables: usize, variable: usize, exponent: u32) -> Polynomial {
    Polynomial::term(
        &crate::polynomial::monomial::shifted(&vec![0; variables], variable, exponent as i32),
        num_traits::One::one(),
    )
}

pub fn sum(summands: &[Polynomial]) -> Polynomial {
    Polynomial::sum(&seeded(0), summands[0].variables(), summands).unwrap()
}

pub fn product(factors: &[Polynomial]) -> Polynomial {
    factors.iter().fold(Polynomial::one(factors[0].variables()), |all, factor| all.times(&seeded(0), factor).unwrap())
}
