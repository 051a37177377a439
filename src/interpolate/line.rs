//! Interpolation in one variable, of polynomials by Newton's formula and of quotients by Euclid's algorithm.

use crate::control::{Error, Lease, Result, limits};
use crate::linear::combination;
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};

pub type BlackBox<'a, F> = dyn FnMut(&<F as Field>::Element) -> Result<Vec<<F as Field>::Element>> + 'a;

/// The same for several nodes at once.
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

/// The monic denominator of a fraction that is congruent to a polynomial and has coefficients to spare, with the number
/// of those of its numerator.
fn reconstruct<F: Field>(
    field: &F,
    polynomial: &[F::Element],
    modulus: &[F::Element],
) -> Result<Option<(Dense<F>, usize)>> {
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
    Ok(Some((dense::monic(field, &cofactors.1)?, remainders.1.len())))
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
        black_box: &mut super::BlackBox<F>,
    ) -> Result<Self> {
        Self::take(field, &mut |step| {
            let mut point = base.to_vec();
            field.add_multiple(&mut point, step, direction);
            black_box(&point)
        })
    }

    pub fn take(field: &'f F, black_box: &mut BlackBox<F>) -> Result<Self> {
        Self::take_in_batches(field, &mut |nodes| nodes.iter().map(&mut *black_box).collect())
    }

    pub fn take_in_batches(field: &'f F, batch: &mut Batch<F>) -> Result<Self> {
        let (mut values, mut weights, mut lease) = (Vec::new(), Vec::new(), field.context().lease());
        let (mut combined, mut modulus) = (Vec::new(), vec![field.one()]);
        loop {
            let nodes = field.random_vector((values.len() / 4).max(1));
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
            if let Some((denominator, length)) = reconstruct(field, &combined, &modulus)? {
                values.truncate(length.max(1));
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
