//! A job without its type: a function for each field. So all that runs jobs is compiled once.

use super::driver::{Driver, exactly};
use super::expansion::Expand;
use super::plain_image::{PlainImage, decoded, encoded};
use super::{Image, Job, Lifted, Shape};
use crate::control::{Context, Result};
use crate::number::{Field, LANES, Lanes, Modular, Number, Pair, Slow, Word};

/// Computes the image of a job over one field, with the bytes of its shape.
pub type Run<'a, F> = &'a (dyn Fn(&F) -> Result<Image<Vec<u8>, <F as Field>::Element>> + Sync);

pub struct Compiled<'a> {
    pub stage: &'static str,
    pub pair: Run<'a, Modular<Pair>>,
    pub lanes: Option<Run<'a, Modular<Lanes>>>,
    pub expand: Option<&'a (dyn Expand + Sync)>,
    /// It is given Q.
    pub exact: Run<'a, Slow>,
}

/// The answer of a job over Q: by images modulo random primes, or directly if the context is exact.
pub fn lift<J: Job>(context: &Context, job: &J) -> Result<Lifted<J::Shape>> {
    let lanes = |field: &Modular<Lanes>| with_bytes(job.image(field));
    let compiled = Compiled {
        stage: J::STAGE,
        pair: &|field| with_bytes(job.image(field)),
        // The test is constant, so no code is made for the branch that it rules out.
        lanes: if const { J::LANES } { Some(&lanes) } else { None },
        expand: Some(job),
        exact: &|field| with_bytes(job.image(field)),
    };
    with_shape(compiled.lift(context))
}

/// [`lift`] for a job that goes on to extend its field, which is Q or a pair of prime fields. Its answer lies in that field.
pub fn lift_slowly<S: Shape>(
    context: &Context,
    stage: &'static str,
    image: impl Fn(&Slow) -> Result<Image<S, Number>> + Sync,
) -> Result<Lifted<S>> {
    let exact: Run<Slow> = &|field| with_bytes(image(field));
    let pair = |field: &Modular<Pair>| {
        let Image { shape, blocks } = exact(&Slow::modulo(field))?;
        let residues = |block: &Vec<Number>| block.iter().map(Number::to_residues).collect();
        Ok(Image { shape, blocks: blocks.iter().map(residues).collect() })
    };
    with_shape(Compiled { stage, pair: &pair, lanes: None, expand: None, exact }.lift(context))
}

#[inline(never)]
fn with_bytes<S: Shape, E>(image: Result<Image<S, E>>) -> Result<Image<Vec<u8>, E>> {
    let Image { shape, blocks } = image?;
    Ok(Image { shape: encoded(&shape)?, blocks })
}

#[inline(never)]
fn with_shape<S: Shape>(lifted: Result<Lifted<Vec<u8>>>) -> Result<Lifted<S>> {
    let Lifted { shape, blocks } = lifted?;
    Ok(Lifted { shape: decoded(&shape)?, blocks })
}

impl Compiled<'_> {
    /// The answer, with the bytes of its shape.
    pub fn lift(&self, context: &Context) -> Result<Lifted<Vec<u8>>> {
        context.announce(self.stage, 0);
        context.poll()?;
        if context.is_exact() {
            let Image { shape, blocks } = exactly(context, self.exact)?;
            return Ok(Lifted { shape, blocks: blocks.iter().map(|block| Number::fractions(block)).collect() });
        }
        let agreed = Driver::agreed_group(context, self)?;
        Ok(Lifted { shape: agreed.outcome.into_shape()?, blocks: agreed.reconstruction.into_blocks() })
    }

    /// The image at two primes or at sixteen.
    pub(super) fn image_at(&self, context: &Context, primes: &[u32]) -> Result<Option<PlainImage>> {
        fn over<W: Word>(context: &Context, primes: &[u32], run: Run<Modular<W>>) -> Result<Option<PlainImage>> {
            let field = Modular::new(W::from_fn(|lane| primes[lane]), context);
            PlainImage::of(&field, run(&field))
        }
        match self.lanes {
            Some(lanes) if primes.len() == LANES => over(context, primes, lanes),
            _ => over(context, primes, self.pair),
        }
    }
}
