//! Periods: of an integrand, and of the generating functions that are integrals.

use super::call::Call;
use super::equation_jobs::Ordinary;
use super::layout::Layout;
use super::period_report::Report;
use super::value::Fields;
use super::{Function, Limit, Module, Ring, Value};
use crate::control::{Context, Error, Result};
use crate::equation::Connection;
use crate::ground::Poly;
use crate::ideal::lowest_terms;
use crate::period::{self, Domain, Expansion, Integrand, Order, Period};
use crate::polynomial::{Fraction, Polynomial};

/// What is asked about a period. By default that is the operator if one variable stays, and otherwise the master
/// integrals with their connection matrices.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PeriodOptions {
    /// A range for each variable of integration, or one for all. Without any, the integral is over closed cycles.
    pub limits: Vec<[Limit; 2]>,
    /// The cycles avoid all coordinate hyperplanes, and not only those that the integrand divides by.
    pub torus: bool,
    /// Gives master integrals and their matrix even if one variable stays. So do `masters` and `targets`.
    pub connection: bool,
    /// Functions that multiply the integrand. Without any, a basis of the cohomology is chosen.
    pub masters: Vec<Function>,
    /// Further such functions, to be expressed in the masters.
    pub targets: Vec<Function>,
    /// Also gives the terms under the derivatives.
    pub certificate: bool,
    /// Also gives so many coefficients of the series at 0.
    pub series: usize,
    /// Also gives the value of that series at the end of a path from 0, to so many digits.
    pub value: Option<(Vec<Function>, u32)>,
}

/// The variables of a period in the order that the mathematics takes: those of integration come first.
pub(super) struct Setting<'a> {
    pub call: &'a Call<'a>,
    pub names: Vec<String>,
    pub over: usize,
}

/// A polynomial in some named variables and the symbols, written in other variables.
pub(super) fn renamed(f: &Polynomial, from: &[String], to: &[String]) -> Result<Polynomial> {
    let lost = f.numerator().present().into_iter().filter_map(|place| from.get(place)).find(|name| !to.contains(name));
    if let Some(name) = lost {
        return Err(Error::invalid(format!("{name} cannot occur here, where the variables are {}", to.join(", "))));
    }
    let places: Vec<_> = to.iter().map(|name| from.iter().position(|own| own == name)).collect();
    Ok(f.map_monomials(f.variables() + to.len() - from.len(), |term| {
        places
            .iter()
            .map(|place| place.map_or(0, |place| term[place]))
            .chain(term[from.len()..].iter().copied())
            .collect()
    }))
}

fn renamed_fraction(f: &Fraction, from: &[String], to: &[String]) -> Result<Fraction> {
    Ok(Fraction::coprime(renamed(f.numerator(), from, to)?, renamed(f.denominator(), from, to)?))
}

