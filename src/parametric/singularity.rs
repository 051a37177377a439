//! The invariants of a hypersurface at a point, over the field of coefficients.

use num_rational::BigRational;
use num_traits::One;

use crate::annihilator::generators_over;
use crate::cohomology::{self, dual_basis_at_origin};
use crate::control::{Error, Result};
use crate::dmodule::bfunction::reduced_polynomial;
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::number::Field;
use crate::polynomial::{Roots, RowJob, Sparse};

#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Invariants {
    pub milnor: usize,
    pub tjurina: usize,
    pub quasi_homogeneous: bool,
    /// The standard monomials of the Jacobian ideal.
    pub monomials: Vec<Vec<u32>>,
    /// Of the annihilators, if they were asked for.
    pub multiplicities: Option<Vec<usize>>,
    /// Of the local b-function.
    pub roots: Roots,
}

struct Classifying<'a> {
    f: &'a Poly,
    point: &'a Scalars,
    multiplicities: bool,
}

impl RowJob for Classifying<'_> {
    type Shape = Invariants;
    const STAGE: &'static str = "computing the invariants of the singularity";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(Invariants, Vec<Sparse<F::Element>>)> {
        let (n, f) = (self.point.len(), self.f.image(field)?.centred(field, &self.point.image(field)?)?);
        let (level, f) = (f.constant_term(field), f.filtered(|monomial| monomial.iter().any(|&exponent| exponent > 0)));
        let through = field.is_zero(&level) || field.inverse(&level).map(|_| false)?;
        let partials: Vec<_> = (0..n).map(|variable| f.derivative(field, variable)).collect();
        let (mut found, mut b) = (Invariants { quasi_homogeneous: true, ..Invariants::default() }, vec![field.one()]);
        found.multiplicities = self.multiplicities.then(|| vec![0]);
        if let Some(basis) = dual_basis_at_origin(field, n, &partials)? {
            let tjurina =
                cohomology::dual_basis(field, n, &[partials, vec![f.clone()]].concat(), &|_, _| Ok(()))?.multiplicity();
            (found.milnor, found.tjurina) = (basis.multiplicity(), if through { tjurina } else { 0 });
            (found.quasi_homogeneous, found.monomials) = (tjurina == found.milnor, basis.heads.clone());
            if self.multiplicities {
                found.multiplicities = Some(generators_over(field, &basis.generator(field)?, None)?.1);
            }
            if through {
                b = reduced_polynomial(field, &f, &basis)?;
            }
        }
        if !field.sample().is_watched() {
            let mut roots = Roots::apparent(field, &b)?;
            if roots.degree() + 1 < b.len() {
                return Err(Error::limit("a root of the b-function has too large a denominator"));
            }
            if through {
                *roots.rational.entry(-BigRational::one()).or_default() += 1;
            }
            found.roots = roots;
        }
        Ok((found, Vec::new()))
    }
}

/// With the multiplicities of the annihilators, if they are asked for.
pub fn invariants(ground: &Ground, f: &Poly, point: &Scalars, multiplicities: bool) -> Result<Invariants> {
    Ok(ground.lift_rows(&Classifying { f, point, multiplicities }, Holds::OffAllPivots)?.0)
}
