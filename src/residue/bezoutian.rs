//! The Bezoutian B(z, w) = det(theta), where f_i(z) - f_i(w) is the sum of theta_ij (z_j - w_j), contracted with a
//! linear form in z. If that form is v times the residue form, the result is v(w).
//!
//! B itself, in 2n variables, is never built. The determinant is expanded column by column, and column j is the last in
//! which z_j occurs, so the form is applied to z_j there and then. Each minor thus has only n variables: it is a
//! polynomial in w_1..w_j whose coefficients are linear forms in z_(j+1)..z_n.

use std::collections::BTreeMap;

use crate::control::{Error, Lease, Result, Sort};
use crate::linear::Echelon;
use crate::number::Field;
use crate::polynomial::monomial::{degree, divides};
use crate::polynomial::{Monomials, Order, Sparse};

/// With more variables, the denominators are first brought to echelon form, which keeps the minors few.
const FEW_VARIABLES: usize = 5;

/// The terms that share their exponents from some variable on.
struct Group<E> {
    tail: Vec<u32>,
    /// The numbers of the monomials in the earlier variables, by ascending degree, and the coefficients.
    terms: Vec<(u32, E)>,
}

/// The rows that a minor uses.
type Rows = Vec<bool>;

/// Terms of a minor, terms of a row, and whether their product changes sign.
type Pairing<'a, T> = (&'a T, &'a T, bool);

/// Polynomials, and the determinant of the constant matrix that makes the denominators of them.
type Combinations<E> = (Vec<Sparse<E>>, E);

struct Contraction<'a, F: Field> {
    field: &'a F,
    rows: &'a [Sparse<F::Element>],
    /// Terms of higher degree in w are not wanted.
    precision: u32,
    /// The monomials in w.
    heads: Monomials,
    degrees: Vec<u32>,
    /// The sums in hand, by head.
    sums: Vec<F::Element>,
    touched: Vec<u32>,
    lease: Lease,
}

/// The contraction with the form whose values on monomials are `moments`. At a point, its `precision` is the degree
/// above which all monomials lie in the ideal.
pub fn contract<F: Field>(
    field: &F,
    denominators: &[Sparse<F::Element>],
    moments: &Sparse<F::Element>,
    precision: Option<u32>,
) -> Result<Sparse<F::Element>> {
    let (context, variables) = (field.context(), denominators.len());
    let (rows, scale) = match variables > FEW_VARIABLES {
        true => echelon_form(field, denominators, precision.is_some())?,
        false => (denominators.to_vec(), field.one()),
    };
    let mut work = Contraction {
        field,
        rows: &rows,
        precision: precision.unwrap_or(u32::MAX),
        heads: Monomials::new(context, variables),
        degrees: vec![0],
        sums: Vec::new(),
        touched: Vec::new(),
        lease: context.lease(),
    };
    let one = work.heads.insert(&vec![0; variables])?;
    let moments = moments.terms().filter(|term| !field.is_zero(term.1));
    let start = moments
        .map(|(monomial, value)| Group { tail: monomial.to_vec(), terms: vec![(one, field.mul(value, &scale))] });
    let mut minors = BTreeMap::from([(vec![false; variables], start.collect())]);
    for column in 0..variables {
        minors = work.expand(column, &minors)?;
    }
    let terms = minors.into_values().flatten().flat_map(|group| group.terms);
    Ok(Sparse::from_terms(variables, terms.map(|(head, value)| (&work.heads[head], value))))
}

