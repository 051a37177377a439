//! Random polynomials and operators with awkward names, written as each system prints them, come back equal or are
//! refused. With their variables and their system named, they always come back.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;

use crate::control::{ErrorKind, Result};
use crate::polynomial::Polynomial;
use crate::testing::{properties, seeded};
use crate::text::{Grammar, Layout, Names, Reader, Source, Survey, Syntax};

const WORDS: &str =
    "x y z t e i j d D E I S O f g p px py xy xx mass xi mu eta beta delta x1 x2 x7 y2 e1 d1 s12 p1x im";
const INDEXED: &str = "x_1 x_2 s_1 d_1 S_1 f_1 e_2";
const LETTERS: &str = "x y z t e i j d E I S f g p m u";
const GREEK: &str = r"\alpha \theta \vartheta \epsilon \varepsilon \phi \varphi \delta \xi";

/// How a system prints.
#[derive(Clone, Copy, Debug)]
struct Style {
    dialect: &'static str,
    pools: &'static [&'static str],
    /// What stands around an index, and around an exponent.
    index: [&'static str; 2],
    power: [&'static str; 2],
    /// After a coefficient, and between two names.
    times: [&'static str; 2],
    bar: &'static str,
    space: &'static str,
}

const PLAIN: Style = Style {
    dialect: "asir",
    pools: &[WORDS, INDEXED],
    index: ["_", ""],
    power: ["^", ""],
    times: ["*", "*"],
    bar: "/",
    space: "",
};

const STYLES: [Style; 10] = [
    PLAIN,
    Style { dialect: "macaulay2", ..PLAIN },
    Style { dialect: "singular", index: ["(", ")"], ..PLAIN },
    Style { dialect: "singular", pools: &[LETTERS], power: ["", ""], times: ["", ""], ..PLAIN },
    Style { dialect: "maple", index: ["[", "]"], ..PLAIN },
    Style { dialect: "sage", space: " ", ..PLAIN },
    Style { dialect: "sympy", power: ["**", ""], space: " ", ..PLAIN },
    Style { dialect: "julia", index: ["[", "]"], bar: "//", space: " ", ..PLAIN },
    Style { dialect: "mathematica", index: ["[", "]"], times: [" ", " "], space: " ", ..PLAIN },
    Style {
        dialect: "latex",
        pools: &[LETTERS, INDEXED, GREEK],
        index: ["_{", "}"],
        power: ["^{", "}"],
        times: ["", " "],
        space: " ",
        ..PLAIN
    },
];

/// The coefficient of each monomial, which is a list of names with their exponents.
type Terms = BTreeMap<Vec<(String, u32)>, BigRational>;

impl Style {
    fn name(self, choice: usize) -> String {
        let pool: Vec<_> = self.pools.iter().flat_map(|pool| pool.split(' ')).collect();
        let name = pool[choice % pool.len()];
        name.split_once('_').map_or(name.into(), |(stem, index)| [stem, self.index[0], index, self.index[1]].concat())
    }

    fn print(self, terms: &Terms) -> String {
        let mut text = String::new();
        for (monomial, coefficient) in terms {
            let sign = if coefficient.is_negative() { "-" } else { "+" };
            text += &if text.is_empty() { sign.replace('+', "") } else { [self.space, sign, self.space].concat() };
            if monomial.is_empty() || !coefficient.abs().is_one() {
                text += &coefficient.abs().to_string().replace('/', self.bar);
                text += if monomial.is_empty() { "" } else { self.times[0] };
            }
            let power = |(name, exponent): &(String, u32)| match exponent {
                1 => name.clone(),
                _ => format!("{name}{}{exponent}{}", self.power[0], self.power[1]),
            };
            text += &monomial.iter().map(power).collect::<Vec<_>>().join(self.times[1]);
        }
        text
    }
}

/// With the keys of the names, in their order, since a name may come back in another spelling.
fn terms_of(polynomial: &Polynomial, names: &Names) -> Terms {
    let term = |k: usize| {
        let powers = names.keys.iter().cloned().zip(polynomial.numerator().monomial(k).iter().copied());
        (powers.filter(|power| power.1 > 0).collect(), polynomial.coefficient(k))
    };
    keyed((0..polynomial.numerator().len()).map(term).collect())
}

fn keyed(terms: Terms) -> Terms {
    let key = |name: String| Names::new(vec![name]).unwrap().keys.remove(0);
    let keyed =
        |monomial: Vec<(String, u32)>| monomial.into_iter().map(|(name, k)| (key(name), k)).collect::<BTreeMap<_, _>>();
    terms.into_iter().map(|(monomial, value)| (keyed(monomial).into_iter().collect(), value)).collect()
}

fn read(texts: &[String], grammar: Grammar, declared: Option<&Names>, syntax: &'static Syntax) -> Result<Vec<Terms>> {
    let (context, none, mut survey) = (seeded(0), Names::new(Vec::new())?, Survey::new(syntax));
    texts.iter().try_for_each(|text| survey.add(Source::list(text, grammar)))?;
    survey.settle_labels(declared.unwrap_or(&none), declared.is_some())?;
    let names = declared.map_or_else(|| Names::new(survey.variables(&none)?), |names| Ok(names.clone()))?;
    let rules = survey.rules(&names)?;
    let (reader, mut all) = (Reader::new(&context, &names, &rules), Vec::new());
    for text in texts {
        if grammar == Grammar::Operator {
            all.push(terms_of(&reader.operator(text)?.0, &names.with_derivatives()?));
        } else {
            all.extend(
                reader.functions(text, Layout::Flowing)?.iter().map(|value| terms_of(value.numerator(), &names)),
            );
        }
    }
    Ok(all)
}

/// Coefficients, and the exponents of four names.
type Draft = Vec<((i32, i32), [u32; 4])>;

fn drafts() -> impl Strategy<Value = Vec<Draft>> {
    let exponent = prop::sample::select(vec![0, 0, 0, 1, 1, 2, 3, 7, 12]);
    let coefficient = (prop::sample::select(vec![-3, -1, 1, 1, 1, 2, 5]), prop::sample::select(vec![1, 1, 1, 2]));
    prop::collection::vec(prop::collection::vec((coefficient, prop::array::uniform4(exponent)), 2..5), 2..4)
}

fn filled(draft: &Draft, names: &[String]) -> Terms {
    let term = |&((top, bottom), exponents): &((i32, i32), [u32; 4])| {
        let monomial = names.iter().cloned().zip(exponents).filter(|power| power.1 > 0);
        (monomial.collect(), BigRational::new(top.into(), bottom.into()))
    };
    draft.iter().map(term).filter(|term| !term.1.is_zero()).collect()
}

/// `meant` are the variables, and `polynomials` hold them and, for operators, their derivatives.
fn comes_back(
    style: Style,
    grammar: Grammar,
    meant: &Names,
    polynomials: Vec<Terms>,
) -> std::result::Result<(), TestCaseError> {
    // Without any product, nothing tells a name xy from the product that everybody means by x + y + xy.
    prop_assume!(polynomials.iter().flatten().any(|(monomial, _)| monomial.len() > 1));
    let texts: Vec<_> = polynomials.iter().map(|terms| style.print(terms)).collect();
    let (expected, own): (Vec<_>, _) =
        (polynomials.into_iter().map(keyed).collect(), Syntax::named(style.dialect).unwrap());
    for (declared, syntax) in
        [(Some(meant), own), (Some(meant), Syntax::unknown()), (None, own), (None, Syntax::unknown())]
    {
        match read(&texts, grammar, declared, syntax) {
            Ok(found) => {
                prop_assert_eq!(&found, &expected, "{:?}, declared: {}, {:?}", texts, declared.is_some(), syntax.words)
            }
            Err(error) => {
                prop_assert_eq!(error.kind(), ErrorKind::Parse, "{:?}: {}", texts, error);
                prop_assert!(declared.is_none() || syntax != own, "{:?}: {}", texts, error);
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(properties(1500))]

    #[test]
    fn polynomials_come_back_equal_or_refused(
        style in prop::sample::select(&STYLES[..]),
        choices in prop::array::uniform4(0..1000usize),
        drafts in drafts(),
    ) {
        let written = choices.map(|choice| style.name(choice));
        let Ok(names) = Names::new(written.to_vec()) else { return Ok(()) };
        comes_back(style, Grammar::Function, &names, drafts.iter().map(|draft| filled(draft, &written)).collect())?;
    }

    #[test]
    fn operators_come_back_equal_or_refused(
        choices in prop::array::uniform2(0..1000usize),
        order in Just([0, 1, 2, 3]).prop_shuffle(),
        drafts in drafts(),
    ) {
        // Asir's order of factors is any, and means nothing.
        let names = Names::new(choices.map(|choice| PLAIN.name(choice)).to_vec());
        let Ok((all, names)) = names.and_then(|names| Ok((names.with_derivatives()?, names))) else { return Ok(()) };
        let written = order.map(|place| all.written[place].clone());
        comes_back(PLAIN, Grammar::Operator, &names, drafts.iter().map(|draft| filled(draft, &written)).collect())?;
    }
}
