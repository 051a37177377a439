//! The classes that operators make of [1/F], without expanding it.
//!
//! They are sums of classes [b / F^(c+1)], for standard monomials b and multi-indices c. To act on them, a polynomial
//! is written in the basis of the b * F^c, modulo a power of the ideal of F. No residue is involved.

use super::search::{Module, Placement, Search};
use crate::cohomology::{Algebra, Locus, Piece};
use crate::control::{Error, Result};
use crate::ground::{Ground, Poly};
use crate::ideal::System;
use crate::linear::{Echelon, Matrix, combination};
use crate::number::Field;
use crate::polynomial::monomial::{degree, divides, quotient, shifted};
use crate::polynomial::{Monomials, Order};

/// A locus of some denominators, ready for operators up to some order.
pub struct Neighbourhood {
    pub denominators: Vec<Poly>,
    pub order: u32,
    piece: Piece,
    /// The same part of the quotient by the power `order + 1` of the ideal.
    thick: Piece,
}

/// The products of the denominators with these exponents.
fn power_product(ground: &Ground, denominators: &[Poly], exponents: &[u32]) -> Result<Poly> {
    let mut powers = denominators.iter().zip(exponents);
    powers.try_fold(Poly::one(denominators.len()), |product, (f, &exponent)| {
        product.times(ground, &f.power(ground, exponent)?)
    })
}

impl Neighbourhood {
    /// For the generators of a square system, raised to these `powers`, on a locus where they have a zero.
    pub fn new(ground: &Ground, system: &System, locus: &Locus, powers: &[u32], order: u32) -> Result<Self> {
        let raised = system.generators.iter().zip(powers).map(|(f, &power)| f.power(ground, power));
        let (denominators, variables) = (raised.collect::<Result<Vec<_>>>()?, system.variables);
        let piece = |order: u32| {
            // Any product of this many generators lies in the ideal.
            let thickness = (degree(powers) as usize - variables + 1) * (order as usize + 1);
            if thickness == 1 {
                return Piece::new(ground, system, locus, 1)?.ok_or_else(Error::unlucky);
            }
            let thick = system.cached(ground, (powers.to_vec(), order), || {
                let mut indices = Monomials::new(ground, variables);
                indices.insert_up_to(ground, order + 1)?;
                let products = indices
                    .iter()
                    .filter(|index| degree(index) > order)
                    .map(|index| power_product(ground, &denominators, index));
                Ok(System::new(variables, products.collect::<Result<_>>()?))
            })?;
            let piece = Piece::new(ground, &thick, locus, thickness)?.ok_or_else(Error::unlucky)?;
            // Each image looks at the thin piece first, which would fail if the zero were not isolated.
            if let (Piece::Local(germ), 1..) = (&piece, order) {
                germ.assume_isolated();
            }
            Ok(piece)
        };
        Ok(Self { piece: piece(0)?, thick: piece(order)?, denominators, order })
    }
}

/// A neighbourhood, with the form in which operators are wanted there.
pub struct Setting {
    pub neighbourhood: Neighbourhood,
    pub placement: Placement,
    order: Order,
    jacobian: Poly,
}

impl Setting {
    pub fn new(ground: &Ground, neighbourhood: Neighbourhood, order: Order, placement: Placement) -> Result<Self> {
        let gradients: Vec<_> = neighbourhood.denominators.iter().map(Poly::gradient).collect();
        Ok(Self { jacobian: Poly::determinant(ground, &gradients)?, neighbourhood, order, placement })
    }

    pub fn algebra<'f, F: Field>(&self, field: &'f F) -> Result<Algebra<'f, F>> {
        self.neighbourhood.piece.algebra(field, self.order)
    }

    /// The products of the Jacobian and each standard monomial of that algebra.
    pub fn jacobian_multiples<F: Field>(&self, algebra: &Algebra<F>) -> Result<Matrix<F::Element>> {
        algebra.multiples(&algebra.polynomial(&self.jacobian)?)
    }

    /// A basis of the annihilators of [1/F] up to the neighbourhood's order, with coefficients in that algebra.
    pub fn annihilators<'a, F: Field>(&self, algebra: &'a Algebra<F>) -> Result<Search<'a, F, Poles<'a, F>>> {
        let (poles, variables) = (Poles::new(&self.neighbourhood, algebra)?, self.neighbourhood.denominators.len());
        let mut search = Search::new(algebra.field, poles, variables, self.order, self.placement, true)?;
        (0..self.neighbourhood.order).try_for_each(|_| search.raise())?;
        Ok(search)
    }
}

/// A vector has one block of coefficients for each multi-index.
pub struct Poles<'a, F: Field> {
    algebra: &'a Algebra<'a, F>,
    /// By ascending degree.
    indices: Monomials,
    /// The number of them that are in use.
    reached: usize,
    /// For each variable, its products with the standard monomials, in the basis of the b * F^c.
    variables: Vec<Matrix<F::Element>>,
    /// The same for the derivative of each denominator by each variable.
    slopes: Vec<Vec<Matrix<F::Element>>>,
}

