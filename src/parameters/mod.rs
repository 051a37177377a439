//! From samples to rational functions, within one image.
//!
//! A *black box* gives a vector of values at a point. It is called at random points only, and one that fails there, or
//! whose vector changes its length, makes the image unlucky.

mod line;
mod sparse;

use crate::control::{Error, Result};
use crate::number::Field;
use crate::polynomial::{Sparse, dense};

/// Rational functions over their least common denominator, whose first term has the coefficient 1.
pub struct Functions<E> {
    pub numerators: Vec<Sparse<E>>,
    pub denominator: Sparse<E>,
}

fn from_dense<F: Field>(field: &F, coefficients: &[F::Element]) -> Sparse<F::Element> {
    let terms = coefficients.iter().enumerate().rev().filter(|term| !field.is_zero(term.1));
    Sparse::from_terms(1, terms.map(|(exponent, value)| ([exponent as u32], value.clone())))
}

/// The functions of some variables whose values a black box gives.
pub fn rational_functions<F: Field>(
    field: &F,
    variables: usize,
    mut values: impl FnMut(&[F::Element]) -> Result<Vec<F::Element>>,
) -> Result<Functions<F::Element>> {
    if variables == 0 {
        let numerators = values(&[])?
            .into_iter()
            .map(|value| Sparse::from_terms(0, (!field.is_zero(&value)).then_some(([], value))))
            .collect();
        return Ok(Functions { numerators, denominator: Sparse::term(&[], field.one()) });
    }
    if variables == 1 {
        let samples = line::Samples::take(field, &mut |point| values(std::slice::from_ref(point)))?;
        let numerators = samples.numerators()?.iter().map(|numerator| from_dense(field, numerator)).collect();
        return Ok(Functions { numerators, denominator: from_dense(field, &samples.denominator) });
    }
    // On the line from a fixed point to another, the denominator shows its ratio at the two.
    let base: Vec<_> = (0..variables).map(|_| field.random()).collect();
    let mut ratio = |point: &[F::Element]| {
        let on_line = |step: &F::Element| {
            base.iter().zip(point).map(|(a, b)| field.add(a, &field.mul(step, &field.sub(b, a)))).collect::<Vec<_>>()
        };
        let denominator = line::Samples::take(field, &mut |step| values(&on_line(step)))?.denominator;
        Ok(vec![field.mul(&dense::evaluate(field, &denominator, &field.one()), &field.inverse(&denominator[0])?)])
    };
    let denominator = sparse::polynomials(field, variables, &mut ratio)?.remove(0);
    let denominator =
        denominator.scaled(field, &field.inverse(denominator.coefficients().first().ok_or_else(Error::unlucky)?)?);
    let numerators = sparse::polynomials(field, variables, &mut |point| {
        let scale = denominator.specialised(field, 0, point)?;
        Ok(field.scaled(&values(point)?, scale.coefficients().first().ok_or_else(Error::unlucky)?))
    })?;
    Ok(Functions { numerators, denominator })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::Modular;
    use crate::polynomial::{Polynomial, cancel};
    use crate::testing::{properties, random_polynomial, seeded};

    proptest! {
        #![proptest_config(properties(60))]

        #[test]
        fn fractions_come_back_in_lowest_terms(parts in (1..=4usize).prop_flat_map(|n| prop::collection::vec(random_polynomial(n, 0..=5, 5), 2))) {
            prop_assume!(!parts[1].is_zero());
            let (field, variables) = (Modular::new(1_073_741_789u32, &seeded(1)), parts[0].variables());
            let value = |terms: &Sparse<u32>, point: &[u32]| terms.specialised(&field, 0, point).unwrap().coefficients().first().copied().unwrap_or(0);
            let given = |k: usize, point: &[u32]| value(&parts[k].image(&field).unwrap(), point);
            let quotient = |point: &[u32]| Ok(vec![field.mul(&given(0, point), &field.inverse(&given(1, point))?), field.one()]);
            let found = rational_functions(&field, variables, quotient).unwrap();
            let point: Vec<_> = (0..variables).map(|_| field.random()).collect();
            prop_assert_eq!(value(&found.numerators[0], &point), field.mul(&quotient(&point).unwrap()[0], &value(&found.denominator, &point)));
            let lowest: Polynomial = cancel(&seeded(1), &parts[0], &parts[1]).unwrap()[2].clone();
            prop_assert_eq!((found.denominator.degrees(), &found.numerators[1]), (lowest.numerator().degrees(), &found.denominator));
        }
    }
}
