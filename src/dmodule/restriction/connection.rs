//! Master integrals and their connection, by reduction in the fibres of a family.
//!
//! In a fibre no variable stays, so the restriction in degree 0 is a vector space, and the b-function of the fibre says
//! when all its relations are found. Rank and coordinates are therefore exact, and no bounds.

use std::ops::Range;
use std::sync::OnceLock;
use std::time::Instant;

use super::family::{Family, Placed};
use super::{Adapted, IntegerRoots, Removal, apparent_window, regular, sampled};
use crate::control::{Context, Error, Result};
use crate::dmodule::Module;
use crate::dmodule::roots::fixed_image;
use crate::equation::{Connection, least_operator};
use crate::ground::{Conditions, Ground, Poly, Scalars};
use crate::interpolate::{BlackBox, Taped, functions_of};
use crate::lift::{Image, Job};
use crate::linear::Echelon;
use crate::number::{Field, Number, Slow};
use crate::polynomial::dense::Dense;
use crate::polynomial::{Roots, RowJob, Sparse};
use crate::weyl::Row;

impl Removal {
    pub(super) fn family<'f, F: Field>(&self, field: &'f F) -> Result<Family<'f, F>> {
        Family::new(field, self.module.free(), self.removed, &self.module.relations(field)?)
    }

    /// The fibre at a point and some elements of it, transformed for restriction.
    fn adapted_fibre<'f, F: Field>(
        &self,
        field: &'f F,
        family: &Family<'f, F>,
        point: &[F::Element],
        elements: &[Placed<F>],
    ) -> Result<(Adapted<'f, F>, Vec<Row<F>>)> {
        let fibre = family.fibre(point)?;
        let elements = elements.iter().map(|placed| fibre.element(placed)).collect::<Result<_>>()?;
        let regular = |point: &Scalars| regular::basis_at(field, fibre.free, &fibre.relations, &point.image(field)?);
        let adapted = match self.point.as_ref().map(regular).transpose()?.flatten() {
            Some(rows) => Adapted::of_basis(field, fibre.free, self.removed, self.centred(field, fibre.free, rows)?),
            None => {
                let rows = self.centred(field, fibre.free, fibre.relations)?;
                Adapted::of_holonomic(field, fibre.free, self.removed, &rows)?
            }
        };
        Ok((adapted, self.centred(field, fibre.free, elements)?))
    }
}

/// The coordinates of some elements of a fibre on the standard generators of its restriction.
fn coordinates<F: Field>(
    adapted: &Adapted<F>,
    window: &Range<i64>,
    elements: &[Row<F>],
) -> Result<Vec<Vec<F::Element>>> {
    // A wider window has the same cohomology, and the relations that bring these elements down.
    let top = adapted
        .weight
        .highest(elements.iter().flat_map(|row| row.monomials()))
        .map_or(window.end, |top| window.end.max(top + 1));
    let (term, mut basis) = adapted.cokernel(&(window.start..top))?;
    let (standard, classes) =
        (term.standard(&basis), elements.iter().map(|row| term.class_of(row)).collect::<Result<Vec<_>>>()?);
    let vector = |form: &Row<F>| {
        let mut vector = adapted.field.zeros(standard.len());
        form.terms().for_each(|(position, value)| {
            vector[standard.partition_point(|&other| other > position[0])] = value.clone()
        });
        vector
    };
    Ok(basis.reduce(&classes)?.iter().map(vector).collect())
}

/// What all fibres of a reduction share, at all primes and samples.
pub struct Fibres {
    taped: Taped,
    /// The standard ones, in the image that the tape was made in.
    masters: OnceLock<Vec<Sparse<()>>>,
}

impl Default for Fibres {
    fn default() -> Self {
        Self { taped: Taped::for_many_samples(), masters: OnceLock::new() }
    }
}

struct Reducing<'a> {
    removal: &'a Removal,
    masters: Option<&'a [Poly]>,
    targets: &'a [Poly],
    roots: IntegerRoots<'a>,
    fibres: Fibres,
}

impl RowJob for Reducing<'_> {
    type Shape = Span;
    const STAGE: &'static str = "reducing integrals";

    fn rows<F: Field>(&self, field: &F) -> Result<Reduced<F>> {
        self.removal.reduce_within(field, (self.masters, self.targets), &self.fibres, &|fibre| self.roots.window(fibre))
    }
}

/// What is discrete in a reduction.
#[derive(Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Span {
    pub rank: usize,
    /// Whether the masters are a basis.
    pub is_basis: bool,
}

/// If the masters are a basis: they, a denominator, and the entries of all vectors.
type Reduced<F> = (Span, Vec<Row<F>>);

