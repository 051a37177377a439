//! A rational function of one variable as a polynomial, a part with simple poles, and a part with multiple ones.

use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly, Ratio, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::{Extension, dense, integral, squarefree_factors};

/// numerator / (simple * multiple), with coprime factors.
struct Split {
    numerator: Scalars,
    simple: Scalars,
    multiple: Scalars,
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

/// A polynomial as the monic product of its simple factors, and the rest.
struct Simple<'a>(&'a Poly);

impl Job for Simple<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding multiplicities";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let whole = self.0.image(field)?.to_dense(field);
        let repeated = dense::gcd(field, &whole, &dense::derivative(field, &whole))?;
        let radical = dense::divide(field, &dense::monic(field, &whole)?, &repeated)?.0;
        let simple = dense::divide(field, &radical, &dense::gcd(field, &radical, &repeated)?)?.0;
        let multiple = dense::divide(field, &whole, &simple)?.0;
        Ok(Image::of(vec![simple, multiple]))
    }
}

/// Over Q, only the distinct factors are lifted, whose numbers are shorter.
fn simple_and_multiple(ground: &Ground, denominator: &Poly) -> Result<Vec<Scalars>> {
    if !ground.is_rational() {
        return Ok(ground.lift(&Simple(denominator), Holds::OffPivots)?.blocks);
    }
    let whole = denominator.expect_rational()?.to_dense().numerators;
    let simple =
        squarefree_factors(ground, &whole)?.into_iter().find(|part| part.1 == 1).map_or(vec![1.into()], |part| part.0);
    let multiple = integral::divide(ground, &whole, &simple)?.ok_or_else(Error::unlucky)?;
    Ok(vec![simple.into(), multiple.into()])
}

/// The three parts, which add up to the function.
pub fn split_poles(ground: &Ground, function: &Ratio) -> Result<[Ratio; 3]> {
    if function.numerator().variables() != 1 {
        return Err(Error::invalid(
            "splitting the poles needs one variable; declare the other names as parameters (--params)",
        ));
    }
    let factors = simple_and_multiple(ground, function.denominator())?;
    let job =
        Split { numerator: function.numerator().to_dense(), simple: factors[0].clone(), multiple: factors[1].clone() };
    let tops = ground.lift(&job, Holds::OffPivots)?.blocks;
    let over = |k: usize| {
        Ratio::coprime(ground, &Poly::from_dense(tops[k + 1].clone()), &Poly::from_dense(factors[k].clone()))
    };
    Ok([Poly::from_dense(tops[0].clone()).into(), over(0)?, over(1)?])
}
