//! Stratifications: known tables, and points of every cell against the jobs at those values.

use holonomic::{Context, Format, Value};
use proptest::prelude::*;

use crate::support::{answer, part, properties, task_in, text};

fn run(task: &str, fields: &str) -> Value {
    task_in(&Context::default(), task, fields).unwrap_or_else(|error| panic!("{task} {fields}: {error}"))
}

fn list<'a>(value: &'a Value, path: &str) -> &'a [Value] {
    if let Value::List(items) = part(value, path) { items } else { panic!("{path} is no list") }
}

fn texts(value: &Value, path: &str) -> Vec<String> {
    list(value, path).iter().map(|item| item.render(&Context::default(), Format::Text).unwrap()).collect()
}

/// Each cell as its equations, its inequations and some fields.
fn table(fields: &str, shown: &[&str]) -> Vec<String> {
    let row = |cell: &Value| {
        let present = ["zero", "nonzero"].iter().chain(shown).filter(|name| cell.field(name).is_some());
        present.map(|name| text(cell, name)).collect::<Vec<_>>().join(" ")
    };
    list(&run("stratify", fields), "cells").iter().map(row).collect()
}

/// Conjugate values of the parameters, as texts in w, and the fields that declare w.
struct Point {
    values: Vec<String>,
    constant: String,
}

impl Point {
    /// For one-letter parameters.
    fn put_into(&self, parameters: &[&str], formula: &str) -> String {
        let place = |letter: char| parameters.iter().position(|name| name.starts_with(letter));
        formula.chars().map(|letter| place(letter).map_or(letter.into(), |k| format!("({})", self.values[k]))).collect()
    }
}

/// The points of a cell on some hyperplanes, of which as many are taken as it has dimensions.
fn points(cell: &Value, parameters: &[&str], numbers: &[i32]) -> Vec<Point> {
    let mut numbers = numbers.iter().cycle().zip(0..).map(|(number, k)| number + k * k % 7);
    let mut combined = |terms: Vec<String>| {
        terms.iter().map(|term| format!("({})*({term})", numbers.next().unwrap())).collect::<Vec<_>>().join("+")
    };
    let (mut equations, nonzero) = (texts(cell, "zero"), texts(cell, "nonzero"));
    for _ in 0..text(cell, "dimension").parse().unwrap() {
        equations.push(combined(parameters.iter().chain(&["1"]).map(|name| name.to_string()).collect()));
    }
    equations.push(format!("u*({})-1", if nonzero.is_empty() { "1".into() } else { combined(nonzero) }));
    let fields = format!("generators: {}; vars: {}, u", equations.join(", "), parameters.join(", "));
    // Now and then the hyperplanes are special.
    let Ok(found) = task_in(&Context::default(), "primary_decomposition", &fields) else { return Vec::new() };
    let point = |component: &Value| {
        let in_w = |path: &str, derivative: usize| {
            let term = |(k, value): (usize, &String)| format!("({value})*{}*w^{}", [1, k][derivative], k - derivative);
            texts(component, path).iter().enumerate().skip(derivative).map(term).collect::<Vec<_>>().join("+")
        };
        if component.field("point").is_some() {
            return Point { values: texts(component, "point")[..parameters.len()].to_vec(), constant: String::new() };
        }
        let value =
            |k: usize| format!("({})/({})", in_w(&format!("location/numerators/{k}"), 0), in_w("location/minpoly", 1));
        let constant = format!("; params: w; minpolys: {}", in_w("location/minpoly", 0));
        Point { values: (0..parameters.len()).map(value).collect(), constant }
    };
    list(&found, "components").iter().map(point).collect()
}

