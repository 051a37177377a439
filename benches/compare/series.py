"""Applies an operator to the first terms of a series, modulo PRIME."""

from collections import Counter
from collections.abc import Mapping
from math import prod

from .cases import Json
from .modular import PRIME, image


def kills(operator: Mapping[tuple[int, int], int], series: Json) -> bool:
    """`operator` has the coefficient of each t^i dt^j. The series is the sum of c_n t^(exponent + step n)."""
    coefficients, step, exponent = series["coefficients"], series.get("step", 1), image(series.get("exponent", 0))
    shifts = {(i, j): step * (i - j) for i, j in operator}
    falling = [
        [prod(exponent + step * n - k for k in range(j)) % PRIME for n in range(len(coefficients))]
        for j in range(1 + max(j for _, j in operator))
    ]
    # Any later term of the result depends on coefficients that are not stored.
    end = min(shifts.values()) + len(coefficients)
    result = Counter[int]()
    for (i, j), shift in shifts.items():
        for n in range(end - shift):
            result[n + shift] += operator[i, j] * falling[j][n] * coefficients[n]
    return all(value % PRIME == 0 for value in result.values())
