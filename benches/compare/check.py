"""Condenses answers into a few facts, and compares them with those stored for a case.

A stored `fingerprint` is a number modulo PRIME:

- of a residue at a point, its value;
- of all residues, the product of POINT - residue over the poles;
- of a b-function, the product of POINT - root over the roots, and the same for a spectrum or jumping numbers;
- of a reduced basis, the product of its elements at the powers of POINT, each over its value at those of SLOPE;
- of an operator, its value when made monic, with the variable at POINT and the derivative at SLOPE.
"""

import sys
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import prod

from . import equations, modular, series
from .cases import Case, Json
from .modular import PRIME, Dense, image
from .polynomial import Polynomial, constant, parse

POINT = 12345
SLOPE = 67890

sys.set_int_max_str_digits(0)


class BadAnswer(Exception):
    """An answer that is wrong, unreadable or absent."""


class Unfinished(BadAnswer):
    """A run that met a limit on time, memory or size."""


UNREADABLE = (ArithmeticError, LookupError, TypeError, ValueError)


def monic_value(coefficients: Sequence[int], point: int) -> int:
    return modular.value_at(coefficients, point) * pow(coefficients[-1], -1, PRIME) % PRIME


def in_last_variable(polynomial: Polynomial) -> Dense:
    """With any other variables at POINT."""
    coefficients = [0] * (1 + max(e[-1] for e in polynomial.terms))
    for e, c in polynomial.terms.items():
        coefficients[e[-1]] += image(c) * pow(POINT, sum(e[:-1]), PRIME)
    return [c % PRIME for c in coefficients]


def pole_facts(components: Iterable[tuple[int, int, Sequence[str]]]) -> Json:
    """From the points, the multiplicity and the residue's minimal polynomial of each set of conjugate poles."""
    shape, fingerprint = [], 1
    for points, multiplicity, minpoly in components:
        repeats, left_over = divmod(points, len(minpoly) - 1)
        if left_over:
            raise BadAnswer(f"{points} conjugate poles have a residue of degree {len(minpoly) - 1}")
        shape.append([points, multiplicity])
        fingerprint = fingerprint * pow(monic_value([image(c) for c in minpoly], POINT), repeats, PRIME) % PRIME
    return {"poles": sorted(shape), "fingerprint": fingerprint}


def root_facts(roots: Sequence[tuple[str, int]]) -> Json:
    fingerprint = prod(pow(POINT - image(root), multiplicity, PRIME) for root, multiplicity in roots) % PRIME
    return {"degree": sum(multiplicity for _, multiplicity in roots), "fingerprint": fingerprint}


def bfunction_facts(text: str) -> Json:
    coefficients = in_last_variable(parse(text, ["s"]))
    return {"degree": len(coefficients) - 1, "fingerprint": monic_value(coefficients, POINT)}


def basis_facts(generators: Sequence[str], names: Sequence[str]) -> Json:
    def value(text: str, base: int) -> int:
        terms = parse(text, list(names)).terms.items()
        return sum(image(c) * pow(base, sum(k * e for k, e in enumerate(es, 1)), PRIME) for es, c in terms) % PRIME

    ratios = (value(text, POINT) * pow(value(text, SLOPE), -1, PRIME) for text in generators)
    return {"generators": len(generators), "fingerprint": prod(ratios) % PRIME}


def operator_image(case: Case, text: str) -> Dense:
    (name,) = case.staying
    return in_last_variable(parse(text, [name, f"d{name}"]))


def operator_facts(coefficients: Sequence[int]) -> Json:
    """From the coefficients of an operator at POINT."""
    return {"order": len(coefficients) - 1, "fingerprint": monic_value(coefficients, SLOPE)}


def period_operator(case: Case, text: str) -> Polynomial:
    """With the parameters at the values of the series, or else at different powers of SLOPE."""
    (name,) = case.staying
    names, values = [name, f"d{name}"], case.expect.get("series", {}).get("values", {})
    parameters = enumerate(case.input.get("params", []), 1)
    return parse(text, names, {a: constant(names, Fraction(values.get(a, SLOPE**k))) for k, a in parameters})


