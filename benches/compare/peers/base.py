"""What the peers have in common."""

import re
import shutil
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .. import check, process
from ..cases import Case, Json
from ..check import BadAnswer

START_UP_LIMIT = 20


@dataclass(frozen=True)
class Method:
    """One way for a peer to do a case.

    The script prints lines that start with `answer`. If it can time itself, it also prints `milliseconds` and a number.
    """

    name: str
    script: str
    idle: str
    """A script that starts up in the same way and computes nothing."""
    read: Callable[[list[str]], Json]
    """Turns the lines of the answer into facts."""
    ours: bool = False
    """Whether the algorithm is a script of this project, not a command of the peer."""


@dataclass(frozen=True)
class Peer:
    name: str
    command: Sequence[str]
    methods: Callable[[Case], list[Method]]
    version_query: tuple[Sequence[str], str]
    """Arguments and input that make the program print its version."""
    timed_inside: bool = True
    """If not, all the output is the answer, and the time is that of the process less that of the idle script."""
    is_library: bool = False
    """If so, the command is only its interpreter, and it is missing unless the query prints a version."""

    @cached_property
    def version(self) -> str | None:
        """None if the peer is not on PATH."""
        if not shutil.which(self.command[0]):
            return None
        arguments, text = self.version_query
        found = re.search(r"\d[\d.]+", process.run([self.command[0], *arguments], text, START_UP_LIMIT).output)
        return found[0] if found else None if self.is_library else "of unknown version"

    def time(self, case: Case, method: Method, limit: float) -> float | None:
        """Processor seconds without start-up, or None over the limit. Raises BadAnswer if the peer fails."""
        idle = process.run(self.command, method.idle, START_UP_LIMIT)
        if idle.status != 0:
            raise BadAnswer(f"does not start, {idle.excerpt()}")
        run = process.run(self.command, method.script, limit + idle.seconds)
        if run.out_of_time:
            return None
        clock = re.search(r"^milliseconds (\S+)", run.output, re.MULTILINE)
        answer = re.findall(r"^answer (.*\S)", run.output, re.MULTILINE) if self.timed_inside else [run.output]
        if run.status != 0 or not answer or (self.timed_inside and not clock):
            raise BadAnswer(run.excerpt())
        try:
            facts = method.read(answer)
            check.compare(case, facts, facts.keys() & case.expect.keys())
            seconds = float(clock[1]) / 1000 if clock else run.seconds - idle.seconds
        except check.UNREADABLE as problem:
            raise BadAnswer(f"unreadable answer, {run.excerpt()}") from problem
        return seconds if seconds <= limit else None


def source(file: str) -> str:
    return Path(__file__).with_name(file).read_text()


def commas(items: Iterable[object]) -> str:
    return ",".join(map(str, items))


def derivatives(names: Iterable[str]) -> list[str]:
    return [f"d{name}" for name in names]


def weights(case: Case, names: Iterable[str]) -> str:
    """1 for each variable of integration, 0 for the others."""
    return commas(int(name in case.input["over"]) for name in names)


def read_poles(lines: list[str]) -> Json:
    """Each line has the points, the multiplicity, and the coefficients of the minimal polynomial."""
    rows = (line.split(",") for line in lines)
    return check.pole_facts((int(points), int(multiplicity), minpoly) for points, multiplicity, *minpoly in rows)


def read_integers(key: str) -> Callable[[list[str]], Json]:
    return lambda lines: {key: [int(line) for line in lines]}


def read_dimension(lines: list[str]) -> Json:
    return {"dimension": int(lines[0])}


def read_bfunction(lines: list[str]) -> Json:
    return check.bfunction_facts(lines[0])
