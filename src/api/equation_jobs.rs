//! The exact jobs on an ordinary differential operator: its singular points, series, recurrence, and its algebra.

use super::call::Call;
use super::equation_report::{self as report, Expansion};
use super::value::Fields;
use super::{Format, Function, Limit, Operator, Ring, Value};
use crate::annihilator::Side;
use crate::continuation;
use crate::control::{Context, Error, Result, limits};
use crate::equation::{self, Euler, Place, Singularity};
use crate::ground::{Poly, Ratio, Scalars};
use crate::polynomial::Order;

/// What is asked about the series solutions at a point. By default that is six terms of a basis at the origin.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SeriesOptions {
    /// The point, or `None` for the origin. At infinity the local variable is 1/t.
    pub at: Option<Limit>,
    /// The number of terms.
    pub terms: usize,
    /// In place of a basis, the one power series with these first coefficients.
    pub initial: Option<Vec<Function>>,
    /// A parameter in which each coefficient is expanded, and the highest power that is kept.
    pub epsilon: Option<(String, u32)>,
}

impl Default for SeriesOptions {
    fn default() -> Self {
        Self { at: None, terms: 6, initial: None, epsilon: None }
    }
}

/// A call whose arguments hold only one of the variables of their ring.
pub(super) struct Ordinary<'a> {
    pub call: &'a Call<'a>,
    variable: usize,
}

