//! The fields of requests. Each is a key in a batch, and an argument or an option on the command line.

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// One polynomial, rational function or class.
    Function,
    Functions,
    Operator,
    Operators,
    /// Functions or operators, in no other variables than the rest of the request.
    Elements,
    /// Names, or the coordinates of a point: a list in a batch, and one text on the command line.
    Row,
    /// A number, or a name from a fixed list.
    Word,
    Flag,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub kind: Kind,
    /// What stands for its value in the help. It also tells Asir's plugin a class, a number or an order from a name.
    pub value: &'static str,
    pub help: &'static str,
    /// Its functions may have denominators, which Singular gives as a list of two polynomials.
    pub has_quotients: bool,
    /// The heading under which the help lists it, if not among the plain options.
    pub heading: Option<&'static str>,
}

impl Field {
    pub const fn with_quotients(self) -> Self {
        Self { has_quotients: true, ..self }
    }

    pub const fn under(self, heading: &'static str) -> Self {
        Self { heading: Some(heading), ..self }
    }

    pub fn is_list(self) -> bool {
        matches!(self.kind, Kind::Functions | Kind::Operators)
    }
}

const fn field(name: &'static str, kind: Kind, value: &'static str, help: &'static str) -> Field {
    Field { name, kind, value, help, has_quotients: false, heading: None }
}

/// The heading of the fields that say how the input is read.
pub const READING: &str = "Reading the input";

pub const VARS: Field =
    field("vars", Kind::Row, "NAMES", "The variables in order, as in x,y [default: those that occur, alphabetically]")
        .under(READING);
pub const PARAMS: Field = field("params", Kind::Row, "NAMES", "Symbolic parameters, as in a,b").under(READING);
pub const MINPOLYS: Field = field(
    "minpolys",
    Kind::Row,
    "POLYNOMIALS",
    "Make parameters algebraic, each by its minimal polynomial, as in a^3-2",
)
.under(READING);
pub const DIALECT: Field = field(
    "dialect",
    Kind::Word,
    "SYSTEM",
    "Where systems differ, read the input as asir, julia, latex, macaulay2, maple, mathematica, msolve, phcpack, sage, singular or sympy does",
).under(READING);
pub const CHECKPOINT: Field =
    field("checkpoint", Kind::Word, "DIR", "Keep each image in this directory, and use those that are there");
pub const WITH_CONDITIONS: Field = field(
    "conditions",
    Kind::Word,
    "BOOL",
    "With parameters: false skips the search for the values at which the answer fails [default: true]",
);
pub const BY: Field = field(
    "by",
    Kind::Row,
    "INVARIANTS",
    "Some of milnor, tjurina, monomials, roots, multiplicities, dual_basis and standard_basis [default: the first four]",
);
pub const RESTRICTIONS: Field =
    field("equations", Kind::Functions, "EQUATIONS", "Only the values of the parameters that solve these, as in a*b=1");
pub const VALUES: Field =
    field("values", Kind::Row, "NUMBERS", "Look up the cell of these values of the parameters, as in 0,1/2");
pub const EXCLUDE: Field =
    field("exclude", Kind::Function, "POLYNOMIAL", "Only the poles where this polynomial is not zero");
pub const ISOLATED: Field =
    field("isolated", Kind::Flag, "", "Only the isolated solutions, beside any curves and surfaces of solutions");
pub const GROUPING: Field = field(
    "grouping",
    Kind::Row,
    "NUMBERS",
    "For each factor the number of its denominator, or 0 [default: all groupings]",
);
pub const NUMERATOR: Field =
    field("numerator", Kind::Function, "NUMERATOR", "A polynomial or a rational function").with_quotients();
pub const DENOMINATORS: Field =
    field("denominators", Kind::Functions, "DENOMINATOR", "One for each variable").with_quotients();
pub const POLYNOMIAL: Field = field("polynomial", Kind::Function, "POLYNOMIAL", "The polynomial");
pub const FUNCTION: Field =
    field("function", Kind::Function, "FUNCTION", "A polynomial or a rational function").with_quotients();
pub const WHOLE_FUNCTION: Field =
    Field { help: "In one variable: the whole quotient, which may also stand as the only argument", ..FUNCTION };
pub const FUNCTIONS: Field =
    field("functions", Kind::Functions, "FUNCTIONS", "One function, or one for each component, separated by commas")
        .with_quotients();
