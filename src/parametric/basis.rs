//! Gröbner bases and normal forms over the field of coefficients.

use super::sampling::{Sampled, Values, polynomial};
use super::{Coefficients, Generic};
use crate::control::{Context, Result};
use crate::groebner::{Basis, Space, Trace};
use crate::number::Field;
use crate::polynomial::{Fraction, Order, Sparse};

pub(super) struct Reducing<'a> {
    pub variables: usize,
    pub generators: &'a [Fraction],
    pub order: Order,
    /// Without it, the basis is wanted.
    pub element: Option<&'a Fraction>,
}

impl Reducing<'_> {
    fn inputs<K: Field>(&self, field: &K) -> Result<Vec<Sparse<K::Element>>> {
        self.generators.iter().map(|generator| polynomial(field, generator)).collect()
    }
}

impl Sampled for Reducing<'_> {
    type Shape = ();
    type Plan<'a>
        = Trace
    where
        Self: 'a;
    const STAGE: &'static str = "computing a Gröbner basis";

    fn plan<K: Field>(&self, field: &K, _: &dyn Fn()) -> Result<Trace> {
        Ok(Trace::recorded(field, self.variables, self.order, &self.inputs(field)?)?.0)
    }

    fn sample<K: Field>(&self, trace: &Trace, field: &K) -> Result<Values<(), K::Element>> {
        let (rules, tails) = (trace.rules(), trace.tails_for(field, &self.inputs(field)?)?);
        let element = |(rule, leading): (usize, &Vec<u32>)| {
            let tail = rules.tail(rule).zip(tails[rules.places(rule)].iter().map(|value| field.neg(value)));
            Sparse::from_terms(self.variables, [(&leading[..], field.one())].into_iter().chain(tail))
        };
        let basis: Vec<_> = rules.leading().iter().enumerate().map(element).collect();
        let Some(given) = self.element else { return Ok(((), basis)) };
        Ok((
            (),
            Basis::known(field, Space::commutative(self.variables, self.order), &basis)?
                .reduce(&[polynomial(field, given)?])?,
        ))
    }
}

impl Coefficients {
    /// The reduced basis, or the normal form of an element. No denominator holds a variable.
    pub fn reduce(
        &self,
        context: &Context,
        generators: &[Fraction],
        order: Order,
        element: Option<&Fraction>,
    ) -> Result<Generic<Vec<Fraction>>> {
        self.generic(context, &Reducing { variables: self.variables, generators, order, element }, |found| {
            found.fractions(context)
        })
    }
}
