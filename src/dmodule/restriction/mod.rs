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
mod local_system;
mod regular;
mod resonance;
mod sampled;
mod support;
mod truncation;

use std::str::FromStr;

pub(super) use adapted::{Adapted, IntegerRoots, apparent_window, fourier};
pub use certificate::Certificate;
pub use derham::de_rham;
use equation::Equation;
pub use support::complement_betti;
pub(super) use truncation::Truncation;

use super::roots::fixed_image;
use super::{Free, Module};
use crate::control::{Error, Result, chosen};
use crate::equation::Connection;
use crate::ground::{Ground, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Roots, Sparse};
use crate::weyl::Row;

/// How to restrict or integrate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RestrictionMethod {
    /// `Reduction` where parameters occur, or variables stay and the arithmetic is modular, and otherwise `Graded`.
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

    /// The method for a job that needs a resolution.
    fn resolving(self) -> Self {
        if self == Self::Auto { Self::Graded } else { self }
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
    pub point: Option<Scalars>,
}

impl Removal {
    pub fn staying(&self) -> usize {
        self.module.free().pairs - self.removed
    }

    /// Rows of a module with those first variables, transformed so that the job is restriction to the origin.
    fn centred<F: Field>(&self, field: &F, free: Free, mut rows: Vec<Row<F>>) -> Result<Vec<Row<F>>> {
        let Some(point) = &self.point else { return fourier(field, free, self.removed, &rows) };
        for (variable, coordinate) in point.image(field)?.iter().enumerate() {
            rows = rows.iter().map(|row| row.translated(field, variable, coordinate)).collect::<Result<_>>()?;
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
        let mut monomial = power(free.width(), free.variables(), generator[self.removed]);
        let first = if self.point.is_some() { free.pairs } else { 0 };
        monomial[first..first + self.removed].copy_from_slice(&generator[..self.removed]);
        Sparse::term(&monomial, field.one())
    }

    /// Where no variable stays, the dimensions in all degrees. Otherwise, and by default with parameters, degree 0.
    pub fn solve(&self, ground: &Ground, method: RestrictionMethod) -> Result<Outcome> {
        let reduces = match method {
            RestrictionMethod::Auto => !ground.is_rational() || self.staying() > 0 && !ground.is_exact(),
            method => method == RestrictionMethod::Reduction,
        };
        if reduces {
            return self.by_reduction(ground);
        }
        if self.staying() > 0 {
            return self.by_presentation(ground);
        }
        self.dimensions(ground, method.resolving())
    }

    fn by_reduction(&self, ground: &Ground) -> Result<Outcome> {
        if ground.is_rational() && self.staying() == 0 {
            return Err(Error::inapplicable(
                "the method reduction gives degree 0 only, and needs a variable that stays",
            ));
        }
        if !self.has_operator() {
            return self.connection(ground, None, &[]).map(Outcome::from);
        }
        let Equation { masters, operator } = self.equation(ground)?;
        Ok(Outcome { operator: Some(operator), ..Outcome::on_masters(masters) })
    }
}

/// What a restriction or an integration gives. Which parts there are depends on the method.
#[derive(Default)]
pub struct Outcome {
    pub method: &'static str,
    /// In the degrees 0, -1, ...
    pub dimensions: Option<Vec<usize>>,
    /// The holonomic rank in degree 0.
    pub rank: Option<usize>,
    /// Rows of the module that are a basis in degree 0.
    pub masters: Option<Vec<Poly>>,
    /// Of least order, as a row in the one variable that stays.
    pub operator: Option<Poly>,
    pub connection: Option<Connection>,
}

impl Outcome {
    fn on_masters(masters: Vec<Poly>) -> Self {
        let method = RestrictionMethod::Reduction.name();
        Self { method, rank: Some(masters.len()), masters: Some(masters), ..Self::default() }
    }
}

impl From<Connection> for Outcome {
    fn from(connection: Connection) -> Self {
        let outcome = Self::on_masters(connection.masters.clone());
        Self { connection: Some(connection), ..outcome }
    }
}

impl Job for Removal {
    type Shape = Roots;
    const STAGE: &'static str = "computing a b-function";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Roots, F::Element>> {
        fixed_image(field, &|| self.adapted(field)?.bfunction())
    }
}
