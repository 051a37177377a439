//! Products, powers and translations of polynomials over Q. Each is estimated first, and refused if it would explode.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::monomial::degree;
use super::{Monomials, Polynomial, Sparse, dense, integral};
use crate::control::{Context, Lease, Result, limits};
use crate::lift::{Image, Job, lift};
use crate::number::{Field, Fractions, long};

/// Upper bounds for the size of a polynomial.
struct Size {
    terms: f64,
    /// The logarithm of the sum of the coefficients' sizes, or of the denominator if that is larger.
    bits: f64,
    valuation: f64,
    degree: f64,
    degrees: Vec<f64>,
}

/// C(n + k, k).
fn multisets(n: f64, k: f64) -> f64 {
    let mut count = 1.0f64;
    for j in 1..=n.min(k) as u64 {
        count *= (n.max(k) + j as f64) / j as f64;
        if count > 1e30 {
            break;
        }
    }
    count
}

impl Size {
    fn of(polynomial: &Polynomial) -> Self {
        let terms = polynomial.numerator();
        let norm = terms.coefficients().iter().map(BigInt::magnitude).sum();
        Self {
            terms: terms.len() as f64,
            bits: integral::log2(&norm).max(integral::log2(polynomial.denominator().magnitude())),
            valuation: terms.valuation().into(),
            degree: terms.degree().into(),
            degrees: terms.degrees().into_iter().map(f64::from).collect(),
        }
    }

    /// The terms must also fit a box, and a slab between two degrees.
    fn most_terms(&self) -> f64 {
        let variables = self.degrees.iter().filter(|&&degree| degree > 0.0).count() as f64;
        let slab = (self.degree - self.valuation + 1.0) * multisets(self.degree, (variables - 1.0).max(0.0));
        let cuboid: f64 = self.degrees.iter().map(|degree| degree + 1.0).product();
        self.terms.min(cuboid).min(slab).min(multisets(self.degree, variables))
    }

    /// Checks the limits, for an expansion that multiplies `products` pairs of numbers of these sizes.
    fn admit(&self, context: &Context, products: f64, bits: [f64; 2]) -> Result<Lease> {
        let bytes = self.most_terms() * (self.bits / 8.0 + 48.0 + 4.0 * self.degrees.len() as f64);
        // A step is about 50 ns, in which some 64 pairs of limbs are multiplied, or more by Karatsuba's method.
        let limbs = bits[0].max(bits[1]) / 64.0 * (bits[0].min(bits[1]) / 64.0 + 1.0).powf(0.6);
        limits::DEGREE.check(self.degree as u64)?;
        limits::COEFFICIENT_BITS.check(self.bits as u64)?;
        limits::EXPANSION_BYTES.check(bytes as u64)?;
        limits::EXPANSION_STEPS.check((products * (1.0 + limbs / 64.0)) as u64)?;
        context.lease_for::<u8>(bytes as usize)
    }
}

impl Polynomial {
    /// Refuses if this many polynomials of this size would be too large an expansion.
    pub fn check_size(&self, count: usize) -> Result<()> {
        let bytes: u64 = self.numerator().coefficients().iter().map(|value| value.bits() / 8 + 48).sum();
        limits::EXPANSION_BYTES.check(bytes.saturating_mul(count as u64))
    }

    /// The determinant of a square matrix, by minors, of which a sparse matrix has few.
    pub fn determinant(context: &Context, rows: &[Vec<Self>]) -> Result<Self> {
        let variables = rows[0][0].variables();
        let mut minors = BTreeMap::from([(vec![false; rows.len()], vec![Self::one(variables)])]);
        for row in rows {
            let (mut next, mut lease) = (BTreeMap::<_, Vec<Self>>::new(), context.lease());
            for (used, summands) in minors {
                let minor = Self::sum(context, variables, &summands)?;
                let unused = (0..rows.len()).filter(|&column| !used[column]).enumerate();
                for (position, column) in unused.filter(|&(_, column)| !row[column].is_zero() && !minor.is_zero()) {
                    let (product, mut used) = (minor.times(context, &row[column])?, used.clone());
                    used[column] = true;
                    lease.grow::<[u8; 128]>(product.numerator().len() + 2)?;
                    next.entry(used).or_default().push(if position % 2 == 1 { product.negated() } else { product });
                }
            }
            minors = next;
        }
        Self::sum(context, variables, &minors.into_values().next().unwrap_or_default())
    }

