//! A linear form t that separates the points of an ideal, and the image of the points as functions of t.
//!
//! For a linear form w on the quotient, the sum of w(a t^k) / T^(k+1) is a rational function N_a(T) / q(T). If w has no
//! nilpotent part, its poles are the values of t, and N_a / N_1 takes the values of a. In a radical ideal a random w
//! serves, and only multiplication by t is needed (Wiedemann). Otherwise w is the trace (Rouillier).

use std::sync::Arc;

use super::{Coordinates, Products, Quotient, System};
use crate::control::{Context, Error, Result};
use crate::lift::{Image, Job, lift};
use crate::linear::{Echelon, LinearMap, minimal_recurrence, series_numerator};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{Extension, Polynomial};

/// The forms to try, in a fixed order so that answers are reproducible, and small so that they are short.
fn forms(variables: usize) -> impl Iterator<Item = Vec<i64>> {
    let unit = move |k: usize| (0..variables).map(|j| i64::from(j == k)).collect::<Vec<_>>();
    // In many variables, symmetry is the usual reason why the last one fails, and then so do the others.
    let coordinates = (0..variables).rev().take(if variables <= 3 { 3 } else { 1 }).map(unit);
    let progressions =
        (0..3).filter(move |_| variables <= 3).map(move |step| (0..variables as i64).map(|j| 1 + step * j).collect());
    let mut state = 1u64;
    let scattered =
        std::iter::successors(Some(variables as i64), |range| Some(range + range / 2 + 1)).take(60).map(move |range| {
            let weight = |_| {
                state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
                (state >> 16) as i64 % (2 * range + 1) - range
            };
            (0..variables).map(weight).collect()
        });
    coordinates.chain(progressions).chain(scattered)
}

/// Finds the first form that separates, and the number of distinct points.
struct FormSearch<'a> {
    system: &'a System,
    quotient: &'a Quotient,
}

impl Job for FormSearch<'_> {
    type Shape = (Vec<i64>, usize);
    const STAGE: &'static str = "separating the points";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let (context, variables, dimension) = (field.context(), self.system.variables, self.quotient.dimension());
        let (tails, one) = (self.quotient.trace.tails(field)?, [field.one()]);
        let recurrence = |map: &LinearMap<F::Element>, form: &[F::Element], degree: usize| {
            minimal_recurrence(field, &map.projections(field, form, &[(&one, 2 * degree)])?[0])
        };
        let found = |form: Vec<i64>, points: usize| Ok(Image { shape: (form, points), blocks: Vec::new() });

        let last = self.system.products(context, variables - 1)?.maps(field, &tails)?.remove(0);
        let polynomial = recurrence(&last, &random_form(field, dimension), dimension)?;
        if polynomial.len() > dimension
            && dense::gcd(field, &polynomial, &dense::derivative(field, &polynomial))?.len() == 1
        {
            return found(forms(variables).next().unwrap_or_default(), dimension);
        }

        // The rank of the trace pairing is the number of points (Hermite).
        let (maps, staircase) = (self.system.products(context, 0)?.maps(field, &tails)?, &self.quotient.staircase);
        let trace = staircase.trace_form(field, &maps)?;
        let mut echelon = Echelon::new(field, dimension);
        for row in staircase.orbit(field, &trace, |variable, form| maps[variable].pull_back(field, form))?.rows() {
            echelon.insert(row.to_vec())?;
        }
        for form in forms(variables) {
            if recurrence(&LinearMap::combination(field, &form, &maps)?, &trace, echelon.rank())?.len() > echelon.rank()
            {
                return found(form, echelon.rank());
            }
        }
        Err(Error::unlucky())
    }
}

fn random_form<F: Field>(field: &F, dimension: usize) -> Vec<F::Element> {
    (0..dimension).map(|_| field.random()).collect()
}

pub struct Separation {
    pub form: Vec<i64>,
    /// The number of distinct points.
    pub points: usize,
    pub radical: bool,
    /// For a radical ideal, a quotient in which t is the last variable, and multiplication by it alone.
    quotient: Arc<Quotient>,
    products: Arc<Products>,
    coordinates: Coordinates,
}

/// The points of an ideal over one field.
pub struct Points<'f, F: Field> {
    pub ring: Extension<'f, F>,
    pub coordinates: Vec<Dense<F>>,
    /// The multiplicity as a function of t, unless it is 1 everywhere.
    pub multiplicity: Option<Dense<F>>,
}

impl Separation {
    pub fn points_over<'f, F: Field>(&self, field: &'f F) -> Result<Points<'f, F>> {
        let tails = self.quotient.trace.tails(field)?;
        let mut maps = self.products.maps(field, &tails)?;
        let (form, map) = if self.radical {
            (random_form(field, self.quotient.dimension()), maps.remove(0))
        } else {
            (self.quotient.staircase.trace_form(field, &maps)?, LinearMap::combination(field, &self.form, &maps)?)
        };
        let (one, variables) =
            ([field.one()], self.coordinates.vectors(field, &tails, &vec![field.one(); self.form.len()])?);
        let probes: Vec<_> =
            [(&one[..], 2 * self.points)].into_iter().chain(variables.rows().map(|row| (row, self.points))).collect();
        let sequences = map.projections(field, &form, &probes)?;
        let recurrence = minimal_recurrence(field, &sequences[0])?;
        if recurrence.len() != self.points + 1 {
            return Err(Error::unlucky());
        }
        let numerator = |sequence: &Vec<F::Element>| series_numerator(field, &recurrence, sequence);
        let (ring, weights) = (Extension::new(field, &recurrence)?, numerator(&sequences[0])?);
        let inverse = ring.invert_unit(&weights)?;
        let coordinates = sequences[1..]
            .iter()
            .map(|sequence| ring.multiply(&numerator(sequence)?, &inverse))
            .collect::<Result<_>>()?;
        let multiplicity = if self.radical { None } else { Some(ring.multiply(&weights, &ring.inverse_slope()?)?) };
        Ok(Points { ring, coordinates, multiplicity })
    }
}

impl System {
    /// For a zero-dimensional ideal with at least one point.
    pub fn separation(&self, context: &Context) -> Result<Arc<Separation>> {
        self.cached(context, (), || {
            let (quotient, last) = (self.quotient(context)?, self.variables - 1);
            let (form, points) = lift(context, &FormSearch { system: self, quotient: &quotient })?.shape;
            let radical = points == quotient.dimension();
            // A basis with t as a variable nearly always contains the whole matrix of t, and most of its rows are
            // trivial.
            let extended =
                (radical && form[..last].iter().any(|&weight| weight != 0)).then(|| self.with_variable_for(&form));
            let system = extended.as_ref().unwrap_or(self);
            let (quotient, products) =
                (system.quotient(context)?, system.products(context, if radical { system.variables - 1 } else { 0 })?);
            let variable =
                |k: usize| Polynomial::linear(&(0..system.variables).map(|j| i64::from(j == k)).collect::<Vec<_>>());
            let supports: Vec<_> = (0..=last).map(|k| variable(k).numerator().support()).collect();
            Ok(Separation {
                form,
                points,
                radical,
                coordinates: quotient.coordinates(context, &supports)?,
                quotient,
                products,
            })
        })
    }

    /// The same points, with the value of the form as one more coordinate.
    fn with_variable_for(&self, form: &[i64]) -> Self {
        let widen =
            |generator: &Polynomial| generator.map_monomials(self.variables + 1, |monomial| [monomial, &[0]].concat());
        let definition = Polynomial::linear(&[form, &[-1]].concat());
        Self::new(self.variables + 1, self.generators.iter().map(widen).chain([definition]).collect())
    }
}
