//! The operators of sums, products and compositions of solutions. Each is the first dependency among the derivatives of
//! one element of a connection.

use hashbrown::HashMap;

use super::cyclic::{Summand, least_relation};
use super::ore::{self, Ore};
use crate::control::{Error, Result, limits};
use crate::ground::{Ground, Poly, Ratio};
use crate::interpolate::rational_functions;
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{Extension, RowJob, Sparse};

/// The connection whose integral is its first master.
fn of_first<F: Field>(field: &F, denominator: Dense<F>, matrix: Vec<Dense<F>>) -> Summand<F> {
    let integral = (0..matrix.len().isqrt()).map(|k| vec![field.one(); usize::from(k == 0)]).collect();
    Summand { denominator, matrix, integral, is_over_denominator: false }
}

/// The numerators, over the leading coefficient, of the derivative of derivative number k of a solution.
fn companion_row<F: Field>(field: &F, a: &[Dense<F>], k: usize) -> Vec<(usize, Dense<F>)> {
    let order = a.len() - 1;
    if k + 1 < order {
        return vec![(k + 1, a[order].clone())];
    }
    a[..order].iter().map(|coefficient| field.scaled(coefficient, &field.small(-1))).enumerate().collect()
}

struct Adding<'a>(&'a [Poly]);

impl RowJob for Adding<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding the common multiple";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let mut summands = Vec::new();
        for operator in self.0 {
            let (a, order) = (ore::image(field, operator)?, operator.order() as usize);
            let _lease = field.context().lease_for::<Dense<F>>(order * order)?;
            let mut matrix = vec![Vec::new(); order * order];
            for k in 0..order {
                companion_row(field, &a, k).into_iter().for_each(|(column, entry)| matrix[k * order + column] = entry);
            }
            summands.push(of_first(field, a[order].clone(), matrix));
        }
        Ok(((), vec![least_relation(field, summands)?]))
    }
}

/// The least common left multiple, which kills the sums of solutions. No operator is zero.
pub fn lclm(ground: &Ground, operators: &[Poly]) -> Result<Poly> {
    let proper: Vec<_> = operators.iter().filter(|operator| operator.order() > 0).cloned().collect();
    if proper.is_empty() { Ok(Poly::one(2)) } else { Ok(ore::lifted(ground, &Adding(&proper))?.1) }
}

/// Products of solutions. A master is a product of derivatives: for each operator, how often each of them occurs.
struct Multiplying<'a> {
    operators: Vec<&'a Poly>,
    masters: Vec<Vec<u32>>,
}

impl RowJob for Multiplying<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding the symmetric product";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let operators = self.operators.iter().map(|own| ore::image(field, own)).collect::<Result<Vec<Ore<F>>>>()?;
        let mut denominator = vec![field.one()];
        for a in &operators {
            denominator = dense::lcm(field, &denominator, &a[a.len() - 1])?;
        }
        let (rank, places) = (self.masters.len(), self.masters.iter().zip(0..).collect::<HashMap<_, usize>>());
        let _lease = field.context().lease_for::<Dense<F>>(rank * rank)?;
        let (mut matrix, mut first) = (vec![Vec::new(); rank * rank], 0);
        for a in &operators {
            let cofactor = dense::divide(field, &denominator, &a[a.len() - 1])?.0;
            for k in 0..a.len() - 1 {
                for (column, entry) in companion_row(field, a, k) {
                    let entry = dense::multiply(field, &entry, &cofactor)?;
                    for (row, master) in self.masters.iter().enumerate().filter(|own| own.1[first + k] > 0) {
                        let mut next = master.clone();
                        next[first + k] -= 1;
                        next[first + column] += 1;
                        let count = field.small(master[first + k].into());
                        dense::add_multiple(field, &mut matrix[row * rank + places[&next]], &count, &entry);
                    }
                }
            }
            first += a.len() - 1;
        }
        Ok(((), vec![least_relation(field, vec![of_first(field, denominator, matrix)])?]))
    }
}

