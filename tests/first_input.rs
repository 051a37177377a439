//! Questions as people first type them: equations with quotients, one function, and operators with denominators.

use holonomic::{Context, ErrorKind, Ideal, Options, ResidueMethod, Ring};

use crate::support::{Problem, answer, task_in, text};

fn points(fields: &str) -> String {
    answer("solve", fields, "points")
}

#[test]
fn no_denominator_vanishes_at_a_solution() {
    assert_eq!(answer("solve", "generators: 1/x = y, x+y = 3", "minpoly"), "[1, -3, 1]");
    // Clearing the denominators would add the line x = 0.
    assert_eq!(points("generators: y/x - 2, 1/x + y/x - 3"), "1");
    assert_eq!(points("generators: (x^2+1)/(x-I); vars: x"), "1");
    assert_eq!(points("generators: x/(I^2+1); vars: x"), "inapplicable");
    assert_eq!(answer("solve", "generators: (x^2-a)/(x-1); params: a", "points conditions"), "2; [a, a - 1]");
    assert_eq!(answer("solve", "generators: x/a = 1; params: a", "points conditions"), "1; [a]");
}

#[test]
fn nor_does_one_that_cancels() {
    for equation in ["x^2/x", "(x^2-1)/(x-1) = 2", "1/(1/x)", "x^2*x^(-1)", "\\frac{x^2}{x}", "x + 1/x = 1/x"] {
        assert_eq!(points(&format!("generators: {equation}")), "0", "{equation}");
    }
    assert_eq!(answer("solve", "generators: x*(x-1)/x", "minpoly"), "[-1, 1]");
    let problem = Problem::new("x", "x^2/x");
    let divided = problem.function("x^2").divide(&problem.context, &problem.function("x")).unwrap();
    for ideal in [problem.ideal.clone(), Ideal::new(&problem.ring, vec![divided]).unwrap()] {
        assert_eq!(text(&ideal.solve(&problem.context).unwrap(), "points"), "0");
    }
}

#[test]
fn a_hypersurface_can_be_left_out() {
    let system = "generators: x*(x^2+y^2-5), x*(x*y-2)";
    assert_eq!(answer("solve", &format!("{system}; exclude: x"), "minpoly"), "[4, 0, -5, 0, 1]");
    assert_eq!(points(&format!("{system}; exclude: x*(y-2)")), "3");
    assert_eq!(points(&format!("{system}; exclude: 0")), "invalid_argument");
    let error = task_in(&Context::default(), "solve", system).unwrap_err();
    assert!(error.kind() == ErrorKind::NotIsolated && error.to_string().contains("'isolated'"), "{error}");
}

#[test]
fn isolated_solutions_are_those_on_no_larger_component() {
    // The illustrative example of Sommese, Verschelde and Wampler: a sphere, three lines, a cubic and a point.
    let (sphere, context) = ("(x^2+y^2+z^2-1)", Context::default());
    let system = format!("(y-x^2)*{sphere}*(x-1/2), (z-x^3)*{sphere}*(y-1/2), (y-x^2)*(z-x^3)*{sphere}*(z-1/2)");
    let found = Problem::new("x, y, z", &system).ideal.isolated_solutions(&context, None).unwrap();
    assert_eq!(text(&found, "minpoly") + &text(&found, "numerators"), "[-1, 2][[1], [1], [1]]");

    let isolated = |fields: &str| points(&format!("isolated: 1; {fields}"));
    assert_eq!(
        isolated("vars: a,b,c,d; generators: a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1"),
        "0"
    );
    // Butcher's system for Runge-Kutta methods has five isolated solutions beside components of dimensions 2 and 3.
    let butcher = "z*u+y*v+t*w-w^2-1/2*w-1/2, \
        z*u^2+y*v^2-t*w^2+w^3+w^2-1/3*t+4/3*w, \
        x*z*v-t*w^2+w^3-1/2*t*w+w^2-1/6*t+2/3*w, \
        z*u^3+y*v^3+t*w^3-w^4-3/2*w^3+t*w-5/2*w^2-1/4*w-1/4, \
        x*z*u*v+t*w^3-w^4+1/2*t*w^2-3/2*w^3+1/2*t*w-7/4*w^2-3/8*w-1/8, \
        x*z*v^2+t*w^3-w^4+t*w^2-3/2*w^3+2/3*t*w-7/6*w^2-1/12*w-1/12, \
        -t*w^3+w^4-t*w^2+3/2*w^3-1/3*t*w+13/12*w^2+7/24*w+1/24";
    assert_eq!(isolated(&format!("vars: x,y,z,u,v,w,t; generators: {butcher}")), "5");
    assert_eq!(isolated("generators: x^2, x*y"), "0", "an embedded point");
    assert_eq!(isolated("generators: x*(x-1)^2, x*y^3"), "1", "a multiple point");
    assert_eq!(isolated("generators: 0; vars: x"), "0");
    assert_eq!(isolated("generators: x^2-2, y^3"), "2");
    assert_eq!(isolated("generators: (y-1/x)*(x^2-4)/(x+2), (y-1/x)*(y-5)"), "1");
    assert_eq!(isolated("generators: (y-x^2)*(x^2+1), (y-x^2)*(y-I); exclude: x-I"), "1");
    let family = "isolated: 1; generators: (y-x^2)*(x^2-a), (y-x^2)*(y-5); params: a";
    assert_eq!(answer("solve", family, "minpoly generic_only"), "[-a, 0, 1]; true");

    let mut options = Options::default();
    options.exact = true;
    let problem = Problem::new("x, y", "(y-x^2)*(x^2-1), (y-x^2)*(y-1)*(y-2)");
    let found = problem.ideal.isolated_solutions(&Context::new(&options).unwrap(), None).unwrap();
    assert_eq!(text(&found, "points"), "2");
}

