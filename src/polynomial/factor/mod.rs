//! Factoring over Q in one variable. Every factor is proved by division, so the random primes never show.

mod hensel;
mod local;
mod recombine;
mod roots;

pub use local::roots as roots_modulo;
pub use roots::{CHECKED_HEIGHT, Roots, recognise};

use num_bigint::BigInt;
use num_traits::Zero;

use super::{dense, integral};
use crate::control::{Context, Error, Result, Sort};
use crate::lift::{Image, Job, lift};
use crate::number::Field;

/// The irreducible factors of a nonzero polynomial, primitive, with their multiplicities.
pub fn factor(context: &Context, polynomial: &[BigInt]) -> Result<Vec<(Vec<BigInt>, usize)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree_factors(context, polynomial)? {
        factors.extend(irreducible_factors(context, &part)?.into_iter().map(|factor| (factor, multiplicity)));
    }
    factors.order_by(|a, b| factor_order(&a.0, &b.0));
    Ok(factors)
}

/// By degree, and linear factors by their roots.
pub fn factor_order(a: &[BigInt], b: &[BigInt]) -> std::cmp::Ordering {
    let scaled = |p: &[BigInt], other: &[BigInt]| {
        p.iter().rev().map(|value| -value * &other[other.len() - 1]).collect::<Vec<_>>()
    };
    a.len().cmp(&b.len()).then_with(|| scaled(a, b).cmp(&scaled(b, a)))
}

/// For each multiplicity that occurs, in ascending order, the primitive product of the factors that have it.
pub fn squarefree_factors(context: &Context, polynomial: &[BigInt]) -> Result<Vec<(Vec<BigInt>, usize)>> {
    let valuation = polynomial.iter().take_while(|value| value.is_zero()).count();
    let rest = &polynomial[valuation..];
    let mut parts = Vec::new();
    if rest.len() > 1 {
        let lifted = lift(context, &Squarefree(rest))?;
        parts = lifted.blocks.into_iter().map(integral::from_monic_block).zip(lifted.shape).collect();
        if parts.is_empty() {
            parts.push((integral::primitive(rest.to_vec()), 1));
        }
    }
    match parts.binary_search_by_key(&valuation, |part| part.1) {
        Ok(index) => parts[index].0.insert(0, BigInt::ZERO),
        Err(index) if valuation > 0 => parts.insert(index, (vec![0.into(), 1.into()], valuation)),
        Err(_) => {}
    }
    Ok(parts)
}

/// Yun's algorithm. A polynomial that is already squarefree has an empty image.
struct Squarefree<'a>(&'a [BigInt]);

impl Job for Squarefree<'_> {
    type Shape = Vec<usize>;
    const STAGE: &'static str = "finding multiplicities";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Vec<usize>, F::Element>> {
        let mut image = Image { shape: Vec::new(), blocks: Vec::new() };
        let mut rest = integral::image(field, self.0)?;
        field.inverse(rest.last().ok_or_else(Error::unlucky)?)?;
        let mut weighted = dense::derivative(field, &rest);
        for multiplicity in 0.. {
            let part = dense::gcd(field, &rest, &weighted)?;
            if part.len() == 1 && multiplicity == 0 {
                break;
            }
            rest = dense::divide(field, &rest, &part)?.0;
            weighted =
                dense::subtract(field, dense::divide(field, &weighted, &part)?.0, &dense::derivative(field, &rest));
            if part.len() > 1 && multiplicity > 0 {
                image.shape.push(multiplicity);
                image.blocks.push(integral::monic_block(part));
            }
            if rest.len() == 1 {
                break;
            }
        }
        Ok(image)
    }
}

/// The factors of a squarefree primitive polynomial of positive degree.
pub fn irreducible_factors(context: &Context, polynomial: &[BigInt]) -> Result<Vec<Vec<BigInt>>> {
    context.announce("factoring", 0);
    let mut factors = match local::factor_modulo_a_prime(context, polynomial)? {
        None => vec![polynomial.to_vec()],
        Some((field, factors)) => recombine::true_factors(&field, polynomial.to_vec(), factors)?,
    };
    factors.order_by(|a, b| factor_order(a, b));
    Ok(factors)
}
