//! Known answers with parameters and algebraic constants, and residues as they are posed in practice.

use crate::support::{answer, task_in};
use holonomic::{Context, Format, Ring, parse_numbers};

#[test]
fn tajima_and_nakamuras_family() {
    let jacobian = "generators: 3x^2*y+a*y^5, x^3+6y^5+5a*x*y^4; params: a";
    assert_eq!(answer("dual_basis", jacobian, "multiplicity generic_only"), "13; false");
    // [1/(x^2 y^5)] - 5a [1/(x^4 y)].
    assert!(answer("dual_basis", jacobian, "classes").contains("x*y^4 - 5*x^3*a"));
    let strata = "generic/milnor generic/tjurina generic/multiplicities strata/0/condition strata/0/tjurina strata/0/multiplicities";
    assert_eq!(answer("stratify", "f: x^3*y+y^6+a*x*y^5; params: a", strata), "13; 12; [13, 2, 1]; a; 13; [13, 1]");
}

#[test]
fn conditions_see_what_no_denominator_shows() {
    assert_eq!(answer("singularity", "f: a*x^2+y^2; params: a", "milnor conditions"), "1; [a]");
    assert_eq!(answer("groebner", "generators: (a-b)*x, y; params: a, b", "basis conditions"), "(y, x); [a - b]");
    assert_eq!(
        answer("residue", "numerator: 1; denominators: x-a; params: a; at: 0", "multiplicity conditions"),
        "0; [a]"
    );
    assert_eq!(answer("global_residue", "numerator: 1; denominators: x/a; params: a", "value conditions"), "a; [a]");
}

#[test]
fn exceptional_values_may_be_irrational() {
    let found = |f: &str, paths: &str| answer("stratify", &format!("f: {f}; params: a"), paths);
    assert_eq!(
        found("x^4+y^5+(a^2-2)*x^2*y^2", "generic/milnor strata/0/condition strata/0/milnor"),
        "10; a^2 - 2; 12"
    );
    let hesse = "strata/1/condition strata/1/isolated strata/2/condition strata/2/isolated";
    assert_eq!(found("x^3+y^3+z^3+3a*x*y*z", hesse), "a + 1; false; a^2 - a + 1; false");
    assert_eq!(found("x^2+y^3/a", "strata/0/defined"), "false");
    assert_eq!(answer("bfunction", "f: x^4+y^5+a*x^2*y^2; params: a; at: 0,0", "roots/0 conditions"), "[-1/2, 2]; [a]");
    // A root of the b-function jumps by 1.
    let (generic, special) =
        (answer("bfunction", "f: x^4+y^5+x^2*y^3", "roots"), answer("bfunction", "f: x^4+y^5", "roots"));
    assert_eq!(found("x^4+y^5+a*x^2*y^3", "generic/roots strata/0/roots"), format!("{generic}; {special}"));
    assert_eq!(answer("bfunction", "f: x^4+y^5+a*x^2*y^3; params: a; at: 0,0", "roots"), generic);
}

#[test]
fn residues_at_moving_points_with_factored_denominators() {
    let fields = "numerator: b^2*(z^2-a^2)^2; denominators: z^2*(z-b)^2*(b*z-a^2)^2; params: a, b; at: a^2/b";
    assert_eq!(answer("residue", fields, "multiplicity value"), "2; 2*b^3/(a^2*(a + b)*(a - b))");
    let all = "numerator: x+1; denominators: (x-a)^2*(x^2-b), y-x; params: a, b";
    assert_eq!(
        answer("residue", all, "components/0/point components/0/multiplicity components/1/points"),
        "[a, a]; 2; 2"
    );
    assert_eq!(answer("residue", all, "components/0/value"), answer("residue", &format!("{all}; at: a, a"), "value"));
}

