//! The fields of requests. Each is a key in a batch, and an argument or an option on the command line.

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// One polynomial, rational function or class.
    Function,
    Functions,
    Operator,
    Operators,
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
    /// What stands for its value in the help.
    pub value: &'static str,
    pub help: &'static str,
}

impl Field {
    pub fn is_list(self) -> bool {
        matches!(self.kind, Kind::Functions | Kind::Operators)
    }
}

const fn field(name: &'static str, kind: Kind, value: &'static str, help: &'static str) -> Field {
    Field { name, kind, value, help }
}

pub const VARS: Field =
    field("vars", Kind::Row, "NAMES", "The variables in order, as in x,y [default: those that occur, alphabetically]");
pub const NUMERATOR: Field = field("numerator", Kind::Function, "NUMERATOR", "A polynomial or a rational function");
pub const DENOMINATORS: Field = field("denominators", Kind::Functions, "DENOMINATOR", "One for each variable");
pub const POLYNOMIAL: Field = field("polynomial", Kind::Function, "POLYNOMIAL", "The polynomial");
pub const FUNCTION: Field = field("function", Kind::Function, "FUNCTION", "A polynomial or a rational function");
pub const FUNCTIONS: Field =
    field("functions", Kind::Functions, "FUNCTIONS", "One function, or one for each component, separated by commas");
pub const F: Field = field("f", Kind::Function, "F", "The polynomial");
pub const GENERATORS: Field = field("generators", Kind::Functions, "GENERATOR", "Polynomials or equations");
pub const OPERATOR: Field = field("operator", Kind::Operator, "OPERATOR", "An operator, such as x*dx+1");
pub const OPERATORS: Field = field("operators", Kind::Operators, "OPERATOR", "Operators, such as x*dx+1");
pub const CLASS: Field = field("class", Kind::Function, "CLASS", "A class, such as [1/(x*y^2)]-3*[1/(x^2*y)]");
pub const CLASSES: Field = field("classes", Kind::Functions, "CLASS", "Classes, such as [1/(x*y^2)]-3*[1/(x^2*y)]");
pub const AT: Field = field("at", Kind::Row, "POINT", "Only at this rational point, as in 1/2,0");
pub const POINT: Field = Field { help: "The rational point, as in 1/2,0 [default: the origin]", ..AT };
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
pub const ORDER: Field = field("order", Kind::Word, "ORDER", "The term order: grevlex (the default), deglex or lex");
pub const ANNIHILATORS: Field =
    field("annihilators", Kind::Flag, "", "Also the multiplicities of the annihilators of each order");
pub const MAX_ORDER: Field = field("max_order", Kind::Word, "K", "Only the annihilators up to this order");
pub const MAX_DEGREE: Field = field("max_degree", Kind::Word, "D", "Only the classes up to this degree");
pub const SIDE: Field =
    field("side", Kind::Word, "SIDE", "The side from which operators act: left (the default) or right");

pub const fn method(help: &'static str) -> Field {
    field("method", Kind::Word, "METHOD", help)
}
