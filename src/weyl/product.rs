//! Products and substitutions in an algebra, over any field. Terms carry a position, which is 0 in a left factor.

use hashbrown::HashMap;

use super::{Algebra, Relation};
use crate::control::{Result, Sort};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Sparse, Sum};

/// An element of a free module over an algebra.
pub type Row<F> = Sparse<<F as Field>::Element>;

impl Algebra {
    /// The length of a monomial with its position.
    pub fn width(&self) -> usize {
        self.variables + 1
    }

    pub fn constant<E: Clone>(&self, value: E) -> Sparse<E> {
        Sparse::term(&vec![0; self.width()], value)
    }

    /// The generator of a free module at this position.
    pub fn unit<F: Field>(&self, field: &F, position: usize) -> Row<F> {
        Sparse::term(&power(self.width(), self.variables, position as u32), field.one())
    }

    pub fn variable<F: Field>(&self, field: &F, variable: usize) -> Row<F> {
        Sparse::term(&power(self.width(), variable, 1), field.one())
    }

    /// The acting variable of a relation, times a row.
    fn act<F: Field>(&self, field: &F, relation: Relation, row: &Row<F>) -> Result<Row<F>> {
        let (mut sum, mut lower) = (Sum::new(field, self.width()), vec![0; self.width()]);
        sum.add_multiple(&power(self.width(), relation.acting, 1), &field.one(), row)?;
        for (monomial, value) in row.terms().filter(|term| term.0[relation.on] > 0) {
            lower.copy_from_slice(monomial);
            let factor = field.small(self.commute(relation, &mut lower).into());
            sum.add_term(&lower, field.mul(value, &factor))?;
        }
        Ok(sum.finish())
    }

    pub fn product<F: Field>(&self, field: &F, left: &Row<F>, right: &Row<F>) -> Result<Row<F>> {
        self.combination(field, left, std::slice::from_ref(right))
    }

    /// The sum of the entries of `factors`, each times the row with its position.
    pub fn combination<F: Field>(&self, field: &F, factors: &Row<F>, rows: &[Row<F>]) -> Result<Row<F>> {
        let (mut sum, mut lease) = (Sum::new(field, self.width()), field.context().lease());
        // A row times a product of acting variables, by that product and the position.
        let mut derived: HashMap<Vec<u32>, Row<F>> = HashMap::new();
        for (monomial, value) in factors.terms() {
            let mut shift = monomial.to_vec();
            let mut key = power(self.width(), self.variables, std::mem::take(&mut shift[self.variables]));
            let row = &rows[key[self.variables] as usize];
            for &relation in &self.relations {
                for _ in 0..std::mem::take(&mut shift[relation.acting]) {
                    let source = key.clone();
                    key[relation.acting] += 1;
                    if !derived.contains_key(&key) {
                        let next = self.act(field, relation, derived.get(&source).unwrap_or(row))?;
                        lease.grow::<u8>(next.len() * (size_of::<F::Element>() + 4 * self.width()))?;
                        derived.insert(key.clone(), next);
                    }
                }
            }
            sum.add_multiple(&shift, value, derived.get(&key).unwrap_or(row))?;
        }
        Ok(sum.finish())
    }

    /// The image of a row under the homomorphism to this algebra that takes each of its variables to an operator. In
    /// its algebra, each acting variable comes after that on which it acts.
    pub fn substituted<F: Field>(&self, field: &F, row: &Row<F>, images: &[Row<F>]) -> Result<Row<F>> {
        let mut terms: Vec<_> = row.terms().collect();
        terms.order_by(|a, b| b.0.cmp(a.0));
        self.horner(field, &terms, 0, images)
    }

    /// The terms descend lexicographically and agree in the variables before `first`, which are ignored.
    fn horner<F: Field>(
        &self,
        field: &F,
        terms: &[(&[u32], &F::Element)],
        first: usize,
        images: &[Row<F>],
    ) -> Result<Row<F>> {
        let Some(variable) = (first..images.len()).find(|&k| terms.iter().any(|term| term.0[k] > 0)) else {
            let units =
                terms.iter().map(|term| (power(self.width(), self.variables, term.0[images.len()]), term.1.clone()));
            return Ok(Sparse::from_terms(self.width(), units));
        };
        let (mut sum, mut rest) = (Sparse::new(self.width()), terms);
        for exponent in (0..=terms[0].0[variable]).rev() {
            let (group, later) = rest.split_at(rest.partition_point(|term| term.0[variable] == exponent));
            sum = self
                .product(field, &images[variable], &sum)?
                .plus(field, &self.horner(field, group, variable + 1, images)?)?;
            rest = later;
        }
        Ok(sum)
    }
}
