"""The library's own text and LaTeX for a value."""

import contextlib
from typing import Any

from ._arena import Arena, HolonomicError
from ._spelling import Spelling

FOR_PEOPLE = ("text", "latex")


def formatted(arena: Arena, handle: int, spelling: Spelling, style: str) -> str:
    if spelling.stand_ins and style not in FOR_PEOPLE:
        name = next(iter(spelling.stand_ins.values()))
        raise ValueError(f"{name.origin if name.is_chosen_root else repr(name.text)} has no name in the format {style}")
    text: str = arena.call("to_format", handle, style)
    return spelling.restored(text, is_latex=style == "latex")


class Page:
    """Keeps a result in the library, since most are never printed and printing can take long."""

    def __init__(self, source: Arena, handle: int, spelling: Spelling) -> None:
        keeper = Arena()
        self._kept: tuple[Arena, int, Spelling] | None = (keeper, keeper.share(source, handle), spelling)
        self._texts: dict[str, str] = {}

    def format(self, style: str) -> str | None:
        """Nothing if the result has been pickled and the style is not for people."""
        if style not in self._texts and self._kept is not None:
            (keeper, handle, spelling), arena = self._kept, Arena()
            shared = arena.share(keeper, handle)
            self._texts[style] = arena.interruptibly(lambda: formatted(arena, shared, spelling, style))
        return self._texts.get(style)

    def __getstate__(self) -> dict[str, Any]:
        texts = {}
        for style in FOR_PEOPLE:
            # A result that is over a limit for printing must still travel.
            with contextlib.suppress(HolonomicError):
                texts[style] = self.format(style)
        return {"_kept": None, "_texts": {style: text for style, text in texts.items() if text is not None}}
