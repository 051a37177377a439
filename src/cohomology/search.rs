//! The search for the classes that an ideal kills, degree by degree (Tajima and Nakamura).
//!
//! The *head* of a class is its highest term in deglex order. A *candidate* is a monomial whose quotients by each
//! variable are heads. It becomes a head if lower terms can complete it to a class, and otherwise a *corner*, which
//! later classes may use as a lower term.
//!
//! Classes are never expanded here. A variable times a class is a combination of earlier classes, whose coefficients
//! are the values of the class on that variable times each head. So a class is known by its values on the border of the
//! heads, and those follow from its values on the corners. The corners are the only unknowns. The equations are that
//! the generators vanish, and that two variables commute wherever the corners have a minimal syzygy.

use super::DualBasis;
use super::dual_basis::Tail;
use crate::control::{Error, Lease, Result, limits};
use crate::linear::{Echelon, Matrix};
use crate::number::Field;
use crate::polynomial::monomial::{degree, prefix, shifted};
use crate::polynomial::{Monomials, Order, Sparse, TermOrder};

/// What is known about a monomial of the table.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Head,
    /// No head, or not yet one. The values of classes on it are kept in this row.
    Slot(u32),
}

/// The value of a class on `variable` times the monomial of `slot`, by way of `variable` times the class.
#[derive(Clone, Copy)]
struct Way {
    slot: u32,
    variable: usize,
}

/// The first way less the second, and any terms of a generator, as a combination of the values in slots.
struct Combination<E> {
    ways: [Option<Way>; 2],
    terms: Vec<(u32, E)>,
}

impl<E> Combination<E> {
    fn of(ways: [Option<Way>; 2]) -> Self {
        Self { ways, terms: Vec::new() }
    }

    /// The factors of the slots whose values are not zero, with those slots.
    fn among<'a>(&'a self, live: &'a [bool]) -> impl Iterator<Item = (&'a E, usize)> + Clone {
        self.terms.iter().map(|(slot, factor)| (factor, *slot as usize)).filter(|term| live[term.1])
    }
}

/// A monomial on the border, or on the way to a term of a generator.
struct Slot<E> {
    monomial: u32,
    /// `None` for corners and candidates.
    definition: Option<Combination<E>>,
}

/// The classes of the previous degree that have lower terms: their heads, and their values by slot.
struct Layer<E> {
    heads: Vec<u32>,
    values: Matrix<E>,
}

struct Search<'a, F: Field> {
    field: &'a F,
    generators: &'a [Sparse<F::Element>],
    table: Monomials,
    roles: Vec<Role>,
    heads: Vec<u32>,
    /// In ascending order.
    slots: Vec<Slot<F::Element>>,
    /// One for each generator, then one for each syzygy.
    equations: Vec<Combination<F::Element>>,
    /// The slot of each corner, and the classes that have it as a lower term.
    corners: Vec<(u32, Tail<F::Element>)>,
    /// How each corner violates the equations.
    violations: Echelon<'a, F>,
    lease: Lease,
}

/// The generators vanish at the origin. `check` sees each degree and the number of classes below it, and may give up.
pub fn dual_basis<F: Field>(
    field: &F,
    variables: usize,
    generators: &[Sparse<F::Element>],
    check: &dyn Fn(u32, usize) -> Result<()>,
) -> Result<DualBasis<F::Element>> {
    let mut search = Search {
        field,
        generators,
        table: Monomials::new(field.context(), variables),
        roles: vec![Role::Head],
        heads: vec![0],
        slots: Vec::new(),
        equations: generators.iter().map(|_| Combination::of([None; 2])).collect(),
        corners: Vec::new(),
        violations: Echelon::new(field, 0),
        lease: field.context().lease(),
    };
    search.table.insert(&vec![0; variables])?;
    let (mut layer, mut first_head, mut first_slot) =
        (Layer { heads: Vec::new(), values: Matrix::zero(field, 0, 0)? }, 0, 0);
    for degree in 1.. {
        let (heads, slots) = (search.heads.len(), search.slots.len());
        if heads == first_head {
            break;
        }
        check(degree, heads)?;
        limits::DIMENSION.check(heads)?;
        search.add_syzygies(first_slot)?;
        search.add_slots(degree, first_head)?;
        search.add_terms(degree, &layer)?;
        (layer, first_head, first_slot) = (search.decide(slots)?, heads, slots);
    }
    let Search { table, heads, slots, corners, lease, .. } = search;
    let corners =
        corners.into_iter().map(|(slot, tail)| (table[slots[slot as usize].monomial].to_vec(), tail)).collect();
    Ok(DualBasis::new(heads.iter().map(|&head| table[head].to_vec()).collect(), corners, lease))
}

