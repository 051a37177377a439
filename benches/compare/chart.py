"""Draws each case's ratio as a dot on a logarithmic axis, in colours that show on white and on black."""

import math
from collections.abc import Sequence
from html import escape

from .report import Group

INK, DOT, MEAN = "#7d8590", "#2f81f7", "#d9730d"
WIDTH, LEFT, RIGHT, TOP, ROW = 760, 100, 660, 44, 38
LANES = (0, -8, 8)  # Neighbours take turns, so that equal ratios stay apart.


def text(x: float, y: float, content: str, anchor: str = "start", colour: str = INK) -> str:
    return f'<text x="{x:.1f}" y="{y + 4.5:.1f}" text-anchor="{anchor}" fill="{colour}">{escape(content)}</text>'


def line(x1: float, y1: float, x2: float, y2: float, style: str) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" {style}/>'


def dot(x: float, y: float, hollow: bool, title: str) -> str:
    style = f'fill="{"none" if hollow else DOT}" stroke="{DOT}" stroke-width="1.5"'
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.5" {style}><title>{escape(title)}</title></circle>'


def bar(x: float, y: float, reach: float) -> str:
    return line(x, y - reach, x, y + reach, f'stroke="{MEAN}" stroke-width="2.5"')


def draw(groups: Sequence[Group]) -> str:
    logarithms = [math.log10(m.ratio) for group in groups for m in group.counted]
    low, high = min([0, *logarithms]) - 0.3, max([1, *logarithms]) + 0.2
    bottom = TOP + ROW * len(groups)
    faint = f'stroke="{INK}" stroke-opacity="0.25"'

    def position(ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(ratio) - low) / (high - low)

    parts = [
        *(dot(LEFT + 4, 18, False, "a case"), text(LEFT + 14, 18, "a case")),
        *(dot(LEFT + 94, 18, True, "a lower bound"), text(LEFT + 104, 18, "a lower bound: the peer ran out of time")),
        *(bar(WIDTH - 130, 18, 8), text(WIDTH - 10, 18, "geometric mean", "end", MEAN)),
        text((LEFT + RIGHT) / 2, bottom + 38, "the peer's time over ours: right of 1× holo is faster", "middle"),
    ]
    for exponent in range(math.ceil(low), math.floor(high) + 1):
        x = position(10**exponent)
        parts.append(line(x, TOP, x, bottom, faint if exponent else f'stroke="{INK}" stroke-width="2"'))
        parts.append(text(x, bottom + 14, f"{10**exponent:,}×", "middle"))
    for i, group in enumerate(groups):
        y = TOP + ROW * (i + 0.5)
        parts.append(line(10, y + ROW / 2, WIDTH - 10, y + ROW / 2, faint))
        parts.append(text(10, y, group.name))
        parts.append(text(WIDTH - 10, y, group.mean_text or "no ratio", "end", MEAN))
        if group.counted:
            parts.append(bar(position(group.mean), y, 15))
        for k, m in enumerate(sorted(group.counted, key=lambda m: m.ratio)):
            parts.append(dot(position(m.ratio), y + LANES[k % len(LANES)], m.lower_bound, m.case.name))
    size = f'width="{WIDTH}" height="{bottom + 54}" viewBox="0 0 {WIDTH} {bottom + 54}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13" role="img">'
    return "\n".join([head, "<title>The time of the fastest peer over that of holo</title>", *parts, "</svg>\n"])
