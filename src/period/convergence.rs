//! The ways in which an integral over a box diverges that its Newton polyhedron does not show.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::cone::{Cone, value};
use super::domain::{Domain, Limit, diverges, vanishing_at};
use super::family::{Family, Integrand};
use super::locus::divided_out;
use crate::control::{Error, Result, limits};
use crate::ground::Ground;
use crate::polynomial::monomial::shifted;
use crate::polynomial::{Fraction, Polynomial, Sparse};

/// The most points at which a polynomial is tested for a change of sign.
const GRID_POINTS: usize = 256;

struct Check<'a> {
    ground: &'a Ground<'a>,
    domain: &'a Domain,
    integrand: &'a Integrand,
    family: &'a Family,
    multipliers: &'a [Fraction],
}

pub fn check(
    ground: &Ground,
    domain: &Domain,
    integrand: &Integrand,
    family: &Family,
    multipliers: &[Fraction],
) -> Result<()> {
    let check = Check { ground, domain, integrand, family, multipliers };
    for (variable, limits) in domain.limits.iter().enumerate() {
        limits.iter().enumerate().try_for_each(|(end, limit)| check.growth(variable, end, limit))?;
    }
    check.faces()?;
    check.corners()?;
    check.interior()
}

/// A polynomial with a value for one variable, reduced by the minimal polynomials of the constants.
pub fn restricted(ground: &Ground, f: &Polynomial, variable: usize, value: &Polynomial) -> Result<Polynomial> {
    Ok(ground.poly(&f.substituted(ground, variable, value)?.into())?.numerator(ground.symbols()).into_owned())
}

fn without(monomial: &[u32], variable: usize) -> Vec<u32> {
    shifted(monomial, variable, -(monomial[variable] as i32))
}

/// The degree in a variable, and the coefficient of that power.
fn leading(f: &Polynomial, variable: usize) -> (i32, Polynomial) {
    let degree = f.numerator().degrees()[variable];
    let cofactor = |term: &[u32]| (term[variable] == degree).then(|| without(term, variable));
    (degree as i32, Polynomial::new(f.numerator().rewritten(f.variables(), cofactor), f.denominator().clone()))
}

