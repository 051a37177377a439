"""Known values, through each way of giving arguments."""

import inspect
import math
import typing
from decimal import Decimal
from fractions import Fraction

import holonomic as h
import pytest
import sympy
from sympy import CRootOf, Eq, I, Matrix, Poly, Rational, Symbol, cancel, exp, expand, oo, sqrt, symbols

x, y, z, t, a, b, s = symbols("x y z t a b s")
dx, dy = h.derivatives(x, y)
(dt,) = h.derivatives(t)
F = [x**3, y**2 + 2 * x**2 + 3 * x]
CUSP = x**3 - y**2
LEGENDRE = 1 / sqrt(x * (x - 1) * (x - t))
SYSTEM = [x * dx + 2 * y * dy + 2, dx**2 - dy]
ARCTANGENT = (t**2 + 1) * dt**2 + 2 * t * dt
SIGMA = h.CohomologyClass(y + 2 * x)

# The arguments of each function. The test compares them with their strings.
CALLS = {
    "residue": ([x * y**3, F], {"polynomials_in": "lex"}),
    "global_residue": ([1 / (x**2 + x - 1) * x], {}),
    "grouped_residues": ([x, [y, x + 2 * y, x - y]], {"grouping": [1, 1, 2]}),
    "residues_at_infinity": ([x * y, [x**2 - 1, y**2 - x]], {}),
    "residue_decomposition": ([x * y, F], {"component": 0}),
    "signature": ([[x, -y]], {}),
    "polar_parts": ([1, x**2 * (x - 1)], {"factor": x}),
    "split_poles": ([1 / (x**2 * (x - 1))], {}),
    "solve": ([[x**2 + y**2 - 5, x * y - 2]], {"exclude": x - 1, "digits": 5}),
    "groebner": ([F], {"order": "lex"}),
    "normal_form": ([y**4, F], {}),
    "standard_monomials": ([F], {}),
    "multiplication_matrix": ([x, F], {}),
    "radical": ([F], {}),
    "primary_decomposition": ([[x**2 * (x**2 - 2), y - x]], {}),
    "dual_basis": ([F], {}),
    "primary_component": ([F], {}),
    "standard_basis": ([F], {}),
    "local_normal_form": ([y**2, F], {}),
    "singularity": ([CUSP], {"annihilators": True}),
    "stratify": ([x**2 * a + x**3 + y**2], {"params": [a]}),
    "jacobian_class": ([CUSP], {}),
    "local_class": ([[(x - a) ** 2 * x, y]], {"at": [a, 0], "params": [a]}),
    "class_parts": ([[x**2 * (x - a), y]], {"params": [a]}),
    "biorthogonal_bases": ([F], {}),
    "interpolate": ([[1 / (1 - x)], F], {}),
    "annihilator": ([F], {}),
    "annihilator_contains": ([x**2 * dy, SIGMA], {}),
    "first_order": ([F], {}),
    "univariate_annihilator": ([x**2 * (x - 1)], {}),
    "solve_operators": ([[x**2 + 0 * dx, y * dy + 1, y]], {}),
    "class_add": ([[SIGMA, SIGMA]], {}),
    "class_multiply": ([1 + x, SIGMA], {}),
    "class_pair": ([x, SIGMA], {}),
    "exponents": ([ARCTANGENT], {}),
    "series": ([ARCTANGENT], {"at": I, "terms": 3}),
    "recurrence": ([ARCTANGENT], {}),
    "guess": ([[2**n for n in range(8)]], {"vars": [t]}),
    "operator_lclm": ([[dt - 1, dt - t]], {}),
    "operator_gcrd": ([[ARCTANGENT, dt**2]], {}),
    "operator_symmetric_product": ([[dt**2 - t]], {"power": 2}),
    "operator_substitute": ([ARCTANGENT, 1 / t], {}),
    "operator_factor": ([ARCTANGENT], {}),
    "operator_minimal": ([ARCTANGENT], {"initial": [1, 0]}),
    "evaluate": ([ARCTANGENT], {"initial": [0, 4], "path": [0, 1 + I]}),
    "transition": ([ARCTANGENT], {"path": [0, 1]}),
    "monodromy": ([ARCTANGENT], {"base": Rational(1, 2)}),
    "evaluate_system": ([[[0, 1], [t, 0]]], {"path": [0, 1]}),
    "operator_add": ([SYSTEM], {}),
    "operator_multiply": ([SYSTEM], {}),
    "operator_commutator": (SYSTEM, {}),
    "operator_adjoint": ([SYSTEM[0]], {}),
    "operator_fourier": ([SYSTEM[0]], {}),
    "operator_order": ([SYSTEM[1]], {}),
    "operator_symbol": ([a * SYSTEM[0]], {"params": [a]}),
    "operator_text": ([SYSTEM[0]], {"form": "equation", "system": "maple"}),
    "operator_apply": ([SYSTEM[0], 1 / (x + y)], {}),
    "operator_act": ([SYSTEM[0], SIGMA], {}),
    "operator_matrix": ([x * dx, [x**2, y]], {}),
    "bfunction": ([CUSP], {"operator": True}),
    "bfunction_roots": ([CUSP], {}),
    "bfunction_root": ([CUSP, Rational(-5, 6)], {}),
    "power_annihilator": ([[x, x + y]], {}),
    "localised_powers": ([[x, y]], {"exponents": [Rational(1, 2), -1]}),
    "derham": ([[x, x - 1]], {"exponents": [a, b], "params": [a, b]}),
    "derham_betti": ([CUSP], {}),
    "function_annihilator": ([exp(x * y) * sqrt(x)], {}),
    "weyl_groebner": ([SYSTEM], {"eliminate": [dy]}),
    "weyl_normal_form": ([dx**3, SYSTEM], {}),
    "initial_forms": ([SYSTEM], {"weight": [-1, -1, 1, 1]}),
    "syzygies": ([SYSTEM], {}),
    "dimension": ([SYSTEM], {}),
    "holonomic_rank": ([SYSTEM], {}),
    "characteristic_ideal": ([SYSTEM], {}),
    "singular_locus": ([SYSTEM], {}),
    "module_bfunction": ([SYSTEM], {"weight": [1, 2]}),
    "resolution": ([SYSTEM], {"weight": [1, 1]}),
    "rational_solutions": ([[x * dx + 2, (y - 1) * dy - 1]], {}),
    "weyl_closure": ([[x * dx - 2, dy]], {}),
    "holonomic_dual": ([SYSTEM], {}),
    "gkz": ([[[1, 1, 1], [0, 1, 2]]], {"exponents": [a, 1], "params": [a], "vars": [x, y, z]}),
    "module_derham": ([[x * dx - 1, dy]], {"exclude": x}),
    "connection_derham": ([[[0, 1 / x], [1 / (x - 1), 0]]], {}),
    "complement_betti": ([[x, y]], {}),
    "local_cohomology": ([[x * y, x**2]], {}),
    "spectrum": ([CUSP], {}),
    "singular_points": ([y**2 - (x**2 - 2) ** 3], {}),
    "logarithmic_fields": ([CUSP], {"at": [0, 0]}),
    "noetherian_operators": ([[x**2, y**2, x - y * z]], {}),
    "bernstein_sato_ideal": ([[x**2 - y, y]], {}),
    "multiplier_ideals": ([[x**2, y**3]], {"up_to": Rational(3, 2)}),
    "jeffrey_kirwan": ([x**3, [x - a, x - b]], {"covector": [1], "params": [a, b]}),
    "localise": ([x, [dx, dy]], {}),
    "period": ([LEGENDRE], {"over": x, "certificate": True}),
    "integrate": ([[dx + 2 * x - y, dy - x]], {"over": x, "modules": True}),
    "connection": ([LEGENDRE], {"over": x, "masters": [1, x], "targets": [1 / (x - t)]}),
    "restrict": ([SYSTEM], {"over": x, "at": 1}),
}


