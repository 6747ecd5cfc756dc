"""How a running layout tells of its progress, and learns that it should wrap up."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from layout_engine.document.types import Document, Share


@dataclass(frozen=True, slots=True)
class Progress:
    """One report. `draft`, if there is one, builds the best layout document so far.

    A draft is verified like a result, but may hold only the first frames. Call it before the
    progress function returns, or not at all.
    """

    fraction: float
    message: str
    draft: Callable[[], Document] | None = None


@dataclass(frozen=True, slots=True)
class Watch:
    """An engine's clock, and its line to whoever waits for it."""

    time_limit: float | None = None
    progress: Callable[[Progress], None] | None = None
    stop: Callable[[], bool] | None = None
    complete: Callable[[Share[Any]], Document] | None = None  # puts a draft's document together
    started: float = field(default_factory=time.perf_counter)

    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    def remaining(self) -> float:
        """Seconds left for improving the layout: none once the user has asked to stop."""
        if self.stop is not None and self.stop():
            return 0.0
        return math.inf if self.time_limit is None else max(0.0, self.time_limit - self.elapsed())

    def expired(self) -> bool:
        """Whether to finish now, with a valid layout of every frame."""
        return self.remaining() <= 0

    def report(
        self, fraction: float, message: str, draft: Callable[[], Share[Any]] | None = None
    ) -> None:
        if self.progress is not None:
            complete = self.complete
            whole = None if draft is None or complete is None else lambda: complete(draft())
            self.progress(Progress(min(1.0, fraction), message, whole))
