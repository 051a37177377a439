//! From samples to rational functions, within one image.

mod black_box;
mod denominator;
mod line;
mod sparse;
mod zeros;

pub use black_box::{BlackBox, Vectors};
pub use denominator::{Factors, normalised};
pub use sparse::{polynomials, polynomials_on};
pub use zeros::{more_zeros, zeros_in_first};

use crate::control::Result;
use crate::number::Field;
use crate::polynomial::{Sparse, Sum};

/// Rational functions over their least common denominator.
pub struct Functions<E> {
    pub variables: usize,
    pub numerators: Vec<Sparse<E>>,
    pub factors: Factors<E>,
}

impl<E: Clone> Functions<E> {
    /// The product of the factors.
    pub fn denominator<F: Field<Element = E>>(&self, field: &F) -> Result<Sparse<E>> {
        let mut repeated = self.factors.iter().flat_map(|(factor, exponent)| std::iter::repeat_n(factor, *exponent));
        repeated.try_fold(Sparse::term(&vec![0; self.variables], field.one()), |product, factor| {
            let mut sum = Sum::new(field, self.variables);
            factor.terms().try_for_each(|(monomial, value)| sum.add_multiple(monomial, value, &product))?;
            Ok(sum.finish())
        })
    }
}

fn from_dense<F: Field>(field: &F, coefficients: &[F::Element]) -> Sparse<F::Element> {
    let terms = coefficients.iter().enumerate().rev().filter(|term| !field.is_zero(term.1));
    Sparse::from_terms(1, terms.map(|(exponent, value)| ([exponent as u32], value.clone())))
}

/// The numerators, over their common denominator, of functions of one variable whose values come cheaper in batches.
pub fn numerators_in_batches<F: Field>(field: &F, values: &mut line::Batch<F>) -> Result<Vec<Sparse<F::Element>>> {
    let numerators = line::Samples::take_in_batches(field, 1, values)?.numerators()?;
    Ok(numerators.iter().map(|numerator| from_dense(field, numerator)).collect())
}

/// The functions of some variables that have these values.
pub fn rational_functions<F: Field>(
    field: &F,
    variables: usize,
    mut values: impl FnMut(&[F::Element]) -> Result<Vec<F::Element>>,
) -> Result<Functions<F::Element>> {
    functions_of(field, variables, &mut BlackBox::pointwise(&mut values))
}

/// The same for a black box.
pub fn functions_of<F: Field>(
    field: &F,
    variables: usize,
    black_box: &mut BlackBox<F>,
) -> Result<Functions<F::Element>> {
    if variables == 0 {
        let constant = |value| Sparse::from_terms(0, (!field.is_zero(&value)).then_some(([], value)));
        return Ok(Functions {
            variables,
            numerators: black_box.at(&[])?.into_iter().map(constant).collect(),
            factors: Vec::new(),
        });
    }
    if variables == 1 {
        let samples = line::Samples::along(field, &[field.zero()], &[field.one()], black_box)?;
        let numerators = samples.numerators()?.iter().map(|numerator| from_dense(field, numerator)).collect();
        return Ok(Functions { variables, numerators, factors: vec![(from_dense(field, &samples.denominator), 1)] });
    }
    let (factors, top) = denominator::denominator(field, variables, false, black_box)?;
    let cleared =
        |point: &[_], values: Vec<_>| Ok(field.scaled(&values, &denominator::product_at(field, &factors, point)?));
    let numerators = polynomials(field, variables, top, &mut black_box.mapped(&cleared))?;
    Ok(Functions { variables, numerators, factors })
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
            let denominator = found.denominator(&field).unwrap();
            let point = field.random_vector(variables);
            prop_assert_eq!(value(&found.numerators[0], &point), field.mul(&quotient(&point).unwrap()[0], &value(&denominator, &point)));
            let lowest: Polynomial = cancel(&seeded(1), &parts[0], &parts[1]).unwrap()[2].clone();
            prop_assert_eq!(denominator.degrees(), lowest.numerator().degrees());
        }
    }
}
