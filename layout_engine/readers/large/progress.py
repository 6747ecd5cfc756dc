"""Whoever waits for a reading is told how far it is, and can stop it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum

Report = Callable[[str, float], None]  # the stage, and the share of the whole reading that is done


class Stage(Enum):
    """Its words, and the shares at which it starts and ends, as timed on ten million rows."""

    UNPACKING = "Unpacking", 0.0, 0.05
    ROWS = "Reading rows", 0.05, 0.5
    COLUMNS = "Looking at the columns", 0.5, 0.65
    GROUPS = "Finding the groups", 0.65, 0.85
    VALUES = "Gathering weights and attributes", 0.85, 1.0


_watcher: ContextVar[Report | None] = ContextVar("watcher of reading", default=None)


@contextmanager
def watching(report: Report) -> Iterator[None]:
    """Within this, reading calls `report`, whose share never falls. What it raises ends reading."""
    furthest = 0.0

    def onward(stage: str, share: float) -> None:
        nonlocal furthest
        report(stage, furthest := max(furthest, share))

    token = _watcher.set(onward)
    try:
        yield
    finally:
        _watcher.reset(token)


def reached(stage: Stage, share: float = 0.0) -> None:
    """`share` is of the stage."""
    if report := _watcher.get():
        words, start, end = stage.value
        report(words, start + (end - start) * min(share, 1.0))
