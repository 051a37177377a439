//! Each job on a family at a usual size and at about ten times that: its time from text to JSON, the gain from a second
//! thread, and its memory. An argument keeps the cases that contain it.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use holonomic::tasks::{self, Request};
use holonomic::{
    BFunctionMethod, BigRational, Context, Format, Ideal, Options, ResidueMethod, RestrictionMethod, Result, Ring,
    Side, Value,
};

enum Job {
    Solve,
    Residues,
    AtOrigin,
    /// Of the one generator.
    Singularity,
    /// Of a generator of the classes of the Jacobian ideal of it.
    Annihilator,
    BFunction,
    DeRham,
    /// Of the one integrand, over these variables.
    Integral(&'static str),
    /// Off the last polynomial. The one before it is the numerator.
    Scattering,
    /// With fields such as "f: x^2" in the place of generators.
    Task(&'static str),
}

struct Case {
    name: String,
    job: Job,
    generators: Vec<String>,
}

fn katsura(n: i32) -> Vec<String> {
    let u = |k: i32| if k.abs() < n { format!("u{}", k.abs()) } else { "0".into() };
    let sum = |term: &dyn Fn(i32) -> String| (1 - n..n).map(term).collect::<Vec<_>>().join("+");
    (0..n - 1)
        .map(|m| format!("{}-u{m}", sum(&|k| format!("{}*{}", u(k), u(m - k)))))
        .chain([format!("{}-1", sum(&u))])
        .collect()
}

fn cyclic(n: usize) -> Vec<String> {
    let run = |start: usize, length: usize| {
        (start..start + length).map(|k| format!("u{}", k % n)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..n).map(|start| run(start, length)).collect::<Vec<_>>().join("+");
    (1..n).map(sum).chain([format!("{}-1", run(0, n))]).collect()
}

/// All terms in u0 and u1 with degrees in a range, with one-digit coefficients that depend on the seed alone.
fn dense(seed: u64, degrees: std::ops::RangeInclusive<u64>) -> String {
    let mut state = seed;
    let mut term = |(i, j): (u64, u64)| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        format!("({})*u0^{i}*u1^{j}", (state >> 33) as i64 % 19 - 9)
    };
    format!("({})", degrees.flat_map(|d| (0..=d).map(move |i| (i, d - i))).map(&mut term).collect::<Vec<_>>().join("+"))
}

/// The scattering equations of n particles, the Parke-Taylor numerator, and the hypersurface where particles meet.
fn scattering(n: usize, symbolic: bool) -> Vec<String> {
    let planar = |i: usize, j: usize| match (i % n).min(j % n)..(i % n).max(j % n) {
        chord if chord.len() < 2 || chord.len() == n - 1 => "0".into(),
        chord if symbolic => format!("X{}{}", chord.start, chord.end),
        chord => ((chord.start * 9 + chord.end).pow(5) % 97 + 2).to_string(),
    };
    let invariant =
        |i, j| format!("({}+{}-{}-{})", planar(i, j + 1), planar(i + 1, j), planar(i, j), planar(i + 1, j + 1));
    let gap = |i: usize, j: usize| format!("(u{i}-{}{j})", if j < 2 { "" } else { "u" });
    let equation = |i| {
        (0..n - 1)
            .filter(|&j| j != i)
            .map(|j| format!("{}/{}", invariant(i, j), gap(i, j)))
            .collect::<Vec<_>>()
            .join("+")
    };
    let chain: Vec<_> = (2..n - 1).map(|i| gap(i, i - 1)).collect();
    let all: Vec<_> = (2..n - 1).flat_map(|i| (0..i).map(move |j| gap(i, j))).collect();
    (2..n - 1).map(equation).chain([format!("1/({})^2", chain.join("*")), all.join("*")]).collect()
}

fn cases() -> Vec<Case> {
    let case = |name: &str, job, generators| Case { name: name.into(), job, generators };
    let tangled = |a: u32, b: u32| {
        vec![format!("(u0+u1)^{a}+(u0-2u1)^{}", a + 1), format!("(u0-2u1)^{b}+u0^{b}*u1+(u0+u1)^{}", b + 2)]
    };
    let planes = |a: u64, power: &str| vec![dense(1, 0..=a) + power, dense(2, 0..=a) + power];
    let univariate = |k: u32| vec![format!("(8u0^2+2u0-2)^{}*(7u0^3+u0^2-2u0+7)^{}", 13 * k, 11 * k)];
    let surface = |a: u32| {
        let (third, mixed) = (a / 3, format!("7u0^3*u1^4*u2^{}-2u0^9*u1^{}", a - 6, a - 9));
        vec![format!("u0^{a}+u1^{a}+u2^{a}+3u0^{third}*u1^{third}*u2^{}+{mixed}", a - 2 * third)]
    };
    let curve = |a: u32| vec![format!("u0^{a}+u1^{}+u0*u1^{a}", a + 1)];
    let modal = |a: u32| vec![format!("u0^{a}+u1^{}+u0^{}*u1^{}+u0^{}*u1^2", a + 1, a / 2 + 1, a / 2, a - 1)];
    let exponential = |a: u32| vec![format!("exp(u0^{a}+u1^{a}+u0*u1^2+t*u0*u1+3u0)")];
    let task =
        |name: &str, task, fields: &str| case(name, Job::Task(task), fields.split(';').map(Into::into).collect());
    let lex = |n| format!("generators: {}; order: lex", katsura(n).join(", "));
    let hyperelliptic = |degree: u32| format!("integrand: (x^{degree}+x^2+t*x+1)^(-1/2); over: x");
    let apery = "operator: (t^4-34*t^3+t^2)*dt^3+(6*t^3-153*t^2+3*t)*dt^2+(7*t^2-112*t+1)*dt+t-5";
    let value = |digits: u32| format!("{apery}; initial: 1; path: 0,1/100; digits: {digits}");
    let power = |order: u32| format!("operators: t*(1-t)*dt^2+(1-2*t)*dt-1/4; power: {}", order - 1);
    let family = |a: u32| format!("f: x^{a}+y^{a}+a*x^{0}*y^{0}+b*x^{1}*y^3; params: a,b", a / 2, a - 2);
    vec![
        case("local 420", Job::AtOrigin, tangled(20, 21)),
        case("local 4,160", Job::AtOrigin, tangled(64, 65)),
        case("simple 64", Job::Residues, planes(8, "")),
        case("simple 625", Job::Residues, planes(25, "")),
        case("multiple 64", Job::Residues, planes(2, "^4")),
        case("multiple 576", Job::Residues, planes(6, "^4")),
        case("univariate 236", Job::Residues, univariate(4)),
        case("univariate 2,360", Job::Residues, univariate(40)),
        case("Milnor 3,375", Job::Singularity, surface(16)),
        case("Milnor 35,937", Job::Singularity, surface(34)),
        case("annihilator 20", Job::Annihilator, modal(5)),
        case("annihilator 210", Job::Annihilator, modal(15)),
        case("solve Katsura 128", Job::Solve, katsura(8)),
        case("solve Katsura 1,024", Job::Solve, katsura(11)),
        case("solve cyclic 924", Job::Solve, cyclic(7)),
        case("b-function 110", Job::BFunction, curve(11)),
        case("b-function 1,190", Job::BFunction, curve(35)),
        case("de Rham 25", Job::DeRham, vec![dense(5, 0..=6)]),
        case("de Rham 256", Job::DeRham, vec![dense(5, 0..=17)]),
        case("integral 9", Job::Integral("u0, u1"), exponential(4)),
        case("integral 81", Job::Integral("u0, u1"), exponential(10)),
        case("scattering 6, symbolic", Job::Scattering, scattering(6, true)),
        case("scattering 9", Job::Scattering, scattering(9, false)),
        task("lex basis 16", "groebner", &lex(5)),
        task("lex basis 128", "groebner", &lex(8)),
        task("spectrum 39", "spectrum", &format!("f: {}", modal(7)[0])),
        task("spectrum 410", "spectrum", &format!("f: {}", modal(21)[0])),
        task("parameters 225", "singularity", &family(16)),
        task("parameters 2,401", "singularity", &family(50)),
        task("period 2", "period", &hyperelliptic(3)),
        task("period 20", "period", &hyperelliptic(21)),
        task("symmetric power 3", "operator_symmetric_product", &power(3)),
        task("symmetric power 30", "operator_symmetric_product", &power(30)),
        task("series 100", "series", &format!("{apery}; terms: 100")),
        task("series 1,000", "series", &format!("{apery}; terms: 1000")),
        task("value 3,000", "evaluate", &value(3000)),
        task("value 30,000", "evaluate", &value(30000)),
        task("monodromy 300", "monodromy", &format!("{apery}; base: -1; digits: 300")),
        task("monodromy 3,000", "monodromy", &format!("{apery}; base: -1; digits: 3000")),
    ]
}

fn run(case: &Case, threads: usize) -> Result<String> {
    let mut options = Options::default();
    options.threads = threads;
    let context = Context::new(&options)?;
    if let Job::Task(name) = case.job {
        let task = tasks::find(name)?;
        let field = |given: &String| {
            let (key, text) = given.split_once(':')?;
            Some((task.fields().find(|field| field.name == key.trim())?.name, vec![text.trim().to_string()]))
        };
        let request = Request::of_texts(task, case.generators.iter().filter_map(field).collect(), None);
        return request.run(&context, &Default::default())?.render(&context, Format::Json);
    }
    let words = case.generators.iter().flat_map(|text| text.split(|own: char| !own.is_alphanumeric()));
    let names =
        words.map(|word| word.trim_start_matches(char::is_numeric)).filter(|&word| !["", "exp"].contains(&word));
    let names: BTreeSet<_> = names.map(|name| (name.len(), name)).collect();
    let ring = Ring::new(&names.iter().map(|name| name.1).collect::<Vec<_>>())?;
    match (&case.job, &case.generators[..]) {
        (Job::Integral(over), [integrand]) => {
            return ring
                .integrand(&context, integrand)?
                .integrate(&context, over, RestrictionMethod::Auto)?
                .render(&context, Format::Json);
        }
        (Job::Scattering, [equations @ .., numerator, excluded]) => {
            let (variables, parameters): (Vec<_>, Vec<_>) =
                ring.variables().iter().cloned().partition(|name| name.starts_with('u'));
            let ring = Ring::new(&variables)?.with_parameters(&parameters.join(","))?;
            let (numerator, excluded) = (ring.function(&context, numerator)?, ring.function(&context, excluded)?);
            let ideal = Ideal::parse(&context, &ring, &equations.join(","))?;
            return ideal
                .residue_sum_off(&context, &numerator, &excluded, ResidueMethod::Auto)?
                .render(&context, Format::Json);
        }
        _ => {}
    }
    let (ideal, numerator) =
        (Ideal::parse(&context, &ring, &case.generators.join(","))?, ring.function(&context, "u0^3+2u0+1")?);
    let (f, origin) = (&ideal.generators()[0], vec![BigRational::default(); ring.variables().len()]);
    let result = match case.job {
        Job::Singularity => f.singularity(&context, &origin, false)?,
        Job::Annihilator => match f.jacobian_class(&context, &origin)?.field("class") {
            Some(Value::Class(class)) => class.annihilator(&context, None, Side::Left)?,
            _ => unreachable!("the result has a class"),
        },
        Job::BFunction => f.bfunction(&context, None, BFunctionMethod::Auto)?,
        Job::DeRham => ring.de_rham(&context, ideal.generators(), &origin[..1], RestrictionMethod::Auto)?,
        Job::Integral(_) | Job::Scattering | Job::Task(_) => unreachable!("these have other input"),
        Job::Solve => ideal.solve(&context)?,
        Job::Residues => ideal.residues(&context, &numerator, ResidueMethod::Auto)?,
        Job::AtOrigin => ideal.residue_at(&context, &numerator, &origin, ResidueMethod::Auto)?,
    };
    result.render(&context, Format::Json)
}

/// The best of as many runs as begin within a second, and the length of the answer.
fn measure(case: &Case, threads: usize) -> Result<(f64, usize)> {
    let (started, mut best, mut bytes) = (Instant::now(), Duration::MAX, 0);
    while started.elapsed() < Duration::from_secs(1) {
        let clock = Instant::now();
        bytes = run(case, threads)?.len();
        best = best.min(clock.elapsed());
    }
    Ok((best.as_secs_f64(), bytes))
}

/// The most that this process has held, where the system tells.
fn peak_mebibytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<u64>().ok()? >> 10)
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    for case in cases().iter().filter(|case| case.name.contains(&wanted)) {
        // Each case gets a process, so that the memory is its own.
        if case.name != wanted {
            std::process::Command::new(std::env::current_exe()?).arg(&case.name).status()?;
            continue;
        }
        let ((seconds, bytes), memory) =
            (measure(case, 1)?, peak_mebibytes().map_or("?".into(), |peak| peak.to_string()));
        let gain =
            if seconds > 1.0 { format!("{:.2}x on two threads", seconds / measure(case, 2)?.0) } else { String::new() };
        println!("{:24} {:>10.1} ms {memory:>5} MiB {bytes:>10} bytes  {gain}", case.name, seconds * 1e3);
        break;
    }
    Ok(())
}
