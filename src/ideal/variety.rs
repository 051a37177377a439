//! Irreducible varieties over Q, and their fields of functions.
//!
//! Some coordinates of a variety are *free*: they are independent, and the others are algebraic over them. Over the
//! rational functions of the free coordinates, the variety is one set of conjugate points.

use std::sync::Arc;

use super::saturation::saturated;
use super::{Basis, Staircase, System, smallest_cover};
use crate::control::{Context, Error, Result, Sort};
use crate::groebner::{self, Space};
use crate::ground::{Constants, Ground, Poly, add_factors, factorise};
use crate::number::{Field, PrimeField};
use crate::polynomial::{Order, Polynomial, Sparse};

/// So many sets of free coordinates are compared, once one is found.
const MOST_CHOICES: usize = 40;

#[derive(Clone)]
pub struct Variety {
    coordinates: usize,
    /// The reduced grevlex basis of its ideal, made primitive.
    pub equations: Vec<Polynomial>,
    basis: Arc<Basis>,
    pub dimension: usize,
}

impl PartialEq for Variety {
    fn eq(&self, other: &Self) -> bool {
        self.equations == other.equations
    }
}

/// The subsets of some size, in which the first places stay longest.
fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..size).collect()), move |last: &Vec<usize>| {
        let place = (0..size).rfind(|&place| last[place] + size < count + place)?;
        Some(last[..place].iter().copied().chain(last[place] + 1..).take(size).collect())
    })
}

/// The monomial with its exponents from these places.
fn gathered(monomial: &[u32], places: &[usize]) -> Vec<u32> {
    places.iter().map(|&place| monomial[place]).collect()
}

/// The opposite, for places that are a permutation.
fn scattered(monomial: &[u32], places: &[usize]) -> Vec<u32> {
    let mut whole = vec![0; monomial.len()];
    places.iter().zip(monomial).for_each(|(&place, &exponent)| whole[place] = exponent);
    whole
}

impl Variety {
    /// The zeros of any ideal, which need not be irreducible, unless there are none.
    fn of(context: &Context, coordinates: usize, generators: &[Polynomial]) -> Result<Option<Self>> {
        let generators = generators.iter().filter(|f| !f.is_zero()).cloned().map(Poly::from).collect();
        let basis = System::new(coordinates, generators).basis(&Ground::rational(context), Order::GrevLex)?;
        let equations: Vec<_> =
            basis.elements.iter().map(|f| Ok(f.expect_rational()?.primitive())).collect::<Result<_>>()?;
        if equations.iter().any(Polynomial::is_constant) {
            return Ok(None);
        }
        let support = |f: &Polynomial| (0..coordinates).filter(|&k| f.numerator().monomial(0)[k] > 0).collect();
        let supports: Vec<_> = equations.iter().map(support).collect();
        let dimension = coordinates - smallest_cover(context, &supports, coordinates + 1)?;
        Ok(Some(Self { coordinates, equations, basis, dimension }))
    }

