//! Rows of a module as operators of a ring, and back.

use super::{Module, Operator, Ring, Value};
use crate::control::{Error, Result};
use crate::dmodule::{self, Free, Presentation};
use crate::ground::{Ground, Poly};
use crate::polynomial::Polynomial;
use crate::weyl;

/// How rows are written as operators of a ring, some of whose variables may be central.
#[derive(Clone)]
pub(super) struct Layout {
    pub ring: Ring,
    pub central: Vec<usize>,
}

/// The ring for the first name of an exponent that is not taken.
fn with_free_stem(ring: impl Fn(&str) -> Result<Ring>) -> Result<Ring> {
    let mut others = ["a", "u", "r", "lambda", "sigma", "power"].into_iter().map(&ring);
    ring("s").or_else(|error| others.find(Result::is_ok).unwrap_or(Err(error)))
}

impl Layout {
    /// Without central variables.
    pub fn plain(ring: &Ring) -> Self {
        Self { ring: ring.clone(), central: Vec::new() }
    }

    /// The ring with one more variable for each of `count` exponents: s, or s1, s2, .., or another letter if need be.
    pub fn with_exponents(ring: &Ring, count: usize) -> Result<Self> {
        let extended = |stem: &str| {
            let name = |k: usize| if count == 1 { stem.into() } else { format!("{stem}{k}") };
            let ring = ring
                .with_variables(&ring.variables().iter().cloned().chain((1..=count).map(name)).collect::<Vec<_>>())?;
            ring.with_derivatives().map(|_| ring)
        };
        let larger = with_free_stem(extended)?;
        Ok(Self { central: (ring.variables().len()..larger.variables().len()).collect(), ring: larger })
    }

    /// The ring with the same coefficients whose one variable is s, or another letter if that is a parameter.
    pub fn exponent_ring(ring: &Ring) -> Result<Ring> {
        with_free_stem(|stem| ring.with_variables(&[stem.into()]))
    }

    /// For each variable of the algebra, its place among the ring's variables and their derivatives.
    pub fn places(&self) -> Vec<usize> {
        let count = self.ring.0.len();
        let paired = || (0..self.ring.variables().len()).filter(|variable| !self.central.contains(variable));
        paired().chain(paired().map(|variable| count + variable)).chain(self.central.iter().copied()).collect()
    }

    /// The places of the parameters and constants.
    fn symbols(&self) -> std::ops::Range<usize> {
        self.ring.variables().len()..self.ring.0.len()
    }

    pub fn free(&self, rank: usize) -> Free {
        Free { pairs: self.ring.variables().len() - self.central.len(), central: self.central.len(), rank }
    }

    /// The row with these entries.
    pub fn row(&self, ground: &Ground, entries: &[Operator]) -> Result<Poly> {
        let (places, count) = (self.places(), self.ring.0.len());
        let width = places.len() + 1 + self.symbols().len();
        let placed = |(entry, position): (&Operator, u32)| {
            let terms = &self.ring.own_operator(entry)?.0;
            let mut central = self.central.iter().copied().chain(self.symbols());
            if let Some(place) = central.find(|&place| terms.numerator().degrees()[count + place] > 0) {
                let name = &self.ring.0.written[place];
                return Err(Error::invalid(format!("{name} is central, so it has no derivative")));
            }
            Ok(terms.map_monomials(width, |monomial| {
                let own = places.iter().map(|&place| monomial[place]).chain([position]);
                own.chain(self.symbols().map(|place| monomial[place])).collect()
            }))
        };
        let entries = entries.iter().zip(0..).map(placed).collect::<Result<Vec<_>>>()?;
        ground.poly(&Polynomial::sum(ground, width, &entries)?.into())
    }

    /// The entries of the numerator of a row, with exponents for all the ring's names and their derivatives.
    pub fn entries(&self, rank: usize, row: &Poly) -> Vec<Polynomial> {
        let (places, width, row) = (self.places(), 2 * self.ring.0.len(), row.numerator(self.symbols().len()));
        let spread = |monomial: &[u32]| {
            let mut exponents = vec![0; width];
            places.iter().zip(monomial).for_each(|(&place, &exponent)| exponents[place] = exponent);
            exponents[self.symbols()].copy_from_slice(&monomial[places.len() + 1..]);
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

    /// An operator, or a list of them if the rank is not 1.
    pub fn value(&self, rank: usize, row: &Poly) -> Value {
        vector(
            self.entries(rank, row)
                .into_iter()
                .map(|entry| Value::Operator(self.ring.wrap_operator(weyl::Operator(entry)))),
        )
    }

    pub fn values(&self, presentation: &Presentation) -> Value {
        Value::list(presentation.rows.iter().map(|row| self.value(presentation.free.rank, row)))
    }

    /// The multiple of a row with coprime integer coefficients, of which the first to be printed is positive.
    pub fn normalised_row(&self, rank: usize, row: &Poly) -> Poly {
        let row = row.map_linear(row.variables(), Polynomial::primitive);
        let first = self.entries(rank, &row).into_iter().find(|entry| !entry.is_zero());
        if first.is_some_and(|entry| weyl::Operator(entry).is_negative()) { row.negated() } else { row }
    }

    /// The same for each relation.
    pub fn normalised(&self, Presentation { free, rows }: Presentation) -> Presentation {
        Presentation { free, rows: rows.iter().map(|row| self.normalised_row(free.rank, row)).collect() }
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