pub const F: Field = field("f", Kind::Function, "F", "The polynomial");
pub const GENERATORS: Field = field("generators", Kind::Functions, "GENERATOR", "Polynomials or equations");
pub const OPERATOR: Field = field("operator", Kind::Operator, "OPERATOR", "An operator, such as x*dx+1");
pub const OPERATORS: Field = field("operators", Kind::Operators, "OPERATOR", "Operators, such as x*dx+1");
pub const OPERATOR_FORM: Field = field(
    "form",
    Kind::Word,
    "FORM",
    "Write operators as collected, expanded, theta (in t*dt), coefficients (a list), or equation (in y(t))",
);
pub const SYSTEM: Field = field(
    "system",
    Kind::Word,
    "SYSTEM",
    "Write it for latex, mathematica, maple, sympy, sage, singular, asir or macaulay2 [default: plain text]",
);
pub const CLASS: Field = field("class", Kind::Function, "CLASS", "A class, such as [1/(x*y^2)]-3*[1/(x^2*y)]");
pub const CLASSES: Field = field("classes", Kind::Functions, "CLASS", "Classes, such as [1/(x*y^2)]-3*[1/(x^2*y)]");
pub const AT: Field = field("at", Kind::Row, "POINT", "Only at this point, as in 1/2,0");
pub const POLE: Field = Field { help: "Only at this point, as in 1/2,0, or in one variable at infinity", ..AT };
pub const POINT: Field = Field { help: "The point, as in 1/2,0 [default: the origin]", ..AT };
pub const COMPONENT: Field =
    field("component", Kind::Word, "INDEX", "Only on this set of conjugate points, counted from 0");
pub const SUM: Field = field("sum", Kind::Flag, "", "Only the sum of all residues");
pub const FACTOR: Field =
    field("factor", Kind::Function, "POLYNOMIAL", "In one variable: only at the roots of this polynomial");
pub const POLYNOMIALS_IN: Field = field(
    "polynomials_in",
    Kind::Word,
    "ORDER",
    "Write each residue as a polynomial in the coordinates, reduced in this term order",
);
pub const DIGITS: Field = field("digits", Kind::Word, "N", "Also decimal values, correct to this many digits");
pub const ORDER: Field = field("order", Kind::Word, "ORDER", "The term order: grevlex (the default), deglex or lex");
pub const ANNIHILATORS: Field =
    field("annihilators", Kind::Flag, "", "Also the multiplicities of the annihilators of each order");
pub const MAX_ORDER: Field = field("max_order", Kind::Word, "K", "Only the annihilators up to this order");
pub const MAX_DEGREE: Field = field("max_degree", Kind::Word, "D", "Only the classes up to this degree");
pub const SIDE: Field =
    field("side", Kind::Word, "SIDE", "The side from which operators act: left (the default) or right");
pub const INTEGRAND: Field = field(
    "integrand",
    Kind::Function,
    "FUNCTION",
    "A rational function times rational powers of polynomials times exp of a rational function",
)
.with_quotients();
pub const ELEMENT: Field =
    field("element", Kind::Operator, "OPERATOR", "An operator, or one for each generator, as in [dx, 1]");
pub const GENERATOR_COUNT: Field = field(
    "generators",
    Kind::Word,
    "N",
    "The module has this many generators, and each relation as many operators [default: the length of its rows, or 1]",
);
pub const CENTRAL: Field =
    field("central", Kind::Row, "NAMES", "Variables that have no derivative and commute with everything");
pub const ELIMINATE: Field =
    field("eliminate", Kind::Row, "NAMES", "Variables and derivatives to eliminate, as in x,dx");
pub const WEIGHT: Field = field(
    "weight",
    Kind::Row,
    "INTEGERS",
    "Compare by this weight first: on the variables, their derivatives and the central variables",
);
pub const DERIVATIVE_WEIGHT: Field =
    Field { help: "The weight of each derivative. Its variable has the negative", ..WEIGHT };
pub const LENGTH: Field = field("length", Kind::Word, "N", "The most maps [default: one more than the variables]");
pub const FACTORS: Field = field("factors", Kind::Functions, "FACTOR", "Polynomials");
pub const ONLY_FACTOR: Field = Field { help: "The only factor", ..F };
pub const EXPONENTS: Field =
    field("exponents", Kind::Row, "NUMBERS", "An exponent for each factor, as in 1/2,-1/3 or, with a parameter, a,1-a");
pub const ROOT: Field = field("root", Kind::Word, "NUMBER", "The number to test");
pub const WITH_OPERATOR: Field = field("operator", Kind::Flag, "", "Also an operator P with P f^(s+1) = b(s) f^s");
pub const OVER: Field = field("over", Kind::Row, "NAMES", "The variables to remove, as in x,y");
pub const CERTIFICATE: Field = field("certificate", Kind::Flag, "", "Also the terms under the derivatives");
pub const MODULES: Field =
    field("modules", Kind::Flag, "", "Presentations or bases in all degrees, the ideal, and the resolution");
pub const MASTERS: Field = field(
    "masters",
    Kind::Elements,
    "ELEMENTS",
    "The master integrals: functions that multiply the integrand, or operators",
)
.with_quotients();
pub const TARGETS: Field =
    field("targets", Kind::Elements, "ELEMENTS", "Integrals to express in the masters, given in the same way")
        .with_quotients();
pub const BOX: Field =
    Field { help: "The variables of integration, as in x,y, or with limits, as in x=0..1,y=0..oo", ..OVER };
pub const LIMITS: Field =
    field("limits", Kind::Row, "RANGES", "A range for each variable of integration, or one for all, as in 0..1");
