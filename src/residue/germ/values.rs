//! The values of elementary functions on scalars.
//!
//! A value that is not known to be algebraic becomes a further parameter, a *symbol*. That loses no identity which a
//! computation finds, but may hide one. So whatever is divided by must also be seen numerically not to vanish.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::estimate::{self, Estimate};
use super::{Attempt, Stop};
use crate::control::{Error, Result, limits};
use crate::ground::{Ground, Poly};
use crate::number::ratio;
use crate::polynomial::monomial::{degree, power};
use crate::polynomial::{Fraction, Polynomial};
use crate::text::{Power, Radical};

/// Angles that are multiples of pi over this have their sines in square roots of 2 and 3.
const TWELFTHS: i64 = 12;

/// exp(k u) is written as a power of exp(u) up to this k.
const SMALL_MULTIPLE: u32 = 24;

/// Logarithms of rationals are split into those of primes below this.
const SMALL_PRIME: u32 = 1000;

/// A function and its argument, or pi.
#[derive(Clone, PartialEq)]
pub struct Symbol {
    pub name: &'static str,
    pub argument: Option<Poly>,
}

/// The scalars of a ground field whose parameters are first the given ones, and then `slots` for symbols.
pub struct Values<'a> {
    pub ground: &'a Ground<'a>,
    pub given: usize,
    pub symbols: Vec<Symbol>,
    /// The constants that are roots of numbers, with their places.
    roots: Vec<(usize, Radical)>,
    /// Of all parameters and constants. The given parameters are at some point without special properties.
    estimates: Vec<Estimate>,
}

fn number(value: BigRational) -> Poly {
    Poly::constant(0, value)
}

fn fraction(top: i64, bottom: i64) -> BigRational {
    ratio(top.into(), bottom.into())
}

fn undecided() -> Error {
    Error::inapplicable(
        "a coefficient in values of functions at the point is zero or nearly so, and no identity that is known here \
         decides which; write those values in a simpler way, or as algebraic constants (--minpolys)",
    )
}

impl<'a> Values<'a> {
    /// For each constant, the root that it is, if it is one.
    pub fn new(ground: &'a Ground<'a>, given: usize, constants: &[Option<Radical>]) -> Self {
        let mut estimates: Vec<_> = (0..given).map(|k| Estimate::real((k as f64 + 1.7).ln() + 0.2113)).collect();
        estimates.resize(ground.parameters(), Estimate::UNKNOWN);
        estimates.extend(constants.iter().map(|root| match root {
            Some(root) if root.radicand.is_negative() => Estimate::I,
            Some(root) => Estimate::real(root.radicand.to_f64().unwrap_or(f64::NAN).powf(1.0 / f64::from(root.index))),
            None => Estimate::UNKNOWN,
        }));
        let roots = (ground.parameters()..).zip(constants).filter_map(|(place, root)| Some((place, root.clone()?)));
        Self { ground, given, symbols: Vec::new(), roots: roots.collect(), estimates }
    }

    fn term(&self, monomial: &[u32], coefficient: BigRational) -> Result<Poly> {
        self.ground.poly(&Polynomial::term(monomial, coefficient).into())
    }

    /// The parameter or constant at a place.
    pub fn name(&self, place: usize) -> Result<Poly> {
        self.term(&power(self.ground.symbols(), place, 1), BigRational::one())
    }

    pub fn fraction(&self, scalar: &Poly) -> Result<Fraction> {
        scalar.fraction(self.ground, self.ground.symbols())
    }

    fn estimate(&self, scalar: &Poly) -> Result<Estimate> {
        let value = self.fraction(scalar)?;
        Ok(estimate::value(value.numerator(), &self.estimates)
            .over(estimate::value(value.denominator(), &self.estimates)))
    }

    fn symbol(
        &mut self,
        name: &'static str,
        argument: Option<&Poly>,
        function: fn(Estimate) -> Estimate,
    ) -> Attempt<Poly> {
        let symbol = Symbol { name, argument: argument.cloned() };
        let index = self.symbols.iter().position(|known| *known == symbol).unwrap_or(self.symbols.len());
        if index == self.symbols.len() {
            if self.given + index == self.ground.parameters() {
                return Err(Stop::Slot);
            }
            self.estimates[self.given + index] =
                function(argument.map_or(Ok(Estimate::UNKNOWN), |u| self.estimate(u))?);
            self.symbols.push(symbol);
        }
        Ok(self.name(self.given + index)?)
    }

    /// The symbol that a monomial is, if it is one.
    fn symbol_in(&self, monomial: &[u32]) -> Option<&Symbol> {
        let place = monomial.iter().position(|&exponent| exponent == 1).filter(|_| degree(monomial) == 1)?;
        self.symbols.get(place.checked_sub(self.given)?)
    }

