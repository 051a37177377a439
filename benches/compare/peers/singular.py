"""Singular: its libraries, and residues.sing for residues."""

import re
from collections.abc import Callable
from functools import partial

from .. import check
from ..cases import Case, Json
from ..modular import image
from .base import (
    Method,
    Peer,
    commas,
    derivatives,
    read_dimension,
    read_integers,
    read_poles,
    source,
    weights,
)


def method(setup: str, call: str, show: str, read: Callable[[list[str]], Json], ours: bool = False) -> Method:
    """After an error Singular goes on with the next line, so the work and the report share one block."""
    work = f'if (1) {{ int Start=timer; def Result={call}; "milliseconds",timer-Start; {show} }}'
    return Method(call.partition("(")[0], f"{setup}\n{work}\nquit;\n", f"{setup}\nquit;\n", read, ours)


def each(count: str, *fields: str) -> str:
    """Prints a line of the answer for each K up to the count."""
    line = '+","+'.join(f"string({field})" for field in fields)
    return f'short=0; for (int K=1; K<={count}; K++) {{ "answer "+{line}; }}'


def ring(case: Case, order: str) -> str:
    """Also defines the map Shift, which moves the point of the case to the origin."""
    point = case.input.get("at", [0] * len(case.names))
    images = commas(f"{name}+({a})" for name, a in zip(case.names, point))
    field = f"(0,{commas(case.input['params'])})" if "params" in case.input else "0"
    return f"ring Base={field},({commas(case.names)}),{order}; map Shift=Base,{images};"


def residue(case: Case) -> list[Method]:
    setup = f"{source('residues.sing')}{ring(case, 'dp')}"
    setup += f"poly Numer={case.input['numerator']}; ideal Denoms={commas(case.input['denominators'])};"
    if "at" not in case.input:
        show = each("size(Result)", "Result[K][1]", "Result[K][2]", "coeffs(Result[K][3],var(1))")
        return [method(setup, "allResidues(Numer,Denoms)", show, read_poles, ours=True)]

    def read(lines: list[str]) -> Json:
        return {"multiplicity": int(lines[0]), "fingerprint": image(lines[1])}

    setup += "Numer=Shift(Numer); Denoms=Shift(Denoms);"
    return [method(setup, "residueAtOrigin(Numer,Denoms)", each("2", "Result[K]"), read, ours=True)]


def hypersurface(case: Case, library: str, order: str) -> str:
    return f'LIB "{library}.lib"; {ring(case, order)} poly F={case.input["f"]}; F=Shift(F);'


def module(case: Case, library: str) -> str:
    return (
        f'LIB "{library}.lib"; ring Base=0,({commas(case.names + derivatives(case.names))}),dp;'
        f"def Algebra=Weyl(); setring Algebra; ideal Given={commas(case.input['operators'])};"
    )


def singularity(case: Case) -> list[Method]:
    def read(lines: list[str]) -> Json:
        return {"milnor": int(lines[0]), "tjurina": int(lines[1])}

    setup = hypersurface(case, "sing", "ds") + "proc milnorAndTjurina(poly f) { return(list(milnor(f),tjurina(f))); }"
    return [method(setup, "milnorAndTjurina(F)", each("2", "Result[K]"), read)]


def read_roots(lines: list[str]) -> Json:
    return check.root_facts([(root, int(count)) for root, count in (line.split(",") for line in lines)])


ROOTS = each("ncols(Result[1])", "Result[1][K]", "Result[2][K]")


def bfunction(case: Case) -> list[Method]:
    if "generators" in case.input:
        setup = f'LIB "dmodvar.lib"; {ring(case, "dp")} ideal F={commas(case.input["generators"])};'
        setup += "int Offset=nvars(Base)-dim(std(F))-1;"
        show = each("ncols(Result[1])", "Result[1][K]-Offset", "Result[2][K]")
        return [method(setup, call, show, read_roots) for call in ("bfctVarIn(F)", "bfctVarAnn(F)")]
    if "at" in case.input:
        return [method(hypersurface(case, "gmssing", "ds"), "bernstein(F)", ROOTS, read_roots)]
    return [method(hypersurface(case, "bfun", "dp"), call, ROOTS, read_roots) for call in ("bfctAnn(F)", "bfct(F)")]


def spectrum(case: Case) -> list[Method]:
    """`spectrumnd` is right only where the Newton polyhedron is not degenerate."""
    calls = [("spectrum", "spectrumnd(F)")] * (not case.name.startswith("degenerate"))
    calls.append(("gmssing", "Gmssing::spectrum(F)"))
    return [method(hypersurface(case, library, "ds"), call, ROOTS, read_roots) for library, call in calls]


def bernstein_sato_ideal(case: Case) -> list[Method]:
    names = [f"s{k + 1}" for k in range(len(case.input["factors"]))]
    setup = f'LIB "dmodideal.lib"; {ring(case, "dp")} ideal F={commas(case.input["factors"])};'
    # annfsBMI gives a principal ideal by its factors.
    show = 'setring Result; ideal Whole=1; if (typeof(BS)=="ideal") { Whole=BS; } else {'
    show += "for (int J=1; J<=ncols(BS[1]); J++) { Whole=Whole*BS[1][J]^BS[2][J]; } }"
    show += f"ring Exponents=0,s(1..{len(names)}),dp; option(redSB); ideal Found=std(imap(Result,Whole));"
    show += each("ncols(Found)", "Found[K]")

    def read(lines: list[str]) -> Json:
        return check.basis_facts([re.sub(r"s\((\d+)\)", r"s\1", line) for line in lines], names)

    return [method(setup, call, show, read) for call in ("BernsteinSatoIdeal(F)", "annfsBMI(F)")]


def rational_solutions(case: Case) -> list[Method]:
    call = "polSol(Given)" if case.input.get("polynomial") else "ratSol(Given)"
    return [method(module(case, "dmodloc"), call, each("1", "size(Result)"), read_dimension)]


def derham(case: Case) -> list[Method]:
    show = each("size(Result)", "Result[K]")
    return [method(hypersurface(case, "deRham", "dp"), "deRhamCohomology(list(F))", show, read_integers("betti"))]


def integrate(case: Case) -> list[Method]:
    if not case.staying:
        return []
    setup = module(case, "dmodapp") + f"intvec Over={weights(case, case.names)};"
    show = "setring Result;" + each("ncols(intIdeal)", "intIdeal[K]")
    calls = ("integralIdeal(Given,Over)", "integralIdeal(Given,Over,1)")  # By slimgb, and by std.
    return [method(setup, call, show, partial(check.ideal_facts, case)) for call in calls]


JOBS = (residue, singularity, bfunction, derham, integrate, spectrum, bernstein_sato_ideal, rational_solutions)
BY_TASK = {job.__name__: job for job in JOBS}

SINGULAR = Peer(
    "Singular",
    ["Singular", "--quiet", "--no-rc", "--no-tty", "--no-warn", "--cpus=1", "--ticks-per-sec=1000"],
    lambda case: BY_TASK[case.task](case) if case.task in BY_TASK else [],
    (["--dump-versiontuple"], ""),
)
