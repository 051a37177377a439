//! The one field whose elements live on the heap: Q for the `exact` option, and number fields over Q or modulo primes.
//!
//! Which of them it is, is decided at run time, so every algorithm is compiled once for all. Its operations are never
//! inlined, which keeps those copies small.
//!
//! Modulo a prime a number field splits. Its factors then run in step, like lanes: an element that vanishes in some of
//! them only is unlucky to invert.
//!
//! Modulo primes it can also record its arithmetic, so every algorithm can be put on a [`Tape`].

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use rand::RngExt;
use rand::rngs::SmallRng;

use super::recording::{FOREIGN, MINUS_ONE, Node, ONE, Recording, Step, ZERO};
use super::{Concrete, Field, Fractions, Modular, Pair, Sample, Tape, Word, plus, times};
use crate::control::{Context, Error, Result, meter};

/// Random rationals are integers up to this size. They only ever serve as guesses that are then checked.
const RANDOM_RANGE: i64 = 1 << 12;

/// From this degree of a number field on, it pays to unpack residues for the kernels.
const LEAST_FOR_KERNELS: usize = 5;

/// An element of [`Slow`], always in the first form that fits. So an element of the base field is also one of each
/// extension.
#[derive(Debug, Default, PartialEq)]
pub enum Number {
    #[default]
    Zero,
    Rational(Arc<BigRational>),
    Residues(Pair, Node),
    /// A polynomial over the base field, of a lower degree than the modulus, without trailing zeros.
    Algebraic(Vec<Number>),
}

impl Clone for Number {
    #[inline(never)]
    fn clone(&self) -> Self {
        match self {
            Self::Zero => Self::Zero,
            Self::Rational(value) => Self::Rational(value.clone()),
            Self::Residues(value, node) => Self::Residues(*value, *node),
            Self::Algebraic(coefficients) => Self::Algebraic(coefficients.clone()),
        }
    }
}

impl From<BigRational> for Number {
    fn from(value: BigRational) -> Self {
        if value.is_zero() { Self::Zero } else { Self::Rational(value.into()) }
    }
}

impl From<Pair> for Number {
    fn from(value: Pair) -> Self {
        if value == Pair::default() { Self::Zero } else { Self::Residues(value, Node(FOREIGN)) }
    }
}

impl Number {
    /// A polynomial in the generator of an extension, of a lower degree than the modulus.
    pub fn polynomial(mut coefficients: Vec<Self>) -> Self {
        trim(&mut coefficients);
        if coefficients.len() > 1 { Self::Algebraic(coefficients) } else { coefficients.pop().unwrap_or_default() }
    }

    /// As a polynomial in the generator, without trailing zeros.
    pub fn coefficients(&self) -> &[Self] {
        match self {
            Self::Zero => &[],
            Self::Algebraic(coefficients) => coefficients,
            constant => std::slice::from_ref(constant),
        }
    }

    /// The constant coefficient, which is the element itself if it lies in the base field.
    pub fn constant(&self) -> &Self {
        self.coefficients().first().unwrap_or(self)
    }

    /// Of an element of Q.
    pub fn to_rational(&self) -> BigRational {
        if let Self::Rational(value) = self.constant() { BigRational::clone(value) } else { BigRational::zero() }
    }

    /// Of an element of the prime fields.
    pub fn to_residues(&self) -> Pair {
        if let Self::Residues(value, _) = self.constant() { *value } else { Pair::default() }
    }

    /// Elements of Q over one denominator.
    pub fn fractions(values: &[Self]) -> Fractions {
        Fractions::from_ratios(&values.iter().map(Self::to_rational).collect::<Vec<_>>())
    }
}

fn trim(coefficients: &mut Vec<Number>) {
    while let Some(Number::Zero) = coefficients.last() {
        coefficients.pop();
    }
}

/// Q or a pair of prime fields, or a simple extension of either.
pub struct Slow {
    /// `None` over Q.
    primes: Option<Modular<Pair>>,
    /// Monic. It is empty for the base field itself.
    modulus: RefCell<Vec<Number>>,
    random: RefCell<SmallRng>,
    context: Context,
    sample: Sample<Number>,
    recording: Option<Rc<RefCell<Recording>>>,
}

/// What is recorded on a tape.
type Function<'a> = dyn Fn(&Slow, &[Number]) -> Result<Vec<Number>> + 'a;

impl Slow {
    fn new(primes: Option<Pair>, modulus: Vec<Number>, context: &Context) -> Self {
        let primes = primes.map(|primes| Modular::new(primes, context));
        Self {
            primes,
            modulus: modulus.into(),
            random: context.generator().into(),
            context: context.clone(),
            sample: Sample::default(),
            recording: None,
        }
    }

    pub fn rationals(context: &Context) -> Self {
        Self::new(None, Vec::new(), context)
    }

