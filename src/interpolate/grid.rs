//! Newton's interpolation on a grid, for polynomials that have most divisors of their monomials too.
//!
//! Each monomial stands for a point of the grid, and its divided difference needs only the points of its divisors. That
//! difference vanishes unless the monomial divides a term. So the grid grows by degrees, and work is nearly linear in it.

use super::BlackBox;
use super::line::times_linear;
use crate::control::{Context, Error, Result, Sort, meter};
use crate::number::Field;
use crate::polynomial::monomial::{degree, last_variable, shifted};
use crate::polynomial::{Monomials, dense};

/// A monomial, with its coefficient in each polynomial.
pub(super) type Term<F> = (Vec<u32>, Vec<<F as Field>::Element>);

/// Whether some monomials are at least half of their divisors.
pub(super) fn is_worthwhile<'a>(
    context: &Context,
    variables: usize,
    monomials: impl ExactSizeIterator<Item = &'a Vec<u32>>,
) -> Result<bool> {
    let (most, mut divisors, mut done) = (2 * monomials.len(), Monomials::new(context, variables), 0);
    monomials.into_iter().try_for_each(|monomial| divisors.insert(monomial).map(drop))?;
    while done < divisors.len() && divisors.len() <= most {
        for lower in below(&divisors[done as u32]).collect::<Vec<_>>() {
            divisors.insert(&lower)?;
        }
        done += 1;
    }
    Ok(divisors.len() <= most)
}

/// The quotients by a variable.
fn below(monomial: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    (0..monomial.len()).filter(|&variable| monomial[variable] > 0).map(|variable| shifted(monomial, variable, -1))
}

/// The nodes of one variable, with two triangular matrices.
struct Axis<E> {
    nodes: Vec<E>,
    /// Row k takes values at the nodes up to k to the divided difference.
    differences: Vec<Vec<E>>,
    /// Row k has the coefficients of the product of the factors of the nodes below k.
    products: Vec<Vec<E>>,
}

impl<E: Clone> Axis<E> {
    fn new<F: Field<Element = E>>(field: &F) -> Self {
        Self { nodes: field.random_vector(1), differences: vec![vec![field.one()]], products: vec![vec![field.one()]] }
    }

    fn reach<F: Field<Element = E>>(&mut self, field: &F, exponent: u32) -> Result<()> {
        let last = self.nodes.len() - 1;
        if exponent as usize > last {
            let (node, product) = (field.random(), times_linear(field, &self.products[last], &self.nodes[last]));
            let weight = |(own, weight)| Ok(field.mul(weight, &field.inverse(&field.sub(own, &node))?));
            let mut row = self.nodes.iter().zip(&self.differences[last]).map(weight).collect::<Result<Vec<_>>>()?;
            row.push(field.inverse(&dense::evaluate(field, &product, &node))?);
            self.differences.push(row);
            self.products.push(product);
            self.nodes.push(node);
        }
        Ok(())
    }
}

/// Monomials that are closed under division.
struct Grid<E> {
    monomials: Monomials,
    axes: Vec<Axis<E>>,
    /// For each variable, the number of the quotient of each monomial by it, if there is one.
    lower: Vec<Vec<Option<u32>>>,
}

impl<E: Clone> Grid<E> {
    fn insert<F: Field<Element = E>>(&mut self, field: &F, monomial: &[u32]) -> Result<()> {
        for (variable, &exponent) in monomial.iter().enumerate() {
            let quotient = (exponent > 0).then(|| shifted(monomial, variable, -1));
            self.lower[variable].push(quotient.and_then(|quotient| self.monomials.find(&quotient)));
            self.axes[variable].reach(field, exponent)?;
        }
        self.monomials.insert(monomial).map(drop)
    }

    /// A monomial and its quotients by powers of a variable, with their exponents in it.
    fn line(&self, variable: usize, number: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        let numbers = std::iter::successors(Some(number as u32), move |&own| self.lower[variable][own as usize]);
        numbers.map(|own| own as usize).zip((0..=self.monomials[number as u32][variable] as usize).rev())
    }

