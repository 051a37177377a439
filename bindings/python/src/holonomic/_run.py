"""Calling tasks by name."""

import os
import threading
from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict, TypeVar

from ._arena import SETTINGS, Arena, HolonomicError, as_flag
from ._encode import Encoder
from ._record import Record
from ._request import Request

T = TypeVar("T")

# A string, an exact number, an expression of SymPy, a polynomial of Sage, an object of this package, or a list of them.
Input: TypeAlias = object


class RingOptions(TypedDict, total=False):
    """The keywords that say in which ring the arguments are read."""

    vars: Input
    params: Input
    minpolys: Input
    output: Literal["sympy", "sage", "plain"] | None


class ReadingOptions(RingOptions, total=False):
    dialect: str | None


class Options(ReadingOptions, total=False):
    """The keywords of every task: see `run_task`."""

    checkpoint: str | os.PathLike[str] | None
    conditions: bool
    exact: bool
    threads: int
    seed: int
    time_limit: float | None
    memory_limit: int | None
    cancel: threading.Event | None


def in_library(
    task: str, given: Mapping[str, Any], work: Callable[[Encoder], T], *, needs_order: bool = True
) -> tuple[Encoder, T]:
    """Does some work in a new arena, with the ring in which a task would read these fields."""
    fields = {name: value for name, value in given.items() if value is not None}
    arena = Arena()
    arena.configure({name: fields.pop(name) for name in SETTINGS if name in fields})
    encoder = Encoder(arena, Request(task, fields, needs_order=needs_order))

    def job() -> T:
        encoder.settle_ring()
        return work(encoder)

    try:
        return encoder, arena.interruptibly(job)
    except HolonomicError as error:
        raise HolonomicError(error.kind, encoder.own.spelling.restored(error.message)) from None


def perform(
    task: str, fields: Mapping[str, Any], make: Callable[[Encoder], int] = Encoder.run, *, needs_order: bool = True
) -> Any:
    """The result of a task, or the object that `make` makes from its fields."""
    # The decoder makes the objects whose methods call this.
    from ._decode import Decoder

    encoder, handle = in_library(task, fields, make, needs_order=needs_order)
    decoder = Decoder(encoder.arena, encoder.request.system, encoder.own)
    decoder.names |= {name.text: name for name in encoder.request.in_germs}
    return decoder.result(handle)


def run_task(name: str, /, **fields: Any) -> Any:
    """Runs one of `tasks()` with its fields as keywords, and returns a `Record`, or for plain arithmetic a value.

    A field may be a string wherever the command `holo` reads text, and one that is None is left out. This and the
    function of each task also take the following.

    Args:
        vars: The variables in order. By default they have the order of the arguments' ring, or else are alphabetical.
        params: The symbols that are parameters.
        minpolys: Minimal polynomials, each of which makes a parameter an algebraic constant.
        dialect: The system by whose rules strings are read, such as "mathematica".
        output: The types of the result: "sympy", "sage" or "plain". By default those of the arguments, and for strings
            SymPy's if it is installed.
        checkpoint: A directory that keeps the work, so that a later call can resume it.
        conditions: False skips the search for the values of the parameters at which a record fails. A bare value never
            waits for it.
        exact: Compute over the rationals throughout, with nothing left to chance.
        threads: The number of the library's threads, 1 by default.
        seed: Fixes the random choices. The default, 0, makes fresh ones.
        time_limit: In seconds.
        memory_limit: In bytes.
        cancel: A `threading.Event` that another thread sets to stop the call.

    Raises:
        HolonomicError: The library has no answer. Its `kind` says why.
        TypeError: An argument cannot be converted exactly.
        ValueError: The arguments do not settle one ring.
    """
    return perform(name, fields)


def tasks() -> list[Record]:
    """Every task of the library, with its `name`, `about`, `arguments` and `options`."""
    from ._decode import Decoder
    from ._plain import Plain

    arena = Arena()
    records: list[Record] = Decoder(arena, Plain(), None).decode(arena.new("tasks"))
    return records


def answer(
    task: str, fields: Mapping[str, Any], options: Options, record: bool, *main: str, default: object = None
) -> Any:
    """Runs a task for its function, whose answer is the first of the fields `main` that the result has."""
    unknown = [name for name in options if name not in Options.__annotations__]
    if unknown:
        raise TypeError(f"{task}() got an unexpected keyword argument {unknown[0]!r}")
    is_whole = as_flag("record", record)
    # A bare value has no place for conditions, so none are sought unless the record is returned after all.
    is_bare = bool(main) and not is_whole and "conditions" not in options
    result = perform(task, {**fields, **options, **({"conditions": False} if is_bare else {})})
    if is_whole or not isinstance(result, Record):
        return result
    # An answer that is still to be divided by something would be wrong by itself.
    if "denominator" not in result and (default is not None or any(name in result for name in main)):
        return next((result[name] for name in main if name in result), default)
    return perform(task, {**fields, **options}) if is_bare and "generic_only" in result else result