    /// The same fields, with [`Number`]s for elements.
    pub fn modulo(field: &Modular<Pair>) -> Self {
        Self::new(Some(field.primes()), Vec::new(), field.context())
    }

    /// The tape of a function, from a run at these inputs, of which the first few are `fixed`. There is none if the
    /// function takes elements from another field.
    pub fn record(
        context: &Context,
        primes: Pair,
        inputs: &[Pair],
        fixed: usize,
        most_steps: usize,
        function: &Function,
    ) -> Result<Option<Tape>> {
        let recording = Rc::new(RefCell::new(Recording::new(context, most_steps)));
        let field = Self { recording: Some(recording.clone()), ..Self::new(Some(primes), Vec::new(), context) };
        let input = |(place, &value): (u32, &Pair)| field.noted(value, |recording| recording.push(Step::Input(place)));
        let outputs = function(&field, &(0..).zip(inputs).map(input).collect::<Vec<_>>())?;
        let node = |output: &Number| match output {
            Number::Zero => ZERO,
            Number::Residues(_, node) => node.0,
            _ => FOREIGN,
        };
        let outputs: Vec<_> = outputs.iter().map(node).collect();
        Tape::new(context, recording.replace(Recording::new(context, 0)), fixed as u32, &outputs)
    }

    /// An element of the prime fields, and how it was made.
    #[inline]
    fn noted(&self, value: Pair, step: impl FnOnce(&mut Recording) -> u32) -> Number {
        let Some((recording, primes)) = self.recording.as_ref().zip(self.primes.as_ref()) else { return value.into() };
        let node = match value {
            _ if value == Pair::default() => return Number::Zero,
            _ if value == primes.one() => ONE,
            _ if value == primes.neg(&primes.one()) => MINUS_ONE,
            _ => step(&mut recording.borrow_mut()),
        };
        Number::Residues(value, Node(node))
    }

    #[inline]
    fn noted_sum(&self, value: Pair, operands: [u32; 3]) -> Number {
        self.noted(value, |recording| recording.push(Step::Sum(operands)))
    }

    /// This base field with a root of the modulus, which is the image of an irreducible polynomial.
    pub fn extended(&self, modulus: &[Number]) -> Result<Self> {
        debug_assert!(self.modulus.borrow().is_empty());
        let field = self.with_modulus(Vec::new());
        field.replace_modulus(modulus).map(|()| field)
    }

    /// Makes this another extension of its base field, in which earlier elements mean nothing.
    pub fn replace_modulus(&self, modulus: &[Number]) -> Result<()> {
        let inverse = self.inverse_unrecorded(modulus.last().ok_or_else(Error::unlucky)?)?;
        self.modulus.replace(self.scaled(modulus, &inverse));
        Ok(())
    }

    fn with_modulus(&self, modulus: Vec<Number>) -> Self {
        let recording = self.recording.clone();
        Self { recording, ..Self::new(self.primes.as_ref().map(Modular::primes), modulus, &self.context) }
    }

    /// Adds `factor * t^shift * source` to a polynomial in t.
    fn add_shifted(&self, target: &mut Vec<Number>, factor: &Number, shift: usize, source: &[Number]) {
        if target.len() < shift + source.len() {
            target.resize_with(shift + source.len(), Number::default);
        }
        self.add_multiple(&mut target[shift..], factor, source);
    }

    /// The element that a polynomial in the generator stands for.
    fn reduced(&self, mut polynomial: Vec<Number>) -> Number {
        let modulus = self.modulus.borrow();
        while polynomial.len() >= modulus.len().max(2) {
            let shift = polynomial.len() - modulus.len();
            let factor = self.neg(&polynomial.pop().unwrap_or_default());
            self.add_multiple(&mut polynomial[shift..], &factor, &modulus);
        }
        Number::polynomial(polynomial)
    }

    /// The prime fields, if this is an extension of them in which [`Self::sum_by_kernels`] pays.
    fn kernels(&self) -> Option<&Modular<Pair>> {
        self.primes.as_ref().filter(|_| self.modulus.borrow().len() > LEAST_FOR_KERNELS && self.recording.is_none())
    }

