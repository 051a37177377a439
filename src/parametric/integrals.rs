//! Equations and connections of integrals with parameters, by reduction at each sample of them.

use std::ops::Range;

use super::resonance::assume_non_resonant;
use crate::control::Result;
use crate::dmodule::restriction::{Connection, Removal};
use crate::ground::{Ground, Sampled, Values};
use crate::number::Field;
use crate::polynomial::{Polynomial, dense};

struct Integrating<'a> {
    removal: &'a Removal,
    masters: Option<&'a [Polynomial]>,
    targets: &'a [Polynomial],
    /// Whether the equation of the first target takes the place of the matrices.
    equation: bool,
}

impl Sampled for Integrating<'_> {
    type Shape = (usize, bool);
    type Plan<'a>
        = Range<i64>
    where
        Self: 'a;
    const STAGE: &'static str = "reducing integrals";

    /// A root that depends on the parameters is no integer, so only those count that two samples share.
    fn plan<K: Field>(&self, field: &K, resample: &dyn Fn()) -> Result<Range<i64>> {
        let first = self.removal.fibre_bfunction(field)?;
        resample();
        self.removal.sampled_window(field, &dense::gcd(field, &first, &self.removal.fibre_bfunction(field)?)?)
    }

    fn sample<K: Field>(&self, window: &Range<i64>, field: &K) -> Result<Values<(usize, bool), K::Element>> {
        self.removal.reduce(field, self.masters, self.targets, window, self.equation)
    }

    fn inner_variables(&self) -> usize {
        self.removal.staying()
    }

    fn witness<K: Field>(&self, window: &Range<i64>, field: &K, inner: &[K::Element]) -> Result<()> {
        self.removal.witness(field, self.masters, self.targets, window, (self.equation, inner))
    }
}

/// Its polynomials have the parameters and constants as last variables. The masters that it chooses have none.
pub fn connection(
    ground: &Ground,
    removal: &Removal,
    masters: Option<&[Polynomial]>,
    targets: &[Polynomial],
) -> Result<Connection> {
    let job = Integrating { removal, masters, targets, equation: false };
    let found = ground.interpolate(&job)?;
    let mut connection = removal.assemble(found.shape, found.numerators.clone(), masters, targets.len())?;
    connection.masters = (0..found.shape.0)
        .map(|index| Ok(master(removal, found.fraction(ground, index)?.numerator())))
        .collect::<Result<_>>()?;
    assume_non_resonant(ground, &job, found.poles()).map(|()| connection)
}

/// A row with the parameters and constants before its position, as central variables.
fn master(removal: &Removal, row: &Polynomial) -> Polynomial {
    let first = 2 * removal.module.free().pairs;
    row.map_monomials(row.variables(), |monomial| {
        [&monomial[..first], &monomial[first + 1..], &monomial[first..=first]].concat()
    })
}

/// The masters, and the operator of least order for the generator, as rows with central variables.
pub fn equation(ground: &Ground, removal: &Removal) -> Result<(Vec<Polynomial>, Polynomial)> {
    let targets = [Polynomial::one(2 * removal.module.free().pairs + ground.symbols() + 1)];
    let job = Integrating { removal, masters: None, targets: &targets, equation: true };
    let found = ground.interpolate(&job)?;
    let mut rows = found.fractions(ground)?;
    let operator = rows.remove(found.shape.0);
    let operator = operator
        .numerator()
        .map_monomials(operator.numerator().variables(), |term| [&term[..2], &term[3..], &[0]].concat());
    let masters = rows.iter().map(|row| master(removal, row.numerator())).collect();
    assume_non_resonant(ground, &job, found.poles()).map(|()| (masters, operator))
}
