//! The factors of a Fuchsian operator. Where its local solutions do not decide, its monodromy does.
//!
//! Right factors are the subspaces that the monodromy preserves. If the algebra that it generates has all matrices, there
//! are none. Otherwise an eigenvector of a generic element of that algebra, or of the transposes, is likely to generate one.
//! At a rational base the subspace of a factor over Q has a rational basis, and any solution in it shows the factor.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::chart::Chart;
use super::monodromy::Tree;
use super::values::certified;
use super::walk::Walker;
use crate::control::{Context, Error, Result, limits};
use crate::digits::matrix::{self, Columns};
use crate::digits::{Complex, Disc, NOTHING};
use crate::equation::{Place, Search, left_quotient, minimal, primitive, right_factor, singularities};
use crate::ground::{Ground, Poly, Scalars};

/// The digits of the monodromy that are tried.
const DIGITS: [u32; 3] = [60, 240, 960];

/// Vectors that are proved to be independent. Each has 1 at its pivot, and 0 at those of the earlier ones.
struct Span {
    vectors: Vec<(usize, Vec<Disc>)>,
    precision: i64,
}

impl Span {
    fn reduce(&self, vector: &mut [Disc], first: usize) {
        for (pivot, known) in &self.vectors[first..] {
            matrix::add_multiple(vector, &vector[*pivot].negated(), known, self.precision);
            vector[*pivot] = Disc::integer(0);
        }
    }

    /// Says whether the vector is certainly outside.
    fn insert(&mut self, mut vector: Vec<Disc>) -> Result<bool> {
        self.reduce(&mut vector, 0);
        let candidates = (0..vector.len()).filter(|&k| vector[k].relative() < -8.0);
        let Some(pivot) = candidates.max_by(|&a, &b| vector[a].centre.size().total_cmp(&vector[b].centre.size()))
        else {
            return Ok(false);
        };
        let scale = vector[pivot].inverse(self.precision)?;
        vector.iter_mut().for_each(|entry| *entry = entry.times(&scale, self.precision));
        vector[pivot] = Disc::integer(1);
        self.vectors.push((pivot, vector));
        Ok(true)
    }

    /// The span of the products of some matrices with one that has any number of columns, and those that made it.
    fn generated(
        context: &Context,
        generators: &[Columns],
        seed: Columns,
        precision: i64,
    ) -> Result<(Self, Vec<Columns>)> {
        let (mut span, dimension) = (Self { vectors: Vec::new(), precision }, seed.len() * seed[0].len());
        let _lease = context.lease_for::<u8>(dimension * dimension * (precision as usize / 2 + 200))?;
        let (mut found, mut next) = (Vec::from_iter(span.insert(seed.concat())?.then_some(seed)), 0);
        while next < found.len() && found.len() < dimension {
            for generator in generators {
                let product = matrix::product(context, generator, &found[next], precision)?;
                found.extend(span.insert(product.concat())?.then_some(product));
            }
            next += 1;
        }
        Ok((span, found))
    }

    /// The last vector of the reduced basis, or the first of that of the vectors on which all vanish.
    fn canonical_vector(&self, is_dual: bool) -> Vec<Disc> {
        if !is_dual {
            return self.vectors[self.vectors.len() - 1].1.clone();
        }
        let size = self.vectors[0].1.len();
        let free = (0..size).find(|&k| self.vectors.iter().all(|own| own.0 != k)).unwrap_or(0);
        let mut vector = matrix::identity(size).swap_remove(free);
        for (k, (pivot, known)) in self.vectors.iter().enumerate() {
            let mut reduced = known.clone();
            self.reduce(&mut reduced, k + 1);
            vector[*pivot] = reduced[free].negated();
        }
        vector
    }
}

/// A guess at an eigenvector for the largest eigenvalue of a generic combination, by repeated squaring.
fn eigenvector(context: &Context, algebra: &[Columns], accuracy: i64, attempt: u32) -> Result<Vec<Disc>> {
    let (size, precision) = (algebra[0].len(), 4 * accuracy);
    let mut power = vec![vec![Disc::integer(0); size]; size];
    for (element, k) in algebra.iter().zip(1..) {
        let (sine, cosine) = f64::from(k * k * (7 + attempt)).sin_cos();
        let weight = Complex::from_floats([cosine, sine], -(matrix::largest(element.iter().flatten()) as i64)).into();
        power.iter_mut().zip(element).for_each(|(sum, column)| matrix::add_multiple(sum, &weight, column, precision));
    }
    // Beside a Jordan block, a squaring gains only one bit.
    for _ in 0..accuracy / 3 {
        let shift = -(matrix::largest(power.iter().flatten()).max(-1e9) as i64);
        power.iter_mut().flatten().for_each(|entry| *entry = Disc::from(entry.centre.clone()).shifted(shift));
        power = matrix::product(context, &power, &power, precision)?;
    }
    let column = power.into_iter().max_by(|a, b| matrix::largest(a).total_cmp(&matrix::largest(b))).unwrap_or_default();
    let radius = matrix::largest(&column) - (accuracy / 4) as f64;
    Ok(column.into_iter().map(|entry| Disc { radius, ..entry }).collect())
}