impl Setting<'_> {
    pub fn staying(&self) -> &[String] {
        &self.names[self.over..]
    }

    pub fn forward(&self, function: &Function) -> Result<Fraction> {
        let (ring, own) = (function.ring(), self.call.ring);
        own.with_variables(ring.variables())?.check("a function", ring)?;
        renamed_fraction(&lowest_terms(self.call, ring.own(function)?)?, ring.variables(), &self.names)
    }

    /// In the ring of the result, and reduced by the minimal polynomials of the constants.
    pub fn back(&self, value: &Fraction) -> Result<Function> {
        let call = self.call;
        let function = call.ring.wrap(renamed_fraction(value, &self.names, call.ring.variables())?);
        if call.equations().is_empty() { Ok(function) } else { call.rational_function(&call.own_ratio(&function)?) }
    }

    fn domain(&self, limits: &[[Limit; 2]]) -> Result<Option<Domain>> {
        if ![0, 1, self.over].contains(&limits.len()) {
            return Err(Error::invalid(format!(
                "{} ranges do not fit {} variables of integration",
                limits.len(),
                self.over
            )));
        }
        let limit = |limit: &Limit| match limit {
            Limit::Infinity => Ok(period::Limit::Infinite(1)),
            Limit::MinusInfinity => Ok(period::Limit::Infinite(-1)),
            Limit::Finite(function) => match self.forward(function)? {
                value if value.is_polynomial() && !value.numerator().involves(self.names.len()) => {
                    Ok(period::Limit::Finite(self.call.poly(&value)?.numerator(self.call.symbols()).into_owned()))
                }
                _ => Err(Error::invalid(
                    "a limit must be a number or a polynomial in the parameters; to end at a variable t, substitute t*x for x",
                )),
            },
        };
        let range = |[first, second]: &[Limit; 2]| match [limit(first)?, limit(second)?] {
            [first, second] if first == second => Err(Error::invalid("the two limits of a range are equal")),
            range => Ok(range),
        };
        let limits = limits.iter().cycle().take(self.over).map(range).collect::<Result<Vec<_>>>()?;
        Ok((!limits.is_empty()).then(|| Domain { limits, names: self.names[..self.over].to_vec() }))
    }

    pub fn layout(&self) -> Result<Layout> {
        Ok(Layout::plain(&self.call.ring.with_variables(self.staying())?))
    }

    /// The connection matrices, and the coordinates of the targets.
    pub fn coordinates(&self, connection: &Connection<Fraction>) -> Result<(Vec<Value>, Value)> {
        // Where no variable stays, constants still need a ring.
        let (call, is_constant) = (self.call, self.staying().is_empty());
        let ring = if is_constant { call.ring.clone() } else { self.layout()?.ring };
        let fraction = |poly: &Poly| poly.in_variables(ring.variables().len()).fraction(call, call.symbols());
        let scale = fraction(&connection.denominator)?.reciprocal()?;
        let entry = |poly: &Poly| {
            let value = fraction(poly)?.times(call, &scale)?;
            Ok(if is_constant { ring.scalar(value) } else { Value::Function(ring.wrap(value)) })
        };
        let vectors =
            |rows: &Vec<Vec<Poly>>| Value::try_list(rows.iter().map(|row| Value::try_list(row.iter().map(entry))));
        Ok((connection.matrices.iter().map(vectors).collect::<Result<_>>()?, vectors(&connection.targets)?))
    }

    pub fn functions(&self, values: &[Fraction]) -> Result<Value> {
        Value::try_list(values.iter().map(|value| self.back(value).map(Value::Function)))
    }

    /// `expanded` is the integrand of the series with its stride, where that is another.
    fn answer(
        &self,
        integrand: Integrand,
        expanded: Option<(Integrand, usize)>,
        options: &PeriodOptions,
    ) -> Result<Report<'_>> {
        let call = self.call;
        let forward = |list: &[Function]| list.iter().map(|own| self.forward(own)).collect::<Result<Vec<_>>>();
        let (masters, targets) = (forward(&options.masters)?, forward(&options.targets)?);
        let period = Period::new(call, integrand, self.domain(&options.limits)?)?;
        let mut report = Report::new(self, &period, &[&masters[..], &targets].concat())?;
        if self.staying().len() != 1 || options.connection || !masters.is_empty() || !targets.is_empty() {
            if options.certificate || options.series > 0 || options.value.is_some() {
                return Err(Error::invalid(
                    "a certificate, a series and a value belong to an operator, which needs exactly one variable that stays, \
                     and neither masters, targets nor connection",
                ));
            }
            let (connection, count) = period.connection(call, &masters, &targets)?;
            return report.connection(&connection, count).map(|()| report);
        }
        let (integrand, stride) = expanded.as_ref().map_or((&period.integrand, 1), |own| (&own.0, own.1));
        let expansion = || Expansion::new(call, integrand, period.domain.as_ref(), stride);
        let wanted = (options.series > 0 || options.value.is_some()).then(expansion).transpose()?;
        let (layout, mut equation, count) = (self.layout()?, period.operator(call)?, period.count(call)?);
        let scaled = |operator: &Poly| layout.normalised_row(1, operator);
        let (operator, mut order) = (scaled(&equation.operator), Order::Least);
        if !equation.is_least {
            let known = match call.is_rational().then(expansion).transpose() {
                Err(error) if error.is_verdict() => None,
                known => known?,
            };
            order = period::examine(call, &operator, known.as_ref())?;
        }
        equation.is_least = order == Order::Least;
        report.equation(layout.value(1, &operator), &equation, order == Order::Irreducible, count)?;
        let cofactors = match &period.domain {
            Some(domain) => {
                let found = period.inhomogeneous(call, domain, scaled)?;
                report.inhomogeneous(layout.value(1, &found.operator), &found.terms)?;
                Some(found.cofactors).filter(|_| options.certificate)
            }
            None => options.certificate.then(|| period.certificate(call, &operator)).transpose()?,
        };
        cofactors.map_or(Ok(()), |cofactors| report.certificate(&cofactors))?;
        if let Some(expansion) = wanted.as_ref().filter(|_| options.series > 0) {
            report.series(call.scalars(&expansion.coefficients(call, &operator, options.series)?)?);
        }
        if let Some((expansion, (path, digits))) = wanted.zip(options.value.as_ref()) {
            let initial = expansion.initial_values(call, &operator, usize::MAX)?.ok_or_else(Error::unlucky)?;
            let vertices = path.iter().map(|vertex| self.back(&self.forward(vertex)?)).collect::<Result<Vec<_>>>()?;
            let own = Ordinary::named(call, &self.staying()[0]);
            if vertices.len() > 1 && !own.scalars("the path", &vertices[..1])?[0].is_zero() {
                return Err(Error::invalid("the path must start at 0, where the series is known"));
            }
            report.value(own.value(&period::plain(&operator), &initial, own.path(&vertices)?, *digits)?);
        }
        Ok(report)
    }
}

