"""Describes the hardware."""

import os
import platform
import re
from functools import cache
from pathlib import Path


@cache
def processor() -> str:
    text = Path("/proc/cpuinfo").read_text()
    model = re.search(r"^model name\s*: (.+)", text, re.MULTILINE)
    flags = set(text.split())
    vectors = [name for flag, name in (("avx512f", "AVX-512"), ("avx2", "AVX2"), ("asimd", "NEON")) if flag in flags]
    name = ("virtual " if "hypervisor" in flags else "") + (model[1] if model else platform.machine())
    return f"{name} with {vectors[0]}" if vectors else name


def describe() -> str:
    gibibytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return f"{processor()}, {os.cpu_count()} cores, {gibibytes:.0f} GiB, {platform.system()}"
