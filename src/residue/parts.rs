//! The part of [1/F] on a set of conjugate points, and the polynomials that have no residue there.
//!
//! The algebra of the component contains its residue field: the root t of q is the semisimple part s of the separating
//! form. With y the variables less their values at the point, the class is the sum of c_a(t) [1/y^(a+1)], and the
//! traces of c_a t^k are the sums of the residues of y^a s^k.

use super::duality::{Paired, Pairing};
use crate::cohomology::{Locus, Piece};
use crate::control::{Error, Result, Sort};
use crate::ground::{Ground, Holds, Lifted, Poly, Scalars};
use crate::ideal::{Component, Parametrisation, System};
use crate::lift::{Image, Job};
use crate::linear::{Echelon, LinearMap, MapRow, series_numerator};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::{last_variable, shifted};
use crate::polynomial::{Extension, Order};

/// The residue field inside a component's algebra.
struct Coefficients<'a, F: Field> {
    paired: &'a Paired<'a, F>,
    /// 1, s, s^2 and so on, below the number of points.
    powers: Vec<Vec<F::Element>>,
}

impl<'a, F: Field> Coefficients<'a, F> {
    fn new(paired: &'a Paired<'a, F>, location: &Parametrisation) -> Result<Self> {
        let (algebra, field) = (&paired.algebra, paired.algebra.field);
        let minpoly = location.minpoly.image(field)?;
        let ring = Extension::new(field, &dense::power(field, &minpoly, algebra.dimension() / location.points())?)?;
        let compose = |polynomial: &[F::Element], argument: &Dense<F>| {
            polynomial.iter().rev().try_fold(Vec::new(), |sum, coefficient| {
                let mut sum = ring.multiply(&sum, argument)?;
                dense::add_multiple(field, &mut sum, coefficient, &[field.one()]);
                Ok::<_, Error>(sum)
            })
        };
        // Newton's iteration finds s as a polynomial in the form, doubling the precision each time.
        let mut root = ring.reduce(&[field.zero(), field.one()])?;
        loop {
            let error = compose(&minpoly, &root)?;
            if error.is_empty() {
                break;
            }
            let step =
                ring.multiply(&error, &ring.invert_unit(&compose(&dense::derivative(field, &minpoly), &root)?)?)?;
            root = dense::subtract(field, root, &step);
        }
        let (form, mut powers) =
            (LinearMap::combination(field, &location.form, &algebra.own.maps)?, vec![algebra.own.unit.clone()]);
        for k in 1..location.points() {
            powers.push(form.apply_polynomial(field, &root, &powers[k - 1])?);
        }
        Ok(Self { paired, powers })
    }

    /// The values of a form on the powers of s.
    fn moments(&self, form: &[F::Element]) -> Vec<F::Element> {
        self.powers.iter().map(|power| self.paired.algebra.field.dot(form, power)).collect()
    }
}

struct AtConjugates<'a>(Pairing, &'a Parametrisation);

impl Job for AtConjugates<'_> {
    type Shape = Vec<Vec<u32>>;
    const STAGE: &'static str = "expanding the class at conjugate points";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let (paired, location, ring) = (self.0.over(field)?, self.1, self.1.ring(field)?);
        let (algebra, coefficients) = (&paired.algebra, Coefficients::new(&paired, location)?);
        let mut offsets = Vec::new();
        for (map, coordinate) in algebra.own.maps.iter().zip(Parametrisation::functions(&ring, &location.numerators)?) {
            let mut offset = map.apply(field, &algebra.own.unit)?;
            coordinate
                .iter()
                .zip(&coefficients.powers)
                .for_each(|(value, power)| field.add_multiple(&mut offset, &field.neg(value), power));
            offsets.push(LinearMap::new((0..offset.len()).map(MapRow::Dense).collect(), algebra.multiples(&offset)?));
        }
        let (minpoly, mut terms, mut lease) = (location.minpoly.image(field)?, Vec::new(), field.context().lease());
        let mut waiting = vec![(vec![0; offsets.len()], paired.form.clone())];
        while let Some((exponents, form)) = waiting.pop() {
            if field.all_zero(&form) {
                continue;
            }
            lease.grow::<F::Element>(form.len())?;
            for (variable, offset) in offsets.iter().enumerate().skip(last_variable(&exponents)) {
                waiting.push((shifted(&exponents, variable, 1), offset.pull_back(field, &form)?));
            }
            terms.push((exponents, series_numerator(field, &minpoly, &coefficients.moments(&form))?));
        }
        terms.retain(|term| !field.all_zero(&term.1));
        terms.order_by(|a, b| Order::DegLex.compare(&b.0, &a.0));
        let (shape, blocks) = terms.into_iter().unzip();
        Ok(Image { shape, blocks })
    }
}

