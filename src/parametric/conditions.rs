//! Where a generic answer holds.
//!
//! A sample cannot see that, so a second job interpolates the zeros of the witnesses: the pivots and determinants that
//! the computation relies on. Where none vanishes, it takes the same steps as over the parameters.

use super::Coefficients;
use super::factor::{canonical_order, factorise};
use super::sampling::{Answer, Goal, Sampled, Values};
use crate::control::{Context, Error, Result, Sort};
use crate::lift::decoded;
use crate::number::Field;
use crate::parameters::{BlackBox, more_zeros};
use crate::polynomial::{Polynomial, rows_on};

/// An answer for generic values of the parameters. Its polynomials have all the variables of the input.
pub struct Generic<T> {
    pub answer: T,
    /// Irreducible polynomials in the parameters.
    pub conditions: Vec<Polynomial>,
    /// For integrals: linear forms in the parameters that must not be integers.
    pub non_integers: Option<Vec<Polynomial>>,
    /// Whether the answer holds wherever those conditions do.
    pub complete: bool,
}

/// A search for more zeros of a job's witnesses.
pub(super) struct Zeros<'a> {
    /// The parameters and the inner variables of the job.
    variables: usize,
    known: &'a [Polynomial],
    most_samples: usize,
}

impl Zeros<'_> {
    /// Whether no zeros are left, unless the samples were not enough, and the polynomials that were found.
    pub fn interpolate<F: Field>(
        &self,
        field: &F,
        black_box: &mut BlackBox<F>,
    ) -> Result<Values<Option<bool>, F::Element>> {
        let exhausted = || Error::limit("too many samples");
        let known = self.known.iter().map(|factor| factor.image(field)).collect::<Result<Vec<_>>>()?;
        let mut samples = 0..self.most_samples;
        let mut counted = |point: &[_]| samples.next().map_or_else(|| Err(exhausted()), |_| black_box(point));
        match more_zeros(field, self.variables, &known, &mut counted) {
            Err(error) if error == exhausted() => Ok((None, Vec::new())),
            found => found.map(|(finished, zeros)| (Some(finished), zeros)),
        }
    }
}

/// Adds the irreducible factors of a polynomial to a sorted list.
pub(super) fn add_factors(context: &Context, factors: &mut Vec<Polynomial>, polynomial: &Polynomial) -> Result<()> {
    factors.extend(factorise(context, polynomial)?.into_iter().map(|factor| factor.0));
    factors.order_by(canonical_order);
    factors.dedup();
    Ok(())
}

impl Coefficients {
    /// Adds the irreducible zeros of a job's witnesses, which are in the parameters and its inner variables. False if
    /// some step needs more samples than are allowed.
    pub(super) fn add_zeros<J: Sampled>(
        &self,
        context: &Context,
        job: &J,
        known: &mut Vec<Polynomial>,
        most_samples: usize,
    ) -> Result<bool> {
        let mut finished = self.parameters == 0;
        while !finished {
            let search = Zeros { variables: self.parameters + job.inner_variables(), known, most_samples };
            let lifted = self.lift(context, "finding where the answer holds", job, Goal::Zeros(&search))?;
            let (Some(last), supports): (_, Vec<_>) = decoded(&lifted.shape)? else { return Ok(false) };
            let zeros = rows_on(context, &supports, lifted.blocks)?;
            zeros.iter().try_for_each(|polynomial| add_factors(context, known, polynomial))?;
            finished = last;
        }
        Ok(true)
    }

    /// An answer that holds wherever none of some polynomials in the parameters vanishes.
    pub fn holding<T>(&self, answer: T, conditions: &[Polynomial]) -> Generic<T> {
        let mut conditions: Vec<_> = conditions.iter().map(|factor| self.widened(factor)).collect();
        conditions.order_by(canonical_order);
        conditions.dedup();
        Generic { answer, conditions, non_integers: None, complete: true }
    }

    /// Solves a job, reads its answer, and adds the conditions.
    pub(super) fn generic<J: Sampled, T>(
        &self,
        context: &Context,
        job: &J,
        read: impl FnOnce(&Answer<J::Shape>) -> Result<T>,
    ) -> Result<Generic<T>> {
        let found = self.solve(context, job)?;
        let mut conditions = found.poles();
        self.add_zeros(context, job, &mut conditions, usize::MAX)?;
        Ok(self.holding(read(&found)?, &conditions))
    }
}

impl<T> Generic<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Generic<U> {
        let Self { answer, conditions, non_integers, complete } = self;
        Generic { answer: change(answer), conditions, non_integers, complete }
    }
}
