"""Sage's polynomials as items, and back."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.ideal import Ideal_generic
from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.laurent_polynomial_ring_base import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, Vector

from ._items import Formula, Infinity, Item, Name, Power, Product, Quotient, Sum, Terms, monomial
from ._system import Findings, System, digits_of
from ._system import read as read_any


def _unfractioned(ring: Any) -> Any:
    return ring.ring() if isinstance(ring, FractionField_generic) else ring


def _generators(ring: Any) -> dict[str, Any]:
    """Those of a ring, and of the rings of its coefficients."""
    ring = _unfractioned(ring)
    if ring is ZZ or ring is QQ:
        return {}
    return _generators(ring.base_ring()) | dict(zip(ring.variable_names(), ring.gens(), strict=True))


def _fraction(number: Any) -> Fraction:
    return Fraction(int(number.numerator()), int(number.denominator()))


@dataclass(frozen=True)
class Sage(System):
    # The polynomial ring of the arguments, if they have one.
    home: Any

    def rank(self) -> int:
        # In Sage, every literal is one of its numbers, also beside expressions of SymPy.
        return 0 if self.home is None else 3 + len(_generators(self.home))

    def number(self, value: Fraction) -> Any:
        return ZZ(value.numerator) / ZZ(value.denominator)

    def _scalars(self) -> Any:
        base = QQ if self.home is None else self.home.base_ring()
        return base.fraction_field()

    def _ring(self, variables: Sequence[str]) -> Any:
        """The caller's ring if it has these variables, and otherwise a new one."""
        if self.home is None or not set(variables) <= set(self.home.variable_names()):
            return PolynomialRing(self._scalars(), list(variables))
        return self.home if self.home.base_ring().is_field() else self.home.change_ring(self._scalars())

    def function(self, value: Quotient) -> Any:
        field = self._scalars()
        scalars = _generators(field)
        occurring = value.numerator.occurring() + value.denominator.occurring()
        inner = tuple(name for name in value.ring.names if name.text in scalars and name in occurring)
        outer = [name for name in value.ring.names if name.text not in scalars]
        for name in outer:
            if name in occurring and name.is_constant:
                raise TypeError(f'the result holds {name.text}, which the ring lacks: ask for output="sympy"')

        def scalar(terms: Terms) -> Any:
            values = [field(scalars[name.text]) for name in inner]
            powers = ((c, zip(values, m, strict=True)) for m, c in terms.over(inner).terms.items())
            return sum((self.number(c) * math.prod(v**e for v, e in pairs) for c, pairs in powers), field.zero())

        if not outer or (inner and len(inner) == len(set(occurring))):
            return scalar(value.numerator) / scalar(value.denominator)
        ring = self._ring([name.text for name in outer if name in occurring or name in value.ring.variables])
        known = {name.text: name for name in outer}
        names = tuple(known.get(text, Name(text)) for text in ring.variable_names())

        def polynomial(terms: Terms) -> Any:
            is_univariate = isinstance(ring.gen(0), Polynomial)
            groups = terms.over(names + inner).grouped(names)
            return ring({m[0] if is_univariate else m: scalar(c) for m, c in groups.items()})

        top, bottom = polynomial(value.numerator), polynomial(value.denominator)
        return top / bottom.constant_coefficient() if bottom.is_constant() else top / bottom

    def symbol(self, name: Name) -> Any:
        known = {} if self.home is None else _generators(self.home)
        if name.text in known:
            return known[name.text]
        return self._ring([name.text]).gen(0) if name.text.isidentifier() and not name.is_radical else name.text

    def matrix(self, rows: list[list[Any]]) -> Any:
        from sage.matrix.constructor import matrix

        return matrix(rows)

    def decimal(self, real: Decimal, imaginary: Decimal | None) -> Any:
        from sage.rings.complex_mpfr import ComplexField
        from sage.rings.real_mpfr import RealField

        parts = [part for part in (real, imaginary) if part is not None]
        bits = math.ceil(max(map(digits_of, parts)) * math.log2(10)) + 4
        field = RealField(bits) if imaginary is None else ComplexField(bits)
        return field(*(self.number(Fraction(part)) for part in parts))

    def infinity(self) -> Any:
        return infinity

    def arranged(self, variables: Sequence[Name]) -> tuple[Name, ...]:
        own = () if self.home is None else tuple(map(Name, self.home.variable_names()))
        return own if set(variables) <= set(own) else super().arranged(variables)


def _formula(value: Any, findings: Findings, is_coefficient: bool) -> Formula:
    ring = value.parent()
    if ring is ZZ or ring is QQ:
        return _fraction(value)
    if isinstance(ring, FractionField_generic):
        top, bottom = (_formula(part, findings, is_coefficient) for part in (value.numerator(), value.denominator()))
        return Product((top, Power(bottom, Fraction(-1))))
    if isinstance(ring, NumberField) and ring.is_absolute():
        if ring.degree() == 1:
            return _fraction(QQ(value))
        root = Name(ring.variable_name(), ring, tuple(map(_fraction, ring.polynomial().list())), is_chosen_root=True)
        return Terms((root,), {(k,): _fraction(c) for k, c in enumerate(value.list()) if c})
    is_laurent = isinstance(ring, LaurentPolynomialRing_generic)
    if not (is_laurent or isinstance(value, Polynomial | MPolynomial)):
        raise TypeError(
            f"an element of {ring} cannot be given to a task, which needs exact numbers of characteristic 0"
        )
    # This checks the coefficients even of the zero polynomial.
    _formula(ring.base_ring().zero(), findings, True)
    names = tuple(map(Name, ring.variable_names()))
    if is_coefficient:
        findings.parameters += names
    else:
        findings.orders.append(names)
        findings.systems.append(Sage(ring.polynomial_ring() if is_laurent else ring))
    terms, others = {}, []
    for key, number in value.dict().items():
        exponents = tuple(map(int, key)) if hasattr(key, "__len__") else (int(key),)
        coefficient = _formula(number, findings, True)
        if isinstance(coefficient, Fraction) and min(exponents, default=0) >= 0:
            terms[exponents] = coefficient
        else:
            powers = (Power(monomial(name), Fraction(e)) for name, e in zip(names, exponents, strict=True) if e)
            others.append(Product((coefficient, *powers)))
    return Sum((Terms(names, terms), *others)) if others else Terms(names, terms)


def read(value: Any, findings: Findings) -> Item:
    findings.systems.append(Sage(None))
    if isinstance(value, Ideal_generic):
        return read_any(list(value.gens()), findings)
    if isinstance(value, Matrix | Vector):
        return read_any(list(value), findings)
    if value is infinity or value is -infinity:
        return Infinity(1 if value is infinity else -1)
    if not isinstance(value, Element):
        raise TypeError(f"Sage's {type(value).__name__} cannot be given to a task")
    own = Findings()
    formula = _formula(value, own, False)
    if set(own.parameters) & {name for order in own.orders for name in order}:
        raise ValueError(f"a variable and a coefficient have the same name in {value.parent()}")
    findings.systems += own.systems
    findings.orders += own.orders
    findings.parameters += dict.fromkeys(own.parameters)
    return formula
