//! Left multiples of rules.
//!
//! A multiplier is a product of variables that commute with the rule, which only shift its monomials, and of acting
//! variables. The product of a rule with those is *derived* once, one variable at a time, and keeps its coefficients
//! in the pool. All its shifts share them.

use hashbrown::HashMap;

use super::reducers::Reducers;
use crate::control::{Context, Lease, Result};
use crate::linear::SparseRow;
use crate::number::Field;
use crate::polynomial::Monomials;
use crate::polynomial::monomial::{quotient, shifted};
use crate::weyl::{Algebra, Relation};

const ABSENT: u32 = u32::MAX;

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
    /// The derived rows, by rule and by the exponents of the acting variables.
    known: HashMap<(usize, Vec<u32>), usize>,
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
            known: HashMap::new(),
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

    /// The tail of a rule, multiplied so that it rewrites `monomial`. Its coefficients exist after [`Self::fill`].
    pub fn of(
        &mut self,
        table: &mut Monomials,
        reducers: &Reducers,
        rule: usize,
        monomial: &[u32],
    ) -> Result<SparseRow> {
        let mut multiplier = quotient(monomial, &reducers.leading[rule]);
        let derived = self.derived(table, reducers, rule, &mut multiplier)?;
        let tail = derived.map_or(&reducers.tails[rule], |row| &self.rows[row]);
        Ok(SparseRow { columns: table.insert_products(&multiplier, &tail.columns)?, offset: tail.offset })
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
        let mut key = (rule, self.algebra.relations.iter().zip(&self.exposed[rule]).map(take).collect::<Vec<_>>());
        let mut missing = Vec::new();
        let mut source = loop {
            let Some(k) = key.1.iter().position(|&exponent| exponent > 0) else { break None };
            if let Some(&row) = self.known.get(&key) {
                break Some(row);
            }
            key.1[k] -= 1;
            missing.push(k);
        };
        while let Some(k) = missing.pop() {
            let mut lead = reducers.leading[rule].clone();
            self.algebra.relations.iter().zip(&key.1).for_each(|(relation, power)| lead[relation.acting] += power);
            let tail = source.map_or(&reducers.tails[rule], |row| &self.rows[row]).clone();
            let row = self.derive(table, self.algebra.relations[k], &lead, &tail)?;
            key.1[k] += 1;
            source = Some(self.rows.len());
            self.known.insert(key.clone(), self.rows.len());
            self.rows.push(row);
        }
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
        let variable = shifted(&vec![0; lead.len()], relation.acting, 1);
        let mut columns = table.insert_products(&variable, &tail.columns)?;
        let (mut commutators, mut monomial) = (Vec::new(), lead.to_vec());
        for (index, term) in (0..).zip([table.insert(lead)?].iter().chain(&tail.columns)) {
            if table[*term][relation.on] > 0 {
                monomial.copy_from_slice(&table[*term]);
                let factor = self.algebra.commute(relation, &mut monomial);
                commutators.push([index, table.insert(&monomial)?, factor]);
            }
        }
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
