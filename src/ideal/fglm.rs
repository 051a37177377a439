//! The polynomials that kill a vector, as a reduced Gröbner basis (Faugère, Gianni, Lazard and Mora).

use crate::control::Result;
use crate::ground::{Ground, Lifted, Poly, Scalars};
use crate::lift::Image;
use crate::linear::Echelon;
use crate::number::Field;
use crate::polynomial::Order;
use crate::polynomial::monomial::{Divisors, shifted};

/// The standard and the leading monomials, both ascending.
#[derive(Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Outline {
    pub standard: Vec<Vec<u32>>,
    pub leading: Vec<Vec<u32>>,
}

impl Outline {
    /// The polynomial with these coefficients on the first standard monomials.
    pub fn polynomial(&self, variables: usize, coefficients: Scalars) -> Poly {
        Poly::on(variables, &self.standard, coefficients)
    }
}

pub struct Relations<'f, F: Field> {
    /// Block k is the normal form of leading monomial k.
    pub basis: Image<Outline, F::Element>,
    /// The vectors of the standard monomials, and their span.
    pub vectors: Vec<Vec<F::Element>>,
    pub span: Echelon<'f, F>,
}

/// The annihilator of `start`, given how each variable acts.
pub fn relations<'f, F: Field>(
    field: &'f F,
    variables: usize,
    order: Order,
    start: Vec<F::Element>,
    act: impl Fn(usize, &[F::Element]) -> Result<Vec<F::Element>>,
) -> Result<Relations<'f, F>> {
    let (mut echelon, mut lease) = (Echelon::new(field, start.len()), field.context().lease());
    let (mut standard, mut vectors, mut leading, mut blocks) =
        (Vec::new(), Vec::<Vec<_>>::new(), Divisors::default(), Vec::new());
    // Descending, each with the variable and the standard monomial that it comes from.
    let mut waiting = vec![(vec![0; variables], None::<(usize, usize)>)];
    while let Some((monomial, origin)) = waiting.pop() {
        if leading.dividing(&monomial).next().is_some() {
            continue;
        }
        lease.grow::<F::Element>(start.len())?;
        let vector = origin.map_or_else(|| Ok(start.clone()), |(variable, parent)| act(variable, &vectors[parent]))?;
        if let Some(dependency) = echelon.insert(vector.clone())? {
            leading.push(&monomial);
            blocks.push(echelon.coefficients(dependency)?);
            continue;
        }
        for variable in 0..variables {
            let product = shifted(&monomial, variable, 1);
            if let Err(place) = waiting.binary_search_by(|other| order.compare(&product, &other.0)) {
                waiting.insert(place, (product, Some((variable, standard.len()))));
            }
        }
        standard.push(monomial);
        vectors.push(vector);
    }
    Ok(Relations {
        basis: Image { shape: Outline { standard, leading: leading.as_slice().to_vec() }, blocks },
        vectors,
        span: echelon,
    })
}

/// The monic polynomials of a lifted basis.
pub fn polynomials(ground: &Ground, variables: usize, lifted: Lifted<Outline>) -> Result<Vec<Poly>> {
    let Lifted { shape: Outline { standard, leading }, blocks } = lifted;
    let element = |(leading, tail): (&Vec<u32>, Scalars)| {
        super::basis::element(ground, variables, leading, standard.iter().map(Vec::as_slice), tail)
    };
    leading.iter().zip(blocks).map(element).collect()
}
