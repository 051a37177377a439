//! An operator near a point, as the sum of the t^j Q_j(theta) with theta = t d/dt.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::control::{Result, Sort, limits, meter};
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::factors;
use crate::polynomial::{Polynomial, Sparse};

/// A point of the projective line over the ground field.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    Finite(Poly),
    Infinity,
}

/// The terms in which each t^i dt^j has become the sum of the T(j, k) times `monomial(i, j, k)`, without a common power of
/// t. The triangle T follows the rule T(j+1, k) = `weights(j, k)` applied to T(j, k) and T(j, k-1).
fn by_triangle(operator: &Poly, weights: fn(i64, i64) -> [i64; 2], power: &dyn Fn(u32, u32, u32) -> u32) -> Poly {
    let mut triangle = vec![vec![BigInt::one()]];
    for j in 0..operator.order() as usize {
        meter::spend(100 * j);
        meter::afford::<u8>(j * j * j);
        let entry = |k: usize| {
            let [same, lower] = weights(j as i64, k as i64);
            let at = |place: Option<usize>| place.and_then(|place| triangle[j].get(place)).cloned().unwrap_or_default();
            at(Some(k)) * same + at(k.checked_sub(1)) * lower
        };
        triangle.push((0..=j + 1).map(entry).collect());
    }
    let spread = operator.map_linear(2, |numerator| {
        let mut terms = Sparse::new(numerator.variables());
        for (term, value) in numerator.numerator().terms() {
            meter::spend(100 * term[1] as usize);
            for (weight, k) in triangle[term[1] as usize].iter().zip(0..) {
                terms.push(&[&[power(term[0], term[1], k), k], &term[2..]].concat(), weight * value);
            }
        }
        Polynomial::new(terms, numerator.denominator().clone())
    });
    let lowest = spread.support().monomials().map(|term| term[0]).min().unwrap_or(0);
    spread.map_monomials(2, &|term| vec![term[0] - lowest, term[1]])
}

impl Place {
    pub fn origin() -> Self {
        Self::Finite(Poly::zero(0))
    }

    /// The operator in the local variable t - a, or 1/t.
    pub fn centred(&self, ground: &Ground, operator: &Poly) -> Result<Poly> {
        limits::ORDER.check(operator.order())?;
        match self {
            Self::Finite(point) if point.is_zero() => Ok(operator.clone()),
            Self::Finite(point) => {
                operator.translated(ground, &Scalars::of(ground, std::slice::from_ref(point))?, u32::MAX)
            }
            // The powers of -t^2 dt have Lah's numbers for coefficients.
            Self::Infinity => {
                let degree = operator.support().degrees()[0];
                Ok(by_triangle(operator, |j, k| [-j - k, -1], &|i, j, k| degree - i + j + k))
            }
        }
    }

    /// The place whose centring undoes that of this one.
    pub fn opposite(&self) -> Self {
        if let Self::Finite(point) = self { Self::Finite(point.negated()) } else { Self::Infinity }
    }
}

pub struct Euler {
    /// The Q_j. The first, which is the indicial polynomial, and the last are not zero.
    pub slices: Vec<Poly>,
    pub order: usize,
}

/// The roots of a polynomial that lie in the ground field, with their multiplicities. The rational ones ascend.
pub fn roots(ground: &Ground, polynomial: &Poly) -> Result<Vec<(Poly, usize)>> {
    // A rational polynomial needs the constants only if it has irrational roots.
    if polynomial.rational().is_some() && !ground.is_rational() {
        let found = roots(&Ground::rational(ground), polynomial)?;
        if found.iter().map(|root| root.1).sum::<usize>() == polynomial.degree() as usize {
            return Ok(found);
        }
    }
    let mut found = Vec::new();
    for factor in factors(ground, polynomial)?.iter().filter(|factor| factor.len() == 2) {
        let root = factor.get(0).negated().times(ground, &ground.inverse(&factor.get(1))?)?;
        let near = polynomial.translated(ground, &Scalars::of(ground, std::slice::from_ref(&root))?, u32::MAX)?;
        found.push((root, near.support().valuation() as usize));
    }
    found.order_by_key(|root| (root.0.number().is_none(), root.0.number()));
    Ok(found)
}

/// The difference of two scalars, if it is an integer.
pub fn gap(ground: &Ground, high: &Poly, low: &Poly) -> Result<Option<i64>> {
    let difference = Poly::sum(ground, 0, vec![high.clone(), low.negated()])?.number();
    Ok(difference.filter(BigRational::is_integer).map(|gap| gap.to_integer().to_i64().unwrap_or(i64::MAX)))
}

impl Euler {
    /// At the origin. The operator is not zero.
    pub fn new(operator: &Poly) -> Result<Self> {
        let order = operator.order();
        limits::ORDER.check(order)?;
        // t^j dt^j is a falling factorial of theta, which has Stirling's numbers for coefficients.
        let all = by_triangle(operator, |j, _| [-j, 1], &|i, j, _| i + order - j);
        let slice = |j: u32| {
            meter::spend(1000);
            all.rewritten(1, &|term| (term[0] == j).then(|| vec![term[1]]))
        };
        Ok(Self { slices: (0..=all.support().degrees()[0]).map(slice).collect(), order: order as usize })
    }

    /// Whether the origin is an ordinary or a regular singular point.
    pub fn is_regular(&self) -> bool {
        self.slices[0].degree() as usize == self.order
    }

    pub fn exponents(&self, ground: &Ground) -> Result<Vec<(Poly, usize)>> {
        roots(ground, &self.slices[0])
    }

    /// So many first coefficients determine a power series that the operator kills.
    pub fn initial_count(&self, ground: &Ground) -> Result<usize> {
        let mut count = 0;
        for (exponent, _) in self.exponents(ground)? {
            if let Some(exponent) = exponent.number().filter(|e| e.is_integer() && *e >= BigRational::default()) {
                limits::TERMS.check(exponent.numer())?;
                count = exponent.to_integer().to_usize().unwrap_or(0) + 1;
            }
        }
        Ok(count)
    }

    /// The p_i for which the coefficients of a Laurent series solution have the sum of the p_i(n) a(n+i) zero.
    pub fn recurrence(&self, ground: &Ground) -> Result<Vec<Poly>> {
        let shifted = |(slice, i): (&Poly, u32)| slice.translated(ground, &vec![BigInt::from(i)].into(), u32::MAX);
        self.slices.iter().rev().zip(0..).map(shifted).collect()
    }
}