def check_period(case: Case, result: Json) -> None:
    facts = {"rank": result["rank"], "generic_only": result.get("generic_only")}
    if case.staying:
        operator = period_operator(case, result["operator"])
        dense = in_last_variable(operator)
        facts |= {"order": len(dense) - 1, "fingerprint": monic_value(dense, SLOPE)}
        if facts["order"] > case.expect.get("order_at_most", facts["order"]):
            raise BadAnswer(f"order is {facts['order']}, over {case.expect['order_at_most']}")
        terms = {(i, j): image(c) for (i, j), c in operator.terms.items()}
        if "series" in case.expect and not series.kills(terms, case.expect["series"]):
            raise BadAnswer("the operator does not kill the series")
    compare(case, facts, [key for key in case.expect if key not in ("order_at_most", "series")])


def ideal_facts(case: Case, generators: Sequence[str]) -> Json:
    """Generators need not include the operator of least order, so this only rules out 0 and too low an order."""
    orders = [len(operator_image(case, text)) - 1 for text in generators if text != "0"]
    if not orders or min(orders) < case.expect["order"]:
        raise BadAnswer(f"the ideal has generators of orders {orders}")
    return {}


def solution_facts(case: Case, result: Json) -> Json:
    """Shows that x_i = N_i(t)/q'(t) gives a different zero of the generators for each root t of q."""
    q = modular.trimmed([image(c) for c in result["minpoly"]])
    slope = modular.derivative(q)
    numerators = [[image(c) for c in numerator] for numerator in result["numerators"]]
    if not modular.coprime(q, slope):
        raise BadAnswer("the minimal polynomial has a repeated root")

    form = [0, *slope]
    for coefficient, numerator in zip(result["form"], numerators, strict=True):
        form = modular.plus_multiple(form, -image(coefficient), numerator)
    if modular.remainder(form, q):
        raise BadAnswer("the linear form is not t")

    def homogenised(terms: list[tuple[list[int], int]], degree: int) -> Dense:
        """Horner's rule. A term lists its factors, and is filled up to the degree with q'."""
        if degree == 0:
            return [terms[0][1]]
        value: Dense = []
        for first, factor in enumerate([*numerators, slope]):
            if rest := [(word[1:], c) for word, c in terms if (word or [len(numerators)])[0] == first]:
                value = modular.plus_multiple(value, 1, modular.product(factor, homogenised(rest, degree - 1)))
        return value

    for generator in case.input["generators"]:
        terms = parse(generator, case.names).terms.items()
        words = [([i for i, k in enumerate(e) for _ in range(k)], image(c)) for e, c in terms]
        if modular.remainder(homogenised(words, max(len(word) for word, _ in words)), q):
            raise BadAnswer(f"the points are not zeros of {generator[:60]}")
    return {"points": len(q) - 1}


def result_facts(case: Case, result: Json) -> Json:
    """The facts of a result of holo."""
    match case.task:
        case "residue" if "at" in case.input:
            return {"multiplicity": result["multiplicity"], "fingerprint": image(result["value"])}
        case "residue":
            return pole_facts((c["points"], c["multiplicity"], c["minpoly"]) for c in result["components"])
        case "solve":
            return solution_facts(case, result)
        case "bfunction":
            distinct = root_facts([(root, 1) for root, _ in result["roots"]])["fingerprint"]
            return root_facts(result["roots"]) | {"distinct": distinct, "at_minus_one": dict(result["roots"]).get("-1")}
        case "stratify":
            return {"milnor": sorted({cell["milnor"] for cell in result["cells"]})}
        case "guess" | "operator_lclm" | "operator_symmetric_product":
            return operator_facts(equations.at_point(result["operator"], POINT))
        case _ if case.group == "equations":
            return equations.facts(case, result)
        case "spectrum":
            return root_facts(result["spectrum"])
        case "multiplier_ideals":
            return root_facts([(number, 1) for number in result["jumping_numbers"]])
        case "bernstein_sato_ideal":
            return basis_facts(result["generators"], result["exponents"])
        case "integrate" if case.staying:
            operator = operator_image(case, result["operator"])
            return {"rank": result["rank"], "order": len(operator) - 1, "fingerprint": monic_value(operator, SLOPE)}
    return result


def compare(case: Case, facts: Json, keys: Iterable[str]) -> None:
    for key in keys:
        if facts[key] != case.expect[key]:
            raise BadAnswer(f"{key} is {facts[key]}, not {case.expect[key]}")