struct Idempotent(Piece);

impl Job for Idempotent {
    type Shape = Vec<Vec<u32>>;
    const STAGE: &'static str = "separating a component";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let cyclic = self.0.cyclic(field)?;
        Ok(Image { shape: cyclic.monomials, blocks: vec![cyclic.unit] })
    }
}

pub struct Part {
    pub component: Component,
    /// The part is [idempotent / F].
    pub idempotent: Poly,
    /// Exponents a, from the highest down, with the coefficients of [1/(x - point)^(a+1)] as functions on the points.
    pub terms: Vec<(Vec<u32>, Scalars)>,
}

/// The part on each component of a square system.
pub fn parts(ground: &Ground, system: &System) -> Result<Vec<Part>> {
    let components = system.components(ground)?;
    let part = |(index, component): (usize, &Component)| {
        let global = Locus::Conjugates(components.clone(), index);
        let mut unit = ground
            .lift(&Idempotent(Piece::new(ground, system, &global, 1)?.ok_or_else(Error::unlucky)?), Holds::OffPoles)?;
        let pairing = Pairing::new(
            ground,
            system,
            &component.location.point(ground)?.map_or(global, Locus::Point),
            Order::GrevLex,
            None,
        )?;
        let Lifted { shape, blocks } =
            ground.lift(&AtConjugates(pairing.ok_or_else(Error::unlucky)?, &component.location), Holds::OffPivots)?;
        let idempotent = Poly::on(system.variables, unit.shape, unit.blocks.remove(0));
        Ok(Part { component: component.clone(), idempotent, terms: shape.into_iter().zip(blocks).collect() })
    };
    components.iter().enumerate().map(part).collect()
}

struct Kernel<'a>(Pairing, &'a Parametrisation);

impl Job for Kernel<'_> {
    type Shape = Vec<Vec<u32>>;
    const STAGE: &'static str = "finding the polynomials without residues";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let paired = self.0.over(field)?;
        let (algebra, coefficients) = (&paired.algebra, Coefficients::new(&paired, self.1)?);
        let (mut span, mut independent, mut kernel) = (Echelon::new(field, self.1.points()), Vec::new(), Vec::new());
        for (place, form) in algebra.pairing(&paired.form)?.rows().enumerate() {
            kernel.extend(span.relate(coefficients.moments(form), place, &mut independent)?);
        }
        Ok(Image { shape: algebra.own.monomials.clone(), blocks: kernel })
    }
}

/// E_K: the canonical basis of the polynomials, reduced modulo a component, that have no residue at any of its points.
pub fn without_residues(
    ground: &Ground,
    system: &System,
    locus: &Locus,
    location: &Parametrisation,
    order: Order,
) -> Result<Vec<Poly>> {
    if locus.is_simple() {
        return Ok(Vec::new());
    }
    let pairing = Pairing::new(ground, system, locus, order, None)?.ok_or_else(Error::unlucky)?;
    let Lifted { shape, blocks } = ground.lift(&Kernel(pairing, location), Holds::OffPivots)?;
    Ok(blocks.into_iter().map(|block| Poly::on(system.variables, &shape, block)).collect())
}
