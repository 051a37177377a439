"""The fields of a call as items, and what they say about its ring."""

import os
import re
from collections.abc import Mapping, Sequence
from typing import Any

from ._arena import as_flag
from ._fields import TASKS
from ._items import (
    Equation,
    IdealItem,
    Infinity,
    Item,
    Name,
    OperatorItem,
    Quotient,
    RingItem,
    Terms,
    alphabetical,
    as_name,
    leaves_of,
    names_in,
    parts_of,
)
from ._system import Findings, package_of, read

# The kinds of fields, as in TASKS. Only the first three introduce variables.
INTRODUCING = ("function", "equations", "operators")
COMMON = {"vars": "names", "params": "names", "minpolys": "elements", "dialect": "scalars", "checkpoint": "scalars"}
COMMON["conditions"] = "flag"
GERM_FIELDS = ("numerator", "denominators", "function", "f", "at")
INFINITE_FIELDS = ("at", "limits")


def listed(names: Sequence[Name]) -> str:
    return ", ".join(name.text for name in names)


def _with_limits_apart(fields: dict[str, Any]) -> None:
    """Splits `over=[(x, 0, 1), (y, 0, oo)]`."""
    over = fields.get("over")
    if isinstance(over, list | tuple) and over and all(isinstance(part, list | tuple) for part in over):
        if any(len(part) != 3 for part in over) or "limits" in fields:
            raise ValueError("with limits, over must hold (variable, lower, upper) for each, and limits is left out")
        fields["over"], fields["limits"] = [part[0] for part in over], [part[1:] for part in over]


def _with_germs_as_text(value: Any, findings: Findings) -> Any:
    """The library takes a function that is not rational only as text."""
    if isinstance(value, list | tuple):
        return [_with_germs_as_text(part, findings) for part in value]
    if package_of(value) != "sympy":
        return value
    from ._sympy import germ_as_text

    return germ_as_text(value, findings)


def _is_subsequence(part: Sequence[Name], whole: Sequence[Name]) -> bool:
    return [name for name in whole if name in part] == list(part)


