//! Feynman graphs.

use num_rational::BigRational;

use super::period_jobs::renamed;
use super::{Function, Limit, Module, PeriodOptions, Ring, Value};
use crate::control::{Context, Error, Result, limits};
use crate::period;
use crate::polynomial::{Fraction, Polynomial};

/// A Feynman graph. All its functions are polynomials of one ring, which has a variable for each momentum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Graph {
    /// The vertices of each edge, counted from 1.
    pub edges: Vec<[usize; 2]>,
    /// That of space-time. It is linear in the parameters.
    pub dimension: Function,
    /// One for each edge. Without any, all are zero.
    pub squared_masses: Vec<Function>,
    /// What flows into each vertex. Without any, all are zero.
    pub momenta: Vec<Function>,
    /// Polynomials that vanish, and so give values to the products of momenta, as `(p1+p2)^2 - s` does.
    pub kinematics: Vec<Function>,
    /// That of each propagator. Without any, all are 1.
    pub powers: Vec<Function>,
}

/// The integrand of a graph, in its Feynman parameters and the variables that are no momenta.
pub struct FeynmanIntegrand {
    pub module: Module,
    over: Vec<String>,
    symanzik: Vec<Value>,
}

impl Graph {
    /// A graph without masses and momenta.
    pub fn new(edges: Vec<[usize; 2]>, dimension: Function) -> Self {
        let (squared_masses, momenta, kinematics, powers) = Default::default();
        Self { edges, dimension, squared_masses, momenta, kinematics, powers }
    }

    /// Reads edges such as `1-2, 2-3, 3-1`.
    pub fn parse_edges(text: &str) -> Result<Vec<[usize; 2]>> {
        let edge =
            |part: &str| part.split_once('-').and_then(|(a, b)| Some([a.trim().parse().ok()?, b.trim().parse().ok()?]));
        let edges: Option<_> = text.split(',').map(edge).collect();
        edges.ok_or_else(|| {
            Error::invalid("a graph must list its edges by the numbers of their vertices, as in 1-2,2-3,3-1")
        })
    }

    /// The period of its integral in Feynman parameters, named `x1`, `x2` and so on, of which the last is 1. It is
    /// taken from 0 to infinity, or if `is_cut` over closed cycles.
    pub fn period(&self, context: &Context, is_cut: bool, options: &PeriodOptions) -> Result<Value> {
        context.guard(|| self.integrand(context))?.period(context, is_cut, options)
    }

    pub(super) fn integrand(&self, context: &Context) -> Result<FeynmanIntegrand> {
        let (ring, count) = (self.dimension.ring(), self.edges.len());
        limits::EDGES.check(count)?;
        let vertices = self.edges.iter().flatten().copied().max().unwrap_or(0);
        if self.edges.iter().flatten().any(|&vertex| vertex == 0) || vertices > count + 1 {
            return Err(Error::invalid("the vertices of a graph must be numbered 1, 2 and so on, without a gap"));
        }
        let places = self.momenta.iter().map(|momentum| Ok(ring.own_polynomial(momentum)?.numerator().present()));
        let places = places.collect::<Result<Vec<_>>>()?.concat();
        let (momenta, others): (Vec<_>, Vec<_>) =
            ring.variables().iter().cloned().zip(0..).partition(|own| places.contains(&own.1));
        let [momenta, others] = [momenta, others].map(|list| list.into_iter().map(|own| own.0).collect::<Vec<_>>());
        let parameters = ring.new_names(&["x", "a", "y", "alpha"], Some(count))?;
        let names = [&parameters[..], &momenta, &others].concat();
        // Each is written in `allowed` first, so that any other name is refused.
        let own = |f: &Function, allowed: &[String]| {
            renamed(&renamed(ring.own_polynomial(f)?, ring.variables(), allowed)?, allowed, &names)
        };
        let list =
            |noun: &str, given: &[Function], (count, default): (usize, i32), allowed: &[String]| match given.len() {
                0 => Ok(vec![own(&ring.number(&BigRational::from_integer(default.into())), allowed)?; count]),
                length if length == count => given.iter().map(|f| own(f, allowed)).collect(),
                length => Err(Error::invalid(format!("the graph needs {count} {noun}, but has {length}"))),
            };
        if self.powers.iter().chain([&self.dimension]).any(|f| own(f, &[]).is_err()) {
            return Err(Error::invalid(
                "the dimension and the powers must be numbers, or linear in declared parameters; declare each name in them (as in --params e)",
            ));
        }
        let graph = period::Graph {
            edges: self.edges.iter().map(|ends| ends.map(|vertex| vertex - 1)).collect(),
            squared_masses: list("masses, one for each edge", &self.squared_masses, (count, 0), &others)?,
            powers: list("powers, one for each edge", &self.powers, (count, 1), &[])?,
            dimension: own(&self.dimension, &[])?,
            momenta: list("momenta, one for each vertex", &self.momenta, (vertices, 0), &momenta)?,
            momentum_names: momenta.len(),
            kinematics: self.kinematics.iter().map(|f| own(f, ring.variables())).collect::<Result<_>>()?,
        };
        let symanzik = graph.symanzik(context)?;
        let ring_of = |parameters: &[String]| ring.with_variables(&[parameters, &others].concat());
        let (whole, affine) = (ring_of(&parameters)?, ring_of(&parameters[..count - 1])?);
        let moved = |f: &Polynomial, to: &Ring| renamed(f, &names, to.variables()).map(Fraction::from);
        let function = graph.integrand(context, &symanzik)?.substituted(context, &|f| moved(f, &affine))?;
        Ok(FeynmanIntegrand {
            module: Module::of_function(context, &affine, function)?,
            over: parameters[..count - 1].to_vec(),
            symanzik: symanzik
                .iter()
                .map(|f| Ok(Value::Function(whole.wrap(moved(f, &whole)?))))
                .collect::<Result<_>>()?,
        })
    }
}

impl FeynmanIntegrand {
    pub fn period(self, context: &Context, is_cut: bool, options: &PeriodOptions) -> Result<Value> {
        if !options.limits.is_empty() {
            return Err(Error::invalid("a graph takes no limits: its integral is from 0 to infinity, or else cut"));
        }
        let zero = Limit::Finite(self.module.ring().number(&Default::default()));
        let limits = if is_cut { Vec::new() } else { vec![[zero, Limit::Infinity]] };
        self.module.period_with(
            context,
            &self.over.join(", "),
            &PeriodOptions { limits, ..options.clone() },
            self.symanzik,
        )
    }
}
