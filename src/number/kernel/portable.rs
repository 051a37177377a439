//! The instructions in plain arithmetic, for kernels that have no scalar twin.

use super::LANES;
use super::vector::Simd;

#[derive(Clone, Copy)]
pub struct Portable;

type Vector = [u32; LANES];

fn by_lanes(lane: impl Fn(usize) -> u32) -> Vector {
    std::array::from_fn(lane)
}

/// Each pair of lanes from the place of its even one.
fn by_pairs(pair: impl Fn(usize) -> u64) -> Vector {
    by_lanes(|k| (pair(k & !1) >> (k % 2 * 32)) as u32)
}

fn pair(a: &Vector, even: usize) -> u64 {
    u64::from(a[even + 1]) << 32 | u64::from(a[even])
}

impl Simd for Portable {
    type Vector = Vector;
    const SUMS: usize = 1;

    fn load(self, from: &Vector) -> Vector {
        *from
    }

    fn store(self, vector: Vector) -> Vector {
        vector
    }

    fn splat(self, value: u32) -> Vector {
        [value; LANES]
    }

    fn splat_pair(self, pair: u64) -> Vector {
        by_pairs(|_| pair)
    }

    fn add32(self, a: Vector, b: Vector) -> Vector {
        by_lanes(|k| a[k].wrapping_add(b[k]))
    }

    fn sub32(self, a: Vector, b: Vector) -> Vector {
        by_lanes(|k| a[k].wrapping_sub(b[k]))
    }

    fn min32(self, a: Vector, b: Vector) -> Vector {
        by_lanes(|k| a[k].min(b[k]))
    }

    fn add64(self, a: Vector, b: Vector) -> Vector {
        by_pairs(|k| pair(&a, k).wrapping_add(pair(&b, k)))
    }

    fn multiply_even(self, a: Vector, b: Vector) -> Vector {
        by_pairs(|k| u64::from(a[k]) * u64::from(b[k]))
    }

    fn odd(self, a: Vector) -> Vector {
        by_lanes(|k| a[k | 1])
    }

    fn even(self, a: Vector) -> Vector {
        by_lanes(|k| a[k & !1])
    }

    fn blend(self, a: Vector, b: Vector) -> Vector {
        by_lanes(|k| if k % 2 == 0 { a[k] } else { b[k] })
    }
}
