//! Left multiples of rules.
//!
//! A multiplier is a product of variables that commute with the rule, which only shift its monomials, and of acting
//! variables. The product of a rule with those is *derived* once, one variable at a time, and keeps its coefficients
//! in the pool. All its shifts share them.

use super::reducers::Reducers;
use crate::control::{Context, Lease, Result, workers};
use crate::linear::SparseRow;
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{ABSENT, Monomials};
use crate::weyl::{Algebra, Relation};

/// Threads look up about so many products each before those that are new enter the table.
const ROUND: usize = 1 << 18;

/// How to compute the coefficients of a derived row: those of its source, and then the commutators. Both rows are
/// counted from their leading coefficient -1.
struct Derivation {
    source: std::ops::Range<usize>,
    length: usize,
    /// A term of the source, the term to which it adds, and the factor.
    commutators: Vec<[u32; 3]>,
}

pub struct Multiples {
    algebra: Algebra,
    /// For each derived row, the exponents of the acting variables and then the rule.
    known: Monomials,
    key: Vec<u32>,
    rows: Vec<SparseRow>,
    /// For each rule, whether it holds the variable on which each relation acts.
    exposed: Vec<Vec<bool>>,
    pending: Vec<Derivation>,
    /// The length of the pool, once the pending derivations are in it.
    end: usize,
    /// While a row is derived, the place in it of each monomial.
    places: Vec<u32>,
    lease: Lease,
}

impl Multiples {
    pub fn new(context: &Context, algebra: &Algebra) -> Self {
        Self {
            algebra: algebra.clone(),
            known: Monomials::new(context, algebra.relations.len() + 1),
            key: Vec::new(),
            rows: Vec::new(),
            exposed: Vec::new(),
            pending: Vec::new(),
            end: 0,
            places: Vec::new(),
            lease: context.lease(),
        }
    }

    /// Says where in the pool the next coefficients will go.
    pub fn begin(&mut self, pool_length: usize) {
        self.end = pool_length;
    }

    /// For each monomial, the tail of a rule, multiplied so that it rewrites that. The coefficients exist after
    /// [`Self::fill`].
    pub fn of(
        &mut self,
        context: &Context,
        table: &mut Monomials,
        reducers: &Reducers,
        wanted: &[(u32, usize)],
        lease: &mut Lease,
    ) -> Result<Vec<SparseRow>> {
        let (width, mut multipliers, mut sources) = (table.variables(), Vec::new(), Vec::new());
        lease.grow::<u32>(wanted.len() * (width + 16))?;
        for &(monomial, rule) in wanted {
            context.poll()?;
            let start = multipliers.len();
            multipliers.extend(table[monomial].iter().zip(&reducers.leading[rule]).map(|(a, b)| a - b));
            sources.push((rule, self.derived(table, reducers, rule, &mut multipliers[start..])?));
        }
        let product = |(place, &(rule, derived)): (usize, &(usize, Option<usize>))| {
            let tail = derived.map_or(&reducers.tails[rule], |row| &self.rows[row]);
            (&multipliers[place * width..][..width], tail, Vec::new())
        };
        let mut products: Vec<_> = sources.iter().enumerate().map(product).collect();
        let mut rest = &mut products[..];
        while !rest.is_empty() {
            let (most, mut size) = (if context.threads() > 1 { ROUND * context.threads() } else { 0 }, 0);
            let count = rest.iter().position(|product| {
                size += product.1.columns.len();
                size >= most
            });
            let round;
            (round, rest) = rest.split_at_mut(count.map_or(rest.len(), |last| last + 1));
            lease.grow::<u32>(size)?;
            workers::in_pieces(context, context.threads_for(3 * size), round, &|_, piece| {
                piece.iter_mut().for_each(|(by, tail, columns)| *columns = table.plain_products(by, &tail.columns));
                Ok(())
            })?;
            round.iter_mut().try_for_each(|(by, tail, columns)| table.complete_products(by, &tail.columns, columns))?;
        }
        Ok(products.into_iter().map(|(_, tail, columns)| SparseRow { columns, offset: tail.offset }).collect())
    }

