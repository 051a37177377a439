//! How each system reads the text on which systems differ. Where a rule is `Unknown`, such text is refused.

use crate::control::{Result, chosen};

/// What a word of several letters is, where no name is declared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Words {
    Unknown,
    /// One name.
    Whole,
    /// A product of letters.
    Letters,
    /// Perhaps a monomial in Singular's short form, as `x2y3` is.
    Short,
}

/// Where the `y` of `x/2y` belongs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bar {
    Unknown,
    Above,
    Below,
    /// Below, except after a fraction of two integers, as in `3/2x`.
    BelowMonomial,
}

/// How `x^2^3` is grouped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tower {
    Unknown,
    FromLeft,
    FromRight,
}

/// What `dx*x` means in an operator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Products {
    /// It composes in text that Asir cannot have printed.
    Unknown,
    Compose,
    /// Factors commute, and a term means its variables to the left of its derivatives.
    Commute,
    /// The system has symbols of both kinds.
    Either,
}

#[derive(Debug, PartialEq)]
pub struct Syntax {
    pub words: Words,
    pub bar: Bar,
    pub tower: Tower,
    pub products: Products,
    /// The words for the imaginary unit.
    pub units: &'static [&'static str],
    /// The words for the base of `exp`.
    pub eulers: &'static [&'static str],
    /// Whether `name = ..` gives a name to an expression.
    pub assigns: bool,
    /// Whether `2e-3` is a number, if that is known.
    pub scientific: Option<bool>,
    /// Whether `f(x)` is a product, because calls take square brackets.
    pub round_brackets_multiply: bool,
    /// Whether `2j` is an imaginary number.
    pub imaginary_suffix: bool,
    /// Whether `// ` begins a comment anywhere in a line.
    pub slashes_comment: bool,
    /// Whether `x^2y` is x^(2y).
    pub coefficients_bind: bool,
    /// Whether a program wrote the text, so that it has no list numbers and no decimal commas.
    pub is_code: bool,
    /// Whether a polynomial always ends with a separator, so that a line break ends none.
    pub wraps_lines: bool,
}

/// For text of which nobody has said where it comes from.
pub const UNKNOWN: Syntax = Syntax {
    words: Words::Unknown,
    bar: Bar::Unknown,
    tower: Tower::Unknown,
    products: Products::Unknown,
    units: &["I"],
    eulers: &[],
    assigns: false,
    scientific: None,
    round_brackets_multiply: false,
    imaginary_suffix: false,
    slashes_comment: false,
    coefficients_bind: false,
    is_code: false,
    wraps_lines: false,
};

/// What most systems have in common.
const CODE: Syntax = Syntax {
    words: Words::Whole,
    tower: Tower::FromRight,
    products: Products::Compose,
    units: &[],
    assigns: true,
    scientific: Some(true),
    is_code: true,
    ..UNKNOWN
};

/// The files of the solvers hold polynomials and nothing else.
const SOLVER: Syntax = Syntax { words: Words::Whole, is_code: true, wraps_lines: true, ..UNKNOWN };
pub(super) const MSOLVE: Syntax = SOLVER;
pub(super) const PHCPACK: Syntax = Syntax { units: &["I", "i"], scientific: Some(true), ..SOLVER };

const SYSTEMS: [(&str, &Syntax); 11] = [
    ("asir", &Syntax { products: Products::Commute, ..CODE }),
    ("julia", &Syntax { bar: Bar::Below, units: &["im"], coefficients_bind: true, ..CODE }),
    ("latex", &Syntax { words: Words::Letters, products: Products::Compose, scientific: Some(false), ..UNKNOWN }),
    ("macaulay2", &Syntax { tower: Tower::FromLeft, units: &["ii"], ..CODE }),
    ("maple", &Syntax { tower: Tower::Unknown, products: Products::Commute, units: &["I"], assigns: false, ..CODE }),
    (
        "mathematica",
        &Syntax {
            bar: Bar::Above,
            products: Products::Commute,
            units: &["I"],
            eulers: &["E"],
            scientific: Some(false),
            round_brackets_multiply: true,
            ..CODE
        },
    ),
    ("msolve", &MSOLVE),
    ("phcpack", &PHCPACK),
    ("sage", &Syntax { units: &["I", "i"], eulers: &["e"], imaginary_suffix: true, ..CODE }),
    (
        "singular",
        &Syntax {
            words: Words::Short,
            bar: Bar::BelowMonomial,
            tower: Tower::FromLeft,
            scientific: Some(false),
            slashes_comment: true,
            coefficients_bind: true,
            ..CODE
        },
    ),
    ("sympy", &Syntax { products: Products::Either, units: &["I"], eulers: &["E"], imaginary_suffix: true, ..CODE }),
];

impl Syntax {
    pub fn named(name: &str) -> Result<&'static Self> {
        chosen("dialect", name, &SYSTEMS)
    }

    pub fn unknown() -> &'static Self {
        &UNKNOWN
    }

    pub fn is_known(&self) -> bool {
        *self != UNKNOWN
    }
}
