//! Certificates: for a row L whose integral vanishes, rows C_i with L = d_1 C_1 + .. + d_r C_r in the module.
//!
//! In a fibre this is linear algebra on normal forms. The unknowns are the standard monomials up to a degree, which
//! grows until there is a solution.

use super::Removal;
use crate::control::{Context, Error, Result};
use crate::dmodule::presentation::Term;
use crate::dmodule::{Free, Product};
use crate::groebner::Basis;
use crate::ground::{Ground, Holds, Poly};
use crate::interpolate::rational_functions;
use crate::linear::Echelon;
use crate::number::Field;
use crate::polynomial::monomial::{last_variable, power, shifted};
use crate::polynomial::{Fraction, Monomials, RowJob, Sparse};
use crate::weyl::Row;

/// The variable of a derivative, and the monomial that it acts on.
type Unknown = (usize, Vec<u32>);

/// The coefficients with which the unknowns give a row, if there are any. Those that depend on earlier ones have 0.
fn solve<F: Field>(basis: &mut Basis<F>, unknowns: &[Unknown], target: Row<F>) -> Result<Option<Vec<F::Element>>> {
    let (field, algebra) = (basis.field, basis.space.algebra.clone());
    let derivative = |(variable, monomial): &Unknown| {
        algebra.product(
            field,
            &algebra.variable(field, algebra.variables / 2 + variable),
            &Sparse::term(monomial, field.one()),
        )
    };
    let forms = basis.reduce(&unknowns.iter().map(derivative).chain([Ok(target)]).collect::<Result<Vec<_>>>()?)?;
    let mut columns = Monomials::new(field.context(), algebra.width());
    forms.iter().flat_map(Sparse::monomials).try_for_each(|monomial| columns.insert(monomial).map(drop))?;
    let (mut span, mut independent, mut relation) = (Echelon::new(field, columns.len()), Vec::new(), None);
    for (index, form) in forms.iter().enumerate() {
        relation = span.relate(form.vector(field, &mut columns)?, index, &mut independent)?;
    }
    Ok(relation.map(|relation| relation[..unknowns.len()].iter().map(|value| field.neg(value)).collect()))
}

struct Certifying<'a>(&'a Removal, &'a Poly);

impl RowJob for Certifying<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding a certificate";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let (removed, mut family) = (self.0.removed, self.0.family(field)?);
        let target = family.place(&self.1.image(field)?)?;
        let at = |point: &[F::Element]| {
            let fibre = family.fibre(point)?;
            Ok::<_, Error>((
                Basis::new(field, fibre.free.space(), &fibre.relations)?,
                fibre.element(&target)?,
                fibre.free,
            ))
        };
        let (mut basis, first, free) = at(&family.random_point())?;
        let mut layer: Vec<_> =
            (0..free.rank as u32).map(|position| power(2 * removed + 1, 2 * removed, position)).collect();
        let mut unknowns: Vec<Unknown> = Vec::new();
        let solution = loop {
            if let Some(solution) = solve(&mut basis, &unknowns, first.clone())? {
                break solution;
            }
            layer.retain(|monomial| !basis.rewrites(monomial));
            layer.first().ok_or_else(Error::unlucky)?;
            unknowns
                .extend(layer.iter().flat_map(|monomial| (0..removed).map(|variable| (variable, monomial.clone()))));
            let above = |monomial: &Vec<u32>| {
                (last_variable(&monomial[..2 * removed])..2 * removed)
                    .map(|variable| shifted(monomial, variable, 1))
                    .collect::<Vec<_>>()
            };
            layer = layer.iter().flat_map(above).collect();
        };
        let unknowns: Vec<_> =
            unknowns.into_iter().zip(solution).filter(|pair| !field.is_zero(&pair.1)).map(|pair| pair.0).collect();

        let functions = rational_functions(field, self.0.staying(), |point| {
            let (mut basis, target, _) = at(point)?;
            solve(&mut basis, &unknowns, target)?.ok_or_else(Error::unlucky)
        })?;
        let mut rows = vec![Sparse::new(self.1.variables()); removed];
        for ((variable, monomial), coefficient) in unknowns.iter().zip(&functions.numerators) {
            let monomial = family.unplaced(&Sparse::term(monomial, field.one()));
            let term = self.0.module.free().term(monomial.monomial(0));
            for (powers, value) in coefficient.terms() {
                let variables = [&term.variables[..removed], powers].concat();
                rows[*variable].push(&Term { variables: &variables, ..term }.exponents(), value.clone());
            }
        }
        rows.push(functions.denominator(field)?);
        Ok(((), rows))
    }
}

/// For an operator L: `denominator * L` is the sum of the derivatives of the terms. All are rows of the module.
pub struct Certificate {
    /// One for each variable of integration.
    pub terms: Vec<Poly>,
    /// A polynomial in the variable that stays.
    pub denominator: Poly,
}

impl Certificate {
    /// For the module of a function: the rational functions by which the terms, over their denominator, multiply it.
    pub fn multipliers(&self, context: &Context, function: &Product) -> Result<Vec<Fraction>> {
        let scale = function.multiplier(context, &self.denominator)?.reciprocal()?;
        self.terms.iter().map(|term| function.multiplier(context, term)?.times(context, &scale)).collect()
    }
}

impl Removal {
    /// A row in the variables that stay, as one of the module.
    fn widened(&self, row: &Poly) -> Poly {
        let (free, gap) = (self.module.free(), vec![0; self.removed]);
        row.map_monomials(free.width(), &|exponents| {
            let term = Free { pairs: self.staying(), ..free }.term(exponents);
            let [variables, derivatives] = [term.variables, term.derivatives].map(|block| [&gap, block].concat());
            Term { variables: &variables, derivatives: &derivatives, ..term }.exponents()
        })
    }

    /// For an operator in the one variable that stays, which kills the integral.
    pub fn certificate(&self, ground: &Ground, operator: &Poly) -> Result<Certificate> {
        self.check_sampling(ground)?;
        // An identity stays true wherever it is defined.
        let rows = ground.lift_rows(&Certifying(self, &self.widened(operator)), Holds::OffPoles)?.1;
        let mut terms = Poly::cleared_together(ground, rows)?;
        let denominator = self.widened(&terms.remove(self.removed).in_variables(Free::cyclic(1, 0).width()));
        Ok(Certificate { terms, denominator })
    }
}
