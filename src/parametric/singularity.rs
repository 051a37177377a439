//! The invariants of a hypersurface at a point, over the field of coefficients.

use num_rational::BigRational;
use num_traits::One;

use super::local::{coordinates, dual_basis};
use super::sampling::{Sampled, Values, polynomial};
use super::{Coefficients, Generic};
use crate::annihilator::generators_over;
use crate::cohomology;
use crate::control::{Context, Error, Result};
use crate::dmodule::bfunction::reduced_polynomial;
use crate::number::Field;
use crate::polynomial::{Fraction, Roots};

#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Invariants {
    pub milnor: usize,
    pub tjurina: usize,
    pub quasi_homogeneous: bool,
    /// The standard monomials of the Jacobian ideal.
    pub monomials: Vec<Vec<u32>>,
    pub multiplicities: Option<Vec<usize>>,
    pub roots: Option<Roots>,
}

pub(super) struct Classifying<'a> {
    pub f: &'a Fraction,
    pub point: &'a [Fraction],
    pub multiplicities: bool,
    pub roots: bool,
}

impl Sampled for Classifying<'_> {
    type Shape = Invariants;
    type Plan<'a>
        = ()
    where
        Self: 'a;
    const STAGE: &'static str = "computing the invariants of the singularity";

    fn plan<K: Field>(&self, _: &K, _: &dyn Fn()) -> Result<()> {
        Ok(())
    }

    fn sample<K: Field>(&self, _: &(), field: &K) -> Result<Values<Invariants, K::Element>> {
        let (n, f) = (self.point.len(), polynomial(field, self.f)?.centred(field, &coordinates(field, self.point)?)?);
        let (level, f) = (f.constant_term(field), f.filtered(|monomial| monomial.iter().any(|&exponent| exponent > 0)));
        let through = field.is_zero(&level) || field.inverse(&level).map(|_| false)?;
        let partials: Vec<_> = (0..n).map(|variable| f.derivative(field, variable)).collect();
        let (mut found, mut b) = (Invariants { quasi_homogeneous: true, ..Invariants::default() }, vec![field.one()]);
        found.multiplicities = self.multiplicities.then(|| vec![0]);
        if let Some(basis) = dual_basis(field, n, &partials)? {
            let tjurina =
                cohomology::dual_basis(field, n, &[partials, vec![f.clone()]].concat(), &|_, _| Ok(()))?.multiplicity();
            (found.milnor, found.tjurina) = (basis.multiplicity(), if through { tjurina } else { 0 });
            (found.quasi_homogeneous, found.monomials) = (tjurina == found.milnor, basis.heads.clone());
            if self.multiplicities {
                found.multiplicities = Some(generators_over(field, &basis.generator(field)?, None)?.1);
            }
            if self.roots && through {
                b = reduced_polynomial(field, &f, &basis)?;
            }
        }
        if self.roots && !field.sample().is_watched() {
            let mut roots = Roots::apparent(field, &b)?;
            if roots.degree() + 1 < b.len() {
                return Err(Error::limit("a root of the b-function has too large a denominator"));
            }
            if through {
                *roots.rational.entry(-BigRational::one()).or_default() += 1;
            }
            found.roots = Some(roots);
        }
        Ok((found, Vec::new()))
    }
}

impl Coefficients {
    /// Of a polynomial, with the multiplicities of the annihilators and the local b-function if they are asked for.
    pub fn singularity(
        &self,
        context: &Context,
        f: &Fraction,
        point: &[Fraction],
        [multiplicities, roots]: [bool; 2],
    ) -> Result<Generic<Invariants>> {
        self.generic(context, &Classifying { f, point, multiplicities, roots }, |found| Ok(found.shape.clone()))
    }
}