#[test]
fn one_function_is_a_numerator_over_a_denominator() {
    for (task, field) in [("residue", "components"), ("global_residue", "value"), ("polar_parts", "components")] {
        let apart = answer(task, "numerator: z^4+a; denominators: z^2*(z^2+1); params: a", field);
        assert_eq!(answer(task, "function: 1 + (a-z^2)/(z^4+z^2); params: a", field), apart);
    }
    assert_eq!(answer("split_poles", "function: z + 1/z + 1/(z-1)^2", "polynomial simple"), "z; 1/z");
    assert_eq!(answer("residue", "function: 1/(z^2+1)^2; at: I", "value"), "-1/4*I");
    assert_eq!(answer("residue", "function: (z-I)/(z^2+1); at: I", "multiplicity"), "0");
    assert_eq!(answer("residue", "function: z^2", "components"), "[]");
    assert_eq!(answer("residue", "function: 1/z; numerator: 1", "components"), "invalid_argument");
    let (context, ring) = (Context::default(), Ring::parse("x, y").unwrap());
    let error = ring.function(&context, "1/(x*y)").unwrap().residues(&context, ResidueMethod::Auto).unwrap_err();
    assert!(error.to_string().contains("grouped_residues"), "{error}");
}

#[test]
fn the_residue_at_infinity_cancels_the_others() {
    let at = |fields: &str| answer("residue", fields, "multiplicity value");
    for word in ["infinity", "Infinity", "inf", "oo", "\\infty", "∞", "-oo", "\\[Infinity]"] {
        assert_eq!(at(&format!("function: (z^3+1)/(z^2*(z-2)); at: {word}")), "2; -2", "{word}");
    }
    assert_eq!(at("function: 1/z; at: oo"), "1; -1");
    assert_eq!(at("function: 1/(z^2+1); at: oo"), "0; 0");
    assert_eq!(at("function: 0; vars: z; at: oo"), "0; 0");
    assert_eq!(at("numerator: z/(z-1); denominators: z+2; at: oo"), "1; -1");
    assert_eq!(at("function: z/(z-I); at: oo"), "2; -I");
    assert_eq!(answer("residue", "function: a/(b*z-1); params: a,b; at: oo", "value conditions"), "-a/b; [a, b]");
    assert_eq!(at("function: 1/(z-oo)^2; params: oo; at: oo"), "2; 0", "a declared name wins");
    assert_eq!(at("numerator: 1; denominators: x, y; at: oo"), "invalid_argument");
    assert_eq!(answer("signature", "denominators: x; at: oo", "signature"), "invalid_argument");
}

