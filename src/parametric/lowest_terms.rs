//! Quotients in lowest terms over a number field. They are read with the constants as variables, which misses a common
//! factor such as z - I of z^2 + 1.

use super::Coefficients;
use super::sampling::{Sampled, Values};
use crate::control::{Context, Error, Result};
use crate::dmodule::embedded;
use crate::groebner::{Map, Space};
use crate::number::Field;
use crate::polynomial::{Fraction, Polynomial, Sparse};
use crate::weyl::Algebra;

/// The one syzygy (q, p) of a numerator and minus its denominator.
struct Cancelling<'a>(usize, &'a Fraction);

impl Sampled for Cancelling<'_> {
    type Shape = ();
    type Plan<'a>
        = ()
    where
        Self: 'a;
    const STAGE: &'static str = "cancelling common factors";

    fn plan<K: Field>(&self, _: &K, _: &dyn Fn()) -> Result<()> {
        Ok(())
    }

    fn sample<K: Field>(&self, _: &(), field: &K) -> Result<Values<(), K::Element>> {
        let Self(n, function) = *self;
        let space = Space::standard(Algebra::commutative(n));
        let [top, bottom] =
            [function.numerator(), &function.denominator().negated()].map(|part| embedded(field, part, space.width()));
        let kernel = Map { target: &space, rank: 1, images: &[top?, bottom?], relations: &[] }.kernel(field)?;
        let [syzygy] = <[Sparse<K::Element>; 1]>::try_from(kernel).map_err(|_| Error::unlucky())?;
        let entry = |position| syzygy.rewritten(n, |term| (term[n] == position).then(|| term[..n].to_vec()));
        Ok(((), vec![entry(1), entry(0)]))
    }
}

impl Coefficients {
    pub fn lowest_terms(&self, context: &Context, function: &Fraction) -> Result<Fraction> {
        let parts = [function.numerator(), function.denominator()];
        if self.constants.is_none() || !parts.iter().all(|part| part.involves(self.variables)) {
            return Ok(function.clone());
        }
        let found = self.solve(context, &Cancelling(self.variables, function))?.numerators;
        let degree = |f: &Polynomial| f.numerator().degrees()[..self.variables].to_vec();
        if degree(&found[1]) == degree(function.denominator()) {
            return Ok(function.clone());
        }
        Fraction::from(found[1].clone()).reciprocal()?.times(context, &found[0].clone().into())
    }
}
