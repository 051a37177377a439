"""Exact Grothendieck residues, local cohomology classes, b-functions, periods and integrals of D-modules.

    >>> import holonomic
    >>> print(holonomic.residue("x", ["x^2", "3y"], at=(0, 0)))
    1/3

`tasks()` lists the capabilities. Each has a function of its name, which also takes the keywords of `run_task`.
"""

from . import _tasks
from ._arena import HolonomicError
from ._class import CohomologyClass
from ._function import RationalFunction
from ._ideal import Ideal
from ._library import library_version
from ._module import DModule
from ._operator import Operator, derivatives
from ._plain import ComplexDecimal
from ._record import Record
from ._run import Options, run_task, tasks
from ._strata import cell_at
from ._tasks import *

__version__ = "0.2.0"

__all__ = [
    "CohomologyClass",
    "ComplexDecimal",
    "DModule",
    "HolonomicError",
    "Ideal",
    "Operator",
    "Options",
    "RationalFunction",
    "Record",
    "cell_at",
    "derivatives",
    "library_version",
    "run_task",
    "tasks",
]
__all__ += _tasks.__all__
