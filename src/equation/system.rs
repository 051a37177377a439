//! A system Y' = A(t) Y, reduced to an operator and initial values for each component of Y.

use super::cyclic::{Summand, least_relation};
use super::ore;
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly, Ratio, Scalars};
use crate::lift::{Image, Job};
use crate::linear::{Matrix, solve};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{RowJob, Sparse};

pub struct System {
    /// Those of A, row by row.
    entries: Vec<Ratio>,
    pub rank: usize,
}

struct Eliminating<'a>(&'a System, usize);

impl RowJob for Eliminating<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding the equation";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let (denominator, matrix) = self.0.image(field, &field.zero())?;
        let integral = (0..self.0.rank).map(|k| vec![field.one(); usize::from(k == self.1)]).collect();
        let summand = Summand { denominator, matrix, integral, is_over_denominator: false };
        Ok(((), vec![least_relation(field, vec![summand])?]))
    }
}

struct Expanding<'a> {
    system: &'a System,
    point: &'a Poly,
    place: &'a str,
    value: &'a Scalars,
    terms: usize,
}

impl Job for Expanding<'_> {
    type Shape = ();
    const STAGE: &'static str = "expanding the series";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let (Self { system, place, .. }, rank) = (self, self.system.rank);
        let (mut q, mut b) = system.image(field, &self.point.image(field)?.constant_term(field))?;
        // Now q theta Y = B Y, where q is a unit.
        match q.iter().position(|value| !field.is_zero(value)) {
            Some(0) => b.iter_mut().for_each(|entry| entry.insert(0, field.zero())),
            Some(1) => drop(q.remove(0)),
            _ => {
                return Err(Error::inapplicable(format!("the matrix has a multiple pole at {place}; start elsewhere")));
            }
        }
        // The matrix by which the coefficient of t^n enters that of t^(n+j), applied to row vectors.
        let step = |j: usize, n: usize| {
            let mut matrix = Matrix::zero(field, rank, rank)?;
            for (place, entry) in b.iter().enumerate() {
                matrix[place % rank][place / rank] = entry.get(j).cloned().unwrap_or(field.zero());
            }
            let diagonal = q.get(j).map_or(field.zero(), |value| field.mul(value, &field.small(n as i64)));
            (0..rank).for_each(|k| matrix[k][k] = field.sub(&matrix[k][k], &diagonal));
            Ok::<_, Error>(matrix)
        };
        let mut series = vec![self.value.image(field)?];
        if !field.all_zero(&crate::linear::combination(field, rank, &series[0], step(0, 0)?.rows())) {
            return Err(Error::inapplicable(format!(
                "no solution that is holomorphic at {place} has this value there"
            )));
        }
        for n in 1..self.terms {
            let mut sum = field.zeros(rank);
            for (k, known) in series.iter().enumerate() {
                field.combine(&mut sum, known.iter().zip(step(n - k, k)?.rows()));
            }
            let lacking =
                || Error::inapplicable(format!("the value at {place} does not determine a solution; start elsewhere"));
            series.push(solve(field, &step(0, n)?, field.scaled(&sum, &field.small(-1)))?.ok_or_else(lacking)?);
        }
        Ok(Image::of((0..rank).map(|k| series.iter().map(|vector| vector[k].clone()).collect()).collect()))
    }
}

impl System {
    pub fn new(entries: Vec<Ratio>) -> Result<Self> {
        match entries.len().isqrt() {
            rank if rank > 0 && rank * rank == entries.len() => Ok(Self { entries, rank }),
            _ => Err(Error::invalid(format!("the matrix must be square, but has {} entries", entries.len()))),
        }
    }

    /// The least common denominator and the numerators, as polynomials in t - point.
    fn image<F: Field>(&self, field: &F, point: &F::Element) -> Result<(Dense<F>, Vec<Dense<F>>)> {
        let near = |poly: &Poly| Ok::<_, Error>(poly.image(field)?.translated(field, 0, point)?.to_dense(field));
        let mut common = vec![field.one()];
        for entry in &self.entries {
            common = dense::lcm(field, &common, &near(entry.denominator())?)?;
        }
        let numerator = |entry: &Ratio| {
            dense::multiply(
                field,
                &near(entry.numerator())?,
                &dense::divide(field, &common, &near(entry.denominator())?)?.0,
            )
        };
        let numerators = self.entries.iter().map(numerator).collect::<Result<_>>()?;
        Ok((common, numerators))
    }

    pub fn has_pole_at(&self, ground: &Ground, point: &Poly) -> Result<bool> {
        let point = Scalars::of(ground, std::slice::from_ref(point))?;
        self.entries
            .iter()
            .try_fold(false, |any, entry| Ok(any || entry.denominator().value_at(ground, &point)?.is_zero()))
    }

    /// The operator of least order for one component of all solutions.
    pub fn operator(&self, ground: &Ground, component: usize) -> Result<Poly> {
        Ok(ore::lifted(ground, &Eliminating(self, component))?.1)
    }

    /// For each component, the first Taylor coefficients of the holomorphic solution with this value at a point.
    pub fn series(
        &self,
        ground: &Ground,
        (point, place): (&Poly, &str),
        value: &Scalars,
        terms: usize,
    ) -> Result<Vec<Scalars>> {
        if value.len() != self.rank {
            return Err(Error::invalid(format!(
                "the system needs {} initial values at {place}, one for each row, and not {}",
                self.rank,
                value.len()
            )));
        }
        Ok(ground.lift(&Expanding { system: self, point, place, value, terms }, Holds::Generically)?.blocks)
    }
}
