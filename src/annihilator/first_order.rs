//! The L- and R-algorithms: all first-order annihilators of [1/F] on a component, and the spaces that go with them.

use super::search::{Found, Layout, Placement};
use super::{Neighbourhood, Setting};
use crate::cohomology::{Algebra, Locus};
use crate::control::Result;
use crate::ground::{Ground, Holds, Lifted, Poly};
use crate::ideal::System;
use crate::lift::{Image, Job};
use crate::linear::subspace;
use crate::number::Field;
use crate::polynomial::Order;

/// Spaces are given by their canonical bases, on the standard monomials.
pub struct FirstOrder {
    pub monomials: Vec<Vec<u32>>,
    /// A basis of the annihilators with reduced coefficients.
    pub operators: Vec<Poly>,
    /// H: the h for which they all kill h times the class.
    pub invariants: Vec<Poly>,
    /// E_J: the multiples of the Jacobian.
    pub jacobian_multiples: Vec<Poly>,
    /// E_L: the values of their adjoints on 1, which have no residues.
    pub adjoint_values: Vec<Poly>,
}

impl<E: Clone> Found<E> {
    /// The adjoint applied to 1. With coefficients on the left, the order is at most 1.
    pub fn adjoint_value<F: Field<Element = E>>(&self, algebra: &Algebra<F>, placement: Placement) -> Vec<E> {
        let (field, mut parts) = (algebra.field, self.coefficients.chunks(algebra.dimension()));
        let mut value = parts.next().unwrap_or_default().to_vec();
        // The first derivatives ascend, so the last variable's comes first.
        for (variable, coefficient) in
            (0..algebra.own.maps.len()).rev().zip(parts).filter(|_| placement == Placement::Left)
        {
            field.add_multiple(&mut value, &field.neg(&field.one()), &algebra.derivative(variable, coefficient));
        }
        value
    }
}

struct Spaces(Setting);

impl Job for Spaces {
    type Shape = (Layout, [usize; 4]);
    const STAGE: &'static str = "finding first-order annihilators";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let (setting, algebra) = (&self.0, self.0.algebra(field)?);
        let (search, size) = (setting.annihilators(&algebra)?, algebra.dimension());
        let spaces = [
            search.found.iter().map(|found| found.coefficients.clone()).collect(),
            subspace(field, size, search.narrow(search.all_multipliers()?, 0)?.into_iter())?,
            subspace(field, size, setting.jacobian_multiples(&algebra)?.rows().map(<[_]>::to_vec))?,
            subspace(field, size, search.found.iter().map(|found| found.adjoint_value(&algebra, setting.placement)))?,
        ];
        Ok(Image { shape: (search.layout(), spaces.each_ref().map(Vec::len)), blocks: spaces.concat() })
    }
}

/// For a square system, on a locus where it has a zero.
pub fn first_order(
    ground: &Ground,
    system: &System,
    locus: &Locus,
    order: Order,
    placement: Placement,
) -> Result<FirstOrder> {
    // A derivation that preserves a radical ideal is zero modulo it, so simple points need no square of the ideal.
    let (powers, most) = (vec![1; system.variables], u32::from(!locus.is_simple()));
    let job =
        Spaces(Setting::new(ground, Neighbourhood::new(ground, system, locus, &powers, most)?, order, placement)?);
    let Lifted { shape: (layout, sizes), blocks } = ground.lift(&job, Holds::OffPivots)?;
    let mut blocks = blocks.into_iter();
    let operators =
        blocks.by_ref().take(sizes[0]).map(|block| layout.operator(ground, block)).collect::<Result<_>>()?;
    let mut space = |size: usize| blocks.by_ref().take(size).map(|block| layout.polynomial(block)).collect();
    let (invariants, jacobian_multiples, adjoint_values) = (space(sizes[1]), space(sizes[2]), space(sizes[3]));
    Ok(FirstOrder { monomials: layout.monomials, operators, invariants, jacobian_multiples, adjoint_values })
}
