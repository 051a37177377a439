//! The residue pairing on a quotient or a part of one: biorthogonal bases, and interpolation.

use hashbrown::HashMap;

use super::local::{self, Law};
use super::operators::{self, Strategy};
use super::{Found, ResidueMethod, Route, global};
use crate::cohomology::{Algebra, Class, Locus, Piece, Site};
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Lifted, Poly, Ratio, Scalars};
use crate::ideal::{Component, System, idempotent};
use crate::lift::{Image, Job};
use crate::linear::{Echelon, combination};
use crate::number::Field;
use crate::polynomial::Order;

/// The form that sums the residues on a locus.
enum SumOfResidues {
    /// As the coefficients of a polynomial, on the monomials of the space in which the locus is found.
    Ambient(Poly),
    /// On the standard monomials.
    Standard(Scalars),
}

/// A locus that has a zero, with its form.
pub struct Pairing {
    piece: Piece,
    order: Order,
    form: SumOfResidues,
}

impl Pairing {
    /// By operators if there is a strategy, and otherwise by the Bezoutian. `None` if the locus has no zero.
    pub fn new(
        ground: &Ground,
        system: &System,
        locus: &Locus,
        order: Order,
        strategy: Option<Strategy>,
    ) -> Result<Option<Self>> {
        let Some(piece) = Piece::new(ground, system, locus, 1)? else { return Ok(None) };
        let form = match (strategy, locus) {
            (Some(strategy), _) => SumOfResidues::Standard(operators::form(ground, system, locus, order, strategy)?),
            (None, Locus::Point(point)) => {
                SumOfResidues::Ambient(local::class(ground, system, point, Law::Bezoutian)?.class.terms.clone())
            }
            (None, _) => SumOfResidues::Ambient(global::form(ground, system)?),
        };
        Ok(Some(Self { piece, order, form }))
    }

    /// The algebra of the locus, and the form on the standard monomials.
    pub fn over<'f, F: Field>(&self, field: &'f F) -> Result<Paired<'f, F>> {
        let ambient = self.piece.cyclic(field)?;
        let algebra = Algebra::new(field, &ambient, self.order)?;
        let form = match &self.form {
            SumOfResidues::Standard(values) => values.image(field)?,
            SumOfResidues::Ambient(terms) => {
                let terms = terms.image(field)?;
                let terms: HashMap<_, _> = terms.terms().collect();
                let value = |monomial: &Vec<u32>| terms.get(&monomial[..]).map_or(field.zero(), |&value| value.clone());
                let values: Vec<_> = ambient.monomials.iter().map(value).collect();
                algebra.embedding.iter().map(|vector| field.dot(vector, &values)).collect()
            }
        };
        if form.len() == algebra.dimension() { Ok(Paired { algebra, form }) } else { Err(Error::unlucky()) }
    }
}

pub struct Paired<'f, F: Field> {
    pub algebra: Algebra<'f, F>,
    pub form: Vec<F::Element>,
}

impl<F: Field> Paired<'_, F> {
    /// The rows of the pairing's matrix, and those of its inverse.
    fn matrices(&self) -> Result<[Vec<Vec<F::Element>>; 2]> {
        let (field, size) = (self.algebra.field, self.algebra.dimension());
        let (rows, mut span) = (self.algebra.pairing(&self.form)?, Echelon::new(field, size));
        let _lease = field.context().lease_for::<F::Element>(2 * size * size)?;
        rows.rows().try_for_each(|row| span.insert(row.to_vec()).map(drop))?;
        let inverse = (0..size).map(|place| span.express(field.unit_vector(size, place))?.ok_or_else(Error::unlucky));
        Ok([rows.rows().map(<[_]>::to_vec).collect(), inverse.collect::<Result<_>>()?])
    }
}

impl Job for Pairing {
    type Shape = Vec<Vec<u32>>;
    const STAGE: &'static str = "computing the residue pairing";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let paired = self.over(field)?;
        Ok(Image { blocks: paired.matrices()?.concat(), shape: paired.algebra.own.monomials })
    }
}

/// Biorthogonal bases. With b_i the monomials and d_j the polynomials, the residues of b_i d_j / F sum to 1 if i = j,
/// and otherwise to 0.
#[derive(Default)]
pub struct Biorthogonal {
    pub monomials: Vec<Vec<u32>>,
    /// The sums of the residues of b_i b_j / F.
    pub matrix: Vec<Scalars>,
    pub polynomials: Vec<Poly>,
    /// At one point, the classes [d_j / F] expanded.
    pub classes: Option<Vec<Class>>,
    pub point: Option<Scalars>,
}

