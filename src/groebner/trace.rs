//! A recorded run of F4, and its replay: no pairs, no monomials, and no row that reduces to zero.

use std::sync::OnceLock;

use super::{Basis, Rules, Space};
use crate::control::{Error, Lease, Result};
use crate::ground::{Ground, Poly, Resample, Sampled, Values};
use crate::lift::{Traced, learn};
use crate::linear::{Echelon, Elimination};
use crate::number::Field;
use crate::polynomial::{Order, Sparse};

/// How to compute the reduced basis of an ideal over almost any field.
pub struct Trace {
    generators: Vec<Poly>,
    supports: Vec<Sparse<()>>,
    steps: Vec<Step>,
    /// Reduces the tails of the minimal basis.
    finish: Step,
    rules: Rules,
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

struct Problem<'a> {
    variables: usize,
    generators: &'a [Poly],
    order: Order,
}

impl Traced for Problem<'_> {
    type Trace = Trace;
    const STAGE: &'static str = "computing a Gröbner basis";

    fn record<F: Field>(&self, field: &F) -> Result<Trace> {
        let trace = Trace::recorded(field, self.variables, self.order, &Trace::inputs(field, self.generators)?)?.0;
        Ok(Trace { generators: self.generators.to_vec(), ..trace })
    }
}

/// What [`learn`] does at a pair of primes, at a sample of the ground field for each.
struct Trial<'a> {
    problem: Problem<'a>,
    found: OnceLock<Trace>,
}

impl Sampled for Trial<'_> {
    type Shape = ();
    type Plan<'a>
        = ()
    where
        Self: 'a;
    const STAGE: &'static str = Problem::STAGE;
    const LANES: bool = false;

    fn plan<K: Field>(&self, field: &K, _: &Resample) -> Result<()> {
        if self.found.get().is_none() {
            _ = self.found.set(self.problem.record(field)?);
        }
        Ok(())
    }

    fn sample<K: Field>(&self, (): &(), _: &K) -> Result<Values<(), K::Element>> {
        Ok(((), Vec::new()))
    }
}

impl Trace {
    /// A trace that holds over the ground field.
    pub fn new(ground: &Ground, variables: usize, generators: &[Poly], order: Order) -> Result<Self> {
        let problem = Problem { variables, generators, order };
        if generators.iter().all(|generator| generator.rational().is_some()) {
            return learn(ground, &problem);
        }
        let trial = Trial { problem, found: OnceLock::new() };
        ground.afresh(&ground.for_images()).interpolate(&trial)?;
        trial.found.into_inner().ok_or_else(Error::unlucky)
    }

    /// A trace for generators with the supports of these, and its run on them. It keeps no generators.
    pub fn recorded<F: Field>(
        field: &F,
        variables: usize,
        order: Order,
        inputs: &[Sparse<F::Element>],
    ) -> Result<(Self, Vec<F::Element>)> {
        let mut basis = Basis::empty(field, Space::commutative(variables, order));
        basis.steps = Some(Vec::new());
        let mut basis = basis.extended(inputs)?;
        let minimal = basis.ascending(&|_| true);
        let (monomials, matrix) =
            basis.reduction(minimal.iter().map(|&rule| basis.reducers.tails[rule].clone()).collect())?;
        let elimination = Elimination::new(field.context(), matrix.rows())?;
        let (mut supports, mut tails, mut lease) = (Vec::new(), Vec::new(), field.context().lease());
        elimination.reduce(field, &basis.pool, &basis.pool, |row| {
            supports.push(NewRule::of(field, &row, 0));
            supports[supports.len() - 1].store(field, &row, &mut tails, &mut lease)
        })?;
        let rule = |(&rule, support): (&usize, &NewRule)| {
            let terms =
                support.columns.iter().map(|&column| (&basis.preprocessor.table[monomials[column as usize]], ()));
            (basis.reducers.leading[rule].clone(), Sparse::from_terms(variables, terms))
        };
        let rules = Rules::new(field.context(), variables, order, minimal.iter().zip(&supports).map(rule))?;
        let (steps, finish) = (basis.steps.unwrap_or_default(), Step { elimination, rules: supports });
        Ok((
            Trace {
                generators: Vec::new(),
                supports: inputs.iter().map(Sparse::support).collect(),
                steps,
                finish,
                rules,
            },
            tails,
        ))
    }

    /// The supports of the reduced basis.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The generators, of which the rational ones are cleared of denominators.
    fn inputs<F: Field>(field: &F, generators: &[Poly]) -> Result<Vec<Sparse<F::Element>>> {
        let image = |generator: &Poly| match generator.rational().map(|rational| rational.numerator()) {
            Some(terms) => Ok(terms.with_coefficients(field.quotients(terms.coefficients(), &1.into())?)),
            None => generator.image(field),
        };
        generators.iter().map(image).collect()
    }

    /// The coefficients that go with [`Self::rules`].
    pub fn tails<F: Field>(&self, field: &F) -> Result<Vec<F::Element>> {
        self.tails_for(field, &Self::inputs(field, &self.generators)?)
    }

    /// The same for other generators with the same supports.
    pub fn tails_for<F: Field>(&self, field: &F, inputs: &[Sparse<F::Element>]) -> Result<Vec<F::Element>> {
        if !inputs.iter().zip(&self.supports).all(|(input, support)| input.monomials().eq(support.monomials())) {
            return Err(Error::unlucky());
        }
        let inputs = inputs.iter().flat_map(|generator| generator.coefficients().iter().cloned());
        let (mut pool, mut lease) = (inputs.collect::<Vec<_>>(), field.context().lease());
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
