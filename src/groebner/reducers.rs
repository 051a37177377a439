//! The supports of rewriting rules, and the choice of a rule for a monomial.

use crate::linear::SparseRow;
use crate::polynomial::monomial::{divides, mask};
use crate::polynomial::position;

/// Monomials are numbered in a table.
pub struct Reducers {
    variables: usize,
    pub leading: Vec<Vec<u32>>,
    /// The monomials of each tail, and where its coefficients are.
    pub tails: Vec<SparseRow>,
    /// For each position, the masks and numbers of the rules whose leading monomial is no multiple of a later one, the
    /// shortest first.
    minimal: Vec<Vec<(u64, usize)>>,
}

impl Reducers {
    pub fn new(variables: usize) -> Self {
        Self { variables, leading: Vec::new(), tails: Vec::new(), minimal: Vec::new() }
    }

    pub fn push(&mut self, leading: &[u32], tail: SparseRow) {
        let place = position(self.variables, leading);
        self.minimal.resize(self.minimal.len().max(place + 1), Vec::new());
        let length = |rule: usize| self.tails[rule].columns.len();
        let before = self.minimal[place].partition_point(|rule| length(rule.1) <= tail.columns.len());
        self.minimal[place].insert(before, (mask(&leading[..self.variables]), self.tails.len()));
        self.leading.push(leading.to_vec());
        self.tails.push(tail);
    }

    /// Takes out of use the rules whose leading monomials are multiples of the newest.
    pub fn retire_multiples(&mut self) {
        let (leading, new) = (&self.leading, self.tails.len() - 1);
        self.minimal[position(self.variables, &leading[new])]
            .retain(|&(_, old)| old == new || !divides(&leading[new], &leading[old]));
    }

    /// The rules in use at a position.
    pub fn at(&self, position: usize) -> impl Iterator<Item = usize> {
        self.minimal.get(position).into_iter().flatten().map(|entry| entry.1)
    }

    /// All the rules in use.
    pub fn minimal(&self) -> impl Iterator<Item = usize> + Clone {
        self.minimal.iter().flatten().map(|entry| entry.1)
    }

    /// The rule that matrices use to rewrite a monomial.
    pub fn chosen(&self, monomial: &[u32]) -> Option<usize> {
        let missing = !mask(&monomial[..self.variables]);
        let plausible =
            self.minimal.get(position(self.variables, monomial))?.iter().filter(|rule| rule.0 & missing == 0);
        plausible.map(|rule| rule.1).find(|&rule| divides(&self.leading[rule], monomial))
    }
}