impl<'a, F: Field> Poles<'a, F> {
    fn new(neighbourhood: &Neighbourhood, algebra: &'a Algebra<'a, F>) -> Result<Self> {
        let (field, count) = (algebra.field, neighbourhood.denominators.len());
        let mut indices = Monomials::new(field.context(), count);
        indices.insert_up_to(field.context(), neighbourhood.order)?;
        let thick = neighbourhood.thick.cyclic(field)?;
        let multiples = |vector: &[F::Element]| {
            algebra.staircase.orbit(field, vector, |variable, vector| thick.maps[variable].apply(field, vector))
        };
        let (mut span, mut powers) = (Echelon::new(field, thick.unit.len()), vec![thick.unit.clone()]);
        for number in 1..indices.len() {
            let (last, parent) = indices.parent(number)?;
            powers.push(thick.multiply(field, &neighbourhood.denominators[last], &powers[parent])?);
        }
        for power in &powers {
            multiples(power)?
                .rows()
                .try_for_each(|row| span.insert(row.to_vec())?.map_or(Ok(()), |_| Err(Error::unlucky())))?;
        }
        let expansions = |vector: Vec<F::Element>| {
            let mut rows = Matrix::zero(field, algebra.dimension(), span.rank())?;
            for (place, product) in multiples(&vector)?.rows().enumerate() {
                rows[place].clone_from_slice(&span.express(product.to_vec())?.ok_or_else(Error::unlucky)?);
            }
            Ok(rows)
        };
        let variables =
            thick.maps.iter().map(|map| expansions(map.apply(field, &thick.unit)?)).collect::<Result<_>>()?;
        let gradient = |f: &Poly| {
            f.gradient().iter().map(|slope| expansions(thick.multiply(field, slope, &thick.unit)?)).collect()
        };
        let slopes = neighbourhood
            .denominators
            .iter()
            .filter(|_| neighbourhood.order > 0)
            .map(gradient)
            .collect::<Result<_>>()?;
        Ok(Self { algebra, indices, reached: 1, variables, slopes })
    }

    /// Adds the product of a polynomial, given by its expansions, and [block / F^(index+1)].
    fn add_product(
        &self,
        sum: &mut [F::Element],
        expansions: &Matrix<F::Element>,
        block: &[F::Element],
        index: &[u32],
    ) {
        let (field, size) = (self.algebra.field, self.algebra.dimension());
        let useful = self.indices.iter().take_while(|other| degree(other) <= degree(index)).count();
        let product = combination(field, useful * size, block, expansions.rows());
        for (cancelled, part) in self.indices.iter().zip(product.chunks(size)).filter(|pair| divides(pair.0, index)) {
            let target = self.indices.find(&quotient(index, cancelled)).unwrap_or(0) as usize;
            field.add_multiple(&mut sum[target * size..], &field.one(), part);
        }
    }

    fn blocks<'v>(&'v self, vector: &'v [F::Element]) -> impl Iterator<Item = (usize, &'v [u32], &'v [F::Element])> {
        let blocks = self.indices.iter().zip(vector.chunks(self.algebra.dimension())).enumerate();
        blocks
            .map(|(number, (index, block))| (number, index, block))
            .filter(|entry| !self.algebra.field.all_zero(entry.2))
    }
}

impl<F: Field> Module<F> for Poles<'_, F> {
    fn widen(&mut self, order: u32) -> Result<usize> {
        self.reached = self.indices.iter().take_while(|index| degree(index) <= order).count();
        Ok(self.reached * self.algebra.dimension())
    }

    fn class(&self) -> Vec<F::Element> {
        self.algebra.own.unit.clone()
    }

    fn multiply(&self, variable: usize, vector: &[F::Element]) -> Result<Vec<F::Element>> {
        self.algebra.field.poll()?;
        let mut product = self.algebra.field.zeros(vector.len());
        self.blocks(vector)
            .for_each(|(_, index, block)| self.add_product(&mut product, &self.variables[variable], block, index));
        Ok(product)
    }

    /// The quotient rule.
    fn differentiate(&self, variable: usize, vector: &[F::Element]) -> Result<Vec<F::Element>> {
        let (field, size) = (self.algebra.field, self.algebra.dimension());
        let mut derivative = field.zeros(self.reached * size);
        for (number, index, block) in self.blocks(vector) {
            field.poll()?;
            field.add_multiple(
                &mut derivative[number * size..],
                &field.one(),
                &self.algebra.derivative(variable, block),
            );
            for (k, gradient) in self.slopes.iter().enumerate() {
                let scaled = field.scaled(block, &field.small(-i64::from(index[k]) - 1));
                self.add_product(&mut derivative, &gradient[variable], &scaled, &shifted(index, k, 1));
            }
        }
        Ok(derivative)
    }
}
