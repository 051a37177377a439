//! Polynomials at a point of Z_p[t] / (q), where the point and q become known digit by digit.
//!
//! Each value z is a sum of products of earlier ones, less a multiple h q. Its digit k needs the digits up to k of those,
//! and a carry. So every digit of every number is computed once, and the next costs k products of transforms.

use hashbrown::HashMap;
use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::monomial::{degree, last_variable, prefix, quotient};
use super::{Sparse, dense};
use crate::control::{Context, Lease, Result, workers};
use crate::number::{Field, Lanes, Multiplier, PrimeField, Sequences, Spectra, Spectrum};

/// The numbers of the first series. Only the modulus and the later ones have more than one digit.
const ONE: usize = 0;
const T: usize = 1;
const MODULUS: usize = 2;
const FIRST_COORDINATE: usize = 3;

/// Division modulo p by the first digit of q. All coefficients are ordinary residues.
pub struct Divider {
    pub spectra: Spectra,
    pub prime: u32,
    degree: usize,
    pub one: Spectrum,
    modulus: Spectrum,
    /// The quotient of t^(2d-1) by it.
    reciprocal: Spectrum,
}

/// The ordinary residues of a polynomial.
pub fn plain(field: &PrimeField, polynomial: &[u32]) -> Vec<u32> {
    field.scaled(polynomial, &1)
}

impl Divider {
    pub fn new(field: &PrimeField, spectra: Spectra, monic: &[u32]) -> Result<Self> {
        let degree = monic.len() - 1;
        let reciprocal = dense::divide(field, &field.unit_vector(2 * degree, 2 * degree - 1), monic)?.0;
        let [modulus, reciprocal] = [monic, &reciprocal].map(|own| spectra.factor(&plain(field, own)));
        Ok(Self { one: spectra.factor(&[1]), spectra, prime: field.primes(), degree, modulus, reciprocal })
    }

    pub fn product(&self, factors: [&Spectrum; 2]) -> Spectrum {
        let mut product = Vec::new();
        self.spectra.add_product(&mut product, factors, false);
        product
    }

    /// Subtracts from a sum the multiple that leaves the remainder modulo p, and gives the quotient.
    fn divide(&self, field: &PrimeField, sum: &mut Spectrum) -> Spectrum {
        let (spectra, d) = (&self.spectra, self.degree);
        let top = spectra.factor(&spectra.residues(field, sum)[d..2 * d]);
        let quotient =
            spectra.factor(&spectra.residues(field, &self.product([&top, &self.reciprocal]))[d - 1..2 * d - 1]);
        spectra.add_product(sum, [&quotient, &self.modulus], true);
        quotient
    }

    fn low(&self, field: &PrimeField, sum: &Spectrum) -> Vec<u32> {
        let mut residues = self.spectra.residues(field, sum);
        residues.truncate(self.degree);
        residues
    }

    pub fn remainder(&self, field: &PrimeField, mut sum: Spectrum) -> Vec<u32> {
        self.divide(field, &mut sum);
        self.low(field, &sum)
    }

    /// The same as a factor.
    pub fn reduced(&self, field: &PrimeField, sum: Spectrum) -> Spectrum {
        self.spectra.factor(&self.remainder(field, sum))
    }

    /// Shares out tasks that take about one division each.
    pub fn map<I: Sync, T: Send>(
        &self,
        context: &Context,
        inputs: &[I],
        task: impl Fn(&PrimeField, &I) -> T + Sync,
    ) -> Result<Vec<T>> {
        let threads = context.threads_for(DIVISION * self.spectra.size() * inputs.len());
        workers::map(context, threads, inputs, |context, input| {
            context.poll().map(|()| task(&PrimeField::new(self.prime, context), input))
        })
    }
}

/// The nanoseconds for each vector of a spectrum: of a division, of a product, and of a term in a convolution.
const DIVISION: usize = 300;
const PRODUCT: usize = 4;
const TERM: usize = 1;

struct Node {
    /// The series of its quotient. That of its value is the next.
    series: usize,
    /// The numbers of products, with their coefficients.
    terms: Vec<(usize, BigInt)>,
}

/// Products of series, and sums of those. Each needs only lower levels, or the products of its own.
#[derive(Default)]
struct Level {
    products: Vec<usize>,
    nodes: Vec<Node>,
}

