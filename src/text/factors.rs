//! Polynomials as products, for people. Those that are too large to factor at a glance keep their last factor whole.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Printer;
use crate::control::{Context, Result, Sort};
use crate::ground::{canonical_order, factorise};
use crate::polynomial::monomial::{gcd, power, quotient};
use crate::polynomial::{Order, Polynomial};

/// The most terms of a polynomial that is factored in any case.
const FEW_TERMS: usize = 40;

/// The same for one whose zeros matter, such as a denominator or a leading coefficient.
const MANY_TERMS: usize = 700;

/// Nor is one factored whose degree, or whose size in bits, is above these.
const HIGHEST_DEGREE: u32 = 700;
const MOST_BITS: u64 = 1 << 23;

pub struct Factored {
    pub content: BigRational,
    /// With their exponents. Each has a positive first term.
    pub factors: Vec<(Polynomial, usize)>,
}

impl Factored {
    /// Of a polynomial that is not zero. `likely` are factors to try if it is large.
    pub fn new(context: &Context, f: &Polynomial, matters: bool, likely: &[(Polynomial, usize)]) -> Result<Self> {
        let (width, monomial) = (f.variables(), gcd(f.variables(), f.numerator().monomials()));
        let mut rest = f.primitive().map_monomials(width, |term| quotient(term, &monomial));
        let variable = |place: usize| Polynomial::term(&power(width, place, 1), BigRational::one());
        let mut factors: Vec<_> =
            (0..width).filter(|&k| monomial[k] > 0).map(|k| (variable(k), monomial[k] as usize)).collect();
        let is_small = |f: &Polynomial| {
            let bits: u64 = f.numerator().coefficients().iter().map(|value| value.bits()).sum();
            f.numerator().len() <= if matters { MANY_TERMS } else { FEW_TERMS }
                && f.degree() <= HIGHEST_DEGREE
                && bits <= MOST_BITS
        };
        let mut others = Vec::new();
        for (factor, _) in likely.iter().filter(|own| own.0.numerator().len() > 1) {
            let mut count = 0;
            while !is_small(&rest)
                && let Some(quotient) = rest.divided(context, factor)?
            {
                (rest, count) = (quotient, count + 1);
            }
            others.extend((count > 0).then(|| (factor.clone(), count)));
        }
        let found = if is_small(&rest) { factorise(context, &rest)? } else { vec![(rest, 1)] };
        for (factor, count) in found {
            match others.iter_mut().find(|known| known.0 == factor) {
                Some(known) => known.1 += count,
                None => others.push((factor, count)),
            }
        }
        others.order_by(|a, b| canonical_order(&a.0, &b.0));
        // Taking a fraction out of one sum would only make its numbers longer.
        let mut content = f.content();
        if let [(only, 1)] = &mut others[..]
            && !content.is_integer()
        {
            (*only, content) = (only.scaled(&content.abs()), content.signum());
        }
        factors.extend(others);
        Ok(Self { content, factors })
    }
}

impl Printer<'_> {
    /// The factors of the absolute value, of which there are none for 1. A sum gets brackets.
    pub fn factors(&self, product: &Factored, names: &[String]) -> Result<Vec<String>> {
        let size = product.content.abs();
        let mut texts = if size.is_one() { Vec::new() } else { vec![self.number(&size)?] };
        for (factor, exponent) in &product.factors {
            let text = self.polynomial(factor, names, Order::GrevLex)?;
            let base = if factor.numerator().len() > 1 { self.sequence(['(', ')'], &[text]) } else { text };
            texts.push(self.power(&base, *exponent as u64));
        }
        Ok(texts)
    }

    /// A polynomial as a product.
    pub fn factored(&self, f: &Polynomial, names: &[String]) -> Result<String> {
        if f.is_constant() {
            return self.polynomial(f, names, Order::GrevLex);
        }
        let product = Factored::new(self.context, f, true, &[])?;
        if product.content.abs().is_one() && matches!(product.factors[..], [(_, 1)]) {
            return self.polynomial(f, names, Order::GrevLex);
        }
        Ok(format!(
            "{}{}",
            if product.content.is_negative() { "-" } else { "" },
            self.product(&self.factors(&product, names)?)
        ))
    }
}
