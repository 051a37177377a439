//! Straight-line programs, each of whose instructions is a sum of products or an inverse.

use super::vector::{Arithmetic, PRODUCTS_PER_FOLD, Simd};
use super::{Inverse, Moduli, Operation, Word};

/// Says where a value goes. Its operands are the next so many pairs of places, or if there are none it is inverted there.
#[derive(Clone, Copy)]
pub struct Instruction {
    pub target: u32,
    pub terms: u32,
}

/// Gives the number of pairs that it has used, unless it divides by zero.
pub struct Execute<'a, W> {
    pub values: &'a mut [W],
    pub instructions: &'a [Instruction],
    pub pairs: &'a [[u32; 2]],
}

impl<W: Word> Operation for Execute<'_, W> {
    type Output = Option<usize>;

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, moduli: &Moduli) -> Option<usize> {
        let (values, mut used) = (self.values, 0);
        for &Instruction { target, terms } in self.instructions {
            if terms == 0 {
                let value = &mut values[target as usize];
                if value.residues().contains(&0) {
                    return None;
                }
                *value = Inverse(value).vector(v, moduli);
                continue;
            }
            let mut sum = v.zero();
            for pairs in self.pairs[used..used + terms as usize].chunks(PRODUCTS_PER_FOLD) {
                v.fold(&mut sum);
                for &[a, b] in pairs {
                    v.accumulate(&mut sum, v.spread(&values[a as usize]), v.spread(&values[b as usize]));
                }
            }
            values[target as usize] = v.gather(v.reduce(sum));
            used += terms as usize;
        }
        Some(used)
    }
}
