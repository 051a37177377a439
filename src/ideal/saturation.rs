//! Saturations and intersections of ideals, by elimination.

use crate::control::{Context, Result};
use crate::groebner::{Basis, Space};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Order, Polynomial, RowJob, Sparse, Weight};

pub(super) type Polynomials<F> = Vec<Sparse<<F as Field>::Element>>;

/// The reduced grevlex basis of an ideal without its components on which all the `divisors` vanish.
pub fn saturation<F: Field>(
    field: &F,
    variables: usize,
    ideal: &[Sparse<F::Element>],
    divisors: &[Sparse<F::Element>],
) -> Result<Polynomials<F>> {
    // With a further variable u_k for each divisor g_k, add the sum of the u_k g_k minus 1, and eliminate the u_k.
    let (count, width) = (divisors.len(), variables + divisors.len());
    let times = |f: &Sparse<F::Element>, further: &[u32]| f.rewritten(width, |term| Some([term, further].concat()));
    let mut relation = Sparse::term(&vec![0; width], field.neg(&field.one()));
    for (k, divisor) in divisors.iter().enumerate() {
        relation = relation.joined(times(divisor, &power(count, k, 1)));
    }
    let generators: Vec<_> = ideal.iter().map(|f| times(f, &vec![0; count])).chain([relation]).collect();
    eliminated(field, variables, width, &generators)
}

/// The reduced grevlex basis of the part of an ideal that lies in its first variables.
fn eliminated<F: Field>(
    field: &F,
    variables: usize,
    width: usize,
    generators: &[Sparse<F::Element>],
) -> Result<Polynomials<F>> {
    let further = Weight::counting(width, |k| k >= variables);
    let space = Space::commutative(width, Order::GrevLex).after(further.clone());
    let free = Basis::new(field, space, generators)?.elements_where(&|lead| further.of(lead) == 0)?;
    Ok(free.iter().map(|f| f.rewritten(variables, |term| Some(term[..variables].to_vec()))).collect())
}

/// Polynomials that vanish on the same components of an ideal as `generators` do. Modulo primes one random combination
/// serves, since the primes would disagree if it vanished on another component.
pub(super) fn combined<F: Field>(field: &F, variables: usize, generators: Polynomials<F>) -> Result<Polynomials<F>> {
    if field.prime_count() == 0 {
        return Ok(generators);
    }
    let mut sum = Sparse::new(variables);
    for generator in &generators {
        sum = sum.plus(field, &generator.scaled(field, &field.random()))?;
    }
    Ok(vec![sum])
}

/// Whether a polynomial vanishes at all common zeros of some others.
pub fn vanishes_with<F: Field>(field: &F, f: &Sparse<F::Element>, others: &[Sparse<F::Element>]) -> Result<bool> {
    Ok(saturation(field, f.variables(), others, std::slice::from_ref(f))?.iter().any(|element| element.degree() == 0))
}

enum Operation {
    Saturation,
    Intersection,
}

struct OfTwo<'a>(Operation, [&'a [Polynomial]; 2]);

impl RowJob for OfTwo<'_> {
    type Shape = ();
    const STAGE: &'static str = "eliminating";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Polynomials<F>)> {
        let [first, second] = self.1.map(|ideal| ideal.iter().map(|f| f.image(field)).collect::<Result<Vec<_>>>());
        let (first, second, n) = (first?, second?, self.1[1][0].variables());
        if let Operation::Saturation = self.0 {
            return Ok(((), saturation(field, n, &first, &combined(field, n, second)?)?));
        }
        // With a further variable u, take u times the first and 1 - u times the second.
        let times =
            |f: &Sparse<F::Element>, exponent: u32| f.rewritten(n + 1, |term| Some([term, &[exponent]].concat()));
        let others = second.iter().map(|f| times(f, 0).joined(times(&f.negated(field), 1)));
        Ok(((), eliminated(field, n, n + 1, &first.iter().map(|f| times(f, 1)).chain(others).collect::<Vec<_>>())?))
    }
}

/// The reduced basis of an ideal over Q without its components on which all of some polynomials vanish.
pub fn saturated(context: &Context, ideal: &[Polynomial], divisors: &[Polynomial]) -> Result<Vec<Polynomial>> {
    Ok(OfTwo(Operation::Saturation, [ideal, divisors]).lifted(context)?.1)
}

/// The reduced basis of the intersection of two ideals over Q, which are not zero.
pub fn intersection(context: &Context, ideals: [&[Polynomial]; 2]) -> Result<Vec<Polynomial>> {
    Ok(OfTwo(Operation::Intersection, ideals).lifted(context)?.1)
}
