"""How a run's time is shared out among its timestamps."""

from __future__ import annotations

import math
from dataclasses import dataclass

from layout_engine.views.watch import Watch

SPARE_SECONDS = 0.6  # past the limit, for which a drawing may still be begun
LEEWAY = 2.0  # times its even share of the time that a drawing may take before it must hurry


class OutOfTimeError(Exception):
    """Even a hurried drawing cannot be finished."""


@dataclass(frozen=True, slots=True)
class Pace:
    """The clock of one drawing."""

    watch: Watch
    until: float = math.inf  # on the watch: when this drawing's share of the time ends

    @classmethod
    def for_share(cls, watch: Watch, share: float, seconds: float) -> Pace:
        """For a drawing that is this share of the work that is left for so many seconds."""
        return cls(watch, watch.elapsed() + min(1.0, LEEWAY * share) * seconds)

    def hurried(self) -> bool:
        """Whether to do only what a drawing cannot do without."""
        return self.watch.expired() or self.watch.elapsed() >= self.until

    def check(self) -> None:
        if self.watch.overdue():
            raise OutOfTimeError


def ended_early(last: int, timestamps: int, outcome: str) -> str:
    """The notice that the `last` of so many timestamps are drawn in a makeshift way."""
    when = "at the last timestamp " if last == 1 else f"at the last {last:,} timestamps "
    if last == timestamps:
        when = "at all timestamps " * (last > 1)
    return (
        f"The run had to end early, so {when}{outcome}. "
        "The diagram is true, and more time makes it clearer."
    )
