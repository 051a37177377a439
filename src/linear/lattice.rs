//! LLL reduction of integer lattices with small entries, for recombining factors.
//!
//! The basis is exact, and floating point only steers. Dropping a vector is the one step that could lose an answer, so
//! it is certified with explicit error bounds.

use crate::control::{Context, Error, Lease, Result};

/// Lovász's constant.
const DELTA: f64 = 0.99;

/// Entries stay below this, so that they are exact as floats.
const LARGEST_ENTRY: f64 = (1u64 << 52) as f64;

pub struct Lattice {
    rows: Vec<Vec<i64>>,
    /// The Gram-Schmidt vectors, their squared lengths and the coefficients, for the rows that are reduced.
    orthogonal: Vec<Vec<f64>>,
    norms: Vec<f64>,
    coefficients: Vec<Vec<f64>>,
    lease: Lease,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|k| sums[k] += a[k] * b[k]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target -= factor * source);
}

fn floats(row: &[i64]) -> Vec<f64> {
    row.iter().map(|&entry| entry as f64).collect()
}

fn out_of_precision() -> Error {
    Error::limit("factoring needs a lattice too large for double precision")
}

impl Lattice {
    /// `scale` times the standard lattice.
    pub fn standard(context: &Context, dimension: usize, scale: i64) -> Result<Self> {
        let lease = context.lease_for::<[f64; 8]>(dimension * dimension)?;
        let rows = (0..dimension).map(|i| (0..dimension).map(|j| if i == j { scale } else { 0 }).collect()).collect();
        Ok(Self { rows, orthogonal: Vec::new(), norms: Vec::new(), coefficients: Vec::new(), lease })
    }

    pub fn rows(&self) -> &[Vec<i64>] {
        &self.rows
    }

    /// Appends a coordinate that is only defined modulo `modulus`, with one value for each row.
    pub fn add_congruence(&mut self, values: &[i64], modulus: i64) -> Result<()> {
        let width = self.rows[0].len();
        self.lease.grow::<[f64; 4]>(width + self.rows.len())?;
        self.rows.iter_mut().zip(values).for_each(|(row, &value)| row.push(value));
        self.rows.insert(0, std::iter::repeat_n(0, width).chain([modulus]).collect());
        Ok(())
    }

    /// Reduces the basis, and drops vectors that no lattice vector of squared length at most `bound` can involve.
    pub fn reduce(&mut self, context: &Context, bound: f64) -> Result<()> {
        let mut k = 0;
        while k < self.rows.len() {
            self.orthogonal.truncate(k);
            self.norms.truncate(k);
            self.coefficients.truncate(k);
            self.size_reduce(context, k)?;
            // The row sinks as far as Lovász's condition lets it, as by repeated swaps.
            let (mut place, mut projected) = (k, self.norms[k]);
            while place > 0 {
                projected += self.coefficients[k][place - 1].powi(2) * self.norms[place - 1];
                if projected >= DELTA * self.norms[place - 1] {
                    break;
                }
                place -= 1;
            }
            self.rows[place..=k].rotate_right(1);
            k = if place == k { k + 1 } else { place };
        }
        if self.norms.last().is_some_and(|&last| last > 2.0 * bound) {
            let certain = self.certified_norms(context)?;
            self.rows.truncate(certain.iter().rposition(|&norm| norm <= bound).map_or(0, |last| last + 1));
        }
        Ok(())
    }

    /// Makes row k nearly orthogonal to the earlier ones, and appends its Gram-Schmidt data.
    fn size_reduce(&mut self, context: &Context, k: usize) -> Result<()> {
        for _ in 0..64 {
            context.poll()?;
            let (mut vector, mut coefficients) = (floats(&self.rows[k]), Vec::with_capacity(k));
            for (earlier, norm) in self.orthogonal.iter().zip(&self.norms) {
                coefficients.push(dot(&vector, earlier) / norm);
                subtract(&mut vector, coefficients[coefficients.len() - 1], earlier);
            }
            let mut largest = 0.0f64;
            let (earlier, row) = self.rows.split_at_mut(k);
            for j in (0..k).rev() {
                if coefficients[j].abs() > 0.51 {
                    let multiple = coefficients[j].round();
                    largest = largest.max(multiple.abs());
                    for (entry, &other) in row[0].iter_mut().zip(&earlier[j]) {
                        let exact = i128::from(*entry) - i128::from(multiple as i64) * i128::from(other);
                        *entry = i64::try_from(exact).map_err(|_| out_of_precision())?;
                    }
                    coefficients[j] -= multiple;
                    subtract(&mut coefficients[..j], multiple, &self.coefficients[j]);
                }
            }
            // Large multiples leave rounding errors behind, so the row is then measured again.
            if largest < 64.0 {
                self.norms.push(dot(&vector, &vector));
                self.orthogonal.push(vector);
                self.coefficients.push(coefficients);
                return Ok(());
            }
        }
        Err(out_of_precision())
    }

    /// Lower bounds for the squared Gram-Schmidt lengths.
    ///
    /// Any unit triangular X leaves those lengths unchanged. With X near the inverse of the coefficients, the rows c_i
    /// of X * basis are nearly orthogonal, and by Gershgorin each length squared is at least |c_i|^2 (1 - skew), where
    /// skew bounds the sums of the cosines between one row and the others.
    fn certified_norms(&self, context: &Context) -> Result<Vec<f64>> {
        let basis: Vec<Vec<f64>> = self.rows.iter().map(|row| floats(row)).collect();
        if basis.iter().flatten().any(|entry| entry.abs() >= LARGEST_ENTRY) {
            return Err(out_of_precision());
        }
        let (count, width) = (basis.len(), basis[0].len());
        let rounding = 2.0 * (count + width) as f64 * f64::EPSILON;
        let lengths: Vec<f64> = basis.iter().map(|row| dot(row, row).sqrt()).collect();
        let (mut inverse, mut rows) = (Vec::<Vec<f64>>::new(), Vec::new());
        for (i, coefficients) in self.coefficients.iter().enumerate() {
            context.poll()?;
            let mut x: Vec<f64> = (0..=i).map(|j| f64::from(j == i)).collect();
            coefficients.iter().zip(&inverse).for_each(|(&factor, earlier)| subtract(&mut x, factor, earlier));
            let mut row = vec![0.0; width];
            x.iter().zip(&basis).for_each(|(&factor, source)| subtract(&mut row, -factor, source));
            let length = dot(&row, &row).sqrt();
            let error = rounding * x.iter().zip(&lengths).map(|(x, length)| x.abs() * length).sum::<f64>() / length;
            rows.push((row, length, error + rounding));
            inverse.push(x);
        }
        let mut skew = 0.0f64;
        for (i, (a, a_length, a_error)) in rows.iter().enumerate() {
            context.poll()?;
            let others = rows.iter().enumerate().filter(|&(j, _)| j != i);
            let cosines =
                others.map(|(_, (b, length, error))| dot(a, b).abs() / (a_length * length) + 2.0 * (a_error + error));
            let sum = cosines.sum::<f64>() + 4.0 * a_error;
            skew = if sum < 1.0 { skew.max(sum) } else { 1.0 };
        }
        Ok(rows.iter().map(|(_, length, _)| length * length * (1.0 - skew)).collect())
    }
}