def as_text(value):
    if isinstance(value, list):
        return [as_text(item) for item in value]
    return value if isinstance(value, bool | int) else str(value)


def test_every_task_has_a_function_and_a_call_here():
    assert {task.name for task in h.tasks()} <= set(CALLS) == set(h._tasks.__all__)
    assert h.library_version() == h.__version__


@pytest.mark.parametrize("name", CALLS)
def test_expressions_give_what_their_strings_do(name):
    function, (arguments, options) = getattr(h, name), CALLS[name]
    result = function(*arguments, **options, record=True, seed=1)
    texts = {key: as_text(value) for key, value in options.items()}
    assert result == function(*as_text(arguments), **texts, record=True, seed=1)
    assert str(result) and repr(result)
    assert typing.get_type_hints(function).keys() == {*inspect.signature(function).parameters, "return"}


def test_residues():
    assert h.residue(1 / (1 - x - y), [x**3, y**4], at=(0, 0)) == 10
    assert h.residue(1, [(x - a) ** 2 * x, y], at=(a, 0), params=[a]) == -1 / a**2
    assert h.residue(1 / z, at=oo) == h.residue("1/z", at=math.inf) == -1
    assert h.residue(1, (z**2 + 1) ** 2, at=I) == h.residue(1, (z**2 + 1) ** 2, at="I") == -I / 4
    assert h.residue(Decimal("0.1"), "z", at=0) == h.residue("0.1", z, at=0) == Rational(1, 10)
    assert [pole.value for pole in h.residue(1 / (z**2 - z)) if pole.point == [1]] == [1]


