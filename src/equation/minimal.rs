//! The operator of least order for one solution, after Bostan, Rivoal and Salvy.
//!
//! It is a right factor of the given one. Fuchs' relation bounds the degree of any such factor, so a Hermite-Pade
//! problem without a solution of that degree, even modulo a prime, proves that there is none.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::division::left_quotient;
use super::euler::Euler;
use super::ore::{self, Ore};
use super::pade::{Form, approximants};
use super::series::{check_initial, taylor_start};
use super::singularities::{Singularity, singularities};
use super::unroll::{Recurrence, Start};
use crate::control::{Error, Result, Sort};
use crate::ground::{Ground, Poly, Scalars};
use crate::number::Field;
use crate::polynomial::dense::Dense;
use crate::polynomial::{RowJob, Sparse};

/// An approximant with so many equations to spare is worth a division.
const MARGIN: usize = 4;

/// Lower bounds on the exponents of a point, under a map to Q that is linear over Q. Any such map keeps Fuchs' relation.
fn lower_bounds(ground: &Ground, point: &Singularity) -> Option<Vec<BigRational>> {
    let mut bounds = Vec::new();
    for (exponent, multiplicity) in &point.exponents {
        exponent.denominator().rational()?;
        let constant = exponent.numerator(ground.symbols()).constant_term();
        bounds.extend(std::iter::repeat_n(constant, *multiplicity));
    }
    // Without constants the map may be the real part, which Cauchy's bound limits.
    let size = |own: &Poly| own.number().filter(|_| own.is_constant() && ground.equations().is_empty());
    let sizes = point.others.iter().map(size).collect::<Option<Vec<_>>>()?;
    let least = sizes.iter().map(|size| -num_traits::Signed::abs(size) - BigInt::from(1)).min();
    bounds.extend(least.into_iter().cycle().take(sizes.len().saturating_sub(1)));
    bounds.order_by(Ord::cmp);
    point.is_regular.then_some(bounds)
}

/// A bound on the degree of every proper right factor, in the Euler form at any point.
pub fn degree_bound(ground: &Ground, order: usize, points: &[Singularity]) -> Option<usize> {
    let essential = points.iter().filter(|point| !point.is_apparent);
    let essential =
        essential.map(|own| Some((own.points(), lower_bounds(ground, own)?))).collect::<Option<Vec<_>>>()?;
    let (count, mut bound) = (essential.iter().map(|own| own.0).sum::<usize>(), 0);
    for k in 1..order {
        // What the relation leaves for the apparent singularities of a factor of order k.
        let pairs = BigInt::from(k * (k - 1) / 2);
        let mut apparent = BigRational::from(-2 * &pairs);
        for (points, bounds) in &essential {
            apparent -= (bounds[..k].iter().sum::<BigRational>() - &pairs) * BigInt::from(*points);
        }
        if apparent >= BigRational::zero() {
            bound = bound.max(apparent.to_integer().to_u32()? as usize + k * (count + 1));
        }
    }
    Some(bound)
}

/// The coefficient of the highest power of the logarithm in so many terms of a solution, and that power.
/// That coefficient is a solution too.
pub fn top_coefficient<F: Field>(field: &F, euler: &Euler, start: &Start, terms: usize) -> Result<(Dense<F>, usize)> {
    let jets = Recurrence::new(field, euler, start)?.unrolled(start.head.image(field)?, terms)?;
    let rows = (0..start.logarithms).map(|place| jets[place..].iter().step_by(start.logarithms).cloned().collect());
    let mut rows = rows.zip((0..start.logarithms).rev());
    rows.find(|row: &(Dense<F>, _)| !field.all_zero(&row.0)).ok_or_else(Error::unlucky)
}

/// The search for a proper right factor that kills the top coefficient of a solution at the origin.
#[derive(Clone, Copy)]
pub struct Annihilating<'a> {
    pub operator: &'a Poly,
    pub euler: &'a Euler,
    pub start: &'a Start,
    pub terms: usize,
}