#[test]
fn classes_and_annihilators_specialise() {
    let family = "denominators: x^3, y^2+a*x^2+3x; params: a";
    assert_eq!(answer("local_class", family, "multiplicity"), "6");
    assert_eq!(
        answer("annihilator", family, "multiplicities"),
        answer("annihilator", "denominators: x^3, y^2+2x^2+3x", "multiplicities")
    );
    assert_eq!(
        answer("annihilator", "denominators: x^2+a*x^3; params: a", "class operators"),
        "x - a; [x^2, x*dx + x*a + 2]"
    );
}

#[test]
fn amplitudes_are_sums_of_cubic_diagrams() {
    let equations = "denominators: (d-a-b)/x+b/(x-1)+c/(x-y), (b-d-e)/y+(e-b-c)/(y-1)+c/(y-x); params: a, b, c, d, e";
    let five = answer(
        "global_residue",
        &format!("numerator: 1/((x-1)*(y-x))^2; {equations}; exclude: x*y*(x-1)*(y-1)*(x-y)"),
        "value",
    );
    assert_eq!(five, "(a*b*d + a*c*d + a*c*e + b*c*e + b*d*e)/(a*b*c*d*e)");
    let triangle = "numerator: 1/(x*y*(1-x-y))^2; denominators: 2/x-5/(1-x-y), 3/y-5/(1-x-y); exclude: x*y*(1-x-y)";
    assert_eq!(answer("residue", triangle, "components/0/point components/0/value"), "[1/5, 3/10]; 1/3");
}

#[test]
fn coefficients_and_points_in_a_number_field() {
    assert_eq!(answer("residue", "numerator: 1; denominators: (z^2+1)^2; at: I", "value"), "-1/4*I");
    assert_eq!(
        answer("residue", "numerator: 1; denominators: z^2-2*a^2; params: a; at: a*Sqrt[2]", "value"),
        "Sqrt[2]/(4*a)"
    );
    assert_eq!(answer("global_residue", "numerator: z; denominators: I*z^2-sqrt(2)", "value"), "-I");
    assert_eq!(
        answer(
            "residue",
            "numerator: w; denominators: z^3-2; params: w; minpolys: w^3-2",
            "components/0/point components/1/points"
        ),
        "[w]; 2"
    );
    assert_eq!(answer("singularity", "f: (x+I*y)^2*(x-I*y)+y^4", "milnor"), "5");
    assert_eq!(answer("global_residue", "numerator: Sqrt[2]; denominators: z-Sqrt[8]", "value"), "Sqrt[2]");
}

#[test]
fn a_ring_tells_the_minimal_polynomials_of_its_constants() {
    let (context, ring) = (Context::default(), Ring::parse("x").unwrap().with_parameters("a").unwrap());
    let ring = ring.with_constant(&context, "w", &parse_numbers(&context, "-1, 0, 2/3").unwrap()).unwrap();
    assert_eq!(ring.minimal_polynomial("w").unwrap(), [-3, 0, 2].map(Into::into));
    assert!(ring.minimal_polynomial("a").unwrap_err().to_string().contains("a is no algebraic constant"));
}

#[test]
fn every_grouping_of_three_lines() {
    let lines = "numerator: x; factors: y, x+a*y, x-y, 2+x; params: a";
    let paths = "groupings/0/grouping groupings/1/grouping groupings/2/grouping groupings/2/value";
    assert_eq!(answer("grouped_residues", lines, paths), "[1, 1, 2, 0]; [1, 2, 1, 0]; [1, 2, 2, 0]; -1/2");
    assert_eq!(answer("grouped_residues", &format!("{lines}; grouping: 2, 1, 1, 0"), "groupings/0/value"), "1/2");
    assert_eq!(
        answer("grouped_residues", "numerator: 1; factors: x, y-a; params: a", "groupings conditions"),
        "[]; [a]"
    );
}

