"""Settles the ring of a call, and makes it in the library."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ._arena import Arena, HolonomicError
from ._items import Derivative, IdealItem, Item, Name, Ring, alphabetical, as_name, leaves_of, radical
from ._request import INTRODUCING, Request
from ._spelling import ROOT_NAME, Spelling

DECLARING = ("vars", "params", "minpolys")


class CallRing:
    """The ring of a call: its `handle`, and in `ring` the symbol at each of its places."""

    def __init__(self, arena: Arena, request: Request) -> None:
        self.arena, self.request, self.spelling = arena, request, Spelling()
        self.handle = 0
        self.ring = Ring(())
        # The symbols by the library's names for them.
        self.names: dict[str, Name] = {}

    def declare(self) -> None:
        """Makes the ring of the variables, the parameters, and the constants that come with a minimal polynomial."""
        arena, request = self.arena, self.request
        if request.is_text:
            self.adopt(arena.request("task_ring", request.task, self.texts_alone(), None))
            return
        constants = list(request.constants)
        named, given = self._listed("params"), self._listed("vars")
        inherited = [name for name in request.parameters if name not in given and name not in request.replacements]
        free = sorted({*named, *inherited} - {*constants}, key=alphabetical)
        if "vars" in request.fields:
            variables = given
            if len(set(given + named)) < len(given + named):
                raise ValueError("a symbol stands twice in vars and params")
        else:
            found = [name for order in request.orders for name in order] + request.introduced()
            variables = [name for name in dict.fromkeys(found) if name in request.symbols]
            variables = [name for name in variables if name not in free and name not in constants]
            for name in variables:
                if any(name.text == other.text for other in free):
                    raise ValueError(f"two different symbols are named {name.text}, and only one is a parameter")
        free = [name for name in dict.fromkeys(named + free) if name in free and not name.is_radical]
        request.check_derivatives(variables, given + free)
        symbols = list(dict.fromkeys(variables + free + constants + request.symbols))
        self.spelling.choose(arena, symbols, request.strings(*request.kinds.values()), bool(request.radicals))
        for text in request.strings(*INTRODUCING, "elements", "scalars"):
            self.spelling.check_formula(text)
        self.names = {text: name for name, text in self.spelling.texts.items()}
        if "vars" not in request.fields:
            variables = list(request.ordered(variables + self._only_in_texts(variables, free + constants)))
        handle = arena.new("ring_new", self.spelled(variables))
        if free:
            handle = arena.new("ring_with_parameters", handle, self.spelled(free))
        for name in constants:
            minpoly = arena.new("list_new", [arena.number(coefficient) for coefficient in name.minpoly])
            handle = arena.new("ring_with_constant", handle, self.spelled([name]), minpoly)
        self.adopt(handle)

    def add_constants(self, minpolys: int | None) -> None:
        """Adds those that `minpolys` declares, and the roots in texts and in expressions."""
        arena, request = self.arena, self.request
        if minpolys is not None or request.strings(*INTRODUCING, "elements", "scalars"):
            fields = self.texts_alone()
            fields |= {"vars": self.handle} | ({} if minpolys is None else {"minpolys": minpolys})
            self.adopt(arena.request("task_ring", request.task, fields, None))
        if request.radicals:
            # The library chooses independent roots for these, as it does for a system of equations that holds them.
            fields = {"vars": self.handle, "generators": arena.texts([name.text for name in request.radicals])}
            self.adopt(arena.request("task_ring", "groebner", fields, None))

    def adopt(self, handle: int) -> None:
        variables = [self.names.setdefault(text, Name(text)) for text in self.arena.variables(handle)]
        parameters = [self._parameter(handle, text) for text in self.arena.parameters(handle)]
        self.handle, self.ring = handle, Ring(tuple(variables), tuple(parameters))
        self.spelling.texts |= {name: text for text, name in self.names.items()}

    def _parameter(self, ring: int, text: str) -> Name:
        try:
            minpoly = self.arena.new("ring_minimal_polynomial", ring, text)
        except HolonomicError:
            # It is a free parameter.
            return self.names.setdefault(text, Name(text))
        coefficients = tuple(map(self.arena.fraction, self.arena.items(minpoly)))
        is_root = coefficients[-1] == 1 and not any(coefficients[1:-1]) and ROOT_NAME.match(text)
        if text not in self.names and is_root and text != "i" and (text == "I") == (coefficients[0] > 0):
            self.names[text] = radical(-int(coefficients[0]), len(coefficients) - 1)
        elif text not in self.names or not self.names[text].is_constant:
            self.names[text] = replace(self.names.get(text, Name(text)), minpoly=coefficients)
        return self.names[text]

    def spelled(self, names: Sequence[Name]) -> str:
        texts = self.spelling.texts
        return ", ".join(
            f"d{texts[n.origin.variable]}" if isinstance(n.origin, Derivative) else texts[n] for n in names
        )

    def _symbol_named(self, text: str) -> Name | None:
        found = [name for name in self.request.symbols if name.text == text]
        if len(found) > 1:
            raise ValueError(f"two different symbols are named {text}: give the symbol in place of its name")
        return found[0] if found else None

    def _listed(self, field: str) -> list[Name]:
        """The symbols that a field gives or names."""
        names = []
        for leaf in leaves_of(self.request.fields.get(field, [])):
            name = self._symbol_named(leaf) if isinstance(leaf, str) else as_name(leaf)
            if name is not None:
                names.append(name)
            elif isinstance(leaf, str) and leaf.strip():
                texts = self.arena.variables(self.arena.new("ring_new", leaf))
                names += [self._symbol_named(text) or Name(text) for text in texts]
        return names

    def _only_in_texts(self, variables: Sequence[Name], parameters: Sequence[Name]) -> list[Name]:
        request, arena = self.request, self.arena
        if variables and not request.strings(*INTRODUCING):
            return []
        fields = self.texts_alone()
        fields["params"] = arena.texts([self.spelled(parameters)])
        texts = arena.variables(arena.request("task_ring", request.task, fields, self.spelled(variables)))
        names = [self.names.setdefault(text, Name(text)) for text in texts[len(variables) :]]
        self.spelling.texts |= {name: text for text, name in self.names.items()}
        return names

    def name_list(self, item: Item) -> int:
        """A field that holds names."""
        texts = []
        for leaf in leaves_of(item):
            name = self._symbol_named(leaf) if isinstance(leaf, str) else as_name(leaf)
            if name is not None and name.is_radical:
                raise TypeError(f"{name.text} is a number, and no symbol")
            texts.append(str(leaf) if name is None else self.spelled([name]))
        return self.arena.texts(texts)

    def texts_alone(self) -> dict[str, int]:
        """The fields with 0 for each object, which cannot be made before the ring is known."""
        arena, kinds = self.arena, self.request.kinds

        def blank(item: Item) -> int:
            if isinstance(item, list | IdealItem):
                return arena.new("list_new", list(map(blank, item if isinstance(item, list) else item.generators)))
            return arena.new("text_new", item) if isinstance(item, str) else arena.number(Fraction(item is True))

        wanted = {f: item for f, item in self.request.fields.items() if self.request.is_text or f not in DECLARING}
        return {
            field: self.name_list(item) if kinds[field] == "names" else blank(item) for field, item in wanted.items()
        }
