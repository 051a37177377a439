//! The common denominator of several fractions, from their residues.
//!
//! One fraction needs a modulus as long as its two parts together. Four with one denominator d need only a quarter of d
//! besides a numerator, since d and the numerators are a short vector in a lattice. That lattice is reduced in the manner
//! of Lehmer's algorithm: the weight of d falls step by step, and floating point on the leading bits steers.

use std::array::from_fn;

use num_bigint::{BigInt, BigUint};

use super::from_limbs;
use crate::control::{Context, Result};

/// The number of fractions.
pub const JOINT: usize = 4;
const SIZE: usize = JOINT + 1;

/// The bits by which the weight falls between two reductions, and the number of those on one set of leading bits.
const STEP: i64 = 22;
const STEPS: usize = 3;

/// The ratio of squared lengths beyond which a basis is no longer balanced.
const GAP: f64 = (1u64 << 32) as f64;

type Square<T> = [[T; SIZE]; SIZE];

fn identity<T: From<bool>>() -> Square<T> {
    from_fn(|i| from_fn(|j| (i == j).into()))
}

/// One coordinate of all basis vectors, limb by limb in two's complement.
struct Column(Vec<[u64; SIZE]>);

fn sign_limb(limb: u64) -> u64 {
    (limb as i64 >> 63) as u64
}

impl Column {
    fn of(numbers: [&BigUint; SIZE]) -> Self {
        let length = numbers.iter().map(|number| number.iter_u64_digits().len()).max().unwrap_or(0);
        let mut digits = numbers.map(BigUint::iter_u64_digits);
        let mut column = Self((0..=length).map(|_| from_fn(|row| digits[row].next().unwrap_or(0))).collect());
        column.trim();
        column
    }

    fn trim(&mut self) {
        while matches!(self.0[..], [.., below, top] if top == below.map(sign_limb)) {
            self.0.pop();
        }
    }

    fn limb(&self, place: i64, row: usize) -> u64 {
        let beyond = || sign_limb(self.0[self.0.len() - 1][row]);
        usize::try_from(place).map_or(0, |place| self.0.get(place).map_or_else(beyond, |limbs| limbs[row]))
    }

    /// The power of two that leaves so many bits, and the entries over it.
    fn leading(&self, bits: i64) -> (i64, [i128; SIZE]) {
        let (length, top) = (self.0.len() as i64, self.0[self.0.len() - 1]);
        let unused = top.iter().fold(0, |all, &limb| all | limb ^ sign_limb(limb)).leading_zeros();
        let shift = 64 * length - i64::from(unused) - bits;
        let (first, offset) = (shift.div_euclid(64), shift.rem_euclid(64));
        let entry = |row: usize| {
            let [low, middle, high] = [0, 1, 2].map(|k| u128::from(self.limb(first + k, row)));
            (low >> offset | (middle | high << 64) << (64 - offset)) as i128
        };
        (shift, from_fn(entry))
    }

    fn transform(&mut self, matrix: &Square<i128>) {
        let (matrix, mut carries) = (matrix.map(|row| row.map(|entry| entry as i64)), [0i128; SIZE]);
        self.0.push(self.0[self.0.len() - 1].map(sign_limb));
        for limbs in &mut self.0 {
            let old = *limbs;
            for ((limb, carry), row) in limbs.iter_mut().zip(&mut carries).zip(&matrix) {
                let sum = row.iter().zip(old).fold(*carry, |sum, (&a, b)| sum + i128::from(a) * i128::from(b));
                (*limb, *carry) = (sum as u64, sum >> 64);
            }
        }
        self.trim();
    }

    fn first_magnitude(&self) -> BigUint {
        let sign = self.limb(i64::MAX, 0);
        from_limbs(&self.0.iter().map(|limbs| limbs[0] ^ sign).collect::<Vec<_>>()) + (sign & 1)
    }
}

