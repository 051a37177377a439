//! The multiplicity of one root, globally or near the origin, whatever the singularities.
//!
//! Modulo a power (s - root)^m, the reduced module keeps only its part for that root, and there s - root is nilpotent.
//! A power of it vanishes near the origin when a polynomial that is a unit there kills it.

use num_rational::BigRational;
use num_traits::One;

use super::reduced;
use crate::control::Result;
use crate::dmodule::Powers;
use crate::dmodule::indicial::minimal_polynomial;
use crate::groebner::{Basis, Map};
use crate::ground::{Ground, Holds};
use crate::number::Field;
use crate::polynomial::monomial::{degree, power};
use crate::polynomial::{Roots, RowJob, Sparse};
use crate::weyl::Row;

/// For each root, with a bound on its multiplicity in b / (s + 1) where one is known, that multiplicity.
struct Multiplicities<'a> {
    powers: &'a Powers,
    roots: Vec<(&'a BigRational, Option<usize>)>,
    local: bool,
}

impl Multiplicities<'_> {
    /// The multiplicity, or the cap if that is less.
    fn capped<F: Field>(&self, field: &F, reduced: &[Row<F>], root: &F::Element, cap: usize) -> Result<usize> {
        let (free, space) = (self.powers.free(), self.powers.space(self.powers.free(), 0));
        let s_power =
            |exponent: usize| Sparse::term(&power(space.width(), 2 * free.pairs, exponent as u32), field.one());
        // From here on the variable s stands for s - root.
        let centred = reduced.iter().map(|row| row.translated(field, 2 * free.pairs, root));
        let rows = centred.chain([Ok(s_power(cap))]).collect::<Result<Vec<_>>>()?;
        let mut basis = Basis::new(field, space.clone(), &rows)?;
        let global = minimal_polynomial(&mut basis, &s_power(1), s_power(0))?.len() - 1;
        if !self.local {
            return Ok(global);
        }
        let order = free.order_weight();
        let mut basis = Basis::new(field, space.clone().after(order.clone()), &basis.elements()?)?;
        let relations = basis.elements_where(&|lead| order.of(lead) == 0)?;
        for exponent in 0..global {
            let killers =
                Map { target: &space, rank: 1, images: &[s_power(exponent)], relations: &relations }.kernel(field)?;
            if killers.iter().flat_map(Sparse::monomials).any(|monomial| degree(monomial) == 0) {
                return Ok(exponent);
            }
        }
        Ok(global)
    }
}

impl RowJob for Multiplicities<'_> {
    type Shape = Vec<usize>;
    const STAGE: &'static str = "testing roots";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(Vec<usize>, Vec<Row<F>>)> {
        let (reduced, mut found) = (reduced(field, self.powers, self.powers.annihilator(field)?)?, Vec::new());
        for &(root, bound) in &self.roots {
            let (root, mut cap) = (field.rational(root)?, bound.unwrap_or(1));
            found.push(loop {
                let multiplicity = self.capped(field, &reduced, &root, cap)?;
                if multiplicity < cap || bound.is_some() {
                    break multiplicity;
                }
                cap += 1;
            });
        }
        Ok((found, Vec::new()))
    }
}

/// The multiplicity of a number as a root of s + 1.
fn trivial(root: &BigRational) -> usize {
    (-root).is_one().into()
}

/// The local b-function, from the global one. f vanishes at the origin.
pub fn at_origin(ground: &Ground, powers: &Powers, global: &Roots) -> Result<Roots> {
    let roots = global.rational.iter().map(|(root, multiplicity)| (root, Some(multiplicity - trivial(root)))).collect();
    let found = ground.lift_rows(&Multiplicities { powers, roots, local: true }, Holds::Generically)?.0;
    let rational =
        global.rational.keys().zip(found).map(|(root, multiplicity)| (root.clone(), multiplicity + trivial(root)));
    Ok(Roots { rational: rational.filter(|entry| entry.1 > 0).collect(), irrational: Vec::new() })
}

pub fn multiplicity(ground: &Ground, powers: &Powers, root: &BigRational, local: bool) -> Result<usize> {
    let job = Multiplicities { powers, roots: vec![(root, None)], local };
    Ok(ground.lift_rows(&job, Holds::Generically)?.0[0] + trivial(root))
}
