"""Reports the groups that have no peer, with a row for each case."""

from collections.abc import Sequence
from dataclasses import dataclass

from . import report
from .cases import PERIODS, Case
from .holo import Cost


@dataclass(frozen=True)
class Timing:
    case: Case
    ours: Cost | str
    """A text names the limit at which holo stopped."""


def grouped(timings: Sequence[Timing]) -> dict[str, list[Timing]]:
    return {t.case.group: [other for other in timings if other.case.group == t.case.group] for t in timings}


def progress(timing: Timing) -> str:
    return f"{timing.case!s:40} {timing.ours}"


def cost(ours: Cost | str) -> list[str]:
    return [ours, ""] if isinstance(ours, str) else [report.duration(ours.seconds), f"{ours.mebibytes:.0f} MiB"]


def description(case: Case) -> dict[str, str]:
    """The columns between the name and the cost."""
    parameters = str(len(case.input.get("params", [])) or "")
    if case.group not in PERIODS:
        return {"job": f"`{case.task}`", "variables": str(len(case.names)), "parameters": parameters}
    bound = case.expect.get("order_at_most")
    return {
        "integrations": str(len(case.input["over"])),
        "parameters": parameters,
        "order": f"≤ {bound}" if bound else str(case.expect.get("order", "")),
        "masters": str(case.expect.get("rank", "")),
    }


def table(timings: Sequence[Timing]) -> str:
    """Of one group."""
    head = [timings[0].case.group, *description(timings[0].case), "time", "memory"]
    rows = [[timing.case.name, *description(timing.case).values(), *cost(timing.ours)] for timing in timings]
    return report.markdown([head, *rows], "<" + ">" * (len(head) - 1))
