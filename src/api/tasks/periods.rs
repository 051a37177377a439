//! Periods.

use crate::api::limits::{outer_parts, range};
use crate::text::Names;
use crate::{Context, Error, Format, Function, Graph, Limit, PeriodOptions, Result, Value};

use super::field::*;
use super::hosts::*;
use super::input::Input;
use super::schema::*;
use super::subject::Subject;
use super::{Request, Task};

const OF_A_GRAPH: [Field; 7] = [MASSES, SQUARED_MASSES, MOMENTA, KINEMATICS, DIMENSION, POWERS, CUT];

/// The names in a text such as `x=0..1, y=0..oo`, and a range for each if they have any.
fn ranges_of_names(text: &str) -> Result<(Vec<String>, Vec<&str>)> {
    let (mut names, mut ranges) = (Vec::new(), Vec::new());
    for part in outer_parts(text, ",") {
        let (listed, range) = part.split_once('=').ok_or_else(|| {
            Error::invalid(format!("{part} has no limits, but either all variables of integration have them or none"))
        })?;
        names.extend(Names::parse(listed)?.written);
        ranges.resize(names.len(), range);
    }
    Ok((names, ranges))
}

/// The request with only names in `over`, and one limit in each item of `limits`, unless it is so already.
pub fn with_limits_apart(context: &Context, request: &Request) -> Result<Option<Request>> {
    if !request.task.options.iter().any(|option| option.name == LIMITS.name) {
        return Ok(None);
    }
    let (over, mut fields) = (request.row(context, OVER)?, request.fields.clone());
    let text = |text: &str| Value::Text(text.into());
    if over.contains('=') {
        let (names, ranges) = ranges_of_names(&over)?;
        fields.insert(OVER.name, names.into_iter().map(Value::Text).collect());
        if fields.insert(LIMITS.name, ranges.into_iter().map(text).collect()).is_some() {
            return Err(Error::invalid("limits are given twice, also in 'over'"));
        }
    }
    let Some(items) = fields.get_mut(LIMITS.name) else { return Ok(None) };
    if request.row_lengths.get(LIMITS.name).is_some_and(|&length| length != 2) {
        return Err(Error::invalid("'limits' must hold a pair for each variable"));
    }
    let is_range = |item: &Value| matches!(item, Value::Text(text) if text.contains(".."));
    if items.iter().any(is_range) {
        let all = items.iter().map(|item| item.render(context, Format::Text)).collect::<Result<Vec<_>>>()?.join(",");
        *items = outer_parts(&all, ",")
            .into_iter()
            .map(range)
            .collect::<Result<Vec<_>>>()?
            .concat()
            .into_iter()
            .map(text)
            .collect();
    }
    Ok(Some(Request {
        task: request.task,
        fields,
        row_lengths: request.row_lengths.clone(),
        file: request.file.clone(),
    }))
}

fn optional_functions(input: &Input, field: Field) -> Result<Vec<Function>> {
    if input.has(field) { input.functions(field) } else { Ok(Vec::new()) }
}

fn limits(input: &Input) -> Result<Vec<[Limit; 2]>> {
    let limit = |item: &Value| {
        let infinite = if let Value::Text(text) = item { Limit::infinite(&input.ring, text) } else { None };
        infinite.map_or_else(|| input.as_function(LIMITS, item).map(Limit::Finite), Ok)
    };
    let limits = input.items(LIMITS).unwrap_or_default().iter().map(limit);
    match limits.collect::<Result<Vec<_>>>()?.as_chunks() {
        (pairs, []) if pairs.is_empty() != input.has(LIMITS) => Ok(pairs.to_vec()),
        _ => Err(Error::invalid("'limits' must hold a range for each variable, as in 0..1")),
    }
}

fn options(input: &Input) -> Result<PeriodOptions> {
    input.at_most_one(&[TORUS, LIMITS])?;
    if input.has(DIGITS) && !input.has(PATH) {
        return Err(Error::invalid("digits are those of a value; say where it is taken (as in --path 1/10)"));
    }
    Ok(PeriodOptions {
        limits: limits(input)?,
        torus: input.has(TORUS),
        connection: input.has(CONNECTION),
        masters: optional_functions(input, MASTERS)?,
        targets: optional_functions(input, TARGETS)?,
        certificate: input.has(CERTIFICATE),
        series: input.natural(SERIES)?.unwrap_or(0) as usize,
        value: input
            .has(PATH)
            .then(|| Ok::<_, Error>((input.functions(PATH)?, super::equations::digits(input)?)))
            .transpose()?,
    })
}

/// Written as `1-2, 2-3`, or as pairs of numbers.
fn edges(input: &Input) -> Result<Vec<[usize; 2]>> {
    let text = input.row(GRAPH)?;
    let Some(&length) = input.request.row_lengths.get(GRAPH.name) else { return Graph::parse_edges(&text) };
    Graph::parse_edges(
        &text.split(',').collect::<Vec<_>>().chunks(length).map(|ends| ends.join("-")).collect::<Vec<_>>().join(","),
    )
}

