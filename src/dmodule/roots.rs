//! The roots of b-functions, over the ground field and in one image.
//!
//! Only roots that do not depend on the parameters can be integers for generic values. At one sample modulo one prime,
//! about one in 500 of the others looks like an integer too, but hardly ever like a small one.

use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::ideal::factors;
use crate::lift::{Image, Job, Lifted};
use crate::number::Field;
use crate::polynomial::Roots;
use crate::polynomial::dense::{self, Dense};

/// An integer root beyond this is not believed on the word of one image, since its window could be enormous.
pub const MODEST: u64 = 1 << 10;

/// A monic polynomial over the ground field, factored.
pub struct Factored {
    pub polynomial: Poly,
    /// The rational roots, and if the polynomial is over Q its other factors.
    pub rational: Roots,
    /// Otherwise its other irreducible factors, monic, with their multiplicities.
    pub others: Vec<(Scalars, usize)>,
}

/// The multiplicities of some factors of a polynomial.
struct Multiplicities<'a>(&'a Scalars, &'a [Scalars]);

impl Job for Multiplicities<'_> {
    type Shape = Vec<usize>;
    const STAGE: &'static str = "factoring a b-function";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Vec<usize>, F::Element>> {
        let whole = self.0.image(field)?;
        let multiplicity = |factor: &Scalars| Ok(dense::split_power(field, &whole, &factor.image(field)?)?.0);
        Ok(Image { shape: self.1.iter().map(multiplicity).collect::<Result<_>>()?, blocks: Vec::new() })
    }
}

impl Factored {
    /// The answer of a job whose image is that of [`Roots::image`].
    pub fn lift<J: Job<Shape = Roots>>(ground: &Ground, job: &J, holds: Holds) -> Result<Self> {
        let lifted = ground.lift(job, holds)?;
        Self::new(ground, lifted.shape, lifted.blocks)
    }

    /// The same for several. One whose roots are not its shape has a block.
    pub fn lift_all<J: Job<Shape = Vec<Option<Roots>>>>(ground: &Ground, job: &J) -> Result<Vec<Self>> {
        let lifted = ground.lift(job, Holds::Generically)?;
        let mut blocks = lifted.blocks.into_iter();
        let factored = |shape: Option<Roots>| {
            let own = blocks.by_ref().take(shape.is_none().into()).collect();
            Self::new(ground, shape.unwrap_or_default(), own)
        };
        lifted.shape.into_iter().map(factored).collect()
    }

    pub fn new(ground: &Ground, shape: Roots, mut blocks: Vec<Scalars>) -> Result<Self> {
        if let Some(blocks) = blocks.iter().map(|block| block.rational().cloned()).collect() {
            let rational = Roots::lifted(ground, Lifted { shape, blocks })?;
            return Ok(Self { polynomial: rational.expanded(ground)?.into(), rational, others: Vec::new() });
        }
        let coefficients = blocks.remove(0).reversed();
        let mut found =
            Self { polynomial: Poly::from_dense(coefficients.clone()), rational: shape, others: Vec::new() };
        let factors = factors(ground, &found.polynomial)?;
        let multiplicities = ground.lift(&Multiplicities(&coefficients, &factors), Holds::Generically)?.shape;
        for (factor, multiplicity) in factors.into_iter().zip(multiplicities) {
            match factor.numbers().as_deref() {
                Some([constant, _]) => _ = found.rational.rational.insert(-constant, multiplicity),
                _ => found.others.push((factor, multiplicity)),
            }
        }
        Ok(found)
    }
}

/// The factor of a b-function that does not depend on the parameters: what it shares with that at another sample.
pub fn fixed_factor<F: Field>(field: &F, b: Dense<F>, bfunction: &dyn Fn() -> Result<Dense<F>>) -> Result<Dense<F>> {
    let sample = field.sample();
    if sample.parameters.get() == 0 {
        return Ok(b);
    }
    sample.moved_to(&field.random_vector(sample.parameters.get()), || dense::gcd(field, &b, &bfunction()?))
}

/// The image of that factor, for a job that needs only the integer roots.
pub fn fixed_image<F: Field>(field: &F, bfunction: &dyn Fn() -> Result<Dense<F>>) -> Result<Image<Roots, F::Element>> {
    Roots::image(field, fixed_factor(field, bfunction()?, bfunction)?)
}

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
    sample.unwatched(|| Roots::apparent(field, &fixed_factor(field, b.to_vec(), bfunction)?))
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
