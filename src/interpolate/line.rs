//! Interpolation in one variable, of polynomials by Newton's formula and of quotients by Euclid's algorithm.

use super::BlackBox;
use crate::control::{Error, Lease, Result, Sort, limits};
use crate::linear::combination;
use crate::number::{Concrete, Field};
use crate::polynomial::dense::{self, Dense};

/// Gives a vector of values at each of some nodes.
pub type Batch<'a, F> = dyn FnMut(&[<F as Field>::Element]) -> Result<Vec<Vec<<F as Field>::Element>>> + 'a;

/// A vector of polynomials that takes given values, in Newton's form.
pub struct Newton<'f, F: Field> {
    field: &'f F,
    nodes: Vec<F::Element>,
    differences: Vec<Vec<F::Element>>,
    lease: Lease,
}

impl<'f, F: Field> Newton<'f, F> {
    pub fn new(field: &'f F) -> Self {
        Self { field, nodes: Vec::new(), differences: Vec::new(), lease: field.context().lease() }
    }

    /// The products of the first factors t - known at a node, each times a scale.
    fn basis_at(&self, node: &F::Element, scale: F::Element) -> Vec<F::Element> {
        let (field, mut products) = (self.field, vec![scale]);
        for (k, known) in self.nodes.iter().enumerate() {
            products.push(field.mul(&products[k], &field.sub(node, known)));
        }
        products
    }

    /// Adds a node, and says whether the polynomials already had these values there.
    pub fn add(&mut self, node: &F::Element, mut values: Vec<F::Element>) -> Result<bool> {
        let field = self.field;
        field.poll()?;
        limits::DEGREE.check(self.nodes.len())?;
        if self.differences.first().is_some_and(|first| first.len() != values.len()) {
            return Err(Error::unlucky());
        }
        let weights = self.basis_at(node, field.neg(&field.one()));
        field.combine(&mut values, weights.iter().zip(self.differences.iter().map(Vec::as_slice)));
        self.lease.grow::<F::Element>(values.len())?;
        self.differences.push(field.scaled(&values, &field.neg(&field.inverse(&weights[self.nodes.len()])?)));
        self.nodes.push(node.clone());
        Ok(field.all_zero(&values))
    }

    pub fn at(&self, node: &F::Element) -> Vec<F::Element> {
        let (field, weights) = (self.field, self.basis_at(node, self.field.one()));
        combination(field, self.differences[0].len(), &weights, self.differences.iter().map(Vec::as_slice))
    }

    pub fn polynomials(&self) -> Result<Vec<Dense<F>>> {
        let (field, width) = (self.field, self.differences.first().map_or(0, Vec::len));
        let mut products = vec![vec![field.one()]];
        let _lease = field.context().lease_for::<F::Element>(self.nodes.len() * (self.nodes.len() / 2 + width))?;
        for (k, node) in self.nodes.iter().enumerate() {
            products.push(times_linear(field, &products[k], node));
        }
        let mut polynomials = vec![Vec::new(); width];
        for power in 0..self.nodes.len() {
            field.poll()?;
            let weights: Vec<_> = products[power..].iter().map(|product| product[power].clone()).collect();
            let coefficients = combination(field, width, &weights, self.differences[power..].iter().map(Vec::as_slice));
            polynomials.iter_mut().zip(coefficients).for_each(|(polynomial, value)| polynomial.push(value));
        }
        Ok(polynomials.into_iter().map(|polynomial| dense::trim(field, polynomial)).collect())
    }
}

/// The product with t - root.
pub fn times_linear<F: Field>(field: &F, a: &[F::Element], root: &F::Element) -> Dense<F> {
    let mut product = [&[field.zero()], a].concat();
    field.add_multiple(&mut product, &field.neg(root), a);
    product
}

/// A fraction that is congruent to a polynomial and has coefficients to spare: a multiple of its numerator, and its monic
/// denominator.
fn reconstruct<F: Field>(
    field: &F,
    polynomial: &[F::Element],
    modulus: &[F::Element],
) -> Result<Option<[Dense<F>; 2]>> {
    let (mut remainders, mut cofactors) = ((modulus.to_vec(), polynomial.to_vec()), (Vec::new(), vec![field.one()]));
    while remainders.0.len() < remainders.1.len() + 2 {
        if remainders.1.is_empty() {
            return Ok(None);
        }
        let (quotient, remainder) = dense::divide(field, &remainders.0, &remainders.1)?;
        let mut cofactor = dense::padded(field, cofactors.0, cofactors.1.len() + 1);
        quotient
            .iter()
            .enumerate()
            .for_each(|(shift, factor)| field.add_multiple(&mut cofactor[shift..], &field.neg(factor), &cofactors.1));
        (remainders, cofactors) = ((remainders.1, remainder), (cofactors.1, cofactor));
    }
    Ok(Some([remainders.1, dense::monic(field, &cofactors.1)?]))
}

/// Enough values of some rational functions, and their common denominator: that of a random combination.
pub struct Samples<'f, F: Field> {
    field: &'f F,
    values: Vec<(F::Element, Vec<F::Element>)>,
    pub denominator: Dense<F>,
    _lease: Lease,
}

