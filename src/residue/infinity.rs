//! The poles on the hyperplane at infinity of projective space.
//!
//! If the form has a pole along that hyperplane, it is counted with the first denominator. The global residue theorem
//! then says that these residues and the affine ones add up to 0.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Pole, ResidueMethod, poles};
use crate::control::{Context, Result};
use crate::ideal::System;
use crate::polynomial::Polynomial;
use crate::polynomial::monomial::{degree, power};

/// The terms of highest degree in the first variables.
pub fn top_form(variables: usize, f: &Polynomial) -> Polynomial {
    let top = degree_in(variables, f);
    Polynomial::new(f.numerator().filtered(|term| degree(&term[..variables]) == top), f.denominator().clone())
}

fn degree_in(variables: usize, f: &Polynomial) -> u32 {
    f.numerator().monomials().map(|term| degree(&term[..variables])).max().unwrap_or(0)
}

/// The numerator and the denominators in the chart with the coordinates x_i / x_j and, in place j, 1 / x_j. Variables
/// after the first few, as many as there are denominators, are coefficients.
pub fn chart(
    context: &Context,
    numerator: &Polynomial,
    denominators: &[Polynomial],
    j: usize,
) -> Result<(Polynomial, Vec<Polynomial>)> {
    let (n, width) = (denominators.len(), numerator.variables());
    let degrees: i64 = denominators.iter().map(|f| i64::from(degree_in(n, f))).sum();
    let order = degrees - i64::from(degree_in(n, numerator)) - n as i64 - 1;
    let seen = |f: &Polynomial| {
        let top = degree_in(n, f);
        f.map_monomials(width, |term| [&term[..j], &[top - degree(&term[..n])], &term[j + 1..]].concat())
    };
    let hyperplane = |exponent: i64| Polynomial::term(&power(width, j, exponent.max(0) as u32), BigRational::one());
    let mut denominators: Vec<_> = denominators.iter().map(seen).collect();
    denominators[0] = denominators[0].times(context, &hyperplane(-order))?;
    Ok((seen(numerator).times(context, &hyperplane(order))?.negated(), denominators))
}

/// For each chart, the poles at infinity that no earlier chart holds.
pub fn at_infinity(context: &Context, system: &System, numerator: &Polynomial) -> Result<Vec<Vec<Pole>>> {
    let own = |j: usize| {
        let (numerator, denominators) = chart(context, numerator, &system.generators, j)?;
        let mut found =
            poles(context, &System::new(system.variables, denominators), &numerator.into(), ResidueMethod::Auto)?;
        found.answer.retain(|pole| {
            pole.component.location.numerators[..=j].iter().flat_map(|top| &top.numerators).all(Zero::is_zero)
        });
        Ok(found.answer)
    };
    (0..system.variables).map(own).collect()
}
