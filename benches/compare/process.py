"""Runs a program under a limit on its processor time, and measures it."""

import math
import os
import re
import resource
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from threading import Timer

ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "GC_MARKERS": "1"}
PATIENCE = 10  # A program that takes this many times its limit by the clock is stuck, not slow.


@dataclass(frozen=True)
class Run:
    output: str
    errors: str
    status: int
    out_of_time: bool
    seconds: float
    """Processor time, user and system."""
    elapsed: float
    """Time by the clock until the first line of output."""
    mebibytes: float | None
    """The peak resident size until then, of a server."""

    def excerpt(self) -> str:
        return f"status {self.status}: " + " ".join(f"{self.errors[:200]} {self.output[:200]}".split())


def peak_mebibytes(pid: int) -> float | None:
    """The figure of wait4 would not do: it includes the peak of this process, from before the exec."""
    found = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else None


def run(command: Sequence[str], text: str, limit: float, *, server: bool = False) -> Run:
    """Gives `text` to the command as its input. That of a server stays open until it has answered with a line."""
    allowed = max(1, math.ceil(limit))
    with TemporaryFile() as script, TemporaryFile() as errors:
        script.write(text.encode())
        script.seek(0)
        start = time.perf_counter()
        with subprocess.Popen(
            command,
            stdin=subprocess.PIPE if server else script,
            stdout=subprocess.PIPE,
            stderr=errors,
            env=os.environ | ONE_THREAD,
            start_new_session=True,
        ) as child:
            assert child.stdout

            def stop() -> None:
                with suppress(ProcessLookupError):
                    os.killpg(child.pid, signal.SIGKILL)

            watchdog = Timer(PATIENCE * allowed, stop)
            try:
                watchdog.start()
                # Equal limits give SIGKILL at once. SIGXCPU means something else to the collector of Asir and M2.
                resource.prlimit(child.pid, resource.RLIMIT_CPU, (allowed, allowed))
                if child.stdin:
                    with suppress(BrokenPipeError):
                        os.write(child.stdin.fileno(), text.encode())
                output = child.stdout.readline()
                elapsed = time.perf_counter() - start
                mebibytes = peak_mebibytes(child.pid) if server else None
                if child.stdin:
                    child.stdin.close()
                output += child.stdout.read()
                _, status, usage = os.wait4(child.pid, 0)
                child.returncode = os.waitstatus_to_exitcode(status)
            finally:
                watchdog.cancel()
                if child.returncode is None:
                    stop()
        errors.seek(0)
        seconds = usage.ru_utime + usage.ru_stime
        return Run(
            output=output.decode(errors="replace"),
            errors=errors.read().decode(errors="replace"),
            status=child.returncode,
            # The limit counts ticks, which on a busy machine run ahead of the time that is reported.
            out_of_time=child.returncode == -signal.SIGKILL and seconds > 0.7 * allowed,
            seconds=seconds,
            elapsed=elapsed,
            mebibytes=mebibytes,
        )
