//! The ideals of sets of points, and the idempotents of components.

use super::fglm::{self, Outline};
use super::{Component, Parametrisation};
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::linear::LinearMap;
use crate::number::Field;
use crate::polynomial::{Extension, Order, dense};

/// The ideal of some points, and perhaps a last block: a function on them, on the standard monomials.
struct Vanishing<'a> {
    points: &'a Parametrisation,
    order: Order,
    function: Option<&'a Scalars>,
}

impl Job for Vanishing<'_> {
    type Shape = Outline;
    const STAGE: &'static str = "computing the ideal of the points";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Outline, F::Element>> {
        let (ring, variables) = (self.points.ring(field)?, self.points.form.len());
        let mut functions = Parametrisation::functions(&ring, self.points.numerators.iter().chain(self.function))?;
        let act = |variable: usize, vector: &[F::Element]| {
            Ok(dense::padded(field, ring.multiply(&functions[variable], vector)?, ring.degree()))
        };
        let fglm::Relations { basis: mut image, span, .. } =
            fglm::relations(field, variables, self.order, field.unit_vector(ring.degree(), 0), act)?;
        for function in functions.drain(variables..) {
            image.blocks.push(span.express(dense::padded(field, function, ring.degree()))?.ok_or_else(Error::unlucky)?);
        }
        Ok(image)
    }
}

impl Parametrisation {
    /// The reduced basis of the polynomials that vanish at the points.
    pub fn ideal(&self, ground: &Ground, order: Order) -> Result<Vec<Poly>> {
        if self.points() == 0 {
            return Ok(vec![Poly::one(self.form.len())]);
        }
        let lifted = ground.lift(&Vanishing { points: self, order, function: None }, Holds::OffPivots)?;
        fglm::polynomials(ground, self.form.len(), lifted)
    }

    /// That basis, and a function on the points as a polynomial in the coordinates, reduced modulo it.
    pub fn interpolate(&self, ground: &Ground, order: Order, function: &Scalars) -> Result<(Vec<Poly>, Poly)> {
        let mut lifted = ground.lift(&Vanishing { points: self, order, function: Some(function) }, Holds::OffPivots)?;
        let polynomial = lifted.shape.polynomial(self.form.len(), lifted.blocks.remove(lifted.shape.leading.len()));
        Ok((fglm::polynomials(ground, self.form.len(), lifted)?, polynomial))
    }
}

/// The element of the quotient that is 1 on one component and 0 on the others. With a `thickness` above 1, it is that
/// for any ideal with the same points that contains this power of theirs.
pub fn idempotent<F: Field>(
    field: &F,
    maps: &[LinearMap<F::Element>],
    components: &[Component],
    chosen: usize,
    thickness: usize,
) -> Result<Vec<F::Element>> {
    let killer = |component: &Component| {
        dense::power(field, &component.location.minpoly.image(field)?, component.multiplicity * thickness)
    };
    let mut others = components.iter().enumerate().filter(|&(index, _)| index != chosen);
    let cofactor =
        others.try_fold(vec![field.one()], |product, (_, other)| dense::multiply(field, &product, &killer(other)?))?;
    let inverse = Extension::new(field, &killer(&components[chosen])?)?.invert_unit(&cofactor)?;
    let form = LinearMap::combination(field, &components[chosen].location.form, maps)?;
    form.apply_polynomial(field, &dense::multiply(field, &cofactor, &inverse)?, &field.unit_vector(form.size(), 0))
}
