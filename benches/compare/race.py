"""Finds the fastest peer for a case, remembering the times between runs."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path

from . import machine, peers
from .cases import Case
from .check import BadAnswer
from .holo import RESOLUTION
from .peers.base import Method, Peer


@dataclass(frozen=True)
class Best:
    seconds: float
    peer: str | None
    """None if no peer finished, and `seconds` is the limit."""


@dataclass
class Race:
    best: Best | None = None
    entrants: list[str] = field(default_factory=list)
    failures: list[tuple[str, str]] = field(default_factory=list)
    """Each is a peer and what went wrong."""


class Cache:
    """Times by machine, peer, version, script and expected answer. A time-out holds for any limit up to its own."""

    def __init__(self, file: Path, fresh: bool) -> None:
        self.file = file
        self.fresh = fresh
        self.entries: dict[str, tuple[float, bool]] = json.loads(file.read_text()) if file.exists() else {}

    def time(self, peer: Peer, case: Case, method: Method, limit: float) -> float | None:
        identity = [machine.processor(), peer.command, peer.version, method.script, case.expect]
        key = hashlib.sha256(json.dumps(identity).encode()).hexdigest()
        seconds, finished = self.entries.get(key, (0, False))
        if self.fresh or (not finished and seconds < limit):
            measured = peer.time(case, method, limit)
            seconds, finished = self.entries[key] = (limit, False) if measured is None else (measured, True)
            self.save()
        return seconds if finished and seconds <= limit else None

    def save(self) -> None:
        self.file.parent.mkdir(parents=True, exist_ok=True)
        draft = self.file.with_suffix(".new")
        draft.write_text(json.dumps(self.entries))
        draft.replace(self.file)


def label(peer: Peer, method: Method) -> str:
    return f"our {peer.name} script" if method.ours else peer.name


def race(case: Case, limit: float, cache: Cache) -> Race:
    """Runs every method of every peer, each only as long as the best before it."""
    result = Race()
    for peer in peers.BY_GROUP[case.group] + peers.OUTSIDERS.get(case.group, []):
        if not peer.version or (result.best is None and peer not in peers.BY_GROUP[case.group]):
            continue
        for method in peer.methods(case):
            try:
                seconds = cache.time(peer, case, method, result.best.seconds if result.best else limit)
            except BadAnswer as problem:
                result.failures.append((peer.name, f"{method.name}: {problem}"))
                continue
            result.entrants.append(label(peer, method))
            if seconds is not None:
                result.best = Best(max(seconds, RESOLUTION), label(peer, method))
            result.best = result.best or Best(limit, None)
    return result
