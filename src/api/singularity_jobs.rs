//! The jobs on a hypersurface at one point. `docs/results.md` lists the fields of each result.

use super::call::Call;
use super::prose;
use super::{Function, Value};
use crate::annihilator;
use crate::cohomology::{Class, Singularity};
use crate::control::{Context, Result};
use crate::ground::Scalars;
use crate::ideal::System;
use crate::strata::{Invariant, drop_needless_conditions};

impl Call<'_> {
    /// Keeps only the conditions under which one of these invariants of f at a point can change.
    pub fn keep_conditions_of(&self, f: &Function, point: &[Function], by: &[Invariant]) -> Result<()> {
        drop_needless_conditions(self, self.ring.own(f)?, &self.ring.own_all(point)?, by)
    }

    pub fn report_singularity(
        &self,
        point: &Scalars,
        found: &Singularity,
        multiplicities: Option<&[usize]>,
    ) -> Result<Value> {
        let mut fields = vec![
            ("milnor", Value::count(found.monomials.len())),
            ("tjurina", Value::count(found.tjurina)),
            ("quasi_homogeneous", Value::Bool(found.quasi_homogeneous)),
        ];
        // In a family, the conditions also keep these monomials a basis.
        if self.symbols() > 0 {
            fields.push(("monomials", self.monomials(&found.monomials)?));
        }
        fields.extend(multiplicities.map(|all| ("multiplicities", Value::list(all.iter().copied().map(Value::count)))));
        self.described_at(point, None, prose::SINGULARITY, fields)
    }
}

impl Function {
    /// The Milnor and Tjurina numbers of a polynomial at a point, and whether it is quasi-homogeneous in some
    /// coordinates. With `annihilators`, also the multiplicities of the annihilators of each order.
    pub fn singularity_at(&self, context: &Context, point: &[Function], annihilators: bool) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (f, coordinates, point) = (call.own_poly(self)?, point, call.own_point(point)?);
            let singularity = Singularity::new(call, &f, &point)?;
            let multiplicities =
                annihilators.then(|| annihilator::jacobian_multiplicities(call, &f, &point)).transpose()?;
            let by = [Invariant::Milnor, Invariant::Tjurina, Invariant::Monomials, Invariant::Multiplicities];
            call.keep_conditions_of(self, coordinates, &by[..3 + usize::from(annihilators)])?;
            call.report_singularity(&point, &singularity, multiplicities.as_deref())
        })
    }

    /// A generator of the classes at a point that the partial derivatives of a polynomial kill: the last of their
    /// basis.
    pub fn jacobian_class_at(&self, context: &Context, point: &[Function]) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (f, point) = (call.own_poly(self)?, call.own_point(point)?);
            let germ = System::jacobian_of(&f).germ(call, &point)?;
            let class = germ.map_or(Ok(Class::zero(&point)), |germ| germ.generator(call))?;
            call.described_at(&point, None, prose::JACOBIAN_CLASS, vec![("class", call.class_value(&class)?)])
        })
    }
}
