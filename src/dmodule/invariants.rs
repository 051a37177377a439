//! Dimension, holonomic rank, characteristic ideal and singular locus.

use super::{Free, Module};
use crate::control::{Error, ErrorKind, Result, Sort};
use crate::groebner::{Basis, Map, Space, moved};
use crate::ground::{Ground, Poly};
use crate::ideal::{Staircase, smallest_cover};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Order, RowJob, Sparse, Weight};
use crate::weyl::{Algebra, Row};

/// The dimension of the quotient by a basis. The zero module has none.
pub fn dimension<F: Field>(basis: &Basis<F>, rank: usize) -> Result<Option<usize>> {
    let variables = basis.space.variables();
    let mut supports = vec![Vec::new(); rank];
    for lead in basis.leading() {
        supports[basis.space.position(lead)].push((0..variables).filter(|&k| lead[k] > 0).collect::<Vec<_>>());
    }
    let mut cover = variables + 1;
    for mut supports in supports {
        supports.order_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        supports.dedup();
        cover = smallest_cover(basis.field.context(), &supports, cover)?;
    }
    Ok(variables.checked_sub(cover))
}

/// As many variables as the dimension, and as late ones as possible, that are independent modulo the basis of an ideal.
/// The whole ring has none.
pub fn independent_variables<F: Field>(basis: &Basis<F>) -> Result<Option<Vec<usize>>> {
    let (n, mut independent) = (basis.space.variables(), Vec::new());
    let Some(dimension) = dimension(basis, 1)? else { return Ok(None) };
    for variable in (0..n).rev() {
        independent.insert(0, variable);
        let support = |lead: &[u32]| (0..n).filter(|k| lead[*k] > 0 && !independent.contains(k)).collect();
        let supports: Vec<_> = basis.leading().map(support).collect();
        if smallest_cover(basis.field.context(), &supports, n + 1)? > n - dimension {
            independent.remove(0);
        }
    }
    Ok(Some(independent))
}

/// Fails unless the quotient by a basis is holonomic.
pub fn check_holonomic<F: Field>(basis: &Basis<F>, free: Free) -> Result<()> {
    match dimension(basis, free.rank)? {
        Some(found) if found > free.pairs => Err(Error::new(
            ErrorKind::NotHolonomic,
            format!("the module is not holonomic: its dimension is {found}, and not {}", free.pairs),
        )),
        _ => Ok(()),
    }
}

impl Free {
    /// The order of an operator.
    pub(super) fn order_weight(self) -> Weight {
        Weight::counting(self.variables(), |variable| self.is_derivative(variable))
    }

    /// Where derivatives and positions rank above all variables, so that a basis is one over the rational functions.
    pub(super) fn rational_space(self) -> Space {
        let variables = self.variables();
        let positions = Weight::new(vec![0; variables]).shifted((0..self.rank as i64).map(|k| -k).collect());
        let less_of = |k: usize| Weight::new((0..variables).map(|other| -i64::from(other == self.pairs + k)).collect());
        let weights = [positions].into_iter().chain((1..self.pairs).map(less_of)).chain([self.order_weight()]);
        weights.fold(self.space(), Space::after)
    }
}

/// The dimension over the rational functions, if it is finite.
pub fn holonomic_rank<F: Field>(field: &F, free: Free, rows: &[Row<F>]) -> Result<Option<usize>> {
    rank_of_basis(&Basis::new(field, free.rational_space(), rows)?, free)
}

/// The same from a basis in [`Free::rational_space`].
pub fn rank_of_basis<F: Field>(basis: &Basis<F>, free: Free) -> Result<Option<usize>> {
    let (field, mut leading) = (basis.field, vec![Vec::new(); free.rank]);
    basis.leading().for_each(|lead| leading[basis.space.position(lead)].push(&lead[free.pairs..2 * free.pairs]));
    let count = |leading: &Vec<&[u32]>| {
        let staircase = Staircase::beneath(field.context(), free.pairs, Order::GrevLex, leading.iter().copied())?;
        Ok(staircase.map(|staircase| staircase.dimension()))
    };
    leading.iter().map(count).sum()
}

