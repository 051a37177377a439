//! Montgomery arithmetic in one lane.

use super::Moduli;

/// `wide / 2^32` modulo the prime of the lane, for `wide` below `p * 2^32`.
#[inline(always)]
pub fn reduce(moduli: &Moduli, lane: usize, wide: u64) -> u32 {
    let prime = moduli.primes.0[lane];
    let multiple = u64::from((wide as u32).wrapping_mul(moduli.inverses.0[lane])) * u64::from(prime);
    let difference = ((wide >> 32) as u32).wrapping_sub((multiple >> 32) as u32);
    difference.min(difference.wrapping_add(prime))
}

#[inline(always)]
pub fn multiply(moduli: &Moduli, lane: usize, a: u32, b: u32) -> u32 {
    reduce(moduli, lane, u64::from(a) * u64::from(b))
}

#[inline(always)]
pub fn add(moduli: &Moduli, lane: usize, a: u32, b: u32) -> u32 {
    (a + b).min((a + b).wrapping_sub(moduli.primes.0[lane]))
}

#[inline(always)]
pub fn sum_of_products(moduli: &Moduli, lane: usize, pairs: impl Iterator<Item = (u32, u32)>) -> u32 {
    reduce_long(moduli, lane, pairs.map(|(a, b)| u128::from(u64::from(a) * u64::from(b))).sum())
}

/// `sum / 2^32` modulo the prime of the lane, for a sum of up to 96 bits.
#[inline(always)]
pub fn reduce_long(moduli: &Moduli, lane: usize, sum: u128) -> u32 {
    // sum / 2^32 = top * 2^32 + middle + low / 2^32, and each part is brought in by one product.
    let (top, middle, low) = ((sum >> 64) as u32, (sum >> 32) as u32, sum as u32);
    let lower = reduce(moduli, lane, u64::from(middle) * u64::from(moduli.one.0[lane]) + u64::from(low));
    add(moduli, lane, lower, multiply(moduli, lane, top, moduli.radix.0[lane]))
}
