//! The Riemann scheme: the singular points of an operator with their exponents.

use num_traits::ToPrimitive;

use super::euler::{Place, roots};
use super::ore;
use crate::control::{Result, limits};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::ideal::factors;
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::Extension;
use crate::polynomial::dense::{self, Dense};

/// A set of conjugate singular points.
#[derive(Clone)]
pub struct Singularity {
    /// Irreducible. `None` for infinity, where the local variable is 1/t.
    pub polynomial: Option<Poly>,
    /// At a regular point: the order to which the leading coefficient vanishes.
    pub valuation: usize,
    pub is_regular: bool,
    /// Whether all solutions are holomorphic there.
    pub is_apparent: bool,
    /// At a regular point: those that lie in the ground field, with their multiplicities.
    pub exponents: Vec<(Poly, usize)>,
    /// If there are other exponents: the monic polynomial that has them for roots. Its coefficients, from the constant
    /// term up, are polynomials in the point.
    pub others: Vec<Poly>,
}

impl Singularity {
    pub fn points(&self) -> usize {
        self.polynomial.as_ref().map_or(1, |polynomial| polynomial.degree() as usize)
    }

    /// If it is one point.
    pub fn place(&self, ground: &Ground) -> Result<Option<Place>> {
        let Some(polynomial) = &self.polynomial else { return Ok(Some(Place::Infinity)) };
        let root =
            || polynomial.constant_term().negated().times(ground, &ground.inverse(&polynomial.leading_coefficient())?);
        (polynomial.degree() == 1).then(|| root().map(Place::Finite)).transpose()
    }
}

/// An operator at a root x of a polynomial, as the sum of the rows[i][j] (t-x)^(i+j) dt^j. The first row ends with 1.
struct Expansion<'f, F: Field> {
    ring: Extension<'f, F>,
    rows: Vec<Vec<Dense<F>>>,
    valuation: usize,
}

impl<'f, F: Field> Expansion<'f, F> {
    /// With at most so many rows. `None` at an irregular point.
    fn new(field: &'f F, operator: &Poly, polynomial: &Scalars, count: usize) -> Result<Option<Self>> {
        let (a, ring) = (ore::image(field, operator)?, Extension::new(field, &polynomial.image(field)?)?);
        let (order, length) = (a.len() - 1, a.iter().map(Vec::len).max().unwrap_or(0));
        let (valuation, count) = (dense::split_power(field, &a[order], ring.modulus())?.0, count.min(length + order));
        let _lease = field.context().lease_for::<F::Element>(count * a.len() * (ring.degree() + 8))?;
        let mut rows = vec![vec![Vec::new(); a.len()]; count];
        for (j, mut derivative) in a.into_iter().enumerate() {
            for power in 0..(count + valuation + j).saturating_sub(order) {
                let value = ring.reduce(&derivative)?;
                match (power + order).checked_sub(valuation + j) {
                    Some(i) => rows[i][j] = value,
                    None if value.is_empty() => {}
                    None => return Ok(None),
                }
                derivative = field
                    .scaled(&dense::derivative(field, &derivative), &field.inverse(&field.small(power as i64 + 1))?);
            }
        }
        let scale = ring.invert_unit(&rows[0][order])?;
        for entry in rows.iter_mut().flatten() {
            *entry = ring.multiply(entry, &scale)?;
        }
        Ok(Some(Self { ring, rows, valuation }))
    }

    /// The factor by which a row multiplies (t-x)^n.
    fn factor(&self, row: usize, n: usize) -> Dense<F> {
        let (field, mut sum, mut falling) = (self.ring.field, Vec::new(), self.ring.field.one());
        for (j, entry) in self.rows[row].iter().enumerate() {
            dense::add_multiple(field, &mut sum, &falling, entry);
            falling = field.mul(&falling, &field.small(n as i64 - j as i64));
        }
        sum
    }

    /// For each power of x, its coefficient in the indicial polynomial.
    fn indicial(&self) -> Result<Vec<Dense<F>>> {
        let (field, mut falling) = (self.ring.field, vec![self.ring.field.one()]);
        let mut parts = vec![Vec::new(); self.ring.degree()];
        for (entry, j) in self.rows[0].iter().zip(0..) {
            parts.iter_mut().zip(entry).for_each(|(part, value)| dense::add_multiple(field, part, value, &falling));
            falling = dense::multiply(field, &falling, &[field.small(-j), field.one()])?;
        }
        Ok(parts)
    }

    /// Whether each of these ascending exponents begins a series without logarithms.
    fn has_no_logarithm(&self, exponents: &[usize]) -> Result<bool> {
        let (ring, field, last) = (&self.ring, self.ring.field, exponents[exponents.len() - 1]);
        let _lease = field.context().lease_for::<F::Element>((last - exponents[0]) * (ring.degree() + 8))?;
        for &first in exponents {
            let mut series = vec![vec![field.one()]];
            for n in first + 1..=last {
                field.poll()?;
                let mut sum = Vec::new();
                for (known, i) in series.iter().rev().zip(1..self.rows.len()) {
                    sum = dense::subtract(field, sum, &ring.multiply(known, &self.factor(i, n - i))?);
                }
                if !exponents.contains(&n) {
                    sum = ring.multiply(&sum, &ring.invert_unit(&self.factor(0, n))?)?;
                } else if !sum.is_empty() {
                    return Ok(false);
                }
                series.push(sum);
            }
        }
        Ok(true)
    }
}

