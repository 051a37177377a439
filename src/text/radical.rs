//! Roots of rational numbers: which of them to adjoin, and how to write the others in those.
//!
//! Real roots generate a field of the largest possible degree unless a product of their powers is rational (Mordell,
//! Kneser). Over a basis of coprime integers that is a question about exponents alone, so nothing is factored.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, Zero};

use crate::control::{Error, Result, limits, meter};
use crate::number::gcd;

/// The principal root of an integer, which is positive unless this is the imaginary unit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radical {
    pub radicand: BigInt,
    pub index: u32,
}

/// The principal value of a power whose exponent is no integer. Only a square root may have a negative base.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Power {
    pub base: BigRational,
    pub exponent: BigRational,
}

impl Radical {
    /// The root that a name stands for: `I`, `sqrt(2)`, `cbrt(2)` or `root(2,5)`, given by its key.
    pub(super) fn named(key: &str) -> Option<Self> {
        let (radicand, index) = match key.split('_').collect::<Vec<_>>()[..] {
            ["I"] => ("-1", "2"),
            ["sqrt" | "Sqrt", radicand] => (radicand, "2"),
            ["cbrt", radicand] => (radicand, "3"),
            ["root", radicand, index] => (radicand, index),
            _ => return None,
        };
        let index = index.parse().ok().filter(|&index| limits::ROOT_DEGREE.check(index).is_ok())?;
        Some(Self { radicand: radicand.parse().ok()?, index })
    }

    pub fn name(&self) -> String {
        match (&self.radicand, self.index) {
            (radicand, _) if radicand.is_negative() => "I".into(),
            (radicand, 2) => format!("sqrt({radicand})"),
            (radicand, 3) => format!("cbrt({radicand})"),
            (radicand, index) => format!("root({radicand},{index})"),
        }
    }

    /// From the constant term up.
    pub fn minpoly(&self) -> Vec<BigInt> {
        let mut coefficients = vec![BigInt::zero(); self.index as usize];
        coefficients.push(BigInt::one());
        coefficients[0] = -&self.radicand;
        coefficients
    }

    pub(super) fn power(&self) -> Power {
        Power::root(self.radicand.clone().into(), self.index)
    }
}

impl Power {
    pub fn root(base: BigRational, index: u32) -> Self {
        Self { base, exponent: BigRational::new_raw(1.into(), index.into()) }
    }

    pub fn imaginary_unit() -> Self {
        Self::root(-BigRational::one(), 2)
    }

    /// As a rational number times powers of some independent roots, if it is one.
    pub fn in_terms_of(&self, roots: &[Radical]) -> Result<Option<(BigRational, Vec<u32>)>> {
        let mut exponents = vec![0; roots.len()];
        if self.base.is_zero() {
            let zero = self.exponent.is_positive().then(|| Some((BigRational::zero(), exponents)));
            return zero.ok_or_else(|| Error::invalid("division by zero"));
        }
        let powers: Vec<Self> = roots.iter().map(Radical::power).collect();
        if let Some(place) = powers.iter().position(|power| power == self) {
            exponents[place] = 1;
            return Ok(Some((BigRational::one(), exponents)));
        }
        let basis = Basis::of(powers.iter().chain([self]))?;
        let (steps, mut rest): (Vec<_>, _) =
            (powers.iter().map(|power| basis.exponents(power)).collect(), basis.exponents(self));
        limits::ROOT_DEGREE
            .check(roots.iter().fold(1, |degree: u64, root| degree.saturating_mul(root.index.into())))?;
        // Counts through all products of the roots, with what is left of this number in `rest`.
        while !rest.iter().all(BigRational::is_integer) {
            meter::spend(500 * rest.len());
            let Some(place) = (0..roots.len()).find(|&k| exponents[k] + 1 < roots[k].index) else { return Ok(None) };
            for k in 0..=place {
                let next = if k == place { exponents[k] + 1 } else { 0 };
                let change = BigRational::from_integer(BigInt::from(next) - exponents[k]);
                rest.iter_mut().zip(&steps[k]).for_each(|(left, step)| *left -= &change * step);
                exponents[k] = next;
            }
        }
        Ok(Some((basis.product(&rest)?, exponents)))
    }
}

/// Whether some polynomials are those of real roots or of the imaginary unit, and these generate a field of the largest
/// possible degree.
pub fn are_independent_radicals(minpolys: &[Vec<BigInt>]) -> bool {
    let mut roots = Vec::new();
    for minpoly in minpolys {
        let root = Radical { radicand: -&minpoly[0], index: minpoly.len() as u32 - 1 };
        if root.minpoly() != *minpoly || !(root.radicand.is_positive() || root.power() == Power::imaginary_unit()) {
            return false;
        }
        for index in (2..=root.index).filter(|&index| root.index.is_multiple_of(index)) {
            match Power::root(root.radicand.clone().into(), index).in_terms_of(&roots) {
                Ok(None) => {}
                // Its limits are those of the parser, and a field that is declared may pass them.
                _ => return false,
            }
        }
        roots.push(root);
    }
    true
}

