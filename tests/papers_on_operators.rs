//! The worked examples on classes and operators, with their misprints corrected, of the papers in docs/papers.md.

use crate::support::{Problem, lists, part, text};
use holonomic::{Order, ResidueMethod, Side, Site, Value};

const E12: &str = "3x^2+y^5, 7y^6+5xy^4";

fn kills(problem: &Problem, point: &str, operator: &str) -> bool {
    problem.operator(operator).act(&problem.context, &problem.local_class(point), Side::Left).unwrap()
        == problem.class(point, "0")
}

/// The multiplicity, dim L, dim H and dim E_L at a point, and the record of that component.
fn first_order(problem: &Problem, point: &str, order: Order, method: ResidueMethod) -> ([u32; 4], Value) {
    let result =
        problem.ideal.first_order(&problem.context, &Site::Point(problem.point(point)), order, method).unwrap();
    let component = part(&result, "components/0");
    (["multiplicity", "dim_L", "dim_H", "dim_EL"].map(|name| text(component, name).parse().unwrap()), component.clone())
}

#[test]
fn the_l_algorithm_on_the_rose() {
    let problem = Problem::new("y, x", "(x^2+y^2)^3+3x^2y-y^3, x^4+(2y^2-2)x^2+y^4-2y^2+1");
    for operator in ["x dx - 4x^2 dy - 26/3x^2 + 4", "x^2 dx - 4x^3 dy - 26/3x^3 + 4x", "x^3 dx + 4x^2"] {
        assert!(kills(&problem, "1, 0", operator), "{operator}");
    }
    let result = problem.ideal.first_order(&problem.context, &Site::Everywhere, Order::Lex, ResidueMethod::L).unwrap();
    assert_eq!([text(&result, "components/0/dim_L"), text(&result, "components/1/dim_L")], ["3", "6"]);
    assert_eq!(text(&result, "components/1/monomials"), "[1, x, x^2, x^3, x^4, x^5, x^6, x^7]");
    // At the two conjugate poles, the adjoint of an annihilator leaves no residue.
    for operator in [
        "(-256x^6+108)dx + (-113984x^7+246672x^5-178524x^3+43227x)dy - 1019392/3x^7+712960x^5-506400x^3+118656x",
        "(-1024x^7+432x)dx + (-381120x^6+824688x^4-596484x^2+144261)dy - 1225728x^6+2561664x^4-1819008x^2+430056",
        "(-128x^6+72x^2)dx + (-40000x^7+86544x^5-62604x^3+15147x)dy - 123136x^7+258240x^5-183792x^3+43380x",
        "(-512x^7+288x^3)dx + (-133824x^6+289584x^4-209412x^2+50625)dy - 444672x^6+927168x^4-657648x^2+155844",
        "(-256x^6+192x^4)dx + (-42176x^7+91248x^5-65988x^3+15957x)dy - 134144x^7+280704x^5-199680x^3+47304x",
        "(-1024x^7+768x^5)dx + (-141120x^6+305424x^4-220860x^2+53379)dy - 486912x^6+1012224x^4-716256x^2+169776",
    ] {
        let image = problem
            .operator(operator)
            .adjoint(&problem.context)
            .unwrap()
            .apply(&problem.context, &problem.function("(1+2x+5y)^6"))
            .unwrap();
        assert_eq!(
            text(&problem.ideal.residues(&problem.context, &image, ResidueMethod::Auto).unwrap(), "components/1/value"),
            "0"
        );
    }
}

#[test]
fn the_l_algorithm_at_a_point_of_multiplicity_six() {
    let problem = Problem::new(
        "x, y",
        "x^6+(y^2-3)x^4+(y^4+y^2+3)x^2+y^6-y^4+y^2-1, x^6+(3y^2-3)x^4+(3y^4+3y^2+3)x^2+y^6-3y^4+3y^2-1",
    );
    for operator in [
        "y dy + 2",
        "y x dy + 2x",
        "y x^2 dy + 2x^2",
        "(-x^2+1)dx - 10/3x^2 - 10/3x + 2/3",
        "(-y x^2+y)dx - 10/3y x^2 - 10/3y x + 2/3y",
        "(-x^2+x)dx - 41/12x^2 + 1/3x + 1/12",
        "(-y x^2+y x)dx - 41/12y x^2 + 1/3y x + 1/12y",
    ] {
        assert!(kills(&problem, "1, 0", operator), "{operator}");
    }
    let (dimensions, component) = first_order(&problem, "1, 0", Order::Lex, ResidueMethod::L);
    assert_eq!((dimensions, text(&component, "E_L")), ([6, 7, 1, 5], text(&component, "E_K")));
    assert!(text(&component, "E_L").contains("x*y - 16/37*y"));
}

