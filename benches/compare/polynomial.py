"""Sparse polynomials over Q: enough to build inputs and to read answers."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from operator import add

Exponents = tuple[int, ...]
Number = int | Fraction


class Polynomial:
    """A polynomial in the variables `names`. Those that are combined must have the same."""

    def __init__(self, names: Sequence[str], terms: Iterable[tuple[Exponents, Number]]) -> None:
        sums: dict[Exponents, Number] = {}
        for exponents, coefficient in terms:
            sums[exponents] = sums.get(exponents, 0) + coefficient
        self.names = names
        self.terms = {exponents: coefficient for exponents, coefficient in sums.items() if coefficient}

    def __add__(self, other: Polynomial) -> Polynomial:
        return total(self.names, [self, other])

    def __neg__(self) -> Polynomial:
        return Polynomial(self.names, ((e, -c) for e, c in self.terms.items()))

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial) -> Polynomial:
        products = ((tuple(map(add, e, f)), c * d) for e, c in self.terms.items() for f, d in other.terms.items())
        return Polynomial(self.names, products)

    def __pow__(self, exponent: int) -> Polynomial:
        if len(self.terms) == 1:
            ((exponents, coefficient),) = self.terms.items()
            return Polynomial(self.names, [(tuple(k * exponent for k in exponents), coefficient**exponent)])
        power = constant(self.names, 1)
        for _ in range(exponent):
            power *= self
        return power

    def derivative(self, i: int) -> Polynomial:
        lowered = (((*e[:i], e[i] - 1, *e[i + 1 :]), c * e[i]) for e, c in self.terms.items())
        return Polynomial(self.names, lowered)

    def __str__(self) -> str:
        """Expanded, in graded reverse lexicographic order, as every peer reads it."""
        text = ""
        for exponents in sorted(self.terms, key=lambda e: (-sum(e), e[::-1])):
            coefficient = self.terms[exponents]
            factors = [name if k == 1 else f"{name}^{k}" for name, k in zip(self.names, exponents) if k]
            if abs(coefficient) != 1 or not factors:
                factors.insert(0, str(abs(coefficient)))
            text += ("-" if coefficient < 0 else "+") + "*".join(factors)
        return text.removeprefix("+") or "0"


def constant(names: Sequence[str], value: Number) -> Polynomial:
    return Polynomial(names, [((0,) * len(names), value)])


def total(names: Sequence[str], summands: Iterable[Polynomial]) -> Polynomial:
    return Polynomial(names, (term for summand in summands for term in summand.terms.items()))


def determinant(rows: Sequence[Sequence[Polynomial]]) -> Polynomial:
    """By expansion, with one minor for each set of columns."""
    names = rows[0][0].names
    minors = {frozenset[int](): constant(names, 1)}
    for row in rows:
        summands: dict[frozenset[int], list[Polynomial]] = {}
        for used, minor in minors.items():
            for j in set(range(len(row))) - used:
                entry = -row[j] if sum(k > j for k in used) % 2 else row[j]
                summands.setdefault(used | {j}, []).append(minor * entry)
        minors = {used: total(names, parts) for used, parts in summands.items()}
    return minors.popitem()[1]


def parse(text: str, names: Sequence[str], images: Mapping[str, Polynomial] | None = None) -> Polynomial:
    """Reads + - * ^, brackets and division by integers. A name in `images` stands for its image."""
    tokens = deque([*re.findall(r"\w+|\S", text), "end of text"])
    values = {name: Polynomial(names, [(tuple(int(name == other) for other in names), 1)]) for name in names}
    values.update(images or {})

    def take(token: str) -> bool:
        return tokens[0] == token and bool(tokens.popleft())

    def expect(token: str) -> None:
        if not take(token):
            raise ValueError(f"expected {token}, found {tokens[0]}")

    def read_power() -> Polynomial:
        if take("("):
            base = read_sum()
            expect(")")
        else:
            token = tokens.popleft()
            base = values[token] if token in values else constant(names, int(token))
        return base ** int(tokens.popleft()) if take("^") else base

    def read_term() -> Polynomial:
        if take("-"):
            return -read_term()
        take("+")
        term = read_power()
        while tokens[0] in ("*", "/"):
            term *= read_power() if tokens.popleft() == "*" else constant(names, Fraction(1, int(tokens.popleft())))
        return term

    def read_sum() -> Polynomial:
        terms = [read_term()]
        while tokens[0] in ("+", "-"):
            terms.append(read_term())
        return total(names, terms)

    polynomial = read_sum()
    expect("end of text")
    return polynomial
