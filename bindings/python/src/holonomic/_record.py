"""Results."""

from collections.abc import ItemsView, Iterator, KeysView, Mapping
from typing import Any

from ._page import Page


class Record:
    """The result of a task.

    Read a field as `r.name` or `r["name"]`, and the field `class` as `r.class_`. `in` and `get` serve fields that only
    some results have, and `dict(r)` converts it. `print(r)` describes it in words, and `repr(r)` lists its fields.
    """

    __slots__ = ("_fields", "_page")

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self._fields = dict(fields)
        self._page: Page | None = None

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self._fields["class" if name == "class_" else name]
        except KeyError:
            raise AttributeError(f"the result has no field {name}, but {', '.join(self._fields)}") from None

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *("class_" if name == "class" else name for name in self._fields)]

    # There is no `values`, as a mapping would have, because that is the name of a field.
    def keys(self) -> KeysView[str]:
        """The names of the fields."""
        return self._fields.keys()

    def items(self) -> ItemsView[str, Any]:
        """The names of the fields, each with its value."""
        return self._fields.items()

    def get(self, name: str, default: Any = None) -> Any:
        """A field, or `default` if this result lacks it."""
        return self._fields.get(name, default)

    def __eq__(self, other: object) -> bool:
        return self._fields == other._fields if isinstance(other, Record) else NotImplemented

    __hash__ = None  # type: ignore[assignment]

    def __getstate__(self) -> tuple[None, dict[str, Any]]:
        return None, {"_fields": self._fields, "_page": self._page}

    def _formatted(self, style: str) -> str | None:
        return None if self._page is None else self._page.format(style)

    def format(self, style: str) -> str:
        """The result as "text", "latex" or "json", or for "mathematica", "singular", "asir", "macaulay2" or "sympy"."""
        text = self._formatted(style)
        if text is None:
            raise ValueError(
                f"this record cannot be written as {style}: it is part of a result, has been pickled, or holds an "
                "algebraic number that is no root of an integer"
            )
        return text

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{name}={value!r}' for name, value in self._fields.items())})"

    def __str__(self) -> str:
        return (self._formatted("text") or repr(self)).rstrip("\n")

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_latex_(self) -> str | None:
        return self._formatted("latex")
