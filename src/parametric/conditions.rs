//! Where a generic answer holds.
//!
//! A sample cannot see that, so a second job interpolates the zeros of the witnesses: the pivots and determinants that
//! the computation relies on. Where none vanishes, it takes the same steps as over the parameters.

use super::Coefficients;
use super::factor::factorise;
use super::sampling::{Answer, Sampled};
use crate::control::{Context, Error, Result};
use crate::dmodule::RowJob;
use crate::number::Field;
use crate::parameters::{BlackBox, poles};
use crate::polynomial::{Polynomial, Sparse};

/// In several parameters the witnesses can be far larger than the answer. They are given up after this many samples.
const MOST_SAMPLES: usize = 4000;

/// An answer for generic values of the parameters.
pub struct Generic<T> {
    pub answer: T,
    /// Irreducible polynomials in the parameters, with all the variables of the input.
    pub conditions: Vec<Polynomial>,
    /// Whether the answer holds wherever no condition vanishes.
    pub complete: bool,
}

struct Witnessing<'a, J>(&'a Coefficients, &'a J);

impl<J: Sampled> RowJob for Witnessing<'_, J> {
    /// Whether the samples were enough.
    type Shape = bool;
    const STAGE: &'static str = "finding where the answer holds";

    fn takes_lanes(&self) -> bool {
        self.0.constants.is_none()
    }

    fn rows<F: Field>(&self, field: &F) -> Result<(bool, Vec<Sparse<F::Element>>)> {
        let (parameters, exhausted) = (self.0.parameters, || Error::limit("too many samples"));
        let interpolate = |black_box: &mut BlackBox<F>| {
            let mut samples = 0..if parameters > 1 { MOST_SAMPLES } else { usize::MAX };
            poles(field, parameters, &mut |point| samples.next().map_or_else(|| Err(exhausted()), |_| black_box(point)))
        };
        match self.0.sample(field, self.1, true, interpolate) {
            Err(error) if error == exhausted() => Ok((false, Vec::new())),
            found => Ok((true, found?.1)),
        }
    }
}

impl Coefficients {
    /// With the denominators of an answer as its only conditions.
    pub(super) fn unconditional<S, T>(&self, found: &Answer<S>, answer: T) -> Generic<T> {
        let conditions = found.factors.iter().map(|factor| self.widened(&factor.0)).collect();
        Generic { answer, conditions, complete: self.parameters == 0 }
    }

    /// Solves a job, reads its answer, and adds the conditions.
    pub(super) fn generic<J: Sampled, T>(
        &self,
        context: &Context,
        job: &J,
        read: impl FnOnce(&Answer<J::Shape>) -> Result<T>,
    ) -> Result<Generic<T>> {
        let found = self.solve(context, job)?;
        let mut generic = self.unconditional(&found, read(&found)?);
        if self.parameters > 0 {
            let (complete, witnesses) = Witnessing(self, job).lifted(context)?;
            generic.complete = complete;
            for witness in witnesses {
                generic.conditions.extend(factorise(context, &witness)?.iter().map(|factor| self.widened(&factor.0)));
            }
        }
        generic.conditions.sort_by(super::factor::canonical_order);
        generic.conditions.dedup();
        Ok(generic)
    }
}

impl<T> Generic<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Generic<U> {
        Generic { answer: change(self.answer), conditions: self.conditions, complete: self.complete }
    }
}
