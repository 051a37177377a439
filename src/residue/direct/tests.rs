//! Generic answers against those at the values that their conditions allow.

use proptest::prelude::*;

use crate::control::Result;
use crate::ground::{Ground, Poly, Scalars, factorise};
use crate::ideal::{Exclusion, System};
use crate::number::{Field, Number, Slow};
use crate::polynomial::{Order, Polynomial};
use crate::residue::{self, ResidueMethod};
use crate::testing::grounded::random_system;
use crate::testing::*;

/// With numbers for the last two variables.
fn specialised(f: &Polynomial, values: &[i64]) -> Poly {
    let (field, variables) = (Slow::rationals(&exact()), f.variables() - 2);
    let values: Vec<_> = values.iter().map(|&value| field.small(value)).collect();
    let terms = f.image(&field).unwrap().specialised(&field, variables, &values).unwrap();
    Poly::on(variables, terms.monomials(), Number::fractions(terms.coefficients()).into())
}

fn quotient(poly: &Poly, values: &[i64]) -> Poly {
    let below = specialised(&poly.denominator().numerator(2), values).number().unwrap();
    specialised(&poly.numerator(2), values).scaled(&below.recip())
}

/// Two polynomials in x and y that vanish at the origin, with coefficients in a and b.
fn family() -> impl Strategy<Value = Vec<Polynomial>> {
    let term = (random_polynomial(2, 1..=3, 1), random_polynomial(2, 0..=1, 2)).prop_map(|(monomial, coefficient)| {
        let placed = |f: &Polynomial, first: bool| {
            f.map_monomials(4, |m| if first { [m, &[0, 0]].concat() } else { [&[0, 0], m].concat() })
        };
        product(&[placed(&monomial, true), placed(&coefficient, false)])
    });
    prop::collection::vec(prop::collection::vec(term, 2..=3).prop_map(|terms| sum(&terms)), 2)
}

fn unless_curves<T>(outcome: Result<T>) -> Option<T> {
    outcome.inspect_err(|error| assert_eq!(error.kind().code(), "not_isolated", "{error}")).ok()
}

/// Compares at small values of the two parameters, which are often special, where no condition vanishes.
fn assert_specialises(
    generators: &[Polynomial],
    other: &Polynomial,
    job: impl Fn(&Ground, &System, Poly) -> Result<Vec<Poly>>,
) {
    let context = seeded(3);
    let ground = Ground::new(&context, 2, None);
    let generic = |f: &Polynomial| ground.poly(&f.clone().into()).unwrap();
    let system = System::new(2, generators.iter().map(generic).collect());
    let Some(answer) = unless_curves(job(&ground, &system, generic(other))) else { return };
    let conditions = ground.conditions();
    assert!(!conditions.is_generic_only);
    for values in (-2..=2).flat_map(|a| (-1..=1).map(move |b| [a, b])) {
        if conditions.nonzero.iter().all(|condition| !specialised(condition, &values).is_zero()) {
            let system = System::new(2, generators.iter().map(|f| specialised(f, &values)).collect());
            let expected = job(&Ground::rational(&context), &system, specialised(other, &values)).unwrap();
            assert_eq!(
                answer.iter().map(|poly| quotient(poly, &values)).collect::<Vec<_>>(),
                expected,
                "at {values:?}"
            );
        }
    }
}

proptest! {
    #![proptest_config(properties(30))]

    #[test]
    fn products_fall_apart_again(factors in prop::collection::vec((random_polynomial(3, 0..=2, 3), 1..=2usize), 1..=3)) {
        prop_assume!(factors.iter().all(|factor| !factor.0.is_zero()));
        let repeated = |all: &[(Polynomial, usize)]| {
            all.iter().flat_map(|(f, k)| vec![f.clone(); *k]).chain([Polynomial::one(3)]).collect::<Vec<_>>()
        };
        let found = factorise(&seeded(1), &product(&repeated(&factors))).unwrap();
        prop_assert_eq!(product(&repeated(&found)).primitive(), product(&repeated(&factors)).primitive());
        let separately = repeated(&factors).into_iter().flat_map(|f| factorise(&seeded(2), &f).unwrap());
        prop_assert_eq!(repeated(&found).len() - 1, separately.map(|factor| factor.1).sum::<usize>());
    }

    #[test]
    fn ideals_specialise_wherever_the_conditions_allow(generators in family(), other in random_polynomial(4, 0..=3, 4)) {
        assert_specialises(&generators, &other, |ground, system, _| system.reduced_basis(ground, Order::GrevLex));
        assert_specialises(&generators, &other, |ground, system, _| system.zeros(ground)?.points.ideal(ground, Order::Lex));
        assert_specialises(&generators, &other, |ground, system, other| {
            let columns = system.basis(ground, Order::Lex)?.multiplication_columns(ground, &other)?;
            Ok(columns.into_iter().map(Poly::from_dense).collect())
        });
    }

    #[test]
    fn residues_specialise_wherever_the_conditions_allow(generators in family(), other in random_polynomial(4, 0..=3, 4)) {
        for method in [ResidueMethod::Auto, ResidueMethod::Bezoutian] {
            assert_specialises(&generators, &other, |ground, system, numerator| {
                let (multiplicity, residue) =
                    residue::at_point(ground, system, &numerator.into(), &Scalars::zeros(2), method)?.answer;
                Ok(vec![residue; multiplicity + 1])
            });
            assert_specialises(&generators, &other, |ground, system, numerator| {
                Ok(vec![residue::sum(ground, system, &numerator.into(), method)?.answer])
            });
        }
    }

    #[test]
    fn excluding_a_line_leaves_out_its_poles(system in random_system(), numerator in random_polynomial(3, 0..=3, 3)) {
        let (ground, n) = (grounded::seeded(5), system.len());
        let numerator = numerator.map_monomials(n, |monomial| monomial[..n].to_vec());
        let whole = Poly::from(numerator.clone()).into();
        let mut poles = residue::poles(&ground, &grounded::system(&system), &whole, ResidueMethod::Auto).unwrap().answer;
        poles.retain(|pole| !pole.component.location.numerators[0].is_zero());
        let denominators: Vec<_> = system.iter().map(|f| f.fraction(&ground, 0).unwrap()).collect();
        let exclusion = Exclusion::new(&ground, &power_of(n, 0, 1)).unwrap();
        let (system, numerator) = exclusion.form(&ground, &numerator.into(), &denominators).unwrap();
        let sum = residue::sum(&ground, &system, &numerator, ResidueMethod::Auto).unwrap().answer;
        prop_assert_eq!(sum, residue::total(&ground, &poles).unwrap());
    }

    #[test]
    fn residues_on_projective_space_add_up_to_zero(system in random_system(), numerator in random_polynomial(3, 0..=5, 3)) {
        let (ground, n) = (grounded::seeded(6), system.len());
        let (system, numerator) = (System::new(n, system), numerator.map_monomials(n, |monomial| monomial[..n].to_vec()).into());
        if let Some(charts) = unless_curves(residue::at_infinity(&ground, &system, &numerator)) {
            let affine = residue::sum(&ground, &system, &numerator.into(), ResidueMethod::Auto).unwrap().answer;
            prop_assert_eq!(residue::total(&ground, &charts.concat()).unwrap(), affine.negated());
        }
    }
}