    /// `start` plus the products of corresponding elements.
    fn sum_by_kernels(&self, primes: &Modular<Pair>, start: &Number, a: &[Number], b: &[Number]) -> Number {
        let (modulus, mut row) = (self.modulus.borrow(), Vec::new());
        let unpack = |row: &mut Vec<Pair>, coefficients: &[Number]| {
            row.clear();
            row.extend(coefficients.iter().map(Number::to_residues));
        };
        let (degree, mut sum) = (modulus.len() - 1, Vec::with_capacity(2 * modulus.len()));
        unpack(&mut sum, start.coefficients());
        sum.resize(2 * degree, Pair::default());
        for (a, b) in a.iter().zip(b).filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b)) {
            let [short, long] = if matches!(a, Number::Algebraic(_)) { [b, a] } else { [a, b] };
            unpack(&mut row, long.coefficients());
            for (shift, factor) in short.coefficients().iter().enumerate() {
                primes.add_multiple(&mut sum[shift..], &factor.to_residues(), &row);
            }
        }
        unpack(&mut row, &modulus[..degree]);
        for shift in (0..primes.trimmed(&sum).len().saturating_sub(degree)).rev() {
            let factor = primes.neg(&sum[shift + degree]);
            primes.add_multiple(&mut sum[shift..], &factor, &row);
        }
        Number::polynomial(sum[..degree].iter().copied().map(Number::from).collect())
    }

    /// Euclid's algorithm. Each remainder goes with its cofactor: the multiple of `a` that it is congruent to.
    fn invert_polynomial(&self, a: &[Number]) -> Result<Number> {
        let (mut dividend, mut divisor) = ((self.modulus.borrow().clone(), Vec::new()), (a.to_vec(), vec![self.one()]));
        loop {
            self.poll()?;
            let inverse = self.inverse_unrecorded(divisor.0.last().ok_or_else(Error::unlucky)?)?;
            if divisor.0.len() == 1 {
                return Ok(Number::polynomial(self.scaled(&divisor.1, &inverse)));
            }
            while let Some(shift) = dividend.0.len().checked_sub(divisor.0.len()) {
                let factor = self.neg(&self.mul(&dividend.0[dividend.0.len() - 1], &inverse));
                self.add_shifted(&mut dividend.0, &factor, shift, &divisor.0);
                self.add_shifted(&mut dividend.1, &factor, shift, &divisor.1);
                trim(&mut dividend.0);
            }
            std::mem::swap(&mut dividend, &mut divisor);
        }
    }
}

impl Field for Slow {
    type Element = Number;
    type Lane = Self;
    type Wide = Self;
    const VECTOR: usize = 1;
    const PRIMES: usize = 2;

    fn prime_count(&self) -> usize {
        if self.primes.is_some() { Pair::COUNT } else { 0 }
    }

    fn context(&self) -> &Context {
        &self.context
    }

    fn sample(&self) -> &Sample<Number> {
        &self.sample
    }

    fn zero(&self) -> Number {
        Number::Zero
    }

    #[inline(never)]
    fn one(&self) -> Number {
        self.small(1)
    }

    #[inline(never)]
    fn small(&self, value: i64) -> Number {
        let residues = |primes: &Modular<Pair>| self.noted(primes.small(value), |own| own.integer(&value.into()));
        self.primes.as_ref().map_or_else(|| self.integer(&value.into()), residues)
    }

    #[inline(never)]
    fn integer(&self, value: &BigInt) -> Number {
        match &self.primes {
            Some(primes) => self.noted(primes.integer(value), |recording| recording.integer(value)),
            None => BigRational::from(value.clone()).into(),
        }
    }

    #[inline(never)]
    fn random(&self) -> Number {
        match &self.primes {
            Some(primes) => self.noted(primes.random(), |recording| recording.push(Step::Random)),
            None => self.small(self.random.borrow_mut().random_range(-RANDOM_RANGE..=RANDOM_RANGE)),
        }
    }

    fn is_zero(&self, a: &Number) -> bool {
        matches!(a, Number::Zero)
    }

    #[inline(never)]
    fn add(&self, a: &Number, b: &Number) -> Number {
        match (a, b, &self.primes) {
            (Number::Zero, other, _) | (other, Number::Zero, _) => {
                meter::spend(10);
                other.clone()
            }
            (Number::Rational(a), Number::Rational(b), _) => plus(a, b).into(),
            (Number::Residues(a, i), Number::Residues(b, j), Some(primes)) => {
                self.noted_sum(primes.add(a, b), [i.0, j.0, ONE])
            }
            _ => {
                let mut sum = a.coefficients().to_vec();
                self.add_shifted(&mut sum, &self.one(), 0, b.coefficients());
                Number::polynomial(sum)
            }
        }
    }

    #[inline(never)]
    fn neg(&self, a: &Number) -> Number {
        match (a, &self.primes) {
            (Number::Zero, _) => Number::Zero,
            (Number::Rational(a), _) => (-&**a).into(),
            (Number::Residues(a, i), Some(primes)) => self.noted_sum(primes.neg(a), [ZERO, i.0, MINUS_ONE]),
            _ => Number::Algebraic(a.coefficients().iter().map(|value| self.neg(value)).collect()),
        }
    }

