//! Factoring in one variable over the ground field.
//!
//! With constants this is Trager's method. The roots together with the constants are points over the parameters alone,
//! and each set of conjugates among those holds the roots of one factor.

use super::System;
use crate::control::{Result, Sort};
use crate::ground::{Ground, Holds, Poly, Scalars, factorise};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{self, integral};

/// A polynomial in the value of a linear form, as one in the part of that form without the constants. These are the
/// weights of the constants.
pub fn on_line<F: Field>(field: &F, poly: &Poly, weights: &[i64]) -> Result<Dense<F>> {
    let weights: Vec<_> = weights.iter().map(|&weight| field.small(weight)).collect();
    let values = field.sample().values.borrow().clone();
    let shift = field.dot(&weights, &values[values.len() - weights.len()..]);
    Ok(poly.with_symbols(values.len()).image(field)?.translated(field, 0, &shift)?.to_dense(field))
}

/// The common factors of a polynomial and some others, which are in the value of a form in its root and the constants.
struct Splitting<'a> {
    poly: &'a Poly,
    form: &'a [i64],
    others: &'a [Poly],
}

impl Job for Splitting<'_> {
    type Shape = ();
    const STAGE: &'static str = "factoring over the constants";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let (whole, weight) = (self.poly.image(field)?.to_dense(field), field.small(self.form[0]));
        let squarefree =
            dense::divide(field, &whole, &dense::gcd(field, &whole, &dense::derivative(field, &whole))?)?.0;
        let common = |other: &Poly| {
            let (mut other, mut power) = (on_line(field, other, &self.form[1..])?, field.one());
            for coefficient in &mut other {
                (*coefficient, power) = (field.mul(coefficient, &power), field.mul(&power, &weight));
            }
            dense::gcd(field, &squarefree, field.trimmed(&other)).map(integral::monic_block)
        };
        Ok(Image::of(self.others.iter().map(common).collect::<Result<_>>()?))
    }
}

/// The monic factors over a field without constants.
fn over_parameters(ground: &Ground, poly: &Poly) -> Result<Vec<Poly>> {
    let found = factorise(ground, &poly.numerator(ground.symbols()))?.into_iter().map(|factor| factor.0);
    found.filter(|factor| factor.involves(1)).map(|factor| ground.poly(&factor.into())?.monic(ground)).collect()
}

fn over_constants(ground: &Ground, poly: &Poly) -> Result<Vec<Scalars>> {
    let inner = ground.without_constants();
    let zeros = System::new(1, vec![poly.clone()]).with_constants_as_variables(ground)?.zeros(&inner)?;
    let others: Vec<_> =
        irreducible_factors(&inner, &zeros.points.minpoly)?.into_iter().map(Poly::from_dense).collect();
    let blocks = ground.lift(&Splitting { poly, form: &zeros.points.form, others: &others }, Holds::OffPoles)?.blocks;
    Ok(blocks.into_iter().map(Scalars::reversed).collect())
}

/// The distinct irreducible factors of a polynomial that is not zero, by ascending degree. They are primitive over Q,
/// and otherwise monic.
pub fn factors(ground: &Ground, poly: &Poly) -> Result<Vec<Scalars>> {
    if ground.is_rational() {
        let found = polynomial::factor(ground, &poly.expect_rational()?.to_dense().numerators)?;
        return Ok(found.into_iter().map(|factor| factor.0.into()).collect());
    }
    let monic = poly.monic(ground)?;
    let mut found = match (monic.degree(), ground.equations()) {
        (0, _) => Vec::new(),
        (1, _) => vec![monic.to_dense()],
        (_, []) => over_parameters(ground, &monic)?.iter().map(Poly::to_dense).collect(),
        _ => over_constants(ground, &monic)?,
    };
    found.order_by_key(Scalars::len);
    Ok(found)
}

/// The same for a squarefree polynomial of positive degree, which is scaled like its factors.
pub fn irreducible_factors(ground: &Ground, coefficients: &Scalars) -> Result<Vec<Scalars>> {
    if !ground.is_rational() {
        return factors(ground, &Poly::from_dense(coefficients.clone()));
    }
    let found = polynomial::irreducible_factors(ground, &coefficients.expect_rational()?.numerators)?;
    Ok(found.into_iter().map(Scalars::from).collect())
}
