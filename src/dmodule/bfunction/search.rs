//! Roots of a b-function one at a time, and from the annihilators of low order alone.
//!
//! Let I be the ideal of those up to some order. If the module that it gives has a b-function, then Ann f^s / I is torsion over
//! the polynomials in s. Its part at a number is zero exactly when D[s] / I has the same multiplicity there as elsewhere,
//! since that of D[s] f^s is constant. At such a number I gives the true b-function, and at others the order is raised.

use std::time::Instant;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::quotient::{has_root, most_multiplicity, multiplicity, near_origin, reduced, size, suspects};
use crate::control::{Clock, Error, Result};
use crate::dmodule::Powers;
use crate::number::Field;
use crate::polynomial::Roots;
use crate::weyl::Row;

/// The whole search costs at least as much as so many tests of a random number.
const LEAST_TESTS: u32 = 10;

/// Which roots of b / (s + 1) are sought.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    All,
    /// With bounds on their multiplicities.
    Among(&'a Roots),
    /// The same for the local b-function at the origin.
    Local(&'a Roots),
}

/// How much of the annihilator some operators generate.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Whole,
    UpToOrder(u32),
}

pub struct Search<'a, F: Field> {
    field: &'a F,
    powers: &'a Powers,
    wanted: Wanted<'a>,
    operators: Vec<Row<F>>,
    extent: Extent,
    /// The relations of the module that the operators give, once it is known to have a b-function.
    reduced: Option<Vec<Row<F>>>,
    /// The size of the quotient by the operators at a random number, unless they are all.
    generic: Option<(usize, u128)>,
    /// The numbers that are still to be tested, once they are known, and those that wait for a higher order.
    open: Option<Vec<BigRational>>,
    deferred: Vec<BigRational>,
    found: Roots,
    /// Narváez Macarro: for a free divisor of linear type, the roots are symmetric about -1. Those above it are far cheaper.
    pub is_symmetric: bool,
}

impl<'a, F: Field> Search<'a, F> {
    pub fn new(field: &'a F, powers: &'a Powers, wanted: Wanted<'a>, operators: Vec<Row<F>>, extent: Extent) -> Self {
        let open = match wanted {
            Wanted::All => None,
            Wanted::Among(bounds) | Wanted::Local(bounds) => Some(bounds.rational.keys().cloned().collect()),
        };
        let (deferred, found) = Default::default();
        Self {
            field,
            powers,
            wanted,
            operators,
            extent,
            reduced: None,
            generic: None,
            open,
            deferred,
            found,
            is_symmetric: false,
        }
    }

    /// Takes one step, as in a race, and gives the roots after the last.
    pub fn step(&mut self, clock: &mut Clock) -> Result<Option<Roots>> {
        let Self { field, powers, wanted, ref operators, generic, is_symmetric, .. } = *self;
        if self.extent == Extent::Whole && (self.is_symmetric || self.open.is_some()) {
            clock.favour();
        }
        let Some(reduced) = &self.reduced else { return self.check(clock).map(|()| None) };
        let Some(open) = &mut self.open else {
            self.open = Some(suspects(field, reduced)?);
            return Ok(None);
        };
        let mirrored = |root: &BigRational| if is_symmetric { -root - BigInt::from(2) } else { root.clone() };
        let is_all = matches!(wanted, Wanted::All);
        open.retain(|root| !is_all || *root >= mirrored(root));
        if open.is_empty() {
            if self.deferred.is_empty() {
                return Ok(Some(std::mem::take(&mut self.found)));
            }
            std::mem::swap(open, &mut self.deferred);
            return self.raise_order().map(|()| None);
        }
        let threads = field.context().threads();
        let batch = open.split_off(open.len().saturating_sub(if threads > 1 { 16 * threads } else { 1 }));
        let variables = powers.variables;
        let outcomes = field.map_shared(threads, &batch, &|field, root| {
            let most = match wanted {
                Wanted::All => most_multiplicity(variables, root),
                Wanted::Among(bounds) | Wanted::Local(bounds) => bounds.multiplicity(root),
            };
            let value = &field.rational(root.max(&mirrored(root)))?;
            let (count, basis) = multiplicity(field, reduced, value, most)?;
            if count > 0 && generic.is_some() && Some(size(field, operators, value)?) != generic {
                return Ok(None);
            }
            let is_local = count > 0 && matches!(wanted, Wanted::Local(_));
            Ok(Some(if is_local { near_origin(field, variables, count, &basis)? } else { count }))
        })?;
        for (root, outcome) in batch.into_iter().zip(outcomes) {
            match outcome {
                Some(0) => {}
                Some(count) => {
                    let mirrored = is_all.then(|| mirrored(&root));
                    self.found.rational.extend(mirrored.into_iter().chain([root]).map(|root| (root, count)));
                }
                None => self.deferred.push(root),
            }
        }
        Ok(None)
    }

    /// Accepts the operators if a random number is no root.
    fn check(&mut self, clock: &mut Clock) -> Result<()> {
        let (field, started) = (self.field, Instant::now());
        let relations = reduced(field, self.powers, self.operators.clone())?;
        if self.extent != Extent::Whole || self.open.is_none() {
            let value = field.random();
            if has_root(field, &relations, &value)? {
                return self.raise_order();
            }
            clock.time += if self.is_symmetric { 0 } else { LEAST_TESTS } * started.elapsed();
            self.generic = (self.extent != Extent::Whole).then(|| size(field, &self.operators, &value)).transpose()?;
        }
        self.reduced = Some(relations);
        Ok(())
    }

    fn raise_order(&mut self) -> Result<()> {
        let Extent::UpToOrder(order) = self.extent else { return Err(Error::unlucky()) };
        self.operators = self.powers.up_to_order(self.field, order + 1)?;
        (self.extent, self.reduced) = (Extent::UpToOrder(order + 1), None);
        Ok(())
    }
}
