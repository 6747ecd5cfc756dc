"""How a running layout tells of its progress, and learns that it should wrap up."""

from __future__ import annotations

import math
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from layout_engine.document.types import Document, Share
from layout_engine.kernels import loading

# A layout is on time until this long after its time limit, or after Stop.
GRACE_SHARE, GRACE_SECONDS = 0.1, 1.0
COMPILING = "Compiling the engine for this machine. This happens once, and takes a little while."
STILL_COMPILING = (
    "The engine was still being compiled for this machine when the run had to end, so the "
    "diagram is truthful but not refined. Compiling goes on in the background: run it again soon."
)
Draft = Callable[[], Share[Any]]


@dataclass(frozen=True, slots=True)
class Progress:
    """One report. `draft`, if there is one, builds the best layout document so far.

    A draft is verified like a result, but may hold only the first frames. Call it before the
    progress function returns, or not at all.
    """

    fraction: float
    message: str
    draft: Callable[[], Document] | None = None


@dataclass(slots=True)
class Watch:
    """An engine's clock, and its line to whoever waits for it."""

    time_limit: float | None = None
    progress: Callable[[Progress], None] | None = None
    stop: Callable[[], bool] | None = None
    complete: Callable[[Share[Any]], Document] | None = None  # puts a draft's document together
    started: float = field(default_factory=time.perf_counter)
    reserve: float = 0.0  # seconds of the limit kept for what must follow the refining
    _stopped_at: float = field(default=math.inf, init=False)
    _activities: list[tuple[float, str]] = field(default_factory=list, init=False)
    _done: float = field(default=0.0, init=False)  # progress never goes back
    _uncompiled: bool = field(default=False, init=False)

    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    def remaining(self) -> float:
        """Seconds left for improving the layout: none once the user has asked to stop."""
        return max(0.0, self._due() - self.reserve - self.elapsed())

    def expired(self) -> bool:
        """Whether to finish now, with a valid layout of every frame."""
        return self.remaining() <= 0

    def overdue(self) -> bool:
        """Whether half the grace is gone too, so that only the quickest valid layout will do."""
        due = self._due()
        return self.elapsed() + self.reserve >= due + _grace(due) / 2

    def report(self, fraction: float, message: str, draft: Draft | None = None) -> None:
        if self.progress is not None:
            complete = self.complete
            whole = None if draft is None or complete is None else lambda: _draft(complete(draft()))
            self._done = min(1.0, max(self._done, fraction))
            self.progress(Progress(self._done, message, whole))

    def load_kernels(self, module: str, fraction: float = 0.0, draft: Draft | None = None) -> bool:
        """Load a warm-up module's kernels (see `kernels.loading`), compiling them if need be.

        False if the time ran out first. The layout must then be finished without them. The
        `draft` is offered only if there is a compiler to wait for.
        """
        if loading.is_loaded(module):
            return True
        if self.expired():
            return False
        announced = False

        def keep_waiting() -> bool:
            nonlocal announced
            if not announced:
                announced = True
                self.report(fraction, COMPILING, draft)
            return not self.expired()

        before = self.doing("loading the engine")
        self._uncompiled = not loading.load(module, keep_waiting)
        self.doing(before)
        return not self._uncompiled

    def doing(self, activity: str) -> str:
        """Name what the time goes to from now on, in case it runs out. Returns the last name."""
        before = self._activities[-1][1] if self._activities else "reading the data"
        self._activities.append((self.elapsed(), activity))
        return before

    def notices(self) -> list[str]:
        """What the user should know about the time, once the document is complete."""
        notices = [STILL_COMPILING] if self._uncompiled else []
        due, now = min(self._limit(), self._stopped_at), self.elapsed()
        if now <= due + _grace(due):
            return notices
        spent: dict[str, float] = defaultdict(float)
        for (start, activity), (end, _) in pairwise(
            [(0.0, "reading the data"), *self._activities, (now, "")]
        ):
            spent[activity] += max(end, due) - max(start, due)
        since = f"the time limit of {due:g} s" if due < self._stopped_at else "Stop"
        return [
            *notices,
            f"The layout came {now - due:,.1f} s after {since}, because no valid one could be had "
            f"sooner. Most of that time went to {max(spent, key=spent.__getitem__)}.",
        ]

    def _limit(self) -> float:
        return math.inf if self.time_limit is None else self.time_limit

    def _due(self) -> float:
        """When the layout is wanted, in seconds from the start."""
        if self._stopped_at == math.inf and self.stop is not None and self.stop():
            self._stopped_at = self.elapsed()
        return min(self._limit(), self._stopped_at)


def _draft(document: Document) -> Document:
    return {**document, "unfinished": True}


def _grace(due: float) -> float:
    return GRACE_SHARE * due + GRACE_SECONDS
