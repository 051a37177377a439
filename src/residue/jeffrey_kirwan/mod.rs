//! The Jeffrey-Kirwan residue of a polynomial over a product of affine forms, summed over all their points.
//!
//! At a point, the forms of the bases without a broken circuit are dual to the iterated residues along their flags
//! (Szenes). So the residue for a covector is the sum of those iterated residues, over the bases whose cone holds it,
//! each divided by the size of its determinant (Brion and Vergne). No hyperplane is moved, however many meet.

mod flags;
mod iterated;

use num_rational::BigRational;

use self::flags::Flag;
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly, constant};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Monomials, Order, RowJob, Sparse};

struct Total<'a> {
    numerator: &'a Poly,
    /// The constant terms of the factors.
    constants: &'a [Poly],
    flags: &'a [Flag],
}

impl RowJob for Total<'_> {
    type Shape = ();
    const STAGE: &'static str = "summing iterated residues";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let numerator = self.numerator.image(field)?.sorted(Order::Lex);
        let constants: Vec<_> =
            Poly::images(field, self.constants)?.iter().map(|each| each.constant_term(field)).collect();
        let mut sum = field.zero();
        for flag in self.flags {
            sum = field.add(&sum, &iterated::residue(field, flag, &numerator, &constants)?);
        }
        Ok(((), vec![constant(0, sum)]))
    }
}

/// Each factor as a rational vector: its linear part, and then its constant term on the monomials in the symbols.
fn vectors(ground: &Ground, variables: usize, factors: &[Poly], constants: &[Poly]) -> Result<Vec<Vec<BigRational>>> {
    let cleared = Poly::cleared_together(ground, constants.to_vec())?;
    let cleared: Vec<_> = cleared.iter().map(|constant| constant.numerator(ground.symbols())).collect();
    let mut table = Monomials::new(ground, ground.symbols());
    cleared.iter().flat_map(|each| each.numerator().monomials()).try_for_each(|each| table.insert(each).map(drop))?;
    let monomials: Vec<_> = table.iter().map(<[u32]>::to_vec).collect();
    let linear: Vec<_> = (0..variables).map(|variable| power(variables, variable, 1)).collect();
    let mut vectors = Vec::new();
    for (factor, constant) in factors.iter().zip(&cleared) {
        if factor.is_zero() || factor.degree() > 1 {
            return Err(Error::invalid(
                "each factor must have degree 1; list a product or a power factor by factor, since their signs matter",
            ));
        }
        let direction = factor.coefficients_on(&linear).numbers();
        let direction =
            direction.ok_or_else(|| Error::invalid("the variables in a factor must have rational coefficients"))?;
        vectors.push([direction, constant.coefficients_on(&monomials).ratios(ground)?].concat());
    }
    Ok(vectors)
}

/// The form dx / (l_1 .. l_n) gives 1 / |det| if the covector lies in the cone of the l_i, and otherwise 0.
pub fn jeffrey_kirwan(ground: &Ground, numerator: &Poly, factors: &[Poly], covector: &[BigRational]) -> Result<Poly> {
    let n = numerator.variables();
    if covector.len() != n {
        let given = covector.len();
        return Err(Error::invalid(format!(
            "the covector needs one entry for each variable, {n} in all, but has {given} (as in --covector {})",
            vec!["1"; n].join(",")
        )));
    }
    let constants: Vec<_> = factors.iter().map(Poly::constant_term).collect();
    let flags = flags::contributing(ground, &vectors(ground, n, factors, &constants)?, covector)?;
    // The sum is continuous wherever it is defined, since moving the hyperplanes only splits their points.
    Ok(ground.lift_rows(&Total { numerator, constants: &constants, flags: &flags }, Holds::OffPoles)?.1.remove(0))
}