#[test]
fn e12_needs_a_second_order_operator_or_the_remedy() {
    let problem = Problem::new("x, y", E12);
    let (dimensions, component) = first_order(&problem, "0, 0", Order::Lex, ResidueMethod::L);
    assert_eq!((dimensions, text(&component, "H")), ([12, 14, 2, 10], "[1, y^7]".into()));
    for operator in [
        "y^7 dy + 25/147y^7 + 8y^6",
        "y^6 dy - 10/7y^3x - 625/21609y^7 + 25/147y^6 + 6y^5",
        "(-21y^2x + 5y^5)dx - 15x - 42y^2",
        "y^7 dx - 25/49y^3x - 5/7y^5",
        "5y^2x dx + 2y^3 dy + (-78125/22235661y^3 + 3125/151263y^2 - 125/1029y + 5/7)x + 19531250/68641485507y^7
            - 781250/466948881y^6 + 15625/3176523y^5 - 625/21609y^4 + 25/147y^3 + 22y^2",
    ] {
        assert!(kills(&problem, "0, 0", operator), "{operator}");
    }
    let second = problem.operator(
        "-2/5y x dx^2 + (43/21x dy + (-968750/66706983y^2 + 495625/6353046y + 725/6174)x + 2375/43218y^3 - 95/294y^2 - 6/5y)dx
        + y dy^2 + (15625/7411887x + 50/147y + 232/21)dy
        + (-104980468750/1153657446916149y^3 + 23779296875/70632088586703y^2 - 390625000/480490398549y - 2265625/1089547389)x
        - 12207031250000/3561340538630151963y^7 + 866699218750/72680419155717387y^6 - 73730468750/494424620106921y^5
        + 3173828125/10090298369529y^4 + 100000000/68641485507y^3 - 19859375/466948881y^2 + 1669375/6353046y + 10175/6174",
    );
    let (context, class, origin) = (&problem.context, problem.local_class("0, 0"), problem.point("0, 0"));
    let member =
        |order| text(&class.annihilator_contains(context, &second, Some(order), Side::Left).unwrap(), "member");
    assert_eq!([member(1), member(2)], ["false", "true"]);
    let system = [second.clone(), problem.operator("3x^2+y^5"), problem.operator("7y^6+5x y^4")];
    let solved = problem.ring.solve_operators(context, &system, &origin, None, Side::Left).unwrap();
    assert!(lists(&solved, "classes", [Value::Class(class.multiply(context, &problem.function("-147/5")).unwrap())]));

    let split = |numerator, method| {
        problem.ideal.residue_decomposition(
            context,
            &problem.function(numerator),
            &Site::Point(origin.clone()),
            Order::Lex,
            method,
        )
    };
    for method in [ResidueMethod::L, ResidueMethod::R] {
        assert_eq!(text(&split("x^2-y^3", method).unwrap(), "components/0/value"), "24462500/68641485507");
        assert!(split("x^2-y^3+3", method).unwrap_err().to_string().contains("higher_order"));
    }
    for method in [ResidueMethod::Remedy, ResidueMethod::HigherOrder] {
        assert_eq!(
            text(&split("x^2-y^3+3", method).unwrap(), "components/0/value"),
            "25932415540625/72680419155717387"
        );
    }
    let jacobian_part = problem.function("25932415540625/872165029868608644 * (6x(42y^5+20x y^3) - 25y^8)");
    let Value::Ideal(primary) =
        part(&problem.ideal.primary_component(context, &origin, Order::Lex).unwrap(), "basis").clone()
    else {
        panic!("no ideal")
    };
    let reduced = text(&primary.normal_form(context, &jacobian_part, Order::Lex).unwrap(), "value");
    assert_eq!(text(&split("x^2-y^3+3", ResidueMethod::HigherOrder).unwrap(), "components/0/g_J"), reduced);

    let squared = |denominators| first_order(&Problem::new("x, y", denominators), "0, 0", Order::Lex, ResidueMethod::L);
    let (first, second) = (squared("(3x^2+y^5)^2, 7y^6+5xy^4"), squared("3x^2+y^5, (7y^6+5xy^4)^2"));
    assert_eq!((first.0, text(&first.1, "H")), ([24, 32, 2, 22], "[1, y^11]".into()));
    assert_eq!((second.0, text(&second.1, "H")), ([24, 26, 2, 22], "[1, y^13]".into()));
}

