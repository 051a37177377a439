"""Puts the tables and the chart into the manual."""

import textwrap
from collections.abc import Sequence
from pathlib import Path

from . import chart, machine, report, solo

COMPARISON = "comparison"


def markers(part: str) -> tuple[str, str]:
    """Those of the comparison, or of a group without a peer."""
    flags = "--write" if part == COMPARISON else f'"^{part}/ --write"'
    return f"<!-- begin {part}: written by make bench BENCH_FLAGS={flags} -->", f"<!-- end {part} -->"


def surroundings(page: Path, part: str) -> tuple[str, str]:
    """The text before and after the markers."""
    begin, end = markers(part)
    before, _, rest = page.read_text(encoding="utf-8").partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        raise ValueError(f"{page} lacks the markers {begin} and {end}")
    return before, after


def replace(page: Path, part: str, blocks: Sequence[str]) -> None:
    (before, after), (begin, end) = surroundings(page, part), markers(part)
    page.write_text(before + "\n\n".join([begin, *blocks, end]) + after, encoding="utf-8")


def write(page: Path, measurements: Sequence[report.Measurement]) -> None:
    groups = report.grouped(measurements)
    picture = page.with_suffix(".svg")
    notes = [f"Machine: {machine.describe()}.", *report.notes(measurements)]
    items = (textwrap.fill(f"- {note}", 120, subsequent_indent="  ", break_on_hyphens=False) for note in notes)
    figure = f"![The ratio of each case, by group]({picture.name})"
    replace(page, COMPARISON, [report.table(groups), figure, "\n".join(items)])
    picture.write_text(chart.draw(groups), encoding="utf-8")


def write_solo(page: Path, timings: Sequence[solo.Timing]) -> None:
    for name, group in solo.grouped(timings).items():
        replace(page, name, [solo.table(group), f"Machine: {machine.describe()}."])
