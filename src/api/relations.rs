//! The relations of a module as they are typed: in rows, and with denominators.

use super::{Module, Operator, Ring};
use crate::control::{Context, Error, Result};
use crate::polynomial::{Fraction, Polynomial};
use crate::text::{Grammar, Layout, Reader, Source};
use crate::weyl::RationalOperator;

/// The denominators that an answer does not depend on, so that operators may be cleared of them.
#[derive(Clone, Copy)]
pub(super) enum Clearing<'a> {
    /// The answer depends on the scale of each operator.
    Nothing,
    Parameters,
    /// The answer is one over the rational functions of all variables but these.
    AllBut(&'a [usize]),
}

/// Operators that have been cleared of their denominators.
pub(super) struct Cleared {
    pub operators: Vec<Operator>,
    /// Irreducible polynomials in the parameters, where the original operators are undefined.
    pub nonzero: Vec<Polynomial>,
}

impl Cleared {
    pub fn into_module(self, context: &Context, ring: &Ring, generators: usize, central: &str) -> Result<Module> {
        Ok(Module::new(context, ring, generators, &self.operators, central)?.assuming_nonzero(self.nonzero))
    }
}

impl Ring {
    /// Reads the relations of a module: operators, or rows of them as in `[[dx, -1], [-x, dx]]`, whose length is the
    /// number of generators. A relation is cleared of denominators that hold only parameters.
    pub fn module(&self, context: &Context, text: &str) -> Result<Module> {
        self.read_module(context, text, Clearing::Parameters)
    }

    /// The same for operators with any rational coefficients, such as `dx^2 + (1/x)*dx + 1`. Each relation is
    /// multiplied from the left by its common denominator. That keeps the holonomic rank and the Pfaffian system, but
    /// the module is one of many that agree where no denominator vanishes.
    pub fn cleared_module(&self, context: &Context, text: &str) -> Result<Module> {
        self.read_module(context, text, Clearing::AllBut(&[]))
    }

    fn read_module(&self, context: &Context, text: &str, clearing: Clearing) -> Result<Module> {
        Reader::alone(context, &self.0, Source::list(text, Grammar::Operator), |reader| {
            let rows = reader.rows(text, Layout::Lines)?;
            let generators = rows.length.unwrap_or(1);
            self.cleared(context, &rows.entries, generators, clearing)?.into_module(context, self, generators, "")
        })
    }

    /// The entries of some rows of one length, each row multiplied from the left by its common denominator.
    pub(super) fn cleared(
        &self,
        context: &Context,
        entries: &[RationalOperator],
        length: usize,
        clearing: Clearing,
    ) -> Result<Cleared> {
        let (mut operators, mut nonzero) = (Vec::new(), Vec::new());
        for row in entries.chunks(length.max(1)) {
            for entry in row {
                nonzero.extend(self.check_denominator(context, entry, clearing)?);
            }
            operators.extend(self.wrap_operators(RationalOperator::cleared(context, row)?));
        }
        Ok(Cleared { operators, nonzero })
    }

    /// Fails unless the denominator may be cleared. Returns the factors in the parameters that must not vanish for that.
    fn check_denominator(
        &self,
        context: &Context,
        operator: &RationalOperator,
        clearing: Clearing,
    ) -> Result<Vec<Polynomial>> {
        let denominator = operator.denominator();
        for place in denominator.numerator().present() {
            let (name, is_variable) = (&self.0.written[place], place < self.variables().len());
            let reason = match clearing {
                Clearing::Nothing => "this job depends on the operator itself, and not only on its equation".into(),
                Clearing::Parameters if is_variable => {
                    "this job depends on the module where that denominator vanishes, \
                     which the equation leaves open (the holonomic rank and the Pfaffian system do not)"
                        .into()
                }
                Clearing::AllBut(removed) if removed.contains(&place) => {
                    format!("removing {name} depends on the module where that denominator vanishes")
                }
                _ => continue,
            };
            return Err(Error::invalid(format!(
                "an operator has {name} in a denominator, but {reason}; give operators with polynomial coefficients"
            )));
        }
        if !denominator.is_constant() && !self.is_numeric() {
            // This also fails if the denominator is zero, as I^2 + 1 is.
            let call = self.call(context)?;
            call.ratio(&Fraction::from(denominator).reciprocal()?)?;
            return Ok(call.conditions().nonzero);
        }
        Ok(Vec::new())
    }
}
