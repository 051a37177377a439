//! The b-function at isolated singular points, after Malgrange.
//!
//! Let V be the smallest lattice that holds the Brieskorn lattice L and that the operator dt t preserves. Then
//! b / (s + 1) is the minimal polynomial of -dt t on V / uV.

use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::PrincipalPart;
use super::brieskorn::{Band, Lattice};
use crate::cohomology::dual_basis;
use crate::control::{Error, Result, Sort};
use crate::dmodule::Factored;
use crate::ground::{Ground, Holds, Lifted, Poly, Scalars};
use crate::ideal::{Parametrisation, System};
use crate::lift::{Image, Job, lift_slowly};
use crate::linear::{Echelon, minimal_recurrence};
use crate::number::{Field, Number, Slow, ratio};
use crate::polynomial::Roots;
use crate::polynomial::dense::{self, Dense};

/// A recurrence is accepted once it has predicted this many terms.
const PREDICTED: usize = 4;

/// The window u^-k L / uL. A vector has a block for each level, from -k up to 0.
pub struct Window<'f, F: Field> {
    pub field: &'f F,
    pub poles: usize,
    pub multiplication: Vec<Vec<Band<F::Element>>>,
}

impl<'f, F: Field> Window<'f, F> {
    pub fn rank(&self) -> usize {
        self.multiplication.len()
    }

    pub fn width(&self) -> usize {
        (self.poles + 1) * self.rank()
    }

    /// dt t takes u^j m to u^(j-1) f m + j u^j m. `None` if that leaves the window. A longer vector has higher levels.
    fn apply(&self, vector: &[F::Element]) -> Result<Option<Vec<F::Element>>> {
        let (field, rank) = (self.field, self.rank());
        let mut image = field.zeros(vector.len() + rank);
        for (block, values) in vector.chunks(rank).enumerate() {
            field.poll()?;
            field.add_multiple(
                &mut image[(block + 1) * rank..],
                &field.small(block as i64 - self.poles as i64),
                values,
            );
            for (value, bands) in values.iter().zip(&self.multiplication).filter(|pair| !field.is_zero(pair.0)) {
                for (target, band) in
                    image.chunks_mut(rank).skip(block).zip(bands).filter(|pair| !pair.1.entries.is_empty())
                {
                    field.add_multiple(&mut target[band.start..], value, &band.entries);
                }
            }
        }
        Ok(field.all_zero(&image[..rank]).then(|| image.split_off(rank)))
    }

    fn generator(&self, index: usize) -> Vec<F::Element> {
        self.field.unit_vector(self.width(), self.poles * self.rank() + index)
    }

    /// Vectors that span V modulo L, unless V does not fit into the window.
    fn saturation(&self) -> Result<Option<Vec<Vec<F::Element>>>> {
        let polar = self.poles * self.rank();
        let (mut span, mut found) = (Echelon::new(self.field, polar), Vec::<Vec<F::Element>>::new());
        let mut done = 0;
        while done < self.rank() + found.len() {
            let source =
                done.checked_sub(self.rank()).map_or_else(|| self.generator(done), |index| found[index].clone());
            let Some(image) = self.apply(&source)? else { return Ok(None) };
            if span.insert(image[..polar].to_vec())?.is_none() {
                found.push(image);
            }
            done += 1;
        }
        Ok(Some(found))
    }

    /// The operator on a vector of V.
    pub fn step(&self, vector: &[F::Element]) -> Result<Vec<F::Element>> {
        self.apply(vector)?.ok_or_else(Error::unlucky)
    }

    /// A polynomial in the operator, applied to a generator.
    fn value(&self, polynomial: &[F::Element], index: usize) -> Result<Vec<F::Element>> {
        polynomial.iter().rev().try_fold(self.field.zeros(self.width()), |value, coefficient| {
            let mut value = self.step(&value)?;
            self.field.add_multiple(&mut value, coefficient, &self.generator(index));
            Ok(value)
        })
    }