#[test]
fn the_remedy_goes_on_where_squaring_one_denominator_fails() {
    let problem = Problem::new("x, y", "x^2+xy^2, 3x^4y+4x^3y^3+33y^10");
    for numerator in ["1", "y", "x+y^2"] {
        let found = problem
            .ideal
            .residue_at(&problem.context, &problem.function(numerator), &problem.point("0, 0"), ResidueMethod::Remedy)
            .unwrap();
        assert_eq!(text(&found, "value"), text(&problem.at(numerator, "0, 0").unwrap(), "value"));
    }
}

#[test]
fn the_r_algorithm() {
    let problem = Problem::new("x, y", "3x^4-6x^3+3x^2+y^5, 5y^4x+7y^6");
    for operator in
        ["dy(-y^3) - y^2", "dy(-y^3x) - y^2x", "dy(-1/3y x + 14/15y^3) - x", "dy(3y^3x - 2y^3) + dx(-y^2x + y^2)"]
    {
        assert!(kills(&problem, "1, 0", operator), "{operator}");
    }
    let (dimensions, component) = first_order(&problem, "1, 0", Order::DegLex, ResidueMethod::R);
    let printed = ["1", "x", "y^2", "y x - 3/4y", "y^3 + 15/28y", "y^2x", "y^3x + 5/14y"];
    assert_eq!(dimensions, [8, 10, 1, 7]);
    assert!(lists(&component, "E_L", printed.map(|each| Value::Function(problem.function(each)))));
    let (dimensions, component) = first_order(&problem, "0, 0", Order::Lex, ResidueMethod::R);
    assert_eq!(
        (dimensions, text(&component, "E_L/0")),
        ([12, 14, 2, 10], "y^2 + 6615974384061/2378865977120*y".into())
    );
}

#[test]
fn the_generators_in_one_variable() {
    let first = Problem::new("z", "(z^2+1)^3(z^2+z-1)^2z^4");
    let found = first.ideal.univariate_annihilator(&first.context, None).unwrap();
    assert!(
        matches!(part(&found, "P"), Value::Operator(p) if *p == first.operator("(z^5+z^4+z^2-z)dz + 14z^4+12z^3-2z^2+6z-4"))
    );

    let second = Problem::new("z", "(z^2+1)^13(z^3+1)^11");
    let found = second.ideal.univariate_annihilator(&second.context, None).unwrap();
    assert!(
        matches!(part(&found, "P"), Value::Operator(p) if *p == second.operator("(z^5+z^3+z^2+1)dz + 59z^4+33z^2+26z"))
    );
    let local = second.ideal.univariate_annihilator(&second.context, Some(&second.function("z^2+1"))).unwrap();
    let printed = text(&local, "P");
    assert!(printed.starts_with("z^2*dz + dz - 90123/4096*z^25 - 45045/4096*z^24 - 563277/2048*z^23"), "{printed}");
    assert!(
        printed.contains("- 21054*z^13 - 17137263/1024*z^11") && printed.ends_with("+ 61451/4096*z + 45045/4096"),
        "{printed}"
    );
    assert!(matches!(part(&local, "Q"), Value::Operator(q) if *q == second.operator("(z^2+1)^13")));
}