    /// The irreducible components of the zeros of some polynomials.
    pub fn components(context: &Context, coordinates: usize, generators: &[Polynomial]) -> Result<Vec<Self>> {
        let (mut found, mut waiting) = (Vec::new(), vec![generators.to_vec()]);
        'ideals: while let Some(generators) = waiting.pop() {
            let Some(zeros) = Self::of(context, coordinates, &generators)? else { continue };
            for equation in &zeros.equations {
                let factors = factorise(context, equation)?;
                if !matches!(factors[..], [(_, 1)]) {
                    waiting.extend(factors.into_iter().map(|factor| [&zeros.equations[..], &[factor.0]].concat()));
                    continue 'ideals;
                }
            }
            if zeros.equations.iter().filter(|f| f.degree() > 1).count() <= 1 {
                found.push(zeros);
                continue;
            }
            let mut rest = zeros.equations.clone();
            for component in zeros.over_free_coordinates(context)? {
                if component == zeros {
                    found.push(component);
                    continue 'ideals;
                }
                rest = saturated(context, &rest, &component.equations)?;
                found.push(component);
            }
            waiting.push(rest);
        }
        Self::maximal(context, found)
    }

    /// Those that lie in no other, each once, by falling dimensions.
    pub fn maximal(context: &Context, mut varieties: Vec<Self>) -> Result<Vec<Self>> {
        varieties.order_by_key(|variety| usize::MAX - variety.dimension);
        let mut kept = Vec::<Self>::new();
        'varieties: for variety in varieties {
            for other in &kept {
                if variety == *other
                    || variety.dimension < other.dimension && variety.satisfies(context, &other.equations)?
                {
                    continue 'varieties;
                }
            }
            kept.push(variety);
        }
        Ok(kept)
    }

    /// The components of its intersection with a hypersurface.
    pub fn cut_by(&self, context: &Context, f: &Polynomial) -> Result<Vec<Self>> {
        Self::components(context, self.coordinates, &[&self.equations[..], std::slice::from_ref(f)].concat())
    }

    /// The normal forms of some polynomials, which are zero for those that vanish on it.
    pub fn reduced(&self, context: &Context, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        if self.equations.is_empty() || polynomials.is_empty() {
            return Ok(polynomials.to_vec());
        }
        let polys: Vec<_> = polynomials.iter().cloned().map(Poly::from).collect();
        self.basis
            .normal_forms(&Ground::rational(context), &polys)?
            .iter()
            .map(|f| f.expect_rational().cloned())
            .collect()
    }

    pub fn satisfies(&self, context: &Context, equations: &[Polynomial]) -> Result<bool> {
        Ok(self.reduced(context, equations)?.iter().all(Polynomial::is_zero))
    }

    /// The number of points over some values of the last coordinates in this order, if it is finite and not 0.
    fn fibre(&self, field: &PrimeField, order: &[usize], values: &[u32]) -> Result<Option<usize>> {
        let dependent = self.coordinates - values.len();
        let equation = |f: &Polynomial| {
            f.image(field)?
                .rewritten(self.coordinates, |term| Some(gathered(term, order)))
                .specialised(field, dependent, values)
        };
        let equations = self.equations.iter().map(equation).collect::<Result<Vec<Sparse<u32>>>>()?;
        let basis = groebner::Basis::new(field, Space::commutative(dependent, Order::GrevLex), &equations)?;
        let staircase = Staircase::beneath(field.context(), dependent, Order::GrevLex, basis.leading())?;
        Ok(staircase.map(|staircase| staircase.dimension()).filter(|&points| points > 0))
    }

    /// The dependent coordinates and then the free ones. Few points over those are best, and then no denominators.
    fn best_order(&self, context: &Context) -> Result<Vec<usize>> {
        Ground::rational(context).at_random_sample(|field| {
            let (mut best, mut tries) = (None, 0);
            for free in subsets(self.coordinates, self.dimension) {
                let order: Vec<_> = (0..self.coordinates).filter(|k| !free.contains(k)).chain(free.clone()).collect();
                if let Some(points) = self.fibre(field, &order, &field.random_vector(free.len()))? {
                    let may_divide = self.fibre(field, &order, &field.zeros(free.len()))?.is_none();
                    best = best.into_iter().chain([((points, may_divide), order)]).min_by_key(|choice| choice.0);
                }
                tries += usize::from(best.is_some());
                if tries > MOST_CHOICES || best.as_ref().is_some_and(|best| best.0 == (1, false)) {
                    break;
                }
            }
            best.map(|best| best.1).ok_or_else(Error::unlucky)
        })
    }

    /// Its equations over the functions of the free coordinates, which come last in this order.
    fn over_functions<'a>(&self, context: &'a Context, order: &[usize]) -> Result<(Ground<'a>, System)> {
        let ground = Ground::new(context, self.dimension, None).aside();
        let equation =
            |f: &Polynomial| ground.poly(&f.map_monomials(self.coordinates, |term| gathered(term, order)).into());
        let equations = self.equations.iter().map(equation).collect::<Result<_>>()?;
        Ok((ground, System::new(self.coordinates - self.dimension, equations)))
    }

    /// The factors of the denominators of a monic basis over those functions, in all coordinates.
    fn denominators(&self, ground: &Ground, basis: &[Poly], order: &[usize]) -> Result<Vec<Polynomial>> {
        let mut factors = Vec::new();
        for element in basis {
            let denominator = element.fraction(ground, self.dimension)?.denominator().clone();
            add_factors(
                ground,
                &mut factors,
                &denominator.map_monomials(self.coordinates, |term| scattered(term, order)),
            )?;
        }
        Ok(factors)
    }

    /// Of any ideal: the components on which some coordinates are free, as many as its dimension.
    fn over_free_coordinates(&self, context: &Context) -> Result<Vec<Self>> {
        let order = self.best_order(context)?;
        let (ground, system) = self.over_functions(context, &order)?;
        let mut found = Vec::new();
        for component in system.components(&ground)?.iter() {
            let basis = component.location.ideal(&ground, Order::GrevLex)?;
            let cleared =
                |f: &Poly| f.numerator(self.dimension).map_monomials(self.coordinates, |term| scattered(term, &order));
            let mut ideal: Vec<_> = basis.iter().map(cleared).chain(self.equations.iter().cloned()).collect();
            for factor in self.denominators(&ground, &basis, &order)? {
                ideal = saturated(context, &ideal, &[factor])?;
            }
            found.extend(Self::of(context, self.coordinates, &ideal)?);
        }
        Ok(found)
    }

    pub fn function_field(&self, context: &Context) -> Result<FunctionField> {
        let (free, dependent) = (self.dimension, self.coordinates - self.dimension);
        if dependent == 0 {
            return Ok(FunctionField { symbols: (0..free).collect(), free, constants: None, denominators: Vec::new() });
        }
        let mut order = self.best_order(context)?;
        let (ground, system) = self.over_functions(context, &order)?;
        let (basis, points) = (system.basis(&ground, Order::GrevLex)?, system.zeros(&ground)?.points.clone());
        let constants = Constants {
            equations: Vec::new(),
            minpoly: points.minpoly,
            numerators: points.numerators,
            monomials: basis.standard_monomials(&ground)?,
        };
        let denominators = self.denominators(&ground, &basis.elements, &order)?;
        order.rotate_left(dependent);
        Ok(FunctionField { symbols: order, free, constants: Some(constants.into()), denominators })
    }
}

