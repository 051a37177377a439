//! Output for other systems: its spelling, and that the systems which are installed read it.

use std::collections::HashSet;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{Problem, part, task_in};
use holonomic::{Context, ErrorKind, Format, Ring, Value};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

const SYSTEMS: [Format; 5] = [Format::Mathematica, Format::Singular, Format::Asir, Format::Macaulay2, Format::SymPy];

fn written(value: &Value, format: Format) -> String {
    value.render(&Context::default(), format).unwrap()
}

fn task(name: &str, fields: &str) -> Value {
    task_in(&Context::default(), name, fields).unwrap()
}

fn names(names: &str, format: Format) -> String {
    written(&Value::Ring(Ring::parse(names).unwrap()), format)
}

#[test]
fn names_are_kept_or_translated() {
    for (format, expected) in [
        (Format::Mathematica, r"{s[1,2], \[Epsilon], x[1], y[2], I0, lambda, p$a}"),
        (Format::Singular, "list(s(1)(2), epsilon, x_1, y(2), I, lambda, p_a)"),
        (Format::Asir, "[s_1_2, epsilon, x_1, y_2, vI, lambda, p_a]"),
        (Format::Macaulay2, "{s_(1,2), ϵ, x_1, y_2, I, lambda, p'a}"),
        (Format::SymPy, "[s[1,2], epsilon, x_1, y_2, I0, lamda, p_a]"),
    ] {
        assert_eq!(names(r"s[1,2], \[Epsilon], x_1, y(2), I, lambda, p_a", format), expected);
    }
    assert_eq!(names("α, alpha, x, x(1)", Format::Singular), "list(valpha, alpha, x, x_1)");
}

#[test]
fn variant_letters_stay_distinct() {
    for (format, expected) in [
        (Format::Mathematica, r"{\[Epsilon], \[CurlyEpsilon], \[Kappa], \[CurlyKappa]}"),
        (Format::Singular, "list(epsilon, varepsilon, kappa, varkappa)"),
        (Format::Macaulay2, "{ϵ, ε, κ, ϰ}"),
        // Python would read ϵ as ε.
        (Format::SymPy, "[epsilon, ε, κ, varkappa]"),
        (Format::Latex, r"\epsilon, \varepsilon, \kappa, \mathit{varkappa}"),
    ] {
        assert_eq!(names("ϵ, ε, κ, ϰ", format), expected);
    }
}

#[test]
fn capitalised_words_are_left_to_mathematica() {
    let expected = r"{A, K0, K1, Sin0, vLog2, vLog1, \[Pi]0, Ab$c, u2146}";
    assert_eq!(names(r"A, K, K1, Sin, Log2, Log1, \pi, Ab_c, ⅆ", Format::Mathematica), expected);
}

