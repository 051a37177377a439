//! Residues by differential operators (Tajima). The Bezoutian plays no part.
//!
//! If P kills [1/F], then P*(1) has no residues. A multiple b J of the Jacobian has the residue b times the
//! multiplicity. So a numerator that splits as b J + P*(1), modulo the component's ideal, has that residue too.

use num_traits::One;

use super::Pole;
use crate::annihilator::{Layout, Neighbourhood, Placement, Setting};
use crate::cohomology::{Algebra, Locus, Site};
use crate::control::{Error, ErrorKind, Result};
use crate::ground::{Ground, Holds, Lifted, Poly, Ratio, Scalars};
use crate::ideal::{Component, Parametrisation, System};
use crate::lift::{Image, Job};
use crate::linear::{Echelon, combination};
use crate::number::Field;
use crate::polynomial::dense::padded;
use crate::polynomial::{Order, Point, Sparse};

/// Which operators are tried.
#[derive(Clone, Copy, PartialEq)]
pub enum Strategy {
    /// Those of first order alone.
    FirstOrder(Placement),
    /// Those of first order for ever higher powers of the denominators.
    Remedy,
    /// Those of ever higher order.
    HigherOrder,
}

impl Strategy {
    pub fn name(self) -> &'static str {
        match self {
            Self::FirstOrder(Placement::Left) => "l",
            Self::FirstOrder(Placement::Right) => "r",
            Self::Remedy => "remedy",
            Self::HigherOrder => "higher_order",
        }
    }

    fn placement(self) -> Placement {
        if let Self::FirstOrder(placement) = self { placement } else { Placement::Right }
    }

    /// The powers of the denominators and the order of the operators, from the cheapest attempt on.
    fn attempts(self, variables: usize) -> Box<dyn Iterator<Item = (Vec<u32>, u32)>> {
        let plain = move |order| (vec![1; variables], order);
        match self {
            Self::FirstOrder(_) => Box::new((0..2).map(plain)),
            Self::HigherOrder => Box::new((0..).map(plain)),
            // Squaring one denominator mostly does. Raising all n to the n-th power always does, by Briançon-Skoda.
            Self::Remedy => {
                let one_squared = (0..variables).map(move |k| (0..variables).map(|j| 1 + u32::from(j == k)).collect());
                let in_turn = (2..=variables * (variables - 1)).map(move |steps| {
                    (0..variables).map(|j| 1 + ((steps + variables - 1 - j) / variables) as u32).collect()
                });
                Box::new((0..2).map(plain).chain(one_squared.chain(in_turn).map(|powers| (powers, 1))))
            }
        }
    }

    /// The first attempt that is not inapplicable.
    fn run<T>(self, variables: usize, attempt: impl Fn(&[u32], u32) -> Result<T>) -> Result<T> {
        let mut outcomes = self.attempts(variables).map(|(powers, order)| attempt(&powers, order));
        outcomes
            .find(|outcome| !outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Inapplicable))
            .unwrap_or_else(|| Err(undecided()))
    }
}

fn undecided() -> Error {
    Error::inapplicable(
        "first-order operators cannot decide this; the method higher_order can, and for residues so can remedy",
    )
}

/// The span of the multiples of the Jacobian, followed by the values of adjoints on 1.
struct Known<'a, F: Field> {
    span: Echelon<'a, F>,
    /// The standard monomials by which the Jacobian was multiplied, with the products.
    multiples: Vec<(usize, Vec<F::Element>)>,
    operators: Vec<Vec<F::Element>>,
    layout: Layout,
}

impl<'a, F: Field> Known<'a, F> {
    fn new(setting: &Setting, algebra: &'a Algebra<F>) -> Result<Self> {
        let (mut span, mut multiples, mut operators) =
            (Echelon::new(algebra.field, algebra.dimension()), Vec::new(), Vec::new());
        for (place, multiple) in setting.jacobian_multiples(algebra)?.rows().enumerate() {
            multiples.extend(span.insert(multiple.to_vec())?.is_none().then(|| (place, multiple.to_vec())));
        }
        let search = setting.annihilators(algebra)?;
        for found in &search.found {
            operators.extend(
                span.insert(found.adjoint_value(algebra, setting.placement))?
                    .is_none()
                    .then(|| found.coefficients.clone()),
            );
        }
        Ok(Self { span, multiples, operators, layout: search.layout() })
    }
}

/// The residue, and with `details` also the reduced numerator, its part b J, and the operator.
struct Decomposing<'a> {
    setting: Setting,
    numerator: Ratio,
    location: &'a Parametrisation,
    details: bool,
}