pub const CONSTANT_TERM: Field = field(
    "constant_term",
    Kind::Function,
    "LAURENT",
    "In place of an integrand: the sum of the constant terms of the powers of this Laurent polynomial, times t^k",
)
.with_quotients();
pub const DIAGONAL: Field =
    field("diagonal", Kind::Function, "FUNCTION", "In place of an integrand: the diagonal of this rational function")
        .with_quotients();
pub const TORUS: Field = field(
    "torus",
    Kind::Flag,
    "",
    "The cycles avoid all coordinate hyperplanes, even those that the integrand does not divide by",
);
pub const CONNECTION: Field =
    field("connection", Kind::Flag, "", "Master integrals and their matrix in place of the operator");
pub const MULTIPLIERS: Field =
    Field { help: "The master integrals, as functions that multiply the integrand", ..MASTERS };
pub const SERIES: Field = field("series", Kind::Word, "N", "Also the first N coefficients of the series at 0");
pub const GRAPH: Field = field(
    "graph",
    Kind::Row,
    "EDGES",
    "In place of an integrand: a Feynman graph, by the vertices of its edges, as in 1-2,2-3,3-1",
);
pub const MASSES: Field = field("masses", Kind::Row, "MASSES", "The mass of each edge [default: 0]");
pub const SQUARED_MASSES: Field = field("squared_masses", Kind::Row, "SQUARES", "The same by their squares");
pub const MOMENTA: Field = field("momenta", Kind::Row, "MOMENTA", "What flows into each vertex, as in p,-p");
pub const KINEMATICS: Field =
    field("kinematics", Kind::Functions, "EQUATIONS", "The products of the momenta, as in p1^2=0,(p1+p2)^2=s");
pub const DIMENSION: Field = field("dimension", Kind::Function, "D", "The dimension of space-time, as in 4-2*e");
pub const POWERS: Field = field("powers", Kind::Row, "NUMBERS", "The power of each propagator [default: 1]");
pub const CUT: Field =
    field("cut", Kind::Flag, "", "For a graph: over closed cycles, as for its maximal cut, and not from 0 to infinity");

pub const EQUATION: Field = Field { help: "An operator in one variable, such as t*dt^2+dt+t", ..OPERATOR };
pub const EQUATIONS: Field = Field { help: "Operators in one variable, such as t*dt^2+dt+t", ..OPERATORS };
pub const PLACE: Field = field("at", Kind::Word, "POINT", "The point, as in 1/2, sqrt(2) or infinity [default: 0]");
pub const TERM_COUNT: Field = field("terms", Kind::Word, "N", "The number of terms [default: 6]");
pub const TERMS: Field = field("terms", Kind::Functions, "TERMS", "The first Taylor coefficients").with_quotients();
pub const INITIAL: Field =
    field("initial", Kind::Row, "VALUES", "The first Taylor coefficients of the solution, as in 1,0");
pub const ONE_SERIES: Field =
    Field { help: "Only the power series with these first coefficients, as in 1,0", ..INITIAL };
pub const INITIAL_VECTOR: Field =
    Field { help: "The value of Y at the start [default: a matrix for all values]", ..INITIAL };
pub const EPSILON: Field = field("epsilon", Kind::Word, "NAME", "The parameter to expand in [default: the only one]");
pub const EPSILON_ORDER: Field =
    field("epsilon_order", Kind::Word, "K", "Expand each coefficient in that parameter, up to this power");
pub const POWER: Field = field("power", Kind::Word, "K", "Take each operator this many times [default: 1]");
pub const NEW_ARGUMENT: Field = Field { help: "The rational function r, for the solutions y(r(t))", ..FUNCTION };
pub const INVERSE: Field =
    field("inverse", Kind::Flag, "", "Make r the new variable: the solutions are the y(x) with r(x) = t");
pub const PATH: Field = field(
    "path",
    Kind::Row,
    "VERTICES",
    "The vertices of a broken line, as in 0,1/2+I,1; a lone one is reached from 0",
);
pub const TO_VALUE: Field =
    Field { help: "Also the value of the series at the end of this path from 0, as in 1 or 0,I,2", ..PATH };
pub const BASE: Field = field("base", Kind::Word, "NUMBER", "The point where the loops start [default: 0]");
pub const PROVED_DIGITS: Field = Field { help: "The number of digits [default: 15]", ..DIGITS };
pub const PLACES: Field = Field { help: "The number of digits after the point [default: 15]", ..DIGITS };
pub const CONNECTION_MATRIX: Field =
    field("matrix", Kind::Operators, "MATRIX", "The rational functions in A, row by row, as in [[0, 1], [t, 0]]");
pub const MATRIX: Field =
    field("matrix", Kind::Row, "INTEGERS", "Its rows, as in 1,1,1;0,1,2, with a column for each variable");
pub const MATRICES: Field =
    field("matrices", Kind::Operators, "MATRIX", "For each variable x the A with dx e = A e, as in [[0,1],[1/x,0]]");

pub const fn method(help: &'static str) -> Field {
    field("method", Kind::Word, "METHOD", help)
}
