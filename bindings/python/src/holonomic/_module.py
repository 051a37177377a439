"""D-modules by their relations."""

from collections.abc import Iterator
from typing import Any, Unpack

from ._encode import Encoder
from ._items import Item, ModuleItem, leaves_of
from ._object import Object
from ._operator import Operator
from ._run import Input, ReadingOptions, perform


def _made(encoder: Encoder) -> int:
    fields, arena = encoder.request.fields, encoder.arena
    relations: list[Item] = fields["operators"] if isinstance(fields["operators"], list) else [fields["operators"]]
    lengths = {len(leaves_of(row)) for row in relations} or {1}
    if len(lengths) > 1:
        raise ValueError("each relation needs one operator for each generator")
    central = arena.items(encoder.own.name_list(fields.get("central", [])))
    return encoder.module(
        lengths.pop(), leaves_of(relations), ", ".join(arena.call("to_text", name) for name in central)
    )


class DModule(Object):
    """A left module over a Weyl algebra. Iterating over it gives its relations.

    `relations` is a list of operators, for one generator, or a list of rows with an operator for each generator.
    Variables in `central` have no derivative.
    """

    _item: ModuleItem

    def __init__(self, relations: Input, *, central: Input = None, **options: Unpack[ReadingOptions]) -> None:
        self._become(perform("syzygies", {"operators": relations, "central": central, **options}, _made))

    @property
    def generators(self) -> int:
        """The number of its generators."""
        return self._item.generators

    @property
    def central(self) -> list[Any]:
        """The variables that have no derivative."""
        return [self._system.symbol(name) for name in self._item.central]

    @property
    def relations(self) -> list[Any]:
        """Operators if it has one generator, and otherwise a list of them for each relation."""
        entries, width = [Operator._of(entry, self._system) for entry in self._item.entries], self.generators
        return entries if width <= 1 else [entries[k : k + width] for k in range(0, len(entries), width)]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.relations)

    def _key(self) -> tuple[object, ...]:
        entries = tuple(entry.terms.canonical() for entry in self._item.entries)
        return self._item.ring.variables, self.generators, self._item.central, entries

    def __eq__(self, other: object) -> bool:
        """Whether the relations are the same, and in the same order."""
        return self._key() == other._key() if isinstance(other, DModule) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def format(self, style: str) -> str:
        # The library makes no module without generators from its parts.
        return super().format(style) if self.generators else "[]"
