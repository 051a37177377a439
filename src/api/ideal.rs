//! Ideals that know their ring.

use std::fmt;
use std::sync::Arc;

use super::call::Call;
use super::page::counted;
use super::{Function, Ring};
use crate::control::{Context, Error, ErrorKind, Result, guard, meter};
use crate::ground::{Poly, Ratio};
use crate::ideal::{Exclusion, System};
use crate::polynomial::Fraction;

/// Generators in a fixed order, on which the sign of a residue depends.
///
/// An ideal keeps what has been computed about it, and its clones share that, so further numerators cost less.
#[derive(Clone)]
pub struct Ideal(Arc<Inner>);

struct Inner {
    ring: Ring,
    generators: Vec<Function>,
    /// The numerators of the generators, over Q. With parameters, each call has a system of its own.
    system: Option<Arc<System>>,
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
                    meter::afford::<Poly>(numerators.len());
                }
                let numerator = ring.own(generator)?.numerator();
                meter::spend(100 * numerator.numerator().len() + 100);
                numerators.push(Poly::from(numerator.clone()));
            }
            let system = ring.is_numeric().then(|| Arc::new(System::new(ring.0.len(), numerators)));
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

    fn numerators(&self, call: &Call) -> Result<Arc<System>> {
        if let Some(system) = &self.0.system {
            return Ok(system.clone());
        }
        let numerators = self.generators().iter().map(|generator| Ok(call.own_ratio(generator)?.numerator().clone()));
        Ok(Arc::new(System::new(self.ring().variables().len(), numerators.collect::<Result<_>>()?)))
    }

    fn is_quotient(&self, generator: &Function) -> bool {
        self.ring().own(generator).is_ok_and(|value| value.denominator().involves(self.ring().variables().len()))
    }

    pub(super) fn has_quotient(&self) -> bool {
        self.generators().iter().any(|generator| self.is_quotient(generator))
    }

    /// For the jobs on ideals, where a quotient as a generator has no meaning.
    pub(super) fn system(&self, call: &Call) -> Result<Arc<System>> {
        if self.has_quotient() {
            return Err(Error::invalid(
                "the generators of an ideal must be polynomials, not quotients; clear the denominators, or use the task solve",
            ));
        }
        self.numerators(call)
    }

    /// For solving: the zeros of the generators where all are defined and `excluded` is not zero.
    pub(super) fn equations(&self, call: &Call, excluded: Option<&Function>) -> Result<Arc<System>> {
        let (ring, mut hypersurfaces) = (self.ring(), Vec::new());
        for function in self.generators().iter().chain(excluded) {
            let denominator = Some(ring.own(function)?.denominator()).filter(|bottom| !bottom.is_constant());
            for divisor in function.divisors().iter().chain(denominator) {
                if !hypersurfaces.contains(divisor) {
                    // This fails if the divisor is zero, as I^2 + 1 is.
                    call.ratio(&Fraction::from(divisor.clone()).reciprocal()?)?;
                    hypersurfaces.push(divisor.clone());
                }
            }
        }
        hypersurfaces.extend(excluded.map(|f| ring.own(f)).transpose()?.map(|value| value.numerator().clone()));
        if hypersurfaces.is_empty() {
            return self.numerators(call);
        }
        let functions = self.generators().iter().map(|generator| ring.own(generator)).collect::<Result<Vec<_>>>()?;
        Exclusion::of_union(call, &hypersurfaces)?.system(call, ring.variables().len(), &functions).map(Arc::new)
    }

    /// For the jobs on the class [1/(f_1 .. f_n)].
    pub(super) fn denominators(&self, call: &Call) -> Result<Arc<System>> {
        self.check_square(call)?;
        if self.has_quotient() {
            return Err(Error::invalid("for this job the denominators must be polynomials, not quotients"));
        }
        self.numerators(call)
    }

    pub(super) fn check_square(&self, call: &Call) -> Result<()> {
        let (names, generators) = (self.ring().variables(), self.generators());
        if generators.len() != names.len() {
            let advice = match generators.len() {
                0 => "give one for each".into(),
                given if given < names.len() => format!(
                    "give one for each, or declare the other names as parameters (as in {})",
                    self.ring().option_leaving(given)
                ),
                _ => "multiply some together, or let the task grouped_residues try each way to do so".into(),
            };
            let (count, names) = (counted(generators.len(), "denominator"), names.join(", "));
            return Err(Error::invalid(format!(
                "a residue needs as many denominators as variables, but has {count} for the variables {names}; {advice}"
            )));
        }
        if generators.len() == 1 && call.own_ratio(&generators[0])?.numerator().is_zero() {
            return Err(Error::new(ErrorKind::NotIsolated, "the denominator is zero, so its zeros are not isolated"));
        }
        Ok(())
    }

    /// The polynomial denominators of a residue, and the numerator that goes with them.
    pub(super) fn form(&self, call: &Call, numerator: &Function) -> Result<(Arc<System>, Ratio)> {
        self.check_square(call)?;
        let mut numerator = call.own_ratio(numerator)?;
        for generator in self.generators().iter().filter(|generator| self.is_quotient(generator)) {
            numerator = numerator.times(call, call.own_ratio(generator)?.denominator())?;
        }
        Ok((self.numerators(call)?, numerator))
    }

    /// The same for the numerator 1.
    pub(super) fn form_of_one(&self, call: &Call) -> Result<(Arc<System>, Ratio)> {
        self.form(call, &self.ring().number(&num_traits::One::one()))
    }
}
