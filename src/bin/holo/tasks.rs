//! Every task: a subcommand, and a request of a batch. Its arguments and options are the fields of the request.

use holonomic::{Class, Method, Operator, Result, Value};

use crate::field::*;
use crate::input::invalid;
use crate::request::Input;

pub struct Task {
    /// With `-` for `_` on the command line.
    pub name: &'static str,
    pub about: &'static str,
    /// The arguments of one example in each line, as the shell takes them.
    pub examples: &'static str,
    pub arguments: &'static [Field],
    pub options: &'static [Field],
    pub run: fn(&Input) -> Result<Value>,
}

impl Task {
    pub fn fields(&self) -> impl Iterator<Item = Field> {
        self.arguments.iter().chain(self.options).copied().chain([VARS])
    }
}

const METHOD: Field = method(
    "auto (the default), bezoutian, l, r, remedy, higher_order; adjoint in one variable; transformation at a point",
);

fn residue(input: &Input) -> Result<Value> {
    input.at_most_one(&[AT, SUM, FACTOR, POLYNOMIALS_IN])?;
    let (numerator, ideal) = (input.function(NUMERATOR)?, input.ideal(DENOMINATORS)?);
    let (context, method) = (input.context, input.choice(METHOD)?);
    match (input.optional_function(FACTOR)?, input.optional(POLYNOMIALS_IN)?) {
        (Some(factor), _) => ideal.residues_on_factor(context, &numerator, &factor, method),
        (_, Some(order)) => ideal.residue_polynomials(context, &numerator, order, method),
        _ if input.has(AT) => ideal.residue_at(context, &numerator, &input.point()?, method),
        _ if input.has(SUM) => ideal.residue_sum(context, &numerator, method),
        _ => ideal.residues(context, &numerator, method),
    }
}

/// The given class, or else [1/F] at the point.
fn class_in_question(input: &Input) -> Result<Class> {
    if input.has(CLASS) {
        return input.at_most_one(&[CLASS, DENOMINATORS]).and_then(|()| input.class());
    }
    match input.ideal(DENOMINATORS)?.local_class(input.context, &input.point()?, Method::Auto)?.field("class") {
        Some(Value::Class(class)) => Ok(class.clone()),
        _ => Err(invalid("there is no class")),
    }
}

fn fold<T>(items: Vec<T>, combine: impl Fn(&T, &T) -> Result<T>) -> Result<T> {
    let mut items = items.into_iter();
    let first = items.next().ok_or_else(|| invalid("the list is empty"))?;
    items.try_fold(first, |all, next| combine(&all, &next))
}

fn pair(input: &Input) -> Result<[Operator; 2]> {
    input.operators(OPERATORS)?.try_into().map_err(|_| invalid("a commutator needs two operators"))
}

