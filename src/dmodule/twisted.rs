//! The module of the rational multiples of f_1^a_1 .. f_k^a_k with poles on the f_j, which a low enough power
//! generates.
//!
//! Let a be an exponent such that s acts on D[s] f^s / D[s] f^(s+1) without the eigenvalues a - 1, a - 2, ... Then f^a
//! generates all lower powers, and putting s = a into Ann f^s gives its whole annihilator.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::bfunction::{has_root, reduced};
use super::presentation::embedded;
use super::roots::{MODEST, check_within, fixed_roots};
use super::{Free, Powers, Presentation};
use crate::control::{Result, limits};
use crate::groebner::pruned;
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::RowJob;
use crate::polynomial::dense::Dense;
use crate::weyl::{Algebra, Row};

pub struct Twisted {
    pub powers: Powers,
    /// Scalars.
    pub exponents: Vec<Poly>,
    /// How far from 0 the integer roots of its b-functions are expected: the exponents shift them by at most the order
    /// of a zero or pole.
    pub(super) reach: u64,
}

/// A generator of that module.
pub struct Generator {
    /// By how much its exponents are below the given ones.
    pub drop: u32,
    pub annihilator: Presentation,
}

impl Twisted {
    /// From polynomials with their exponents. Factors without a variable change nothing, and are left out.
    pub fn new(ground: &Ground, variables: usize, powers: &[(Poly, Poly)]) -> Result<Self> {
        let (mut factors, mut exponents, mut reach) = (Vec::new(), Vec::new(), MODEST);
        for (f, a) in powers {
            let constant = a.numerator(ground.symbols()).constant_term();
            limits::EXPONENT.check(constant.to_integer().magnitude())?;
            if f.is_zero() || !f.is_constant() {
                let size = u64::try_from(constant.abs().ceil().to_integer()).unwrap_or(limits::EXPONENT.most);
                reach += size * u64::from(f.degree());
                factors.push(f.clone());
                exponents.push(a.clone());
            }
        }
        Ok(Self { powers: Powers::new(variables, factors)?, exponents, reach })
    }

    pub fn free(&self) -> Free {
        Free::cyclic(self.powers.variables, 0)
    }

    /// With the variables taken in this order.
    pub fn permuted(&self, order: &[usize]) -> Result<Self> {
        let permuted = |f: &Poly| f.map_monomials(order.len(), &|term| order.iter().map(|&k| term[k]).collect());
        let powers = Powers::new(order.len(), self.powers.factors.iter().map(permuted).collect())?;
        Ok(Self { powers, exponents: self.exponents.clone(), reach: self.reach })
    }

    /// For one factor: the largest m such that a - m is a root of b, or 0. The roots lie above -n, or are -1.
    fn drop_by_tests<F: Field>(&self, field: &F, annihilator: &[Row<F>], a: &BigRational) -> Result<u32> {
        let n = self.powers.variables;
        let rows = reduced(field, &self.powers, annihilator.to_vec())?;
        let deepest = i64::try_from(a.ceil().to_integer()).unwrap_or(0) + n.max(2) as i64 - 1;
        for drop in (1..=deepest).rev() {
            field.poll()?;
            let root = a - BigRational::from_integer(drop.into());
            if root.is_negative() && ((-&root).is_one() || has_root(field, &rows, &field.rational(&root)?)?) {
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
            images.push(
                algebra.variable(field, 2 * n).plus(field, &algebra.constant(a.image(field)?.constant_term(field)))?,
            );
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
        check_within(&roots, self.reach)?;
        Ok(roots.integers().next().and_then(|lowest| u32::try_from(-lowest).ok()).unwrap_or(0))
    }

    /// A power of the product of the factors, as a row of this width.
    pub fn product_row<F: Field>(&self, field: &F, width: usize, exponent: u32) -> Result<Row<F>> {
        let algebra = Algebra::commutative(width - 1);
        let mut product = algebra.unit(field, 0);
        for f in &self.powers.factors {
            let f = embedded(field, f, width)?;
            product = (0..exponent).try_fold(product, |product, _| algebra.product(field, &f, &product))?;
        }
        Ok(product)
    }

    /// The same as a polynomial over the ground field.
    pub fn product(&self, ground: &Ground, exponent: u32) -> Result<Poly> {
        let product =
            self.powers.factors.iter().try_fold(Poly::one(self.powers.variables), |all, f| all.times(ground, f));
        product?.power(ground, exponent)
    }

    /// The least m for which the exponents a_j - m give a generator, and its annihilator.
    pub fn generator<F: Field>(&self, field: &F) -> Result<(u32, Vec<Row<F>>)> {
        let annihilator = self.powers.annihilator(field)?;
        let drop = match &self.exponents.iter().map(Poly::number).collect::<Vec<_>>()[..] {
            [] => 0,
            [Some(a)] => self.drop_by_tests(field, &annihilator, a)?,
            // The roots of b are rational. But a search for conditions needs them.
            [None] if !field.sample().is_watched() => 0,
            _ => self.drop_on_line(field, &annihilator)?,
        };
        let lowered = |a: &Poly| Ok(field.sub(&a.image(field)?.constant_term(field), &field.small(drop.into())));
        let values = self.exponents.iter().map(lowered).collect::<Result<Vec<_>>>()?;
        let rows = annihilator.iter().map(|row| row.specialised(field, 2 * self.powers.variables, &values));
        Ok((drop, rows.collect::<Result<_>>()?))
    }

    /// The same over the ground field.
    pub fn presentation(&self, ground: &Ground) -> Result<Generator> {
        let (drop, rows) = ground.lift_rows(self, Holds::Generically)?;
        Ok(Generator { drop, annihilator: Presentation::of_relations(self.free(), rows) })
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
