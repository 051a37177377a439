//! The singular locus of an integrand: its factors, and the exponents of the integrand along them.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Integrand;
use crate::control::{Context, Result, Sort, limits};
use crate::ground::factorise;
use crate::polynomial::monomial::{gcd, quotient};
use crate::polynomial::{Fraction, Polynomial};

/// A polynomial, and an exponent that is linear in the parameters.
type Power = (Polynomial, Polynomial);

pub struct Locus {
    pub over: usize,
    /// Whether the hyperplane of each variable of integration is a part of it.
    pub has_pole: Vec<bool>,
    /// The other parts. Each is the product of its `components`.
    pub factors: Vec<Polynomial>,
    pub components: Vec<Vec<Polynomial>>,
    /// For each variable, and then for the inverse of each factor: its exponent modulo 1, with the parameters zero.
    pub offsets: Vec<BigRational>,
    /// For each symbol, its coefficient in those exponents.
    pub slopes: Vec<Vec<BigRational>>,
    /// The powers that hold no variable of integration.
    outer: Vec<Power>,
}

/// A rational function as numerator / divisor times the monomial of a point. The divisor holds no variable of
/// integration.
pub struct Split {
    pub numerator: Polynomial,
    pub divisor: Polynomial,
    pub point: Vec<i32>,
}

/// How often a factor divides a polynomial, and what is left. Zero counts as not divisible.
pub fn divided_out(context: &Context, f: &Polynomial, factor: &Polynomial) -> Result<(i32, Polynomial)> {
    let (mut count, mut rest) = (0, f.clone());
    while let Some(quotient) = rest.divided(context, factor)?.filter(|_| !f.is_zero()) {
        (count, rest) = (count + 1, quotient);
    }
    Ok((count, rest))
}

/// An integer power of a polynomial.
fn raised(context: &Context, f: &Polynomial, exponent: i64) -> Result<Fraction> {
    limits::EXPONENT.check(exponent.unsigned_abs())?;
    let power = Fraction::from(f.power(context, exponent.unsigned_abs() as u32)?);
    if exponent < 0 { power.reciprocal() } else { Ok(power) }
}

/// The powers of an integrand, as powers of distinct irreducible polynomials.
fn irreducible_powers(context: &Context, integrand: &Integrand) -> Result<Vec<Power>> {
    let (function, mut found) = (&integrand.function, Vec::<Power>::new());
    let width = function.variables();
    for (f, a) in function.all_powers() {
        for (factor, count) in factorise(context, &f)? {
            let mut parts: Vec<_> = found.extract_if(.., |known| known.0 == factor).map(|known| known.1).collect();
            parts.push(a.scaled(&BigRational::from_integer(count.into())));
            found.push((factor, Polynomial::sum(context, width, &parts)?));
        }
    }
    Ok(found)
}

/// The variable that an irreducible polynomial is, if it is one.
fn as_variable(f: &Polynomial) -> Option<usize> {
    f.numerator().present().pop().filter(|_| f.numerator().len() == 1)
}

