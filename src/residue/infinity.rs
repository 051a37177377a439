//! The poles on the hyperplane at infinity of projective space.
//!
//! If the form has a pole along that hyperplane, it is counted with the first denominator. The global residue theorem
//! then says that these residues and the affine ones add up to 0.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Method, Pole, poles};
use crate::control::{Context, Result};
use crate::ideal::System;
use crate::polynomial::Polynomial;
use crate::polynomial::monomial::{degree, power};

/// For each variable x_j, the poles in the chart with the coordinates x_i / x_j and, in place j, 1 / x_j; but only
/// those that no earlier chart holds.
pub fn at_infinity(context: &Context, system: &System, numerator: &Polynomial) -> Result<Vec<Vec<Pole>>> {
    let n = system.variables;
    let degrees: i64 = system.generators.iter().map(|f| i64::from(f.degree())).sum();
    let order = degrees - i64::from(numerator.degree()) - n as i64 - 1;
    let chart = |j: usize| {
        let seen = |f: &Polynomial| {
            f.map_monomials(n, |monomial| {
                [&monomial[..j], &[f.degree() - degree(monomial)], &monomial[j + 1..]].concat()
            })
        };
        let hyperplane = |exponent: i64| Polynomial::term(&power(n, j, exponent.max(0) as u32), BigRational::one());
        let mut denominators: Vec<_> = system.generators.iter().map(seen).collect();
        denominators[0] = denominators[0].times(context, &hyperplane(-order))?;
        let numerator = seen(numerator).times(context, &hyperplane(order))?.negated();
        let mut found = poles(context, &System::new(n, denominators), &numerator.into(), Method::Auto)?.answer;
        found.retain(|pole| {
            pole.component.location.numerators[..=j].iter().flat_map(|top| &top.numerators).all(Zero::is_zero)
        });
        Ok(found)
    };
    (0..n).map(chart).collect()
}
