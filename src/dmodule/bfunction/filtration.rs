//! The V-filtration that the Brieskorn lattice L induces on the Milnor algebra L / uL.
//!
//! The saturation V of L has a basis of generalised eigenvectors of dt t, and u raises an eigenvalue by 1. If V has
//! poles of order k, then u^(k+1) V lies in uL, so k levels above L are all that is needed of those vectors.

use num_rational::BigRational;
use num_traits::One;

use super::PrincipalPart;
use super::brieskorn::Lattice;
use super::lattice::{Window, saturated};
use crate::control::{Error, Result, Sort};
use crate::linear::{Echelon, Matrix, combination};
use crate::number::Field;
use crate::polynomial::{Roots, Sparse, dense};

/// An element with its order in the filtration.
pub type Ordered<E> = (BigRational, Vec<E>);

pub struct Filtration<E> {
    /// A basis of the Milnor algebra by descending orders, which are the spectral numbers plus 1.
    pub basis: Vec<Ordered<E>>,
    /// Row k is f times the standard monomial k.
    pub multiplication: Matrix<E>,
}

/// The eigenvalues on V / u^(k+1) V, with bounds on the sizes of their Jordan blocks.
fn raised_roots(roots: &Roots, poles: usize, variables: usize) -> Roots {
    let mut all = Roots::default();
    for (root, multiplicity) in &roots.rational {
        for level in 0..=poles {
            let known = all.rational.entry(root + BigRational::from_integer(level.into())).or_default();
            *known = variables.min(*known + multiplicity);
        }
    }
    all
}

/// Generalised eigenvectors that are a basis of V / uV, each up to the level of L.
fn eigenvectors<F: Field>(
    window: &Window<F>,
    polar: &[Vec<F::Element>],
    variables: usize,
) -> Result<Vec<Ordered<F::Element>>> {
    let (field, rank, width) = (window.field, window.rank(), window.width());
    let minimal = window.minimal_polynomial(polar)?;
    let roots = Some(Roots::apparent(field, &minimal)?).filter(|roots| roots.degree() + 1 == minimal.len());
    let roots = roots.ok_or_else(Error::unlucky)?;
    let all = raised_roots(&roots, window.poles, variables);
    let factor = |root: &BigRational| Ok::<_, Error>([field.rational(&-root)?, field.one()]);
    let mut annihilator = vec![field.one()];
    for (root, &multiplicity) in &all.rational {
        annihilator = dense::multiply(field, &annihilator, &dense::power(field, &factor(root)?, multiplicity)?)?;
    }

    let (mut span, mut found, mut lease) = (window.raised(polar)?, Vec::new(), field.context().lease());
    let mut open: Vec<_> = roots.rational.keys().collect();
    while found.len() < rank && !open.is_empty() {
        // L generates V under the operator, so the components of its random elements fill each eigenspace in turn.
        let mut vector = field.zeros(width + window.poles * rank);
        vector[width - rank..width].clone_from_slice(&field.random_vector(rank));
        let mut powers = Matrix::zero(field, annihilator.len() - 1, width)?;
        for exponent in 0..powers.height() {
            powers[exponent].clone_from_slice(&vector[..width]);
            vector = window.step(&vector)?;
        }
        for root in std::mem::take(&mut open) {
            let (mut projection, before) = (annihilator.clone(), found.len());
            for _ in 0..all.multiplicity(root) {
                projection = dense::divide(field, &projection, &factor(root)?)?.0;
                let component = combination(field, width, &projection, powers.rows());
                if span.insert(component.clone())?.is_none() {
                    lease.grow::<F::Element>(width)?;
                    found.push((root.clone(), component));
                }
            }
            open.extend((found.len() > before).then_some(root));
        }
    }
    if found.len() == rank { Ok(found) } else { Err(Error::unlucky()) }
}

/// The combinations of eigenvectors and their multiples by u that have no pole, by the lowest eigenvalue in them.
fn adapted_basis<F: Field>(
    window: &Window<F>,
    mut vectors: Vec<Ordered<F::Element>>,
) -> Result<Vec<Ordered<F::Element>>> {
    let (field, rank, polar) = (window.field, window.rank(), window.poles * window.rank());
    let _lease = field.context().lease_for::<F::Element>(window.width() * window.width())?;
    for place in 0..polar {
        let (order, vector) = &vectors[place];
        vectors.push((order + BigRational::one(), [&field.zeros(rank), &vector[..polar]].concat()));
    }
    vectors.order_by(|a, b| b.0.cmp(&a.0));
    let (mut poles, mut classes) = (Echelon::new(field, polar), Echelon::new(field, rank));
    let (mut with_poles, mut basis) = (Vec::new(), Vec::new());
    for (order, vector) in &vectors {
        let Some(dependency) = poles.insert(vector[..polar].to_vec())? else {
            with_poles.push(&vector[polar..]);
            continue;
        };
        let mut class = combination(field, rank, &poles.coefficients(dependency)?, with_poles.iter().copied());
        field.add_multiple(&mut class, &field.small(-1), &vector[polar..]);
        if classes.insert(class.clone())?.is_none() {
            basis.push((order.clone(), class));
        }
    }
    if basis.len() == rank { Ok(basis) } else { Err(Error::unlucky()) }
}

impl<E: Clone> Filtration<E> {
    /// Of a polynomial that vanishes at the origin, with its principal part there.
    pub fn new<F: Field<Element = E>>(field: &F, f: &Sparse<E>, principal: &PrincipalPart) -> Result<Self> {
        let lattice = Lattice::on(field, f, principal)?;
        let (mut window, polar) = saturated(field, &lattice, 0..f.variables())?;
        if window.poles > 0 {
            window.multiplication = lattice.multiplication(2 * window.poles + 2)?;
        }
        let basis = adapted_basis(&window, eigenvectors(&window, &polar, f.variables())?)?;
        let mut multiplication = Matrix::zero(field, window.rank(), window.rank())?;
        for (row, bands) in window.multiplication.iter().enumerate() {
            multiplication[row][bands[0].start..][..bands[0].entries.len()].clone_from_slice(&bands[0].entries);
        }
        Ok(Self { basis, multiplication })
    }
}
