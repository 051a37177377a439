//! Every instruction set of this processor against the scalar twin, and the twin against plain remainders.

use num_bigint::BigUint;
use rand::RngExt;

use super::kernel::*;
use crate::control::Context;
use crate::number::{Field, Modular, Number, Primes, Slow};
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
            isa.run(&moduli, AddAll { target: &mut updated, source: &b, is_negated: extreme });
            isa.run(&moduli, MultiplyAll(&mut updated, &b));
            let (whole, mut outer) = (length / LANES * LANES, rows.concat());
            let places = &places[..length.min(5)];
            isa.run(&moduli, Outer { rows: &mut outer, places, factors: &factors, source: &b[..whole] });
            let mut values = factors.clone();
            let pairs: Vec<_> = (0..=length as u32).map(|k| [k, k / 2]).collect();
            let instructions = &[pairs.len() as u32, 0].map(|terms| Instruction { target: 0, terms });
            let used = isa.run(&moduli, Execute { values: &mut values, instructions, pairs: &pairs });
            let products: Vec<W> = a.iter().zip(&b).map(|(a, b)| isa.run(&moduli, Product(a, b))).collect();
            let singles = (isa.run(&moduli, Inverse(&factors[0])), isa.run(&moduli, Digits(digits.iter().copied())));
            (isa.run(&moduli, Dot(&a, &b)), singles, updated, combined, products, outer, (used, values))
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

#[test]
fn remainders_give_the_number_before_and_after_their_table_is_made() {
    let context = seeded(2);
    let (mut source, mut random) = (Primes::new(&context), context.generator());
    for count in [1, 17, 33, 256, 600] {
        let primes: Vec<u32> = (0..count).map(|_| source.draw().unwrap()).collect();
        let remainders = super::Remainders::new(&context, &primes).unwrap();
        for _ in 0..20 {
            let number = BigUint::new((0..count).map(|_| random.random()).collect()) % remainders.modulus();
            assert_eq!(remainders.combine(primes.iter().map(|&prime| u32::try_from(&number % prime).unwrap())), number);
        }
    }
}

/// The solution of a linear system whose entries depend on two fixed inputs and on a third, with a row that is not needed.
fn solved<F: Field>(field: &F, inputs: &[F::Element]) -> crate::control::Result<Vec<F::Element>> {
    let mut span = crate::linear::Echelon::new(field, 4);
    let entry = |k: i64| field.add(&field.mul(&inputs[k as usize % 3], &field.small(k * k - 9)), &field.small(k % 5));
    for row in [0, 1, 1, 2, 3] {
        span.insert((4 * row..4 * row + 4).map(entry).collect())?;
    }
    Ok([span.express(field.unit_vector(4, 1))?.unwrap(), vec![field.zero(), inputs[0].clone()]].concat())
}

#[test]
fn a_tape_replays_at_other_primes_and_points() {
    let context = seeded(3);
    let mut primes = Primes::new(&context);
    let pair = Modular::new(primes.draw::<Pair>().unwrap(), &context);
    let record = |most_steps, function: &dyn Fn(&Slow, &[Number]) -> _| {
        Slow::record(&context, pair.primes(), &pair.random_vector(3), 2, most_steps, function).ok().flatten()
    };
    let (tape, field) = (record(1000, &solved).unwrap(), Modular::new(primes.draw::<Lanes>().unwrap(), &context));
    let fixed = field.random_vector(2);
    let mut values = tape.prepare(&field, &fixed, &mut context.lease()).unwrap();
    for _ in 0..3 {
        let point = field.random_vector(1);
        assert_eq!(tape.replay(&field, &mut values, &point), solved(&field, &[&fixed[..], &point].concat()));
    }
    assert!(record(20, &solved).is_none());
    assert!(record(1000, &|slow, inputs| Ok(vec![slow.mul(&inputs[0], &pair.random().into())])).is_none());
}
