//! Finite algebras over a field, given by how the variables act.

use hashbrown::HashMap;

use crate::control::{Error, Result};
use crate::ground::{Poly, Ratio};
use crate::ideal::Staircase;
use crate::ideal::fglm;
use crate::linear::{Echelon, LinearMap, Matrix, Target, solve};
use crate::number::Field;
use crate::polynomial::Order;
use crate::polynomial::monomial::{degree, last_variable, prefix, shifted};

/// An algebra as the multiples of a vector, its unit, in a space that may be larger.
pub struct Cyclic<E> {
    pub maps: Vec<LinearMap<E>>,
    pub unit: Vec<E>,
    /// The monomials that are the basis of the space: in `x - point` for a local algebra.
    pub monomials: Vec<Vec<u32>>,
}

impl<E: Clone + 'static> Cyclic<E> {
    /// The product of a polynomial and a vector.
    pub fn multiply<F: Field<Element = E>>(&self, field: &F, polynomial: &Poly, vector: &[E]) -> Result<Vec<E>> {
        let mut known: HashMap<_, _> = HashMap::from([(vec![0; self.maps.len()], vector.to_vec())]);
        let (mut product, mut lease) = (field.zeros(vector.len()), field.context().lease());
        for (monomial, coefficient) in polynomial.image(field)?.terms().rev() {
            let reached = (0..=degree(monomial)).rev().find(|&k| known.contains_key(&prefix(monomial, k))).unwrap_or(0);
            let mut value = known[&prefix(monomial, reached)].clone();
            for k in reached + 1..=degree(monomial) {
                let variable = last_variable(&prefix(monomial, k));
                value = self.maps[variable].apply(field, &value)?;
            }
            field.add_multiple(&mut product, coefficient, &value);
            lease.grow::<E>(value.len())?;
            known.insert(monomial.to_vec(), value);
        }
        Ok(product)
    }
}

/// An algebra in the basis of the standard monomials for a term order.
pub struct Algebra<'f, F: Field> {
    pub field: &'f F,
    pub staircase: Staircase,
    /// The algebra in its own basis.
    pub own: Cyclic<F::Element>,

    /// The standard monomials in the space that it was found in, and their span.
    pub embedding: Vec<Vec<F::Element>>,
    pub span: Echelon<'f, F>,
}

impl<'f, F: Field> Algebra<'f, F> {
    pub fn new(field: &'f F, cyclic: &Cyclic<F::Element>, order: Order) -> Result<Self> {
        let act = |variable: usize, vector: &[F::Element]| cyclic.maps[variable].apply(field, vector);
        let fglm::Relations { basis, span, vectors } =
            fglm::relations(field, cyclic.maps.len(), order, cyclic.unit.clone(), act)?;
        let (monomials, staircase) =
            (basis.shape.standard.clone(), Staircase::of(field.context(), &basis.shape.standard)?);
        let map = |variable: usize| {
            let row = |place: usize| match staircase.monomials.find(&shifted(&monomials[place], variable, 1)) {
                Some(product) => Ok(Target::Unit(product as usize)),
                None => span.express(act(variable, &vectors[place])?)?.map(Target::Vector).ok_or_else(Error::unlucky),
            };
            LinearMap::from_targets(field, (0..monomials.len()).map(row).collect::<Result<_>>()?)
        };
        let maps = (0..cyclic.maps.len()).map(map).collect::<Result<_>>()?;
        let own = Cyclic { maps, unit: field.unit_vector(monomials.len(), 0), monomials };
        Ok(Self { field, staircase, own, embedding: vectors, span })
    }

    pub fn dimension(&self) -> usize {
        self.staircase.dimension()
    }

    /// The products of an element and each standard monomial.
    pub fn multiples(&self, element: &[F::Element]) -> Result<Matrix<F::Element>> {
        self.staircase.orbit(self.field, element, |variable, vector| self.own.maps[variable].apply(self.field, vector))
    }

    /// The matrix of the form on products of two standard monomials.
    pub fn pairing(&self, form: &[F::Element]) -> Result<Matrix<F::Element>> {
        self.staircase.orbit(self.field, form, |variable, form| self.own.maps[variable].pull_back(self.field, form))
    }

    pub fn polynomial(&self, polynomial: &Poly) -> Result<Vec<F::Element>> {
        self.own.multiply(self.field, polynomial, &self.own.unit)
    }

    /// A function that must be finite at the points.
    pub fn function(&self, function: &Ratio) -> Result<Vec<F::Element>> {
        self.function_on(function, &self.own.unit)
    }

    /// The product of an idempotent and a function, which must be finite where that is not zero.
    pub fn function_on(&self, function: &Ratio, idempotent: &[F::Element]) -> Result<Vec<F::Element>> {
        let field = self.field;
        let numerator = self.own.multiply(field, function.numerator(), idempotent)?;
        if function.is_polynomial() {
            return Ok(numerator);
        }
        // The denominator there, and 1 elsewhere.
        let mut unit = self.own.multiply(field, function.denominator(), idempotent)?;
        field.add_multiple(&mut unit, &field.one(), &self.own.unit);
        field.add_multiple(&mut unit, &field.neg(&field.one()), idempotent);
        solve(field, &self.multiples(&unit)?, numerator)?.ok_or_else(Error::numerator_pole)
    }

    /// The derivative of an element, taken as a polynomial. Derivatives of standard monomials are standard.
    pub fn derivative(&self, variable: usize, element: &[F::Element]) -> Vec<F::Element> {
        let (field, mut derivative) = (self.field, self.field.zeros(self.dimension()));
        for (monomial, value) in
            self.own.monomials.iter().zip(element).filter(|term| term.0[variable] > 0 && !field.is_zero(term.1))
        {
            if let Some(place) = self.staircase.monomials.find(&shifted(monomial, variable, -1)) {
                derivative[place as usize] = field.mul(value, &field.small(monomial[variable].into()));
            }
        }
        derivative
    }
}
