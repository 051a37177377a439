//! The annihilators of a class, order by order (Tajima and Nakamura).
//!
//! Coefficients only matter modulo the ideal I of the class, so they are combinations of its standard monomials. By the
//! commutator criterion, terms of positive order can be completed to an annihilator exactly when their commutators with
//! I kill the class, that is, when they take the class to one that I kills: a polynomial multiple of it. So those
//! multiples are spanned first, and each term x^a d^c is then reduced modulo them and the smaller terms. A dependency
//! is an annihilator with that head, and the multiple that is left over is its term of order 0.

use crate::control::{Lease, Result};
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::Staircase;
use crate::ideal::fglm::{self, Outline};
use crate::lift::Image;
use crate::linear::{Echelon, Matrix, combination};
use crate::number::Field;
use crate::polynomial::dense::padded;
use crate::polynomial::monomial::Divisors;
use crate::polynomial::{Monomials, Order};

/// A class and the classes that operators make of it, as vectors. A shorter vector is padded with zeros.
pub trait Module<F: Field> {
    /// Makes room for derivatives up to this order, and returns the length of vectors.
    fn widen(&mut self, order: u32) -> Result<usize>;
    fn class(&self) -> Vec<F::Element>;
    /// The result is as long as the vector.
    fn multiply(&self, variable: usize, vector: &[F::Element]) -> Result<Vec<F::Element>>;
    /// The result has the full length.
    fn differentiate(&self, variable: usize, vector: &[F::Element]) -> Result<Vec<F::Element>>;
}

/// Where the reduced coefficients of an operator stand.
#[derive(Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Placement {
    /// To the left of the derivatives, as in the L-algorithm. This suits order 1 only.
    Left,
    /// To their right, as in the R-algorithm. The adjoint then takes 1 to the term of order 0.
    Right,
}

/// What the coefficients of operators belong to: for each product of derivatives in turn, each standard monomial.
#[derive(Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Layout {
    pub monomials: Vec<Vec<u32>>,
    derivatives: Vec<Vec<u32>>,
    placement: Placement,
}

impl Layout {
    pub fn polynomial(&self, coefficients: Scalars) -> Poly {
        Poly::on(self.monomials[0].len(), &self.monomials, coefficients)
    }

    pub fn terms(&self) -> impl Iterator<Item = Vec<u32>> {
        self.derivatives.iter().flat_map(|d| self.monomials.iter().map(move |x| [&x[..], d].concat()))
    }

    pub fn operator(&self, ground: &Ground, coefficients: Scalars) -> Result<Poly> {
        let terms = Poly::on(2 * self.monomials[0].len(), self.terms(), coefficients);
        if self.placement == Placement::Left { Ok(terms) } else { terms.normal_ordered(ground) }
    }
}

/// An annihilator of positive order. Its last coefficient, that of its head, is 1.
pub struct Found<E> {
    pub coefficients: Vec<E>,
    /// Whether its head is no multiple of an earlier one.
    pub generates: bool,
}

pub struct Search<'f, F: Field, M> {
    field: &'f F,
    module: M,
    placement: Placement,
    /// Whether to find a basis of all annihilators, and not only generators.
    exhaustive: bool,
    /// The annihilators of order 0.
    pub ideal: Image<Outline, F::Element>,
    staircase: Staircase,
    pub order: u32,
    width: usize,
    derivatives: Monomials,
    /// The class under each term, in the order of the layout. Terms that were skipped have an empty vector.
    vectors: Vec<Vec<F::Element>>,
    /// The terms whose vectors are independent, and their span.
    independent: Vec<usize>,
    span: Echelon<'f, F>,
    heads: Divisors,
    pub found: Vec<Found<F::Element>>,
    lease: Lease,
}

impl<'f, F: Field, M: Module<F>> Search<'f, F, M> {
    /// Finds the annihilators of order 0 of a class that is not zero.
    pub fn new(
        field: &'f F,
        mut module: M,
        variables: usize,
        order: Order,
        placement: Placement,
        exhaustive: bool,
    ) -> Result<Self> {
        let (context, width) = (field.context(), module.widen(0)?);
        let relations = fglm::relations(field, variables, order, module.class(), |variable, vector| {
            module.multiply(variable, vector)
        })?;
        let fglm::Relations { basis: ideal, vectors, span } = relations;
        let (staircase, mut derivatives) =
            (Staircase::of(context, &ideal.shape.standard)?, Monomials::new(context, variables));
        derivatives.insert_up_to(context, 0)?;
        let (independent, heads, lease) = ((0..vectors.len()).collect(), Divisors::default(), context.lease());
        let found = Vec::new();
        Ok(Self {
            field,
            module,
            placement,
            exhaustive,
            ideal,
            staircase,
            order: 0,
            width,
            derivatives,
            vectors,
            independent,
            span,
            heads,
            found,
            lease,
        })
    }

    /// The number of standard monomials.
    pub fn multiplicity(&self) -> usize {
        self.staircase.dimension()
    }

