//! The Symanzik polynomials of a Feynman graph, and its integrand in Feynman parameters.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::control::{Context, Error, Result, limits};
use crate::polynomial::monomial::{degree, power};
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};

/// All polynomials are in a Feynman parameter for each edge, then the names of the momenta, then all other names.
pub struct Graph {
    /// The vertices of each edge, counted from 0.
    pub edges: Vec<[usize; 2]>,
    pub squared_masses: Vec<Polynomial>,
    /// The power of each propagator, and the dimension. They are linear in the parameters.
    pub powers: Vec<Polynomial>,
    pub dimension: Polynomial,
    /// What flows into each vertex, as a linear form in the momenta.
    pub momenta: Vec<Polynomial>,
    pub momentum_names: usize,
    /// They vanish, and are linear in the products of momenta.
    pub kinematics: Vec<Polynomial>,
}

/// Rewrites products of momenta.
struct Products<'a> {
    context: &'a Context,
    momenta: std::ops::Range<usize>,
    /// Each product with a relation in which it has the coefficient 1, and which holds no earlier one.
    rules: Vec<(Vec<u32>, Polynomial)>,
}

impl Products<'_> {
    fn first_product(&self, f: &Polynomial) -> Option<usize> {
        f.numerator().monomials().position(|term| degree(&term[self.momenta.clone()]) > 0)
    }

    fn reduced(&self, mut f: Polynomial) -> Result<Polynomial> {
        for (product, rule) in &self.rules {
            let place = f.numerator().monomials().position(|term| term == product);
            if let Some(place) = place {
                let multiple = rule.scaled(&-f.coefficient(place));
                f = Polynomial::sum(self.context, f.variables(), &[f, multiple])?;
            }
        }
        Ok(f)
    }

    fn add(&mut self, relation: &Polynomial) -> Result<()> {
        let is_plain = |term: &[u32]| matches!((degree(&term[self.momenta.clone()]), degree(term)), (0, _) | (2, 2));
        if !relation.numerator().monomials().all(is_plain) || self.first_product(relation).is_none() {
            return Err(Error::invalid(
                "each equation of the kinematics must give a value to products of two momenta, as (p1+p2)^2 = s does",
            ));
        }
        let relation = self.reduced(relation.clone())?;
        match self.first_product(&relation) {
            Some(place) => {
                let rule = relation.scaled(&relation.coefficient(place).recip());
                self.rules.push((relation.numerator().monomial(place).to_vec(), rule));
                Ok(())
            }
            None if relation.is_zero() => Ok(()),
            None => Err(Error::invalid(
                "the equations of the kinematics contradict each other, or tie their values together",
            )),
        }
    }
}

/// The component of each vertex, named by one of its vertices, if some edges close no loop.
fn forest(vertices: usize, edges: impl Iterator<Item = [usize; 2]>) -> Option<Vec<usize>> {
    let mut component: Vec<usize> = (0..vertices).collect();
    for [a, b] in edges {
        let (kept, joined) = Some((component[a], component[b])).filter(|ends| ends.0 != ends.1)?;
        component.iter_mut().filter(|own| **own == joined).for_each(|own| *own = kept);
    }
    Some(component)
}

impl Graph {
    fn width(&self) -> usize {
        self.dimension.variables()
    }