#[test]
fn integrals_with_symbolic_exponents() {
    let euler = "integrand: x^(a-1)*(1-x)^(c-a-1)*(1-t*x)^(-b); over: x; params: a, b, c";
    let gauss = "t^2*dt^2 - t*dt^2 + t*a*dt + t*b*dt + t*dt - c*dt + a*b";
    assert_eq!(answer("integrate", euler, "rank operator generic_only"), format!("2; {gauss}; false"));
    assert_eq!(answer("integrate", euler, "non_integers"), "[a, b, a - c, b - c]");
    // The exponents at 0 are the square roots of a.
    assert_eq!(answer("restrict", "operators: (x*dx)^2-a, dt; over: x; params: a", "rank generic_only"), "0; true");
    assert_eq!(
        answer("integrate", "integrand: exp(t/2*(x-1/x))*x^(-n-1); over: x; params: n", "operator"),
        "t^2*dt^2 + t*dt + t^2 - n^2"
    );
    assert_eq!(answer("integrate", "integrand: exp(I*(x^3/3+t*x)); over: x", "operator"), "dt^2 - t");
    assert_eq!(
        answer("connection", "integrand: x^a*(1-x)^b; over: x; params: a, b; targets: x", "coordinates"),
        "[[(a + 1)/(a + b + 2)]]"
    );
    assert_eq!(answer("integrate", "operators: x*dx-a+t*x, dt+x; over: x; params: a", "operator"), "t*dt + a + 1");
}

#[test]
fn bad_names_and_values_are_named() {
    let message = |task: &str, fields: &str| task_in(&Context::default(), task, fields).unwrap_err().to_string();
    assert!(message("groebner", "generators: x*a; vars: x, a; params: a").contains("a is both"));
    assert!(message("groebner", "generators: x-a; params: a; minpolys: a^2-1").contains("of a must be irreducible"));
    assert!(
        message("integrate", "integrand: x^w; over: x; params: w; minpolys: w-1").contains("w would be a rational")
    );
    assert!(message("integrate", "integrand: exp(a*x); over: a; params: a").contains("a is a parameter"));
    assert_eq!(answer("residue", "numerator: 1/(x-a); denominators: x-a; params: a; at: a", ""), "numerator_pole");
}

#[test]
fn a_sum_off_many_lines_does_not_depend_on_the_route() {
    // The last has a pole on an excluded line once denominators are cleared, so the tangent fields do not serve.
    for first in ["2/x+3/(x-1)+5/(x-y)", "2/x+3/(x-1)+5/(x-y)+x", "2/x^2+3/(x-1)+5/(x-y)", "-12/x+3/(x-1)+5/(x-y)"] {
        let form = format!(
            "numerator: 1/(x-y)^2; denominators: {first}, 7/y+11/(y-1)+5/(y-x); exclude: x*y*(x-1)*(y-1)*(x-y)"
        );
        let sum = answer("global_residue", &form, "value");
        assert_eq!(sum, answer("global_residue", &format!("{form}; params: unused"), "value"));
        assert!(sum.ends_with(|last: char| last.is_ascii_digit()), "{sum}");
    }
}

#[test]
fn operators_take_parameters_for_coefficients() {
    let computed = |task: &str, fields: &str| {
        task_in(&Context::default(), task, fields)?.render(&Context::default(), Format::Text)
    };
    assert_eq!(computed("operator_multiply", "operators: I*dx, I*x").unwrap(), "-x*dx - 1");
    assert_eq!(computed("operator_order", "operator: (2w^2-3)*dx+w^3; params: w; minpolys: 2w^2-3").unwrap(), "0");
    assert_eq!(computed("operator_adjoint", "operator: a*dx; params: a").unwrap(), "-a*dx");
    assert_eq!(computed("operator_fourier", "operator: a*dx; params: a").unwrap(), "x*a");
}

