//! The ground field of a job: Q, or the rational functions of some parameters over a number field.
//!
//! A job is written once, over any [`Field`]. [`Ground::lift`] finds its answer over the ground field: over Q by
//! lifting its images, and otherwise by sampling and interpolating it in each image first. What a job takes and gives
//! are a [`Poly`] and [`Scalars`], whose images are taken at the sample that the field holds.
//!
//! With parameters an answer is generic. The ground collects the conditions under which it holds.

mod conditions;
mod constants;
mod factor;
mod operator;
mod poly;
mod ratio;
mod sampling;
mod scalars;
mod tower;
mod translation;

use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::sync::Arc;

pub use conditions::{Conditions, Holds, add_factors};
pub use constants::Constants;
pub use factor::{canonical_order, factorise};
pub use poly::Poly;
pub use ratio::Ratio;
pub use sampling::{Answer, Resample, Sampled, Values, constant};
pub use scalars::Scalars;

use crate::control::{Context, Result};
use crate::lift::{self, Image, Job};
use crate::number::Field;
use crate::polynomial::{Polynomial, RowJob, Sparse};

/// The ground field of one call, and the conditions that the call has met so far.
pub struct Ground<'a> {
    context: &'a Context,
    parameters: usize,
    constants: Option<Arc<Constants>>,
    /// False as long as all coefficients have been rational, so that a parameter which does not occur costs nothing.
    is_extended: Cell<bool>,
    conditions: RefCell<Conditions>,
}

impl Deref for Ground<'_> {
    type Target = Context;

    fn deref(&self) -> &Context {
        self.context
    }
}

/// An answer over the ground field.
pub struct Lifted<S> {
    pub shape: S,
    pub blocks: Vec<Scalars>,
}

/// A job with its blocks as polynomials in one variable.
struct Blocks<'a, J>(&'a J);

impl<J: Job> RowJob for Blocks<'_, J> {
    type Shape = (J::Shape, Vec<usize>);
    const STAGE: &'static str = J::STAGE;
    const LANES: bool = J::LANES;

    fn rows<F: Field>(&self, field: &F) -> Result<Values<Self::Shape, F::Element>> {
        let Image { shape, blocks } = self.0.image(field)?;
        Ok(((shape, blocks.iter().map(Vec::len).collect()), as_rows(blocks)))
    }
}

#[inline(never)]
fn as_rows<E>(blocks: Vec<Vec<E>>) -> Vec<Sparse<E>> {
    blocks.into_iter().map(|block| Sparse::from_terms(1, (0..).map(|place| [place]).zip(block))).collect()
}

impl<'a> Ground<'a> {
    pub fn new(context: &'a Context, parameters: usize, constants: Option<Arc<Constants>>) -> Self {
        let is_generic_only = parameters > 0 && !context.wants_conditions();
        let conditions = Conditions { is_generic_only, ..Conditions::default() }.into();
        // Even a constant that does not occur says over which field points are conjugate.
        Self { context, parameters, is_extended: constants.is_some().into(), constants, conditions }
    }

    pub fn rational(context: &'a Context) -> Self {
        Self::new(context, 0, None)
    }

    /// The same field in another context, without the conditions so far.
    pub fn afresh<'b>(&self, context: &'b Context) -> Ground<'b> {
        Ground {
            is_extended: self.is_extended.clone(),
            ..Ground::new(context, self.parameters, self.constants.clone())
        }
    }

    /// The same field for a step whose conditions do not matter.
    pub fn aside(&self) -> Self {
        let aside = self.afresh(self.context);
        aside.conditions.borrow_mut().is_generic_only = true;
        aside
    }

    /// The field of the parameters alone, for such a step.
    pub fn without_constants(&self) -> Self {
        Self { constants: None, is_extended: (self.parameters > 0).into(), ..self.aside() }
    }

    /// The field with more parameters before its own, for such a step.
    pub fn with_first_parameters(&self, count: usize) -> Self {
        Self { parameters: self.parameters + count, ..self.aside() }
    }

    /// Whether the coefficients so far are all rational.
    pub fn is_rational(&self) -> bool {
        !self.is_extended.get()
    }

    /// For input that holds the parameters in another form than as a [`Poly`].
    pub fn use_parameters(&self) {
        self.is_extended.set(self.is_extended.get() || self.parameters > 0);
    }

    pub fn parameters(&self) -> usize {
        self.parameters
    }

    /// The minimal polynomials of the constants, in the constants alone.
    pub fn equations(&self) -> &[Polynomial] {
        self.constants.as_ref().map_or(&[], |constants| &constants.equations)
    }

    /// The number of parameters and constants. Wherever they are variables, they are the last ones, in that order.
    pub fn symbols(&self) -> usize {
        self.parameters + self.constants.as_ref().map_or(0, |constants| constants.numerators.len())
    }

    /// The polynomial that a [`monic_block`](crate::polynomial::integral::monic_block) lifts to: primitive over Q, and
    /// otherwise monic.
    pub fn of_monic_block(&self, block: Scalars) -> Scalars {
        match block.reversed() {
            Scalars::Rational(fractions) if self.is_rational() => fractions.numerators.into(),
            monic => monic,
        }
    }

    /// The answer of a job.
    pub fn lift<J: Job>(&self, job: &J, holds: Holds) -> Result<Lifted<J::Shape>> {
        if self.is_rational() {
            let lift::Lifted { shape, blocks } = lift::lift(self, job)?;
            return Ok(Lifted { shape, blocks: blocks.into_iter().map(Scalars::from).collect() });
        }
        let ((shape, lengths), rows) = self.generic(&Unplanned(&Blocks(job)), holds)?;
        Ok(Lifted {
            shape,
            blocks: lengths.into_iter().zip(rows).map(|(length, row)| Scalars::of_poly(length, row)).collect(),
        })
    }

    /// The same for a job that gives polynomials.
    pub fn lift_rows<J: RowJob>(&self, job: &J, holds: Holds) -> Result<(J::Shape, Vec<Poly>)> {
        if self.is_rational() {
            let (shape, rows) = job.lifted(self)?;
            return Ok((shape, rows.into_iter().map(Poly::from).collect()));
        }
        self.generic(&Unplanned(job), holds)
    }

    /// The same for a job whose samples share a plan.
    pub fn generic<J: Sampled>(&self, job: &J, holds: Holds) -> Result<(J::Shape, Vec<Poly>)> {
        let found = self.interpolate(job)?;
        self.record(job, found.poles(), holds)?;
        let rows = found.polys(self)?;
        Ok((found.shape, rows))
    }
}

/// A job whose samples share nothing.
struct Unplanned<'a, J>(&'a J);

impl<J: RowJob> Sampled for Unplanned<'_, J> {
    type Shape = J::Shape;
    type Plan<'a>
        = ()
    where
        Self: 'a;
    const STAGE: &'static str = J::STAGE;
    const LANES: bool = J::LANES;

    fn plan<K: Field>(&self, _: &K, _: &Resample) -> Result<()> {
        Ok(())
    }

    fn sample<K: Field>(&self, (): &(), field: &K) -> Result<Values<J::Shape, K::Element>> {
        self.0.rows(field)
    }
}
