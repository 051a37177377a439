"""Times holo on one case, in a process of its own, start-up included."""

import json
from dataclasses import dataclass

from . import check, process
from .cases import Case
from .check import BadAnswer, Unfinished

RESOLUTION = 0.001
SHORT = 0.5  # A run below this is noisy, so the best of five counts.


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:8.3f} s {self.mebibytes:5.0f} MiB"


def ask(program: str, case: Case, limit: float, threads: int) -> process.Run:
    request = json.dumps({"task": case.task, "input": case.input, "options": {"threads": threads}})
    return process.run([program, "batch"], request + "\n", limit * threads, server=True)


def verify(case: Case, line: str) -> None:
    try:
        reply = json.loads(line)
        if "error" in reply:
            error = reply["error"]
            raise (Unfinished if error["code"] == "limit" else BadAnswer)(error["message"])
        if case.task == "period" or "series" in case.expect and case.task == "integrate":
            check.check_period(case, reply["result"])
        else:
            check.compare(case, check.result_facts(case, reply["result"]), case.expect)
    except check.UNREADABLE as problem:
        raise BadAnswer(f"unreadable reply: {problem!r}") from problem


def measure(program: str, case: Case, limit: float, threads: int) -> Cost:
    """Processor time on one thread, time by the clock on several. Raises BadAnswer unless the answer is right."""
    run = ask(program, case, limit, threads)
    if run.status == 0 and run.seconds < SHORT:
        run = min([run, *(ask(program, case, limit, threads) for _ in range(4))], key=lambda own: own.seconds)
    if run.out_of_time:
        raise Unfinished(f"no answer in {limit:g} s")
    if run.status != 0:
        raise BadAnswer(run.excerpt())
    verify(case, run.output)
    return Cost(max(RESOLUTION, run.seconds if threads == 1 else run.elapsed), run.mebibytes or 0)
