//! The module of the rational multiples of f_1^a_1 .. f_k^a_k with poles on the f_j, which a low enough power
//! generates.
//!
//! Let a be an exponent such that s acts on D[s] f^s / D[s] f^(s+1) without the eigenvalues a - 1, a - 2, ... Then f^a
//! generates all lower powers, and putting s = a into Ann f^s gives its whole annihilator.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::bfunction::{has_root, reduced};
use super::fixed_roots::{MODEST, check_within, fixed_roots};
use super::presentation::embedded;
use super::{Free, Powers, Presentation};
use crate::control::{Context, Result, limits};
use crate::groebner::pruned;
use crate::number::Field;
use crate::polynomial::dense::Dense;
use crate::polynomial::{Polynomial, RowJob};
use crate::weyl::{Algebra, Row};

pub struct Twisted {
    pub powers: Powers,
    /// Numbers, or linear in the parameters.
    pub exponents: Vec<Polynomial>,
}

impl Twisted {
    pub fn new(variables: usize, factors: &[(Polynomial, BigRational)]) -> Result<Self> {
        let symbolic = |(f, a): &(Polynomial, BigRational)| (f.clone(), Polynomial::constant(f.variables(), a.clone()));
        Self::symbolic(variables, &factors.iter().map(symbolic).collect::<Vec<_>>())
    }

    /// Factors without a variable change nothing, and are left out.
    pub fn symbolic(variables: usize, factors: &[(Polynomial, Polynomial)]) -> Result<Self> {
        factors
            .iter()
            .try_for_each(|factor| limits::EXPONENT.check(factor.1.constant_term().to_integer().magnitude()))?;
        let (factors, exponents) =
            factors.iter().filter(|(f, _)| f.is_zero() || f.involves(variables)).cloned().unzip();
        Ok(Self { powers: Powers::new(variables, factors)?, exponents })
    }

    pub fn free(&self) -> Free {
        Free::cyclic(self.powers.variables, 0)
    }

    /// How far from 0 the integer roots of its b-functions are expected: the exponents shift them by at most the order
    /// of a zero or pole.
    pub(super) fn reach(&self) -> u64 {
        let mut reach = MODEST;
        for (f, a) in self.powers.factors.iter().zip(&self.exponents) {
            let size = u64::try_from(a.constant_term().abs().ceil().to_integer()).unwrap_or(limits::EXPONENT.most);
            reach += size * u64::from(f.degree());
        }
        reach
    }

    /// For one factor: the largest m such that a - m is a root of b, or 0. The roots lie above -n, or are -1.
    fn drop_by_tests<F: Field>(&self, field: &F, annihilator: &[Row<F>]) -> Result<u32> {
        let (a, n) = (&self.exponents[0].constant_term(), self.powers.variables);
        let rows = reduced(field, &self.powers, annihilator.to_vec())?;
        let deepest = i64::try_from(a.ceil().to_integer()).unwrap_or(0) + n.max(2) as i64 - 1;
        for drop in (1..=deepest).rev() {
            field.poll()?;
            let root = a - BigRational::from_integer(drop.into());
            if root.is_negative() && ((-&root).is_one() || has_root(field, n, &rows, &field.rational(&root)?)?) {
                return Ok(drop as u32);
            }
        }
        Ok(0)
    }

    /// The b-function on the line where each s_j is s + a_j.
    fn bfunction_on_line<F: Field>(&self, field: &F, annihilator: &[Row<F>]) -> Result<Dense<F>> {
        let (n, algebra) = (self.powers.variables, Free::cyclic(self.powers.variables, 1).algebra());
        let mut images: Vec<_> = (0..2 * n).map(|variable| algebra.variable(field, variable)).collect();
        for a in &self.exponents {
            images.push(algebra.variable(field, 2 * n).plus(field, &algebra.constant(a.value(field)?))?);
        }
        let mut rows =
            annihilator.iter().map(|row| algebra.substituted(field, row, &images)).collect::<Result<Vec<_>>>()?;
        rows.push(self.product_row(field, algebra.width(), 1)?);
        self.powers.minimal_polynomial(field, &rows)
    }

    /// For several factors: the largest m such that -m is a root of that, or 0.
    fn drop_on_line<F: Field>(&self, field: &F, annihilator: &[Row<F>]) -> Result<u32> {
        let again = || self.bfunction_on_line(field, &self.powers.annihilator(field)?);
        let roots = fixed_roots(field, &self.bfunction_on_line(field, annihilator)?, &again)?;
        check_within(&roots, self.reach())?;
        Ok(roots.integers().next().and_then(|lowest| u32::try_from(-lowest).ok()).unwrap_or(0))
    }

    /// A power of the product of the factors, as a row of this width.
    pub fn product_row<F: Field>(&self, field: &F, width: usize, exponent: u32) -> Result<Row<F>> {
        let algebra = Algebra::commutative(width - 1);
        let times = |all: Row<F>, f: &Polynomial| {
            algebra.product(field, &embedded(field, &f.power(field.context(), exponent)?, width)?, &all)
        };
        self.powers.factors.iter().try_fold(algebra.unit(field, 0), times)
    }

    /// The same where there are no parameters, over Q.
    pub fn product(&self, context: &Context, exponent: u32) -> Result<Polynomial> {
        let product =
            self.powers.factors.iter().try_fold(Polynomial::one(self.powers.variables), |all, f| all.times(context, f));
        product?.power(context, exponent)
    }

    /// The least m for which the exponents a_j - m give a generator, and its annihilator.
    pub fn generator<F: Field>(&self, field: &F) -> Result<(u32, Vec<Row<F>>)> {
        let annihilator = self.powers.annihilator(field)?;
        let drop = match self.exponents.len() {
            0 => 0,
            1 if !self.exponents[0].is_constant() && !field.sample().is_watched() => 0,
            1 if self.exponents[0].is_constant() => self.drop_by_tests(field, &annihilator)?,
            _ => self.drop_on_line(field, &annihilator)?,
        };
        let lowered = |a: &Polynomial| Ok(field.sub(&a.value(field)?, &field.small(drop.into())));
        let values = self.exponents.iter().map(lowered).collect::<Result<Vec<_>>>()?;
        let rows = annihilator.iter().map(|row| row.specialised(field, 2 * self.powers.variables, &values));
        Ok((drop, rows.collect::<Result<_>>()?))
    }

    /// The same over Q.
    pub fn presentation(&self, context: &Context) -> Result<(u32, Presentation)> {
        let (drop, rows) = self.lifted(context)?;
        Ok((drop, Presentation { free: self.free(), rows }))
    }
}

impl RowJob for Twisted {
    type Shape = u32;
    const STAGE: &'static str = "computing an annihilator";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(u32, Vec<Row<F>>)> {
        let (drop, rows) = self.generator(field)?;
        Ok((drop, pruned(field, &self.free().space(), &rows)?))
    }
}
