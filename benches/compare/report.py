"""Turns measurements into lines of progress, a table and its notes."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import geometric_mean

from . import peers
from .cases import Case
from .holo import Cost
from .race import Race

TOO_SHORT = 0.1  # Where both sides are faster than this, start-up and the clocks' resolution decide the ratio.


@dataclass(frozen=True)
class Measurement:
    case: Case
    ours: Cost
    race: Race

    @property
    def ratio(self) -> float:
        assert self.race.best
        return self.race.best.seconds / self.ours.seconds

    @property
    def lower_bound(self) -> bool:
        return self.race.best is not None and self.race.best.peer is None

    @property
    def counts(self) -> bool:
        return self.race.best is not None and max(self.race.best.seconds, self.ours.seconds) >= TOO_SHORT


@dataclass(frozen=True)
class Group:
    name: str
    measured: list[Measurement]

    @property
    def counted(self) -> list[Measurement]:
        return [m for m in self.measured if m.counts]

    @property
    def mean(self) -> float:
        return geometric_mean(m.ratio for m in self.counted)

    @property
    def mean_text(self) -> str:
        return times(self.mean, any(m.lower_bound for m in self.counted)) if self.counted else ""


def grouped(measurements: Sequence[Measurement]) -> list[Group]:
    names = dict.fromkeys(m.case.group for m in measurements)
    return [Group(name, [m for m in measurements if m.case.group == name]) for name in names]


def rounded(value: float) -> str:
    """To two digits, which is all that one run supports."""
    short = float(f"{value:.2g}")
    return f"{short:,.0f}" if short >= 10 else f"{short:#.2g}"


def times(ratio: float, lower_bound: bool) -> str:
    return f"{'≥ ' if lower_bound else ''}{rounded(ratio)}×"


def duration(seconds: float) -> str:
    return f"{rounded(seconds)} s" if seconds >= 0.1 else f"{seconds * 1000:.0f} ms"


def loss(m: Measurement) -> str:
    assert m.race.best
    margin = f"{duration(m.ours.seconds)} against {duration(m.race.best.seconds)}" if m.counts else "too short to count"
    return f"{m.case} to {m.race.best.peer} ({margin})"


def progress(m: Measurement) -> str:
    line = f"{m.case!s:40} {m.ours}"
    if best := m.race.best:
        line += f" {best.seconds:8.3f} s {times(m.ratio, m.lower_bound):>10}  {best.peer or 'over the limit'}"
        line += "" if m.counts else " (too short to count)"
    return "\n".join([line, *(f"    failed: {peer}, {problem}" for peer, problem in m.race.failures)])


def row(group: Group) -> list[str]:
    measured, counted = group.measured, group.counted
    entrants = list(dict.fromkeys(name for m in measured for name in m.race.entrants))
    finished, bounds = [m for m in counted if not m.lower_bound], [m.ratio for m in counted if m.lower_bound]
    weakest = min(finished, key=lambda m: m.ratio, default=None)
    return [
        group.name,
        ("best of " if len(entrants) > 1 else "") + (", ".join(entrants) or "none"),
        str(len(finished)),
        times(geometric_mean(m.ratio for m in finished), False) if finished else "",
        f"{weakest.case.name}, {times(weakest.ratio, False)}" if weakest else "",
        f"{len(bounds)}, each {times(min(bounds), True)}" if bounds else "",
        group.mean_text,
        f"{duration(max(m.ours.seconds for m in measured))}, {max(m.ours.mebibytes for m in measured):.0f} MiB",
    ]


def table(groups: Sequence[Group]) -> str:
    """Measured ratios stand apart from the lower bounds, and only then is the mean of both taken."""
    head = ["group", "peer", "measured", "their mean", "weakest", "no peer finished", "mean of all", "our most"]
    return markdown([head, *map(row, groups)], "<<>><>>>")


def markdown(rows: list[list[str]], alignments: str) -> str:
    """A table under its first row, padded so that it also reads well in a terminal."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["-" * (width - 1) + (":" if side == ">" else "-") for side, width in zip(alignments, widths)]
    rows = [rows[0], rule, *rows[1:]]
    padded = ([f"{cell:{side}{width}}" for cell, side, width in zip(cells, alignments, widths)] for cells in rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in padded)


def notes(measurements: Sequence[Measurement]) -> list[str]:
    """The peers that were used, missed or failed, the limits they met, and the cases that holo loses."""
    wanted = [peer for peer in peers.ALL if any(peer in peers.BY_GROUP[m.case.group] for m in measurements)]
    compared = [m for m in measurements if m.race.best]
    limits = sorted({m.race.best.seconds for m in compared if m.race.best and m.lower_bound})
    losses = [loss(m) for m in compared if m.ratio < 1 and not m.lower_bound]
    lists = {
        "Peers": [f"{peer.name} {peer.version}" for peer in peers.ALL if peer.version],
        "Missing from PATH": [peer.name for peer in wanted if not peer.version],
        "Limit that stands for a peer's time in the lower bounds": [f"{limit:g} s" for limit in limits],
        "Failed, and not timed": [f"{peer} on {m.case}" for m in measurements for peer in dict(m.race.failures)],
        f"Too short to count, under {TOO_SHORT:g} s on both sides": [str(m.case) for m in compared if not m.counts],
        "Where holo loses": losses or (["nowhere"] if compared else []),
    }
    return [f"{title}: {', '.join(items)}." for title, items in lists.items() if items]
