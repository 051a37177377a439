//! The expansion of a formula at a point.
//!
//! A function of one linear form is kept as a Laurent series in it. That is every function of one variable. In several
//! it proves that a quotient such as (x + y) / (1 - exp(-x - y)) is holomorphic, which no truncation could show.

use num_traits::{Signed, ToPrimitive};

use super::series::Series;
use super::values::Values;
use super::{Attempt, Stop};
use crate::control::{Error, Result, limits};
use crate::ground::{Ground, Poly};
use crate::polynomial::monomial::{degree, power};
use crate::text::{Elementary, Step};

/// A series times powers of linear forms.
#[derive(Clone)]
pub struct Product {
    pub powers: Vec<(Poly, i64)>,
    pub series: Series,
}

/// In the coordinates in which the point is the origin.
#[derive(Clone)]
pub enum Germ {
    /// A polynomial of degree at most 1.
    Affine(Poly),
    /// A series in a linear form, which begins with a part that is not zero if it has any.
    Along(Poly, Series),
    General(Product),
}

pub struct Expansion<'a> {
    pub values: Values<'a>,
    pub variables: usize,
    /// The number of parts with which a series begins its life.
    pub precision: usize,
}

fn refusal(message: &str) -> Stop {
    Error::invalid(message).into()
}

impl Product {
    fn exponent(&self, form: &Poly) -> i64 {
        self.powers.iter().find(|power| power.0 == *form).map_or(0, |power| power.1)
    }

    pub fn has_pole(&self) -> bool {
        self.powers.iter().any(|power| power.1 < 0)
    }

    /// The forms of both, with a function of their two exponents.
    fn merged(&self, other: &Self, combine: fn(i64, i64) -> i64) -> Vec<(Poly, i64)> {
        let more = other.powers.iter().filter(|power| self.exponent(&power.0) == 0);
        let forms = self.powers.iter().chain(more).map(|power| &power.0);
        let powers = forms.map(|form| (form.clone(), combine(self.exponent(form), other.exponent(form))));
        powers.filter(|power| power.1 != 0).collect()
    }

    /// The series after these powers are taken out, of which it has at least as many.
    pub fn series_over(&self, ground: &Ground, powers: &[(Poly, i64)]) -> Result<Series> {
        let common = Self { powers: powers.to_vec(), series: Series::new(0, Vec::new()) };
        self.merged(&common, |own, taken| own - taken)
            .iter()
            .try_fold(self.series.clone(), |series, (form, exponent)| {
                series.times_form(ground, &form.power(ground, *exponent as u32)?, *exponent)
            })
    }

    pub fn times(&self, ground: &Ground, other: &Self) -> Result<Self> {
        let powers = self.merged(other, |a, b| a + b);
        powers.iter().try_for_each(|power| limits::DEGREE.check(power.1.unsigned_abs()))?;
        Ok(Self { powers, series: self.series.times(ground, &other.series)? })
    }
}

impl Germ {
    pub fn constant(&self) -> Option<Poly> {
        if let Self::Affine(f) = self { f.is_constant().then(|| f.constant_term()) } else { None }
    }
}

