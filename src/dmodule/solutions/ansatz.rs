//! The solutions that are a given product of powers times polynomials of bounded degrees.

use std::collections::BTreeMap;

use crate::control::{Result, limits};
use crate::dmodule::slopes::Slopes;
use crate::dmodule::{Free, Module};
use crate::groebner::{Map, Space};
use crate::ground::Poly;
use crate::number::Field;
use crate::polynomial::monomial::{degree, divides};
use crate::polynomial::{Monomials, Order, RowJob, Sparse, Sum};
use crate::weyl::{Algebra, Row};

pub struct Ansatz<'a> {
    module: &'a Module,
    powers: &'a [(&'a Poly, i64)],
    /// In each variable.
    degrees: Vec<u32>,
}

/// The value of a relation on the vector with one monomial at a position, which is its last exponent.
fn value<F: Field>(field: &F, free: Free, relation: &Row<F>, unknown: &[u32]) -> Result<Sparse<F::Element>> {
    let mut sum = Sum::new(field, free.pairs);
    for (monomial, coefficient) in relation.terms() {
        let term = free.term(monomial);
        if term.position == unknown[free.pairs] && divides(term.derivatives, unknown) {
            let factors =
                term.derivatives.iter().zip(unknown).flat_map(|(&order, &exponent)| exponent - order..exponent);
            let value = factors.fold(coefficient.clone(), |value, k| field.mul(&value, &field.small(i64::from(k) + 1)));
            let image: Vec<u32> =
                (0..free.pairs).map(|k| unknown[k] - term.derivatives[k] + term.variables[k]).collect();
            sum.add_term(&image, value)?;
        }
    }
    Ok(sum.finish())
}

/// Whether a relation takes distinct unknowns to multiples of distinct monomials, as an Euler operator does.
fn is_diagonal<E>(free: Free, relation: &Sparse<E>) -> bool {
    let shift = |monomial| {
        let term = free.term(monomial);
        let steps = term.variables.iter().zip(term.derivatives).map(|(&x, &d)| x.wrapping_sub(d));
        steps.chain([term.position])
    };
    relation.monomials().all(|monomial| shift(monomial).eq(shift(relation.monomial(0))))
}

impl<'a> Ansatz<'a> {
    pub fn new(module: &'a Module, powers: &'a [(&'a Poly, i64)], degrees: &[i64]) -> Result<Self> {
        degrees.iter().try_for_each(|&degree| limits::DEGREE.check(degree))?;
        Ok(Self { module, powers, degrees: degrees.iter().map(|&degree| degree as u32).collect() })
    }

    /// The relations for the polynomial factor.
    fn relations<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let (free, algebra) = (self.module.free(), self.module.free().algebra());
        let powers = self.powers.iter().map(|&(f, order)| (f, algebra.constant(field.small(order))));
        let mut slopes = Slopes::new(field, free, &powers.collect::<Vec<_>>())?;
        let mut conjugated = Vec::new();
        for relation in self.module.relations(field)? {
            let order = relation.monomials().map(|monomial| degree(free.term(monomial).derivatives)).max().unwrap_or(0);
            let (mut sum, mut passed) = (Sum::new(field, free.width()), BTreeMap::new());
            for (monomial, value) in relation.terms() {
                let (derivatives, mut rest) = (free.term(monomial).derivatives, monomial.to_vec());
                if !passed.contains_key(derivatives) {
                    passed.insert(derivatives, slopes.passed(derivatives, order)?);
                }
                rest[free.pairs..2 * free.pairs].fill(0);
                sum.add_multiple(&rest, value, &passed[derivatives])?;
            }
            conjugated.push(sum.finish());
        }
        Ok(conjugated)
    }

    /// The monomials within the degrees, each with a position, that no diagonal relation rules out. They descend.
    fn unknowns<F: Field>(&self, field: &F, relations: &[Row<F>]) -> Result<Sparse<()>> {
        let free = self.module.free();
        let diagonal: Vec<_> = relations.iter().filter(|relation| is_diagonal(free, relation)).collect();
        let bounds = [&self.degrees[..], &[free.rank as u32 - 1]].concat();
        limits::CLASSES.check(bounds.iter().fold(1u64, |count, &bound| count.saturating_mul(u64::from(bound) + 1)))?;
        let (mut unknowns, mut unknown) = (Sparse::new(free.pairs + 1), vec![0; free.pairs + 1]);
        loop {
            field.poll()?;
            let mut values = diagonal.iter().map(|relation| value(field, free, relation, &unknown));
            if values.find(|value| !matches!(value, Ok(value) if value.is_empty())).transpose()?.is_none() {
                unknowns.push(&unknown, ());
                limits::RANK.check(unknowns.len())?;
            }
            let Some(place) = (0..=free.pairs).find(|&k| unknown[k] < bounds[k]) else { break };
            unknown[..place].fill(0);
            unknown[place] += 1;
        }
        Ok(unknowns.sorted(Order::GrevLex))
    }
}

impl RowJob for Ansatz<'_> {
    type Shape = ();
    const STAGE: &'static str = "solving for the coefficients";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let (free, relations) = (self.module.free(), self.relations(field)?);
        let unknowns = self.unknowns(field, &relations)?;
        // A monomial of a value, with the number of its relation.
        let (mut equations, mut images) = (Monomials::new(field.context(), free.pairs + 1), Vec::new());
        let mut lease = field.context().lease();
        for unknown in unknowns.monomials() {
            field.poll()?;
            let mut image = Sparse::new(1);
            for (number, relation) in (0..).zip(&relations) {
                for (monomial, value) in value(field, free, relation, unknown)?.terms() {
                    image.push(&[equations.insert(&[monomial, &[number]].concat())?], value.clone());
                }
            }
            lease.grow::<F::Element>(2 * image.len())?;
            images.push(image);
        }
        // A vector space is a module without variables, for which F4 is sparse elimination.
        let target = Space::standard(Algebra::commutative(0));
        let kernel = Map { target: &target, rank: equations.len(), images: &images, relations: &[] }.kernel(field)?;
        let solution =
            |row: &Row<F>| row.rewritten(free.pairs + 1, |term| Some(unknowns.monomial(term[0] as usize).to_vec()));
        Ok(((), kernel.iter().map(solution).collect()))
    }
}