impl<'a> Ordinary<'a> {
    /// `polys` have the variables of the ring, and perhaps then their derivatives.
    pub fn new<'p>(call: &'a Call<'a>, polys: impl IntoIterator<Item = &'p Poly>) -> Result<Self> {
        let (names, mut present) = (call.ring.variables(), std::collections::BTreeSet::new());
        polys
            .into_iter()
            .for_each(|poly| present.extend(poly.support().present().iter().map(|place| place % names.len())));
        if present.len() > 1 {
            let listed: Vec<_> = present.iter().map(|&place| names[place].as_str()).collect();
            return Err(Error::invalid(format!(
                "this job needs an equation in one variable, but {} occur; declare the others as parameters (as in {})",
                listed.join(", "),
                call.ring.option_leaving(1)
            )));
        }
        Ok(Self { call, variable: present.pop_first().unwrap_or(0) })
    }

    /// In a variable of the ring.
    pub fn named(call: &'a Call<'a>, name: &str) -> Self {
        Self { call, variable: call.ring.variables().iter().position(|own| own == name).unwrap_or(0) }
    }

    /// With some operators, which are not zero.
    fn of_all(call: &'a Call<'a>, operators: &[Operator]) -> Result<(Self, Vec<Poly>)> {
        let polys = operators.iter().map(|own| call.own_operator(own, Side::Left)).collect::<Result<Vec<_>>>()?;
        if polys.iter().any(Poly::is_zero) {
            return Err(Error::invalid("an operator is zero, which is no equation"));
        }
        polys.iter().try_for_each(|poly| limits::ORDER.check(poly.order()))?;
        let own = Self::new(call, &polys)?;
        let narrowed = polys.iter().map(|poly| own.narrowed(poly)).collect();
        Ok((own, narrowed))
    }

    pub fn of(call: &'a Call<'a>, operator: &Operator) -> Result<(Self, Poly)> {
        Self::of_all(call, std::slice::from_ref(operator)).map(|(own, mut polys)| (own, polys.remove(0)))
    }

    fn narrowed(&self, poly: &Poly) -> Poly {
        let count = self.call.ring.variables().len();
        poly.map_monomials(poly.variables() / count, &|term| {
            term[self.variable..].iter().step_by(count).copied().collect()
        })
    }

    pub fn narrowed_ratio(&self, ratio: &Ratio) -> Result<Ratio> {
        Ratio::coprime(self.call, &self.narrowed(ratio.numerator()), &self.narrowed(ratio.denominator()))
    }

    fn widened(&self, poly: &Poly) -> Poly {
        let count = self.call.ring.variables().len();
        let spread = |term: &[u32]| {
            (0..count * term.len()).map(|k| if k % count == self.variable { term[k / count] } else { 0 }).collect()
        };
        poly.map_monomials(count * poly.variables(), &spread)
    }

    pub fn name(&self) -> &str {
        &self.call.ring.variables()[self.variable]
    }

    fn polynomial(&self, poly: &Poly) -> Result<Value> {
        self.call.polynomial(Order::GrevLex, &self.widened(poly))
    }

    /// With coprime integer coefficients.
    fn operator(&self, operator: &Poly) -> Value {
        Value::Operator(self.call.ring.wrap_operator(self.call.weyl_operator(&self.widened(operator)).primitive()))
    }

    /// `noun` says what they are.
    pub fn scalars(&self, noun: &str, functions: &[Function]) -> Result<Vec<Poly>> {
        let scalar = |function: &Function| match self.call.own_ratio(function)? {
            own if own.is_polynomial() && own.numerator().is_constant() => Ok(own.numerator().constant_term()),
            _ => Err(Error::invalid(format!(
                "{noun} must hold no variable; declare other names as parameters (--params)"
            ))),
        };
        functions.iter().map(scalar).collect()
    }

    pub fn initial(&self, functions: &[Function]) -> Result<Scalars> {
        Scalars::of(self.call, &self.scalars("the initial values", functions)?)
    }

    fn place(&self, at: Option<&Limit>) -> Result<Place> {
        Ok(match at {
            None => Place::origin(),
            Some(Limit::Finite(point)) => {
                Place::Finite(self.scalars("the point", std::slice::from_ref(point))?.remove(0))
            }
            Some(_) => Place::Infinity,
        })
    }

    /// For messages.
    pub fn in_words(&self, place: &Place) -> Result<String> {
        let Place::Finite(point) = place else { return Ok("infinity".into()) };
        Ok(format!("{} = {}", self.name(), self.call.scalar(point)?.render(self.call, Format::Text)?))
    }

    /// The local variable at a place.
    fn local_variable(&self, place: &Place) -> Result<Value> {
        let (call, variable) = (self.call, Poly::monomial(&[1]));
        match place {
            Place::Finite(point) => {
                self.polynomial(&Poly::sum(call, 1, vec![variable, point.negated().in_variables(1)])?)
            }
            Place::Infinity => {
                let ratio = Ratio::coprime(call, &self.widened(&Poly::one(1)), &self.widened(&variable))?;
                call.rational_function(&ratio).map(Value::Function)
            }
        }
    }

    fn singularity(&self, point: &Singularity) -> Result<Value> {
        let polynomial =
            point.polynomial.as_ref().map_or(Ok(Value::Text("infinity".into())), |own| self.polynomial(own))?;
        let mut fields = vec![
            ("polynomial", polynomial),
            ("regular", Value::Bool(point.is_regular)),
            ("apparent", Value::Bool(point.is_apparent)),
        ];
        if point.is_regular {
            let pair = |(exponent, count): &(Poly, usize)| {
                Ok(Value::list([self.call.scalar(exponent)?, Value::count(*count)]))
            };
            fields.push(("exponents", Value::try_list(point.exponents.iter().map(pair))?));
        }
        if !point.others.is_empty() {
            fields.push(("other_exponents", Value::try_list(point.others.iter().map(|own| self.polynomial(own)))?));
        }
        Ok(Value::record(fields))
    }

    /// A result that is one operator.
    fn answer(&self, template: &'static str, operator: &Poly, more: Fields) -> Value {
        let fields =
            vec![("operator", self.operator(operator)), ("operator_order", Value::count(operator.order() as usize))];
        self.call.hold_generically();
        self.call.described(None, template, [fields, more].concat())
    }
}

/// The ring of some operators, of which there must be one at least.
fn ring_of(operators: &[Operator]) -> Result<&Ring> {
    operators.first().map(Operator::ring).ok_or_else(|| Error::invalid("the list of operators is empty"))
}

