//! Every instruction set of this processor against the scalar twin, and the twin against plain remainders.

use num_bigint::BigUint;
use rand::RngExt;

use super::kernel::*;
use crate::control::Context;
use crate::number::Primes;
use crate::testing::seeded;

fn kernels_agree<W: Word>(context: &Context, primes: W) {
    let (moduli, mut random) = (Moduli::new(primes), context.generator());
    for length in (0..40).chain([63, 64, 65, 100, 259]) {
        // The largest residues come nearest to overflow.
        let extreme = length % 2 == 1;
        let mut words = |count: usize| -> Vec<W> {
            let mut residue = |p: u32| {
                if extreme { p - 1 } else { [0, 1, p - 1, random.random_range(0..p)][random.random_range(0..8).min(3)] }
            };
            (0..count).map(|_| W::from_fn(|lane| residue(primes.residues()[lane]))).collect()
        };
        let (a, b, factors) = (words(length), words(length), words(length + 1));
        let rows: Vec<Vec<W>> = factors.iter().map(|_| words(length)).collect();
        let digits: Vec<u64> = (0..length).map(|_| if extreme { u64::MAX } else { random.random() }).collect();
        let results = |isa: Isa| {
            let (mut updated, mut combined) = (a.clone(), a.clone());
            isa.run(&moduli, AddMultiple { target: &mut updated, factor: &factors[0], source: &b });
            isa.run(
                &moduli,
                Combine { target: &mut combined, terms: factors.iter().zip(rows.iter().map(Vec::as_slice)) },
            );
            let places: Vec<u32> = (0..length).map(|k| (k * k % length) as u32).collect();
            isa.run(&moduli, Scatter { target: &mut updated, factor: &factors[0], places: &places, source: &b });
            let products: Vec<W> = a.iter().zip(&b).map(|(a, b)| isa.run(&moduli, Product(a, b))).collect();
            let singles = (isa.run(&moduli, Inverse(&factors[0])), isa.run(&moduli, Digits(digits.iter().copied())));
            (isa.run(&moduli, Dot(&a, &b)), singles, updated, combined, products)
        };
        let expected = results(Isa::Scalar);
        for isa in Isa::available() {
            assert_eq!(results(isa), expected, "{isa:?} at length {length}");
        }
        for (lane, &p) in primes.residues().iter().enumerate() {
            let dot: u128 =
                a.iter().zip(&b).map(|(a, b)| u128::from(a.residues()[lane]) * u128::from(b.residues()[lane])).sum();
            assert_eq!((u128::from(expected.0.residues()[lane]) << 32) % u128::from(p), dot % u128::from(p));
            let number = digits.iter().fold(BigUint::ZERO, |number, &digit| (number << 64) + digit);
            assert_eq!((number << 32) % p, BigUint::from(expected.1.1.0[lane]));
        }
    }
}

#[test]
fn vector_kernels_equal_their_scalar_twins() {
    let context = seeded(1);
    let mut primes = Primes::new(&context);
    kernels_agree::<u32>(&context, (1 << 30) - 35);
    kernels_agree::<u32>(&context, primes.draw().unwrap());
    kernels_agree::<Pair>(&context, primes.draw().unwrap());
    kernels_agree::<Lanes>(&context, primes.draw().unwrap());
}
