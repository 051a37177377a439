//! Dense Gaussian elimination, one row at a time. It gives ranks, dependencies, solutions and determinants.

use std::cell::{Cell, RefCell};

use super::Matrix;
use crate::control::{Error, Lease, Result, Sort};
use crate::number::Field;

/// The span of the independent rows inserted so far.
pub struct Echelon<'f, F: Field> {
    field: &'f F,
    width: usize,
    rows: Vec<PivotRow<F::Element>>,
    /// So many first columns are all pivots.
    closed: usize,
    /// The rank at which the determinant was last a witness.
    witnessed: Cell<usize>,
    /// While witnesses are watched: for each row, a later one of its block, or itself for the last.
    links: RefCell<Vec<usize>>,
    lease: Lease,
}

impl<F: Field> Drop for Echelon<'_, F> {
    fn drop(&mut self) {
        self.witness();
    }
}

/// entries = scale * (the inserted row + the sum of multipliers[j] * the entries of row j).
struct PivotRow<E> {
    /// -1 at the pivot, so that reducing only adds, and 0 before it and at all earlier pivots.
    entries: Vec<E>,
    pivot: usize,
    /// The entries of the earlier rows at this pivot.
    above: Vec<E>,
    multipliers: Vec<E>,
    scale: E,
}

/// The multiples of the stored rows that cancelled a row.
pub struct Dependency<E>(Vec<E>);

impl<'f, F: Field> Echelon<'f, F> {
    pub fn new(field: &'f F, width: usize) -> Self {
        Self {
            field,
            width,
            rows: Vec::new(),
            closed: 0,
            witnessed: 0.into(),
            links: RefCell::default(),
            lease: field.context().lease(),
        }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Appends columns of zeros.
    pub fn widen(&mut self, width: usize) -> Result<()> {
        self.lease.grow::<F::Element>((width - self.width) * self.rank())?;
        self.rows.iter_mut().for_each(|row| row.entries.resize(width, self.field.zero()));
        self.width = width;
        Ok(())
    }

    /// Clears the pivot columns. The multipliers are found first, so that each entry is reduced modulo p only once.
    fn reduce(&self, entries: &mut [F::Element]) -> Result<Vec<F::Element>> {
        let field = self.field;
        field.poll()?;
        let mut multipliers = Vec::with_capacity(self.rank());
        let mut used = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            let earlier =
                used.first().map_or(field.zero(), |&first| field.dot(&multipliers[first..], &row.above[first..]));
            multipliers.push(field.add(&entries[row.pivot], &earlier));
            if !field.is_zero(&multipliers[index]) {
                used.push(index);
            }
        }
        entries[..self.closed].fill(field.zero());
        for group in used.chunks(64) {
            field.poll()?;
            let start = group.iter().map(|&k| self.rows[k].pivot).min().unwrap_or(0).max(self.closed);
            field.combine(
                &mut entries[start..],
                group.iter().map(|&k| (&multipliers[k], &self.rows[k].entries[start..])),
            );
        }
        Ok(multipliers)
    }

    /// Keeps the row if it is independent of the earlier ones.
    pub fn insert(&mut self, mut entries: Vec<F::Element>) -> Result<Option<Dependency<F::Element>>> {
        let field = self.field;
        let multipliers = self.reduce(&mut entries)?;
        let Some(pivot) = entries.iter().position(|entry| !field.is_zero(entry)) else {
            return Ok(Some(Dependency(multipliers)));
        };
        self.lease.grow::<F::Element>(self.width + 2 * self.rank())?;
        let scale = field.neg(&field.inverse_unrecorded(&entries[pivot])?);
        let above = self.rows.iter().map(|row| row.entries[pivot].clone()).collect();
        let mut scaled = field.zeros(entries.len());
        field.add_multiple(&mut scaled[pivot..], &scale, &entries[pivot..]);
        self.rows.push(PivotRow { entries: scaled, pivot, above, multipliers, scale });
        self.closed += usize::from(pivot == self.closed);
        Ok(None)
    }

    /// Inserts row number `index` of a sequence, keeping the numbers of the `independent` ones. If it depends on those,
    /// the result is the relation: coefficients for all the rows up to this one, the last of them 1.
    pub fn relate(
        &mut self,
        entries: Vec<F::Element>,
        index: usize,
        independent: &mut Vec<usize>,
    ) -> Result<Option<Vec<F::Element>>> {
        let Some(dependency) = self.insert(entries)? else {
            independent.push(index);
            return Ok(None);
        };
        let mut relation = self.field.unit_vector(index + 1, index);
        self.coefficients(dependency)?
            .iter()
            .zip(independent)
            .for_each(|(value, earlier)| relation[*earlier] = self.field.neg(value));
        Ok(Some(relation))
    }

    /// The coefficients with which the independent rows, as inserted, add up to the dependent one.
    pub fn coefficients(&self, Dependency(mut pending): Dependency<F::Element>) -> Result<Vec<F::Element>> {
        let field = self.field;
        self.witness();
        for k in (0..pending.len()).rev() {
            if !field.is_zero(&pending[k]) {
                field.poll()?;
                let factor = field.mul(&pending[k], &self.rows[k].scale);
                field.add_multiple(&mut pending[..k], &factor, &self.rows[k].multipliers);
                pending[k] = field.neg(&factor);
            }
        }
        Ok(pending)
    }

    /// The coefficients that give `entries`, if it lies in the span.
    pub fn express(&self, mut entries: Vec<F::Element>) -> Result<Option<Vec<F::Element>>> {
        let multipliers = self.reduce(&mut entries)?;
        self.field.all_zero(&entries).then(|| self.coefficients(Dependency(multipliers))).transpose()
    }