fn graph(input: &Input) -> Result<Value> {
    input.at_most_one(&[MASSES, SQUARED_MASSES])?;
    input.at_most_one(&[GRAPH, OVER])?;
    let mut graph = Graph::new(edges(input)?, input.function(DIMENSION)?);
    let square = |mass: Function| Ok(input.ring.wrap(input.ring.own(&mass)?.power(input.context, 2)?));
    graph.squared_masses = optional_functions(input, MASSES)?.into_iter().map(square).collect::<Result<_>>()?;
    graph.squared_masses.extend(optional_functions(input, SQUARED_MASSES)?);
    graph.momenta = optional_functions(input, MOMENTA)?;
    graph.kinematics = optional_functions(input, KINEMATICS)?;
    graph.powers = optional_functions(input, POWERS)?;
    let integrand = graph.integrand(input.context)?;
    let parametric = Input { ring: integrand.module.ring().clone(), rules: input.rules.clone(), ..*input };
    integrand.period(input.context, input.has(CUT), &options(&parametric)?)
}

fn period(input: &Input) -> Result<Value> {
    let subjects = [CONSTANT_TERM, DIAGONAL, GRAPH];
    input.at_most_one(&[&[INTEGRAND], &subjects[..]].concat())?;
    if let Some(subject) = subjects.iter().find(|&&subject| input.has(subject) && input.request.file.is_some()) {
        return Err(Error::invalid(format!("{} and a file exclude each other", subject.name)));
    }
    if input.has(GRAPH) {
        return graph(input);
    }
    if let Some(field) = OF_A_GRAPH.iter().find(|&&field| input.has(field)) {
        return Err(Error::invalid(format!(
            "'{}' belongs to a graph, and none is given; list its edges (as in --graph 1-2,1-2)",
            field.name
        )));
    }
    let (context, over, options) = (input.context, input.row(OVER)?, options(input)?);
    match (input.optional_function(CONSTANT_TERM)?, input.optional_function(DIAGONAL)?) {
        (Some(laurent), _) => laurent.constant_terms(context, &over, &options),
        (_, Some(function)) => function.diagonal(context, &over, &options),
        _ if !input.has(INTEGRAND) && input.request.file.is_none() => {
            Err(Error::invalid("'integrand' is missing; give one, or a graph, a constant_term or a diagonal"))
        }
        _ => input.module()?.period(context, &over, &options),
    }
}

const RANGES: Type = Type::List(&Type::Pair(&Type::Text, &Type::Text));
const FUNCTION_LIST: Type = Type::List(&Type::Function);

const BOUNDARY_TERM: Type = Type::Record(&[
    part("over", NAMES, "the variables of this integral"),
    part("limits", RANGES, "their limits"),
    part("factor", Type::Function, "the rational factor of its integrand"),
    part(
        "powers",
        Type::List(&Type::Pair(&Type::Polynomial, &Type::Polynomial)),
        "its other factors, with their exponents",
    ),
    part("exponent", Type::Function, "the argument of its exponential"),
]);

const DOMAIN: &str = "Where to integrate";
const SERIES_OF: &str = "Generating functions";
const ANSWER: &str = "What to compute";
const FEYNMAN: &str = "Feynman graphs";

