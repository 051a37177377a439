//! A holonomic module as a family of modules over the Weyl algebra of its first variables x, one for each value of the
//! others, t.
//!
//! Generic fibres are not characteristic, so finitely many derivatives by t of the generators generate the fibre. A
//! basis for an order that compares the order first, then those derivatives, and t last, shows which. Its elements that
//! lead with such a derivative alone rewrite all the others.

use crate::control::{Error, Result};
use crate::dmodule::Free;
use crate::dmodule::invariants::check_holonomic;
use crate::groebner::{Basis, Space};
use crate::ideal::Staircase;
use crate::number::Field;
use crate::polynomial::monomial::{divides, power, quotient};
use crate::polynomial::{Monomials, Order, Sparse, Weight};
use crate::weyl::Row;

pub struct Family<'f, F: Field> {
    pub field: &'f F,
    free: Free,
    removed: usize,
    /// Exponents of the derivatives by t, and a position. The standard ones come first, and generate the fibre.
    derivatives: Monomials,
    standard: usize,
    /// The elements that lead with such a derivative, and those leads.
    rules: Vec<(Vec<u32>, Row<F>)>,
    /// A multiple of a rule for each derivative that is not standard, in an order in which they can be applied.
    rewritings: Vec<(u32, Row<F>)>,
    relations: Vec<Row<F>>,
}

/// A row whose terms have the exponents of x, of its derivatives, of t, and the number of a derivative by t.
pub struct Placed<F: Field>(Row<F>);

/// The module at one value of t.
pub struct Fibre<'f, F: Field> {
    field: &'f F,
    pub free: Free,
    point: Vec<F::Element>,
    /// Each derivative by t in terms of the standard ones.
    derivatives: Vec<Row<F>>,
    pub relations: Vec<Row<F>>,
}

fn space(free: Free, removed: usize) -> Space {
    let (variables, first) = (free.variables(), free.pairs + removed);
    let in_fibre = Weight::counting(variables, |k| k < removed || (free.pairs..first).contains(&k));
    let positions = Weight::new(vec![0; variables]).shifted((0..free.rank as i64).map(|k| -k).collect());
    let less_of = |k: usize| Weight::new((0..variables).map(|other| -i64::from(other == k)).collect());
    // Revlex on the fibre's own variables must come before any look at t.
    let ties = (0..removed).chain(free.pairs..first).skip(1).map(less_of);
    let derivatives = (first + 1..variables).map(less_of).chain([Weight::counting(variables, |k| k >= first)]);
    ties.chain([in_fibre, positions]).chain(derivatives).chain([free.order_weight()]).fold(free.space(), Space::after)
}

impl<'f, F: Field> Family<'f, F> {
    /// Fails unless the module is holonomic.
    pub fn new(field: &'f F, free: Free, removed: usize, rows: &[Row<F>]) -> Result<Self> {
        let (context, first, staying) = (field.context(), free.pairs + removed, free.pairs - removed);
        let mut basis = Basis::new(field, space(free, removed), rows)?;
        check_holonomic(&basis, free)?;
        // Over the rational functions of t, few of the elements are needed.
        let (mut leads, mut rules, mut others) = (Vec::<Vec<u32>>::new(), Vec::new(), Vec::new());
        let alike = |a: &[u32], b: &[u32]| a.last() == b.last() && divides(a, b);
        for row in basis.elements()? {
            let lead = [&row.monomial(0)[..removed], &row.monomial(0)[free.pairs..]].concat();
            if !leads.iter().any(|known| alike(known, &lead)) {
                let pure = lead[..2 * removed].iter().all(|&exponent| exponent == 0);
                if pure { &mut rules } else { &mut others }.push((row.monomial(0)[first..].to_vec(), row));
                leads.push(lead);
            }
        }
        let mut derivatives = Monomials::new(context, staying + 1);
        for position in 0..free.rank as u32 {
            let leading = rules.iter().filter(|rule| rule.0[staying] == position).map(|rule| &rule.0[..staying]);
            for monomial in Staircase::beneath(context, staying, Order::GrevLex, leading)?
                .ok_or_else(Error::unlucky)?
                .monomials
                .iter()
            {
                derivatives.insert(&[monomial, &[position]].concat())?;
            }
        }
        let (standard, rewritings, relations) = (derivatives.len(), Vec::new(), Vec::new());
        let mut family = Self { field, free, removed, derivatives, standard, rules, rewritings, relations };
        for (lead, row) in &others {
            for number in 0..standard as u32 {
                if alike(lead, &family.derivatives[number]) {
                    let placed = family.place(&family.raised(lead, row, number)?)?;
                    family.relations.push(placed.0);
                }
            }
        }
        Ok(family)
    }

