//! NEON.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::vector::{Arithmetic, Simd};
use super::{LANES, Moduli, Operation};

/// Proof that the processor has NEON.
#[derive(Clone, Copy, Debug)]
pub struct Neon(());

impl Neon {
    pub fn detect() -> Option<Self> {
        cfg!(all(target_feature = "neon", target_endian = "little")).then_some(Self(()))
    }

    #[inline]
    pub fn run<O: Operation>(self, moduli: &Moduli, operation: O) -> O::Output {
        operation.vector(Arithmetic::new(self, moduli), moduli)
    }
}

type Quad = [uint32x4_t; 4];

macro_rules! quarters {
    ($instruction:expr, $a:ident, $b:ident) => {
        [0, 1, 2, 3].map(|k| $instruction($a[k], $b[k]))
    };
}

impl Simd for Neon {
    type Vector = Quad;
    const SUMS: usize = 2;

    instructions! {
        fn load(from: &[u32; LANES]) -> Quad = from.as_ptr().cast::<Quad>().read_unaligned();
        fn store(a: Quad) -> [u32; LANES] = transmute::<Quad, [u32; LANES]>(a);
        fn splat(value: u32) -> Quad = [vdupq_n_u32(value); 4];
        fn splat_pair(pair: u64) -> Quad = [vreinterpretq_u32_u64(vdupq_n_u64(pair)); 4];
        fn add32(a: Quad, b: Quad) -> Quad = quarters!(vaddq_u32, a, b);
        fn sub32(a: Quad, b: Quad) -> Quad = quarters!(vsubq_u32, a, b);
        fn min32(a: Quad, b: Quad) -> Quad = quarters!(vminq_u32, a, b);
        fn add64(a: Quad, b: Quad) -> Quad = quarters!(
            |a, b| vreinterpretq_u32_u64(vaddq_u64(vreinterpretq_u64_u32(a), vreinterpretq_u64_u32(b))), a, b
        );
        fn multiply_even(a: Quad, b: Quad) -> Quad = quarters!(
            |a, b| {
                let low = |x| vmovn_u64(vreinterpretq_u64_u32(x));
                vreinterpretq_u32_u64(vmull_u32(low(a), low(b)))
            },
            a, b
        );
        fn odd(a: Quad) -> Quad = quarters!(vtrn2q_u32, a, a);
        fn even(a: Quad) -> Quad = quarters!(vtrn1q_u32, a, a);
        fn blend(a: Quad, b: Quad) -> Quad = quarters!(|a, b| vtrn1q_u32(a, vrev64q_u32(b)), a, b);
    }
}
