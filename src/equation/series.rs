//! Series solutions at the origin. `place` is how messages name that point.

use super::euler::{Euler, gap};
use super::unroll::{Recurrence, Start, unrolled};
use crate::control::{Error, Result, limits};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::Polynomial;

/// The sum of the coefficients[k][n] t^(exponent + n) log(t)^k / k!.
pub struct LocalSolution {
    pub exponent: Poly,
    pub coefficients: Vec<Vec<Poly>>,
}

/// The canonical basis, as far as its exponents are given. Each solution has the coefficient 1 on one t^e log(t)^k / k!
/// with k below the multiplicity of e, and 0 on all the others.
pub fn starts(ground: &Ground, exponents: &[(Poly, usize)]) -> Result<Vec<Start>> {
    let mut starts = Vec::new();
    for (exponent, multiplicity) in exponents {
        let mut later = 0;
        for (other, count) in exponents {
            later += if gap(ground, other, exponent)?.is_some_and(|gap| gap > 0) { *count } else { 0 };
        }
        for k in 0..*multiplicity {
            let head: Vec<_> = (0..=k + later).map(|place| u8::from(place == later).into()).collect();
            starts.push(Start { exponent: exponent.clone(), logarithms: head.len(), head: head.into() });
        }
    }
    Ok(starts)
}

/// So many terms of each solution of the canonical basis.
pub fn local_basis(ground: &Ground, euler: &Euler, place: &str, terms: usize) -> Result<Vec<LocalSolution>> {
    limits::TERMS.check(terms)?;
    if !euler.is_regular() {
        return Err(Error::inapplicable(format!(
            "{place} is an irregular singular point, where no basis of series with logarithms exists"
        )));
    }
    let exponents = euler.exponents(ground)?;
    if exponents.iter().map(|own| own.1).sum::<usize>() < euler.order {
        return Err(Error::inapplicable(format!(
            "some exponents at {place} are irrational; the task exponents gives their polynomial, whose roots can be \
             declared as constants (--params c --minpolys ..)"
        )));
    }
    let mut basis = Vec::new();
    for start in starts(ground, &exponents)? {
        let (jets, length) = (unrolled(ground, euler, &start, terms)?, start.logarithms);
        let mut coefficients = vec![Vec::new(); length];
        jets.into_iter().enumerate().for_each(|(place, value)| coefficients[length - 1 - place % length].push(value));
        while coefficients.len() > 1 && coefficients.pop_if(|row| row.iter().all(Poly::is_zero)).is_some() {}
        basis.push(LocalSolution { exponent: start.exponent, coefficients });
    }
    Ok(basis)
}

pub fn taylor_start(initial: &Scalars) -> Start {
    Start { exponent: Poly::zero(0), logarithms: 1, head: initial.clone() }
}

/// The first of some coefficients that contradicts the equation.
struct Checking<'a>(&'a Euler, &'a Scalars);

impl Job for Checking<'_> {
    type Shape = Option<usize>;
    const STAGE: &'static str = "checking the initial values";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Option<usize>, F::Element>> {
        let (recurrence, series) = (Recurrence::new(field, self.0, &taylor_start(self.1))?, self.1.image(field)?);
        for n in 0..series.len() {
            if !field.all_zero(&recurrence.residual(&series, n)?) {
                return Ok(Image { shape: Some(n), blocks: Vec::new() });
            }
        }
        Ok(Image { shape: None, blocks: Vec::new() })
    }
}

/// Fails unless exactly one power series solution has these first coefficients.
pub fn check_initial(ground: &Ground, euler: &Euler, place: &str, initial: &Scalars) -> Result<()> {
    if let Some(n) = ground.lift(&Checking(euler, initial), Holds::Generically)?.shape {
        return Err(Error::invalid(format!(
            "no power series solution at {place} begins with these initial values: the equation fails at the \
             coefficient of the power {n}"
        )));
    }
    match (euler.initial_count(ground)?, initial.len()) {
        (needed, given) if given < needed => Err(Error::invalid(format!(
            "too few initial values: a solution at {place} needs its first {needed} Taylor coefficients, and not {given}"
        ))),
        _ => Ok(()),
    }
}

/// So many coefficients of the power series solution with these first ones. At an irregular point it may diverge.
pub fn power_series(ground: &Ground, euler: &Euler, place: &str, initial: &Scalars, terms: usize) -> Result<Vec<Poly>> {
    limits::TERMS.check(terms)?;
    check_initial(ground, euler, place, initial)?;
    unrolled(ground, euler, &taylor_start(initial), terms)
}

/// The Laurent expansion of a scalar in one of the parameters, up to and with some power.
pub fn in_powers_of(ground: &Ground, scalar: &Poly, parameter: usize, highest: u32) -> Result<Poly> {
    limits::DEGREE.check(highest)?;
    if scalar.rational().is_some() {
        return Ok(scalar.clone());
    }
    let (value, symbols) = (scalar.fraction(ground, ground.symbols())?, ground.symbols());
    let by_powers = |f: &Polynomial| {
        let part = |power: u32| {
            let without = |term: &[u32]| [&term[..parameter], &[0], &term[parameter + 1..]].concat();
            let terms = f.numerator().rewritten(symbols, |term| (term[parameter] == power).then(|| without(term)));
            ground.poly(&Polynomial::new(terms, f.denominator().clone()).into())
        };
        let pole = value.denominator().numerator().monomials().map(|term| term[parameter]).min().unwrap_or(0);
        (0..=f.numerator().degrees()[parameter].min(highest + 2 * pole)).map(part).collect::<Result<Vec<_>>>()
    };
    let (top, bottom) = (by_powers(value.numerator())?, by_powers(value.denominator())?);
    let pole = bottom.iter().take_while(|part| part.is_zero()).count();
    let (scale, mut series) = (ground.inverse(&bottom[pole])?, Vec::<Poly>::new());
    for n in 0..=pole + highest as usize {
        ground.poll()?;
        let known = series.iter().rev().zip(&bottom[pole + 1..]).map(|(a, b)| a.negated().times(ground, b));
        let summands = known.chain(top.get(n).cloned().map(Ok)).collect::<Result<_>>()?;
        series.push(Poly::sum(ground, 0, summands)?.times(ground, &scale)?);
    }
    let power = |exponent: usize| {
        let monomial = crate::polynomial::monomial::power(symbols, parameter, exponent as u32);
        ground.poly(&Polynomial::term(&monomial, num_traits::One::one()).into())
    };
    let terms = series.iter().enumerate().map(|(n, value)| value.times(ground, &power(n)?)).collect::<Result<_>>()?;
    Poly::sum(ground, 0, terms)?.times(ground, &ground.inverse(&power(pole)?)?)
}
