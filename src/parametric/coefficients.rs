//! The field of coefficients: rational functions of some parameters, over a number field.

use num_bigint::BigInt;

use crate::control::{Context, Error, Result};
use crate::ideal::{Parametrisation, System};
use crate::linear::Echelon;
use crate::number::{Field, Fractions};
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::power;
use crate::polynomial::{NumberField, Order, Point, Polynomial, Sparse, integral};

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
pub(super) struct Embedding<'f, F: Field> {
    pub field: NumberField<'f, F>,
    pub values: Vec<Dense<F>>,
    monomials: Echelon<'f, F>,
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
    pub fn embedding<'f, F: Field>(&self, base: &'f F) -> Result<Embedding<'f, F>> {
        let ring = self.points.ring(base)?;
        let values = Parametrisation::functions(&ring, &self.points.numerators)?;
        let (mut point, mut monomials) = (Point::new(&ring, values.clone()), Echelon::new(base, ring.degree()));
        for monomial in &self.monomials {
            let value = point.evaluate(&Sparse::term(monomial, base.one()))?;
            monomials.insert(dense::padded(base, value, ring.degree()))?.map_or(Ok(()), |_| Err(Error::unlucky()))?;
        }
        Ok(Embedding {
            field: NumberField::new(base, &integral::image(base, &self.points.minpoly)?)?,
            values,
            monomials,
        })
    }
}

impl<F: Field> Embedding<'_, F> {
    /// The coefficients of an element on the basis.
    pub fn coordinates(&self, base: &F, element: Dense<F>) -> Result<Vec<F::Element>> {
        self.monomials.express(dense::padded(base, element, self.monomials.rank()))?.ok_or_else(Error::unlucky)
    }
}
