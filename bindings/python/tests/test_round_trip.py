"""Seeded properties of the two converters."""

import pickle
from fractions import Fraction

import holonomic
import sympy
from holonomic import Operator, RationalFunction, derivatives
from sympy import CRootOf, Dummy, I, IndexedBase, Rational, Symbol, cancel, expand, sqrt

NAMES = ["x", "dx", "y", "x1", "x_1", "x(1)", "I", "E", "oo", "infinity", "lambda", "exp", "ideal", "sqrt(2)", "s"]
NAMES += ["a b", "a,b", "x'", "1", "", "x+y", "x=0..1", "α", "alpha", r"\alpha", "s_{12}", "Zqaaa", "a\0b", "ж", "#"]
SYMBOLS = [*map(Symbol, NAMES), Symbol("x", positive=True), Symbol("n", integer=True), Dummy("x"), Dummy("x")]
SYMBOLS.append(IndexedBase("s")[1, 2])


def number(rng):
    def integer():
        bits = rng.choice([1, 5, 63, 64, 65, 128, 300])
        return rng.choice([2**bits - 1, 2**bits, rng.getrandbits(bits) + 1])

    return Rational(rng.choice([-1, 1]) * integer(), rng.choice([1, integer()]))


def polynomial(rng, symbols, coefficient=number):
    terms = (coefficient(rng) * sympy.prod(s ** rng.randrange(3) for s in symbols) for _ in range(rng.randrange(5)))
    return sympy.Add(*terms)


def small(rng):
    return Rational(rng.randint(-5, 5), rng.randint(1, 3))


def tree(rng, symbols, depth):
    if depth == 0:
        return rng.choice(symbols) + small(rng)
    left, right = tree(rng, symbols, depth - 1), tree(rng, symbols, rng.randrange(depth))
    return rng.choice([left + right, left * right, left**2 - right, left / (right**2 + 1)])


def there_and_back(function, variables, **options):
    return holonomic.operator_apply("1", function, vars=variables, **options)


def test_polynomials_in_any_symbols_come_back(cases):
    for rng in cases(150):
        symbols = rng.sample(SYMBOLS, rng.randint(1, 6))
        f, count = polynomial(rng, symbols), rng.randint(1, len(symbols))
        assert there_and_back(f, symbols[:count], params=symbols[count:]) == f


def test_all_awkward_symbols_come_back_together():
    f = sum(k * symbol**2 for k, symbol in enumerate(SYMBOLS, 1)) + I + sqrt(2)
    assert there_and_back(f, SYMBOLS) == f


def test_the_library_expands_as_sympy_does(cases):
    symbols = sympy.symbols("x y")
    for rng in cases(30):
        f = tree(rng, symbols, 3)
        back, point = there_and_back(f, symbols), {symbol: Rational(rng.randrange(99), 101) for symbol in symbols}
        assert back.subs(point) == f.subs(point)


def test_algebraic_numbers_keep_their_values(cases):
    x = Symbol("x")
    roots = [
        I,
        sqrt(2),
        sqrt(3),
        sqrt(6),
        1 / sqrt(5),
        sympy.cbrt(2),
        sympy.root(2, 4),
        Rational(2, 3) ** Rational(2, 3),
    ]
    others = [
        CRootOf(x**3 - x - 1, 0),
        CRootOf(x**3 - x - 1, 1),
        sympy.GoldenRatio,
        sqrt(1 + sqrt(2)),
        sqrt(2),
        sqrt(5),
    ]
    for rng in cases(24):
        constants = rng.sample(roots, 3) if rng.random() < 0.6 else rng.sample(others, 2)
        f = polynomial(rng, [x, *constants], small) + x * sum(constants)
        difference = (there_and_back(f, x) - f).subs(x, Rational(3, 7))
        values = {root: root.eval_approx(40) for root in difference.atoms(CRootOf)}
        assert abs(difference.xreplace(values).evalf(30)) < 1e-20, f


def test_plain_results_go_back_in(cases):
    for rng in cases(40):
        symbols = rng.sample(SYMBOLS, 3)
        f = polynomial(rng, symbols, small) / (polynomial(rng, symbols, small) ** 2 + 1)
        plain = pickle.loads(pickle.dumps(RationalFunction(f, vars=symbols[:2], params=symbols[2:])))
        assert all(type(coefficient) is Fraction for coefficient in plain.numerator.values())
        assert cancel(there_and_back(plain, symbols[:2], output="sympy") - f) == 0


def test_operators_act_as_sympy_differentiates(cases):
    x, y = sympy.symbols("x y")
    dx, dy = derivatives(x, y)
    u = sympy.Function("u")(x, y)
    for rng in cases(15):
        P, Q = (sum(polynomial(rng, [x, y], small) * d for d in (dx, dx * dy, dy**2)) + small(rng) for _ in range(2))
        assert expand((P * Q)(u) - P(Q(u))) == 0
        assert Operator(str(P), vars="x, y") == P == P.adjoint().adjoint() == pickle.loads(pickle.dumps(P))


def test_integers_pass_without_decimal_text():
    x, huge = Symbol("x"), 7**30_000
    assert holonomic.residue(Rational(-huge, huge + 1), [x], at=0) + Rational(huge, huge + 1) == 0
    assert holonomic.residue(huge, ["x"], at=0, output="plain") - huge == 0
    assert there_and_back(huge * x + 1, x) - huge * x == 1
    digits = holonomic.residue(Rational(1, 3), [x], at=0, digits=5000)
    assert abs(Rational(digits) * 3 - 1) * 10**4998 < 1
