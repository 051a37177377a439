//! One word for a monomial, such that the word of a product is the sum of those of its factors.

/// The most variables whose exponents are packed.
const MOST_FIELDS: usize = 32;

/// SplitMix64's first outputs: one for each variable, and some for the variables that algorithms add.
static WEIGHTS: [u64; 512] = {
    let (mut weights, mut k) = ([0; 512], 0);
    while k < weights.len() {
        let mut z = (k as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        z = (z ^ z >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        z = (z ^ z >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        weights[k] = z ^ z >> 31 | 1;
        k += 1;
    }
    weights
};

/// The exponents side by side, so that equal words are equal monomials. Where they do not fit, a linear hash.
#[derive(Clone, Copy)]
pub struct Packing {
    /// The top bit of each field stays clear, so that the sum of two words never carries into the next field. It then
    /// equals the word of a monomial only if that is the product.
    widths: [u8; MOST_FIELDS],
    pub is_exact: bool,
}

impl Packing {
    const HASH: Self = Self { widths: [0; MOST_FIELDS], is_exact: false };

    /// For exponents up to these, with the bits to spare shared among all.
    pub fn holding(exponents: impl ExactSizeIterator<Item = u32>) -> Self {
        let (count, mut widths) = (exponents.len(), [0; MOST_FIELDS]);
        widths.iter_mut().zip(exponents).for_each(|(width, top)| *width = (33 - top.leading_zeros()) as u8);
        let spare = 64usize.checked_sub(widths.iter().map(|&width| usize::from(width)).sum());
        let Some(spare) = spare.filter(|_| count <= MOST_FIELDS) else { return Self::HASH };
        for (k, width) in widths.iter_mut().take(count).enumerate() {
            *width = (usize::from(*width) + (spare + k) / count).min(33) as u8;
        }
        Self { widths, is_exact: true }
    }

    /// `None` if an exponent does not fit. One that has wrapped around counts as negative.
    #[inline]
    pub fn word(&self, monomial: &[u32]) -> Option<u64> {
        if !self.is_exact {
            let terms =
                monomial.iter().zip(&WEIGHTS).map(|(&exponent, weight)| weight.wrapping_mul(exponent as i32 as u64));
            return Some(terms.fold(0, u64::wrapping_add));
        }
        let (mut word, mut excess) = (0u64, 0);
        for (&exponent, &width) in monomial.iter().zip(&self.widths) {
            word = (word << width).wrapping_add(exponent as i32 as u64);
            excess |= u64::from((exponent as i32).unsigned_abs()) << 1 >> width;
        }
        (excess == 0).then_some(word)
    }
}
