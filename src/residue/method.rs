//! The choice of a method.

use std::str::FromStr;

use super::local::Law;
use super::operators::Strategy;
use super::univariate::Expansion;
use crate::annihilator::Placement;
use crate::control::{Error, Result, chosen};

/// How to compute residues and classes. All methods that apply give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ResidueMethod {
    /// Laurent series in one variable, the Jacobian where all poles are simple, and otherwise the Bezoutian.
    #[default]
    Auto,
    /// The Bezoutian, whatever the poles.
    Bezoutian,
    /// In one variable, reduction by the adjoint of the operator that kills 1/f (Tajima and Nakamura).
    Adjoint,
    /// At a rational point, the transformation law.
    Transformation,
    /// First-order annihilators from Tajima's L-algorithm. They cannot decide every numerator.
    L,
    /// The same from his R-algorithm.
    R,
    /// First-order annihilators, after raising the denominators to powers for as long as they cannot decide.
    Remedy,
    /// Annihilators of as high an order as the numerator needs.
    HigherOrder,
}

const NAMES: [(&str, ResidueMethod); 8] = [
    ("auto", ResidueMethod::Auto),
    ("bezoutian", ResidueMethod::Bezoutian),
    ("adjoint", ResidueMethod::Adjoint),
    ("transformation", ResidueMethod::Transformation),
    ("l", ResidueMethod::L),
    ("r", ResidueMethod::R),
    ("remedy", ResidueMethod::Remedy),
    ("higher_order", ResidueMethod::HigherOrder),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Route {
    Univariate(Expansion),
    /// Several variables, with any shortcut that applies.
    General,
    Class(Law),
    Operators(Strategy),
}

impl ResidueMethod {
    pub(super) fn route(self, variables: usize) -> Result<Route> {
        Ok(match (self, variables) {
            (Self::Auto, 1) => Route::Univariate(Expansion::Laurent),
            (Self::Auto, _) => Route::General,
            (Self::Adjoint, 1) => Route::Univariate(Expansion::Adjoint),
            (Self::Adjoint, _) => return Err(Error::inapplicable("the method adjoint is for one variable; use auto")),
            (Self::Bezoutian, _) => Route::Class(Law::Bezoutian),
            (Self::Transformation, _) => Route::Class(Law::Transformation),
            (Self::L, _) => Route::Operators(Strategy::FirstOrder(Placement::Left)),
            (Self::R, _) => Route::Operators(Strategy::FirstOrder(Placement::Right)),
            (Self::Remedy, _) => Route::Operators(Strategy::Remedy),
            (Self::HigherOrder, _) => Route::Operators(Strategy::HigherOrder),
        })
    }
}

impl FromStr for ResidueMethod {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        chosen("method", name, &NAMES)
    }
}
