//! Jobs whose answers are polynomials. Their supports are part of the shape.

use super::{Polynomial, Sparse};
use crate::control::{Context, Result};
use crate::lift::{Image, Job, Shape, lift};
use crate::number::Field;

type Terms<F> = Vec<Sparse<<F as Field>::Element>>;

/// A [`Job`] whose coefficients are those of some polynomials, or of rows of a module.
pub trait RowJob: Sync {
    type Shape: Shape;
    const STAGE: &'static str;
    const PAIRED: bool = true;

    fn rows<F: Field>(&self, field: &F) -> Result<(Self::Shape, Terms<F>)>;

    fn takes_lanes(&self) -> bool {
        true
    }

    fn lifted(&self, context: &Context) -> Result<(Self::Shape, Vec<Polynomial>)> {
        let lifted = lift(context, &Rows(self))?;
        let (shape, supports) = lifted.shape;
        let row = |(support, block): (&Sparse<()>, _)| {
            context.poll().map(|()| Polynomial::on(support.variables(), support.monomials(), block))
        };
        Ok((shape, supports.iter().zip(lifted.blocks).map(row).collect::<Result<_>>()?))
    }
}

struct Rows<'a, J: ?Sized>(&'a J);

impl<J: RowJob + ?Sized> Job for Rows<'_, J> {
    type Shape = (J::Shape, Vec<Sparse<()>>);
    const STAGE: &'static str = J::STAGE;
    const PAIRED: bool = J::PAIRED;

    fn takes_lanes(&self) -> bool {
        self.0.takes_lanes()
    }

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let (shape, rows) = self.0.rows(field)?;
        let (supports, blocks) = rows.into_iter().map(Sparse::into_parts).unzip();
        Ok(Image { shape: (shape, supports), blocks })
    }
}
