//! A module made ready for restriction to the origin of its first variables: a basis for the weight that counts their
//! derivatives, and the window of weights outside which the b-function leaves no cohomology.

use std::ops::Range;

use num_bigint::BigInt;

use crate::control::{Context, Result, limits, meter};
use crate::dmodule::Free;
use crate::dmodule::indicial::indicial_polynomial;
use crate::dmodule::invariants::check_holonomic;
use crate::dmodule::roots::{Factored, MODEST, check_within, undecided};
use crate::groebner::Basis;
use crate::ground::{Ground, Holds};
use crate::lift::Job;
use crate::number::Field;
use crate::polynomial::dense::Dense;
use crate::polynomial::{Roots, Sum, Weight};
use crate::weyl::Row;

/// Where an image takes the integer roots of a b-function from. A root too many only costs time.
#[derive(Clone, Copy)]
pub enum IntegerRoots<'a> {
    /// From the image, if all roots show in it. Any other could be a large integer.
    Complete,
    Lifted(&'a Roots),
}

impl IntegerRoots<'_> {
    /// Runs a job, and again with the lifted b-function if images could not tell its integer roots.
    pub fn supplied<T>(
        ground: &Ground,
        bfunction: &impl Job<Shape = Roots>,
        job: impl Fn(IntegerRoots) -> Result<T>,
    ) -> Result<T> {
        match job(IntegerRoots::Complete) {
            Err(error) if error == undecided() => {
                job(IntegerRoots::Lifted(&Factored::lift(&ground.aside(), bfunction, Holds::Generically)?.rational))
            }
            outcome => outcome,
        }
    }

    pub fn window<F: Field>(self, adapted: &Adapted<F>) -> Result<Range<i64>> {
        if let Self::Lifted(roots) = self {
            return window(roots);
        }
        let b = adapted.bfunction()?;
        let roots = Roots::apparent(adapted.field, &b)?;
        check_all_show(&roots, b.len() - 1)?;
        check_within(&roots, MODEST)?;
        window(&roots)
    }
}

fn check_all_show(roots: &Roots, degree: usize) -> Result<()> {
    if roots.degree() < degree { Err(undecided()) } else { Ok(()) }
}

/// From the least integer root to the largest.
pub fn window(roots: &Roots) -> Result<Range<i64>> {
    let small =
        |root: &num_bigint::BigInt| limits::ROOT.check(root.magnitude()).map(|()| i64::try_from(root).unwrap_or(0));
    let integers = roots.integers().map(small).collect::<Result<Vec<_>>>()?;
    Ok(integers.first().zip(integers.last()).map_or(0..0, |(&least, &largest)| least..largest + 1))
}

/// The window of a b-function that cannot be lifted, from its degree and the roots that show in an image. Its integer
/// roots are expected within `reach`. An integer up to [`limits::ROOT`] always shows, but a larger one could hide.
pub fn apparent_window(roots: &Roots, degree: usize, reach: u64) -> Result<Range<i64>> {
    if reach > limits::ROOT.most {
        check_all_show(roots, degree)?;
    }
    check_within(roots, reach)?;
    window(roots)
}

pub struct Adapted<'f, F: Field> {
    pub field: &'f F,
    pub free: Free,
    pub removed: usize,
    pub weight: Weight,
    pub rows: Vec<Row<F>>,
}

impl<'f, F: Field> Adapted<'f, F> {
    /// Fails unless the module is holonomic.
    pub fn new(field: &'f F, free: Free, removed: usize, rows: &[Row<F>]) -> Result<Self> {
        let mut basis = Basis::new(field, free.space(), rows)?;
        check_holonomic(&basis, free)?;
        Self::of_holonomic(field, free, removed, &basis.elements()?)
    }

    pub fn of_holonomic(field: &'f F, free: Free, removed: usize, rows: &[Row<F>]) -> Result<Self> {
        let empty = Self::of_basis(field, free, removed, Vec::new());
        Ok(Self { rows: free.space().weighted_basis(field, &empty.weight, rows)?, ..empty })
    }

    /// For rows that are a basis for the weight.
    pub fn of_basis(field: &'f F, free: Free, removed: usize, rows: Vec<Row<F>>) -> Self {
        let weight = free.weight(&Weight::counting(free.pairs, |variable| variable < removed).variables);
        Self { field, free, removed, weight, rows }
    }

    pub fn context(&self) -> &Context {
        self.field.context()
    }

    pub fn bfunction(&self) -> Result<Dense<F>> {
        let initial: Vec<_> = self.rows.iter().map(|row| self.weight.initial(row)).collect();
        indicial_polynomial(self.field, self.free, &self.free.space(), &self.weight, &initial)
    }
}

/// The transform that turns integration over the first variables into restriction: x becomes d, and d becomes -x.
pub fn fourier<F: Field>(field: &F, free: Free, removed: usize, rows: &[Row<F>]) -> Result<Vec<Row<F>>> {
    let transformed = |row: Row<F>, variable: usize| {
        let (mut sum, mut image) = (Sum::new(field, free.width()), vec![0; free.width()]);
        for (monomial, value) in row.terms() {
            // d^a x^b is the sum over k of k! C(a, k) C(b, k) x^(b-k) d^(a-k).
            let (a, b) = (monomial[variable], monomial[free.pairs + variable]);
            let mut factor = BigInt::from(if b % 2 == 1 { -1 } else { 1 });
            image.copy_from_slice(monomial);
            for k in 0..=a.min(b) {
                meter::spend(50 + factor.bits() as usize);
                (image[variable], image[free.pairs + variable]) = (b - k, a - k);
                let own = i64::try_from(&factor).map_or_else(|_| field.integer(&factor), |small| field.small(small));
                sum.add_term(&image, field.mul(value, &own))?;
                factor = factor * (a - k) * (b - k) / (k + 1);
            }
        }
        Ok(sum.finish())
    };
    rows.iter().map(|row| (0..removed).try_fold(row.clone(), transformed)).collect()
}
