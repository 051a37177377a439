//! The annihilator of f_1^s_1 .. f_k^s_k, in the Weyl algebra with the s_j as central variables.

use super::indicial::minimal_polynomial;
use super::linear_type::is_of_linear_type;
use super::presentation::embedded;
use super::{Free, Presentation};
use crate::control::{Context, Error, Race, Result, Way};
use crate::groebner::{Basis, Map, Space, moved, pruned};
use crate::ground::{Ground, Holds, Poly};
use crate::linear::Echelon;
use crate::number::{Field, Modular};
use crate::polynomial::dense::Dense;
use crate::polynomial::monomial::power;
use crate::polynomial::{Polynomial, RowJob, Sparse, Weight};
use crate::weyl::{Algebra, Row};

/// Polynomials that are not zero, in one ring.
pub struct Powers {
    pub variables: usize,
    pub factors: Vec<Poly>,
    /// The number of independent weights for which all factors are homogeneous.
    gradings: usize,
    /// Between the tests of linear type.
    pub(super) symbols_race: Race,
    /// Between the orders for the quotient that gives a b-function.
    quotient_race: Race,
    /// Between the ways to the roots of b: first with the elimination for the annihilator, and then after it.
    pub(super) annihilator_race: Race,
    pub(super) roots_race: Race,
}

/// The number of orders that race.
pub const ORDERS: usize = 2;

/// Runs a race, unless the field is watched. Each way has its own witnesses, and conditions must not depend on a clock.
pub fn raced<'a, F: Field, T>(
    field: &F,
    race: &Race,
    count: usize,
    start: &dyn Fn(usize) -> Result<Way<'a, T>>,
) -> Result<T> {
    if field.sample().is_watched() { Race::default().run(1, start) } else { race.run(count, start) }
}

/// It only guides a choice, so one fixed prime serves.
fn gradings(variables: usize, factors: &[Poly]) -> Result<usize> {
    let field = Modular::new(1_073_741_789u32, &Context::default());
    let mut span = Echelon::new(&field, variables);
    for terms in factors.iter().map(Poly::support) {
        for monomial in terms.monomials().take(4 * variables + 64) {
            let difference = monomial.iter().zip(terms.monomial(0));
            span.insert(difference.map(|(&a, &b)| field.small(i64::from(a) - i64::from(b))).collect())?;
        }
    }
    Ok(variables - span.rank())
}

impl Powers {
    pub fn new(variables: usize, factors: Vec<Poly>) -> Result<Self> {
        check_factors(&factors)?;
        Ok(Self {
            variables,
            gradings: gradings(variables, &factors)?,
            factors,
            symbols_race: Race::default(),
            quotient_race: Race::default(),
            annihilator_race: Race::default(),
            roots_race: Race::default(),
        })
    }

    pub fn free(&self) -> Free {
        Free::cyclic(self.variables, self.factors.len())
    }

    /// Where s leads an Euler operator, bases are mostly far smaller. But the standard order suits polynomials with
    /// many gradings, such as determinants, so for those it comes first.
    pub fn space(&self, free: Free, order: usize) -> Space {
        let heavy = (order == 0) != (self.gradings > 2);
        let degree = |variable: usize| if heavy && variable >= 2 * self.variables { 3 } else { 1 };
        Space::graded(free.algebra(), Weight::new((0..free.variables()).map(degree).collect()))
    }

    /// The minimal polynomial of s on the quotient of D[s] by some operators.
    pub fn minimal_polynomial<F: Field>(&self, field: &F, rows: &[Row<F>]) -> Result<Dense<F>> {
        raced(field, &self.quotient_race, ORDERS, &|order| self.minimal_polynomial_in(field, rows, order))
    }

