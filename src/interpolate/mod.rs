//! From samples to rational functions, within one image.

mod black_box;
mod denominator;
mod grid;
mod line;
mod sparse;
mod taped;
mod zeros;

pub use black_box::{BlackBox, Vectors};
pub use denominator::{Factors, normalised};
pub use sparse::{polynomials, polynomials_on};
pub use taped::Taped;
pub use zeros::{more_zeros, restricted, zeros_along, zeros_in_first};

use crate::control::Result;
use crate::number::Field;
use crate::polynomial::Sparse;

/// Rational functions over their least common denominator.
pub struct Functions<E> {
    pub variables: usize,
    pub numerators: Vec<Sparse<E>>,
    pub factors: Factors<E>,
}

impl<E: Clone> Functions<E> {
    /// The product of the factors.
    pub fn denominator<F: Field<Element = E>>(&self, field: &F) -> Result<Sparse<E>> {
        denominator::product(field, self.variables, &self.factors)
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
    let denominator = denominator::Denominator::new(field, variables, black_box)?;
    let numerators =
        polynomials(field, variables, denominator.top, &mut black_box.cleared(field, &denominator.factors))?;
    Ok(Functions { variables, numerators, factors: denominator.joined(field)? })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::Modular;
    use crate::polynomial::{Order, Polynomial, cancel};
    use crate::testing::{properties, random_polynomial, seeded};

    #[test]
    fn dense_quotients_with_repeated_factors_come_back_from_a_grid() {
        let field = Modular::new(1_073_741_789u32, &seeded(1));
        let parts =
            crate::testing::polynomials("x y z w", "(1+x+2y-z+3w)^6+x*y*z*w, (x^2+y*z+5)^2*(x+y^2+z^2+w^2)*(x-2w)");
        let [above, below] = [0, 1].map(|k| parts[k].image(&field).unwrap());
        let quotient = |point: &[u32]| {
            Ok(vec![field.mul(&above.evaluated(&field, point)?, &field.inverse(&below.evaluated(&field, point)?)?)])
        };
        let found = rational_functions(&field, 4, quotient).unwrap();
        assert_eq!(found.numerators, [above.sorted(Order::Lex)]);
        assert_eq!(found.denominator(&field).unwrap().sorted(Order::Lex), below.sorted(Order::Lex));
    }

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
