//! Operators over a field, as their coefficients from order 0 up. Multiples by a polynomial from the left count as equal.

use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{Polynomial, RowJob, Sparse};

/// The last coefficient is not zero.
pub type Ore<F> = Vec<Dense<F>>;

fn trim<E>(mut a: Vec<Vec<E>>) -> Vec<Vec<E>> {
    while a.pop_if(|top| top.is_empty()).is_some() {}
    a
}

pub fn image<F: Field>(field: &F, operator: &Poly) -> Result<Ore<F>> {
    let (terms, mut a) = (operator.image(field)?, vec![Vec::new(); operator.order() as usize + 1]);
    for (term, value) in terms.terms() {
        let (coefficient, power) = (&mut a[term[1] as usize], term[0] as usize);
        coefficient.resize(coefficient.len().max(power + 1), field.zero());
        coefficient[power] = value.clone();
    }
    field.inverse(a.last().and_then(|top| top.last()).ok_or_else(Error::unlucky)?)?;
    Ok(a.into_iter().map(|coefficient| dense::trim(field, coefficient)).collect())
}

/// From the highest term down, where the numbers are usually smallest.
pub fn terms<F: Field>(field: &F, a: &[Dense<F>]) -> Sparse<F::Element> {
    let mut terms = Sparse::new(2);
    for (order, coefficient) in a.iter().enumerate().rev() {
        for (power, value) in coefficient.iter().enumerate().rev().filter(|term| !field.is_zero(term.1)) {
            terms.push(&[power as u32, order as u32], value.clone());
        }
    }
    terms
}

/// The answer of a job that gives one operator, without denominators.
pub fn lifted<J: RowJob>(ground: &Ground, job: &J) -> Result<(J::Shape, Poly)> {
    let (shape, mut rows) = ground.lift_rows(job, Holds::Generically)?;
    Ok((shape, rows.pop().map_or(Poly::zero(2), |row| row.cleared().map_linear(2, Polynomial::primitive))))
}

/// Adds `factor * source` to `target`.
fn add_multiple<F: Field>(field: &F, target: &mut Ore<F>, factor: &[F::Element], source: &[Dense<F>]) -> Result<()> {
    target.resize(target.len().max(source.len()), Vec::new());
    for (sum, coefficient) in target.iter_mut().zip(source) {
        dense::add_multiple(field, sum, &field.one(), &dense::multiply(field, factor, coefficient)?);
    }
    *target = trim(std::mem::take(target));
    Ok(())
}

fn scaled<F: Field>(field: &F, factor: &[F::Element], a: &[Dense<F>]) -> Result<Ore<F>> {
    a.iter().map(|coefficient| dense::multiply(field, factor, coefficient)).collect()
}

/// The derivative times the operator.
fn derived<F: Field>(field: &F, a: &[Dense<F>]) -> Ore<F> {
    let mut result = [&[Vec::new()], a].concat();
    for (sum, coefficient) in result.iter_mut().zip(a) {
        dense::add_multiple(field, sum, &field.one(), &dense::derivative(field, coefficient));
    }
    trim(result)
}

/// The multiple with coprime coefficients, of which the last is monic.
pub fn primitive<F: Field>(field: &F, a: &[Dense<F>]) -> Result<Ore<F>> {
    let Some(top) = a.last() else { return Ok(Vec::new()) };
    let mut content = dense::monic(field, top)?;
    for coefficient in a {
        if content.len() > 1 {
            content = dense::gcd(field, coefficient, &content)?;
        }
    }
    let divisor = field.scaled(&content, &top[top.len() - 1]);
    a.iter().map(|coefficient| Ok(dense::divide(field, coefficient, &divisor)?.0)).collect()
}

/// scale * a = quotient * b + remainder.
pub struct Division<F: Field> {
    pub scale: Dense<F>,
    pub quotient: Ore<F>,
    pub remainder: Ore<F>,
}

pub fn divide<F: Field>(field: &F, a: &[Dense<F>], b: &[Dense<F>]) -> Result<Division<F>> {
    let (mut multiples, lead) = (vec![b.to_vec()], &b[b.len() - 1]);
    let size = a.iter().chain(b).map(Vec::len).max().unwrap_or(0);
    let _lease = field.context().lease_for::<F::Element>(2 * a.len() * (a.len() + 1).saturating_sub(b.len()) * size)?;
    for k in 0..a.len().saturating_sub(b.len()) {
        multiples.push(derived(field, &multiples[k]));
    }
    let (mut scale, mut quotient, mut remainder) = (vec![field.one()], vec![Vec::new(); multiples.len()], a.to_vec());
    while let Some(shift) = remainder.len().checked_sub(b.len()) {
        let top = &remainder[remainder.len() - 1];
        let common = dense::gcd(field, top, lead)?;
        let (top, lead) = (dense::divide(field, top, &common)?.0, dense::divide(field, lead, &common)?.0);
        (scale, quotient) = (dense::multiply(field, &scale, &lead)?, scaled(field, &lead, &quotient)?);
        remainder = scaled(field, &lead, &remainder)?;
        add_multiple(field, &mut remainder, &field.scaled(&top, &field.small(-1)), &multiples[shift])?;
        quotient[shift] = top;
    }
    Ok(Division { scale, quotient: trim(quotient), remainder })
}

/// The greatest common right divisor, primitive.
pub fn gcrd<F: Field>(field: &F, a: &[Dense<F>], b: &[Dense<F>]) -> Result<Ore<F>> {
    let (mut a, mut b) = (a.to_vec(), primitive(field, b)?);
    loop {
        let remainder = if b.len() == 1 { Vec::new() } else { divide(field, &a, &b)?.remainder };
        if remainder.is_empty() {
            return Ok(b);
        }
        (a, b) = (b, primitive(field, &remainder)?);
    }
}

pub fn adjoint<F: Field>(field: &F, a: &[Dense<F>]) -> Result<Ore<F>> {
    let mut result = Vec::new();
    for coefficient in a.iter().rev() {
        result = scaled(field, &[field.small(-1)], &derived(field, &result))?;
        add_multiple(field, &mut result, coefficient, &[vec![field.one()]])?;
    }
    Ok(result)
}

/// The operator whose solutions are those of `a` times a polynomial c.
pub fn twisted<F: Field>(field: &F, a: &[Dense<F>], c: &[F::Element]) -> Result<Ore<F>> {
    // The derivative number k, after a division by c, is power / c^(k+1).
    let (mut power, mut result, slope) = (vec![vec![field.one()]], Vec::new(), dense::derivative(field, c));
    for (coefficient, k) in a.iter().zip(1..) {
        result = scaled(field, c, &result)?;
        add_multiple(field, &mut result, coefficient, &power)?;
        let mut next = scaled(field, c, &derived(field, &power))?;
        add_multiple(field, &mut next, &field.scaled(&slope, &field.small(-k)), &power)?;
        power = next;
    }
    Ok(result)
}
