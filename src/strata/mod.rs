//! The partition of a space of parameters into cells, on each of which a singularity keeps its invariants.
//!
//! At the generic point of a variety the invariants are found by sampling, with conditions. Each condition cuts smaller
//! varieties out of it, which are treated alike. Most of those show nothing new, and vanish again in [`cells`].

mod cells;
mod family;
mod invariants;
mod pruning;

pub use cells::Cell;
pub use family::{Family, Stratum, in_last};
pub use invariants::{Invariant, Invariants, Question};
pub use pruning::drop_needless_conditions;

use crate::control::{Context, Result};
use crate::ideal::Variety;
use crate::polynomial::Polynomial;

/// A variety, and what holds on it off some smaller ones, which are given by their places.
struct Piece {
    variety: Variety,
    stratum: Stratum,
    exceptions: Vec<usize>,
}

struct Descent<'a> {
    context: &'a Context,
    family: &'a Family,
    question: &'a Question<'a>,
    pieces: Vec<Piece>,
}

impl Descent<'_> {
    /// The place of a variety among the pieces, where all its exceptions then are too.
    fn visit(&mut self, variety: Variety, around: Option<usize>) -> Result<usize> {
        if let Some(place) = self.pieces.iter().position(|piece| piece.variety == variety) {
            return Ok(place);
        }
        let around = around.map(|place| &self.pieces[place].stratum);
        let family::Generic { stratum, conditions } =
            self.family.generic(self.context, &variety, self.question, around)?;
        let (place, mut smaller) = (self.pieces.len(), Vec::new());
        for condition in &conditions {
            smaller.extend(variety.cut_by(self.context, condition)?);
        }
        self.pieces.push(Piece { variety, stratum, exceptions: Vec::new() });
        for variety in Variety::maximal(self.context, smaller)? {
            let exception = self.visit(variety, Some(place))?;
            self.pieces[place].exceptions.push(exception);
        }
        Ok(place)
    }
}

/// The cells within the zeros of some equations in the symbols, by falling dimensions. The first `known` equations hold
/// everywhere, and are left out of those of the cells.
pub fn stratify(
    context: &Context,
    family: &Family,
    question: &Question,
    equations: &[Polynomial],
    known: usize,
) -> Result<Vec<Cell>> {
    let context = &context.with_conditions(true);
    let (mut descent, mut tops) = (Descent { context, family, question, pieces: Vec::new() }, Vec::new());
    for variety in Variety::components(context, family.symbols, equations)? {
        tops.push(descent.visit(variety, None)?);
    }
    cells::merged(context, &descent.pieces, tops, &equations[..known])
}
