"""What a field of a request holds, in a form that belongs to no algebra system."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from ._arena import Arena, HolonomicError
from ._limbs import Monomial

# The library's own limit. It keeps the name of a root below Python's limit on the digits of an integer.
RADICAND_BITS = 10_000


class Radical(NamedTuple):
    """The principal root of an integer."""

    radicand: int
    degree: int


class Derivative(NamedTuple):
    variable: Name


@dataclass(frozen=True)
class Name:
    """A variable, a parameter, an algebraic constant or a derivative."""

    text: str
    # What tells it from the plain symbol with that text, such as a SymPy symbol with assumptions.
    origin: Hashable = None
    # Of a constant, from the constant term up.
    minpoly: tuple[Fraction, ...] = field(default=(), compare=False)
    # Whether it is one particular root of `minpoly`, of which the library knows only that polynomial.
    is_chosen_root: bool = field(default=False, compare=False)

    @property
    def is_radical(self) -> bool:
        return isinstance(self.origin, Radical)

    @property
    def is_constant(self) -> bool:
        return self.is_radical or bool(self.minpoly)

    @property
    def derivative(self) -> Name:
        return Name(f"d{self.text}", Derivative(self))


def radical(radicand: int, degree: int) -> Name:
    if radicand.bit_length() > RADICAND_BITS:
        raise HolonomicError("limit", f"the size of a number under a root in bits is over the limit of {RADICAND_BITS}")
    usual = {2: f"sqrt({radicand})", 3: f"cbrt({radicand})"}
    text = "I" if radicand == -1 else usual.get(degree, f"root({radicand},{degree})")
    return Name(text, Radical(radicand, degree))


def alphabetical(name: Name) -> list[tuple[int, str]]:
    """The key of the library's order of names, in which x2 comes before x10."""
    text = re.sub(r"[\[(,]", "_", re.sub(r"[\\{})\] ]", "", name.text))
    return [(len(digits), digits or other) for digits, other in re.findall(r"([0-9]+)|([^0-9]+)", text)]


@dataclass(frozen=True)
class Ring:
    variables: tuple[Name, ...]
    # The constants are among these.
    parameters: tuple[Name, ...] = ()

    @property
    def names(self) -> tuple[Name, ...]:
        return self.variables + self.parameters


@dataclass(frozen=True)
class Terms:
    """A polynomial. Each monomial has an exponent for each name."""

    names: tuple[Name, ...]
    terms: dict[Monomial, Fraction]

    def occurring(self) -> list[Name]:
        return [name for place, name in enumerate(self.names) if any(monomial[place] for monomial in self.terms)]

    def over(self, names: tuple[Name, ...]) -> Terms:
        """The same with other names, which include those that occur."""
        if names == self.names:
            return self
        own = {name: place for place, name in enumerate(self.names)}
        places = [own.get(name) for name in names]
        return Terms(names, {tuple(0 if k is None else m[k] for k in places): c for m, c in self.terms.items()})

    def grouped(self, names: tuple[Name, ...]) -> dict[Monomial, Terms]:
        """The coefficient of each monomial in some of its names, as a polynomial in the others."""
        chosen = [self.names.index(name) for name in names]
        others = [place for place in range(len(self.names)) if place not in chosen]
        groups: dict[Monomial, dict[Monomial, Fraction]] = {}
        for monomial, coefficient in self.terms.items():
            group = groups.setdefault(tuple(monomial[k] for k in chosen), {})
            group[tuple(monomial[k] for k in others)] = coefficient
        return {key: Terms(tuple(self.names[k] for k in others), group) for key, group in groups.items()}

    def canonical(self) -> frozenset[Any]:
        """What two equal polynomials share, whatever their lists of names."""
        powers = (frozenset(pair for pair in zip(self.names, m, strict=True) if pair[1]) for m in self.terms)
        return frozenset(zip(powers, self.terms.values(), strict=True))

    def constant(self) -> Fraction | None:
        return None if self.occurring() else sum(self.terms.values(), Fraction(0))


def monomial(name: Name) -> Terms:
    return Terms((name,), {(1,): Fraction(1)})


