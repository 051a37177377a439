//! Square matrices in which many rows are unit vectors, as in multiplication by a variable.

use super::Matrix;
use super::recurrence::common_recurrence;
use crate::control::{Result, meter};
use crate::number::Field;

/// Where a map sends one basis vector.
#[derive(Clone, Copy)]
pub enum MapRow {
    /// To another basis vector.
    Unit(usize),
    /// To a row of the dense part.
    Dense(usize),
}

/// Where a map sends one basis vector, spelled out.
pub enum Target<E> {
    Unit(usize),
    Vector(Vec<E>),
}

/// A linear map. It acts on vectors by `apply`, and on linear forms by `pull_back`.
pub struct LinearMap<E> {
    rows: Vec<MapRow>,
    dense: Matrix<E>,
}

impl<E: Clone + 'static> LinearMap<E> {
    /// The dense rows are numbered in order.
    pub fn new(rows: Vec<MapRow>, dense: Matrix<E>) -> Self {
        Self { rows, dense }
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    pub fn from_targets<F: Field<Element = E>>(field: &F, targets: Vec<Target<E>>) -> Result<Self> {
        let height = targets.iter().filter(|target| matches!(target, Target::Vector(_))).count();
        let (mut dense, mut rows, mut filled) = (Matrix::zero(field, height, targets.len())?, Vec::new(), 0);
        for target in targets {
            rows.push(match target {
                Target::Unit(j) => MapRow::Unit(j),
                Target::Vector(vector) => {
                    dense[filled].clone_from_slice(&vector);
                    filled += 1;
                    MapRow::Dense(filled - 1)
                }
            });
        }
        Ok(Self { rows, dense })
    }

    /// The value of a polynomial in this map, on a vector.
    pub fn apply_polynomial<F: Field<Element = E>>(&self, field: &F, polynomial: &[E], vector: &[E]) -> Result<Vec<E>> {
        polynomial.iter().rev().try_fold(field.zeros(vector.len()), |sum, coefficient| {
            let mut sum = self.apply(field, &sum)?;
            field.add_multiple(&mut sum, coefficient, vector);
            Ok(sum)
        })
    }

    /// The sum of `weights[i] * maps[i]`.
    pub fn combination<F: Field<Element = E>>(field: &F, weights: &[i64], maps: &[Self]) -> Result<Self> {
        let size = maps[0].rows.len();
        let mut dense = Matrix::zero(field, size, size)?;
        for (&weight, map) in weights.iter().zip(maps).filter(|(weight, _)| **weight != 0) {
            let weight = field.small(weight);
            for (index, row) in map.rows.iter().enumerate() {
                field.poll()?;
                match *row {
                    MapRow::Unit(j) => dense[index][j] = field.add(&dense[index][j], &weight),
                    MapRow::Dense(k) => field.add_multiple(&mut dense[index], &weight, &map.dense[k]),
                }
            }
        }
        Ok(Self { rows: (0..size).map(MapRow::Dense).collect(), dense })
    }

    pub fn apply<F: Field<Element = E>>(&self, field: &F, vector: &[E]) -> Result<Vec<E>> {
        field.poll()?;
        let (mut image, mut terms) = (field.zeros(self.rows.len()), Vec::new());
        for (row, value) in self.rows.iter().zip(vector).filter(|(_, value)| !field.is_zero(value)) {
            match *row {
                MapRow::Unit(j) => image[j] = field.add(&image[j], value),
                MapRow::Dense(k) => terms.push((value, &self.dense[k])),
            }
        }
        field.combine(&mut image, terms.iter().copied());
        Ok(image)
    }

    /// The linear form that applies this map first, and then `form`.
    pub fn pull_back<F: Field<Element = E>>(&self, field: &F, form: &[E]) -> Result<Vec<E>> {
        field.poll()?;
        let value = |row: &MapRow| match *row {
            MapRow::Unit(j) => form[j].clone(),
            MapRow::Dense(k) => field.dot(&self.dense[k], form),
        };
        Ok(self.rows.iter().map(value).collect())
    }

    /// The least recurrence of the forms `form`(M^k .), which has at most this degree, and for each vector that many
    /// terms of its sequence. The first vector must have no shorter recurrence.
    pub fn recurrence<F: Field<Element = E>>(
        &self,
        field: &F,
        form: &[E],
        degree: usize,
        vectors: &[&[E]],
    ) -> Result<(Vec<E>, Vec<Vec<E>>)> {
        // More sequences save products with the dense rows, and each costs as much as a few of those.
        let count = if field.prime_count() == 0 { 0 } else { (self.dense.height() / 3).isqrt().min(12) };
        let mut probes: Vec<_> = vectors.iter().map(|&vector| (vector, degree)).collect();
        let random: Vec<Vec<E>> = (0..count).filter(|_| count > 2).map(|_| field.random_vector(form.len())).collect();
        probes.extend(random.iter().map(|vector| (&vector[..], degree + degree / count + 3)));
        if random.is_empty() {
            probes.push((vectors[0], 2 * degree));
        }
        let mut sequences = self.projections(field, form, &probes)?;
        let long = sequences.split_off(vectors.len());
        Ok((common_recurrence(field, &long.iter().map(Vec::as_slice).collect::<Vec<_>>())?, sequences))
    }

    /// For each probe (v, count), the sequence form(M^k v) for k below count.
    pub fn projections<F: Field<Element = E>>(
        &self,
        field: &F,
        form: &[E],
        probes: &[(&[E], usize)],
    ) -> Result<Vec<Vec<E>>> {
        let probes: Vec<_> = probes.iter().map(|&(vector, count)| (field.trimmed(vector), count)).collect();
        if self.dense.stays_in_cache() {
            return iterate(
                field,
                &self.rows,
                &self.panels(field, std::slice::from_ref(field), |value, _| value.clone())?[0],
                form.to_vec(),
                &probes,
            );
        }
        let mut sequences: Vec<Vec<E>> = probes.iter().map(|&(_, count)| field.zeros(count)).collect();
        let lanes = field.lanes();
        for (index, (lane, panels)) in lanes.iter().zip(self.panels(field, &lanes, F::lane)?).enumerate() {
            let take = |value: &E| F::lane(value, index);
            let vectors: Vec<Vec<_>> = probes.iter().map(|(vector, _)| vector.iter().map(take).collect()).collect();
            let probes: Vec<_> =
                vectors.iter().zip(&probes).map(|(vector, probe)| (vector.as_slice(), probe.1)).collect();
            let found = iterate(lane, &self.rows, &panels, form.iter().map(take).collect(), &probes)?;
            for (slot, value) in sequences.iter_mut().flatten().zip(found.into_iter().flatten()) {
                F::set_lane(slot, index, value);
            }
        }
        Ok(sequences)
    }

    /// For each lane the dense part, transposed in strips as wide as the kernel's registers, without the zeros that end its rows.
    fn panels<F: Field<Element = E>, L: Field>(
        &self,
        field: &F,
        lanes: &[L],
        take: impl Fn(&E, usize) -> L::Element,
    ) -> Result<Vec<Vec<Matrix<L::Element>>>> {
        let mut all: Vec<_> = lanes.iter().map(|_| Vec::new()).collect();
        for rows in self.dense.rows().collect::<Vec<_>>().chunks(4 * L::VECTOR) {
            let height = rows.iter().map(|row| field.trimmed(row).len()).max().unwrap_or(0);
            let mut panels =
                lanes.iter().map(|lane| Matrix::zero(lane, height, rows.len())).collect::<Result<Vec<_>>>()?;
            for j in 0..height {
                meter::spend(lanes.len() * rows.len());
                let column: Vec<_> = rows.iter().map(|row| row[j].clone()).collect();
                for (lane, panel) in panels.iter_mut().enumerate() {
                    panel[j].iter_mut().zip(&column).for_each(|(entry, value)| *entry = take(value, lane));
                }
            }
            all.iter_mut().zip(panels).for_each(|(own, panel)| own.push(panel));
        }
        Ok(all)
    }
}

