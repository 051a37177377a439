//! Residues at multiple poles, from the form tau on the quotient that sums the residues.
//!
//! If t separates the poles, the sum of tau(g t^k) / T^(k+1) is a rational function of T, whose residue at the value of
//! t at a pole is the residue of g there. That leaves a problem in one variable.

use std::sync::Arc;

use super::bezoutian;
use super::univariate::{Expansion, Principal};
use crate::control::{Context, Error, Result};
use crate::ground::{Ground, Holds, Poly, Ratio, Scalars};
use crate::ideal::{Component, Coordinates, Products, Quotient, System};
use crate::lift::{Image, Job};
use crate::linear::{LinearMap, minimal_recurrence, series_numerator, solve};
use crate::number::Field;
use crate::polynomial::monomial::{degree, last_variable, shifted};
use crate::polynomial::{Monomials, Sparse, integral};

/// The values of tau on the standard monomials. They serve every numerator.
struct ResidueForm {
    quotient: Arc<Quotient>,
    products: Arc<Products>,
    values: Scalars,
}

/// A random form on the quotient is a unit v times tau, and the Bezoutian gives v.
pub(super) struct FormPlan {
    pub quotient: Arc<Quotient>,
    pub products: Arc<Products>,
    /// The monomials that the Bezoutian can have in either set of variables.
    support: Monomials,
    coordinates: Coordinates,
}

fn bezoutian_support(context: &Context, denominators: &[Sparse<()>]) -> Result<Monomials> {
    let (variables, total) =
        (denominators.len(), denominators.iter().map(|f| f.degree().saturating_sub(1)).sum::<u32>());
    let mut bounds = vec![0; variables];
    for denominator in denominators {
        bounds.iter_mut().zip(denominator.degrees()).for_each(|(bound, degree)| *bound += degree);
    }
    let (mut support, mut waiting) = (Monomials::new(context, variables), vec![vec![0; variables]]);
    while let Some(monomial) = waiting.pop() {
        context.poll()?;
        support.insert(&monomial)?;
        let last = last_variable(&monomial);
        let raisable = (last..variables).filter(|&k| degree(&monomial) < total && monomial[k] + 1 < bounds[k]);
        waiting.extend(raisable.map(|k| shifted(&monomial, k, 1)));
    }
    Ok(support)
}

impl FormPlan {
    pub fn new(
        context: &Context,
        denominators: &[Sparse<()>],
        quotient: Arc<Quotient>,
        products: Arc<Products>,
    ) -> Result<Self> {
        let support = bezoutian_support(context, denominators)?;
        let all = Sparse::from_terms(denominators.len(), support.iter().map(|monomial| (monomial, ())));
        Ok(Self { coordinates: quotient.coordinates(context, &[all])?, quotient, products, support })
    }

    /// The values of tau on the standard monomials.
    pub fn tau<F: Field>(
        &self,
        field: &F,
        tails: &[F::Element],
        denominators: &[Sparse<F::Element>],
    ) -> Result<Vec<F::Element>> {
        let form = field.random_vector(self.quotient.dimension());
        let moments = Sparse::from_terms(
            self.support.variables(),
            self.support.iter().zip(self.coordinates.moments(field, tails, &form)?),
        );
        let mut unit = field.zeros(self.support.len());
        for (monomial, value) in bezoutian::contract(field, denominators, &moments, None)?.terms() {
            unit[self.support.find(monomial).ok_or_else(|| Error::internal("the Bezoutian left its support"))?
                as usize] = value.clone();
        }
        let (unit, maps) = (self.coordinates.vectors(field, tails, &unit)?, self.products.maps(field, tails)?);
        let multiples =
            self.quotient.staircase.orbit(field, &unit[0], |variable, vector| maps[variable].apply(field, vector))?;
        solve(field, &multiples.transposed(field)?, form)?.ok_or_else(Error::unlucky)
    }
}

impl Job for (&System, &FormPlan) {
    type Shape = ();
    const STAGE: &'static str = "computing the residue form";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let denominators = Poly::images(field, &self.0.generators)?;
        Ok(Image::of(vec![self.1.tau(field, &self.1.quotient.trace.tails(field)?, &denominators)?]))
    }
}

fn residue_form(ground: &Ground, system: &System) -> Result<Arc<ResidueForm>> {
    system.cached(ground, (), || {
        let supports: Vec<_> = system.generators.iter().map(|f| f.support()).collect();
        let plan = FormPlan::new(ground, &supports, system.quotient(ground)?, system.products(ground, 0)?)?;
        let values = ground.lift(&(system, &plan), Holds::OffPoles)?.blocks.remove(0);
        Ok(ResidueForm { quotient: plan.quotient, products: plan.products, values })
    })
}

