//! Symbolic preprocessing: from rows to reduce, to the matrix of all the multiples of the basis that this needs.

use crate::control::{Context, Lease, Result};
use crate::linear::{Elimination, SparseRow};
use crate::polynomial::monomial::{Divisors, Factor, quotient};
use crate::polynomial::{Monomials, Order};

const ABSENT: u32 = u32::MAX;

/// The supports of rewriting rules, with monomials numbered in a table.
#[derive(Clone, Default)]
pub struct Reducers {
    pub leading: Divisors,
    /// The monomials of each tail, and where its coefficients are.
    pub tails: Vec<SparseRow>,
    /// Rules whose leading monomial is a multiple of a later one.
    pub redundant: Vec<bool>,
}

impl Reducers {
    pub fn push(&mut self, leading: &[u32], tail: SparseRow) {
        self.leading.push(leading);
        self.tails.push(tail);
        self.redundant.push(false);
    }

    /// The rule that matrices use to rewrite a monomial.
    pub fn chosen(&self, monomial: &[u32]) -> Option<usize> {
        self.leading.dividing(monomial).find(|&rule| !self.redundant[rule])
    }

    /// The tail of a rule, multiplied so that it rewrites `monomial`.
    pub fn multiple(&self, table: &mut Monomials, rule: usize, monomial: &[u32]) -> Result<SparseRow> {
        let (multiplier, tail) = (quotient(monomial, &self.leading.as_slice()[rule]), &self.tails[rule]);
        let (factor, mut columns) = (Factor::new(&multiplier), Vec::with_capacity(tail.columns.len()));
        for &term in &tail.columns {
            columns.push(table.insert_product(factor, term)?);
        }
        Ok(SparseRow { columns, offset: tail.offset })
    }
}

/// Rows over the monomials of a table.
pub struct MacaulayMatrix {
    /// The row that rewrites each reducible monomial.
    pivots: Vec<(u32, SparseRow)>,
    targets: Vec<SparseRow>,
    /// The monomials that no rule rewrites.
    free: Vec<u32>,
    _lease: Lease,
}

impl MacaulayMatrix {
    pub fn new(context: &Context, table: &mut Monomials, reducers: &Reducers, targets: Vec<SparseRow>) -> Result<Self> {
        let (mut pivots, mut free, mut lease) = (Vec::<(u32, SparseRow)>::new(), Vec::new(), context.lease());
        let (mut seen, mut waiting) = (Vec::new(), Vec::new());
        let mut meet = |row: &SparseRow, known: usize, waiting: &mut Vec<u32>| {
            seen.resize(known, false);
            waiting
                .extend(row.columns.iter().filter(|&&monomial| !std::mem::replace(&mut seen[monomial as usize], true)));
            lease.grow::<u32>(row.columns.len() + 16)
        };
        targets.iter().try_for_each(|row| meet(row, table.len(), &mut waiting))?;
        while let Some(number) = waiting.pop() {
            context.poll()?;
            let monomial = table[number].to_vec();
            let Some(rule) = reducers.chosen(&monomial) else {
                free.push(number);
                continue;
            };
            let row = reducers.multiple(table, rule, &monomial)?;
            meet(&row, table.len(), &mut waiting)?;
            pivots.push((number, row));
        }
        Ok(Self { pivots, targets, free, _lease: lease })
    }

    /// The monomials of the free columns, from the highest to the lowest, and the elimination of all targets.
    pub fn arrange(&mut self, context: &Context, table: &Monomials, order: Order) -> Result<(Vec<u32>, Elimination)> {
        table.sort(order, &mut self.free);
        self.pivots.sort_unstable_by(|a, b| order.compare(&table[a.0], &table[b.0]));
        let mut columns = vec![ABSENT; table.len()];
        for (column, monomial) in self.free.iter().chain(self.pivots.iter().map(|pivot| &pivot.0)).enumerate() {
            columns[*monomial as usize] = column as u32;
        }
        for row in self.pivots.iter_mut().map(|pivot| &mut pivot.1).chain(&mut self.targets) {
            context.poll()?;
            row.columns.iter_mut().for_each(|entry| *entry = columns[*entry as usize]);
        }
        let rows: Vec<&SparseRow> = self.pivots.iter().map(|pivot| &pivot.1).collect();
        let elimination = Elimination::new(context, self.free.len(), &rows, self.targets.clone())?;
        Ok((self.free.iter().rev().copied().collect(), elimination))
    }

    /// After `arrange`: the elimination of some targets only, without the pivots that they do not reach.
    pub fn prune(mut self, context: &Context, kept: &[usize]) -> Result<Elimination> {
        let free = self.free.len();
        let mut targets: Vec<SparseRow> = kept.iter().map(|&index| self.targets[index].clone()).collect();
        let mut reached = vec![false; free + self.pivots.len()];
        targets.iter().flat_map(|row| &row.columns).for_each(|&column| reached[column as usize] = true);
        for (k, (_, row)) in self.pivots.iter().enumerate().rev() {
            if reached[free + k] {
                row.columns.iter().for_each(|&column| reached[column as usize] = true);
            }
        }
        let mut numbers = 0..;
        let columns: Vec<u32> = reached
            .iter()
            .enumerate()
            .map(|(k, &reached)| if k < free || reached { numbers.next().unwrap_or(ABSENT) } else { ABSENT })
            .collect();
        let mut pivots: Vec<&mut SparseRow> =
            self.pivots.iter_mut().zip(&reached[free..]).filter(|pair| *pair.1).map(|pair| &mut pair.0.1).collect();
        for row in pivots.iter_mut().map(|row| &mut **row).chain(&mut targets) {
            context.poll()?;
            row.columns.iter_mut().for_each(|entry| *entry = columns[*entry as usize]);
        }
        Elimination::new(context, free, &pivots.into_iter().map(|row| &*row).collect::<Vec<_>>(), targets)
    }
}