    pub fn layout(&self) -> Layout {
        let derivatives = self.derivatives.iter().map(<[u32]>::to_vec).collect();
        Layout { monomials: self.ideal.shape.standard.clone(), derivatives, placement: self.placement }
    }

    /// Finds the annihilators of the next order.
    pub fn raise(&mut self) -> Result<()> {
        let (field, size, first) = (self.field, self.multiplicity(), self.derivatives.len());
        self.order += 1;
        self.width = self.module.widen(self.order)?;
        self.span.widen(self.width)?;
        self.derivatives.insert_up_to(field.context(), self.order)?;
        for (derivative, place) in
            (first..self.derivatives.len()).flat_map(|derivative| (0..size).map(move |place| (derivative, place)))
        {
            let head = [&self.derivatives[derivative as u32], &self.staircase.monomials[place as u32]].concat();
            let generates = self.heads.dividing(&head).next().is_none();
            if !generates && !self.exhaustive {
                self.lease.push(&mut self.vectors, Vec::new())?;
                continue;
            }
            let vector = if self.placement == Placement::Left && place > 0 {
                let (variable, parent) = self.staircase.monomials.parent(place)?;
                self.module.multiply(variable, &self.vectors[derivative * size + parent])?
            } else {
                let (variable, parent) = self.derivatives.parent(derivative)?;
                self.module.differentiate(variable, &self.vectors[parent * size + place])?
            };
            self.lease.grow::<F::Element>(self.width + self.vectors.len())?;
            if let Some(coefficients) = self.span.relate(vector.clone(), self.vectors.len(), &mut self.independent)? {
                self.found.push(Found { coefficients, generates });
                if generates {
                    self.heads.push(&head);
                }
            }
            self.vectors.push(vector);
        }
        Ok(())
    }

    fn multiples(&self, vector: &[F::Element]) -> Result<Matrix<F::Element>> {
        self.staircase.orbit(self.field, vector, |variable, vector| self.module.multiply(variable, vector))
    }

    /// The values of some operators on a multiple of the class, one after the other.
    fn apply(&self, operators: &[&Found<F::Element>], multiplier: &[F::Element]) -> Result<Vec<F::Element>> {
        let (field, size) = (self.field, self.multiplicity());
        let vector = combination(field, self.vectors[0].len(), multiplier, self.vectors.iter().map(Vec::as_slice));
        let mut sources = vec![self.multiples(&vector)?];
        for derivative in (1..self.derivatives.len()).filter(|_| self.placement == Placement::Left) {
            let (variable, parent) = self.derivatives.parent(derivative)?;
            sources.push(self.multiples(&self.module.differentiate(variable, &sources[parent][0])?)?);
        }
        let mut values = Vec::new();
        for operator in operators {
            let term = |(derivative, coefficient): (usize, &[F::Element])| {
                let source = &sources[derivative.min(sources.len() - 1)];
                padded(field, combination(field, source.width(), coefficient, source.rows()), self.width)
            };
            // Horner's rule in the derivatives, if they are still to be applied.
            let mut terms: Vec<_> = operator.coefficients.chunks(size).enumerate().map(term).collect();
            while let Some(last) = terms.pop() {
                if terms.is_empty() {
                    values.extend(last);
                } else if self.placement == Placement::Left {
                    field.add_multiple(&mut terms[0], &field.one(), &last);
                } else if !field.all_zero(&last) {
                    let (variable, parent) = self.derivatives.parent(terms.len())?;
                    field.add_multiple(&mut terms[parent], &field.one(), &self.module.differentiate(variable, &last)?);
                }
            }
        }
        Ok(values)
    }

    /// All polynomials, as a start for [`Self::narrow`].
    pub fn all_multipliers(&self) -> Result<Vec<Vec<F::Element>>> {
        let _lease = self.field.context().lease_for::<F::Element>(self.multiplicity().pow(2))?;
        Ok((0..self.multiplicity()).map(|place| self.field.unit_vector(self.multiplicity(), place)).collect())
    }

    /// Within the span of some polynomials h, those for which the generators from number `first` on kill h times the
    /// class.
    pub fn narrow(&self, mut multipliers: Vec<Vec<F::Element>>, first: usize) -> Result<Vec<Vec<F::Element>>> {
        let field = self.field;
        let generators: Vec<_> = self.found[first..].iter().filter(|found| found.generates).collect();
        // A few operators leave few solutions, on which the others are cheap. The class itself always stays.
        for operators in generators.chunks(2 * self.derivatives.variables()) {
            if multipliers.len() == 1 {
                break;
            }
            let (mut span, mut independent, mut kept) =
                (Echelon::new(field, operators.len() * self.width), Vec::new(), Vec::new());
            for (index, multiplier) in multipliers.iter().enumerate() {
                let relation = span.relate(self.apply(operators, multiplier)?, index, &mut independent)?;
                kept.extend(relation.map(|weights| {
                    combination(field, multiplier.len(), &weights, multipliers.iter().map(Vec::as_slice))
                }));
            }
            multipliers = kept;
        }
        Ok(multipliers)
    }
}
