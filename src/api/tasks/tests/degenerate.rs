//! Requests made of zeros, constants, unused names and empty lists get an answer or a refusal, never `internal`.

use std::collections::BTreeMap;

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::super::field::{Field, Kind, PATH};
use super::super::{Previous, Request, Task, all};
use super::options;
use crate::testing::properties;
use crate::{Context, ErrorKind, Result};

const FORMATS: [&str; 8] = ["text", "json", "latex", "mathematica", "singular", "asir", "macaulay2", "sympy"];

type Texts = &'static [&'static str];

/// These take a variable for each polynomial, so a few cubics can take them minutes.
const DEAR: Texts = &["bernstein_sato_ideal", "multiplier_ideals", "complement_betti", "local_cohomology"];

#[derive(Clone, Copy)]
struct Coefficients {
    params: Texts,
    minpolys: Texts,
    /// Besides the rationals.
    elements: Texts,
}

const RATIONAL: Coefficients = Coefficients { params: &[], minpolys: &[], elements: &["0"] };

/// Most tasks take only the first kind, so it comes three times.
const COEFFICIENTS: [Coefficients; 7] = [
    RATIONAL,
    RATIONAL,
    RATIONAL,
    Coefficients { params: &["a"], minpolys: &[], elements: &["a", "a-1", "1/a"] },
    Coefficients { params: &["a", "b"], minpolys: &[], elements: &["a", "a-b"] },
    Coefficients { params: &["a", "c"], minpolys: &["c^2-2"], elements: &["a", "c", "c^2-2"] },
    Coefficients { params: &[], minpolys: &[], elements: &["I", "I^2+1"] },
];

/// Draws the fields of one request. In a pattern, V stands for a variable, K for a coefficient, F for a function,
/// and M for the product of all variables.
struct Drawing<'a> {
    generator: &'a mut SmallRng,
    variables: Texts,
    coefficients: Coefficients,
}

fn pick<T: Copy>(generator: &mut SmallRng, choices: &[T]) -> T {
    choices[generator.next_u32() as usize % choices.len()]
}

fn owned(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|text| text.to_string()).collect()
}