pub const TASKS: &[Task] = &[
    Task {
        name: "residue",
        about: "Residues of g dz/(f_1..f_n). That of dx dy/(x y) is 1, and exchanging two variables changes the sign",
        examples: r#""x^2-y^3+3" "3x^2+y^5" "7y^6+5xy^4"
"1/(1-x-y)" "x^3" "y^4" --at 0,0
"x^3*y^3" "x^2-y" "y^2-x-1" --sum
"z^40+1" "(z^2+1)^13*(z^3+1)^11" --factor "z^2+1" --method adjoint
"1+x" "x^2+y^2-5" "x*y-1" --polynomials-in lex --latex"#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[AT, SUM, FACTOR, POLYNOMIALS_IN, METHOD],
        run: residue,
    },
    Task {
        name: "global_residue",
        about: "The sum of all residues",
        examples: r#""x^3*y^3" "x^2-y" "y^2-x-1""#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[METHOD],
        run: |input| {
            input.ideal(DENOMINATORS)?.residue_sum(input.context, &input.function(NUMERATOR)?, input.choice(METHOD)?)
        },
    },
    Task {
        name: "residue_decomposition",
        about: "Residues by operators, with the decomposition g = g_J + P*(phi)",
        examples: r#""x^2-y^3" "3x^2+y^5" "7y^6+5xy^4" --at 0,0 --method r"#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[AT, COMPONENT, ORDER, method("l, r, remedy or higher_order (the default)")],
        run: |input| {
            let (numerator, ideal) = (input.function(NUMERATOR)?, input.ideal(DENOMINATORS)?);
            ideal.residue_decomposition(
                input.context,
                &numerator,
                &input.site()?,
                input.choice(ORDER)?,
                input.choice(METHOD)?,
            )
        },
    },
    Task {
        name: "polar_parts",
        about: "The whole polar part of g/f in one variable",
        examples: r#""z+3" "z^2*(z^2+1)^3""#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[FACTOR],
        run: |input| {
            input.ideal(DENOMINATORS)?.polar_parts(
                input.context,
                &input.function(NUMERATOR)?,
                input.optional_function(FACTOR)?.as_ref(),
            )
        },
    },
    Task {
        name: "split_poles",
        about: "g/f in one variable as a polynomial, simple poles and multiple poles",
        examples: r#""z^5+1" "z^2*(z^2+1)""#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[],
        run: |input| {
            let parts = [vec![input.function(NUMERATOR)?], input.functions(DENOMINATORS)?].concat();
            fold(parts, |quotient, divisor| quotient.divide(input.context, divisor))?.split_poles(input.context)
        },
    },
    Task {
        name: "solve",
        about: "All solutions of a system, in terms of the roots of one polynomial",
        examples: r#""x^2+y^2 = 5" "x*y = 1""#,
        arguments: &[GENERATORS],
        options: &[],
        run: |input| input.ideal(GENERATORS)?.solve(input.context),
    },
    Task {
        name: "groebner",
        about: "The reduced Groebner basis of an ideal",
        examples: r#""x^2+y^2-5" "x*y-2" --order lex"#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        run: |input| input.ideal(GENERATORS)?.groebner_basis(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "normal_form",
        about: "The normal form of a polynomial",
        examples: r#""x^5" "x^2+y^2-5" "x*y-2""#,
        arguments: &[POLYNOMIAL, GENERATORS],
        options: &[ORDER],
        run: |input| {
            input.ideal(GENERATORS)?.normal_form(input.context, &input.function(POLYNOMIAL)?, input.choice(ORDER)?)
        },
    },
    Task {
        name: "standard_monomials",
        about: "The standard monomials of a zero-dimensional ideal",
        examples: r#""x^2+y^2-5" "x*y-2""#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        run: |input| input.ideal(GENERATORS)?.standard_monomials(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "multiplication_matrix",
        about: "The matrix of multiplication by a polynomial on the quotient",
        examples: r#""x" "x^2+y^2-5" "x*y-2""#,
        arguments: &[POLYNOMIAL, GENERATORS],
        options: &[ORDER],
        run: |input| {
            input.ideal(GENERATORS)?.multiplication_matrix(
                input.context,
                &input.function(POLYNOMIAL)?,
                input.choice(ORDER)?,
            )
        },
    },
    Task {
        name: "radical",
        about: "The radical of a zero-dimensional ideal",
        examples: r#""(x^2-2)^2" "y^3""#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        run: |input| input.ideal(GENERATORS)?.radical(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "primary_decomposition",
        about: "The primary decomposition of a zero-dimensional ideal",
        examples: r#""3x^2+y^5" "7y^6+5xy^4" --order lex"#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        run: |input| input.ideal(GENERATORS)?.primary_decomposition(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "dual_basis",
        about: "The local cohomology classes at a point that an ideal kills",
        examples: r#""3x^2y+y^5" "x^3+6y^5+5xy^4""#,
        arguments: &[GENERATORS],
        options: &[POINT],
        run: |input| input.ideal(GENERATORS)?.dual_basis(input.context, &input.point()?),
    },
    Task {
        name: "primary_component",
        about: "The Groebner basis and standard monomials of the primary component at a point",
        examples: r#""3x^2+y^5" "7y^6+5xy^4" --order lex"#,
        arguments: &[GENERATORS],
        options: &[POINT, ORDER],
        run: |input| input.ideal(GENERATORS)?.primary_component(input.context, &input.point()?, input.choice(ORDER)?),
    },
    Task {
        name: "standard_basis",
        about: "The reduced local standard basis at a point",
        examples: r#""3x^2+y^5" "7y^6+5xy^4""#,
        arguments: &[GENERATORS],
        options: &[POINT],
        run: |input| input.ideal(GENERATORS)?.standard_basis(input.context, &input.point()?),
    },
    Task {
        name: "local_normal_form",
        about: "The normal form of a polynomial at a point, and whether it lies in the ideal there",
        examples: r#""x^3+y^7+x*y^5" "3x^2+y^5" "7y^6+5xy^4""#,
        arguments: &[POLYNOMIAL, GENERATORS],
        options: &[POINT],
        run: |input| {
            input.ideal(GENERATORS)?.local_normal_form(input.context, &input.function(POLYNOMIAL)?, &input.point()?)
        },
    },
    Task {
        name: "singularity",
        about: "The Milnor and Tjurina numbers of a polynomial at a point",
        examples: r#""x^3+y^7+x*y^5" --annihilators"#,
        arguments: &[F],
        options: &[POINT, ANNIHILATORS],
        run: |input| input.function(F)?.singularity(input.context, &input.point()?, input.has(ANNIHILATORS)),
    },
    Task {
        name: "jacobian_class",
        about: "A generator of the classes that the partial derivatives of a polynomial kill",
        examples: r#""x^3*y+y^6+x*y^5""#,
        arguments: &[F],
        options: &[POINT],
        run: |input| input.function(F)?.jacobian_class(input.context, &input.point()?),
    },
    Task {
        name: "local_class",
        about: "The class [1/(f_1..f_n)] expanded at a point",
        examples: r#""x^3" "y^2+2x^2+3x" --method transformation"#,
        arguments: &[DENOMINATORS],
        options: &[POINT, method("bezoutian (the default) or transformation")],
        run: |input| input.ideal(DENOMINATORS)?.local_class(input.context, &input.point()?, input.choice(METHOD)?),
    },
    Task {
        name: "class_parts",
        about: "The part of [1/(f_1..f_n)] on each set of conjugate points",
        examples: r#""x*(x^2+1)^2" "y-x""#,
        arguments: &[DENOMINATORS],
        options: &[],
        run: |input| input.ideal(DENOMINATORS)?.class_parts(input.context),
    },
    Task {
        name: "biorthogonal_bases",
        about: "Bases that are dual under the residue pairing, and its matrix",
        examples: r#""x^3" "y^2+2x^2+3x" --at 0,0 --order lex"#,
        arguments: &[DENOMINATORS],
        options: &[AT, COMPONENT, ORDER, method("bezoutian (the default), or by operators: l, r or higher_order")],
        run: |input| {
            input.ideal(DENOMINATORS)?.biorthogonal_bases(
                input.context,
                &input.site()?,
                input.choice(ORDER)?,
                input.choice(METHOD)?,
            )
        },
    },
    Task {
        name: "interpolate",
        about: "Hermite-Jacobi interpolation at the zeros of f_1..f_n",
        examples: r#""1/(2-x), y" "x^2*(x-1)" "y^2""#,
        arguments: &[FUNCTIONS, DENOMINATORS],
        options: &[ORDER],
        run: |input| {
            input.ideal(DENOMINATORS)?.interpolate(input.context, &input.functions(FUNCTIONS)?, input.choice(ORDER)?)
        },
    },
    Task {
        name: "annihilator",
        about: "Generators of the operators that kill [1/(f_1..f_n)] at a point, or any class",
        examples: r#""x^3" "y^2+2x^2+3x"
--class "[1/(x*y^3)]-[1/(x^2*y)]" --max-order 1 --side right"#,
        arguments: &[DENOMINATORS],
        options: &[CLASS, POINT, MAX_ORDER, SIDE],
        run: |input| {
            class_in_question(input)?.annihilator(input.context, input.natural(MAX_ORDER)?, input.choice(SIDE)?)
        },
    },
    Task {
        name: "annihilator_contains",
        about: "Whether an operator lies in the ideal that those annihilators generate",
        examples: r#""6x*dx+(3y+2x*y)*dy+24+4x" "x^3" "y^2+2x^2+3x" --max-order 1"#,
        arguments: &[OPERATOR, DENOMINATORS],
        options: &[CLASS, POINT, MAX_ORDER, SIDE],
        run: |input| {
            let (operator, class) = (input.operator(OPERATOR)?, class_in_question(input)?);
            class.annihilator_contains(input.context, &operator, input.natural(MAX_ORDER)?, input.choice(SIDE)?)
        },
    },
    Task {
        name: "first_order",
        about: "The first-order annihilators of [1/(f_1..f_n)] on each component, and the spaces H, E_J, E_L and E_K",
        examples: r#""(x^2-2)^2" "y^2-x" --method r"#,
        arguments: &[DENOMINATORS],
        options: &[AT, COMPONENT, ORDER, method("l (the default) or r")],
        run: |input| {
            input.ideal(DENOMINATORS)?.first_order(
                input.context,
                &input.site()?,
                input.choice(ORDER)?,
                input.choice(METHOD)?,
            )
        },
    },
    Task {
        name: "univariate_annihilator",
        about: "The generators P and Q of the annihilator of [1/f] in one variable",
        examples: r#""(z^2+1)^3*z^4" --factor "z^2+1""#,
        arguments: &[DENOMINATORS],
        options: &[FACTOR],
        run: |input| {
            input.ideal(DENOMINATORS)?.univariate_annihilator(input.context, input.optional_function(FACTOR)?.as_ref())
        },
    },
    Task {
        name: "solve_operators",
        about: "The classes at a point that some operators kill",
        examples: r#""x^3" "y^2+2x^2+3x" "6x*dx+(3y+2x*y)*dy+24+4x""#,
        arguments: &[OPERATORS],
        options: &[POINT, MAX_DEGREE, SIDE],
        run: |input| {
            input.ring.solve_operators(
                input.context,
                &input.operators(OPERATORS)?,
                &input.point()?,
                input.natural(MAX_DEGREE)?,
                input.choice(SIDE)?,
            )
        },
    },
    Task {
        name: "class_add",
        about: "The sum of classes",
        examples: r#""[1/(x*y^2)]" "[(1+x)/(x^2*y^2)]""#,
        arguments: &[CLASSES],
        options: &[POINT],
        run: |input| fold(input.classes(CLASSES)?, |sum, class| sum.add(input.context, class)).map(Value::Class),
    },
    Task {
        name: "class_multiply",
        about: "The product of a function and a class",
        examples: r#""1+y" "[1/(x*y^2)]""#,
        arguments: &[FUNCTION, CLASS],
        options: &[POINT],
        run: |input| input.class()?.multiply(input.context, &input.function(FUNCTION)?).map(Value::Class),
    },
    Task {
        name: "class_pair",
        about: "The residue of that product",
        examples: r#""1/(2-y)" "[1/(x*y^2)]""#,
        arguments: &[FUNCTION, CLASS],
        options: &[POINT],
        run: |input| input.class()?.pair(input.context, &input.function(FUNCTION)?).map(Value::Number),
    },
    Task {
        name: "operator_add",
        about: "The sum of operators",
        examples: r#""dx*x" "x^2""#,
        arguments: &[OPERATORS],
        options: &[],
        run: |input| {
            fold(input.operators(OPERATORS)?, |sum, operator| sum.add(input.context, operator)).map(Value::Operator)
        },
    },
    Task {
        name: "operator_multiply",
        about: "The composition of operators, of which the last acts first",
        examples: r#""dx^2" "x^2*y""#,
        arguments: &[OPERATORS],
        options: &[],
        run: |input| {
            fold(input.operators(OPERATORS)?, |product, operator| product.multiply(input.context, operator))
                .map(Value::Operator)
        },
    },
    Task {
        name: "operator_commutator",
        about: "PQ - QP",
        examples: r#""x*dx" "x^3""#,
        arguments: &[OPERATORS],
        options: &[],
        run: |input| pair(input).and_then(|[p, q]| p.commutator(input.context, &q)).map(Value::Operator),
    },
    Task {
        name: "operator_adjoint",
        about: "The formal adjoint of an operator",
        examples: r#""x^2*dx+1""#,
        arguments: &[OPERATOR],
        options: &[],
        run: |input| input.operator(OPERATOR)?.adjoint(input.context).map(Value::Operator),
    },
    Task {
        name: "operator_fourier",
        about: "The Fourier transform, which takes x to -dx and dx to x",
        examples: r#""x^2*dx+1""#,
        arguments: &[OPERATOR],
        options: &[],
        run: |input| input.operator(OPERATOR)?.fourier(input.context).map(Value::Operator),
    },
    Task {
        name: "operator_order",
        about: "The order of an operator",
        examples: r#""x*dx^2+dy""#,
        arguments: &[OPERATOR],
        options: &[],
        run: |input| Ok(Value::Count(input.operator(OPERATOR)?.order().into())),
    },
    Task {
        name: "operator_symbol",
        about: "Its terms of that order",
        examples: r#""x*dx^2+dy""#,
        arguments: &[OPERATOR],
        options: &[],
        run: |input| input.operator(OPERATOR)?.symbol().map(Value::Function),
    },
    Task {
        name: "operator_apply",
        about: "The value of an operator on a function",
        examples: r#""x*dx+dy" "1/(x^2+y)""#,
        arguments: &[OPERATOR, FUNCTION],
        options: &[],
        run: |input| input.operator(OPERATOR)?.apply(input.context, &input.function(FUNCTION)?).map(Value::Function),
    },
    Task {
        name: "operator_act",
        about: "The value of an operator on a class",
        examples: r#""x*dx+dy" "[1/(x^2*y)]""#,
        arguments: &[OPERATOR, CLASS],
        options: &[POINT, SIDE],
        run: |input| {
            input.operator(OPERATOR)?.act(input.context, &input.class()?, input.choice(SIDE)?).map(Value::Class)
        },
    },
    Task {
        name: "operator_matrix",
        about: "The matrix of an operator on the quotient by an ideal that it preserves",
        examples: r#""x*dx+2y*dy" "x^2-y" "y^2""#,
        arguments: &[OPERATOR, GENERATORS],
        options: &[ORDER],
        run: |input| input.operator(OPERATOR)?.matrix(input.context, &input.ideal(GENERATORS)?, input.choice(ORDER)?),
    },
];
