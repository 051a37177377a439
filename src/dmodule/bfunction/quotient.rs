//! The module D[s] / (Ann f^s, f, and the partial derivatives of f), on which s has the minimal polynomial b / (s + 1).
//!
//! Its bases are far smaller where s is a number, or nilpotent near one. So it can be studied one root at a time.

use num_rational::BigRational;
use num_traits::Signed;

use crate::control::{Error, Result};
use crate::dmodule::presentation::embedded;
use crate::dmodule::{Free, Powers};
use crate::groebner::{Basis, Map, Space, moved};
use crate::ideal::codimension_and_degree;
use crate::interpolate::{BlackBox, Taped, zeros_along};
use crate::number::{Concrete, Field, Number, Slow};
use crate::polynomial::monomial::{degree, power};
use crate::polynomial::{CHECKED_HEIGHT, Roots, Sparse, Weight, roots_modulo};
use crate::weyl::Row;

/// The relations of that module, for powers of one polynomial.
pub fn reduced<F: Field>(field: &F, powers: &Powers, mut annihilator: Vec<Row<F>>) -> Result<Vec<Row<F>>> {
    for generator in powers.factors[0].gradient().iter().chain(&powers.factors) {
        annihilator.push(embedded(field, generator, powers.free().width())?);
    }
    Ok(annihilator)
}

/// A basis modulo the power `cap` of s - root, whose lower powers are the positions. `lower` is that for one power less.
/// There is none if the last position is zero.
fn truncated<'f, F: Field>(
    field: &'f F,
    rows: &[Row<F>],
    (root, cap): (&F::Element, usize),
    lower: &[Row<F>],
) -> Result<Option<Basis<'f, F>>> {
    let pairs = rows[0].variables() / 2 - 1;
    let as_position =
        |monomial: &[u32]| ((monomial[2 * pairs] as usize) < cap).then(|| monomial[..=2 * pairs].to_vec());
    let centred = |row: &Row<F>| Ok(row.translated(field, 2 * pairs, root)?.rewritten(2 * pairs + 1, as_position));
    let known: Vec<_> = lower.iter().map(|row| moved(row, 1)).collect();
    // Measured: with this degree for the derivatives, bases are up to three times as quick.
    let degree = Weight::new((0..2 * pairs).map(|variable| if variable < pairs { 1 } else { 2 }).collect());
    let mut basis = Basis::known(field, Space::graded(Free::cyclic(pairs, 0).algebra(), degree), &known)?;
    basis.add(&rows.iter().map(centred).collect::<Result<Vec<_>>>()?)?;
    while !basis.rewrites(&power(2 * pairs + 1, 2 * pairs, cap as u32 - 1)) {
        if !basis.advance()? {
            return Ok(Some(basis));
        }
    }
    Ok(None)
}

/// Whether a number is an eigenvalue of s.
pub fn has_root<F: Field>(field: &F, reduced: &[Row<F>], root: &F::Element) -> Result<bool> {
    Ok(truncated(field, reduced, (root, 1), &[])?.is_some())
}

/// Kashiwara and Saito: the roots of b / (s + 1) lie between -n and 0, and that at -a has a multiplicity below n + 1 - a.
pub(super) fn most_multiplicity(variables: usize, root: &BigRational) -> usize {
    let below = usize::try_from((-root).to_integer()).ok().filter(|_| root.is_negative());
    below.map_or(0, |below| variables.saturating_sub(below))
}

/// The multiplicity of an eigenvalue if it is below `most`, and otherwise that. A basis modulo that power comes with it.
pub(super) fn multiplicity<F: Field>(
    field: &F,
    reduced: &[Row<F>],
    root: &F::Element,
    most: usize,
) -> Result<(usize, Vec<Row<F>>)> {
    let mut elements = Vec::new();
    for cap in 1..=most {
        let Some(mut basis) = truncated(field, reduced, (root, cap), &elements)? else {
            return Ok((cap - 1, elements));
        };
        elements = basis.elements()?;
    }
    Ok((most, elements))
}

/// The same near the origin, from that multiplicity and that basis. A power of s - root vanishes there when a polynomial that
/// is a unit at the origin kills it.
pub(super) fn near_origin<F: Field>(field: &F, pairs: usize, rank: usize, basis: &[Row<F>]) -> Result<usize> {
    let (space, order) = (Free::cyclic(pairs, 0).space(), Free::cyclic(pairs, 0).order_weight());
    let relations =
        Basis::new(field, space.clone().after(order.clone()), basis)?.elements_where(&|lead| order.of(lead) == 0)?;
    for position in 0..rank {
        let images = [space.algebra.unit(field, position)];
        let killers = Map { target: &space, rank, images: &images, relations: &relations }.kernel(field)?;
        if killers.iter().flat_map(Sparse::monomials).any(|monomial| degree(monomial) == 0) {
            return Ok(position);
        }
    }
    Ok(rank)
}

/// The codimension and the multiplicity of the quotient by some annihilators, at a value of s.
pub(super) fn size<F: Field>(field: &F, operators: &[Row<F>], value: &F::Element) -> Result<(usize, u128)> {
    let basis = truncated(field, operators, (value, 1), &[])?.ok_or_else(Error::unlucky)?;
    codimension_and_degree(field.context(), &basis.space.degree, basis.leading().map(<[u32]>::to_vec).collect())
}

/// The pivots that show that a value of s is no eigenvalue, as functions of it.
fn pivots<F: Field>(field: &F, reduced: &[Row<F>], value: &F::Element) -> Result<Vec<F::Element>> {
    let (is_root, watch) = field.sample().watch(|| has_root(field, reduced, value));
    if is_root? { Err(Error::unlucky()) } else { Ok(watch.witnesses) }
}

/// Some numbers among which are all rational eigenvalues: the zeros of those pivots. A random number must be none.
pub(super) fn suspects<F: Field>(field: &F, reduced: &[Row<F>]) -> Result<Vec<BigRational>> {
    let coefficients: Vec<_> = reduced.iter().flat_map(|row| row.coefficients().iter().cloned()).collect();
    let recipe = |slow: &Slow, coefficients: &[Number], point: &[Number]| {
        let mut coefficients = coefficients.iter().cloned();
        let copy = |row: &Row<F>| row.with_coefficients(coefficients.by_ref().take(row.len()).collect());
        pivots(slow, &reduced.iter().map(copy).collect::<Vec<_>>(), &point[0])
    };
    let (taped, mut direct) = (Taped::for_many_samples(), |point: &[F::Element]| pivots(field, reduced, &point[0]));
    let mut black_box =
        taped.black_box(field, (BlackBox::pointwise(&mut direct), Default::default()), &coefficients, &recipe)?;
    let (zeros, _) = zeros_along(field, [&[field.zero()], &[field.one()]], &mut black_box)?;
    // A root with the denominator N comes with a root for each of its conjugates under the monodromy: more than N / 6.
    let count = match field.concrete(&zeros) {
        Concrete::Residues(lane, residues) if zeros.len() > 1 => roots_modulo(&lane, &residues)?.len(),
        _ => zeros.len(),
    };
    if (6 * count).pow(2) * reduced[0].variables() / 2 > CHECKED_HEIGHT as usize {
        return Err(Error::limit("the b-function has too many roots to find them one at a time"));
    }
    Ok(Roots::apparent(field, &zeros)?.rational.into_keys().collect())
}
