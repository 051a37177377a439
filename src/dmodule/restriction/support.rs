//! Local cohomology with support in the zeros Z of f_1, .., f_r, and the de Rham cohomology of their complement.
//!
//! The local cohomology of M is the restriction to t = 0 of M on the graph t = f(x) (Oaku and Takayama). After a Fourier
//! transform that is the integral over y of M times exp(y_1 f_1 + .. + y_r f_r). Integrating over x as well gives the
//! cohomology of the affine space with support in Z.

use super::complex::Complex;
use super::{IntegerRoots, Removal, RestrictionMethod, de_rham};
use crate::control::Result;
use crate::dmodule::bfunction::{generic_element, proper_generators};
use crate::dmodule::invariants::dimension;
use crate::dmodule::presentation::{Term, embedded};
use crate::dmodule::{Free, Module, Presentation};
use crate::groebner::{Basis, Space};
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Order, RowJob};
use crate::weyl::Row;

/// A module times the exponential of a polynomial, which has further variables before those of the module.
struct Exponential<'a>(&'a Module, &'a Poly);

impl Exponential<'_> {
    fn free(&self) -> Free {
        Free { pairs: self.1.variables(), ..self.0.free() }
    }
}

impl RowJob for Exponential<'_> {
    type Shape = ();
    const STAGE: &'static str = "multiplying by an exponential";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let (free, algebra) = (self.free(), self.free().algebra());
        let added = free.pairs - self.0.free().pairs;
        let mut twisted = Vec::new();
        for (variable, partial) in self.1.gradient().iter().enumerate() {
            let slope = embedded(field, &partial.negated(), free.width())?;
            twisted.push(algebra.variable(field, free.pairs + variable).joined(slope));
        }
        let variables = (added..free.pairs).map(|variable| algebra.variable(field, variable));
        let images: Vec<_> = variables.chain(twisted.split_off(added)).collect();
        let mut rows = Vec::new();
        for row in self.0.relations(field)? {
            rows.push(algebra.substituted(field, &row, &images)?);
        }
        for position in 0..free.rank {
            for operator in &twisted {
                rows.push(algebra.product(field, operator, &algebra.unit(field, position))?);
            }
        }
        Ok(((), rows))
    }
}

/// With an ideal below whose codimension the groups vanish.
struct Groups<'a>(&'a Removal, IntegerRoots<'a>, &'a [Poly]);

impl RowJob for Groups<'_> {
    /// The numbers of generators and of relations in each degree.
    type Shape = Vec<(usize, usize)>;
    const STAGE: &'static str = "computing local cohomology";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(Self::Shape, Vec<Row<F>>)> {
        let adapted = self.0.adapted(field)?;
        let (n, count) = (self.0.staying(), self.0.removed);
        let ideal = Basis::new(field, Space::commutative(n, Order::GrevLex), &Poly::images(field, self.2)?)?;
        let lowest = dimension(&ideal, 1)?.map_or(count, |dimension| n - dimension);
        let complex = Complex::down_to(&adapted, &self.1.window(&adapted)?, false, count - lowest)?;
        let (mut shape, mut rows) = (vec![(0, 0); lowest], Vec::new());
        for (degree, term) in complex.terms.iter().enumerate().rev() {
            let (generators, relations) = complex.cohomology(degree)?.simplified(field, &term.free().space())?;
            shape.push((generators, relations.len()));
            rows.extend(relations);
        }
        Ok((shape, rows))
    }
}

impl Module {
    /// That of the polynomials.
    pub fn polynomials(variables: usize) -> Self {
        let (free, zeros) = (Free::cyclic(variables, 0), vec![0; variables]);
        let derivative = |k: usize| {
            let derivatives = &power(variables, k, 1);
            Poly::monomial(&Term { variables: &zeros, derivatives, central: &[], position: 0 }.exponents())
        };
        Self::Presented(Presentation { free, rows: (0..variables).map(derivative).collect() })
    }

    /// The integral over so many variables of the module times the exponential, with the y first.
    fn exponential_integral(&self, ground: &Ground, generators: &[Poly], removed: usize) -> Result<Removal> {
        let job = Exponential(self, &generic_element(ground, generators)?);
        let twisted = Presentation::of_relations(job.free(), ground.lift_rows(&job, Holds::Generically)?.1);
        Ok(Removal { module: Self::Presented(twisted), removed, point: None })
    }

    /// The modules from degree 0 up to the number of generators. The module must be holonomic.
    pub fn local_cohomology(&self, ground: &Ground, generators: &[Poly]) -> Result<Vec<Presentation>> {
        self.free().check_no_central()?;
        let generators = proper_generators(generators)?;
        let removal = self.exponential_integral(ground, &generators, generators.len())?;
        let is_ring = matches!((self, Self::polynomials(self.free().pairs)), (Self::Presented(own), Self::Presented(ring)) if *own == ring);
        let ideal = if is_ring { &generators[..] } else { &[] };
        let job = |roots: IntegerRoots| ground.lift_rows(&Groups(&removal, roots, ideal), Holds::Generically);
        let (shape, rows) = IntegerRoots::supplied(ground, &removal, job)?;
        let mut rows = rows.into_iter();
        let group = |(rank, count)| {
            Presentation::of_relations(Free { rank, ..self.free() }, rows.by_ref().take(count).collect())
        };
        Ok(shape.into_iter().map(group).collect())
    }
}

/// The Betti numbers of the complement of the common zeros, from degree 0 up to the last that can be positive.
pub fn complement_betti(ground: &Ground, generators: &[Poly]) -> Result<Vec<usize>> {
    let (generators, method) = (proper_generators(generators)?, RestrictionMethod::Graded);
    let (n, count) = (generators[0].variables(), generators.len());
    if let [f] = &generators[..] {
        return Ok(de_rham(ground, n, &[(f.clone(), Poly::zero(0))], method)?.betti);
    }
    let removal = Module::polynomials(n).exponential_integral(ground, &generators, n + count)?;
    let supported = removal.dimensions(ground, method)?.dimensions.unwrap_or_default();
    // The affine space has no cohomology above degree 0, so there H^k of the complement is H^(k+1) with support.
    Ok([1].into_iter().chain(supported.into_iter().rev().skip(2)).take(2 * n).collect())
}