impl<F: Field> Contraction<'_, F> {
    /// The terms of a row that involve this column's variable.
    fn groups(&mut self, row: usize, column: usize) -> Result<Vec<Group<F::Element>>> {
        let mut groups = BTreeMap::<&[u32], Vec<_>>::new();
        for (monomial, value) in self.rows[row].terms().filter(|term| term.0[column] > 0 && !self.field.is_zero(term.1))
        {
            let head: Vec<u32> =
                monomial.iter().enumerate().map(|(k, &exponent)| if k < column { exponent } else { 0 }).collect();
            groups.entry(&monomial[column..]).or_default().push((self.heads.insert(&head)?, value.clone()));
        }
        self.note_new_heads()?;
        groups.values_mut().for_each(|terms| terms.order_by_key(|term| self.degrees[term.0 as usize]));
        Ok(groups.into_iter().map(|(tail, terms)| Group { tail: tail.to_vec(), terms }).collect())
    }

    fn note_new_heads(&mut self) -> Result<()> {
        let missing = self.heads.len() - self.sums.len();
        self.lease.reserve(&mut self.sums, missing)?;
        self.sums.resize(self.heads.len(), self.field.zero());
        self.degrees.extend(self.heads.iter().skip(self.degrees.len()).map(degree));
        Ok(())
    }

    /// The minors with one more column.
    fn expand(
        &mut self,
        column: usize,
        minors: &BTreeMap<Rows, Vec<Group<F::Element>>>,
    ) -> Result<BTreeMap<Rows, Vec<Group<F::Element>>>> {
        let groups = (0..self.rows.len()).map(|row| self.groups(row, column)).collect::<Result<Vec<_>>>()?;
        let degrees: Vec<(u32, u32)> =
            self.rows.iter().map(|row| (row.valuation().saturating_sub(1), row.degree().saturating_sub(1))).collect();
        let has_future: Vec<bool> =
            self.rows.iter().map(|row| row.degrees()[column + 1..].iter().any(|&exponent| exponent > 0)).collect();
        let mut sources = BTreeMap::<Rows, Vec<_>>::new();
        for (used, minor) in minors {
            self.field.poll()?;
            for (position, row) in
                (0..used.len()).filter(|&row| !used[row]).enumerate().filter(|&(_, row)| !groups[row].is_empty())
            {
                let mut next = used.clone();
                next[row] = true;
                if next.iter().zip(&has_future).all(|(&used, &future)| used || future) {
                    self.lease.grow::<u8>(64 + next.len())?;
                    sources.entry(next).or_default().push((&minor[..], &groups[row][..], position % 2 == 1));
                }
            }
        }
        let mut result = BTreeMap::new();
        for (used, sources) in sources {
            // Each unused row will lower the degree in z, or raise that in w, by at least and at most this much.
            let unused = used.iter().zip(&degrees).filter(|pair| !pair.0);
            let (least, most) = unused.fold((0, 0), |(least, most), (_, range)| (least + range.0, most + range.1));
            let minor = self.minor(column, &sources, least, most)?;
            result.extend((!minor.is_empty()).then_some((used, minor)));
        }
        Ok(result)
    }

    /// The form z_j^a takes the divided difference of z_j^e to w_j^(e-1-a), and multiplying by z lowers later
    /// exponents.
    fn minor(
        &mut self,
        column: usize,
        sources: &[Pairing<[Group<F::Element>]>],
        least: u32,
        most: u32,
    ) -> Result<Vec<Group<F::Element>>> {
        let (field, context) = (self.field, self.field.context());
        // A key is the new tail, followed by the exponent of w_j.
        let (mut keys, mut key) = (Monomials::new(context, self.rows.len() - column), Vec::new());
        let (mut pairings, mut lease) = (Vec::<Vec<Pairing<Group<F::Element>>>>::new(), context.lease());
        let room = |key: &[u32]| {
            let (tail, exponent) = (degree(&key[..key.len() - 1]), key[key.len() - 1]);
            self.precision.checked_sub(exponent + least.saturating_sub(tail)).filter(|_| tail <= most)
        };
        for &(minor, row, odd) in sources {
            for form in minor {
                field.poll()?;
                // The groups of a row are sorted by the exponent of z_j.
                for factor in row.iter().rev().take_while(|factor| factor.tail[0] > form.tail[0]) {
                    if !divides(&factor.tail[1..], &form.tail[1..]) {
                        continue;
                    }
                    key.clear();
                    key.extend(form.tail[1..].iter().zip(&factor.tail[1..]).map(|(a, e)| a - e));
                    key.push(factor.tail[0] - 1 - form.tail[0]);
                    if room(&key).is_some_and(|room| {
                        self.degrees[form.terms[0].0 as usize] + self.degrees[factor.terms[0].0 as usize] <= room
                    }) {
                        let number = keys.insert(&key)? as usize;
                        pairings.resize(keys.len(), Vec::new());
                        lease.push(&mut pairings[number], (form, factor, odd))?;
                    }
                }
            }
        }
        let rooms: Vec<u32> = keys.iter().map(|key| room(key).unwrap_or(0)).collect();
        let mut groups = BTreeMap::<&[u32], Vec<_>>::new();
        for ((key, pairings), room) in keys.iter().zip(pairings).zip(rooms) {
            self.accumulate(&pairings, room)?;
            let mut power = vec![0; self.rows.len()];
            power[column] = key[key.len() - 1];
            for head in std::mem::take(&mut self.touched) {
                let value = std::mem::replace(&mut self.sums[head as usize], field.zero());
                if !field.is_zero(&value) {
                    let term = (self.heads.insert_product(self.heads.factor(&power), head)?, value);
                    self.lease.push(groups.entry(&key[..key.len() - 1]).or_default(), term)?;
                }
            }
        }
        self.note_new_heads()?;
        groups.values_mut().for_each(|terms| terms.order_by_key(|term| self.degrees[term.0 as usize]));
        Ok(groups.into_iter().map(|(tail, terms)| Group { tail: tail.to_vec(), terms }).collect())
    }

    /// Sums the products of the groups, up to this degree in the earlier variables.
    fn accumulate(&mut self, pairings: &[Pairing<Group<F::Element>>], room: u32) -> Result<()> {
        let (field, mut monomial) = (self.field, Vec::new());
        for &(form, factor, odd) in pairings {
            field.poll()?;
            for (head, coefficient) in &factor.terms {
                let Some(room) = room.checked_sub(self.degrees[*head as usize]) else { break };
                monomial.clear();
                monomial.extend_from_slice(&self.heads[*head]);
                let (shift, coefficient) =
                    (self.heads.factor(&monomial), if odd { field.neg(coefficient) } else { coefficient.clone() });
                for (other, value) in &form.terms {
                    if self.degrees[*other as usize] > room {
                        break;
                    }
                    let product = self.heads.insert_product(shift, *other)?;
                    if product as usize >= self.sums.len() {
                        self.note_new_heads()?;
                    }
                    let sum = &mut self.sums[product as usize];
                    if field.is_zero(sum) {
                        self.touched.push(product);
                    }
                    field.add_product(sum, &coefficient, value);
                }
            }
        }
        Ok(())
    }
}

