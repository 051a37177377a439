//! What interpolation asks for values.

use std::cell::Cell;
use std::rc::Rc;

use crate::control::{Error, Result};
use crate::number::Field;
use crate::polynomial::Sparse;

/// Points, or the vectors of values at them.
pub type Vectors<F> = Vec<Vec<<F as Field>::Element>>;

type Evaluate<'a, F> = dyn FnMut(&[Vec<<F as Field>::Element>]) -> Result<Vectors<F>> + 'a;

/// Gives a vector of values at each of some points. It is called at random points only, and one that fails there, or whose
/// vector changes its length, makes the image unlucky.
pub struct BlackBox<'a, F: Field> {
    batch: Rc<Cell<usize>>,
    evaluate: Box<Evaluate<'a, F>>,
}

impl<'a, F: Field> BlackBox<'a, F> {
    pub fn new(batch: usize, evaluate: impl FnMut(&[Vec<F::Element>]) -> Result<Vectors<F>> + 'a) -> Self {
        Self::sharing(Rc::new(batch.into()), evaluate)
    }

    /// With a batch that may change.
    pub(super) fn sharing(
        batch: Rc<Cell<usize>>,
        evaluate: impl FnMut(&[Vec<F::Element>]) -> Result<Vectors<F>> + 'a,
    ) -> Self {
        Self { batch, evaluate: Box::new(evaluate) }
    }

    /// So many points cost little more than one.
    pub fn batch(&self) -> usize {
        self.batch.get()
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

    /// The same times a product of powers of polynomials.
    pub fn cleared<'b>(&'b mut self, field: &'b F, factors: &'b [(Sparse<F::Element>, usize)]) -> BlackBox<'b, F> {
        let (evaluate, wide): (&'b mut Evaluate<'b, F>, _) = (&mut *self.evaluate, field.widened());
        let packed = |own: &Sparse<_>| {
            own.with_coefficients(own.coefficients().iter().map(|value| F::packed(&|_| value)).collect())
        };
        let factors: Vec<_> = factors.iter().map(|(factor, exponent)| (packed(factor), *exponent)).collect();
        BlackBox::sharing(self.batch.clone(), move |points| {
            let mut vectors = evaluate(points)?;
            for (points, vectors) in points.chunks(F::VECTOR).zip(vectors.chunks_mut(F::VECTOR)) {
                let product = product_at(&wide, &factors, &side_by_side::<F>(points))?;
                for (sample, vector) in vectors.iter_mut().enumerate() {
                    *vector = field.scaled(vector, &F::unpacked(&product, sample));
                }
            }
            Ok(vectors)
        })
    }

    /// The same with each vector changed by a function of its point and of it.
    pub fn mapped<'b>(&'b mut self, change: &'b Change<'b, F>) -> BlackBox<'b, F> {
        let evaluate: &'b mut Evaluate<'b, F> = &mut *self.evaluate;
        BlackBox::sharing(self.batch.clone(), move |points| {
            points.iter().zip(evaluate(points)?).map(|(point, values)| change(point, values)).collect()
        })
    }
}

/// As many points as fit into one of the widened field.
pub(super) fn side_by_side<F: Field>(points: &[Vec<F::Element>]) -> Vec<<F::Wide as Field>::Element> {
    (0..points[0].len()).map(|k| F::packed(&|sample| &points[sample.min(points.len() - 1)][k])).collect()
}

fn product_at<F: Field>(
    field: &F,
    factors: &[(Sparse<F::Element>, usize)],
    point: &[F::Element],
) -> Result<F::Element> {
    factors.iter().try_fold(field.one(), |product, (factor, exponent)| {
        let value = factor.evaluated(field, point)?;
        Ok((0..*exponent).fold(product, |product, _| field.mul(&product, &value)))
    })
}

pub type Pointwise<'a, F> = dyn FnMut(&[<F as Field>::Element]) -> Result<Vec<<F as Field>::Element>> + 'a;

type Change<'a, F> =
    dyn Fn(&[<F as Field>::Element], Vec<<F as Field>::Element>) -> Result<Vec<<F as Field>::Element>> + 'a;
