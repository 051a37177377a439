//! Faugère's F4, one degree at a time. On request it records the rows that were of use.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::Space;
use super::matrix::{MacaulayMatrix, Preprocessor};
use super::multiples::Multiples;
use super::pairs::Pairs;
use super::reducers::Reducers;
use super::trace::{NewRule, Step};
use crate::control::{Lease, Result, Sort};
use crate::linear::{Echelon, Elimination, SparseRow, Triangular};
use crate::number::Field;
use crate::polynomial::{Monomials, Sparse};

/// A left Gröbner basis over one field, complete or on its way. After an error it is of no further use.
pub struct Basis<'f, F: Field> {
    pub field: &'f F,
    pub space: Space,
    pub(super) preprocessor: Preprocessor,
    pub(super) reducers: Reducers,
    pairs: Pairs,
    /// A generator waits, like a pair, until its degree comes up.
    waiting: BTreeMap<i64, Vec<SparseRow>>,
    /// The coefficients of generators, rules and their multiples. The leading -1 of a rule stands before its tail.
    pub(super) pool: Vec<F::Element>,
    pub(super) steps: Option<Vec<Step>>,
    lease: Lease,
}

/// What a block yields.
struct Outcome<E> {
    /// Reduced, each after its pivot.
    rows: Vec<(usize, Vec<E>)>,
    /// The places of the targets that were of use, and for a trace their reduction.
    useful: Vec<usize>,
    elimination: Option<Elimination>,
    _lease: Lease,
}

fn echelonise<F: Field>(
    field: &F,
    pool: &[F::Element],
    mut matrix: MacaulayMatrix,
    is_traced: bool,
) -> Result<Outcome<F::Element>> {
    let (context, width) = (field.context(), matrix.rows().free);
    if let Some(independent) = matrix.rows().independent_targets(field, pool)? {
        matrix.retain(&independent);
    }
    let (mut echelon, mut useful, mut index) = (Echelon::new(field, width), Vec::new(), 0);
    let mut accept = |row| {
        useful.extend(echelon.insert(row)?.is_none().then_some(index));
        index += 1;
        Ok(())
    };
    if !Triangular::are_few::<F>(matrix.places.len()) {
        matrix.prune(context)?;
    }
    let mut elimination = matrix.rows().reduce(field, pool, &mut accept)?;
    elimination = elimination.filter(|_| is_traced && useful.len() == matrix.places.len());
    matrix.retain(&useful);
    if is_traced && elimination.is_none() && !useful.is_empty() {
        matrix.prune(context)?;
        elimination = Some(Elimination::new(context, matrix.rows())?);
    }
    let rows = echelon.into_reduced()?;
    let lease = context.lease_for::<F::Element>(rows.len() * width)?;
    Ok(Outcome { rows, useful: matrix.places, elimination, _lease: lease })
}

impl<'f, F: Field> Basis<'f, F> {
    /// That of the zero submodule.
    pub fn empty(field: &'f F, space: Space) -> Self {
        let context = field.context();
        let (table, multiples) = (Monomials::new(context, space.width()), Multiples::new(context, &space.algebra));
        Self {
            field,
            preprocessor: Preprocessor::new(context, table, multiples),
            reducers: Reducers::new(space.variables()),
            space,
            pairs: Pairs::new(context),
            waiting: BTreeMap::new(),
            pool: Vec::new(),
            steps: None,
            lease: context.lease(),
        }
    }

    pub fn new(field: &'f F, space: Space, generators: &[Sparse<F::Element>]) -> Result<Self> {
        Self::empty(field, space).extended(generators)
    }

    /// For elements that are known to be a basis. Those that a minimal basis can do without are left out.
    pub fn known(field: &'f F, space: Space, elements: &[Sparse<F::Element>]) -> Result<Self> {
        let mut basis = Self::empty(field, space.clone());
        let mut headed: Vec<_> =
            elements.iter().filter_map(|element| Some((space.lead(field, element)?, element))).collect();
        headed.order_by(|a, b| space.order.compare_metered(a.0.0, b.0.0));
        for ((lead, value), element) in headed {
            if basis.rewrites(lead) {
                continue;
            }
            let scale = field.neg(&field.inverse(value)?);
            let ordered = [(lead, value)].into_iter().chain(element.terms().filter(|term| term.0 != lead));
            let nonzero = ordered.filter(|term| !field.is_zero(term.1));
            let scaled = nonzero.map(|(monomial, value)| (monomial, field.mul(value, &scale)));
            let row = basis.row(&Sparse::from_terms(lead.len(), scaled))?;
            basis.reducers.push(lead, SparseRow { columns: row.columns[1..].to_vec(), offset: row.offset + 1 });
            basis
                .pairs
                .skip(space.degree.highest(element.monomials()).map_or(0, |sugar| sugar - space.degree.of(lead)));
        }
        Ok(basis)
    }

    /// The complete basis with more generators.
    pub fn extended(mut self, generators: &[Sparse<F::Element>]) -> Result<Self> {
        self.add(generators)?;
        while self.advance()? {}
        Ok(self)
    }