#[test]
fn operators_with_rational_coefficients_are_composed_and_cleared() {
    let (context, ring) = (Context::default(), Ring::parse("x, y").unwrap());
    let cleared = |source: &str| {
        text(&ring.cleared_module(&context, source).unwrap().presentation(&context).unwrap(), "relations")
    };
    assert_eq!(cleared("dx^2 + (1/x)*dx + 1"), "[x*dx^2 + dx + x]");
    assert_eq!(cleared("dx*(1/x)"), "[x*dx - 1]");
    assert_eq!(cleared("(1/x*dx)^2"), "[x*dx^2 - dx]");
    assert_eq!(cleared("dx*dy*(1/(x*y))"), "[x*y*dx*dy - x*dx - y*dy + 1]");
    assert_eq!(cleared("dx/y + \\frac{1}{x}"), "[x*dx + y]");
    assert_eq!(cleared("[[dx, 1/x], [1/y, 1/y^2]]"), "[[x*dx, 1], [y, 1]]");
    assert_eq!(ring.operator(&context, "(x^2*dx^2*(1/x))*(x)"), ring.operator(&context, "x^2*dx^2"));
    for source in ["dx/x", "(dx+1)/(x+y)", "dx*1/x", "\\frac{\\partial_x}{x}", "1/dx", "dx^(-1)"] {
        assert!(ring.cleared_module(&context, source).is_err(), "{source}");
    }
    assert!(ring.module(&context, "dx - 1/x").is_err() && ring.operator(&context, "dx - 1/x").is_err());
}

#[test]
fn they_serve_where_only_the_equation_matters() {
    let bessel = "operators: dx^2+(1/x)*dx+1";
    assert_eq!(answer("holonomic_rank", bessel, "rank"), "2");
    assert_eq!(answer("connection", bessel, "matrices"), "[[[0, 1], [-1, -1/x]]]");
    assert_eq!(answer("connection", "operators: dx/x-1; dialect: asir", "matrices"), "[[[x]]]");
    assert_eq!(answer("connection", "operators: dx/a-I/x; params: a", "matrices conditions"), "[[[a*I/x]]]; [a]");
    assert_eq!(answer("holonomic_rank", "operators: dx^2+1/x*dx+1-n^2/x^2; params: n", "rank conditions"), "2; []");
    assert_eq!(
        answer("weyl_groebner", "operators: dx/(a-1)-1; params: a", "basis conditions"),
        "[dx - a + 1]; [a - 1]"
    );
    // The integral of exp(x/t - x^2) is a multiple of exp(1/(4 t^2)).
    assert_eq!(answer("integrate", "operators: dx+2*x-1/t, dt+x/t^2; over: x", "operator"), "2*t^3*dt + 1");
    assert_eq!(answer("solve_operators", "operators: x^2/a; params: a", "dimension conditions"), "2; [a]");
    for (task, fields) in [
        ("weyl_groebner", bessel),
        ("characteristic_ideal", bessel),
        ("singular_locus", bessel),
        ("operator_add", bessel),
        ("integrate", "operators: dx+1/x-t, dt-x; over: x"),
        ("integrate", "operators: dx+2*x-1/t, dt+x/t^2; over: x; modules: 1"),
        ("syzygies", "operators: dx/a, x; params: a"),
    ] {
        let error = task_in(&Context::default(), task, fields).unwrap_err();
        assert!(error.to_string().contains("in a denominator, but"), "{task}: {error}");
    }
}

#[test]
fn rows_give_the_number_of_generators() {
    let airy = "operators: [[dx, -1], [-x, dx]]";
    assert_eq!(answer("holonomic_rank", airy, "rank"), "2");
    assert_eq!(answer("holonomic_rank", "operators: [[dx, 0]]", "finite"), "false");
    assert_eq!(answer("holonomic_rank", "operators: [dx, 0]", "rank"), "1", "a plain list is an ideal");
    let elements = format!("{airy}; masters: [[1, 0], [0, 1]]; targets: [[dx^2, 0]]");
    assert_eq!(answer("connection", &elements, "coordinates"), "[[x, 0]]");
    assert_eq!(answer("holonomic_rank", "operators: [[dx, 0], [x]]", "rank"), "parse");
    assert_eq!(answer("holonomic_rank", &format!("{airy}; generators: 4"), "rank"), "invalid_argument");
    assert_eq!(answer("connection", &format!("{airy}; masters: [[1, 0, 0, 1]]"), "rank"), "invalid_argument");
}
