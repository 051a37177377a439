//! What is asked about germs, and how many terms it takes.

use super::expansion::{Expansion, Germ, Product};
use super::series::Series;
use super::{Attempt, BLIND_ORDER, Germs, Stop, Symbolic};
use crate::annihilator;
use crate::cohomology::{Singularity, dual_basis};
use crate::control::{Context, Error, ErrorKind, Result};
use crate::ground::{Holds, Poly, Scalars};
use crate::ideal::System;
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::monomial::degree;
use crate::residue::{self, Found, ResidueMethod};

/// The search for a proof of isolation also gives up on truncations with more terms, or at more classes.
const BLIND_TERMS: usize = 3000;
const BLIND_CLASSES: usize = 50_000;

pub struct GermSingularity {
    pub singularity: Singularity,
    /// Those of the annihilators of each order, if they were asked for.
    pub multiplicities: Option<Vec<usize>>,
}

/// The least degree whose monomials all lie in the ideal of some truncations, if that is below their order.
struct Depth<'a>(&'a [Poly], i64);

impl Job for Depth<'_> {
    type Shape = Option<u32>;
    const STAGE: &'static str = "bounding the order of truncation";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Option<u32>, F::Element>> {
        let generators = Poly::images(field, self.0)?;
        let check = |degree: u32, found: usize| match i64::from(degree) < self.1 && found < BLIND_CLASSES {
            true => Ok(()),
            false => Err(Error::new(ErrorKind::NotIsolated, "the truncation is too short")),
        };
        let shape = match generators.iter().all(|f| field.is_zero(&f.constant_term(field))) {
            false => Some(0),
            true => match dual_basis(field, generators.len(), &generators, &check) {
                Err(error) if error.kind() == ErrorKind::NotIsolated => None,
                basis => basis?.heads.last().map(|head| degree(head) + 1),
            },
        };
        Ok(Image { shape, blocks: Vec::new() })
    }
}

fn not_isolated() -> Stop {
    Error::new(ErrorKind::NotIsolated, "the point is not an isolated zero: a curve of common zeros passes through it")
        .into()
}

/// Of generators that are known below some order.
fn depth(expansion: &Expansion, generators: &[Poly], order: i64) -> Attempt<i64> {
    if order <= 0 {
        return Err(Stop::Vanishing);
    }
    if let Some(depth) = expansion.values.ground.lift(&Depth(generators, order), Holds::OffPoles)?.shape {
        return Ok(depth.into());
    }
    if expansion.precision < BLIND_ORDER && generators.iter().map(|f| f.support().len()).sum::<usize>() < BLIND_TERMS {
        return Err(Stop::Precision(expansion.precision / 2));
    }
    Err(Error::limit(format!("the terms below degree {order} do not show the point to be isolated, and it may not be"))
        .into())
}

fn require(lacking: i64) -> Attempt<()> {
    if lacking > 0 { Err(Stop::Precision(lacking as usize)) } else { Ok(()) }
}

fn in_one_variable(expansion: &Expansion, parts: [&Germ; 2], at_infinity: bool) -> Attempt<(usize, Poly)> {
    let ground = expansion.values.ground;
    if parts[1].constant().is_some_and(|denominator| denominator.is_zero()) {
        return Err(not_isolated());
    }
    let [top, bottom] = parts.map(|part| expansion.along(part).map(|along| along.1).ok_or_else(Error::unlucky));
    let (top, bottom) = (top?, bottom?);
    if top.parts.is_empty() && top.start < 0 {
        return Err(Stop::Vanishing);
    }
    // In the coordinate w = 1/z, the form dz is -dw / w^2.
    let wanted = if at_infinity { 1 } else { -1 };
    let quotient = top.times(ground, &expansion.inverse(&bottom)?)?;
    require(wanted + 1 - quotient.end())?;
    if at_infinity {
        let order = if parts[0].constant().is_some_and(|top| top.is_zero()) { 0 } else { 2 - quotient.start };
        return Ok((order.max(0) as usize, quotient.part(wanted).negated()));
    }
    Ok(((bottom.start.max(0) - top.start.min(0)) as usize, quotient.part(wanted)))
}

