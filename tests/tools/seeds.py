"""Fills the corpora of the fuzzers from the examples of the tasks. The arguments are holo, the library and a folder."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from .strain import examples

# The first byte of an input of the parser's target.
GRAMMARS = {
    "operator": 1,
    "operators": 5,
    "element": 1,
    "class": 2,
    "classes": 2,
    "integrand": 3,
    "generators": 4,
    "at": 6,
}


def main(holo: str, library: str, folder: str) -> None:
    def write(target: str, name: str, content: bytes) -> None:
        Path(folder, target).mkdir(parents=True, exist_ok=True)
        Path(folder, target, name).write_bytes(content)

    with tempfile.TemporaryDirectory() as images:
        for k, request in enumerate(examples(holo, library)):
            write("batch", str(k), json.dumps({"id": k, **request, "options": {"exact": k % 4 == 0}}).encode())
            for name, value in request["input"].items():
                text = (
                    (",".join(value) if name in ("generators", "at") else value[0])
                    if isinstance(value, list)
                    else str(value)
                )
                write("parser", f"{k}-{name}", bytes([GRAMMARS.get(name, 7 if k % 3 == 0 else 0)]) + text.encode())
            subprocess.run(
                [holo, "batch", "--checkpoint", images], input=json.dumps(request).encode(), capture_output=True
            )
        for path in sorted(Path(images).glob("*.holo"), key=lambda path: path.stat().st_size)[:200:4]:
            # The target adds the checksum.
            write("checkpoint", path.name, path.read_bytes()[:-32])


if __name__ == "__main__":
    main(*sys.argv[1:])
