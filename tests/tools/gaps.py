"""Measures the longest gap between two progress callbacks, which is how long a cancellation can take.

Each request runs in a process of its own under a cap on address space, and is cancelled after a while. Its answer is
printed too. Times are those of the processor, so other work on the machine changes them little.
"""

import argparse
import json
import os
import random
import resource
import signal
import sys
import time
import traceback
from collections import Counter
from pathlib import Path

from . import strain
from .library import Arena, Failure, Request


class Watch:
    def __init__(self, seconds: float, patience: float) -> None:
        self.last, self.stage, self.longest = time.process_time(), "the start", (0.0, "")
        self.end, self.patience = self.last + seconds, patience
        signal.setitimer(signal.ITIMER_PROF, patience)

    def report(self, stage: str) -> bool:
        now = time.process_time()
        self.last, self.stage, self.longest = now, stage, max(self.longest, (now - self.last, self.stage))
        # The signal ends a process that is stuck in a gap.
        signal.setitimer(signal.ITIMER_PROF, self.patience)
        return now > self.end


def watched(request: Request, settings: argparse.Namespace) -> tuple[str, float, str]:
    resource.setrlimit(resource.RLIMIT_AS, (settings.cap << 20, settings.cap << 20))
    arena, watch, outcome = Arena(settings.library), Watch(settings.seconds, settings.patience), "ok"
    arena.observe(watch.report)
    try:
        result = arena.run(request)
        for style in ("json", "text"):
            watch.report(f"printing {style}")
            arena.text(result, style)
    except Failure as failure:
        outcome = failure.args[0]
    watch.report("the end")
    return outcome, *watch.longest


def measure(request: Request, settings: argparse.Namespace) -> tuple[str, float, str]:
    """The outcome, the longest gap, and the stage in which that began."""
    source, sink = os.pipe()
    if (child := os.fork()) == 0:
        try:
            os.write(sink, json.dumps(watched(request, settings)).encode())
        except Exception:
            traceback.print_exc()
        finally:
            os._exit(0)
    os.close(sink)
    with open(source) as pipe:
        reply, status = pipe.read(), os.waitpid(child, 0)[1]
    if not reply:
        return ("stuck", settings.patience, "") if os.WTERMSIG(status) == signal.SIGPROF else ("died", 0.0, "")
    outcome, gap, stage = json.loads(reply)
    return outcome, gap, stage


def requests(settings: argparse.Namespace) -> list[tuple[str, Request]]:
    if settings.files:
        lines = [(path, line) for path in settings.files for line in path.read_text().splitlines() if line.strip()]
        found = [(request.get("id", path.stem), request) for path, line in lines for request in [json.loads(line)]]
    else:
        examples = enumerate(strain.examples(settings.holo, settings.library))
        found = [
            (f"{k}:{plain['task']}:{part}", huge) for k, plain in examples for part, huge in strain.strained(plain)
        ]
    if settings.exact:
        found = [
            (name, {**request, "options": {**request.get("options", {}), "exact": True}}) for name, request in found
        ]
    found = [(name, request) for name, request in found if settings.only in name]
    return random.Random(settings.seed).sample(found, min(settings.sample or len(found), len(found)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="lines for holo batch [default: every task, strained]")
    parser.add_argument("--holo", required=True)
    parser.add_argument("--library", required=True)
    parser.add_argument("--exact", action="store_true")
    parser.add_argument("--only", default="", help="a part of the names of the requests to run")
    parser.add_argument("--sample", type=int, help="run only so many requests")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=2, help="cancel after this time")
    parser.add_argument("--patience", type=float, default=2, help="give up in a gap of this length")
    parser.add_argument("--gap", type=float, default=0.1, help="list the requests with a longer gap")
    parser.add_argument("--cap", type=int, default=1024, help="of address space, in MiB")
    settings = parser.parse_args()
    outcomes, gaps = Counter[str](), list[float]()
    for name, request in requests(settings):
        outcome, gap, stage = measure(request, settings)
        outcomes[outcome] += 1
        gaps.append(gap)
        if gap > settings.gap or outcome in ("died", "internal"):
            print(f"{1000 * gap:6.0f} ms  {outcome:10} {name}  {stage}", flush=True)
    long = sum(gap > settings.gap for gap in gaps)
    print(f"{len(gaps)} requests, {long} with a long gap; the longest is {1000 * max(gaps):.0f} ms; {dict(outcomes)}")
    return int(any(outcomes[fault] for fault in ("died", "stuck", "internal")))


if __name__ == "__main__":
    sys.exit(main())
