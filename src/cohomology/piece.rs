//! The part of a quotient that lies at a point, on a set of conjugate points, or everywhere.

use std::sync::Arc;

use super::{Algebra, Cyclic, Germ};
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::ideal::fglm::{self, Outline};
use crate::ideal::{Component, Parametrisation, Products, Quotient, System, idempotent};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::Order;

/// Which zeros of an ideal a job is about.
pub enum Site {
    Everywhere,
    Point(Scalars),
    /// One set of conjugates, by its place among the components.
    Component(usize),
}

/// A site with its points looked up. A component with one point is that point, so that it is treated locally.
#[derive(Clone)]
pub enum Locus {
    Everywhere,
    Point(Scalars),
    Conjugates(Arc<Vec<Component>>, usize),
}

impl Locus {
    pub fn new(ground: &Ground, system: &System, site: &Site) -> Result<Self> {
        match site {
            Site::Everywhere => Ok(Self::Everywhere),
            Site::Point(point) => Ok(Self::Point(point.clone())),
            Site::Component(index) => {
                let components = system.components(ground)?;
                let missing = || {
                    Error::invalid(format!(
                        "there is no component {index}: there are {}, counted from 0",
                        components.len()
                    ))
                };
                let point = components.get(*index).ok_or_else(missing)?.location.point(ground)?;
                Ok(point.map_or(Self::Conjugates(components, *index), Self::Point))
            }
        }
    }

    /// Whether it is a set of conjugates with multiplicity 1.
    pub fn is_simple(&self) -> bool {
        matches!(self, Self::Conjugates(components, chosen) if components[*chosen].multiplicity == 1)
    }

    /// The point, or each set of conjugates, that a site consists of.
    pub fn split(ground: &Ground, system: &System, site: &Site) -> Result<Vec<(Self, Parametrisation)>> {
        let component = |index| {
            Ok((
                Self::new(ground, system, &Site::Component(index))?,
                system.components(ground)?[index].location.clone(),
            ))
        };
        match site {
            Site::Everywhere => (0..system.components(ground)?.len()).map(component).collect(),
            Site::Component(index) => Ok(vec![component(*index)?]),
            Site::Point(point) => {
                let found = |_| Ok((Self::Point(point.clone()), Parametrisation::of_point(ground, point)?));
                system.germ(ground, point)?.map(found).into_iter().collect()
            }
        }
    }
}

/// How to build the algebra of a locus over any field.
pub enum Piece {
    Local(Arc<Germ>),
    Global { quotient: Arc<Quotient>, products: Arc<Products>, locus: Locus, thickness: usize },
}

impl Piece {
    /// `None` if there is no zero there. The locus may come from another ideal with the same zeros, if this one
    /// contains its power `thickness`.
    pub fn new(ground: &Ground, system: &System, locus: &Locus, thickness: usize) -> Result<Option<Self>> {
        if let Locus::Point(point) = locus {
            return Ok(system.germ(ground, point)?.map(Self::Local));
        }
        let quotient = system.quotient(ground)?;
        if quotient.dimension() == 0 {
            return Ok(None);
        }
        Ok(Some(Self::Global { quotient, products: system.products(ground, 0)?, locus: locus.clone(), thickness }))
    }

    pub fn cyclic<F: Field>(&self, field: &F) -> Result<Cyclic<F::Element>> {
        match self {
            Self::Local(germ) => germ.dual_basis(field)?.cyclic(field, &germ.point.image(field)?),
            Self::Global { quotient, products, locus, thickness } => {
                let maps = products.maps(field, &quotient.trace.tails(field)?)?;
                let unit = match locus {
                    Locus::Conjugates(components, chosen) => idempotent(field, &maps, components, *chosen, *thickness)?,
                    _ => field.unit_vector(quotient.dimension(), 0),
                };
                Ok(Cyclic { maps, unit, monomials: quotient.staircase.monomials.iter().map(<[u32]>::to_vec).collect() })
            }
        }
    }

    pub fn algebra<'f, F: Field>(&self, field: &'f F, order: Order) -> Result<Algebra<'f, F>> {
        Algebra::new(field, &self.cyclic(field)?, order)
    }

    /// The standard monomials and the reduced Gröbner basis of the ideal of this part.
    pub fn ideal(&self, ground: &Ground, order: Order) -> Result<(Vec<Vec<u32>>, Vec<Poly>)> {
        let lifted = ground.lift(&PrimaryIdeal(self, order), Holds::OffPivots)?;
        let standard = lifted.shape.standard.clone();
        Ok((standard, fglm::polynomials(ground, lifted.shape.standard[0].len(), lifted)?))
    }
}

struct PrimaryIdeal<'a>(&'a Piece, Order);

impl Job for PrimaryIdeal<'_> {
    type Shape = Outline;
    const STAGE: &'static str = "computing a primary component";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Outline, F::Element>> {
        let Cyclic { maps, unit, .. } = self.0.cyclic(field)?;
        Ok(fglm::relations(field, maps.len(), self.1, unit, |variable, vector| maps[variable].apply(field, vector))?
            .basis)
    }
}

impl System {
    /// For each of [`Self::components`], the reduced bases of its prime and of its primary ideal.
    pub fn primary_decomposition(&self, ground: &Ground, order: Order) -> Result<Vec<[Vec<Poly>; 2]>> {
        let bases = |(index, component): (usize, &Component)| {
            let prime = component.location.ideal(ground, order)?;
            if component.multiplicity == 1 {
                return Ok([prime.clone(), prime]);
            }
            let piece = Piece::new(ground, self, &Locus::new(ground, self, &Site::Component(index))?, 1)?;
            Ok([prime, piece.ok_or_else(Error::unlucky)?.ideal(ground, order)?.1])
        };
        self.components(ground)?.iter().enumerate().map(bases).collect()
    }
}
