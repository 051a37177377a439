"""Looking up the cells of a stratification."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ._function import RationalFunction
from ._record import Record


def _vanishes(polynomial: Any, values: Mapping[str, Any]) -> bool:
    if isinstance(polynomial, RationalFunction):
        names = [*polynomial.variables, *polynomial.parameters]
        _check_given({names[k] for term in polynomial.numerator for k, power in enumerate(term) if power}, values)
        point = [Fraction(values.get(name, 0)) for name in names]
        return not sum(c * math.prod(map(pow, point, term)) for term, c in polynomial.numerator.items())
    symbols = polynomial.free_symbols if hasattr(polynomial, "free_symbols") else polynomial.variables()
    _check_given({str(symbol) for symbol in symbols}, values)
    value = polynomial.subs({symbol: values[str(symbol)] for symbol in symbols})
    is_zero = value.equals(0) if hasattr(value, "equals") else value == 0
    if is_zero is None:
        raise ValueError(f"SymPy cannot decide whether {value} is zero; use the keyword `values` of stratify")
    return bool(is_zero)


def _check_given(names: set[str], values: Mapping[str, Any]) -> None:
    if missing := sorted(names - set(values)):
        raise ValueError(f"there is no value for {', '.join(missing)}")


def cell_at(strata: Record, values: Mapping[Any, Any]) -> Record:
    """The cell of a result of `stratify` that holds these values.

    Args:
        strata: That result.
        values: An exact number for each parameter, by its symbol or its name.
    """
    if any(isinstance(value, float | complex) or getattr(value, "is_Float", False) for value in values.values()):
        raise TypeError("the values of the parameters must be exact")
    named = {str(name): value for name, value in values.items()}
    cells: list[Record] = strata["cells"]
    for cell in cells:
        is_in_closure = all(_vanishes(polynomial, named) for polynomial in cell["zero"])
        if is_in_closure and not (cell["nonzero"] and all(_vanishes(each, named) for each in cell["nonzero"])):
            return cell
    raise ValueError("no cell holds these values, since the family was restricted to others")
