//! A sufficient test that the annihilators of order 1 generate Ann f^s.
//!
//! Where no f_j vanishes, the symbols of those operators generate a prime ideal, which holds the symbols of all
//! annihilators. For one factor the same is true where a partial derivative does not vanish. So it is enough that such
//! *units* divide no zero modulo the symbols.

use super::powers::{ORDERS, Powers, raced};
use super::presentation::embedded;
use crate::control::{Result, Way};
use crate::groebner::{Basis, Graph, Map, Space};
use crate::ground::Poly;
use crate::number::Field;
use crate::polynomial::Sparse;
use crate::polynomial::monomial::power;
use crate::weyl::{Algebra, Row};

/// The quotient of the ideal by each unit must be no larger than the ideal.
fn by_quotients<'a, F: Field>(
    field: &'a F,
    space: Space,
    operators: &[Row<F>],
    units: &'a [Poly],
) -> Result<Way<'a, bool>> {
    let (mut basis, mut units) = (Basis::empty(field, space.clone()), units.iter());
    let (mut symbols, mut quotient) = (Vec::new(), None::<Graph<F>>);
    basis.add(operators)?;
    Ok(Box::new(move |_| {
        if quotient.as_mut().map_or(&mut basis, |graph| &mut graph.basis).advance()? {
            return Ok(quotient.as_ref().is_some_and(|graph| graph.kernel_size() > symbols.len()).then_some(false));
        }
        let Some(unit) = units.next() else { return Ok(Some(true)) };
        if quotient.is_none() {
            symbols = basis.elements()?;
        }
        let images = [embedded(field, unit, space.width())?];
        quotient =
            Some(Map { target: &space, rank: 1, images: &images, relations: &symbols }.begin(field, &symbols, true)?);
        Ok(None)
    }))
}

/// With only as many generators as variables, as for a free divisor, no component is smaller than the prime one. Each
/// then meets a random affine space of that many dimensions, on which the units must not vanish.
fn by_slice<'a, F: Field>(
    field: &'a F,
    algebra: Algebra,
    operators: &[Row<F>],
    units: &[Poly],
) -> Result<Way<'a, bool>> {
    let (width, mut rows) = (algebra.width(), operators.to_vec());
    let product = |all: Row<F>, unit: &Poly| algebra.product(field, &all, &embedded(field, unit, width)?);
    rows.push(units.iter().try_fold(algebra.unit(field, 0), product)?);
    for _ in operators.len()..algebra.variables {
        let monomials = (0..width).map(|variable| power(width, variable, (variable < algebra.variables).into()));
        rows.push(Sparse::from_terms(width, monomials.map(|monomial| (monomial, field.random()))));
    }
    let mut basis = Basis::empty(field, Space::standard(algebra));
    basis.add(&rows)?;
    Ok(Box::new(move |_| Ok((!basis.advance()?).then(|| basis.rewrites(&vec![0; width])))))
}

pub fn is_of_linear_type<F: Field>(field: &F, powers: &Powers, operators: &[Row<F>]) -> Result<bool> {
    let partials: Vec<_> = powers.factors[0].gradient().into_iter().filter(|partial| !partial.is_zero()).collect();
    let shortest = partials.iter().min_by_key(|partial| (partial.support().len(), partial.degree()));
    let units = shortest.filter(|_| powers.factors.len() == 1).map_or(&powers.factors[..], std::slice::from_ref);
    let algebra = Algebra::commutative(powers.free().variables());
    let sliced = operators.len() == powers.variables && !field.context().is_exact();
    raced(field, &powers.symbols_race, ORDERS + usize::from(sliced), &|way| match way {
        ORDERS => by_slice(field, algebra.clone(), operators, units),
        order => by_quotients(
            field,
            Space { algebra: algebra.clone(), ..powers.space(powers.free(), order) },
            operators,
            units,
        ),
    })
}
