"""Numbers and terms in the layout of the C interface. No integer passes through decimal text."""

import ctypes
import struct
import sys
from array import array
from collections.abc import Iterable, Mapping
from fractions import Fraction

if sys.byteorder != "little":
    raise ImportError("holonomic needs a little-endian machine")

Monomial = tuple[int, ...]

LIMB_BYTES = 8
LARGEST_EXPONENT = 2**32 - 1
# A holo_rational: two of (limbs, length, negative). Packing is far quicker than filling ctypes structures.
RATIONAL = struct.Struct("PNiPNi0P")


class CRational(ctypes.Structure):
    _fields_ = (("words", ctypes.c_size_t * (RATIONAL.size // ctypes.sizeof(ctypes.c_size_t))),)


class CTerms(ctypes.Structure):
    _fields_ = (("count", ctypes.c_size_t), ("exponents", ctypes.c_void_p), ("coefficients", ctypes.c_void_p))


def _address(buffer: "array[int]") -> int:
    return buffer.buffer_info()[0]


class Rationals:
    """An array of holo_rational in `packed`, which points into this object."""

    def __init__(self, numbers: Iterable[Fraction]) -> None:
        self._limbs, parts = array("Q"), []
        for number in numbers:
            for integer in number.as_integer_ratio():
                length = (integer.bit_length() + 63) // 64
                parts += [LIMB_BYTES * len(self._limbs), length, integer < 0]
                self._limbs.frombytes(abs(integer).to_bytes(LIMB_BYTES * length, "little"))
        start = _address(self._limbs)
        parts[::3] = [start + offset for offset in parts[::3]]
        self.packed = array("Q", b"".join(RATIONAL.pack(*parts[k : k + 6]) for k in range(0, len(parts), 6)))
        self.address = _address(self.packed)


class PackedTerms:
    """A holo_terms in `packed`, which points into this object."""

    def __init__(self, terms: Mapping[Monomial, Fraction]) -> None:
        # An exponent that does not fit is over the library's limit either way, and the library says so.
        self._exponents = array("I", (min(exponent, LARGEST_EXPONENT) for monomial in terms for exponent in monomial))
        self._coefficients = Rationals(terms.values())
        self.packed = CTerms(len(terms), _address(self._exponents), self._coefficients.address)


def _integer(limbs: int, length: int, negative: int) -> int:
    size = int.from_bytes(ctypes.string_at(limbs, LIMB_BYTES * length), "little") if length else 0
    return -size if negative else size


def read_rationals(packed: bytes) -> list[Fraction]:
    return [Fraction(_integer(*parts[:3]), _integer(*parts[3:])) for parts in RATIONAL.iter_unpack(packed)]


def read_terms(terms: CTerms, width: int) -> dict[Monomial, Fraction]:
    if terms.count == 0:
        return {}
    monomial = struct.Struct(f"{width}I")
    exponents = ctypes.string_at(terms.exponents, monomial.size * terms.count)
    coefficients = read_rationals(ctypes.string_at(terms.coefficients, RATIONAL.size * terms.count))
    return dict(zip(monomial.iter_unpack(exponents), coefficients, strict=True))
