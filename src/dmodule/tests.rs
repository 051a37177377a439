use num_rational::BigRational;
use num_traits::{One, Zero};
use proptest::prelude::*;

use super::bfunction::{BFunctionMethod, bernstein_operator, bfunction, root_multiplicity};
use super::restriction::{Certificate, Removal, RestrictionMethod, de_rham};
use super::*;
use crate::ground::{Poly, Scalars};
use crate::number::{Field, Number, Slow};
use crate::polynomial::monomial::{lcm, quotient};
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};
use crate::testing::grounded::{exact, seeded};
use crate::testing::*;
use crate::weyl::{Operator, compare_terms};

fn number(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// An entry of a row, with numbers for its central variables.
fn entry(row: &Poly, position: u32, central: &[BigRational]) -> Operator {
    let (field, first) = (Slow::rationals(&exact()), row.variables() - 1 - central.len());
    let terms = row
        .image(&field)
        .unwrap()
        .specialised(&field, first, &central.iter().cloned().map(Number::from).collect::<Vec<_>>())
        .unwrap();
    let terms = terms.rewritten(first, |monomial| (monomial[first] == position).then(|| monomial[..first].to_vec()));
    Operator(Polynomial::on(first, terms.monomials(), Number::fractions(terms.coefficients())))
}

fn operator(row: &Poly) -> Operator {
    entry(row, 0, &[])
}

fn ideal(operators: &[Polynomial]) -> Module {
    let width = operators[0].variables() + 1;
    let rows = operators.iter().map(|p| p.map_monomials(width, |monomial| [monomial, &[0]].concat()).into()).collect();
    Module::Presented(Presentation { free: Free::cyclic(width / 2, 0), rows })
}

fn function(factors: &[(Polynomial, BigRational)], exponent: Fraction) -> Product {
    let times =
        |all: Hyperexponential, (f, a): &(Polynomial, BigRational)| all.times_power(&seeded(0), f, a.clone()).unwrap();
    Product::new(&seeded(0), &factors.iter().fold(Hyperexponential::exponential(exponent), times)).unwrap()
}

fn power(factors: &[(Polynomial, BigRational)]) -> Product {
    function(factors, Polynomial::constant(factors[0].0.variables(), BigRational::zero()).into())
}

fn curve() -> impl Strategy<Value = Polynomial> {
    random_polynomial(2, 1..=4, 3).prop_filter("not zero", |f| !f.is_zero())
}

fn random_operators() -> impl Strategy<Value = Vec<Polynomial>> {
    prop::collection::vec(random_polynomial(4, 1..=2, 2), 2)
}

/// Whether a composition of two maps of free modules is zero.
fn composes_to_zero(first: &Presentation, second: &Presentation) -> bool {
    let field = Slow::rationals(&exact());
    let rows = Poly::images(&field, &second.rows).unwrap();
    first
        .rows
        .iter()
        .all(|row| first.free.algebra().combination(&field, &row.image(&field).unwrap(), &rows).unwrap().is_empty())
}

proptest! {
    #![proptest_config(properties(40))]

    #[test]
    fn products_over_a_field_agree_with_leibniz(p in random_polynomial(4, 0..=4, 4), q in random_polynomial(4, 0..=4, 4)) {
        let field = Slow::rationals(&exact());
        let product = Operator(p.clone()).times(&exact(), &Operator(q.clone())).unwrap();
        let rows = ideal(&[p, q, product.0]).relations(&field).unwrap();
        let found = Free::cyclic(2, 0).algebra().product(&field, &rows[0], &rows[1]).unwrap();
        prop_assert!(found.plus(&field, &rows[2].scaled(&field, &field.small(-1))).unwrap().is_empty());
    }

    #[test]
    fn lifted_bases_are_those_over_the_rationals(operators in random_operators(), kind in 0..4usize) {
        let weight = [None, None, Some(vec![0, 0, 1, 1]), Some(vec![-1, -2, 1, 2])][kind].clone();
        let ordering = Ordering { weight, eliminate: if kind == 1 { vec![2] } else { Vec::new() }, ..Ordering::default() };
        let module = ideal(&operators);
        prop_assert_eq!(module.groebner_basis(&seeded(1), &ordering).unwrap(), module.groebner_basis(&exact(), &ordering).unwrap());
    }

    #[test]
    fn bases_meet_buchbergers_criterion(operators in random_operators()) {
        // In low degrees this weight is the order in which operators are divided.
        let (context, ordering) = (seeded(2), Ordering { weight: Some(vec![101, 100, 505_000, 500_000]), ..Ordering::default() });
        let basis: Vec<_> = ideal(&operators).groebner_basis(&context, &ordering).unwrap().rows.iter().map(operator).collect();
        let head = |p: &Operator| p.0.numerator().monomials().max_by(|a, b| compare_terms(a, b)).unwrap().to_vec();
        let raised = |p: &Operator, q: &Operator| {
            Operator(Polynomial::term(&quotient(&lcm(&head(p), &head(q)), &head(p)), BigRational::one())).times(&context, p).unwrap()
        };
        let pairs = basis.iter().flat_map(|p| basis.iter().map(|q| raised(p, q).minus(&context, &raised(q, p)).unwrap()));
        for p in pairs.chain(operators.into_iter().map(Operator)) {
            prop_assert!(p.reduced(&context, &basis).unwrap().0.is_zero());
        }
    }

    #[test]
    fn resolutions_are_complexes_whose_rows_give_all_syzygies(f in curve(), weight in prop::collection::vec(0..3i64, 2)) {
        let context = seeded(3);
        let found = Module::Generated(power(&[(f, number(-1, 1))]).into()).resolution(&context, &weight, 3).unwrap();
        for pair in found.maps.windows(2) {
            prop_assert!(composes_to_zero(&pair[1], &pair[0]));
            let syzygies = Module::Presented(pair[0].clone()).syzygies(&context).unwrap();
            let forms = Module::Presented(pair[1].clone()).normal_forms(&context, &Ordering::default(), &syzygies.rows).unwrap();
            prop_assert!(forms.iter().all(Poly::is_zero));
        }
    }

    #[test]
    fn all_methods_give_one_b_function(f in curve()) {
        let (context, origin, f) = (seeded(4), Scalars::zeros(2), Poly::from(f));
        for point in [None, Some(&origin)] {
            let expected = bfunction(&context, &f, point, BFunctionMethod::Auto).unwrap().roots;
            for method in [BFunctionMethod::Elimination, BFunctionMethod::Annihilator, BFunctionMethod::Initial] {
                prop_assert_eq!(&bfunction(&context, &f, point, method).unwrap().roots, &expected);
            }
            prop_assert_eq!(&bfunction(&exact(), &f, point, BFunctionMethod::Auto).unwrap().roots, &expected);
            for root in expected.rational.keys().chain([&number(-2, 3), &number(-5, 4)]) {
                prop_assert_eq!(root_multiplicity(&context, &f, point, root).unwrap(), expected.multiplicity(root));
            }
        }
    }

    #[test]
    fn the_operator_lowers_the_power(f in curve()) {
        let context = seeded(5);
        let b = bfunction(&context, &f.clone().into(), None, BFunctionMethod::Auto).unwrap().roots.expanded(&context).unwrap();
        let lowering = bernstein_operator(&context, &f.clone().into(), &b.clone().into()).unwrap();
        for s in [number(1, 7), number(-9, 11)] {
            let ratio = power(&[(f.clone(), &s + BigRational::one())]).ratio(&context, &entry(&lowering, 0, std::slice::from_ref(&s)));
            let value = b.translated(&context, &[s], 0).unwrap().constant_term();
            prop_assert_eq!(ratio.unwrap().times(&context, &f.clone().into()).unwrap(), Polynomial::constant(2, value).into());
        }
    }

    #[test]
    fn annihilators_of_powers_kill_them_and_are_whole(f in curve(), g in random_polynomial(2, 0..=2, 2)) {
        prop_assume!(!g.is_zero());
        let (context, exponents) = (seeded(6), [number(1, 101), number(-3, 103)]);
        for factors in [vec![f.clone()], vec![f, g]] {
            let found = Powers::new(2, factors.iter().cloned().map(Poly::from).collect()).unwrap().presentation(&context).unwrap();
            let operators: Vec<_> = found.rows.iter().map(|row| entry(row, 0, &exponents[..factors.len()])).collect();
            let product = power(&factors.into_iter().zip(exponents.clone()).collect::<Vec<_>>());
            prop_assert!(operators.iter().all(|p| product.ratio(&context, p).unwrap().numerator().is_zero()));
            let module = ideal(&operators.into_iter().map(|p| p.0).collect::<Vec<_>>());
            prop_assert_eq!((module.dimension(&context).unwrap(), module.holonomic_rank(&context).unwrap()), (Some(2), Some(1)));
        }
    }

    #[test]
    fn annihilators_by_powers_and_by_localisation_agree(f in random_polynomial(2, 1..=3, 2), g in random_polynomial(2, 0..=1, 2), a in -4..5i64) {
        prop_assume!(!f.is_zero() && !g.is_zero());
        let (context, field) = (seeded(7), crate::number::Modular::new(1_073_741_789u32, &seeded(7)));
        let product = power(&[(f, number(a, 2)), (g, number(-1, 1))]);
        let basis = |rows: Vec<_>| crate::groebner::Basis::new(&field, Free::cyclic(2, 0).space(), &rows).unwrap().elements().unwrap();
        prop_assert_eq!(basis(product.by_powers(&field).unwrap()), basis(product.by_localisation(&field).unwrap()));
        let found = Module::Generated(product.clone().into()).presentation(&context).unwrap();
        prop_assert!(found.rows.iter().all(|row| product.ratio(&context, &operator(row)).unwrap().numerator().is_zero()));
    }

    #[test]
    fn arrangements_of_lines_have_their_combinatorial_betti_numbers(lines in prop::collection::btree_set((-1..=2i64, -1..=1i64), 1..=4)) {
        // The lines y = a x + b. Each point adds one less than its number of lines.
        let lines: Vec<_> = lines.into_iter().collect();
        let meetings = |k: usize| {
            let others = lines[..k].iter().filter(|other| other.0 != lines[k].0);
            others.map(|other| number(other.1 - lines[k].1, lines[k].0 - other.0)).collect::<std::collections::BTreeSet<_>>().len()
        };
        let top: usize = (0..lines.len()).map(meetings).sum();
        let forms: Vec<_> = lines.iter().map(|(a, b)| polynomial("x, y", &format!("y - ({a})*x - ({b})"))).collect();
        let betti = |exponents: &[BigRational], route| {
            let powers = forms.iter().zip(exponents).map(|(f, a)| (f.clone().into(), Poly::constant(0, a.clone())));
            de_rham(&seeded(8), 2, &powers.collect::<Vec<_>>(), route).unwrap().betti
        };
        for route in [RestrictionMethod::Graded, RestrictionMethod::Resolution] {
            prop_assert_eq!(betti(&vec![BigRational::zero(); 4], route), [1, lines.len(), top]);
        }
        let twisted = betti(&[number(1, 3), number(1, 3), number(-2, 3), number(1, 2)], RestrictionMethod::Graded);
        prop_assert_eq!(twisted[0] + twisted[2] + lines.len(), twisted[1] + 1 + top);
    }

    #[test]
    fn dimensions_depend_neither_on_the_route_nor_on_the_order_of_variables(f in curve(), g in random_polynomial(2, 1..=2, 2), restricted: bool) {
        let (context, module) = (seeded(9), Module::Generated(function(&[(f, number(-1, 2))], g.into()).into()));
        let dimensions = |order: [usize; 2], method| {
            let point = restricted.then(|| order.map(|k| number(k as i64, 1))[..].into());
            Removal { module: module.permuted(&order).unwrap(), removed: 2, point }.solve(&context, method).unwrap().dimensions.unwrap()
        };
        prop_assert_eq!(dimensions([0, 1], RestrictionMethod::Graded), dimensions([1, 0], RestrictionMethod::Resolution));
    }

    #[test]
    fn reduction_agrees_with_the_resolution_and_has_a_certificate(f in random_polynomial(2, 0..=3, 3), g in random_polynomial(2, 1..=2, 2), a in -2..3i64, at in -1..2i64) {
        prop_assume!(!f.is_zero());
        let (context, product) = (seeded(10), function(&[(f, number(a, 2))], g.into()));
        let point = (at >= 0).then(|| [number(at, 1)][..].into());
        let removal = Removal { module: Module::Generated(product.clone().into()), removed: 1, point };
        let [reduced, resolved] = [RestrictionMethod::Reduction, RestrictionMethod::Graded].map(|method| removal.solve(&context, method).unwrap());
        let (least, expected) = (reduced.operator.unwrap(), resolved.operator.unwrap());
        prop_assert_eq!((reduced.rank, operator(&least).primitive()), (resolved.rank, operator(&expected).primitive()));
        prop_assert_eq!(Some(removal.derived(&context).unwrap().groups[0].rank), resolved.rank);
        if removal.point.is_none() {
            let Certificate { terms, denominator } = removal.certificate(&context, &least).unwrap();
            let widened = least.map_monomials(5, &|term| vec![0, term[0], 0, term[1], 0]);
            let left = operator(&denominator).times(&context, &operator(&widened)).unwrap();
            let right = Operator(power_of(4, 2, 1)).times(&context, &operator(&terms[0])).unwrap();
            prop_assert!(product.ratio(&context, &left.minus(&context, &right).unwrap()).unwrap().numerator().is_zero());
        }
    }
}