    fn products<'a>(&self, context: &'a Context) -> Result<Products<'a>> {
        let momenta = self.edges.len()..self.edges.len() + self.momentum_names;
        let mut products = Products { context, momenta: momenta.clone(), rules: Vec::new() };
        let is_linear = |term: &[u32]| degree(term) == 1 && degree(&term[momenta.clone()]) == 1;
        if !self.momenta.iter().all(|momentum| momentum.numerator().monomials().all(is_linear)) {
            return Err(Error::invalid("a momentum must be a sum of multiples of names that occur in no mass, or 0"));
        }
        // Names that each stand at one vertex are understood to add up to zero.
        let total = Polynomial::sum(context, self.width(), &self.momenta)?;
        let vertices = |name: &usize| self.momenta.iter().filter(|own| own.numerator().degrees()[*name] > 0).count();
        let names = total.numerator().present();
        if names.len() == 1 || names.iter().any(|name| vertices(name) > 1) {
            return Err(Error::invalid("the momenta that flow into the vertices do not add up to zero"));
        }
        for name in momenta.filter(|_| !total.is_zero()) {
            products
                .add(&total.times(context, &Polynomial::term(&power(self.width(), name, 1), BigRational::one()))?)?;
        }
        self.kinematics.iter().try_for_each(|relation| products.add(relation))?;
        Ok(products)
    }

    /// U and F, in the metric in which a threshold lies at a positive square.
    pub fn symanzik(&self, context: &Context) -> Result<[Polynomial; 2]> {
        limits::EDGES.check(self.edges.len())?;
        let (count, vertices, width) = (self.edges.len(), self.momenta.len(), self.width());
        let (products, mut trees, mut by_side) = (self.products(context)?, Vec::new(), BTreeMap::new());
        for kept in
            (0..1u32 << count).filter(|kept| (1..=2).contains(&vertices.wrapping_sub(kept.count_ones() as usize)))
        {
            context.poll()?;
            let is_kept = |edge: usize| kept >> edge & 1 == 1;
            let Some(component) = forest(vertices, (0..count).filter(|&e| is_kept(e)).map(|e| self.edges[e])) else {
                continue;
            };
            let cut: Vec<u32> = (0..width).map(|edge| u32::from(edge < count && !is_kept(edge))).collect();
            let side: Vec<usize> = (0..vertices).filter(|&vertex| component[vertex] != component[0]).collect();
            let list = if side.is_empty() { &mut trees } else { by_side.entry(side).or_insert_with(Vec::new) };
            list.push(Polynomial::term(&cut, BigRational::one()));
        }
        if trees.is_empty() || count < vertices.max(2) {
            return Err(Error::invalid("the graph must be connected, and have a loop and at least two edges"));
        }
        let (u, mut summands) = (Polynomial::sum(context, width, &trees)?, Vec::new());
        for (edge, mass) in self.squared_masses.iter().enumerate() {
            let parameter = Polynomial::term(&power(width, edge, 1), BigRational::one());
            summands.push(u.times(context, &parameter.times(context, mass)?)?);
        }
        for (side, forests) in by_side {
            let flow = Polynomial::sum(
                context,
                width,
                &side.iter().map(|&vertex| self.momenta[vertex].clone()).collect::<Vec<_>>(),
            )?;
            let square = products.reduced(flow.power(context, 2)?)?;
            if products.first_product(&square).is_some() {
                let side: Vec<_> = side.iter().map(|vertex| (vertex + 1).to_string()).collect();
                return Err(Error::invalid(format!(
                    "the kinematics does not give the square of the momentum that flows into the vertices {}; add an equation for it (as in --kinematics p^2=t)",
                    side.join(", ")
                )));
            }
            summands.push(Polynomial::sum(context, width, &forests)?.times(context, &square.negated())?);
        }
        Ok([u, Polynomial::sum(context, width, &summands)?])
    }

    /// The product of the x^(power - 1), U^(n - (L + 1) D / 2) and F^(L D / 2 - n), where n is the sum of the powers
    /// and the last parameter is 1.
    pub fn integrand(&self, context: &Context, [u, f]: &[Polynomial; 2]) -> Result<Hyperexponential> {
        if f.is_zero() {
            return Err(Error::invalid("the graph has no scale: its second Symanzik polynomial is zero"));
        }
        let (count, width, one) = (self.edges.len(), self.width(), Polynomial::one(self.width()));
        let (loops, total) = (count + 1 - self.momenta.len(), Polynomial::sum(context, width, &self.powers)?);
        let excess = |loops: usize| {
            let half = self.dimension.scaled(&BigRational::new(loops.into(), (-2).into()));
            Polynomial::sum(context, width, &[total.clone(), half])
        };
        let mut product = Hyperexponential::from(Fraction::from(one.clone()));
        for (base, exponent) in [(u, excess(loops + 1)?), (f, excess(loops)?.negated())] {
            product = product.times_symbolic(context, &base.substituted(context, count - 1, &one)?, &exponent)?;
        }
        for (edge, own) in self.powers.iter().enumerate() {
            if own.is_constant() && own.constant_term() <= BigRational::zero() {
                return Err(Error::invalid("the power of a propagator must be positive; contract its edge instead"));
            }
            let parameter = Polynomial::term(&power(width, edge, u32::from(edge + 1 < count)), BigRational::one());
            product = product.times_symbolic(
                context,
                &parameter,
                &Polynomial::sum(context, width, &[own.clone(), one.negated()])?,
            )?;
        }
        Ok(product)
    }
}