pub fn biorthogonal(
    ground: &Ground,
    system: &System,
    site: &Site,
    order: Order,
    method: ResidueMethod,
) -> Result<Found<Biorthogonal>> {
    let strategy = match method.route(system.variables)? {
        Route::Operators(strategy) if strategy != Strategy::Remedy => Some(strategy),
        _ if matches!(method, ResidueMethod::Auto | ResidueMethod::Bezoutian) => None,
        _ => {
            return Err(Error::inapplicable("biorthogonal bases come by the methods bezoutian, l, r and higher_order"));
        }
    };
    let (locus, method) = (Locus::new(ground, system, site)?, strategy.map_or("bezoutian", Strategy::name));
    let point = if let Locus::Point(point) = &locus { Some(point.clone()) } else { None };
    let Some(pairing) = Pairing::new(ground, system, &locus, order, strategy)? else {
        return Ok(Found {
            answer: Biorthogonal { classes: point.is_some().then(Vec::new), point, ..Default::default() },
            method,
        });
    };
    let Lifted { shape: monomials, blocks: mut matrix } = ground.lift(&pairing, Holds::OffPivots)?;
    let polynomials = matrix.drain(monomials.len()..).map(|row| Poly::on(system.variables, &monomials, row)).collect();
    let classes = if let Piece::Local(germ) = &pairing.piece {
        Some(germ.classes_dual_to_monomials(ground, order)?)
    } else {
        None
    };
    Ok(Found { answer: Biorthogonal { monomials, matrix, polynomials, classes, point }, method })
}

/// The sum of the residues of g b_j / F, times d_j.
struct Interpolation<'a> {
    pairing: Pairing,
    functions: &'a [Ratio],
    /// With several functions, the component that each belongs to.
    components: &'a [Component],
}

impl Job for Interpolation<'_> {
    type Shape = Vec<Vec<u32>>;
    const STAGE: &'static str = "interpolating";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let paired = self.pairing.over(field)?;
        let (algebra, [matrix, inverse]) = (&paired.algebra, paired.matrices()?);
        let mut element = field.zeros(algebra.dimension());
        for (index, function) in self.functions.iter().enumerate() {
            let part = match self.components {
                [] => algebra.own.unit.clone(),
                components => idempotent(field, &algebra.own.maps, components, index, 1)?,
            };
            field.add_multiple(&mut element, &field.one(), &algebra.function_on(function, &part)?);
        }
        let residues = combination(field, element.len(), &element, matrix.iter().map(Vec::as_slice));
        let value = combination(field, element.len(), &residues, inverse.iter().map(Vec::as_slice));
        Ok(Image { shape: algebra.own.monomials.clone(), blocks: vec![residues, value] })
    }
}

pub struct Interpolant {
    pub monomials: Vec<Vec<u32>>,
    /// For each monomial b, the sum of the residues of g b / F.
    pub residues: Scalars,
    pub polynomial: Poly,
}

/// Hermite-Jacobi interpolation: the combination of standard monomials that agrees, to the multiplicity of each zero,
/// with one function everywhere, or with one function for each component.
pub fn interpolate(ground: &Ground, system: &System, functions: &[Ratio], order: Order) -> Result<Interpolant> {
    let components = if functions.len() == 1 { Default::default() } else { system.components(ground)? };
    if functions.len() != components.len().max(1) {
        let (given, needed) = (functions.len(), components.len());
        return Err(Error::invalid(format!(
            "{given} functions were given; give one, or one for each of the {needed} components"
        )));
    }
    let (monomials, mut blocks) = match Pairing::new(ground, system, &Locus::Everywhere, order, None)? {
        Some(pairing) => ground
            .lift(&Interpolation { pairing, functions, components: &components }, Holds::OffPivots)
            .map(|lifted| (lifted.shape, lifted.blocks))?,
        None => (Vec::new(), vec![Scalars::zeros(0); 2]),
    };
    Ok(Interpolant {
        polynomial: Poly::on(system.variables, &monomials, blocks.remove(1)),
        residues: blocks.remove(0),
        monomials,
    })
}