    /// Queues generators.
    pub fn add(&mut self, generators: &[Sparse<F::Element>]) -> Result<()> {
        for generator in generators {
            if let Some(degree) = self.space.degree.highest(generator.monomials()) {
                let row = self.row(generator)?;
                self.waiting.entry(degree).or_default().push(row);
            }
        }
        Ok(())
    }

    fn row(&mut self, element: &Sparse<F::Element>) -> Result<SparseRow> {
        self.field.poll()?;
        let (table, offset) = (&mut self.preprocessor.table, self.pool.len());
        self.lease.reserve(&mut self.pool, element.len())?;
        self.pool.extend_from_slice(element.coefficients());
        Ok(SparseRow {
            columns: element.monomials().map(|monomial| table.insert(monomial)).collect::<Result<_>>()?,
            offset,
        })
    }

    /// The degree of the next step, unless the basis is complete.
    pub fn next_degree(&self) -> Option<i64> {
        self.pairs.lowest_degree().into_iter().chain(self.waiting.keys().next().copied()).min()
    }

    /// Reduces the pairs and generators of the lowest degree, and adds what is left. False if there were none.
    pub fn advance(&mut self) -> Result<bool> {
        self.next_degree().map_or(Ok(false), |degree| self.step(degree).map(|_| true))
    }

    /// Adds generators in ascending degrees, and returns the places of those that the earlier ones do not give in
    /// that degree. The basis is then complete up to the last degree.
    pub fn add_needed(&mut self, generators: &[Sparse<F::Element>]) -> Result<Vec<usize>> {
        let degree = |place: usize| Some((self.space.degree.highest(generators[place].monomials())?, place));
        let (mut sorted, mut needed): (Vec<_>, _) = ((0..generators.len()).filter_map(degree).collect(), Vec::new());
        sorted.order_by_key(|&(degree, place)| (degree, generators[place].len()));
        for group in sorted.chunk_by(|a, b| a.0 == b.0) {
            while self.next_degree().is_some_and(|next| next <= group[0].0) {
                self.advance()?;
            }
            group.iter().try_for_each(|entry| self.add(std::slice::from_ref(&generators[entry.1])))?;
            needed.extend(self.step(group[0].0)?.into_iter().map(|target| group[target].1));
        }
        needed.sort_unstable();
        Ok(needed)
    }

    /// Returns the places of the rows that were of use. Generators come before pairs.
    fn step(&mut self, degree: i64) -> Result<Vec<usize>> {
        let (field, context) = (self.field, self.field.context());
        self.preprocessor.multiples.begin(self.pool.len());
        let mut targets = self.waiting.remove(&degree).unwrap_or_default();
        targets.extend(self.critical_rows(degree)?);
        let blocks = self.preprocessor.blocks(context, &self.reducers, targets)?;
        self.preprocessor.multiples.fill(field, &mut self.pool, &mut self.lease)?;
        let (mut rules, mut useful, mut arranged, mut entries) = (Vec::new(), Vec::new(), Vec::new(), 0);
        for mut block in blocks {
            let monomials = self.preprocessor.arrange(context, &mut block, &self.space.order)?;
            entries += block.rows().entries();
            arranged.push((monomials, Mutex::new(block)));
        }
        let (pool, is_traced) = (&self.pool, self.steps.is_some());
        let outcomes = field.map_shared(context.threads_for(4 * entries), &arranged, &|field, (_, block)| {
            echelonise(
                field,
                pool,
                std::mem::take(&mut block.lock().unwrap_or_else(PoisonError::into_inner)),
                is_traced,
            )
        })?;
        for ((monomials, _), outcome) in arranged.iter().zip(outcomes) {
            useful.extend(&outcome.useful);
            rules.extend(self.store(monomials, outcome)?);
        }
        // From the highest leading monomial down, so that a divisor comes after its multiples.
        rules.order_by(|a, b| self.space.order.compare_metered(&b.0, &a.0));
        for (lead, tail) in rules {
            context.poll()?;
            self.reducers.push(&lead, tail);
            let excess = if self.space.is_graded() { 0 } else { (degree - self.space.degree.of(&lead)).max(0) };
            if self.space.position(&lead) < self.space.passive {
                self.pairs.update(&self.space, &self.reducers, excess)?;
                self.reducers.retire_multiples();
            } else {
                self.pairs.skip(excess);
            }
        }
        Ok(useful)
    }

    /// Each rule rewrites the lcm in its own way, and all must agree with the way that the matrix chooses.
    fn critical_rows(&mut self, degree: i64) -> Result<Vec<SparseRow>> {
        let Preprocessor { table, multiples, .. } = &mut self.preprocessor;
        let mut wanted: Vec<(u32, usize)> = Vec::new();
        for pair in self.pairs.take(degree) {
            let (chosen, lcm) = (self.reducers.chosen(&pair.lcm), table.insert(&pair.lcm)?);
            wanted.extend(pair.rules.into_iter().filter(|&rule| Some(rule) != chosen).map(|rule| (lcm, rule)));
        }
        wanted.sort_unstable();
        wanted.dedup();
        self.space.order.sort(table, &mut wanted, |entry| entry.0);
        let context = self.field.context();
        let mut rows = multiples.of(context, table, &self.reducers, &wanted, &mut context.lease())?;
        for (row, (lcm, _)) in rows.iter_mut().zip(wanted) {
            row.columns.insert(0, lcm);
            row.offset -= 1;
        }
        Ok(rows)
    }

