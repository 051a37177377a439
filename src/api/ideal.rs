//! Ideals that know their ring.

use std::fmt;
use std::sync::Arc;

use super::page::counted;
use super::{Function, Ring};
use crate::control::{Context, Error, ErrorKind, Result, guard, meter};
use crate::ideal::System;
use crate::polynomial::{Fraction, Order, Polynomial};

/// Generators in a fixed order, on which the sign of a residue depends.
///
/// An ideal keeps what has been computed about it, and its clones share that, so further numerators cost less.
#[derive(Clone)]
pub struct Ideal(Arc<Inner>);

struct Inner {
    ring: Ring,
    generators: Vec<Function>,
    /// The numerators of the generators.
    system: System,
}

impl fmt::Debug for Ideal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Ideal").field(&self.0.generators).finish()
    }
}

impl Ideal {
    /// As denominators of a residue, the generators may be quotients: p/q counts as p, with q moved to the numerator.
    pub fn new(ring: &Ring, generators: Vec<Function>) -> Result<Self> {
        guard(|| {
            let mut numerators = Vec::new();
            for generator in &generators {
                if numerators.len() == numerators.capacity() {
                    meter::afford::<Polynomial>(numerators.len());
                }
                let numerator = ring.own_generic(generator)?.numerator();
                meter::spend(100 * numerator.numerator().len() + 100);
                numerators.push(numerator.clone());
            }
            let system = System::new(ring.0.len(), numerators);
            Ok(Self(Arc::new(Inner { ring: ring.clone(), generators, system })))
        })
    }

    /// Reads generators as [`Ring::lines`] does.
    pub fn parse(context: &Context, ring: &Ring, text: &str) -> Result<Self> {
        context.guard(|| Self::new(ring, ring.lines(context, text)?))
    }

    /// The ring that it belongs to.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The generators, as they were given.
    pub fn generators(&self) -> &[Function] {
        &self.0.generators
    }

    pub(super) fn from_basis(ring: &Ring, order: Order, basis: Vec<Polynomial>) -> Result<Self> {
        Self::new(ring, basis.into_iter().map(|element| ring.wrap_in(order, element)).collect())
    }

    /// For the jobs on ideals, where a quotient as a generator has no meaning.
    pub(super) fn system(&self) -> Result<&System> {
        self.ring().check_numeric()?;
        if self.generators().iter().any(|generator| self.ring().own_polynomial(generator).is_err()) {
            return Err(Error::invalid("the generators of an ideal must be polynomials, not quotients"));
        }
        Ok(&self.0.system)
    }

    /// For the jobs on the class [1/(f_1 .. f_n)].
    pub(super) fn denominators(&self) -> Result<&System> {
        self.ring().check_numeric().and_then(|()| self.check_square())?;
        self.system().map_err(|_| Error::invalid("for this job the denominators must be polynomials, not quotients"))
    }

    pub(super) fn check_square(&self) -> Result<()> {
        let (names, generators) = (self.ring().variables(), &self.0.system.generators);
        if generators.len() != names.len() {
            let (count, names) = (counted(generators.len(), "denominator"), names.join(", "));
            return Err(Error::invalid(format!(
                "a residue needs as many denominators as variables, but has {count} for the variables {names}"
            )));
        }
        if generators.len() == 1 && generators[0].is_zero() {
            return Err(Error::new(ErrorKind::NotIsolated, "the denominator is zero, so its zeros are not isolated"));
        }
        Ok(())
    }

    /// The polynomial denominators of a residue, and the numerator that goes with them.
    pub(super) fn form(&self, context: &Context, numerator: &Function) -> Result<(&System, Fraction)> {
        self.check_square()?;
        let mut numerator = self.ring().own(numerator)?.clone();
        for generator in self.generators() {
            let value = self.ring().own(generator)?;
            if !value.is_polynomial() {
                numerator = numerator.times(context, &value.denominator().clone().into())?;
            }
        }
        Ok((&self.0.system, numerator))
    }
}
