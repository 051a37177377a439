//! The isolated points of an ideal that may also have curves and surfaces among its zeros.
//!
//! Take a basis over the rational functions of one variable x, and let h(x) be the lcm of its leading coefficients. The
//! saturation by h has the components on which x takes infinitely many values, so every isolated point lies on h = 0.
//! So add h, and remove all that lies on those components. Once every variable has had its turn, the isolated points are
//! left. An embedded point lies on a larger component, and is removed with it.

use std::sync::Arc;

use super::saturation::{Polynomials, combined, saturation};
use super::{Staircase, System, bounds_every_variable};
use crate::control::Result;
use crate::groebner::{Basis, Space, Trace};
use crate::ground::{Ground, Holds};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::{divides, power};
use crate::polynomial::{Order, RowJob, Sparse, Weight};

/// The squarefree h for one variable, or `None` if that variable takes only finitely many values. The ideal is given by
/// its grevlex basis.
fn leading_lcm<F: Field>(
    field: &F,
    variables: usize,
    ideal: &[Sparse<F::Element>],
    variable: usize,
) -> Result<Option<Dense<F>>> {
    let others = Weight::counting(variables, |k| k != variable);
    // Among terms of one degree in the other variables, a plain reverse order would compare this variable too early.
    let less_of = |k: usize| Weight::new((0..variables).map(|other| -i64::from(other == k)).collect());
    let weights = (0..variables).filter(|&k| k != variable).map(less_of).chain([others.clone()]);
    let space = weights.fold(Space::commutative(variables, Order::GrevLex), Space::after);
    // Degrees stray in a direct run of F4 in this order. In the homogenised ideal they cannot.
    let basis = Basis::known(field, space.clone(), &space.homogeneous_basis(field, ideal)?)?.elements()?;
    let without_variable = |term: &[u32]| [&term[..variable], &[0], &term[variable + 1..]].concat();
    let leads: Vec<_> = basis.iter().map(|f| without_variable(f.monomial(0))).collect();
    if leads.iter().any(|lead| others.of(lead) == 0) {
        return Ok(None);
    }
    let mut product = vec![field.one()];
    for (f, lead) in basis.iter().zip(&leads) {
        // Over the rational functions, the elements with minimal leading monomials are a basis already.
        if !leads.iter().any(|other| other != lead && divides(other, lead)) {
            let coefficient = f.rewritten(1, |term| (without_variable(term) == *lead).then(|| vec![term[variable]]));
            product = dense::squarefree_part(field, &dense::multiply(field, &product, &coefficient.to_dense(field))?)?;
        }
    }
    Ok(Some(product))
}

/// The basis that a trace leads to.
fn replayed<'f, F: Field>(field: &'f F, trace: &Trace) -> Result<Basis<'f, F>> {
    let (rules, tails) = (trace.rules(), trace.tails(field)?);
    let element = |rule: usize| {
        let tail = Sparse::from_terms(rules.variables(), rules.tail(rule).zip(tails[rules.places(rule)].to_vec()));
        Sparse::term(&rules.leading()[rule], field.neg(&field.one())).joined(tail)
    };
    let elements: Vec<_> = (0..rules.len()).map(element).collect();
    Basis::known(field, Space::commutative(rules.variables(), rules.order()), &elements)
}

/// Its rows are the reduced grevlex basis of an ideal whose zeros are the isolated ones of the system.
struct IsolatedPart<'a> {
    system: &'a System,
    /// That of its grevlex basis.
    trace: &'a Trace,
}

impl RowJob for IsolatedPart<'_> {
    type Shape = ();
    const STAGE: &'static str = "removing curves and surfaces";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Polynomials<F>)> {
        let (n, mut basis) = (self.system.variables, replayed(field, self.trace)?);
        // The hidden variables are functions of the others, so they are constant wherever those are.
        for variable in (self.system.hidden..n).rev() {
            if bounds_every_variable(n, basis.leading()) {
                break;
            }
            let ideal = basis.elements()?;
            let Some(lcm) = leading_lcm(field, n, &ideal, variable)? else { continue };
            let terms = (0..).map(|exponent| power(n, variable, exponent)).zip(lcm);
            let lcm = [Sparse::from_terms(n, terms.filter(|term| !field.is_zero(&term.1)))];
            let removed = combined(field, n, saturation(field, n, &ideal, &lcm)?)?;
            let rest = saturation(field, n, &basis.extended(&lcm)?.elements()?, &removed)?;
            basis = Basis::known(field, Space::commutative(n, Order::GrevLex), &rest)?;
        }
        Ok(((), basis.elements()?))
    }
}

impl System {
    /// A system with finitely many zeros, which are the isolated zeros of this one. Their multiplicities may be lower.
    pub fn isolated_part(self: Arc<Self>, ground: &Ground) -> Result<Arc<Self>> {
        let trace = if ground.is_rational() {
            self.trace(ground, Order::GrevLex)?
        } else {
            // The pivots of this basis are no conditions unless it is the one that gives the points.
            Arc::new(Trace::new(&ground.aside(), self.variables, &self.generators, Order::GrevLex)?)
        };
        if Staircase::is_finite(trace.rules()) {
            return Ok(self);
        }
        let ((), basis) = ground.lift_rows(&IsolatedPart { system: &self, trace: &trace }, Holds::Generically)?;
        Ok(Arc::new(Self { hidden: self.hidden, ..Self::new(self.variables, basis) }))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::ideal::Exclusion;
    use crate::polynomial::Fraction;
    use crate::testing::grounded::{polynomial, product, properties, random_polynomial, seeded, system};

    proptest! {
        #![proptest_config(properties(24))]

        /// The product of the ideals of a grid and of a variety has the points of the grid that are off the variety.
        #[test]
        fn the_points_of_a_grid_beside_a_variety_are_counted(
            variety in prop::collection::vec(random_polynomial(3, 1..=2, 2), 1..=2),
        ) {
            // Two polynomials without a constant term have common zeros, and in three variables none is isolated.
            let (ground, grid) = (seeded(1), ["x^2-x", "y^2+y", "z^2-z"].map(|f| polynomial("x, y, z", f)));
            let generators: Vec<_> =
                grid.iter().flat_map(|f| variety.iter().map(|g| product(&[f.clone(), g.clone()]))).collect();
            let is_off = |corner: &i64| {
                let point: Vec<num_bigint::BigInt> = [corner & 1, -(corner >> 1 & 1), corner >> 2].map(Into::into).into();
                variety.iter().any(|g| !g.value_at(&ground, &point.clone().into()).unwrap().is_zero())
            };
            let (count, expected) = (|all: &System| all.zeros(&ground).unwrap().points.points(), (0..8).filter(is_off).count());
            prop_assert_eq!(count(&Arc::new(system(&generators)).isolated_part(&ground).unwrap()), expected);

            if let [hypersurface] = &variety[..] && !hypersurface.is_zero() {
                let functions: Vec<Fraction> = generators.iter().map(|f| f.rational().unwrap().clone().into()).collect();
                let exclusion = Exclusion::of_union(&ground, &[hypersurface.rational().unwrap().clone()]).unwrap();
                let off = exclusion.system(&ground, 3, &functions.iter().collect::<Vec<_>>()).unwrap();
                prop_assert_eq!(count(&off), expected);
            }
        }
    }
}
