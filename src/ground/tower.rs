//! The samples of one image: the field in which they are taken, and their interpolation.

use std::cell::RefCell;
use std::sync::OnceLock;
use std::time::Instant;

use super::Constants;
use super::sampling::{Goal, Planned, Planner};
use crate::control::{Error, ErrorKind, Result};
use crate::interpolate::{BlackBox, Functions, Taped, Vectors, functions_of};
use crate::lift::{Image, encoded, lanes_fit};
use crate::number::{Field, LANES, Lanes, Modular, Number, Pair, Slow, Word};
use crate::polynomial::{Sparse, split_rows};

/// Fewer samples than this are taken one by one.
const FEWEST_IN_LANES: usize = 3;

/// The shape of an answer, and the supports of its polynomials. Witnesses have none.
type Outline = (Vec<u8>, Vec<Sparse<()>>);

/// The values of the constants, given those of the parameters.
type Locate<'a, F, K> = dyn Fn(&[<F as Field>::Element]) -> Result<Vec<<K as Field>::Element>> + 'a;

/// Takes several samples at once, each in its own lanes.
type SideBySide<'a, F> =
    dyn Fn(&dyn Planned<Modular<Lanes>>, &[Vec<<F as Field>::Element>]) -> Result<(Outline, Vectors<F>)> + 'a;

/// What the images of a job share, so that one tape serves them all.
pub(super) struct Shared<'a> {
    job: &'a dyn Planner<Slow>,
    taped: Taped,
    outline: OnceLock<Outline>,
}

impl<'a> Shared<'a> {
    pub fn new(job: &'a dyn Planner<Slow>) -> Self {
        Self { job, taped: Taped::default(), outline: OnceLock::new() }
    }
}

/// How the field K in which a job runs lies over the field F of the image.
struct Tower<'a, F: Field, K: Field> {
    base: &'a F,
    field: &'a K,
    constants: &'a Locate<'a, F, K>,
    embed: fn(F::Element) -> K::Element,
    /// Replaces each element by its coordinates, or each witness by its norm.
    descend: &'a dyn Fn(Vec<K::Element>) -> Result<Vec<F::Element>>,
    side_by_side: Option<&'a SideBySide<'a, F>>,
    /// With the constants, if they are rational functions.
    shared: Option<(&'a Shared<'a>, Option<&'a Constants>)>,
}

/// The coefficients or the witnesses of a job, at the sample that the field holds.
fn run<K: Field>(
    job: &dyn Planned<K>,
    field: &K,
    inner: &[K::Element],
    goal: Goal,
) -> Result<(Outline, Vec<K::Element>)> {
    field.poll()?;
    if let Goal::Zeros(_) = goal {
        let (outcome, watch) = field.sample().watch(|| job.witness(field, inner));
        return outcome.map(|()| (Outline::default(), watch.witnesses));
    }
    let (shape, polynomials) = job.sample(field)?;
    let (supports, blocks) = split_rows(polynomials);
    Ok(((shape, supports), blocks.concat()))
}

impl<F: Field, K: Field> Tower<'_, F, K> {
    fn image(&self, job: &dyn Planner<K>, parameters: usize, goal: Goal) -> Result<Image<Vec<u8>, F::Element>> {
        let Self { base, field, constants, .. } = *self;
        let embed = |point: &[F::Element]| point.iter().cloned().map(self.embed).collect::<Vec<_>>();
        let move_to = |point: &[F::Element]| {
            constants(point).map(|constants| drop(field.sample().values.replace([embed(point), constants].concat())))
        };
        let resample = || move_to(&base.random_vector(parameters));
        let variables = if let Goal::Zeros(search) = goal { search.variables } else { parameters };
        if let Some((shared, _)) = self.shared
            && let Some((mut player, outline)) = shared.taped.player(base, &[])?.zip(shared.outline.get())
        {
            return interpolated(base, parameters, goal, outline, &mut player);
        }
        let started = Instant::now();
        field.sample().parameters.set(parameters);
        resample()?;
        let (job, setup) = (job.planned(field, &resample)?, started.elapsed());
        let alone = |point: &[F::Element]| {
            move_to(&point[..parameters])?;
            let (outline, elements) = run(&*job, field, &embed(&point[parameters..]), goal)?;
            Ok::<_, Error>((outline, vec![(self.descend)(elements)?]))
        };
        let (first, bytes) = base.context().budget().measure(|| alone(&base.random_vector(variables)));
        let (outline, first) = first?;
        let mut lanes = self.side_by_side.zip(job.in_lanes()).filter(|_| lanes_fit(base.context(), bytes / F::PRIMES));
        let batch = if lanes.is_some() { LANES / F::PRIMES } else { 1 };
        let checked = |found: Result<(Outline, Vectors<F>)>| match found {
            // A verdict at one sample among many says only that the sample is special.
            Err(error) if !error.is_verdict() => Err(error),
            Ok((own, vectors)) if own == outline && vectors[0].len() == first[0].len() => Ok(vectors),
            _ => Err(Error::unlucky()),
        };
        let mut black_box = BlackBox::new(batch, |points| {
            let mut vectors = Vec::new();
            for points in points.chunks(batch) {
                match lanes.filter(|_| points.len() >= FEWEST_IN_LANES).map(|(together, job)| together(job, points)) {
                    Some(Err(error)) if error.kind() == ErrorKind::Limit => lanes = None,
                    Some(found) => {
                        vectors.extend(checked(found)?);
                        continue;
                    }
                    None => {}
                }
                for point in points {
                    vectors.extend(if variables == 0 { first.clone() } else { checked(alone(point))? });
                }
            }
            Ok(vectors)
        });
        let Some((shared, constants)) = self.shared.filter(|_| variables > 0) else {
            return interpolated(base, parameters, goal, &outline, &mut black_box);
        };
        let recipe = |slow: &Slow, _: &[Number], point: &[Number]| {
            let move_to = |point: &[Number]| place(slow, constants, point);
            let resample = || move_to(&slow.random_vector(parameters));
            resample()?;
            let job = shared.job.planned(slow, &resample)?;
            move_to(&point[..parameters])?;
            let (own, values) = run(&*job, slow, &point[parameters..], goal)?;
            (own == outline && own == *shared.outline.get_or_init(|| own.clone()))
                .then_some(values)
                .ok_or_else(Error::unlucky)
        };
        let mut black_box = shared.taped.black_box(base, (black_box, setup), &[], &recipe)?;
        interpolated(base, parameters, goal, &outline, &mut black_box)
    }
}

