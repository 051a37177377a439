//! The multiplier ideals of a monomial ideal. By Howald's theorem, x^v lies in J(c) exactly when v + (1, .., 1) lies in
//! the interior of c times the Newton polyhedron.

use num_rational::BigRational;

use super::Jump;
use crate::control::{Context, Result, Sort};
use crate::ground::Poly;
use crate::number::ratio;
use crate::period::Cone;
use crate::polynomial::Order;
use crate::polynomial::monomial::{Divisors, power, shifted};

/// The facets that miss the origin, each as the weights of the variables and then minus their least value.
struct Polyhedron(Vec<Vec<i64>>);

impl Polyhedron {
    fn new(context: &Context, variables: usize, generators: &[Vec<u32>]) -> Result<Self> {
        let rays = (0..variables).map(|variable| power(variables + 1, variable, 1));
        let vectors = rays.chain(generators.iter().map(|monomial| [monomial, &[1][..]].concat()));
        let vectors: Vec<_> = vectors.map(|vector| vector.iter().map(|&entry| entry as i32).collect()).collect();
        let facets = Cone::new(context, variables + 1, &vectors)?.facets;
        Ok(Self(facets.into_iter().filter(|facet| facet[variables] < 0).collect()))
    }

    /// The least c for which a monomial is not in J(c), and the facet that says so. The whole ring has none.
    fn threshold(&self, monomial: &[u32]) -> Option<(BigRational, &[i64])> {
        let height = |facet: &[i64]| {
            let weight: i128 = facet.iter().zip(monomial).map(|(&w, &v)| i128::from(w) * (i128::from(v) + 1)).sum();
            ratio(weight.into(), (-facet[monomial.len()]).into())
        };
        self.0.iter().map(|facet| (height(facet), &facet[..])).min()
    }

    /// The minimal generators of J(c) in ascending order, from those of a larger ideal.
    fn generators(&self, context: &Context, mut waiting: Vec<Vec<u32>>, c: &BigRational) -> Result<Vec<Vec<u32>>> {
        let mut found = Divisors::default();
        // Each round takes the monomials of the lowest degree, so divisors come first.
        while let Some(lowest) = waiting.iter().map(|monomial| monomial.iter().sum::<u32>()).min() {
            let mut round: Vec<_> = waiting.extract_if(.., |monomial| monomial.iter().sum::<u32>() == lowest).collect();
            round.order_by(|a, b| Order::GrevLex.compare(a, b));
            round.dedup();
            for monomial in round {
                context.poll()?;
                if found.dividing(&monomial).next().is_some() {
                    continue;
                }
                match self.threshold(&monomial).filter(|threshold| threshold.0 <= *c) {
                    Some((_, facet)) => {
                        waiting.extend((0..monomial.len()).filter(|&k| facet[k] > 0).map(|k| shifted(&monomial, k, 1)))
                    }
                    None => found.push(&monomial),
                }
            }
        }
        Ok(found.as_slice().to_vec())
    }
}

/// The jumps up to a number, for at least one generator.
pub fn jumps(context: &Context, generators: &[Vec<u32>], up_to: &BigRational) -> Result<Vec<Jump>> {
    let (variables, mut lease) = (generators[0].len(), context.lease());
    let polyhedron = Polyhedron::new(context, variables, generators)?;
    let (mut jumps, mut ideal) = (Vec::new(), vec![vec![0; variables]]);
    let next = |ideal: &[Vec<u32>]| ideal.iter().filter_map(|monomial| Some(polyhedron.threshold(monomial)?.0)).min();
    while let Some(number) = next(&ideal).filter(|number| number <= up_to) {
        ideal = polyhedron.generators(context, ideal, &number)?;
        lease.grow::<[Poly; 2]>(ideal.len())?;
        jumps.push(Jump { number, ideal: ideal.iter().map(|monomial| Poly::monomial(monomial)).collect() });
    }
    Ok(jumps)
}