/// The elements of a commutative ring that take, for each part, its element into its submodule of the given rank.
fn common_annihilator<F: Field>(
    field: &F,
    space: &Space,
    rank: usize,
    parts: &[(Row<F>, Vec<Row<F>>)],
) -> Result<Vec<Row<F>>> {
    let (mut image, mut relations) = (Sparse::new(space.width()), Vec::new());
    for (step, (element, basis)) in (0..).step_by(rank.max(1)).zip(parts) {
        image = image.joined(moved(element, step));
        relations.extend(basis.iter().map(|row| moved(row, step)));
    }
    Map { target: space, rank: rank * parts.len(), images: &[image], relations: &relations }.kernel(field)
}

/// The reduced basis of the annihilator of the graded module for the order filtration.
fn characteristic_ideal<F: Field>(field: &F, module: &Module) -> Result<Vec<Row<F>>> {
    let (free, weight) = (module.free(), module.free().order_weight());
    let basis = Basis::new(field, free.space().after(weight.clone()), &module.relations(field)?)?.elements()?;
    let symbols: Vec<_> = basis.iter().map(|row| weight.initial(row)).collect();
    let space = Space::standard(Algebra::commutative(free.variables()));
    let symbols = Basis::known(field, space.clone(), &symbols)?.elements()?;
    if free.rank == 1 {
        return Ok(symbols);
    }
    let parts: Vec<_> = (0..free.rank).map(|position| (space.algebra.unit(field, position), symbols.clone())).collect();
    common_annihilator(field, &space, free.rank, &parts)
}

/// The reduced basis of the characteristic ideal, saturated by the derivatives and then cleared of them.
fn singular_locus<F: Field>(field: &F, module: &Module) -> Result<Vec<Row<F>>> {
    let (free, ideal) = (module.free(), characteristic_ideal(field, module)?);
    let space = Space::standard(Algebra::commutative(free.variables()));
    let mut parts = Vec::new();
    // The ideal is homogeneous in the derivatives, so each chart sets one of them to 1.
    for derivative in free.pairs..2 * free.pairs {
        let chart = Sparse::term(&power(space.width(), derivative, 1), field.neg(&field.one()));
        let rows = [&ideal[..], &[chart.joined(space.algebra.unit(field, 0))]].concat();
        let mut basis = Basis::new(field, space.clone().after(free.order_weight()), &rows)?;
        parts.push((space.algebra.unit(field, 0), basis.elements_where(&|lead| free.order_weight().of(lead) == 0)?));
    }
    common_annihilator(field, &space, 1, &parts)
}

#[derive(Clone, Copy)]
enum Invariant {
    Dimension,
    Rank,
    CharacteristicIdeal,
    SingularLocus,
}

impl RowJob for (&Module, Invariant) {
    type Shape = Option<usize>;
    const STAGE: &'static str = "computing the characteristic variety";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(Option<usize>, Vec<Row<F>>)> {
        let (module, invariant) = *self;
        Ok(match invariant {
            Invariant::Dimension => (dimension(&module.basis(field)?, module.free().rank)?, Vec::new()),
            Invariant::Rank => (holonomic_rank(field, module.free(), &module.relations(field)?)?, Vec::new()),
            Invariant::CharacteristicIdeal => (None, characteristic_ideal(field, module)?),
            Invariant::SingularLocus => (None, singular_locus(field, module)?),
        })
    }
}

impl Module {
    /// That of the characteristic variety, in which central variables count. The zero module has none.
    pub fn dimension(&self, ground: &Ground) -> Result<Option<usize>> {
        Ok(ground.lift_rows(&(self, Invariant::Dimension), self.holds())?.0)
    }

    /// `None` if it is infinite.
    pub fn holonomic_rank(&self, ground: &Ground) -> Result<Option<usize>> {
        Ok(ground.lift_rows(&(self, Invariant::Rank), self.holds())?.0)
    }

    pub fn characteristic_ideal(&self, ground: &Ground) -> Result<Vec<Poly>> {
        Ok(ground.lift_rows(&(self, Invariant::CharacteristicIdeal), self.holds())?.1)
    }

    pub fn singular_locus(&self, ground: &Ground) -> Result<Vec<Poly>> {
        Ok(ground.lift_rows(&(self, Invariant::SingularLocus), self.holds())?.1)
    }
}
