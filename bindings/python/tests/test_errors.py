"""What has no exact meaning is refused, with its cause."""

import pickle

import holonomic as h
import pytest
from sympy import Eq, Float, Poly, Symbol, exp, nan, oo, pi, sin, sqrt, symbols

x, y, a = symbols("x y a")
(dx,) = h.derivatives(x)

REFUSALS = [
    (lambda: h.residue(0.5, [x]), TypeError, "float"),
    (lambda: h.residue(1, [x - Float("0.5")]), TypeError, "float"),
    (lambda: h.residue(1, [Poly(x / 2.0)]), TypeError, "float"),
    (lambda: h.period(x**0.5, over=x), TypeError, "float"),
    (lambda: h.residue(1j, [x]), TypeError, "float"),
    (lambda: h.residue(pi, [x]), TypeError, "algebraic"),
    (lambda: h.residue(nan, [x]), TypeError, "nan"),
    (lambda: h.residue(sin(x), [x]), TypeError, "sin"),
    (lambda: h.residue(oo, [x]), TypeError, "finite"),
    (lambda: h.residue(Eq(x, 1), [x]), TypeError, "equation"),
    (lambda: h.solve([x**2 == 1]), TypeError, "Eq"),
    (lambda: h.solve({x, y}), TypeError, "no order"),
    (lambda: h.solve([Poly(x**2 + 1, modulus=5)]), TypeError, "characteristic"),
    (lambda: h.solve([Symbol("A", commutative=False)]), TypeError, "commute"),
    (lambda: h.solve([x], isolated="no"), TypeError, "True or False"),
    (lambda: h.solve([x], colour=1), TypeError, "colour"),
    (lambda: h.solve([x], threads=-1), ValueError, "threads"),
    (lambda: h.solve(["x\0 - 1"]), ValueError, "zero character"),
    (lambda: h.solve([x, Symbol("x", real=True)]), ValueError, "two different symbols"),
    (lambda: h.solve([x, Symbol("dx"), "2dx - 1"]), ValueError, "cannot refer"),
    (lambda: h.groebner([x - Symbol("a", real=True)], params=[a]), ValueError, "only one is a parameter"),
    (lambda: h.solve([x - y], vars=[x]), ValueError, "y is not among the variables"),
    (lambda: h.solve([x - a], vars=[x, a], params=[a]), ValueError, "twice"),
    (lambda: h.residue(1, [x], at=a), ValueError, "params"),
    (lambda: h.period(exp(x), over=(x, 0, 1)), TypeError, "lower, upper"),
    (lambda: h.holonomic_rank([x * Symbol("dx") - 1]), ValueError, "no derivative"),
    (lambda: h.operator_add([dx, y], params=[x]), ValueError, "differentiates by x"),
    (lambda: h.class_pair(1, h.CohomologyClass(x * y), vars=[y, x]), ValueError, "class is in the variables"),
    (lambda: (dx + 1)(exp(Symbol("x", real=True))), ValueError, "two different symbols"),
    (lambda: dx / x, TypeError, "rational number"),
    (lambda: h.run_task("nothing"), ValueError, "no task"),
]

FAILURES = [
    (lambda: h.residue(1, [x * y, x * (y + 1)]), "not_isolated"),
    (lambda: h.residue(1 / x, [x, y], at=(0, 0)), "numerator_pole"),
    (lambda: h.residue("1 +", [x]), "parse"),
    (lambda: h.residue(sqrt(x + 1), [x]), "invalid_argument"),
    (lambda: h.period(exp(x) + 1, over=x), "invalid_argument"),
    (lambda: h.period(x**y, over=x), "invalid_argument"),
    (lambda: h.solve([x ** (2**32 + 1)]), "limit"),
    (lambda: h.solve([(x + 1) ** (2**64 + 1)]), "limit"),
    (lambda: h.solve([(x + y + a) ** 100_000]), "limit"),
    (lambda: dx + "dx, x", "parse"),
]


@pytest.mark.parametrize(("call", "kind", "cause"), REFUSALS)
def test_arguments_that_do_not_convert(call, kind, cause):
    with pytest.raises(kind, match=cause):
        call()


@pytest.mark.parametrize(("call", "kind"), FAILURES)
def test_failures_in_the_library(call, kind):
    with pytest.raises(h.HolonomicError) as caught:
        call()
    copy = pickle.loads(pickle.dumps(caught.value))
    assert copy.kind == kind and str(copy) == caught.value.message != ""
