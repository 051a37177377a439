"""From items to the library."""

import os
from fractions import Fraction
from typing import assert_never

from ._arena import Arena
from ._items import (
    ClassItem,
    Equation,
    Exponential,
    IdealItem,
    Infinity,
    Item,
    ModuleItem,
    Name,
    OperatorItem,
    Power,
    Prepared,
    Product,
    Quotient,
    Sum,
    Terms,
    leaves_of,
    names_in,
)
from ._limbs import PackedTerms, read_terms
from ._request import Request, listed
from ._ring import DECLARING, CallRing
from ._spelling import INFINITY


class Encoder:
    def __init__(self, arena: Arena, request: Request) -> None:
        self.arena, self.request, self.own = arena, request, CallRing(arena, request)

    def settle_ring(self) -> None:
        self.own.declare()
        if not self.request.is_text:
            minpolys = self.request.fields.get("minpolys")
            self.own.add_constants(None if minpolys is None else self.encode(minpolys))

    def run(self) -> int:
        """Runs the task."""
        request = self.request
        fields = {} if request.is_text else {"vars": self.own.handle}
        for field, item in request.fields.items():
            kind = request.kinds[field]
            if field in DECLARING and not request.is_text:
                continue
            if kind == "names":
                fields[field] = self.own.name_list(item)
            elif kind == "elements" and "graph" in request.fields:
                fields[field] = self._in_feynman_parameters(item)
            else:
                fields[field] = self.encode(item)
        return self.arena.request("run", request.task, fields)

    def encode(self, item: Item) -> int:
        arena, ring = self.arena, self.own.handle
        match item:
            case str():
                return arena.new("text_new", item)
            case bool() | Fraction():
                return arena.number(Fraction(item))
            case Infinity(sign):
                return arena.new("text_new", INFINITY if sign > 0 else f"-{INFINITY}")
            case list():
                return arena.new("list_new", [self.encode(part) for part in item])
            case Terms():
                return self._terms(item, ring, self.own.ring.names)
            case Sum(parts):
                return arena.new("function_sum", ring, [self.encode(part) for part in parts])
            case Product(parts):
                return arena.new("function_product", ring, [self.encode(part) for part in parts])
            case Power(base, exponent):
                return arena.new("function_power", ring, self.encode(base), self.encode(exponent))
            case Exponential(argument):
                return arena.new("function_exp", ring, self.encode(argument))
            case Quotient(_, top, bottom):
                return self.encode(top if bottom.constant() == 1 else Product((top, Power(bottom, Fraction(-1)))))
            case Equation(difference):
                return self.encode(difference)
            case OperatorItem():
                return self._operator(item)
            case ClassItem():
                return self._class(item)
            case ModuleItem(_, generators, central, entries):
                return self.module(generators, list(entries), self.own.spelled(central))
            case IdealItem():
                return self.ideal(item)
            case _:
                assert_never(item)

    def _value_of(self, name: Name) -> Terms:
        """A constant that the ring writes in terms of others."""
        if name in self.request.replacements:
            return self.request.replacements[name]
        if not name.is_radical:
            variables = listed(self.own.ring.variables)
            raise ValueError(f"{name.text} is not among the variables {variables}: name it in params or vars")
        names = self.own.ring.names
        root = self.arena.new("poly_parse", self.own.handle, name.text)
        return Terms(names, read_terms(self.arena.call("poly_terms", root), len(names)))

    def _terms(self, terms: Terms, ring: int, names: tuple[Name, ...]) -> int:
        arena = self.arena
        others = tuple(name for name in terms.occurring() if name not in names)
        if not others:
            packed = PackedTerms(terms.over(names).terms)
            return arena.new("poly_new", ring, packed.packed)
        values = [self._terms(self._value_of(name), ring, names) for name in others]
        products = []
        for exponents, coefficient in terms.grouped(others).items():
            pairs = zip(values, exponents, strict=True)
            powers = [arena.new("function_power", ring, value, arena.number(Fraction(e))) for value, e in pairs]
            products.append(arena.new("function_product", ring, [self._terms(coefficient, ring, names), *powers]))
        return arena.new("function_sum", ring, products)

    def _operator(self, item: OperatorItem) -> int:
        ring, occurring = self.own.ring, item.terms.occurring()
        for name in item.ring.variables:
            if name.derivative in occurring and name not in ring.variables:
                raise ValueError(f"an operator differentiates by {name.text}, which is not among the variables")
        # The library's terms have a derivative for the parameters too.
        names = ring.names + tuple(name.derivative for name in ring.names)
        terms = self._terms(item.terms, self.arena.new("ring_with_derivatives", self.own.handle), names)
        return self.arena.new("operator_new", self.own.handle, terms)

    def as_operator(self, item: Item) -> int:
        """An operator, its text, or the function by which it multiplies."""
        if isinstance(item, OperatorItem):
            return self._operator(item)
        if isinstance(item, str):
            return self.arena.new("operator_parse", self._reading_ring(), item)
        return self.arena.request("run", "operator_add", {"operators": self.encode(item), "vars": self.own.handle})

    def _reading_ring(self) -> int:
        dialect = self.request.fields.get("dialect")
        return (
            self.own.handle if dialect is None else self.arena.new("ring_with_dialect", self.own.handle, str(dialect))
        )

    def _class(self, item: ClassItem) -> int:
        if item.ring.variables != self.own.ring.variables:
            own, wanted = listed(item.ring.variables), listed(self.own.ring.variables)
            raise ValueError(f"the class is in the variables {own}, and not in {wanted}")
        return self.arena.new("class_new", self.encode(list(item.point)), self.encode(item.terms))

    def module(self, generators: int, entries: list[Item], central: str) -> int:
        operators = [self.as_operator(entry) for entry in entries]
        return self.arena.new("module_new", self.own.handle, generators, operators, central)

    def ideal(self, item: IdealItem) -> int:
        """The ideal that was prepared for this ring, or else a new one, which is then kept for later calls."""
        arena, ring, prepared = self.arena, self.own.ring, item.prepared
        # After a fork, a thread that no longer exists may hold the lock of its cache.
        key = (os.getpid(), ring, self.own.spelled(ring.names), [name.minpoly for name in ring.parameters])
        if prepared is not None and prepared.key == key:
            return arena.share(prepared.arena, prepared.handle)
        generators = []
        for leaf in leaves_of(item.generators):
            if isinstance(leaf, str):
                generators += arena.items(
                    arena.new("ideal_generators", arena.new("ideal_parse", self.own.handle, leaf))
                )
            else:
                generators.append(self.encode(Terms((), {(): leaf}) if isinstance(leaf, Fraction) else leaf))
        ideal, keeper = arena.new("ideal_new", self.own.handle, generators), Arena()
        item.prepared = Prepared(key, keeper, keeper.share(arena, ideal))
        return ideal

    def _in_feynman_parameters(self, item: Item) -> int:
        """Masters or targets of a graph. Their ring exists only within the task, so the library prints them for it."""
        arena, own = self.arena, self.own
        before, new = own.handle, [name for name in dict.fromkeys(names_in(item)) if name not in own.ring.names]
        if any(name.is_constant for name in new + list(own.ring.parameters)):
            if any(names_in(leaf) for leaf in leaves_of(item)):
                raise ValueError("with algebraic constants, give the masters and targets of a graph as strings")
            return self.encode(item)
        own.adopt(arena.new("ring_new", own.spelled([*own.ring.names, *new])))
        texts = [arena.call("to_format", self.encode(leaf), "text") for leaf in leaves_of(item)]
        own.adopt(before)
        return arena.texts(texts)