def test_the_order_of_variables_gives_the_sign():
    x2, x10 = symbols("x2 x10")
    assert h.residue(1, [x, y], at=(0, 0)) == h.residue(1, [x2, x10], at=(0, 0)) == 1
    assert h.residue(1, ["x", y], at=(0, 0)) == h.residue(1, [x, "y"], at=(0, 0)) == 1
    assert h.residue(1, [x, y], at=(0, 0), vars=[y, x]) == h.residue(1, [x, y], at=(0, 0), vars="y, x") == -1
    assert h.residue(1, [Poly(x, y, x), y], at=(0, 0)) == h.global_residue(1, h.Ideal([x, y], vars=[y, x])) == -1
    with pytest.raises(ValueError, match="could be in the order"):
        h.residue(1, [Poly(x, y, x), Poly(y, x, y)], at=(0, 0))


def test_strings_mix_with_symbols_that_have_assumptions():
    p, q = symbols("p q", positive=True)
    assert h.residue("1", ["(x-p)^2*x", "y"], at=(p, 0), params=[p]) == -1 / p**2
    assert h.integrate(exp(p**3 / 3 - q * p), over="p").operator.coefficient_list() == [-q, 0, 1]
    assert h.singularity(p**2 + q**3).variables == [p, q]


def test_new_symbols_are_not_the_callers():
    positive = Symbol("s", positive=True)
    assert h.bfunction(positive**2) == expand((s + 1) * (s + Rational(1, 2)))
    own = Symbol("dx")
    symbol = h.operator_symbol(h.derivatives(x, own)[0] * h.Operator(own, vars=[own]), vars=[x, own])
    assert len(symbol.free_symbols - {own}) == 1 and symbol.has(own)


def test_awkward_names_are_shown_as_they_are():
    u = Symbol("u'")
    result = h.integrate(exp(x**3 / 3 - u * x), over=x)
    assert result.operator.coefficient_list() == [-u, 0, 1]
    for text in (str(result), str(result.operator), result._repr_latex_(), result.operator._repr_latex_()):
        assert "u'" in text and "Zq" not in text
    with pytest.raises(ValueError, match="no name in the format"):
        result.format("mathematica")
    with pytest.raises(h.HolonomicError, match="u' is a parameter"):
        h.integrate(exp(u * x), over=u, params=[u])


def test_constants_by_their_minimal_polynomials():
    root = CRootOf(z**3 - z - 1, 1)
    assert h.residue(x, [x - root], at=root) == root
    assert h.residue(x**3, [x - a], at=a, params=[a], minpolys=[a**3 - a - 1]) == a + 1
    P = h.Operator("a*dx", params="a", minpolys="a^2-2")
    assert P * P == 2 * dx**2
    assert (sqrt(2) * dx) * (sqrt(6) * dx) == 2 * sqrt(3) * dx**2


def test_digits_are_never_those_of_another_root():
    small, large = CRootOf(z**3 - 3 * z + 1, 0), CRootOf(z**3 - 3 * z + 1, 2)
    assert abs(h.residue(large, [x], at=0, digits=20) - large.evalf(30)) < 1e-18
    with pytest.raises(ValueError, match="largest real root"):
        h.residue(small, [x], at=0, digits=20)


