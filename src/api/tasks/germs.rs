//! The analytic germs that the tasks `residue` and `singularity` take, and Jeffrey-Kirwan residues.

use crate::api::germ_jobs::Reading;
use crate::text::Layout;
use crate::{Error, ErrorKind, Format, Result, Value};

use super::Task;
use super::field::*;
use super::hosts::*;
use super::input::Input;
use super::schema::*;
use super::subject::Subject;

pub const SYMBOLS: Part = part(
    "symbols",
    Type::List(&Type::Pair(&Type::Text, &Type::Text)),
    "for a germ: the parameters that stand for values such as pi, each with its definition",
)
.optional();

const COVECTOR: Field = Field {
    name: "covector",
    value: "NUMBERS",
    help: "A number for each variable, which chooses the chamber",
    ..WEIGHT
};

/// The fields that may hold germs, in the order in which they are read.
const FIELDS: [Field; 4] = [NUMERATOR, DENOMINATORS, FUNCTION, F];

pub fn takes_germs_in(task: &Task, field: Field) -> bool {
    ["residue", "singularity"].contains(&task.name) && FIELDS.iter().chain([&AT]).any(|own| own.name == field.name)
}

/// The point and the germs of a request that could not be read as rational functions, if they are why.
fn reading(input: &Input, error: Error) -> Result<Reading> {
    let mut texts = Vec::new();
    for field in FIELDS.into_iter().filter(|&field| input.has(field)) {
        for item in input.items(field)? {
            texts.push((item.render(input.context, Format::Text)?, field.is_list().then_some(Layout::Flowing)));
        }
    }
    let is_list = input.request.task.arguments.iter().any(|argument| argument.is_list());
    texts.extend(input.request.file.clone().map(|text| (text, is_list.then_some(Layout::Lines))));
    let point = if input.has(AT) { input.row(AT)? } else { vec!["0"; input.ring.variables().len()].join(", ") };
    if !texts.iter().map(|text| &text.0).chain([&point]).any(|text| input.reader().is_analytic(text)) {
        return Err(error);
    }
    if is_list && !input.has(AT) {
        return Err(Error::new(
            error.kind(),
            format!("{error}\nOnly at a point (--at) may the functions be analytic."),
        ));
    }
    let mut reading = Reading::at(&input.ring, input.reader(), &point)?;
    texts.iter().try_for_each(|(text, layout)| reading.add(input.reader(), text, *layout))?;
    Ok(reading)
}

/// The outcome for rational functions, or if the texts are none, that for germs.
pub fn or_on_germs(input: &Input, outcome: Result<Value>, job: impl FnOnce(Reading) -> Result<Value>) -> Result<Value> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::Parse => job(reading(input, error)?),
        outcome => outcome,
    }
}

pub const TASKS: &[Task] = &[Task {
    name: "jeffrey_kirwan",
    subject: Subject::Residues,
    about: "The Jeffrey-Kirwan residue of a polynomial over affine factors, summed over all their points",
    examples: r#""(2*y-x)^2" "x" "x" "y" "y-3*x" --covector 1,1
"x^4" "x-a" "x-b" "x-c" --covector 1 --params a,b,c"#,
    arguments: &[
        Field { help: "A polynomial", has_quotients: false, ..NUMERATOR },
        Field { help: "Of degree 1, each as often as it divides", ..FACTORS },
    ],
    options: &[COVECTOR],
    result: Type::Record(&[part("value", Type::Number, "the residue").answer()]),
    local: Local::Refused,
    wrappers: &[SINGULAR.taking(&[COVECTOR]), ASIR.taking(&[COVECTOR])],
    run: |input| {
        let (numerator, factors) = (input.function(NUMERATOR)?, input.functions(FACTORS)?);
        input.ring.jeffrey_kirwan(input.context, &numerator, &factors, &input.numbers(COVECTOR)?)
    },
}];