impl Removal {
    /// Within a window that is known. With `equation`, the masters are followed by the operator for the first target.
    pub fn reduce<F: Field>(
        &self,
        field: &F,
        masters: Option<&[Poly]>,
        targets: &[Poly],
        (window, fibres): (&Range<i64>, &Fibres),
        equation: bool,
    ) -> Result<Reduced<F>> {
        let (span, mut rows) = self.reduce_within(field, (masters, targets), fibres, &|_| Ok(window.clone()))?;
        if equation && span.is_basis {
            let entries = rows.split_off(span.rank);
            rows.push(least_operator(field, span.rank, &entries)?);
        }
        Ok((span, rows))
    }

    pub fn fibre_bfunction<F: Field>(&self, field: &F) -> Result<Dense<F>> {
        let family = self.family(field)?;
        self.adapted_fibre(field, &family, &family.random_point(), &[])?.0.bfunction()
    }

    /// The window for a b-function that cannot be lifted.
    pub fn sampled_window<F: Field>(&self, field: &F, b: &[F::Element]) -> Result<Range<i64>> {
        let reach = if let Module::Generated(function) = &self.module { function.reach() } else { u64::MAX };
        apparent_window(&Roots::apparent(field, b)?, b.len() - 1, reach)
    }

    /// Takes the steps on which `reduce` depends in the fibre at one point.
    pub fn witness<F: Field>(
        &self,
        field: &F,
        masters: Option<&[Poly]>,
        targets: &[Poly],
        window: &Range<i64>,
        (equation, point): (bool, &[F::Element]),
    ) -> Result<()> {
        let mut family = self.family(field)?;
        let (first, _) = self.adapted_fibre(field, &family, point, &[])?;
        field.sample().note_indicial(&first.bfunction()?);
        let standard = self.standard_masters(&family, &first, window)?;
        let masters = masters.map_or(Ok(standard), |given| Poly::images(field, given))?;
        let (algebra, mut targets) = (self.module.free().algebra(), Poly::images(field, targets)?);
        // The equation keeps its order where the lower derivatives of the integral stay independent.
        for order in (1..masters.len()).filter(|_| equation) {
            let derivative = algebra.variable(field, 2 * self.module.free().pairs - 1);
            targets.push(algebra.product(field, &derivative, &targets[order - 1])?);
        }
        let (rank, count) = (masters.len(), targets.len());
        let elements = self.placed(&mut family, &masters, targets)?;
        let vectors = self.expressed(&family, point, window, (rank, &elements))?.ok_or_else(Error::unlucky)?;
        let mut span = Echelon::new(field, rank);
        for vector in vectors[vectors.len() - count..].iter().filter(|_| equation) {
            span.insert(vector.clone())?;
        }
        Ok(())
    }

    fn standard_masters<F: Field>(
        &self,
        family: &Family<F>,
        fibre: &Adapted<F>,
        window: &Range<i64>,
    ) -> Result<Vec<Row<F>>> {
        let (term, basis) = fibre.cokernel(window)?;
        let master =
            |position: u32| family.unplaced(&self.meaning(fibre.field, fibre.free, &term.generators[position]));
        Ok(term.standard(&basis).into_iter().map(master).collect())
    }

    /// The masters, their derivatives by each variable that stays, and the targets.
    fn placed<F: Field>(
        &self,
        family: &mut Family<F>,
        masters: &[Row<F>],
        targets: Vec<Row<F>>,
    ) -> Result<Vec<Placed<F>>> {
        let (field, free, mut elements) = (family.field, self.module.free(), masters.to_vec());
        for variable in free.pairs + self.removed..2 * free.pairs {
            for master in masters {
                elements.push(free.algebra().product(field, &free.algebra().variable(field, variable), master)?);
            }
        }
        elements.iter().chain(&targets).map(|row| family.place(row)).collect()
    }

    /// In the fibre at a point: the coordinates of the other elements on the first `rank`, if those are a basis.
    fn expressed<F: Field>(
        &self,
        family: &Family<F>,
        point: &[F::Element],
        window: &Range<i64>,
        (rank, elements): (usize, &[Placed<F>]),
    ) -> Result<Option<Vec<Dense<F>>>> {
        let (adapted, elements) = self.adapted_fibre(family.field, family, point, elements)?;
        let (mut vectors, mut span) =
            (coordinates(&adapted, window, &elements)?.into_iter(), Echelon::new(family.field, rank));
        for vector in vectors.by_ref().take(rank) {
            if vector.len() != rank || span.insert(vector)?.is_some() {
                return Ok(None);
            }
        }
        vectors.map(|vector| span.express(vector)?.ok_or_else(Error::unlucky)).collect::<Result<_>>().map(Some)
    }

