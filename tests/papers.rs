//! The worked examples of two papers, with their misprints corrected:
//! S. Tajima, "Algorithms for computing Grothendieck local residues: improvement with a rescue step", and
//! S. Tajima and Y. Nakamura, on localising the D-module algorithm for residues in one variable (1999).

use crate::support::{Problem, part, shape, text};
use holonomic::{Order, ResidueMethod, Value};

fn assert_decomposition(problem: &Problem, expected: &[(&str, &str)]) {
    let result = problem.ideal.primary_decomposition(&problem.context, Order::Lex).unwrap();
    let Value::List(components) = part(&result, "components") else { panic!("no list") };
    assert_eq!(components.len(), expected.len());
    for (primary, prime) in expected {
        let found = components.iter().find(|component| problem.is_ideal(part(component, "primary"), primary));
        assert!(problem.is_ideal(part(found.expect(primary), "prime"), if prime.is_empty() { primary } else { prime }));
    }
}

#[test]
fn the_rose_and_the_double_circle() {
    let problem = Problem::new("y, x", "(x^2+y^2)^3+3x^2y-y^3, x^4+(2y^2-2)x^2+y^4-2y^2+1");
    let basis = problem.ideal.groebner_basis(&problem.context, Order::Lex).unwrap();
    let Value::Ideal(basis) = part(&basis, "basis") else { panic!("no ideal") };
    let printed = ["(-256x^12+768x^10-864x^8+432x^6-81x^4)/(-256)", "(-448x^10+1040x^8-836x^6+231x^4+12x^2+6y-6)/6"];
    assert_eq!(basis.generators(), printed.map(|element| problem.function(element)));
    assert_decomposition(
        &problem,
        &[
            ("256x^8-768x^6+864x^4-432x^2+81, -3776x^6+8016x^4-5748x^2+96y+1443", "2y+1, 4x^2-3"),
            ("x^4, 2x^2+y-1", "y-1, x"),
        ],
    );
}

#[test]
fn simple_poles() {
    let problem = Problem::new("y, x", "(x^2+y^2)^3+3x^2y-y^3, 4x^4+(13y^2-36)x^2+9y^4-61y^2+80");
    let first = "x^2+y^2-5, -4yx^2+5y-125, -4x^4+25x^2+125y-25";
    assert_decomposition(&problem, &[(first, ""), ("4x^2+9y^2-16, -125x^6-1200x^4+(-2511y-3840)x^2+1296y-4096", "")]);

    let (component, g) = (Problem::new("y, x", first), "1+3x^2-54yx^5-34y^7");
    let monomials = component.ideal.standard_monomials(&component.context, Order::DegLex).unwrap();
    assert_eq!(text(&monomials, "monomials"), "[1, x, y, x^2, y*x, x^3]");
    let reduced = component.ideal.normal_form(&component.context, &component.function(g), Order::DegLex).unwrap();
    let g_1 = "3375/2x^3+31887/4x^2+(-675/8y+16875/8)x-1119875/32y-1753093/32";
    assert!(matches!(part(&reduced, "value"), Value::Function(found) if *found == component.function(g_1)));

    // The paper has y > x in its order but dx before dy, so its residues are those of -g here.
    let result = problem
        .ideal
        .residue_polynomials(
            &problem.context,
            &problem.function(&format!("-({g})")),
            Order::DegLex,
            ResidueMethod::Auto,
        )
        .unwrap();
    assert_eq!(shape(&result), [(6, 1), (12, 1)]);
    let b_1 =
        "-18415150417/369442314000x^3 - 43604925/328393168x^2 + (1738072607/5911077024y + 15874034231/49258975200)x
        - 271237665/656786336y - 94827375/656786336";
    let b_2 = "(-5098569960153768138312875/873566553815239282572607488y - 26482710702841324477025/6824738701681556895098496)x^5
        + (-12187945374658625/2346006274709309892y + 471739663714325/586501568677327473)x^4
        + (-770652392964087760147025/13649477403363113790196992y + 443600026968457191920471/31198805493401402949021696)x^3
        + (-20672949450600425/2346006274709309892y + 47840177590179836/586501568677327473)x^2
        + (-713288188140260851322249/3412369350840778447549248y - 19652602995100031404239433/54597909613452455160787968)x
        + 5564250689513284/586501568677327473y + 9144297432785600/586501568677327473";
    for (path, expected) in [("components/0/polynomial", b_1), ("components/1/polynomial", b_2)] {
        assert!(
            matches!(part(&result, path), Value::Function(found) if *found == problem.function(expected)),
            "{path}"
        );
    }
    let r_1 = "[86688137222809537846128877612181031961, 7059333913008154556534395254216000000, \
        4550338130202500232340036993446414000, 1875129970067947942120524096000000000, \
        1166827503260910071752055949312000000, 128385503200273036345344000000000000, 44921051190564868660396032000000000]";
    assert_eq!(text(&result, "components/0/minpoly"), r_1);
    assert_eq!(
        text(&result, "components/1/minpoly/0"),
        "1500420475001224970620044688547162109560541665144580737509332560010331921"
    );
    assert_eq!(
        text(&result, "components/1/minpoly/8"),
        "29298580032539387994813749317487106679049822221506571784694150715146240000000"
    );
}