def test_a_written_division_counts_even_if_it_cancels():
    written = 1 / (x * y * (1 - t * (x + y + 1 / (x * y))))
    assert h.period(written, over=[x, y]).poles_at_zero == [x, y]
    assert h.period(cancel(written), over=[x, y]).poles_at_zero == []
    assert h.solve([(x**2 - 1) / (x - 1)]).points == 1


def test_periods():
    assert h.period(constant_term=x + y + 1 / (x * y), series=7).series == [1, 0, 0, 6, 0, 0, 90]
    assert h.period(diagonal=1 / (1 - x - y), series=4).series == [1, 2, 6, 20]
    gauss = h.period(exp(-t * x**2), over=x, limits=(-oo, oo))
    assert gauss.operator == 2 * t * dt + 1 and gauss.limits == [(-oo, oo)]
    assert h.period(x * exp(-t * x**2) + exp(-t * x**2), over=x).operator == gauss.operator
    box = h.period(exp(t * x), over=[(x, Rational(1, 2), a)], params=[a])
    assert box.limits == [(Rational(1, 2), a)]
    gamma = h.period(x ** (a - 1) * exp(-t * x), over=[(x, 0, oo)], params=[a])
    assert gamma.operator == t * dt + a and gamma.operator.subs({a: 3}) == t * dt + 3


def test_a_feynman_graph():
    p, e, x1 = symbols("p e x1")
    bubble = {"graph": [(1, 2), (1, 2)], "masses": [1, 1], "momenta": [p, -p], "kinematics": [Eq(p**2, t)]}
    assert h.period(**bubble, dimension=2, cut=True).operator == (t**2 - 4 * t) * dt + t - 2
    options = {"dimension": 2 - 2 * e, "params": [e], "connection": True}
    found = h.period(**bubble, **options, targets=[x1 / (x1 + 1) * e])
    assert found == h.period(**bubble, **options, targets="e*x1/(x1+1)")


def test_results_have_fitting_types():
    assert h.multiplication_matrix(x, [x**2 - 2]) == Matrix([[0, 2], [1, 0]])
    assert dict(h.bfunction_roots(CUSP)) == {Rational(-5, 6): 1, -1: 1, Rational(-7, 6): 1}
    assert h.holonomic_rank([dx]) == math.inf and h.dimension([dx, x]) == -1
    assert h.solve([x**2 + 4], digits=3).decimals[0].point[0].as_real_imag()[1] ** 2 == sympy.Float(4, 3)
    assert h.polar_parts(1 / x**2)[0].values == [0, 1]
    record = h.local_class(F, record=True)
    assert record.class_ == record["class"] == dict(record)["class"] and "value" not in record
    assert not hasattr(record, "value") and "\\begin" in record._repr_latex_()


def test_invariants():
    assert h.spectrum(CUSP) == [(Rational(-1, 6), 1), (Rational(1, 6), 1)]
    assert h.singularity([CUSP, z]).milnor == 2 and h.bfunction([x, y]) == s + 2
    assert h.multiplier_ideals([CUSP]).jumping_numbers == [Rational(5, 6), 1]
    assert h.rational_solutions([x * dx + 2, dy]) == [1 / x**2]
    assert h.holonomic_rank(h.gkz(Matrix([[1, 1, 1], [0, 1, 2]]))) == 2
    assert h.connection_derham(Matrix([[0, 1 / x], [0, 0]])).betti == [1, 1]
    assert h.jeffrey_kirwan(x**2, [x - a, x - b], covector=1, params=[a, b]) == a + b


def test_germs():
    assert h.residue("cot(x)", x**2, at=0) == h.residue(sympy.cot(x), x**2, at=0) == Rational(-1, 3)
    assert h.residue(exp(a * x), x**3, at=0, params=[a]) == a**2 / 2
    assert h.residue(x / sympy.sin(x), at=sympy.pi) == -sympy.pi
    assert h.residue(exp(x) / (2 * x - 1), at=Rational(1, 2)) == exp(Rational(1, 2)) / 2
    assert h.singularity(exp(x) - 1 - x + sympy.sin(y) - y).milnor == 2


def test_plain_results():
    assert repr(h.residue(Fraction(1, 2), ["3x"], at=0, output="plain")) == "Fraction(1, 6)"
    (f,) = h.groebner(["2x^2 - a"], params="a", output="plain")
    assert (f.variables, f.parameters, f.numerator) == (["x"], ["a"], {(2, 0): 1, (0, 1): Fraction(-1, 2)})
    assert f == h.RationalFunction("x^2 - a/2") and h.normal_form("x^2", [f]) == h.RationalFunction("a/2")
    assert complex(h.solve("x^2+2x+5", digits=3, output="plain").decimals[0].point[0]) in (-1 + 2j, -1 - 2j)


