mod styles;

use proptest::prelude::*;

use super::*;
use crate::control::{ErrorKind, Result};
use crate::polynomial::{Fraction, Order};
use crate::testing::{fraction, properties, random_polynomial, seeded};

fn parse_one(names: &Names, text: &str) -> Result<Fraction> {
    Reader::alone(&seeded(0), names, Source::one(text, Grammar::Function), |reader| reader.function(text))
}

fn parse_lines(names: &Names, text: &str) -> Result<Vec<Fraction>> {
    Reader::alone(&seeded(0), names, Source::list(text, Grammar::Function), |reader| {
        reader.functions(text, Layout::Lines)
    })
}

fn infer_names(texts: &[(&str, bool)]) -> Result<Names> {
    let (none, mut survey) = (Names::new(Vec::new())?, Survey::new(Syntax::unknown()));
    for &(text, is_operator) in texts {
        survey.add(Source::list(text, if is_operator { Grammar::Operator } else { Grammar::Function }))?;
    }
    survey.settle_labels(&none, false)?;
    Names::new(survey.variables(&none)?)
}

#[test]
fn every_spelling_reads_like_the_clean_one() {
    let groups: &[(&str, &str, &[&str])] = &[
        (
            "x, y",
            "5/3*x^2*y^11 - x/4 + 2",
            &[
                "5/3x2y11-1/4x+2",
                "(5/3)*x^2*y^11-(1/4)*x+2;",
                "2 - x/4 + (5 x^2 y^11)/3",
                "5*x**2*y**11/3 - x/4 + 2",
                "Rational(5, 3)*x**2*y**11 - Rational(1, 4)*x + 2",
                "5//3*x^2*y^11 + -1//4*x + 2",
                r"$\frac{5}{3}\,x^{2} y^{11} - \frac14 x + 2$.",
                r"\dfrac{5 x^2 \cdot y^{11}}{3} - \left( \tfrac{x}{4} \right) \\ & + 2",
                "5/3·x²y¹¹ − ¼x + 2",
                "\u{feff}5/3\u{a0}𝑥²𝑦¹¹ – 0.25𝑥 + 2.\r\n",
                "5/3*x^2*y^11\n\t- 2.5e-1*x +\r\n 0.2*^1",
                "[5/3*y^12*x*x*y^-1 - x*2^(-2)] + 2x^0",
            ],
        ),
        (
            "z[1], z[2]",
            "z[1]^2*z[2]",
            &[
                "z_1^2z_2",
                "z_{1}^{2} z_{2}",
                "z(1)^2*z(2)",
                "z₁²z₂",
                "z1^2*z2",
                "z_1z_2z_1",
                "z^2_1z_2",
                "z^{2}_{1} z_2",
            ],
        ),
        ("s[1,2], s[2,3]", "s[1,2]*s[2,3]", &["s_(1,2)*s_(2,3)", "s_{1, 2}s_{2,3}", "s(1)(2)*s(2)(3)"]),
        ("α, epsilon", "α*epsilon", &[r"\alpha\varepsilon", r"\[Alpha] \[Epsilon]", "alpha*ε", "αϵ"]),
        ("x, i", "x*i", &["ix", "x i"]),
        ("e, x", "e/500 + 2*e + x", &["2.0e-3e + 2e+x"]),
        ("x, y", "(x + y)/(x - y)", &["(x^2 - y^2)/(x - y)^2", "1 + 2y/(x - y)", "x/(x-y) - y(y-x)⁻¹"]),
    ];
    for (variables, clean, spellings) in groups {
        for spelling in *spellings {
            assert_eq!(fraction(variables, spelling), fraction(variables, clean), "{spelling}");
        }
    }
}

#[test]
fn wrong_and_ambiguous_text_is_refused_at_its_place() {
    let cases = [
        ("x/2y", "above or below", 4),
        ("x^3/2y", "above or below", 6),
        ("1//2x", "above or below", 5),
        ("x^2^3", "power of a power", 4),
        ("x2^3", "power of a power", 3),
        ("x 2", "operator is missing", 3),
        ("x + t*y", "neither a variable", 5),
        ("x1 + y", "neither a variable", 1),
        ("1 + exp(x)", "exp is not supported", 5),
        (r"\sqrt{x}", "root is not supported", 1),
        ("x^(1/2)", "must be an integer", 3),
        ("x^y", "must be an integer", 3),
        ("y*(x + 1", "never closed", 3),
        ("x + 1)", "closes nothing", 6),
        ("(x + 1]", "expected ')'", 7),
        ("1/(x - x)", "division by zero", 3),
        ("0^-1", "division by zero", 2),
        ("x +", "expected a number", 4),
        ("1,5*x", "decimals take a point", 2),
        ("σ² ? x", "unexpected character", 4),
        ("", "empty", 1),
    ];
    for (text, complaint, column) in cases {
        let error = parse_one(&Names::parse("x, y").unwrap(), text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Parse, "{text}");
        assert!(
            error.to_string().contains(complaint) && error.to_string().contains(&format!("column {column}\n")),
            "{text}: {error}"
        );
    }
    // Macaulay2 prints exponents on a line of their own.
    assert!(
        parse_one(&Names::parse("x, y").unwrap(), " 2\nx  + y").unwrap_err().to_string().contains("line 2, column 1")
    );
    assert!(parse_one(&Names::parse("a, ab, bc, c").unwrap(), "abc").unwrap_err().to_string().contains("several ways"));
}

