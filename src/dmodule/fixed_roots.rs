//! Which integer roots of a b-function to believe in one image.
//!
//! Only roots that do not depend on the parameters can be integers for generic values. At one sample modulo one prime,
//! about one in 500 of the others looks like an integer too, but hardly ever like a small one.

use crate::control::{Error, Result};
use crate::number::Field;
use crate::polynomial::Roots;
use crate::polynomial::dense::{self, Dense};

/// An integer root beyond this is not believed on the word of one image, since its window could be enormous.
pub const MODEST: u64 = 1 << 10;

/// A verdict, so that other primes outvote one at which a root only looks like a large integer.
pub fn undecided() -> Error {
    Error::inapplicable(format!("a b-function on the way may have an integer root beyond {MODEST}"))
}

/// Fails if an integer root lies further from 0 than `reach`.
pub fn check_within(roots: &Roots, reach: u64) -> Result<()> {
    if roots.integers().any(|root| *root.magnitude() > reach.into()) { Err(undecided()) } else { Ok(()) }
}

/// The rational roots that show in a b-function, among which no large integer depends on the parameters. If a large
/// one shows, `bfunction` is computed again at another sample, and only the common roots are kept.
pub fn fixed_roots<F: Field>(field: &F, b: &[F::Element], bfunction: &dyn Fn() -> Result<Dense<F>>) -> Result<Roots> {
    let (roots, sample) = (Roots::apparent(field, b)?, field.sample());
    if sample.parameters.get() == 0 || check_within(&roots, MODEST).is_ok() {
        return Ok(roots);
    }
    let elsewhere = field.random_vector(sample.parameters.get());
    sample.moved_to(&elsewhere, || Roots::apparent(field, &dense::gcd(field, b, &bfunction()?)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Slow;
    use crate::testing::exact;

    #[test]
    fn a_large_root_is_kept_only_if_it_stays_when_the_parameter_moves() {
        let field = Slow::rationals(&exact());
        // A parameter a, and a constant c that must not move.
        let values = vec![field.small(7777), field.small(5000)];
        field.sample().values.replace(values.clone());
        field.sample().parameters.set(1);
        let bfunction = || {
            let [a, c] = [0, 1].map(|k| vec![field.neg(&field.sample().values.borrow()[k]), field.one()]);
            dense::multiply(&field, &a, &c)
        };
        let roots = fixed_roots(&field, &bfunction().unwrap(), &bfunction).unwrap();
        assert_eq!(roots.integers().collect::<Vec<_>>(), [&5000.into()]);
        assert_eq!(*field.sample().values.borrow(), values);
    }
}
