//! The bases without a broken circuit in an affine arrangement, whose cones hold a covector.
//!
//! Such a basis is chosen form by form. Each has a lower number than the one before, and the lowest among those that
//! cut the same hyperplane out of the flat so far.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::control::{Context, Error, Lease, Result, limits};
use crate::number::{Fractions, divided, plus, times};

/// A basis, of which the first form is nearest to zero on the cycle of integration.
pub struct Flag {
    pub basis: Vec<usize>,
    /// The linear part of each factor and then of each variable, in the basis.
    pub coordinates: Fractions,
    /// Whether each factor vanishes at the point of the basis.
    pub vanishes: Vec<bool>,
    /// The inverse of the size of the determinant.
    pub weight: BigRational,
}

/// A form as what is left of it on the flat, followed by its multiples of the forms chosen so far.
type Reduced = Vec<BigRational>;

struct Search<'a> {
    context: &'a Context,
    variables: usize,
    factors: usize,
    /// The length of what is left of a form: its linear part and its constant term.
    width: usize,
    basis: Vec<usize>,
    /// The sets of factors through a point that are known to lie in a half-space.
    checked: BTreeSet<Vec<bool>>,
    found: Vec<Flag>,
    lease: Lease,
}

fn subtract_multiple(row: &mut [BigRational], factor: &BigRational, other: &[BigRational]) {
    let factor = -factor;
    for (entry, other) in row.iter_mut().zip(other).filter(|pair| !pair.1.is_zero()) {
        *entry = plus(entry, &times(&factor, other));
    }
}

/// Whether one vector makes all the forms positive. They are given in a basis among them, which the simplex method
/// exchanges by Bland's rule until the vector on which the basis is 1 serves.
fn in_half_space(context: &Context, mut rows: Vec<Vec<BigRational>>, mut basis: Vec<usize>) -> Result<bool> {
    while let Some(low) = rows.iter().position(|row| row.iter().sum::<BigRational>() < BigRational::one()) {
        context.poll()?;
        let rising = (0..basis.len()).filter(|&column| rows[low][column].is_positive());
        let Some(column) = rising.min_by_key(|&column| basis[column]) else { return Ok(false) };
        let (mut pivot, scale) = (rows[low].clone(), rows[low][column].clone());
        pivot[column] -= BigRational::one();
        for row in &mut rows {
            let factor = divided(&row[column], &scale);
            subtract_multiple(row, &factor, &pivot);
        }
        basis[column] = low;
    }
    Ok(true)
}

impl Search<'_> {
    /// The column at which a form cuts the flat, and the hyperplane that it cuts out.
    fn hyperplane(&self, row: &Reduced) -> Option<(usize, Vec<BigRational>)> {
        let column = row[..self.variables].iter().position(|entry| !entry.is_zero())?;
        Some((column, row[column + 1..self.width].iter().map(|entry| divided(entry, &row[column])).collect()))
    }

    /// The rows are the factors, the variables and the covector.
    fn extend(&mut self, rows: &[Reduced], determinant: &BigRational) -> Result<()> {
        let level = self.basis.len();
        if level == self.variables {
            return self.finish(rows, determinant);
        }
        let mut seen = BTreeSet::new();
        for (number, row) in rows[..self.basis.last().copied().unwrap_or(self.factors)].iter().enumerate() {
            self.context.poll()?;
            let Some(hyperplane) = self.hyperplane(row) else { continue };
            let column = hyperplane.0;
            if !seen.insert(hyperplane) || seen.len() + level < self.variables {
                continue;
            }
            let mut pivot = row.clone();
            pivot[self.width + level] = -BigRational::one();
            let reduce = |other: &Reduced| {
                let (mut other, factor) = (other.clone(), divided(&other[column], &pivot[column]));
                if !factor.is_zero() {
                    subtract_multiple(&mut other, &factor, &pivot);
                }
                other
            };
            self.basis.push(number);
            self.extend(&rows.iter().map(reduce).collect::<Vec<_>>(), &times(determinant, &row[column]))?;
            self.basis.pop();
        }
        Ok(())
    }

    fn finish(&mut self, rows: &[Reduced], determinant: &BigRational) -> Result<()> {
        let vanishes: Vec<_> =
            rows[..self.factors].iter().map(|row| row[..self.width].iter().all(Zero::is_zero)).collect();
        let through: Vec<_> = (0..self.factors).filter(|&number| vanishes[number]).collect();
        if through.len() > self.variables && self.checked.insert(vanishes.clone()) {
            self.lease.grow::<bool>(self.factors + 64)?;
            let basis = self.basis.iter().map(|number| through.partition_point(|other| other < number)).collect();
            if !in_half_space(self.context, through.iter().map(|&k| rows[k][self.width..].to_vec()).collect(), basis)? {
                return Err(Error::invalid(
                    "the factors through some point lie in no half-space, so the residue is not defined there; change \
                     their signs, or move them apart with parameters",
                ));
            }
        }
        let (covector, rows) = (&rows[rows.len() - 1][self.width..], &rows[..rows.len() - 1]);
        if covector.iter().any(Signed::is_negative) {
            return Ok(());
        }
        if covector.iter().any(Zero::is_zero) {
            return Err(Error::invalid(
                "the covector lies on a wall, in the cone of fewer factors than variables; move it into a chamber",
            ));
        }
        let coordinates: Vec<_> = rows.iter().flat_map(|row| &row[self.width..]).cloned().collect();
        self.lease.grow::<BigRational>(coordinates.len())?;
        let (basis, coordinates) = (self.basis.clone(), Fractions::from_ratios(&coordinates));
        self.found.push(Flag { basis, coordinates, vanishes, weight: determinant.abs().recip() });
        Ok(())
    }
}

/// Each factor is a vector that begins with its linear part.
pub fn contributing(context: &Context, factors: &[Vec<BigRational>], covector: &[BigRational]) -> Result<Vec<Flag>> {
    let variables = covector.len();
    limits::FLAG.check(variables)?;
    let width = factors.first().map_or(variables, Vec::len);
    let unit = |k: usize| (0..variables).map(|other| BigRational::from_integer(u8::from(other == k).into())).collect();
    let mut rows: Vec<Reduced> =
        factors.iter().cloned().chain((0..variables).map(unit)).chain([covector.to_vec()]).collect();
    let lease = context.lease_for::<BigRational>(rows.len() * (width + variables) * (variables + 1))?;
    rows.iter_mut().for_each(|row| row.resize(width + variables, BigRational::zero()));
    let (basis, checked, found) = Default::default();
    let mut search = Search { context, variables, factors: factors.len(), width, basis, checked, found, lease };
    search.extend(&rows, &BigRational::one())?;
    Ok(search.found)
}
