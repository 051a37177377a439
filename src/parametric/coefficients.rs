//! The field of coefficients: rational functions of some parameters, over a number field.

use num_bigint::BigInt;

use crate::control::{Context, Error, Result};
use crate::ideal::{Parametrisation, System};
use crate::linear::Echelon;
use crate::number::{Field, Fractions, Modular, Number, Pair, Slow};
use crate::polynomial::dense;
use crate::polynomial::monomial::power;
use crate::polynomial::{Extension, Order, Point, Polynomial, Sparse};

/// The number field that some constants generate.
pub(super) struct Constants {
    equations: Vec<Polynomial>,
    /// Their values in terms of a primitive element.
    points: Parametrisation,
    /// A basis of the field.
    pub monomials: Vec<Vec<u32>>,
}

pub struct Coefficients {
    pub variables: usize,
    pub parameters: usize,
    pub(super) constants: Option<Constants>,
}

/// The number field in one image.
pub(super) struct Embedding<'f> {
    pub field: Slow,
    pub values: Vec<Number>,
    ring: Extension<'f, Modular<Pair>>,
    monomials: Echelon<'f, Modular<Pair>>,
}

impl Coefficients {
    /// Each constant is given by its minimal polynomial, which must stay irreducible over the other constants.
    pub fn new(context: &Context, variables: usize, parameters: usize, minpolys: &[Vec<BigInt>]) -> Result<Self> {
        let count = minpolys.len();
        let equation = |(k, minpoly): (usize, &Vec<BigInt>)| {
            let polynomial = Polynomial::from_dense(Fractions::new(minpoly.clone(), 1.into()));
            polynomial.map_monomials(count, |monomial| power(count, k, monomial[0]))
        };
        if count == 0 {
            return Ok(Self { variables, parameters, constants: None });
        }
        let system = System::new(count, minpolys.iter().enumerate().map(equation).collect());
        let points = match &system.components(context)?[..] {
            [only] if only.multiplicity == 1 => only.location.clone(),
            _ => {
                return Err(Error::invalid(
                    "the algebraic constants are not independent: write each, such as Sqrt[8], in terms of the others",
                ));
            }
        };
        let monomials = system.basis(context, Order::GrevLex)?.standard_monomials(context)?;
        Ok(Self {
            variables,
            parameters,
            constants: Some(Constants { equations: system.generators, points, monomials }),
        })
    }

    /// The minimal polynomials of the constants, in the constants alone.
    pub(super) fn equations(&self) -> &[Polynomial] {
        self.constants.as_ref().map_or(&[][..], |constants| &constants.equations)
    }

    /// The number of variables of the input.
    pub fn width(&self) -> usize {
        self.variables + self.parameters + self.equations().len()
    }
}

impl Constants {
    pub fn embedding<'f>(&self, base: &'f Modular<Pair>) -> Result<Embedding<'f>> {
        let ring = self.points.ring(base)?;
        let values = Parametrisation::functions(&ring, &self.points.numerators)?;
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
