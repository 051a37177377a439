//! What tasks return: the types of results, and the fields that several results share.

#[derive(Clone, Copy)]
pub enum Type {
    Flag,
    Count,
    Integer,
    /// Rational, or a rational function of the parameters.
    Number,
    /// Text that is no formula.
    Text,
    /// The name of a variable or a parameter.
    Name,
    Polynomial,
    /// A polynomial or a rational function.
    Function,
    Ideal,
    Operator,
    /// Of a module: an operator, one for each generator, or a function.
    Element,
    /// With parameters, the function with its terms.
    Class,
    Module,
    Decimal,
    /// A square matrix, as a list of rows of numbers, functions or decimals.
    Matrix,
    /// Pairs of a root and its multiplicity.
    Roots,
    /// Triples of a number and two counts.
    Triples,
    List(&'static Type),
    Pair(&'static Type, &'static Type),
    Record(&'static [Part]),
    /// A record with the fields of [`COMPONENT_PARTS`], and these.
    Component(&'static [Part]),
}

/// A field of a result.
#[derive(Clone, Copy)]
pub struct Part {
    pub name: &'static str,
    pub holds: Type,
    pub meaning: &'static str,
    /// Some results lack it, and the meaning says which.
    pub is_optional: bool,
    /// A host's function returns the first answer that the result has, or the whole record if the task has none.
    pub is_answer: bool,
}

pub const fn part(name: &'static str, holds: Type, meaning: &'static str) -> Part {
    Part { name, holds, meaning, is_optional: false, is_answer: false }
}

impl Part {
    pub const fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    pub const fn answer(self) -> Self {
        Self { is_answer: true, ..self }
    }
}

pub const NUMBERS: Type = Type::List(&Type::Number);
pub const COUNTS: Type = Type::List(&Type::Count);
pub const NAMES: Type = Type::List(&Type::Name);
pub const POLYNOMIALS: Type = Type::List(&Type::Polynomial);
pub const ELEMENTS: Type = Type::List(&Type::Element);

pub const CONDITIONS: Part =
    part("conditions", POLYNOMIALS, "with free parameters: polynomials in them that must not vanish").optional();
pub const GENERIC_ONLY: Part =
    part("generic_only", Type::Flag, "with free parameters: whether the answer may fail at other values too")
        .optional();

/// The fields that the record of any task may have.
pub const COMMON_PARTS: &[Part] = &[
    part("variables", NAMES, "the variables in order"),
    part("exact", Type::Flag, "false if it was computed modulo random primes"),
    part("method", Type::Text, "where there is a choice: the method that ran").optional(),
    part("unused_files", Type::List(&Type::Text), "the files of a checkpoint that were of no use").optional(),
    part("parameters", NAMES, "the parameters and algebraic constants, if there are any").optional(),
    CONDITIONS,
    part("non_integers", POLYNOMIALS, "with parameters in exponents: values that must not be integers").optional(),
    GENERIC_ONLY,
];

pub const FORM: Part = part("form", NUMBERS, "integers c_i with t = c_1 x_1 + .. + c_n x_n");
pub const MINPOLY: Part = part("minpoly", NUMBERS, "the coefficients of a squarefree q(t), from the constant term up");
pub const NUMERATORS: Part =
    part("numerators", Type::List(&NUMBERS), "for each variable the coefficients of N_i, where x_i = N_i(t)/q'(t)");

/// The fields of a set of conjugate points.
pub const COMPONENT_PARTS: &[Part] = &[
    part("points", Type::Count, "their number"),
    part("multiplicity", Type::Count, "that of each"),
    part("location", Type::Record(&[FORM, MINPOLY, NUMERATORS]), "the points by the roots t of an irreducible q"),
    part("point", NUMBERS, "if there is only one point: its coordinates").optional(),
];

/// A record for each set of conjugate points, with these further fields.
pub const fn components(each: &'static Type) -> Part {
    part("components", Type::List(each), "a record for each set of conjugate points")
}

pub const COORDINATES: Part = part("point", NUMBERS, "the coordinates of the point");
pub const MULTIPLICITY: Part = part("multiplicity", Type::Count, "the multiplicity of the point");
pub const TERM_ORDER: Part = part("order", Type::Text, "the term order");
pub const BASIS: Part = part("basis", Type::Ideal, "the reduced Groebner basis");
pub const MONOMIALS: Part = part("monomials", POLYNOMIALS, "the standard monomials, ascending");
pub const IMAGES: Part = part("matrix", Type::Matrix, "column j is the image of standard monomial j");
pub const MEMBER: Part = part("member", Type::Flag, "whether it lies in the ideal");
pub const CLASS_BASIS: Part = part("classes", Type::List(&Type::Class), "a basis of the classes");
pub const ROOTS: Part =
    part("roots", Type::Roots, "the rational roots of the b-function with their multiplicities, from the largest down");
pub const B_POLYNOMIAL: Part = part("polynomial", Type::Polynomial, "the b-function, in s");
pub const MULTIPLICITIES: Part =
    part("multiplicities", COUNTS, "the multiplicities of the annihilators of each order, from 0 up");
pub const SHIFTS: Part = part("shifts", Type::List(&NUMBERS), "the weights of the rows of each map");
pub const MAPS: Part = part("maps", Type::List(&Type::Module), "the maps of the resolution");
pub const IS_REAL: Part = part("real", Type::Flag, "whether the point is real");
pub const DECIMAL_POINT: Part = part("point", Type::List(&Type::Decimal), "its coordinates");