impl<F: Field> Search<'_, F> {
    fn role(&self, monomial: &[u32]) -> Option<Role> {
        self.table.find(monomial).map(|number| self.roles[number as usize])
    }

    fn slot(&self, monomial: &[u32]) -> Result<u32> {
        match self.role(monomial) {
            Some(Role::Slot(slot)) => Ok(slot),
            _ => Err(Error::internal("a monomial has no slot")),
        }
    }

    /// Whether the quotient by a variable is no head. The monomial is left as it was.
    fn descends(&self, monomial: &mut [u32], variable: usize) -> bool {
        let Some(lower) = monomial[variable].checked_sub(1) else { return false };
        monomial[variable] = lower;
        let role = self.role(monomial);
        monomial[variable] += 1;
        role != Some(Role::Head)
    }

    /// Two ways to a monomial already agree if it descends by both variables at once. Ways not so linked need an
    /// equation.
    fn add_syzygies(&mut self, first_slot: usize) -> Result<()> {
        let (variables, context) = (self.table.variables(), self.field.context());
        let (mut seen, mut monomial) = (Monomials::new(context, variables), vec![0; variables]);
        let (mut unlinked, mut representatives, mut reached) = (Vec::new(), Vec::new(), Vec::new());
        for slot in first_slot..self.slots.len() {
            self.field.poll()?;
            for variable in 0..variables {
                monomial.copy_from_slice(&self.table[self.slots[slot].monomial]);
                monomial[variable] += 1;
                if seen.len() > seen.insert(&monomial)? as usize {
                    continue;
                }
                unlinked.extend((0..variables).filter(|&k| self.descends(&mut monomial, k)));
                representatives.clear();
                while let Some(representative) = unlinked.pop() {
                    representatives.push(representative);
                    reached.clear();
                    reached.push(representative);
                    while let Some(k) = reached.pop().filter(|_| !unlinked.is_empty()) {
                        monomial[k] -= 1;
                        reached.extend(unlinked.extract_if(.., |other| self.descends(&mut monomial, *other)));
                        monomial[k] += 1;
                    }
                }
                for pair in representatives.windows(2) {
                    let way = |variable: usize| {
                        Ok(Some(Way { slot: self.slot(&shifted(&monomial, variable, -1))?, variable }))
                    };
                    let equation = Combination::of([way(pair[0])?, way(pair[1])?]);
                    self.lease.push(&mut self.equations, equation)?;
                }
            }
        }
        self.violations.widen(self.equations.len())
    }

    /// Gives slots to the border in this degree, and to the divisors through which the generators are evaluated.
    fn add_slots(&mut self, current: u32, first_head: usize) -> Result<()> {
        let first = self.table.len() as u32;
        for head in first_head..self.heads.len() {
            self.field.poll()?;
            for variable in 0..self.table.variables() {
                self.table.insert(&shifted(&self.table[self.heads[head]], variable, 1))?;
            }
        }
        for monomial in
            self.generators.iter().flat_map(Sparse::monomials).filter(|monomial| degree(monomial) >= current)
        {
            self.table.insert(&prefix(monomial, current))?;
        }
        let mut fresh: Vec<u32> = (first..self.table.len() as u32).collect();
        TermOrder::named(self.table.variables(), Order::DegLex).sort(&self.table, &mut fresh, |number| number);
        self.roles.resize(self.table.len(), Role::Head);
        for number in fresh {
            self.field.poll()?;
            let monomial = &self.table[number];
            let way = |variable: usize| match self.role(&shifted(monomial, variable, -1)) {
                Some(Role::Slot(slot)) => Some(Way { slot, variable }),
                _ => None,
            };
            // Heads stretch along the first variable, so its multiples meet the border least often.
            let definition = (0..monomial.len())
                .filter(|&k| monomial[k] > 0)
                .find_map(way)
                .map(|way| Combination::of([Some(way), None]));
            self.roles[number as usize] = Role::Slot(self.slots.len() as u32);
            self.lease.push(&mut self.slots, Slot { monomial: number, definition })?;
        }
        Ok(())
    }

    /// Extends every sum by the slots of this degree.
    fn add_terms(&mut self, current: u32, layer: &Layer<F::Element>) -> Result<()> {
        let field = self.field;
        let above =
            |variable| layer.heads.iter().map(|&head| self.slot(&shifted(&self.table[head], variable, 1))).collect();
        let above: Vec<Vec<u32>> = (0..self.table.variables()).map(above).collect::<Result<_>>()?;
        for (index, generator) in self.generators.iter().enumerate() {
            for (monomial, coefficient) in generator.terms().filter(|term| degree(term.0) == current) {
                let term = (self.slot(monomial)?, coefficient.clone());
                self.lease.push(&mut self.equations[index].terms, term)?;
            }
        }
        if layer.heads.is_empty() {
            return Ok(());
        }
        for sum in self.slots.iter_mut().filter_map(|slot| slot.definition.as_mut()).chain(&mut self.equations) {
            field.poll()?;
            for (index, way) in sum.ways.iter().enumerate().filter_map(|(index, way)| Some((index, (*way)?))) {
                let values = above[way.variable].iter().zip(&layer.values[way.slot as usize]);
                for (&slot, value) in values.filter(|(_, value)| !field.is_zero(value)) {
                    self.lease
                        .push(&mut sum.terms, (slot, if index == 0 { value.clone() } else { field.neg(value) }))?;
                }
            }
        }
        Ok(())
    }

    fn sums(&self) -> impl Iterator<Item = &Combination<F::Element>> {
        self.slots.iter().filter_map(|slot| slot.definition.as_ref()).chain(&self.equations)
    }

    /// For some classes, given by their values on corners and candidates, a column each of their values on the `sums`, or
    /// without those on all slots. They go in panels that stay in the cache.
    fn completed(
        &self,
        classes: &[Vec<(usize, F::Element)>],
        sums: Option<&[Combination<F::Element>]>,
    ) -> Result<Matrix<F::Element>> {
        let (field, slots, width) = (self.field, &self.slots, 4 * F::VECTOR);
        let complete = |field: &F, classes: &&[Vec<(usize, F::Element)>]| {
            let (mut values, mut live) = (Matrix::zero(field, slots.len(), classes.len())?, vec![false; slots.len()]);
            for (column, class) in classes.iter().enumerate() {
                class.iter().for_each(|(slot, value)| values[*slot][column] = value.clone());
            }
            for (row, slot) in slots.iter().enumerate().rev() {
                if let Some(definition) = slot.definition.as_ref().filter(|sum| !sum.terms.is_empty()) {
                    field.poll()?;
                    values.add_later_rows(field, row, definition.among(&live));
                }
                live[row] = !field.all_zero(&values[row]);
            }
            let Some(sums) = sums else { return Ok(values) };
            let mut found = Matrix::zero(field, sums.len(), classes.len())?;
            for (row, sum) in sums.iter().enumerate() {
                field.poll()?;
                field.combine(
                    found.padded_mut(row),
                    sum.among(&live).map(|(factor, slot)| (factor, values.padded(slot))),
                );
            }
            Ok(found)
        };
        if F::VECTOR == 1 || classes.len() <= width {
            return complete(field, &classes);
        }
        let panels: Vec<_> = classes.chunks(width).collect();
        let threads =
            field.context().threads_for(3 * panels.len() * self.sums().map(|sum| sum.terms.len()).sum::<usize>());
        let mut all = Matrix::zero(field, sums.map_or(slots.len(), <[_]>::len), classes.len())?;
        for (panel, first) in field.map_shared(threads, &panels, &complete)?.iter().zip((0..).step_by(width)) {
            field.poll()?;
            panel.rows().enumerate().for_each(|(row, own)| all[row][first..][..own.len()].clone_from_slice(own));
        }
        Ok(all)
    }

    /// Makes each candidate from slot `first` on a head or a corner.
    fn decide(&mut self, first: usize) -> Result<Layer<F::Element>> {
        let field = self.field;
        // Monomial classes first: a candidate that no sum mentions is a class as it stands.
        let mut mentioned = vec![false; self.slots.len() - first];
        for sum in self.sums() {
            sum.terms
                .iter()
                .rev()
                .map_while(|term| (term.0 as usize).checked_sub(first))
                .for_each(|k| mentioned[k] = true);
        }
        let candidates: Vec<usize> =
            (first..self.slots.len()).filter(|&slot| self.slots[slot].definition.is_none()).collect();
        let doubtful: Vec<usize> = candidates.iter().copied().filter(|&slot| mentioned[slot - first]).collect();
        // How each, without lower terms at the corners, violates the equations.
        let bare: Vec<_> = doubtful.iter().map(|&slot| vec![(slot, field.one())]).collect();
        let violations = self.completed(&bare, Some(&self.equations))?;

        let mut classes = Vec::new();
        for slot in candidates {
            if let Ok(column) = doubtful.binary_search(&slot) {
                let Some(dependency) =
                    self.violations.insert(violations.rows().map(|row| row[column].clone()).collect())?
                else {
                    self.corners.push((slot as u32, Vec::new()));
                    continue;
                };
                classes.push((slot, self.heads.len(), self.violations.coefficients(dependency)?));
            }
            self.roles[self.slots[slot].monomial as usize] = Role::Head;
            self.lease.push(&mut self.heads, self.slots[slot].monomial)?;
        }

        let (mut given, mut lease) = (Vec::new(), field.context().lease());
        for (slot, head, cancelling) in &classes {
            let mut own = vec![(*slot, field.one())];
            for ((corner, tail), value) in
                self.corners.iter_mut().zip(cancelling).filter(|(_, value)| !field.is_zero(value))
            {
                lease.push(&mut own, (*corner as usize, field.neg(value)))?;
                self.lease.push(tail, (*head, field.neg(value)))?;
            }
            given.push(own);
        }
        let mut values = self.completed(&given, None)?;
        self.drop_heads(first, &mut values);
        Ok(Layer { heads: classes.iter().map(|class| self.heads[class.1]).collect(), values })
    }

    /// Later classes vanish on the new heads, so their slots and terms go.
    fn drop_heads(&mut self, first: usize, values: &mut Matrix<F::Element>) {
        let mut moved = Vec::new();
        for (old, slot) in (first..).zip(self.slots.split_off(first)) {
            let (role, new) = (&mut self.roles[slot.monomial as usize], self.slots.len());
            moved.push((*role != Role::Head).then_some(new as u32));
            if *role != Role::Head {
                *role = Role::Slot(new as u32);
                values.swap_rows(new, old);
                self.slots.push(slot);
            }
        }
        let renumber = |slot: &mut u32| moved[*slot as usize - first].map(|new| *slot = new).is_some();
        for sum in self.slots.iter_mut().filter_map(|slot| slot.definition.as_mut()).chain(&mut self.equations) {
            let older = sum.terms.iter().rposition(|term| (term.0 as usize) < first).map_or(0, |last| last + 1);
            sum.terms.extract_if(older.., |term| !renumber(&mut term.0)).for_each(drop);
        }
        for (slot, _) in self.corners.iter_mut().filter(|corner| corner.0 as usize >= first) {
            renumber(slot);
        }
    }
}
