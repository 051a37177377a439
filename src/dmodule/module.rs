//! The modules that jobs take.

use super::{Free, Presentation, Product};
use crate::control::Result;
use crate::groebner::{Basis, pruned};
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::RowJob;
use crate::weyl::Row;

#[derive(Clone)]
pub enum Module {
    Presented(Presentation),
    /// That which a function generates. Its annihilator is found in each image, and not lifted on the way.
    Generated(Box<Product>),
}

impl Module {
    pub fn free(&self) -> Free {
        match self {
            Self::Presented(presentation) => presentation.free,
            Self::Generated(function) => Free::cyclic(function.variables(), 0),
        }
    }

    /// Whether no parameter and no algebraic constant occurs.
    pub fn is_rational(&self) -> bool {
        match self {
            Self::Presented(presentation) => presentation.rows.iter().all(|row| row.rational().is_some()),
            Self::Generated(function) => function.is_rational(),
        }
    }

    /// Where the outcome of a Gröbner basis of the relations holds. Pivots do not show where the annihilator of a
    /// function changes, since that also depends on integer roots.
    pub(super) fn holds(&self) -> Holds {
        if matches!(self, Self::Presented(_)) { Holds::OffFewPivots } else { Holds::Generically }
    }

    pub fn relations<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        match self {
            Self::Presented(presentation) => Poly::images(field, &presentation.rows),
            Self::Generated(function) => function.annihilator(field),
        }
    }

    /// In the standard order.
    pub fn basis<'f, F: Field>(&self, field: &'f F) -> Result<Basis<'f, F>> {
        Basis::new(field, self.free().space(), &self.relations(field)?)
    }

    pub fn presentation(&self, ground: &Ground) -> Result<Presentation> {
        match self {
            Self::Presented(presentation) => Ok(presentation.clone()),
            Self::Generated(function) => {
                Ok(Presentation::of_relations(self.free(), ground.lift_rows(&**function, Holds::Generically)?.1))
            }
        }
    }

    /// With the variables taken in this order.
    pub fn permuted(&self, order: &[usize]) -> Result<Self> {
        Ok(match self {
            Self::Presented(Presentation { free, rows }) => Self::Presented(Presentation {
                free: *free,
                rows: rows.iter().map(|row| free.permuted(row, order)).collect(),
            }),
            Self::Generated(function) => Self::Generated(function.permuted(order)?.into()),
        })
    }
}

impl RowJob for Product {
    type Shape = ();
    const STAGE: &'static str = "computing an annihilator";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        Ok(((), pruned(field, &Free::cyclic(self.variables(), 0).space(), &self.annihilator(field)?)?))
    }
}
