//! Every operator that is returned is applied to its class.

use num_bigint::BigInt;
use proptest::prelude::*;

use super::*;
use crate::cohomology::{Class, Locus, Site};
use crate::ground::*;
use crate::ideal::System;
use crate::polynomial::Order;
use crate::polynomial::monomial::divides;
use crate::residue::{self, ResidueMethod};
use crate::testing::grounded::*;
use crate::weyl::compare_terms;

fn class() -> impl Strategy<Value = Class> {
    (1..=3usize)
        .prop_flat_map(|n| (random_polynomial(n, 0..=10 - 2 * n, 4), prop::collection::vec(-1..2i32, n)))
        .prop_map(|(terms, point)| Class {
            point: point.into_iter().map(BigInt::from).collect::<Vec<_>>().into(),
            terms,
        })
}

proptest! {
    #![proptest_config(properties(30))]

    #[test]
    fn annihilators_kill_their_class_and_count_their_solutions(class in class()) {
        let context = seeded(1);
        let full = Annihilator::new(&context, &class, None).unwrap();
        prop_assert_eq!(&Annihilator::new(&exact(), &class, None).unwrap().operators, &full.operators);
        let head = |operator: &Poly| {
            operator.support().monomials().max_by(|a, b| compare_terms(a, b)).unwrap().to_vec()
        };
        for (k, operator) in full.operators.iter().enumerate() {
            prop_assert!(class.act(&context, operator).unwrap().terms.is_zero());
            prop_assert!(full.operators[..k].iter().all(|earlier| !divides(&head(earlier), &head(operator))));
        }
        for (order, &multiplicity) in (0..).zip(&full.multiplicities) {
            let partial = Annihilator::new(&context, &class, Some(order)).unwrap();
            prop_assert_eq!(solutions(&context, &partial.operators, &class.point, None).unwrap().len(), multiplicity);
            let members = full.operators.iter().all(|operator| partial.contains(&context, operator).unwrap());
            prop_assert_eq!(members, multiplicity <= 1);
        }
    }

    /// An operator kills the part of [1/F] on a component if its adjoint's values have no residues there.
    #[test]
    fn first_order_operators_kill_the_class_on_every_component(
        denominators in random_system(),
        seed in random_polynomial(3, 0..=4, 6),
    ) {
        let (n, context) = (denominators.len(), seeded(2));
        let (system, probe) = (System::new(n, denominators), seed.map_monomials(n, &|monomial| monomial[..n].to_vec()));
        for (index, (locus, location)) in
            Locus::split(&context, &system, &Site::Everywhere).unwrap().into_iter().enumerate()
        {
            let vanishes = |numerator: Poly| {
                let poles = residue::poles(&context, &system, &numerator.into(), ResidueMethod::Bezoutian).unwrap().answer;
                poles[index].residue.is_zero()
            };
            let [left, right] = [Placement::Left, Placement::Right]
                .map(|side| first_order(&context, &system, &locus, Order::Lex, side).unwrap());
            for operator in left.operators.iter().chain(&right.operators) {
                prop_assert!(vanishes(adjoint(operator).apply(&context, &probe).unwrap()));
            }
            prop_assert_eq!((&left.invariants, &left.adjoint_values), (&right.invariants, &right.adjoint_values));
            prop_assert_eq!(left.invariants.len() + left.adjoint_values.len(), left.monomials.len());
            let kernel = residue::without_residues(&context, &system, &locus, &location, Order::Lex).unwrap();
            prop_assert_eq!(
                (left.jacobian_multiples.len(), kernel.len()),
                (location.points(), left.monomials.len() - location.points())
            );
            prop_assert_eq!(kernel == left.adjoint_values, left.invariants.len() == location.points());
            prop_assert!(kernel.into_iter().all(vanishes));
        }
    }
}