impl Expansion<'_> {
    fn scalar(&self, value: &Poly) -> Germ {
        Germ::Affine(value.in_variables(self.variables))
    }

    fn coordinate(&self, variable: usize) -> Poly {
        Poly::monomial(&power(self.variables, variable, 1))
    }

    fn exact(&self, parts: Vec<Poly>) -> Series {
        let mut series = Series::new(0, parts).stripped();
        series.parts.resize(self.precision.max(2), Poly::zero(0));
        series
    }

    /// A variable near a point, or near infinity, where the coordinate is its inverse.
    pub fn variable(&self, variable: usize, at: Option<&Poly>) -> Result<Germ> {
        let coordinate = self.coordinate(variable);
        let Some(at) = at else {
            return Ok(Germ::Along(coordinate, Series { start: -1, ..self.exact(vec![Poly::one(0)]) }));
        };
        Poly::sum(self.values.ground, self.variables, vec![coordinate, at.in_variables(self.variables)])
            .map(Germ::Affine)
    }

    /// As a series in a linear form, if it is one. A constant has no form.
    pub fn along(&self, germ: &Germ) -> Option<(Option<Poly>, Series)> {
        let f = match germ {
            Germ::Affine(f) if f.is_constant() => return Some((None, self.exact(vec![f.constant_term()]))),
            Germ::Affine(f) => f,
            Germ::Along(form, series) => return Some((Some(form.clone()), series.clone())),
            Germ::General(_) => return None,
        };
        let linear = f.rewritten(self.variables, &|term| (degree(term) == 1).then(|| term.to_vec()));
        let (support, leading) = (linear.support(), linear.leading_coefficient());
        let (form, slope) = match leading.number() {
            _ if support.len() == 1 => (Poly::monomial(support.monomial(0)), leading),
            Some(slope) => (linear.scaled(&slope.recip()), leading),
            None => (linear, Poly::one(0)),
        };
        Some((Some(form), self.exact(vec![f.constant_term(), slope])))
    }

    pub fn general(&self, germ: &Germ) -> Result<Product> {
        let ground = self.values.ground;
        let (form, series) = match (germ, self.along(germ)) {
            (Germ::General(product), _) => return Ok(product.clone()),
            (_, found) => found.ok_or_else(Error::unlucky)?,
        };
        let (form, mut power, mut parts) = (form.unwrap_or(self.coordinate(0)), Poly::one(self.variables), Vec::new());
        for part in &series.parts {
            parts.push(power.scaled_by(ground, part)?);
            power = power.times(ground, &form)?;
        }
        let powers = (series.start != 0).then_some((form, series.start)).into_iter().collect();
        Ok(Product { powers, series: Series::new(self.variables, parts).stripped() })
    }

    /// Both as series in one form, if they are.
    fn aligned(&self, a: &Germ, b: &Germ) -> Option<(Poly, [Series; 2])> {
        let ((first, a), (second, b)) = (self.along(a)?, self.along(b)?);
        if first.is_some() && second.is_some() && first != second { None } else { Some((first.or(second)?, [a, b])) }
    }

    fn sum(&self, a: &Germ, b: &Germ) -> Result<Germ> {
        let ground = self.values.ground;
        match (a, b) {
            (Germ::Affine(a), Germ::Affine(b)) => {
                return Poly::sum(ground, self.variables, vec![a.clone(), b.clone()]).map(Germ::Affine);
            }
            (Germ::Affine(zero), other) | (other, Germ::Affine(zero)) if zero.is_zero() => return Ok(other.clone()),
            _ => {}
        }
        if let Some((form, [a, b])) = self.aligned(a, b) {
            return Ok(Germ::Along(form, a.plus(ground, &b)?));
        }
        let (a, b) = (self.general(a)?, self.general(b)?);
        let powers = a.merged(&b, i64::min);
        let series = a.series_over(ground, &powers)?.plus(ground, &b.series_over(ground, &powers)?)?;
        Ok(Germ::General(Product { powers, series }))
    }

    fn product(&self, a: &Germ, b: &Germ) -> Result<Germ> {
        let ground = self.values.ground;
        if let Some((factor, other)) = a.constant().map(|factor| (factor, b)).or(b.constant().map(|factor| (factor, a)))
        {
            return Ok(match other {
                _ if factor.is_zero() => self.scalar(&factor),
                Germ::Affine(f) => Germ::Affine(f.scaled_by(ground, &factor)?),
                Germ::Along(form, series) => Germ::Along(form.clone(), series.times_form(ground, &factor, 0)?),
                Germ::General(Product { powers, series }) => {
                    Germ::General(Product { powers: powers.clone(), series: series.times_form(ground, &factor, 0)? })
                }
            });
        }
        match self.aligned(a, b) {
            Some((form, [a, b])) => Ok(Germ::Along(form, a.times(ground, &b)?)),
            None => self.general(a)?.times(ground, &self.general(b)?).map(Germ::General),
        }
    }

    pub fn inverse(&self, series: &Series) -> Attempt<Series> {
        let first = series.parts.first().ok_or(Stop::Vanishing)?;
        if series.variables > 0 && series.start > 0 {
            return Err(refusal(
                "a quotient has a pole at the point, or is not seen to be holomorphic there; make its divisor a part of \
                 one of the denominators",
            ));
        }
        Ok(series.inverse(self.values.ground, &self.values.inverse(&first.constant_term())?)?)
    }

    fn integer_power(&self, base: &Germ, exponent: i64) -> Attempt<Germ> {
        let raised = |series: &Series| {
            let base = if exponent < 0 { self.inverse(series)? } else { series.clone() };
            Ok::<_, Stop>(base.power(self.values.ground, exponent.unsigned_abs() as u32)?)
        };
        if let Some((Some(form), series)) = self.along(base) {
            return Ok(Germ::Along(form, raised(&series)?));
        }
        let Product { mut powers, series } = self.general(base)?;
        for power in &mut powers {
            power.1 *= exponent;
            limits::DEGREE.check(power.1.unsigned_abs())?;
        }
        Ok(Germ::General(Product { powers, series: raised(&series)? }))
    }

    fn power(&mut self, base: &Germ, exponent: &Germ) -> Attempt<Germ> {
        let number = exponent.constant().and_then(|exponent| exponent.number());
        if let Some(integer) = number.as_ref().filter(|number| number.is_integer()).map(|number| number.to_integer()) {
            limits::EXPONENT.check(integer.magnitude())?;
            return match (base.constant(), integer.to_i64().unwrap_or(0)) {
                (_, 0) => Ok(self.scalar(&Poly::one(0))),
                (Some(base), _) => Ok(self.scalar(&self.values.integer_power(&base, &integer)?)),
                (None, 1) => Ok(base.clone()),
                (None, exponent) => self.integer_power(base, exponent),
            };
        }
        if base.constant().is_some_and(|base| base.is_zero()) && number.is_some_and(|number| number.is_positive()) {
            return Ok(base.clone());
        }
        let Some(exponent) = exponent.constant() else {
            let logarithm = self.call(Elementary::Log, base)?;
            return self.call(Elementary::Exp, &self.product(exponent, &logarithm)?);
        };
        self.function_of(base, Singular::Branch, &|this, u| {
            let value = this.values.power(&u.parts[0].constant_term(), &exponent)?;
            let logarithm = u.composed(this.values.ground, &Poly::zero(0), &this.inverse(u)?)?;
            Ok(logarithm.times_form(this.values.ground, &exponent, 0)?.exp(this.values.ground, &value)?)
        })
    }

    /// Applies a function, which is given by what it makes of a series that starts at 0 and has a first part.
    fn function_of(
        &mut self,
        argument: &Germ,
        singular: Singular,
        function: &dyn Fn(&mut Self, &Series) -> Attempt<Series>,
    ) -> Attempt<Germ> {
        let (form, series) = match (self.along(argument), argument) {
            (Some((None, series)), _) => (None, series.regular(1)),
            (Some(along), _) => along,
            (None, Germ::General(product)) if !product.has_pole() => {
                (None, product.series_over(self.values.ground, &[])?)
            }
            _ => return Err(singular.refusal()),
        };
        if series.start < 0 && !series.parts.is_empty() {
            return Err(singular.refusal());
        }
        let series = series.regular(self.precision);
        if series.parts.first().ok_or(Stop::Vanishing)?.is_zero() && singular == Singular::Branch {
            return Err(singular.refusal());
        }
        let series = function(self, &series)?;
        Ok(match form {
            Some(form) => Germ::Along(form, series.stripped()),
            None if argument.constant().is_some() => self.scalar(&series.parts[0]),
            None => Germ::General(Product { powers: Vec::new(), series: series.stripped() }),
        })
    }

    fn call(&mut self, function: Elementary, argument: &Germ) -> Attempt<Germ> {
        let singular = match function {
            Elementary::Log => Singular::Branch,
            Elementary::Atan => Singular::Ambiguous,
            _ => Singular::Essential,
        };
        self.function_of(argument, singular, &|this, u| {
            let (ground, at) = (this.values.ground, u.parts[0].constant_term());
            Ok(match function {
                Elementary::Exp => u.exp(ground, &this.values.exp(&at)?)?,
                Elementary::Log => u.composed(ground, &this.values.log(&at)?, &this.inverse(u)?)?,
                Elementary::Cos | Elementary::Sin => {
                    let [cosine, sine] = u.cos_sin(ground, this.values.cos_sin(&at)?)?;
                    if function == Elementary::Cos { cosine } else { sine }
                }
                Elementary::Atan => {
                    let mut bottom = u.times(ground, u)?;
                    bottom.parts[0] = Poly::sum(ground, u.variables, vec![bottom.part(0), Poly::one(u.variables)])?;
                    if bottom.parts[0].is_zero() {
                        return Err(Singular::Branch.refusal());
                    }
                    u.composed(ground, &this.values.atan(&at)?, &this.inverse(&bottom)?)?
                }
            })
        })
    }

    /// The value of a step, from those of the earlier ones and of the names.
    pub fn step(&mut self, step: &Step, earlier: &[Germ], names: &[Germ]) -> Attempt<Germ> {
        self.values.ground.poll()?;
        match *step {
            Step::Number(ref value) => Ok(Germ::Affine(Poly::constant(self.variables, value.clone()))),
            Step::Name(place) => Ok(names[place].clone()),
            Step::Pi => self.values.pi().map(|pi| self.scalar(&pi)),
            Step::Sum(a, b) => Ok(self.sum(&earlier[a], &earlier[b])?),
            Step::Product(a, b) => Ok(self.product(&earlier[a], &earlier[b])?),
            Step::Power(base, exponent) => self.power(&earlier[base], &earlier[exponent]),
            Step::Call(function, argument) => self.call(function, &earlier[argument]),
        }
    }
}

/// What a function has where its argument is not fit for it.
#[derive(Clone, Copy, PartialEq)]
enum Singular {
    /// At a pole of the argument.
    Essential,
    /// At a pole or a zero.
    Branch,
    /// At a pole, through which its branch cut runs.
    Ambiguous,
}

impl Singular {
    fn refusal(self) -> Stop {
        refusal(match self {
            Self::Essential => {
                "the point is an essential singularity: the argument of an exponential or trigonometric function has a \
                 pole there"
            }
            Self::Branch => "the point is a branch point of a logarithm, a root, a power or an inverse function",
            Self::Ambiguous => {
                "the point lies on the branch cut of an inverse tangent, whose argument has a pole there"
            }
        })
    }
}
