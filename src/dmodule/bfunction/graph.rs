//! The module of the delta function on the graph t = f(x) of some polynomials. Its V-filtration counts the t against
//! their derivatives, and s acts as minus the sum of the dt_j t_j.

use crate::control::{Context, Result};
use crate::dmodule::Free;
use crate::dmodule::presentation::embedded;
use crate::groebner::{Basis, Space};
use crate::ground::Poly;
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Sparse, Weight, first_weights};
use crate::weyl::{Algebra, Row};

/// Polynomials that are not zero, and at least one. The t follow their variables.
#[derive(Clone, Copy)]
pub struct Graph<'a>(pub &'a [Poly]);

impl Graph<'_> {
    fn variables(self) -> usize {
        self.0[0].variables()
    }

    fn free(self) -> Free {
        Free::cyclic(self.variables() + self.0.len(), 0)
    }

    /// The t_j - u f_j, and each d_i plus u times the sum of the (d_i f_j) dt_j.
    pub fn relations<F: Field>(self, field: &F, algebra: &Algebra, u: &Row<F>) -> Result<Vec<Row<F>>> {
        let (n, pairs) = (self.variables(), self.free().pairs);
        let times = |g: &Poly, factor: &Row<F>| algebra.product(field, &embedded(field, g, algebra.width())?, factor);
        let mut rows = Vec::new();
        for (t, f) in (n..).zip(self.0) {
            rows.push(algebra.variable(field, t).joined(times(&f.negated(), u)?));
        }
        for variable in 0..n {
            let mut row = algebra.variable(field, pairs + variable);
            for (t, f) in (n..).zip(self.0) {
                let shift = algebra.product(field, u, &algebra.variable(field, pairs + t))?;
                row = row.joined(times(&f.derivative(variable), &shift)?);
            }
            rows.push(row);
        }
        Ok(rows)
    }

    /// With degrees that make the relations homogeneous if the polynomials are.
    fn space(self, context: &Context) -> Result<Space> {
        let (n, count) = (self.variables(), self.0.len());
        let mut support = Sparse::new(n + count);
        for (j, f) in self.0.iter().enumerate() {
            // A further variable for each polynomial but the first lets their degrees differ.
            let mark = power(count, j, (j > 0).into());
            f.support().monomials().for_each(|monomial| support.push(&[monomial, &mark].concat(), ()));
        }
        let weight = Weight::new(first_weights(context, &support, n)?.unwrap_or(vec![1; n]));
        let degrees = self.0.iter().map(|f| weight.highest(f.support().monomials()).unwrap_or(0).max(1));
        let mut degrees: Vec<i64> = weight.variables.iter().copied().chain(degrees).collect();
        let top = degrees.iter().copied().max().unwrap_or(0);
        degrees.extend(degrees.clone().iter().map(|degree| top + 1 - degree));
        Ok(Space::graded(self.free().algebra(), Weight::new(degrees)))
    }

    pub fn s<F: Field>(self, field: &F) -> Result<Row<F>> {
        let (algebra, pairs) = (self.free().algebra(), self.free().pairs);
        let mut sum = Sparse::new(algebra.width());
        for t in self.variables()..pairs {
            let term = algebra.product(field, &algebra.variable(field, pairs + t), &algebra.variable(field, t))?;
            sum = sum.plus(field, &term)?;
        }
        Ok(sum.negated(field))
    }

    /// The relations of a graded module whose part of weight 0 is V^0 / V^1: the initial ideal.
    pub fn first_quotient<'f, F: Field>(self, field: &'f F) -> Result<Basis<'f, F>> {
        let (free, space) = (self.free(), self.space(field.context())?);
        let weight = free.weight(&Weight::counting(free.pairs, |variable| variable >= self.variables()).variables);
        let relations = self.relations(field, &space.algebra, &space.algebra.unit(field, 0))?;
        let rows = space.weighted_basis(field, &weight, &relations)?;
        Basis::known(field, space, &rows.iter().map(|row| weight.initial(row)).collect::<Vec<_>>())
    }

    /// The same for V^0 / V^depth: the homogeneous relations, and that power of the ideal (Shibuta).
    pub fn quotient<'f, F: Field>(self, field: &'f F, depth: u32) -> Result<Basis<'f, F>> {
        let (space, u) = (self.space(field.context())?, self.free().variables());
        let larger = Space::graded(Algebra::weyl(self.free().pairs, 1), space.degree.extended(1));
        let relations = self.relations(field, &larger.algebra, &larger.algebra.variable(field, u))?;
        let auxiliary = Weight::counting(u + 1, |variable| variable == u);
        let mut basis = Basis::new(field, larger.after(auxiliary.clone()), &relations)?;
        let homogeneous = basis.elements_where(&|lead| auxiliary.of(lead) == 0)?;
        let mut rows: Vec<_> = homogeneous.iter().map(|row| space.degree.dehomogenise(row)).collect();

        // Each product of generators, with the number of its last factor.
        let mut products = vec![(0, space.algebra.unit(field, 0))];
        for _ in 0..depth {
            for (last, product) in std::mem::take(&mut products) {
                for (j, f) in self.0.iter().enumerate().skip(last) {
                    products.push((j, space.algebra.product(field, &embedded(field, f, u + 1)?, &product)?));
                }
            }
        }
        rows.extend(products.into_iter().map(|product| product.1));
        Basis::new(field, space, &rows)
    }
}
