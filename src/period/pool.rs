//! The values that the entries of a system take at a sample.

use super::Family;
use super::stencils::Stencils;
use super::system::Value;
use crate::control::Result;
use crate::ground::{Ground, Poly, Ratio};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Polynomial, Sparse};

/// The coefficients and the exponents of a family, over the ground field.
pub struct Coefficients {
    ratios: Vec<Ratio>,
    offsets: Vec<Poly>,
}

impl Coefficients {
    pub fn new(ground: &Ground, family: &Family) -> Result<Self> {
        let (locus, symbols) = (&family.locus, ground.symbols());
        let offset = |place: usize| {
            let term =
                |symbol: usize| Polynomial::term(&power(symbols, symbol, 1), locus.slopes[symbol][place].clone());
            let mut terms: Vec<_> = (0..symbols).map(term).collect();
            terms.push(Polynomial::constant(symbols, locus.offsets[place].clone()));
            ground.poly(&Polynomial::sum(ground, symbols, &terms)?.into())
        };
        Ok(Self {
            ratios: family.coefficients.iter().map(|value| ground.ratio(value)).collect::<Result<_>>()?,
            offsets: (0..locus.dimension()).map(offset).collect::<Result<_>>()?,
        })
    }

    /// One of the coefficients at a point.
    pub fn value<F: Field>(&self, field: &F, place: usize, point: &[F::Element]) -> Result<F::Element> {
        let [top, bottom] = [self.ratios[place].numerator(), self.ratios[place].denominator()];
        let bottom = field.inverse(&bottom.image(field)?.evaluated(field, point)?)?;
        Ok(field.mul(&top.image(field)?.evaluated(field, point)?, &bottom))
    }
}

/// The values at one sample of the parameters, as functions of the variables that stay.
pub struct Pool<'f, F: Field> {
    field: &'f F,
    /// The coefficients that hold such variables, each as numerator and denominator.
    varying: Vec<[Sparse<F::Element>; 2]>,
    /// Each value without those coefficients.
    fixed: Vec<F::Element>,
    /// The values that have one, with its place.
    uses: Vec<(usize, usize)>,
}

impl<'f, F: Field> Pool<'f, F> {
    pub fn new(field: &'f F, coefficients: &Coefficients, stencils: &Stencils, values: &[Value]) -> Result<Self> {
        let scalar = |poly: &Poly| Ok(poly.image(field)?.constant_term(field));
        let offsets = coefficients.offsets.iter().map(scalar).collect::<Result<Vec<_>>>()?;
        let (mut varying, mut images) = (Vec::new(), Vec::new());
        for ratio in &coefficients.ratios {
            images.push(if ratio.is_polynomial() && ratio.numerator().is_constant() {
                Ok(scalar(ratio.numerator())?)
            } else {
                varying.push([ratio.numerator().image(field)?, ratio.denominator().image(field)?]);
                Err(varying.len() - 1)
            });
        }
        let (mut fixed, mut uses) = (Vec::with_capacity(values.len()), Vec::new());
        for value in values {
            let summand = &stencils.all[value.stencil as usize][value.summand as usize];
            let mut product = field.small(value.linear);
            for (&weight, offset) in summand.functional.iter().zip(&offsets) {
                if weight != 0 && !field.is_zero(offset) {
                    field.add_product(&mut product, &field.small(weight), offset);
                }
            }
            for &coefficient in &summand.coefficients {
                match &images[coefficient] {
                    Ok(constant) => product = field.mul(&product, constant),
                    Err(place) => uses.push((fixed.len(), *place)),
                }
            }
            fixed.push(product);
        }
        Ok(Self { field, varying, fixed, uses })
    }

    pub fn at(&self, point: &[F::Element]) -> Result<Vec<F::Element>> {
        let field = self.field;
        field.context().count_sample();
        let evaluate = |poly: &Sparse<F::Element>| {
            let term = |(monomial, value): (&[u32], &F::Element)| {
                let factors = monomial.iter().zip(point).flat_map(|(&k, base)| std::iter::repeat_n(base, k as usize));
                factors.fold(value.clone(), |product, base| field.mul(&product, base))
            };
            poly.terms().map(term).fold(field.zero(), |sum, term| field.add(&sum, &term))
        };
        let quotient = |[top, bottom]: &[Sparse<F::Element>; 2]| match bottom.degree() {
            0 => Ok(evaluate(top)),
            _ => Ok(field.mul(&evaluate(top), &field.inverse(&evaluate(bottom))?)),
        };
        let (varying, mut values) =
            (self.varying.iter().map(quotient).collect::<Result<Vec<_>>>()?, self.fixed.clone());
        self.uses.iter().for_each(|&(value, place)| values[value] = field.mul(&values[value], &varying[place]));
        Ok(values)
    }
}
