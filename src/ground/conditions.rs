//! Where a generic answer holds.
//!
//! A sample cannot see that, so a second job interpolates the zeros of the witnesses: the pivots and determinants that
//! the computation relies on. Where none vanishes, it takes the same steps as over the parameters.

use super::factor::{canonical_order, factorise};
use super::sampling::{Goal, Sampled, Values};
use super::{Blocks, Ground, Poly, Unplanned};
use crate::control::{Context, Error, Result, Sort};
use crate::interpolate::{BlackBox, more_zeros, zeros_in_first};
use crate::lift::{Image, Job, decoded};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Polynomial, Sparse, rows_on};

/// A step may take this many samples to find its pivots. Beyond that its answer is generic only.
const MOST_SAMPLES: usize = 5000;

/// The same for [`Holds::OffFewPivots`].
const FEW_SAMPLES: usize = 64;

/// Nor may those samples have more pivots in all, so that a large basis is not repeated many times.
const FEW_PIVOTS: usize = 8000;

/// Where the answer of a step holds, given that those of the steps before it do.
#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    /// Wherever its denominators do not vanish, because it is continuous there.
    OffPoles,
    /// Wherever its pivots do not vanish either. It must make no random choice among them.
    OffPivots,
    /// The same where samples are dear, as in the Weyl algebra, so that the search gives up early.
    OffFewPivots,
    /// The same, however many samples it takes to find them.
    OffAllPivots,
    /// For generic values. Where else is not known.
    Generically,
}

/// Where an answer holds.
#[derive(Clone, Default)]
pub struct Conditions {
    /// Irreducible polynomials in the parameters alone, in canonical order.
    pub nonzero: Vec<Polynomial>,
    /// For integrals: linear forms in the symbols that must not be integers.
    pub non_integers: Option<Vec<Polynomial>>,
    /// Whether it may fail even where all those hold.
    pub is_generic_only: bool,
}

/// Has a scalar for its one pivot.
struct Pivot<'a>(&'a Poly);

impl Job for Pivot<'_> {
    type Shape = ();
    const STAGE: &'static str = "taking a norm";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        field.inverse(&self.0.image(field)?.constant_term(field)).map(|_| Image::of(Vec::new()))
    }
}

/// A search for more zeros of a job's witnesses.
pub(super) struct WitnessSearch<'a> {
    parameters: usize,
    /// Those and the inner variables of the job.
    pub variables: usize,
    known: &'a [Polynomial],
    most_samples: usize,
    /// In all those samples.
    most_pivots: usize,
}

impl WitnessSearch<'_> {
    /// Whether no zeros are left, unless the samples were not enough, and the polynomials that were found.
    pub fn interpolate<F: Field>(
        &self,
        field: &F,
        black_box: &mut BlackBox<F>,
    ) -> Result<Values<Option<bool>, F::Element>> {
        let (mut samples, mut pivots, mut is_exhausted) = (0, 0, false);
        let mut counted = BlackBox::new(black_box.batch(), |points| {
            samples += points.len();
            is_exhausted = samples > self.most_samples || pivots > self.most_pivots;
            if is_exhausted {
                return Err(Error::limit("too many samples"));
            }
            black_box.at_all(points).inspect(|values| pivots += values.iter().map(Vec::len).sum::<usize>())
        });
        let found = if self.parameters == 1 {
            let widened = |f: Sparse<_>| f.rewritten(self.variables, |term| Some(power(self.variables, 0, term[0])));
            zeros_in_first(field, self.variables, &mut counted)
                .map(|zeros| (true, zeros.into_iter().map(widened).collect()))
        } else {
            let known = self.known.iter().map(|factor| factor.image(field)).collect::<Result<Vec<_>>>()?;
            more_zeros(field, self.variables, &known, &mut counted)
        };
        drop(counted);
        match found {
            Err(_) if is_exhausted => Ok((None, Vec::new())),
            found => found.map(|(finished, zeros)| (Some(finished), zeros)),
        }
    }
}

/// Adds the irreducible factors of a polynomial to a sorted list.
pub fn add_factors(context: &Context, factors: &mut Vec<Polynomial>, polynomial: &Polynomial) -> Result<()> {
    factors.extend(factorise(context, polynomial)?.into_iter().map(|factor| factor.0));
    factors.order_by(canonical_order);
    factors.dedup();
    Ok(())
}