#[test]
fn five_components_with_multiple_points() {
    let problem = Problem::new(
        "x, y",
        "x^6+(y^2-3)x^4+(y^4+y^2+3)x^2+y^6-y^4+y^2-1, x^6+(3y^2-3)x^4+(3y^4+3y^2+3)x^2+y^6-3y^4+3y^2-1",
    );
    assert_decomposition(
        &problem,
        &[
            ("y^2, x^3-3x^2+3x-1", "y, x-1"),
            ("y^2, x^3+3x^2+3x+1", "y, x+1"),
            ("y+1, x^2", "y+1, x"),
            ("y-1, x^2", "y-1, x"),
            ("(2y^2+3)x^2-y^4-2y^2, 2x^4-x^2+y^4+2, x^2-2y^6-3y^4-2y^2-4", ""),
        ],
    );
    for without_residue in ["1", "x", "x^2", "y(5x^2+2x-1)", "y(37x-16)"] {
        let result = problem.at(without_residue, "1, 0").unwrap();
        assert_eq!([text(&result, "multiplicity"), text(&result, "value")], ["6", "0"]);
    }
}

#[test]
fn the_singularity_e12() {
    let problem = Problem::new("x, y", "3x^2+y^5, 7y^6+5xy^4");
    assert_decomposition(&problem, &[("y^8, 5y^4x+7y^6, 3x^2+y^5", "x, y"), ("25y+147, 3125x+151263", "")]);
    for (numerator, residue) in [
        ("x^2-y^3", "24462500/68641485507"),
        ("x^2-y^3+3", "25932415540625/72680419155717387"),
        // Coefficients of the class.
        ("1", "30517578125/218041257467152161"),
        ("y^7", "-5/147"),
        ("xy^5", "1/21"),
        ("x^2", "3125/9529569"),
        ("x^3", "-1/63"),
    ] {
        assert_eq!(text(&problem.at(numerator, "0, 0").unwrap(), "value"), residue);
    }
    let remedy = Problem::new("x, y", "(3x^2+y^5)^2, 7y^6+5xy^4").at("(x^2-y^3+3)(3x^2+y^5)", "0, 0").unwrap();
    assert_eq!([text(&remedy, "multiplicity"), text(&remedy, "value")], ["24", "25932415540625/72680419155717387"]);
}

#[test]
fn the_example_of_the_r_algorithm() {
    let problem = Problem::new("x, y", "3x^4-6x^3+3x^2+y^5, 5y^4x+7y^6");
    assert_decomposition(
        &problem,
        &[
            ("5x+7y^2, 147x^2-294x+25y+147", ""),
            ("x^2-2x+1, y^4", "y, x-1"),
            ("5x^3+7y^2x^2, yx^3, x^4, 6x^3-3x^2-y^5, 21yx^2-5y^4x", "x, y"),
        ],
    );
    for without_residue in ["1", "y^2", "y^3+15/28y", "x", "yx-3/4y", "y^2x", "y^3x+5/14y"] {
        assert_eq!(text(&problem.at(without_residue, "1, 0").unwrap(), "value"), "0");
    }
    for without_residue in
        ["y^2+6615974384061/2378865977120y", "x-46311820688427/11894329885600y", "y^3x+16343210835/475773195424y"]
    {
        assert_eq!(text(&problem.at(without_residue, "0, 0").unwrap(), "value"), "0");
    }
}

#[test]
fn one_variable_on_a_chosen_factor() {
    let (first, h) = ("(z^2+1)^3(z^2+z-1)^2z^4", "6z^11-z^10+17z^9-9z^8+16z^7-20z^6-50z^5-27z^4+24z^3-44z^2-17");
    let second = "[73009018991630004589316777, 9160881187937010581504, 288230376151711744]";
    for (denominator, numerator, residue, minpoly) in [
        (first, format!("{h}+23z"), "(53z+96)/50", "[481, -384, 100]"),
        (first, format!("{h}-9z"), "-(2368+3399z)/250", "[137285, 9472, 500]"),
        ("(z^2+1)^13(z^3+1)^11", "z^40+z^30+z^20+z^10+1".into(), "-1041471613/65536+467449612019z/536870912", second),
    ] {
        let problem = Problem::new("z", denominator);
        let (g, factor) = (problem.function(&numerator), problem.function("z^2+1"));
        for method in [ResidueMethod::Auto, ResidueMethod::Adjoint] {
            let chosen = problem.ideal.residues_on_factor(&problem.context, &g, &factor, method).unwrap();
            assert_eq!((shape(&chosen).len(), text(&chosen, "components/0/minpoly")), (1, minpoly.into()));
            let all = problem.ideal.residue_polynomials(&problem.context, &g, Order::Lex, method).unwrap();
            let Value::List(components) = part(&all, "components") else { panic!("no list") };
            let pole = components.iter().find(|component| text(component, "prime") == "(z^2 + 1)").unwrap();
            assert!(matches!(part(pole, "polynomial"), Value::Function(found) if *found == problem.function(residue)));
        }
    }
}
