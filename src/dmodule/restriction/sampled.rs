//! Equations and connections of integrals with parameters, by reduction at each sample of them.

use std::ops::Range;

use super::adapted::window;
use super::connection::{FibreBFunction, Fibres, Span};
use super::resonance::assume_non_resonant;
use super::{Connection, Equation, IntegerRoots, Removal};
use crate::control::Result;
use crate::ground::{Answer, Ground, Poly, Resample, Sampled, Values};
use crate::number::Field;
use crate::polynomial::dense;

#[derive(Clone, Copy)]
struct Integrating<'a> {
    removal: &'a Removal,
    masters: Option<&'a [Poly]>,
    targets: &'a [Poly],
    /// Whether the equation of the first target takes the place of the matrices.
    equation: bool,
    roots: IntegerRoots<'a>,
}

impl Sampled for Integrating<'_> {
    type Shape = Span;
    type Plan<'a>
        = (Range<i64>, Fibres)
    where
        Self: 'a;
    const STAGE: &'static str = "reducing integrals";

    /// A root that depends on the parameters is no integer, so only those count that two samples share.
    fn plan<K: Field>(&self, field: &K, resample: &Resample) -> Result<(Range<i64>, Fibres)> {
        if let IntegerRoots::Lifted(roots) = self.roots {
            return Ok((window(roots)?, Fibres::default()));
        }
        let first = self.removal.fibre_bfunction(field)?;
        resample()?;
        let common = dense::gcd(field, &first, &self.removal.fibre_bfunction(field)?)?;
        Ok((self.removal.sampled_window(field, &common)?, Fibres::default()))
    }

    fn sample<K: Field>(&self, (window, fibres): &(Range<i64>, Fibres), field: &K) -> Result<Values<Span, K::Element>> {
        self.removal.reduce(field, self.masters, self.targets, (window, fibres), self.equation)
    }

    fn inner_variables(&self) -> usize {
        self.removal.staying()
    }

    fn witness<K: Field>(&self, (window, _): &(Range<i64>, Fibres), field: &K, inner: &[K::Element]) -> Result<()> {
        self.removal.witness(field, self.masters, self.targets, window, (self.equation, inner))
    }
}

impl Integrating<'_> {
    /// What `read` makes of the answer. Only if it succeeds are the conditions found and recorded.
    fn run<T>(self, ground: &Ground, read: impl Fn(&Answer<Span>) -> Result<T>) -> Result<T> {
        IntegerRoots::supplied(ground, &FibreBFunction(self.removal), |roots| {
            let job = Integrating { roots, ..self };
            let found = ground.interpolate(&job)?;
            let answer = read(&found)?;
            assume_non_resonant(ground, &job, found.poles()).map(|()| answer)
        })
    }
}

fn masters_of(ground: &Ground, found: &Answer<Span>) -> Result<Vec<Poly>> {
    (0..found.shape.rank).map(|index| ground.poly(&found.fraction(ground, index)?)).collect()
}

pub fn connection(
    ground: &Ground,
    removal: &Removal,
    masters: Option<&[Poly]>,
    targets: &[Poly],
) -> Result<Connection> {
    Integrating { removal, masters, targets, equation: false, roots: IntegerRoots::Complete }.run(ground, |found| {
        // Their common denominator cancels in each entry.
        let rows = found.numerators.iter().map(|row| ground.poly(&row.clone().into())).collect::<Result<_>>()?;
        let connection = removal.assemble(found.shape, rows, masters, targets.len())?;
        Ok(Connection { masters: masters_of(ground, found)?, ..connection })
    })
}

/// For the first target.
pub fn equation(ground: &Ground, removal: &Removal, targets: &[Poly]) -> Result<Equation> {
    Integrating { removal, masters: None, targets, equation: true, roots: IntegerRoots::Complete }.run(
        ground,
        |found| {
            let operator = ground.poly(&found.fraction(ground, found.shape.rank)?.numerator().clone().into())?;
            Ok(Equation { masters: masters_of(ground, found)?, operator })
        },
    )
}
