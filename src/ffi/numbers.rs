//! Numbers, as text and as limbs.

use std::ffi::{c_char, c_int};

use num_bigint::{BigInt, Sign};

use super::arena::holo_arena;
use super::call::{array, compute, output, text};
use super::handle::holo_value;
use super::status::{Failure, Outcome, holo_status};
use crate::control::{limits, meter};
use crate::number::{from_limbs, ratio};
use crate::{BigRational, Site, Value, parse_numbers};

/// An integer as a sign and digits in base 2^64, as GMP's `mpz_export` and `mpz_import` take them.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_integer {
    /// The digits of the absolute value, least significant first.
    pub limbs: *const u64,
    /// Their number, which is 0 for zero.
    pub length: usize,
    /// Not 0 if the integer is negative.
    pub negative: c_int,
}

/// A quotient of integers. The library writes it in lowest terms with a positive denominator, and reads it in any
/// form.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_rational {
    /// The numerator.
    pub numerator: holo_integer,
    /// The denominator, which is not zero.
    pub denominator: holo_integer,
}

impl holo_integer {
    unsafe fn read(&self) -> Outcome<BigInt> {
        limits::COEFFICIENT_BITS.check(self.length.saturating_mul(64))?;
        meter::spend(50 + self.length);
        Ok(BigInt::from_biguint(
            if self.negative == 0 { Sign::Plus } else { Sign::Minus },
            from_limbs(array(self.limbs, self.length)?),
        ))
    }
}

impl holo_rational {
    pub(super) unsafe fn read(&self) -> Outcome<BigRational> {
        let denominator = self.denominator.read()?;
        if denominator.sign() == Sign::NoSign {
            return Err(Failure::argument("a denominator is zero"));
        }
        Ok(ratio(self.numerator.read()?, denominator))
    }
}

/// Numbers or terms laid out for C.
pub struct Export {
    pub exponents: Vec<u32>,
    pub numbers: Vec<holo_rational>,
    _limbs: Vec<Vec<u64>>,
}

// SAFETY: the pointers lead only into `_limbs`, which the value owns and never changes.
unsafe impl Send for Export {}
// SAFETY: as above.
unsafe impl Sync for Export {}

impl Export {
    pub fn new<'a>(exponents: Vec<u32>, numbers: impl Iterator<Item = &'a BigRational>) -> Self {
        let mut limbs = Vec::new();
        let mut integer = |value: &BigInt| {
            let digits = value.magnitude().to_u64_digits();
            meter::spend(50 + digits.len());
            let integer = holo_integer {
                limbs: digits.as_ptr(),
                length: digits.len(),
                negative: (value.sign() == Sign::Minus).into(),
            };
            limbs.push(digits);
            integer
        };
        let numbers = numbers
            .map(|value| holo_rational { numerator: integer(value.numer()), denominator: integer(value.denom()) })
            .collect();
        Self { exponents, numbers, _limbs: limbs }
    }
}

impl holo_arena {
    /// A list of numbers, or of polynomials in the parameters.
    pub(super) fn coordinates(&self, ring: &crate::Ring, list: holo_value) -> Outcome<Vec<crate::Function>> {
        let Value::List(items) = self.get(list)? else { return Err(Failure::handle("a point must be a list")) };
        let coordinate = |item: &Value| match item {
            Value::Function(function) => Ok(function.clone()),
            item => Ok(ring.number(&number(item)?)),
        };
        items.iter().map(coordinate).collect()
    }

    pub(super) fn point(&self, point: holo_value) -> Outcome<Vec<BigRational>> {
        let Value::List(coordinates) = self.get(point)? else {
            return Err(Failure::handle("a point must be a list of numbers"));
        };
        coordinates.iter().map(number).collect()
    }

    pub(super) unsafe fn site(&self, ring: &crate::Ring, site: *const holo_value) -> Outcome<Site> {
        let Some(&site) = site.as_ref() else { return Ok(Site::Everywhere) };
        let Ok(index) = number(&self.get(site)?) else { return self.coordinates(ring, site).map(Site::Coordinates) };
        let index = index.is_integer().then(|| index.to_integer().try_into().ok()).flatten();
        index.map(Site::Component).ok_or_else(|| Failure::argument("the index of a component must be a natural number"))
    }
}

pub(super) fn number(value: &Value) -> Outcome<BigRational> {
    value.as_number().ok_or_else(|| Failure::handle("a value is not a number"))
}

/// Makes a number from limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_number_new(
    arena: *mut holo_arena,
    limbs: *const holo_rational,
    number: *mut holo_value,
) -> holo_status {
    compute(arena, number, |_, _| Ok(Value::Number(array(limbs, 1)?[0].read()?)))
}

/// Reads a number such as "-3/4" or "0.25".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_number_parse(
    arena: *mut holo_arena,
    source: *const c_char,
    number: *mut holo_value,
) -> holo_status {
    compute(arena, number, |_, context| match <[_; 1]>::try_from(parse_numbers(context, text(source)?)?) {
        Ok([value]) => Ok(Value::Number(value)),
        Err(_) => Err(crate::Error::new(crate::ErrorKind::Parse, "expected exactly one number").into()),
    })
}

/// Reads coordinates such as "1/2, 0" as a list of numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_point_parse(
    arena: *mut holo_arena,
    source: *const c_char,
    point: *mut holo_value,
) -> holo_status {
    compute(arena, point, |_, context| {
        Ok(Value::List(parse_numbers(context, text(source)?)?.into_iter().map(Value::Number).collect()))
    })
}

/// The limbs of a number or a count. They live as long as the handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_number_limbs(
    arena: *mut holo_arena,
    value: holo_value,
    limbs: *mut holo_rational,
) -> holo_status {
    output(arena, limbs, |arena| {
        let object = arena.object(value)?;
        let value = number(&object.value)?;
        Ok(object.export.get_or_init(|| Export::new(Vec::new(), [&value].into_iter())).numbers[0])
    })
}
