use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;

use super::values::{PointValues, approximate};
use crate::ground::*;
use crate::ideal::{Parametrisation, System};
use crate::number::Decimal;
use crate::residue::{self, ResidueMethod};
use crate::testing::grounded::*;

fn roots(text: &str, digits: u32) -> Vec<PointValues> {
    let location = Parametrisation::roots(polynomial("x", text).rational().unwrap().primitive().to_dense().into());
    let mut rows = approximate(&seeded(0), &location, &[(&location.numerators[0], digits)]).unwrap();
    rows.sort_by(PointValues::compare);
    rows
}

fn unit(value: &Decimal) -> BigRational {
    BigRational::from_integer(10.into()).pow(value.last_place() as i32)
}

fn real_count(rows: &[PointValues]) -> usize {
    rows.iter().filter(|row| row.real).count()
}

#[test]
fn a_square_root_has_the_digits_of_the_integer_one() {
    let expected: BigInt = ((BigInt::from(10).pow(2 * 1999) * 8u8).sqrt() + 1) / 2;
    assert_eq!(roots("x^2-2", 2000)[1].values[0].real, expected);
}

#[test]
fn close_roots_are_told_apart() {
    // Mignotte's polynomial has two real roots within 10^-60 of 1/1000, and with the other sign two complex ones.
    assert_eq!(real_count(&roots("x^40 - 2*(1000x-1)^2", 3)), 4);
    assert_eq!(real_count(&roots("x^40 + 2*(1000x-1)^2", 3)), 0);
    assert_eq!(real_count(&roots("(x-1)^2 + 1/10^300", 5)), 0);
    assert_eq!(real_count(&roots("(x-1)^5 - 2/10^300", 5)), 1);
    let wilkinson: Vec<String> = (1..=30).map(|k| format!("(x-{k})")).collect();
    assert_eq!(real_count(&roots(&format!("{} + 1", wilkinson.join("*")), 5)), 30);
}

#[test]
fn roots_may_be_beyond_the_range_of_floats() {
    let rows = roots("x^2 - 10^1000*x + 1", 4);
    let shown: Vec<_> = rows.iter().map(|row| (row.values[0].real.clone(), row.values[0].place)).collect();
    assert_eq!(shown, [(1000.into(), -1003), (1000.into(), 997)]);
}

proptest! {
    #![proptest_config(properties(60))]

    /// The sums over conjugates are known exactly, and more digits extend fewer.
    #[test]
    fn digits_agree_with_traces(generators in random_system(), digits in 1..40u32) {
        let (context, n) = (seeded(0), generators.len());
        let (system, one) = (System::new(n, generators), Poly::one(n).into());
        for pole in residue::poles(&context, &system, &one, ResidueMethod::Auto).unwrap().answer {
            let location = &pole.component.location;
            let [rows, finer] =
                [digits, digits + 30].map(|digits| {
                let wanted: Vec<_> = location.numerators.iter().chain([&pole.residue]).map(|function| (function, digits)).collect();
                approximate(&context, location, &wanted).unwrap()
            });
            prop_assert_eq!((rows.len(), real_count(&rows)), (location.points(), real_count(&finer)));
            for (k, function) in location.numerators.iter().chain([&pole.residue]).enumerate() {
                let sum: BigRational = rows.iter().map(|row| row.values[k].parts()[0].clone()).sum();
                let slack: BigRational = rows.iter().map(|row| unit(&row.values[k])).sum();
                prop_assert!((sum - location.trace(function).number().unwrap()).abs() < slack);
            }
            let extends = |(a, b): (&Decimal, &Decimal)| {
                a.is_real() == b.is_real() && a.parts().iter().zip(b.parts()).all(|(x, y)| (x - y).abs() < unit(a))
            };
            prop_assert!(finer.iter().all(|fine| rows.iter().any(|row| row.values.iter().zip(&fine.values).all(extends))));
        }
    }

    #[test]
    fn rationals_are_rounded_to_the_nearest(top in -20_000..20_000i64, bottom in 1..20_000i64, digits in 1..8u32) {
        let value = BigRational::new(top.into(), bottom.into());
        let decimal = Decimal::of_rational(&seeded(0), &value, digits).unwrap();
        prop_assert!((&decimal.parts()[0] - &value).abs() * BigInt::from(2) / unit(&decimal) <= BigRational::one());
        prop_assert!(value.is_zero() || decimal.real.magnitude().to_string().len() == digits as usize);
    }
}
