//! Montgomery arithmetic on slices, modulo primes below 2^30.
//!
//! A residue x is stored as x * 2^32 mod p. A product is below 2^60, so sums of products wait in 64 bits and are
//! reduced once. Each operation has a vector form, written once over [`vector::Simd`], and most have a scalar twin.
#![allow(unsafe_code)]

/// Defines methods of [`vector::Simd`], each by one expression in intrinsics.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! instructions {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $kind),*) -> $result {
            // SAFETY: `self` proves that the processor has the instruction, and a vector is sixteen plain u32.
            unsafe { $body }
        }
    )*};
}

mod fourier;
#[cfg(target_arch = "aarch64")]
mod neon;
mod operations;
mod portable;
mod program;
mod scalar;
pub mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::fmt::Debug;

pub use fourier::{Butterflies, Collect, Convolutions, Deal, Dealing, Pointwise};
pub use operations::{
    AddAll, AddMultiple, Combine, Digits, Dot, Inverse, MultiplyAll, Outer, PlainSums, Product, Scatter,
};
pub use program::{Execute, Instruction};
pub use scalar::{add, multiply, reduce_long};

/// The number of primes that run side by side.
pub const LANES: usize = 16;

/// One residue for each of sixteen primes: a cache line, and one to four vector registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(pub [u32; LANES]);

/// One residue for each of two primes, which take turns in the lanes of a register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(8))]
pub struct Pair([u32; 2]);

/// The residues of one number: `u32` for one prime, [`Pair`] for two, [`Lanes`] for sixteen.
///
/// # Safety
/// The type consists of exactly `COUNT` values of type `u32`, and `COUNT` divides [`LANES`].
pub unsafe trait Word: Copy + Default + Eq + Debug + Send + Sync + 'static {
    const COUNT: usize;

    #[inline(always)]
    fn flat(words: &[Self]) -> &[u32] {
        // SAFETY: by the layout that the trait promises.
        unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), words.len() * Self::COUNT) }
    }

    #[inline(always)]
    fn flat_mut(words: &mut [Self]) -> &mut [u32] {
        // SAFETY: by the layout that the trait promises.
        unsafe { std::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), words.len() * Self::COUNT) }
    }

    #[inline(always)]
    fn residues(&self) -> &[u32] {
        Self::flat(std::slice::from_ref(self))
    }

    #[inline(always)]
    fn residues_mut(&mut self) -> &mut [u32] {
        Self::flat_mut(std::slice::from_mut(self))
    }

    #[inline(always)]
    fn from_fn(mut residue: impl FnMut(usize) -> u32) -> Self {
        let mut word = Self::default();
        word.residues_mut().iter_mut().enumerate().for_each(|(lane, slot)| *slot = residue(lane));
        word
    }
}

// SAFETY: one u32.
unsafe impl Word for u32 {
    const COUNT: usize = 1;
}

// SAFETY: two u32 fill the 8 bytes, without padding.
unsafe impl Word for Pair {
    const COUNT: usize = 2;
}

// SAFETY: sixteen u32 fill the 64 bytes, without padding.
unsafe impl Word for Lanes {
    const COUNT: usize = LANES;
}

/// The constants of each lane. Fewer primes repeat until they fill all.
#[derive(Clone)]
pub struct Moduli {
    pub primes: Lanes,
    /// 1/p modulo 2^32.
    pub inverses: Lanes,
    /// 2^32 mod p, which stands for 1.
    pub one: Lanes,
    /// 2^64 mod p, which stands for 2^32.
    pub radix: Lanes,
}

impl Moduli {
    pub fn new<W: Word>(primes: W) -> Self {
        let each = |constant: fn(u32) -> u32| {
            let word = W::from_fn(|lane| constant(primes.residues()[lane]));
            Lanes::from_fn(|lane| word.residues()[lane % W::COUNT])
        };
        Self {
            primes: each(|p| p),
            inverses: each(|p| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))))),
            one: each(|p| p.wrapping_neg() % p),
            radix: each(|p| (u64::from(p).wrapping_neg() % u64::from(p)) as u32),
        }
    }
}

/// Work on residues that can be done with or without vector registers, with the same result.
pub trait Operation: Sized {
    type Output;

    fn scalar(self, moduli: &Moduli) -> Self::Output {
        self.vector(vector::Arithmetic::new(portable::Portable, moduli), moduli)
    }

    fn vector<S: vector::Simd>(self, arithmetic: vector::Arithmetic<S>, moduli: &Moduli) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub enum Isa {
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(neon::Neon),
    Scalar,
}

impl Isa {
    /// The instruction sets of this processor, best first.
    pub fn available() -> impl Iterator<Item = Self> {
        let found = [
            #[cfg(target_arch = "x86_64")]
            x86::Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            x86::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "aarch64")]
            neon::Neon::detect().map(Self::Neon),
            Some(Self::Scalar),
        ];
        found.into_iter().flatten()
    }

    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self::Scalar)
    }

    #[inline(always)]
    pub fn run<O: Operation>(self, moduli: &Moduli, operation: O) -> O::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => simd.run(moduli, operation),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => simd.run(moduli, operation),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => simd.run(moduli, operation),
            Self::Scalar => run_scalar(moduli, operation),
        }
    }
}

#[inline(never)]
fn run_scalar<O: Operation>(moduli: &Moduli, operation: O) -> O::Output {
    operation.scalar(moduli)
}