#[test]
fn fields_of_names_agree_with_the_expressions() {
    let has = |result: &Value, format, parts: &[&str]| {
        let text = written(result, format);
        assert!(parts.iter().all(|part| text.contains(part)), "{text}");
    };
    // The operator's ring has only the variable that stays, whose spelling depends on the other.
    let mixed = task("integrate", "integrand: exp(α*alpha-alpha^2); vars: α, alpha; over: alpha");
    has(&mixed, Format::Asir, &["[valpha, alpha]", r#"["over", [alpha]]"#, "2*dvalpha - valpha"]);
    has(&mixed, Format::Latex, &[r"is over }\mathit{alpha}", r"2 \partial_{\alpha} - \alpha"]);
    let with_parameter = task("integrate", r"integrand: exp(N*\beta*t-\beta^2); params: N; over: \beta");
    has(&with_parameter, Format::SymPy, &[r#""over": [beta0]"#, r#""parameters": [N0]"#, "t*N0**2"]);
    let charts = task("residues_at_infinity", r"numerator: 1; denominators: \gamma");
    has(&charts, Format::SymPy, &[r#""chart": gamma0"#]);
    has(&charts, Format::Latex, &[r"\text{In the chart where }\gamma"]);
    // The derivative by o would be a keyword.
    let central = task("power_annihilator", "f: o");
    has(&central, Format::Asir, &[r#"["exponents", [s]]"#, r#"["central", [s]]"#, "[o0, s]", "o0*do0 - s"]);
    let symbols = task("characteristic_ideal", "operators: X*dX-1; vars: X");
    has(&symbols, Format::Asir, &["[vX]", "[vX*dvX]"]);
}

fn with_constants() -> Value {
    task("residue", "numerator: sqrt(2)+I*w; denominators: 4*z; at: 0; params: w; minpolys: w^3-w-1")
}

#[test]
fn constants_are_the_systems_own_or_have_minimal_polynomials() {
    let result = task("residue", "numerator: sqrt(2); denominators: z; at: 0");
    for (format, expected) in [
        (Format::Mathematica, "Sqrt[2]"),
        (Format::Singular, r#"list(list("value", sqrt2), list("minpolys", list(sqrt2^2 - 2)))"#),
        (Format::Asir, "(2^(1/2))"),
        (Format::Macaulay2, r#"hashTable{"value" => sqrt2, "minpolys" => {sqrt2^2 - 2}}"#),
        (Format::SymPy, "sqrt(2)"),
        (Format::Latex, r"\sqrt{2}"),
    ] {
        assert_eq!(written(part(&result, "value"), format), expected);
    }
    let text = written(&with_constants(), Format::Mathematica);
    assert!(text.contains("1/4*w*I + 1/4*Sqrt[2]") && text.ends_with(r#""minpolys" -> {w^3 - w - 1}|>"#), "{text}");
    let mixed = Value::List([with_constants(), Value::Ring(Ring::parse("w").unwrap())].into());
    assert_eq!(mixed.render(&Context::default(), Format::SymPy).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

#[test]
fn higher_roots_may_be_raised_to_powers() {
    let context = Context::default();
    let minpoly = holonomic::parse_numbers(&context, "-2, 0, 0, 0, 0, 1").unwrap();
    let ring = Ring::parse("x").unwrap().with_constant(&context, "root(2,5)", &minpoly).unwrap();
    let value = [("@P", Value::Function(ring.function(&context, "x*root(2,5)^3").unwrap()))];
    assert_eq!(written(&value[0].1, Format::Mathematica), "x*(2^(1/5))^3");
    assert_eq!(written(&value[0].1, Format::Latex), r"x \sqrt[5]{2}^{3}");
    paste(Format::SymPy, "x = Symbol('x')\nassert (@P)**5 == 8*x**5\nprint('agrees')", &value);
    paste(Format::Asir, r#"if (dabs(deval(subst(@P, x, 1))^5 - 8) < 1e-9) print("agr" + "ees"); else 0$"#, &value);
    let script = r#"ring r = (0, root5of2), x, dp; minpoly = root5of2^5 - 2; list l = @P;
        if (l[1][2]^5 == 8*x^5 && l[2][2][1] == 0) { "agr" + "ees"; }"#;
    paste(Format::Singular, script, &value);
}

#[test]
fn json_escapes_text() {
    let texts = Value::List([Value::Text("\\α \"a\"\n".into()), Value::Integer(-1), Value::List([].into())].into());
    assert_eq!(written(&texts, Format::Json), r#"["\\α \"a\"\n", -1, []]"#);
}

/// Written past the test harness, which would hide it.
fn skip(system: &str) {
    std::io::stderr().write_all(format!("skipped: there is no {system}\n").as_bytes()).unwrap();
}

fn has_sympy() -> bool {
    Command::new("python3").args(["-c", "import sympy"]).output().is_ok_and(|output| output.status.success())
}

/// What a system prints for a script, or `None` if it is not installed.
fn run(format: Format, script: &str) -> Option<String> {
    let (command, start, end): (&[&str], _, _) = match format {
        Format::Singular => (&["Singular", "-q"], "", "quit;"),
        Format::Asir => (&["asir", "-quiet"], "", "quit$ quit$"),
        Format::Macaulay2 => (&["M2", "--script", "/dev/stdin"], "", ""),
        _ => (&["python3"], "from sympy import *", ""),
    };
    let started = Command::new(command[0]).args(&command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let Ok(mut child) = started else {
        skip(command[0]);
        return None;
    };
    let (mut input, script) = (child.stdin.take().unwrap(), format!("{start}\n{script}\n{end}\n"));
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = child.wait_with_output().unwrap();
    // A system that stops early fails by its output.
    let _ = writer.join().unwrap();
    if format == Format::SymPy && !output.status.success() && !has_sympy() {
        skip("SymPy");
        return None;
    }
    Some(String::from_utf8(output.stdout).unwrap())
}

/// Runs a script with values in place of their marks. It must print "agrees".
fn paste(format: Format, script: &str, values: &[(&str, Value)]) {
    let script =
        values.iter().fold(script.to_string(), |script, (mark, value)| script.replace(mark, &written(value, format)));
    if let Some(output) = run(format, &script) {
        assert!(output.contains("agrees") && !output.contains('?'), "{script:.4000}\n{output:.4000}");
    }
}

/// A polynomial `@P`, a quotient `@Q`, a whole result `@R`, one with constants `@C`, and an integrand `@M`.
fn samples() -> [(&'static str, Value); 5] {
    let problem = Problem::new(r"s[1,2], \[Epsilon]", r"s[1,2]^2+2, 3*\[Epsilon]-1");
    let result = problem.ideal.residue_polynomials(
        &problem.context,
        &problem.function("1/10^20"),
        Default::default(),
        Default::default(),
    );
    let integrand = Ring::parse("t").unwrap().integrand(&problem.context, "t^(1/3)*exp(-1/t)");
    [
        ("@P", Value::Function(problem.function(r"-s[1,2]^2+3/4*s[1,2]*\[Epsilon]^2-1/10^20"))),
        ("@Q", Value::Function(problem.function(r"\[Epsilon]^2/(2*s[1,2]+1)"))),
        ("@R", result.unwrap().with_digits(&problem.context, 25).unwrap()),
        ("@C", with_constants()),
        ("@M", Value::Module(integrand.unwrap())),
    ]
}

#[test]
fn singular_reads_its_format() {
    let script = r#"ring r = 0, (s(1)(2), epsilon), dp; poly a = var(1); poly b = var(2);
        poly p = @P; list q = @Q; list l = @R; list c = l[2][2][1];
        int same = 4*(p + a*a)*number(10)^20 == 3*a*b*b*number(10)^20 - 4 && q[1]*(2*a+1) == q[2]*b*b && l[1][2][2] == b
            && c[6][1] == "prime" && vdim(std(c[6][2])) == 2;
        ring k = 0, (z, w, I, sqrt2, t, dt), dp; list l = @C; list m = l[size(l)][2]; ideal field = m[1..3];
        list d = @M;
        if (same && reduce((4*l[4][2] - I*w)^2 + I^2, std(field)) == 1 && d[4][2][1] == 3*t^2*dt - t - 3) { "agr" + "ees"; }
    "#;
    paste(Format::Singular, script, &samples());
}

#[test]
fn asir_reads_its_format() {
    let script = r#"A = s_1_2$ B = epsilon$ P = @P$ Q = @Q$ R = @R$ C = R[1][1][0]$ Z = C[7][1][1][1][1][0]$
        K = @C$ V = 4*K[3][1]$ M = @M$ F = M[4][1]$
        if (P + A*A == 3*A*B*B/4 - 1/10^20 && red(Q*(2*A+1)) == B*B && R[0][1][1] == B && imag(Z) > 1.414
            && coef(V, 1, w)^2 == -1 && dabs(deval(subst(V, w, 0))^2 - 2) < 1e-9 && K[length(K)-1][1] == [w^3-w-1]
            && dabs(deval(subst(F, t, 8)) - 2*dexp(-1/8)) < 1e-9)
            print("agr" + "ees"); else print("differs")$
    "#;
    paste(Format::Asir, script, &samples());
}

#[test]
fn macaulay2_reads_its_format() {
    let script = r##"R = QQ[s_(1,2), ϵ]; a = R_0; b = R_1;
        p = @P; q = @Q; r = @R; c = r#"components"#0; u = c#"decimals"#1#"point"#0;
        assert(p + a*a == 3*a*b*b/4 - 1/10^20 and q*(2*a+1) == b*b and degree c#"prime" == 2 and abs(u^2 + 2) < 1e-23)
        K = QQ[z, w, I, sqrt2, t, dt]; k = @C; m = @M;
        assert(((4*k#"value" - I*w)^2 + I^2) % ideal k#"minpolys" == 1 and m#"relations" == {3*t^2*dt - t - 3})
        print("agr" | "ees")
    "##;
    paste(Format::Macaulay2, script, &samples());
}

#[test]
fn sympy_reads_its_format() {
    let script = r#"
s, epsilon, z, w, t, dt = IndexedBase("s"), *symbols("epsilon z w t dt")
a, b, p, q, r, c, m = s[1,2], epsilon, @P, @Q, @R, @C, @M
u = r["components"][0]["decimals"][1]["point"][0]
assert expand(p + a*a - 3*a*b*b/4) == -Rational(1, 10**20) and cancel(q*(2*a+1)) == b*b
assert r["variables"] == [a, b] and abs(expand(u**2 + 2)) < 1e-23
assert c["value"] == sqrt(2)/4 + I*w/4 and c["minpolys"] == [w**3 - w - 1] and set(c["parameters"]) == {w, I, sqrt(2)}
assert m["integrand"] == cbrt(t)*exp(-1/t)
assert @T == 'a\n"\\'
print("agrees")
"#;
    paste(Format::SymPy, script, &[&samples()[..], &[("@T", Value::Text("a\n\"\\".into()))]].concat());
}

/// The sum of the (-x)^i y^j below the degrees 70 and 50.
fn long_polynomial() -> Value {
    Value::Function(Problem::new("x, y", "x").function("(1-x^70)/(1+x)*(y^50-1)/(y-1)"))
}

#[test]
fn long_sums_paste() {
    let sum = [("@P", long_polynomial())];
    paste(Format::Asir, r#"if ((@P)*(1+x)*(y-1) == (1-x^70)*(y^50-1)) print("agr" + "ees"); else 0$"#, &sum);
    paste(Format::Macaulay2, r#"QQ[x,y]; if (@P)*(1+x)*(y-1) == (1-x^70)*(y^50-1) then print("agr" | "ees")"#, &sum);
    let script = "x, y = symbols('x y')\nassert @P == Add(*[(-x)**i*y**j for i in range(70) for j in range(50)])";
    paste(Format::SymPy, &format!("{script}\nprint('agrees')"), &sum);
}

#[test]
fn sympy_reads_long_numbers() {
    let problem = Problem::new("x", "x");
    let digits = task("solve", "generators: x^2+2; digits: 5000");
    let values = [
        ("@P", Value::Function(problem.function("-7^12000*x^2 + x/(10^9000+1) - 10^8000"))),
        ("@Q", Value::Function(problem.function("(x-3^10000)/(10^5000*x+1)"))),
        ("@D", part(&digits, "decimals/0/point/0").clone()),
    ];
    let script = "x = Symbol('x')
assert @P == -7**12000*x**2 + x/(10**9000 + 1) - 10**8000
assert (@Q).subs(x, 2) == Rational(2 - 3**10000, 2*10**5000 + 1)
assert abs(im(@D) + sqrt(2).evalf(5020)) < Rational(1, 10**4999)
print('agrees')";
    paste(Format::SymPy, script, &values);
}

/// The spellings of those of the words that are names here.
fn spellings(words: &HashSet<&str>, format: Format) -> Vec<String> {
    let rings = words.iter().filter_map(|word| Ring::new(&[word.replace('\'', "_")]).ok());
    rings.map(|ring| listed(&written(&Value::Ring(ring), format)).to_string()).collect()
}

/// The items of a list, without its brackets.
fn listed(list: &str) -> &str {
    let list = list.strip_prefix("list").unwrap_or(list);
    &list[1..list.len() - 1]
}

#[test]
fn no_name_lands_on_a_builtin() {
    for (format, script) in [
        (Format::Singular, "string(reservedNameList()); string(names(Top));"),
        (Format::Macaulay2, "scan(flatten apply(dictionaryPath, keys), print)"),
        (Format::SymPy, "print(*dir(), *dir(__builtins__), *__import__('keyword').kwlist)"),
    ] {
        let Some(output) = run(format, script) else { continue };
        let builtins: HashSet<&str> = output.split([',', ' ', '\n']).collect();
        let mut spelled = spellings(&builtins, format);
        assert!(spelled.len() > 200, "{output}");
        spelled.retain(|name| builtins.contains(name.as_str()));
        assert!(spelled.is_empty(), "add these to the list for {format:?} in src/text/builtins: {spelled:?}");
    }
    // Asir cannot list its own, but says whether a name is an indeterminate.
    let builtins = include_str!("../src/text/builtins/asir.txt").split_whitespace().collect();
    let script = format!("L = [{}]$", spellings(&builtins, Format::Asir).join(",\n"));
    let check = r#"while (L != [] && vtype(car(L)) == 0) L = cdr(L)$ print(L == [] ? "agr" + "ees" : car(L))$"#;
    paste(Format::Asir, &format!("{script} {check}"), &[]);
}

const AWKWARD: &str = r"x x1 x_1 x(2) x[1,2] x(1)(3) y[1] y[1,2] y_a y__a y_ α alpha valpha α[1] alpha[1] \Alpha Alpha A
    ϵ ε epsilon varepsilon ϰ \omicron \pi pi Pi \Gamma gamma \beta lambda lamda \lambda I I0 vI E N S O D o o1 e et eg im if
    ring sum é ж ⅈ 中 Δt x_α x1y ab_1 u436";

/// Rings of such names, that have derivatives.
fn awkward_rings() -> impl Strategy<Value = Ring> {
    let names = prop::sample::subsequence(AWKWARD.split_whitespace().collect::<Vec<_>>(), 2..24).prop_shuffle();
    names.prop_filter_map("no ring", |names| Ring::new(&names).ok().filter(|ring| ring.with_derivatives().is_ok()))
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn some_awkward_rings() -> Vec<Ring> {
    let mut runner = TestRunner::new(seeded(1));
    (0..12).map(|_| awkward_rings().new_tree(&mut runner).unwrap().current()).collect()
}

/// The sum of k times name number k of a ring, counted from 1.
fn weighted_sum(ring: &Ring) -> holonomic::Function {
    let count = ring.variables().len();
    let term = |k: usize| {
        let exponents: Vec<u32> = (1..=count).map(|place| u32::from(place == k)).collect();
        (exponents, holonomic::BigRational::from_integer(k.into()))
    };
    ring.polynomial(&Context::default(), &(1..=count).map(term).collect::<Vec<_>>()).unwrap()
}

fn weighted_operator(ring: &Ring) -> Value {
    Value::Operator(ring.operator_from_terms(&weighted_sum(&ring.with_derivatives().unwrap())).unwrap())
}

/// Declares the variables and their derivatives as the manual says, and prints the operator's coefficient of each.
fn coefficients_script(ring: &Ring, format: Format) -> String {
    let text = written(&Value::List([Value::Ring(ring.clone()), weighted_operator(ring)].into()), format);
    let (variables, operator) = listed(&text).rsplit_once(", ").unwrap();
    let all = format!("{}, d{}", listed(variables), listed(variables).replace(", ", ", d"));
    match format {
        Format::Singular => format!("ring R = 0, ({all}), dp; string(jacob({operator})); kill R;"),
        Format::Asir => format!("print(map(coefficient, [{all}], {operator}))$"),
        Format::Macaulay2 => {
            let restore = "scan(pairs User#\"private dictionary\", p -> p#1 <- p#1)";
            format!("QQ[{all}]; print toString apply({{{all}}}, v -> diff(v, {operator})); {restore};")
        }
        _ => {
            let declared = all.split(", ").map(|name| match name.split_once('[') {
                Some((stem, _)) => format!("{stem} = IndexedBase('{stem}')\n"),
                None => format!("{name} = Symbol('{name}')\n"),
            });
            format!("{}print([({operator}).coeff(v) for v in [{all}]])", declared.collect::<String>())
        }
    }
}

#[test]
fn awkward_names_stay_distinct_in_each_system() {
    let rings = some_awkward_rings();
    let expected: Vec<usize> = rings.iter().flat_map(|ring| 1..=2 * ring.variables().len()).collect();
    for format in [Format::Singular, Format::Asir, Format::Macaulay2, Format::SymPy] {
        let mut lines: Vec<_> = rings.iter().map(|ring| coefficients_script(ring, format)).collect();
        if format == Format::Asir {
            lines.insert(0, "def coefficient(V, P) { return coef(P, 1, V); }$".into());
        }
        let script = lines.join("\n");
        let Some(output) = run(format, &script) else { continue };
        let found: Vec<usize> = output.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok()).collect();
        assert!(found == expected, "{script}\n{output}");
    }
}

#[test]
fn in_latex_names_and_text_stay_what_they_are() {
    let expected = r"\mathit{Alpha}, A, \mathit{x1}, x_{1}, y_{2}, \mathit{\Delta t}, \mathit{\text{[U+0436]}}";
    assert_eq!(names(r"\Alpha, A, x1, x_1, y2, Δt, ж", Format::Latex), expected);
    let text = written(&Value::Text(r"\a_%#${}^~é中".into()), Format::Latex);
    assert_eq!(text, r"\text{\textbackslash{}a\_\%\#\$\{\}\textasciicircum{}\textasciitilde{}é[U+4E2D]}");
}

#[test]
fn the_parser_reads_names_that_latex_has_no_letter_for() {
    let ring = Ring::parse(r"é, ж, \Alpha, A, ϰ, κ, ϵ, ε, x1, x_1, alpha, α").unwrap();
    let function = weighted_sum(&ring);
    let text = written(&Value::Function(function.clone()), Format::Latex);
    assert_eq!(ring.function(&Context::default(), &text).unwrap(), function, "{text}");
}

#[test]
fn latex_compiles_with_amsmath_alone() {
    let formula = |value: &Value| format!("${}$", written(value, Format::Latex));
    let mut parts: Vec<_> = some_awkward_rings().iter().map(|ring| formula(&weighted_operator(ring))).collect();
    parts.push(formula(&Value::Text(('\u{1}'..'\u{500}').collect())));
    let letters = ('ª'..'\u{500}').filter_map(|letter| Ring::new(&[format!("{letter}_{letter}")]).ok());
    parts.extend(letters.map(|ring| formula(&Value::Ring(ring))));
    let long = "W".repeat(2000);
    for (name, fields) in [
        ("integrate", r"integrand: exp(\alpha*\Alpha-\alpha^2); over: \alpha"),
        ("residue", "numerator: sqrt(2)+I; denominators: z^2-3; digits: 3000"),
        ("residue", "numerator: (a+1)^40/3; denominators: (a+7^5000)*z; at: 0; params: a"),
        ("groebner", &format!("generators: {long}_{{{long}}}^2-1; vars: {long}_{{{long}}}")),
        ("groebner", "generators: (x+y+1)^60"),
    ] {
        parts.push(written(&task(name, fields), Format::Latex));
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let start = r"\documentclass{article}\usepackage{amsmath}\tracinglostchars=2\begin{document}";
    std::fs::write(folder.join("pasting.tex"), format!("{start}\n{}\n\\end{{document}}\n", parts.join("\n\n")))
        .unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "pasting.tex"];
    let Ok(output) = Command::new("pdflatex").args(arguments).current_dir(folder).output() else {
        return skip("pdflatex");
    };
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && !log.contains("Missing character"), "{log}");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_two_names_are_spelled_alike(ring in awkward_rings()) {
        for format in SYSTEMS.into_iter().chain([Format::Latex]) {
            let text = written(&Value::Ring(ring.clone()), format);
            let names = if format == Format::Latex { &text } else { listed(&text) };
            prop_assert_eq!(names.split(", ").collect::<HashSet<_>>().len(), ring.variables().len(), "{}", text);
        }
    }

    #[test]
    fn the_parser_reads_every_dialect(terms in prop::collection::vec((-9..9i32, 1..5u32, 0..4u32, 0..4u32), 1..5)) {
        let problem = Problem::new(r"s[1,2], \[Epsilon]", "1");
        let terms: Vec<_> = terms.iter().map(|(a, b, i, j)| format!(r"({a}/{b})*s[1,2]^{i}*\[Epsilon]^{j}")).collect();
        let function = problem.function(&terms.join("+"));
        for format in SYSTEMS {
            let text = Value::Function(function.clone()).render(&problem.context, format).unwrap();
            prop_assert_eq!(&problem.function(&text), &function);
        }
    }
}
