"""Risa/Asir: bfct, and nn_ndbf and nk_restriction of asir-contrib, which must be on ASIRLOADPATH."""

from collections.abc import Callable
from functools import partial

from .. import check
from ..cases import Case, Json
from .base import Method, Peer, commas, derivatives, read_bfunction, weights

QUIT = "quit$\n"  # Asir may spin at the end of its input.


def method(library: str, call: str, lines: str, read: Callable[[list[str]], Json]) -> Method:
    """After an error Asir goes on with the next statement, so the work and the report share one function."""
    setup = f'load("{library}")$\n'
    work = (
        f"def timed_work() {{ Start=time(); Result={call}; Stop=time();"
        'print(""); print("milliseconds "+rtostr(1000*(Stop[0]+Stop[1]-Start[0]-Start[1])));'
        f'for (Lines={lines}; Lines!=[]; Lines=cdr(Lines)) print("answer "+rtostr(car(Lines))); }}\n'
        "timed_work()$\n"
    )
    return Method(call.partition("(")[0], setup + work + QUIT, setup + QUIT, read)


def read_factors(lines: list[str]) -> Json:
    """Each line is [factor,multiplicity]."""
    return check.bfunction_facts("*".join("({})^{}".format(*line.strip("[]").split(",")) for line in lines))


def methods(case: Case) -> list[Method]:
    if case.task == "bfunction" and "at" in case.input:
        point = commas(f"{name},{a}" for name, a in zip(case.names, case.input["at"]))
        return [method("nn_ndbf.rr", f"ndbf.bf_local({case.input['f']},[{point}]|heuristic=1)", "Result", read_factors)]
    if case.task == "bfunction":
        return [
            method("bfct", f"bfunction({case.input['f']})", "[Result]", read_bfunction),
            method("nn_ndbf.rr", f"ndbf.bfunction({case.input['f']}|heuristic=1)", "[Result]", read_bfunction),
        ]
    if case.task == "integrate" and case.staying:
        names = [*case.input["over"], *case.staying]  # The library needs this order.
        lists = commas(case.input["operators"]), commas(names), commas(derivatives(names)), weights(case, names)
        call = f"nk_restriction.integration_ideal({commas(f'[{items}]' for items in lists)})"
        return [method("nk_restriction.rr", call, "Result", partial(check.ideal_facts, case))]
    return []


ASIR = Peer("Risa/Asir", ["asir", "-quiet", "-norc"], methods, (["-quiet", "-norc"], f"print(version())$ {QUIT}"))