    /// uV, from vectors that span V modulo L.
    pub fn raised(&self, polar: &[Vec<F::Element>]) -> Result<Echelon<'f, F>> {
        let mut span = Echelon::new(self.field, self.width());
        for vector in polar {
            span.insert([&self.field.zeros(self.rank()), &vector[..self.poles * self.rank()]].concat())?;
        }
        Ok(span)
    }

    /// By Wiedemann's method, with a linear form that vanishes on uV.
    pub fn minimal_polynomial(&self, polar: &[Vec<F::Element>]) -> Result<Dense<F>> {
        let (field, rank) = (self.field, self.rank());
        let mut form = field.random_vector(self.width());
        for (pivot, row) in self.raised(polar)?.into_reduced()? {
            form[pivot] = field.dot(&row[pivot + 1..], &form[pivot + 1..]);
        }
        // L generates V under the operator, so a random element of it has the same minimal polynomial.
        let mut vector = field.zeros(self.poles * rank);
        vector.extend(field.random_vector(rank));
        let mut sequence = Vec::new();
        let polynomial = loop {
            for _ in 0..(sequence.len() / 2).max(2 * PREDICTED).min(2 * rank - sequence.len()) {
                sequence.push(field.dot(&form, &vector));
                vector = self.step(&vector)?;
            }
            let recurrence = minimal_recurrence(field, &sequence)?;
            if sequence.len() == 2 * rank || 2 * recurrence.len() + PREDICTED <= sequence.len() {
                break recurrence;
            }
        };
        if field.context().is_exact() {
            let span = self.raised(polar)?;
            for index in 0..rank {
                span.express(self.value(&polynomial, index)?)?.ok_or_else(Error::unlucky)?;
            }
        }
        Ok(polynomial)
    }

    /// The roots of b / (s + 1) for a semi-quasihomogeneous f, given the weight of each generator, on which u has weight 1.
    ///
    /// The operator is then semisimple, and its eigenvalues on a lattice are the least weights of its elements.
    fn weighted_roots(&self, polar: &[Vec<F::Element>], weights: &[BigRational]) -> Result<Roots> {
        let weight = |place: usize| &weights[place % self.rank()] - BigInt::from(self.poles - place / self.rank());
        let is_used = |&place: &usize| polar.iter().any(|vector| !self.field.is_zero(&vector[place]));
        let mut columns: Vec<_> =
            (0..self.poles * self.rank()).filter(is_used).map(|place| (weight(place), place)).collect();
        columns.order_by(Ord::cmp);
        let mut span = Echelon::new(self.field, columns.len());
        for vector in polar {
            span.insert(columns.iter().map(|column| vector[column.1].clone()).collect())?;
        }
        let mut counts = BTreeMap::<BigRational, isize>::new();
        weights.iter().for_each(|weight| *counts.entry(-weight).or_default() += 1);
        for weight in span.pivots().map(|pivot| &columns[pivot].0) {
            *counts.entry(-weight).or_default() += 1;
            *counts.entry(-weight - BigInt::from(1)).or_default() -= 1;
        }
        let rational = counts.into_iter().filter(|entry| entry.1 > 0).map(|entry| (entry.0, 1)).collect();
        Ok(Roots { rational, irrational: Vec::new() })
    }

    /// In a family the eigenvalues cannot move, but a Jordan block can split. It does not as long as the polynomial
    /// without one of its factors takes some generator out of uV, of which the pivot is then a witness.
    fn witness_blocks(&self, polar: &[Vec<F::Element>], roots: &Roots) -> Result<()> {
        let field = self.field;
        'roots: for (root, _) in roots.rational.iter().filter(|root| *root.1 > 1) {
            let mut less = vec![field.one()];
            for (other, multiplicity) in &roots.rational {
                let factor = [field.sample().unwatched(|| field.rational(other))?, field.one()];
                less = dense::multiply(
                    field,
                    &less,
                    &dense::power(field, &factor, multiplicity - usize::from(other == root))?,
                )?;
            }
            let mut span = self.raised(polar)?;
            for index in 0..self.rank() {
                if span.insert(self.value(&less, index)?)?.is_none() {
                    continue 'roots;
                }
            }
            return Err(Error::unlucky());
        }
        Ok(())
    }
}

