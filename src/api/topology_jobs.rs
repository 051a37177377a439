//! De Rham cohomology with coefficients and of complements, and local cohomology modules.

use super::layout::Layout;
use super::page::counted;
use super::relations::Clearing;
use super::{Function, Ideal, Module, Ring, Value};
use crate::control::{Context, Error, Result};
use crate::dmodule;
use crate::dmodule::restriction::{RestrictionMethod, complement_betti};
use crate::ground::Poly;
use crate::polynomial::monomial::power;
use crate::polynomial::{Fraction, Polynomial};
use crate::weyl::RationalOperator;

const WITH_COEFFICIENTS: &str = "
The dimensions of the cohomology, from degree 0 up:{betti:list}
?forms These multiples of the generators, times the volume form, are a basis in the top degree:{forms:lines}";

const COMPLEMENT: &str = "
The Betti numbers of the complement, from degree 0 up:{betti:list}";

impl Module {
    /// The de Rham cohomology with coefficients in the module, where some polynomials do not vanish. There the module
    /// must be holonomic.
    pub fn de_rham(&self, context: &Context, poles: &[Function], method: RestrictionMethod) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (module, poles, n) = (call.own_module(self), call.own_polys(poles)?, self.ring().variables().len());
            let found =
                module.de_rham(call, &poles.iter().try_fold(Poly::one(n), |all, f| all.times(call, f))?, method)?;
            let form = |(position, function): (usize, Fraction)| {
                let mut entries = vec![Poly::zero(n).fraction(call, call.symbols())?; self.generator_count()];
                entries[position] = function;
                call.functions_on_generators(entries)
            };
            let fields = vec![
                ("betti", Value::list(found.betti.into_iter().map(Value::count))),
                ("forms", Value::try_list(found.forms.into_iter().map(form))?),
            ];
            Ok(call.described(Some(found.method.name()), WITH_COEFFICIENTS, fields))
        })
    }
}

impl Ring {
    /// The relations d_i e - A_i e, one after the other.
    fn connection_relations(
        &self,
        context: &Context,
        entries: &[Function],
        rank: usize,
    ) -> Result<Vec<RationalOperator>> {
        let (names, mut relations) = (self.0.len(), Vec::new());
        for (place, entry) in entries.iter().enumerate() {
            let mut summands = vec![RationalOperator::multiplying(&self.own(entry)?.negated()).into_terms()];
            if place / rank % rank == place % rank {
                let derivative = power(2 * names, names + place / (rank * rank), 1);
                summands.push(Polynomial::term(&derivative, num_traits::One::one()).into());
            }
            relations.push(RationalOperator::new(Fraction::sum(context, 2 * names, summands)?)?);
        }
        Ok(relations)
    }

    /// The de Rham cohomology with coefficients in the flat connection d_i e = A_i e, away from its poles and from the
    /// zeros of some polynomials. The entries are those of a square matrix for each variable, row after row.
    pub fn connection_de_rham(
        &self,
        context: &Context,
        entries: &[Function],
        excluded: &[Function],
        method: RestrictionMethod,
    ) -> Result<Value> {
        self.compute(context, |call| {
            let (n, count) = (self.variables().len(), entries.len());
            let rank = (count / n).isqrt();
            if rank == 0 || n * rank * rank != count {
                return Err(Error::invalid(format!(
                    "a connection needs a square matrix for each variable, but {count} entries do not make {n} of one size"
                )));
            }
            let relations = self.connection_relations(call, entries, rank)?;
            let module = self.cleared(call, &relations, rank, Clearing::AllBut(&[]))?.into_module(call, self, rank, "")?;
            if call.own_module(&module).holonomic_rank(&call.aside())? != Some(rank) {
                return Err(Error::invalid("the connection is not flat: its matrices do not satisfy the integrability condition"));
            }
            let poles: Vec<_> = entries.iter().map(|entry| entry.parts().1).chain(excluded.iter().cloned()).collect();
            module.de_rham(call, &poles, method)
        })
    }
}

impl Ideal {
    /// The Betti numbers of the complement of the common zeros in the complex affine space.
    pub fn complement_betti(&self, context: &Context) -> Result<Value> {
        self.ring().compute(context, |call| {
            let betti = complement_betti(call, &self.system(call)?.generators)?;
            Ok(call.described(None, COMPLEMENT, vec![("betti", Value::list(betti.into_iter().map(Value::count)))]))
        })
    }

    /// The local cohomology with support in the common zeros, of the polynomials or of a holonomic module: the degrees
    /// in which it is not zero, and a D-module for each.
    pub fn local_cohomology(&self, context: &Context, module: Option<&Module>) -> Result<Value> {
        self.ring().compute(context, |call| {
            self.ring().with_derivatives()?;
            module.map_or(Ok(()), |module| self.ring().check("a module", module.ring()))?;
            let (system, polynomials) =
                (self.system(call)?, dmodule::Module::polynomials(self.ring().variables().len()));
            let all = module
                .map_or(&polynomials, |module| call.own_module(module))
                .local_cohomology(call, &system.generators)?;
            let groups = all.into_iter().enumerate().filter(|group| group.1.free.rank > 0);
            let shown = |(degree, group): (usize, dmodule::Presentation)| {
                (degree, group.free.rank, Layout::plain(self.ring()).normalised_module(group))
            };
            let groups: Vec<_> = groups.map(shown).collect();
            let fields = vec![
                ("degrees", Value::list(groups.iter().map(|group| Value::count(group.0)))),
                ("modules", Value::list(groups.iter().map(|group| group.2.clone()))),
            ];
            Ok(call.result(None, fields, move |page| {
                for (degree, rank, module) in &groups {
                    let generators = counted(*rank, "generator");
                    page.paragraph()
                        .words(&format!("In degree {degree}, the module has {generators}, with these relations:"));
                    page.items(module)?;
                }
                page.paragraph().words(if groups.is_empty() {
                    "It is zero in all degrees."
                } else {
                    "It is zero in all other degrees."
                });
                Ok(())
            }))
        })
    }
}
