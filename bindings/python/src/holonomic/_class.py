"""Local cohomology classes."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Unpack

from ._items import ClassItem, names_in
from ._object import Object
from ._run import Input, ReadingOptions, perform


class CohomologyClass(Object):
    """The class at the point `at` in which each monomial x^a of the polynomial `terms` stands for [1/(x - at)^(a+1)].

    A string may also give it as fractions, as in "[1/(x*y^2)] - 3*[1/(x^2*y)]". Classes add, and functions and
    operators multiply them.
    """

    _item: ClassItem

    def __init__(self, terms: Input, *, at: Input = None, **options: Unpack[ReadingOptions]) -> None:
        self._become(perform("class_multiply", {"function": 1, "class": terms, "at": at, **options}))

    @property
    def terms(self) -> Any:
        """The polynomial of its terms. With parameters, it may have a denominator in them."""
        return self._system.function(self._item.terms)

    @property
    def point(self) -> list[Any]:
        """The coordinates of its point."""
        return [self._system.scalar(coordinate) for coordinate in self._item.point]

    def __add__(self, other: CohomologyClass) -> CohomologyClass:
        if not isinstance(other, CohomologyClass):
            return NotImplemented
        result: CohomologyClass = perform("class_add", {"classes": [self, other]})
        return result

    def __mul__(self, function: Input) -> CohomologyClass:
        result: CohomologyClass = perform("class_multiply", {"function": function, "class": self})
        return result

    __rmul__ = __mul__

    def __neg__(self) -> CohomologyClass:
        return self * -1

    def __sub__(self, other: CohomologyClass) -> CohomologyClass:
        return self + -other if isinstance(other, CohomologyClass) else NotImplemented

    def __bool__(self) -> bool:
        return bool(self._item.terms.numerator.terms)

    def _key(self) -> tuple[object, ...]:
        point = tuple(c if isinstance(c, Fraction) else c.canonical() for c in self._item.point)
        return self._item.ring.variables, self._item.terms.canonical(), point

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CohomologyClass):
            return not self and other == 0
        if self._key() == other._key():
            return True
        # The same algebraic number may be written in other constants.
        has_constants = any(name.is_constant for name in names_in([self._item, other._item]))
        return has_constants and (self.variables, self.point) == (other.variables, other.point) and not self - other

    def __hash__(self) -> int:
        return hash(self._item.ring.variables) if self else 0
