//! Monomials, as slices of exponents.

#[inline]
pub fn degree(monomial: &[u32]) -> u32 {
    monomial.iter().sum()
}

#[inline]
pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// `a / b`, where b divides a.
pub fn quotient(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

pub fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

/// The greatest common divisor of some monomials, and 1 for none.
pub fn gcd<'a>(variables: usize, monomials: impl Iterator<Item = &'a [u32]> + Clone) -> Vec<u32> {
    (0..variables).map(|k| monomials.clone().map(|monomial| monomial[k]).min().unwrap_or(0)).collect()
}

/// The last variable that occurs, or for 1 the first. Raising only the variables from it on reaches each monomial once.
pub fn last_variable(monomial: &[u32]) -> usize {
    monomial.iter().rposition(|&exponent| exponent > 0).unwrap_or(0)
}

/// The monomial with one exponent changed by `step`.
pub fn shifted(monomial: &[u32], variable: usize, step: i32) -> Vec<u32> {
    let mut result = monomial.to_vec();
    result[variable] = result[variable].wrapping_add_signed(step);
    result
}

/// One of `variables` variables, to a power.
pub fn power(variables: usize, variable: usize, exponent: u32) -> Vec<u32> {
    (0..variables).map(|k| if k == variable { exponent } else { 0 }).collect()
}

/// The divisor of this degree that takes the variables in order. Those of a monomial form a chain.
pub fn prefix(monomial: &[u32], mut degree: u32) -> Vec<u32> {
    let take = |&exponent: &u32| {
        let taken = exponent.min(degree);
        degree -= taken;
        taken
    };
    monomial.iter().map(take).collect()
}

/// Monomials among which divisors are sought, each with a bit mask that rules most of them out.
#[derive(Clone, Default)]
pub struct Divisors {
    masks: Vec<u64>,
    monomials: Vec<Vec<u32>>,
}

/// A bit for each of a few thresholds of each exponent. The bits of a divisor are a subset.
pub fn mask(monomial: &[u32]) -> u64 {
    let width = (64 / monomial.len().max(1)).clamp(1, 32) as u32;
    let bits = |(k, &exponent): (usize, &u32)| ((1u64 << exponent.min(width)) - 1).rotate_left(k as u32 * width);
    monomial.iter().enumerate().map(bits).fold(0, |all, bits| all | bits)
}

impl Divisors {
    pub fn push(&mut self, monomial: &[u32]) {
        self.masks.push(mask(monomial));
        self.monomials.push(monomial.to_vec());
    }

    pub fn as_slice(&self) -> &[Vec<u32>] {
        &self.monomials
    }

    /// The positions of the monomials that divide `multiple`.
    pub fn dividing(&self, multiple: &[u32]) -> impl DoubleEndedIterator<Item = usize> {
        let missing = !mask(multiple);
        let plausible = self.masks.iter().enumerate().filter(move |&(_, mask)| mask & missing == 0);
        plausible.map(|(k, _)| k).filter(move |&k| divides(&self.monomials[k], multiple))
    }
}
