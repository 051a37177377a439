"""Small random problems, each with the condition under which Singular agrees with an answer."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

Answer = dict[str, Any]


@dataclass
class Problem:
    task: str
    fields: dict[str, Any]
    order: str
    agrees: Callable[[Answer], str]
    # The condition under which the zeros are not isolated.
    undefined: str = "0"
    # Whether Singular works over Q even if the problem has parameters.
    numeric: bool = False


class Maker:
    def __init__(self, random: Random, parameters: list[str]) -> None:
        self.random, self.parameters = random, parameters
        self.names = list("xyzw"[: random.choice([2, 2, 3] if parameters else [2, 2, 2, 3, 3, 4])])

    def coefficient(self) -> str:
        small = self.random.choice([-3, -2, -1, -1, 1, 1, 2, 5])
        if self.parameters and self.random.random() < 0.3:
            return f"({self.random.choice(self.parameters)}+({small + 1}))"
        large = self.random.randrange(-(10**15), 10**15)
        return self.random.choices([f"({small})", f"({small}/7)", f"({large})"], [30, 3, 1])[0]

    def polynomial(self, lowest: int, highest: int, terms: int) -> str:
        degrees = [self.random.randint(lowest, highest) for _ in range(self.random.randint(1, terms))]
        return "+".join(
            "*".join([self.coefficient(), *self.random.choices(self.names, k=degree)]) for degree in degrees
        )

    def system(self, lowest: int, highest: int) -> list[str]:
        """Mostly with finitely many zeros, and often with multiple ones."""
        system = [
            f"{name}^{self.random.randint(max(lowest, 1), highest)}+{self.polynomial(lowest, highest, 4)}"
            for name in self.names
        ]
        if self.random.random() < 0.3:
            system[0] = f"({system[0]})*({self.random.choice([system[0], self.polynomial(0, 1, 3)])})"
        return system

    def problem(
        self, task: str, fields: dict[str, Any], order: str, agrees: Callable[[Answer], str], undefined: str = "0"
    ) -> Problem:
        declared = {"vars": self.names, **({"params": self.parameters} if self.parameters else {})}
        return Problem(task, {**declared, **fields}, order, agrees, undefined)

    def small(self) -> int:
        return max(2, 6 - len(self.names) - len(self.parameters))


def ideal(generators: list[str]) -> str:
    return f"ideal({', '.join(generators) or 0})"


def curve(generators: list[str]) -> str:
    return f"dim(std({ideal(generators)})) > 0"


def dense(coefficients: list[str]) -> str:
    return "+".join(f"({value})*x^{k}" for k, value in enumerate(coefficients))


def basis(make: Maker) -> Problem:
    order, theirs = make.random.choice([("grevlex", "dp"), ("grevlex", "dp"), ("deglex", "Dp"), ("lex", "lp")])
    system = make.system(make.random.randint(0, 2), make.small()) + [make.polynomial(1, 3, 3)]
    system = make.random.sample(system, len(make.names) + make.random.randint(-1, 1))
    return make.problem(
        "groebner",
        {"generators": system, "order": order},
        theirs,
        lambda found: f"isReducedBasis({ideal(found['basis'])}, {ideal(system)})",
    )


def normal_form(make: Maker) -> Problem:
    system, g = make.system(0, make.small()), make.polynomial(2, 6, 3)
    return make.problem(
        "normal_form",
        {"generators": system, "polynomial": g},
        "dp",
        lambda found: f"reduce({g}, std({ideal(system)})) == {found['value']}",
    )


def vdim(make: Maker) -> Problem:
    system = make.system(0, make.small() + 1)
    return make.problem(
        "standard_monomials",
        {"generators": system},
        "dp",
        lambda found: f"vdim(std({ideal(system)})) == {len(found['monomials'])}",
        curve(system),
    )


def solutions(make: Maker) -> Problem:
    system = make.system(make.random.randint(0, 1), make.small())

    def agrees(found: Answer) -> str:
        numerators = ideal([dense(each) or "0" for each in found["numerators"]])
        return f"solves({ideal(system)}, {dense(found['minpoly'])}, {numerators})"

    return make.problem("solve", {"generators": system}, "dp", agrees, curve(system))


def singularity(make: Maker) -> Problem:
    powers = "+".join(
        f"{name}^{make.random.randint(3, 2 * make.small())}" for name in make.names[make.random.randint(0, 1) :]
    )
    f = f"{powers}+{make.polynomial(3, make.small() + 3, 4)}"
    return make.problem(
        "singularity",
        {"f": f},
        "ds",
        lambda found: f"milnor({f}) == {found['milnor']} && tjurina({f}) == {found['tjurina']}",
        f"milnor({f}) == -1",
    )


def residue_sum(make: Maker) -> Problem:
    system, g = make.system(0, make.small()), make.polynomial(0, 6, 4)
    return make.problem(
        "global_residue",
        {"numerator": g, "denominators": system},
        "dp",
        lambda found: f"byEliminants({g}, {ideal(system)}, 0) == {found['value']}",
        curve(system),
    )


def local_residue(make: Maker) -> Problem:
    system, g = make.system(make.random.randint(1, 2), make.small()), "1+" + make.polynomial(1, 3, 4)
    return make.problem(
        "residue",
        {"numerator": g, "denominators": system, "at": ["0"] * len(system)},
        "dp",
        lambda found: f"byEliminants({g}, {ideal(system)}, 1) == {found['value']}",
        curve(system),
    )


def all_residues(make: Maker) -> Problem:
    system, g = make.system(make.random.randint(0, 1), max(2, make.small() - 1)), "1+" + make.polynomial(1, 3, 3)

    def agrees(found: Answer) -> str:
        poles = [
            f"list({pole['points']}, {pole['multiplicity']}, {dense(pole['minpoly'])})" for pole in found["components"]
        ]
        if not poles:
            return f"vdim(std({ideal(system)})) == 0"
        return f"fingerprint(allResidues({g}, {ideal(system)})) == fingerprint(list({', '.join(poles)}))"

    return make.problem("residue", {"numerator": g, "denominators": system}, "dp", agrees, curve(system))


def with_roots(found: Answer) -> str:
    return "*".join(["1", *(f"(x-({root}))^{count}" for root, count in found["roots"])])


def bfunction(make: Maker) -> Problem:
    make.names = make.names[:3]
    f = f"11*x*y^{make.random.randint(1, 3)}+{make.polynomial(2, make.small() + 1, 3)}"
    return make.problem("bfunction", {"f": f}, "dp", lambda found: f"withRoots(bfct({f})) == {with_roots(found)}")


def local_bfunction(make: Maker) -> Problem:
    make.names = make.names[:2]
    f = f"11*x^{make.random.randint(3, 5)}+13*y^{make.random.randint(3, 6)}+{make.polynomial(3, 6, 2)}"
    # Singular has no b-functions over parameters. A large value is generic.
    special = f.replace("a", "1009").replace("b", "7919")
    problem = make.problem(
        "bfunction",
        {"f": f, "at": ["0", "0"]},
        "ds",
        lambda found: f"withRoots(bernstein({special})) == {with_roots(found)}",
        f"milnor({special}) == -1",
    )
    problem.numeric = True
    return problem


PLAIN = [
    basis,
    normal_form,
    vdim,
    solutions,
    singularity,
    residue_sum,
    local_residue,
    all_residues,
    bfunction,
    local_bfunction,
]
WITH_PARAMETERS = [basis, normal_form, singularity, residue_sum, local_residue, local_bfunction]