@dataclass(frozen=True)
class Sum:
    parts: tuple[Formula, ...]


@dataclass(frozen=True)
class Product:
    parts: tuple[Formula, ...]


@dataclass(frozen=True)
class Power:
    base: Formula
    exponent: Formula


@dataclass(frozen=True)
class Exponential:
    argument: Formula


@dataclass(frozen=True)
class Quotient:
    """A rational function of a result, in lowest terms. Both parts have the names of the ring."""

    ring: Ring
    numerator: Terms
    denominator: Terms

    def canonical(self) -> tuple[frozenset[Any], frozenset[Any]]:
        # The sign of the library's denominator depends on the order of the names.
        order = tuple(sorted(self.denominator.occurring(), key=alphabetical))
        lead = max(self.denominator.over(order).terms.items())[1]
        top, bottom = (
            Terms(part.names, {m: c / lead for m, c in part.terms.items()}).canonical()
            for part in (self.numerator, self.denominator)
        )
        return top, bottom

    def constant(self) -> Fraction | None:
        top, bottom = self.numerator.constant(), self.denominator.constant()
        return None if top is None or bottom is None else top / bottom


def polynomial(ring: Ring, terms: Terms) -> Quotient:
    return Quotient(ring, terms.over(ring.names), Terms((), {(): Fraction(1)}).over(ring.names))


Formula: TypeAlias = Fraction | Terms | Sum | Product | Power | Exponential | Quotient


@dataclass(frozen=True)
class Equation:
    """Its left side minus its right."""

    difference: Formula


@dataclass(frozen=True)
class Infinity:
    sign: int


@dataclass(frozen=True)
class OperatorItem:
    ring: Ring
    # In the names of the ring and the derivatives by its variables, each variable left of each derivative.
    terms: Terms


@dataclass(frozen=True)
class ClassItem:
    ring: Ring
    terms: Quotient
    point: tuple[Fraction | Quotient, ...]


@dataclass(frozen=True)
class ModuleItem:
    ring: Ring
    generators: int
    central: tuple[Name, ...]
    entries: tuple[OperatorItem, ...]


class Prepared(NamedTuple):
    """An ideal in the library, and the ring and the process for which it was made."""

    key: object
    arena: Arena
    handle: int


@dataclass
class IdealItem:
    ring: Ring
    generators: list[Item]
    prepared: Prepared | None = None

    def __reduce__(self) -> tuple[type, tuple[Ring, list[Item]]]:
        return IdealItem, (self.ring, self.generators)


RingItem: TypeAlias = Quotient | OperatorItem | ClassItem | ModuleItem | IdealItem
Item: TypeAlias = "str | bool | Formula | Equation | Infinity | RingItem | list[Item]"


def parts_of(item: Item) -> Iterator[Item]:
    """The item, and all that it is made of."""
    waiting = [item]
    while waiting:
        part = waiting.pop()
        yield part
        match part:
            case list(parts) | Sum(parts) | Product(parts) | IdealItem(generators=parts) | ModuleItem(entries=parts):
                waiting.extend(reversed(parts))
            case Power(first, second) | Quotient(_, first, second):
                waiting += [second, first]
            case Exponential(inner) | Equation(inner) | OperatorItem(_, inner):
                waiting.append(inner)
            case ClassItem(_, terms, point):
                waiting += [*point, terms]


def leaves_of(item: Item) -> list[Item]:
    return [leaf for part in item for leaf in leaves_of(part)] if isinstance(item, list) else [item]


def names_in(item: Item) -> list[Name]:
    """Those that occur. A derivative counts as its variable."""
    names = (name for part in parts_of(item) if isinstance(part, Terms) for name in part.occurring())
    return [name.origin.variable if isinstance(name.origin, Derivative) else name for name in names]


def as_name(item: Item) -> Name | None:
    """The symbol or the derivative that an item is."""
    if isinstance(item, Quotient) and item.denominator.constant() == 1:
        item = item.numerator
    terms = item.terms if isinstance(item, OperatorItem) else item
    if isinstance(terms, Terms) and [(sum(m), c) for m, c in terms.terms.items()] == [(1, Fraction(1))]:
        return terms.occurring()[0]
    return None