    pub fn pi(&mut self) -> Attempt<Poly> {
        self.symbol("pi", None, |_| Estimate::real(PI))
    }

    fn radical(&self, base: BigRational, exponent: BigRational) -> Attempt<Poly> {
        let (wanted, roots) = (Power { base, exponent }, self.roots.iter().map(|root| root.1.clone()));
        let Some((coefficient, exponents)) = wanted.in_terms_of(&roots.collect::<Vec<_>>())? else {
            return Err(Stop::Root(wanted.into()));
        };
        let mut monomial = vec![0; self.ground.symbols()];
        self.roots.iter().zip(exponents).for_each(|(root, exponent)| monomial[root.0] = exponent);
        Ok(self.term(&monomial, coefficient)?)
    }

    fn square_root(&self, radicand: i64) -> Attempt<Poly> {
        self.radical(fraction(radicand, 1), fraction(1, 2))
    }

    fn times(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        a.times(self.ground, b)
    }

    fn sum(&self, a: Poly, b: Poly) -> Result<Poly> {
        Poly::sum(self.ground, 0, vec![a, b])
    }

    /// Whether a polynomial in the parameters and constants that is not to vanish remains a condition on the caller.
    /// Fails if it vanishes for all that one can see.
    pub fn is_condition(&self, polynomial: &Polynomial) -> Result<bool> {
        let (terms, own) = (polynomial.numerator(), self.given..self.ground.parameters());
        if !terms.present().iter().any(|place| own.contains(place)) {
            return Ok(true);
        }
        let symbol = self.symbol_in(terms.monomial(0)).filter(|_| terms.len() == 1);
        if symbol.is_some_and(|symbol| symbol.name == "exp") {
            return Ok(false);
        }
        // A sine at a multiple of pi in disguise is small without cancelling.
        let is_tiny = symbol.is_some() && estimate::value(polynomial, &self.estimates).size() < 1e-12;
        match estimate::may_vanish(polynomial, &self.estimates) {
            _ if is_tiny => Err(undecided()),
            Some(true) => Err(undecided()),
            Some(false) => Ok(self.holds_parameter(polynomial)),
            None => Ok(true),
        }
    }

    /// Whether a given parameter occurs, if only within a symbol.
    fn holds_parameter(&self, polynomial: &Polynomial) -> bool {
        polynomial.numerator().present().into_iter().any(|place| {
            let Some(index) = place.checked_sub(self.given) else { return true };
            let argument = self.symbols.get(index).and_then(|symbol| symbol.argument.as_ref());
            let parts = argument.into_iter().flat_map(|u| [u.clone(), u.denominator()]);
            parts.into_iter().any(|part| self.holds_parameter(&part.numerator(self.ground.symbols())))
        })
    }

    pub fn inverse(&self, scalar: &Poly) -> Result<Poly> {
        if !scalar.is_zero() && scalar.rational().is_none() {
            self.is_condition(&scalar.numerator(self.ground.symbols()))?;
        }
        self.ground.inverse(scalar)
    }

    pub fn integer_power(&self, base: &Poly, exponent: &BigInt) -> Result<Poly> {
        limits::EXPONENT.check(exponent.magnitude())?;
        let base = if exponent.is_negative() { self.inverse(base)? } else { base.clone() };
        base.power(self.ground, exponent.magnitude().to_u32().unwrap_or(0))
    }

    /// A scalar as a sum of rational multiples of monomials, each over the whole denominator.
    fn summands(&self, scalar: &Poly) -> Result<Vec<(BigRational, Poly)>> {
        let value = self.fraction(scalar)?;
        let summand = |(place, monomial): (usize, &[u32])| {
            let top = Fraction::from(Polynomial::term(monomial, BigRational::one()));
            let unit = top.times(self.ground, &Fraction::from(value.denominator().clone()).reciprocal()?)?;
            Ok((value.numerator().coefficient(place), self.ground.poly(&unit)?))
        };
        value.numerator().numerator().monomials().enumerate().map(summand).collect()
    }

    /// The symbol that a scalar is.
    fn as_symbol(&self, scalar: &Poly) -> Result<Option<Symbol>> {
        let value = self.fraction(scalar)?;
        let terms = value.numerator().numerator();
        let is_monomial = value.is_polynomial() && terms.len() == 1 && value.numerator().coefficient(0).is_one();
        Ok(is_monomial.then(|| self.symbol_in(terms.monomial(0)).cloned()).flatten())
    }

