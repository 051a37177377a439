"""Polynomials and rational functions, for results that are neither SymPy's nor Sage's."""

from fractions import Fraction
from typing import Unpack

from ._encode import Encoder
from ._items import Quotient
from ._object import Object
from ._run import Input, RingOptions, perform


def _made(encoder: Encoder) -> int:
    item, arena, ring = encoder.request.fields["polynomial"], encoder.arena, encoder.own.handle
    handle = arena.new("poly_parse", ring, item) if isinstance(item, str) else encoder.encode(item)
    # This makes a polynomial of a number, and refuses all that is not rational.
    handle = arena.new("function_sum", ring, [handle])
    arena.new("poly_ring", handle)
    return handle


class RationalFunction(Object):
    """A polynomial, or a quotient of two in lowest terms. Tasks take it back.

    A monomial is a tuple with an exponent for each of `variables` and then of `parameters`.
    """

    _item: Quotient

    def __init__(self, function: Input, **options: Unpack[RingOptions]) -> None:
        self._become(perform("normal_form", {"polynomial": function, **options, "output": "plain"}, _made))

    @property
    def numerator(self) -> dict[tuple[int, ...], Fraction]:
        """The coefficient of each monomial, the leading one first."""
        return dict(self._item.numerator.terms)

    @property
    def denominator(self) -> dict[tuple[int, ...], Fraction]:
        """The same for the denominator, which for a polynomial is 1."""
        return dict(self._item.denominator.terms)

    def __bool__(self) -> bool:
        return bool(self._item.numerator.terms)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, RationalFunction):
            return self._item.canonical() == other._item.canonical()
        return self._item.constant() == other if isinstance(other, int | Fraction) else NotImplemented

    def __hash__(self) -> int:
        number = self._item.constant()
        return hash(self._item.canonical() if number is None else number)
