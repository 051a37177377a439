"""Puts the table and the chart into the manual."""

import textwrap
from collections.abc import Sequence
from pathlib import Path

from . import chart, machine, report

BEGIN = "<!-- begin comparison: written by make bench BENCH_FLAGS=--write -->"
END = "<!-- end comparison -->"


def surroundings(page: Path) -> tuple[str, str]:
    """The text before and after the markers."""
    before, _, rest = page.read_text(encoding="utf-8").partition(BEGIN)
    _, found, after = rest.partition(END)
    if not found:
        raise ValueError(f"{page} lacks the markers {BEGIN} and {END}")
    return before, after


def write(page: Path, measurements: Sequence[report.Measurement]) -> None:
    groups = report.grouped(measurements)
    picture = page.with_suffix(".svg")
    notes = [f"Machine: {machine.describe()}.", *report.notes(measurements)]
    items = (textwrap.fill(f"- {note}", 120, subsequent_indent="  ", break_on_hyphens=False) for note in notes)
    blocks = [
        BEGIN,
        report.table(groups),
        f"![The ratio of each case, by group]({picture.name})",
        "\n".join(items),
        END,
    ]
    before, after = surroundings(page)
    picture.write_text(chart.draw(groups), encoding="utf-8")
    page.write_text(before + "\n\n".join(blocks) + after, encoding="utf-8")
