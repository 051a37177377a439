//! The points of an ideal, grouped into sets of conjugates.

use std::sync::Arc;

use super::parametrisation::Zeros;
use super::{Parametrisation, System, factors, irreducible_factors};
use crate::control::{Error, Result, Sort};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::{self, Extension, Point, dense, integral};

/// The polynomial of so many points is factored at once.
const FEW_POINTS: usize = 32;

/// A set of conjugate points, and the multiplicity of each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    pub location: Parametrisation,
    pub multiplicity: usize,
}

/// Rewrites the functions on all points as functions on the roots of each factor.
struct Restriction<'a> {
    zeros: &'a Zeros,
    factors: &'a [Scalars],
}

impl Zeros {
    fn functions(&self) -> impl Iterator<Item = &Scalars> {
        self.points.numerators.iter().chain(&self.multiplicity)
    }
}

impl Job for Restriction<'_> {
    type Shape = ();
    const STAGE: &'static str = "grouping conjugate points";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let slope = dense::derivative(field, &self.zeros.points.minpoly.image(field)?);
        let functions = self.zeros.functions().map(|function| function.image(field)).collect::<Result<Vec<_>>>()?;
        let mut blocks = Vec::new();
        for factor in self.factors {
            let ring = Extension::new(field, &factor.image(field)?)?;
            let scale = ring.over_slope(&ring.invert_unit(&slope)?)?;
            for function in &functions {
                blocks.push(dense::padded(field, ring.multiply(&ring.reduce(function)?, &scale)?, ring.degree()));
            }
        }
        Ok(Image::of(blocks))
    }
}

impl Parametrisation {
    /// The points, grouped into sets of conjugates.
    pub fn conjugate_sets(&self, ground: &Ground) -> Result<Vec<Self>> {
        let factors = if self.points() == 0 { Vec::new() } else { irreducible_factors(ground, &self.minpoly)? };
        if factors.len() <= 1 {
            return Ok(vec![self.clone(); factors.len()]);
        }
        let zeros = Zeros { points: self.clone(), multiplicity: None };
        let blocks = ground.lift(&Restriction { zeros: &zeros, factors: &factors }, Holds::OffPoles)?.blocks;
        let sets = factors.into_iter().zip(blocks.chunks(self.numerators.len()));
        Ok(sets.map(|(minpoly, set)| Self { form: self.form.clone(), minpoly, numerators: set.to_vec() }).collect())
    }
}

/// The polynomial of some points, split by the polynomials that their coordinates are roots of.
struct Parting<'a> {
    points: &'a Parametrisation,
    /// A variable, and coprime polynomials among whose roots it lies.
    choices: Vec<(usize, Vec<Scalars>)>,
}

impl Job for Parting<'_> {
    type Shape = ();
    const STAGE: &'static str = "grouping points by their coordinates";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let whole = self.points.ring(field)?;
        let numerators = self.choices.iter().map(|choice| &self.points.numerators[choice.0]);
        let mut parts = vec![whole.modulus().to_vec()];
        for (coordinate, (_, factors)) in Parametrisation::functions(&whole, numerators)?.iter().zip(&self.choices) {
            for part in std::mem::take(&mut parts) {
                let ring = Extension::new(field, &part)?;
                let mut point = Point::new(&ring, vec![ring.reduce(coordinate)?]);
                for factor in factors {
                    let value = point.evaluate(&Poly::from_dense(factor.clone()).image(field)?)?;
                    parts.extend(Some(dense::gcd(field, &part, &value)?).filter(|common| common.len() > 1));
                }
            }
        }
        Ok(Image::of(parts.into_iter().map(integral::monic_block).collect()))
    }
}

impl System {
    /// The irreducible factors of the polynomial of the points. Generators in one variable give many of them without a lattice.
    fn factors_of_points(&self, ground: &Ground, points: &Parametrisation) -> Result<Vec<Scalars>> {
        let mut choices = Vec::new();
        for generator in self.generators.iter().filter(|_| ground.is_rational() && points.points() > FEW_POINTS) {
            if let [variable] = generator.support().present()[..]
                && (generator.degree() as usize) < points.points()
            {
                let found = factors(ground, &generator.map_monomials(1, &|term| vec![term[variable]]))?;
                choices.extend((found.len() > 1).then_some((variable, found)));
            }
        }
        if choices.is_empty() {
            return irreducible_factors(ground, &points.minpoly);
        }
        let mut found = Vec::new();
        for part in ground.lift(&Parting { points, choices }, Holds::OffPoles)?.blocks {
            let part = integral::from_monic_block(part.expect_rational()?.clone());
            found.extend(polynomial::irreducible_factors(ground, &part)?);
        }
        found.order_by(|a, b| polynomial::factor_order(a, b));
        Ok(found.into_iter().map(Scalars::from).collect())
    }

    /// By ascending numbers of points. Fails unless the ideal is zero-dimensional.
    pub fn components(&self, ground: &Ground) -> Result<Arc<Vec<Component>>> {
        self.cached(ground, (), || {
            let zeros = self.zeros(ground)?;
            if zeros.points.points() == 0 {
                return Ok(Vec::new());
            }
            let factors = self.factors_of_points(ground, &zeros.points)?;
            let mut functions = match factors.len() {
                1 => zeros.functions().cloned().collect(),
                _ => ground.lift(&Restriction { zeros: &zeros, factors: &factors }, Holds::OffPoles)?.blocks,
            }
            .into_iter();
            let component = |minpoly: Scalars| {
                let numerators = functions.by_ref().take(self.variables).collect();
                let location = Parametrisation { form: zeros.points.form.clone(), minpoly, numerators };
                let total = zeros
                    .multiplicity
                    .as_ref()
                    .and_then(|_| functions.next())
                    .map(|function| location.trace(&function).number().unwrap_or_default());
                let multiplicity = total.map_or(Ok(1), |total| usize::try_from(total.to_integer() / location.points()));
                Ok(Component {
                    location,
                    multiplicity: multiplicity.map_err(|_| Error::internal("a multiplicity is negative"))?,
                })
            };
            factors.into_iter().map(component).collect()
        })
    }
}