/// The roots to adjoin, beside those that are there, so that all the powers are products of them.
///
/// They are the powers themselves where those are independent square roots, and else roots of coprime integers.
pub fn roots_to_adjoin(present: &[Radical], powers: &[Power]) -> Result<Vec<Radical>> {
    let mut missing = Vec::new();
    for power in powers {
        if power.in_terms_of(present)?.is_none() {
            missing.push(power.clone());
        }
    }
    let mut roots = present.to_vec();
    for power in &missing {
        let is_plain = power.base.is_integer() && power.base.is_positive() || *power == Power::imaginary_unit();
        if !is_plain || power.exponent != Power::imaginary_unit().exponent || power.in_terms_of(&roots)?.is_some() {
            break;
        }
        roots.push(Radical { radicand: power.base.to_integer(), index: 2 });
    }
    if roots.len() < present.len() + missing.len() {
        roots.truncate(present.len());
        for root in Basis::of(&missing)?.roots(&missing)? {
            if root.power().in_terms_of(&roots)?.is_none() {
                roots.push(root);
            }
        }
    }
    Ok(roots.split_off(present.len()))
}

/// -1, and pairwise coprime integers that are no powers, of which some numbers are products.
struct Basis(Vec<BigInt>);

/// The least integer of which this one is a power with an exponent that divides `order`.
fn least_root(mut number: BigInt, order: u32) -> BigInt {
    for index in (2..=order).filter(|&index| order.is_multiple_of(index)) {
        loop {
            meter::spend((number.bits() as usize).pow(2) / 64);
            let root = number.nth_root(index);
            if Pow::pow(&root, index) != number {
                break;
            }
            number = root;
        }
    }
    number
}

/// How often `factor` divides `number`.
fn valuation(number: &BigInt, factor: &BigInt) -> i64 {
    let (mut rest, mut count) = (number.clone(), 0);
    while rest.is_multiple_of(factor) {
        meter::spend(rest.bits() as usize);
        (rest, count) = (rest / factor, count + 1);
    }
    count
}

impl Basis {
    /// Its members are no powers as far as the indices of these roots can tell.
    fn of<'a>(powers: impl IntoIterator<Item = &'a Power>) -> Result<Self> {
        let (mut waiting, mut order, mut members) = (Vec::new(), BigInt::one(), Vec::<BigInt>::new());
        for power in powers {
            limits::RADICAND_BITS.check(power.base.numer().bits() + power.base.denom().bits())?;
            waiting.extend([power.base.numer().abs(), power.base.denom().clone()]);
            order = order.lcm(power.exponent.denom());
            limits::ROOT_DEGREE.check(&order)?;
        }
        while let Some(number) = waiting.pop() {
            let shared = members.iter().map(|member| gcd(member, &number)).enumerate().find(|found| !found.1.is_one());
            match shared {
                Some((place, shared)) => {
                    waiting.extend([members.swap_remove(place) / &shared, number / &shared, shared])
                }
                None if number.is_one() => {}
                None => members.push(number),
            }
        }
        let order = u32::try_from(order).unwrap_or(1);
        let mut members: Vec<_> = members.into_iter().map(|member| least_root(member, order)).collect();
        members.push(-BigInt::one());
        members.sort();
        Ok(Self(members))
    }

    fn exponents(&self, Power { base, exponent }: &Power) -> Vec<BigRational> {
        let count = |member: &BigInt| match member.is_negative() {
            true => i64::from(base.is_negative()),
            false => valuation(base.numer(), member) - valuation(base.denom(), member),
        };
        self.0.iter().map(|member| exponent * BigInt::from(count(member))).collect()
    }

    /// The number with these exponents, which are integers.
    fn product(&self, exponents: &[BigRational]) -> Result<BigRational> {
        let mut product = BigRational::one();
        for (member, exponent) in self.0.iter().zip(exponents) {
            limits::COEFFICIENT_BITS.check(exponent.numer().magnitude() * member.bits())?;
            product *= Pow::pow(BigRational::from_integer(member.clone()), exponent.numer());
        }
        Ok(product)
    }

    /// For each member, the root of it that the powers need.
    fn roots(&self, powers: &[Power]) -> Result<Vec<Radical>> {
        let mut indices = vec![BigInt::one(); self.0.len()];
        for power in powers {
            indices.iter_mut().zip(self.exponents(power)).for_each(|(index, part)| *index = index.lcm(part.denom()));
        }
        limits::ROOT_DEGREE.check(indices.iter().product::<BigInt>())?;
        let roots = self.0.iter().zip(indices).filter(|(_, index)| !index.is_one());
        Ok(roots
            .map(|(member, index)| Radical { radicand: member.clone(), index: index.try_into().unwrap_or(1) })
            .collect())
    }
}