/// The series of the numerator and of the denominators. A denominator p / q counts as p, with q moved to the numerator.
fn holomorphic(expansion: &Expansion, numerator: &Germ, denominators: &[&Germ]) -> Attempt<(Series, Vec<Series>)> {
    let (ground, mut top) = (expansion.values.ground, expansion.general(numerator)?);
    let (mut series, mut vanishing) = (Vec::new(), Vec::new());
    let one = expansion.general(&Germ::Affine(Poly::one(expansion.variables)))?.series;
    for denominator in denominators {
        let product = expansion.general(denominator)?;
        let (poles, zeros): (Vec<_>, Vec<_>) = product.powers.iter().cloned().partition(|power| power.1 < 0);
        series.push(product.series_over(ground, &poles)?);
        let powers = poles.into_iter().map(|(form, exponent)| (form, -exponent)).collect();
        top = top.times(ground, &Product { powers, series: one.clone() })?;
        vanishing.extend(zeros.into_iter().map(|power| power.0));
    }
    let is_shared = (0..vanishing.len()).any(|k| vanishing[..k].contains(&vanishing[k]));
    let has_zero = denominators.iter().any(|denominator| denominator.constant().is_some_and(|value| value.is_zero()));
    if (is_shared || has_zero) && series.iter().all(|each| each.start > 0) {
        return Err(not_isolated());
    }
    if top.has_pole() {
        return Err(Error::numerator_pole().into());
    }
    Ok((top.series_over(ground, &[])?, series))
}

fn in_several_variables(
    expansion: &Expansion,
    numerator: &Germ,
    denominators: &[&Germ],
    method: ResidueMethod,
) -> Attempt<Found<(usize, Poly)>> {
    let (ground, n) = (expansion.values.ground, expansion.variables);
    let (top, bottoms) = holomorphic(expansion, numerator, denominators)?;
    let truncated = |order: i64| bottoms.iter().map(|each| each.polynomial(ground, order)).collect::<Result<Vec<_>>>();
    let known = bottoms.iter().map(Series::end).min().unwrap_or(0);
    let depth = depth(expansion, &truncated(known)?, known)?;
    require((2 * depth - known).max(depth - top.end()))?;
    let (system, top) = (System::new(n, truncated((2 * depth).max(1))?), top.polynomial(ground, depth)?);
    Ok(residue::at_point(ground, &system, &top.into(), &Scalars::zeros(n), method)?)
}

impl Germs<'_> {
    /// Of some expressions of the formula. The answer is the multiplicity, and the residue is the last of the scalars.
    pub fn residue(
        &self,
        context: &Context,
        numerator: usize,
        denominators: &[usize],
        method: ResidueMethod,
    ) -> Result<Symbolic<Found<usize>>> {
        if denominators.len() != self.variables() {
            let (needed, given) = (self.variables(), denominators.len());
            return Err(Error::invalid(format!(
                "a residue needs one denominator for each variable, but there are {given} for {needed}; declare the other \
                 names as parameters (--params)"
            )));
        }
        self.settle(context, &|expansion, germs| {
            let bottoms: Vec<_> = denominators.iter().map(|&place| &germs[place]).collect();
            let Found { answer: (multiplicity, value), method } = match bottoms[..] {
                [_] if method != ResidueMethod::Auto => {
                    return Err(Error::inapplicable("in one variable, a germ takes only the method auto").into());
                }
                [bottom] => {
                    let answer = in_one_variable(expansion, [&germs[numerator], bottom], self.point.is_none())?;
                    Found { answer, method: "laurent" }
                }
                _ => in_several_variables(expansion, &germs[numerator], &bottoms, method)?,
            };
            Ok((Found { answer: multiplicity, method }, Some(value)))
        })
    }

    /// A truncation has the same Jacobian and Tjurina ideals, once its partial derivatives are known beyond their depth.
    pub fn singularity(&self, context: &Context, f: usize, annihilators: bool) -> Result<Symbolic<GermSingularity>> {
        self.settle(context, &|expansion, germs| {
            let (ground, product) = (expansion.values.ground, expansion.general(&germs[f])?);
            if product.has_pole() {
                return Err(Error::invalid("the function has a pole at the point").into());
            }
            if expansion.variables > 1 && product.powers.iter().any(|power| power.1 > 1)
                || germs[f].constant().is_some()
            {
                return Err(not_isolated());
            }
            let series = product.series_over(ground, &[])?;
            let depth = depth(expansion, &series.polynomial(ground, series.end())?.gradient(), series.end() - 1)?;
            let (f, origin) = (series.polynomial(ground, depth + 2)?, Scalars::zeros(expansion.variables));
            let multiplicities =
                annihilators.then(|| annihilator::jacobian_multiplicities(ground, &f, &origin)).transpose()?;
            Ok((GermSingularity { singularity: Singularity::new(ground, &f, &origin)?, multiplicities }, None))
        })
    }
}
