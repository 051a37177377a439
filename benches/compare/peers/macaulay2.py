"""Macaulay2: the package Dmodules."""

from collections.abc import Callable
from functools import partial

from .. import check
from ..cases import Case, Json
from .base import (
    Method,
    Peer,
    commas,
    derivatives,
    read_bfunction,
    read_dimension,
    read_integers,
    weights,
)

STRATEGIES = ("", ",Strategy=>Vhomogenize")


def method(setup: str, call: str, lines: str, read: Callable[[list[str]], Json]) -> Method:
    idle = f'needsPackage "Dmodules"; {setup}\n'
    work = (
        f'Start=cpuTime(); Outcome={call}; print("milliseconds "|toString round(1000*(cpuTime()-Start)));\n'
        f'scan({lines}, Line -> print("answer "|toString Line));\n'
    )
    return Method(call.partition("(")[0], idle + work, idle, read)


def ranks(count: int) -> str:
    return f"apply({count}, K -> if Outcome#?K then rank Outcome#K else 0)"


def module(case: Case) -> str:
    pairs = commas(f"{name}=>d{name}" for name in case.names)
    return (
        f"Base=QQ[{commas(case.names + derivatives(case.names))},WeylAlgebra=>{{{pairs}}}];"
        f"Given=ideal({commas(case.input['operators'])});"
    )


def invariants(case: Case) -> list[Method]:
    if case.task == "rational_solutions":
        call = "PolySols(Given)" if case.input.get("polynomial") else "RatSols(Given)"
        return [method(module(case), call, "{#Outcome}", read_dimension)]
    if "generators" not in case.input:
        return []
    setup = f"Base=QQ[{commas(case.names)}]; F={{{commas(case.input['generators'])}}};"
    if case.task == "bfunction":
        return [method(setup, "generalB(F)", "{Outcome}", read_bfunction)]
    # Its interval is open, and no case has a jump so near above the bound.
    call = f"jumpingCoefficients(ideal F,0_QQ,{case.input['up_to']}+1/10000)"
    return [method(setup, call, "Outcome#0", lambda lines: check.root_facts([(line, 1) for line in lines]))]


def integrate(case: Case) -> list[Method]:
    setup = module(case) + f"Over={{{weights(case, case.names)}}};"
    if case.staying:
        read = partial(check.ideal_facts, case)
        return [method(setup, f"DintegrationIdeal(Given,Over{s})", "Outcome_*", read) for s in STRATEGIES]
    lines = ranks(len(case.names) + 1)
    return [method(setup, f"Dintegration(Given,Over{s})", lines, read_integers("dimensions")) for s in STRATEGIES]


def methods(case: Case) -> list[Method]:
    if case.group == "invariants":
        return invariants(case)
    if case.task == "integrate":
        return integrate(case)
    setup = f"Base=QQ[{commas(case.names)}]; F={case.input['f']};"
    if case.task == "derham":
        lines = ranks(len(case.names) + 1)
        return [method(setup, f"deRham(F{s})", lines, read_integers("betti")) for s in STRATEGIES]
    if "at" in case.input:
        point = commas(f"{name}-({a})" for name, a in zip(case.names, case.input["at"]))
        return [method(setup, f"localBFunction(F,ideal({point}))", "{Outcome}", read_bfunction)]
    return [method(setup, "globalBFunction(F)", "{Outcome}", read_bfunction)]


MACAULAY2 = Peer("Macaulay2", ["M2", "--script", "/dev/stdin"], methods, (["--version"], ""))
