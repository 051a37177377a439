//! Rows of a module as operators of a ring, and back.

use super::{Module, Operator, Ring, Value};
use crate::control::{Context, Error, Result};
use crate::dmodule::{self, Free, Presentation};
use crate::polynomial::Polynomial;
use crate::weyl;

/// How rows are written as operators of a ring, some of whose variables may be central.
#[derive(Clone)]
pub(super) struct Layout {
    pub ring: Ring,
    pub central: Vec<usize>,
}

impl Layout {
    /// Only parameters are central.
    pub fn plain(ring: &Ring) -> Self {
        Self { ring: ring.clone(), central: (ring.variables().len()..ring.0.len()).collect() }
    }

    /// The ring with one more variable for each of `count` exponents: s, or s1, s2, .., or another letter if need be.
    pub fn with_exponents(ring: &Ring, count: usize) -> Result<Self> {
        let extended = |stem: String| {
            let name = |k: usize| if count == 1 { stem.clone() } else { format!("{stem}{k}") };
            let ring = Ring::new(&ring.variables().iter().cloned().chain((1..=count).map(name)).collect::<Vec<_>>())?;
            ring.with_derivatives().map(|_| ring)
        };
        let mut stems = ["s", "a", "u", "r", "lambda", "sigma", "power"].into_iter().map(String::from).map(extended);
        let first = stems.next().unwrap_or_else(|| Ok(ring.clone()));
        let larger = first.or_else(|error| stems.find(Result::is_ok).unwrap_or(Err(error)))?;
        Ok(Self { central: (ring.variables().len()..larger.variables().len()).collect(), ring: larger })
    }

    /// For each variable of the algebra, its place among the ring's variables and their derivatives.
    pub fn places(&self) -> Vec<usize> {
        let count = self.ring.0.len();
        let paired = || (0..count).filter(|variable| !self.central.contains(variable));
        paired().chain(paired().map(|variable| count + variable)).chain(self.central.iter().copied()).collect()
    }

    pub fn free(&self, rank: usize) -> Free {
        Free {
            pairs: self.ring.0.len() - self.central.len(),
            central: self.central.len() - self.ring.parameters().len(),
            rank,
        }
    }

    /// The row with these entries.
    pub fn row(&self, context: &Context, entries: &[Operator]) -> Result<Polynomial> {
        let (places, count) = (self.places(), self.ring.0.len());
        let placed = |(entry, position): (&Operator, u32)| {
            let terms = &self.ring.own_operator(entry)?.0;
            if let Some(&variable) =
                self.central.iter().find(|&&variable| terms.numerator().degrees()[count + variable] > 0)
            {
                return Err(Error::invalid(format!(
                    "{} is central, so it has no derivative",
                    self.ring.0.written[variable]
                )));
            }
            Ok(terms.map_monomials(places.len() + 1, |monomial| {
                places.iter().map(|&k| monomial[k]).chain([position]).collect()
            }))
        };
        Polynomial::sum(context, places.len() + 1, &entries.iter().zip(0..).map(placed).collect::<Result<Vec<_>>>()?)
    }

    /// The entries of a row, with exponents for all the ring's variables and derivatives.
    pub fn entries(&self, rank: usize, row: &Polynomial) -> Vec<Polynomial> {
        let (places, width) = (self.places(), 2 * self.ring.0.len());
        let spread = |monomial: &[u32]| {
            let mut exponents = vec![0; width];
            places.iter().zip(monomial).for_each(|(&place, &exponent)| exponents[place] = exponent);
            exponents
        };
        let entry = |position: u32| {
            let terms = row
                .numerator()
                .rewritten(width, |monomial| (monomial[places.len()] == position).then(|| spread(monomial)));
            Polynomial::new(terms, row.denominator().clone())
        };
        (0..rank as u32).map(entry).collect()
    }

    pub fn operator(&self, row: &Polynomial) -> weyl::Operator {
        weyl::Operator(self.entries(1, row).remove(0))
    }

    /// An operator, or a list of them if the rank is not 1.
    pub fn value(&self, rank: usize, row: &Polynomial) -> Value {
        vector(
            self.entries(rank, row)
                .into_iter()
                .map(|entry| Value::Operator(self.ring.wrap_operator(weyl::Operator(entry)))),
        )
    }

    pub fn values(&self, presentation: &Presentation) -> Value {
        Value::list(presentation.rows.iter().map(|row| self.value(presentation.free.rank, row)))
    }

    /// The same relations with coprime integer coefficients, of which the first to be printed is positive.
    pub fn normalised(&self, Presentation { free, rows }: Presentation) -> Presentation {
        let normalised = |row: &Polynomial| {
            let row = row.primitive();
            let first = self.entries(free.rank, &row).into_iter().find(|entry| !entry.is_zero());
            if first.is_some_and(|entry| weyl::Operator(entry).is_negative()) { row.negated() } else { row }
        };
        Presentation { free, rows: rows.iter().map(normalised).collect() }
    }

    /// For relations whose scale means nothing.
    pub fn normalised_module(&self, presentation: Presentation) -> Value {
        self.module(self.normalised(presentation))
    }

    pub fn module(&self, presentation: Presentation) -> Value {
        Value::Module(Module::of(self.clone(), dmodule::Module::Presented(presentation), None))
    }
}

/// The only entry, or else a list.
pub(super) fn vector(entries: impl Iterator<Item = Value>) -> Value {
    <[Value; 1]>::try_from(entries.collect::<Vec<_>>()).map_or_else(Value::list, |[only]| only)
}
