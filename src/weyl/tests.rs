//! The laws of the Weyl algebra and of its actions, on random operators.

use proptest::prelude::*;

use super::*;
use crate::cohomology::Class;
use crate::testing::{fraction, properties, random_polynomial, seeded};

fn operator() -> impl Strategy<Value = Operator> {
    random_polynomial(4, 0..=4, 4).prop_map(Operator)
}

proptest! {
    #![proptest_config(properties(60))]

    #[test]
    fn products_are_compositions(
        p in operator(),
        q in operator(),
        r in operator(),
        terms in random_polynomial(2, 0..=5, 4),
    ) {
        let context = seeded(1);
        let times = |a: &Operator, b: &Operator| a.times(&context, b).unwrap();
        prop_assert_eq!(times(&times(&p, &q), &r), times(&p, &times(&q, &r)));
        prop_assert_eq!(p.power(&context, 3).unwrap(), times(&p, &times(&p, &p)));
        let function = Fraction::from(terms.clone()).times(&context, &fraction("x y", "1/(x+2y)")).unwrap();
        let apply = |a: &Operator, f: &Fraction| a.apply(&context, f).unwrap();
        prop_assert_eq!(apply(&times(&p, &q), &function), apply(&p, &apply(&q, &function)));
        let class = Class { point: [BigRational::one(), reciprocal(3)][..].into(), terms: terms.into() };
        let ground = crate::ground::Ground::rational(&context);
        let act = |class: &Class, a: &Operator| class.act(&ground, &a.0.clone().into()).unwrap();
        prop_assert_eq!(act(&class, &times(&p, &q)), act(&act(&class, &q), &p));
        // The adjoint is what the name says, for the residue.
        let adjoint = apply(&p.adjoint(&context).unwrap(), &function);
        prop_assert_eq!(act(&class, &p).pair(&ground, &function.into()).unwrap(), class.pair(&ground, &adjoint.into()).unwrap());
    }

    #[test]
    fn the_adjoint_reverses_products_and_the_fourier_transform_keeps_them(p in operator(), q in operator()) {
        let context = seeded(2);
        let times = |a: &Operator, b: &Operator| a.times(&context, b).unwrap();
        let (adjoint, fourier) =
            (|a: &Operator| a.adjoint(&context).unwrap(), |a: &Operator| a.fourier(&context, a.variables()).unwrap());
        prop_assert_eq!(adjoint(&times(&p, &q)), times(&adjoint(&q), &adjoint(&p)));
        prop_assert_eq!(fourier(&times(&p, &q)), times(&fourier(&p), &fourier(&q)));
        prop_assert_eq!((adjoint(&adjoint(&p)), fourier(&fourier(&fourier(&fourier(&p))))), (p.clone(), p.clone()));
        prop_assert_eq!(times(&p, &q).symbol(), p.symbol().times(&context, &q.symbol()).unwrap());
        let commutator = p.commutator(&context, &q).unwrap();
        prop_assert!(commutator.0.is_zero() || commutator.order() < p.order() + q.order());
    }
}
