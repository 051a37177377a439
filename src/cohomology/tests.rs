use num_rational::BigRational;
use proptest::prelude::*;

use super::*;
use crate::control::ErrorKind;
use crate::ideal::System;
use crate::number::{Fractions, Rationals};
use crate::polynomial::Polynomial;
use crate::testing::{polynomials, power_of, product, properties, random_polynomial, seeded, sum};

fn classes(generators: &[Polynomial]) -> crate::Result<Vec<Polynomial>> {
    let (field, variables) = (Rationals::new(&seeded(1)), generators[0].variables());
    let images: Vec<_> = generators.iter().map(|generator| generator.image(&field).unwrap()).collect();
    let basis = DualBasis::find(&field, &images, &Isolation::new(variables, generators))?;
    let expand = |index| {
        let class = basis.class(&field, index).unwrap();
        Polynomial::on(variables, class.monomials(), Fractions::from_ratios(class.coefficients()))
    };
    Ok((0..basis.multiplicity()).map(expand).collect())
}

/// Tajima and Nakamura's x^3 y + y^6 + a x y^5, at a = 2.
#[test]
fn the_classes_of_a_jacobian_ideal_are_the_papers() {
    let found = classes(&polynomials("x y", "3x^2y + 2y^5, x^3 + 6y^5 + 10xy^4")).unwrap();
    let expected =
        polynomials("x y", "1, y, x, y^2, xy, x^2, y^3, xy^2, y^4, xy^3, y^5 - 6x^3 - 2/3x^2y, xy^4 - 10x^3");
    assert_eq!((found.len(), &found[..12]), (13, &expected[..]));
}

#[test]
fn a_curve_through_the_point_is_recognised() {
    // The Bezout bound ends the first search. It is 810,000 for the second, which a standard basis ends.
    for (variables, generators) in
        [("x y", "x(y-x^2), y(y-x^2)"), ("x y z w", "x-w^2+y^30, y+z^30, z+xy^29, (x-w^2)w^28")]
    {
        assert_eq!(classes(&polynomials(variables, generators)).unwrap_err().kind(), ErrorKind::NotIsolated);
    }
}

#[test]
fn a_deep_isolated_point_is_not_mistaken_for_a_curve() {
    assert_eq!(classes(&polynomials("x y z", "x-y^8, y-z^8, x^7")).unwrap().len(), 448);
}

proptest! {
    #![proptest_config(properties(60))]

    /// With a power of each variable among the generators, the local algebra is the whole quotient.
    #[test]
    fn classes_span_the_dual_of_the_quotient(others in (2..=4usize).prop_flat_map(|n| prop::collection::vec(random_polynomial(n, 1..=4, 4), 1..=n))) {
        let n = others[0].variables();
        let generators = [others, (0..n).map(|k| power_of(n, k, 8 - n as u32)).collect()].concat();
        let found = classes(&generators).unwrap();
        prop_assert_eq!(found.len(), System::new(n, generators.clone()).quotient(&seeded(2)).unwrap().dimension());
        let multiplier = sum(&[Polynomial::one(n), Polynomial::linear(&[3, 5, -7, 11][..n])]).power(&seeded(3), 4).unwrap();
        for generator in generators {
            let member = product(&[generator, multiplier.clone()]);
            prop_assert!(found.iter().all(|class| pair(class, &member) == BigRational::default()));
        }
    }
}