    /// The divided difference in one variable, from a vector at each point up to that one.
    fn difference<F: Field<Element = E>>(&self, field: &F, variable: usize, vectors: &[Vec<E>]) -> Vec<E> {
        let number = vectors.len() - 1;
        let row = &self.axes[variable].differences[self.monomials[number as u32][variable] as usize];
        let mut sum = field.zeros(vectors[number].len());
        meter::spend(row.len() * (1 + sum.len() / 16));
        field.combine(&mut sum, self.line(variable, number).map(|(own, k)| (&row[k], &vectors[own][..])));
        sum
    }

    /// From values at the points to the coefficients of the monomials.
    fn interpolate<F: Field<Element = E>>(&self, field: &F, vectors: &mut [Vec<E>]) -> Result<()> {
        for variable in 0..self.axes.len() {
            for number in (0..vectors.len()).rev().filter(|&number| self.lower[variable][number].is_some()) {
                field.poll()?;
                vectors[number] = self.difference(field, variable, &vectors[..=number]);
            }
        }
        for (variable, axis) in self.axes.iter().enumerate() {
            for number in 0..vectors.len() {
                field.poll()?;
                let ((lower, own), exponent) = (vectors.split_at_mut(number), self.monomials[number as u32][variable]);
                for (other, k) in self.line(variable, number).skip(1) {
                    field.add_multiple(&mut lower[other], &axis.products[exponent as usize][k], &own[0]);
                }
            }
        }
        Ok(())
    }
}

/// The terms in the first `variables`, up to the degree `top` and in descending lexicographic order. The others stay at the
/// anchor.
pub(super) fn terms<F: Field>(
    field: &F,
    (variables, anchor): (usize, &[F::Element]),
    (width, top): (usize, u32),
    black_box: &mut BlackBox<F>,
) -> Result<Vec<Term<F>>> {
    let (context, axes) = (field.context(), (0..variables).map(|_| Axis::new(field)).collect());
    let mut grid = Grid { monomials: Monomials::new(context, variables), axes, lower: vec![Vec::new(); variables] };
    let (weights, mut vectors, mut lease) = (field.random_vector(width), Vec::new(), context.lease());
    // For one random combination: its differences in no variable, in the first, in the first two, and so on.
    let (mut stages, mut level) = (vec![Vec::new(); variables + 1], vec![vec![0; variables]]);
    while !level.is_empty() {
        lease.grow::<F::Element>(level.len() * (width + 8 * variables))?;
        level.iter().try_for_each(|monomial| grid.insert(field, monomial))?;
        let point = |monomial: &Vec<u32>| {
            let nodes = monomial.iter().zip(&grid.axes).map(|(&exponent, axis)| &axis.nodes[exponent as usize]);
            nodes.chain(&anchor[variables..]).cloned().collect()
        };
        let mut next = Vec::new();
        for (monomial, vector) in level.iter().zip(black_box.at_all(&level.iter().map(point).collect::<Vec<_>>())?) {
            field.poll()?;
            stages[0]
                .push(vec![(vector.len() == width).then(|| field.dot(&weights, &vector)).ok_or_else(Error::unlucky)?]);
            for variable in 0..variables {
                let difference = grid.difference(field, variable, &stages[variable]);
                stages[variable + 1].push(difference);
            }
            vectors.push(vector);
            // Each multiple comes from its quotient by its last variable.
            let last = last_variable(monomial);
            next.extend(
                (last..variables).filter(|_| degree(monomial) < top).map(|variable| shifted(monomial, variable, 1)),
            );
        }
        let divides = |lower: Vec<u32>| {
            grid.monomials.find(&lower).is_some_and(|number| !field.all_zero(&stages[variables][number as usize]))
        };
        next.retain(|monomial| below(monomial).all(divides));
        level = next;
    }
    grid.interpolate(field, &mut vectors)?;
    let mut terms: Vec<_> = grid.monomials.iter().map(<[u32]>::to_vec).zip(vectors).collect();
    terms.retain(|term| !field.all_zero(&term.1));
    terms.order_by(|a, b| b.0.cmp(&a.0));
    Ok(terms)
}