impl Ground<'_> {
    /// Adds the irreducible zeros of a job's witnesses, which are in the parameters and its inner variables. With one
    /// parameter, only those in it alone. False if some step needs more samples than are allowed.
    pub fn add_zeros<J: Sampled>(&self, job: &J, known: &mut Vec<Polynomial>, most_samples: usize) -> Result<bool> {
        self.add_zeros_within(job, known, most_samples, usize::MAX)
    }

    fn add_zeros_within<J: Sampled>(
        &self,
        job: &J,
        known: &mut Vec<Polynomial>,
        most_samples: usize,
        most_pivots: usize,
    ) -> Result<bool> {
        if self.is_generic_only() {
            return Ok(false);
        }
        let mut finished = self.parameters == 0;
        while !finished {
            let (parameters, variables) = (self.parameters, self.parameters + job.inner_variables());
            let search = WitnessSearch { parameters, variables, known, most_samples, most_pivots };
            let lifted = self.lift_samples("finding where the answer holds", job, Goal::Zeros(&search))?;
            let (Some(last), supports): (_, Vec<_>) = decoded(&lifted.shape)? else { return Ok(false) };
            let zeros = rows_on(self, &supports, lifted.blocks)?;
            zeros.iter().try_for_each(|polynomial| add_factors(self, known, polynomial))?;
            finished = last;
        }
        Ok(true)
    }

    pub fn conditions(&self) -> Conditions {
        self.conditions.borrow().clone()
    }

    /// Whether complete conditions are not wanted, or have been given up.
    pub fn is_generic_only(&self) -> bool {
        self.parameters > 0 && self.conditions.borrow().is_generic_only
    }

    pub fn replace_conditions(&self, conditions: Conditions) {
        self.conditions.replace(conditions);
    }

    /// Gives up on complete conditions, so that no later step looks for its pivots.
    pub fn hold_generically(&self) {
        self.conditions.borrow_mut().is_generic_only |= self.parameters > 0 && !self.is_rational();
    }

    /// Records that some irreducible polynomials in the parameters do not vanish.
    pub fn assume_factors_nonzero(&self, factors: Vec<Polynomial>) {
        let nonzero = &mut self.conditions.borrow_mut().nonzero;
        nonzero.extend(factors);
        nonzero.order_by(canonical_order);
        nonzero.dedup();
    }

    /// Records that a scalar does not vanish.
    pub fn assume_nonzero(&self, scalar: &Poly) -> Result<()> {
        if scalar.holds_constant(self) {
            return self.assume_pivots_nonzero(&Pivot(scalar));
        }
        self.assume_content_nonzero(scalar)
    }

    /// Records that no factor of a numerator vanishes that holds only parameters.
    pub(super) fn assume_content_nonzero(&self, poly: &Poly) -> Result<()> {
        if poly.rational().is_some() || self.parameters == 0 {
            return Ok(());
        }
        let parameters = poly.variables()..poly.variables() + self.parameters;
        let mut factors = factorise(self, &poly.numerator(self.symbols()))?;
        factors.retain(|(factor, _)| factor.numerator().present().iter().all(|place| parameters.contains(place)));
        let narrowed = factors
            .iter()
            .map(|(factor, _)| factor.map_monomials(self.parameters, |term| term[parameters.clone()].to_vec()));
        self.assume_factors_nonzero(narrowed.collect());
        Ok(())
    }

    /// Records that no pivot of a job vanishes. Its answer is not lifted.
    pub fn assume_pivots_nonzero<J: Job>(&self, job: &J) -> Result<()> {
        self.assume_for(job, Holds::OffPivots)
    }

    /// The same, with as much effort as `holds` allows.
    pub fn assume_for<J: Job>(&self, job: &J, holds: Holds) -> Result<()> {
        if self.is_rational() { Ok(()) } else { self.record(&Unplanned(&Blocks(job)), Vec::new(), holds) }
    }

    /// Records the conditions of a step, whose answer has these poles.
    pub(super) fn record<J: Sampled>(&self, job: &J, poles: Vec<Polynomial>, holds: Holds) -> Result<()> {
        self.assume_factors_nonzero(poles);
        let Conditions { mut nonzero, is_generic_only, .. } = self.conditions();
        let is_complete = match holds {
            _ if is_generic_only => false,
            Holds::OffPoles => true,
            Holds::OffPivots => self.add_zeros(job, &mut nonzero, MOST_SAMPLES)?,
            Holds::OffFewPivots => self.add_zeros_within(job, &mut nonzero, FEW_SAMPLES, FEW_PIVOTS)?,
            Holds::OffAllPivots => self.add_zeros(job, &mut nonzero, usize::MAX)?,
            Holds::Generically => false,
        };
        self.assume_factors_nonzero(nonzero);
        if !is_complete {
            self.hold_generically();
        }
        Ok(())
    }
}
