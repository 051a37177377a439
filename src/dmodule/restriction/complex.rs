//! The restriction of a resolution, and its cohomology.

use std::ops::Range;

use super::{Adapted, Truncation};
use crate::control::Result;
use crate::dmodule::homology::Cohomology;
use crate::dmodule::resolution::{Level, Resolver};
use crate::groebner::{Basis, Map};
use crate::number::Field;
use crate::weyl::Row;

/// With r variables removed, the terms in degrees 0 to -r.
pub struct Complex<'f, F: Field> {
    field: &'f F,
    pub terms: Vec<Truncation<'f, F>>,
    /// For each term, the images in it of the generators of the next.
    maps: Vec<Vec<Row<F>>>,
    /// The maps of the resolution into those terms.
    pub levels: Vec<Level<F>>,
}

impl<'f, F: Field> Complex<'f, F> {
    /// From a `whole` resolution, or from one that is right as far as the window sees.
    pub fn new(adapted: &Adapted<'f, F>, window: &Range<i64>, whole: bool) -> Result<Self> {
        Self::down_to(adapted, window, whole, adapted.removed)
    }

    /// The same with only the terms down to the degree `-last`.
    pub fn down_to(adapted: &Adapted<'f, F>, window: &Range<i64>, whole: bool, last: usize) -> Result<Self> {
        let (field, depth) = (adapted.field, (!whole).then_some(window.end - 1 - window.start));
        let rows = if window.is_empty() && !whole { &[] } else { &adapted.rows[..] };
        let mut resolver = Resolver::new(field, adapted.free, &adapted.weight, rows, depth)?;
        let mut levels = Vec::new();
        for step in 1..=last {
            levels.push(resolver.advance((step == last && !whole).then_some(window.end - 1))?);
        }
        levels.push(resolver.level);
        let (mut terms, mut maps) = (vec![Truncation::new(adapted, &vec![0; adapted.free.rank], window)?], Vec::new());
        for (degree, level) in levels.iter().enumerate() {
            terms.push(Truncation::new(adapted, &level.shifts(), window)?);
            maps.push(terms[degree].images(&terms[degree + 1], &level.rows)?);
        }
        terms.pop();
        Ok(Self { field, terms, maps, levels })
    }

    fn boundaries(&self, degree: usize) -> Result<Basis<'f, F>> {
        Basis::new(self.field, self.terms[degree].space(), &self.maps[degree])
    }

    /// Where no variable stays: the dimensions in the degrees 0, -1, ..., and generators that are a basis in degree 0.
    pub fn dimensions(&self) -> Result<(Vec<usize>, Vec<&[u32]>)> {
        let (mut dimensions, mut basis, mut outgoing) = (Vec::new(), Vec::new(), 0);
        for (degree, term) in self.terms.iter().enumerate() {
            let standard = term.standard(&self.boundaries(degree)?);
            dimensions.push(standard.len() - outgoing);
            outgoing = term.generators.len() - standard.len();
            basis.extend(standard.iter().filter(|_| degree == 0).map(|&position| &term.generators[position]));
        }
        Ok((dimensions, basis))
    }

    /// In the negative of this degree.
    pub fn cohomology(&self, degree: usize) -> Result<Cohomology<F>> {
        let (field, space, rank) = (self.field, self.terms[degree].space(), self.terms[degree].free().rank);
        let cycles = match degree.checked_sub(1) {
            None => (0..rank).rev().map(|position| space.algebra.unit(field, position)).collect(),
            Some(above) => {
                let (target, rank) = (self.terms[above].space(), self.terms[above].free().rank);
                Map { target: &target, rank, images: &self.maps[above], relations: &[] }.kernel(field)?
            }
        };
        Cohomology::new(self.boundaries(degree)?, rank, &cycles)
    }
}
