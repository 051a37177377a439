//! A linear form t that separates the points of an ideal, and the image of the points as functions of t.
//!
//! For a linear form w on the quotient, the sum of w(a t^k) / T^(k+1) is a rational function N_a(T) / q(T). If w has no
//! nilpotent part, its poles are the values of t, and N_a / N_1 takes the values of a. In a radical ideal a random w
//! serves, and only multiplication by t is needed (Wiedemann). Otherwise w is the trace (Rouillier).

use std::sync::Arc;

use super::{Coordinates, Products, Quotient, System};
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly};
use crate::lift::{Image, Job};
use crate::linear::{Echelon, LinearMap, series_numerator};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::power;
use crate::polynomial::{Extension, Polynomial, Sparse};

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
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let (system, tails) = (self.system, self.quotient.trace.tails(field)?);
        let products = |first: usize| system.products_in(field.context(), self.quotient, first);
        Ok(Image { shape: self.quotient.separating_form(field, &tails, system.hidden, &products)?, blocks: Vec::new() })
    }
}

impl Quotient {
    /// The first form without the hidden variables that separates, and the number of points. `products` plans the
    /// multiplication by the variables from one on.
    fn separating_form<F: Field>(
        &self,
        field: &F,
        tails: &[F::Element],
        hidden: usize,
        products: &dyn Fn(usize) -> Result<Arc<Products>>,
    ) -> Result<(Vec<i64>, usize)> {
        let (variables, dimension, one) = (self.trace.rules().variables(), self.dimension(), [field.one()]);
        let mut forms = forms(variables - hidden).map(|form| [vec![0; hidden], form].concat());
        let recurrence = |map: &LinearMap<F::Element>, form: &[F::Element], degree: usize| {
            map.recurrence(field, form, degree, &[&one]).map(|found| found.0)
        };

        let last = products(variables - 1)?.maps(field, tails)?.remove(0);
        let polynomial = recurrence(&last, &field.random_vector(dimension), dimension)?;
        if polynomial.len() > dimension
            && dense::gcd(field, &polynomial, &dense::derivative(field, &polynomial))?.len() == 1
        {
            return Ok((forms.next().unwrap_or_default(), dimension));
        }

        // The rank of the trace pairing is the number of points (Hermite).
        let (maps, staircase) = (products(0)?.maps(field, tails)?, &self.staircase);
        let trace = staircase.trace_form(field, &maps)?;
        let mut echelon = Echelon::new(field, dimension);
        for row in staircase.orbit(field, &trace, |variable, form| maps[variable].pull_back(field, form))?.rows() {
            echelon.insert(row.to_vec())?;
        }
        for form in forms {
            if recurrence(&LinearMap::combination(field, &form, &maps)?, &trace, echelon.rank())?.len() > echelon.rank()
            {
                return Ok((form, echelon.rank()));
            }
        }
        Err(Error::unlucky())
    }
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
    /// Within one image, where the quotient has at least one point. A form that is given must separate.
    pub fn within<F: Field>(
        field: &F,
        quotient: Arc<Quotient>,
        tails: &[F::Element],
        hidden: usize,
        form: Option<&[i64]>,
    ) -> Result<Self> {
        let (context, rules) = (field.context(), quotient.trace.rules());
        let products =
            |first: usize| Products::new(context, rules, &quotient.staircase, first..rules.variables()).map(Arc::new);
        let (found, points) = quotient.separating_form(field, tails, hidden, &products)?;
        let (form, radical, last) =
            (form.map_or(found, <[i64]>::to_vec), points == quotient.dimension(), rules.variables() - 1);
        let products = products(if radical && form[..last].iter().all(|&weight| weight == 0) && form[last] == 1 {
            last
        } else {
            0
        })?;
        let supports: Vec<_> = (0..=last).map(|k| Sparse::term(&power(last + 1, k, 1), ())).collect();
        Ok(Self { form, points, radical, coordinates: quotient.coordinates(context, &supports)?, quotient, products })
    }

    pub fn points_over<'f, F: Field>(&self, field: &'f F) -> Result<Points<'f, F>> {
        self.points_from(field, &self.quotient.trace.tails(field)?)
    }

    pub fn points_from<'f, F: Field>(&self, field: &'f F, tails: &[F::Element]) -> Result<Points<'f, F>> {
        let mut maps = self.products.maps(field, tails)?;
        let form = match self.radical {
            true => field.random_vector(self.quotient.dimension()),
            false => self.quotient.staircase.trace_form(field, &maps)?,
        };
        let alone = maps.len() == 1 && (self.form.len() > 1 || self.form[0] == 1);
        let map = if alone { maps.remove(0) } else { LinearMap::combination(field, &self.form, &maps)? };
        let (one, variables) =
            ([field.one()], self.coordinates.vectors(field, tails, &vec![field.one(); self.form.len()])?);
        let probes: Vec<_> = [&one[..]].into_iter().chain(variables.rows()).collect();
        let (recurrence, sequences) = map.recurrence(field, &form, self.points, &probes)?;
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
    pub fn separation(&self, ground: &Ground) -> Result<Arc<Separation>> {
        self.cached(ground, (), || {
            let (quotient, last) = (self.quotient(ground)?, self.variables - 1);
            let (form, points) = ground.lift(&FormSearch { system: self, quotient: &quotient }, Holds::OffPoles)?.shape;
            let radical = points == quotient.dimension();
            // A basis with t as a variable nearly always contains the whole matrix of t, and most of its rows are
            // trivial.
            let extended =
                (radical && form[..last].iter().any(|&weight| weight != 0)).then(|| self.with_variable_for(&form));
            let (system, ground) = (extended.as_ref().unwrap_or(self), &ground.aside());
            let (quotient, products) =
                (system.quotient(ground)?, system.products(ground, if radical { system.variables - 1 } else { 0 })?);
            let supports: Vec<_> = (0..=last).map(|k| Sparse::term(&power(system.variables, k, 1), ())).collect();
            Ok(Separation {
                form,
                points,
                radical,
                coordinates: quotient.coordinates(ground, &supports)?,
                quotient,
                products,
            })
        })
    }

    /// The same points, with the value of the form as one more coordinate.
    fn with_variable_for(&self, form: &[i64]) -> Self {
        let widen = |generator: &Poly| generator.in_variables(self.variables + 1);
        let definition = Polynomial::linear(&[form, &[-1]].concat()).into();
        Self::new(self.variables + 1, self.generators.iter().map(widen).chain([definition]).collect())
    }
}