#[test]
fn equations_specialise_wherever_the_conditions_allow() {
    let (context, ring) = (Context::default(), Ring::parse("t, u").unwrap());
    let function = |operator: &str| ring.function(&context, &operator.replace("dt", "u")).unwrap();
    let grid = ["-2", "-1", "0", "1", "-1/2", "1/2", "1/3", "-2/3", "3/2"];
    for integrand in ["x^a*(1-x)^b*exp(t*x)", "(x^3+t*x+b)^a", "x^a*(x^2+b*x+t)^(1/2)", "x^a*exp(t*x+b/x)"] {
        let fields = format!("integrand: {integrand}; over: x; params: a, b");
        let found = answer("integrate", &fields, "generic_only conditions non_integers rank operator");
        let ["false", conditions, forms, rank, operator] = found.split("; ").collect::<Vec<_>>()[..] else {
            panic!("{found}")
        };
        let mut allowed = 0;
        for (a, b) in grid.iter().flat_map(|a| grid.iter().map(move |b| (a, b))) {
            let at = |text: &str| text.replace('a', &format!("({a})")).replace('b', &format!("({b})"));
            let values = |list: &str| parse_numbers(&context, &at(list)).unwrap();
            if values(conditions).contains(&Default::default()) || values(forms).iter().any(|form| form.is_integer()) {
                continue;
            }
            let special = answer("integrate", &format!("integrand: {}; over: x", at(integrand)), "rank operator");
            let (own_rank, own) = special.split_once("; ").unwrap();
            let ratio = function(own).divide(&context, &function(&at(operator))).unwrap();
            assert_eq!(own_rank, rank, "{}", at(integrand));
            assert!(ratio.parts().0.terms(&context).unwrap().iter().all(|term| term.0[1] == 0), "{}", at(integrand));
            allowed += 1;
        }
        assert!(allowed > 3, "{integrand}");
    }
}

#[test]
fn sums_hold_until_a_pole_escapes_or_a_curve_appears() {
    let conditions = |denominators: &str| {
        answer("global_residue", &format!("numerator: 1; denominators: {denominators}; params: a, b"), "conditions")
    };
    assert_eq!(conditions("x^2-a*y, y^2-b+x"), "[]");
    assert_eq!(conditions("(a*b-1)*x^3+x+1, y^2"), "[a*b - 1]");
    // Only over a = b = 0 is there a plane of poles, far from the one that is always there.
    assert!(["[a]", "[b]"].contains(&&*conditions("x*(x-1), (1-x)*y+x*a, (1-x)*z+x*b")));
}

#[test]
fn digits_over_a_number_field() {
    let cube = "numerator: z; denominators: z^3-I*Sqrt[2]; digits: 6";
    assert_eq!(answer("residue", cube, "components/0/decimals/2/point/0"), "0.972081 + 0.561231*I");
    assert_eq!(
        answer("residue", "numerator: w; denominators: z-w; params: w; minpolys: w^3-2; at: w; digits: 5", "decimal"),
        "1.2599"
    );
    let mixed = "numerator: I; denominators: 2z^2-3; digits: 5";
    assert_eq!(
        answer("residue", mixed, "components/0/decimals/1/real components/0/decimals/1/point"),
        "true; [1.2247]"
    );
    assert_eq!(answer("residue", "numerator: a; denominators: z^2-3; params: a; digits: 5", ""), "invalid_argument");
}

#[test]
fn quotients_are_cancelled_over_the_number_field() {
    assert_eq!(answer("residue", "numerator: 1; denominators: (z^2+1)/(z-I); at: I", "multiplicity"), "0");
    assert_eq!(
        answer("residue", "numerator: (z^2+a^2)/(z-I*a); denominators: z-I*a; params: a; at: I*a", "value"),
        "2*a*I"
    );
}

#[test]
fn residues_at_infinity_cancel_the_sum() {
    let form = "numerator: x^3; denominators: x^2-a*y, y^2-b+x; params: a, b";
    assert_eq!([answer("global_residue", form, "value"), answer("residues_at_infinity", form, "value")], ["a", "-a"]);
    let escaping = "numerator: x; denominators: x^2-y^2-1, (x-a*y)*(x+2*y)+y; params: a";
    assert!(answer("residues_at_infinity", escaping, "conditions").contains("a - 1"));
}
