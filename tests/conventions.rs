//! One test for each convention in docs/conventions.md, in its order.

use crate::support::{Problem, answer, shape, text};
use holonomic::{ErrorKind, Order, ResidueMethod, Ring, Side};

fn at_origin(variables: &str, numerator: &str, denominators: &str) -> String {
    let origin = vec!["0"; variables.split(',').count()].join(",");
    text(&Problem::new(variables, denominators).at(numerator, &origin).unwrap(), "value")
}

#[test]
fn the_residue_of_the_coordinates_is_one() {
    for variables in ["z", "x, y", "x, y, z", "a, b, c, d, e, f, g"] {
        assert_eq!(at_origin(variables, "1", variables), "1");
    }
}

#[test]
fn the_order_of_variables_and_denominators_gives_the_sign() {
    assert_eq!(
        [at_origin("x, y", "1", "y, x"), at_origin("y, x", "1", "x, y"), at_origin("y, x", "1", "y, x")],
        ["-1", "-1", "1"]
    );
}

#[test]
fn inferred_variables_are_alphabetical() {
    assert_eq!(Ring::infer(&["y + w*x10", "x2^2"]).unwrap().variables(), ["w", "x2", "x10", "y"]);
}

#[test]
fn poles_are_the_zeros_of_the_denominators() {
    let result = Problem::new("x, y", "x^2, y").residues("x^2").unwrap();
    assert_eq!((shape(&result), text(&result, "components/0/value")), (vec![(1, 2)], "0".into()));
    assert_eq!(text(&Problem::new("x, y", "x^2, y").at("1", "1, 0").unwrap(), "multiplicity"), "0");
}

#[test]
fn the_multiplicity_is_that_of_each_point() {
    assert_eq!(shape(&Problem::new("x, y", "(x^2+1)^2, y^3").residues("1").unwrap()), [(2, 6)]);
}

#[test]
fn a_rational_numerator_must_be_finite_at_the_poles() {
    for (variables, denominators, point) in
        [("x", "x^2", "0"), ("x, y", "x(x-1), y", "0, 0"), ("x, y", "x^2, y", "0, 0")]
    {
        let problem = Problem::new(variables, denominators);
        for outcome in [problem.at("1/x", point), problem.residues("1/x"), problem.sum("1/x")] {
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::NumeratorPole);
        }
    }
    assert_eq!(at_origin("x, y", "(x^2-y^2)/((x-y)(1-x))", "x^3, y"), "1");
    assert_eq!(text(&Problem::new("x, y", "x(x-1), y").at("1/x", "1, 0").unwrap(), "value"), "1");
}

#[test]
fn the_denominator_of_a_denominator_moves_to_the_numerator() {
    assert_eq!(at_origin("x, y", "1", "x^2/(3+5x), y/2"), "10");
}

#[test]
fn the_sum_leaves_out_infinity() {
    assert_eq!(text(&Problem::new("z", "z-3").sum("1").unwrap(), "value"), "1");
    assert_eq!(text(&Problem::new("x, y", "xy-1, x").sum("1").unwrap(), "value"), "0");
}

#[test]
fn points_and_residues_are_written_over_the_derivative() {
    // At the roots of q = 2z^2 - 1: z = 2/q' and 1/q' is the residue.
    let result = Problem::new("z", "2z^2-1").residues("1").unwrap();
    let fields = ["location/minpoly", "location/numerators", "residue", "minpoly"]
        .map(|path| text(&result, &format!("components/0/{path}")));
    assert_eq!(fields, ["[-1, 0, 2]", "[[2, 0]]", "[1, 0]", "[-1, 0, 8]"]);
}

#[test]
fn the_residue_polynomial_includes_the_multiplicity() {
    let problem = Problem::new("x, y", "(x^2-2)^2, y^3");
    let jacobian = problem.function("x * 12x(x^2-2)y^2");
    let result =
        problem.ideal.residue_polynomials(&problem.context, &jacobian, Order::Lex, ResidueMethod::Auto).unwrap();
    assert_eq!(text(&result, "components/0/polynomial"), "6*x");
}

#[test]
fn bases_are_monic_and_ascend_with_the_first_variable_largest() {
    let problem = Problem::new("x, y, z", "2y^2 + 2xz, 3x + 3z^3");
    let basis = |order| text(&problem.ideal.groebner_basis(&problem.context, order).unwrap(), "basis");
    assert_eq!(basis(Order::GrevLex), "(y^2 + x*z, z^3 + x)");
    assert_eq!(basis(Order::Lex), "(y^2 - z^4, x + z^3)");
    assert!(basis(Order::DegLex).starts_with("(x*z + y^2, z^3 + x, "));
}

#[test]
fn columns_of_a_multiplication_matrix_are_products() {
    let problem = Problem::new("x", "x^2-3x-2");
    let result = problem.ideal.multiplication_matrix(&problem.context, &problem.function("x"), Order::Lex).unwrap();
    assert_eq!([text(&result, "monomials"), text(&result, "matrix")], ["[1, x]", "[[0, 2], [1, 3]]"]);
}

