use proptest::prelude::*;

use super::*;
use crate::control::ErrorKind;
use crate::ideal::System;

use crate::ground::*;
use crate::polynomial::Order;
use crate::testing::grounded::*;

fn germ(generators: &[Poly]) -> std::sync::Arc<Germ> {
    let variables = generators[0].variables();
    System::new(variables, generators.to_vec()).germ(&seeded(1), &Scalars::zeros(variables)).unwrap().unwrap()
}

fn classes(generators: &[Poly]) -> crate::Result<Vec<Poly>> {
    Ok(germ(generators).classes(&seeded(1))?.into_iter().map(|class| class.terms).collect())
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
    // The Bezout bound ends the first search, a common factor the second, and a standard basis the third.
    for (variables, generators) in [
        ("x y", "x(y-x^2), y(y-x^2)"),
        ("x y z", "(x+y^2+z^3+xyz)(x^7+y^3), (x+y^2+z^3+xyz)(z^7+y^4), z^9+x^5+y^6+xy"),
        ("x y z w", "x-w^2+y^30, y+z^30, z+xy^29, (x-w^2)w^28"),
    ] {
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
    fn classes_span_the_dual_of_the_quotient(
        others in (2..=4usize).prop_flat_map(|n| prop::collection::vec(random_polynomial(n, 1..=4, 4), 1..=n)),
    ) {
        let n = others[0].variables();
        let generators = [others, (0..n).map(|k| power_of(n, k, 8 - n as u32)).collect()].concat();
        let (local, global, context) = (germ(&generators), System::new(n, generators.clone()), seeded(2));
        let found = local.classes(&context).unwrap();
        prop_assert_eq!(found.len(), global.quotient(&context).unwrap().dimension());
        let multiplier =
            sum(&[Poly::one(n), crate::polynomial::Polynomial::linear(&[3, 5, -7, 11][..n]).into()]).power(&context, 4).unwrap();
        let [_, standard_basis] = local.standard_basis(&context).unwrap();
        let remainder = sum(&[multiplier.clone(), local.normal_form(&context, &multiplier).unwrap().negated()]);
        for generator in generators.into_iter().chain(standard_basis).chain([remainder]) {
            let member = product(&[generator, multiplier.clone()]).into();
            prop_assert!(found.iter().all(|class| class.pair(&context, &member).unwrap().is_zero()));
        }
        let primary = Piece::Local(local).ideal(&context, Order::Lex).unwrap().1;
        prop_assert_eq!(&primary, &global.basis(&context, Order::Lex).unwrap().elements);
    }
}
