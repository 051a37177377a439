//! The arithmetic of one run of any algorithm, as [`Slow`](super::Slow) notes it.
//!
//! The run is at a random point modulo two primes, so what is 0, 1 or -1 there is taken to be so everywhere.

use hashbrown::HashMap;
use num_bigint::BigInt;

use crate::control::{Context, Lease};

/// The step that made an element. It is no part of the value.
#[derive(Clone, Copy, Debug, Default)]
pub struct Node(pub(super) u32);

impl PartialEq for Node {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// The origin of an element that no recording has made.
pub(super) const FOREIGN: u32 = 0;
pub(super) const ZERO: u32 = 1;
pub(super) const ONE: u32 = 2;
pub(super) const MINUS_ONE: u32 = 3;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Input(u32),
    /// A place in the list of integers.
    Integer(u32),
    Random,
    Inverse(u32),
    /// The first plus the product of the others.
    Sum([u32; 3]),
}

pub struct Recording {
    pub(super) steps: Vec<Step>,
    pub(super) integers: Vec<BigInt>,
    known: HashMap<BigInt, u32>,
    most_steps: usize,
    /// Whether it has run out of room, or met a foreign element.
    pub(super) is_spoiled: bool,
    lease: Lease,
}

impl Recording {
    pub fn new(context: &Context, most_steps: usize) -> Self {
        let (steps, integers) = ([0, 0, 1, 2].map(Step::Integer).into(), [0, 1, -1].map(BigInt::from).into());
        Self { steps, integers, known: HashMap::new(), most_steps, is_spoiled: false, lease: context.lease() }
    }

    #[inline]
    pub(super) fn push(&mut self, step: Step) -> u32 {
        match step {
            Step::Sum([ZERO, ONE, other] | [ZERO, other, ONE]) => return other,
            Step::Sum(operands) => self.is_spoiled |= operands.contains(&FOREIGN),
            Step::Inverse(operand) => self.is_spoiled |= operand == FOREIGN,
            _ => {}
        }
        self.is_spoiled =
            self.is_spoiled || self.steps.len() >= self.most_steps || self.lease.push(&mut self.steps, step).is_err();
        self.steps.len() as u32 - 1
    }

    pub(super) fn integer(&mut self, value: &BigInt) -> u32 {
        if let Some(&node) = self.known.get(value) {
            return node;
        }
        let node = self.push(Step::Integer(self.integers.len() as u32));
        self.is_spoiled |= self.lease.grow::<u8>(100 + value.bits() as usize / 4).is_err();
        self.integers.push(value.clone());
        self.known.insert(value.clone(), node);
        node
    }
}
