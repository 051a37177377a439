//! From images modulo primes to answers over Q.
//!
//! An algorithm is written once, over any [`Field`], as a [`Job`]. Its image is a *shape* (whatever is discrete in the
//! answer) and blocks of coefficients, normalised so that they are canonical. [`lift`] does the rest. A computation
//! that can record its choices and replay them is [`Traced`], and [`learn`] finds a trace that holds over Q.
#![allow(unexpected_cfgs)]

mod compiled;
mod driver;
mod expansion;
#[cfg(fuzzing)]
mod fuzzing;
mod learn;
mod plain_image;
mod reconstruction;
mod tally;

use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use compiled::{Compiled, Run, lift, lift_slowly};
pub use driver::lanes_fit;
pub use expansion::Digits;
pub use learn::{Traced, learn};
pub use plain_image::{decoded, encoded};

use crate::control::{Context, Result, workers};
use crate::number::{Field, Fractions, PrimeField};

/// This many failed images in a row are no longer bad luck.
pub const MOST_FAILURES: usize = 100;

/// What is discrete in an answer. Images are compared, and stored, by its bytes.
pub trait Shape: PartialEq + Serialize + DeserializeOwned {}

impl<S: PartialEq + Serialize + DeserializeOwned> Shape for S {}

/// A computation whose answer over Q reduces, modulo almost every prime, to its answer at that prime.
pub trait Job: Sync {
    type Shape: Shape;
    /// What is being computed, for progress reports.
    const STAGE: &'static str;
    /// Whether the job is also compiled for sixteen primes at once. That pays if its answers have long numbers.
    const LANES: bool = true;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>>;

    /// The later p-adic digits of the coefficients with these ordinary residues, if one costs less than `price`.
    fn digits(&self, _field: PrimeField, _residues: &[u32], _price: Duration) -> Result<Option<Digits<'_>>> {
        Ok(None)
    }
}

/// An answer over one field.
///
/// Each block gets one denominator, found from its coefficients in order. So a block should hold numbers whose
/// denominators are related, the smallest numbers first.
#[derive(PartialEq)]
pub struct Image<S, E> {
    pub shape: S,
    pub blocks: Vec<Vec<E>>,
}

impl<E> Image<(), E> {
    /// An image whose shape is only the lengths of its blocks.
    pub fn of(blocks: Vec<Vec<E>>) -> Self {
        Self { shape: (), blocks }
    }
}

/// An answer over Q.
pub struct Lifted<S> {
    pub shape: S,
    pub blocks: Vec<Fractions>,
}

/// The results of a task on each of some numbers, by several threads if their bits in all make that worth while.
pub fn map_numbers<I: Sync, T: Send>(
    context: &Context,
    numbers: &[I],
    bits: u64,
    task: impl Fn(&Context, &I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if context.threads() == 1 || bits < 1 << 18 {
        return numbers.iter().map(|number| task(context, number)).collect();
    }
    workers::map(context, context.threads(), numbers, task)
}

#[cfg(test)]
mod tests;