#[test]
fn biorthogonal_bases_and_the_matrices_of_an_annihilator() {
    let (problem, origin) = (Problem::new("x, y", "x^3, y^2+2x^2+3x"), "0, 0");
    let (context, site, p) = (&problem.context, Site::Point(problem.point(origin)), "6x dx + (3y+2x y)dy + 24 + 4x");
    assert_eq!(
        text(&problem.ideal.groebner_basis(context, Order::Lex).unwrap(), "basis"),
        "(y^6, x + 2/27*y^4 + 1/3*y^2)"
    );
    let sigma = problem.class(origin, "[1/(x^3y^2)] - 3[1/(x^2y^4)] + 9[1/(x y^6)] - 2[1/(x y^4)]");
    let transformed =
        problem.ideal.local_class(context, &problem.point(origin), ResidueMethod::Transformation).unwrap();
    assert!(
        kills(&problem, origin, p) && matches!(part(&transformed, "class"), Value::Class(class) if *class == sigma)
    );

    let classes = [
        "[1/(xy)]",
        "[1/(xy^2)]",
        "[1/(xy^3)] - 1/3[1/(x^2y)]",
        "[1/(xy^4)] - 1/3[1/(x^2y^2)]",
        "[1/(xy^5)] - 2/27[1/(x^2y)] - 1/3[1/(x^2y^3)] + 1/9[1/(x^3y)]",
        "[1/(xy^6)] - 2/27[1/(x^2y^2)] - 1/3[1/(x^2y^4)] + 1/9[1/(x^3y^2)]",
    ]
    .map(|class| problem.class(origin, class));
    let image = problem.operator(p).act(context, &classes[5], Side::Left).unwrap();
    assert_eq!(image, classes[3].multiply(context, &problem.function("4/3")).unwrap());
    let adjoint = problem.operator(p).adjoint(context).unwrap();
    assert_eq!(adjoint, problem.operator("-6x dx - (3y+2x y)dy + 15 + 2x"));
    let matrix = "[[15, 0, 0, 0, 0, 0], [0, 12, 0, 0, 0, 0], [-2/3, 0, 9, 0, 0, 0], [0, 0, 0, 6, 0, 0], [-4/27, 0, 2/3, 0, 3, 0], [0, 0, 0, 4/3, 0, 0]]";
    assert_eq!(text(&adjoint.matrix(context, &problem.ideal, Order::Lex).unwrap(), "matrix"), matrix);

    // With y > x the multiples of the class are by 1, x, x^2, y, xy, x^2 y. The variables are exchanged, and so is the
    // sign.
    let exchanged = Problem::new("y, x", "y^2+2x^2+3x, x^3");
    for method in [ResidueMethod::Bezoutian, ResidueMethod::L] {
        let found = problem.ideal.biorthogonal_bases(context, &site, Order::Lex, method).unwrap();
        assert!(lists(&found, "classes", classes.clone().map(Value::Class)));
        let found = exchanged.ideal.biorthogonal_bases(context, &Site::Everywhere, Order::Lex, method).unwrap();
        assert_eq!(text(&found, "polynomials"), "[y*x^2, y*x, y, x^2, x, 1]");
    }
    let field = exchanged.operator("6x dx + (3y+2x y)dy").matrix(context, &exchanged.ideal, Order::Lex).unwrap();
    assert_eq!(
        text(&field, "matrix"),
        "[[0, 0, 0, 0, 0, 0], [0, 6, 0, 0, 0, 0], [0, 0, 12, 0, 0, 0], [0, 0, 0, 3, 0, 0], [0, 0, 0, 2, 9, 0], [0, 0, 0, 0, 2, 15]]"
    );
}

/// x^3 y + y^6 + a x y^5 at a = 3.
#[test]
fn the_singularity_z13() {
    let problem = Problem::new("x, y", "3x^2y+3y^5, x^3+6y^5+15xy^4");
    let (context, origin, f) = (&problem.context, problem.point("0, 0"), problem.function("x^3y+y^6+3xy^5"));
    let last = problem.class("0, 0", "[1/(x^2y^6) + 7/3*1/(x^3y^3) - 1/(x^4y^2) - 6/(x^5y) - 7/3*1/(x y^7)]");
    assert!(
        matches!(part(&f.jacobian_class(context, &origin).unwrap(), "class"), Value::Class(class) if *class == last)
    );
    let monomials = text(&problem.ideal.primary_component(context, &origin, Order::DegLex).unwrap(), "monomials");
    assert_eq!(monomials, "[1, y, x, y^2, x*y, x^2, y^3, x*y^2, x^2*y, x^3, y^4, x*y^3, x^2*y^2]");
    let invariants = f.singularity(context, &origin, true).unwrap();
    assert_eq!(
        ["milnor", "tjurina", "quasi_homogeneous", "multiplicities"].map(|name| text(&invariants, name)),
        ["13", "12", "false", "[13, 2, 1]"]
    );
    assert_eq!(text(&problem.ideal.local_normal_form(context, &f, &origin).unwrap(), "member"), "false");
}

#[test]
fn multiplicities_beyond_the_first_order() {
    for (variables, f, expected) in [
        ("x, y", "x^3+y^5+xy^4", ["8", "true", "[8, 1]"]),
        ("x, y", "x^12+y^13+x^7y^6+x^4y^9+x^9y^4", ["107", "false", "[132, 21, 2, 1]"]),
        ("x, y, z, w", "x^4+y^5+x^2y^2+z^4+w^5+z^2w^2", ["82", "false", "[100, 4, 1]"]),
    ] {
        let problem = Problem::new(variables, "0");
        let found = problem
            .function(f)
            .singularity(&problem.context, &vec![Default::default(); variables.split(',').count()], true)
            .unwrap();
        assert_eq!(["tjurina", "quasi_homogeneous", "multiplicities"].map(|name| text(&found, name)), expected);
    }
}
