//! The fixed limits. `docs/limits.md` lists them for users.

use super::{Error, Result};

/// A bound on one quantity, and the words that name it in a refusal.
#[derive(Clone, Copy)]
pub struct Limit {
    pub most: u64,
    quantity: &'static str,
}

impl Limit {
    pub fn check(self, value: impl TryInto<u64>) -> Result<()> {
        match value.try_into() {
            Ok(value) if value <= self.most => Ok(()),
            _ => Err(self.refusal()),
        }
    }

    pub fn refusal(self) -> Error {
        Error::limit(format!("{} is over the limit of {}, which no option raises", self.quantity, self.most))
    }
}

/// Every term stores an exponent for each variable.
pub const VARIABLES: Limit = Limit { most: 500, quantity: "the number of variables" };

/// Far below the working primes, so that factorials are invertible and sums of exponents fit 32 bits.
pub const DEGREE: Limit = Limit { most: 1_000_000, quantity: "the degree" };

pub const EXPONENT: Limit = Limit { quantity: "the exponent", ..DEGREE };

/// Enough for a polynomial of degree 200 in Horner's form.
pub const NESTING: Limit = Limit { most: 200, quantity: "the nesting of brackets" };

/// The parser recurses into these, with kilobytes of stack for each.
pub const RECURSION: Limit = Limit { most: 16, quantity: "the nesting of calls, bare fractions and unclosed brackets" };

/// Reading text takes some tens of bytes for each of its own.
pub const TEXT_BYTES: Limit = Limit { most: 64 << 20, quantity: "the length of the text in bytes" };

/// The readings of a name take time and space quadratic in its length.
pub const WORD_BYTES: Limit = Limit { most: 4096, quantity: "the length of a name or a raised exponent in bytes" };

/// The printers recurse into lists, and hosts may call on small stacks.
pub const LIST_DEPTH: Limit = Limit { most: 32, quantity: "the nesting of lists" };

/// Counted through all levels, and as often as an item occurs.
pub const ITEMS: Limit = Limit { most: 4_000_000, quantity: "the number of items in a list" };

/// A gcd takes quadratic time, which at this size is a few tenths of a second.
pub const COEFFICIENT_BITS: Limit = Limit { most: 1 << 20, quantity: "the size of a coefficient in bits" };

/// Estimated before a product or power is expanded.
pub const EXPANSION_BYTES: Limit = Limit { most: 256 << 20, quantity: "the size of the expanded polynomial in bytes" };

/// About a minute of work.
pub const EXPANSION_STEPS: Limit = Limit { most: 1 << 30, quantity: "the number of steps to expand the polynomial" };

/// The dimension of a quotient or local algebra.
pub const DIMENSION: Limit = Limit { most: 1_000_000, quantity: "the number of zeros, with multiplicities," };

/// Each root is sought among all products of the others.
pub const ROOT_DEGREE: Limit = Limit { most: 4096, quantity: "the degree of the field that roots of numbers generate" };

/// It becomes part of a name.
pub const RADICAND_BITS: Limit = Limit { most: 10_000, quantity: "the size of a number under a root in bits" };

/// Each thread holds an image in memory.
pub const THREADS: Limit = Limit { most: 1024, quantity: "the number of threads" };

/// So that the weight of a term fits 64 bits.
pub const WEIGHT: Limit = Limit { quantity: "an entry of the weight", ..DEGREE };

/// Positions are stored like exponents.
pub const RANK: Limit = Limit { quantity: "the number of generators of the module", ..DEGREE };

/// Such a root is the degree of a generator of the restriction.
pub const ROOT: Limit = Limit { quantity: "an integer root of the b-function", ..DEGREE };

/// Each takes a residue.
pub const GROUPINGS: Limit = Limit { most: 100_000, quantity: "the number of groupings" };

/// As many bits as a coefficient may have.
pub const DIGITS: Limit = Limit { most: 300_000, quantity: "the number of digits" };

/// Cancellation and close roots take more bits than the digits do.
pub const PRECISION: Limit = Limit { most: 1 << 23, quantity: "the working precision in bits" };

/// They are numbered in 32 bits, and far fewer can be eliminated.
pub const CLASSES: Limit = Limit { most: 200_000_000, quantity: "the number of integrals in the linear system" };

/// Each face of a box is examined, and they are exponentially many.
pub const BOX: Limit = Limit { most: 16, quantity: "the number of finite limits other than zero" };

/// The Symanzik polynomials have a term for each spanning tree and forest.
pub const EDGES: Limit = Limit { most: 20, quantity: "the number of edges" };
/// Of an ordinary differential operator, whose connection is a dense matrix.
pub const ORDER: Limit = Limit { most: 1000, quantity: "the order of the operator" };
/// Also the integer distance between two exponents, which a series must bridge.
pub const TERMS: Limit = Limit { quantity: "the number of terms of a series", ..DEGREE };
/// A search for a factor gives up beyond so many terms, at which it takes seconds.
pub const PADE_TERMS: usize = 30_000;
/// A product of two series takes its square in steps, on numbers that grow with it.
pub const EXPANSION_ORDER: Limit = Limit { most: 5000, quantity: "the order to which the germs must be expanded" };
/// Flags are sought by recursion, and are exponentially many.
pub const FLAG: Limit = Limit { most: 32, quantity: "the number of variables of a Jeffrey-Kirwan residue" };
