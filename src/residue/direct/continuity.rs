//! Where all the poles of a form move continuously with the parameters, so that its residues do too.
//!
//! The witnesses of a Gröbner basis would tell, but they are large and mostly say more than is needed. Let X be the
//! zeros of the denominators, in the space of the variables and the p parameters. X is a complete intersection, so it is
//! flat wherever it is finite. That can fail in two ways.
//!
//! - A pole goes to infinity. This happens on a hypersurface (Jelonek): the poles of the norm of a random linear form.
//! - X has a component that lies over special values only. Like every component it has dimension at least p, so a
//!   random linear space of codimension p meets it. If that shows none, the witnesses of the basis are not needed.

use std::iter::repeat_with;

use rand::Rng;

use super::solver::Solver;
use crate::control::{Context, Error, ErrorKind, Result};
use crate::ground::{Ground, Poly, Ratio, Resample, Sampled, Values};
use crate::ideal::{Reducing, System};
use crate::lift::{Image, Job, lift};
use crate::number::Field;
use crate::polynomial::{Extension, Order, Point, Polynomial, dense};

fn random_weights(context: &Context, count: usize) -> Vec<i64> {
    let mut generator = context.generator();
    repeat_with(|| (generator.next_u64() >> 2) as i64).take(count).collect()
}

/// Its witnesses vanish where a pole escapes or meets a pole of the numerator, or where `apart` fails to separate two.
struct Norms<'a> {
    system: &'a System,
    numerator: &'a Ratio,
    apart: Option<&'a [i64]>,
}

impl Sampled for Norms<'_> {
    type Shape = ();
    type Plan<'a>
        = (Solver<'a>, Vec<i64>)
    where
        Self: 'a;
    const STAGE: &'static str = "following the poles";

    fn plan<K: Field>(&self, field: &K, _: &Resample) -> Result<Self::Plan<'_>> {
        let weights = random_weights(field.context(), self.system.variables + 1);
        Ok((Solver::new(field, self.system, self.numerator, self.apart)?, weights))
    }

    fn sample<K: Field>(&self, (solver, weights): &(Solver, Vec<i64>), field: &K) -> Result<Values<(), K::Element>> {
        let norms = field.sample().unwatched(|| {
            let Some(points) = solver.points(field)? else { return Ok::<_, Error>(Vec::new()) };
            let (modulus, mut form) = (points.ring.modulus(), vec![field.small(weights[0])]);
            for (&weight, coordinate) in weights[1..].iter().zip(&points.coordinates) {
                dense::add_multiple(field, &mut form, &field.small(weight), coordinate);
            }
            let below = self.numerator.denominator().image(field)?;
            let below = Point::new(&points.ring, points.coordinates).evaluate(&below)?;
            let mut norms =
                vec![field.inverse(&dense::norm(field, &form, modulus)?)?, dense::norm(field, &below, modulus)?];
            if self.apart.is_some() {
                norms.push(dense::norm(field, &dense::derivative(field, modulus), modulus)?);
            }
            Ok(norms)
        })?;
        norms.into_iter().for_each(|norm| field.sample().witness(|| norm));
        Ok(((), Vec::new()))
    }
}

/// Whether the Jacobian by the variables is a unit at all points of a slice of X where no condition vanishes. It
/// vanishes on every component with fibres of positive dimension.
struct Slicing {
    /// In the variables, and then the parameters.
    equations: Vec<Polynomial>,
    conditions: Vec<Polynomial>,
    parameters: usize,
}

impl Slicing {
    fn is_unramified<F: Field>(&self, field: &F) -> Result<bool> {
        let (variables, width) = (self.equations.len(), self.equations.len() + self.parameters);
        let hyperplane = || {
            let form = Polynomial::linear(&random_weights(field.context(), width + 1));
            form.map_monomials(width, |monomial| monomial[..width].to_vec())
        };
        let slice = self.equations.iter().cloned().chain(repeat_with(hyperplane)).take(width);
        let (slice, one) = (System::new(width, slice.map(Poly::from).collect()), Poly::one(width).into());
        let Some(points) = Solver::new(field, &slice, &one, None)?.points(field)? else { return Ok(true) };
        let (mut point, mut modulus) =
            (Point::new(&points.ring, points.coordinates.clone()), points.ring.modulus().to_vec());
        for condition in &self.conditions {
            let excluded = dense::gcd(field, &modulus, &point.evaluate(&condition.image(field)?)?)?;
            modulus = dense::divide(field, &modulus, &excluded)?.0;
        }
        if modulus.len() == 1 {
            return Ok(true);
        }
        let ring = Extension::new(field, &modulus)?;
        let row = |f: &Polynomial| {
            (0..variables).rev().map(|k| ring.reduce(&point.evaluate(&f.derivative(k).image(field)?)?)).collect()
        };
        match ring.inverse_determinant(self.equations.iter().rev().map(row).collect::<Result<_>>()?) {
            Err(error) if error.is_unlucky() => Ok(false),
            found => found.map(|_| true),
        }
    }
}

impl Job for Slicing {
    type Shape = bool;
    const STAGE: &'static str = "following the poles";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<bool, F::Element>> {
        let shape = match self.is_unramified(field) {
            Err(error) if error.kind() == ErrorKind::NotIsolated => false,
            found => found?,
        };
        Ok(Image { shape, blocks: Vec::new() })
    }
}

/// Records that no pole escapes to infinity or meets a pole of the numerator. With `apart`, that linear form must also
/// keep the poles apart.
pub fn assume_continuous(ground: &Ground, system: &System, numerator: &Ratio, apart: Option<&[i64]>) -> Result<()> {
    let (parameters, mut conditions) = (ground.parameters(), ground.conditions().nonzero);
    if parameters == 0 || ground.is_rational() || ground.is_generic_only() {
        return Ok(());
    }
    ground.add_zeros(&Norms { system, numerator, apart }, &mut conditions, usize::MAX)?;
    let equations = system.with_constants_as_variables(ground)?.generators;
    let before = vec![0; equations.len()];
    let widened = |f: &Polynomial| f.map_monomials(before.len() + parameters, |term| [&before, term].concat());
    let slicing = Slicing {
        equations: equations.iter().map(|f| f.numerator(parameters).squarefree_part(ground)).collect::<Result<_>>()?,
        conditions: conditions.iter().map(widened).collect(),
        parameters,
    };
    if !lift(ground, &slicing)?.shape {
        ground.add_zeros(&Reducing { system, order: Order::GrevLex, element: None }, &mut conditions, usize::MAX)?;
    }
    ground.assume_factors_nonzero(conditions);
    Ok(())
}
