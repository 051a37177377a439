//! Ends the search for classes at a point that is not isolated, where it would find new ones forever.

use std::sync::OnceLock;

use crate::control::{Context, Error, ErrorKind, Result};
use crate::groebner::Trace;
use crate::ideal::bounds_every_variable;
use crate::polynomial::monomial::degree;
use crate::polynomial::{Order, Polynomial};

/// If the Bezout bound is further off than this, a suspicious search is settled by a standard basis instead.
const NEAR: u64 = 300;

pub struct Isolation<'a> {
    variables: usize,
    generators: &'a [Polynomial],
    /// The product of the n highest degrees, which bounds the multiplicity of an isolated zero.
    bezout: u64,
    /// Their sum. Classes of a higher degree are possible, but rare.
    suspicious: u32,
    isolated: OnceLock<bool>,
}

impl<'a> Isolation<'a> {
    /// For generators that vanish at the origin.
    pub fn new(variables: usize, generators: &'a [Polynomial]) -> Self {
        let mut degrees: Vec<u32> = generators.iter().map(Polynomial::degree).collect();
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        degrees.resize(variables, 0);
        let bezout = degrees.iter().fold(1u64, |product, &degree| product.saturating_mul(degree.into()));
        Self { variables, generators, bezout, suspicious: degrees.iter().sum(), isolated: OnceLock::new() }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// Fails if having `found` classes below this degree shows that the origin is not isolated.
    pub fn check(&self, context: &Context, degree: u32, found: usize) -> Result<()> {
        let isolated = match self.bezout.checked_sub(found as u64) {
            None => false,
            Some(gap) if gap <= NEAR || degree != self.suspicious => true,
            Some(_) => match self.isolated.get() {
                Some(&known) => known,
                None => {
                    let isolated = self.decide(context)?;
                    *self.isolated.get_or_init(|| isolated)
                }
            },
        };
        let message = "the point is not an isolated zero: a curve of common zeros passes through it";
        if isolated { Ok(()) } else { Err(Error::new(ErrorKind::NotIsolated, message)) }
    }

    /// Lazard's method: homogenised by a first variable, a deglex basis leads with the terms of lowest degree.
    fn decide(&self, context: &Context) -> Result<bool> {
        let homogenise = |generator: &Polynomial| {
            generator.map_monomials(self.variables + 1, |monomial| {
                [&[generator.degree() - degree(monomial)], monomial].concat()
            })
        };
        let generators: Vec<Polynomial> = self.generators.iter().map(homogenise).collect();
        let trace = Trace::new(context, self.variables + 1, &generators, Order::DegLex)?;
        Ok(bounds_every_variable(self.variables, trace.rules().leading().iter().map(|leading| &leading[1..])))
    }
}
