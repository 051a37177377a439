//! Problems that need one of the faster routes to finish, and the same answers on any number of threads.

use holonomic::{Context, Format, Options};

use crate::support::{answer, items, listed, task_in};

fn roots(fields: &str) -> String {
    items("bfunction", fields, "roots").iter().map(|pair| listed(pair).join("^")).collect::<Vec<_>>().join(" ")
}

/// Levandovskyy and Martín-Morales found these by testing the candidates from a resolution.
#[test]
fn a_b_function_needs_only_the_annihilators_of_order_two() {
    let expected = "-3/8^1 -5/12^1 -11/24^1 -13/24^1 -7/12^1 -5/8^1 -17/24^1 -3/4^1 -19/24^1 -7/8^1 -11/12^1 -23/24^1 -1^2 \
                    -25/24^1 -13/12^1 -9/8^1 -29/24^1 -5/4^1 -31/24^1";
    assert_eq!(roots("f: (x*y+z)*(y^4+z^5+y*z^4)"), expected);
}

/// Opdam's formula.
#[test]
fn the_discriminant_of_the_quintic_has_its_b_function() {
    let f = "108*a^5*d^2-72*a^4*b*c*d+16*a^4*c^3+16*a^3*b^3*d-4*a^3*b^2*c^2-900*a^3*c*d^2+825*a^2*b^2*d^2+560*a^2*b*c^2*d\
             -128*a^2*c^4-630*a*b^3*c*d+144*a*b^2*c^3-3750*a*b*d^3+2000*a*c^2*d^2+108*b^5*d-27*b^4*c^2+2250*b^2*c*d^2\
             -1600*b*c^3*d+256*c^5+3125*d^4";
    assert_eq!(roots(&format!("f: {f}")), "-7/10^1 -3/4^1 -5/6^1 -9/10^1 -1^2 -11/10^1 -7/6^1 -5/4^1 -13/10^1");
}

/// Operators of order 1 give a false root here, and each smaller root needs a higher order.
#[test]
fn too_few_annihilators_give_no_false_root() {
    for f in ["(x*z+y)*(x^4-y^4)", "(x^4+y^5+x*y^4)*z"] {
        assert_eq!(roots(&format!("f: {f}")), roots(&format!("f: {f}; method: initial")));
    }
}

/// The roots of a free divisor are symmetric about -1, unless it has a repeated factor.
#[test]
fn symmetry_gives_no_false_root() {
    for f in ["x*y*z*(x-y)*(x-z)*(y-z)", "x^2*y*z*(x-y)", "x^3*y^2*z", "z*(x^2-y^3)", "z*(x^2-y^3)^2"] {
        assert_eq!(roots(&format!("f: {f}; method: annihilator")), roots(&format!("f: {f}; method: initial")));
    }
    for (root, multiplicity) in [("-4/3", "2"), ("-3/2", "1"), ("-5/4", "0"), ("-2/3", "2")] {
        assert_eq!(
            answer("bfunction_root", &format!("f: x*y*z*(x-y)*(x-z)*(y-z); root: {root}"), "multiplicity"),
            multiplicity
        );
    }
}

#[test]
fn the_gkz_system_of_the_quintic_restricts_to_a_line() {
    let operators = "da1*da2*da3*da4*da5-da0^5, a0*da0+a1*da1+a2*da2+a3*da3+a4*da4+a5*da5+1, \
                     a1*da1-a5*da5, a2*da2-a5*da5, a3*da3-a5*da5, a4*da4-a5*da5";
    let fields = format!("vars: a0,a1,a2,a3,a4,a5; operators: {operators}; over: a1,a2,a3,a4,a5; at: 1,1,1,1,1");
    assert_eq!(
        answer("restrict", &fields, "rank operator"),
        answer("restrict", &format!("{fields}; method: graded"), "rank operator")
    );
    assert_eq!(answer("restrict", &fields, "rank"), "5");
}

#[test]
fn threads_change_no_answer() {
    for (task, fields) in [
        ("bfunction", "f: (x*z+y)*(x^4-y^4)"),
        ("derham", "f: x*y*z*(x-y)*(x-z)*(y-z)"),
        ("integrate", "integrand: (x^3+y^3+t*x*y+a)^(1/5); over: x,y; params: a"),
        ("solve", "generators: x^4+y*z^2-3*x+1, y^4-x*y*z+2*z-5, z^4+x^2*y-7*y+x"),
    ] {
        let [one, three] = [1, 3].map(|threads| {
            let mut options = Options::default();
            options.threads = threads;
            let context = Context::new(&options).unwrap();
            task_in(&context, task, fields).unwrap().render(&context, Format::Json).unwrap()
        });
        assert_eq!(one, three, "{task}");
    }
}

#[test]
fn a_sparse_system_with_many_zeros_has_a_lex_basis() {
    assert_eq!(answer("groebner", "generators: x-y^40000, x^3-1; order: lex", "basis"), "(y^120000 - 1, x - y^40000)");
}

#[test]
fn eight_square_roots_make_a_field() {
    let sum = "sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)+sqrt(17)+sqrt(19)";
    assert_eq!(answer("groebner", &format!("generators: ({sum})*(x-1)"), "basis"), "(x - 1)");
}

#[test]
fn a_long_sum_of_quotients_is_that_of_its_factors() {
    let terms: Vec<_> = (1..=100).flat_map(|i| (1..=50).map(move |j| format!("x^{i}/y^{j}"))).collect();
    let numerator = format!("{}-(x^101-x)*(y^50-1)/((x-1)*(y-1)*y^50)+3", terms.join("+"));
    assert_eq!(answer("global_residue", &format!("numerator: {numerator}; denominators: x-2, y-3"), "value"), "3");
}

/// The pairs of roots of unity of orders a and b fall into φ(a) φ(b) / φ(lcm) sets of conjugates.
#[test]
fn generators_in_one_variable_split_their_zeros() {
    assert_eq!(items("residue", "numerator: 1; denominators: x^12-1, y^12-1", "components").len(), 50);
}
