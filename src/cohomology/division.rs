//! Division of a class at the origin by a unit.

use crate::control::{Error, Result, Sort};
use crate::number::Field;
use crate::polynomial::monomial::{degree, shifted};
use crate::polynomial::{Monomials, Order, Sparse};

/// Dense polynomials in the first variable, one for each monomial in the others.
struct Fibres<E> {
    bases: Monomials,
    values: Vec<Vec<E>>,
}

impl<E: Clone> Fibres<E> {
    fn new<F: Field<Element = E>>(field: &F, terms: &Sparse<E>, top: u32) -> Result<Self> {
        let mut fibres = Self { bases: Monomials::new(field.context(), terms.variables() - 1), values: Vec::new() };
        for (monomial, value) in terms.terms().filter(|term| !field.is_zero(term.1) && degree(term.0) <= top) {
            fibres.reach(field, &monomial[1..], monomial[0] as usize + 1)?[monomial[0] as usize] = value.clone();
        }
        Ok(fibres)
    }

    /// The fibre over a monomial, made at least this long.
    fn reach<F: Field<Element = E>>(&mut self, field: &F, base: &[u32], length: usize) -> Result<&mut Vec<E>> {
        let number = self.bases.insert(base)? as usize;
        self.values.resize(self.bases.len(), Vec::new());
        let fibre = &mut self.values[number];
        fibre.resize(fibre.len().max(length), field.zero());
        Ok(fibre)
    }

    /// Extends the support to all its divisors. Returns the bases from the highest degree down.
    fn close<F: Field<Element = E>>(&mut self, field: &F) -> Result<Vec<u32>> {
        let mut by_degree = vec![Vec::new(); self.bases.iter().map(degree).max().map_or(0, |top| top as usize + 1)];
        (0..self.bases.len() as u32).for_each(|base| by_degree[degree(&self.bases[base]) as usize].push(base));
        let (mut descending, mut lease) = (Vec::new(), field.context().lease());
        while let Some(level) = by_degree.pop() {
            let known = self.bases.len() as u32;
            for &base in &level {
                field.poll()?;
                let (monomial, length) = (self.bases[base].to_vec(), self.values[base as usize].len());
                lease.grow::<E>(2 * length)?;
                for variable in (0..monomial.len()).filter(|&k| monomial[k] > 0) {
                    self.reach(field, &shifted(&monomial, variable, -1), length)?;
                }
            }
            by_degree.last_mut().into_iter().for_each(|next| next.extend(known..self.bases.len() as u32));
            descending.extend(level);
        }
        Ok(descending)
    }
}

/// The class that gives `class` when multiplied by `unit`, which is not zero at the origin.
/// It comes on all the divisors of the terms of `class`, in descending grevlex order.
pub fn divide<F: Field>(
    field: &F,
    class: &Sparse<F::Element>,
    unit: &Sparse<F::Element>,
) -> Result<Sparse<F::Element>> {
    let top = class.degree();
    let (mut result, unit) = (Fibres::new(field, class, top)?, Fibres::new(field, unit, top)?);
    let own = &unit.values[unit.bases.find(&vec![0; class.variables() - 1]).ok_or_else(Error::unlucky)? as usize];
    let scale = field.inverse(&own[0])?;
    let mut others: Vec<_> = unit
        .bases
        .iter()
        .zip(&unit.values)
        .map(|(base, fibre)| (degree(base), result.bases.factor(base), fibre))
        .collect();
    others.order_by_key(|other| other.0);
    // The coefficient at a of the product is the sum of unit_b * result_(a+b), so the result is found from the top
    // down.
    for base in result.close(field)? {
        field.poll()?;
        let (mut fibre, room) = (std::mem::take(&mut result.values[base as usize]), top - degree(&result.bases[base]));
        let reached = others[1..].iter().take_while(|other| other.0 <= room);
        let above = reached.filter_map(|&(_, factor, weights)| {
            Some((weights, &result.values[result.bases.find_product(factor, base)? as usize]))
        });
        let mut known = field.zeros(fibre.len());
        for (weights, values) in above {
            known
                .iter_mut()
                .zip(0..values.len())
                .for_each(|(sum, k)| *sum = field.add(sum, &field.dot(weights, &values[k..])));
        }
        for k in (0..fibre.len()).rev() {
            let known = field.add(&known[k], &field.dot(&own[1..], &fibre[k + 1..]));
            fibre[k] = field.mul(&field.sub(&fibre[k], &known), &scale);
        }
        result.values[base as usize] = fibre;
    }
    let fibres = result.bases.iter().zip(result.values);
    let terms = fibres
        .flat_map(|(base, fibre)| (0..).zip(fibre).map(move |(exponent, value)| ([&[exponent], base].concat(), value)));
    Ok(Sparse::from_terms(class.variables(), terms).sorted(Order::GrevLex))
}
