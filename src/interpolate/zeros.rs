//! Where some rational functions vanish.
//!
//! The product of their numerators is far too large to interpolate. But in a computation, the denominator of each is
//! made of the zeros of those before it. So once these are known it can be cleared, and each new factor is interpolated
//! by itself, as a polynomial. One random line tells all degrees and multiplicities.

use super::denominator::{Denominator, linear_factors, normalised};
use super::line::{Newton, Quotient, quotients_along};
use super::{BlackBox, from_dense, polynomials};
use crate::control::{Error, Result, Sort};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{Roots, Sparse};

/// One function on the line, without the known factors.
struct Rest<F: Field> {
    /// Among the values of the black box.
    place: usize,
    /// The numerator and the denominator.
    parts: [Dense<F>; 2],
    /// Of the known factors.
    exponents: Vec<i64>,
}

impl<F: Field> Rest<F> {
    fn take_out(&mut self, field: &F, factors: &[Dense<F>]) -> Result<()> {
        for factor in factors {
            let [above, below] = [0, 1].map(|part| dense::split_power(field, &self.parts[part], factor));
            let (above, below) = (above?, below?);
            self.exponents.push(above.0 as i64 - below.0 as i64);
            self.parts = [above.1, below.1];
        }
        Ok(())
    }
}

/// To the line through a base in some direction.
pub fn restricted<F: Field>(
    field: &F,
    polynomials: &[Sparse<F::Element>],
    [base, direction]: [&[F::Element]; 2],
) -> Result<Vec<Dense<F>>> {
    let mut newton = Newton::new(field);
    for _ in 0..=polynomials.iter().map(Sparse::degree).max().unwrap_or(0) {
        let (node, mut point) = (field.random(), base.to_vec());
        field.add_multiple(&mut point, &node, direction);
        newton.add(&node, polynomials.iter().map(|f| f.evaluated(field, &point)).collect::<Result<_>>()?)?;
    }
    newton.polynomials()
}

/// The values of some rests at a point, from all values there.
fn values<F: Field>(
    field: &F,
    (rests, known): (&[Rest<F>], &[Sparse<F::Element>]),
    point: &[F::Element],
    all: &[F::Element],
) -> Result<Vec<F::Element>> {
    let factors = known.iter().map(|factor| factor.evaluated(field, point)).collect::<Result<Vec<_>>>()?;
    let inverses = reciprocals(field, &factors)?;
    let value = |rest: &Rest<F>| {
        let mut value = all.get(rest.place).ok_or_else(Error::unlucky)?.clone();
        for (k, &exponent) in rest.exponents.iter().enumerate() {
            let step = if exponent > 0 { &inverses[k] } else { &factors[k] };
            value = (0..exponent.abs()).fold(value, |value, _| field.mul(&value, step));
        }
        Ok(value)
    };
    rests.iter().map(value).collect()
}

fn reciprocals<F: Field>(field: &F, values: &[F::Element]) -> Result<Vec<F::Element>> {
    values.iter().map(|value| field.inverse(value)).collect()
}

/// The product of the distinct factors of some polynomials, and what each adds to those of lower degrees.
fn radical<F: Field>(field: &F, mut polynomials: Vec<&Dense<F>>) -> Result<(Dense<F>, Vec<Dense<F>>)> {
    polynomials.order_by_key(|polynomial| polynomial.len());
    let (mut all, mut parts) = (vec![field.one()], Vec::new());
    for polynomial in polynomials {
        let own = dense::squarefree_part(field, polynomial)?;
        let part = dense::divide(field, &own, &dense::gcd(field, &all, &own)?)?.0;
        all = dense::multiply(field, &all, &part)?;
        parts.extend((part.len() > 1).then_some(part));
    }
    Ok((all, parts))
}

fn all_zeros<F: Field>(field: &F, rests: &[Rest<F>]) -> Result<Dense<F>> {
    Ok(radical(field, rests.iter().map(|rest| &rest.parts[0]).collect())?.0)
}

pub fn zeros_along<F: Field>(
    field: &F,
    line: [&[F::Element]; 2],
    black_box: &mut BlackBox<F>,
) -> Result<(Dense<F>, Vec<Dense<F>>)> {
    radical(field, quotients_along(field, line, black_box)?.iter().map(|quotient| &quotient.parts[0]).collect())
}

