"""Requests that strain every task: its examples, with one part made huge."""

import json
import re
import shlex
import subprocess
from collections.abc import Iterator

from .library import Arena, Request

# Each is added to an argument. All but the last are within the fixed limits.
SUMMANDS = {
    "degree": "{x}^999999",
    "power": "{x}^3000*{y}^2000",
    "dense": "({x}+2*{y}+3)^60",
    "integer": "7^300000*{x}^2",
    "fraction": "(7^100000+1)/(3^170000+2)*{x}",
    "variables": "+".join(f"{{x}}*v{k}^2" for k in range(240)),
    "product": "({x}+{y}+1)^900*({x}-{y}+2)^900",
}
DERIVATIVES = {"order": "d{x}^999999", "commuted": "d{x}^3000*{x}^3000"}
NUMBERS = {
    "at": "7^90000/5^90000",
    "root": "-999999",
    "exponents": "-999999",
    "weight": "999999",
    "digits": "300000",
    "max_order": "999999",
    "generators": "999999",
}
ROWS = {"at", "over", "params", "weight", "exponents", "grouping", "eliminate", "masters", "targets"}
LISTS = {"denominators", "generators", "operators", "factors", "classes", "functions"}


def example(task: str, arguments: list[str], line: str) -> Request:
    words, fields = shlex.split(line), dict[str, object]()
    count = next((k for k, word in enumerate(words) if word.startswith("--")), len(words))
    for k, name in enumerate(arguments[:count]):
        fields[name] = words[k : count if k + 1 == len(arguments) else k + 1] if name in LISTS else words[k]
    for word, after in zip(words[count:], words[count + 1 :] + ["--"]):
        if word.startswith("--") and word != "--latex":
            name = word[2:].replace("-", "_")
            fields[name] = True if after.startswith("--") else after.split(",") if name in ROWS else after
    return {"task": task, "input": fields}


def examples(holo: str, library: str) -> Iterator[Request]:
    arena = Arena(library)
    for task in json.loads(arena.text(arena.make("tasks"), "json")):
        command = task["name"].replace("_", "-")
        page = subprocess.run([holo, command, "--help"], capture_output=True, text=True, check=True).stdout
        for line in re.findall(rf"^  holo {command} (.*)", page, re.MULTILINE):
            yield example(task["name"], [field["name"] for field in task["arguments"]], line)


def strained(request: Request) -> Iterator[tuple[str, Request]]:
    def changed(name: str, value: object) -> Request:
        return {**request, "input": {**request["input"], name: value}}

    for name, value in request["input"].items():
        if name in NUMBERS and not (name == "generators" and isinstance(value, list)):
            yield name, changed(name, [NUMBERS[name], *value[1:]] if isinstance(value, list) else NUMBERS[name])
        elif name in LISTS | {"f", "numerator", "polynomial", "function", "integrand", "operator", "element", "class"}:
            if value is True:
                continue
            text, whole = value[0] if isinstance(value, list) else value, json.dumps(list(request["input"].values()))
            x = "x" if "x" in whole else "z"
            operator = name.startswith(("operator", "element")) or "dx" in text
            for kind, summand in {**SUMMANDS, **(DERIVATIVES if operator else {})}.items():
                summand = summand.format(x=x, y="y" if "y" in whole else x)
                larger = f"(1+{summand})*{text}" if name in ("integrand", "class", "classes") else f"{summand}+{text}"
                yield f"{name}:{kind}", changed(name, [larger, *value[1:]] if isinstance(value, list) else larger)
