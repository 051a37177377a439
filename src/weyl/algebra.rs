//! The algebras in which Gröbner bases are computed: polynomial rings with some pairs of variables that do not commute.

/// How an acting variable d passes a variable x. In a monomial, each d stands to the right of each x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relation {
    pub acting: usize,
    pub on: usize,
    /// `d x = x d + 1`, a Weyl pair; or else `d x = x d + x`, a shift pair.
    pub weyl: bool,
    /// The power of the homogenising variable in that last term.
    pub padding: u32,
}

/// A variable belongs to at most one relation. The others are central.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Algebra {
    pub variables: usize,
    pub relations: Vec<Relation>,
}

impl Algebra {
    pub fn commutative(variables: usize) -> Self {
        Self { variables, relations: Vec::new() }
    }

    /// In x_1..x_n, d_1..d_n, and then some central variables.
    pub fn weyl(pairs: usize, central: usize) -> Self {
        (0..pairs).fold(Self::commutative(2 * pairs + central), |algebra, k| algebra.with(pairs + k, k, true))
    }

    pub fn with(mut self, acting: usize, on: usize, weyl: bool) -> Self {
        self.relations.push(Relation { acting, on, weyl, padding: 0 });
        self
    }

    pub fn is_commutative(&self) -> bool {
        self.relations.is_empty()
    }

    /// With a last variable of degree 1 that makes the relations homogeneous for these degrees.
    pub fn homogenised(&self, degrees: &[i64]) -> Self {
        let padded = |&relation: &Relation| Relation { padding: relation.loss(degrees) as u32, ..relation };
        Self { variables: self.variables + 1, relations: self.relations.iter().map(padded).collect() }
    }

    /// The algebra of the initial forms for a weight: pairs commute where the commutator has a lower weight.
    pub fn graded(&self, weights: &[i64]) -> Self {
        let relations = self.relations.iter().filter(|relation| relation.loss(weights) == 0).copied().collect();
        Self { variables: self.variables, relations }
    }

    /// Turns a monomial with some `relation.on` into that of its commutator with the acting variable, and returns the
    /// coefficient.
    #[inline]
    pub fn commute(&self, relation: Relation, monomial: &mut [u32]) -> u32 {
        let exponent = monomial[relation.on];
        monomial[relation.on] -= u32::from(relation.weyl);
        monomial[self.variables - 1] += relation.padding;
        exponent
    }
}

impl Relation {
    /// By how much the weight of the commutator is below that of the product.
    pub fn loss(self, weights: &[i64]) -> i64 {
        weights[self.acting] + if self.weyl { weights[self.on] } else { 0 }
    }
}
