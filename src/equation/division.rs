//! Right division of operators over the rational functions of t.

use super::ore;
use crate::control::Result;
use crate::ground::{Ground, Poly};
use crate::number::Field;
use crate::polynomial::{RowJob, Sparse};

/// The greatest common right divisor. Where that is the first operator itself, the image is empty.
struct Dividing<'a>(&'a [Poly]);

impl RowJob for Dividing<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding the common divisor";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let first = ore::image(field, &self.0[0])?;
        let mut divisor = ore::primitive(field, &first)?;
        for operator in &self.0[1..] {
            divisor = ore::gcrd(field, &ore::image(field, operator)?, &divisor)?;
        }
        let is_first = divisor.iter().map(Vec::len).eq(first.iter().map(Vec::len));
        Ok(((), if is_first { Vec::new() } else { vec![ore::terms(field, &divisor)] }))
    }
}

/// The operator whose solutions are those that some operators have in common. There is at least one, and none is zero.
pub fn gcrd(ground: &Ground, operators: &[Poly]) -> Result<Poly> {
    let found = ore::lifted(ground, &Dividing(operators))?.1;
    Ok(if found.is_zero() { operators[0].cleared() } else { found })
}

/// The same equation with coprime coefficients.
pub fn primitive(ground: &Ground, operator: &Poly) -> Result<Poly> {
    gcrd(ground, std::slice::from_ref(operator))
}

struct Quotient<'a>(&'a Poly, &'a Poly);

impl RowJob for Quotient<'_> {
    type Shape = ();
    const STAGE: &'static str = "dividing";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let quotient = ore::divide(field, &ore::image(field, self.0)?, &ore::image(field, self.1)?)?.quotient;
        Ok(((), vec![ore::terms(field, &ore::primitive(field, &quotient)?)]))
    }
}

/// The A for which A B is a multiple of the operator by a rational function, if there is one. That is checked exactly.
pub fn left_quotient(ground: &Ground, operator: &Poly, right: &Poly) -> Result<Option<Poly>> {
    let left = ore::lifted(ground, &Quotient(operator, right))?.1;
    let (mut summands, mut derived) = (Vec::new(), right.clone());
    for order in 0..=left.order() {
        summands.push(left.coefficient_of(&[order]).multiplying().times(ground, &derived)?);
        let raised = derived.map_monomials(2, &|term| vec![term[0], term[1] + 1]);
        derived = Poly::sum(ground, 2, vec![raised, derived.derivative(0)])?;
    }
    let product = Poly::sum(ground, 2, summands)?;
    let crossed = |a: &Poly, b: &Poly| a.times(ground, &b.coefficient_of(&[b.order()]).multiplying());
    let difference = Poly::sum(ground, 2, vec![crossed(&product, operator)?, crossed(operator, &product)?.negated()])?;
    Ok((difference.is_zero() && !product.is_zero()).then_some(left))
}
