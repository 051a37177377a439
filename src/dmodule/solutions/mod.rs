//! The polynomial and the rational solutions of a module of finite rank.
//!
//! Poles lie where a leading coefficient of a basis over the rational functions vanishes. The exponents on generic lines
//! bound the order along each such hypersurface, and the degree in each variable. The rest is linear algebra.

mod ansatz;
mod lines;

use self::ansatz::Ansatz;
use self::lines::{Exponents, Place};
use super::closure::infinite_rank;
use super::invariants::rank_of_basis;
use super::{Factored, Module};
use crate::control::{Result, limits};
use crate::groebner::Basis;
use crate::ground::{Ground, Holds, Poly, add_factors};
use crate::number::Field;
use crate::polynomial::monomial::divides;
use crate::polynomial::{Fraction, Polynomial, RowJob};
use crate::weyl::Row;

/// The leading coefficients of a basis over the rational functions.
struct Leading<'a>(&'a Module);

impl RowJob for Leading<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding the possible poles";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let (free, n) = (self.0.free(), self.0.free().pairs);
        let rows = self.0.rational_basis(field)?;
        let (mut leads, mut coefficients) = (Vec::<&[u32]>::new(), Vec::new());
        for row in &rows {
            let lead = &row.monomial(0)[n..];
            if !leads.iter().any(|other| other[n] == lead[n] && divides(other, lead)) {
                leads.push(lead);
                coefficients
                    .push(row.rewritten(n, |term| (term[n..] == *lead).then(|| free.term(term).variables.to_vec())));
            }
        }
        Ok(((), coefficients))
    }
}

impl Module {
    /// In ascending order. Fails unless the rank is finite.
    fn rational_basis<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let mut basis = Basis::new(field, self.free().rational_space(), &self.relations(field)?)?;
        rank_of_basis(&basis, self.free())?.ok_or_else(infinite_rank)?;
        basis.elements()
    }

    /// The hypersurfaces on which solutions can have poles.
    fn possible_poles(&self, ground: &Ground) -> Result<Vec<Poly>> {
        let mut factors = Vec::new();
        for coefficient in ground.lift_rows(&Leading(self), Holds::Generically)?.1 {
            add_factors(ground, &mut factors, &coefficient.numerator(ground.symbols()))?;
        }
        let varying = factors.into_iter().filter(|factor| factor.involves(self.free().pairs));
        varying.map(|factor| ground.poly(&factor.into())).collect()
    }

    /// A basis of the rational solutions, or of the polynomial ones. Each has a function for each generator, with the
    /// parameters and constants as last variables.
    pub fn rational_solutions(&self, ground: &Ground, polynomial: bool) -> Result<Vec<Vec<Fraction>>> {
        self.free().check_no_central()?;
        let (free, symbols) = (self.free(), ground.symbols());
        let poles = if polynomial { Vec::new() } else { self.possible_poles(ground)? };
        let places: Vec<_> = (0..free.pairs).map(Place::Infinity).chain(poles.iter().map(Place::Zeros)).collect();
        let mut bounds = Vec::new();
        for (place, found) in places.iter().zip(Factored::lift_all(ground, &Exponents(self, &places))?) {
            let mut integers = found.rational.integers();
            let bound = if matches!(place, Place::Infinity(_)) { integers.next_back() } else { integers.next() };
            let Some(bound) = bound else { return Ok(Vec::new()) };
            bounds.push(bound.clone());
        }
        bounds.iter().try_for_each(|bound| limits::DEGREE.check(bound.magnitude()))?;
        let mut degrees: Vec<_> = bounds.iter().map(|bound| i64::try_from(bound).unwrap_or(0)).collect();
        let mut powers: Vec<_> = poles.iter().zip(degrees.split_off(free.pairs)).collect();
        powers.retain(|power| power.1 != 0);

        for (f, order) in &powers {
            degrees.iter_mut().zip(f.support().degrees()).for_each(|(bound, own)| *bound -= order * i64::from(own));
        }
        if degrees.iter().any(|&degree| degree < 0) {
            return Ok(Vec::new());
        }
        let numerators = ground.lift_rows(&Ansatz::new(self, &powers, &degrees)?, Holds::Generically)?.1;
        let mut common = Fraction::from(Polynomial::one(free.pairs + symbols));
        for (f, order) in powers.iter().filter(|_| !numerators.is_empty()) {
            let power = f.fraction(ground, symbols)?.power(ground, order.unsigned_abs() as u32)?;
            common = common.times(ground, &if *order < 0 { power.reciprocal()? } else { power })?;
        }
        let entry = |row: &Poly, position: u32| {
            let n = free.pairs;
            let numerator = row.rewritten(n, &|term| (term[n] == position).then(|| term[..n].to_vec()));
            numerator.fraction(ground, symbols)?.times(ground, &common)
        };
        let primitive = |row: &Poly| row.cleared().map_linear(row.variables(), Polynomial::primitive);
        let solution = |row: Poly| (0..free.rank as u32).map(|position| entry(&row, position)).collect();
        numerators.iter().map(primitive).map(solution).collect()
    }
}