    /// Takes out of the multiplier what does not commute with the rule, and returns the row for that part.
    fn derived(
        &mut self,
        table: &mut Monomials,
        reducers: &Reducers,
        rule: usize,
        multiplier: &mut [u32],
    ) -> Result<Option<usize>> {
        if self.algebra.is_commutative() {
            return Ok(None);
        }
        for rule in self.exposed.len()..=rule {
            let terms = || reducers.tails[rule].columns.iter().map(|&term| &table[term]);
            let holds =
                |relation: &Relation| terms().chain([&*reducers.leading[rule]]).any(|term| term[relation.on] > 0);
            self.exposed.push(self.algebra.relations.iter().map(holds).collect());
        }
        let take = |(relation, &exposed): (&Relation, &bool)| {
            if exposed { std::mem::take(&mut multiplier[relation.acting]) } else { 0 }
        };
        let mut key = std::mem::take(&mut self.key);
        key.clear();
        key.extend(self.algebra.relations.iter().zip(&self.exposed[rule]).map(take).chain([rule as u32]));
        let mut missing = Vec::new();
        let mut source = loop {
            let Some(k) = key[..key.len() - 1].iter().position(|&exponent| exponent > 0) else { break None };
            if let Some(row) = self.known.find(&key) {
                break Some(row as usize);
            }
            key[k] -= 1;
            missing.push(k);
        };
        while let Some(k) = missing.pop() {
            let mut lead = reducers.leading[rule].clone();
            self.algebra.relations.iter().zip(&key).for_each(|(relation, power)| lead[relation.acting] += power);
            let tail = source.map_or(&reducers.tails[rule], |row| &self.rows[row]).clone();
            let row = self.derive(table, self.algebra.relations[k], &lead, &tail)?;
            key[k] += 1;
            source = Some(self.known.insert(&key)? as usize);
            self.rows.push(row);
        }
        self.key = key;
        Ok(source)
    }

    /// The tail of the acting variable times a row.
    fn derive(
        &mut self,
        table: &mut Monomials,
        relation: Relation,
        lead: &[u32],
        tail: &SparseRow,
    ) -> Result<SparseRow> {
        let mut columns = table.insert_products(&power(lead.len(), relation.acting, 1), &tail.columns)?;
        // Without branches, which would be mispredicted.
        let (mut commutators, mut count) = (vec![[0; 3]; tail.columns.len() + 1], 0);
        for (index, &term) in (0..).zip([table.insert(lead)?].iter().chain(&tail.columns)) {
            commutators[count] = [index, term, table[term][relation.on]];
            count += usize::from(commutators[count][2] > 0);
        }
        commutators.truncate(count);
        commutators.shrink_to_fit();
        let mut change = power(lead.len(), relation.on, 1);
        self.algebra.commute(relation, &mut change);
        change[relation.on] = change[relation.on].wrapping_sub(1);
        let terms = table.insert_products(&change, &commutators.iter().map(|own| own[1]).collect::<Vec<_>>())?;
        commutators.iter_mut().zip(terms).for_each(|(commutator, term)| commutator[1] = term);
        self.lease.grow::<u32>(table.len() - self.places.len())?;
        self.places.resize(table.len(), ABSENT);
        (1..).zip(&columns).for_each(|(place, &term)| self.places[term as usize] = place);
        for [_, term, _] in &mut commutators {
            let place = &mut self.places[*term as usize];
            if *place == ABSENT {
                columns.push(*term);
                *place = columns.len() as u32;
            }
            *term = *place;
        }
        columns.iter().for_each(|&term| self.places[term as usize] = ABSENT);
        columns.shrink_to_fit();
        self.lease.grow::<u32>(columns.len() + self.algebra.relations.len() + 32)?;
        let (source, offset) = (tail.offset - 1..tail.offset + tail.columns.len(), self.end + 1);
        self.pending.push(Derivation { source, length: columns.len() + 1, commutators });
        self.end = offset + columns.len();
        Ok(SparseRow { columns, offset })
    }

    /// Appends to the pool the coefficients of the rows derived since [`Self::begin`].
    pub fn fill<F: Field>(&mut self, field: &F, pool: &mut Vec<F::Element>, lease: &mut Lease) -> Result<()> {
        lease.reserve(pool, self.end - pool.len())?;
        let mut integers = Vec::new();
        for Derivation { source, length, commutators } in self.pending.drain(..) {
            field.poll()?;
            let start = pool.len();
            pool.extend_from_within(source.clone());
            pool.resize(start + length, field.zero());
            let (earlier, row) = pool.split_at_mut(start);
            for [from, to, factor] in commutators {
                integers.extend((integers.len() as i64..=factor.into()).map(|value| field.small(value)));
                field.add_product(
                    &mut row[to as usize],
                    &integers[factor as usize],
                    &earlier[source.start + from as usize],
                );
            }
        }
        Ok(())
    }
}