    /// The same in one order, step by step.
    pub(super) fn minimal_polynomial_in<'f, F: Field>(
        &self,
        field: &'f F,
        rows: &[Row<F>],
        order: usize,
    ) -> Result<Way<'f, Dense<F>>> {
        let space = self.space(Free::cyclic(self.variables, 1), order);
        let (s, one) = (space.algebra.variable(field, 2 * self.variables), space.algebra.unit(field, 0));
        let mut basis = Basis::empty(field, space);
        basis.add(rows)?;
        Ok(Box::new(move |_| (!basis.advance()?).then(|| minimal_polynomial(&mut basis, &s, one.clone())).transpose()))
    }

    /// Whether the one factor is like a determinant: with many gradings, and at most quadratic in each variable.
    pub(super) fn is_determinantal(&self) -> bool {
        self.gradings > 3 && self.factors[0].support().degrees().iter().all(|&degree| degree <= 2)
    }

    /// The operators a.d - c.s that kill the product: those where a applied to each f_j is c_j f_j.
    pub fn first_order<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let (n, rank) = (self.variables, self.factors.len());
        let entry = |position: usize, f: &Poly| Ok(moved(&embedded(field, f, n + 1)?, position as isize));
        let mut images = Vec::new();
        for variable in 0..n {
            let entries = self.factors.iter().enumerate().map(|(position, f)| entry(position, &f.derivative(variable)));
            images.push(entries.collect::<Result<Vec<_>>>()?.into_iter().fold(Sparse::new(n + 1), Sparse::joined));
        }
        for (position, f) in self.factors.iter().enumerate() {
            images.push(entry(position, f)?);
        }
        let target = Space::standard(Algebra::commutative(n));
        let map = Map { target: &target, rank, images: &images, relations: &[] };
        let syzygies = pruned(field, &map.source(), &map.begin(field, &[], true)?.completed()?.kernel()?)?;
        let operator =
            |monomial: &[u32]| Some([&monomial[..n], &power(n + rank + 1, monomial[n] as usize, 1)].concat());
        Ok(syzygies.iter().map(|row| row.rewritten(2 * n + rank + 1, operator)).collect())
    }

    /// Briançon and Maisonobe: eliminate the shifts dt_j from the s_j + f_j dt_j and the d_i + sum of (d_i f_j) dt_j.
    pub(super) fn by_shifts<'f, F: Field>(&self, field: &'f F) -> Result<Way<'f, Vec<Row<F>>>> {
        let (n, k, first) = (self.variables, self.factors.len(), self.free().variables());
        let algebra = (0..k).fold(Algebra::weyl(n, 2 * k), |algebra, j| algebra.with(2 * n + j, first + j, false));
        let shifting = |j: usize, f: &Poly| {
            algebra.product(field, &embedded(field, f, algebra.width())?, &algebra.variable(field, first + j))
        };
        let mut rows = Vec::new();
        for (j, f) in self.factors.iter().enumerate() {
            rows.push(algebra.variable(field, 2 * n + j).joined(shifting(j, f)?));
        }
        for variable in 0..n {
            let terms = self.factors.iter().enumerate().map(|(j, f)| shifting(j, &f.derivative(variable)));
            rows.push(
                terms
                    .collect::<Result<Vec<_>>>()?
                    .into_iter()
                    .fold(algebra.variable(field, n + variable), Sparse::joined),
            );
        }
        // Measured: degrees that put d above x, and s above their product, gain up to a factor of fifty.
        let degrees = [(n, 1), (n, 3), (k, 5), (k, 1)].into_iter().flat_map(|(count, degree)| vec![degree; count]);
        let shifts = Weight::counting(first + k, |variable| variable >= first);
        let space = Space::graded(algebra, Weight::new(degrees.collect())).after(shifts.clone());
        let mut basis = Basis::empty(field, space);
        basis.add(&rows)?;
        let narrowed = move |row: &Row<F>| row.rewritten(first + 1, |monomial| Some(monomial[..=first].to_vec()));
        Ok(Box::new(move |_| {
            if basis.advance()? {
                return Ok(None);
            }
            Ok(Some(basis.elements_where(&|lead| shifts.of(lead) == 0)?.iter().map(narrowed).collect()))
        }))
    }

    /// Generators of the annihilator.
    pub fn annihilator<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let operators = self.first_order(field)?;
        if self.factors.is_empty() || is_of_linear_type(field, self, &operators)? {
            Ok(operators)
        } else {
            Race::default().run(1, &|_| self.by_shifts(field))
        }
    }
}

impl RowJob for Powers {
    type Shape = ();
    const STAGE: &'static str = "computing an annihilator";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        Ok(((), pruned(field, &self.space(self.free(), 0), &self.annihilator(field)?)?))
    }
}

pub fn check_factors(factors: &[Poly]) -> Result<()> {
    if factors.iter().any(Poly::is_zero) { Err(Error::invalid("the polynomial must not be zero")) } else { Ok(()) }
}

struct FirstOrder<'a>(&'a Powers);

impl RowJob for FirstOrder<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding tangent vector fields";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        Ok(((), self.0.first_order(field)?))
    }
}

impl Powers {
    pub fn presentation(&self, ground: &Ground) -> Result<Presentation> {
        Ok(Presentation::of_relations(self.free(), ground.lift_rows(self, Holds::Generically)?.1))
    }

    /// Generators of the vector fields that are tangent to every factor, by their components. The factors are over Q.
    pub fn tangent_fields(&self, context: &Context) -> Result<Vec<Vec<Polynomial>>> {
        let n = self.variables;
        let component =
            |row: &Polynomial, k: usize| row.derivative(n + k).map_monomials(n, |monomial| monomial[..n].to_vec());
        Ok(FirstOrder(self).lifted(context)?.1.iter().map(|row| (0..n).map(|k| component(row, k)).collect()).collect())
    }
}
