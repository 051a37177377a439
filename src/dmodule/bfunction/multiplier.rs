//! Multiplier ideals and jumping numbers.
//!
//! J(c) is the part of V^(>c) in the polynomials (Budur, Mustață and Saito). So for c below lct + m it consists of
//! those whose classes in V^0 / V^m have no component for an eigenvalue of -s up to c. From the number of generators or
//! of variables on, J(c) is the ideal times J(c - 1) (Skoda).

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::graph::Graph;
use super::ideal::proper_generators;
use crate::control::{Error, Result, limits};
use crate::dmodule::Powers;
use crate::dmodule::indicial::minimal_polynomial;
use crate::dmodule::presentation::embedded;
use crate::groebner::{Basis, Map, Space};
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::{Roots, RowJob, Weight};
use crate::weyl::{Algebra, Row};

/// A jumping number, and the reduced basis of the multiplier ideal from there to the next.
pub struct Jump<P = Poly> {
    pub number: BigRational,
    pub ideal: Vec<P>,
}

/// V^0 / V^m, or a graded module of which that is the part of weight 0. The polynomials are its first variables.
struct Quotient<F: Field> {
    space: Space,
    basis: Vec<Row<F>>,
    s: Row<F>,
    roots: Roots,
}

impl<F: Field> Quotient<F> {
    fn new(mut basis: Basis<F>, s: Row<F>) -> Result<Self> {
        let (field, space) = (basis.field, basis.space.clone());
        let b = minimal_polynomial(&mut basis, &s, space.algebra.unit(field, 0))?;
        let roots = Some(Roots::apparent(field, &b)?).filter(|roots| roots.degree() + 1 == b.len());
        Ok(Self { roots: roots.ok_or_else(Error::unlucky)?, basis: basis.elements()?, space, s })
    }

    /// The polynomials whose classes have no component for a root.
    fn without_component(&self, field: &F, variables: usize, root: &BigRational) -> Result<Vec<Row<F>>> {
        let algebra = &self.space.algebra;
        let factor = self.s.plus(field, &algebra.constant(field.rational(&-root)?))?;
        let power = (1..self.roots.multiplicity(root))
            .try_fold(factor.clone(), |power, _| algebra.product(field, &factor, &power))?;
        let part = Basis::known(field, self.space.clone(), &self.basis)?.extended(&[power])?.elements()?;
        let others = Weight::counting(algebra.variables, |variable| variable >= variables);
        let mut basis = Basis::new(field, self.space.clone().after(others.clone()), &part)?;
        let narrowed = |row: &Row<F>| row.rewritten(variables + 1, |term| Some([&term[..variables], &[0]].concat()));
        Ok(basis.elements_where(&|lead| others.of(lead) == 0)?.iter().map(narrowed).collect())
    }
}

struct Jumps<'a> {
    /// The generators.
    powers: Powers,
    up_to: &'a BigRational,
}

