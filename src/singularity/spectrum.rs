//! The spectrum, the spectral pairs and the Jordan form of the monodromy at an isolated critical point.
//!
//! The spectrum lists the orders of the V-filtration on the Milnor algebra. Multiplication by f raises an order by 1,
//! and on the graded algebra it has the Jordan blocks of the logarithm of the monodromy (Varchenko). Each block gives
//! spectral pairs whose numbers rise by 1 while their weights fall by 2, symmetrically around n - 1.

use std::collections::BTreeMap;
use std::ops::Range;

use num_rational::BigRational;
use num_traits::One;

use crate::control::{Error, Result};
use crate::dmodule::bfunction::{Filtration, PrincipalPart};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::ideal::System;
use crate::lift::{Image, Job};
use crate::linear::{Echelon, combination};
use crate::number::Field;
use crate::polynomial::monomial::degree;

/// The number of Jordan blocks with each lowest spectral number and each size.
type Blocks = BTreeMap<(BigRational, usize), usize>;

pub struct Spectrum {
    variables: usize,
    blocks: Blocks,
}

/// For each order and each power of f from 0 on, the rank of that power on the graded piece, unless it is 0.
fn ranks<F: Field>(field: &F, filtration: &Filtration<F::Element>) -> Result<BTreeMap<(BigRational, usize), usize>> {
    let Filtration { basis, multiplication } = filtration;
    let (mut span, mut pieces) = (Echelon::new(field, basis.len()), BTreeMap::<_, Range<usize>>::new());
    for (place, (order, vector)) in basis.iter().enumerate() {
        span.insert(vector.clone())?;
        pieces.entry(order.clone()).or_insert(place..place).end += 1;
    }
    let mut ranks = BTreeMap::new();
    for (order, piece) in &pieces {
        let mut vectors: Vec<_> = basis[piece.clone()].iter().map(|element| element.1.clone()).collect();
        let (mut power, mut reached) = (0, order.clone());
        while !vectors.is_empty() {
            ranks.insert((order.clone(), power), vectors.len());
            (power, reached) = (power + 1, reached + BigRational::one());
            let Some(target) = pieces.get(&reached) else { break };
            let mut graded = Echelon::new(field, target.len());
            for vector in std::mem::take(&mut vectors) {
                let product = combination(field, basis.len(), &vector, multiplication.rows());
                let coordinates = span.express(product.clone())?.ok_or_else(Error::unlucky)?;
                vectors.extend(graded.insert(coordinates[target.clone()].to_vec())?.is_none().then_some(product));
            }
        }
    }
    Ok(ranks)
}

/// A polynomial without terms of degree below 2, and its principal part.
struct AtOrigin<'a>(&'a Poly, &'a PrincipalPart);

impl Job for AtOrigin<'_> {
    type Shape = Blocks;
    const STAGE: &'static str = "computing the spectrum";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Blocks, F::Element>> {
        let ranks = ranks(field, &Filtration::new(field, &self.0.image(field)?, self.1)?)?;
        let rank = |order: &BigRational, power: usize| ranks.get(&(order.clone(), power)).copied().unwrap_or(0);
        let mut blocks = Blocks::new();
        for (order, power) in ranks.keys() {
            // Of the blocks that end so many steps above this order, those that reach below it are counted elsewhere.
            let ending = |order: &BigRational, power: usize| rank(order, power) - rank(order, power + 1);
            let number = order - BigRational::one();
            let count = ending(order, *power).checked_sub(ending(&number, power + 1)).ok_or_else(Error::unlucky)?;
            blocks.extend((count > 0).then_some(((number, power + 1), count)));
        }
        Ok(Image { shape: blocks, blocks: Vec::new() })
    }
}

fn tally<K: Ord>(items: impl Iterator<Item = (K, usize)>) -> BTreeMap<K, usize> {
    let mut counts = BTreeMap::new();
    items.for_each(|(key, count)| *counts.entry(key).or_default() += count);
    counts
}

impl Spectrum {
    /// Of f - f(point). Fails unless the point is an isolated critical point, or none.
    pub fn new(ground: &Ground, f: &Poly, point: &Scalars) -> Result<Self> {
        let (variables, near) = (f.variables(), f.translated(ground, point, u32::MAX)?);
        let near = near.rewritten(variables, &|term| (degree(term) > 0).then(|| term.to_vec()));
        let Some(germ) = System::jacobian_of(f).germ(ground, point)? else {
            return Ok(Self { variables, blocks: Blocks::new() });
        };
        // The mixed Hodge structure keeps its numbers wherever the Milnor number stays. So it needs no more conditions,
        // and no terms above a quasi-homogeneous singularity.
        let principal = PrincipalPart::new(ground, &near, &germ)?;
        let is_needed =
            |term: &[u32]| principal.weights.as_ref().is_none_or(|(weights, least)| weights.of(term) == *least);
        let needed = near.rewritten(variables, &|term| is_needed(term).then(|| term.to_vec()));
        Ok(Self { variables, blocks: ground.lift(&AtOrigin(&needed, &principal), Holds::OffPoles)?.shape })
    }

    /// Each spectral number with its weight, and how often that pair occurs.
    pub fn pairs(&self) -> BTreeMap<(BigRational, usize), usize> {
        tally(self.blocks.iter().flat_map(|((lowest, size), &count)| {
            let pair = move |step: usize| {
                (lowest + BigRational::from_integer(step.into()), self.variables + size - 2 - 2 * step)
            };
            (0..*size).map(move |step| (pair(step), count))
        }))
    }

    /// The spectral numbers, which lie between -1 and n - 1, with their multiplicities.
    pub fn numbers(&self) -> BTreeMap<BigRational, usize> {
        tally(self.pairs().into_iter().map(|((number, _), count)| (number, count)))
    }

    /// For the eigenvalue exp(-2 pi i alpha), by alpha in [0, 1) and by size, the number of blocks.
    pub fn jordan_blocks(&self) -> BTreeMap<(BigRational, usize), usize> {
        tally(self.blocks.iter().map(|((lowest, size), &count)| ((lowest - lowest.floor(), *size), count)))
    }
}