/// Polynomials in the first variable, at whose roots one of the functions vanishes whatever the other variables are. They
/// are split as far as one image can tell, since their product would take many primes.
pub fn zeros_in_first<F: Field>(
    field: &F,
    variables: usize,
    black_box: &mut BlackBox<F>,
) -> Result<Vec<Sparse<F::Element>>> {
    let mut on_line = || {
        let base = [field.zeros(1), field.random_vector(variables - 1)].concat();
        zeros_along(field, [&base, &field.unit_vector(variables, 0)], black_box)
    };
    let (mut lasting, parts) = on_line()?;
    if variables > 1 && !parts.is_empty() {
        lasting = on_line()?.0;
    }
    let mut found = Vec::new();
    for part in parts {
        let mut rest = dense::gcd(field, &lasting, &part)?;
        for root in Roots::apparent(field, &rest)?.rational.into_keys() {
            let factor = [field.rational(&-root)?, field.one()];
            rest = dense::divide(field, &rest, &factor)?.0;
            found.push(from_dense(field, &factor));
        }
        found.extend((rest.len() > 1).then(|| from_dense(field, &rest)));
    }
    Ok(found)
}

/// Whether all zeros are now found, and polynomials other than the `known` irreducible ones that vanish only where one of
/// the functions does. No function may be zero.
pub fn more_zeros<F: Field>(
    field: &F,
    variables: usize,
    known: &[Sparse<F::Element>],
    black_box: &mut BlackBox<F>,
) -> Result<(bool, Vec<Sparse<F::Element>>)> {
    let [base, direction] = [(); 2].map(|()| field.random_vector(variables));
    let line = [&base[..], &direction];
    let (on_line, mut rests) = (restricted(field, known, line)?, Vec::new());
    for Quotient { place, parts } in quotients_along(field, line, black_box)? {
        let mut rest = Rest::<F> { place, parts, exponents: Vec::new() };
        rest.take_out(field, &on_line)?;
        rests.extend((rest.parts[0].len() > 1).then_some(rest));
    }

    let mut zeros = all_zeros(field, &rests)?;
    let open = |point: &[_], all: Vec<_>| values(field, (&rests, known), point, &all);
    let mut along =
        |direction: &[F::Element]| Ok(zeros_along(field, [&base, direction], &mut black_box.mapped(&open))?.0);
    let linear = linear_factors(field, line, &mut zeros, &mut along)?;
    let mut found: Vec<_> = linear.into_iter().map(|factor| factor.0).collect();
    let (on_line, known) = (restricted(field, &found, line)?, [known, &found].concat());
    rests.iter_mut().try_for_each(|rest| rest.take_out(field, &on_line))?;
    rests.retain(|rest| rest.parts[0].len() > 1);
    if rests.is_empty() {
        return Ok((true, found));
    }

    // The smallest polynomials go first, since the others may be products with them.
    let (wanted, mut chosen) = (all_zeros(field, &rests)?, Vec::new());
    rests.order_by_key(|rest| (rest.parts[1].len() > 1, rest.parts[0].len()));
    let mut covered = vec![field.one()];
    for rest in rests {
        let fits = chosen.is_empty() || rest.parts[1].len() == 1;
        if fits && dense::gcd(field, &covered, &rest.parts[0])?.len() == 1 {
            covered = dense::multiply(field, &covered, &dense::squarefree_part(field, &rest.parts[0])?)?;
            chosen.push(rest);
        }
    }
    let cleared = |point: &[_], all: Vec<_>| values(field, (&chosen, &known), point, &all);
    if chosen[0].parts[1].len() == 1 {
        let top = chosen[chosen.len() - 1].parts[0].len() as u32 - 1;
        for polynomial in polynomials(field, variables, top, &mut black_box.mapped(&cleared))? {
            found.push(normalised(field, &polynomial)?);
        }
    } else {
        let inverses = |point: &[_], all| reciprocals(field, &cleared(point, all)?);
        let mut denominator = Denominator::new(field, variables, &mut black_box.mapped(&inverses))?;
        denominator.factors.iter_mut().for_each(|factor| factor.1 = 1);
        let factors = denominator.joined(field)?;
        found.extend(factors.into_iter().map(|factor| factor.0));
    }
    Ok((covered.len() == wanted.len(), found))
}