impl Jumps<'_> {
    fn ring(&self) -> Space {
        Space::standard(Algebra::commutative(self.powers.variables))
    }

    /// From here on Skoda's theorem applies.
    fn threshold(&self) -> BigRational {
        BigRational::from_integer(self.powers.factors.len().min(self.powers.variables).into())
    }

    /// One that is deep enough for all numbers in question below the threshold.
    fn quotient<F: Field>(&self, field: &F) -> Result<Quotient<F>> {
        let Self { powers, up_to } = self;
        if let [f] = &powers.factors[..] {
            let (space, mut rows) = (powers.space(powers.free(), 0), powers.annihilator(field)?);
            let s = space.algebra.variable(field, 2 * powers.variables);
            rows.push(embedded(field, f, space.width())?);
            return Quotient::new(Basis::new(field, space, &rows)?, s);
        }
        let graph = Graph(&powers.factors);
        let first = Quotient::new(graph.first_quotient(field)?, graph.s(field)?)?;
        // Every root of a deeper quotient is one of these, less a natural number.
        let mut last = BigRational::default();
        for root in first.roots.rational.keys() {
            let steps = (*up_to + root).floor().min((self.threshold() + root).ceil() - BigRational::one());
            last = if steps.is_negative() { last } else { last.max(steps - root) };
        }
        let Some(largest) = first.roots.rational.keys().next_back() else { return Ok(first) };
        match u32::try_from((last + largest).floor().to_integer()) {
            Ok(beyond @ 1..) => Quotient::new(graph.quotient(field, beyond + 1)?, first.s),
            _ => Ok(first),
        }
    }

    fn intersection<F: Field>(&self, field: &F, first: &[Row<F>], second: &[Row<F>]) -> Result<Vec<Row<F>>> {
        let ring = self.ring();
        let relations = Basis::new(field, ring.clone(), second)?.elements()?;
        let map = Map { target: &ring, rank: 1, images: first, relations: &relations };
        let kernel = map.begin(field, &[], true)?.completed()?.kernel()?;
        kernel.iter().map(|row| ring.algebra.combination(field, row, first)).collect()
    }

    /// Adds a jump, if some generators give a smaller ideal than the last.
    fn note<F: Field>(
        &self,
        field: &F,
        jumps: &mut Vec<Jump<Row<F>>>,
        number: BigRational,
        generators: &[Row<F>],
    ) -> Result<bool> {
        let ideal = Basis::new(field, self.ring(), generators)?.elements()?;
        let is_smaller = jumps.last().is_none_or(|last| last.ideal != ideal);
        jumps.extend(is_smaller.then_some(Jump { number, ideal }));
        Ok(is_smaller)
    }

    fn jumps<F: Field>(&self, field: &F) -> Result<Vec<Jump<Row<F>>>> {
        let (algebra, threshold, quotient) = (self.ring().algebra, self.threshold(), self.quotient(field)?);
        let mut jumps = vec![Jump { number: BigRational::default(), ideal: vec![algebra.unit(field, 0)] }];
        for root in quotient.roots.rational.keys().rev().filter(|&root| -root < threshold && -root <= *self.up_to) {
            let allowed = quotient.without_component(field, algebra.variables, root)?;
            let common = self.intersection(field, &jumps[jumps.len() - 1].ideal, &allowed)?;
            self.note(field, &mut jumps, -root, &common)?;
        }

        let later = jumps.iter().map(|jump| &jump.number + BigRational::one()).filter(|number| *number > threshold);
        let mut candidates: BTreeSet<_> = later.chain([threshold.clone()]).collect();
        let mut lease = field.context().lease();
        while let Some(number) = candidates.pop_first().filter(|number| number <= self.up_to) {
            let before = &jumps[jumps.partition_point(|jump| &jump.number + BigRational::one() <= number) - 1];
            let mut products = Vec::new();
            for f in &self.powers.factors {
                let f = embedded(field, f, algebra.width())?;
                for row in &before.ideal {
                    products.push(algebra.product(field, &f, row)?);
                }
            }
            lease.grow::<F::Element>(products.iter().map(|row| row.len() * algebra.width()).sum())?;
            if self.note(field, &mut jumps, number.clone(), &products)? {
                candidates.insert(number + BigRational::one());
            }
        }
        Ok(jumps.split_off(1))
    }
}

impl RowJob for Jumps<'_> {
    /// Each jumping number, with the size of its basis.
    type Shape = Vec<(BigRational, usize)>;
    const STAGE: &'static str = "computing multiplier ideals";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(Self::Shape, Vec<Row<F>>)> {
        let jumps = self.jumps(field)?;
        let shape = jumps.iter().map(|jump| (jump.number.clone(), jump.ideal.len())).collect();
        Ok((shape, jumps.into_iter().flat_map(|jump| jump.ideal).collect()))
    }
}

/// The jumps above 0 and up to a number, in ascending order.
pub fn multiplier_ideals(ground: &Ground, generators: &[Poly], up_to: &BigRational) -> Result<Vec<Jump>> {
    let generators = proper_generators(generators)?;
    if up_to.is_negative() {
        return Err(Error::invalid("the bound on the jumping numbers must not be negative"));
    }
    limits::EXPONENT.check(up_to.to_integer())?;
    if generators.iter().all(|f| f.support().len() == 1) {
        generators.iter().try_for_each(|f| ground.assume_nonzero(&f.leading_coefficient()))?;
        let monomials: Vec<_> = generators.iter().map(|f| f.support().monomial(0).to_vec()).collect();
        return super::howald::jumps(ground, &monomials, up_to);
    }
    let n = generators[0].variables();
    let (shape, rows) = ground.lift_rows(&Jumps { powers: Powers::new(n, generators)?, up_to }, Holds::Generically)?;
    let mut polynomials = rows.iter().map(|row| row.map_monomials(n, &|term| term[..n].to_vec()));
    Ok(shape
        .into_iter()
        .map(|(number, size)| Jump { number, ideal: polynomials.by_ref().take(size).collect() })
        .collect())
}
