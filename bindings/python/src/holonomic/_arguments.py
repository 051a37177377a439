"""What the functions of `_tasks.py` need beside `answer`."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ._class import CohomologyClass
from ._module import DModule
from ._operator import Operator
from ._run import Input, Options, answer


def form_fields(numerator: Input, denominators: Input) -> dict[str, Input]:
    return {"function": numerator} if denominators is None else {"numerator": numerator, "denominators": denominators}


def class_field(given: Input) -> dict[str, Input]:
    """The field for a class, which as text has a fraction in brackets, or else that for denominators."""
    is_text_of_class = isinstance(given, str) and re.search(r"\[[^\],]*/[^\],]*\]", given)
    return {"class" if isinstance(given, CohomologyClass) or is_text_of_class else "denominators": given}


def module_fields(given: Input) -> dict[str, Input]:
    """A single function generates a module, and anything else presents one."""
    is_presented = isinstance(given, str | list | tuple | Iterator | Operator | DModule) or hasattr(given, "tolist")
    return {"operators" if is_presented else "integrand": given}


def integrand_fields(given: Input) -> dict[str, Input]:
    return {"integrand": given} if isinstance(given, str) else module_fields(given)


def bfunction_of(fields: Mapping[str, Input], options: Options, record: bool) -> Any:
    return answer("bfunction", fields, options, record, *([] if fields["operator"] else ["polynomial"]))
