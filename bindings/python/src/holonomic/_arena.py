"""The guarded call: arenas, errors, settings and Ctrl-C.

Each call has an arena of its own, so threads and forked processes share no state of a call.
"""

import ctypes
import operator
import threading
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from . import _library
from ._limbs import Rationals, read_rationals

T = TypeVar("T")

SETTINGS = ("exact", "threads", "seed", "time_limit", "memory_limit", "cancel")
POLL_SECONDS = 0.02


class HolonomicError(Exception):
    """A failure in the library.

    Attributes:
        kind: "parse", "invalid_argument", "not_isolated", "numerator_pole", "not_holonomic", "limit", "cancelled",
            "inapplicable" or "internal".
        message: The cause, in words.
    """

    # Tracebacks then show the public name.
    __module__ = "holonomic"

    def __init__(self, kind: str, message: str) -> None:
        super().__init__(kind, message)
        self.kind = kind
        self.message = message

    def __str__(self) -> str:
        return self.message


def c_text(text: str) -> bytes:
    if "\0" in text:
        raise ValueError("a text must not hold a zero character")
    return text.encode()


def as_flag(name: str, value: object) -> bool:
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False")
    return bool(value)


def _as_natural(name: str, value: Any) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer")
    number = operator.index(value)
    if not 0 <= number < 2**64:
        raise ValueError(f"{name} must be from 0 to 2**64 - 1")
    return number


class Arena:
    """Owns the objects of the library that its calls make. They go when it is collected."""

    # Module globals may be gone when the last arenas are collected.
    _free = _library.arena_free

    def __init__(self) -> None:
        self.pointer: int = _library.arena_new()
        self._cancel: threading.Event | None = None
        self._is_stopped = False

    def __del__(self) -> None:
        self._free(getattr(self, "pointer", None))

    def __reduce__(self) -> str:
        raise TypeError("an arena cannot be copied")

    def configure(self, settings: Mapping[str, Any]) -> None:
        self._cancel = settings.get("cancel")
        if "exact" in settings:
            self.call("set_exact", as_flag("exact", settings["exact"]))
        if "time_limit" in settings:
            self.call("set_time_limit", float(settings["time_limit"]))
        for name in ("threads", "seed", "memory_limit"):
            if name in settings:
                self.call(f"set_{name}", _as_natural(name, settings[name]))

    def call(self, name: str, *arguments: Any) -> Any:
        """Calls `holo_<name>` and returns its output. A list of handles stands for an array and its length."""
        if self._is_stopped:
            raise HolonomicError("cancelled", "the call was cancelled")
        function, output_type = _library.PROTOTYPES[name]
        converted: list[Any] = []
        for argument in arguments:
            if isinstance(argument, list):
                converted += [(_library.ID * len(argument))(*argument), len(argument)]
            else:
                converted.append(c_text(argument) if isinstance(argument, str) else argument)
        outputs = [] if output_type is None else [output_type()]
        status = function(self.pointer, *converted, *outputs)
        if status != 0:
            raise HolonomicError(_library.status_name(status).decode(), _library.last_error(self.pointer).decode())
        output = getattr(outputs[0], "value", outputs[0]) if outputs else None
        return output.decode() if isinstance(output, bytes) else output

    def new(self, name: str, *arguments: Any) -> int:
        """The same for a function that makes a handle."""
        handle: int = self.call(name, *arguments)
        return handle

    def request(self, name: str, task: str, fields: Mapping[str, int], *more: Any) -> int:
        """The same for a function that takes a task and its fields."""
        names = (ctypes.c_char_p * len(fields))(*map(c_text, fields))
        return self.new(name, task, names, list(fields.values()), *more)

    def share(self, source: "Arena", handle: int) -> int:
        return self.new("share", source.pointer, handle)

    def number(self, value: Fraction) -> int:
        limbs = Rationals([value])
        return self.new("number_new", limbs.address)

    def fraction(self, number: int) -> Fraction:
        return read_rationals(bytes(self.call("number_limbs", number)))[0]

    def texts(self, texts: Sequence[str]) -> int:
        return self.new("list_new", [self.new("text_new", text) for text in texts])

    def items(self, handle: int) -> list[int]:
        return [self.new("item", handle, place) for place in range(self.call("length", handle))]

    def variables(self, ring: int) -> list[str]:
        return [self.call("ring_variable", ring, place) for place in range(self.call("ring_size", ring))]

    def parameters(self, ring: int) -> list[str]:
        return [self.call("to_text", item) for item in self.items(self.new("ring_parameters", ring))]

    def _stop(self) -> None:
        # holo_cancel reaches only the call that is running, so it is repeated until the work has ended.
        self._is_stopped = True
        _library.cancel(self.pointer)

    def interruptibly(self, work: Callable[[], T]) -> T:
        """Runs `work`, and stops it if `cancel` is set or a signal handler raises, as that of Ctrl-C does.

        Python runs signal handlers only between the main thread's bytecodes, and loses an exception that is raised in a
        callback. So the work goes to another thread, which ends with it, and this one waits.
        """
        if self._cancel is None and threading.current_thread() is not threading.main_thread():
            return work()
        results: list[T] = []
        errors: list[BaseException] = []
        done = threading.Event()

        def job() -> None:
            try:
                results.append(work())
            except BaseException as error:  # noqa: BLE001 - raised again below
                errors.append(error)
            finally:
                done.set()

        worker = threading.Thread(target=job, name="holonomic", daemon=True)
        self._is_stopped = self._cancel is not None and self._cancel.is_set()
        try:
            try:
                worker.start()
            except RuntimeError:
                # No thread can be had, as when the interpreter is exiting.
                job()
            while not done.wait(POLL_SECONDS):
                if self._cancel is not None and self._cancel.is_set():
                    self._stop()
        finally:
            while not done.is_set():
                self._stop()
                if worker.ident is None:
                    break
                done.wait(POLL_SECONDS)
        if worker.ident is not None:
            worker.join()
        if errors:
            raise errors.pop()
        return results[0]
