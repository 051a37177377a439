//! The exponents of solutions along a hypersurface or at infinity, from ordinary equations on random lines.

use crate::control::{Error, Result};
use crate::dmodule::indicial::minimal_polynomial;
use crate::dmodule::restriction::Adapted;
use crate::dmodule::{Free, Module};
use crate::groebner::{Basis, Map, Space};
use crate::ground::Poly;
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{Roots, Sparse, Sum, Weight};
use crate::weyl::{Algebra, Row};

pub enum Place<'a> {
    /// Where this variable is large. The exponents are degrees in it.
    Infinity(usize),
    Zeros(&'a Poly),
}

impl Place<'_> {
    /// A variable in whose direction lines cross it.
    fn direction(&self) -> usize {
        match self {
            Self::Infinity(variable) => *variable,
            Self::Zeros(f) => f.support().present()[0],
        }
    }
}

/// A line in the direction of one variable, and for each generator an operator that kills its solutions there.
struct Line<F: Field> {
    direction: usize,
    point: Vec<F::Element>,
    /// Each by its coefficients, from order 0 up.
    operators: Vec<Vec<Dense<F>>>,
}

fn coefficients<F: Field>(field: &F, operator: &Row<F>) -> Vec<Dense<F>> {
    let of_order = |order: u32| operator.rewritten(1, |term| (term[1] == order).then(|| vec![term[0]]));
    (0..=operator.degrees()[1]).map(|order| dense::trim(field, of_order(order).to_dense(field))).collect()
}

/// s (s - 1) .. (s - order + 1)
fn falling_factorial<F: Field>(field: &F, order: usize) -> Result<Dense<F>> {
    (0..order as i64)
        .try_fold(vec![field.one()], |all, k| dense::multiply(field, &all, &[field.small(-k), field.one()]))
}

fn least_common_multiple<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
    dense::multiply(field, a, &dense::divide(field, b, &dense::gcd(field, a, b)?)?.0)
}

fn at_infinity<F: Field>(field: &F, operator: &[Dense<F>]) -> Result<Dense<F>> {
    let terms = || operator.iter().enumerate().filter(|term| !term.1.is_empty());
    let rise = |(order, coefficient): (usize, &Dense<F>)| coefficient.len() as i64 - order as i64;
    let (highest, mut indicial) = (terms().map(rise).max(), Vec::new());
    for (order, coefficient) in terms().filter(|&term| Some(rise(term)) == highest) {
        dense::add_multiple(
            field,
            &mut indicial,
            &coefficient[coefficient.len() - 1],
            &falling_factorial(field, order)?,
        );
    }
    dense::monic(field, &indicial)
}

/// A polynomial whose roots are the exponents at all the roots of a squarefree one.
fn at_roots<F: Field>(field: &F, operator: &[Dense<F>], mut points: Dense<F>) -> Result<Dense<F>> {
    let (space, mut all) = (Space::standard(Algebra::commutative(2)), vec![field.one()]);
    while points.len() > 1 {
        let mut terms = Vec::new();
        for (order, coefficient) in operator.iter().enumerate().filter(|term| !term.1.is_empty()) {
            let (valuation, rest) = dense::split_power(field, coefficient, &points)?;
            terms.push((valuation as i64 - order as i64, order, rest));
        }
        let lowest = terms.iter().map(|term| term.0).min();
        let (slope, mut indicial, mut silent) = (dense::derivative(field, &points), Sum::new(field, 3), points.clone());
        for (_, order, rest) in terms.iter().filter(|term| Some(term.0) == lowest) {
            let value = dense::multiply(field, rest, &dense::power(field, &slope, *order)?)?;
            let value = dense::divide(field, &value, &points)?.1;
            let in_x = Sparse::from_terms(3, (0..).map(|k| [k, 0, 0]).zip(value.iter().cloned()));
            for (k, factor) in (0..).zip(falling_factorial(field, *order)?) {
                indicial.add_multiple(&[0, k, 0], &factor, &in_x)?;
            }
            silent = dense::gcd(field, &silent, &value)?;
        }
        // Where those terms all vanish, others are the lowest. Such points come again.
        let decided = dense::divide(field, &points, &silent)?.0;
        let decided = Sparse::from_terms(3, (0..).map(|k| [k, 0, 0]).zip(decided));
        let mut basis = Basis::new(field, space.clone(), &[decided, indicial.finish()])?;
        let own = minimal_polynomial(&mut basis, &space.algebra.variable(field, 1), space.algebra.unit(field, 0))?;
        (all, points) = (least_common_multiple(field, &all, &own)?, silent);
    }
    Ok(all)
}

