//! In one variable, two operators generate the annihilator of [1/f]: Q = f, and P = (f/c) d + f'/c with c = gcd(f, f').

use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::Extension;
use crate::polynomial::dense::{self, Dense};

/// The coefficients of P: that of d, which is monic, and the other.
pub fn first_order_operator<F: Field>(field: &F, f: &[F::Element]) -> Result<[Dense<F>; 2]> {
    let f = dense::monic(field, f)?;
    let slope = dense::derivative(field, &f);
    let common = dense::gcd(field, &f, &slope)?;
    Ok([dense::divide(field, &f, &common)?.0, dense::divide(field, &slope, &common)?.0])
}

/// The two coefficients of P, and Q, perhaps for the part of the class on the roots of a factor.
struct TwoGenerators {
    denominator: Scalars,
    factor: Option<Scalars>,
}

impl Job for TwoGenerators {
    type Shape = ();
    const STAGE: &'static str = "finding annihilators";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let f = self.denominator.image(field)?;
        field.inverse(&f[f.len() - 1])?;
        let [radical, constant] = first_order_operator(field, &f)?;
        let Some(factor) = &self.factor else {
            return Ok(Image::of(vec![radical, constant, dense::monic(field, &f)?]));
        };
        let chosen = dense::gcd(field, &radical, &factor.image(field)?)?;
        if chosen.len() == 1 {
            return Ok(Image::of(vec![chosen.clone(), Vec::new(), chosen]));
        }
        // The other factors are a unit there, by which P is divided modulo the part of f that stays.
        let (others, whole) = (dense::divide(field, &radical, &chosen)?.0, Extension::new(field, &f)?);
        let part = dense::gcd(field, &f, &whole.power(&whole.reduce(&chosen)?, whole.degree() as u32)?)?;
        let ring = Extension::new(field, &part)?;
        let constant = ring.multiply(&ring.reduce(&constant)?, &ring.invert_unit(&others)?)?;
        Ok(Image::of(vec![chosen, constant, part]))
    }
}

/// P and Q with monic leading coefficients, or their localisations at the common roots of f and a factor.
pub fn generators(ground: &Ground, f: &Poly, factor: Option<&Poly>) -> Result<[Poly; 2]> {
    if factor.is_some_and(Poly::is_zero) {
        return Err(Error::invalid("the chosen factor is zero"));
    }
    let blocks = ground
        .lift(&TwoGenerators { denominator: f.to_dense(), factor: factor.map(Poly::to_dense) }, Holds::OffPivots)?
        .blocks;
    let part = |index: usize, order: u32| Poly::on(2, (0..).map(|power| [power, order]), blocks[index].clone());
    Ok([Poly::sum(ground, 2, vec![part(0, 1), part(1, 0)])?, part(2, 0)])
}