    /// The quotient of a summand by the imaginary unit, if that is a factor of it.
    fn over_i(&self, unit: &Poly) -> Attempt<Option<Poly>> {
        let numerator = unit.numerator(self.ground.symbols());
        let mut places = self.roots.iter().filter(|root| root.1.radicand.is_negative()).map(|root| root.0);
        if !places.any(|place| numerator.numerator().monomial(0)[place] > 0) {
            return Ok(None);
        }
        Ok(Some(self.times(unit, &self.square_root(-1)?)?.negated()))
    }

    /// The number of twelfths of pi in a multiple of a summand, if that is an integer.
    fn twelfths(&self, multiple: &BigRational, unit: &Poly) -> Result<Option<i64>> {
        let count = multiple * fraction(TWELFTHS, 1);
        let is_special = count.is_integer() && self.as_symbol(unit)?.is_some_and(|symbol| symbol.name == "pi");
        Ok(count.to_integer().mod_floor(&(2 * TWELFTHS).into()).to_i64().filter(|_| is_special))
    }

    /// The sine of so many twelfths of pi.
    fn special_sine(&self, twelfths: i64) -> Attempt<Poly> {
        let (turned, half) = (twelfths.rem_euclid(2 * TWELFTHS), fraction(1, 2));
        let acute = (turned % TWELFTHS).min(TWELFTHS - turned % TWELFTHS);
        let sine = match acute {
            0 => Poly::zero(0),
            2 => number(half),
            3 | 4 => self.square_root(acute - 1)?.scaled(&half),
            6 => Poly::one(0),
            _ => {
                let (two, three) = (self.square_root(2)?, self.square_root(3)?);
                self.times(&two, &self.sum(three, number(fraction(acute / 2 - 1, 1)))?)?.scaled(&fraction(1, 4))
            }
        };
        Ok(if turned > TWELFTHS { sine.negated() } else { sine })
    }

    /// a + b I, for which I is adjoined only if it is needed.
    fn complex(&self, a: Poly, b: &Poly) -> Attempt<Poly> {
        Ok(if b.is_zero() { a } else { self.sum(a, self.times(b, &self.square_root(-1)?)?)? })
    }

    fn exp_of_multiple(&mut self, multiple: &BigRational, unit: &Poly) -> Attempt<Poly> {
        if let Some(angle) = self.over_i(unit)?
            && let Some(twelfths) = self.twelfths(multiple, &angle)?
        {
            return self.complex(self.special_sine(twelfths + TWELFTHS / 2)?, &self.special_sine(twelfths)?);
        }
        if let Some(Symbol { name: "log", argument: Some(base) }) = self.as_symbol(unit)? {
            match (base.number(), multiple.denom().to_u32()) {
                (_, Some(1)) => return Ok(self.integer_power(&base, multiple.numer())?),
                (Some(base), _) => return self.radical(base, multiple.clone()),
                (None, Some(2)) => {
                    let root = self.symbol("sqrt", Some(&base), |u| u.log().scaled(0.5).exp())?;
                    let whole = self.integer_power(&base, &multiple.floor().to_integer())?;
                    return Ok(self.times(&whole, &root)?);
                }
                _ => {}
            }
        }
        let is_small = *multiple.numer().magnitude() <= SMALL_MULTIPLE.into();
        let exponent = if is_small { multiple.numer().clone() } else { multiple.numer().signum() };
        let base = self.symbol("exp", Some(&unit.scaled(&(multiple / &exponent))), Estimate::exp)?;
        Ok(self.integer_power(&base, &exponent)?)
    }

    pub fn exp(&mut self, scalar: &Poly) -> Attempt<Poly> {
        let mut product = Poly::one(0);
        for (multiple, unit) in self.summands(scalar)? {
            let factor = self.exp_of_multiple(&multiple, &unit)?;
            product = self.times(&product, &factor)?;
        }
        Ok(product)
    }

    /// The cosine and the sine, by the addition theorems.
    pub fn cos_sin(&mut self, scalar: &Poly) -> Attempt<[Poly; 2]> {
        let (mut rest, mut rotations) = (Poly::zero(0), Vec::new());
        for (multiple, unit) in self.summands(scalar)? {
            if let Some(twelfths) = self.twelfths(&multiple, &unit)? {
                rotations.push([self.special_sine(twelfths + TWELFTHS / 2)?, self.special_sine(twelfths)?]);
            } else if let Some(real) = self.over_i(&unit)? {
                let up = self.exp(&real.scaled(&multiple))?.scaled(&fraction(1, 2));
                let down = self.exp(&real.scaled(&-multiple))?.scaled(&fraction(1, 2));
                let sine = self.complex(Poly::zero(0), &self.sum(up.clone(), down.negated())?)?;
                rotations.push([self.sum(up, down)?, sine]);
            } else {
                rest = self.sum(rest, unit.scaled(&multiple))?;
            }
        }
        if let Some((leading, _)) = self.summands(&rest)?.first() {
            let angle = rest.scaled(&leading.signum());
            let cosine = self.symbol("cos", Some(&angle), Estimate::cos)?;
            rotations.push([cosine, self.symbol("sin", Some(&angle), Estimate::sin)?.scaled(&leading.signum())]);
        }
        let compose = |[a, b]: [Poly; 2], [c, d]: [Poly; 2]| {
            let cosine = self.sum(self.times(&a, &c)?, self.times(&b, &d)?.negated())?;
            Ok([cosine, self.sum(self.times(&a, &d)?, self.times(&b, &c)?)?])
        };
        rotations.into_iter().try_fold([Poly::one(0), Poly::zero(0)], compose)
    }

