//! The driver against jobs whose answers are given, with primes that misbehave on purpose.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::*;
use crate::control::{Context, Error, ErrorKind, Options, workers};
use crate::number::ratio;
use crate::testing::seeded;

#[derive(Clone, Copy)]
enum Mischief {
    None,
    Unlucky,
    WrongShape,
    WrongValue,
    WrongVerdict,
}

/// Returns its numbers, except that image number `victim` goes wrong.
struct Given {
    blocks: Vec<Fractions>,
    mischief: Mischief,
    victim: usize,
    images: AtomicUsize,
}

impl Job for Given {
    type Shape = bool;
    const STAGE: &'static str = "testing";

    fn image<F: Field>(&self, field: &F) -> Result<Image<bool, F::Element>> {
        let mut blocks = self.blocks.iter().map(|block| block.image(field)).collect::<Result<Vec<_>>>()?;
        match if self.images.fetch_add(1, Relaxed) == self.victim { self.mischief } else { Mischief::None } {
            Mischief::None => {}
            Mischief::Unlucky => return Err(Error::unlucky()),
            Mischief::WrongShape => return Ok(Image { shape: false, blocks }),
            Mischief::WrongValue => blocks[0].fill(field.random()),
            Mischief::WrongVerdict => return Err(Error::new(ErrorKind::NotIsolated, "false alarm")),
        }
        Ok(Image { shape: true, blocks })
    }
}

fn given(mischief: Mischief, victim: usize) -> Given {
    let power = |base: i32, exponent: u32| BigInt::from(base).pow(exponent);
    let values: Vec<BigRational> =
        (0..12).map(|k| ratio(power(-7, 150 * k) - 1, power(10, 90 * (k % 5)) + k % 2)).collect();
    let blocks = [&values[..], &[], &values[3..4]].map(Fractions::from_ratios).to_vec();
    Given { blocks, mischief, victim, images: 0.into() }
}

#[test]
fn every_mode_returns_the_given_numbers() {
    let job = given(Mischief::None, 0);
    for (exact, threads) in [(false, 1), (false, 3), (true, 1)] {
        let context = Context::new(&Options { exact, threads, ..Options::default() }).unwrap();
        assert_eq!(lift(&context, &job).unwrap().blocks, job.blocks);
    }
}

#[test]
fn threads_reconstruct_long_blocks_whose_denominator_grows_late() {
    let value = |k: u32| ratio(BigInt::from(-7).pow(3000 + k), BigInt::from(k / 150 + 2).pow(40));
    let job = Given {
        blocks: vec![Fractions::from_ratios(&(0..400).map(value).collect::<Vec<_>>())],
        ..given(Mischief::None, 0)
    };
    let context = Context::new(&Options { threads: 2, ..Options::default() }).unwrap();
    assert_eq!(lift(&context, &job).unwrap().blocks, job.blocks);
}

#[test]
fn a_bad_prime_changes_nothing() {
    for mischief in [Mischief::Unlucky, Mischief::WrongShape, Mischief::WrongValue] {
        let job = given(mischief, 0);
        let lifted = lift(&seeded(2), &job).unwrap();
        assert!(lifted.shape);
        assert_eq!(lifted.blocks, job.blocks);
    }
    // The first image has two primes, so a verdict there is confirmed. A later one is outvoted.
    for mischief in [Mischief::Unlucky, Mischief::WrongShape, Mischief::WrongValue, Mischief::WrongVerdict] {
        let job = given(mischief, 3);
        assert_eq!(lift(&seeded(3), &job).unwrap().blocks, job.blocks);
    }
}

#[test]
fn workers_keep_the_order_and_report_a_panic() {
    let (context, inputs) = (seeded(4), (0..50).collect::<Vec<u32>>());
    assert_eq!(workers::map(&context, 4, &inputs, |_, &k| Ok(k)).unwrap(), inputs);
    let outcome = workers::map(&context, 4, &inputs, |_, &k| if k == 30 { panic!("lost") } else { Ok(k) });
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Internal);
}

/// Has so many digits too.
struct Expanding(Given, u32);

impl Job for Expanding {
    type Shape = bool;
    const STAGE: &'static str = "testing";

    fn image<F: Field>(&self, field: &F) -> Result<Image<bool, F::Element>> {
        self.0.image(field)
    }

    fn digits(&self, field: PrimeField, _: &[u32], _: Duration) -> Result<Option<Digits<'_>>> {
        let (prime, mut places) = (BigInt::from(field.primes()), 1..self.1);
        Ok(Some(Box::new(move || {
            let Some(place) = places.next() else { return Ok(None) };
            let (power, mut digits) = (prime.pow(place + 1), Vec::new());
            for Fractions { numerators, denominator } in &self.0.blocks {
                let inverse = denominator.modinv(&power).unwrap();
                let digit = |own: &BigInt| (own * &inverse).mod_floor(&power) * &prime / &power;
                digits.extend(numerators.iter().map(|own| u32::try_from(digit(own)).unwrap()));
            }
            Ok(Some(digits))
        })))
    }
}

#[test]
fn primes_go_on_where_digits_end() {
    for (digits, are_enough) in [(1, false), (2, false), (41, false), (5000, true)] {
        let job = Expanding(given(Mischief::None, 0), digits);
        assert_eq!(lift(&seeded(1), &job).unwrap().blocks, job.0.blocks);
        assert_eq!(job.0.images.into_inner() == 1, are_enough);
    }
}