    pub fn times(&self, context: &Context, other: &Self) -> Result<Self> {
        let (short, long) =
            if self.numerator().len() <= other.numerator().len() { (self, other) } else { (other, self) };
        let (a, b) = (Size::of(short), Size::of(long));
        let size = Size {
            terms: a.terms * b.terms,
            bits: a.bits + b.bits,
            valuation: a.valuation + b.valuation,
            degree: a.degree + b.degree,
            degrees: a.degrees.iter().zip(&b.degrees).map(|(a, b)| a + b).collect(),
        };
        let is_long = self.variables() == 1 && a.bits.min(b.bits) > 500.0 && size.terms > 50.0 * size.degree;
        if is_long && !context.is_exact() {
            // A step holds a thousand products, and a prime thirty bits.
            let _lease = size.admit(context, size.terms * size.bits / 30_000.0, [0.0; 2])?;
            return Ok(Self::from_dense(lift(context, &LongProduct(self, other))?.blocks.remove(0)));
        }
        let _lease = size.admit(context, size.terms, [a.bits, b.bits])?;
        let terms = multiply(context, short.numerator(), long.numerator())?;
        Ok(Self::new(terms, self.denominator() * other.denominator()))
    }

    pub fn power(&self, context: &Context, exponent: u32) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::one(self.variables()));
        }
        if exponent == 1 || self.is_zero() {
            return Ok(self.clone());
        }
        let (base, k, terms) = (Size::of(self), f64::from(exponent), self.numerator());
        let size = Size {
            terms: multisets(base.terms - 1.0, k),
            bits: base.bits * k,
            valuation: base.valuation * k,
            degree: base.degree * k,
            degrees: base.degrees.iter().map(|degree| degree * k).collect(),
        };
        // One variable has a recurrence. Otherwise multiplying by the base again and again beats squaring.
        let recurrent = self.variables() == 1 && base.terms > 1.0 && size.degree <= size.most_terms() * k;
        let products = if recurrent { size.degree } else { size.most_terms() * k / 2.0 };
        let _lease =
            size.admit(context, if terms.len() == 1 { 1.0 } else { products * base.terms }, [size.bits, base.bits])?;
        let denominator = self.denominator().pow(exponent);
        if terms.len() == 1 {
            let monomial: Vec<u32> = terms.monomial(0).iter().map(|each| each * exponent).collect();
            return Ok(Self::term(&monomial, BigRational::new_raw(terms.coefficients()[0].pow(exponent), denominator)));
        }
        if recurrent {
            let numerators = integral::power(context, &self.to_dense().numerators, exponent)?;
            return Ok(Self::from_dense(Fractions { numerators, denominator }));
        }
        Ok(Self::new((1..exponent).try_fold(terms.clone(), |power, _| multiply(context, terms, &power))?, denominator))
    }

    /// The polynomial in `x - point`, without its terms of degree above `precision`.
    pub fn translated(&self, context: &Context, point: &[BigRational], precision: u32) -> Result<Self> {
        let mut result = self.clone();
        for (variable, value) in point.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            result = result.translated_in(context, variable, value, precision)?;
        }
        let kept = result.numerator().terms().filter(|term| degree(term.0) <= precision);
        let terms = Sparse::from_terms(self.variables(), kept.map(|(monomial, value)| (monomial, value.clone())));
        Ok(Self::new(terms, result.denominator().clone()))
    }

    fn translated_in(&self, context: &Context, variable: usize, value: &BigRational, precision: u32) -> Result<Self> {
        let (terms, base) = (self.numerator(), Size::of(self));
        let (highest, height) = (base.degrees[variable], value.numer().bits().max(value.denom().bits()) as f64 + 1.0);
        let count: f64 = terms.monomials().map(|monomial| f64::from(monomial[variable].min(precision)) + 1.0).sum();
        let size = Size { terms: count, bits: base.bits + highest * height, valuation: 0.0, ..base };
        let _lease = size.admit(context, count, [size.bits, height])?;
        let mut sums = IntegerSum::new(context, self.variables());
        for (monomial, coefficient) in terms.terms() {
            // With value = a/b and d the highest exponent, b^d (x + a/b)^e is the sum of C(e, j) a^(e-j) b^(d-e+j) x^j.
            let (exponent, mut monomial) = (monomial[variable], monomial.to_vec());
            let mut term = coefficient * value.numer().pow(exponent) * value.denom().pow(highest as u32 - exponent);
            for j in 0..=exponent.min(precision) {
                context.poll()?;
                monomial[variable] = j;
                let number = sums.monomials.insert(&monomial)?;
                *sums.at(number) += &term;
                term = term * (value.denom() * (exponent - j)) / (value.numer() * (j + 1));
            }
        }
        Ok(Self::new(sums.finish(), self.denominator() * value.denom().pow(highest as u32)))
    }
}

