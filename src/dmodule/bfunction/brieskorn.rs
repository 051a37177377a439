//! Multiplication by f on the Brieskorn lattice of an isolated singular point at the origin.
//!
//! The lattice is that of power series in x and u, modulo f_i g = u d_i g for every g; here u is the inverse of dt.
//! Over the series in u it is free on the standard monomials of the Jacobian ideal. The power of u is called the level.
//!
//! The result is canonical, so in a family it is continuous as long as those monomials stay the same, and has no witness.

use super::PrincipalPart;
use crate::cohomology::DualBasis;
use crate::control::{Error, Result, Sort};
use crate::groebner::{Map, Space};
use crate::ideal::Staircase;
use crate::linear::{Elimination, SparseRow, Triangular};
use crate::number::Field;
use crate::polynomial::monomial::{Divisors, degree, quotient, shifted};
use crate::polynomial::{Monomials, Order, Sparse, Sum, TermOrder, Weight};
use crate::weyl::{Algebra, Row};

/// A combination of the partial derivatives whose lowest term is a corner, with coefficient 1.
struct Relation<E> {
    /// Without the corner.
    tail: Sparse<E>,
    cofactors: Vec<Sparse<E>>,
}

pub struct Lattice<'f, F: Field> {
    field: &'f F,
    f: Sparse<F::Element>,
    standard: Monomials,
    corners: Divisors,
    relations: Vec<Relation<F::Element>>,
    weights: Weight,
    /// The Jacobian ideal holds all monomials of this weight and above.
    depth: i64,
    /// The most that a weight falls from one level to the next.
    fall: i64,
}

/// The entries of a row from the first that is not zero to the last.
pub struct Band<E> {
    pub start: usize,
    pub entries: Vec<E>,
}

/// The lightest term leads, and then the lowest in deglex order, as for the dual basis. Any further variables come first.
fn local_order(weights: &Weight, further: usize) -> TermOrder {
    let (n, width) = (weights.variables.len(), weights.variables.len() + further);
    let falling = |weight: &dyn Fn(usize) -> i64| Weight::new((0..width).map(|k| -weight(k)).collect());
    let mut all: Vec<_> = (n..width).map(|place| falling(&|k| (k == place).into())).collect();
    all.push(falling(&|k| weights.variables.get(k).copied().unwrap_or(0)));
    all.extend(weights.variables.iter().any(|&weight| weight > 1).then(|| falling(&|k| (k < n).into())));
    all.extend((0..n - 1).map(|place| falling(&|k| (k == place).into())));
    TermOrder { variables: width, weights: all, reverse: true }
}

impl<'f, F: Field> Lattice<'f, F> {
    /// The dual basis is that of the partial derivatives.
    pub fn new(field: &'f F, f: &Sparse<F::Element>, dual: &DualBasis<F::Element>) -> Result<Self> {
        Self::on(field, f, &PrincipalPart::unweighted(dual.heads.clone()))
    }

    /// In the basis that the principal part has.
    pub fn on(field: &'f F, f: &Sparse<F::Element>, principal: &PrincipalPart) -> Result<Self> {
        field.sample().unwatched(|| Self::with_relations(field, f, principal))
    }

