//! The echelon basis of the classes that an ideal kills, kept in short form and expanded on demand.

use super::{Isolation, search};
use crate::control::{Context, Error, Lease, Result};
use crate::linear::Matrix;
use crate::number::Field;
use crate::polynomial::monomial::{Divisors, Factor, degree, quotient, shifted};
use crate::polynomial::{Monomials, Order, Sparse};

/// One class for each head, with coefficient 1 there and 0 at all other heads.
///
/// The heads are also the standard monomials of the local algebra, and each corner is congruent to its tail: the
/// coefficients at that corner of all classes. Those relations are the reduced local standard basis.
pub struct DualBasis<E> {
    /// In ascending deglex order.
    heads: Vec<Vec<u32>>,
    corners: Divisors,
    tails: Vec<Tail<E>>,
    _lease: Lease,
}

/// Pairs of a head's index and a nonzero coefficient, in ascending order.
pub(super) type Tail<E> = Vec<(usize, E)>;

impl<E: Clone + 'static> DualBasis<E> {
    /// For generators that vanish at the origin. Fails unless it is an isolated zero.
    pub fn find<F: Field<Element = E>>(field: &F, generators: &[Sparse<E>], isolation: &Isolation) -> Result<Self> {
        search::dual_basis(field, generators, isolation)
    }

    pub(super) fn new(heads: Vec<Vec<u32>>, relations: Vec<(Vec<u32>, Tail<E>)>, lease: Lease) -> Self {
        let mut corners = Divisors::default();
        relations.iter().for_each(|relation| corners.push(&relation.0));
        Self { heads, corners, tails: relations.into_iter().map(|relation| relation.1).collect(), _lease: lease }
    }

    pub fn multiplicity(&self) -> usize {
        self.heads.len()
    }

    /// The class whose head has this index. For a complete intersection, the last one generates all the others.
    pub fn class<F: Field<Element = E>>(&self, field: &F, index: usize) -> Result<Sparse<E>> {
        let top = degree(&self.heads[index]);
        let support = self.support(field.context(), top)?;
        let heads: Vec<u32> = self.heads.iter().map_while(|head| support.find(head)).collect();
        let mut values = Matrix::zero(field, support.len(), 1)?;
        values[heads[index] as usize][0] = field.one();
        // A multiple of a corner is rewritten by higher monomials, so values are found from the top down.
        let mut terms = Vec::new();
        for (row, monomial) in support.iter().enumerate().rev() {
            let Some(corner) = self.corners.dividing(monomial).next_back() else { continue };
            field.poll()?;
            let multiplier = quotient(monomial, &self.corners.as_slice()[corner]);
            let (factor, room) = (Factor::new(&multiplier), top - degree(&multiplier));
            let tail = &self.tails[corner];
            let tail = &tail[..tail.partition_point(|term| degree(&self.heads[term.0]) <= room)];
            terms.clear();
            terms.extend(
                tail.iter()
                    .filter_map(|(head, value)| Some((value, support.find_product(factor, heads[*head])? as usize))),
            );
            values.add_later_rows(field, row, terms.iter().copied());
        }
        let terms = support.iter().zip(values.rows()).filter(|term| !field.is_zero(&term.1[0]));
        Ok(Sparse::from_terms(support.variables(), terms.map(|(monomial, value)| (monomial, value[0].clone()))))
    }

    /// In ascending order, the monomials that are not plainly in the ideal plus the power `top + 1` of the maximal ideal.
    /// The powers in which factors lie add up, and that of a corner is the lowest degree in its tail.
    fn support(&self, context: &Context, top: u32) -> Result<Monomials> {
        let variables = self.heads[0].len();
        let (mut support, mut depths, mut done) = (Monomials::new(context, variables), vec![0], 0);
        support.insert(&self.heads[0])?;
        let mut variable_depths = vec![1; variables];
        while done < support.len() {
            let mut fresh = Vec::new();
            for monomial in support.iter().skip(done) {
                context.poll()?;
                let last = monomial.iter().rposition(|&exponent| exponent > 0).unwrap_or(0);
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
