"""As much of the C interface as a request of the batch protocol needs."""

import ctypes
from collections.abc import Callable
from ctypes import byref, c_char_p, c_double, c_int, c_size_t, c_uint64, c_void_p
from typing import Any

Request = dict[str, Any]
PROGRESS = ctypes.CFUNCTYPE(c_int, c_void_p, c_char_p, c_uint64)


class Failure(Exception):
    """The name of a status, and the message."""


class Arena:
    def __init__(self, path: str) -> None:
        self.library = ctypes.CDLL(path)
        self.library.holo_arena_new.restype = c_void_p
        self.library.holo_last_error.restype = self.library.holo_status_name.restype = c_char_p
        self.arena = c_void_p(self.library.holo_arena_new())

    def call(self, name: str, *arguments: object) -> None:
        if status := getattr(self.library, f"holo_{name}")(self.arena, *arguments):
            raise Failure(
                self.library.holo_status_name(status).decode(), self.library.holo_last_error(self.arena).decode()
            )

    def make(self, name: str, *arguments: object) -> int:
        handle = c_uint64()
        self.call(name, *arguments, byref(handle))
        return handle.value

    def value(self, given: object) -> int:
        if isinstance(given, list):
            return self.make("list_new", (c_uint64 * len(given))(*map(self.value, given)), c_size_t(len(given)))
        return self.make("text_new", str(int(given) if isinstance(given, bool) else given).encode())

    def observe(self, report: Callable[[str], bool]) -> None:
        self.callback = PROGRESS(lambda _data, stage, _primes: report(stage.decode()))
        self.call("set_progress", self.callback, None)

    def run(self, request: Request) -> int:
        options, fields = request.get("options", {}), dict(request["input"])
        self.call("set_exact", c_int(options.get("exact", False)))
        self.call("set_threads", c_size_t(options.get("threads", 1)))
        self.call("set_time_limit", c_double(float(options.get("time_limit", 0))))
        self.call("set_memory_limit", c_size_t(options.get("memory_limit", 0) << 20))
        if "method" in options:
            fields["method"] = options["method"]
        names = (c_char_p * len(fields))(*(name.encode() for name in fields))
        values = (c_uint64 * len(fields))(*map(self.value, fields.values()))
        return self.make("run", request["task"].encode(), names, values, c_size_t(len(fields)))

    def text(self, value: int, style: str) -> bytes:
        text = c_char_p()
        self.call("to_format", c_uint64(value), style.encode(), byref(text))
        return text.value or b""
