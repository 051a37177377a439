//! Jobs whose answers are polynomials. Their supports are part of the shape.

use super::{Polynomial, Sparse};
use crate::control::{Context, Result};
use crate::lift::{Image, Job, Lifted, Shape, lift};
use crate::number::{Field, Fractions};

type Terms<F> = Vec<Sparse<<F as Field>::Element>>;

/// A [`Job`] whose coefficients are those of some polynomials, or of rows of a module.
pub trait RowJob: Sync {
    type Shape: Shape;
    const STAGE: &'static str;
    const LANES: bool = true;

    fn rows<F: Field>(&self, field: &F) -> Result<(Self::Shape, Terms<F>)>;

    fn lifted(&self, context: &Context) -> Result<(Self::Shape, Vec<Polynomial>)> {
        let Lifted { shape: (shape, supports), blocks } = lift(context, &Rows(self))?;
        Ok((shape, rows_on(context, &supports, blocks)?))
    }
}

/// The polynomials with these supports and coefficients.
pub fn rows_on(context: &Context, supports: &[Sparse<()>], blocks: Vec<Fractions>) -> Result<Vec<Polynomial>> {
    let row = |(support, block): (&Sparse<()>, _)| {
        context.poll().map(|()| Polynomial::on(support.variables(), support.monomials(), block))
    };
    supports.iter().zip(blocks).map(row).collect()
}

/// The supports of some polynomials, and their coefficients apart.
#[inline(never)]
pub fn split_rows<E>(rows: Vec<Sparse<E>>) -> (Vec<Sparse<()>>, Vec<Vec<E>>) {
    rows.into_iter().map(Sparse::into_parts).unzip()
}

struct Rows<'a, J: ?Sized>(&'a J);

impl<J: RowJob + ?Sized> Job for Rows<'_, J> {
    type Shape = (J::Shape, Vec<Sparse<()>>);
    const STAGE: &'static str = J::STAGE;
    const LANES: bool = J::LANES;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let (shape, rows) = self.0.rows(field)?;
        let (supports, blocks) = split_rows(rows);
        Ok(Image { shape: (shape, supports), blocks })
    }
}
