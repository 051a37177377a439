//! Noetherian operators of a primary ideal: a polynomial lies in it exactly when they all take it into its prime.
//!
//! With some independent variables as parameters, the quotient is a finite local algebra. The semisimple parts of the
//! variables generate a copy of its residue field, and the operators are the dual basis over that field in the nilpotent
//! parts.

use crate::cohomology::{Algebra, Locus, Piece};
use crate::control::{Error, Result};
use crate::dmodule::independent_variables;
use crate::groebner::{Basis, Space};
use crate::ground::{Ground, Holds, Poly};
use crate::ideal::{System, fglm, saturation};
use crate::linear::{Echelon, Matrix, combination};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::{divides, last_variable, shifted};
use crate::polynomial::{Extension, Order, RowJob, Sparse, Weight};

pub struct Noetherian {
    /// The reduced basis of the radical.
    pub prime: Vec<Poly>,
    /// The operators differentiate by the others only.
    pub independent: Vec<usize>,
    /// In the variables and their derivatives, by ascending orders. They are as many as the multiplicity.
    pub operators: Vec<Poly>,
}

fn not_primary(reason: &str) -> Error {
    Error::invalid(format!("the ideal is not primary: {reason}"))
}

/// The saturation of an ideal by all polynomials in the independent variables.
fn contraction<F: Field>(
    field: &F,
    ideal: &[Sparse<F::Element>],
    independent: &[usize],
) -> Result<Vec<Sparse<F::Element>>> {
    let n = ideal[0].variables();
    let grevlex = Space::commutative(n, Order::GrevLex);
    let mut ideal = Basis::new(field, grevlex.clone(), ideal)?.elements()?;
    let dependent = Weight::counting(n, |k| !independent.contains(&k));
    let less_of = |k: usize| Weight::new((0..n).map(|other| -i64::from(other == k)).collect());
    let weights = (0..n).filter(|k| !independent.contains(k)).map(less_of).chain([dependent]);
    let space = weights.fold(grevlex, Space::after);
    let part = |term: &[u32], is_independent: bool| -> Vec<u32> {
        (0..n).map(|k| if independent.contains(&k) == is_independent { term[k] } else { 0 }).collect()
    };
    let mut leads = Vec::<Vec<u32>>::new();
    for f in Basis::known(field, space.clone(), &space.homogeneous_basis(field, &ideal)?)?.elements()? {
        let lead = part(f.monomial(0), false);
        if !leads.iter().any(|other| divides(other, &lead)) {
            let coefficient = f.rewritten(n, |term| (part(term, false) == lead).then(|| part(term, true)));
            if coefficient.degree() > 0 {
                ideal = saturation(field, n, &ideal, &[coefficient])?;
            }
            leads.push(lead);
        }
    }
    Ok(ideal)
}

/// Finds independent variables, and fails if some component or embedded prime has fewer of them.
struct Unmixed<'a>(&'a System);

impl RowJob for Unmixed<'_> {
    type Shape = Vec<usize>;
    const STAGE: &'static str = "choosing independent variables";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(Vec<usize>, Vec<Sparse<F::Element>>)> {
        let space = Space::commutative(self.0.variables, Order::GrevLex);
        let mut basis = Basis::new(field, space, &Poly::images(field, &self.0.generators)?)?;
        let independent = independent_variables(&basis)?.ok_or_else(|| not_primary("it is the whole ring"))?;
        let ideal = basis.elements()?;
        if !ideal.is_empty() && !independent.is_empty() && contraction(field, &ideal, &independent)? != ideal {
            return Err(not_primary("it has several components, or an embedded one"));
        }
        Ok((independent, Vec::new()))
    }
}

struct Contraction<'a>(&'a [Poly], &'a [usize]);

impl RowJob for Contraction<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing the prime";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        Ok(((), contraction(field, &Poly::images(field, self.0)?, self.1)?))
    }
}

/// The semisimple part of t modulo a polynomial, by Newton's iteration for its squarefree part.
fn semisimple_part<F: Field>(field: &F, modulus: &[F::Element]) -> Result<Dense<F>> {
    let (ring, radical) = (Extension::new(field, modulus)?, dense::squarefree_part(field, modulus)?);
    let value = |polynomial: &[F::Element], at: &[F::Element]| {
        polynomial.iter().rev().try_fold(Vec::new(), |value, coefficient| {
            let mut value = ring.multiply(&value, at)?;
            dense::add_multiple(field, &mut value, coefficient, &[field.one()]);
            Ok::<_, Error>(dense::trim(field, value))
        })
    };
    let mut root = ring.reduce(&[field.zero(), field.one()])?;
    loop {
        let error = value(&radical, &root)?;
        if error.is_empty() {
            return Ok(root);
        }
        let slope = ring.invert_unit(&value(&dense::derivative(field, &radical), &root)?)?;
        root = dense::subtract(field, root, &ring.multiply(&error, &slope)?);
    }
}

/// The matrices of the semisimple and of the nilpotent part of a variable.
fn decomposed<F: Field>(algebra: &Algebra<F>, variable: usize) -> Result<[Matrix<F::Element>; 2]> {
    let (field, size, map) = (algebra.field, algebra.dimension(), &algebra.own.maps[variable]);
    let powers = fglm::relations(field, 1, Order::Lex, algebra.own.unit.clone(), |_, vector| map.apply(field, vector))?;
    let tail = dense::padded(field, field.scaled(&powers.basis.blocks[0], &field.small(-1)), powers.vectors.len());
    let root = semisimple_part(field, &[tail, vec![field.one()]].concat())?;
    let semisimple = combination(field, size, &root, powers.vectors.iter().map(Vec::as_slice));
    let mut nilpotent = map.apply(field, &algebra.own.unit)?;
    field.add_multiple(&mut nilpotent, &field.small(-1), &semisimple);
    Ok([algebra.multiples(&semisimple)?, algebra.multiples(&nilpotent)?])
}

