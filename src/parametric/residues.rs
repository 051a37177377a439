//! The sum of all residues, and the residues on each set of conjugate poles.

use super::sampling::{Sampled, Values, constant};
use super::{Coefficients, Form, Generic, factorise};
use crate::control::{Context, Result, Sort};
use crate::number::Field;
use crate::polynomial::dense::Dense;
use crate::polynomial::{Fraction, Order, Polynomial, Sparse};
use crate::residue::{Solver, chart, top_form};

impl Form {
    pub(super) fn solver<K: Field>(&self, field: &K, form: Option<&[i64]>) -> Result<Solver<'_>> {
        Solver::new(field, &self.denominators, &self.numerator, self.hidden, form)
    }

    /// The number of variables that are not hidden.
    pub(super) fn variables(&self) -> usize {
        self.denominators.len() - self.hidden
    }
}

struct Summing<'a>(&'a Form);

impl Sampled for Summing<'_> {
    type Shape = ();
    type Plan<'a>
        = Solver<'a>
    where
        Self: 'a;
    const STAGE: &'static str = "summing the residues";

    fn plan<K: Field>(&self, field: &K, _: &dyn Fn()) -> Result<Solver<'_>> {
        self.0.solver(field, None)
    }

    fn sample<K: Field>(&self, solver: &Solver, field: &K) -> Result<Values<(), K::Element>> {
        Ok(((), vec![constant(self.0.variables(), solver.sum(field)?)]))
    }
}

/// A separating form, and the polynomial of its values.
struct Separating<'a>(&'a Form);

impl Sampled for Separating<'_> {
    type Shape = Vec<i64>;
    type Plan<'a>
        = Solver<'a>
    where
        Self: 'a;
    const STAGE: &'static str = "solving the system";

    fn plan<K: Field>(&self, field: &K, _: &dyn Fn()) -> Result<Solver<'_>> {
        self.0.solver(field, None)
    }

    fn sample<K: Field>(&self, solver: &Solver, field: &K) -> Result<Values<Vec<i64>, K::Element>> {
        let form =
            solver.separation.as_ref().map_or(vec![0; self.0.denominators.len()], |separation| separation.form.clone());
        let modulus = solver.points(field)?.map_or(vec![field.one()], |points| points.ring.modulus().to_vec());
        Ok((form, vec![Sparse::from_terms(1, (0..).map(|exponent| [exponent]).zip(modulus))]))
    }
}

/// The form has weights for the variables and then for the constants. The factors are in its value and the parameters.
struct Grouping<'a> {
    problem: &'a Form,
    form: &'a [i64],
    factors: &'a [Polynomial],
}

impl Grouping<'_> {
    /// The factors as polynomials in the part of the form without the constants.
    fn factors<K: Field>(&self, field: &K) -> Result<Vec<Dense<K>>> {
        let weights: Vec<_> =
            self.form[self.problem.denominators.len()..].iter().map(|&weight| field.small(weight)).collect();
        let values = field.sample().values.borrow();
        let (parameters, constants) = values.split_at(values.len() - weights.len());
        let factor = |factor: &Polynomial| {
            let terms = factor.image(field)?.specialised(field, 1, parameters)?.translated(
                field,
                0,
                &field.dot(&weights, constants),
            )?;
            Ok(terms.to_dense(field))
        };
        self.factors.iter().map(factor).collect()
    }
}

impl Sampled for Grouping<'_> {
    /// For each component: its points, their multiplicity, and the degree of the residue.
    type Shape = Vec<[usize; 3]>;
    type Plan<'a>
        = Solver<'a>
    where
        Self: 'a;
    const STAGE: &'static str = "computing the residues";

    fn plan<K: Field>(&self, field: &K, _: &dyn Fn()) -> Result<Solver<'_>> {
        self.problem.solver(field, Some(&self.form[..self.problem.denominators.len()]))
    }

    fn sample<K: Field>(&self, solver: &Solver, field: &K) -> Result<Values<Self::Shape, K::Element>> {
        let (mut shape, mut values) = (Vec::new(), Vec::new());
        for poles in solver.conjugates(field, &self.factors(field)?)? {
            let ring = &poles.ring;
            let minpoly = ring.minimal_polynomial(&ring.multiply(&poles.residue, &ring.inverse_slope()?)?)?;
            shape.push([ring.degree(), poles.multiplicity, minpoly.len() - 1]);
            values.extend_from_slice(ring.modulus());
            for coordinate in &poles.coordinates[self.problem.hidden..] {
                values.extend(ring.over_slope(coordinate)?);
            }
            values.extend(poles.residue.into_iter().chain(minpoly));
        }
        Ok((shape, values.into_iter().map(|value| constant(self.problem.variables(), value)).collect()))
    }
}