impl Module {
    /// The period of a function over the variables that `over` lists, as in `x, y`: its integral in the cohomology of
    /// the complement of its singularities. A coordinate hyperplane counts as one if the function was written with a
    /// division by that variable.
    pub fn period(&self, context: &Context, over: &str, options: &PeriodOptions) -> Result<Value> {
        self.period_with(context, over, options, Vec::new())
    }

    /// The same with the Symanzik polynomials that it comes from.
    pub(super) fn period_with(
        &self,
        context: &Context,
        over: &str,
        options: &PeriodOptions,
        symanzik: Vec<Value>,
    ) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (setting, mut integrand) = self.integrand(call, over)?;
            integrand.allows_pole.iter_mut().for_each(|allows| *allows |= options.torus);
            Ok(setting.answer(integrand, None, options)?.finish(symanzik))
        })
    }

    /// The fields of `integrate`, or with masters and targets of `connection`, if it is proved that the period has the
    /// same answer. With one variable of integration the Weyl algebra is as quick, and with parameters it has conditions.
    pub(super) fn by_period(&self, call: &Call, over: &str, given: Option<[&[Value]; 2]>) -> Result<Option<Fields>> {
        let count = self.ring().select_variables(over)?.len();
        if self.function().is_none()
            || !self.ring().is_numeric()
            || call.is_exact()
            || !(2..self.ring().variables().len()).contains(&count)
        {
            return Ok(None);
        }
        let (setting, integrand) = self.integrand(call, over)?;
        let function = |value: &Value| if let Value::Function(own) = value { setting.forward(own).ok() } else { None };
        let [Some(masters), Some(targets)] =
            given.unwrap_or_default().map(|list| list.iter().map(function).collect::<Option<Vec<_>>>())
        else {
            return Ok(None);
        };
        let period = Period::new(call, Integrand { allows_pole: vec![false; count], ..integrand }, None)?;
        let basis = period.masters_of_module(call, &[&masters[..], &targets].concat())?;
        let Some(basis) = basis.filter(|basis| [0, basis.len()].contains(&masters.len())) else { return Ok(None) };
        let mut fields = vec![("rank", Value::count(basis.len()))];
        if given.is_none() && setting.staying().len() == 1 {
            let (layout, equation) = (setting.layout()?, period.operator(call)?);
            fields.push(("masters", setting.functions(&basis)?));
            fields.push(("operator", layout.value(1, &layout.normalised_row(1, &equation.operator))));
            return Ok(equation.is_least.then_some(fields));
        }
        let connection = period.connection(call, &masters, &targets)?.0;
        let (matrices, coordinates) = setting.coordinates(&connection)?;
        fields.extend([("masters", setting.functions(&connection.masters)?), ("matrices", Value::list(matrices))]);
        fields.extend((!targets.is_empty()).then_some(("coordinates", coordinates)));
        Ok(Some(fields))
    }

    /// Its function, with the variables of integration first.
    pub(super) fn integrand<'a>(&self, call: &'a Call, over: &str) -> Result<(Setting<'a>, Integrand)> {
        let function = self.function().ok_or_else(|| {
            Error::invalid("a period needs an integrand, and not operators; the task integrate takes those")
        })?;
        let (own, places) = (self.ring().variables(), self.ring().select_variables(over)?);
        if places.is_empty() {
            let advice = self.ring().advice_on_over();
            return Err(Error::invalid(format!("name at least one variable of integration, {advice}")));
        }
        let order = places.iter().copied().chain((0..own.len()).filter(|place| !places.contains(place)));
        let names: Vec<_> = order.map(|place| own[place].clone()).collect();
        let mut function = function.substituted(call, &|f| renamed(f, own, &names).map(Fraction::from))?;
        function.rational = lowest_terms(call, &function.rational)?;
        let divides =
            |&place: &usize| self.divisors().iter().any(|f| f.numerator().monomials().all(|term| term[place] > 0));
        let (over, allows_pole) = (places.len(), places.iter().map(divides).collect());
        let integrand = Integrand { function, over, staying: own.len() - over, allows_pole };
        Ok((Setting { call, names, over }, integrand))
    }
}

