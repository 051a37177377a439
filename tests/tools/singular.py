"""Compares the answers to small random problems with those of Singular."""

import argparse
import json
import re
import sys
from collections import Counter, defaultdict
from pathlib import Path
from random import Random

from .problems import PLAIN, WITH_PARAMETERS, Maker, Problem
from .server import Server

HERE = Path(__file__).resolve().parent
SCRIPTS = [HERE.parents[1] / "benches/compare/peers/residues.sing", HERE / "judge.sing"]
FAULTS = ("wrong", "failed")


def verdict(problem: Problem, request: str, holo: Server, singular: Server, seconds: float) -> tuple[str, str]:
    line = holo.ask(request, "\n", seconds)
    if line is None:
        return "slow in holo", ""
    reply = json.loads(line or '{"error": {"code": "died"}}')
    if "error" in reply and reply["error"]["code"] != "not_isolated":
        return "failed", line
    condition = problem.agrees(reply["result"]) if "result" in reply else problem.undefined
    # Singular would take 1/7 for a division of machine integers.
    condition = re.sub(r"(?<![\^\d])(\d+)/", r"number(\1)/", condition)
    field = ", ".join(["0", *([] if problem.numeric else problem.fields.get("params", []))])
    ring = f"ring here = ({field}), ({', '.join(problem.fields['vars'])}), {problem.order}; option(redSB, redTail);"
    said = singular.ask(f'{ring}\n"verdict", {condition};\nkill here; "done";', "done\n", seconds)
    if said is None:
        return "slow in Singular", ""
    if "verdict 1" in said:
        return "agreed" if "result" in reply else "agreed that it is undefined", ""
    if "verdict 0" in said and "?" not in said:
        return "wrong", line
    singular.stop()
    return "refused by Singular", said


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--holo", required=True)
    parser.add_argument("--count", type=int, default=3000)
    parser.add_argument("--first", type=int, default=0, help="the number of the first problem, which is also its seed")
    parser.add_argument("--seconds", type=float, default=1, help="for each problem and program")
    parser.add_argument("--verbose", action="store_true", help="also show what was not compared")
    settings = parser.parse_args()
    holo = Server([settings.holo, "batch"])
    singular = Server(["Singular", "-q", "--no-rc", "--no-tty"], "".join(f'< "{path}";\n' for path in SCRIPTS))
    kinds = [(kind, False) for kind in PLAIN] + [(kind, True) for kind in WITH_PARAMETERS]
    counts = defaultdict[str, Counter[str]](Counter)
    try:
        for number in range(settings.first, settings.first + settings.count):
            random, (kind, generic) = Random(number), kinds[number % len(kinds)]
            problem = kind(Maker(random, random.choice([["a"], ["a"], ["a", "b"]]) if generic else []))
            options = {
                "seed": number,
                "threads": random.choice([1, 1, 2]),
                "exact": not generic and random.random() < 0.1,
            }
            request = json.dumps({"id": number, "task": problem.task, "input": problem.fields, "options": options})
            outcome, detail = verdict(problem, request, holo, singular, settings.seconds)
            counts[kind.__name__ + " with parameters" * generic][outcome] += 1
            if outcome in FAULTS or settings.verbose and not outcome.startswith("agreed"):
                print(f"{outcome}: {request}\n  {detail[:600]}", flush=True)
    finally:
        holo.stop()
        singular.stop()
    total = sum(counts.values(), Counter[str]())
    for name, outcomes in [*counts.items(), ("all", total)]:
        print(f"{name:32}", ", ".join(f"{count} {outcome}" for outcome, count in outcomes.most_common()))
    return int(any(total[fault] for fault in FAULTS))


if __name__ == "__main__":
    sys.exit(main())