    /// The leading monomials and tails of the rules that a block has yielded.
    fn store(&mut self, monomials: &[u32], outcome: Outcome<F::Element>) -> Result<Vec<(Vec<u32>, SparseRow)>> {
        let (field, mut supports, mut rules) = (self.field, Vec::new(), Vec::new());
        for (pivot, row) in outcome.rows {
            field.poll()?;
            let (support, offset) = (NewRule::of(field, &row, pivot), self.pool.len() + 1);
            support.store(field, &row, &mut self.pool, &mut self.lease)?;
            let mut columns: Vec<u32> = support.columns.iter().map(|&column| monomials[column as usize]).collect();
            self.lease.grow::<u32>(columns.len())?;
            rules.push((self.preprocessor.table[columns.remove(0)].to_vec(), SparseRow { columns, offset }));
            supports.push(support);
        }
        if let Some((steps, elimination)) = self.steps.as_mut().zip(outcome.elimination) {
            steps.push(Step { elimination, rules: supports });
        }
        Ok(rules)
    }

    /// The leading monomials of the minimal basis so far.
    pub fn leading(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.reducers.minimal().map(|rule| &self.reducers.leading[rule][..])
    }

    /// Whether some rule rewrites a monomial.
    pub fn rewrites(&self, monomial: &[u32]) -> bool {
        self.reducers.chosen(monomial).is_some()
    }

    /// The rules of the minimal basis whose leading monomials are wanted, in ascending order.
    pub(super) fn ascending(&self, wanted: &dyn Fn(&[u32]) -> bool) -> Vec<usize> {
        let leading = &self.reducers.leading;
        let mut rules: Vec<usize> = self.reducers.minimal().filter(|&rule| wanted(&leading[rule])).collect();
        rules.order_by(|&a, &b| self.space.order.compare_metered(&leading[a], &leading[b]));
        rules
    }

    /// The standard monomials that rows can reduce to, from the highest down, and the matrix that reduces them.
    pub(super) fn reduction(&mut self, rows: Vec<SparseRow>) -> Result<(Vec<u32>, MacaulayMatrix)> {
        let context = self.field.context();
        self.preprocessor.multiples.begin(self.pool.len());
        let mut matrix = self.preprocessor.matrix(context, &self.reducers, rows)?;
        self.preprocessor.multiples.fill(self.field, &mut self.pool, &mut self.lease)?;
        Ok((self.preprocessor.arrange(context, &mut matrix, &self.space.order)?, matrix))
    }

    fn reduce_rows(&mut self, rows: Vec<SparseRow>) -> Result<Vec<Sparse<F::Element>>> {
        let ((monomials, matrix), field) = (self.reduction(rows)?, self.field);
        let (table, mut forms, mut lease) = (&self.preprocessor.table, Vec::new(), field.context().lease());
        matrix.rows().reduce(field, &self.pool, &mut |row| {
            let terms = monomials.iter().zip(row).filter(|term| !field.is_zero(&term.1));
            let form = Sparse::from_terms(table.variables(), terms.map(|(&number, value)| (&table[number], value)));
            lease.grow::<u8>(form.len() * (size_of::<F::Element>() + 4 * table.variables()))?;
            forms.push(form);
            Ok(())
        })?;
        Ok(forms)
    }

    /// The normal forms, each with its terms in descending order.
    pub fn reduce(&mut self, elements: &[Sparse<F::Element>]) -> Result<Vec<Sparse<F::Element>>> {
        let rows = elements.iter().map(|element| self.row(element)).collect::<Result<_>>()?;
        self.reduce_rows(rows)
    }

    /// The monic elements of the reduced basis whose leading monomials are wanted, in ascending order. Each has its
    /// terms in descending order.
    pub fn elements_where(&mut self, wanted: &dyn Fn(&[u32]) -> bool) -> Result<Vec<Sparse<F::Element>>> {
        let (rules, field) = (self.ascending(wanted), self.field);
        let tails = self.reduce_rows(rules.iter().map(|&rule| self.reducers.tails[rule].clone()).collect())?;
        let element = |(&rule, tail): (&usize, Sparse<F::Element>)| {
            let lead = [(&self.reducers.leading[rule][..], field.one())].into_iter();
            Sparse::from_terms(tail.variables(), lead.chain(tail.terms().map(|term| (term.0, field.neg(term.1)))))
        };
        Ok(rules.iter().zip(tails).map(element).collect())
    }

    pub fn elements(&mut self) -> Result<Vec<Sparse<F::Element>>> {
        self.elements_where(&|_| true)
    }
}
