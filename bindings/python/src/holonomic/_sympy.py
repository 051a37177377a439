"""SymPy's expressions as items, and back. Both ways walk the tree, and no text is parsed."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.fields import FracElement
from sympy.polys.polyerrors import NotAlgebraic
from sympy.polys.rings import PolyElement

from ._items import (
    Equation,
    Exponential,
    Formula,
    Infinity,
    Item,
    Name,
    Power,
    Product,
    Quotient,
    Radical,
    Sum,
    Terms,
    monomial,
    radical,
)
from ._limbs import Monomial
from ._system import Findings, System, digits_of, refuse_float
from ._system import read as read_any

# Of a coefficient and powers of symbols.
Term = tuple[Fraction, dict[Any, int]]


class SymPy(System):
    def rank(self) -> int:
        return 2

    def number(self, value: Fraction) -> Any:
        return sympy.Rational(value.numerator, value.denominator)

    def symbol(self, name: Name) -> Any:
        if isinstance(name.origin, Radical):
            return sympy.root(sympy.Integer(name.origin.radicand), name.origin.degree)
        return name.origin if isinstance(name.origin, sympy.Basic) else sympy.Symbol(name.text)

    def defined(self, text: str, definition: str, names: Mapping[str, Name]) -> Name:
        return Name(text, sympy.sympify(definition, {own: self.symbol(name) for own, name in names.items()}))

    def polynomial(self, value: Terms) -> Any:
        symbols = [self.symbol(name) for name in value.names]
        terms = []
        for exponents, coefficient in value.terms.items():
            powers = [symbol**exponent for symbol, exponent in zip(symbols, exponents, strict=True) if exponent]
            terms.append(sympy.Mul(self.number(coefficient), *powers))
        return sympy.Add(*terms)

    def function(self, value: Quotient) -> Any:
        return self.polynomial(value.numerator) / self.polynomial(value.denominator)

    def matrix(self, rows: list[list[Any]]) -> Any:
        return sympy.Matrix(rows)

    def decimal(self, real: Decimal, imaginary: Decimal | None) -> Any:
        parts = [self.number(Fraction(part)).evalf(digits_of(part)) for part in (real, imaginary or Decimal(0))]
        return parts[0] + sympy.I * parts[1]

    def infinity(self) -> Any:
        return sympy.oo


def _fraction(number: Any) -> Fraction:
    return Fraction(int(number.p), int(number.q))


def _is_symbol(value: Any) -> bool:
    return isinstance(value, sympy.Symbol | sympy.Indexed)


def _name(symbol: Any) -> Name:
    if not symbol.is_commutative:
        raise TypeError(f"{symbol} does not commute: build operators from holonomic.derivatives")
    return Name(symbol.name, None if symbol == sympy.Symbol(symbol.name) else symbol)


def _as_term(value: Any) -> Term | None:
    coefficient, powers = Fraction(1), dict[Any, int]()
    for factor in sympy.Mul.make_args(value):
        base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
        if factor.is_Rational:
            coefficient *= _fraction(factor)
        elif _is_symbol(base) and exponent.is_Integer and exponent.p >= 0:
            powers[base] = powers.get(base, 0) + int(exponent)
        else:
            return None
    return coefficient, powers


def _collected(terms: Sequence[Term]) -> Terms:
    symbols = list(dict.fromkeys(symbol for _, powers in terms for symbol in powers))
    sums: dict[Monomial, Fraction] = {}
    for coefficient, powers in terms:
        exponents = tuple(powers.get(symbol, 0) for symbol in symbols)
        sums[exponents] = sums[exponents] + coefficient if exponents in sums else coefficient
    return Terms(tuple(map(_name, symbols)), sums)


def _chosen_root(number: Any, minpoly: Any) -> Name:
    coefficients = tuple(_fraction(c) for c in reversed(minpoly.all_coeffs()))
    return Name("theta", number, coefficients, is_chosen_root=True)


def _algebraic(number: Any) -> Formula:
    floats = number.atoms(sympy.Float)
    if floats:
        raise refuse_float(floats.pop())
    try:
        minpoly = sympy.minimal_polynomial(number, polys=True)
    except (NotAlgebraic, NotImplementedError):
        raise TypeError(f"{number} is not known to be algebraic: put a parameter in its place") from None
    if minpoly.degree() == 1:
        return -_fraction(minpoly.nth(0)) / _fraction(minpoly.nth(1))
    return monomial(_chosen_root(number, minpoly))


def _root(base: Any, degree: int) -> Formula:
    """The principal root of a number."""
    if not (base.is_Rational and base.p > 0):
        return _algebraic(sympy.Pow(base, sympy.Rational(1, degree)))
    return Product((monomial(radical(int(base.p * base.q ** (degree - 1)), degree)), Fraction(1, int(base.q))))


def _formula(value: Any) -> Formula:
    # Nothing is expanded or cancelled here: the library must see what the expression divides by.
    if value.is_Rational:
        return _fraction(value)
    if value.is_Add:
        parts = [(_as_term(part), part) for part in value.args]
        terms = _collected([term for term, _ in parts if term is not None])
        others = [_formula(part) for term, part in parts if term is None]
        return Sum((terms, *others) if terms.terms else tuple(others)) if others else terms
    if term := _as_term(value):
        return _collected([term])
    if value.is_Mul:
        return Product(tuple(map(_formula, value.args)))
    if value is sympy.I:
        return monomial(radical(-1, 2))
    if value.is_Float:
        raise refuse_float(value)
    if isinstance(value, sympy.UnevaluatedExpr):
        return _formula(value.args[0])
    if isinstance(value, sympy.AlgebraicNumber):
        return _formula(value.as_expr())
    if (value is sympy.E or isinstance(value, sympy.exp)) and not (value.is_number and value.is_algebraic):
        return Exponential(_formula(value.as_base_exp()[1]))
    if value.is_Pow:
        base, exponent = value.args
        if exponent.is_Rational and not exponent.is_Integer and base.is_number and base.is_algebraic:
            return Power(_root(base, int(exponent.q)), Fraction(int(exponent.p)))
        return Power(_formula(base), _formula(exponent))
    if value.is_number and value.is_finite:
        return _algebraic(value)
    raise TypeError(f"{value} is not built from symbols and algebraic numbers by +, *, powers and exp")


def _in_ring(value: Any, symbols: Sequence[Any], domain: Any, findings: Findings) -> Formula:
    """A polynomial or a quotient whose ring lists its generators."""
    if domain.characteristic() != 0:
        raise TypeError(f"the coefficients lie in {domain}, and holonomic computes in characteristic 0")
    if not all(map(_is_symbol, symbols)):
        return _formula(value.as_expr())
    names = tuple(map(_name, symbols))
    findings.orders.append(names)
    if isinstance(value, sympy.Poly) and (domain.is_ZZ or domain.is_QQ):
        return Terms(names, {exponents: _fraction(c) for exponents, c in value.as_dict().items()})
    return _formula(value.as_expr())


def read(value: Any, findings: Findings) -> Item:
    findings.systems.append(SymPy())
    if isinstance(value, sympy.MatrixBase):
        return read_any(value.tolist(), findings)
    if isinstance(value, sympy.GroebnerBasis):
        return read_any(value.polys, findings)
    if isinstance(value, sympy.Tuple):
        return read_any(value.args, findings)
    if isinstance(value, sympy.Poly):
        return _in_ring(value, value.gens, value.domain, findings)
    if isinstance(value, PolyElement | FracElement):
        ring = value.ring if isinstance(value, PolyElement) else value.field
        return _in_ring(value, ring.symbols, ring.domain, findings)
    if isinstance(value, sympy.Eq):
        return Equation(Sum((_formula(value.lhs), Product((Fraction(-1), _formula(value.rhs))))))
    if value is sympy.oo or value is sympy.S.NegativeInfinity:
        return Infinity(1 if value is sympy.oo else -1)
    if not isinstance(value, sympy.Expr):
        raise TypeError(f"SymPy's {type(value).__name__} cannot be given to a task")
    return _formula(value)


def germ_as_text(value: Any, findings: Findings) -> Any:
    """An expression with an elementary function, pi or a root of a variable as text, and any other as it is."""
    if not isinstance(value, sympy.Expr) or isinstance(value, sympy.Poly):
        return value
    parts = value.atoms(sympy.Function, sympy.NumberSymbol)
    parts |= {power for power in value.atoms(sympy.Pow) if not power.exp.is_Integer}
    if all(part.is_number and part.is_algebraic for part in parts):
        return value
    for number in value.atoms(sympy.Float):
        raise refuse_float(number)
    if any(str(symbol) in ("I", "pi") for symbol in value.free_symbols):
        raise ValueError("beside a function that is not rational, no symbol may be named I or pi")
    findings.systems.append(SymPy())
    findings.in_germs += map(_name, value.free_symbols)
    return str(value.xreplace({sympy.E: sympy.Symbol("exp(1)")}))


def in_one_field(constants: Sequence[Name]) -> dict[Name, Terms]:
    """Constants that depend on each other, as polynomials in a primitive element. Nothing if they are independent."""
    numbers = [SymPy().symbol(name) for name in constants]
    minpoly, weights, images = sympy.primitive_element(numbers, ex=True, polys=True)
    degrees = (name.origin.degree if isinstance(name.origin, Radical) else len(name.minpoly) - 1 for name in constants)
    if minpoly.degree() == math.prod(degrees):
        return {}
    primitive = _chosen_root(sum(weight * number for weight, number in zip(weights, numbers, strict=True)), minpoly)
    return {
        name: Terms((primitive,), {(k,): _fraction(sympy.QQ.to_sympy(c)) for k, c in enumerate(reversed(image)) if c})
        for name, image in zip(constants, images, strict=True)
    }


def is_largest_real_root(constant: Name) -> bool:
    minpoly = sympy.Poly([SymPy().number(c) for c in reversed(constant.minpoly)], sympy.Dummy())
    roots = minpoly.real_roots(radicals=False)
    return bool(roots) and bool(minpoly.same_root(roots[-1], constant.origin))


def latex(name: Name) -> str:
    text: str = sympy.latex(SymPy().symbol(name))
    return text


def is_rational_function(value: Any) -> bool:
    return not isinstance(value, sympy.Expr) or bool(value.is_rational_function() and not value.atoms(sympy.Function))


def applied(operator: dict[Monomial, Terms], variables: Sequence[Name], function: Any) -> Any:
    """The value of an operator, given by the coefficient of each derivative, on any expression."""
    system, terms = SymPy(), []
    symbols = [system.symbol(name) for name in variables]
    for symbol in symbols:
        # Its derivative by another symbol of the same name would silently be zero.
        if any(other != symbol and str(other) == str(symbol) for other in function.free_symbols):
            raise ValueError(f"the operator and the function have two different symbols named {symbol}")
    for orders, coefficient in operator.items():
        steps = [(symbol, order) for symbol, order in zip(symbols, orders, strict=True) if order]
        terms.append(system.polynomial(coefficient) * (function.diff(*steps) if steps else function))
    return sympy.Add(*terms)
