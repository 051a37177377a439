"""msolve: a rational parametrisation, without factoring it or isolating real roots."""

import re

from .. import check
from ..cases import Case, Json
from ..modular import image
from ..polynomial import determinant, parse
from .base import Method, Peer, commas

# The variables, the linear form and the eliminant, once blanks are gone.
PARAMETRISATION = re.compile(r"\[0,\[0,\d+,\d+,\[(.*?)\],\[(.*?)\],\[1,\[\[\d+,\[(.*?)\]")
RESIDUE = "residue"


def system(names: list[str], equations: list[str]) -> str:
    return f"{commas(names)}\n0\n" + ",\n".join(equations) + "\n"


def with_residue(case: Case) -> str:
    """At a simple pole the residue times the Jacobian is the numerator, so it is one more unknown."""
    names = [*case.names, RESIDUE]
    equations = [parse(text, names) for text in case.input["denominators"]]
    jacobian = determinant([[f.derivative(i) for i in range(len(equations))] for f in equations])
    equations.append(parse(RESIDUE, names) * jacobian - parse(case.input["numerator"], names))
    return system(names, [*map(str, equations)])


def methods(case: Case) -> list[Method]:
    def read(output: list[str]) -> Json:
        found = PARAMETRISATION.match("".join(output[0].split()))
        if not found:
            raise ValueError("no parametrisation")
        names, form, eliminant = (group.split(",") for group in found.groups())
        points = len(eliminant) - 1
        if case.task == "solve":
            return {"points": points}
        if points != sum(count for count, _ in case.expect["poles"]):
            raise check.BadAnswer(f"{points} poles")
        # Where residues coincide msolve separates the points by another form, and only their number is checked.
        if [(name, c) for name, c in zip(names, form) if c != "0"] != [(f"'{RESIDUE}'", "1")]:
            return {}
        return {"fingerprint": check.monic_value([image(c) for c in eliminant], check.POINT)}

    script = system(case.names, case.input["generators"]) if case.task == "solve" else with_residue(case)
    return [Method("-P 2", script, system(["x", "y"], ["x-1", "y-2"]), read)]


MSOLVE = Peer("msolve", ["msolve", "-P", "2", "-t", "1", "-f", "/dev/stdin"], methods, (["-V"], ""), timed_inside=False)
