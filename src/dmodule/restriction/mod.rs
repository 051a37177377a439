//! Restriction and integration, which is restriction after a Fourier transform.
//!
//! There are two routes. Oaku and Takayama's restricts a resolution, and gives every degree. The other serves where
//! variables stay: it reduces in the fibres over sample values of those, and interpolates a connection.

mod adapted;
mod certificate;
mod complex;
mod connection;
mod derham;
mod derived;
mod equation;
mod family;
mod truncation;

use std::str::FromStr;

use num_rational::BigRational;

pub(super) use adapted::{Adapted, IntegerRoots, apparent_window, fourier};
pub use connection::Connection;
pub use derham::de_rham;
pub(super) use truncation::Truncation;

use super::{Free, Module};
use crate::control::{Context, Error, Result, chosen};
use crate::lift::{Image, Job, lift};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Roots, Sparse};
use crate::weyl::Row;

/// How to restrict or integrate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RestrictionMethod {
    /// `Reduction` where variables stay and the arithmetic is modular, and otherwise `Graded`.
    #[default]
    Auto,
    /// Oaku and Takayama's algorithm, with a whole strict resolution.
    Resolution,
    /// The same with a resolution of the initial forms, corrected as far as the b-function requires.
    Graded,
    /// Reduction in the fibres over sample values of the variables that stay.
    Reduction,
}

impl RestrictionMethod {
    /// `auto`, `resolution`, `graded` or `reduction`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Resolution => "resolution",
            Self::Graded => "graded",
            Self::Reduction => "reduction",
        }
    }
}

impl FromStr for RestrictionMethod {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        chosen(
            "method",
            name,
            &[Self::Auto, Self::Resolution, Self::Graded, Self::Reduction].map(|method| (method.name(), method)),
        )
    }
}

/// A module without central variables, whose first variables are to be removed.
pub struct Removal {
    pub module: Module,
    pub removed: usize,
    /// Where to restrict. `None` stands for integration.
    pub point: Option<Vec<BigRational>>,
}

impl Removal {
    pub fn staying(&self) -> usize {
        self.module.free().pairs - self.removed
    }

    /// Rows of a module with those first variables, transformed so that the job is restriction to the origin.
    fn centred<F: Field>(&self, field: &F, free: Free, mut rows: Vec<Row<F>>) -> Result<Vec<Row<F>>> {
        let Some(point) = &self.point else { return fourier(field, free, self.removed, &rows) };
        for (variable, coordinate) in point.iter().enumerate() {
            let coordinate = field.rational(coordinate)?;
            rows = rows.iter().map(|row| row.translated(field, variable, &coordinate)).collect::<Result<_>>()?;
        }
        Ok(rows)
    }

    fn adapted<'f, F: Field>(&self, field: &'f F) -> Result<Adapted<'f, F>> {
        let free = self.module.free();
        Adapted::new(field, free, self.removed, &self.centred(field, free, self.module.relations(field)?)?)
    }

    /// What a generator of a truncation stands for, in a free module like `free`: a monomial in the variables of
    /// integration, or in the derivatives by those of restriction.
    fn meaning<F: Field>(&self, field: &F, free: Free, generator: &[u32]) -> Row<F> {
        let mut monomial = power(free.variables() + 1, free.variables(), generator[self.removed]);
        let first = if self.point.is_some() { free.pairs } else { 0 };
        monomial[first..first + self.removed].copy_from_slice(&generator[..self.removed]);
        Sparse::term(&monomial, field.one())
    }

    /// Runs a job on the whole module with the integer roots of its b-function.
    fn with_roots<T>(&self, context: &Context, job: impl Fn(IntegerRoots) -> Result<T>) -> Result<T> {
        IntegerRoots::supplied(job, || Roots::lifted(context, lift(context, self)?))
    }
}

impl Job for Removal {
    type Shape = Roots;
    const STAGE: &'static str = "computing a b-function";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Roots, F::Element>> {
        Roots::image(field, self.adapted(field)?.bfunction()?)
    }
}
