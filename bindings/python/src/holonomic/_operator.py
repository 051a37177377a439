"""Elements of Weyl algebras."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, Unpack

from ._class import CohomologyClass
from ._encode import Encoder
from ._items import Name, OperatorItem, Ring, Terms, as_name, monomial, names_in, polynomial
from ._object import Object
from ._run import Input, ReadingOptions, perform
from ._system import Findings, package_of, read


def _made(encoder: Encoder) -> int:
    item = encoder.request.fields["operator"]
    if isinstance(item, list):
        raise TypeError("a list is not one operator")
    return encoder.as_operator(item)


def _combined(task: str, *operands: Any) -> Operator:
    if any(isinstance(operand, list | tuple) for operand in operands):
        raise TypeError("a list is not one operator")
    # A string is read by itself, since the task would take one with commas for several operands.
    items = [Operator(operand) if isinstance(operand, str) else operand for operand in operands]
    system = next(operand._system for operand in operands if isinstance(operand, Operator))
    fields = {"operators": items, "output": system if any(isinstance(operand, str) for operand in operands) else None}
    result: Operator = perform(task, fields, needs_order=False)
    return result


class Operator(Object):
    """A linear differential operator with polynomial coefficients.

    Read one from a string, as in `Operator("x*dx + 1")`, or build it from `derivatives`. Products are compositions, so
    `dx * x == x * dx + 1`. `P(f)` applies it.
    """

    _item: OperatorItem

    def __init__(self, source: Input, **options: Unpack[ReadingOptions]) -> None:
        self._become(perform("operator_adjoint", {"operator": source, **options}, _made))

    def _by_derivative(self) -> dict[tuple[int, ...], Terms]:
        return self._item.terms.grouped(tuple(name.derivative for name in self._item.ring.variables))

    def _coefficient(self, terms: Terms) -> Any:
        return self._system.function(polynomial(self._item.ring, terms))

    @property
    def order(self) -> int:
        """The highest number of derivatives in a term. That of zero is 0."""
        return max(map(sum, self._by_derivative()), default=0)

    def coefficients(self) -> dict[tuple[int, ...], Any]:
        """The polynomial to the left of each product of derivatives, by its order in each of `variables`."""
        return {orders: self._coefficient(terms) for orders, terms in sorted(self._by_derivative().items())}

    def coefficient_list(self) -> list[Any]:
        """For an operator that differentiates by one variable t: the coefficients of 1, dt, dt^2 and so on."""
        groups = self._by_derivative()
        if len({place for orders in groups for place, order in enumerate(orders) if order}) > 1:
            raise ValueError("the operator differentiates by several variables: use coefficients()")
        by_order = {sum(orders): terms for orders, terms in groups.items()}
        return [self._coefficient(by_order.get(k, Terms((), {}))) for k in range(max(by_order, default=-1) + 1)]

    def adjoint(self) -> Operator:
        """The formal adjoint: products are reversed, and each dx becomes -dx."""
        result: Operator = perform("operator_adjoint", {"operator": self})
        return result

    def subs(self, values: Mapping[Any, Input]) -> Operator:
        """The operator with values for some symbols that it does not differentiate by, all put in at once."""
        ring, given = self._item.ring, {self._symbol(key): value for key, value in values.items()}
        if any(name.derivative in self._item.terms.occurring() or name.is_constant for name in given):
            raise ValueError("neither a variable of differentiation nor an algebraic constant can be given a value")
        kept = Ring(*(tuple(name for name in own if name not in given) for own in (ring.variables, ring.parameters)))
        names = kept.names + tuple(name.derivative for name in kept.variables)
        total = Operator._of(OperatorItem(kept, Terms(names, {})), self._system)
        for exponents, terms in self._item.terms.grouped(tuple(given)).items():
            term = Operator._of(OperatorItem(kept, terms.over(names)), self._system)
            for value, exponent in zip(given.values(), exponents, strict=True):
                term = _combined("operator_multiply", *[value] * exponent, term)
            total += term
        return total

    def _symbol(self, key: Any) -> Name:
        wanted = None if isinstance(key, str) else as_name(read(key, Findings()))
        found = [name for name in self._item.ring.names if name == wanted or (wanted is None and name.text == key)]
        if len(found) != 1 or found[0].is_radical:
            raise ValueError(f"{key} is not one symbol of the operator")
        return found[0]

    def __call__(self, function: Any) -> Any:
        """Its value on a rational function, on a class, or on any expression of SymPy, such as `y(t)`."""
        if isinstance(function, CohomologyClass):
            return perform("operator_act", {"operator": self, "class": function})
        if package_of(function) == "sympy":
            from . import _sympy

            if not _sympy.is_rational_function(function):
                return _sympy.applied(self._by_derivative(), self._item.ring.variables, function)
        return perform("operator_apply", {"operator": self, "function": function}, needs_order=False)

    def __add__(self, other: Input) -> Operator:
        return _combined("operator_add", self, other)

    def __radd__(self, other: Input) -> Operator:
        return _combined("operator_add", other, self)

    def __neg__(self) -> Operator:
        terms = self._item.terms
        negated = Terms(terms.names, {exponents: -coefficient for exponents, coefficient in terms.terms.items()})
        return Operator._of(OperatorItem(self._item.ring, negated), self._system)

    def __sub__(self, other: Input) -> Operator:
        return -(-self + other)

    def __rsub__(self, other: Input) -> Operator:
        return -self + other

    def __mul__(self, other: Input) -> Any:
        return self(other) if isinstance(other, CohomologyClass) else _combined("operator_multiply", self, other)

    def __rmul__(self, other: Input) -> Operator:
        return _combined("operator_multiply", other, self)

    def __truediv__(self, other: Input) -> Operator:
        number = read(other, Findings())
        if not isinstance(number, Fraction):
            raise TypeError(
                "an operator can be divided only by a rational number: write rational coefficients in a string"
            )
        return _combined("operator_multiply", 1 / number, self)

    def __pow__(self, exponent: int) -> Operator:
        count = operator.index(exponent)
        if count < 0:
            raise ValueError("an operator has no inverse")
        if count < 2:
            return self if count else 0 * self + 1
        half = self ** (count // 2)
        return _combined("operator_multiply", half, half, *[self] * (count % 2))

    def __bool__(self) -> bool:
        return bool(self._item.terms.terms)

    def _as_function(self) -> Any:
        return self._coefficient(self._item.terms)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Operator):
            if self._item.terms.canonical() == other._item.terms.canonical():
                return True
            # The same algebraic number may be written in other constants.
            return any(name.is_constant for name in names_in([self._item, other._item])) and not self - other
        return self.order == 0 and bool(self._as_function() == other)

    def __hash__(self) -> int:
        terms, number = self._item.terms, self._item.terms.constant()
        return hash(frozenset(name for name in terms.occurring() if not name.is_constant) if number is None else number)


def derivatives(*variables: Input) -> tuple[Operator, ...]:
    """The partial derivatives by these symbols or names, as in `dx, dy = derivatives(x, y)`.

    Each has all of them as its variables, and so has every operator that is built from it.
    """
    one = Operator(1, vars=list(variables))
    ring = Ring(one._system.arranged(one._item.ring.variables))
    names = ring.variables + tuple(name.derivative for name in ring.variables)
    items = (OperatorItem(ring, monomial(name.derivative).over(names)) for name in one._item.ring.variables)
    return tuple(Operator._of(item, one._system) for item in items)
