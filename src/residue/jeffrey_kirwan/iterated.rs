//! The iterated residue along a flag, as one coefficient of a power series.
//!
//! Let z be the forms of the basis. In a factor through the point, the last z that occurs is by far the largest. With
//! each z as a product of new variables t, such that this one divides the others, the factor is a monomial times a unit.

use super::flags::Flag;
use crate::control::{Result, limits};
use crate::number::Field;
use crate::polynomial::Sparse;
use crate::polynomial::monomial::{divides, quotient};

/// The pairs of places that a monomial takes to each other.
type Moves = [(u32, u32)];

/// Series in the t, up to a highest exponent in each. The first exponent runs fastest.
struct Truncated<'f, F: Field> {
    field: &'f F,
    highest: Vec<u32>,
    size: usize,
}

/// A constant plus some terms.
struct Linear<'a, E> {
    constant: E,
    terms: Vec<(E, &'a Moves)>,
}

impl<F: Field> Truncated<'_, F> {
    /// The pairs for a monomial, by ascending places.
    fn moves(&self, monomial: &[u32]) -> Vec<(u32, u32)> {
        if !divides(monomial, &self.highest) {
            return Vec::new();
        }
        let (mut places, mut stride, mut step) = (vec![0], 1, 0);
        for (&highest, &exponent) in self.highest.iter().zip(monomial) {
            places =
                (0..=highest - exponent).flat_map(|k| places.iter().map(move |place| place + k * stride)).collect();
            (step, stride) = (step + exponent * stride, stride * (highest + 1));
        }
        places.into_iter().map(|place| (place, place + step)).collect()
    }

    fn times(&self, series: &[F::Element], linear: &Linear<F::Element>) -> Vec<F::Element> {
        let mut product = self.field.scaled(series, &linear.constant);
        for (factor, moves) in &linear.terms {
            for &(from, to) in *moves {
                self.field.add_product(&mut product[to as usize], factor, &series[from as usize]);
            }
        }
        product
    }

    /// Divides by a unit whose constant is 1, and whose other terms are given with the opposite sign.
    fn divide(&self, series: &mut [F::Element], terms: &[(F::Element, &Moves)]) {
        let mut pending: Vec<_> = terms.iter().map(|(factor, moves)| (factor, moves.iter().peekable())).collect();
        for place in 0..self.size as u32 {
            for (factor, moves) in &mut pending {
                if let Some(&(from, _)) = moves.next_if(|pair| pair.1 == place) {
                    let source = series[from as usize].clone();
                    self.field.add_product(&mut series[place as usize], factor, &source);
                }
            }
        }
    }

    /// A polynomial at linear values of its variables from `first` on. Its terms descend lexicographically, and agree in
    /// the variables before.
    fn horner(
        &self,
        terms: &[(&[u32], &F::Element)],
        first: usize,
        values: &[Linear<F::Element>],
    ) -> Result<Vec<F::Element>> {
        let (field, mut rest) = (self.field, terms);
        field.poll()?;
        let mut sum = field.zeros(self.size);
        for exponent in (0..=terms[0].0[first]).rev() {
            let (group, later) = rest.split_at(rest.partition_point(|term| term.0[first] == exponent));
            if rest.len() < terms.len() {
                sum = self.times(&sum, &values[first]);
            }
            match group {
                [] => {}
                [(_, value)] if first + 1 == values.len() => sum[0] = field.add(&sum[0], value),
                _ => field.add_multiple(&mut sum, &field.one(), &self.horner(group, first + 1, values)?),
            }
            rest = later;
        }
        Ok(sum)
    }
}

/// For each z, the exponents of its product of the t; and for each factor through the point, its last z.
fn monomials(flag: &Flag) -> (Vec<Vec<u32>>, Vec<Option<usize>>) {
    let n = flag.basis.len();
    let occurs = |factor: usize, level: usize| flag.coordinates.numerators[factor * n + level].bits() > 0;
    let last = |(factor, &vanishes): (usize, &bool)| (0..n).rfind(|&level| vanishes && occurs(factor, level));
    let lasts: Vec<_> = flag.vanishes.iter().enumerate().map(last).collect();
    let mut monomials = vec![vec![0; n]; n];
    for level in (0..n).rev() {
        monomials[level][level] = 1;
        for last in (0..lasts.len()).filter(|&factor| occurs(factor, level)).filter_map(|factor| lasts[factor]) {
            monomials[level] = monomials[level].iter().zip(&monomials[last]).map(|(a, b)| *a.max(b)).collect();
        }
    }
    (monomials, lasts)
}

/// Divided by the size of the determinant. The numerator's terms descend lexicographically.
pub fn residue<F: Field>(
    field: &F,
    flag: &Flag,
    numerator: &Sparse<F::Element>,
    constants: &[F::Element],
) -> Result<F::Element> {
    let (n, (monomials, lasts)) = (flag.basis.len(), monomials(flag));
    let order = |k: usize| {
        lasts.iter().flatten().map(|&last| monomials[last][k]).sum::<u32>()
            - monomials.iter().map(|z| z[k]).sum::<u32>()
    };
    let highest: Vec<u32> = (0..n).map(order).collect();
    let size = highest.iter().fold(1usize, |size, &exponent| size.saturating_mul(exponent as usize + 1));
    limits::CLASSES.check(size)?;
    let _lease = field.context().lease_for::<(F::Element, [u32; 4])>(size * (n + 2))?;
    let ring = Truncated { field, highest, size };
    if numerator.is_empty() {
        return Ok(field.zero());
    }

    let (coordinates, moves) =
        (flag.coordinates.image(field)?, monomials.iter().map(|z| ring.moves(z)).collect::<Vec<_>>());
    let offsets: Vec<_> = flag.basis.iter().map(|&factor| constants[factor].clone()).collect();
    let form = |place: usize, own: &F::Element| {
        let row = &coordinates[place * n..][..n];
        let terms = row.iter().cloned().zip(moves.iter().map(Vec::as_slice)).filter(|term| !field.is_zero(&term.0));
        Linear { constant: field.sub(own, &field.dot(row, &offsets)), terms: terms.collect() }
    };
    let variables: Vec<_> = (0..n).map(|variable| form(constants.len() + variable, &field.zero())).collect();
    let mut series = ring.horner(&numerator.terms().collect::<Vec<_>>(), 0, &variables)?;
    let mut divisor = field.one();
    for (factor, last) in lasts.iter().enumerate() {
        field.poll()?;
        let mut unit = form(factor, &constants[factor]);
        let ratios: Vec<_>;
        if let Some(last) = *last {
            let row = &coordinates[factor * n..][..=last];
            let present = (0..last).filter(|&level| !field.is_zero(&row[level]));
            ratios = present.map(|level| (level, ring.moves(&quotient(&monomials[level], &monomials[last])))).collect();
            let terms = ratios.iter().map(|(level, moves)| (row[*level].clone(), moves.as_slice())).collect();
            unit = Linear { constant: row[last].clone(), terms };
        }
        if size > 1 && !unit.terms.is_empty() {
            let scale = field.neg(&field.inverse(&unit.constant)?);
            unit.terms.iter_mut().for_each(|term| term.0 = field.mul(&term.0, &scale));
            ring.divide(&mut series, &unit.terms);
        }
        divisor = field.mul(&divisor, &unit.constant);
    }
    Ok(field.mul(&series[size - 1], &field.mul(&field.rational(&flag.weight)?, &field.inverse(&divisor)?)))
}