pub const TASKS: &[Task] = &[Task {
    name: "period",
    subject: Subject::Integrals,
    about: "The differential equation or the master integrals of a period or a Feynman integral",
    examples: r#""1/sqrt(x*(x-1)*(x-t))" --over x
--constant-term "x+y+z+w+1/(x*y*z*w)" --series 11
--diagonal "1/(1-x-y-z)"
--constant-term "(x+1/x+y+1/y)/4" --path 1/2 --digits 30
"exp(-t*x^2)" --over x=0..1
"x^(1/3)*(1+s*x+t*x^2)^(1/5)" --over x --targets "x^2"
--graph 1-2,1-2,1-2 --masses 1,1,1 --momenta p,-p --kinematics "p^2=t" --dimension "2-2*e" --params e"#,
    arguments: &[INTEGRAND],
    options: &[
        BOX.under(DOMAIN),
        LIMITS.under(DOMAIN),
        TORUS.under(DOMAIN),
        CONSTANT_TERM.under(SERIES_OF),
        DIAGONAL.under(SERIES_OF),
        SERIES.under(ANSWER),
        TO_VALUE.under(ANSWER),
        PROVED_DIGITS.under(ANSWER),
        CERTIFICATE.under(ANSWER),
        CONNECTION.under(ANSWER),
        MULTIPLIERS.under(ANSWER),
        TARGETS.under(ANSWER),
        GRAPH.under(FEYNMAN),
        MASSES.under(FEYNMAN),
        SQUARED_MASSES.under(FEYNMAN),
        MOMENTA.under(FEYNMAN),
        KINEMATICS.under(FEYNMAN),
        DIMENSION.under(FEYNMAN),
        POWERS.under(FEYNMAN),
        CUT.under(FEYNMAN),
    ],
    result: Type::Record(&[
        part("over", NAMES, "the variables of integration"),
        part("limits", RANGES, "over a box: the limits of each").optional(),
        part("poles_at_zero", NAMES, "over cycles: the variables whose zeros they avoid").optional(),
        part("operator", Type::Operator, "if one variable stays: an operator that kills the integral").optional(),
        part("operator_order", Type::Count, "its order").optional(),
        part("order_proved", Type::Flag, "whether that is proved to be the least").optional(),
        part(
            "operator_irreducible",
            Type::Flag,
            "if that is not proved: true where the operator is shown to be irreducible",
        )
        .optional(),
        part("rank", Type::Count, "the number of master integrals"),
        part("spans", Type::Text, "what they span: `cohomology`, the integrand's `derivatives`, or what was `chosen`"),
        part("rank_proved", Type::Flag, "whether that number is proved, or else a bound"),
        part("masters", FUNCTION_LIST, "unless they are the derivatives: the functions that multiply the integrand")
            .optional(),
        part("critical_points", Type::Count, "on the torus: the number of masters for generic exponents").optional(),
        part("matrices", Type::List(&Type::Matrix), "without an operator: the connection for each variable that stays")
            .optional(),
        part("coordinates", Type::List(&FUNCTION_LIST), "with `targets`: each in terms of the masters").optional(),
        part("inhomogeneous_operator", Type::Operator, "over a box: that of the inhomogeneous equation").optional(),
        part("boundary_terms", Type::List(&BOUNDARY_TERM), "the integrals that add up to its right side").optional(),
        part("certificate", FUNCTION_LIST, "with `certificate`: what multiplies the integrand under each derivative")
            .optional(),
        part("series", NUMBERS, "with `series`: its first coefficients").optional(),
        part("path", NUMBERS, "with `path`: its vertices").optional(),
        part("decimal", Type::Decimal, "with `path`: the value of the series at its end").optional(),
        part("symanzik", POLYNOMIALS, "for a graph: U and F").optional(),
    ]),
    local: Local::Same,
    wrappers: {
        const OF_INTEGRAND: Wrapper = SINGULAR.taking(&[BOX]).omitting(&[
            CONSTANT_TERM,
            DIAGONAL,
            GRAPH,
            MASSES,
            SQUARED_MASSES,
            MOMENTA,
            KINEMATICS,
            DIMENSION,
            POWERS,
            CUT,
        ]);
        const OF_SERIES: Wrapper = SINGULAR.omitting(&[
            INTEGRAND,
            LIMITS,
            TORUS,
            CONSTANT_TERM,
            DIAGONAL,
            GRAPH,
            MASSES,
            SQUARED_MASSES,
            MOMENTA,
            KINEMATICS,
            DIMENSION,
            POWERS,
            CUT,
        ]);
        const OF_CONSTANT_TERMS: Wrapper = OF_SERIES
            .about("The differential equation of the series of the constant terms of a Laurent polynomial's powers")
            .taking(&[CONSTANT_TERM]);
        const OF_DIAGONAL: Wrapper =
            OF_SERIES.about("The differential equation of the diagonal of a rational function").taking(&[DIAGONAL]);
        const OF_GRAPH: Wrapper = SINGULAR
            .about("The differential equation or the master integrals of a Feynman graph")
            .taking(&[GRAPH, DIMENSION])
            .omitting(&[INTEGRAND, BOX, LIMITS, TORUS, CONSTANT_TERM, DIAGONAL]);
        &[
            C,
            C.named("period_masters").taking(&[CONNECTION]),
            C.named("constant_terms").taking(&[CONSTANT_TERM]),
            C.named("diagonal").taking(&[DIAGONAL]),
            C.named("graph_period").taking(&[GRAPH]),
            OF_INTEGRAND.named("holoPeriod"),
            OF_INTEGRAND
                .named("periodEquation")
                .about("The differential equation of a period")
                .exporting("LD")
                .converted("holoEquation", "ring of the one variable that stays, with `operator` in the ideal LD"),
            OF_CONSTANT_TERMS
                .named("constantTermPeriod")
                .example(r#"--constant-term "(x^2*y+x*y^2+1)/(x*y)" --series 7"#),
            OF_DIAGONAL.named("diagonalPeriod"),
            OF_GRAPH.named("graphPeriod").example(
                r#"--graph 1-2,1-2 --masses 1,1 --momenta p,-p --kinematics "p^2 = t" --dimension "2-2*e" --params e"#,
            ),
            Wrapper { host: Host::Asir, ..OF_INTEGRAND },
            Wrapper { host: Host::Asir, ..OF_CONSTANT_TERMS.named("constant_term_period") },
            Wrapper { host: Host::Asir, ..OF_DIAGONAL.named("diagonal_period") },
            Wrapper { host: Host::Asir, ..OF_GRAPH.named("graph_period") },
        ]
    },
    run: period,
}];