    fn log_of_integer(&mut self, integer: &BigInt) -> Attempt<Poly> {
        let (mut rest, mut factors) = (integer.clone(), Vec::new());
        for prime in (2..SMALL_PRIME).map(BigInt::from) {
            let mut count = 0;
            while rest.is_multiple_of(&prime) {
                self.ground.poll()?;
                (rest, count) = (rest / &prime, count + 1);
            }
            factors.extend((count > 0).then_some((prime, count)));
        }
        factors.extend((!rest.is_one()).then_some((rest, 1)));
        let mut sum = Poly::zero(0);
        for (factor, count) in factors {
            let logarithm = self.symbol("log", Some(&number(factor.into())), Estimate::log)?;
            sum = self.sum(sum, logarithm.scaled(&fraction(count, 1)))?;
        }
        Ok(sum)
    }

    /// So many twelfths of pi, for which pi is adjoined only if it is needed.
    fn angle(&mut self, twelfths: i64) -> Attempt<Poly> {
        Ok(if twelfths == 0 { Poly::zero(0) } else { self.pi()?.scaled(&fraction(twelfths, TWELFTHS)) })
    }

    /// The principal logarithm of a scalar that is not zero.
    pub fn log(&mut self, scalar: &Poly) -> Attempt<Poly> {
        let (rough, value) = (self.estimate(scalar)?.log(), self.fraction(scalar)?);
        if let Some(Symbol { name: "exp", argument: Some(exponent) }) = self.as_symbol(scalar)?
            && !self.holds_parameter(value.numerator())
            && self.estimate(&exponent)?.im.abs() < 3.0
        {
            return Ok(exponent);
        }
        // If its twelfth power is rational, its argument is a whole number of twelfths, which the estimate shows.
        let is_algebraic = !value.numerator().involves(self.ground.parameters()) && value.is_polynomial();
        let twelfths = match scalar.number() {
            Some(rational) => f64::from(u8::from(rational.is_negative())) * TWELFTHS as f64,
            None => (rough.im / PI * TWELFTHS as f64).round(),
        };
        let exponent = if scalar.rational().is_some() { 1 } else { TWELFTHS };
        if is_algebraic
            && twelfths.is_finite()
            && let Some(modulus) = scalar.power(self.ground, exponent as u32)?.number()
        {
            let (above, below) = (self.log_of_integer(&modulus.numer().abs())?, self.log_of_integer(modulus.denom())?);
            let (real, angle) = (self.sum(above, below.negated())?, self.angle(twelfths as i64)?);
            return self.complex(real.scaled(&fraction(1, exponent)), &angle);
        }
        self.symbol("log", Some(scalar), Estimate::log)
    }

    /// The principal power of a scalar that is not zero.
    pub fn power(&mut self, base: &Poly, exponent: &Poly) -> Attempt<Poly> {
        match (base.number(), exponent.number()) {
            (Some(base), Some(exponent)) if base.is_positive() || *exponent.denom() == 2.into() => {
                self.radical(base, exponent)
            }
            _ => {
                let logarithm = self.log(base)?;
                self.exp(&self.times(&logarithm, exponent)?)
            }
        }
    }

    /// Of a scalar whose square is not -1.
    pub fn atan(&mut self, scalar: &Poly) -> Attempt<Poly> {
        let rough = self.estimate(scalar)?.atan().scaled(TWELFTHS as f64 / PI);
        let twelfths = rough.re.round();
        if rough.plus(Estimate::real(-twelfths)).size() < 1e-9 {
            let (cosine, sine) =
                (self.special_sine(twelfths as i64 + TWELFTHS / 2)?, self.special_sine(twelfths as i64)?);
            if self.sum(self.times(scalar, &cosine)?, sine.negated())?.is_zero() {
                return self.angle(twelfths as i64);
            }
        }
        if scalar.number().is_some_and(|value| value < BigRational::zero()) {
            return Ok(self.atan(&scalar.negated())?.negated());
        }
        self.symbol("atan", Some(scalar), Estimate::atan)
    }
}