    fn reduce_within<F: Field>(
        &self,
        field: &F,
        (given, targets): (Option<&[Poly]>, &[Poly]),
        fibres: &Fibres,
        window: &dyn Fn(&Adapted<F>) -> Result<Range<i64>>,
    ) -> Result<Reduced<F>> {
        let (symbols, started) = (field.sample().values.borrow().clone(), Instant::now());
        let reduced = |masters: Vec<Row<F>>, black_box: &mut BlackBox<F>| {
            let (functions, rank) = (functions_of(field, self.staying(), black_box)?, masters.len());
            let entries = [functions.denominator(field)?].into_iter().chain(functions.numerators);
            Ok((Span { rank, is_basis: true }, masters.into_iter().chain(entries).collect()))
        };
        if let Some((mut player, standard)) = fibres.taped.player(field, &symbols)?.zip(fibres.masters.get()) {
            return reduced(masters_in(field, given, standard)?, &mut player);
        }
        let (mut family, setup) = (self.family(field)?, started.elapsed());
        let (first, _) = self.adapted_fibre(field, &family, &family.random_point(), &[])?;
        let window = window(&first)?;
        let standard: Vec<_> = self.standard_masters(&family, &first, &window)?.iter().map(Sparse::support).collect();
        let (rank, masters) = (standard.len(), masters_in(field, given, &standard)?);
        if masters.len() != rank {
            return Ok((Span { rank, is_basis: false }, Vec::new()));
        }
        let elements = self.placed(&mut family, &masters, Poly::images(field, targets)?)?;
        let sample = |point: &[F::Element]| self.expressed(&family, point, &window, (rank, &elements));
        if given.is_some() && sample(&family.random_point())?.is_none() {
            return Ok((Span { rank, is_basis: false }, Vec::new()));
        }
        let mut values = |point: &[F::Element]| Ok(sample(point)?.ok_or_else(Error::unlucky)?.concat());
        let recipe = |slow: &Slow, symbols: &[Number], point: &[Number]| {
            slow.sample().values.replace(symbols.to_vec());
            slow.sample().parameters.set(field.sample().parameters.get());
            let (mut family, masters) = (self.family(slow)?, masters_in(slow, given, &standard)?);
            let elements = self.placed(&mut family, &masters, Poly::images(slow, targets)?)?;
            let vectors = self.expressed(&family, point, &window, (rank, &elements))?;
            let vectors = vectors.filter(|_| *fibres.masters.get_or_init(|| standard.clone()) == standard);
            Ok(vectors.ok_or_else(Error::unlucky)?.concat())
        };
        let direct = (BlackBox::pointwise(&mut values), setup);
        reduced(masters, &mut fibres.taped.black_box(field, direct, &symbols, &recipe)?)
    }
}

fn masters_in<F: Field>(field: &F, given: Option<&[Poly]>, standard: &[Sparse<()>]) -> Result<Vec<Row<F>>> {
    let monomial = |master: &Sparse<()>| master.with_coefficients(vec![field.one()]);
    given.map_or_else(|| Ok(standard.iter().map(monomial).collect()), |given| Poly::images(field, given))
}

/// The b-function of a generic fibre.
pub(super) struct FibreBFunction<'a>(pub &'a Removal);

impl Job for FibreBFunction<'_> {
    type Shape = Roots;
    const STAGE: &'static str = "computing a b-function";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Roots, F::Element>> {
        fixed_image(field, &|| self.0.fibre_bfunction(field))
    }
}

impl Removal {
    /// Fails where sampling is not allowed: it leaves something to chance.
    pub(super) fn check_sampling(&self, context: &Context) -> Result<()> {
        if context.is_exact() && self.staying() > 0 {
            return Err(Error::inapplicable(
                "reduction samples the variables that stay at random, so it is never exact",
            ));
        }
        Ok(())
    }

    /// The connection on the given masters or on monomials, and the coordinates of some rows.
    pub fn connection(&self, ground: &Ground, masters: Option<&[Poly]>, targets: &[Poly]) -> Result<Connection> {
        if !ground.is_rational() {
            return sampled::connection(ground, self, masters, targets);
        }
        self.check_sampling(ground)?;
        ground.replace_conditions(Conditions { non_integers: Some(Vec::new()), ..ground.conditions() });
        let job = |roots: IntegerRoots| {
            Reducing { removal: self, masters, targets, roots, fibres: Fibres::default() }.lifted(ground)
        };
        let (shape, rows) = IntegerRoots::supplied(ground, &FibreBFunction(self), job)?;
        self.assemble(shape, rows.into_iter().map(Poly::from).collect(), masters, targets.len())
    }

    /// From what a reduction has lifted to.
    pub fn assemble(
        &self,
        Span { rank, is_basis }: Span,
        mut rows: Vec<Poly>,
        masters: Option<&[Poly]>,
        targets: usize,
    ) -> Result<Connection> {
        if !is_basis {
            let given = masters.map_or(0, <[_]>::len);
            let fault = if given == rank { "are dependent".into() } else { format!("are {given}") };
            return Err(Error::invalid(format!(
                "a basis needs {rank} independent master integrals, but those given {fault}"
            )));
        }
        let entries = rows.split_off(rank);
        Ok(Connection::of_entries(rows, self.staying(), targets, entries))
    }
}