    #[inline(never)]
    fn mul(&self, a: &Number, b: &Number) -> Number {
        match (a, b, &self.primes) {
            (Number::Zero, ..) | (_, Number::Zero, _) => Number::Zero,
            (Number::Rational(a), Number::Rational(b), _) => times(a, b).into(),
            (Number::Residues(a, i), Number::Residues(b, j), Some(primes)) => {
                self.noted_sum(primes.mul(a, b), [ZERO, i.0, j.0])
            }
            _ => self.dot(std::slice::from_ref(a), std::slice::from_ref(b)),
        }
    }

    #[inline(never)]
    fn inverse_unrecorded(&self, a: &Number) -> Result<Number> {
        match (a, &self.primes) {
            (Number::Rational(a), _) => Ok(a.recip().into()),
            (Number::Residues(a, i), Some(primes)) => {
                Ok(self.noted(primes.inverse_unrecorded(a)?, |recording| recording.push(Step::Inverse(i.0))))
            }
            (Number::Algebraic(a), _) => self.invert_polynomial(a),
            _ => Err(Error::unlucky()),
        }
    }

    #[inline(never)]
    fn add_product(&self, target: &mut Number, a: &Number, b: &Number) {
        match (&*target, a, b, &self.primes) {
            (_, Number::Zero, ..) | (_, _, Number::Zero, _) => {}
            (Number::Zero, ..) => *target = self.mul(a, b),
            (&Number::Residues(mut sum, k), Number::Residues(a, i), Number::Residues(b, j), Some(primes)) => {
                primes.add_product(&mut sum, a, b);
                *target = self.noted_sum(sum, [k.0, i.0, j.0]);
            }
            (Number::Algebraic(_), ..) | (_, Number::Algebraic(_), ..) | (_, _, Number::Algebraic(_), _) => {
                if let Some(primes) = self.kernels() {
                    *target = self.sum_by_kernels(primes, target, std::slice::from_ref(a), std::slice::from_ref(b));
                    return;
                }
                let mut sum = match std::mem::take(target) {
                    Number::Algebraic(coefficients) => coefficients,
                    constant => vec![constant],
                };
                for (shift, factor) in a.coefficients().iter().enumerate() {
                    self.add_shifted(&mut sum, factor, shift, b.coefficients());
                }
                *target = self.reduced(sum);
            }
            _ => *target = self.add(target, &self.mul(a, b)),
        }
    }

    #[inline(never)]
    fn dot(&self, a: &[Number], b: &[Number]) -> Number {
        if let Some(primes) = self.kernels() {
            return self.sum_by_kernels(primes, &Number::Zero, a, b);
        }
        let mut sum = Vec::new();
        for (a, b) in a.iter().zip(b).filter(|(_, b)| !self.is_zero(b)) {
            for (shift, factor) in a.coefficients().iter().enumerate() {
                self.add_shifted(&mut sum, factor, shift, b.coefficients());
            }
        }
        self.reduced(sum)
    }

    #[inline(never)]
    fn add_multiple(&self, target: &mut [Number], factor: &Number, source: &[Number]) {
        if !self.is_zero(factor) {
            target.iter_mut().zip(source).for_each(|(target, source)| self.add_product(target, factor, source));
        }
    }

    fn combine<'a>(&self, target: &mut [Number], terms: impl Iterator<Item = (&'a Number, &'a [Number])>) {
        for (factor, row) in terms {
            self.add_multiple(target, factor, row);
        }
    }

    /// Of elements that lie in the base field.
    fn concrete(&self, values: &[Number]) -> Concrete {
        match &self.primes {
            Some(primes) => primes.concrete(&values.iter().map(Number::to_residues).collect::<Vec<_>>()),
            None => Concrete::Rationals(Number::fractions(values)),
        }
    }

    fn poll(&self) -> Result<()> {
        if self.recording.as_ref().is_some_and(|recording| recording.borrow().is_spoiled) {
            return Err(Error::limit("the computation does not fit on a tape"));
        }
        self.context.poll()
    }

    fn pairs(&self, values: &[Number]) -> Option<(Pair, Vec<Pair>)> {
        let primes = self.primes.as_ref().filter(|_| self.modulus.borrow().is_empty())?;
        Some((primes.primes(), values.iter().map(Number::to_residues).collect()))
    }

    fn for_choices(&self, values: &[Number]) -> Option<(Modular<Pair>, Vec<Pair>)> {
        self.pairs(values).map(|(primes, values)| (Modular::new(primes, &self.context), values))
    }

    fn widened(&self) -> Self {
        self.with_modulus(self.modulus.borrow().clone())
    }

    fn packed<'a>(samples: &dyn Fn(usize) -> &'a Number) -> Number {
        samples(0).clone()
    }

    fn unpacked(a: &Number, _: usize) -> Number {
        a.clone()
    }

    fn lanes(&self) -> Vec<Self> {
        vec![self.widened()]
    }

    fn lane(a: &Number, _: usize) -> Number {
        a.clone()
    }

    fn set_lane(a: &mut Number, _: usize, value: Number) {
        *a = value;
    }
}
