"""Puts the shared library into a wheel, and the crate into a source distribution.

HOLONOMIC_CARGO_PROFILE names another profile than `release`. HOLONOMIC_PREBUILT names a library to take as it is.
"""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = "libholonomic.dylib" if sys.platform == "darwin" else "libholonomic.so"
LICENCES = ["LICENSE-APACHE", "LICENSE-MIT"]
# Cargo reads no manifest whose benchmarks are missing.
CRATE = ["Cargo.toml", "Cargo.lock", "README.md", "src", "benches/jobs.rs", "benches/kernels.rs", *LICENCES]


def find_crate(package: Path) -> Path:
    for folder in (package / "crate", package.parent.parent):
        if (folder / "Cargo.toml").is_file():
            return folder
    raise RuntimeError("the Rust sources are missing: install from a checkout, a git URL or a source distribution")


def compiled(crate: Path) -> Path:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("cargo was not found: install Rust 1.90 or later, or install holonomic from a wheel")
    profile = os.environ.get("HOLONOMIC_CARGO_PROFILE", "release")
    command = [cargo, "rustc", "--lib", "--crate-type=cdylib", "--no-default-features", "--locked"]
    command += [f"--profile={profile}", "--message-format=json-render-diagnostics"]
    output = subprocess.run(command, cwd=crate, check=True, stdout=subprocess.PIPE, text=True).stdout
    files = (Path(file) for line in output.splitlines() for file in json.loads(line).get("filenames", []))
    return next(file for file in files if file.name == LIBRARY)


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        package = Path(self.root).resolve()
        crate = find_crate(package)
        if self.target_name == "sdist":
            build_data["force_include"] |= {str(crate / part): f"crate/{part}" for part in CRATE}
            return
        prebuilt = os.environ.get("HOLONOMIC_PREBUILT")
        library = Path(prebuilt).resolve(strict=True) if prebuilt else compiled(crate)
        if version == "editable":
            shutil.copy(library, package / "src" / "holonomic" / LIBRARY)
        else:
            build_data["force_include"][str(library)] = f"holonomic/{LIBRARY}"
        build_data["extra_metadata"] |= {str(crate / name): name for name in LICENCES}
        # The library is loaded by ctypes, so one wheel serves every version of Python.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
