//! The Milnor and Tjurina numbers of an isolated singular point of a complete intersection f_1 = .. = f_k = 0.
//!
//! By Lê and Greuel, the Milnor numbers for f_1, .., f_j and for f_1, .., f_(j-1) add up to the multiplicity of the
//! latter together with the maximal minors of the former's Jacobian matrix. That needs each of them to be isolated,
//! which holds for generic combinations of the generators.

use std::collections::BTreeMap;

use crate::cohomology::dual_basis_at_origin;
use crate::control::{Error, ErrorKind, Result};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::ideal::System;
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::monomial::{power, shifted};
use crate::polynomial::{Sparse, Sum};

pub struct Intersection {
    pub milnor: usize,
    pub tjurina: usize,
}

/// The maximal minors of some rows of the Jacobian matrix, by their columns.
type Minors<E> = BTreeMap<Vec<usize>, Sparse<E>>;

/// With one more row, the gradient of f.
fn expanded<F: Field>(field: &F, minors: &Minors<F::Element>, f: &Sparse<F::Element>) -> Result<Minors<F::Element>> {
    let mut sums = BTreeMap::new();
    for column in 0..f.variables() {
        let partial = f.derivative(field, column);
        for (columns, minor) in minors {
            let Err(place) = columns.binary_search(&column) else { continue };
            let more = [&columns[..place], &[column], &columns[place..]].concat();
            let sum = sums.entry(more).or_insert_with(|| Sum::new(field, f.variables()));
            for (monomial, value) in partial.terms() {
                sum.add_multiple(monomial, &if place % 2 == 0 { value.clone() } else { field.neg(value) }, minor)?;
            }
        }
    }
    Ok(sums.into_iter().map(|(columns, sum)| (columns, sum.finish())).filter(|minor| !minor.1.is_empty()).collect())
}

fn multiplicity<F: Field>(field: &F, variables: usize, generators: &[Sparse<F::Element>]) -> Result<usize> {
    Ok(dual_basis_at_origin(field, variables, generators)?.map_or(0, |basis| basis.multiplicity()))
}

/// Generators that vanish at the origin.
struct AtOrigin<'a>(usize, &'a [Poly]);

impl AtOrigin<'_> {
    fn no_minors<F: Field>(&self, field: &F) -> Minors<F::Element> {
        Minors::from([(Vec::new(), Sparse::term(&vec![0; self.0], field.one()))])
    }

    /// The length of the cokernel T of the Jacobian matrix on the variety. The ideal J of the singular locus kills it, so
    /// O / J and T together are an algebra, in which the generators of T are variables whose products vanish.
    fn tjurina<F: Field>(&self, field: &F, generators: &[Sparse<F::Element>]) -> Result<usize> {
        let (n, count) = (self.0, generators.len());
        let minors = generators.iter().try_fold(self.no_minors(field), |minors, f| expanded(field, &minors, f))?;
        let singular: Vec<_> = generators.iter().cloned().chain(minors.into_values()).collect();
        let base = multiplicity(field, n, &singular).map_err(|error| match error.kind() {
            kind @ ErrorKind::NotIsolated => Error::new(
                kind,
                "the generators are no complete intersection with an isolated singular point: their Jacobian matrix \
                 drops its rank along a curve",
            ),
            _ => error,
        })?;
        let times =
            |f: &Sparse<F::Element>, further: &[u32]| f.rewritten(n + count, |term| Some([term, further].concat()));
        let mut larger: Vec<_> = singular.iter().map(|f| times(f, &vec![0; count])).collect();
        for variable in 0..n {
            let entries = (0..count).map(|j| times(&generators[j].derivative(field, variable), &power(count, j, 1)));
            larger.push(entries.fold(Sparse::new(n + count), Sparse::joined));
        }
        for first in n..n + count {
            let products = (first..n + count).map(|second| shifted(&power(n + count, first, 1), second, 1));
            larger.extend(products.map(|product| Sparse::term(&product, field.one())));
        }
        multiplicity(field, n + count, &larger)?.checked_sub(base).ok_or_else(Error::unlucky)
    }

    fn milnor<F: Field>(&self, field: &F, generators: &[Sparse<F::Element>]) -> Result<usize> {
        let (mut earlier, mut minors, mut milnor) = (Vec::new(), self.no_minors(field), 0);
        for (place, f) in generators.iter().enumerate() {
            let mut later = generators[place + 1..].iter();
            let mixed =
                later.try_fold(f.clone(), |sum, other| sum.plus(field, &other.scaled(field, &field.random())))?;
            minors = expanded(field, &minors, &mixed)?;
            let critical: Vec<_> = earlier.iter().chain(minors.values()).cloned().collect();
            milnor = match multiplicity(field, self.0, &critical) {
                Err(error) if error.kind() == ErrorKind::NotIsolated => return Err(Error::unlucky()),
                both => both?.checked_sub(milnor).ok_or_else(Error::unlucky)?,
            };
            earlier.push(mixed);
        }
        Ok(milnor)
    }
}

impl Job for AtOrigin<'_> {
    type Shape = [usize; 2];
    const STAGE: &'static str = "computing Milnor and Tjurina numbers";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<[usize; 2], F::Element>> {
        let generators = Poly::images(field, self.1)?;
        let tjurina = self.tjurina(field, &generators)?;
        Ok(Image { shape: [self.milnor(field, &generators)?, tjurina], blocks: Vec::new() })
    }
}

impl Intersection {
    /// Both numbers are 0 at a smooth point, and at one that is no common zero.
    pub fn new(ground: &Ground, system: &System, point: &Scalars) -> Result<Self> {
        if !(1..=system.variables).contains(&system.generators.len()) {
            return Err(Error::invalid(
                "a complete intersection has at least one generator, and no more than variables",
            ));
        }
        let Some(germ) = system.germ(ground, point)? else { return Ok(Self { milnor: 0, tjurina: 0 }) };
        let [milnor, tjurina] = ground.lift(&AtOrigin(system.variables, &germ.generators), Holds::Generically)?.shape;
        Ok(Self { milnor, tjurina })
    }
}