    /// The multiple of a row by derivatives by t that leads with the one of this number.
    fn raised(&self, lead: &[u32], row: &Row<F>, number: u32) -> Result<Row<F>> {
        let multiplier = [vec![0; self.free.pairs + self.removed], quotient(&self.derivatives[number], lead)].concat();
        self.free.algebra().product(self.field, &Sparse::term(&multiplier, self.field.one()), row)
    }

    /// Makes a row of the module ready for the fibres that are taken later.
    pub fn place(&mut self, row: &Row<F>) -> Result<Placed<F>> {
        let (removed, pairs, mut placed) =
            (self.removed, self.free.pairs, Sparse::new(self.free.pairs + self.removed + 1));
        for (monomial, value) in row.terms() {
            let (derivative, known) = (&monomial[pairs + removed..], self.derivatives.len());
            let number = self.derivatives.insert(derivative)?;
            if number as usize == known {
                let rule =
                    self.rules.iter().find(|rule| rule.0.last() == derivative.last() && divides(&rule.0, derivative));
                let rewriting =
                    rule.ok_or_else(Error::unlucky).and_then(|(lead, rule)| self.raised(lead, rule, number))?;
                let rewriting = self.place(&rewriting)?.0;
                self.rewritings.push((number, rewriting));
            }
            let term = self.free.term(monomial);
            let (fibre, base) = term.variables.split_at(removed);
            placed.push(&[fibre, &term.derivatives[..removed], base, &[number]].concat(), value.clone());
        }
        Ok(Placed(placed))
    }

    /// A row of a fibre as one of the module.
    pub fn unplaced(&self, row: &Row<F>) -> Row<F> {
        let (fibre, gap) = (Free::cyclic(self.removed, 0), vec![0; self.free.pairs - self.removed]);
        row.rewritten(self.free.width(), |exponents| {
            let term = fibre.term(exponents);
            Some([term.variables, &gap, term.derivatives, &self.derivatives[term.position]].concat())
        })
    }

    pub fn fibre(&self, point: &[F::Element]) -> Result<Fibre<'f, F>> {
        let (field, free) = (self.field, Free { pairs: self.removed, central: 0, rank: self.standard });
        let derivatives = (0..self.derivatives.len()).map(|number| free.algebra().unit(field, number)).collect();
        let mut fibre = Fibre { field, free, point: point.to_vec(), derivatives, relations: Vec::new() };
        for (number, rewriting) in &self.rewritings {
            let (row, lead) = (
                rewriting.specialised(field, 2 * self.removed, point)?,
                power(free.width(), free.variables(), *number),
            );
            let scale = field.inverse(row.terms().find(|term| term.0 == lead).ok_or_else(Error::unlucky)?.1)?;
            let tail = row.filtered(|monomial| monomial != lead).scaled(field, &field.neg(&scale));
            fibre.derivatives[*number as usize] = free.algebra().combination(field, &tail, &fibre.derivatives)?;
        }
        fibre.relations = self.relations.iter().map(|row| fibre.at(row)).collect::<Result<_>>()?;
        Ok(fibre)
    }

    pub fn random_point(&self) -> Vec<F::Element> {
        self.field.random_vector(self.free.pairs - self.removed)
    }
}

impl<F: Field> Fibre<'_, F> {
    fn at(&self, row: &Row<F>) -> Result<Row<F>> {
        self.free.algebra().combination(
            self.field,
            &row.specialised(self.field, self.free.variables(), &self.point)?,
            &self.derivatives,
        )
    }

    pub fn element(&self, placed: &Placed<F>) -> Result<Row<F>> {
        self.at(&placed.0)
    }
}
