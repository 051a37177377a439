"""Skipped unless Sage or passagemath is installed."""

import pickle

import holonomic as h
import pytest

sage = pytest.importorskip("sage.all__sagemath_flint")
QQ, ZZ, PolynomialRing = sage.QQ, sage.ZZ, sage.PolynomialRing
R = PolynomialRing(QQ, "y, x")
y, x = R.gens()


def test_the_ring_gives_the_order_and_gets_the_result():
    value = h.residue(1 / (1 - x - y), [x**3, y**4], at=(ZZ(0), 0))
    assert value == -10 and value.parent() is QQ
    basis = h.groebner(R.ideal([x**2 - y, x * y - 1]), order="lex")
    assert basis == [x**3 - 1, y - x**2] and basis[0].parent() is R
    assert str(h.bfunction(x**2).parent().gen()) == "s"
    assert h.solve([x**2 - 4, y], digits=ZZ(5)).decimals[0].point[1].abs() == 2
    assert h.multiplication_matrix(x, [x**2 - 2, y]).det() == -2


def test_functions_come_back(cases):
    A = PolynomialRing(QQ, "a")
    rings = [R, PolynomialRing(ZZ, "x, y"), PolynomialRing(QQ, "z"), PolynomialRing(A.fraction_field(), "x, y")]
    for rng in cases(40):
        ring = rng.choice([*rings, PolynomialRing(A, "z")])
        sage.set_random_seed(rng.randrange(10**9))
        f = ring.random_element() * 3**100 / (ring.random_element() ** 2 + ring.gen(0) ** 7)
        assert h.Ideal([f]).generators == [f]


def test_coefficients_are_parameters_and_constants():
    K = PolynomialRing(QQ, "a").fraction_field()
    a, z = K.gen(), PolynomialRing(K, "z").gen()
    value = h.residue(1, (z - a) ** 2 * z, at=a)
    assert value == -1 / a**2 and value.parent() is K
    assert h.residue(1, (x - y) ** 2 * x, at=y, params=[y]) == -1 / y**2


def test_number_fields():
    pytest.importorskip("cypari2")
    from sage.rings.number_field.number_field import NumberField

    K = NumberField(PolynomialRing(QQ, "u")([-1, -1, 0, 1]), "w")
    w, z = K.gen(), PolynomialRing(K, "z").gen()
    assert h.residue(1, z**2 - w**2, at=w) == 1 / (2 * w)


def test_operators_and_laurent_polynomials():
    (dx,) = h.derivatives(x)
    assert dx * x == x * dx + 1 and (y * dx**2 - x).coefficient_list() == [-x, 0, y]
    assert pickle.loads(pickle.dumps(x * dx))(x**3) == 3 * x**3
    u = sage.LaurentPolynomialRing(QQ, "u").gen()
    assert h.period(constant_term=u + u**-1, series=5).series == [1, 0, 2, 0, 6]


def test_other_coefficients_are_refused():
    for field in (sage.GF(5), sage.RR):
        with pytest.raises(TypeError, match="characteristic 0"):
            h.solve([PolynomialRing(field, "z").gen()])
