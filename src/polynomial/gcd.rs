//! Greatest common divisors in several variables: Brown's evaluation and interpolation, lifted, and proved by division.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::One;

use super::monomial::{gcd, lcm, quotient};
use super::{Polynomial, Sparse, dense};
use crate::control::{Context, Error, Result};
use crate::lift::{Image, Job, lift};
use crate::number::Field;

/// The gcd g, then a/g and b/g. The second polynomial is not zero.
pub fn cancel(context: &Context, a: &Polynomial, b: &Polynomial) -> Result<[Polynomial; 3]> {
    let variables = a.variables();
    if a.is_zero() || a == b {
        return Ok([
            b.clone(),
            if a.is_zero() { a.clone() } else { Polynomial::one(variables) },
            Polynomial::one(variables),
        ]);
    }
    if a.numerator().len() == 1 || b.numerator().len() == 1 {
        let common = gcd(variables, a.numerator().monomials().chain(b.numerator().monomials()));
        let [a, b] = [a, b].map(|part| part.map_monomials(variables, |monomial| quotient(monomial, &common)));
        return Ok([Polynomial::term(&common, BigRational::one()), a, b]);
    }
    // Unlucky points can only make the candidate too large, and then it does not divide.
    for _ in 0..20 {
        let mut lifted = lift(context, &CommonDivisor(a, b))?;
        let common = Polynomial::on(variables, lifted.shape, lifted.blocks.remove(0));
        if common.is_constant() {
            return Ok([common, a.clone(), b.clone()]);
        }
        if let (Some(a), Some(b)) = (a.divided(context, &common)?, b.divided(context, &common)?) {
            return Ok([common, a, b]);
        }
    }
    Err(Error::unlucky())
}

impl Polynomial {
    /// The product of the distinct irreducible factors of a polynomial, or zero for zero.
    pub fn squarefree_part(&self, context: &Context) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let mut repeated = self.clone();
        for partial in self.gradient() {
            [repeated, _, _] = cancel(context, &partial, &repeated)?;
        }
        Ok(self.divided(context, &repeated)?.ok_or_else(Error::unlucky)?.primitive())
    }
}

struct CommonDivisor<'a>(&'a Polynomial, &'a Polynomial);

impl Job for CommonDivisor<'_> {
    type Shape = Vec<Vec<u32>>;
    const STAGE: &'static str = "cancelling common factors";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        // Only the variables that occur take part, since each costs a level of recursion.
        let degrees = lcm(&self.0.numerator().degrees(), &self.1.numerator().degrees());
        let present: Vec<usize> = (0..degrees.len()).filter(|&k| degrees[k] > 0).collect();
        let terms = |image: Sparse<F::Element>| {
            image.rewritten(present.len(), |monomial| Some(present.iter().map(|&k| monomial[k]).collect()))
        };
        let common = monic_gcd(field, &terms(self.0.image(field)?), &terms(self.1.image(field)?))?;
        let spread = |short: &[u32]| {
            let mut monomial = vec![0; degrees.len()];
            present.iter().zip(short).for_each(|(&k, &exponent)| monomial[k] = exponent);
            monomial
        };
        let (shape, block) = common.terms().rev().map(|(monomial, value)| (spread(monomial), value.clone())).unzip();
        Ok(Image { shape, blocks: vec![block] })
    }
}

/// Coefficients that are dense polynomials in the last variable.
type Nested<F> = BTreeMap<Vec<u32>, Vec<<F as Field>::Element>>;

fn nest<F: Field>(field: &F, terms: &Sparse<F::Element>) -> Result<Nested<F>> {
    let (mut nested, mut lease) = (Nested::<F>::new(), field.context().lease());
    for (monomial, value) in terms.terms().filter(|term| !field.is_zero(term.1)) {
        let (&exponent, others) = monomial.split_last().unwrap_or((&0, &[]));
        let coefficient = nested.entry(others.to_vec()).or_default();
        let missing = (exponent as usize + 1).saturating_sub(coefficient.len());
        lease.grow::<F::Element>(missing)?;
        coefficient.resize(coefficient.len() + missing, field.zero());
        coefficient[exponent as usize] = value.clone();
    }
    Ok(nested)
}

