"""ore_algebra, in the Python that ORE_ALGEBRA_PYTHON names: the jobs on ordinary differential equations."""

import json
import os

from .. import check
from ..cases import Case, Json
from ..modular import PRIME
from .base import Method, Peer, source


def read(lines: list[str]) -> Json:
    facts: Json = json.loads(lines[0])
    return check.operator_facts(facts["values"]) if "values" in facts else facts


def methods(case: Case) -> list[Method]:
    setup = f"{source('equations.sage.txt')}\nPOINT, PRIME = {check.POINT}, {PRIME}\n"
    work = f"measure({case.task!r}, {case.input!r}, {case.reference!r})\n"
    return [Method(case.task, setup + work, setup, read)]


VERSION = "import importlib.metadata as m; print(m.version('ore_algebra'))"
COMMAND = [os.environ.get("ORE_ALGEBRA_PYTHON", "python3"), "-"]
ORE_ALGEBRA = Peer("ore_algebra", COMMAND, methods, (["-"], VERSION), is_library=True)