impl<'f, F: Field> Samples<'f, F> {
    pub fn along(
        field: &'f F,
        base: &[F::Element],
        direction: &[F::Element],
        black_box: &mut BlackBox<F>,
    ) -> Result<Self> {
        Self::take_in_batches(field, black_box.batch(), &mut |nodes| black_box.on_line(field, [base, direction], nodes))
    }

    /// The nodes come in multiples of `size`.
    pub fn take_in_batches(field: &'f F, size: usize, batch: &mut Batch<F>) -> Result<Self> {
        let (mut values, mut weights, mut lease) = (Vec::new(), Vec::new(), field.context().lease());
        let (mut combined, mut modulus) = (Vec::new(), vec![field.one()]);
        loop {
            let nodes = field.random_vector((values.len() / 4).max(1).next_multiple_of(size));
            lease.grow::<F::Element>(nodes.len() * weights.len())?;
            for (vector, node) in batch(&nodes)?.into_iter().zip(nodes) {
                let powers = dense::powers(field, &node, modulus.len());
                weights.resize_with(vector.len(), || field.random());
                let error = field.sub(&field.dot(&weights, &vector), &field.dot(&combined, &powers));
                dense::add_multiple(
                    field,
                    &mut combined,
                    &field.mul(&error, &field.inverse(&field.dot(&modulus, &powers))?),
                    &modulus,
                );
                modulus = times_linear(field, &modulus, &node);
                values.push((node, vector));
            }
            limits::DEGREE.check(values.len())?;
            if let Some([numerator, denominator]) = reconstruct(field, &combined, &modulus)? {
                values.truncate(numerator.len().max(1));
                return Ok(Self { field, values, denominator, _lease: lease });
            }
        }
    }

    /// The highest degree of a numerator.
    pub fn degree(&self) -> u32 {
        self.values.len() as u32 - 1
    }

    pub fn numerators(&self) -> Result<Vec<Dense<F>>> {
        let (field, mut newton) = (self.field, Newton::new(self.field));
        for (node, vector) in &self.values {
            newton.add(node, field.scaled(vector, &dense::evaluate(field, &self.denominator, node)))?;
        }
        newton.polynomials()
    }
}

/// A function of a line, in lowest terms.
pub struct Quotient<F: Field> {
    /// Among the values of the black box.
    pub place: usize,
    /// The numerator and the denominator, up to a constant.
    pub parts: [Dense<F>; 2],
}

/// The places of the functions that are not constant, by their values at two nodes. Of proportional ones, the first.
fn distinct<F: Field>(field: &F, [first, second]: [&[F::Element]; 2]) -> Result<Vec<usize>> {
    let ratio = |(a, b)| Ok(field.mul(b, &field.inverse(a)?));
    let ratios = first.iter().zip(second).map(ratio).collect::<Result<Vec<_>>>()?;
    let mut places: Vec<_> = (0..ratios.len()).filter(|&place| ratios[place] != field.one()).collect();
    if let Concrete::Residues(_, keys) = field.concrete(&ratios) {
        places.order_by_key(|&place| (keys[place], place));
        places.dedup_by_key(|place| &ratios[*place]);
        places.order_by(Ord::cmp);
    }
    Ok(places)
}

/// The distinct functions that a black box has on a line, of which none is zero. Each is reconstructed by itself, so the
/// samples are as many as the largest needs, however large their common denominator is.
pub fn quotients_along<F: Field>(
    field: &F,
    line: [&[F::Element]; 2],
    black_box: &mut BlackBox<F>,
) -> Result<Vec<Quotient<F>>> {
    let mut sample = |count: usize| {
        let nodes = field.random_vector(count.next_multiple_of(black_box.batch()));
        black_box.on_line(field, line, &nodes).map(|values| nodes.into_iter().zip(values).collect::<Vec<_>>())
    };
    let mut batch = sample(2)?;
    let places = distinct(field, [&batch[0].1, &batch[1].1])?;
    let mut open: Vec<(usize, Dense<F>)> = places.into_iter().map(|place| (place, Vec::new())).collect();
    let (mut modulus, mut found, mut lease) = (vec![field.one()], Vec::new(), field.context().lease());
    while !open.is_empty() {
        if batch.is_empty() {
            batch = sample((modulus.len() / 5).max(1))?;
        }
        lease.grow::<F::Element>(batch.len() * open.len())?;
        for (node, values) in batch.drain(..) {
            let powers = dense::powers(field, &node, modulus.len());
            let scale = field.inverse(&field.dot(&modulus, &powers))?;
            for (place, polynomial) in &mut open {
                let error = field.sub(values.get(*place).ok_or_else(Error::unlucky)?, &field.dot(polynomial, &powers));
                dense::add_multiple(field, polynomial, &field.mul(&error, &scale), &modulus);
            }
            modulus = times_linear(field, &modulus, &node);
        }
        limits::DEGREE.check(modulus.len())?;
        for (place, polynomial) in std::mem::take(&mut open) {
            match reconstruct(field, field.trimmed(&polynomial), &modulus)? {
                Some(parts) => found.push(Quotient { place, parts }),
                None => open.push((place, polynomial)),
            }
        }
    }
    found.order_by_key(|quotient| quotient.place);
    Ok(found)
}
