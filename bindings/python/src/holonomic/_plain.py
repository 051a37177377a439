"""Results in the types of the standard library and of this package."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ._function import RationalFunction
from ._items import Name, Quotient
from ._system import System


class ComplexDecimal(NamedTuple):
    """A complex number, to some digits."""

    real: Decimal
    imag: Decimal

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))


class Plain(System):
    def rank(self) -> int:
        return 1

    def number(self, value: Fraction) -> Fraction:
        return value

    def function(self, value: Quotient) -> RationalFunction:
        return RationalFunction._of(value, self)

    def symbol(self, name: Name) -> str:
        return name.text

    def matrix(self, rows: list[list[Any]]) -> list[list[Any]]:
        return rows

    def decimal(self, real: Decimal, imaginary: Decimal | None) -> Decimal | ComplexDecimal:
        return real if imaginary is None else ComplexDecimal(real, imaginary)

    def infinity(self) -> float:
        return math.inf
