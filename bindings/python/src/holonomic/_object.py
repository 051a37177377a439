"""What the objects of the package share: they never change, pickle, and are printed by the library."""

from typing import Any, Self

from ._items import RingItem, monomial
from ._page import formatted
from ._run import in_library
from ._system import Convertible, System


class Object(Convertible):
    @classmethod
    def _of(cls, item: RingItem, system: System) -> Self:
        made = cls.__new__(cls)
        made._item, made._system = item, system
        return made

    def _become(self, other: Convertible) -> None:
        self._item, self._system = other._item, other._system

    @property
    def variables(self) -> list[Any]:
        """The variables in order."""
        return [self._system.symbol(name) for name in self._item.ring.variables]

    @property
    def parameters(self) -> list[Any]:
        """The parameters, and then the algebraic constants."""
        return [self._system.symbol(name) for name in self._item.ring.parameters]

    def format(self, style: str) -> str:
        """The object as "text", "latex" or "json", or for "mathematica", "singular", "asir", "macaulay2" or "sympy"."""
        # Any task serves, since only its ring is wanted.
        fields = {"generators": self, "vars": [monomial(name) for name in self._item.ring.variables]}
        return in_library(
            "groebner", fields, lambda e: formatted(e.arena, e.encode(self._item), e.own.spelling, style)
        )[1]

    def __repr__(self) -> str:
        return self.format("text")

    def _latex_(self) -> str:
        """For Sage."""
        return self.format("latex")

    def _latex(self, printer: object) -> str:
        """For SymPy."""
        return self.format("latex")

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.format('latex')}$"
