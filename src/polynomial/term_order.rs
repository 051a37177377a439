//! Term orders by weights, on a ring or on a free module.
//!
//! A term of a free module has one more exponent than there are variables: its position.

use std::cmp::Ordering;

use super::{Monomials, Order};
use crate::control::{Sort, meter};

/// The position of a term in its module. Every term of an ideal has position 0.
#[inline]
pub fn position(variables: usize, monomial: &[u32]) -> usize {
    monomial.get(variables).map_or(0, |&position| position as usize)
}

/// A weight for each variable, and a shift for each position. Missing shifts are 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weight {
    pub variables: Vec<i64>,
    pub shifts: Vec<i64>,
}

impl Weight {
    pub fn new(variables: Vec<i64>) -> Self {
        Self { variables, shifts: Vec::new() }
    }

    /// 1 on the chosen variables, and 0 on the others.
    pub fn counting(variables: usize, chosen: impl Fn(usize) -> bool) -> Self {
        Self::new((0..variables).map(|variable| chosen(variable).into()).collect())
    }

    pub fn shifted(&self, shifts: Vec<i64>) -> Self {
        Self { variables: self.variables.clone(), shifts }
    }

    /// The same with one more variable, after the others.
    pub fn extended(&self, weight: i64) -> Self {
        Self { variables: [&self.variables[..], &[weight]].concat(), shifts: self.shifts.clone() }
    }

    #[inline]
    pub fn of(&self, monomial: &[u32]) -> i64 {
        let shift = self.shifts.get(position(self.variables.len(), monomial)).unwrap_or(&0);
        self.variables.iter().zip(monomial).map(|(weight, &exponent)| weight * i64::from(exponent)).sum::<i64>() + shift
    }

    /// The highest weight of some monomials.
    pub fn highest<'a>(&self, monomials: impl Iterator<Item = &'a [u32]>) -> Option<i64> {
        monomials.map(|monomial| self.of(monomial)).max()
    }
}

/// Compares by each weight in turn, then by the exponents, and last by position, where the first is the largest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TermOrder {
    pub variables: usize,
    pub weights: Vec<Weight>,
    /// Whether the term with less of the last variable is larger, or else that with more of the first.
    pub reverse: bool,
}

impl TermOrder {
    pub fn named(variables: usize, order: Order) -> Self {
        let weights = (order != Order::Lex).then(|| Weight::new(vec![1; variables])).into_iter().collect();
        Self { variables, weights, reverse: order == Order::GrevLex }
    }

    /// Reverse lexicographic within each degree.
    pub fn graded(degree: Weight) -> Self {
        Self { variables: degree.variables.len(), weights: vec![degree], reverse: true }
    }

    /// The order that compares by `weight` first.
    pub fn after(mut self, weight: Weight) -> Self {
        self.weights.insert(0, weight);
        self
    }

    #[inline]
    fn break_tie(&self, a: &[u32], b: &[u32]) -> Ordering {
        let ((a, a_position), (b, b_position)) = (a.split_at(self.variables), b.split_at(self.variables));
        if self.reverse { b.iter().rev().cmp(a.iter().rev()) } else { a.cmp(b) }
            .then_with(|| b_position.cmp(a_position))
    }

    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let mut by_weight = self.weights.iter().map(|weight| weight.of(a).cmp(&weight.of(b)));
        by_weight.find(|ordering| ordering.is_ne()).unwrap_or_else(|| self.break_tie(a, b))
    }

    /// The same, as a step of a sort that may be long.
    pub fn compare_metered(&self, a: &[u32], b: &[u32]) -> Ordering {
        meter::spend(2 * self.weighing());
        self.compare(a, b)
    }

    /// The work to find all criteria of one monomial.
    fn weighing(&self) -> usize {
        20 + self.variables * (self.weights.len() + 1)
    }

    /// Sorts items by their monomials in a table, from the smallest to the largest.
    pub fn sort<T: Copy>(&self, table: &Monomials, items: &mut [T], number: impl Fn(T) -> u32) {
        if items.len() <= 1 {
            return;
        }
        let numbers: Vec<u32> = items.iter().map(|&item| number(item)).collect();
        let sorted: Vec<T> = self.sorted_places(table, &numbers).iter().map(|&(_, place)| items[place]).collect();
        items.copy_from_slice(&sorted);
    }

    /// The places of the monomials with these numbers in ascending order, each after its key.
    fn sorted_places(&self, table: &Monomials, items: &[u32]) -> Vec<(u64, usize)> {
        // Most comparisons are settled by as many leading criteria as fit into one integer, which is linear in the exponents.
        let (mut lows, mut highs) = (vec![u32::MAX; table.variables()], vec![0; table.variables()]);
        let mut ranges = vec![(i64::MAX, i64::MIN); self.weights.len()];
        let mut step = meter::steps(self.weighing());
        for monomial in items.iter().map(|&item| &table[item]) {
            step();
            for ((low, high), &exponent) in lows.iter_mut().zip(&mut highs).zip(monomial) {
                (*low, *high) = (exponent.min(*low), exponent.max(*high));
            }
            for ((low, high), value) in ranges.iter_mut().zip(self.weights.iter().map(|weight| weight.of(monomial))) {
                (*low, *high) = (value.min(*low), value.max(*high));
            }
        }
        let (mut form, mut constant, mut room) = (vec![0u64; self.variables], 0u64, u64::BITS);
        let mut shifts = Vec::new();
        let mut field = |low: i64, high: i64| {
            let bits = u64::BITS - high.abs_diff(low).leading_zeros();
            room = room.checked_sub(bits)?;
            let unit = if bits == 0 { 0 } else { 1u64 << room };
            constant = constant.wrapping_sub(unit.wrapping_mul(low as u64));
            Some(unit)
        };
        'criteria: {
            for (weight, &(low, high)) in self.weights.iter().zip(&ranges) {
                let Some(unit) = field(low, high) else { break 'criteria };
                for (sum, &entry) in form.iter_mut().zip(&weight.variables) {
                    *sum = sum.wrapping_add(unit.wrapping_mul(entry as u64));
                }
                shifts.extend((!weight.shifts.is_empty()).then_some((unit, &weight.shifts)));
            }
            for k in 0..self.variables {
                let (k, sign) = if self.reverse { (self.variables - 1 - k, -1) } else { (k, 1) };
                let [a, b] = [lows[k], highs[k]].map(|end| sign * i64::from(end));
                let Some(unit) = field(a.min(b), a.max(b)) else { break 'criteria };
                form[k] = form[k].wrapping_add(unit.wrapping_mul(sign as u64));
            }
        }
        let key = |monomial: &[u32]| {
            let own = position(self.variables, monomial);
            let shifted = shifts.iter().map(|(unit, shifts)| unit.wrapping_mul(*shifts.get(own).unwrap_or(&0) as u64));
            let terms = form.iter().zip(monomial).map(|(entry, &exponent)| entry.wrapping_mul(exponent.into()));
            terms.fold(constant, u64::wrapping_add).wrapping_add(shifted.fold(0, u64::wrapping_add))
        };
        let mut keyed: Vec<_> = items.iter().map(|&item| key(&table[item])).zip(0..).inspect(|_| step()).collect();
        let mut step = meter::steps(4);
        keyed.sort_unstable_by_key(|entry| {
            step();
            entry.0
        });
        for ties in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
            ties.order_by(|a, b| self.compare_metered(&table[items[a.1]], &table[items[b.1]]));
        }
        keyed
    }
}
