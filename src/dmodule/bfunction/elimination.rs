//! The two routes through the graph t = f(x), on which s acts as -t dt - 1: Oaku's eliminations, and Noro's initial
//! ideal.

use super::graph::Graph;
use crate::control::{Error, Result};
use crate::dmodule::Free;
use crate::dmodule::indicial::minimal_polynomial;
use crate::dmodule::presentation::{Term, embedded};
use crate::groebner::{Basis, Space};
use crate::ground::Poly;
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::{power, shifted};
use crate::polynomial::{Sparse, Sum, Weight};
use crate::weyl::{Algebra, Row};

/// An operator that is homogeneous in t, brought to weight 0 and written in D[s].
fn in_terms_of_s<F: Field>(field: &F, algebra: &Algebra, n: usize, row: &Row<F>) -> Result<Row<F>> {
    let (t, dt) = (row.monomial(0)[n], row.monomial(0)[2 * n + 1]);
    let balance = power(algebra.width(), if t > dt { 2 * n + 1 } else { n }, t.abs_diff(dt));
    let row = algebra.product(field, &Sparse::term(&balance, field.one()), row)?;
    // t^k dt^k is the product of the -s - j for j from 1 to k.
    let (mut sum, mut products) = (Sum::new(field, 2 * n + 2), vec![vec![field.one()]]);
    for (monomial, value) in row.terms() {
        let term = Free::cyclic(n + 1, 2).term(monomial);
        for k in products.len()..=monomial[n] as usize {
            products.push(dense::multiply(field, &products[k - 1], &[field.small(-(k as i64)), field.small(-1)])?);
        }
        for (exponent, factor) in (0..).zip(&products[monomial[n] as usize]) {
            sum.add_term(
                &Term {
                    variables: &term.variables[..n],
                    derivatives: &term.derivatives[..n],
                    central: &[exponent],
                    position: 0,
                }
                .exponents(),
                field.mul(value, factor),
            )?;
        }
    }
    Ok(sum.finish())
}

pub fn by_elimination<F: Field>(field: &F, f: &Poly) -> Result<Dense<F>> {
    let (n, algebra) = (f.variables(), Algebra::weyl(f.variables() + 1, 2));
    let (u, width) = (2 * n + 2, algebra.width());
    let mut rows = Graph(std::slice::from_ref(f)).relations(field, &algebra, &algebra.variable(field, u))?;
    rows.push(
        Sparse::term(&shifted(&power(width, u, 1), u + 1, 1), field.one()).joined(algebra.constant(field.small(-1))),
    );
    let auxiliary = Weight::counting(u + 2, |variable| variable >= u);
    let mut basis = Basis::new(field, Space::standard(algebra.clone()).after(auxiliary.clone()), &rows)?;
    let homogeneous = basis.elements_where(&|lead| auxiliary.of(lead) == 0)?;
    let mut rows = homogeneous.iter().map(|row| in_terms_of_s(field, &algebra, n, row)).collect::<Result<Vec<_>>>()?;

    rows.push(embedded(field, f, 2 * n + 2)?);
    let (space, others) = (Free::cyclic(n, 1).space(), Weight::counting(2 * n + 1, |variable| variable < 2 * n));
    let mut basis = Basis::new(field, space.after(others.clone()), &rows)?;
    let b = basis.elements_where(&|lead| others.of(lead) == 0)?.pop().ok_or_else(Error::unlucky)?;
    Ok(b.to_dense(field))
}

/// For one polynomial, or for the generators of an ideal.
pub fn by_initial_ideal<F: Field>(field: &F, generators: &[Poly]) -> Result<Dense<F>> {
    let mut basis = Graph(generators).first_quotient(field)?;
    let one = basis.space.algebra.unit(field, 0);
    minimal_polynomial(&mut basis, &Graph(generators).s(field)?, one)
}
