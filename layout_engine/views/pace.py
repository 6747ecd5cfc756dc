"""How a run's time is shared out among its timestamps."""

from __future__ import annotations

import math
from dataclasses import dataclass

from layout_engine.views.watch import Watch


class OutOfTimeError(Exception):
    """Even a hurried drawing cannot be finished."""


@dataclass(frozen=True, slots=True)
class Pace:
    """The clock of one drawing."""

    watch: Watch
    until: float = math.inf  # on the watch: when this drawing's share of the time ends

    def hurried(self) -> bool:
        """Whether to do only what a drawing cannot do without."""
        return self.watch.expired() or self.watch.elapsed() >= self.until

    def check(self) -> None:
        if self.watch.overdue():
            raise OutOfTimeError