/// Compares the points of all cells with the jobs at those values, and returns how many were irrational.
fn check(f: &str, variables: &str, parameters: &[&str], by: &str, numbers: &[i32]) -> usize {
    let family = format!("f: {f}; vars: {variables}; params: {}; by: {by}", parameters.join(", "));
    let (strata, origin) = (run("stratify", &family), variables.replace(char::is_alphabetic, "0"));
    let (cells, mut irrational) = (list(&strata, "cells"), 0);
    for (place, cell) in cells.iter().enumerate() {
        for point in points(cell, parameters, numbers) {
            irrational += usize::from(!point.constant.is_empty());
            let ring = format!("vars: {variables}{}", point.constant);
            let value = |formula: &str| {
                let fields = format!("polynomial: {}; generators: 0; {ring}", point.put_into(parameters, formula));
                text(&run("normal_form", &fields), "value")
            };
            let all_vanish = |cell: &Value, name: &str| texts(cell, name).iter().all(|f| value(f) == "0");
            let holds = |cell: &Value| {
                all_vanish(cell, "zero") && (list(cell, "nonzero").is_empty() || !all_vanish(cell, "nonzero"))
            };
            assert!(cells.iter().enumerate().all(|(k, other)| holds(other) == (k == place)), "{f}: cell {place}");
            let special = value(f);
            let fields = format!("f: {special}; at: {origin}; {ring}");
            if text(cell, "isolated") == "false" {
                assert_eq!(answer("singularity", &fields, "milnor"), "not_isolated", "{fields}");
                continue;
            }
            let compare = |own: &str, task: &str, fields: &str, name: &str| {
                assert!(
                    cell.field(own).is_none() || text(cell, own) == answer(task, fields, name),
                    "{own} of {f}: {fields}"
                );
            };
            for name in ["milnor", "tjurina", "quasi_homogeneous"] {
                compare(name, "singularity", &fields, name);
            }
            compare("multiplicities", "singularity", &format!("{fields}; annihilators:"), "multiplicities");
            compare("roots", "bfunction", &fields, "roots");
            if cell.field("standard_basis").is_some() {
                let partial = |variable: &str| {
                    answer("operator_apply", &format!("operator: d{variable}; function: {special}; {ring}"), "")
                };
                let gradient: Vec<_> = variables.split(", ").map(partial).collect();
                let ideal = format!("generators: {}; at: {origin}; {ring}", gradient.join(", "));
                let at_values = |name: &str| texts(cell, name).iter().map(|formula| value(formula)).collect::<Vec<_>>();
                let (basis, dual) = (
                    run("standard_basis", &ideal),
                    run(
                        "dual_basis",
                        &format!("{ideal}{}", if point.constant.is_empty() { "; params: w" } else { "" }),
                    ),
                );
                let own: Vec<_> = text(&basis, "basis").trim_matches(['(', ')']).split(", ").map(value).collect();
                assert_eq!(
                    (at_values("standard_basis"), text(cell, "monomials")),
                    (own, text(&basis, "monomials")),
                    "{ideal}"
                );
                assert_eq!(at_values("dual_basis"), texts(&dual, "classes"), "{ideal}");
            }
        }
    }
    irrational
}

const NUMBERS: [i32; 7] = [3, -7, 2, 11, -5, 13, 6];

#[test]
fn katos_family_has_seven_cells() {
    let fields = "f: x^5+y^7+a*x^3*y^3+b*x^2*y^5+c*x^3*y^4+d*x^3*y^5; params: a, b, c, d";
    let expected = [
        "[] [6*a^5 - 175*a*b] 21",
        "[a] [b*c] 22",
        "[6*a^4 - 175*b] [a] 21",
        "[a, b] [c] 22",
        "[a, c] [b] 22",
        "[a, b, c] [d] 23",
        "[a, b, c, d] [] 24",
    ];
    assert_eq!(table(fields, &["tjurina"]), expected);
    assert_eq!(table(&format!("{fields}; by: milnor"), &["milnor", "tjurina"]), ["[] [] 24"]);
}

#[test]
fn cells_may_be_curved_irrational_or_of_several_components() {
    let fields = "f: (a^2+b^2-3)*x^2+(a*b-1)*x^3+x^4+y^2; params: a, b; by: milnor";
    assert_eq!(
        table(fields, &["dimension", "milnor"])[1..],
        ["[a^2 + b^2 - 3] [a*b - 1] 1 2", "[a*b - 1, a^2 + b^2 - 3] [] 0 3"]
    );
    assert_eq!(
        table("f: x^3+y^3+z^3+3a*x*y*z; params: a; by: roots", &["isolated"]),
        ["[] [a^3 + 1] true", "[a^3 + 1] [] false"]
    );
    // On this curve neither parameter is a rational function of the other.
    assert!(check("x^4+y^5+(a^3+b^2+a*b+1)*x^2*y^2+(a^2-b^3)*x^2*y^3", "x, y", &["a", "b"], "", &NUMBERS) >= 2);
}

