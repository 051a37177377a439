"""The algebra systems whose objects go in and come out, and the reading of arguments."""

from __future__ import annotations

import importlib.util
import math
import numbers
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._items import Infinity, Item, Name, Quotient, RingItem, Terms, alphabetical


class System(ABC):
    """Makes the numbers and functions of results."""

    @abstractmethod
    def rank(self) -> int:
        """Of the systems that the arguments come from, the highest gets the result."""

    @abstractmethod
    def number(self, value: Fraction) -> Any: ...

    @abstractmethod
    def function(self, value: Quotient) -> Any: ...

    @abstractmethod
    def symbol(self, name: Name) -> Any: ...

    @abstractmethod
    def matrix(self, rows: list[list[Any]]) -> Any: ...

    @abstractmethod
    def decimal(self, real: Decimal, imaginary: Decimal | None) -> Any: ...

    @abstractmethod
    def infinity(self) -> Any: ...

    def scalar(self, value: Fraction | Quotient) -> Any:
        return self.number(value) if isinstance(value, Fraction) else self.function(value)

    def defined(self, text: str, definition: str, names: Mapping[str, Name]) -> Name:
        """The symbol for a value such as pi, which a formula in some names defines."""
        return Name(text)

    def arranged(self, variables: Sequence[Name]) -> tuple[Name, ...]:
        """The variables of a ring that has these, in the order that they have by default."""
        return tuple(sorted(variables, key=alphabetical))


class Convertible:
    """An object of this package that tasks take."""

    _item: RingItem
    _system: System


@dataclass
class Findings:
    """What the arguments say beside their values."""

    systems: list[System] = field(default_factory=list)
    # The variables of each ring that an argument belongs to.
    orders: list[tuple[Name, ...]] = field(default_factory=list)
    parameters: list[Name] = field(default_factory=list)
    # The symbols of the expressions that are given as text.
    in_germs: list[Name] = field(default_factory=list)

    def system(self, output: object) -> System:
        """That of the result."""
        if isinstance(output, System):
            return output
        systems = self.systems
        if output is not None:
            named = _named_system(output)
            systems = [system for system in systems if type(system) is type(named)] or [named]
        if not systems:
            return _named_system("sympy" if _has_sympy() else "plain")
        return max(systems, key=lambda system: system.rank())


def _has_sympy() -> bool:
    return importlib.util.find_spec("sympy") is not None


# SymPy and Sage are optional and slow to load, so each is imported when it is first needed.
def _named_system(name: object) -> System:
    if name == "sympy":
        from ._sympy import SymPy

        return SymPy()
    if name == "sage":
        from ._sage import Sage

        return Sage(None)
    if name == "plain":
        from ._plain import Plain

        return Plain()
    raise ValueError('output must be "sympy", "sage" or "plain"')


def package_of(value: object) -> str | None:
    packages = {str(kind.__module__).partition(".")[0] for kind in type(value).__mro__}
    return next((package for package in ("sympy", "sage") if package in packages), None)


def refuse_float(value: object) -> TypeError:
    return TypeError(f"{value} is a float, and so is not exact: give a Fraction, a Rational or a string")


def read(value: Any, findings: Findings) -> Item:
    """An argument as an item."""
    if isinstance(value, str):
        return value
    if isinstance(value, Convertible):
        findings.systems.append(value._system)
        return value._item
    if isinstance(value, list | tuple | range | Iterator):
        return [read(part, findings) for part in value]
    if package_of(value) == "sympy":
        from . import _sympy

        return _sympy.read(value, findings)
    if package_of(value) == "sage":
        from . import _sage

        return _sage.read(value, findings)
    if isinstance(value, bool):
        raise TypeError(f"{value} is no number or function. For an equation, write a difference or Eq(a, b), not ==")
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) and value.is_finite():
        return Fraction(value)
    if isinstance(value, float) and math.isinf(value):
        return Infinity(1 if value > 0 else -1)
    if isinstance(value, numbers.Complex):
        raise refuse_float(value)
    if isinstance(value, Terms | Quotient):
        return value
    if hasattr(value, "tolist"):
        return read(value.tolist(), findings)
    hint = ": it has no order, so give a list" if isinstance(value, set | frozenset) else ""
    raise TypeError(f"a {type(value).__name__} cannot be given to a task{hint}")


def digits_of(number: Decimal) -> int:
    return len(number.as_tuple().digits)
