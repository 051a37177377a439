//! Generators of the annihilator of a class at a point, and the multiplicities on the way to it.

use std::str::FromStr;

use super::expanded::Expanded;
use super::search::{Layout, Placement, Search};
use super::solutions;
use crate::cohomology::{Class, Germ};
use crate::control::{Context, Error, Result, chosen};
use crate::ground::{Ground, Holds, Lifted, Poly, Scalars};
use crate::ideal::System;
use crate::ideal::fglm::{self, Outline};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::{Order, Sparse};
use crate::weyl::Operator;

/// The side from which operators act on classes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// On a class as on a function. Its annihilators form a left ideal.
    #[default]
    Left,
    /// On a class times dx as on a form: an operator acts as its adjoint does from the left. They form a right ideal.
    Right,
}

impl Side {
    /// `left` or `right`.
    pub fn name(self) -> &'static str {
        if self == Self::Left { "left" } else { "right" }
    }

    /// Converts an operator between this side and the left, in either direction.
    pub(crate) fn convert(self, context: &Context, operator: &Operator) -> Result<Operator> {
        if self == Self::Left { Ok(operator.clone()) } else { operator.adjoint(context) }
    }
}

impl FromStr for Side {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        chosen("side", name, &[Self::Left, Self::Right].map(|side| (side.name(), side)))
    }
}

type Finished<'f, F> = (Search<'f, F, Expanded<'f, F>>, Vec<usize>);

/// Raises the order until only the multiples of the class by constants are killed, or until `most`.
fn search<'f, F: Field>(field: &'f F, class: &Sparse<F::Element>, most: Option<u32>) -> Result<Finished<'f, F>> {
    let mut search =
        Search::new(field, Expanded::new(field, class)?, class.variables(), Order::DegLex, Placement::Right, false)?;
    let mut multipliers = search.all_multipliers()?;
    let mut multiplicities = vec![multipliers.len()];
    while multipliers.len() > 1 && Some(search.order) != most {
        let first = search.found.len();
        search.raise()?;
        multipliers = search.narrow(multipliers, first)?;
        multiplicities.push(multipliers.len());
    }
    Ok((search, multiplicities))
}

/// Operators in the variables and their derivatives, and the multiplicities up to their order.
pub type Generated<E> = (Vec<Sparse<E>>, Vec<usize>);

/// Generators for a class at the origin, over one field. Each term has its derivatives to the left of its variables.
pub fn generators_over<F: Field>(
    field: &F,
    class: &Sparse<F::Element>,
    most: Option<u32>,
) -> Result<Generated<F::Element>> {
    let ((search, multiplicities), n) = (search(field, class, most)?, class.variables());
    let (layout, outline) = (search.layout(), &search.ideal.shape);
    let nonzero = |terms: Vec<(Vec<u32>, F::Element)>| {
        Sparse::from_terms(2 * n, terms.into_iter().filter(|term| !field.is_zero(&term.1)))
    };
    let of_order_zero = outline.leading.iter().zip(&search.ideal.blocks).map(|(leading, tail)| {
        let terms = [(leading, field.one())]
            .into_iter()
            .chain(outline.standard.iter().zip(tail.iter().map(|value| field.neg(value))));
        nonzero(terms.map(|(monomial, value)| ([&monomial[..], &vec![0; n]].concat(), value)).collect())
    });
    let others =
        search.found.iter().map(|found| nonzero(layout.terms().zip(found.coefficients.iter().cloned()).collect()));
    Ok((of_order_zero.chain(others).collect(), multiplicities))
}

struct Multiplicities<'a>(&'a Germ);

impl Job for Multiplicities<'_> {
    type Shape = Vec<usize>;
    const STAGE: &'static str = "finding the multiplicities of the annihilators";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Vec<usize>, F::Element>> {
        Ok(Image { shape: search(field, &self.0.dual_basis(field)?.generator(field)?, None)?.1, blocks: Vec::new() })
    }
}

