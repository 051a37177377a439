//! The restriction of a free module to the origin of its first variables, cut to a window of weights.
//!
//! What is left is free over the Weyl algebra of the other variables, on the derivatives of the generators whose
//! weights lie in the window. Where no variable stays, it is a vector space.

use std::cell::RefCell;
use std::ops::Range;

use super::Adapted;
use crate::control::{Result, limits};
use crate::dmodule::Free;
use crate::groebner::{Basis, Space};
use crate::number::Field;
use crate::polynomial::monomial::divides;
use crate::polynomial::{Monomials, Sparse, Sum, Weight};
use crate::weyl::Row;

/// Calls `visit` for each monomial of a degree, in descending lexicographic order. `start` holds its first exponents.
fn each_monomial(
    variables: usize,
    degree: u32,
    start: &mut Vec<u32>,
    visit: &mut dyn FnMut(&[u32]) -> Result<()>,
) -> Result<()> {
    if start.len() == variables {
        return if degree == 0 { visit(start) } else { Ok(()) };
    }
    let least = if start.len() + 1 == variables { degree } else { 0 };
    for exponent in (least..=degree).rev() {
        start.push(exponent);
        each_monomial(variables, degree - exponent, start, visit)?;
        start.pop();
    }
    Ok(())
}

pub struct Truncation<'f, F: Field> {
    field: &'f F,
    free: Free,
    removed: usize,
    /// The exponents of the derivatives, and then the position. Weights descend, so that lower ones are standard.
    pub generators: Monomials,
    weights: Vec<i64>,
    /// For each generator, its place in the last class that had it.
    places: RefCell<Vec<usize>>,
}

impl<'f, F: Field> Truncation<'f, F> {
    /// Of the free module with these shifts.
    pub fn new(adapted: &Adapted<'f, F>, shifts: &[i64], window: &Range<i64>) -> Result<Self> {
        let (mut generators, mut weights) = (Monomials::new(adapted.context(), adapted.removed + 1), Vec::new());
        for weight in window.clone().rev() {
            for (position, shift) in shifts.iter().enumerate().rev() {
                let Ok(degree) = u32::try_from(weight - shift) else { continue };
                each_monomial(adapted.removed, degree, &mut Vec::new(), &mut |monomial| {
                    adapted.field.poll()?;
                    weights.push(weight);
                    limits::RANK.check(generators.insert(&[monomial, &[position as u32]].concat())? + 1)
                })?;
            }
        }
        let places = vec![0; weights.len()].into();
        Ok(Self { field: adapted.field, free: adapted.free, removed: adapted.removed, generators, weights, places })
    }

    /// The free module that is left.
    pub fn free(&self) -> Free {
        Free { pairs: self.free.pairs - self.removed, rank: self.generators.len(), ..self.free }
    }

    pub fn space(&self) -> Space {
        let degree = Weight::new(vec![1; self.free().variables()]).shifted(self.weights.clone());
        Space::graded(self.free().algebra(), degree)
    }

    /// The class of some derivatives times a row. Terms below the window are dropped, and there are none above it.
    pub fn class(&self, derivatives: &[u32], row: &Row<F>) -> Result<Row<F>> {
        let (field, removed, pairs, last) = (self.field, self.removed, self.free.pairs, self.free.variables());
        let (mut generator, mut term) = (vec![0; removed + 1], vec![0; self.free().width()]);
        let (mut sum, mut terms) = (Sum::new(field, term.len()), Vec::new());
        field.poll()?;
        // At the origin, d^b x^a is the falling factorial of b, of length a, times d^(b-a).
        for (monomial, value) in row.terms().filter(|term| divides(&term.0[..removed], derivatives)) {
            (0..removed).for_each(|k| generator[k] = derivatives[k] - monomial[k] + monomial[pairs + k]);
            generator[removed] = monomial[last];
            let Some(position) = self.generators.find(&generator) else { continue };
            let (mut value, mut pending) = (value.clone(), 1i64);
            for (&b, &a) in derivatives.iter().zip(monomial) {
                for factor in b - a..b {
                    if pending > i64::from(i32::MAX) {
                        value = field.mul(&value, &field.small(std::mem::replace(&mut pending, 1)));
                    }
                    pending *= i64::from(factor) + 1;
                }
            }
            let value = if pending == 1 { value } else { field.mul(&value, &field.small(pending)) };
            if removed == pairs && self.free.central == 0 {
                // Where no variable stays, a term is its position.
                let places = &mut self.places.borrow_mut();
                match terms.get_mut(places[position as usize]).filter(|own: &&mut ([u32; 1], _)| own.0 == [position]) {
                    Some((_, known)) => *known = field.add(known, &value),
                    None => {
                        places[position as usize] = terms.len();
                        terms.push(([position], value));
                    }
                }
                continue;
            }
            let staying = monomial[removed..pairs].iter().chain(&monomial[pairs + removed..last]);
            term.iter_mut().zip(staying.chain([&position])).for_each(|(slot, &exponent)| *slot = exponent);
            sum.add_term(&term, value)?;
        }
        Ok(if terms.is_empty() {
            sum.finish()
        } else {
            Sparse::from_terms(1, terms.into_iter().filter(|own| !field.is_zero(&own.1)))
        })
    }

    pub fn class_of(&self, row: &Row<F>) -> Result<Row<F>> {
        self.class(&vec![0; self.removed], row)
    }

    /// The images of the generators of `source`, under the map that has these rows.
    pub fn images(&self, source: &Self, rows: &[Row<F>]) -> Result<Vec<Row<F>>> {
        let mut lease = self.field.context().lease();
        let image = |generator: &[u32]| {
            let row = self.class(&generator[..self.removed], &rows[generator[self.removed] as usize])?;
            lease.grow::<u8>(row.len() * (size_of::<F::Element>() + 4 * row.variables()))?;
            Ok(row)
        };
        source.generators.iter().map(image).collect()
    }

    /// Where no variable stays: the generators that a basis leaves standard, the lowest first.
    pub fn standard(&self, basis: &Basis<F>) -> Vec<u32> {
        (0..self.generators.len() as u32).rev().filter(|&position| !basis.rewrites(&[position])).collect()
    }
}

impl<'f, F: Field> Adapted<'f, F> {
    /// The restriction in degree 0, as a free module and the basis of its relations.
    pub fn cokernel(&self, window: &Range<i64>) -> Result<(Truncation<'f, F>, Basis<'f, F>)> {
        let target = Truncation::new(self, &vec![0; self.free.rank], window)?;
        let source = Truncation::new(self, &self.weight.on_source(&self.rows).shifts, window)?;
        let basis = Basis::new(self.field, target.space(), &target.images(&source, &self.rows)?)?;
        Ok((target, basis))
    }
}
