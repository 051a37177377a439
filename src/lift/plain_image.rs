//! An image without the types of its job: as it is counted, and as a checkpoint stores it.

use serde::{Deserialize, Serialize};

use super::{Image, Shape};
use crate::control::{Error, Result};
use crate::number::{Modular, Word, is_working_prime};

/// What is discrete in an image.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Answer {
        shape: Vec<u8>,
        lengths: Vec<usize>,
    },
    /// That there is no answer: the code and the message of an error.
    Verdict(String, String),
}

#[derive(Serialize, Deserialize)]
pub struct PlainImage {
    pub outcome: Outcome,
    /// Each prime, with the ordinary residues of all coefficients.
    pub residues: Vec<(u32, Vec<u32>)>,
}

pub fn encoded(value: &impl Serialize) -> Result<Vec<u8>> {
    postcard::to_stdvec(value).map_err(|_| Error::internal("a value has no bytes"))
}

pub fn decoded<S: Shape>(bytes: &[u8]) -> Result<S> {
    postcard::from_bytes(bytes).map_err(|_| unfit())
}

fn unfit() -> Error {
    Error::invalid("the images in the checkpoint do not fit their step")
}

impl Outcome {
    /// Of the blocks of coefficients.
    pub fn lengths(&self) -> &[usize] {
        if let Self::Answer { lengths, .. } = self { lengths } else { &[] }
    }

    /// The bytes of the shape, or the verdict as an error.
    pub fn into_shape(self) -> Result<Vec<u8>> {
        match self {
            Self::Answer { shape, .. } => Ok(shape),
            Self::Verdict(code, message) => Err(Error::verdict(&code, &message).unwrap_or_else(unfit)),
        }
    }
}

impl PlainImage {
    /// `None` if the primes were unlucky. An error that is no verdict on the problem ends the lift.
    pub fn of<W: Word>(field: &Modular<W>, image: Result<Image<Vec<u8>, W>>) -> Result<Option<Self>> {
        let (outcome, blocks) = match image {
            Ok(Image { shape, blocks }) => {
                (Outcome::Answer { shape, lengths: blocks.iter().map(Vec::len).collect() }, blocks)
            }
            Err(error) if error.is_verdict() => {
                (Outcome::Verdict(error.kind().code().into(), error.to_string()), Vec::new())
            }
            Err(error) if error.is_unlucky() => return Ok(None),
            Err(error) => return Err(error),
        };
        let list = |&prime: &u32| (prime, Vec::with_capacity(outcome.lengths().iter().sum()));
        let mut residues: Vec<_> = field.primes().residues().iter().map(list).collect();
        for value in blocks.iter().flatten() {
            residues.iter_mut().zip(field.standard(value).residues()).for_each(|(list, &residue)| list.1.push(residue));
        }
        Ok(Some(Self { outcome, residues }))
    }

    /// `None` unless the bytes are an image that can be counted.
    pub fn decoded(bytes: &[u8]) -> Option<Self> {
        let image: Self = postcard::from_bytes(bytes).ok()?;
        let length = image.outcome.lengths().iter().try_fold(0usize, |sum, &length| sum.checked_add(length))?;
        let fits = |(prime, residues): &(u32, Vec<u32>)| {
            is_working_prime(*prime) && residues.len() == length && residues.iter().all(|residue| residue < prime)
        };
        image.residues.iter().all(fits).then_some(image)
    }
}