impl Drawing<'_> {
    fn one_in(&mut self, count: u32) -> bool {
        self.generator.next_u32().is_multiple_of(count)
    }

    fn text(&mut self, patterns: Texts) -> String {
        let mut text = String::new();
        for letter in pick(self.generator, patterns).chars() {
            match letter {
                'V' | 'M' if self.variables.is_empty() => text += "1",
                'V' => text += pick(self.generator, self.variables),
                'M' => text += &self.variables.join("*"),
                'K' if self.one_in(2) => text += &self.text(&["0", "1", "(-2)", "(1/2)"]),
                'K' => text += &format!("({})", pick(self.generator, self.coefficients.elements)),
                'F' => text += &self.text(&["K", "K", "V", "V", "V^2", "V*V", "V-1", "1/V", "K*V", "V^2+K*V^3", "V-V"]),
                _ => text.push(letter),
            }
        }
        text
    }

    /// Mostly as many as there are variables, times `each`.
    fn list(&mut self, each: usize, patterns: Texts) -> Vec<String> {
        let usual = each * self.variables.len();
        let count = pick(self.generator, &[usual, usual, usual, usual, usual, 0, 1, usual + 1]);
        (0..count).map(|_| self.text(patterns)).collect()
    }

    fn items(&mut self, task: &Task, field: Field) -> Vec<String> {
        const OPERATORS: Texts = &["F", "dV", "dV", "V*dV+K", "K*dV", "dV^2", "dV-V"];
        const CLASSES: Texts = &["0", "F", "K*[1/(M)]", "[1/(M*V)]"];
        match (field.name, field.kind) {
            (_, Kind::Flag) => Vec::new(),
            ("class", _) => vec![self.text(CLASSES)],
            ("classes", _) => self.list(1, CLASSES),
            ("integrand", _) => vec![self.text(&["F", "exp(F)", "(F)^K", "(F)^K*exp(F)", "(F)^K*(F)^K"])],
            ("initial" | "path", _) => {
                (0..pick(self.generator, &[0, 1, 1, 2, 2])).map(|_| self.text(&["K", "1"])).collect()
            }
            ("terms", Kind::Functions) => vec![self.text(&["F", "K"]); pick(self.generator, &[0, 1, 9, 9])],
            ("matrix", Kind::Row) => self.list(1, &["0", "1", "1", "2", "-1"]),
            ("matrix", _) => (0..pick(self.generator, &[0, 1, 1, 4])).map(|_| self.text(&["F"])).collect(),
            ("at", _) => self.list(1, &["0", "0", "1", "K"]),
            ("weight", _) => self.list(if task.options.iter().any(|f| f.name == "order") { 2 } else { 1 }, &["0", "1"]),
            ("exponents" | "grouping" | "covector", _) => self.list(1, &["0", "1", "2", "-1", "1/2"]),
            ("order" | "polynomials_in", _) => vec![self.text(&["lex", "deglex", "grevlex"])],
            ("side", _) => vec![self.text(&["left", "right"])],
            ("method", _) => {
                let words: Vec<_> = field.help.split([' ', ',', ';']).filter(|word| !word.is_empty()).collect();
                vec![pick(self.generator, &words).into()]
            }
            (_, Kind::Word) => vec![self.text(&["0", "0", "1", "2"])],
            (_, Kind::Row) => {
                let count = pick(self.generator, &[0, 1, 1, 1, 2]);
                owned(&self.variables[..count.min(self.variables.len())])
            }
            (_, Kind::Function) => vec![self.text(&["F"])],
            (_, Kind::Functions) if DEAR.contains(&task.name) => self.list(1, &["K", "V", "K*V", "V^2", "V-1", "1/V"]),
            (_, Kind::Functions | Kind::Elements) => self.list(1, &["F"]),
            (_, Kind::Operator) => vec![self.text(OPERATORS)],
            (_, Kind::Operators) => self.list(1, OPERATORS),
        }
    }

    fn fields(&mut self, task: &Task) -> BTreeMap<&'static str, Vec<String>> {
        let mut fields = BTreeMap::new();
        for &field in task.arguments {
            fields.insert(field.name, self.items(task, field));
        }
        for &field in task.options {
            let is_usual = ["over", "root", "weight", "initial"].contains(&field.name) || field.help == PATH.help;
            if self.one_in(6) != is_usual {
                fields.insert(field.name, self.items(task, field));
            }
        }
        let Coefficients { params, minpolys, .. } = self.coefficients;
        for (name, texts) in [("vars", self.variables), ("params", params), ("minpolys", minpolys)] {
            if !texts.is_empty() || self.one_in(8) {
                fields.insert(name, owned(texts));
            }
        }
        fields
    }
}

/// Fails with the request's refusal. A format may refuse a result too, but not with `internal`.
fn answer_in_every_format(request: &Request, exact: bool) -> Result<()> {
    let context = Context::new(&options(exact))?;
    let value = request.run(&context, &Previous::default())?;
    for format in FORMATS {
        match value.render(&context, format.parse().unwrap()) {
            Err(error) if error.kind() == ErrorKind::Internal => return Err(error),
            _ => {}
        }
    }
    Ok(())
}

#[test]
fn no_degenerate_request_meets_a_fault() {
    let mut faults = Vec::new();
    for task in all() {
        let (generator, mut answers) = (&mut SmallRng::seed_from_u64(1), 0);
        for _ in 0..properties(200).cases {
            let variables =
                pick::<Texts>(generator, &[&[], &["x"], &["x"], &["x", "y"], &["x", "y"], &["x", "y", "z"]]);
            let mut drawing = Drawing { variables, coefficients: pick(generator, &COEFFICIENTS), generator };
            let (fields, exact) = (drawing.fields(task), drawing.one_in(8));
            match answer_in_every_format(&Request::of_texts(task, fields.clone(), None), exact) {
                Ok(()) => answers += 1,
                Err(error) if error.kind() == ErrorKind::Internal => {
                    faults.push(format!("{} {fields:?}, exact: {exact}: {error}", task.name));
                }
                Err(_) => {}
            }
        }
        assert!(answers > 0, "{} refuses every request, so they test little", task.name);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