/// Constant combinations of the denominators in reduced echelon form, and the determinant that leads back to them.
/// At a point the lowest terms lead, and otherwise the highest.
fn echelon_form<F: Field>(field: &F, rows: &[Sparse<F::Element>], local: bool) -> Result<Combinations<F::Element>> {
    let mut table = Monomials::new(field.context(), rows.len());
    rows.iter().flat_map(Sparse::monomials).try_for_each(|monomial| table.insert(monomial).map(drop))?;
    let mut columns: Vec<u32> = (0..table.len() as u32).collect();
    columns.order_by(|&a, &b| {
        let by_degree = degree(&table[a]).cmp(&degree(&table[b]));
        if local { by_degree } else { by_degree.reverse() }.then_with(|| Order::Lex.compare(&table[b], &table[a]))
    });
    let mut echelon = Echelon::new(field, columns.len());
    for row in rows {
        let mut values = field.zeros(columns.len());
        row.terms().for_each(|(monomial, value)| values[table.find(monomial).unwrap_or(0) as usize] = value.clone());
        echelon
            .insert(columns.iter().map(|&column| values[column as usize].clone()).collect())?
            .map_or(Ok(()), |_| Err(Error::unlucky()))?;
    }
    // The reduced rows come sorted by their pivots, where they hold -1.
    let pivots: Vec<usize> = echelon.pivots().collect();
    let inversions: usize =
        (0..pivots.len()).map(|k| pivots[..k].iter().filter(|&&earlier| earlier > pivots[k]).count()).sum();
    let determinant = echelon.determinant()?;
    let sparse = |(_, values): (usize, Vec<F::Element>)| {
        Sparse::from_terms(
            rows.len(),
            columns.iter().map(|&column| &table[column]).zip(values).filter(|term| !field.is_zero(&term.1)),
        )
    };
    let reduced = echelon.into_reduced()?.into_iter().map(sparse).collect();
    Ok((reduced, if (inversions + rows.len()) % 2 == 1 { field.neg(&determinant) } else { determinant }))
}
