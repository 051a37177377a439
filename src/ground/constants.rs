//! The field that some algebraic constants generate. On a variety of parameters, those that depend on the others are
//! such constants, and their equation moves with the sample.

use super::Scalars;
use crate::control::{Error, Result};
use crate::linear::Echelon;
use crate::number::{Field, Modular, Number, Pair, PrimeField};
use crate::polynomial::dense;
use crate::polynomial::{Extension, Point, Polynomial, Sparse, roots_modulo};

pub struct Constants {
    /// Their minimal polynomials, in the constants alone. On a variety there are none, so arithmetic with a
    /// [`Poly`](super::Poly) reduces nothing there, and only jobs may compute.
    pub equations: Vec<Polynomial>,
    /// That of a primitive element t, and each constant as a numerator over its derivative.
    pub minpoly: Scalars,
    pub numerators: Vec<Scalars>,
    /// A basis of the field.
    pub monomials: Vec<Vec<u32>>,
}

/// The field in one image, at one sample.
pub(super) struct Embedding<'f> {
    pub values: Vec<Number>,
    ring: Extension<'f, Modular<Pair>>,
    monomials: Echelon<'f, Modular<Pair>>,
}

/// These take a field whose sample holds the parameters alone.
impl Constants {
    /// Whether they are rational functions of the parameters.
    pub(super) fn are_rational(&self) -> bool {
        self.minpoly.len() == 2
    }

    pub(super) fn depend_on_parameters(&self) -> bool {
        self.numerators.iter().chain([&self.minpoly]).any(|scalars| scalars.rational().is_none())
    }

    /// Their values if they are rational.
    pub(super) fn rational_values<F: Field>(&self, field: &F) -> Result<Vec<F::Element>> {
        let scale = field.inverse(&self.minpoly.image(field)?[1])?;
        self.numerators.iter().map(|top| Ok(field.mul(&top.image(field)?[0], &scale))).collect()
    }

    /// Their values in a prime field, if it holds them.
    pub(super) fn values(&self, field: &PrimeField) -> Result<Option<Vec<u32>>> {
        let minpoly = self.minpoly.image(field)?;
        let Some(root) = roots_modulo(field, &dense::monic(field, &minpoly)?)?.pop() else { return Ok(None) };
        let scale = field.inverse(&dense::evaluate(field, &dense::derivative(field, &minpoly), &root))?;
        let value = |top: &Scalars| Ok(field.mul(&dense::evaluate(field, &top.image(field)?, &root), &scale));
        self.numerators.iter().map(value).collect::<Result<_>>().map(Some)
    }

    pub(super) fn embedding<'f>(&self, base: &'f Modular<Pair>) -> Result<Embedding<'f>> {
        let ring = Extension::new(base, &self.minpoly.image(base)?)?;
        let inverse = ring.inverse_slope()?;
        let values =
            self.numerators.iter().map(|top| ring.multiply(&top.image(base)?, &inverse)).collect::<Result<Vec<_>>>()?;
        let (mut point, mut monomials) = (Point::new(&ring, values.clone()), Echelon::new(base, ring.degree()));
        for monomial in &self.monomials {
            let value = point.evaluate(&Sparse::term(monomial, base.one()))?;
            monomials.insert(dense::padded(base, value, ring.degree()))?.map_or(Ok(()), |_| Err(Error::unlucky()))?;
        }
        let values = values.iter().map(|value| Number::polynomial(numbers(value))).collect();
        Ok(Embedding { values, ring, monomials })
    }
}

fn numbers(polynomial: &[Pair]) -> Vec<Number> {
    polynomial.iter().copied().map(Number::from).collect()
}

fn residues(element: &Number) -> Vec<Pair> {
    element.coefficients().iter().map(Number::to_residues).collect()
}

impl Embedding<'_> {
    pub fn modulus(&self) -> Vec<Number> {
        numbers(self.ring.modulus())
    }

    /// The coefficients of an element on the basis.
    pub fn coordinates(&self, element: &Number) -> Result<Vec<Pair>> {
        let vector = dense::padded(self.ring.field, residues(element), self.ring.degree());
        self.monomials.express(vector)?.ok_or_else(Error::unlucky)
    }

    pub fn norm(&self, element: &Number) -> Result<Pair> {
        dense::norm(self.ring.field, &residues(element), self.ring.modulus())
    }
}
