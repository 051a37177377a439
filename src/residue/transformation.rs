//! The transformation law: if x_j^m_j is the sum of a_ji f_i near the origin, then [1/F] = [det(a) / x^m].
//!
//! The cofactors are power series, but they only matter modulo the powers x_j^m_j. So the equations need only hold
//! modulo products of two such powers, where they are finite linear algebra.

use crate::cohomology::Germ;
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly};
use crate::linear::Echelon;
use crate::number::Field;
use crate::polynomial::monomial::{divides, quotient, shifted};
use crate::polynomial::{Monomials, RowJob, Sparse};

struct Cofactors<'a>(&'a Germ);

impl RowJob for Cofactors<'_> {
    /// The multiplicity, and the exponents m - 1.
    type Shape = (usize, Vec<u32>);
    const STAGE: &'static str = "applying the transformation law";

    fn rows<F: Field>(&self, field: &F) -> Result<(Self::Shape, Vec<Sparse<F::Element>>)> {
        let (basis, variables) = (self.0.dual_basis(field)?, self.0.variables());
        let highest = basis.generator(field)?.degrees();
        let (mut monomials, mut next) = (Monomials::new(field.context(), variables), 0);
        monomials.insert(&vec![0; variables])?;
        while next < monomials.len() as u32 {
            field.poll()?;
            for product in (0..variables).map(|variable| shifted(&monomials[next], variable, 1)).collect::<Vec<_>>() {
                if product.iter().zip(&highest).map(|(exponent, top)| exponent / (top + 1)).sum::<u32>() < 2 {
                    monomials.insert(&product)?;
                }
            }
            next += 1;
        }
        let (mut span, mut multiples) = (Echelon::new(field, monomials.len()), Vec::new());
        let generators = Poly::images(field, &self.0.generators)?;
        for (number, index) in (0..next).flat_map(|number| (0..variables).map(move |index| (number, index))) {
            let mut row = field.zeros(monomials.len());
            for (monomial, value) in generators[index].terms() {
                monomials
                    .find_product(monomials.factor(monomial), number)
                    .into_iter()
                    .for_each(|column| row[column as usize] = value.clone());
            }
            multiples.extend(span.insert(row)?.is_none().then_some((index, number)));
        }
        let mut cofactors = Vec::new();
        for variable in 0..variables {
            let power =
                monomials.find(&shifted(&vec![0; variables], variable, highest[variable] as i32 + 1)).unwrap_or(0);
            let weights =
                span.express(field.unit_vector(monomials.len(), power as usize))?.ok_or_else(Error::unlucky)?;
            let mut row = vec![Sparse::new(variables); variables];
            for (&(index, number), weight) in multiples.iter().zip(weights) {
                if !field.is_zero(&weight) && divides(&monomials[number], &highest) {
                    row[index].push(&monomials[number], weight);
                }
            }
            cofactors.extend(row);
        }
        Ok(((basis.multiplicity(), highest), cofactors))
    }
}

/// The multiplicity, and the terms of the class.
pub fn class(ground: &Ground, germ: &Germ) -> Result<(usize, Poly)> {
    let (((multiplicity, highest), entries), variables) =
        (ground.lift_rows(&Cofactors(germ), Holds::OffPivots)?, germ.variables());
    let determinant = Poly::determinant(ground, &entries.chunks(variables).map(<[_]>::to_vec).collect::<Vec<_>>())?;
    let reflected = |term: &[u32]| divides(term, &highest).then(|| quotient(&highest, term));
    Ok((multiplicity, determinant.rewritten(variables, &reflected)))
}
