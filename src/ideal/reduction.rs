//! Gröbner bases and normal forms as users ask for them.
//!
//! Beyond Q the basis can be far larger than a normal form. So it is computed at each sample, and never lifted.

use super::System;
use crate::control::Result;
use crate::groebner::{Basis, Space, Trace};
use crate::ground::{Ground, Holds, Poly, Resample, Sampled, Values};
use crate::number::Field;
use crate::polynomial::{Order, Sparse};

pub struct Reducing<'a> {
    pub system: &'a System,
    pub order: Order,
    /// Without it, the basis is wanted.
    pub element: Option<&'a Poly>,
}

impl Sampled for Reducing<'_> {
    type Shape = ();
    type Plan<'a>
        = Trace
    where
        Self: 'a;
    const STAGE: &'static str = "computing a Gröbner basis";

    fn plan<K: Field>(&self, field: &K, _: &Resample) -> Result<Trace> {
        Ok(Trace::recorded(field, self.system.variables, self.order, &Poly::images(field, &self.system.generators)?)?.0)
    }

    fn sample<K: Field>(&self, trace: &Trace, field: &K) -> Result<Values<(), K::Element>> {
        let (rules, tails) = (trace.rules(), trace.tails_for(field, &Poly::images(field, &self.system.generators)?)?);
        let element = |(rule, leading): (usize, &Vec<u32>)| {
            let tail = rules.tail(rule).zip(tails[rules.places(rule)].iter().map(|value| field.neg(value)));
            Sparse::from_terms(self.system.variables, [(&leading[..], field.one())].into_iter().chain(tail))
        };
        let basis: Vec<_> = rules.leading().iter().enumerate().map(element).collect();
        let Some(given) = self.element else { return Ok(((), basis)) };
        Ok((
            (),
            Basis::known(field, Space::commutative(self.system.variables, self.order), &basis)?
                .reduce(&[given.image(field)?])?,
        ))
    }
}

impl System {
    /// The reduced basis: monic, by ascending leading monomials.
    pub fn reduced_basis(&self, ground: &Ground, order: Order) -> Result<Vec<Poly>> {
        if ground.is_rational() {
            return Ok(self.basis(ground, order)?.elements.clone());
        }
        Ok(ground.generic(&Reducing { system: self, order, element: None }, Holds::OffAllPivots)?.1)
    }

    pub fn normal_form(&self, ground: &Ground, order: Order, poly: &Poly) -> Result<Poly> {
        if ground.is_rational() {
            return self.basis(ground, order)?.normal_form(ground, poly);
        }
        Ok(ground.generic(&Reducing { system: self, order, element: Some(poly) }, Holds::OffAllPivots)?.1.remove(0))
    }
}
