//! The echelon basis of the classes that an ideal kills, kept in short form and expanded on demand.

use super::Cyclic;
use crate::control::{Context, Error, Lease, Result};
use crate::linear::{LinearMap, Matrix, Target};
use crate::number::Field;
use crate::polynomial::monomial::{Divisors, degree, last_variable, quotient, shifted};
use crate::polynomial::{Monomials, Order, Sparse};

/// One class for each head, with coefficient 1 there and 0 at all other heads.
///
/// The heads are also the standard monomials of the local algebra, and each corner is congruent to its tail: the
/// coefficients at that corner of all classes. Those relations are the reduced local standard basis.
pub struct DualBasis<E> {
    /// In ascending deglex order.
    pub heads: Vec<Vec<u32>>,
    pub corners: Divisors,
    pub tails: Vec<Tail<E>>,
    _lease: Lease,
}

/// Pairs of a head's index and a nonzero coefficient, in ascending order.
pub type Tail<E> = Vec<(usize, E)>;

/// Classes with all their terms: a column for each class, and a row for each monomial. For the whole basis, a row is
/// also the normal form of its monomial.
pub struct Expansion<E> {
    pub support: Monomials,
    pub values: Matrix<E>,
}

impl<E: Clone> Expansion<E> {
    /// `None` stands for zero.
    pub fn normal_form(&self, monomial: &[u32]) -> Option<&[E]> {
        self.support.find(monomial).map(|row| &self.values[row as usize])
    }

    /// From the head down.
    pub fn class<F: Field<Element = E>>(&self, field: &F, column: usize) -> Sparse<E> {
        let terms = self.support.iter().enumerate().rev().map(|(row, monomial)| (monomial, &self.values[row][column]));
        let terms = terms.filter(|term| !field.is_zero(term.1)).map(|(monomial, value)| (monomial, value.clone()));
        Sparse::from_terms(self.support.variables(), terms)
    }
}

impl<E: Clone + 'static> DualBasis<E> {
    pub(super) fn new(heads: Vec<Vec<u32>>, relations: Vec<(Vec<u32>, Tail<E>)>, lease: Lease) -> Self {
        let mut corners = Divisors::default();
        relations.iter().for_each(|relation| corners.push(&relation.0));
        Self { heads, corners, tails: relations.into_iter().map(|relation| relation.1).collect(), _lease: lease }
    }

    pub fn multiplicity(&self) -> usize {
        self.heads.len()
    }

    /// A class of the highest degree. For a complete intersection, it generates all the others.
    pub fn generator<F: Field<Element = E>>(&self, field: &F) -> Result<Sparse<E>> {
        Ok(self.expand(field, self.multiplicity() - 1)?.class(field, 0))
    }

    /// The local algebra, in the basis of the heads, with the variables shifted by `point`.
    pub fn cyclic<F: Field<Element = E>>(&self, field: &F, point: &[E]) -> Result<Cyclic<E>> {
        let (expansion, size) = (self.expand(field, 0)?, self.multiplicity());
        let map = |(variable, shift): (usize, &E)| {
            let _lease = field.context().lease_for::<E>(if field.is_zero(shift) { 0 } else { size * size })?;
            let target = |(place, head): (usize, &Vec<u32>)| {
                let product = shifted(head, variable, 1);
                match self.heads.binary_search_by(|other| Order::DegLex.compare(other, &product)) {
                    Ok(other) if field.is_zero(shift) => Target::Unit(other),
                    _ => {
                        let mut vector = expansion.normal_form(&product).map_or(field.zeros(size), <[E]>::to_vec);
                        vector[place] = shift.clone();
                        Target::Vector(vector)
                    }
                }
            };
            LinearMap::from_targets(field, self.heads.iter().enumerate().map(target).collect())
        };
        let maps = point.iter().enumerate().map(map).collect::<Result<_>>()?;
        Ok(Cyclic { maps, unit: field.unit_vector(size, 0), monomials: self.heads.clone() })
    }

    /// All the terms of the classes from the one with index `first` on.
    pub fn expand<F: Field<Element = E>>(&self, field: &F, first: usize) -> Result<Expansion<E>> {
        let top = degree(&self.heads[self.multiplicity() - 1]);
        let support = self.support(field.context(), top)?;
        let heads: Vec<u32> = self.heads.iter().map_while(|head| support.find(head)).collect();
        let mut values = Matrix::zero(field, support.len(), heads.len() - first)?;
        heads[first..].iter().enumerate().for_each(|(column, &head)| values[head as usize][column] = field.one());
        // A multiple of a corner is rewritten by higher monomials, so values are found from the top down.
        let mut terms = Vec::new();
        for (row, monomial) in support.iter().enumerate().rev() {
            let Some(corner) = self.corners.dividing(monomial).next_back() else { continue };
            field.poll()?;
            let multiplier = quotient(monomial, &self.corners.as_slice()[corner]);
            let (factor, room) = (support.factor(&multiplier), top - degree(&multiplier));
            let tail = &self.tails[corner];
            let tail = &tail[..tail.partition_point(|term| degree(&self.heads[term.0]) <= room)];
            terms.clear();
            terms.extend(
                tail.iter()
                    .filter_map(|(head, value)| Some((value, support.find_product(factor, heads[*head])? as usize))),
            );
            values.add_later_rows(field, row, terms.iter().copied());
        }
        Ok(Expansion { support, values })
    }

    /// In ascending order, the monomials that are not plainly in the ideal plus the power `top + 1` of the maximal
    /// ideal. The powers in which factors lie add up, and that of a corner is the lowest degree in its tail.
    fn support(&self, context: &Context, top: u32) -> Result<Monomials> {
        let variables = self.heads[0].len();
        let (mut support, mut depths, mut done) = (Monomials::new(context, variables), vec![0], 0);
        support.insert(&self.heads[0])?;
        let mut variable_depths = vec![1; variables];
        while done < support.len() {
            let mut fresh = Vec::new();
            for monomial in support.iter().skip(done) {
                context.poll()?;
                let last = last_variable(monomial);
                for product in (last..variables).map(|variable| shifted(monomial, variable, 1)) {
                    let through = |k: usize| {
                        support
                            .find(&shifted(&product, k, -1))
                            .map_or(top + 1, |below| depths[below as usize] + variable_depths[k])
                    };
                    let mut depth = (0..variables).filter(|&k| product[k] > 0).map(through).max().unwrap_or(0);
                    if let Ok(corner) =
                        self.corners.as_slice().binary_search_by(|corner| Order::DegLex.compare(corner, &product))
                    {
                        depth = self.tails[corner].first().map_or(top + 1, |term| degree(&self.heads[term.0]));
                    }
                    fresh.extend((depth <= top).then_some((product, depth)));
                }
            }
            fresh.sort_unstable();
            done = support.len();
            for (monomial, depth) in fresh {
                if done == 1 {
                    variable_depths[monomial.iter().position(|&exponent| exponent > 0).ok_or_else(Error::unlucky)?] =
                        depth;
                }
                support.insert(&monomial)?;
                depths.push(depth);
            }
        }
        Ok(support)
    }
}
