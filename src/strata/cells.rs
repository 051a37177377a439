//! From the pieces of a descent to few cells.
//!
//! The values with given invariants form a constructible set S. Its first cell is the closure A of S, less the closure B
//! of what A has beside S. The next is found in the same way within B (Brunat and Montes). So the cells depend on the sets
//! alone, and not on the conditions that the descent happened to meet.

use super::{Piece, Stratum};
use crate::control::{Context, Result, Sort};
use crate::groebner::{Basis, Space};
use crate::ground::canonical_order;
use crate::ideal::{Variety, intersection, vanishes_with};
use crate::number::Field;
use crate::polynomial::{Order, Polynomial, RowJob, Sparse};

pub struct Cell {
    /// The equations of each irreducible component of its closure, and the highest dimension among them.
    pub components: Vec<Vec<Polynomial>>,
    pub dimension: usize,
    /// All of these vanish on it.
    pub zero: Vec<Polynomial>,
    /// Not all of these do, unless there are none.
    pub nonzero: Vec<Polynomial>,
    pub stratum: Stratum,
}

/// Of some polynomials, those that are needed beside the known ones to have the same zeros, reduced by these.
struct Needed<'a> {
    polynomials: &'a [Polynomial],
    known: &'a [Polynomial],
}

impl RowJob for Needed<'_> {
    type Shape = ();
    const STAGE: &'static str = "simplifying the equations of a cell";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let images = |list: &[Polynomial]| list.iter().map(|f| f.image(field)).collect::<Result<Vec<_>>>();
        let space = Space::commutative(self.polynomials[0].variables(), Order::GrevLex);
        let known = images(self.known)?;
        let mut needed = Basis::new(field, space, &known)?.reduce(&images(self.polynomials)?)?;
        needed.retain(|f| !f.is_empty());
        for place in (0..needed.len()).rev() {
            let candidate = needed.remove(place);
            if !vanishes_with(field, &candidate, &[&known[..], &needed].concat())? {
                needed.insert(place, candidate);
            }
        }
        Ok(((), needed))
    }
}

fn needed(context: &Context, polynomials: &[Polynomial], known: &[Polynomial]) -> Result<Vec<Polynomial>> {
    if polynomials.is_empty() {
        return Ok(Vec::new());
    }
    let mut sorted = polynomials.to_vec();
    sorted.order_by(canonical_order);
    Ok(Needed { polynomials: &sorted, known }.lifted(context)?.1.iter().map(Polynomial::primitive).collect())
}

/// The ideal of their union. It has no generator if they are none, or the whole space.
fn ideal_of(context: &Context, varieties: &[Variety]) -> Result<Vec<Polynomial>> {
    let Some((first, others)) = varieties.split_first() else { return Ok(Vec::new()) };
    others.iter().try_fold(first.equations.clone(), |ideal, other| intersection(context, [&ideal, &other.equations]))
}

/// The largest pieces that are wanted, at or below some places, with those places.
fn largest(
    context: &Context,
    pieces: &[Piece],
    mut waiting: Vec<usize>,
    is_wanted: &dyn Fn(&Stratum) -> bool,
) -> Result<(Vec<Variety>, Vec<usize>)> {
    let (mut seen, mut found) = (vec![false; pieces.len()], Vec::new());
    while let Some(place) = waiting.pop() {
        match std::mem::replace(&mut seen[place], true) {
            true => {}
            false if is_wanted(&pieces[place].stratum) => found.push(place),
            false => waiting.extend(&pieces[place].exceptions),
        }
    }
    found.order_by(|&a, &b| compare(&pieces[a].variety.equations, &pieces[b].variety.equations));
    let varieties = Variety::maximal(context, found.iter().map(|&place| pieces[place].variety.clone()).collect())?;
    found.retain(|&place| varieties.contains(&pieces[place].variety));
    Ok((varieties, found))
}

fn compare(a: &[Polynomial], b: &[Polynomial]) -> std::cmp::Ordering {
    let mut orderings = a.iter().zip(b).map(|(a, b)| canonical_order(a, b));
    orderings.find(|ordering| ordering.is_ne()).unwrap_or(a.len().cmp(&b.len()))
}

/// The cells at and below the places `tops`. The `known` equations are left out.
pub(super) fn merged(context: &Context, pieces: &[Piece], tops: Vec<usize>, known: &[Polynomial]) -> Result<Vec<Cell>> {
    let mut cells = Vec::new();
    for (place, Piece { stratum, .. }) in pieces.iter().enumerate() {
        if *stratum == Stratum::Excluded || pieces[..place].iter().any(|earlier| earlier.stratum == *stratum) {
            continue;
        }
        let mut within = tops.clone();
        loop {
            let (closure, places) = largest(context, pieces, within, &|other| other == stratum)?;
            let Some(dimension) = closure.first().map(|variety| variety.dimension) else { break };
            let holes;
            (holes, within) = largest(context, pieces, places, &|other| other != stratum)?;
            let ideal = ideal_of(context, &closure)?;
            cells.push(Cell {
                components: closure
                    .iter()
                    .map(|variety| needed(context, &variety.equations, known))
                    .collect::<Result<_>>()?,
                dimension,
                zero: needed(context, &ideal, known)?,
                nonzero: needed(context, &ideal_of(context, &holes)?, &ideal)?,
                stratum: stratum.clone(),
            });
        }
    }
    cells.order_by(|a, b| b.dimension.cmp(&a.dimension).then_with(|| compare(&a.zero, &b.zero)));
    Ok(cells)
}