/// Divides by the gcd of the coefficients, and returns it.
fn remove_content<F: Field>(field: &F, nested: &mut Nested<F>) -> Result<Vec<F::Element>> {
    let mut content = Vec::new();
    for coefficient in nested.values() {
        content = dense::gcd(field, &content, coefficient)?;
        if content.len() == 1 {
            return Ok(content);
        }
    }
    for coefficient in nested.values_mut() {
        *coefficient = dense::divide(field, coefficient, &content)?.0;
    }
    Ok(content)
}

/// Its terms ascend lexicographically.
fn monic_gcd<F: Field>(field: &F, a: &Sparse<F::Element>, b: &Sparse<F::Element>) -> Result<Sparse<F::Element>> {
    let variables = a.variables();
    let (mut a, mut b) = (nest(field, a)?, nest(field, b)?);
    let content = dense::gcd(field, &remove_content(field, &mut a)?, &remove_content(field, &mut b)?)?;
    let mut common = primitive_gcd(field, &a, &b)?;
    remove_content(field, &mut common)?;
    let scale = field.inverse(common.values().next_back().and_then(|lead| lead.last()).ok_or_else(Error::unlucky)?)?;
    let (content, mut terms) = (field.scaled(&content, &scale), Sparse::new(variables));
    for (monomial, coefficient) in common {
        let product =
            dense::multiply(field, &coefficient, &content)?.into_iter().zip(0..).filter(|term| !field.is_zero(&term.0));
        product.for_each(|(value, exponent)| terms.push(&[&monomial[..], &[exponent]].concat(), value));
    }
    Ok(terms)
}

/// The gcd of primitive polynomials, scaled so that its leading coefficient is the gcd of theirs.
fn primitive_gcd<F: Field>(field: &F, a: &Nested<F>, b: &Nested<F>) -> Result<Nested<F>> {
    let ((a_top, a_lead), (b_top, b_lead)) = a.last_key_value().zip(b.last_key_value()).ok_or_else(Error::unlucky)?;
    let one = |variables: usize| Nested::<F>::from([(vec![0; variables], vec![field.one()])]);
    if [a_top, b_top].iter().any(|top| top.iter().all(|&exponent| exponent == 0)) {
        return Ok(one(a_top.len()));
    }
    let lead = dense::gcd(field, a_lead, b_lead)?;
    let length = |nested: &Nested<F>| nested.values().map(Vec::len).max().unwrap_or(0);
    let enough = length(a).min(length(b)) + lead.len() - 1;
    // Newton's interpolation, which ends early once a point changes nothing.
    let (mut common, mut nodes) = (Nested::<F>::new(), vec![field.one()]);
    while nodes.len() <= enough {
        let point = field.random();
        let value = |coefficient: &[F::Element]| dense::evaluate(field, coefficient, &point);
        if [a_lead, b_lead, &nodes].iter().any(|polynomial| field.is_zero(&value(polynomial))) {
            field.poll()?;
            continue;
        }
        let at_point = |nested: &Nested<F>| {
            Sparse::from_terms(a_top.len(), nested.iter().map(|(monomial, coefficient)| (monomial, value(coefficient))))
        };
        let sample = monic_gcd(field, &at_point(a), &at_point(b))?;
        if sample.degree() == 0 {
            return Ok(one(a_top.len()));
        }
        if common.keys().next_back().is_some_and(|top| top != sample.monomial(sample.len() - 1)) {
            return Err(Error::unlucky());
        }
        let (scale, weight, mut settled) = (value(&lead), field.inverse(&value(&nodes))?, true);
        for monomial in sample.monomials() {
            common.entry(monomial.to_vec()).or_default();
        }
        let mut terms = sample.terms().peekable();
        for (monomial, coefficient) in &mut common {
            let wanted =
                terms.next_if(|term| term.0 == monomial).map_or(field.zero(), |term| field.mul(term.1, &scale));
            let error = field.sub(&wanted, &value(coefficient));
            settled &= field.is_zero(&error);
            dense::add_multiple(field, coefficient, &field.mul(&error, &weight), &nodes);
        }
        if settled {
            break;
        }
        nodes = dense::multiply(field, &nodes, &[field.neg(&point), field.one()])?;
    }
    Ok(common)
}