def test_operators():
    assert dx * x == x * dx + 1 and dx * x**2 - x**2 * dx == 2 * x and dx**0 == 1 and (dx / 2) * 2 == dx
    assert (x * dx * dy - 3).coefficients() == {(0, 0): -3, (1, 1): x}
    assert (dx**3 - y).coefficient_list() == [-y, 0, 0, 1] and (dx - dx).coefficient_list() == []
    assert (dx**2 + 1)(sympy.sin(x)) == 0 and (x * dx + 1)(1 / x) == 0
    assert (a * dx + b).subs({a: b, b: a**2}) == b * dx + a**2
    assert "partial" in sympy.latex(dx) and h.Operator("dx*x", dialect="singular") == dx * x
    with pytest.raises(ValueError, match="several variables"):
        (dx + dy).coefficient_list()


def test_equations():
    legendre = h.period(LEGENDRE, over=x).operator
    assert [(point.polynomial, point.exponents) for point in h.exponents(legendre)][1:] == [
        (t - 1, [(0, 2)]),
        ("infinity", [(Rational(1, 2), 2)]),
    ]
    assert h.series(dt - a, initial=[1], terms=3, params=[a]) == [1, a, a**2 / 2]
    assert h.series(legendre, at=oo)[0].exponent == Rational(1, 2)
    assert h.guess([math.comb(2 * n, n) for n in range(10)]).operator == (4 * t - 1) * dt + 2
    assert abs(h.evaluate(ARCTANGENT, initial=[0, 4], path=[0, 1], digits=50) - sympy.pi).evalf(60) < 1e-49
    assert abs(h.monodromy(legendre)[-1].matrix[0, 1] - 2 * sympy.pi * I).evalf() < 1e-14
    assert abs(h.evaluate_system(Matrix([[0, 1], [t, 0]]), initial=[1, 0], path=[0, 1])[1] - 0.534034834) < 1e-9


def test_classes_and_modules():
    sigma = h.local_class([(x - a) ** 2 * x, y], at=(a, 0), params=[a])
    assert sigma.point == [a, 0] and h.class_pair(1, sigma) == -1 / a**2
    assert all(P * sigma == 0 for P in h.annihilator(sigma))
    assert h.CohomologyClass("[1/(x*y^2)] + 2*[1/(x^2*y)]") == SIGMA == x * SIGMA * 0 + 2 * SIGMA - SIGMA
    module = h.DModule([["dx", -1], [-x, "dx"]])
    assert module.generators == 2 and h.holonomic_rank(module) == h.holonomic_rank(module.relations) == 2
    powers = h.power_annihilator([x])
    assert powers.central == [s] and list(h.weyl_groebner(powers)) in ([x * dx - s], [s - x * dx])


def test_a_value_comes_with_its_denominator():
    found = h.weyl_normal_form(dx, [a * dx - 1], params=[a])
    assert found.value.coefficient_list()[0] / found.denominator == 1 / a


def test_a_checkpoint_takes_a_path(tmp_path):
    assert h.solve([x**2 - 3, y - x], checkpoint=tmp_path / "run").points == 2
    assert any((tmp_path / "run").iterdir())


@pytest.mark.parametrize("output", ["sympy", "plain"])
def test_cells_are_looked_up(output):
    family = h.stratify(x**3 + y**4 + a * x**2 + b * x * y**2, params=[a, b], by="milnor", output=output)
    points = [(1, 1), (Fraction(1, 4), 1), (0, 1), (0, 0)]
    assert [h.cell_at(family, {a: u, "b": v}).milnor for u, v in points] == [3, 5, 4, 6]
    if output == "sympy":
        assert h.cell_at(family, {a: Rational(1, 2), b: sqrt(2)}).milnor == 5
    with pytest.raises(ValueError, match="no value for b"):
        h.cell_at(family, {a: 1})


def test_only_records_wait_for_conditions():
    assert h.singularity(a * x**2 + y**2, params=[a], conditions=False).generic_only
    assert h.residue(1, [a * x - 1, y], params=[a], record=True).conditions == [a]
