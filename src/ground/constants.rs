//! The number field that some algebraic constants generate.

use crate::control::{Error, Result};
use crate::linear::Echelon;
use crate::number::{Field, Fractions, Modular, Number, Pair, PrimeField, Slow};
use crate::polynomial::dense;
use crate::polynomial::{Extension, Point, Polynomial, Sparse, roots_modulo};

pub struct Constants {
    /// Their minimal polynomials, in the constants alone.
    pub equations: Vec<Polynomial>,
    /// That of a primitive element t, and each constant as a numerator over its derivative.
    pub minpoly: Fractions,
    pub numerators: Vec<Fractions>,
    /// A basis of the field.
    pub monomials: Vec<Vec<u32>>,
}

/// The number field in one image.
pub(super) struct Embedding<'f> {
    pub field: Slow,
    pub values: Vec<Number>,
    ring: Extension<'f, Modular<Pair>>,
    monomials: Echelon<'f, Modular<Pair>>,
}

impl Constants {
    /// Their values in a prime field, if it holds them.
    pub(super) fn values(&self, field: &PrimeField) -> Result<Option<Vec<u32>>> {
        let minpoly = self.minpoly.image(field)?;
        let Some(root) = roots_modulo(field, &dense::monic(field, &minpoly)?)?.pop() else { return Ok(None) };
        let scale = field.inverse(&dense::evaluate(field, &dense::derivative(field, &minpoly), &root))?;
        let value = |top: &Fractions| Ok(field.mul(&dense::evaluate(field, &top.image(field)?, &root), &scale));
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
        let numbers = |polynomial: &[Pair]| polynomial.iter().copied().map(Number::from).collect::<Vec<_>>();
        let field = Slow::modulo(base).extended(&numbers(ring.modulus()))?;
        let values = values.iter().map(|value| Number::polynomial(numbers(value))).collect();
        Ok(Embedding { field, values, ring, monomials })
    }
}

fn residues(element: &Number) -> Vec<Pair> {
    element.coefficients().iter().map(Number::to_residues).collect()
}

impl Embedding<'_> {
    /// The coefficients of an element on the basis.
    pub fn coordinates(&self, element: &Number) -> Result<Vec<Pair>> {
        let vector = dense::padded(self.ring.field, residues(element), self.ring.degree());
        self.monomials.express(vector)?.ok_or_else(Error::unlucky)
    }

    pub fn norm(&self, element: &Number) -> Result<Pair> {
        dense::norm(self.ring.field, &residues(element), self.ring.modulus())
    }
}
