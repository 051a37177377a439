"""The other systems, and which of them each group is compared with."""

from .asir import ASIR
from .macaulay2 import MACAULAY2
from .msolve import MSOLVE
from .ore_algebra import ORE_ALGEBRA
from .pari import PARI
from .singular import SINGULAR

ALL = [SINGULAR, PARI, MSOLVE, MACAULAY2, ASIR, ORE_ALGEBRA]

BY_GROUP = {
    "local": [SINGULAR],
    "multiple": [SINGULAR],
    "univariate": [PARI],
    "simple": [MSOLVE],
    "solve": [MSOLVE],
    "milnor": [SINGULAR],
    "parametric": [SINGULAR],
    "bfunction": [SINGULAR, ASIR, MACAULAY2],
    "derham": [SINGULAR, MACAULAY2],
    "integrate": [SINGULAR, ASIR, MACAULAY2],
    "equations": [ORE_ALGEBRA],
    "invariants": [SINGULAR, MACAULAY2],
}

# These win a case now and then, but would flatter holo if they stood in for a missing peer.
OUTSIDERS = {"univariate": [SINGULAR], "simple": [SINGULAR]}
