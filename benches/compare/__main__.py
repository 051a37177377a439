"""Times holo beside the peers on PATH. Fails if an answer of holo is wrong or late."""

import argparse
import math
import os
import re
import shutil
import sys
from pathlib import Path

from . import cases, holo, page, peers, report, solo
from .check import BadAnswer, Unfinished
from .race import Cache, race

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
PAGE = ROOT / "docs" / "performance.md"


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m benches.compare", description=__doc__)
    add = parser.add_argument
    add("pattern", nargs="?", default="", help="a regular expression to find in group/case; frontier only by name")
    add("--holo", metavar="PATH", default=str(TARGET / "release" / "holo"), help="the program to time")
    add("--limit", metavar="SECONDS", type=float, help="for a peer (default: 30, and more for a few cases)")
    add("--threads", metavar="N", type=int, default=1, help="for holo, then timed by the clock; peers keep one")
    add("--cache", metavar="FILE", type=Path, default=TARGET / "peer-times.json", help="where peers' times are kept")
    add("--fresh", action="store_true", help="time the peers again")
    add("--write", action="store_true", help="rewrite the tables and the chart of docs/performance.md")
    options = parser.parse_args()

    if not shutil.which(options.holo):
        parser.error(f"{options.holo} is not a program: run make build, or give --holo")
    if options.threads < 1 or not (options.limit is None or 0 < options.limit < math.inf):
        parser.error("--threads and --limit must be positive")
    if options.write and options.threads > 1:
        parser.error("--write needs one thread")
    try:
        options.cases = cases.load(re.compile(options.pattern))
        if options.write:
            for part in (page.COMPARISON, *cases.SOLO):
                page.surroundings(PAGE, part)
    except (re.error, ValueError) as problem:
        parser.error(str(problem))
    if not options.cases:
        parser.error(f"no case matches {options.pattern}; the groups are {', '.join(cases.TASKS)}")
    if options.write and options.pattern and not cases.are_whole_solo_groups(options.cases):
        parser.error(f"--write needs no pattern, or one for whole groups among {', '.join(cases.SOLO)}")
    return options


def main() -> int:
    options = read_options()
    cache = Cache(options.cache, options.fresh)
    if any(case.group not in cases.SOLO for case in options.cases):
        print(", ".join(f"{peer.name} {peer.version or 'is missing'}" for peer in peers.ALL))
    print(f"{'case':40} {'holo':>10} {'memory':>9} {'peer':>10} {'ratio':>10}", flush=True)
    measurements, timings, wrong = [], [], []
    for case in options.cases:
        limit = options.limit or case.limit
        ours: holo.Cost | str
        try:
            ours = holo.measure(options.holo, case, max(limit, case.limit), options.threads)
        except BadAnswer as problem:
            ours = str(problem)
            if case.group != cases.FRONTIER or not isinstance(problem, Unfinished):
                wrong.append(str(case))
                print(f"{case!s:40} WRONG: {problem}", flush=True)
                continue
        if isinstance(ours, str) or case.group in cases.SOLO:
            timings.append(solo.Timing(case, ours))
            print(solo.progress(timings[-1]), flush=True)
        else:
            measurements.append(report.Measurement(case, ours, race(case, limit, cache)))
            print(report.progress(measurements[-1]), flush=True)

    if measurements:
        print("", report.table(report.grouped(measurements)), "", *report.notes(measurements), sep="\n")
    for group in solo.grouped(timings).values():
        print("", solo.table(group), sep="\n")
    if wrong:
        print(f"Wrong or late, and left out above: {', '.join(wrong)}.", file=sys.stderr)
        return 1
    if options.write:
        page.write_solo(PAGE, timings)
        if measurements:
            page.write(PAGE, measurements)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