/// Jobs on the equation of an operator in one variable, whose scale means nothing.
impl Operator {
    /// The Riemann scheme: `singularities` has a record for each set of conjugate singular points, and for infinity.
    pub fn exponents(&self, context: &Context) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (own, operator) = Ordinary::of(call, self)?;
            call.hold_generically();
            let points =
                Value::try_list(equation::singularities(call, &operator)?.iter().map(|point| own.singularity(point)))?;
            let name = call.ring.new_names(&["s", "rho", "lambda", "e"], None)?.remove(0);
            Ok(call.result(None, vec![("singularities", points.clone())], move |page| {
                report::scheme(page, &points, &name)
            }))
        })
    }

    /// The `solutions` of the canonical basis at an ordinary or regular singular point, or with initial values one `series`.
    pub fn series(&self, context: &Context, options: &SeriesOptions) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (own, operator) = Ordinary::of(call, self)?;
            let (place, initial) = (
                own.place(options.at.as_ref())?,
                options.initial.as_deref().map(|list| own.initial(list)).transpose()?,
            );
            let parameter =
                |(name, order): &(String, u32)| match call.ring.free_parameters().iter().position(|own| own == name) {
                    Some(place) => Ok((place, *order)),
                    None => Err(Error::invalid(format!(
                        "{name} is no parameter, so nothing is expanded in it; declare it (--params {name})"
                    ))),
                };
            let epsilon = options.epsilon.as_ref().map(parameter).transpose()?;
            if options.terms == 0 {
                return Err(Error::invalid("the number of terms must be positive"));
            }
            call.hold_generically();
            let row = |row: &[Poly]| {
                Value::try_list(row.iter().map(|value| match epsilon {
                    Some((parameter, order)) => call.scalar(&equation::in_powers_of(call, value, parameter, order)?),
                    None => call.scalar(value),
                }))
            };
            let (euler, words) = (Euler::new(&place.centred(call, &operator)?)?, own.in_words(&place)?);
            let field = match initial {
                Some(initial) => {
                    ("series", row(&equation::power_series(call, &euler, &words, &initial, options.terms)?)?)
                }
                None => {
                    let solution = |own: &equation::LocalSolution| {
                        let rows = Value::try_list(own.coefficients.iter().map(|own| row(own)))?;
                        Ok(Value::record(vec![("exponent", call.scalar(&own.exponent)?), ("coefficients", rows)]))
                    };
                    (
                        "solutions",
                        Value::try_list(
                            equation::local_basis(call, &euler, &words, options.terms)?.iter().map(solution),
                        )?,
                    )
                }
            };
            let shown = Expansion {
                variable: own.local_variable(&place)?,
                field: field.clone(),
                epsilon: options.epsilon.clone(),
            };
            Ok(call
                .result(None, vec![("local_variable", shown.variable.clone()), field], move |page| shown.write(page)))
        })
    }

    /// The `recurrence` of the coefficients a(n) of a series solution at a point, by default the origin: the polynomials
    /// p_i for which the sum of the p_i(n) a(n+i) is zero.
    pub fn recurrence(&self, context: &Context, at: Option<&Limit>) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (own, operator) = Ordinary::of(call, self)?;
            let place = own.place(at)?;
            let polynomials = Euler::new(&place.centred(call, &operator)?)?.recurrence(call)?;
            let ring = ["n", "k", "m", "j"].iter().find_map(|name| call.ring.with_variables(&[name.to_string()]).ok());
            let ring = ring.ok_or_else(|| Error::invalid("the index needs a name, but n, k, m and j are all taken"))?;
            let value = |own: &Poly| Ok(Value::Function(ring.wrap(own.fraction(call, call.symbols())?)));
            let (list, variable) = (Value::try_list(polynomials.iter().map(value))?, own.local_variable(&place)?);
            let fields = vec![("local_variable", variable.clone()), ("recurrence", list.clone())];
            Ok(call.result(None, fields, move |page| report::recurrence(page, &variable, &ring.variables()[0], &list)))
        })
    }

    /// The least common left multiple, as `operator`. It kills the sums of solutions.
    pub fn lclm(context: &Context, operators: &[Self]) -> Result<Value> {
        ring_of(operators)?.compute(context, |call| {
            let (own, operators) = Ordinary::of_all(call, operators)?;
            Ok(own.answer(report::LCLM, &equation::lclm(call, &operators)?, Vec::new()))
        })
    }

    /// The greatest common right divisor, as `operator`. It kills the common solutions.
    pub fn gcrd(context: &Context, operators: &[Self]) -> Result<Value> {
        ring_of(operators)?.compute(context, |call| {
            let (own, operators) = Ordinary::of_all(call, operators)?;
            Ok(own.answer(report::GCRD, &equation::gcrd(call, &operators)?, Vec::new()))
        })
    }

    /// The `operator` of least order that kills the products of `power` solutions of each operator.
    pub fn symmetric_product(context: &Context, operators: &[Self], power: u32) -> Result<Value> {
        ring_of(operators)?.compute(context, |call| {
            let (own, operators) = Ordinary::of_all(call, operators)?;
            Ok(own.answer(report::PRODUCT, &equation::symmetric_product(call, &operators, power)?, Vec::new()))
        })
    }

    /// The `operator` of least order for the y(r(t)), where y is a solution and r a rational function. With `inverse` it
    /// is that for all branches of the y(x) with r(x) = t.
    pub fn substitute(&self, context: &Context, function: &Function, inverse: bool) -> Result<Value> {
        self.ring().compute(context, |call| {
            let ((_, operator), ratio) = (Ordinary::of(call, self)?, call.own_ratio(function)?);
            let own = Ordinary::new(call, [ratio.numerator(), ratio.denominator()])?;
            let changed = equation::changed_variable(call, &operator, &own.narrowed_ratio(&ratio)?, inverse)?;
            Ok(own.answer(report::SUBSTITUTED, &changed, Vec::new()))
        })
    }

    /// The `factors` of a Fuchsian operator, the leftmost first, and for each whether it is proved to be `irreducible`.
    pub fn factor(&self, context: &Context) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (own, operator) = Ordinary::of(call, self)?;
            call.hold_generically();
            let name = |polynomial: Option<&Poly>| match polynomial {
                Some(polynomial) => Ok(format!("{} = 0", own.polynomial(polynomial)?.render(call, Format::Text)?)),
                None => Ok("infinity".into()),
            };
            let found = continuation::factors(call, &operator, &name)?;
            let factors = Value::list(found.iter().map(|factor| own.operator(&factor.operator)));
            let proofs = Value::list(found.iter().map(|factor| Value::Bool(factor.is_irreducible)));
            let fields = vec![("factors", factors.clone()), ("irreducible", proofs.clone())];
            Ok(call.result(None, fields, move |page| report::factors(page, &factors, &proofs)))
        })
    }

    /// The `operator` of least order for the power series solution with these first coefficients at a point, by default
    /// the origin. `order_proved` says whether a lower order is ruled out.
    pub fn minimal(&self, context: &Context, initial: &[Function], at: Option<&Limit>) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (own, operator) = Ordinary::of(call, self)?;
            let (place, initial) = (own.place(at)?, own.initial(initial)?);
            call.hold_generically();
            let centred = place.centred(call, &operator)?;
            equation::check_initial(call, &Euler::new(&centred)?, &own.in_words(&place)?, &initial)?;
            let least = equation::minimal(call, &centred, &initial, limits::PADE_TERMS)?;
            let operator = equation::primitive(call, &place.opposite().centred(call, &least.operator)?)?;
            Ok(own.answer(report::MINIMAL, &operator, vec![("order_proved", Value::Bool(least.is_least))]))
        })
    }
}

impl Ring {
    /// The `operator` of least order, in the first variable, that the first coefficients of a power series suggest. It is a
    /// guess, with which `confirmed` terms agreed beyond those that determined it.
    pub fn guess(&self, context: &Context, terms: &[Function]) -> Result<Value> {
        self.compute(context, |call| {
            let own = Ordinary::new(call, [])?;
            let terms = Scalars::of(call, &own.scalars("the terms", terms)?)?;
            call.hold_generically();
            let guess = equation::guess(call, &terms)?;
            let fields = vec![("guessed", Value::Bool(true)), ("confirmed", Value::count(guess.confirmed))];
            Ok(own.answer(report::GUESS, &guess.operator, fields))
        })
    }
}
