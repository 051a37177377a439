"""Inputs that follow a rule."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from .polynomial import parse


def katsura(n: int) -> list[str]:
    indices = range(1 - n, n)
    products = ("+".join(f"u{abs(k)}*u{abs(m - k)}" for k in indices if m - k in indices) for m in range(n - 1))
    return [*(f"{text}-u{m}" for m, text in enumerate(products)), "+".join(f"u{abs(k)}" for k in indices) + "-1"]


def cyclic(n: int) -> list[str]:
    def arc(start: int, length: int) -> str:
        return "*".join(f"u{(start + k) % n}" for k in range(length))

    return [*("+".join(arc(start, length) for start in range(n)) for length in range(1, n)), f"{arc(0, n)}-1"]


def eco(n: int) -> list[str]:
    def equation(k: int) -> str:
        return f"(u{k - 1}" + "".join(f"+u{i}*u{i + k}" for i in range(n - 1 - k)) + f")*u{n - 1}-{k}"

    return [*map(equation, range(1, n)), "+".join(f"u{i}" for i in range(n - 1)) + "+1"]


SYSTEMS: dict[str, Callable[[int], list[str]]] = {"katsura": katsura, "cyclic": cyclic, "eco": eco}


def system(name: str) -> tuple[list[str], list[str]]:
    """The variables and expanded generators of a system such as katsura-9, which has nine of each."""
    family, size = name.split("-")
    names = [f"u{i}" for i in range(int(size))]
    return names, [str(parse(text, names)) for text in SYSTEMS[family](int(size))]


def twisted(plain: Mapping[str, Any], images: Sequence[str]) -> dict[str, Any]:
    """Dense input with the same residue at the origin: a change of determinant 1, then f_1 + (1+y) f_2 for f_1."""
    names = plain["vars"]
    shear = {name: parse(text, names) for name, text in zip(names, images, strict=True)}
    f = [parse(text, names, shear) for text in plain["denominators"]]
    f[0] += parse("1+y", names) * f[1]
    return {**plain, "numerator": str(parse(plain["numerator"], names, shear)), "denominators": [*map(str, f)]}