/// How to evaluate some homogeneous polynomials, and the equation that gives a form the value t.
pub struct Circuit {
    /// The level from which each series is known.
    depths: Vec<usize>,
    pairs: Vec<[usize; 2]>,
    numbers: HashMap<[usize; 2], usize>,
    monomials: HashMap<Vec<u32>, usize>,
    /// The last has the equations.
    levels: Vec<Level>,
}

impl Circuit {
    /// The polynomials have positive degrees. The last equation is that the form is t times the last coordinate.
    pub fn new(polynomials: &[Sparse<BigInt>], form: &[i64]) -> Self {
        let (depths, last) = (vec![0; FIRST_COORDINATE + form.len() + 1], FIRST_COORDINATE + form.len());
        let (pairs, numbers, monomials, levels) = Default::default();
        let mut circuit = Self { depths, pairs, numbers, monomials, levels };
        let mut equations = Vec::<Vec<_>>::new();
        for polynomial in polynomials {
            equations
                .push(polynomial.terms().map(|(monomial, value)| (circuit.halves(monomial), value.clone())).collect());
        }
        let terms = (FIRST_COORDINATE..).zip(form).map(|(series, &weight)| ([ONE, series], weight));
        let terms = terms.filter(|term| term.1 != 0).chain([([T, last], -1)]);
        equations.push(terms.map(|(pair, weight)| (circuit.product(pair), weight.into())).collect());
        let level = circuit.depths.iter().copied().max().unwrap_or(0);
        equations.into_iter().for_each(|terms| _ = circuit.node(level, terms));
        circuit
    }

    fn level(&mut self, level: usize) -> &mut Level {
        self.levels.resize_with(self.levels.len().max(level + 1), Level::default);
        &mut self.levels[level]
    }

    fn depth(&self, pair: [usize; 2]) -> usize {
        self.depths[pair[0]].max(self.depths[pair[1]])
    }

    fn product(&mut self, pair: [usize; 2]) -> usize {
        let (next, depth) = (self.pairs.len(), self.depth(pair));
        let number = *self.numbers.entry(pair).or_insert(next);
        if number == next {
            self.pairs.push(pair);
            self.level(depth).products.push(number);
        }
        number
    }

    /// Gives the series of the value.
    fn node(&mut self, level: usize, mut terms: Vec<(usize, BigInt)>) -> usize {
        let series = self.depths.len();
        self.depths.extend([level, level + 1]);
        terms.push((self.product([MODULUS, series]), -BigInt::one()));
        self.level(level).nodes.push(Node { series, terms });
        series + 1
    }

    /// The product that makes a monomial.
    fn halves(&mut self, monomial: &[u32]) -> usize {
        let half = prefix(monomial, degree(monomial) / 2);
        let pair = [self.series(&half), self.series(&quotient(monomial, &half))];
        self.product(pair)
    }

    fn series(&mut self, monomial: &[u32]) -> usize {
        match (degree(monomial), self.monomials.get(monomial)) {
            (0, _) => ONE,
            (1, _) => FIRST_COORDINATE + last_variable(monomial),
            (_, Some(&series)) => series,
            _ => {
                let product = self.halves(monomial);
                let series = self.node(self.depth(self.pairs[product]), vec![(product, BigInt::one())]);
                *self.monomials.entry(monomial.to_vec()).or_insert(series)
            }
        }
    }

    fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.levels.iter().flat_map(|level| &level.nodes)
    }

    /// The most bits of the sum of the coefficients of a node.
    pub fn bits(&self) -> u64 {
        self.nodes().map(|node| node.terms.iter().map(|term| term.1.abs()).sum::<BigInt>().bits()).max().unwrap_or(0)
    }

    /// About the nanoseconds, for each vector of a spectrum, that two passes and a linear system take for some digit.
    pub fn cost(&self, digit: usize) -> usize {
        let equations = self.levels[self.levels.len() - 1].nodes.len();
        let products = 6 * self.pairs.len() + 2 * self.nodes().map(|node| node.terms.len()).sum::<usize>();
        DIVISION * (2 * self.nodes().count() + equations)
            + PRODUCT * (products + equations * equations)
            + TERM * self.pairs.len() * digit
    }
}

/// The digits so far of all series of a circuit.
pub struct Evaluation {
    pub circuit: Circuit,
    multipliers: Vec<Vec<Multiplier>>,
    /// Division by p.
    shift: Multiplier,
    /// Empty until the first digits are final.
    first: Vec<Spectrum>,
    later: Sequences,
    /// For each product, the part of the next digit that comes from the later digits alone.
    middles: Vec<Spectrum>,
    /// For each node.
    carries: Vec<Spectrum>,
    _lease: Lease,
}

