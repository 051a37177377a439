//! The differential operator of an integral in the one variable that stays.

use super::family::{Family, stencil_of};
use super::pool::{Coefficients, Pool};
use super::proof::{are_independent, is_hermite};
use super::shape::{Scope, Shape};
use super::stencils::Stencils;
use super::system::{Plan, Setup};
use crate::control::Result;
use crate::equation::least_operator;
use crate::ground::{Ground, Holds, Poly};
use crate::interpolate::rational_functions;
use crate::linear::Replay;
use crate::number::Field;
use crate::polynomial::{Polynomial, RowJob, Sparse};

pub struct Equation {
    /// In the variable, its derivative and a position, which is zero. It has no denominator.
    pub operator: Poly,
    pub order: usize,
    /// Whether it is proved that no operator of lower order takes the integrand to an exact form.
    pub is_least: bool,
}

/// The plan reduces the derivative of each master, and then the integrand.
struct Finding<'a> {
    setup: &'a Setup<'a>,
    plan: &'a Plan,
}

impl RowJob for Finding<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding the equation";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let pool = Pool::new(field, self.setup.coefficients, self.setup.stencils, &self.plan.values)?;
        let mut replay = Replay::new(field, &self.plan.schedule)?;
        let connection = rational_functions(field, 1, |point| Ok(replay.run(&pool.at(point)?)?.concat()))?;
        let entries = [vec![connection.denominator(field)?], connection.numerators].concat();
        Ok(((), vec![least_operator(field, self.plan.masters.len(), &entries)?]))
    }
}

pub fn equation(ground: &Ground, family: &Family) -> Result<Equation> {
    let (coefficients, shape) = (Coefficients::new(ground, family)?, Shape::new(ground, family, Scope::Orbits)?);
    let mut stencils = Stencils::new(family, &shape)?;
    let integrand = [stencils.add(stencil_of(&family.elements[0]))];
    let setup = Setup { family, coefficients: &coefficients, shape: &shape, stencils: &stencils };
    let (plan, ()) = setup.learn(ground, |field, point| {
        let mut closed = setup.generated(field, point, &integrand)?;
        let derivatives = closed.system.points(&closed.masters).into_iter().map(|point| stencils.derivative(0, &point));
        Ok((closed.system.plan(&derivatives.chain(integrand.clone()).collect::<Vec<_>>(), &closed.masters)?, ()))
    })?;
    if plan.masters.is_empty() {
        return Ok(Equation { operator: Poly::one(3), order: 0, is_least: true });
    }
    let operator = ground.lift_rows(&Finding { setup: &setup, plan: &plan }, Holds::Generically)?.1.remove(0).cleared();
    let operator = operator.map_linear(3, Polynomial::primitive);
    let orbits = || plan.masters.iter().map(|point| shape.orbit(point)).collect::<Vec<_>>();
    let is_least =
        is_hermite(ground, family) || are_independent(ground, (family, &coefficients), &orbits(), plan.unknowns)?;
    Ok(Equation { order: operator.support().degrees()[1] as usize, operator, is_least })
}
