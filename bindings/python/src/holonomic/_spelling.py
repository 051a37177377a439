"""The names by which the library knows the symbols of a call.

A symbol keeps its name if the library reads that as one name, distinct from all others and from their derivatives.
Any other gets a stand-in, so a symbol's name can never be read as anything else.
"""

import functools
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from string import ascii_lowercase

from ._arena import Arena, HolonomicError
from ._items import Name
from ._system import package_of

# The library gives these names to roots, and the package sends that word for a point or a limit.
ROOT_NAME = re.compile(r"I$|(sqrt|cbrt|root)\s*[_(\[{]", re.IGNORECASE)
INFINITY = "infinity"


def _are_names(arena: Arena, texts: Sequence[str]) -> bool:
    try:
        ring = arena.new("ring_new", ", ".join(texts))
        arena.new("ring_with_derivatives", ring)
    except HolonomicError as error:
        if error.kind == "cancelled":
            raise
        return False
    except ValueError:
        return False
    return arena.variables(ring) == list(texts)


@functools.lru_cache(maxsize=1024)
def _is_name(text: str) -> bool:
    return _are_names(Arena(), [text])


def _letters(number: int) -> str:
    return "".join(ascii_lowercase[number // 26**place % 26] for place in (2, 1, 0))


@dataclass
class Spelling:
    texts: dict[Name, str] = field(default_factory=dict)
    stand_ins: dict[str, Name] = field(default_factory=dict)

    def choose(self, arena: Arena, names: Sequence[Name], strings: Sequence[str], has_roots: bool) -> None:
        """`strings` are the texts of the call, in which no stand-in may occur."""
        counts = Counter(name.text for name in names)

        def is_eligible(name: Name) -> bool:
            is_reserved = name.text == INFINITY or (has_roots and ROOT_NAME.match(name.text))
            is_number = name.is_chosen_root and package_of(name.origin) == "sympy"
            return counts[name.text] == 1 and not is_reserved and not is_number and _is_name(name.text)

        kept = [name.text for name in names if is_eligible(name)]
        if not _are_names(arena, kept):
            # The shorter come first, so that x keeps its name beside dx.
            candidates, kept = sorted(kept, key=len), []
            for text in candidates:
                kept += [text] if _are_names(arena, [*kept, text]) else []
        prefix = "Zq"
        while any(prefix in text for text in [*strings, *counts]):
            prefix += "q"
        for name in names:
            if name.text in kept and is_eligible(name):
                self.texts[name] = name.text
            else:
                self.texts[name] = prefix + _letters(len(self.stand_ins))
                self.stand_ins[self.texts[name]] = name

    def check_formula(self, text: str) -> None:
        """Refuses a string that seems to refer to a symbol with a stand-in, and would be read as something else."""
        for name in self.stand_ins.values():
            is_word = not name.is_chosen_root and any(map(str.isalpha, name.text))
            if is_word and re.search(rf"(?<![^\W\d]){re.escape(name.text)}(?!\w)", text):
                raise ValueError(f"a string cannot refer to the symbol {name.text} here: give an expression")

    def restored(self, text: str, *, is_latex: bool = False) -> str:
        """A text of the library for people, with the symbols in place of their stand-ins."""
        if not self.stand_ins:
            return text
        words = "|".join(self.stand_ins)
        shown = _latex if is_latex else _plain
        return re.sub(
            rf"\\mathit\{{({words})\}}|({words})", lambda found: shown(self.stand_ins[found[1] or found[2]]), text
        )


def _plain(name: Name) -> str:
    if not name.is_chosen_root:
        return name.text
    return f"({name.origin})" if package_of(name.origin) == "sympy" else name.text


def _latex(name: Name) -> str:
    if package_of(name.origin) != "sympy":
        return r"\text{" + re.sub(r"[\\{}$&#^_%~]", lambda found: rf"\char{ord(found[0])} ", name.text) + "}"
    from ._sympy import latex

    return rf"\left({latex(name)}\right)" if name.is_chosen_root else f"{{{latex(name)}}}"