/// The image of a job whose samples have this outline.
fn interpolated<F: Field>(
    base: &F,
    parameters: usize,
    goal: Goal,
    outline: &Outline,
    black_box: &mut BlackBox<F>,
) -> Result<Image<Vec<u8>, F::Element>> {
    // The bytes of a tuple are those of its parts, one after the other.
    let (shape, rows) = if let Goal::Zeros(zeros) = goal {
        let (finished, rows) = zeros.interpolate(base, black_box)?;
        (encoded(&finished)?, rows)
    } else {
        // An answer that is only a shape needs no second sample.
        let functions = if parameters > 0 && outline.1.iter().all(Sparse::is_empty) {
            Functions { variables: parameters, numerators: Vec::new(), factors: Vec::new() }
        } else {
            functions_of(base, parameters, black_box)?
        };
        let (factors, exponents): (Vec<_>, Vec<usize>) = functions.factors.into_iter().unzip();
        ([&outline.0[..], &encoded(&(&outline.1, exponents))?].concat(), [factors, functions.numerators].concat())
    };
    let (supports, blocks) = split_rows(rows);
    Ok(Image { shape: [shape, encoded(&supports)?].concat(), blocks })
}

/// Moves a field to some values of the parameters.
fn place<F: Field>(field: &F, constants: Option<&Constants>, point: &[F::Element]) -> Result<()> {
    let constants = rational_constants(field, constants, point)?;
    field.sample().values.borrow_mut().extend(constants);
    field.sample().parameters.set(point.len());
    Ok(())
}

/// Those of constants that are rational functions of the parameters.
fn rational_constants<F: Field>(
    field: &F,
    constants: Option<&Constants>,
    point: &[F::Element],
) -> Result<Vec<F::Element>> {
    field.sample().values.replace(point.to_vec());
    constants.map_or(Ok(Vec::new()), |constants| constants.rational_values(field))
}

/// Where the field of the image holds the constants too. A pair of primes, repeated, fills the lanes with eight samples.
pub(super) fn image_in_place<W: Word>(
    field: &Modular<W>,
    constants: Option<&Constants>,
    (job, shared): (&dyn Planner<Modular<W>>, &Shared),
    parameters: usize,
    goal: Goal,
) -> Result<Image<Vec<u8>, W>> {
    let side_by_side: &SideBySide<Modular<W>> = &|job, points| {
        let coordinate = |k: usize| Modular::packed(&|sample| &points[sample.min(points.len() - 1)][k]);
        let (wide, point) = (field.widened(), (0..points[0].len()).map(coordinate).collect::<Vec<_>>());
        place(&wide, constants, &point[..parameters])?;
        let (outline, elements) = run(job, &wide, &point[parameters..], goal)?;
        let own = |sample: usize| elements.iter().map(|element| Modular::<W>::unpacked(element, sample)).collect();
        Ok((outline, (0..points.len()).map(own).collect()))
    };
    Tower {
        base: field,
        field,
        constants: &|point| rational_constants(field, constants, point),
        embed: |value| value,
        descend: &Ok,
        side_by_side: (W::COUNT < LANES && parameters > 0).then_some(side_by_side),
        shared: Some((shared, constants)),
    }
    .image(job, parameters, goal)
}

pub(super) fn image_in_extension(
    base: &Modular<Pair>,
    constants: &Constants,
    job: &dyn Planner<Slow>,
    parameters: usize,
    goal: Goal,
) -> Result<Image<Vec<u8>, Pair>> {
    let (field, embedding, moves) = (&Slow::modulo(base), RefCell::new(None), constants.depend_on_parameters());
    let constants = &|point: &[Pair]| {
        if moves || embedding.borrow().is_none() {
            base.sample().values.replace(point.to_vec());
            let found = constants.embedding(base)?;
            field.replace_modulus(&found.modulus())?;
            embedding.replace(Some(found));
        }
        embedding.borrow().as_ref().map(|found| found.values.clone()).ok_or_else(Error::unlucky)
    };
    let descend = &|elements: Vec<Number>| {
        let embedding = embedding.borrow();
        let embedding = embedding.as_ref().ok_or_else(Error::unlucky)?;
        match goal {
            Goal::Answer => {
                Ok(elements.iter().map(|value| embedding.coordinates(value)).collect::<Result<Vec<_>>>()?.concat())
            }
            Goal::Zeros(_) => elements.iter().map(|value| embedding.norm(value)).collect(),
        }
    };
    Tower { base, field, constants, embed: Number::from, descend, side_by_side: None, shared: None }
        .image(job, parameters, goal)
}
