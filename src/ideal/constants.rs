//! The number field of some algebraic constants, and quotients in lowest terms over it.

use num_bigint::BigInt;

use super::System;
use crate::control::{Context, Error, Result};
use crate::groebner::{Map, Space};
use crate::ground::{Constants, Ground, Holds};
use crate::number::{Field, Fractions};
use crate::polynomial::monomial::power;
use crate::polynomial::{Fraction, Order, Polynomial, RowJob, Sparse};
use crate::text::are_independent_radicals;
use crate::weyl::Algebra;

/// Each constant is given by its minimal polynomial, which must stay irreducible over the other constants.
pub fn number_field(context: &Context, minpolys: &[Vec<BigInt>]) -> Result<Constants> {
    let (ground, count) = (Ground::rational(context), minpolys.len());
    let equation = |(k, minpoly): (usize, &Vec<BigInt>)| {
        let polynomial = Polynomial::from_dense(Fractions::new(minpoly.clone(), 1.into()));
        polynomial.map_monomials(count, |monomial| power(count, k, monomial[0]))
    };
    let equations: Vec<_> = minpolys.iter().enumerate().map(equation).collect();
    let system = System::new(count, equations.iter().cloned().map(Into::into).collect());
    // The polynomial of many square roots is the hardest kind to prove irreducible.
    let zeros = system.zeros(&ground)?;
    if !are_independent_radicals(minpolys) && (zeros.multiplicity.is_some() || system.components(&ground)?.len() != 1) {
        return Err(Error::invalid(
            "the algebraic constants are not independent: write each, such as Sqrt[8], in terms of the others",
        ));
    }
    let location = &zeros.points;
    Ok(Constants {
        equations,
        minpoly: location.minpoly.clone(),
        numerators: location.numerators.clone(),
        monomials: system.basis(&ground, Order::GrevLex)?.standard_monomials(&ground)?,
    })
}

impl System {
    /// The same points over the parameters alone, with the constants as last variables. Their sets of conjugates there
    /// correspond to those over the constants.
    pub fn with_constants_as_variables(&self, ground: &Ground) -> Result<Self> {
        let (inner, first, last) = (ground.without_constants(), self.variables, self.variables + ground.parameters());
        let width = self.variables + ground.symbols();
        let moved = |f: Polynomial| {
            let f = f.map_monomials(width, |term| [&term[..first], &term[last..], &term[first..last]].concat());
            inner.poly(&f.into())
        };
        let own = self.generators.iter().map(|f| f.numerator(ground.symbols()).into_owned());
        let equations =
            ground.equations().iter().map(|f| f.map_monomials(width, |term| [&vec![0; last], term].concat()));
        let generators = own.chain(equations).map(moved).collect::<Result<_>>()?;
        Ok(Self { hidden: self.hidden, ..Self::new(width - ground.parameters(), generators) })
    }
}

/// The one syzygy (q, p) of a numerator and minus its denominator, in this many variables.
struct Cancelling<'a>(usize, &'a Fraction);

impl RowJob for Cancelling<'_> {
    type Shape = ();
    const STAGE: &'static str = "cancelling common factors";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let Self(n, function) = *self;
        let space = Space::standard(Algebra::commutative(n));
        let row = |part: &Polynomial| {
            Ok::<_, Error>(part.sampled(field)?.rewritten(n + 1, |term| Some([term, &[0]].concat())))
        };
        let images = &[row(function.numerator())?, row(&function.denominator().negated())?];
        let kernel = Map { target: &space, rank: 1, images, relations: &[] }.kernel(field)?;
        let [syzygy] = <[Sparse<F::Element>; 1]>::try_from(kernel).map_err(|_| Error::unlucky())?;
        let entry = |position| syzygy.rewritten(n, |term| (term[n] == position).then(|| term[..n].to_vec()));
        Ok(((), vec![entry(1), entry(0)]))
    }
}

/// A quotient is read with the constants as variables, which misses a common factor such as z - I of z^2 + 1.
pub fn lowest_terms(ground: &Ground, function: &Fraction) -> Result<Fraction> {
    let (parts, symbols) = ([function.numerator(), function.denominator()], ground.symbols());
    let variables = parts[0].variables() - symbols;
    if ground.equations().is_empty() || !parts.iter().all(|part| part.involves(variables)) {
        return Ok(function.clone());
    }
    let found = ground.aside().lift_rows(&Cancelling(variables, function), Holds::Generically)?.1;
    if found[1].support().degrees() == parts[1].numerator().degrees()[..variables] {
        return Ok(function.clone());
    }
    found[1].fraction(ground, symbols)?.reciprocal()?.times(ground, &found[0].fraction(ground, symbols)?)
}