fn iterate<F: Field>(
    field: &F,
    rows: &[MapRow],
    panels: &[Matrix<F::Element>],
    mut form: Vec<F::Element>,
    probes: &[(&[F::Element], usize)],
) -> Result<Vec<Vec<F::Element>>> {
    let mut sequences = vec![Vec::new(); probes.len()];
    let (size, strip) = (rows.len(), 4 * F::VECTOR);
    // The form is followed by its values on the dense rows, so that one gather makes the next form.
    let place = |row: &MapRow| match *row {
        MapRow::Unit(j) => j,
        MapRow::Dense(k) => size + k,
    };
    let sources: Vec<usize> = rows.iter().map(place).collect();
    form.resize(size + panels.len() * strip, field.zero());
    let mut next = form.clone();
    for step in 0..probes.iter().map(|probe| probe.1).max().unwrap_or(0) {
        field.poll()?;
        let (values, sums) = form.split_at_mut(size);
        for (sequence, (vector, _)) in sequences.iter_mut().zip(probes).filter(|(_, probe)| step < probe.1) {
            sequence.push(field.dot(values, vector));
        }
        sums.fill(field.zero());
        // To and fro, so that the panels in the cache come first.
        for place in (0..panels.len()).map(|place| if step % 2 == 0 { place } else { panels.len() - 1 - place }) {
            let panel = &panels[place];
            if panel.height() > 0 {
                field.combine(
                    &mut sums[place * strip..][..panel.padded(0).len()],
                    values.iter().zip(panel.padded_rows()),
                );
            }
        }
        next.iter_mut().zip(&sources).for_each(|(value, &source)| value.clone_from(&form[source]));
        std::mem::swap(&mut form, &mut next);
    }
    Ok(sequences)
}
