//! Localisation at a polynomial f, after Oaku, Takayama and Walther.
//!
//! The localised module is the integral over a new variable v of the module moved onto the graph v f = 1. There the
//! class of v^k times a generator stands for that generator over f^(k+2).

use std::ops::Range;

use super::presentation::widened;
use super::restriction::{Adapted, IntegerRoots, Truncation, fourier};
use super::roots::fixed_image;
use super::{Free, Module, Presentation};
use crate::control::{Error, ErrorKind, Result};
use crate::groebner::{Map, pruned};
use crate::ground::{Ground, Holds, Poly};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::{Roots, RowJob, Sparse};
use crate::weyl::Row;

/// The module on the graph, with v first, transformed for restriction.
pub fn on_graph<'f, F: Field>(
    field: &'f F,
    free: Free,
    rows: &[Row<F>],
    f: &Sparse<F::Element>,
) -> Result<Adapted<'f, F>> {
    let (n, larger) = (free.pairs, Free { pairs: free.pairs + 1, ..free });
    let algebra = larger.algebra();
    let times_v = |g: &Sparse<F::Element>, power: u32| {
        widened(&g.negated(field).rewritten(n + 1, |monomial| Some([&[power], monomial].concat())), algebra.width())
    };
    let mut images: Vec<_> = (1..=n).map(|variable| algebra.variable(field, variable)).collect();
    for variable in 0..n {
        let drift =
            algebra.product(field, &times_v(&f.derivative(field, variable), 2), &algebra.variable(field, n + 1))?;
        images.push(algebra.variable(field, n + 2 + variable).joined(drift));
    }
    let mut moved = rows.iter().map(|row| algebra.substituted(field, row, &images)).collect::<Result<Vec<_>>>()?;
    let graph = algebra.unit(field, 0).joined(times_v(f, 1));
    for position in 0..free.rank {
        moved.push(algebra.product(field, &graph, &algebra.unit(field, position))?);
    }
    Adapted::new(field, larger, 1, &fourier(field, larger, 1, &moved)?).map_err(|error| match error.kind() {
        kind @ ErrorKind::NotHolonomic => {
            Error::new(kind, "the module is not holonomic where the polynomial does not vanish")
        }
        _ => error,
    })
}

pub struct Localised<'f, F: Field> {
    field: &'f F,
    free: Free,
    generators: Truncation<'f, F>,
    relations: Vec<Row<F>>,
    /// The power of v whose classes generate.
    top: u32,
}

impl<'f, F: Field> Localised<'f, F> {
    /// From what [`on_graph`] makes of a quotient of `free`, and the window of its b-function.
    pub fn new(free: Free, graph: &Adapted<'f, F>, window: &Range<i64>) -> Result<Self> {
        let (field, (generators, mut basis)) = (graph.field, graph.cokernel(window)?);
        Ok(Self { field, free, generators, relations: basis.elements()?, top: (window.end - 1).max(0) as u32 })
    }

    /// The relations among the classes of a polynomial times v^power times each generator.
    pub fn annihilator(&self, power: u32, multiplier: &Sparse<F::Element>) -> Result<Vec<Row<F>>> {
        let (field, space) = (self.field, self.generators.space());
        let multiplier = widened(multiplier, space.width());
        let class = |position: u32| match self.generators.generators.find(&[power, position]) {
            Some(place) => space.algebra.product(field, &multiplier, &space.algebra.unit(field, place as usize)),
            None => Ok(Sparse::new(space.width())),
        };
        let images = (0..self.free.rank as u32).map(class).collect::<Result<Vec<_>>>()?;
        Map { target: &space, rank: self.generators.free().rank, images: &images, relations: &self.relations }
            .kernel(field)
    }
}

struct Localising<'a>(&'a Module, &'a Poly, IntegerRoots<'a>);

impl RowJob for Localising<'_> {
    type Shape = u32;
    const STAGE: &'static str = "localising";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(u32, Vec<Row<F>>)> {
        let Self(module, f, roots) = *self;
        let graph = on_graph(field, module.free(), &module.relations(field)?, &f.image(field)?)?;
        let localised = Localised::new(module.free(), &graph, &roots.window(&graph)?)?;
        let rows = localised.annihilator(localised.top, &Sparse::term(&[], field.one()))?;
        Ok((localised.top + 2, pruned(field, &module.free().space(), &rows)?))
    }
}

impl Job for (&Module, &Poly) {
    type Shape = Roots;
    const STAGE: &'static str = "computing a b-function";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Roots, F::Element>> {
        fixed_image(field, &|| {
            on_graph(field, self.0.free(), &self.0.relations(field)?, &self.1.image(field)?)?.bfunction()
        })
    }
}

/// The localisation of a module at f.
pub struct Localisation {
    /// The generators of the module over this power of f generate it.
    pub power: u32,
    /// The relations among those.
    pub presentation: Presentation,
}

impl Module {
    pub fn localised(&self, ground: &Ground, f: &Poly) -> Result<Localisation> {
        super::powers::check_factors(std::slice::from_ref(f))?;
        self.free().check_no_central()?;
        let job = |roots: IntegerRoots| ground.lift_rows(&Localising(self, f, roots), Holds::Generically);
        let (power, rows) = IntegerRoots::supplied(ground, &(self, f), job)?;
        Ok(Localisation { power, presentation: Presentation::of_relations(self.free(), rows) })
    }
}