#[test]
fn a_family_can_be_restricted() {
    let family = "f: x^3+y^4+a*x^2+b*x*y^2; params: a, b; by: milnor";
    assert_eq!(table(&format!("{family}; equations: 4*a=b^2"), &["milnor"]), ["[b^2 - 4*a] [a] 5", "[a, b] [] 6"]);
    assert_eq!(table(&format!("{family}; equations: a*b; exclude: a+b"), &["milnor"]), ["[a] [b] 4", "[b] [a] 3"]);
    assert!(table(&format!("{family}; equations: a, a-1"), &[]).is_empty());
    assert_eq!(answer("stratify", &format!("{family}; equations: x"), ""), "invalid_argument");
    assert_eq!(answer("stratify", &format!("{family}; values: 1/2, sqrt(2)"), "cell/milnor"), "5");
    for values in ["1", "1, a", "0, 0; exclude: a"] {
        assert_eq!(answer("stratify", &format!("{family}; values: {values}"), ""), "invalid_argument");
    }
}

#[test]
fn constants_denominators_and_moving_points() {
    let milnor = |fields: &str| table(&format!("{fields}; by: milnor"), &["defined", "milnor"]);
    assert_eq!(milnor("f: (a-I*b)*x^2+x^3+y^2; params: a, b"), ["[] [a*I + b] true 1", "[a*I + b] [] true 2"]);
    // Only a = I is a pole, and not its conjugate.
    assert_eq!(milnor("f: x^2/(a-I)+y^2; params: a"), ["[] [a - I] true 1", "[a - I] [] false"]);
    assert_eq!(
        milnor("f: x^3-3*b*x+y^2; params: a, b; at: a, 0"),
        ["[] [a^2 - b] true 0", "[a^2 - b] [a] true 1", "[a, b] [] true 2"]
    );
    assert_eq!(
        table("f: a*x^2+a*y^2+b; params: a, b; by: tjurina", &["tjurina"]),
        ["[] [a*b] 0", "[a] []", "[b] [a] 1"]
    );
}

#[test]
fn bases_and_multiplicities_hold_on_their_cells() {
    check("x^3*y+y^6+a*x*y^5+b*x^2*y^3", "x, y", &["a", "b"], "multiplicities, dual_basis, standard_basis", &NUMBERS);
    check("a*x^4+b*x^2*y^2+y^4+x^5", "x, y", &["a", "b"], "dual_basis, standard_basis, roots", &NUMBERS);
}

#[test]
fn conditions_on_which_nothing_happens_are_dropped() {
    let hesse = "f: x^3+y^3+z^3+3a*x*y*z; params: a; at: 0, 0, 0";
    assert_eq!(answer("bfunction", hesse, "conditions generic_only"), "[a + 1, a^2 - a + 1]; false");
    // The Milnor number is infinite for all values, and so says nothing about the b-function.
    assert_eq!(answer("bfunction", "f: x^2+a*y^3; vars: x, y, z; params: a; at: 0, 0, 0", "conditions"), "[a]");
    assert_eq!(answer("bfunction", "f: x^2*y+a; params: a; at: 0, 0", "conditions"), "[a]");
    assert_eq!(answer("bfunction", &format!("{hesse}; conditions: false"), "conditions generic_only"), "[]; true");
    assert_eq!(answer("bfunction", &format!("{hesse}; conditions: perhaps"), ""), "invalid_argument");
}

proptest! {
    #![proptest_config(properties(12))]

    #[test]
    fn points_of_every_cell_have_its_invariants(
        (p, q) in (3..=5u32, 4..=6u32),
        terms in prop::collection::vec((0..4u32, 0..5u32, 0..7usize), 2..=3),
        numbers in prop::collection::vec(-9..=9i32, 7),
    ) {
        let coefficients = ["a", "b", "a*b-1", "a^2-2", "a+b", "a^2+b^2-1", "b^2-a^3"];
        let term = |(i, j, k): &(u32, u32, usize)| format!("+({})*x^{i}*y^{}", coefficients[*k], j + 3u32.saturating_sub(i + j));
        let f = format!("x^{p}+y^{q}{}", terms.iter().map(term).collect::<String>());
        check(&f, "x, y", &["a", "b"], "", &numbers);
    }
}
