use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;

use super::*;
use crate::control::Result;
use crate::ideal::System;
use crate::number::{Field, Number, Slow};
use crate::polynomial::{Fraction, Order, Polynomial};
use crate::residue::{self, ResidueMethod};
use crate::testing::*;

/// With numbers for the variables after the first two.
fn specialised(f: &Polynomial, values: &[i64]) -> Polynomial {
    let field = Slow::rationals(&exact());
    let values: Vec<_> = values.iter().map(|&value| field.small(value)).collect();
    let terms = f.image(&field).unwrap().specialised(&field, 2, &values).unwrap();
    Polynomial::on(2, terms.monomials(), Number::fractions(terms.coefficients()))
}

fn quotient(value: &Fraction, values: &[i64]) -> Polynomial {
    specialised(value.numerator(), values).scaled(&specialised(value.denominator(), values).constant_term().recip())
}

/// Small values of two parameters at which no condition vanishes. Being small, they are often special.
fn allowed<T>(generic: &Generic<T>) -> impl Iterator<Item = [i64; 2]> {
    let values = (-2..=2).flat_map(|a| (-1..=1).map(move |b| [a, b]));
    assert!(generic.complete);
    values.filter(|values| generic.conditions.iter().all(|condition| !specialised(condition, values).is_zero()))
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

fn at_values(generators: &[Polynomial], values: &[i64]) -> System {
    System::new(2, generators.iter().map(|f| specialised(f, values)).collect())
}

fn fractions(polynomials: &[Polynomial]) -> Vec<Fraction> {
    polynomials.iter().cloned().map(Fraction::from).collect()
}

fn unless_curves<T>(outcome: Result<T>) -> Option<T> {
    outcome.inspect_err(|error| assert_eq!(error.kind().code(), "not_isolated", "{error}")).ok()
}

proptest! {
    #![proptest_config(properties(30))]

    #[test]
    fn products_fall_apart_again(factors in prop::collection::vec((random_polynomial(3, 0..=2, 3), 1..=2usize), 1..=3)) {
        prop_assume!(factors.iter().all(|factor| !factor.0.is_zero()));
        let repeated = |all: &[(Polynomial, usize)]| all.iter().flat_map(|(f, k)| vec![f.clone(); *k]).chain([Polynomial::one(3)]).collect::<Vec<_>>();
        let found = factorise(&seeded(1), &product(&repeated(&factors))).unwrap();
        prop_assert_eq!(product(&repeated(&found)).primitive(), product(&repeated(&factors)).primitive());
        let separately: usize = repeated(&factors).iter().flat_map(|f| factorise(&seeded(2), f).unwrap()).map(|factor| factor.1).sum();
        prop_assert_eq!(found.iter().map(|factor| factor.1).sum::<usize>(), separately);
    }

    #[test]
    fn bases_specialise_wherever_the_conditions_allow(generators in family()) {
        let (context, coefficients) = (seeded(3), Coefficients::new(&seeded(3), 2, 2, &[]).unwrap());
        let generic = coefficients.reduce(&context, &fractions(&generators), Order::GrevLex, None).unwrap();
        for values in allowed(&generic) {
            let expected = at_values(&generators, &values).basis(&context, Order::GrevLex).unwrap().elements.clone();
            prop_assert_eq!(generic.answer.iter().map(|element| quotient(element, &values)).collect::<Vec<_>>(), expected);
        }
    }

    #[test]
    fn residues_specialise_wherever_the_conditions_allow(generators in family(), numerator in random_polynomial(4, 0..=3, 4)) {
        let (context, coefficients) = (seeded(4), Coefficients::new(&seeded(4), 2, 2, &[]).unwrap());
        let origin = fractions(&vec![Polynomial::constant(4, BigRational::zero()); 2]);
        if let Some(generic) = unless_curves(coefficients.residue_at(&context, &fractions(&generators), &numerator.clone().into(), &origin)) {
            for values in allowed(&generic) {
                let (system, point) = (at_values(&generators, &values), vec![BigRational::zero(); 2]);
                let expected = residue::at_point(&context, &system, &specialised(&numerator, &values).into(), &point, ResidueMethod::Auto).unwrap().answer;
                prop_assert_eq!((generic.answer.0, quotient(&generic.answer.1, &values).constant_term()), expected);
            }
        }
        let form = Form::new(&context, &numerator.clone().into(), &fractions(&generators), &Polynomial::one(4)).unwrap();
        if let Some(generic) = unless_curves(coefficients.residue_sum(&context, &form)) {
            for values in allowed(&generic) {
                let expected = residue::sum(&context, &at_values(&generators, &values), &specialised(&numerator, &values).into(), ResidueMethod::Auto);
                prop_assert_eq!(quotient(&generic.answer, &values).constant_term(), expected.unwrap().answer);
            }
        }
    }

    #[test]
    fn excluding_a_line_leaves_out_its_poles(system in random_system(), numerator in random_polynomial(3, 0..=3, 3)) {
        let (context, n) = (seeded(5), system.len());
        let numerator: Fraction = numerator.map_monomials(n, |monomial| monomial[..n].to_vec()).into();
        let mut poles = residue::poles(&context, &System::new(n, system.clone()), &numerator, ResidueMethod::Auto).unwrap().answer;
        poles.retain(|pole| !pole.component.location.numerators[0].numerators.iter().all(Zero::is_zero));
        let form = Form::new(&context, &numerator, &fractions(&system), &power_of(n, 0, 1)).unwrap();
        prop_assert_eq!(residue::sum(&context, &form.system(), &form.numerator, ResidueMethod::Auto).unwrap().answer, residue::total(&poles));
    }

    #[test]
    fn residues_on_projective_space_add_up_to_zero(system in random_system(), numerator in random_polynomial(3, 0..=5, 3)) {
        let (context, n) = (seeded(6), system.len());
        let (system, numerator) = (System::new(n, system), numerator.map_monomials(n, |monomial| monomial[..n].to_vec()));
        if let Some(charts) = unless_curves(residue::at_infinity(&context, &system, &numerator)) {
            let affine = residue::sum(&context, &system, &numerator.into(), ResidueMethod::Auto).unwrap().answer;
            prop_assert!((residue::total(&charts.concat()) + affine).is_zero());
        }
    }
}
