//! AVX-512 and AVX2.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::vector::{Arithmetic, Simd};
use super::{LANES, Moduli, Operation};

/// Defines a type whose values prove that the processor has a feature, and that runs operations with it.
macro_rules! instruction_set {
    ($name:ident, $feature:tt) => {
        #[derive(Clone, Copy, Debug)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                is_x86_feature_detected!($feature).then_some(Self(()))
            }

            #[inline(always)]
            pub fn run<O: Operation>(self, moduli: &Moduli, operation: O) -> O::Output {
                #[target_feature(enable = $feature)]
                fn enabled<O: Operation>(simd: $name, moduli: &Moduli, operation: O) -> O::Output {
                    operation.vector(Arithmetic::new(simd, moduli), moduli)
                }
                // SAFETY: `self` proves that the processor has the feature.
                unsafe { enabled(self, moduli, operation) }
            }
        }
    };
}

instruction_set!(Avx512, "avx512f");
instruction_set!(Avx2, "avx2");

impl Simd for Avx512 {
    type Vector = __m512i;
    const SUMS: usize = 4;

    instructions! {
        fn load(from: &[u32; LANES]) -> __m512i = _mm512_loadu_si512(from.as_ptr().cast());
        fn store(a: __m512i) -> [u32; LANES] = transmute::<__m512i, [u32; LANES]>(a);
        fn splat(value: u32) -> __m512i = _mm512_set1_epi32(value as i32);
        fn splat_pair(pair: u64) -> __m512i = _mm512_set1_epi64(pair as i64);
        fn add32(a: __m512i, b: __m512i) -> __m512i = _mm512_add_epi32(a, b);
        fn sub32(a: __m512i, b: __m512i) -> __m512i = _mm512_sub_epi32(a, b);
        fn min32(a: __m512i, b: __m512i) -> __m512i = _mm512_min_epu32(a, b);
        fn add64(a: __m512i, b: __m512i) -> __m512i = _mm512_add_epi64(a, b);
        fn multiply_even(a: __m512i, b: __m512i) -> __m512i = _mm512_mul_epu32(a, b);
        fn odd(a: __m512i) -> __m512i = _mm512_shuffle_epi32::<0xF5>(a);
        fn even(a: __m512i) -> __m512i = _mm512_shuffle_epi32::<0xA0>(a);
        fn blend(a: __m512i, b: __m512i) -> __m512i = _mm512_mask_blend_epi32(0xAAAA, a, b);
    }
}

type Halves = [__m256i; 2];

macro_rules! halves {
    ($instruction:expr, $($operand:ident),+) => {
        [$instruction($($operand[0]),+), $instruction($($operand[1]),+)]
    };
}

impl Simd for Avx2 {
    type Vector = Halves;
    const SUMS: usize = 2;

    instructions! {
        fn load(from: &[u32; LANES]) -> Halves = from.as_ptr().cast::<Halves>().read_unaligned();
        fn store(a: Halves) -> [u32; LANES] = transmute::<Halves, [u32; LANES]>(a);
        fn splat(value: u32) -> Halves = [_mm256_set1_epi32(value as i32); 2];
        fn splat_pair(pair: u64) -> Halves = [_mm256_set1_epi64x(pair as i64); 2];
        fn add32(a: Halves, b: Halves) -> Halves = halves!(_mm256_add_epi32, a, b);
        fn sub32(a: Halves, b: Halves) -> Halves = halves!(_mm256_sub_epi32, a, b);
        fn min32(a: Halves, b: Halves) -> Halves = halves!(_mm256_min_epu32, a, b);
        fn add64(a: Halves, b: Halves) -> Halves = halves!(_mm256_add_epi64, a, b);
        fn multiply_even(a: Halves, b: Halves) -> Halves = halves!(_mm256_mul_epu32, a, b);
        fn odd(a: Halves) -> Halves = halves!(_mm256_shuffle_epi32::<0xF5>, a);
        fn even(a: Halves) -> Halves = halves!(_mm256_shuffle_epi32::<0xA0>, a);
        fn blend(a: Halves, b: Halves) -> Halves = halves!(_mm256_blend_epi32::<0xAA>, a, b);
    }
}
