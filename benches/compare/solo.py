"""Reports the groups that have no peer, with a row for each case."""

from collections.abc import Sequence
from dataclasses import dataclass

from . import report
from .cases import Case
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


def row(timing: Timing) -> list[str]:
    case, ours = timing.case, timing.ours
    bound = case.expect.get("order_at_most")
    return [
        case.name,
        str(len(case.input["over"])),
        str(len(case.input.get("params", [])) or ""),
        f"≤ {bound}" if bound else str(case.expect.get("order", "")),
        str(case.expect.get("rank", "")),
        *([ours, ""] if isinstance(ours, str) else [report.duration(ours.seconds), f"{ours.mebibytes:.0f} MiB"]),
    ]


def table(timings: Sequence[Timing]) -> str:
    """Of one group."""
    head = [timings[0].case.group, "integrations", "parameters", "order", "masters", "time", "memory"]
    return report.markdown([head, *map(row, timings)], "<>>>>>>")
