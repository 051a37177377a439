use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;

use super::*;
use crate::number::Fractions;
use crate::testing::{exact, polynomial, product, properties, random_polynomial, seeded};

fn factors_of(polynomial: &Polynomial) -> Vec<(Polynomial, usize)> {
    let factors = factor(&seeded(1), &polynomial.to_dense().numerators).unwrap();
    let wrap = |numerators| Polynomial::from_dense(Fractions { numerators, denominator: 1.into() });
    factors.into_iter().map(|(factor, multiplicity)| (wrap(factor), multiplicity)).collect()
}

fn degrees_of(polynomial: &Polynomial) -> Vec<u32> {
    factors_of(polynomial).iter().map(|factor| factor.0.degree()).collect()
}

/// The minimal polynomial of the sum of the square roots of some primes. Modulo every prime its factors are at most
/// quadratic.
fn swinnerton_dyer(primes: &[i32]) -> Polynomial {
    primes.iter().fold(polynomial("x", "x"), |f, &prime| {
        // f(x + r) = even + r * odd by Horner's rule, where r^2 = prime.
        let (x, prime, zero) = (polynomial("x", "x"), polynomial("x", &prime.to_string()), polynomial("x", "0"));
        let (even, odd) = f.to_dense().numerators.iter().rev().fold((zero.clone(), zero), |(even, odd), value| {
            let constant = Polynomial::constant(1, value.clone().into());
            let next = [product(&[even.clone(), x.clone()]), product(&[odd.clone(), prime.clone()]), constant];
            (crate::testing::sum(&next), crate::testing::sum(&[even, product(&[odd, x.clone()])]))
        });
        crate::testing::sum(&[product(&[even.clone(), even]), product(&[odd.clone(), odd, prime]).negated()])
    })
}

#[test]
fn many_modular_factors_do_not_blow_up() {
    assert_eq!(degrees_of(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17])), [128]);
    let parts = [swinnerton_dyer(&[2, 3, 5, 7, 11]), swinnerton_dyer(&[2, 3, 5, 7, 13]), swinnerton_dyer(&[3, 19])];
    assert_eq!(degrees_of(&product(&parts)), [4, 32, 32]);
}

#[test]
fn cyclotomic_polynomials_are_found() {
    assert_eq!(degrees_of(&polynomial("x", "x^120-1")), [1, 1, 2, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8, 16, 16, 32]);
}

#[test]
fn rational_roots_come_in_ascending_order() {
    let expected =
        [("3x+7", 1), ("x", 4), ("2x-1", 200), ("x-1", 1)].map(|(text, power)| (polynomial("x", text), power));
    assert_eq!(factors_of(&polynomial("x", "-5(x-1)(2x-1)^200 x^4 (3x+7)")), expected);
}

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein() -> impl Strategy<Value = Polynomial> {
    (prop::collection::vec(any::<i32>(), 2..9), 0..32u32).prop_map(|(values, shift)| {
        let mut numerators: Vec<BigInt> = values.iter().map(|&value| BigInt::from(value >> shift) * 2).collect();
        numerators[0] = &numerators[0] * 2 + 2;
        numerators[values.len() - 1] += 1;
        Polynomial::from_dense(Fractions { numerators, denominator: 1.into() }).primitive()
    })
}

proptest! {
    #![proptest_config(properties(60))]

    #[test]
    fn products_of_irreducibles_factor_back(parts in prop::collection::vec((eisenstein(), 1..3usize), 1..7)) {
        let all: Vec<Polynomial> = parts.iter().flat_map(|(part, power)| vec![part.clone(); *power]).collect();
        let found = factors_of(&product(&all));
        prop_assert_eq!(found.iter().map(|factor| factor.1).sum::<usize>(), all.len());
        for (factor, power) in found {
            prop_assert_eq!(all.iter().filter(|part| **part == factor).count(), power);
        }
    }

    #[test]
    fn a_planted_common_factor_cancels(parts in prop::collection::vec(random_polynomial(4, 0..=3, 4), 3)) {
        prop_assume!(parts.iter().all(|part| !part.is_zero()));
        let (a, b) = (product(&parts[..2]), product(&parts[1..]));
        let [common, a_rest, b_rest] = cancel(&seeded(2), &a, &b).unwrap();
        prop_assert!(common.divided(&seeded(2), &parts[1]).unwrap().is_some());
        prop_assert!(cancel(&seeded(3), &a_rest, &b_rest).unwrap()[0].is_constant());
        prop_assert_eq!(cancel(&exact(), &a, &b).unwrap()[0].primitive(), common.primitive());
        prop_assert_eq!((product(&[common.clone(), a_rest]), product(&[common, b_rest])), (a, b));
    }

    #[test]
    fn powers_are_repeated_products(
        base in (1..3usize).prop_flat_map(|n| random_polynomial(n, 0..=6, 4)),
        exponent in 1..7u32,
    ) {
        prop_assert_eq!(base.power(&seeded(4), exponent).unwrap(), product(&vec![base; exponent as usize]));
    }

    #[test]
    fn translations_undo_each_other(
        f in random_polynomial(3, 0..=5, 5),
        point in prop::collection::vec((-4..5i32, 1..4i32), 3),
    ) {
        let there: Vec<BigRational> = point.iter().map(|&(a, b)| BigRational::new(a.into(), b.into())).collect();
        let back: Vec<BigRational> = there.iter().map(|value| -value).collect();
        let moved = f.translated(&seeded(5), &there, u32::MAX).unwrap();
        prop_assert_eq!(f.translated(&seeded(5), &there, 0).unwrap().constant_term(), moved.constant_term());
        prop_assert_eq!(moved.translated(&seeded(5), &back, u32::MAX).unwrap(), f);
    }
}