    fn with_relations(field: &'f F, f: &Sparse<F::Element>, principal: &PrincipalPart) -> Result<Self> {
        let (n, mut heads) = (f.variables(), principal.monomials.clone());
        let (weights, least) = principal.weights.clone().unwrap_or((Weight::new(vec![1; n]), i64::MAX));
        heads.order_by_key(|head| weights.of(head));
        let depth = weights.of(&heads[heads.len() - 1]) + 1;
        // By finite determinacy, a change of coordinates removes the higher terms.
        let determined = depth + 2 * weights.variables.iter().max().unwrap_or(&1);
        let f = f.filtered(|term| weights.of(term) < determined || weights.of(term) == least);
        let [part, rest] = [true, false].map(|is_low| f.filtered(|term| (weights.of(term) <= least) == is_low));
        let rest: Vec<_> = (0..n).map(|variable| rest.derivative(field, variable)).collect();

        // Lazard's method, with cofactors, until as few monomials are left as the dual basis has.
        let local =
            Space { order: local_order(&weights, 0), ..Space::graded(Algebra::commutative(n), weights.clone()) };
        let partial = |variable: usize| {
            part.derivative(field, variable).rewritten(n + 1, |monomial| Some([monomial, &[0]].concat()))
        };
        let images: Vec<Row<F>> = (0..n).map(|variable| local.degree.homogenise(&partial(variable))).collect();
        let mut graph =
            Map { target: &local.homogenised(), rank: 1, images: &images, relations: &[] }.begin(field, &[], true)?;
        loop {
            let leading = graph.basis.leading().filter(|lead| lead[n + 1] == 0).map(|lead| &lead[..n]);
            let staircase = Staircase::beneath(field.context(), n, Order::GrevLex, leading)?;
            if staircase.is_some_and(|staircase| staircase.dimension() == heads.len()) {
                break;
            }
            if !graph.basis.advance()? {
                return Err(Error::unlucky());
            }
        }

        let mut rows = graph.basis.elements_where(&|lead| lead[n + 1] == 0)?;
        rows.order_by_key(|row| degree(&row.monomial(0)[..n]));
        let (mut corners, mut relations, mut fall) = (Divisors::default(), Vec::new(), 0);
        for row in &rows {
            let corner = &row.monomial(0)[..n];
            if corners.dividing(corner).next().is_none() {
                let part = |position: u32| {
                    row.rewritten(n, |monomial| (monomial[n + 1] == position).then(|| monomial[..n].to_vec()))
                };
                let cofactors: Vec<_> = (1..=n as u32).map(part).collect();
                let mut tail = Sum::new(field, n);
                tail.add_multiple(&vec![0; n], &field.one(), &part(0).filtered(|monomial| monomial != corner))?;
                for ((cofactor, rest), own) in cofactors.iter().zip(&rest).zip(&weights.variables) {
                    for (monomial, value) in cofactor.terms() {
                        fall = fall.max(weights.of(corner) + own - weights.of(monomial));
                        tail.add_multiple(monomial, value, rest)?;
                    }
                }
                relations.push(Relation { tail: tail.finish(), cofactors });
                corners.push(corner);
            }
        }
        let standard = Staircase::of(field.context(), &heads)?.monomials;
        Ok(Self { field, f, standard, corners, relations, weights, depth, fall })
    }

    /// The weight from which on a term at a level cannot reach those below `levels`.
    fn bound(&self, level: u32, levels: u32) -> i64 {
        if level < levels { self.depth + i64::from(levels - 1 - level) * self.fall } else { i64::MIN / 2 }
    }

    /// Those of the basis, in its order.
    pub fn monomials(&self) -> impl Iterator<Item = &[u32]> {
        self.standard.iter()
    }

    pub fn rank(&self) -> usize {
        self.standard.len()
    }

