//! The poles on the hyperplane at infinity of projective space.
//!
//! If the form has a pole along that hyperplane, it is counted with the first denominator. The global residue theorem
//! then says that these residues and the affine ones add up to 0.

use super::{Found, Pole, ResidueMethod, direct, poles, sum};
use crate::control::Result;
use crate::ground::{Ground, Poly, Ratio, Scalars};
use crate::ideal::System;
use crate::polynomial::monomial::{degree, power};

/// The numerator and the denominators in the chart with the coordinates x_i / x_j and, in place j, 1 / x_j.
fn chart(ground: &Ground, numerator: &Poly, denominators: &[Poly], j: usize) -> Result<(Poly, Vec<Poly>)> {
    let n = denominators.len();
    let degrees: i64 = denominators.iter().map(|f| i64::from(f.degree())).sum();
    let order = degrees - i64::from(numerator.degree()) - n as i64 - 1;
    let seen = |f: &Poly| {
        let top = f.degree();
        f.map_monomials(n, &|term| [&term[..j], &[top - degree(term)], &term[j + 1..]].concat())
    };
    let hyperplane = |exponent: i64| Poly::monomial(&power(n, j, exponent.max(0) as u32));
    let mut denominators: Vec<_> = denominators.iter().map(seen).collect();
    denominators[0] = denominators[0].times(ground, &hyperplane(-order))?;
    Ok((seen(numerator).times(ground, &hyperplane(order))?.negated(), denominators))
}

/// In one variable: the order of the pole of the form at infinity, which is 0 if it has none, and the residue there.
pub fn at_point_at_infinity(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    method: ResidueMethod,
) -> Result<Found<(usize, Poly)>> {
    // All finite poles count, also those of the numerator.
    let (top, bottom) = (numerator.numerator(), system.generators[0].times(ground, numerator.denominator())?);
    // dz has a double pole at infinity.
    let order = if top.is_zero() { 0 } else { (top.degree() as usize + 2).saturating_sub(bottom.degree() as usize) };
    ground.assume_nonzero(&bottom.leading_coefficient())?;
    if order > 0 {
        ground.assume_nonzero(&top.leading_coefficient())?;
    }
    let finite = sum(ground, &System::new(1, vec![bottom]), &top.clone().into(), method)?;
    Ok(finite.map(|total| (order, total.negated())))
}

/// For each chart, the poles at infinity that no earlier chart holds.
pub fn at_infinity(ground: &Ground, system: &System, numerator: &Poly) -> Result<Vec<Vec<Pole>>> {
    let own = |j: usize| {
        let (numerator, denominators) = chart(ground, numerator, &system.generators, j)?;
        let system = System::new(system.variables, denominators);
        let mut found = poles(ground, &system, &numerator.into(), ResidueMethod::Auto)?.answer;
        found.retain(|pole| pole.component.location.numerators[..=j].iter().all(Scalars::is_zero));
        Ok(found)
    };
    let charts = (0..system.variables).map(own).collect::<Result<_>>()?;
    // The charts depend on the degrees, and no affine pole may join them.
    for f in system.generators.iter().chain([numerator]).filter(|f| !f.is_zero()) {
        ground.assume_nonzero(&f.leading_coefficient())?;
    }
    direct::assume_continuous(ground, system, &numerator.clone().into(), None).map(|()| charts)
}
