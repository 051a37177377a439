//! Minimal polynomials of operators on a module, and with them the b-function for a weight.

use super::invariants::dimension;
use super::roots::Factored;
use super::{Free, Module};
use crate::control::{Error, ErrorKind, Result, limits};
use crate::groebner::{Basis, Space};
use crate::ground::{Ground, Holds};
use crate::lift::{Image, Job};
use crate::linear::Echelon;
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::{power, shifted};
use crate::polynomial::{Monomials, Roots, Sparse, Weight};
use crate::weyl::Row;

/// The monic polynomial of least degree in an operator that takes a row into the submodule. There must be one.
pub fn minimal_polynomial<F: Field>(basis: &mut Basis<F>, operator: &Row<F>, start: Row<F>) -> Result<Dense<F>> {
    let (field, mut power) = (basis.field, start);
    let mut columns = Monomials::new(field.context(), basis.space.width());
    let (mut echelon, mut independent) = (Echelon::new(field, 0), Vec::new());
    loop {
        let form = basis.reduce(&[power])?.remove(0);
        let vector = form.vector(field, &mut columns)?;
        echelon.widen(columns.len())?;
        if let Some(relation) = echelon.relate(vector, echelon.rank(), &mut independent)? {
            return Ok(relation);
        }
        power = basis.space.algebra.product(field, operator, &form)?;
    }
}

impl Free {
    pub(super) fn check_weight(self, entries: &[i64]) -> Result<()> {
        if entries.len() != self.pairs {
            let (needed, given) = (self.pairs, entries.len());
            return Err(Error::invalid(format!(
                "the weight needs one entry for each variable, {needed} in all, but has {given} (as in --weight {})",
                vec!["1"; needed].join(",")
            )));
        }
        entries.iter().try_for_each(|entry| limits::WEIGHT.check(entry.unsigned_abs()))
    }

    /// The weight -w on the variables and w on their derivatives.
    pub(super) fn weight(self, entries: &[i64]) -> Weight {
        let variables = entries.iter().map(|entry| -entry).chain(entries.iter().copied());
        Weight::new(variables.chain(std::iter::repeat_n(0, self.central)).collect())
    }
}

fn euler_operator<F: Field>(field: &F, free: Free, weight: &Weight) -> Row<F> {
    let monomial = |k: usize| shifted(&power(free.width(), k, 1), free.pairs + k, 1);
    let term = |k: usize| (monomial(k), field.small(weight.variables[free.pairs + k]));
    Sparse::from_terms(free.width(), (0..free.pairs).filter(|&k| weight.variables[k] != 0).map(term))
}

/// Whether a polynomial in the Euler operator kills the part of weight 0 of a graded module. By generic freeness that
/// is so exactly when the operator, less a generic number, maps that part onto itself.
fn has_bfunction<F: Field>(field: &F, free: Free, weight: &Weight, initial: &[Row<F>]) -> Result<bool> {
    // Over Q random numbers are integers, which are often special.
    let generic = field.add(&field.random(), &field.inverse(&field.small(1_000_003))?);
    let algebra = free.algebra();
    let operator = euler_operator(field, free, weight).joined(algebra.constant(generic));
    let rows = (0..free.rank).map(|position| algebra.product(field, &operator, &algebra.unit(field, position)));
    let basis = Basis::known(field, free.space(), initial)?.extended(&rows.collect::<Result<Vec<_>>>()?)?;
    Ok(dimension(&basis, free.rank)?.is_none())
}

/// The polynomial in the weighted Euler operator that kills the part of weight 0 of a graded module, from a basis of
/// the initial forms.
pub fn indicial_polynomial<F: Field>(
    field: &F,
    free: Free,
    space: &Space,
    weight: &Weight,
    initial: &[Row<F>],
) -> Result<Dense<F>> {
    let (mut basis, euler) = (Basis::known(field, space.clone(), initial)?, euler_operator(field, free, weight));
    let mut common = vec![field.one()];
    for position in 0..free.rank {
        let shift = space.algebra.constant(field.small(weight.shifts.get(position).copied().unwrap_or(0)));
        let own = minimal_polynomial(&mut basis, &euler.plus(field, &shift)?, space.algebra.unit(field, position))?;
        let more = dense::divide(field, &own, &dense::gcd(field, &own, &common)?)?.0;
        common = dense::multiply(field, &common, &more)?;
    }
    Ok(common)
}

struct Indicial<'a>(&'a Module, Weight);

impl Job for Indicial<'_> {
    type Shape = Roots;
    const STAGE: &'static str = "computing a b-function";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Roots, F::Element>> {
        let (Self(module, weight), space) = (self, self.0.free().space());
        let mut basis = module.basis(field)?;
        let dimension = dimension(&basis, module.free().rank)?;
        let rows = space.weighted_basis(field, weight, &basis.elements()?)?;
        let initial: Vec<_> = rows.iter().map(|row| weight.initial(row)).collect();
        if dimension > Some(module.free().pairs) && !has_bfunction(field, module.free(), weight, &initial)? {
            let message = "the module is not holonomic, and has no b-function for this weight";
            return Err(Error::new(ErrorKind::NotHolonomic, message));
        }
        Roots::image(field, indicial_polynomial(field, module.free(), &space, weight, &initial)?)
    }
}

impl Module {
    /// The b-function for a weight on the derivatives, whose negative the variables have.
    pub fn weight_bfunction(&self, ground: &Ground, entries: &[i64]) -> Result<Factored> {
        self.free().check_weight(entries)?;
        if entries.iter().all(|&entry| entry == 0) {
            return Err(Error::invalid("the weight must not be zero"));
        }
        Factored::lift(ground, &Indicial(self, self.free().weight(entries)), Holds::Generically)
    }
}
