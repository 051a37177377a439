"""From the library to Python."""

from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from typing import Any

from ._arena import Arena
from ._class import CohomologyClass
from ._fields import CLASS_FIELDS, MATRIX_FIELDS, MATRIX_LIST_FIELDS, NAME_FIELDS, PAIR_LIST_FIELDS
from ._items import ClassItem, ModuleItem, Name, OperatorItem, Quotient, Ring, Terms
from ._limbs import read_terms
from ._module import DModule
from ._operator import Operator
from ._page import Page
from ._record import Record
from ._ring import CallRing
from ._spelling import INFINITY
from ._system import System


class Kind(IntEnum):
    """holo_kind."""

    BOOL, COUNT, NUMBER, TEXT, RING, POLY, IDEAL, LIST, RECORD, OPERATOR, CLASS, MODULE, INTEGER, DECIMAL = range(14)


class Decoder:
    def __init__(self, arena: Arena, system: System, own: CallRing | None) -> None:
        self.arena, self.system, self.own = arena, system, own
        self.names = {} if own is None else dict(own.names)
        self.parameters = () if own is None else own.ring.parameters

    def result(self, handle: int) -> Any:
        """The same as `decode`, but a record can be printed by the library."""
        self._name_values(handle)
        value = self.decode(handle)
        # The text has a few digits of irrational points, which would be those for another root.
        if isinstance(value, Record) and self.own and not any(name.is_chosen_root for name in self.parameters):
            value._page = Page(self.arena, handle, self.own.spelling)
        return value

    def _name_values(self, handle: int) -> None:
        """Names the roots of numbers and the values such as pi that the expansion of a germ has added."""
        arena = self.arena
        fields = self._fields(handle) if arena.call("kind_of", handle) == Kind.RECORD else {}
        definitions = dict(self.decode(fields["symbols"])) if "symbols" in fields else {}
        for text in self.decode(fields["parameters"]) if "parameters" in fields else []:
            if text not in self.names and (text in definitions or text == "I" or "(" in text):
                self.names[text] = self.system.defined(text, definitions.get(text, text), self.names)

    def decode(self, handle: int) -> Any:
        arena, system = self.arena, self.system
        match arena.call("kind_of", handle):
            case Kind.BOOL:
                return bool(arena.call("as_count", handle))
            case Kind.COUNT:
                return arena.call("as_count", handle)
            case Kind.INTEGER:
                return arena.call("as_integer", handle)
            case Kind.NUMBER | Kind.POLY:
                return system.scalar(self._scalar(handle))
            case Kind.DECIMAL:
                fields = self._fields(arena.new("decimal_parts", handle))
                parts = {name: Decimal(self.decode(part)) for name, part in fields.items()}
                return system.decimal(parts["re"], parts.get("im"))
            case Kind.RING:
                return [system.symbol(self._name(text)) for text in arena.variables(handle)]
            case Kind.IDEAL:
                return self.decode(arena.new("ideal_generators", handle))
            case Kind.LIST:
                return [self.decode(item) for item in arena.items(handle)]
            case Kind.RECORD:
                fields = self._fields(handle)
                return Record({name: self._field(name, fields) for name in fields})
            case Kind.OPERATOR:
                return Operator._of(self._operator(handle), system)
            case Kind.CLASS:
                return self._class(arena.new("class_terms", handle), arena.new("class_point", handle))
            case Kind.MODULE:
                return DModule._of(self._module(handle), system)
            case _:
                # Text, and any kind that a later library adds.
                return arena.call("to_text", handle)

    def _fields(self, record: int) -> dict[str, int]:
        return {self.arena.call("field_name", record, k): item for k, item in enumerate(self.arena.items(record))}

    def _each(self, handle: int, decode: Any) -> Any:
        """Applies `decode` to a value, or to the items of its lists."""
        if self.arena.call("kind_of", handle) == Kind.LIST:
            return [self._each(item, decode) for item in self.arena.items(handle)]
        return decode(handle, self.arena.call("kind_of", handle))

    def _field(self, name: str, fields: dict[str, int]) -> Any:
        """A field in the type that suits it best."""
        arena, system, handle = self.arena, self.system, fields[name]

        def symbol(item: int, kind: int) -> Any:
            return system.symbol(self._name(arena.call("to_text", item))) if kind == Kind.TEXT else self.decode(item)

        def class_(item: int, kind: int) -> Any:
            # With parameters, the library gives the terms of a class in its place.
            return self._class(item, fields["point"]) if kind == Kind.POLY else self.decode(item)

        # The exponents of a singular point are pairs, and those of a power are names.
        if name in NAME_FIELDS and "regular" not in fields:
            return self._each(handle, symbol)
        if name in CLASS_FIELDS:
            return self._each(handle, class_)
        if name == "polynomial" and "roots" in fields:
            # The s of a b-function is not the caller's s, which may have assumptions.
            decoder = Decoder(arena, system, self.own)
            variables = arena.variables(arena.new("poly_ring", handle))
            decoder.names |= {text: Name(text) for text in variables}
            decoder.parameters = tuple(own for own in self.parameters if own.text not in variables)
            return decoder.decode(handle)
        value = self.decode(handle)
        if name == "limits":
            return [tuple(map(self._limit, pair)) for pair in value]
        if name in PAIR_LIST_FIELDS:
            return [tuple(item) if isinstance(item, list) else item for item in value]
        if name in MATRIX_LIST_FIELDS:
            return [system.matrix(item) if isinstance(item, list) else item for item in value]
        return system.matrix(value) if name in MATRIX_FIELDS else value

    def _limit(self, text: str) -> Any:
        """The library gives a limit as the text that it reads again."""
        if text.lstrip("-") == INFINITY or self.own is None:
            return -self.system.infinity() if text.startswith("-") else self.system.infinity()
        limit = self._quotient(self.arena.new("poly_parse", self.own.handle, text))
        number = limit.constant()
        return self.system.scalar(limit if number is None else number)

    def _name(self, text: str) -> Name:
        """A symbol of the call, or one that the library has added, such as a derivative or the variable of a series."""
        if text not in self.names:
            own = self.names.get(text[1:]) if text.startswith("d") else None
            new = text if own is None else f"d{own.text}"
            while Name(new) in self.names.values():
                new += "_"
            self.names[text] = Name(new)
        return self.names[text]

    def _ring(self, handle: int) -> tuple[Ring, tuple[Name, ...]]:
        """A ring, and the symbol at each of the library's places."""
        variables, others = self.arena.variables(handle), self.arena.parameters(handle)
        places = tuple(map(self._name, variables + others))
        # In the symbol of an operator the parameters are variables, with derivatives that never occur.
        idle = [f"d{text}" for text in variables if self._name(text) in self.parameters]
        own = [self._name(text) for text in variables if text not in idle]
        parameters = [name for name in own if name in self.parameters] + list(places[len(variables) :])
        return Ring(tuple(name for name in own if name not in parameters), tuple(parameters)), places

    def _terms(self, handle: int, places: tuple[Name, ...]) -> Terms:
        return Terms(places, read_terms(self.arena.call("poly_terms", handle), len(places)))

    def _quotient(self, handle: int) -> Quotient:
        ring, places = self._ring(self.arena.new("poly_ring", handle))
        parts = (self.arena.new(part, handle) for part in ("poly_numerator", "poly_denominator"))
        return Quotient(ring, *(self._terms(part, places).over(ring.names) for part in parts))

    def _scalar(self, handle: int) -> Fraction | Quotient:
        return (
            self._quotient(handle) if self.arena.call("kind_of", handle) == Kind.POLY else self.arena.fraction(handle)
        )

    def _operator(self, handle: int) -> OperatorItem:
        ring, places = self._ring(self.arena.new("operator_ring", handle))
        places += tuple(name.derivative for name in places)
        terms = self._terms(self.arena.new("operator_terms", handle), places)
        return OperatorItem(ring, terms.over(ring.names + tuple(name.derivative for name in ring.variables)))

    def _class(self, terms: int, point: int) -> CohomologyClass:
        function = self._quotient(terms)
        coordinates: list[Fraction | Quotient] = []
        for coordinate in map(self._scalar, self.arena.items(point)):
            number = coordinate if isinstance(coordinate, Fraction) else coordinate.constant()
            coordinates.append(coordinate if number is None else number)
        return CohomologyClass._of(ClassItem(function.ring, function, tuple(coordinates)), self.system)

    def _module(self, handle: int) -> ModuleItem:
        arena = self.arena
        fields = self._fields(arena.interruptibly(lambda: arena.new("module_presentation", handle)))
        generators, entries = arena.call("as_count", fields["generators"]), arena.items(fields["relations"])
        if generators != 1:
            entries = [entry for row in entries for entry in arena.items(row)]
        central = tuple(self._name(text) for text in self.decode(fields["central"]))
        ring, _ = self._ring(arena.new("module_ring", handle))
        return ModuleItem(ring, generators, central, tuple(map(self._operator, entries)))