/// The values of tau, as the coefficients of a polynomial on the standard monomials.
pub fn form(ground: &Ground, system: &System) -> Result<Poly> {
    let tau = residue_form(ground, system)?;
    Ok(Poly::on(system.variables, tau.quotient.staircase.monomials.iter(), tau.values.clone()))
}

/// The quotient of two elements.
pub(super) fn divided<F: Field>(
    field: &F,
    quotient: &Quotient,
    maps: &[LinearMap<F::Element>],
    element: Vec<F::Element>,
    divisor: &[F::Element],
) -> Result<Vec<F::Element>> {
    let multiples = quotient.staircase.orbit(field, divisor, |variable, vector| maps[variable].apply(field, vector))?;
    solve(field, &multiples, element)?.ok_or_else(Error::numerator_pole)
}

/// The numerator and denominator of the function of T, given the multiplication by t.
pub(super) fn generating_function<F: Field>(
    field: &F,
    map: &LinearMap<F::Element>,
    tau: &[F::Element],
    element: &[F::Element],
) -> Result<[Vec<F::Element>; 2]> {
    let sequence = map.projections(field, tau, &[(element, 2 * tau.len())])?.remove(0);
    let recurrence = minimal_recurrence(field, &sequence)?;
    Ok([series_numerator(field, &recurrence, &sequence)?, recurrence])
}

/// Given a separating form, the denominator and numerator of the function of T. Otherwise tau(g) alone.
struct NumeratorJob<'a> {
    tau: Arc<ResidueForm>,
    numerator: &'a Ratio,
    coordinates: Coordinates,
    form: Option<&'a [i64]>,
}

impl<'a> NumeratorJob<'a> {
    fn new(ground: &Ground, system: &System, numerator: &'a Ratio, form: Option<&'a [i64]>) -> Result<Self> {
        let tau = residue_form(ground, system)?;
        let supports = [numerator.numerator(), numerator.denominator()].map(|part| part.support());
        Ok(Self { coordinates: tau.quotient.coordinates(ground, &supports)?, tau, numerator, form })
    }
}

impl Job for NumeratorJob<'_> {
    type Shape = ();
    const STAGE: &'static str = "applying the residue form";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let ResidueForm { quotient, products, values } = &*self.tau;
        let (tails, tau) = (quotient.trace.tails(field)?, values.image(field)?);
        let parts = [self.numerator.numerator().image(field)?, self.numerator.denominator().image(field)?];
        let parts = self.coordinates.vectors(field, &tails, &parts.map(|part| part.into_parts().1).concat())?;
        let needs_maps = self.form.is_some() || !self.numerator.is_polynomial();
        let maps = if needs_maps { products.maps(field, &tails)? } else { Vec::new() };
        let mut element = parts[0].to_vec();
        if !self.numerator.is_polynomial() {
            element = divided(field, quotient, &maps, element, &parts[1])?;
        }
        let Some(form) = self.form else { return Ok(Image::of(vec![vec![field.dot(&tau, &element)]])) };
        let [numerator, recurrence] =
            generating_function(field, &LinearMap::combination(field, form, &maps)?, &tau, &element)?;
        Ok(Image::of(vec![[integral::monic_block(recurrence), integral::monic_block(numerator)].concat()]))
    }
}

/// The residue on each component.
pub fn residues(ground: &Ground, system: &System, numerator: &Ratio, components: &[Component]) -> Result<Vec<Scalars>> {
    let Some(first) = components.first() else { return Ok(Vec::new()) };
    // Both polynomials are in one block, so its denominator cancels.
    let job = NumeratorJob::new(ground, system, numerator, Some(&first.location.form))?;
    let both = ground.of_monic_block(ground.lift(&job, Holds::OffPivots)?.blocks.remove(0));
    let half = both.len() / 2;
    let factors: Vec<_> = components.iter().map(|component| component.location.minpoly.clone()).collect();
    let job = Principal {
        numerator: Poly::from_dense(both.slice(0..half)),
        denominator: both.slice(half..both.len()),
        divisor: None,
        factors: &factors,
        exponents: &[],
        expansion: Expansion::Laurent,
    };
    Ok(ground.lift(&job, Holds::OffPivots)?.blocks)
}

pub fn sum(ground: &Ground, system: &System, numerator: &Ratio) -> Result<Poly> {
    if system.quotient(ground)?.dimension() == 0 {
        return Ok(Poly::zero(0));
    }
    Ok(ground.lift(&NumeratorJob::new(ground, system, numerator, None)?, Holds::OffPivots)?.blocks[0].get(0))
}