/// The variables of a generating function.
struct Generating {
    ring: Ring,
    over: Vec<String>,
    series: String,
    others: Vec<String>,
}

impl Function {
    /// The variable of the series is the one of the ring that is not used, or else a new one.
    fn generating(&self, over: &str, options: &PeriodOptions) -> Result<Generating> {
        let (ring, value) = (self.ring(), self.ring().own(self)?);
        if !options.limits.is_empty() {
            return Err(Error::invalid("constant terms and diagonals are integrals over a torus, which has no limits"));
        }
        let (names, present) =
            (ring.variables(), [value.numerator(), value.denominator()].map(|f| f.numerator().present()));
        let occurs = |place: &usize| present.iter().any(|list| list.contains(place));
        let over = if over.trim().is_empty() {
            (0..names.len()).filter(occurs).collect()
        } else {
            ring.select_variables(over)?
        };
        let (others, unused): (Vec<_>, Vec<_>) =
            (0..names.len()).filter(|place| !over.contains(place)).partition(occurs);
        let named = |places: &[usize]| places.iter().map(|&place| names[place].clone()).collect::<Vec<_>>();
        let (series, ring) = match &named(&unused)[..] {
            [] => {
                let new = ring.new_names(&["t", "s", "z", "u", "w", "tau"], None)?;
                (new[0].clone(), ring.with_variables(&[names, &new].concat())?)
            }
            [only] => (only.clone(), ring.clone()),
            several => {
                return Err(Error::invalid(format!(
                    "the variable of the series could be any of {}; declare the others as parameters (--params)",
                    several.join(", ")
                )));
            }
        };
        Ok(Generating { ring, over: named(&over), series, others: named(&others) })
    }

    /// The period of the sum of the constant terms of t^k times the k-th power of this Laurent polynomial. `over` lists
    /// its variables, which by default are all that occur. The variable t is the one of the ring that is not used, or
    /// else a new one.
    pub fn constant_terms(&self, context: &Context, over: &str, options: &PeriodOptions) -> Result<Value> {
        let Generating { ring, over, series, others } = context.guard(|| self.generating(over, options))?;
        ring.compute(context, |call| {
            if over.is_empty() {
                return Err(Error::invalid("constant terms need a Laurent polynomial in at least one variable"));
            }
            let setting = Setting { call, over: over.len(), names: [over, vec![series], others].concat() };
            let integrand =
                period::constant_terms(call, setting.over, setting.staying().len(), &setting.forward(self)?)?;
            Ok(setting.answer(integrand, None, options)?.finish(Vec::new()))
        })
    }

    /// The same for the diagonal of this rational function: the sum of its coefficients of (x_1 .. x_n)^k times t^k.
    /// The integral is over all but the last variable, which is t over the product of the others.
    pub fn diagonal(&self, context: &Context, over: &str, options: &PeriodOptions) -> Result<Value> {
        let Generating { ring, over, series, others } = context.guard(|| self.generating(over, options))?;
        ring.compute(context, |call| {
            if over.len() < 2 {
                return Err(Error::invalid("a diagonal needs a function of at least two variables"));
            }
            let mut setting = Setting { call, over: over.len() - 1, names: [over, others].concat() };
            let [integrand, graded] =
                period::diagonal(call, setting.over, setting.staying().len(), &setting.forward(self)?)?;
            setting.names[setting.over] = series;
            Ok(setting.answer(integrand, Some((graded, setting.over + 1)), options)?.finish(Vec::new()))
        })
    }
}