/// The greatest factor of the indicial polynomial that does not depend on the point, if that is regular. The shape is
/// the valuation.
struct Indicial<'a> {
    operator: &'a Poly,
    polynomial: &'a Scalars,
}

impl Job for Indicial<'_> {
    type Shape = usize;
    const STAGE: &'static str = "finding the exponents";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<usize, F::Element>> {
        let Some(expansion) = Expansion::new(field, self.operator, self.polynomial, 1)? else {
            return Ok(Image { shape: 0, blocks: Vec::new() });
        };
        let common = expansion.indicial()?.iter().try_fold(Vec::new(), |all, part| dense::gcd(field, part, &all))?;
        Ok(Image { shape: expansion.valuation, blocks: vec![common] })
    }
}

/// What the known exponents leave of the indicial polynomial, and whether the point is apparent.
struct Remaining<'a> {
    at: Indicial<'a>,
    exponents: &'a [(Poly, usize)],
    /// The exponents, if they are distinct natural numbers and there are no others.
    naturals: Option<&'a [usize]>,
}

impl Job for Remaining<'_> {
    type Shape = bool;
    const STAGE: &'static str = "looking for logarithms";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<bool, F::Element>> {
        let count = self.naturals.map_or(1, |naturals| naturals[naturals.len() - 1] - naturals[0] + 1);
        let expansion = Expansion::new(field, self.at.operator, self.at.polynomial, count)?;
        let expansion = expansion.ok_or_else(crate::control::Error::unlucky)?;
        if let Some(naturals) = self.naturals {
            return Ok(Image { shape: expansion.has_no_logarithm(naturals)?, blocks: Vec::new() });
        }
        let mut parts = expansion.indicial()?;
        for (exponent, multiplicity) in self.exponents {
            let linear = [field.neg(&exponent.image(field)?.constant_term(field)), field.one()];
            let power = dense::power(field, &linear, *multiplicity)?;
            parts = parts.iter().map(|part| Ok(dense::divide(field, part, &power)?.0)).collect::<Result<_>>()?;
        }
        let coefficient = |k: usize| parts.iter().map(|part| part.get(k).cloned().unwrap_or(field.zero())).collect();
        Ok(Image { shape: false, blocks: (0..parts[0].len()).map(coefficient).collect() })
    }
}

/// The operator at the roots of an irreducible polynomial.
fn at_roots(ground: &Ground, operator: &Poly, polynomial: &Scalars) -> Result<Singularity> {
    let (at, order) = (Indicial { operator, polynomial }, operator.order() as usize);
    let mut lifted = ground.lift(&at, Holds::Generically)?;
    let common = lifted.blocks.pop();
    let mut found = Singularity {
        polynomial: Some(Poly::from_dense(polynomial.clone())),
        valuation: lifted.shape,
        is_regular: common.is_some(),
        is_apparent: false,
        exponents: common.map_or(Ok(Vec::new()), |common| roots(ground, &Poly::from_dense(common)))?,
        others: Vec::new(),
    };
    let natural = |own: &(Poly, usize)| own.0.number().filter(|e| e.is_integer())?.to_integer().to_usize();
    let naturals: Vec<_> = found.exponents.iter().filter_map(natural).collect();
    let naturals = (naturals.len() == order).then_some(&naturals[..]);
    if let Some(naturals) = naturals {
        limits::TERMS.check(naturals[order - 1] - naturals[0])?;
    }
    if naturals.is_some() || found.is_regular && found.exponents.iter().map(|own| own.1).sum::<usize>() < order {
        let rest = ground.lift(&Remaining { at, exponents: &found.exponents, naturals }, Holds::Generically)?;
        (found.is_apparent, found.others) = (rest.shape, rest.blocks.into_iter().map(Poly::from_dense).collect());
    }
    Ok(found)
}

/// The points at which the equation is not ordinary, with infinity last. The operator is not zero.
pub fn singularities(ground: &Ground, operator: &Poly) -> Result<Vec<Singularity>> {
    let (order, mut found) = (operator.order(), Vec::new());
    if order == 0 {
        return Ok(found);
    }
    let inverted = Place::Infinity.centred(ground, operator)?;
    for polynomial in factors(ground, &operator.coefficient_of(&[order]))? {
        found.push(at_roots(ground, operator, &polynomial)?);
    }
    found.push(Singularity { polynomial: None, ..at_roots(ground, &inverted, &Poly::monomial(&[1]).to_dense())? });
    let highest = Poly::constant(0, num_bigint::BigInt::from(order - 1).into());
    found.retain(|own| !(own.is_apparent && own.exponents[order as usize - 1].0 == highest));
    Ok(found)
}
