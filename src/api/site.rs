//! The choice of some zeros of an ideal.

use num_rational::BigRational;

use super::Function;
use super::call::Call;
use crate::cohomology;
use crate::control::Result;

/// Which zeros of an ideal a job is about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Site {
    /// All of them. The ideal must be zero-dimensional.
    Everywhere,
    /// One rational point. It must be an isolated zero, or none; other zeros do not matter.
    Point(Vec<BigRational>),
    /// One set of conjugates, counted from 0 in the order in which results list components.
    Component(usize),
    /// One point whose coordinates may hold parameters and algebraic constants.
    Coordinates(Vec<Function>),
}

impl Call<'_> {
    pub fn own_site(&self, site: &Site) -> Result<cohomology::Site> {
        Ok(match site {
            Site::Everywhere => cohomology::Site::Everywhere,
            Site::Point(point) => cohomology::Site::Point(self.own_point(&self.ring.numbers(point))?),
            Site::Coordinates(point) => cohomology::Site::Point(self.own_point(point)?),
            Site::Component(index) => cohomology::Site::Component(*index),
        })
    }
}
