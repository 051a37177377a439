//! Functions whose logarithmic derivatives are rational.

use num_rational::BigRational;
use num_traits::Zero;

use super::{Fraction, Polynomial};
use crate::control::{Context, Error, Result, limits};

/// rational * f_1^a_1 .. f_k^a_k * exp(exponent).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hyperexponential {
    pub rational: Fraction,
    /// Distinct polynomials, not zero, with exponents that are no integers.
    pub powers: Vec<(Polynomial, BigRational)>,
    /// Further powers, whose exponents are linear forms in the parameters.
    pub symbolic: Vec<(Polynomial, Polynomial)>,
    pub exponent: Fraction,
}

impl From<Fraction> for Hyperexponential {
    fn from(rational: Fraction) -> Self {
        let zero = Polynomial::constant(rational.numerator().variables(), BigRational::zero());
        Self { rational, powers: Vec::new(), symbolic: Vec::new(), exponent: zero.into() }
    }
}

impl Hyperexponential {
    pub fn one(variables: usize) -> Self {
        Fraction::from(Polynomial::one(variables)).into()
    }

    pub fn exponential(exponent: Fraction) -> Self {
        Self { exponent: exponent.clone(), ..Self::one(exponent.numerator().variables()) }
    }

    pub fn variables(&self) -> usize {
        self.rational.numerator().variables()
    }

    pub fn is_rational(&self) -> bool {
        self.powers.is_empty() && self.symbolic.is_empty() && self.exponent.numerator().is_zero()
    }

    /// The product with a power of a polynomial.
    pub fn times_power(mut self, context: &Context, f: &Polynomial, a: BigRational) -> Result<Self> {
        let a = self.powers.extract_if(.., |known| known.0 == *f).fold(a, |sum, known| sum + known.1);
        limits::EXPONENT.check(a.to_integer().magnitude())?;
        if a.is_integer() {
            let (power, base) = (i64::try_from(a.to_integer()).unwrap_or(0), Fraction::from(f.clone()));
            let base = if power < 0 { base.reciprocal()? } else { base };
            self.rational = self.rational.times(context, &base.power(context, power.unsigned_abs() as u32)?)?;
        } else if f.is_zero() {
            return Err(Error::invalid("zero has no fractional powers"));
        } else if *f != Polynomial::one(f.variables()) {
            self.powers.push((f.clone(), a));
        }
        Ok(self)
    }

    /// The product with a power whose exponent is linear in the parameters.
    pub fn times_symbolic(mut self, context: &Context, f: &Polynomial, a: &Polynomial) -> Result<Self> {
        let (width, constant) = (f.variables(), a.constant_term());
        let mut parts: Vec<_> = self.symbolic.extract_if(.., |known| known.0 == *f).map(|known| known.1).collect();
        parts.extend([a.clone(), Polynomial::constant(width, -&constant)]);
        let form = Polynomial::sum(context, width, &parts)?;
        if form.degree() > 1 || !form.is_zero() && f.is_zero() {
            return Err(Error::invalid("a symbolic exponent must be linear in the parameters, and its base not zero"));
        }
        // A power of a number stays, since it may yet become part of a sum or of an exponent.
        self.symbolic.extend((!form.is_zero() && *f != Polynomial::one(width)).then(|| (f.clone(), form)));
        self.times_power(context, f, constant)
    }

    pub fn times(mut self, context: &Context, other: &Self) -> Result<Self> {
        self.rational = self.rational.times(context, &other.rational)?;
        self.exponent = Fraction::sum(context, self.variables(), vec![self.exponent.clone(), other.exponent.clone()])?;
        let all = other.symbolic.iter().try_fold(self, |product, (f, a)| product.times_symbolic(context, f, a))?;
        other.powers.iter().try_fold(all, |product, (f, a)| product.times_power(context, f, a.clone()))
    }

    pub fn power(&self, context: &Context, a: &BigRational) -> Result<Self> {
        self.raised(context, &Polynomial::constant(self.variables(), a.clone()))
    }

    /// To an exponent that is linear in the parameters.
    pub fn raised(&self, context: &Context, a: &Polynomial) -> Result<Self> {
        let mut power = Self::exponential(self.exponent.times(context, &a.clone().into())?)
            .times_symbolic(context, self.rational.numerator(), a)?
            .times_symbolic(context, self.rational.denominator(), &a.negated())?;
        for (f, b) in &self.symbolic {
            power = power.times_symbolic(context, f, &a.times(context, b)?)?;
        }
        self.powers.iter().try_fold(power, |product, (f, b)| product.times_symbolic(context, f, &a.scaled(b)))
    }

    /// Of a function that is not zero.
    pub fn logarithmic_derivative(&self, context: &Context, variable: usize) -> Result<Fraction> {
        let width = self.variables();
        let one = Polynomial::one(width);
        let rational =
            [(self.rational.numerator().clone(), one.clone()), (self.rational.denominator().clone(), one.negated())];
        let mut summands = vec![self.exponent.derivative(context, variable)?];
        for (f, a) in rational.into_iter().chain(self.all_powers()) {
            let top = Fraction::from(a.times(context, &f.derivative(variable))?);
            summands.push(top.times(context, &Fraction::from(f).reciprocal()?)?);
        }
        Fraction::sum(context, width, summands)
    }

    /// Each base with its exponent, be that a number or symbolic.
    pub fn all_powers(&self) -> impl Iterator<Item = (Polynomial, Polynomial)> {
        let numeric = self.powers.iter().map(|(f, a)| (f.clone(), Polynomial::constant(f.variables(), a.clone())));
        numeric.chain(self.symbolic.iter().cloned())
    }

    /// The result of a substitution, which is given by what it makes of a polynomial.
    pub fn substituted(&self, context: &Context, image: &dyn Fn(&Polynomial) -> Result<Fraction>) -> Result<Self> {
        let quotient =
            |value: &Fraction| image(value.numerator())?.times(context, &image(value.denominator())?.reciprocal()?);
        let mut product = Self { exponent: quotient(&self.exponent)?, ..quotient(&self.rational)?.into() };
        for (f, a) in self.all_powers() {
            product = product.times(context, &Self::from(image(&f)?).raised(context, image(&a)?.numerator())?)?;
        }
        Ok(product)
    }

    /// The quotient by a function that is not zero, if that is plainly rational.
    pub fn rational_quotient(&self, context: &Context, divisor: &Self) -> Result<Option<Fraction>> {
        let quotient = divisor.power(context, &BigRational::from_integer((-1).into()))?.times(context, self)?;
        Ok(quotient.is_rational().then_some(quotient.rational))
    }
}