class Request:
    def __init__(self, task: str, given: Mapping[str, Any], *, needs_order: bool = True) -> None:
        if task not in TASKS:
            raise ValueError(f"there is no task {task!r}: tasks() lists them")
        fields = dict(given)
        output = fields.pop("output", None)
        self.task, self.kinds, self.needs_order = task, TASKS[task] | COMMON, needs_order
        if "limits" in self.kinds:
            _with_limits_apart(fields)
        if "checkpoint" in fields:
            fields["checkpoint"] = os.fspath(fields["checkpoint"])
        self.takes_germs = task == "singularity" or (task == "residue" and "at" in fields)
        findings = Findings()
        self.fields = {field: self._read(field, value, findings) for field, value in fields.items()}
        self.system = findings.system(output)

        occurring = names_in(list(self.fields.values()))
        self.in_germs = findings.in_germs
        self.orders = findings.orders
        self.parameters = findings.parameters
        for item in leaves_of(list(self.fields.values())):
            if isinstance(item, RingItem):
                self._add_ring_of(item)
        declared = [name for order in self.orders for name in order] + self.parameters
        self.constants = self._constants(occurring + declared)
        self.symbols = [name for name in dict.fromkeys(occurring + declared) if not name.is_radical]
        self.radicals = [name for name in dict.fromkeys(occurring) if name.is_radical]
        self.replacements = self._merge_constants()
        self._check_digits()

    @property
    def is_text(self) -> bool:
        """Whether it holds only texts and numbers, so that the library can find the ring by itself."""
        return not self.symbols and not self.radicals

    def _read(self, field: str, value: Any, findings: Findings) -> Item:
        kind = self.kinds.get(field)
        if kind is None:
            raise TypeError(f"{self.task} takes no {field!r}, but {', '.join(self.kinds)}")
        if kind == "flag":
            return as_flag(field, value)
        if self.takes_germs and field in GERM_FIELDS:
            value = _with_germs_as_text(value, findings)
        item = read(value, findings)
        for leaf in leaves_of(item):
            if isinstance(leaf, Equation) and kind != "equations":
                raise TypeError(f"{field} takes no equation")
            if isinstance(leaf, Infinity) and field not in INFINITE_FIELDS:
                raise TypeError(f"{field} must be finite")
            if kind == "names" and not isinstance(leaf, str) and as_name(leaf) is None:
                hint = ", or a list of (variable, lower, upper)" if field == "over" and "limits" in self.kinds else ""
                raise TypeError(f"{field} must hold symbols or their names{hint}")
        return item

    def _add_ring_of(self, item: RingItem) -> None:
        occurring = names_in(item)
        # Many jobs take no parameters, so those that do not occur are left out. An ideal may have them in texts.
        self.parameters += [name for name in item.ring.parameters if name in occurring or isinstance(item, IdealItem)]
        # A function of the parameters alone is a coefficient, for any ring.
        if not isinstance(item, Quotient) or not occurring or any(name in occurring for name in item.ring.variables):
            self.orders.append(item.ring.variables)

    @staticmethod
    def _constants(names: Sequence[Name]) -> dict[Name, Name]:
        """Each constant but the radicals. Its value here is the copy that knows its minimal polynomial."""
        constants: dict[Name, Name] = {}
        for name in names:
            if name.minpoly and constants.setdefault(name, name).minpoly != name.minpoly:
                raise ValueError(f"the constant {name.text} has two different minimal polynomials")
        return constants

    def _merge_constants(self) -> dict[Name, Terms]:
        """The library needs independent constants, so SymPy's are put into one number field if they are not."""
        own = [name for name in self.constants if name.is_chosen_root and package_of(name.origin) == "sympy"]
        if not own or len(own + self.radicals) < 2:
            return {}
        from ._sympy import in_one_field

        replacements = in_one_field(own + self.radicals)
        if replacements:
            (primitive,) = replacements[own[0]].names
            self.constants = {
                name: name for name in [*self.constants, primitive] if name not in own or name == primitive
            }
            self.symbols = [name for name in self.symbols if name not in own] + [primitive]
            self.radicals = []
            replacements.pop(primitive, None)
        return replacements

    def _check_digits(self) -> None:
        for name in self.constants:
            if "digits" in self.fields and name.is_chosen_root:
                if package_of(name.origin) == "sympy":
                    from ._sympy import is_largest_real_root

                    if is_largest_real_root(name):
                        continue
                raise ValueError(
                    f"digits are those for the largest real root of a minimal polynomial, and {name.origin} is not "
                    "known to be that: leave out digits, and evaluate the exact answer"
                )

    def strings(self, *kinds: str) -> list[str]:
        """Those in the fields of some kinds."""
        items = [item for field, item in self.fields.items() if self.kinds[field] in kinds and field != "checkpoint"]
        return [part for part in parts_of(items) if isinstance(part, str)]

    def introduced(self) -> list[Name]:
        """The symbols that are variables unless they are declared otherwise."""
        fields = [field for field in self.fields if self.kinds[field] in INTRODUCING or field in ("over", "central")]
        return names_in([self.fields[field] for field in fields])

    def check_derivatives(self, variables: Sequence[Name], declared: Sequence[Name]) -> None:
        """Refuses a symbol such as dx in an operator, which would otherwise pass for one more variable."""
        derivatives = {f"{mark}{name.text}" for name in variables for mark in ("d", "D", "d_", "D_")}
        items = [item for field, item in self.fields.items() if self.kinds[field] == "operators"]
        for leaf in leaves_of(items):
            for name in [] if isinstance(leaf, OperatorItem) else names_in(leaf):
                if name not in declared and (name.text in derivatives or re.fullmatch(r"[dD]_?[a-z]\d*", name.text)):
                    raise ValueError(
                        f"the symbol {name.text} is no derivative: build operators from holonomic.derivatives, or "
                        "name it in vars or params"
                    )

    def ordered(self, variables: Sequence[Name]) -> tuple[Name, ...]:
        """In the order of the arguments' ring, or else alphabetically. The order gives a residue its sign."""
        orders = [order for own in self.orders if (order := tuple(name for name in own if name in variables))]
        chosen = next((order for order in orders if len(order) == len(variables)), None)
        if chosen is None:
            chosen = tuple(sorted(variables, key=alphabetical))
            texts = [name.text for name in chosen]
            twice = next((text for text in texts if texts.count(text) > 1), None)
            if twice is not None:
                raise ValueError(
                    f"two different symbols are named {twice}. If both are meant, give their order in vars"
                )
        for order in orders:
            if self.needs_order and not _is_subsequence(order, chosen):
                raise ValueError(f"the variables could be in the order {listed(order)} or {listed(chosen)}: give vars")
        return chosen