fn dot(a: &[f64; SIZE], b: &[f64; SIZE]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn subtract(rows: &mut Square<f64>, target: usize, multiple: f64, source: usize) {
    rows[target] = from_fn(|k| rows[target][k] - multiple * rows[source][k]);
}

/// LLL reduction: the transformation, and the squared lengths of the Gram-Schmidt vectors.
fn reduce(mut basis: Square<f64>) -> Option<(Square<f64>, [f64; SIZE])> {
    let (mut change, mut orthogonal, mut duals, mut norms, mut k) = (identity(), basis, basis, [0.0; SIZE], 0);
    for _ in 0..10_000 {
        let mut last = 0.0;
        orthogonal[k] = basis[k];
        for j in (0..k).rev() {
            let coefficient = dot(&basis[k], &duals[j]);
            let multiple = (coefficient + 0.5f64.copysign(coefficient)) as i64 as f64;
            subtract(&mut basis, k, multiple, j);
            subtract(&mut change, k, multiple, j);
            orthogonal[k] = from_fn(|i| orthogonal[k][i] - multiple * (basis[j][i] - orthogonal[j][i]));
            subtract(&mut orthogonal, k, coefficient, j);
            last = if j + 1 == k { coefficient - multiple } else { last };
        }
        norms[k] = dot(&orthogonal[k], &orthogonal[k]);
        if k > 0 && norms[k] < (0.5 - last * last) * norms[k - 1] {
            basis.swap(k - 1, k);
            change.swap(k - 1, k);
            k -= 1;
        } else if k == JOINT {
            return Some((change, norms));
        } else {
            let scale = norms[k].recip();
            (duals[k], k) = (orthogonal[k].map(|entry| entry * scale), k + 1);
        }
    }
    None
}

fn applied(matrix: &Square<i128>, column: &[i128; SIZE]) -> [i128; SIZE] {
    matrix.map(|row| row.iter().zip(column).fold(0i128, |sum, (a, b)| sum.wrapping_add(a.wrapping_mul(*b))))
}

/// A guess, which the caller must confirm. There is none if the numerators satisfy a small linear relation.
pub fn common_denominator(context: &Context, residues: &[BigUint], modulus: &BigUint) -> Result<Option<BigInt>> {
    let (one, zero) = (BigUint::from(1u8), &BigUint::ZERO);
    let entry = |row: usize, column: usize| match (row, column) {
        (0, 0) => &one,
        (0, _) => &residues[column - 1],
        _ if row == column => modulus,
        _ => zero,
    };
    let mut columns: [Column; SIZE] = from_fn(|column| Column::of(from_fn(|row| entry(row, column))));
    let mut weight = modulus.bits() as i64;
    while weight > -4 * STEP {
        context.poll()?;
        // The denominators grow, and the other coordinates cancel.
        let mut leading: [_; SIZE] = from_fn(|k| columns[k].leading(if k == 0 { 60 } else { 124 }));
        let (mut transposed, mut is_found) = (identity::<i128>(), false);
        for _ in 0..STEPS {
            weight -= STEP;
            let exponent = |k: usize| leading[k].0 - leading[1].0 + if k == 0 { weight } else { 0 };
            let scales: [_; SIZE] = from_fn(|k| 2f64.powi(exponent(k).clamp(-200, 200) as i32));
            let Some((change, norms)) = reduce(from_fn(|i| from_fn(|k| leading[k].1[i] as f64 * scales[k]))) else {
                return Ok(None);
            };
            let change = change.map(|row| row.map(|entry| i128::from(entry as i64)));
            leading.iter_mut().for_each(|column| column.1 = applied(&change, &column.1));
            transposed = transposed.map(|column| applied(&change, &column));
            is_found = norms[1..].iter().all(|&norm| norm > GAP * norms[0]);
            if is_found {
                break;
            }
            if norms[JOINT] > GAP * GAP * norms[0] {
                return Ok(None);
            }
        }
        if transposed.iter().flatten().any(|entry| entry.unsigned_abs() >> 60 != 0) {
            return Ok(None);
        }
        let change = from_fn(|i| from_fn(|j| transposed[j][i]));
        columns.iter_mut().for_each(|column| column.transform(&change));
        if is_found {
            return Ok(Some(columns[0].first_magnitude().into()));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use rand::RngExt;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_quarter_of_the_denominator_is_enough() {
        let context = seeded(1);
        let mut random = context.generator();
        for (above, below) in [(3, 3), (10, 10), (40, 25), (200, 200), (60, 12)] {
            let mut number = |limbs| BigInt::from(from_limbs(&(0..limbs).map(|_| random.random()).collect::<Vec<_>>()));
            let (denominator, numerators) = (number(below), [1, -1, -1, 1].map(|sign| number(above) * sign));
            let found = |bits: u32| {
                let modulus = BigInt::from(1_048_573).pow(bits.div_ceil(20));
                let inverse = denominator.modinv(&modulus).unwrap();
                let residues =
                    numerators.clone().map(|own: BigInt| (own * &inverse).mod_floor(&modulus).into_parts().1);
                common_denominator(&context, &residues, modulus.magnitude()).unwrap()
            };
            let needed = 64 * above + 16 * below;
            assert_eq!(
                found(needed + 40),
                Some(&denominator / crate::number::content(numerators.iter().chain([&denominator])))
            );
            assert_ne!(found(needed - 40), found(needed + 40));
        }
    }
}