/// The functions on a variety, as a ground field: the free coordinates are its parameters, and the others its constants.
///
/// Where no denominator vanishes, the variety is finite and flat over the free coordinates. So a function is a unit
/// there wherever its norm is, and the conditions of a job say where on the variety its answer holds.
pub struct FunctionField {
    /// The coordinate that each symbol is.
    symbols: Vec<usize>,
    free: usize,
    constants: Option<Arc<Constants>>,
    pub denominators: Vec<Polynomial>,
}

impl FunctionField {
    pub fn ground<'a>(&self, context: &'a Context) -> Ground<'a> {
        Ground::new(context, self.free, self.constants.clone())
    }

    /// A polynomial whose last variables are the coordinates, with the symbols in their place.
    pub fn in_symbols(&self, f: &Polynomial) -> Polynomial {
        let first = f.variables() - self.symbols.len();
        f.map_monomials(f.variables(), |term| [&term[..first], &gathered(&term[first..], &self.symbols)].concat())
    }

    /// The opposite.
    pub fn in_coordinates(&self, f: &Polynomial) -> Polynomial {
        let first = f.variables() - self.symbols.len();
        f.map_monomials(f.variables(), |term| [&term[..first], &scattered(&term[first..], &self.symbols)].concat())
    }

    /// A condition of its ground, in the coordinates.
    pub fn condition(&self, f: &Polynomial) -> Polynomial {
        let zeros = vec![0; self.symbols.len() - self.free];
        self.in_coordinates(&f.map_monomials(self.symbols.len(), |term| [term, &zeros].concat()))
    }
}
