//! A rational function of one variable as a polynomial, a part with simple poles, and a part with multiple ones.

use crate::control::{Context, Error, Result};
use crate::lift::{Image, Job, lift};
use crate::number::{Field, Fractions};
use crate::polynomial::{Extension, Fraction, Polynomial, dense, integral, squarefree_factors};

/// numerator / (simple * multiple), with coprime factors.
struct Split {
    numerator: Fractions,
    simple: Fractions,
    multiple: Fractions,
}

impl Job for Split {
    type Shape = ();
    const STAGE: &'static str = "splitting the poles";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let (numerator, simple, multiple) =
            (self.numerator.image(field)?, self.simple.image(field)?, self.multiple.image(field)?);
        let mut over_simple = Vec::new();
        if simple.len() > 1 {
            let ring = Extension::new(field, &simple)?;
            over_simple = ring.multiply(&ring.reduce(&numerator)?, &ring.invert_unit(&multiple)?)?;
        }
        let rest = dense::subtract(field, numerator, &dense::multiply(field, &over_simple, &multiple)?);
        field.inverse(&field.mul(&simple[simple.len() - 1], &multiple[multiple.len() - 1]))?;
        let (whole, over_multiple) = dense::divide(field, &dense::divide(field, &rest, &simple)?.0, &multiple)?;
        Ok(Image::of(vec![whole, over_simple, over_multiple]))
    }
}

/// The three parts, which add up to the function.
pub fn split_poles(context: &Context, function: &Fraction) -> Result<[Fraction; 3]> {
    if function.numerator().variables() != 1 {
        return Err(Error::invalid("splitting the poles needs one variable"));
    }
    let denominator = function.denominator().to_dense().numerators;
    let simple = squarefree_factors(context, &denominator)?
        .into_iter()
        .find(|part| part.1 == 1)
        .map_or(vec![1.into()], |part| part.0);
    let multiple = integral::divide(context, &denominator, &simple)?.ok_or_else(Error::unlucky)?;
    let [simple, multiple] = [simple, multiple].map(|numerators| Fractions { numerators, denominator: 1.into() });
    let job = Split { numerator: function.numerator().to_dense(), simple, multiple };
    let mut parts = lift(context, &job)?.blocks.into_iter().map(Polynomial::from_dense);
    let denominators = [Polynomial::one(1), Polynomial::from_dense(job.simple), Polynomial::from_dense(job.multiple)];
    Ok(denominators
        .map(|denominator| Fraction::coprime(parts.next().unwrap_or_else(|| Polynomial::one(1)), denominator)))
}
