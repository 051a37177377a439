use proptest::prelude::*;

use super::*;
use crate::testing::grounded::*;

const ORDERS: [Order; 3] = [Order::GrevLex, Order::DegLex, Order::Lex];

fn contains(ideal: &System, members: &[Poly]) -> bool {
    let basis = ideal.basis(&seeded(1), Order::GrevLex).unwrap();
    members.iter().all(|member| basis.normal_form(&seeded(2), member).unwrap().is_zero())
}

fn dimension(generators: &[Poly]) -> usize {
    system(generators).quotient(&seeded(3)).unwrap().dimension()
}

#[test]
fn cyclic_five_has_seventy_points_in_twenty_orbits() {
    let cyclic = "a+b+c+d+e, ab+bc+cd+de+ea, abc+bcd+cde+dea+eab, abcd+bcde+cdea+deab+eabc, abcde-1";
    let ideal = system(&polynomials("a b c d e", cyclic));
    assert_eq!(ideal.basis(&seeded(4), Order::GrevLex).unwrap().elements.len(), 20);
    assert_eq!(ideal.basis(&seeded(4), Order::Lex).unwrap().elements.len(), 11);
    let sizes: Vec<usize> =
        ideal.components(&seeded(4)).unwrap().iter().map(|component| component.location.points()).collect();
    assert_eq!(sizes, [vec![2; 5], vec![4; 15]].concat());
}

#[test]
fn lex_bases_of_curves_stay_small() {
    let basis = system(&polynomials("x y z", "x^5+y^4+z^3-1, x^3+y^3+z^2-1")).basis(&seeded(4), Order::Lex).unwrap();
    let eliminant = polynomials("x y z", "(y^3+z^2-1)^5 - (y^4+z^3-1)^3");
    assert_eq!((basis.elements.len(), &basis.elements[0]), (8, &eliminant[0]));
}

#[test]
fn a_cache_serves_again_but_never_across_arithmetics() {
    let ideal = system(&polynomials("x y", "x^2-y, y^3-2"));
    let first = ideal.components(&seeded(5)).unwrap();
    assert!(Arc::ptr_eq(&first, &ideal.components(&seeded(6)).unwrap()));
    assert!(!Arc::ptr_eq(&first, &ideal.components(&exact()).unwrap()));
}

proptest! {
    #![proptest_config(properties(40))]

    /// In zero dimensions this holds F4 in deglex order against the change of order.
    #[test]
    fn bases_are_canonical(
        generators in prop_oneof![random_system(), prop::collection::vec(random_polynomial(3, 0..=2, 3), 1..=4)],
    ) {
        let ideal = system(&generators);
        for order in ORDERS {
            let basis = ideal.basis(&seeded(7), order).unwrap();
            prop_assert_eq!(&basis.elements, &ideal.basis(&exact(), order).unwrap().elements);
            prop_assert!(contains(&ideal, &basis.elements));
            prop_assert!(
                generators.iter().all(|generator| basis.normal_form(&seeded(8), generator).unwrap().is_zero())
            );
            let leading: Vec<Vec<u32>> = basis
                .elements
                .iter()
                .map(|element| element.support().sorted(order).monomial(0).to_vec())
                .collect();
            prop_assert!(order == Order::Lex || ideal.trace(&seeded(9), order).unwrap().rules().leading() == leading);
        }
    }

    /// Extra generators make ideals that are no complete intersections.
    #[test]
    fn components_make_up_the_ideal(square in random_system(), extra in 0..3u32) {
        let corner =
            product(&[square[0].derivative(0), power_of(square.len(), square.len() - 1, extra)]);
        let generators = [square, if extra > 0 { vec![corner] } else { vec![] }].concat();
        let (ideal, context) = (system(&generators), seeded(10));
        let (components, mut total) = (ideal.components(&context).unwrap(), 0);
        for (component, [prime, primary]) in
            components.iter().zip(ideal.primary_decomposition(&context, Order::Lex).unwrap())
        {
            prop_assert_eq!(dimension(&prime), component.location.points());
            prop_assert_eq!(dimension(&primary), component.location.points() * component.multiplicity);
            prop_assert!(contains(&system(&prime), &primary) && contains(&system(&primary), &generators));
            total += dimension(&primary);
        }
        prop_assert_eq!(total, dimension(&generators));
        let zeros = ideal.zeros(&context).unwrap();
        let radical = zeros.points.ideal(&context, Order::DegLex).unwrap();
        prop_assert!(contains(&system(&radical), &generators) && dimension(&radical) == zeros.points.points());
        prop_assert_eq!(components, ideal.components(&seeded(11)).unwrap());
    }
}
