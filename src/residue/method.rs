//! The choice of a method.

use std::str::FromStr;

use super::univariate::Expansion;
use crate::control::{Error, ErrorKind, Result};

/// How to compute residues. All methods give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Laurent series in one variable, the Jacobian where all poles are simple, and otherwise the Bezoutian.
    #[default]
    Auto,
    /// The Bezoutian, whatever the poles.
    Bezoutian,
    /// In one variable, reduction by the adjoint of the operator that kills 1/f (Tajima and Nakamura).
    Adjoint,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Route {
    Univariate(Expansion),
    /// Several variables, with any shortcut that applies.
    General,
    Bezoutian,
}

impl Method {
    pub(super) fn route(self, variables: usize) -> Result<Route> {
        match (self, variables) {
            (Self::Auto, 1) => Ok(Route::Univariate(Expansion::Laurent)),
            (Self::Auto, _) => Ok(Route::General),
            (Self::Bezoutian, _) => Ok(Route::Bezoutian),
            (Self::Adjoint, 1) => Ok(Route::Univariate(Expansion::Adjoint)),
            (Self::Adjoint, _) => Err(Error::new(
                ErrorKind::Inapplicable,
                "the method adjoint is for one variable; use auto or bezoutian",
            )),
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "auto" => Ok(Self::Auto),
            "bezoutian" => Ok(Self::Bezoutian),
            "adjoint" => Ok(Self::Adjoint),
            _ => Err(Error::invalid(format!("unknown method '{name}'; the methods are auto, bezoutian and adjoint"))),
        }
    }
}
