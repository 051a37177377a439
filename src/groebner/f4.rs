//! Faugère's F4. It records, as it goes, the rows that were of use.

use std::collections::BTreeMap;

use super::matrix::{MacaulayMatrix, Reducers};
use super::pairs::Pairs;
use super::trace::{Finish, NewRule, Step, Trace};
use crate::control::{Lease, Result};
use crate::linear::{Echelon, SparseRow};
use crate::number::Field;
use crate::polynomial::{Monomials, Order, Polynomial};

struct F4<'f, F: Field> {
    field: &'f F,
    order: Order,
    table: Monomials,
    reducers: Reducers,
    pairs: Pairs,
    /// The coefficients of the generators, then those of the tail of each rule.
    pool: Vec<F::Element>,
    steps: Vec<Step>,
    lease: Lease,
}

/// The trace, and the tails of the reduced basis.
pub fn run<F: Field>(
    field: &F,
    variables: usize,
    generators: &[Polynomial],
    order: Order,
) -> Result<(Trace, Vec<F::Element>)> {
    let context = field.context();
    let (table, pairs, lease) = (Monomials::new(context, variables), Pairs::new(context), context.lease());
    let mut f4 =
        F4 { field, order, table, reducers: Reducers::default(), pairs, pool: Vec::new(), steps: Vec::new(), lease };
    f4.pool = Trace::inputs(field, generators)?;
    // A generator waits, like a pair, until its degree comes up.
    let (mut waiting, mut offset) = (BTreeMap::<u32, Vec<SparseRow>>::new(), 0);
    for generator in generators.iter().filter(|generator| !generator.is_zero()) {
        let columns =
            generator.numerator().monomials().map(|monomial| f4.table.insert(monomial)).collect::<Result<_>>()?;
        waiting.entry(generator.degree()).or_default().push(SparseRow { columns, offset });
        offset += generator.numerator().len();
    }
    while let Some(degree) = f4.pairs.lowest_degree().into_iter().chain(waiting.keys().next().copied()).min() {
        f4.step(degree, waiting.remove(&degree).unwrap_or_default())?;
    }
    let finish = Finish::new(context, &mut f4.table, &f4.reducers, order)?;
    let (rules, finish, tails) = finish.learn(field, &f4.table, &f4.pool, order)?;
    Ok((Trace { generators: generators.to_vec(), steps: f4.steps, finish, rules }, tails))
}

impl<F: Field> F4<'_, F> {
    /// Reduces the pairs and generators of one degree, and adds what is left to the basis.
    fn step(&mut self, degree: u32, mut targets: Vec<SparseRow>) -> Result<()> {
        let (field, context) = (self.field, self.field.context());
        // Each rule rewrites the lcm in its own way, and all must agree with the way that the matrix chooses.
        let mut multiples: Vec<(Vec<u32>, usize)> = Vec::new();
        for pair in self.pairs.take(degree) {
            let chosen = self.reducers.chosen(&pair.lcm);
            multiples.extend(
                pair.rules.into_iter().filter(|&rule| Some(rule) != chosen).map(|rule| (pair.lcm.clone(), rule)),
            );
        }
        multiples.sort_unstable_by(|a, b| self.order.compare(&a.0, &b.0).then(a.1.cmp(&b.1)));
        multiples.dedup();
        for (lcm, rule) in multiples {
            context.poll()?;
            // The leading coefficient, -1, is stored just before the tail.
            let mut row = self.reducers.multiple(&mut self.table, rule, &lcm)?;
            row.columns.insert(0, self.table.insert(&lcm)?);
            row.offset -= 1;
            targets.push(row);
        }

        let mut matrix = MacaulayMatrix::new(context, &mut self.table, &self.reducers, targets)?;
        let (monomials, elimination) = matrix.arrange(context, &self.table, self.order)?;
        let (mut echelon, mut useful, mut index) = (Echelon::new(field, monomials.len()), Vec::new(), 0);
        elimination.reduce(field, &self.pool, &self.pool, |row| {
            useful.extend(echelon.insert(row)?.is_none().then_some(index));
            index += 1;
            Ok(())
        })?;
        drop(elimination);
        if useful.is_empty() {
            return Ok(());
        }

        let mut rules = Vec::new();
        // From the highest leading monomial down, so that a divisor comes after its multiples.
        for (pivot, row) in echelon.into_reduced()? {
            context.poll()?;
            let rule = NewRule::of(field, &row, pivot);
            let offset = self.pool.len() + 1;
            rule.store(field, &row, &mut self.pool, &mut self.lease)?;
            let columns = rule.columns[1..].iter().map(|&column| monomials[column as usize]).collect();
            let lead = &self.table[monomials[pivot]];
            self.reducers.push(lead, SparseRow { columns, offset });
            self.pairs.update(&mut self.reducers)?;
            rules.push(rule);
        }
        self.steps.push(Step { elimination: matrix.prune(context, &useful)?, rules });
        Ok(())
    }
}
