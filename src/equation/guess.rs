//! An operator guessed from the first terms of a series.
//!
//! A multiple of higher order can have so much lower a degree that it shows in fewer terms. So several orders are tried,
//! and the guess is the greatest common right divisor of all that the terms confirm.

use super::ore::{self, Ore};
use super::pade::{Form, approximants};
use crate::control::{Error, Result};
use crate::ground::{Ground, Poly, Scalars};
use crate::number::Field;
use crate::polynomial::dense::Dense;
use crate::polynomial::{RowJob, Sparse};

/// An operator counts if so many terms beyond those that determine it agree with it.
const MARGIN: usize = 3;
/// Every order up to this is tried, and then each a quarter more than the last.
const EVERY_ORDER: usize = 32;
const HIGHEST_ORDER: usize = 128;

pub struct Guess {
    pub operator: Poly,
    /// The number of terms that agreed with it beyond those that determined it.
    pub confirmed: usize,
}

/// How many more equations an operator meets than it has free coefficients. `None` if it fails one.
///
/// An equation whose terms all vanish is no evidence, unless the series has looked like a polynomial for a while.
fn confirmations<F: Field>(field: &F, a: &[Dense<F>], terms: &[F::Element]) -> Result<Option<usize>> {
    let operator = ore::terms(field, a);
    let shift = |term: &[u32]| i64::from(term[1]) - i64::from(term[0]);
    let top = operator.monomials().map(shift).max().unwrap_or(0);
    let (mut sums, mut is_evidence) = (field.zeros(terms.len()), vec![false; terms.len()]);
    let (mut weighted, mut order) = (terms.to_vec(), 0);
    for (term, value) in operator.terms().rev() {
        field.poll()?;
        while order < term[1] {
            weighted.iter_mut().zip(-i64::from(order)..).for_each(|(own, n)| *own = field.mul(own, &field.small(n)));
            order += 1;
        }
        let lag = ((top - shift(term)) as usize).min(terms.len());
        field.add_multiple(&mut sums[lag..], value, &weighted);
        is_evidence[lag..].iter_mut().zip(&weighted).for_each(|(flag, own)| *flag |= !field.is_zero(own));
    }
    let zeros = terms.len().saturating_sub(2 * field.trimmed(terms).len());
    let equations = is_evidence.iter().filter(|&&flag| flag).count() + zeros;
    Ok(field.all_zero(&sums).then(|| (equations + 1).saturating_sub(operator.len())))
}

/// The divisor so far, and the fewest confirmations of an operator that went into it.
struct Divisor<F: Field>(Option<(Ore<F>, usize)>);

impl<F: Field> Divisor<F> {
    /// Takes in the operators of one form and order, and says whether they have lowered the order.
    fn improve(&mut self, field: &F, terms: &[F::Element], attempt: (Form, usize)) -> Result<bool> {
        let mut is_improved = false;
        for (_, a) in approximants(field, terms, &field.zero(), attempt)? {
            if a.iter().flatten().filter(|value| !field.is_zero(value)).count() + MARGIN > terms.len() + 1 {
                continue;
            }
            let Some(confirmed) = confirmations(field, &a, terms)?.filter(|&count| count >= MARGIN) else { continue };
            let (divisor, confirmed) = match &self.0 {
                Some((known, count)) => (ore::gcrd(field, &a, known)?, confirmed.min(*count)),
                None => (ore::primitive(field, &a)?, confirmed),
            };
            if divisor.len() > 1
                && self.0.as_ref().is_none_or(|known| divisor.len() < known.0.len())
                && let Some(own) = confirmations(field, &divisor, terms)?
            {
                (self.0, is_improved) = (Some((divisor, own.max(confirmed))), true);
            }
        }
        Ok(is_improved)
    }
}

struct Guessing<'a> {
    terms: &'a Scalars,
    attempts: &'a [(Form, usize)],
}

impl RowJob for Guessing<'_> {
    type Shape = usize;
    const STAGE: &'static str = "guessing";

    fn rows<F: Field>(&self, field: &F) -> Result<(usize, Vec<Sparse<F::Element>>)> {
        let (terms, mut divisor) = (self.terms.image(field)?, Divisor(None));
        for &attempt in self.attempts {
            divisor.improve(field, &terms, attempt)?;
        }
        let (operator, confirmed) = divisor.0.ok_or_else(Error::unlucky)?;
        Ok((confirmed, vec![ore::terms(field, &operator)]))
    }
}

/// The operator of least order that the first coefficients of a power series suggest.
pub fn guess(ground: &Ground, terms: &Scalars) -> Result<Guess> {
    if terms.is_zero() {
        return Err(Error::inapplicable("every operator kills these terms, since none differs from zero"));
    }
    ground.announce(Guessing::STAGE, 0);
    let attempts = ground.at_random_sample(|field| {
        let (image, mut divisor, mut attempts) = (terms.image(field)?, Divisor(None), Vec::new());
        let (mut order, mut highest) = (1, HIGHEST_ORDER.min(terms.len() / 2));
        while order <= highest && divisor.0.as_ref().is_none_or(|known| known.0.len() > 2) {
            for form in [Form::Euler, Form::Derivatives] {
                if divisor.improve(field, &image, (form, order))? {
                    attempts.push((form, order));
                    highest = highest.min(2 * order + 2);
                }
            }
            order += if order < EVERY_ORDER { 1 } else { order / 4 };
        }
        Ok(attempts)
    })?;
    if attempts.is_empty() {
        return Err(Error::inapplicable(format!(
            "these {} terms suggest no operator; one of order r and degree d needs about (r+1)(d+1) + {MARGIN} terms",
            terms.len()
        )));
    }
    let (confirmed, operator) = ore::lifted(ground, &Guessing { terms, attempts: &attempts })?;
    Ok(Guess { operator, confirmed })
}
