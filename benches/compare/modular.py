"""Numbers and polynomials in one variable modulo PRIME. Coefficients start at the constant term."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import zip_longest

PRIME = 2**29 - 3
SLOT = 10  # Bytes that hold a sum of 2^22 products.

Dense = list[int]


def image(number: str | int | Fraction) -> int:
    fraction = Fraction(number)
    return fraction.numerator * pow(fraction.denominator, -1, PRIME) % PRIME


def trimmed(a: Dense) -> Dense:
    length = len(a)
    while length and not a[length - 1]:
        length -= 1
    return a[:length]


def value_at(a: Sequence[int], point: int) -> int:
    value = 0
    for coefficient in reversed(a):
        value = (value * point + coefficient) % PRIME
    return value


def derivative(a: Dense) -> Dense:
    return [k * c % PRIME for k, c in enumerate(a)][1:]


def plus_multiple(a: Dense, factor: int, b: Dense) -> Dense:
    return trimmed([(x + factor * y) % PRIME for x, y in zip_longest(a, b, fillvalue=0)])


def product(a: Dense, b: Dense) -> Dense:
    """By one multiplication of long integers."""
    x, y = (int.from_bytes(b"".join(c.to_bytes(SLOT, "little") for c in p), "little") for p in (a, b))
    packed = (x * y).to_bytes(SLOT * (len(a) + len(b)), "little")
    return trimmed([int.from_bytes(packed[k : k + SLOT], "little") % PRIME for k in range(0, len(packed), SLOT)])


def remainder(a: Dense, b: Dense) -> Dense:
    scale = pow(-b[-1], -1, PRIME)
    while len(a) >= len(b):
        shift = len(a) - len(b)
        a = trimmed(a[:shift] + plus_multiple(a[shift:], a[-1] * scale % PRIME, b))
    return a


def coprime(a: Dense, b: Dense) -> bool:
    while b:
        a, b = b, remainder(a, b)
    return len(a) == 1