/// A window that holds V, and vectors that span V modulo L.
type Saturated<'f, F> = (Window<'f, F>, Vec<Vec<<F as Field>::Element>>);

/// Tries some orders of poles in turn. That of V is below the number of variables.
pub fn saturated<'f, F: Field>(field: &'f F, lattice: &Lattice<F>, orders: Range<usize>) -> Result<Saturated<'f, F>> {
    for poles in orders {
        let window = Window { field, poles, multiplication: lattice.multiplication(poles + 2)? };
        if let Some(polar) = window.saturation()? {
            return Ok((window, polar));
        }
    }
    Err(Error::unlucky())
}

/// b / (s + 1) at the origin, and the order of the poles of V.
fn reduced_polynomial<F: Field>(field: &F, lattice: &Lattice<F>, variables: usize) -> Result<(Dense<F>, usize)> {
    let (window, polar) = saturated(field, lattice, 0..variables)?;
    let mut polynomial = window.minimal_polynomial(&polar)?;
    polynomial.iter_mut().step_by(2).for_each(|coefficient| *coefficient = field.neg(coefficient));
    Ok((dense::monic(field, &polynomial)?, window.poles))
}

const STAGE: &str = "computing a Brieskorn lattice";

/// A polynomial that is singular at the origin.
#[derive(Clone, Copy)]
struct AtOrigin<'a>(&'a Poly, &'a PrincipalPart);

impl Job for AtOrigin<'_> {
    type Shape = (Roots, usize);
    const STAGE: &'static str = STAGE;
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let lattice = Lattice::on(field, &self.0.image(field)?, self.1)?;
        if self.1.weights.is_some() {
            let (window, polar) = saturated(field, &lattice, 0..self.0.variables())?;
            let weights: Vec<_> = lattice.monomials().filter_map(|monomial| self.1.weight_of(monomial)).collect();
            return Ok(Image { shape: (window.weighted_roots(&polar, &weights)?, window.poles), blocks: Vec::new() });
        }
        let (polynomial, poles) = reduced_polynomial(field, &lattice, self.0.variables())?;
        let Image { shape, blocks } = Roots::image(field, polynomial)?;
        Ok(Image { shape: (shape, poles), blocks })
    }
}

/// Has the witnesses that keep these roots and this order of poles.
struct Keeping<'a>(AtOrigin<'a>, &'a Roots, usize);

impl Job for Keeping<'_> {
    type Shape = ();
    const STAGE: &'static str = STAGE;
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let Self(AtOrigin(f, principal), roots, poles) = *self;
        let (window, polar) = saturated(field, &Lattice::on(field, &f.image(field)?, principal)?, poles..poles + 1)?;
        window.witness_blocks(&polar, roots).map(|()| Image::of(Vec::new()))
    }
}

/// The rank of multiplication by f on its Milnor algebra.
struct Rank<'a>(AtOrigin<'a>);

impl Job for Rank<'_> {
    type Shape = usize;
    const STAGE: &'static str = "multiplying in the Milnor algebra";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<usize, F::Element>> {
        let lattice = Lattice::on(field, &self.0.0.image(field)?, self.0.1)?;
        let mut span = Echelon::new(field, lattice.rank());
        for Band { start, entries } in
            lattice.multiplication(1)?.into_iter().flatten().filter(|band| !band.entries.is_empty())
        {
            span.insert(dense::padded(field, [field.zeros(start), entries].concat(), lattice.rank()))?;
        }
        Ok(Image { shape: span.rank(), blocks: Vec::new() })
    }
}

/// The invariants of the polynomial f that has this principal part.
impl PrincipalPart {
    /// That of a monomial times dx, if f has weights. Then f has weight 1.
    fn weight_of(&self, monomial: &[u32]) -> Option<BigRational> {
        let (weights, degree) = self.weights.as_ref()?;
        Some(ratio((weights.of(monomial) + weights.variables.iter().sum::<i64>()).into(), (*degree).into()))
    }

