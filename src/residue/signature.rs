//! The signature of the residue pairing at a rational point. By the theorem of Eisenbud, Levine and Khimshiashvili, it
//! is the local degree of the real map F.

use hashbrown::HashMap;

use super::local::{self, Law};
use crate::control::{Error, Result};
use crate::ground::{Ground, Scalars};
use crate::ideal::System;
use crate::linear::Symmetric;
use crate::polynomial::monomial::{divides, quotient};

/// The multiplicity of a point, and the signature there. Both are 0 if it is no zero.
pub fn signature(ground: &Ground, system: &System, point: &Scalars) -> Result<(usize, i64)> {
    if !ground.is_rational() {
        return Err(Error::inapplicable(
            "a signature depends on signs, which parameters and algebraic constants do not have",
        ));
    }
    let Some(germ) = system.germ(ground, point)? else { return Ok((0, 0)) };
    let (local, basis) = (local::class(ground, system, point, Law::Bezoutian)?, germ.heads(ground)?);
    ground.announce("computing the signature", 0);
    let _lease = ground.lease_for::<[(&[u32], usize); 2]>(basis.len())?;
    let places: HashMap<&[u32], usize> = basis.iter().map(Vec::as_slice).zip(0..).collect();
    // The residue of x^a x^b is the coefficient of the class at a + b. Its positive denominator changes no sign.
    let mut gram = Symmetric::zero(ground, basis.len())?;
    for (monomial, coefficient) in local.class.terms.expect_rational()?.numerator().terms() {
        ground.poll()?;
        for (i, factor) in basis.iter().enumerate().filter(|(_, factor)| divides(factor, monomial)) {
            if let Some(&j) = places.get(&quotient(monomial, factor)[..]).filter(|&&j| i <= j) {
                gram.replace(i, j, coefficient.clone().into())?;
            }
        }
    }
    let [positive, negative] = gram.inertia()?;
    if positive + negative != local.multiplicity {
        return Err(Error::internal("the residue pairing is degenerate"));
    }
    Ok((local.multiplicity, positive as i64 - negative as i64))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::grounded::*;

    fn at_origin(ground: &Ground, text: &str) -> (usize, i64) {
        signature(ground, &system(&polynomials("x, y", text)), &Scalars::zeros(2)).unwrap()
    }

    #[test]
    fn known_degrees() {
        for (map, expected) in [
            ("x, y", (1, 1)),
            ("y, x", (1, -1)),
            ("x - 1, y", (0, 0)),
            ("x^2, y", (2, 0)),
            ("x^3 - 3x*y^2, 3x^2*y - y^3", (9, 3)),
            ("3x^2 + y^5, 7y^6 + 5x*y^4", (12, 0)),
            ("x^31, -y^41", (1271, -1)),
        ] {
            assert_eq!([at_origin(&seeded(0), map), at_origin(&exact(), map)], [expected; 2], "{map}");
        }
    }

    proptest! {
        #![proptest_config(properties(40))]

        /// The square of u + iv has degree 2, and the other factors change only the orientation.
        #[test]
        fn degrees_multiply(a in 1..4u32, b in 1..4u32, c in prop::collection::vec(-3..=3i64, 5)) {
            let determinant = c[0] * c[3] - c[1] * c[2];
            prop_assume!(determinant != 0);
            let x = format!("(({})*x + ({})*y + ({})*y^2)", c[0], c[1], c[4]);
            let (u, v) = (format!("{x}^{a}"), format!("(({})*x + ({})*y)^{b}", c[2], c[3]));
            let map = format!("(({u})^2 - ({v})^2)*(1 + x), {u}*{v}*(y - 2)");
            let expected = (4 * (a * b) as usize, -2 * determinant.signum() * i64::from(a * b % 2));
            prop_assert_eq!(at_origin(&seeded(0), &map), expected);
        }
    }
}
