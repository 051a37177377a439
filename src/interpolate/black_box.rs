//! What interpolation asks for values.

use crate::control::{Error, Result};
use crate::number::Field;

/// Points, or the vectors of values at them.
pub type Vectors<F> = Vec<Vec<<F as Field>::Element>>;

type Evaluate<'a, F> = dyn FnMut(&[Vec<<F as Field>::Element>]) -> Result<Vectors<F>> + 'a;

/// Gives a vector of values at each of some points. It is called at random points only, and one that fails there, or whose
/// vector changes its length, makes the image unlucky.
pub struct BlackBox<'a, F: Field> {
    /// So many points cost little more than one.
    pub batch: usize,
    evaluate: Box<Evaluate<'a, F>>,
}

impl<'a, F: Field> BlackBox<'a, F> {
    pub fn new(batch: usize, evaluate: impl FnMut(&[Vec<F::Element>]) -> Result<Vectors<F>> + 'a) -> Self {
        Self { batch, evaluate: Box::new(evaluate) }
    }

    pub fn pointwise(values: &'a mut Pointwise<'a, F>) -> Self {
        Self::new(1, move |points| points.iter().map(|point| values(point)).collect())
    }

    pub fn at_all(&mut self, points: &[Vec<F::Element>]) -> Result<Vectors<F>> {
        (self.evaluate)(points)
    }

    pub fn at(&mut self, point: &[F::Element]) -> Result<Vec<F::Element>> {
        self.at_all(&[point.to_vec()])?.pop().ok_or_else(Error::unlucky)
    }

    /// At base + node * direction, for each node.
    pub fn on_line(
        &mut self,
        field: &F,
        [base, direction]: [&[F::Element]; 2],
        nodes: &[F::Element],
    ) -> Result<Vectors<F>> {
        let point = |node| {
            let mut point = base.to_vec();
            field.add_multiple(&mut point, node, direction);
            point
        };
        self.at_all(&nodes.iter().map(point).collect::<Vec<_>>())
    }

    /// The same with each vector changed by a function of its point and of it.
    pub fn mapped<'b>(&'b mut self, change: &'b Change<'b, F>) -> BlackBox<'b, F> {
        let evaluate: &'b mut Evaluate<'b, F> = &mut *self.evaluate;
        BlackBox::new(self.batch, move |points| {
            points.iter().zip(evaluate(points)?).map(|(point, values)| change(point, values)).collect()
        })
    }
}

pub type Pointwise<'a, F> = dyn FnMut(&[<F as Field>::Element]) -> Result<Vec<<F as Field>::Element>> + 'a;

type Change<'a, F> =
    dyn Fn(&[<F as Field>::Element], Vec<<F as Field>::Element>) -> Result<Vec<<F as Field>::Element>> + 'a;