    pub fn tjurina(&self, ground: &Ground, f: &Poly) -> Result<usize> {
        let rank = if self.is_all { 0 } else { ground.lift(&Rank(AtOrigin(f, self)), Holds::OffAllPivots)?.shape };
        Ok(self.monomials.len() - rank)
    }

    /// The local b / (s + 1).
    pub fn reduced_roots(&self, ground: &Ground, f: &Poly) -> Result<Roots> {
        if self.is_all {
            // Then V = L, and the monomials are eigenvectors.
            let roots = self.monomials.iter().filter_map(|monomial| Some((-self.weight_of(monomial)?, 1)));
            return Ok(Roots { rational: roots.collect(), irrational: Vec::new() });
        }
        let Lifted { shape: (shape, poles), blocks } = ground.lift(&AtOrigin(f, self), Holds::OffPoles)?;
        let roots = if blocks.is_empty() { shape } else { Factored::new(ground, shape, blocks)?.rational };
        ground.assume_for(&Keeping(AtOrigin(f, self), &roots, poles), Holds::OffAllPivots).map(|()| roots)
    }
}

/// The points are over the parameters alone, and have the algebraic constants as last coordinates. Since the roots are
/// rational, one random value of the parameters serves each image.
fn at_conjugates(ground: &Ground, f: &Poly, points: &Parametrisation) -> Result<Roots> {
    let (n, parameters) = (f.variables(), if ground.is_rational() { 0 } else { ground.parameters() });
    let image = |base: &Slow| {
        let values = base.random_vector(parameters);
        base.sample().values.replace(values.clone());
        let field = base.extended(&points.minpoly.image(base)?)?;
        let point = Parametrisation::functions(&points.ring(base)?, &points.numerators)?;
        let point: Vec<_> = point.into_iter().map(Number::polynomial).collect();
        field.sample().values.replace([&values, &point[n..]].concat());
        let f = f.image(&field)?.centred(&field, &point[..n])?;
        let partials: Vec<_> = (0..n).map(|variable| f.derivative(&field, variable)).collect();
        let dual = dual_basis(&field, n, &partials, &|_, _| Ok(()))?;
        let (polynomial, _) = reduced_polynomial(&field, &Lattice::new(&field, &f, &dual)?, n)?;
        Roots::image(base, polynomial.iter().map(Number::constant).cloned().collect())
    };
    Roots::lifted(ground, lift_slowly(ground, STAGE, image)?)
}

fn at_point(ground: &Ground, f: &Poly, point: &Scalars, isolated: bool) -> Result<Roots> {
    let Some(germ) = System::jacobian_of(f).germ(ground, point)? else {
        return Ok(Roots::default());
    };
    if isolated {
        germ.assume_isolated();
    }
    let centred = f.translated(ground, point, u32::MAX)?;
    PrincipalPart::new(ground, &centred, &germ)?.reduced_roots(ground, &centred)
}

/// The local b / (s + 1) of a polynomial that vanishes at the origin. Fails if it is singular along a curve there.
pub fn at_origin(ground: &Ground, f: &Poly) -> Result<Roots> {
    at_point(ground, f, &Scalars::zeros(f.variables()), false)
}

/// The global b / (s + 1): the least common multiple of the local ones. Fails if f is singular along a curve.
pub fn everywhere(ground: &Ground, f: &Poly) -> Result<Roots> {
    ground.hold_generically();
    let (mut common, without_constants) = (Roots::default(), ground.without_constants());
    let (mut singular, mut base) = (System::new(f.variables(), [f.gradient(), vec![f.clone()]].concat()), ground);
    if !ground.equations().is_empty() {
        (singular, base) = (singular.with_constants_as_variables(ground)?, &without_constants);
    }
    for component in singular.components(base)?.iter() {
        let local = match component.location.point(base)?.filter(|point| point.len() == f.variables()) {
            Some(point) => at_point(ground, f, &point, true)?,
            None => at_conjugates(ground, f, &component.location)?,
        };
        for (root, multiplicity) in local.rational {
            common.rational.entry(root).and_modify(|known| *known = multiplicity.max(*known)).or_insert(multiplicity);
        }
    }
    Ok(common)
}