/// The next digit of everything.
pub struct Pass {
    digits: Vec<Spectrum>,
    carries: Vec<Spectrum>,
    /// Of the equations.
    pub values: Vec<Spectrum>,
}

impl Evaluation {
    pub fn new(context: &Context, divider: &Divider, circuit: Circuit) -> Result<Self> {
        let (spectra, series, products) = (&divider.spectra, circuit.depths.len(), circuit.pairs.len());
        let multipliers = |node: &Node| node.terms.iter().map(|term| spectra.multiplier(&term.1, 1)).collect();
        Ok(Self {
            _lease: context.lease_for::<Lanes>(4 * (series + products) * spectra.size())?,
            multipliers: circuit.nodes().map(multipliers).collect(),
            shift: spectra.multiplier(&BigInt::one(), divider.prime),
            first: Vec::new(),
            later: Sequences::new(context, spectra, series),
            middles: vec![Vec::new(); products],
            carries: vec![Vec::new(); circuit.nodes().count()],
            circuit,
        })
    }

    /// What follows if q and the coordinates have these next digits. Zeros may be left out.
    pub fn pass(&self, context: &Context, divider: &Divider, inputs: &[Vec<u32>]) -> Result<Pass> {
        let (Self { circuit, first, .. }, spectra) = (self, &divider.spectra);
        let constants = [vec![1], vec![0, 1]].map(|own| if first.is_empty() { own } else { Vec::new() });
        let factor = |own: &Vec<u32>| if own.is_empty() { Vec::new() } else { spectra.factor(own) };
        let mut digits: Vec<_> = constants.iter().chain(inputs).map(factor).collect();
        digits.resize(circuit.depths.len(), Vec::new());
        let (mut products, mut carries) = (vec![Vec::new(); circuit.pairs.len()], Vec::new());
        for (level, next) in circuit.levels.iter().zip(1..) {
            let product = |_: &Context, &number: &usize| {
                let ([a, b], mut sum) = (circuit.pairs[number], self.middles[number].clone());
                spectra.add_product(&mut sum, [first.get(a).unwrap_or(&digits[a]), &digits[b]], false);
                first.get(b).into_iter().for_each(|first| spectra.add_product(&mut sum, [&digits[a], first], false));
                Ok(sum)
            };
            let threads = context.threads_for(3 * PRODUCT * spectra.size() * level.products.len());
            for (&number, sum) in level.products.iter().zip(workers::map(context, threads, &level.products, product)?) {
                products[number] = sum;
            }
            let nodes: Vec<_> = (carries.len()..).zip(&level.nodes).collect();
            let found = divider.map(context, &nodes, |field, &(number, node)| {
                let (mut sum, mut carry) = (self.carries[number].clone(), Vec::new());
                for (term, multiplier) in node.terms.iter().zip(&self.multipliers[number]) {
                    spectra.add_multiple(&mut sum, multiplier, &products[term.0]);
                }
                let quotient = divider.divide(field, &mut sum);
                let value = divider.low(field, &sum);
                // An equation that holds needs no series.
                let is_idle = next == circuit.levels.len() && field.all_zero(&value);
                let value = if is_idle { Vec::new() } else { spectra.factor(&value) };
                spectra.add_product(&mut sum, [&value, &divider.one], true);
                spectra.add_multiple(&mut carry, &self.shift, &sum);
                (quotient, value, carry)
            })?;
            for (node, (quotient, value, carry)) in level.nodes.iter().zip(found) {
                (digits[node.series], digits[node.series + 1]) = (quotient, value);
                carries.push(carry);
            }
        }
        let equations = &circuit.levels[circuit.levels.len() - 1].nodes;
        let values = equations.iter().map(|node| std::mem::take(&mut digits[node.series + 1])).collect();
        Ok(Pass { digits, carries, values })
    }

    /// Makes a pass final. It had every digit of q and of the coordinates in full.
    pub fn accept(&mut self, context: &Context, divider: &Divider, Pass { digits, carries, .. }: Pass) -> Result<()> {
        self.carries = carries;
        if self.first.is_empty() {
            self.first = digits;
        } else {
            self.middles = self.later.extend(context, &divider.spectra, &digits, &self.circuit.pairs)?;
        }
        Ok(())
    }
}
