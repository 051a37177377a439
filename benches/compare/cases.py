"""Loads the cases. README.md describes the files."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import families

Json = dict[str, Any]

LIMIT = 30.0
TASKS = {
    "local": "residue",
    "multiple": "residue",
    "univariate": "residue",
    "simple": "residue",
    "solve": "solve",
    "milnor": "singularity",
    "parametric": "singularity",
    "bfunction": "bfunction",
    "derham": "derham",
    "integrate": "integrate",
    "invariants": "spectrum",
    "equations": "",  # Each case names its own.
    "weyl": "bfunction",
    "conditions": "integrate",
    "period": "period",
    "feynman": "period",
    "frontier": "period",
}
PERIODS = ("period", "feynman", "frontier")
SOLO = ("weyl", "conditions", *PERIODS)  # The groups without a peer.
FRONTIER = "frontier"  # Its cases take minutes, and may be out of reach.


@dataclass(frozen=True)
class Case:
    group: str
    name: str
    input: Json
    expect: Json
    limit: float
    own_task: str = ""
    reference: Sequence[str] = ()
    """The parts of a decimal value."""

    def __str__(self) -> str:
        return f"{self.group}/{self.name}"

    @property
    def task(self) -> str:
        return self.own_task or TASKS[self.group]

    @property
    def names(self) -> list[str]:
        return list(self.input["vars"])

    @property
    def staying(self) -> list[str]:
        """The variables that an integral leaves."""
        return [name for name in self.names if name not in self.input["over"]]


def read_group(group: str) -> Iterator[Case]:
    earlier: dict[str, Json] = {}
    for line in (Path(__file__).with_name("data") / f"{group}.jsonl").read_text().splitlines():
        row = json.loads(line)
        if "twist" in row:
            plain = earlier[row["twist"]]
            row |= {"input": families.twisted(plain["input"], row["images"]), "expect": plain["expect"]}
        if "system" in row:
            names, equations = families.system(row["system"])
            field = "generators" if TASKS[group] == "solve" else "denominators"
            row["input"] = {"vars": names, **row.get("input", {}), field: equations}
        earlier[row["name"]] = row
        own = row.get("task", ""), row.get("reference", ())
        yield Case(group, row["name"], row["input"], row["expect"], row.get("limit", LIMIT), *own)


def load(pattern: re.Pattern[str]) -> list[Case]:
    """The cases whose group/name contains a match. Those of FRONTIER need its name in the pattern."""
    groups = [group for group in TASKS if group != FRONTIER or FRONTIER in pattern.pattern]
    return [case for group in groups for case in read_group(group) if pattern.search(str(case))]


def are_whole_solo_groups(chosen: Sequence[Case]) -> bool:
    groups = dict.fromkeys(case.group for case in chosen)
    return list(chosen) == [case for group in groups if group in SOLO for case in read_group(group)]