/// The operators of an ideal with one set of conjugate zeros.
struct Operators<'a>(&'a Piece);

impl RowJob for Operators<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing Noetherian operators";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let algebra = self.0.algebra(field, Order::GrevLex)?;
        let (n, size) = (algebra.own.maps.len(), algebra.dimension());
        let parts = (0..n).map(|variable| decomposed(&algebra, variable)).collect::<Result<Vec<_>>>()?;
        let times =
            |matrix: &Matrix<F::Element>, vector: &[F::Element]| combination(field, size, vector, matrix.rows());
        let act = |variable: usize, vector: &[F::Element]| Ok(times(&parts[variable][0], vector));
        let residue_field = fglm::relations(field, n, Order::GrevLex, algebra.own.unit.clone(), act)?;

        // The monomials y^a in the nilpotent parts that are not zero, each over a!.
        let (mut monomials, mut done) = (vec![(vec![0; n], algebra.own.unit.clone())], 0);
        let mut lease = field.context().lease();
        while let Some((monomial, vector)) = monomials.get(done).cloned() {
            field.poll()?;
            for variable in last_variable(&monomial)..n {
                let scale = field.inverse(&field.small(i64::from(monomial[variable]) + 1))?;
                let product = field.scaled(&times(&parts[variable][1], &vector), &scale);
                if !field.all_zero(&product) {
                    lease.grow::<F::Element>(size)?;
                    monomials.push((shifted(&monomial, variable, 1), product));
                }
            }
            done += 1;
        }
        let descending = Sparse::from_terms(n, monomials).sorted(Order::DegLex);

        // By Taylor's formula, the operator of a head takes a polynomial to its coordinate at that head.
        let (standard, mut span) = (&residue_field.basis.shape.standard, Echelon::new(field, size));
        let mut operators = Vec::<Sparse<F::Element>>::new();
        for (monomial, vector) in descending.terms() {
            if let Some(coordinates) = span.express(vector.clone())? {
                for (operator, coefficient) in operators.iter_mut().zip(coordinates.chunks(standard.len())) {
                    for (powers, value) in standard.iter().zip(coefficient).filter(|term| !field.is_zero(term.1)) {
                        operator.push(&[powers, monomial].concat(), value.clone());
                    }
                }
                continue;
            }
            let multiples = algebra.multiples(vector)?;
            for scalar in &residue_field.vectors {
                span.insert(times(&multiples, scalar))?.map_or(Ok(()), |_| Err(Error::unlucky()))?;
            }
            operators.push(Sparse::term(&[&vec![0; n], monomial].concat(), field.one()));
        }
        operators.reverse();
        Ok(((), operators))
    }
}

impl Noetherian {
    /// Fails unless the ideal is primary.
    pub fn new(ground: &Ground, system: &System) -> Result<Self> {
        let (n, symbols) = (system.variables, ground.symbols());
        let independent = ground.lift_rows(&Unmixed(system), Holds::Generically)?.0;
        let dependent: Vec<_> = (0..n).filter(|k| !independent.contains(k)).collect();
        if dependent.is_empty() {
            return Ok(Self { prime: Vec::new(), independent, operators: vec![Poly::one(2 * n)] });
        }
        let larger = ground.with_first_parameters(independent.len());
        let extended = |f: &Poly| {
            let places = || dependent.iter().chain(&independent).copied().chain(n..n + symbols);
            larger.poly(
                &f.numerator(symbols).map_monomials(n + symbols, |term| places().map(|k| term[k]).collect()).into(),
            )
        };
        let finite = System::new(dependent.len(), system.generators.iter().map(extended).collect::<Result<_>>()?);
        let components = finite.components(&larger)?;
        let [component] = &components[..] else { return Err(not_primary("it has several components")) };
        let piece = Piece::new(&larger, &finite, &Locus::Everywhere, 1)?.ok_or_else(Error::unlucky)?;

        // The numerator of a polynomial with so many blocks of dependent variables, with the independent ones put back.
        let contracted = |poly: &Poly, blocks: usize| {
            let own = (0..blocks).flat_map(|block| dependent.iter().map(move |k| block * n + k));
            let places: Vec<_> =
                own.chain(independent.iter().copied()).chain(blocks * n..blocks * n + symbols).collect();
            let numerator = poly.numerator(larger.symbols()).map_monomials(blocks * n + symbols, |term| {
                let mut exponents = vec![0; blocks * n + symbols];
                places.iter().zip(term).for_each(|(&place, &exponent)| exponents[place] = exponent);
                exponents
            });
            ground.poly(&numerator.into())
        };
        let operators = larger.lift_rows(&Operators(&piece), Holds::Generically)?.1;
        let operators = operators.iter().map(|operator| contracted(operator, 2)).collect::<Result<_>>()?;
        let maximal = component.location.ideal(&larger, Order::GrevLex)?;
        let maximal = maximal.iter().map(|f| contracted(f, 1)).collect::<Result<Vec<_>>>()?;
        let prime = ground.lift_rows(&Contraction(&maximal, &independent), Holds::Generically)?.1;
        Ok(Self { prime, independent, operators })
    }
}