/// The first convergent of the centre that lies in a disc, if it is far simpler than chance would have it.
fn recognised(disc: &Disc) -> Option<BigRational> {
    let scale = (-disc.radius.max(-1e6)) as i64 + 16;
    let [mut top, _] = disc.centre.nearest_multiple(-scale);
    let (mut bottom, mut last, mut current) =
        (BigInt::one() << scale.max(0), [BigInt::zero(), BigInt::one()], [BigInt::one(), BigInt::zero()]);
    while !bottom.is_zero() && 2 * current[1].bits() as i64 + 32 < scale {
        let (whole, rest) = num_integer::Integer::div_mod_floor(&top, &bottom);
        let next = [0, 1].map(|k| &whole * &current[k] + &last[k]);
        (top, bottom, last, current) = (bottom, rest, current, next);
        let value = BigRational::new_raw(current[0].clone(), current[1].clone());
        let precision = disc.centre.bits() + 64;
        if !disc.minus(&Disc::rational(&value, precision), precision).excludes_zero() {
            return (2 * current[1].bits() as i64 + 32 < scale).then_some(value);
        }
    }
    None
}

/// For an operator without parameters.
fn by_monodromy(ground: &Ground, operator: &Poly) -> Result<Search> {
    let (mut chart, order) = (Chart::new(ground, operator)?, operator.order() as usize);
    let mut bases = (1..).map(|k: i64| Poly::constant(0, BigInt::from(if k % 2 == 0 { k / 2 } else { -k / 2 }).into()));
    let base = loop {
        match chart.locate(&Vec::from_iter(bases.next()))?.remove(0) {
            vertex if vertex.root.is_none() => break vertex,
            _ => {}
        }
    };
    let (place, tree) = (Place::Finite(base.scalar.clone()), Tree::new(&chart, base)?);
    for (digits, attempt) in DIGITS.into_iter().zip(0..) {
        let mut matrices = |walker: &Walker| {
            let all = tree.matrices(walker)?;
            let excess = all.iter().flatten().flatten().map(|own| own.excess(digits, 0.0)).fold(NOTHING, f64::max);
            Ok(((all, walker.precision), excess))
        };
        let (generators, precision) = certified(&chart, digits, &mut matrices)?;
        let algebra = Span::generated(ground, &generators, matrix::identity(order), precision)?.1;
        if algebra.len() == order * order {
            return Ok(Search::RuledOut);
        }
        for is_dual in [false, true] {
            let side = |all: &[Columns]| {
                all.iter().map(|own| if is_dual { matrix::transposed(own) } else { own.clone() }).collect::<Vec<_>>()
            };
            let seed = eigenvector(ground, &side(&algebra), 3 * i64::from(digits), attempt)?;
            let span = Span::generated(ground, &side(&generators), vec![seed], precision)?.0;
            if !(1..order).contains(&span.vectors.len()) {
                continue;
            }
            if let Some(initial) = span.canonical_vector(is_dual).iter().map(recognised).collect::<Option<Vec<_>>>() {
                let least = minimal(
                    ground,
                    &place.centred(ground, operator)?,
                    &Scalars::from(&initial[..]),
                    limits::PADE_TERMS,
                )?;
                if (1..operator.order()).contains(&least.operator.order()) {
                    return Ok(Search::Found(place.opposite().centred(ground, &least.operator)?));
                }
            }
        }
    }
    Ok(Search::Undecided)
}

pub struct Factor {
    pub operator: Poly,
    /// Whether it is proved to be irreducible, even over the algebraic numbers.
    pub is_irreducible: bool,
}

/// Operators whose product, the first leftmost, is this one times a rational function. That is checked exactly.
/// `name` puts the polynomial of an irregular point, or `None` for infinity, into words.
pub fn factors(
    ground: &Ground,
    operator: &Poly,
    name: &dyn Fn(Option<&Poly>) -> Result<String>,
) -> Result<Vec<Factor>> {
    let (mut left, mut found) = (primitive(ground, operator)?, Vec::new());
    while left.order() > 0 {
        let mut right = left.clone();
        let is_irreducible = loop {
            let points = if right.order() > 1 { singularities(ground, &right)? } else { break true };
            if let Some(point) = points.iter().find(|point| !point.is_regular) {
                return Err(Error::inapplicable(format!(
                    "only Fuchsian operators are factored, but this one has an irregular singular point at {}",
                    name(point.polynomial.as_ref())?
                )));
            }
            let has_digits = ground.parameters() == 0 || right.rational().is_some();
            match right_factor(ground, &right, &points, limits::PADE_TERMS)? {
                Search::Found(factor) => right = factor,
                Search::RuledOut => break true,
                Search::Undecided if !has_digits => break false,
                Search::Undecided => match by_monodromy(ground, &right)? {
                    Search::Found(factor) => right = factor,
                    outcome => break matches!(outcome, Search::RuledOut),
                },
            }
        };
        left = match right.order() == left.order() {
            true => Poly::one(2),
            false => left_quotient(ground, &left, &right)?.ok_or_else(Error::unlucky)?,
        };
        found.insert(0, Factor { operator: right, is_irreducible });
    }
    Ok(found)
}