/// Each factor adds a dimension to the points. So where there are more factors than variables, small ones with equal
/// exponents are multiplied.
fn grouped(over: usize, powers: Vec<Power>) -> Vec<(Vec<Polynomial>, Polynomial)> {
    let mut groups: Vec<_> = powers.into_iter().map(|(f, a)| (vec![f], a)).collect();
    while groups.len() > over {
        groups.order_by_key(|group| group.0.iter().map(Polynomial::degree).sum::<u32>());
        let mut pairs = (0..groups.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let Some((first, second)) = pairs.find(|&(first, second)| groups[first].1 == groups[second].1) else { break };
        let members = groups.remove(second).0;
        groups[first].0.extend(members);
    }
    groups
}

impl Locus {
    /// Also returns the integrand and its products with the multipliers, each as the rational function by which it
    /// differs from the class at the origin.
    pub fn new(context: &Context, integrand: &Integrand, multipliers: &[Fraction]) -> Result<(Self, Vec<Fraction>)> {
        let (over, function, width) = (integrand.over, &integrand.function, integrand.function.variables());
        let (inner, outer): (Vec<_>, Vec<_>) =
            irreducible_powers(context, integrand)?.into_iter().partition(|(f, _)| f.involves(over));
        let (mut rational, mut powers) = (function.rational.clone(), Vec::new());
        for (f, a) in inner {
            let sign = BigRational::from_integer(if as_variable(&f).is_some() { 1 } else { -1 }.into());
            let whole = (a.constant_term() * &sign).floor() * &sign;
            let exponent = i64::try_from(whole.to_integer()).map_err(|_| limits::EXPONENT.refusal())?;
            rational = rational.times(context, &raised(context, &f, exponent)?)?;
            let offset = Polynomial::sum(context, width, &[a, Polynomial::constant(width, -whole)])?.scaled(&sign);
            powers.extend((!offset.is_zero()).then_some((f, offset)));
        }
        let mut elements = vec![rational.clone()];
        for multiplier in multipliers {
            elements.push(rational.times(context, multiplier)?);
        }
        let zero = Polynomial::constant(width, BigRational::zero());
        for element in elements.iter().chain([&function.exponent]) {
            let mut rest = element.denominator().clone();
            for (known, _) in &powers {
                rest = divided_out(context, &rest, known)?.1;
            }
            let new = factorise(context, &rest)?.into_iter().filter(|(f, _)| f.involves(over));
            powers.extend(new.map(|(f, _)| (f, zero.clone())));
        }
        let (mut has_pole, mut exponents) = (integrand.allows_pole.clone(), vec![zero; over]);
        for (f, offset) in powers.extract_if(.., |(f, _)| as_variable(f).is_some()) {
            let variable = as_variable(&f).unwrap_or(0);
            (has_pole[variable], exponents[variable]) = (true, offset);
        }
        let (components, offsets): (Vec<_>, Vec<_>) = grouped(over, powers).into_iter().unzip();
        exponents.extend(offsets);
        let product = |members: &Vec<Polynomial>| {
            members.iter().try_fold(Polynomial::one(width), |product, member| product.times(context, member))
        };
        let slope = |symbol: usize| exponents.iter().map(|a| a.derivative(symbol).constant_term()).collect();
        let locus = Self {
            over,
            has_pole,
            factors: components.iter().map(product).collect::<Result<_>>()?,
            components,
            offsets: exponents.iter().map(Polynomial::constant_term).collect(),
            slopes: (over + integrand.staying..width).map(slope).collect(),
            outer,
        };
        Ok((locus, elements))
    }

    /// The number of entries of a point.
    pub fn dimension(&self) -> usize {
        self.offsets.len()
    }

    /// Whether the exponent at a place of a point is no integer.
    pub fn is_branched(&self, place: usize) -> bool {
        !self.offsets[place].is_zero() || self.is_symbolic(place)
    }

    pub fn is_symbolic(&self, place: usize) -> bool {
        self.slopes.iter().any(|slope| !slope[place].is_zero())
    }

    /// The place in a point of the factor that has an irreducible polynomial as a component.
    pub fn place_of(&self, f: &Polynomial) -> Option<usize> {
        let primitive = f.primitive();
        self.components.iter().position(|members| members.contains(&primitive)).map(|j| self.over + j)
    }

    /// Splits a function whose poles lie in the locus. A class is taken against dx/x, and has a pole along each factor
    /// that is not branched.
    pub fn split(&self, context: &Context, function: &Fraction, is_class: bool) -> Result<Split> {
        let (mut numerator, width) = (function.numerator().clone(), function.numerator().variables());
        let mut monomial = gcd(width, function.denominator().numerator().monomials());
        monomial[self.over..].fill(0);
        let mut divisor = function.denominator().map_monomials(width, |term| quotient(term, &monomial));
        let mut point: Vec<i32> = monomial[..self.over].iter().map(|&k| i32::from(is_class) - k as i32).collect();
        for (factor, members) in self.factors.iter().zip(&self.components) {
            let (is_branched, mut orders) = (self.is_branched(point.len()), Vec::new());
            for member in members {
                let order;
                (order, divisor) = divided_out(context, &divisor, member)?;
                orders.push(order);
            }
            let mut order = orders.iter().copied().fold(i32::from(is_class && !is_branched), i32::max);
            for (member, own) in members.iter().zip(orders) {
                numerator = numerator.times(context, &member.power(context, (order - own) as u32)?)?;
            }
            if is_class && is_branched {
                let zeros;
                (zeros, numerator) = divided_out(context, &numerator, factor)?;
                order -= zeros;
            }
            point.push(order);
        }
        Ok(Split { numerator, divisor, point })
    }

    /// The rational function by which the class of a point differs from that of the origin.
    pub fn function(&self, context: &Context, width: usize, point: &[i32]) -> Result<Fraction> {
        let part = |sign: i32| {
            let mut monomial = vec![0; width];
            (0..self.over).for_each(|i| monomial[i] = (sign * (point[i] - 1)).max(0) as u32);
            let mut product = Polynomial::term(&monomial, BigRational::one());
            for (factor, order) in self.factors.iter().zip(&point[self.over..]) {
                product = product.times(context, &factor.power(context, (-sign * order).max(0) as u32)?)?;
            }
            Ok(product)
        };
        Ok(Fraction::coprime(part(1)?, part(-1)?))
    }

    /// The logarithmic derivative, by a variable that stays, of the powers that hold no variable of integration.
    pub fn drift(&self, context: &Context, variable: usize) -> Result<Fraction> {
        let Some(width) = self.outer.first().map(|power| power.0.variables() - self.over) else {
            return Ok(Polynomial::constant(0, BigRational::zero()).into());
        };
        let narrowed = |f: &Polynomial| f.map_monomials(width, |monomial| monomial[self.over..].to_vec());
        let summand = |(f, a): &Power| {
            let top = Fraction::from(narrowed(a).times(context, &narrowed(f).derivative(variable))?);
            top.times(context, &Fraction::from(narrowed(f)).reciprocal()?)
        };
        Fraction::sum(context, width, self.outer.iter().map(summand).collect::<Result<_>>()?)
    }
}
