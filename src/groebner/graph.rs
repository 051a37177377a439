//! Kernels and preimages of a map from a free module, by a basis of its graph.
//!
//! The graph lies in the target's positions and, after those, one *tag* position for each generator of the source. The
//! order puts every term of the target above every tag, so elements that lead with a tag are the kernel.

use super::{Basis, Space};
use crate::control::Result;
use crate::number::Field;
use crate::polynomial::monomial::shifted;
use crate::polynomial::{Sparse, Weight};
use crate::weyl::Row;

/// A row with its positions moved.
pub fn moved<E: Clone>(row: &Sparse<E>, step: isize) -> Sparse<E> {
    let last = row.variables() - 1;
    row.rewritten(last + 1, |monomial| Some(shifted(monomial, last, step as i32)))
}

impl Weight {
    /// The same weight on the source of a map, where each generator weighs as much as its image.
    pub fn on_source<E>(&self, images: &[Sparse<E>]) -> Self {
        self.shifted(images.iter().map(|image| self.highest(image.monomials()).unwrap_or(0)).collect())
    }
}

/// A map from a free module to the quotient of another.
pub struct Map<'a, F: Field> {
    pub target: &'a Space,
    pub rank: usize,
    /// Of the generators of the source.
    pub images: &'a [Row<F>],
    /// A basis of the submodule by which the target is divided.
    pub relations: &'a [Row<F>],
}

pub struct Graph<'f, F: Field> {
    pub basis: Basis<'f, F>,
    rank: usize,
}

impl<F: Field> Map<'_, F> {
    /// The graph before any step. `kernel` is a basis of a part of the kernel that is known. If `passive`, the rest of
    /// the kernel will be generated but have no basis, which is cheaper.
    pub fn begin<'f>(&self, field: &'f F, kernel: &[Row<F>], passive: bool) -> Result<Graph<'f, F>> {
        let (mut space, rank) = (self.target.clone(), self.rank);
        space.degree.shifts.resize(rank, 0);
        space.degree.shifts.extend(self.target.degree.on_source(self.images).shifts);
        for weight in space.order.weights.iter_mut().filter(|weight| **weight == self.target.degree) {
            weight.clone_from(&space.degree);
        }
        space.passive = if passive { rank } else { usize::MAX };
        let tagged = |(place, image): (usize, &Row<F>)| image.clone().joined(space.algebra.unit(field, rank + place));
        let generators: Vec<_> = self.images.iter().enumerate().map(tagged).collect();
        let known = self.relations.iter().cloned().chain(kernel.iter().map(|row| moved(row, rank as isize)));
        let above = Weight::new(vec![0; space.variables()]).shifted(vec![1; rank]);
        let mut basis = Basis::known(field, space.after(above), &known.collect::<Vec<_>>())?;
        basis.add(&generators)?;
        Ok(Graph { basis, rank })
    }

    /// The source, graded so that the map keeps degrees.
    pub fn source(&self) -> Space {
        Space::graded(self.target.algebra.clone(), self.target.degree.on_source(self.images))
    }

    /// The reduced basis of the kernel.
    pub fn kernel(&self, field: &F) -> Result<Vec<Row<F>>> {
        self.begin(field, &[], false)?.completed()?.kernel()
    }
}

impl<F: Field> Graph<'_, F> {
    pub fn completed(mut self) -> Result<Self> {
        while self.basis.advance()? {}
        Ok(self)
    }

    fn is_tag(&self) -> impl Fn(&[u32]) -> bool + use<F> {
        let (variables, rank) = (self.basis.space.variables(), self.rank);
        move |monomial| monomial[variables] as usize >= rank
    }

    /// The number of elements of the kernel so far.
    pub fn kernel_size(&self) -> usize {
        self.basis.leading().filter(|lead| self.is_tag()(lead)).count()
    }

    pub fn kernel(&mut self) -> Result<Vec<Row<F>>> {
        let rows = self.basis.elements_where(&self.is_tag())?;
        Ok(rows.iter().map(|row| moved(row, -(self.rank as isize))).collect())
    }

    /// For each row, an element of the source that maps to it, if there is one.
    pub fn preimages(&mut self, rows: &[Row<F>]) -> Result<Vec<Option<Row<F>>>> {
        let (field, is_tag, step) = (self.basis.field, self.is_tag(), -(self.rank as isize));
        let preimage = |form: &Row<F>| form.monomials().all(&is_tag).then(|| moved(form, step).negated(field));
        Ok(self.basis.reduce(rows)?.iter().map(preimage).collect())
    }
}

/// Those of the rows that generate all, by ascending degrees. Where degrees fall, some may still be redundant.
pub fn pruned<F: Field>(field: &F, space: &Space, rows: &[Row<F>]) -> Result<Vec<Row<F>>> {
    Ok(Basis::empty(field, space.clone()).add_needed(rows)?.into_iter().map(|place| rows[place].clone()).collect())
}