/// The operator of least order that kills the products of `power` solutions of each operator. None is zero.
pub fn symmetric_product(ground: &Ground, operators: &[Poly], power: u32) -> Result<Poly> {
    if power == 0 {
        return Ok(Poly::monomial(&[0, 1]));
    }
    if operators.iter().any(|operator| operator.order() == 0) {
        return Ok(Poly::one(2));
    }
    limits::EXPONENT.check(u64::from(power) * operators.len() as u64)?;
    let mut job = Multiplying { operators: Vec::new(), masters: vec![Vec::new()] };
    for operator in operators {
        if job.operators.contains(&operator) {
            continue;
        }
        job.operators.push(operator);
        let count = power * operators.iter().filter(|&other| other == operator).count() as u32;
        // What is left of the count stands last, and is split in two for each further derivative.
        job.masters.iter_mut().for_each(|master| master.push(count));
        for _ in 1..operator.order() {
            let mut split = Vec::new();
            for master in &job.masters {
                let (before, left) = (&master[..master.len() - 1], master[master.len() - 1]);
                limits::ORDER.check(split.len() + left as usize + 1)?;
                split.extend((0..=left).map(|later| [before, &[left - later, later]].concat()));
            }
            job.masters = split;
        }
    }
    Ok(ore::lifted(ground, &job)?.1)
}

/// With a rational function r: the solutions y(r(t)), or inversely the y(x) with r(x) = t.
struct Substituting<'a> {
    operator: &'a Poly,
    function: &'a Ratio,
    is_inverse: bool,
}

impl RowJob for Substituting<'_> {
    type Shape = ();
    const STAGE: &'static str = "changing the variable";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let (a, order) = (ore::image(field, self.operator)?, self.operator.order() as usize);
        let top = self.function.numerator().image(field)?.to_dense(field);
        let bottom = self.function.denominator().image(field)?.to_dense(field);
        let crossed = |a: &[F::Element], b| dense::multiply(field, &dense::derivative(field, a), b);
        // The derivative of r is slope / square.
        let slope = dense::subtract(field, crossed(&top, &bottom)?, &crossed(&bottom, &top)?);
        let square = dense::multiply(field, &bottom, &bottom)?;
        let branches = if self.is_inverse { top.len().max(bottom.len()) - 1 } else { 1 };
        let rank = branches * order;
        limits::ORDER.check(rank)?;
        let _lease = field.context().lease_for::<F::Element>(rank * rank)?;
        // The masters are the x^i y^(k)(x), and x is a root of an equation over the functions of t.
        let matrix_at = |point: &[F::Element]| {
            let value = |f: &[F::Element]| dense::evaluate(field, f, &point[0]);
            let (ring, speed);
            if self.is_inverse {
                ring = Extension::new(field, &dense::subtract(field, field.scaled(&bottom, &point[0]), &top))?;
                speed = ring.multiply(&square, &ring.invert_unit(&slope)?)?;
            } else {
                ring = Extension::new(field, &[field.neg(&value(&top)), value(&bottom)])?;
                speed = vec![field.mul(&value(&slope), &field.inverse(&value(&square))?)];
            }
            if ring.degree() != branches {
                return Err(Error::unlucky());
            }
            let (scale, mut matrix) = (ring.multiply(&speed, &ring.invert_unit(&a[order])?)?, field.zeros(rank * rank));
            for (row, entries) in matrix.chunks_mut(rank).enumerate() {
                let (k, power) = (row / branches, field.unit_vector(row % branches + 1, row % branches));
                let mut add = |column: usize, value: Dense<F>| {
                    field.add_multiple(&mut entries[column * branches..], &field.one(), &value);
                };
                add(k, ring.multiply(&dense::derivative(field, &power), &speed)?);
                let factor = ring.multiply(&power, &scale)?;
                for (column, entry) in companion_row(field, &a, k) {
                    add(column, ring.multiply(&entry, &factor)?);
                }
            }
            Ok(matrix)
        };
        let found = rational_functions(field, 1, matrix_at)?;
        let matrix = found.numerators.iter().map(|entry| entry.to_dense(field)).collect();
        Ok(((), vec![least_relation(field, vec![of_first(field, found.denominator(field)?.to_dense(field), matrix)])?]))
    }
}

/// The operator of least order for the y(r(t)), or with `is_inverse` for all branches of the y(x) with r(x) = t.
pub fn changed_variable(ground: &Ground, operator: &Poly, function: &Ratio, is_inverse: bool) -> Result<Poly> {
    if function.is_polynomial() && function.numerator().is_constant() {
        return Err(Error::invalid("a change of variable needs a function that is not constant"));
    }
    if operator.order() == 0 {
        return Ok(Poly::one(2));
    }
    Ok(ore::lifted(ground, &Substituting { operator, function, is_inverse })?.1)
}