impl Annihilating<'_> {
    /// The least degree of an approximant, and a factor if they give one.
    fn attempt<F: Field>(&self, field: &F) -> Result<(usize, Option<Ore<F>>)> {
        let (order, series) = (self.euler.order, top_coefficient(field, self.euler, self.start, self.terms)?.0);
        let exponent = self.start.exponent.image(field)?.constant_term(field);
        let found = approximants(field, &series, &exponent, (Form::Euler, order - 1))?;
        let (degree, lowest) = found.into_iter().min_by_key(|own| own.0).ok_or_else(Error::unlucky)?;
        if (degree + 1) * order + MARGIN > self.terms {
            return Ok((degree, None));
        }
        let divisor = ore::gcrd(field, &ore::image(field, self.operator)?, &lowest)?;
        Ok((degree, (divisor.len() > 1).then_some(divisor)))
    }

    /// Doubles the terms, up to the most, until they show a factor or rule out all up to the degree bound.
    pub fn search(mut self, ground: &Ground, bound: Option<usize>, most_terms: usize) -> Result<Search> {
        let (order, degree) = (self.euler.order, self.operator.support().degrees()[0] as usize);
        let enough = order * (bound.unwrap_or(2 * degree + 8 * order) + 2) + MARGIN;
        self.terms = self.terms.max(enough.min(16 * order));
        ground.announce(Self::STAGE, 0);
        while self.terms <= most_terms {
            let (least, factor) = ground.at_random_sample(|field| self.attempt(field))?;
            if factor.is_some() {
                return Ok(Search::Found(ore::lifted(ground, &self)?.1));
            }
            if bound.is_some_and(|bound| least > bound) {
                return Ok(Search::RuledOut);
            }
            self.terms = match self.terms {
                terms if terms < enough => enough.min(2 * terms),
                _ if bound.is_none() => break,
                terms => terms + terms / 2,
            };
        }
        Ok(Search::Undecided)
    }
}

impl RowJob for Annihilating<'_> {
    type Shape = ();
    const STAGE: &'static str = "looking for a factor";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        Ok(((), vec![ore::terms(field, &self.attempt(field)?.1.ok_or_else(Error::unlucky)?)]))
    }
}

/// The outcome of a search for a proper right factor.
pub enum Search {
    Found(Poly),
    /// It is proved that there is none.
    RuledOut,
    Undecided,
}

pub struct Minimal {
    /// It is proved to kill the series.
    pub operator: Poly,
    /// Whether its order is proved to be the least.
    pub is_least: bool,
}

/// For the power series solution at the origin with these first coefficients, which [`check_initial`] has accepted.
pub fn minimal(ground: &Ground, operator: &Poly, initial: &Scalars, most_terms: usize) -> Result<Minimal> {
    if initial.is_zero() {
        return Ok(Minimal { operator: Poly::one(2), is_least: true });
    }
    let (mut operator, start) = (operator.clone(), taylor_start(initial));
    while operator.order() > 1 {
        let euler = Euler::new(&operator)?;
        let bound = degree_bound(ground, euler.order, &singularities(ground, &operator)?);
        let job = Annihilating { operator: &operator, euler: &euler, start: &start, terms: initial.len() };
        let factor = match job.search(ground, bound, most_terms)? {
            Search::Found(factor) => factor,
            outcome => return Ok(Minimal { operator, is_least: matches!(outcome, Search::RuledOut) }),
        };
        // A solution of a right factor that has these initial values is the series, since they determine that.
        let kills = match check_initial(ground, &Euler::new(&factor)?, "", initial) {
            Err(error) if error.kind() == crate::control::ErrorKind::InvalidArgument => false,
            checked => checked.map(|()| true)?,
        };
        if !kills || left_quotient(ground, &operator, &factor)?.is_none() {
            return Ok(Minimal { operator, is_least: false });
        }
        operator = factor;
    }
    Ok(Minimal { operator, is_least: true })
}
