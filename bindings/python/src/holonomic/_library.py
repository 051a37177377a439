"""The shared library, and the prototypes of the functions that the package calls."""

import ctypes
import os
import sys
from ctypes import POINTER, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, NamedTuple

from ._limbs import CRational, CTerms

# Each type of handle is a struct of one 64-bit number, and is passed as that number is.
ID = c_uint64
IDS = POINTER(ID)
REQUEST = (c_char_p, POINTER(c_char_p), IDS, c_size_t)

# After the arena: the arguments, and last the type of the output, or None.
LOOK_UPS: dict[str, tuple[Any, ...]] = {
    "as_count": (ID, c_uint64),
    "as_integer": (ID, c_int64),
    "class_point": (ID, ID),
    "class_terms": (ID, ID),
    "decimal_parts": (ID, ID),
    "field": (ID, c_char_p, ID),
    "field_name": (ID, c_size_t, c_char_p),
    "ideal_generators": (ID, ID),
    "item": (ID, c_size_t, ID),
    "kind_of": (ID, c_int),
    "length": (ID, c_size_t),
    "list_new": (IDS, c_size_t, ID),
    "module_ring": (ID, ID),
    "number_limbs": (ID, CRational),
    "number_new": (c_void_p, ID),
    "operator_new": (ID, ID, ID),
    "operator_ring": (ID, ID),
    "operator_terms": (ID, ID),
    "poly_denominator": (ID, ID),
    "poly_numerator": (ID, ID),
    "poly_ring": (ID, ID),
    "poly_terms": (ID, CTerms),
    "ring_minimal_polynomial": (ID, c_char_p, ID),
    "ring_new": (c_char_p, ID),
    "ring_parameters": (ID, ID),
    "ring_size": (ID, c_size_t),
    "ring_variable": (ID, c_size_t, c_char_p),
    "ring_with_derivatives": (ID, ID),
    "ring_with_dialect": (ID, c_char_p, ID),
    "ring_with_parameters": (ID, c_char_p, ID),
    "set_exact": (c_int, None),
    "set_memory_limit": (c_size_t, None),
    "set_seed": (c_uint64, None),
    "set_threads": (c_size_t, None),
    "set_time_limit": (c_double, None),
    # With the interpreter lock, no other thread can fork while this holds the lock of its source.
    "share": (c_void_p, ID, ID),
    "tasks": (ID,),
    "text_new": (c_char_p, ID),
    "to_text": (ID, c_char_p),
}
COMPUTATIONS: dict[str, tuple[Any, ...]] = {
    "class_new": (ID, ID, ID),
    "function_exp": (ID, ID, ID),
    "function_power": (ID, ID, ID, ID),
    "function_product": (ID, IDS, c_size_t, ID),
    "function_sum": (ID, IDS, c_size_t, ID),
    "ideal_new": (ID, IDS, c_size_t, ID),
    "ideal_parse": (ID, c_char_p, ID),
    "module_new": (ID, c_size_t, IDS, c_size_t, c_char_p, ID),
    "module_presentation": (ID, ID),
    "operator_parse": (ID, c_char_p, ID),
    "poly_new": (ID, POINTER(CTerms), ID),
    "poly_parse": (ID, c_char_p, ID),
    "ring_with_constant": (ID, c_char_p, ID, ID),
    "run": (*REQUEST, ID),
    "task_ring": (*REQUEST, c_char_p, ID),
    "to_format": (ID, c_char_p, c_char_p),
}


class Prototype(NamedTuple):
    function: Any
    output: Any


def _path() -> str:
    file = "libholonomic.dylib" if sys.platform == "darwin" else "libholonomic.so"
    return os.environ.get("HOLONOMIC_LIBRARY") or str(Path(__file__).with_name(file))


def _function(library: ctypes.CDLL, name: str, result: Any, *arguments: Any) -> Any:
    try:
        function = library[f"holo_{name}"]
    except AttributeError:
        raise ImportError(f"{_path()} lacks holo_{name}: it is older than this package, or another library") from None
    function.restype, function.argtypes = result, arguments
    return function


def _prototypes(library: ctypes.CDLL, table: dict[str, tuple[Any, ...]]) -> dict[str, Prototype]:
    prototypes = {}
    for name, (*arguments, output) in table.items():
        pointers = [] if output is None else [POINTER(output)]
        prototypes[name] = Prototype(_function(library, name, c_int, c_void_p, *arguments, *pointers), output)
    return prototypes


# Computations release the interpreter lock. Look-ups keep it, since taking it back from a busy thread costs more than
# they do.
try:
    _locked, _unlocked = ctypes.PyDLL(_path()), ctypes.CDLL(_path())
except OSError as error:
    raise ImportError(f"{error}. Install holonomic with pip, or set HOLONOMIC_LIBRARY to the library's path") from None

PROTOTYPES = _prototypes(_locked, LOOK_UPS) | _prototypes(_unlocked, COMPUTATIONS)
arena_new = _function(_locked, "arena_new", c_void_p)
arena_free = _function(_locked, "arena_free", None, c_void_p)
cancel = _function(_locked, "cancel", None, c_void_p)
last_error = _function(_locked, "last_error", c_char_p, c_void_p)
status_name = _function(_locked, "status_name", c_char_p, c_int)


def library_version() -> str:
    """The version of the shared library in use."""
    version: bytes = _function(_locked, "version", c_char_p)()
    return version.decode()