/// Coefficients being summed, by monomial.
struct IntegerSum {
    monomials: Monomials,
    values: Vec<BigInt>,
}

impl IntegerSum {
    fn new(context: &Context, variables: usize) -> Self {
        Self { monomials: Monomials::new(context, variables), values: Vec::new() }
    }

    fn at(&mut self, number: u32) -> &mut BigInt {
        self.values.resize(self.monomials.len(), BigInt::ZERO);
        &mut self.values[number as usize]
    }

    fn finish(self) -> Sparse<BigInt> {
        Sparse::from_terms(
            self.monomials.variables(),
            self.monomials.iter().zip(self.values).filter(|term| !term.1.is_zero()),
        )
    }
}

/// Dense polynomials in one variable with long coefficients multiply far faster modulo primes.
struct LongProduct<'a>(&'a Polynomial, &'a Polynomial);

impl Job for LongProduct<'_> {
    type Shape = ();
    const STAGE: &'static str = "expanding a product";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let [a, b] = [self.0, self.1].map(|factor| factor.to_dense().image(field));
        let (a, b) = (a?, b?);
        Ok(Image::of(vec![dense::product_part(field, &a, &b, 0..a.len() + b.len() - 1)?]))
    }
}

fn multiply(context: &Context, short: &Sparse<BigInt>, long: &Sparse<BigInt>) -> Result<Sparse<BigInt>> {
    context.poll()?;
    if short.len() == 1 {
        let (shift, factor) = (short.monomial(0), &short.coefficients()[0]);
        let terms = long.terms().map(|(monomial, value)| {
            let product = if factor.is_one() { value.clone() } else { long::product(value, factor) };
            (monomial.iter().zip(shift).map(|(a, b)| a + b).collect::<Vec<_>>(), product)
        });
        return Ok(Sparse::from_terms(long.variables(), terms));
    }
    let mut sums = IntegerSum::new(context, long.variables());
    let numbers = short.monomials().map(|monomial| sums.monomials.insert(monomial)).collect::<Result<Vec<_>>>()?;
    for (monomial, value) in long.terms() {
        context.poll()?;
        let factor = sums.monomials.factor(monomial);
        for (&other, coefficient) in numbers.iter().zip(short.coefficients()) {
            let number = sums.monomials.insert_product(factor, other)?;
            *sums.at(number) += long::product(value, coefficient);
        }
    }
    Ok(sums.finish())
}