/// The multiplicities for a generator of the classes of a complete intersection. No operator is lifted.
pub fn multiplicities(ground: &Ground, germ: &Germ) -> Result<Vec<usize>> {
    Ok(ground.lift(&Multiplicities(germ), Holds::OffPivots)?.shape)
}

/// The same for the partial derivatives of a polynomial at a point.
pub fn jacobian_multiplicities(ground: &Ground, f: &Poly, point: &Scalars) -> Result<Vec<usize>> {
    System::jacobian_of(f).germ(ground, point)?.map_or(Ok(vec![0]), |germ| multiplicities(ground, &germ))
}

struct Generators<'a>(&'a Poly, Option<u32>);

impl Job for Generators<'_> {
    type Shape = (Outline, Layout, Vec<usize>);
    const STAGE: &'static str = "finding annihilators";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let (search, multiplicities) = search(field, &self.0.image(field)?, self.1)?;
        let (layout, Image { shape, mut blocks }) = (search.layout(), search.ideal);
        // From the head down, where the coefficients are smallest.
        blocks.extend(search.found.into_iter().map(|found| found.coefficients.into_iter().rev().collect()));
        Ok(Image { shape: (shape, layout, multiplicities), blocks })
    }
}

/// The left ideal that the annihilators of a class up to some order generate.
pub struct Annihilator {
    pub class: Class,
    /// By ascending heads, none of which is a multiple of another.
    pub operators: Vec<Poly>,
    /// Item k is the number of independent classes that the annihilators up to order k kill.
    pub multiplicities: Vec<usize>,
}

impl Annihilator {
    /// Up to order `most`, or the full annihilator.
    pub fn new(ground: &Ground, class: &Class, most: Option<u32>) -> Result<Self> {
        let variables = class.point.len();
        if class.terms.is_zero() {
            return Ok(Self {
                class: class.clone(),
                operators: vec![Poly::one(2 * variables)],
                multiplicities: vec![0],
            });
        }
        let Lifted { shape: (outline, layout, multiplicities), mut blocks } =
            ground.lift(&Generators(&class.terms, most), Holds::OffPivots)?;
        let positive = blocks.split_off(outline.leading.len());
        let mut operators: Vec<_> = fglm::polynomials(ground, variables, Lifted { shape: outline, blocks })?
            .iter()
            .map(Poly::multiplying)
            .collect();
        for block in positive {
            operators.push(layout.operator(ground, block.reversed())?);
        }
        let restored = |operator: &Poly| operator.restored(ground, &class.point);
        let operators = operators.iter().map(restored).collect::<Result<_>>()?;
        Ok(Self { class: class.clone(), operators, multiplicities })
    }

    /// Whether an operator lies in the ideal.
    ///
    /// Over Q and up to the order of the generators, division by their heads decides (Algorithm 2 of Tajima and Nakamura). Beyond
    /// it a member may leave a remainder, and is one exactly if it kills all the classes that the generators kill.
    pub fn contains(&self, ground: &Ground, operator: &Poly) -> Result<bool> {
        let mut remainder = operator.clone();
        if ground.is_rational() {
            let over_rationals = |operator: &Poly| operator.expect_rational().cloned().map(Operator);
            let divisors = self.operators.iter().map(over_rationals).collect::<Result<Vec<_>>>()?;
            remainder = over_rationals(operator)?.reduced(ground, &divisors)?.0.into();
            if remainder.is_zero() || (remainder.order() as usize) < self.multiplicities.len() {
                return Ok(remainder.is_zero());
            }
        }
        for class in solutions(ground, &self.operators, &self.class.point, None)? {
            let value = class.act(ground, &remainder)?.terms;
            if !value.is_zero() {
                return ground.assume_nonzero(&value.leading_coefficient()).map(|()| false);
            }
        }
        Ok(true)
    }
}
