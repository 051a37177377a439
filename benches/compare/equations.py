"""The facts about answers in the group `equations`, whose operators are in t."""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import zip_longest

from .cases import Case, Json
from .modular import PRIME, image

TERM = re.compile(r"([+-]?)(\d*)\*?(?:(t)(?:\^(\d+))?)?\*?(?:(dt)(?:\^(\d+))?)?")


def terms(text: str) -> dict[tuple[int, int], int]:
    """The coefficient of each t^i dt^j modulo PRIME. An operator of megabytes is too long for the general parser."""
    found = {}
    for piece in re.split(r"(?<=.)(?=[+-])", text.replace(" ", "")):
        match = TERM.fullmatch(piece)
        if not match:
            raise ValueError(f"{piece[:40]} is no term")
        sign, number, t, i, dt, j = match.groups()
        found[int(i or bool(t)), int(j or bool(dt))] = int(sign + (number or "1")) % PRIME
    return found


def order(text: str) -> int:
    return max(j for _, j in terms(text))


def at_point(text: str, point: int) -> list[int]:
    """The coefficients of an operator at t = point."""
    coefficients = [0] * (order(text) + 1)
    for (i, j), c in terms(text).items():
        coefficients[j] = (coefficients[j] + c * pow(point, i, PRIME)) % PRIME
    return coefficients


def is_solution(operator: dict[tuple[int, int], int], solution: Json, length: int) -> bool:
    """Whether the operator kills so many terms of a series with logarithms at 0."""
    exponent, rows = image(solution["exponent"]), [[image(c) for c in row] for row in solution["coefficients"]]
    lowest, sums = min(i - j for i, j in operator), [[0] * length for _ in rows]
    for j in range(max(j for _, j in operator) + 1):
        for shift, c in ((i - j - lowest, c) for (i, own), c in operator.items() if own == j):
            for total, row in zip(sums, rows):
                total[shift:] = [s + c * a for s, a in zip(total[shift:], row)]
        higher = [*rows[1:], []]
        rows = [
            [((exponent + n - j) * a + b) % PRIME for n, (a, b) in enumerate(zip_longest(row, above, fillvalue=0))]
            for row, above in zip(rows, higher)
        ]
    return all(s % PRIME == 0 for total in sums for s in total)


def agreeing_digits(found: Sequence[str], expected: Sequence[str], digits: int) -> int:
    """`digits` if the parts of a number are that close to the expected ones, and otherwise 0."""
    size = max(abs(Fraction(part)) for part in expected)
    errors = (abs(Fraction(a) - Fraction(b)) for a, b in zip_longest(found, expected, fillvalue="0"))
    return digits if max(errors) * 10 ** (digits - 1) <= size else 0


def trace(matrices: Sequence[Json], digits: int) -> int | None:
    """The sum of the traces, if it is an integer to about so many digits."""
    diagonal = [own["matrix"][k][k] for own in matrices for k in range(len(own["matrix"]))]
    re_, im = (sum((Fraction(entry.get(part, "0")) for entry in diagonal), Fraction()) for part in ("re", "im"))
    return round(re_) if (abs(re_ - round(re_)) + abs(im)) * 10 ** (digits - 3) < 1 else None


def facts(case: Case, result: Json) -> Json:
    """Those of a result of holo that holds no single operator."""
    match case.task:
        case "series":
            operator, length = terms(case.input["operator"]), case.input["terms"]
            found = [own for own in result["solutions"] if is_solution(operator, own, length)]
            return {"solutions": len({str(own) for own in found if len(own["coefficients"][0]) == length})}
        case "operator_factor":
            return {"orders": sorted(map(order, result["factors"]))}
        case "evaluate":
            parts, digits = list(result["decimal"].values()), case.input["digits"]
            return {"digits": agreeing_digits(parts, case.reference, digits)}
    return {"points": len(result["matrices"]), "trace": trace(result["matrices"], case.input["digits"])}
