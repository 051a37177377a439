//! Polynomials whose roots are mostly small fractions, as those of b-functions are.
//!
//! One prime shows such a root, whereas the coefficients would take dozens. So an image has the roots as its shape, and
//! coefficients only if there are other roots too.

use std::collections::{BTreeMap, VecDeque};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::{factor, local};
use crate::control::{Context, Result};
use crate::lift::{Image, Lifted};
use crate::number::{Concrete, Field, Fractions, PrimeField, ratio};
use crate::polynomial::{Polynomial, dense, integral};

/// A root is recognised if its numerator times its denominator is at most this. At one prime, one residue in fifty passes
/// for such a fraction by chance, and is outvoted.
const HEIGHT: i64 = 1 << 20;

/// The same where a second prime checks each guess.
pub const CHECKED_HEIGHT: i64 = 1 << 28;

/// A monic polynomial over Q, factored.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Roots {
    /// With their multiplicities.
    pub rational: BTreeMap<BigRational, usize>,
    /// The other irreducible factors, primitive, with their multiplicities.
    pub irrational: Vec<(Vec<BigInt>, usize)>,
}

/// The fractions up to a height that an element may be.
fn fractions(field: &PrimeField, element: u32, height: i64) -> impl Iterator<Item = BigRational> {
    let (residue, prime) = (i64::from(field.standard(&element)), i64::from(field.primes()));
    let next = |&(previous, current): &((i64, i64), (i64, i64))| {
        let quotient = previous.0.checked_div(current.0)?;
        Some((current, (previous.0 - quotient * current.0, previous.1 - quotient * current.1)))
    };
    let convergents = std::iter::successors(Some(((prime, 0), (residue, 1))), next).map(|pair| pair.1);
    let low = convergents.filter(move |(top, bottom)| top.max(&1) * bottom.abs() <= height);
    low.map(|(top, bottom)| ratio(top.into(), bottom.into()))
}

/// The first of them.
pub fn recognise(field: &PrimeField, element: u32, height: i64) -> Option<BigRational> {
    fractions(field, element, height).next()
}

impl Roots {
    /// The rational roots that show in the image of a monic polynomial. Now and then one of them is false.
    pub fn apparent<F: Field>(field: &F, monic: &[F::Element]) -> Result<Self> {
        field.sample().note_indicial(monic);
        field.sample().unwatched(|| Self::recognised(field, monic))
    }

    fn recognised<F: Field>(field: &F, monic: &[F::Element]) -> Result<Self> {
        let (lane, residues) = match field.concrete(monic) {
            _ if monic.len() == 1 => return Ok(Self::default()),
            Concrete::Residues(lane, residues) => (lane, residues),
            Concrete::Rationals(values) => {
                let roots = Self::default().times(field.context(), values.numerators)?;
                return Ok(Self { irrational: Vec::new(), ..roots });
            }
        };
        let (mut found, mut rest) = (Self::default(), monic.to_vec());
        for residue in local::roots(&lane, &residues)? {
            for root in fractions(&lane, residue, if field.prime_count() > 1 { CHECKED_HEIGHT } else { HEIGHT }) {
                let value = field.rational(&root)?;
                if field.is_zero(&dense::evaluate(field, &rest, &value)) {
                    let multiplicity;
                    (multiplicity, rest) = dense::split_power(field, &rest, &[field.neg(&value), field.one()])?;
                    found.rational.insert(root, multiplicity);
                    break;
                }
            }
        }
        Ok(found)
    }

    /// The image of a monic polynomial with these apparent roots: they are its shape if they are all.
    pub fn into_image<E>(self, monic: Vec<E>) -> Image<Self, E> {
        if self.degree() + 1 == monic.len() {
            Image { shape: self, blocks: Vec::new() }
        } else {
            Image { shape: Self::default(), blocks: vec![integral::monic_block(monic)] }
        }
    }

    pub fn image<F: Field>(field: &F, monic: Vec<F::Element>) -> Result<Image<Self, F::Element>> {
        Ok(Self::apparent(field, &monic)?.into_image(monic))
    }

    /// The polynomial with that image.
    pub fn lifted(context: &Context, Lifted { shape, blocks }: Lifted<Self>) -> Result<Self> {
        blocks.into_iter().try_fold(shape, |roots, block| roots.times(context, integral::from_monic_block(block)))
    }

    fn times(mut self, context: &Context, polynomial: Vec<BigInt>) -> Result<Self> {
        for (irreducible, multiplicity) in factor(context, &polynomial)? {
            match &irreducible[..] {
                [constant, lead] => *self.rational.entry(ratio(-constant, lead.clone())).or_default() += multiplicity,
                _ => self.irrational.push((irreducible, multiplicity)),
            }
        }
        Ok(self)
    }

    pub fn multiplicity(&self, root: &BigRational) -> usize {
        self.rational.get(root).copied().unwrap_or(0)
    }

    /// In ascending order.
    pub fn integers(&self) -> impl DoubleEndedIterator<Item = &BigInt> {
        self.rational.keys().filter(|root| root.is_integer()).map(BigRational::numer)
    }

    pub fn degree(&self) -> usize {
        let others = self.irrational.iter().map(|(factor, multiplicity)| (factor.len() - 1) * multiplicity);
        self.rational.values().copied().chain(others).sum()
    }

    pub fn expanded(&self, context: &Context) -> Result<Polynomial> {
        let mut factors = VecDeque::from([vec![BigInt::one()]]);
        for (factor, multiplicity) in &self.irrational {
            factors.push_back(integral::power(context, factor, *multiplicity as u32)?);
        }
        for (root, &multiplicity) in &self.rational {
            factors.extend(std::iter::repeat_n(vec![-root.numer(), root.denom().clone()], multiplicity));
        }
        let mut product = factors.pop_front().unwrap_or_default();
        while let Some(other) = factors.pop_front() {
            factors.push_back(integral::multiply(context, &product, &other)?);
            product = factors.pop_front().unwrap_or_default();
        }
        let denominator = product[product.len() - 1].clone();
        Ok(Polynomial::from_dense(Fractions { numerators: product, denominator }))
    }
}
