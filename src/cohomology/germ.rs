//! An ideal near one of its zeros in the ground field, and the proof that this zero is not isolated, if it is not.

use std::sync::{Arc, OnceLock};

use num_traits::Zero;

use super::{DualBasis, search};
use crate::control::{Error, ErrorKind, Result, Sort};
use crate::groebner::Space;
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::{System, bounds_every_variable};
use crate::lift::{Image, Job, lift};
use crate::number::Field;
use crate::polynomial::{Order, Sparse, TermOrder, Weight, cancel};

/// If the Bezout bound is further off than this, a suspicious search is settled by a standard basis instead.
const NEAR: u64 = 300;

pub struct Germ {
    pub point: Scalars,
    /// In the coordinates `x - point`.
    pub generators: Vec<Poly>,
    bounds: Bounds,
    isolated: OnceLock<bool>,
}

struct Bounds {
    /// The product of the n highest degrees, which bounds the multiplicity of an isolated zero.
    bezout: u64,
    /// Their sum. Classes of a higher degree are possible, but rare.
    suspicious: u32,
}

impl Bounds {
    fn new(variables: usize, mut degrees: Vec<u32>) -> Self {
        degrees.order_by(|a, b| b.cmp(a));
        degrees.resize(variables, 0);
        let bezout = degrees.iter().fold(1u64, |product, &degree| product.saturating_mul(degree.into()));
        Self { bezout, suspicious: degrees.iter().sum() }
    }

    /// Fails if having `found` classes below this degree shows that the search would never end.
    fn check(&self, degree: u32, found: usize, is_isolated: impl FnOnce() -> Result<bool>) -> Result<()> {
        let isolated = match self.bezout.checked_sub(found as u64) {
            None => false,
            Some(gap) => gap <= NEAR || degree != self.suspicious || is_isolated()?,
        };
        let message = "the point is not an isolated zero: a curve of common zeros passes through it";
        if isolated { Ok(()) } else { Err(Error::new(ErrorKind::NotIsolated, message)) }
    }
}

pub fn check_point(variables: usize, coordinates: usize) -> Result<()> {
    if coordinates == variables {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "a point needs as many coordinates as variables, but has {coordinates} for {variables}; give one for \
         each, between commas (as in --at {})",
        vec!["0"; variables].join(",")
    )))
}

impl System {
    /// `None` if the point is no zero.
    pub fn germ(&self, ground: &Ground, point: &Scalars) -> Result<Option<Arc<Germ>>> {
        check_point(self.variables, point.len())?;
        for generator in &self.generators {
            let value = generator.value_at(ground, point)?;
            if !value.is_zero() {
                return ground.assume_nonzero(&value).map(|()| None);
            }
        }
        let germ = self.cached(ground, point.clone(), || {
            let generators = self.generators.iter().map(|generator| generator.translated(ground, point, u32::MAX));
            Ok(Germ::new(point.clone(), generators.collect::<Result<_>>()?))
        });
        germ.map(Some)
    }
}

impl Germ {
    fn new(point: Scalars, generators: Vec<Poly>) -> Self {
        let bounds = Bounds::new(point.len(), generators.iter().map(Poly::degree).collect());
        Self { point, generators, bounds, isolated: OnceLock::new() }
    }

    /// Spares the proof, where the zero is isolated by construction.
    pub fn assume_isolated(&self) {
        self.isolated.get_or_init(|| true);
    }

    /// A degree that no class exceeds.
    pub fn deepest(&self) -> u32 {
        self.bounds.bezout.try_into().unwrap_or(u32::MAX)
    }

    pub fn variables(&self) -> usize {
        self.point.len()
    }

    /// Fails unless the zero is isolated.
    pub fn dual_basis<F: Field>(&self, field: &F) -> Result<DualBasis<F::Element>> {
        let generators = Poly::images(field, &self.generators)?;
        let is_isolated = || match self.isolated.get() {
            Some(&known) => Ok(known),
            // A special sample can hold a curve, so that verdict is left to the majority of the images.
            None => self.decide(field, &generators).inspect(|&isolated| {
                if isolated || self.generators.iter().all(|generator| generator.rational().is_some()) {
                    self.isolated.get_or_init(|| isolated);
                }
            }),
        };
        search::dual_basis(field, self.variables(), &generators, &|degree, found| {
            self.bounds.check(degree, found, is_isolated)
        })
    }

    fn decide<F: Field>(&self, field: &F, images: &[Sparse<F::Element>]) -> Result<bool> {
        let (context, variables) = (field.context(), self.variables());
        let Some(generators) = self.generators.iter().map(Poly::rational).collect::<Option<Vec<_>>>() else {
            return field.sample().unwatched(|| is_isolated(field, variables, images));
        };
        // The quick case: of n generators, two share a factor through the point.
        for (k, f) in generators.iter().enumerate().filter(|_| generators.len() == variables) {
            for g in &generators[..k] {
                if cancel(context, f, g)?[0].constant_term().is_zero() {
                    return Ok(false);
                }
            }
        }
        Ok(lift(context, self)?.shape)
    }
}

impl Job for Germ {
    type Shape = bool;
    const STAGE: &'static str = "deciding whether the zero is isolated";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<bool, F::Element>> {
        let generators = Poly::images(field, &self.generators)?;
        Ok(Image { shape: is_isolated(field, self.variables(), &generators)?, blocks: Vec::new() })
    }
}

/// At the origin, by Lazard's standard basis.
fn is_isolated<F: Field>(field: &F, variables: usize, generators: &[Sparse<F::Element>]) -> Result<bool> {
    let order = TermOrder::graded(Weight::new(vec![-1; variables]));
    let basis =
        Space { order, ..Space::commutative(variables, Order::GrevLex) }.homogeneous_basis(field, generators)?;
    Ok(bounds_every_variable(variables, basis.iter().map(|element| element.monomial(0))))
}

/// The dual basis of generators that exist only in this field. `None` if the origin is no zero, of which a value is then
/// the witness. Fails unless the zero is isolated.
pub fn dual_basis_at_origin<F: Field>(
    field: &F,
    variables: usize,
    generators: &[Sparse<F::Element>],
) -> Result<Option<DualBasis<F::Element>>> {
    let mut values = generators.iter().map(|generator| generator.constant_term(field));
    if let Some(value) = values.find(|value| !field.is_zero(value)) {
        return field.inverse(&value).map(|_| None);
    }
    let bounds = Bounds::new(variables, generators.iter().map(Sparse::degree).collect());
    let decide = || field.sample().unwatched(|| is_isolated(field, variables, generators));
    search::dual_basis(field, variables, generators, &|degree, found| bounds.check(degree, found, decide)).map(Some)
}
