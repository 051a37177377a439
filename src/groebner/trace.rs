//! A recorded run of F4, and its replay: no pairs, no monomials, and no row that reduces to zero.

use super::matrix::{MacaulayMatrix, Reducers};
use super::{Rules, f4};
use crate::control::{Context, Error, Lease, Result};
use crate::lift::{Traced, learn};
use crate::linear::{Echelon, Elimination};
use crate::number::Field;
use crate::polynomial::{Monomials, Order, Polynomial, Sparse};

/// How to compute the reduced basis of an ideal over almost any field.
pub struct Trace {
    pub(super) generators: Vec<Polynomial>,
    pub(super) steps: Vec<Step>,
    /// Reduces the tails of the minimal basis.
    pub(super) finish: Step,
    pub(super) rules: Rules,
}

pub(super) struct Step {
    pub elimination: Elimination,
    pub rules: Vec<NewRule>,
}

/// The columns in which a reduced row is not zero.
pub(super) struct NewRule {
    pub columns: Vec<u32>,
}

impl NewRule {
    pub fn of<F: Field>(field: &F, row: &[F::Element], from: usize) -> Self {
        Self {
            columns: (from..row.len())
                .filter(|&column| !field.is_zero(&row[column]))
                .map(|column| column as u32)
                .collect(),
        }
    }

    /// Appends those entries to the pool. Any other nonzero entry shows that this prime or the trace is unlucky.
    pub fn store<F: Field>(
        &self,
        field: &F,
        row: &[F::Element],
        pool: &mut Vec<F::Element>,
        lease: &mut Lease,
    ) -> Result<()> {
        lease.reserve(pool, self.columns.len())?;
        let mut next = 0;
        for &column in &self.columns {
            if !field.all_zero(&row[next..column as usize]) {
                return Err(Error::unlucky());
            }
            pool.push(row[column as usize].clone());
            next = column as usize + 1;
        }
        if field.all_zero(&row[next..]) { Ok(()) } else { Err(Error::unlucky()) }
    }
}

/// The last reduction, before its supports are known.
pub(super) struct Finish {
    leading: Vec<Vec<u32>>,
    monomials: Vec<u32>,
    elimination: Elimination,
}

impl Finish {
    pub fn new(context: &Context, table: &mut Monomials, reducers: &Reducers, order: Order) -> Result<Self> {
        let leading = reducers.leading.as_slice();
        let mut minimal: Vec<usize> = (0..leading.len()).filter(|&rule| !reducers.redundant[rule]).collect();
        minimal.sort_by(|&a, &b| order.compare(&leading[a], &leading[b]));
        let tails = minimal.iter().map(|&rule| reducers.tails[rule].clone()).collect();
        let (monomials, elimination) =
            MacaulayMatrix::new(context, table, reducers, tails)?.arrange(context, table, order)?;
        Ok(Self { leading: minimal.iter().map(|&rule| leading[rule].clone()).collect(), monomials, elimination })
    }

    pub fn learn<F: Field>(
        self,
        field: &F,
        table: &Monomials,
        pool: &[F::Element],
        order: Order,
    ) -> Result<(Rules, Step, Vec<F::Element>)> {
        let (mut rules, mut tails, mut lease) = (Vec::new(), Vec::new(), field.context().lease());
        self.elimination.reduce(field, pool, pool, |row| {
            rules.push(NewRule::of(field, &row, 0));
            rules[rules.len() - 1].store(field, &row, &mut tails, &mut lease)
        })?;
        let support = |rule: &NewRule| {
            Sparse::from_terms(
                table.variables(),
                rule.columns.iter().map(|&column| (&table[self.monomials[column as usize]], ())),
            )
        };
        let reduced = Rules::new(
            field.context(),
            table.variables(),
            order,
            self.leading.into_iter().zip(rules.iter().map(support)),
        )?;
        Ok((reduced, Step { elimination: self.elimination, rules }, tails))
    }
}

struct Problem<'a> {
    variables: usize,
    generators: &'a [Polynomial],
    order: Order,
}

impl Traced for Problem<'_> {
    type Trace = Trace;
    const STAGE: &'static str = "computing a Gröbner basis";

    fn record<F: Field>(&self, field: &F) -> Result<(Trace, Vec<F::Element>)> {
        f4::run(field, self.variables, self.generators, self.order)
    }

    fn replay<F: Field>(field: &F, trace: &Trace) -> Result<Vec<F::Element>> {
        trace.tails(field)
    }

    fn same_shape(a: &Trace, b: &Trace) -> bool {
        a.rules == b.rules
    }
}

impl Trace {
    /// A trace that holds over Q.
    pub fn new(context: &Context, variables: usize, generators: &[Polynomial], order: Order) -> Result<Self> {
        learn(context, &Problem { variables, generators, order })
    }

    /// The supports of the reduced basis.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The coefficients of the generators, cleared of denominators.
    pub(super) fn inputs<F: Field>(field: &F, generators: &[Polynomial]) -> Result<Vec<F::Element>> {
        let images =
            generators.iter().map(|generator| field.quotients(generator.numerator().coefficients(), &1.into()));
        Ok(images.collect::<Result<Vec<_>>>()?.concat())
    }

    /// The coefficients that go with [`Self::rules`].
    pub fn tails<F: Field>(&self, field: &F) -> Result<Vec<F::Element>> {
        let (mut pool, mut lease) = (Self::inputs(field, &self.generators)?, field.context().lease());
        let stored = |steps: &[Step]| steps.iter().flat_map(|step| &step.rules).map(|rule| rule.columns.len()).sum();
        lease.reserve(&mut pool, stored(&self.steps))?;
        for step in &self.steps {
            let mut echelon = Echelon::new(field, step.elimination.free_columns());
            step.elimination
                .reduce(field, &pool, &pool, |row| echelon.insert(row)?.map_or(Ok(()), |_| Err(Error::unlucky())))?;
            for ((pivot, row), rule) in echelon.into_reduced()?.into_iter().zip(&step.rules) {
                if pivot != rule.columns[0] as usize {
                    return Err(Error::unlucky());
                }
                rule.store(field, &row, &mut pool, &mut lease)?;
            }
        }
        let (mut tails, mut rules) = (Vec::new(), self.finish.rules.iter());
        lease.reserve(&mut tails, stored(std::slice::from_ref(&self.finish)))?;
        self.finish.elimination.reduce(field, &pool, &pool, |row| {
            rules.next().map_or(Ok(()), |rule| rule.store(field, &row, &mut tails, &mut lease))
        })?;
        Ok(tails)
    }
}
