//! The module D[s] / (Ann f^s, f, and the partial derivatives of f), on which s has the minimal polynomial b / (s + 1).

use crate::control::Result;
use crate::dmodule::presentation::embedded;
use crate::dmodule::{Free, Powers};
use crate::groebner::Basis;
use crate::number::Field;
use crate::weyl::Row;

/// The relations of that module, for powers of one polynomial.
pub fn reduced<F: Field>(field: &F, powers: &Powers, mut annihilator: Vec<Row<F>>) -> Result<Vec<Row<F>>> {
    for generator in powers.factors[0].gradient().iter().chain(&powers.factors) {
        annihilator.push(embedded(field, generator, powers.free().width())?);
    }
    Ok(annihilator)
}

/// Whether a number is an eigenvalue of s on it.
pub fn has_root<F: Field>(field: &F, pairs: usize, reduced: &[Row<F>], root: &F::Element) -> Result<bool> {
    let rows = reduced.iter().map(|row| row.specialised(field, 2 * pairs, std::slice::from_ref(root)));
    let basis = Basis::new(field, Free::cyclic(pairs, 0).space(), &rows.collect::<Result<Vec<_>>>()?)?;
    Ok(!basis.rewrites(&vec![0; 2 * pairs + 1]))
}