#[test]
fn long_products_do_not_depend_on_the_arithmetic() {
    let factor = |weights: [i64; 3], denominator: i64, exponent: u32| {
        let base = Polynomial::from_dense(Fractions::new(weights.map(Into::into).to_vec(), denominator.into()));
        base.power(&exact(), exponent).unwrap()
    };
    let (a, b) = (factor([0, -77, 50], 1, 130), factor([91, 3, -28], 5, 110));
    assert_eq!(a.times(&seeded(1), &b).unwrap(), a.times(&exact(), &b).unwrap());
}

/// The thresholds are low in tests, so these lengths reach every method.
fn dense_arithmetic_holds<W: crate::number::Word>(seed: u64, [first, second, shared]: [usize; 3]) {
    use crate::number::{Field, Modular, Primes};
    let context = seeded(seed);
    let field = &Modular::<W>::new(Primes::new(&context).draw().unwrap(), &context);
    let [a, b, common] = [first, second, shared].map(|length| field.random_vector(length));
    let mut expected = field.zeros(first + second - 1);
    a.iter().enumerate().for_each(|(shift, factor)| field.add_multiple(&mut expected[shift..], factor, &b));
    assert_eq!(dense::multiply(field, &a, &b).unwrap(), expected);
    let part = shared.min(first - 1)..first.max(second);
    assert_eq!(dense::product_part(field, &a, &b, part.clone()).unwrap(), expected[part]);
    assert_eq!(
        dense::series_quotient(field, &expected, &b, first + 3).unwrap(),
        dense::padded(field, a.clone(), first + 3)
    );
    // Polynomials in a square have quotients of degree 2.
    let spread = |own: &[W]| own.iter().flat_map(|&value| [value, field.zero()]).collect::<Vec<_>>();
    for [a, b] in [[spread(&a), spread(&b)], [a, b]] {
        let products = [&a, &b].map(|own| dense::multiply(field, own, &common).unwrap());
        assert_eq!(dense::gcd(field, &products[0], &products[1]).unwrap(), dense::monic(field, &common).unwrap());
        let inverse = dense::inverse_modulo(field, &a, &b).unwrap().unwrap();
        assert_eq!(dense::divide(field, &dense::multiply(field, &a, &inverse).unwrap(), &b).unwrap().1, [field.one()]);
    }
}

proptest! {
    #![proptest_config(properties(40))]

    #[test]
    fn long_integer_products_are_sums_of_products(factors in [(); 2].map(|()| prop::collection::vec(any::<i64>(), 10..40))) {
        let [a, b] = factors.map(|own| own.into_iter().map(|value| BigInt::from(value).pow(3)).collect::<Vec<_>>());
        let coefficient = |k: usize| (0..=k).filter_map(|j| Some(a.get(j)? * b.get(k - j)?)).sum();
        let expected: Vec<BigInt> = (0..a.len() + b.len() - 1).map(coefficient).collect();
        prop_assert_eq!(integral::multiply(&seeded(1), &a, &b).unwrap(), expected);
    }

    #[test]
    fn products_series_and_gcds_hold_at_all_lengths(seed: u64, first in 1..130usize, second in 2..130usize, shared in 1..60usize) {
        dense_arithmetic_holds::<u32>(seed, [first, second, shared]);
        dense_arithmetic_holds::<crate::number::Lanes>(seed, [first, second, shared]);
    }
}