impl<F: Field> Line<F> {
    /// Restricts the derivatives of the relations, up to ever higher orders, until they give the operators.
    fn random(field: &F, free: Free, basis: &[Row<F>], direction: usize) -> Result<Self> {
        let (n, mut point) = (free.pairs, field.random_vector(free.pairs));
        point[direction] = field.zero();
        let last = |term: &[u32]| {
            let mut term = term.to_vec();
            term.swap(direction, n - 1);
            term.swap(n + direction, 2 * n - 1);
            Some(term)
        };
        let rows = basis.iter().map(|row| Ok(row.clone().centred(field, &point)?.rewritten(free.width(), last)));
        let weight = free.weight(&Weight::counting(n, |variable| variable < n - 1).variables);
        let adapted = Adapted { field, free, removed: n - 1, weight, rows: rows.collect::<Result<_>>()? };
        let mut operators = Vec::new();
        let mut orders = 1;
        while operators.len() < free.rank {
            let (term, mut relations) = adapted.cokernel(&(0..orders))?;
            let images = [term.class_of(&free.algebra().unit(field, operators.len()))?];
            let map = Map {
                target: &term.space(),
                rank: term.free().rank,
                images: &images,
                relations: &relations.elements()?,
            };
            let mut graph = map.begin(field, &[], true)?;
            while graph.kernel_size() == 0 && graph.basis.advance()? {}
            match graph.kernel()?.first() {
                Some(operator) => operators.push(coefficients(field, operator)),
                None => orders += 1,
            }
        }
        Ok(Self { direction, point, operators })
    }

    fn restricted(&self, field: &F, f: &Poly) -> Result<Dense<F>> {
        let near = f.image(field)?.centred(field, &self.point)?;
        let on_line = near.filtered(|term| term.iter().sum::<u32>() == term[self.direction]);
        let on_line = dense::trim(field, on_line.to_dense(field));
        let keeps_degree = on_line.len() == f.support().degrees()[self.direction] as usize + 1;
        if keeps_degree { dense::squarefree_part(field, &on_line) } else { Err(Error::unlucky()) }
    }

    fn indicial(&self, field: &F, place: &Place) -> Result<Dense<F>> {
        self.operators.iter().try_fold(vec![field.one()], |all, operator| {
            let own = match place {
                Place::Infinity(_) => at_infinity(field, operator)?,
                Place::Zeros(f) => at_roots(field, operator, self.restricted(field, f)?)?,
            };
            least_common_multiple(field, &all, &own)
        })
    }
}

/// For each place a polynomial, among whose roots are the exponents there. The places begin with all those at infinity.
pub struct Exponents<'a>(pub &'a Module, pub &'a [Place<'a>]);

impl Exponents<'_> {
    fn on_lines<F: Field>(&self, field: &F, basis: &[Row<F>]) -> Result<Vec<Dense<F>>> {
        let free = self.0.free();
        let lines = (0..free.pairs).map(|direction| Line::random(field, free, basis, direction));
        let lines = lines.collect::<Result<Vec<_>>>()?;
        self.1.iter().map(|place| lines[place.direction()].indicial(field, place)).collect()
    }
}

impl Job for Exponents<'_> {
    type Shape = Vec<Option<Roots>>;
    const STAGE: &'static str = "bounding degrees and poles";
    const LANES: bool = false;

    /// An integer exponent depends neither on the line nor on the parameters, so only what two choices share is kept.
    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let (basis, sample) = (self.0.rational_basis(field)?, field.sample());
        let first = self.on_lines(field, &basis)?;
        let second = match sample.parameters.get() {
            0 if self.0.free().pairs == 1 => first.clone(),
            0 => self.on_lines(field, &basis)?,
            count => {
                sample.moved_to(&field.random_vector(count), || self.on_lines(field, &self.0.rational_basis(field)?))?
            }
        };
        let mut image = Image { shape: Vec::new(), blocks: Vec::new() };
        for (first, second) in first.iter().zip(&second) {
            let Image { shape, blocks } = Roots::image(field, dense::gcd(field, first, second)?)?;
            image.shape.push(blocks.is_empty().then_some(shape));
            image.blocks.extend(blocks);
        }
        Ok(image)
    }
}