    /// The terms of `shift` times a polynomial at a level, as far as they can reach the levels below `levels`.
    fn placed<'a>(
        &self,
        shift: &'a [u32],
        polynomial: &'a Sparse<F::Element>,
        [level, levels]: [u32; 2],
    ) -> impl Iterator<Item = (Vec<u32>, &'a F::Element)> + use<'a, F> {
        let (weights, bound) = (self.weights.clone(), self.bound(level, levels) - self.weights.of(shift));
        let product = move |monomial: &[u32]| shift.iter().zip(monomial).map(|(a, b)| a + b).chain([level]).collect();
        let low = polynomial.terms().filter(move |term| weights.of(term.0) < bound);
        low.map(move |(monomial, value)| (product(monomial), value))
    }

    /// What a multiple of a corner equals: less the tail, and a level up the divergence of the cofactors.
    fn rewritten(&self, term: &[u32], corner: usize, levels: u32) -> Result<Sparse<F::Element>> {
        let (field, n) = (self.field, self.f.variables());
        let (shift, relation) = (quotient(&term[..n], &self.corners.as_slice()[corner]), &self.relations[corner]);
        let mut sum = Sum::new(field, n + 1);
        for (monomial, value) in self.placed(&shift, &relation.tail, [term[n], levels]) {
            sum.add_term(&monomial, field.neg(value))?;
        }
        let bound = self.bound(term[n] + 1, levels) - self.weights.of(&shift);
        for (variable, cofactor) in relation.cofactors.iter().enumerate() {
            let bound = bound + self.weights.variables[variable];
            for (monomial, value) in cofactor.terms().filter(|part| self.weights.of(part.0) < bound) {
                let product: Vec<u32> = shift.iter().zip(monomial).map(|(a, b)| a + b).chain([term[n] + 1]).collect();
                if product[variable] > 0 {
                    let factor = field.small(product[variable].into());
                    sum.add_term(&shifted(&product, variable, -1), field.mul(value, &factor))?;
                }
            }
        }
        Ok(sum.finish())
    }

    /// For each standard monomial, the coefficients of f times it at each level below `levels`.
    pub fn multiplication(&self, levels: usize) -> Result<Vec<Vec<Band<F::Element>>>> {
        let (field, n, rank) = (self.field, self.f.variables(), self.rank());
        let (mut table, mut pool, mut lease) =
            (Monomials::new(field.context(), n + 1), Vec::new(), field.context().lease());
        for level in (0..levels as u32).rev() {
            self.standard
                .iter()
                .rev()
                .try_for_each(|monomial| table.insert(&[monomial, &[level]].concat()).map(drop))?;
        }
        let mut store = |table: &mut Monomials, terms: Sparse<F::Element>| {
            lease.grow::<u32>(terms.len() + 8)?;
            lease.reserve(&mut pool, terms.len())?;
            let columns = terms.monomials().map(|monomial| table.insert(monomial)).collect::<Result<_>>()?;
            let row = SparseRow { columns, offset: pool.len() };
            pool.extend(terms.into_parts().1);
            Ok::<_, Error>(row)
        };
        let mut targets = Vec::new();
        for monomial in self.standard.iter() {
            let terms =
                self.placed(monomial, &self.f, [0, levels as u32]).map(|(monomial, value)| (monomial, value.clone()));
            targets.push(store(&mut table, Sparse::from_terms(n + 1, terms))?);
        }
        let (free, mut pivots) = (rank * levels, Vec::new());
        while free + pivots.len() < table.len() {
            field.poll()?;
            let term = table[(free + pivots.len()) as u32].to_vec();
            let corner = self.corners.dividing(&term[..n]).next().ok_or_else(Error::unlucky)?;
            pivots.push(store(&mut table, self.rewritten(&term, corner, levels as u32)?)?);
        }

        // A term is rewritten by those of higher levels, and at its own level by those that are locally smaller.
        let mut sorted: Vec<u32> = (free as u32..table.len() as u32).collect();
        local_order(&self.weights, 1).sort(&table, &mut sorted, |number| number);
        let mut columns: Vec<u32> = (0..table.len() as u32).collect();
        (free as u32..).zip(&sorted).for_each(|(column, &number)| columns[number as usize] = column);
        for row in pivots.iter_mut().chain(&mut targets) {
            row.columns.iter_mut().for_each(|entry| *entry = columns[*entry as usize]);
        }
        let pivots: Vec<&SparseRow> = sorted.iter().map(|&number| &pivots[number as usize - free]).collect();

        let mut rows = Vec::new();
        Elimination::new(field.context(), Triangular { free, pivots, targets: &targets })?.reduce(
            field,
            &pool,
            &pool,
            |row| {
                let band = |level: &[F::Element]| {
                    let entries = field.trimmed(level);
                    let start = entries.iter().position(|entry| !field.is_zero(entry)).unwrap_or(0);
                    lease.grow::<F::Element>(entries.len() - start)?;
                    Ok(Band { start, entries: entries[start..].to_vec() })
                };
                rows.push(row.chunks(rank).map(band).collect::<Result<_>>()?);
                Ok(())
            },
        )?;
        Ok(rows)
    }
}
