"""Ideals that stay in the library between calls."""

from typing import Any, Unpack

from ._decode import Decoder
from ._encode import Encoder
from ._items import IdealItem, leaves_of
from ._object import Object
from ._run import Input, RingOptions, in_library


def _made(encoder: Encoder) -> tuple[IdealItem, int]:
    item = IdealItem(encoder.own.ring, leaves_of(encoder.request.fields["generators"]))
    return item, encoder.ideal(item)


class Ideal(Object):
    """A prepared ideal, which stands wherever generators or denominators do.

    It remembers what has been computed about it, so further calls on it cost less. Threads may share one. A pickled or
    forked copy starts afresh.
    """

    _item: IdealItem

    def __init__(self, generators: Input, **options: Unpack[RingOptions]) -> None:
        encoder, (self._item, handle) = in_library("groebner", {"generators": generators, **options}, _made)
        self._system = encoder.request.system
        self._generators: list[Any] = Decoder(encoder.arena, self._system, encoder.own).decode(handle)

    @property
    def generators(self) -> list[Any]:
        """The generators, in the order given."""
        return list(self._generators)

    def __eq__(self, other: object) -> bool:
        """Whether the generators are the same, and in the same order."""
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._item.ring == other._item.ring and self._generators == other._generators

    def __hash__(self) -> int:
        return hash((self._item.ring, tuple(self._generators)))
