//! Free resolutions that are strict for the filtration by a weight.
//!
//! A strict resolution is a resolution over the Rees algebra, which has a central variable that makes every operator
//! homogeneous for the weight. Restriction needs each row only down to some depth below its highest weight. For that it
//! is enough to resolve the initial forms, and to correct their syzygies one weight at a time.

use super::{Free, Module, Presentation};
use crate::control::{Error, Result, limits};
use crate::groebner::{Basis, Map, Space, pruned};
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::{RowJob, Weight};
use crate::weyl::{Algebra, Row};

/// The rows of one map, and the weight on its target.
pub struct Level<F: Field> {
    pub weight: Weight,
    pub rows: Vec<Row<F>>,
}

/// Makes one level after the other.
pub struct Resolver<'f, F: Field> {
    field: &'f F,
    /// How far below its highest weight a row must be right, unless it must be whole.
    depth: Option<i64>,
    /// Where the initial forms or Rees rows of the latest level lie.
    space: Space,
    rank: usize,
    pub level: Level<F>,
}

impl<'f, F: Field> Resolver<'f, F> {
    /// The rows are a basis for the weight, whose shifts are 0.
    pub fn new(field: &'f F, free: Free, weight: &Weight, rows: &[Row<F>], depth: Option<i64>) -> Result<Self> {
        let space = Space::standard(Algebra::weyl(free.pairs, free.central + usize::from(depth.is_none())));
        let level = Level { weight: weight.clone(), rows: rows.to_vec() };
        let mut resolver = Self { field, depth, space, rank: free.rank, level };
        let needed = Basis::empty(field, resolver.space.clone()).add_needed(&resolver.homogeneous())?;
        resolver.level.rows = needed.into_iter().map(|place| resolver.truncated(weight, &rows[place])).collect();
        Ok(resolver)
    }

    fn homogeneous(&self) -> Vec<Row<F>> {
        let Level { weight, rows } = &self.level;
        rows.iter().map(|row| if self.depth.is_some() { weight.initial(row) } else { weight.homogenise(row) }).collect()
    }

    fn truncated(&self, weight: &Weight, row: &Row<F>) -> Row<F> {
        let lowest = self.depth.zip(weight.highest(row.monomials())).map(|(depth, top)| top - depth);
        row.filtered(|monomial| Some(weight.of(monomial)) >= lowest)
    }

    /// Goes on to the syzygies, and returns the level that was the latest. If these are the last, only those up to
    /// the weight `last` are kept, and not pruned.
    pub fn advance(&mut self, last: Option<i64>) -> Result<Level<F>> {
        let (field, images) = (self.field, self.homogeneous());
        let map = Map { target: &self.space, rank: self.rank, images: &images, relations: &[] };
        let (source, weight) = (map.source(), self.level.weight.on_source(&self.level.rows));
        let mut graph = map.begin(field, &[], true)?.completed()?;
        let mut rows = match last {
            Some(top) => graph
                .kernel()?
                .into_iter()
                .filter(|row| self.depth.is_none() || weight.of(row.monomial(0)) <= top)
                .collect(),
            None => pruned(field, &source, &graph.kernel()?)?,
        };
        limits::RANK.check(rows.len())?;
        match self.depth {
            None => rows = rows.iter().map(|row| weight.dehomogenise(row)).collect(),
            Some(depth) => {
                let (algebra, below) = (&source.algebra, &self.level);
                let tops: Vec<i64> = rows.iter().map(|row| weight.of(row.monomial(0))).collect();
                let image = |row: &Row<F>| algebra.combination(field, row, &below.rows);
                let mut errors =
                    rows.iter().take(if depth > 0 { rows.len() } else { 0 }).map(image).collect::<Result<Vec<_>>>()?;
                for step in 1..=depth {
                    let part = |(error, top): (&Row<F>, &i64)| {
                        error.filtered(|monomial| below.weight.of(monomial) == top - step)
                    };
                    let parts: Vec<_> = errors.iter().zip(&tops).map(part).collect();
                    for ((row, error), preimage) in rows.iter_mut().zip(&mut errors).zip(graph.preimages(&parts)?) {
                        let correction = preimage.ok_or_else(Error::unlucky)?.negated(field);
                        if step < depth && !correction.is_empty() {
                            *error = error.plus(field, &image(&correction)?)?;
                        }
                        *row = row.clone().joined(correction);
                    }
                }
            }
        }
        (self.space, self.rank) = (source, images.len());
        Ok(std::mem::replace(&mut self.level, Level { weight, rows }))
    }
}

/// The maps of a resolution, from the presentation on, and the shifts of their sources.
pub struct Resolution {
    pub maps: Vec<Presentation>,
    pub shifts: Vec<Vec<i64>>,
}

impl Resolution {
    /// From the shifts of each level, and the rows of all.
    pub(super) fn assemble(
        ground: &Ground,
        mut free: Free,
        shifts: Vec<Vec<i64>>,
        rows: &mut impl Iterator<Item = Poly>,
    ) -> Result<Self> {
        let mut maps = Vec::new();
        for source in &shifts {
            maps.push(Presentation::of_map(ground, free, rows.take(source.len()).collect())?);
            free.rank = source.len();
        }
        Ok(Self { maps, shifts })
    }
}

impl<F: Field> Level<F> {
    pub fn shifts(&self) -> Vec<i64> {
        self.weight.on_source(&self.rows).shifts
    }
}

struct Resolving<'a>(&'a Module, Weight, usize);

impl RowJob for Resolving<'_> {
    type Shape = Vec<Vec<i64>>;
    const STAGE: &'static str = "computing a resolution";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(Vec<Vec<i64>>, Vec<Row<F>>)> {
        let Self(module, weight, length) = self;
        let basis = module.free().space().weighted_basis(field, weight, &module.basis(field)?.elements()?)?;
        let mut resolver = Resolver::new(field, module.free(), weight, &basis, None)?;
        let (mut shifts, mut rows) = (Vec::new(), Vec::new());
        while shifts.len() < *length && !resolver.level.rows.is_empty() {
            shifts.push(resolver.level.shifts());
            rows.extend(if shifts.len() < *length {
                resolver.advance(None)?.rows
            } else {
                resolver.level.rows.clone()
            });
        }
        Ok((shifts, rows))
    }
}

impl Module {
    /// At most `length` maps of a resolution that is strict for a weight on the derivatives.
    pub fn resolution(&self, ground: &Ground, entries: &[i64], length: usize) -> Result<Resolution> {
        self.free().check_weight(entries)?;
        let (shifts, rows) =
            ground.lift_rows(&Resolving(self, self.free().weight(entries), length), Holds::Generically)?;
        Resolution::assemble(ground, self.free(), shifts, &mut rows.into_iter())
    }
}