impl Check<'_> {
    fn at(&self, variable: usize, end: usize) -> String {
        format!("at the {} limit of {}", ["first", "second"][end], self.domain.names[variable])
    }

    /// The exponential must not grow towards a limit. Where that depends on a symbol, it is taken to decay.
    fn growth(&self, variable: usize, end: usize, limit: &Limit) -> Result<()> {
        let (ground, exponent) = (self.ground, &self.integrand.function.exponent);
        let (top, bottom) = (exponent.numerator(), exponent.denominator());
        let (order, side, top, bottom) = match limit {
            _ if top.is_zero() => return Ok(()),
            Limit::Infinite(sign) => {
                let ((high, top), (low, bottom)) = (leading(top, variable), leading(bottom, variable));
                (high - low, *sign, top, bottom)
            }
            Limit::Finite(value) => {
                let (order, rest) = divided_out(ground, bottom, &vanishing_at(ground, variable, value)?)?;
                let side = self.domain.orientation(variable) * [1, -1][end];
                (order, side, restricted(ground, top, variable, value)?, restricted(ground, &rest, variable, value)?)
            }
        };
        let sign = if order % 2 == 0 { 1 } else { side };
        let grows =
            (top.constant_term() * bottom.constant_term() * BigRational::from_integer(sign.into())).is_positive();
        if order > 0 && top.is_constant() && bottom.is_constant() && grows {
            return Err(diverges(&format!("{}, where the exponential grows", self.at(variable, end))));
        }
        Ok(())
    }

    /// The highest order of a pole of the elements along a component, unless it is symbolic or h has a pole there.
    fn pole(&self, component: &Polynomial, place: usize) -> Result<Option<BigRational>> {
        let (ground, locus) = (self.ground, &self.family.locus);
        let order = |f: &Fraction| {
            Ok(divided_out(ground, f.denominator(), component)?.0 - divided_out(ground, f.numerator(), component)?.0)
        };
        if locus.is_symbolic(place) || order(&self.integrand.function.exponent)? > 0 {
            return Ok(None);
        }
        let further = self.multipliers.iter().try_fold(0, |most, own| Ok::<_, Error>(order(own)?.max(most)))?;
        let offset = if place < locus.over { -&locus.offsets[place] } else { locus.offsets[place].clone() };
        Ok(Some(offset + BigRational::from_integer((order(&self.family.rational)? + further).into())))
    }

    fn is_integrable(&self, component: &Polynomial, place: usize) -> Result<bool> {
        Ok(self.pole(component, place)?.is_none_or(|order| order < BigRational::one()))
    }

    /// Each finite limit other than zero, with its variable and its end.
    fn finite_limits(&self) -> impl Iterator<Item = (usize, usize, &Polynomial)> {
        let ends = (0..self.integrand.over).flat_map(|variable| [(variable, 0), (variable, 1)]);
        ends.filter_map(|(variable, end)| Some((variable, end, self.domain.limits[variable][end].off_zero()?)))
    }

    fn faces(&self) -> Result<()> {
        for (variable, end, limit) in self.finite_limits() {
            let face = vanishing_at(self.ground, variable, limit)?;
            if let Some(place) = self.family.locus.place_of(&face)
                && !self.is_integrable(&face, place)?
            {
                return Err(diverges(&self.at(variable, end)));
            }
        }
        Ok(())
    }

    /// Whether all symbolic exponents can be large at once. All cofactors then vanish wherever their factors do.
    fn exponents_grow_together(&self) -> bool {
        let locus = &self.family.locus;
        let slope = |place: usize| -> Vec<BigRational> {
            locus
                .slopes
                .iter()
                .map(|slope| if place < locus.over { slope[place].clone() } else { -&slope[place] })
                .collect()
        };
        let slopes: Vec<_> = (0..locus.dimension()).filter(|&place| locus.is_symbolic(place)).map(slope).collect();
        let product = |a: &[BigRational], b: &[BigRational]| a.iter().zip(b).map(|(a, b)| a * b).sum::<BigRational>();
        slopes.iter().all(|own| slopes.iter().map(|other| product(own, other)).sum::<BigRational>().is_positive())
    }

    /// Whether some polynomials have the same Newton polyhedron on a face of the box as beside it.
    fn keeps_polyhedron(&self, whole: &[Sparse<()>], parts: &[Polynomial]) -> Result<bool> {
        let over = self.integrand.over;
        let step = |term: &[u32]| term[..over].iter().map(|&k| k as i32).chain([1]).collect::<Vec<_>>();
        let steps = parts.iter().flat_map(|f| f.numerator().monomials()).map(step);
        let generators: Vec<_> = steps.chain(self.domain.recession(self.family, over + 1)).collect();
        let cone = Cone::new(self.ground, over + 1, &generators)?;
        let holds = |term: Vec<i32>| {
            cone.facets.iter().all(|form| value(form, &term) >= 0)
                && cone.equations.iter().all(|form| value(form, &term) == 0)
        };
        Ok(whole.iter().flat_map(Sparse::monomials).map(step).all(holds))
    }

    /// Visits the faces on which further variables, from `first` on, are at finite limits other than zero.
    fn descend(&self, whole: &[Sparse<()>], parts: &[Polynomial], first: usize, path: &[String]) -> Result<()> {
        for (variable, end, limit) in self.finite_limits().filter(|own| own.0 >= first) {
            if whole.iter().all(|f| f.degrees()[variable] == 0) {
                continue;
            }
            let path = [path, &[self.at(variable, end)]].concat();
            let parts =
                parts.iter().map(|f| restricted(self.ground, f, variable, limit)).collect::<Result<Vec<_>>>()?;
            // The variable that is fixed no longer counts.
            let flat: Vec<_> =
                whole.iter().map(|f| f.rewritten(f.variables(), |term| Some(without(term, variable)))).collect();
            if !self.keeps_polyhedron(&flat, &parts)? {
                return Err(diverges(&format!("{}, where the integrand is singular on an edge", path.join(" and "))));
            }
            self.descend(&flat, &parts, variable + 1, &path)?;
        }
        Ok(())
    }

    /// No factor may vanish on an edge or at a corner, unless analytic continuation takes care of it.
    fn corners(&self) -> Result<()> {
        let (locus, exponent) = (&self.family.locus, &self.integrand.function.exponent);
        limits::BOX.check(self.finite_limits().count())?;
        let faces = self
            .finite_limits()
            .map(|(variable, _, limit)| Ok(vanishing_at(self.ground, variable, limit)?.primitive()));
        let (faces, is_continued) = (faces.collect::<Result<Vec<_>>>()?, self.exponents_grow_together());
        let is_bounded = self.domain.limits.iter().flatten().all(|limit| matches!(limit, Limit::Finite(_)));
        for (place, members) in (locus.over..).zip(&locus.components) {
            for member in members.iter().filter(|member| !faces.contains(member)) {
                if !(is_continued && is_bounded && locus.is_symbolic(place)) {
                    self.descend(&[member.numerator().support()], std::slice::from_ref(member), 0, &[])?;
                }
            }
        }
        let parts = [exponent.numerator(), exponent.denominator()];
        if is_bounded {
            Ok(())
        } else {
            self.descend(&parts.map(|f| f.numerator().support()), &parts.map(Clone::clone), 0, &[])
        }
    }

    /// The coordinate of a variable at a fraction of its way, if its limits are numbers.
    fn coordinate(&self, variable: usize, share: BigRational) -> Option<BigRational> {
        let [first, second] = self.domain.limits[variable].each_ref().map(Limit::place);
        let (one, integer) = (BigRational::one(), |sign: i8| BigRational::from_integer(sign.into()));
        let far = (&share / (&one - &share)).pow(3);
        Some(match (first?, second?) {
            ((0, a), (0, b)) => &a + share * (b - &a),
            ((0, a), (sign, _)) | ((sign, _), (0, a)) => a + integer(sign) * far,
            _ => &far - far.recip(),
        })
    }

    /// Whether a polynomial in the variables of integration alone is seen to vanish inside the box.
    fn changes_sign(&self, f: &Polynomial) -> Result<bool> {
        let (present, mut signs) = (f.numerator().present(), Vec::new());
        let is_numeric = |limits: &[Limit; 2]| limits.iter().all(|limit| limit.place().is_some());
        if !present.iter().all(|&variable| self.domain.limits.get(variable).is_some_and(is_numeric)) {
            return Ok(false);
        }
        let side = (1..).take_while(|side: &usize| side.saturating_pow(present.len() as u32) <= GRID_POINTS).count();
        for mut code in 0..side.pow(present.len() as u32) {
            let mut value = f.clone();
            for &variable in &present {
                let share = BigRational::new((code % side + 1).into(), (side + 1).into());
                let coordinate =
                    Polynomial::constant(f.variables(), self.coordinate(variable, share).unwrap_or_default());
                (value, code) = (value.substituted(self.ground, variable, &coordinate)?, code / side);
            }
            signs.push(value.constant_term().signum());
        }
        Ok(signs.iter().any(|sign| sign.is_zero() || *sign != signs[0]))
    }

    fn interior(&self) -> Result<()> {
        let (locus, zero) =
            (&self.family.locus, Polynomial::constant(self.integrand.function.variables(), BigRational::zero()));
        let inside = || diverges("inside the box, where the integrand is singular");
        for variable in (0..locus.over).filter(|&variable| self.domain.passes_zero(variable) == Some(true)) {
            if !self.is_integrable(&vanishing_at(self.ground, variable, &zero)?, variable)? {
                return Err(inside());
            }
        }
        for (place, members) in (locus.over..).zip(&locus.components) {
            for member in members {
                // In several variables, the zeros could meet the boundary or each other in any way.
                let is_harmless = self.is_integrable(member, place)? && (locus.over == 1 || locus.is_symbolic(place));
                if !is_harmless && self.changes_sign(member)? {
                    return Err(inside());
                }
            }
        }
        Ok(())
    }
}