#[test]
fn lists_come_in_many_layouts() {
    let read = |text: &str| parse_lines(&Names::parse("x, y").unwrap(), text);
    let expected = [fraction("x, y", "x^2 - y"), fraction("x, y", "-x + 1")];
    for text in [
        "x^2-y, -x+1",
        "{x^2 == y, 1 == x}",
        "ideal(x^2-y,\n  -x+1);",
        "[x^2\n - y, -x+1]",
        r"\langle x^2-y, 1-x \rangle",
        "_[1]=x2-y\n_[2]=-x+1\n",
        "\u{feff}# two curves\r\n\r\nx^2 -\r\n y\r\n\r\n-x+1\r\n",
        "-y\n + x^2\n1-x",
        "x^2-y;\n-x+1;\n",
        "J[1]=x2-y\nJ[2]=-x+1",
        "ideal K = x^2-y, 1-x;",
        "o3 = ideal(x^2-y, 1-x)",
        "Out[3]= x^2 == y && x - 1 == 2x - 2",
        "Ideal generated by\n  x^2 - y\n  -x + 1\n",
        r"\begin{align} f_1 &= x^2 - y \\ f_2 &= 1 - x \tag{2} \end{align}",
    ] {
        assert_eq!(read(text).unwrap(), expected, "{text}");
    }
    for text in [
        " 2\nx  - y",
        "x\n2 + y\n3",
        "x^2 - 1\ty",
        r"x \quad y",
        "[3] x^2",
        "x = 1 (2)",
        "x -- y",
        "x + O(x^3)",
        "x^2\n - y\nx",
        "x,,y",
        "x.y",
        "x^2\n+x\n-y",
    ] {
        assert_eq!(read(text).unwrap_err().kind(), ErrorKind::Parse, "{text}");
    }
}

#[test]
fn variables_are_inferred_or_asked_for() {
    let infer = |text: &str| {
        infer_names(&text.split(';').map(|part| (part, part.contains(['∂', 'D']))).collect::<Vec<_>>())
            .map(|names| names.written.join(" "))
    };
    for (text, expected) in [
        ("y^2; 5xy^4+x", "x y"),
        ("x10^2 + x2*x1", "x1 x2 x10"),
        ("3x2+y5; 7y6+5xy4", "x y"),
        ("2x2+x", "x"),
        ("x1+x2", "x1 x2"),
        ("z[2] z[1]; z[1]^2", "z[1] z[2]"),
        ("x_1x_2^2", "x_1 x_2"),
        (r"\sigma\tau; \tau", "σ τ"),
        ("psi^2 + mass*x", "mass psi x"),
        ("ideal(b^2, b(a+1))", "a b"),
        ("x^2+xy+y", "x y"),
        ("I[1]=x2+y\nI[2]=y3+x", "x y"),
        ("ideal K = x^2, y = S(1)/2", "x y"),
        ("x∂_x + Dy^2; z", "x y z"),
        ("D_x + D__y", "D__y x"),
        ("x^2_1 + x^{3}_{2}", "x_1 x_2"),
    ] {
        assert_eq!(infer(text).unwrap(), expected, "{text}");
    }
    for text in ["xy-1; xz-1", "x^2+Pi", "x2+y3", "x2+x3"] {
        assert!(infer(text).unwrap_err().to_string().contains("declare the variables"), "{text}");
    }
}

#[test]
fn names_must_be_distinct_words() {
    for names in [&["x", "x"][..], &["x_1", "x[1]"], &["2x"], &["x y"], &[""], &["x^2"]] {
        assert!(Names::new(names.iter().map(|name| name.to_string()).collect()).is_err(), "{names:?}");
    }
}

proptest! {
    #![proptest_config(properties(100))]

    #[test]
    fn what_is_printed_reads_back(top in random_polynomial(3, 0..=12, 5), bottom in random_polynomial(3, 0..=2, 2)) {
        prop_assume!(!bottom.is_zero());
        let (context, names) = (seeded(0), Names::parse("x, ψ, s[1,2]").unwrap());
        let value = Fraction::from(top).times(&context, &Fraction::from(bottom).reciprocal().unwrap()).unwrap();
        for style in [Style::Plain, Style::Latex] {
            let printer = Printer::new(&context, style);
            let text = printer.fraction(&value, &printer.names(&names), Order::Lex).unwrap();
            prop_assert_eq!(parse_one(&names, &text).unwrap(), value.clone(), "{}", text);
        }
    }

    #[test]
    fn no_text_makes_the_parser_panic(
        texts in prop::collection::vec(r"([xydD∂12e.,;=_^*/+(){}\[\] \n²₁α√:-]|\\frac|\\sqrt|\\begin|\\mathit|\\|ideal|Rational|Eq|Poly|sqrt|f|I){0,9}", 30),
    ) {
        for text in texts {
            for names in [
                Names::parse("x, y"),
                Names::parse(&text),
                infer_names(&[(&text, false)]),
                infer_names(&[(&text, true)]),
            ]
            .into_iter()
            .flatten()
            {
                let (context, source) = (seeded(0), |grammar| Source::list(&text, grammar));
                for outcome in [
                    parse_lines(&names, &text).map(drop),
                    Reader::alone(&context, &names, source(Grammar::Integrand), |reader| reader.integrand(&text).map(drop)),
                    Reader::alone(&context, &names, source(Grammar::Operator), |reader| reader.operator(&text).map(drop)),
                ] {
                    prop_assert!(outcome.err().is_none_or(|error| error.kind() != ErrorKind::Internal), "{}", text);
                }
            }
        }
    }
}
