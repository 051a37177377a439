//! Radicals, primes and primary components as Gröbner bases. Each is the annihilator of one vector.

use super::fglm::{self, Outline};
use super::{Component, Parametrisation, Products, Quotient, System};
use crate::control::{Context, Error, Result};
use crate::lift::{Image, Job, lift};
use crate::linear::Operator;
use crate::number::{Field, Fractions};
use crate::polynomial::{Order, Polynomial, dense, integral};

/// The ideal of some points, and perhaps a last block: a function on them, on the standard monomials.
struct Vanishing<'a> {
    points: &'a Parametrisation,
    order: Order,
    function: Option<&'a Fractions>,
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
        let fglm::Relations { basis: mut image, span } =
            fglm::relations(field, variables, self.order, field.unit_vector(ring.degree(), 0), act)?;
        for function in functions.drain(variables..) {
            image.blocks.push(span.express(dense::padded(field, function, ring.degree()))?.ok_or_else(Error::unlucky)?);
        }
        Ok(image)
    }
}

impl Parametrisation {
    /// The reduced basis of the polynomials that vanish at the points.
    pub fn ideal(&self, context: &Context, order: Order) -> Result<Vec<Polynomial>> {
        if self.points() == 0 {
            return Ok(vec![Polynomial::one(self.form.len())]);
        }
        Ok(fglm::polynomials(self.form.len(), lift(context, &Vanishing { points: self, order, function: None })?))
    }

    /// That basis, and a function on the points as a polynomial in the coordinates, reduced modulo it.
    pub fn interpolate(
        &self,
        context: &Context,
        order: Order,
        function: &Fractions,
    ) -> Result<(Vec<Polynomial>, Polynomial)> {
        let mut lifted = lift(context, &Vanishing { points: self, order, function: Some(function) })?;
        let polynomial = lifted.shape.polynomial(self.form.len(), lifted.blocks.remove(lifted.shape.leading.len()));
        Ok((fglm::polynomials(self.form.len(), lifted), polynomial))
    }
}

/// The annihilator of an element that is a unit on one component and zero on the others.
struct Primary<'a> {
    quotient: &'a Quotient,
    products: &'a Products,
    components: &'a [Component],
    chosen: usize,
    order: Order,
}

impl Job for Primary<'_> {
    type Shape = Outline;
    const STAGE: &'static str = "computing a primary component";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Outline, F::Element>> {
        let operators = self.products.operators(field, &self.quotient.trace.tails(field)?)?;
        let form = Operator::combination(field, &self.components[0].location.form, &operators)?;
        let mut element = field.unit_vector(self.quotient.dimension(), 0);
        for (_, other) in self.components.iter().enumerate().filter(|&(index, _)| index != self.chosen) {
            let killer = dense::power(field, &integral::image(field, &other.location.minpoly)?, other.multiplicity)?;
            element = killer.iter().rev().try_fold(field.zeros(element.len()), |sum, coefficient| {
                let mut sum = form.apply(field, &sum)?;
                field.add_multiple(&mut sum, coefficient, &element);
                Ok(sum)
            })?;
        }
        Ok(fglm::relations(field, operators.len(), self.order, element, |variable, vector| {
            operators[variable].apply(field, vector)
        })?
        .basis)
    }
}

impl System {
    /// For each of [`Self::components`], the reduced bases of its prime and of its primary ideal.
    pub fn primary_decomposition(&self, context: &Context, order: Order) -> Result<Vec<[Vec<Polynomial>; 2]>> {
        let components = self.components(context)?;
        let bases = |(chosen, component): (usize, &Component)| {
            let prime = component.location.ideal(context, order)?;
            if component.multiplicity == 1 {
                return Ok([prime.clone(), prime]);
            }
            let (quotient, products) = (self.quotient(context)?, self.products(context, 0)?);
            let job = Primary { quotient: &quotient, products: &products, components: &components, chosen, order };
            Ok([prime, fglm::polynomials(self.variables, lift(context, &job)?)])
        };
        components.iter().enumerate().map(bases).collect()
    }
}