/// Poles that are conjugate over the field of coefficients. Polynomials are monic, from the constant term up.
pub struct Conjugates {
    pub multiplicity: usize,
    /// Of t, the value of the form.
    pub minpoly: Vec<Fraction>,
    /// For each variable, and then for the residue, the N for which it is N(t) over the derivative of that.
    pub numerators: Vec<Vec<Fraction>>,
    pub residue_minpoly: Vec<Fraction>,
}

/// A separating form, and sets of poles.
pub type Components = (Vec<i64>, Vec<Conjugates>);

impl Coefficients {
    pub fn residue_sum(&self, context: &Context, problem: &Form) -> Result<Generic<Fraction>> {
        let found = self.solve(context, &Summing(problem))?;
        Ok(self.holding(found.fraction(context, 0)?, &self.steady(context, problem, None, found.poles())?))
    }

    /// The same poles with the constants as further variables. Their components over Q are those over the constants.
    pub(super) fn over_rationals(&self, problem: &Form) -> Form {
        let equations = self.equations();
        let (first, width) = (problem.denominators.len(), problem.hidden + self.width());
        let last = first + self.parameters;
        let moved = |f: &Polynomial| {
            f.map_monomials(width, |monomial| [&monomial[..first], &monomial[last..], &monomial[first..last]].concat())
        };
        let widened = |f: &Polynomial| moved(&f.map_monomials(width, |monomial| [&vec![0; last], monomial].concat()));
        let denominators = problem.denominators.iter().map(moved).chain(equations.iter().map(widened)).collect();
        Form { numerator: Polynomial::one(width).into(), denominators, hidden: problem.hidden }
    }

    /// For each chart, a separating form and the poles at infinity that no earlier chart holds.
    pub fn residues_at_infinity(&self, context: &Context, problem: &Form) -> Result<Generic<Vec<Components>>> {
        let (top, mut conditions, mut charts) = (problem.numerator.numerator(), Vec::new(), Vec::new());
        let in_parameters = |f: &Polynomial| {
            f.map_monomials(self.parameters, |term| term[self.variables..][..self.parameters].to_vec())
        };
        for j in 0..self.variables {
            let (numerator, denominators) = chart(context, top, &problem.denominators, j)?;
            let below = Fraction::from(problem.numerator.denominator().clone()).reciprocal()?;
            let numerator = below.times(context, &numerator.into())?;
            let found = self.residues(context, &Form { numerator, denominators, hidden: 0 })?;
            let (form, mut components) = found.answer;
            components.retain(|poles| poles.numerators[..=j].iter().flatten().all(|top| top.numerator().is_zero()));
            charts.push((form, components));
            conditions.extend(found.conditions.iter().map(in_parameters));
        }
        // The charts depend on the degrees, which stay where the top forms generate ideals that are not zero.
        for f in problem.denominators.iter().chain([top]).filter(|f| !f.is_zero()) {
            let found = self.reduce(context, &[top_form(self.variables, f).into()], Order::GrevLex, None)?;
            conditions.extend(found.conditions.iter().map(in_parameters));
        }
        // Nor may an affine pole join them.
        conditions.extend(self.steady(context, problem, None, Vec::new())?);
        Ok(self.holding(charts, &conditions))
    }

    /// The separating form, and the components by ascending numbers of points.
    pub fn residues(&self, context: &Context, problem: &Form) -> Result<Generic<Components>> {
        let rational = Self { variables: self.width() - self.parameters, parameters: self.parameters, constants: None };
        let separated = rational.solve(context, &Separating(&self.over_rationals(problem)))?;
        let mut factors: Vec<_> = factorise(context, &separated.numerators[0])?
            .into_iter()
            .map(|factor| factor.0)
            .filter(|factor| factor.involves(1))
            .collect();
        factors.order_by_key(|factor| factor.numerator().degrees()[0]);
        let form = separated.shape[problem.hidden..problem.denominators.len()].to_vec();
        let found = self.solve(context, &Grouping { problem, form: &separated.shape, factors: &factors })?;
        let mut values = found.fractions(context)?.into_iter();
        let mut take = |count: usize| values.by_ref().take(count).collect::<Vec<_>>();
        let component = |&[points, multiplicity, degree]: &[usize; 3]| Conjugates {
            multiplicity,
            minpoly: take(points + 1),
            numerators: (0..=self.variables).map(|_| take(points)).collect(),
            residue_minpoly: take(degree + 1),
        };
        let components = found.shape.iter().map(component).collect();
        let apart = Some(&separated.shape[..problem.denominators.len()]);
        Ok(self.holding((form, components), &self.steady(context, problem, apart, found.poles())?))
    }
}