    /// The pivot columns, in the order of insertion.
    pub fn pivots(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.pivot)
    }

    /// The determinant of the independent rows, taken at the columns `pivots()` in that order.
    pub fn determinant(&self) -> Result<F::Element> {
        let field = self.field;
        field
            .inverse_unrecorded(&self.rows.iter().fold(field.one(), |all, row| field.mul(&all, &field.neg(&row.scale))))
    }

    /// What is read from the span holds wherever its determinant is not zero, even if some pivot is. Rows that never met
    /// in the elimination form blocks, whose determinants are its factors and far quicker to interpolate. So each block
    /// has a witness: what its determinant has gained since the last.
    fn witness(&self) {
        let (field, first) = (self.field, self.witnessed.replace(self.rank()));
        if first >= self.rank() || !field.sample().is_watched() {
            return;
        }
        let mut links = self.links.borrow_mut();
        for (place, row) in self.rows.iter().enumerate().skip(links.len()) {
            links.push(place);
            for earlier in (0..place).filter(|&earlier| !field.is_zero(&row.multipliers[earlier])) {
                let last = last_of_block(&mut links, earlier);
                links[last] = place;
            }
        }
        let mut scales = vec![None; self.rank() - first];
        for (place, row) in self.rows.iter().enumerate().skip(first) {
            let scale = &mut scales[last_of_block(&mut links, place) - first];
            *scale = Some(scale.as_ref().map_or(row.scale.clone(), |others| field.mul(others, &row.scale)));
        }
        for scale in scales.iter().flatten() {
            field.sample().witness(|| field.inverse_unrecorded(scale).unwrap_or_else(|_| field.zero()));
        }
    }

    /// The reduced echelon form with -1 at the pivots: each pivot column with its row, from left to right.
    pub fn into_reduced(mut self) -> Result<Vec<(usize, Vec<F::Element>)>> {
        self.witness();
        let (field, mut rows) = (self.field, std::mem::take(&mut self.rows));
        for k in (0..rows.len()).rev() {
            field.poll()?;
            let (row, later) = rows[k..].split_at_mut(1);
            let (start, entries) = (row[0].pivot, &mut row[0].entries);
            let terms = later.iter().map(|other| (entries[other.pivot].clone(), &other.entries[start..]));
            let terms: Vec<_> = terms.filter(|(factor, _)| !field.is_zero(factor)).collect();
            field.combine(&mut entries[start..], terms.iter().map(|(factor, source)| (factor, *source)));
        }
        rows.order_by_key(|row| row.pivot);
        Ok(rows.into_iter().map(|row| (row.pivot, row.entries)).collect())
    }
}

fn last_of_block(links: &mut [usize], mut row: usize) -> usize {
    while links[row] != row {
        links[row] = links[links[row]];
        row = links[row];
    }
    row
}

/// The row vector x with x * matrix = target, unless the square matrix is singular.
pub fn solve<F: Field>(
    field: &F,
    matrix: &Matrix<F::Element>,
    target: Vec<F::Element>,
) -> Result<Option<Vec<F::Element>>> {
    if matrix.stays_in_cache() || field.sample().is_watched() {
        return solve_rows(field, &mut matrix.rows().map(<[_]>::to_vec), target);
    }
    let (mut solution, mut singular, lanes) = (field.zeros(matrix.height()), 0, field.lanes());
    for (index, lane) in lanes.iter().enumerate() {
        let take = |values: &[F::Element]| values.iter().map(|value| F::lane(value, index)).collect();
        let found = solve_rows(lane, &mut matrix.rows().map(take), take(&target))?;
        singular += usize::from(found.is_none());
        solution.iter_mut().zip(found.into_iter().flatten()).for_each(|(slot, value)| F::set_lane(slot, index, value));
    }
    if singular % lanes.len() == 0 { Ok((singular == 0).then_some(solution)) } else { Err(Error::unlucky()) }
}

fn solve_rows<F: Field>(
    field: &F,
    rows: &mut dyn Iterator<Item = Vec<F::Element>>,
    target: Vec<F::Element>,
) -> Result<Option<Vec<F::Element>>> {
    let mut echelon = Echelon::new(field, target.len());
    for row in rows {
        if echelon.insert(row)?.is_some() {
            return Ok(None);
        }
    }
    echelon.express(target)
}

/// The sum of `weights[k] * rows[k]`, of this width.
pub fn combination<'a, F: Field>(
    field: &F,
    width: usize,
    weights: &'a [F::Element],
    rows: impl Iterator<Item = &'a [F::Element]>,
) -> Vec<F::Element> {
    let terms: Vec<_> = weights.iter().zip(rows).filter(|term| !field.is_zero(term.0)).collect();
    let mut sum = field.zeros(width);
    field.combine(&mut sum, terms.iter().copied());
    sum
}

/// The canonical basis of the span of some vectors. Each ends with a 1, where the others have 0, and they grow in
/// length.
pub fn subspace<F: Field>(
    field: &F,
    width: usize,
    vectors: impl Iterator<Item = Vec<F::Element>>,
) -> Result<Vec<Vec<F::Element>>> {
    let mut echelon = Echelon::new(field, width);
    for vector in vectors {
        echelon.insert(vector.into_iter().rev().collect())?;
    }
    let restore =
        |(pivot, row): (usize, Vec<F::Element>)| row[pivot..].iter().rev().map(|entry| field.neg(entry)).collect();
    Ok(echelon.into_reduced()?.into_iter().rev().map(restore).collect())
}