#[test]
fn a_monomial_stands_for_the_class_with_exponents_one_higher() {
    let problem = Problem::new("x, y", "x, y");
    let class = problem.class("1, 0", "[3/((x-1)^3 y)] + (x-1)[1/((x-1) y)]");
    assert_eq!(class, problem.class("1, 0", "3x^2"));
    assert_eq!(class.pair(&problem.context, &problem.function("(x-1)^2")).unwrap().to_string(), "3");
}

#[test]
fn products_of_operators_are_compositions() {
    let problem = Problem::new("x", "x");
    assert_eq!(problem.operator("dx*(x)"), problem.operator("x*dx + 1"));
    assert_eq!(
        problem.operator("x*dx").terms().unwrap(),
        problem.ring.with_derivatives().unwrap().function(&problem.context, "dx*x").unwrap()
    );
}

#[test]
fn derivatives_are_read_as_papers_write_them_or_refused() {
    let problem = Problem::new("x, y", "x, y");
    let spellings = [
        ("d/dx", "dx"),
        ("y ∂/∂x x", "x*y*dx + y"),
        ("∂²/∂x∂y", "dx*dy"),
        ("d^3/(dx^2 dy)", "dx^2*dy"),
        ("(d/dx)^2 + d^2/dy^2", "dx^2 + dy^2"),
        (r"3x\frac{\partial}{\partial x} - \frac{d}{dy}", "3x*dx - dy"),
        (r"\frac{\partial^{3}}{\partial x^{2}\,\partial y}", "dx^2*dy"),
        (r"x\partial^2_x\partial_{y}", "x*dx^2*dy"),
        ("x∂_x∂_y", "x*dx*dy"),
    ];
    for (text, plain) in spellings {
        assert_eq!(problem.operator(text), problem.operator(plain), "{text}");
        assert!(Ring::infer_with_operators(&["x+y"], &[text]).unwrap() == problem.ring, "{text}");
    }
    for text in [r"\partial_{xx}", "∂_xy", "dxx", "∂_1", "x∂", "∂²x", r"\partial x", "∂²/∂x", "∂/∂x²", "Dx2"]
    {
        let inferred = Ring::infer_with_operators(&["x+y"], &[text]);
        assert!(inferred.and_then(|ring| ring.operator(&problem.context, text)).is_err(), "{text}");
        assert!(problem.ring.operator(&problem.context, text).is_err(), "{text}");
    }
}

#[test]
fn the_adjoint_and_the_fourier_transform_have_these_signs() {
    let problem = Problem::new("x", "x");
    let images = |text: &str| {
        [problem.operator(text).adjoint(&problem.context), problem.operator(text).fourier(&problem.context)]
            .map(Result::unwrap)
    };
    assert_eq!(
        [images("x"), images("dx")],
        [["x", "-dx"], ["-dx", "x"]].map(|pair| pair.map(|text| problem.operator(text)))
    );
}

#[test]
fn acting_from_the_right_is_the_adjoint_acting_from_the_left() {
    let problem = Problem::new("x", "x^2");
    let (class, derivative) = (problem.local_class("0"), problem.operator("dx"));
    let images = [Side::Left, Side::Right].map(|side| derivative.act(&problem.context, &class, side).unwrap());
    assert_eq!(images, ["-2[1/x^3]", "2[1/x^3]"].map(|text| problem.class("0", text)));
    let operators = [Side::Left, Side::Right]
        .map(|side| text(&class.annihilator(&problem.context, None, side).unwrap(), "operators"));
    assert_eq!(operators, ["[x^2, x*dx + 2]", "[x^2, -x*dx + 1]"]);
}

#[test]
fn a_weight_counts_derivatives() {
    assert_eq!(answer("module_bfunction", "operators: x*dx-1/3+x; weight: 1", "polynomial"), "s - 1/3");
}

#[test]
fn integration_and_restriction_divide_on_the_left() {
    assert_eq!(answer("integrate", "operators: x; over: x", "dimensions"), "[1, 0]");
    assert_eq!(answer("integrate", "operators: dx; over: x", "dimensions"), "[0, 1]");
    assert_eq!(answer("restrict", "integrand: exp(x*t); over: x; at: 2", "operator"), "dt - 2");
}

#[test]
fn a_row_of_a_connection_matrix_is_a_derivative() {
    assert_eq!(
        answer("connection", "integrand: exp(x^3/3-t*x); over: x", "masters matrices/0"),
        "[1, x]; [[0, -1], [-t, 0]]"
    );
}

#[test]
fn a_certificate_stands_under_the_derivative() {
    assert_eq!(
        answer("integrate", "integrand: exp(t*x-x^2); over: x; certificate: 1", "operator certificate"),
        "2*dt - t; [-1]"
    );
}

#[test]
fn twisted_forms_hold_the_powers_as_given() {
    // The form that spans has the weight 0.
    assert_eq!(answer("derham", "f: x^3-y^2; exponents: 1/6", "forms"), "[1/(x^3 - y^2)]");
}