impl Job for Decomposing<'_> {
    type Shape = Layout;
    const STAGE: &'static str = "splitting the numerator by operators";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Layout, F::Element>> {
        let algebra = self.setting.algebra(field)?;
        let (numerator, size) = (algebra.function(&self.numerator)?, algebra.dimension());
        let Known { span, multiples, operators, layout } = Known::new(&self.setting, &algebra)?;
        let mut weights = span.express(numerator.clone())?.ok_or_else(undecided)?;
        let operator_weights = weights.split_off(multiples.len());

        let (ring, multiplicity) = (self.location.ring(field)?, field.small((size / self.location.points()) as i64));
        let terms =
            multiples.iter().map(|multiple| &layout.monomials[multiple.0]).zip(field.scaled(&weights, &multiplicity));
        let mut point = Point::new(&ring, Parametrisation::functions(&ring, &self.location.numerators)?);
        let mut blocks = vec![ring.over_slope(&point.evaluate(&Sparse::from_terms(self.location.form.len(), terms))?)?];
        if self.details {
            let width = operators.last().map_or(0, Vec::len);
            let operators: Vec<_> =
                operators.into_iter().map(|coefficients| padded(field, coefficients, width)).collect();
            let jacobian_part = combination(field, size, &weights, multiples.iter().map(|multiple| &multiple.1[..]));
            blocks.extend([
                numerator,
                jacobian_part,
                combination(field, width, &operator_weights, operators.iter().map(Vec::as_slice)),
            ]);
        }
        Ok(Image { shape: layout, blocks })
    }
}

/// numerator = jacobian_part + operator*(1), as polynomials, where the operator kills [1/denominators] on a component.
pub struct Decomposition {
    /// The given ones, or with the remedy their powers.
    pub denominators: Vec<Poly>,
    /// The numerator that goes with them, reduced modulo their component.
    pub numerator: Poly,
    pub jacobian_part: Poly,
    pub operator: Poly,
}

/// The poles of a site. With a term order, each comes with the decomposition that gave its residue.
pub fn poles(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    site: &Site,
    strategy: Strategy,
    details: Option<Order>,
) -> Result<Vec<(Pole, Option<Decomposition>)>> {
    let pole = |(locus, location): (Locus, Parametrisation)| {
        strategy.run(system.variables, |powers, order| {
            let mut numerator = numerator.clone();
            for (f, power) in system.generators.iter().zip(powers) {
                numerator = numerator.times(ground, &f.power(ground, power - 1)?)?;
            }
            let setting = Setting::new(
                ground,
                Neighbourhood::new(ground, system, &locus, powers, order)?,
                details.unwrap_or_default(),
                strategy.placement(),
            )?;
            let job = Decomposing { setting, numerator, location: &location, details: details.is_some() };
            let Lifted { shape: layout, mut blocks } = ground.lift(&job, Holds::OffPivots)?;
            let multiplicity = layout.monomials.len() / location.points() / powers.iter().product::<u32>() as usize;
            let pole = Pole::new(Component { location: location.clone(), multiplicity }, blocks.remove(0));
            let Ok([numerator, jacobian_part, operator]) = <[Scalars; 3]>::try_from(blocks) else {
                return Ok((pole, None));
            };
            let (numerator, jacobian_part) = (layout.polynomial(numerator), layout.polynomial(jacobian_part));
            let denominators = job.setting.neighbourhood.denominators;
            Ok((
                pole,
                Some(Decomposition {
                    denominators,
                    numerator,
                    jacobian_part,
                    operator: layout.operator(ground, operator)?,
                }),
            ))
        })
    };
    Locus::split(ground, system, site)?.into_iter().map(pole).collect()
}

/// The form that sums the residues. It is the one for which the matrices of an annihilator and of its adjoint, and
/// those of multiplication, are each other's transposes, scaled so that a multiple b J has the trace of b.
struct FormByOperators(Setting);

impl Job for FormByOperators {
    type Shape = ();
    const STAGE: &'static str = "finding the residue form by operators";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let algebra = self.0.algebra(field)?;
        let (known, trace) = (Known::new(&self.0, &algebra)?, algebra.staircase.trace_form(field, &algebra.own.maps)?);
        let values: Vec<_> = known.multiples.iter().map(|multiple| trace[multiple.0].clone()).collect();
        let value = |place| {
            Ok(field.dot(&known.span.express(field.unit_vector(trace.len(), place))?.ok_or_else(undecided)?, &values))
        };
        Ok(Image::of(vec![(0..trace.len()).map(value).collect::<Result<_>>()?]))
    }
}

/// Its values on the standard monomials of a locus that has a zero.
pub fn form(ground: &Ground, system: &System, locus: &Locus, order: Order, strategy: Strategy) -> Result<Scalars> {
    strategy.run(system.variables, |powers, most| {
        if !powers.iter().all(One::is_one) {
            return Err(undecided());
        }
        let setting = Setting::new(
            ground,
            Neighbourhood::new(ground, system, locus, powers, most)?,
            order,
            strategy.placement(),
        )?;
        Ok(ground.lift(&FormByOperators(setting), Holds::OffPivots)?.blocks.remove(0))
    })
}
