"""One thing that is worth saying, and the words that all kinds of them share."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import Literal

from layout_engine.answers.turnover import Tally, tallies
from layout_engine.model.base import BaseDataset
from layout_engine.model.families import short_names
from layout_engine.model.focus.narrowing import period_of

Kind = Literal["surge", "trend", "first", "last", "together", "apart", "implies"]
Way = Literal["", "joined", "left", "appeared", "vanished", "grew", "shrank"]

_YEARS = range(1000, 2300)  # other whole numbers are no years
_DAYS_IN_MONTH = 365.25 / 12
_PERIODS = {"day": 1, "week": 7, "month": 30.4, "quarter": 91.3, "year": 365.25}  # in days
_SAME_LENGTH = 0.15  # relative difference within which steps count as one period


@dataclass(frozen=True, slots=True)
class Finding:
    """`strength` ranks it among all kinds: about 1 for what would lead a report."""

    kind: Kind
    timestamp: str
    set: str
    other: str
    count: int
    sentence: str
    strength: float
    since: str = ""  # the earlier timestamp to compare with
    way: Way = ""  # of a surge or a trend


class Evidence:
    """A dataset with the figures that several kinds of finding look at."""

    def __init__(self, data: BaseDataset) -> None:
        self.data, self.times, self.labels = data, data.timestamps, short_names(data.sets)
        self.totals = [int(sizes.sum()) for sizes in data.history.sizes]

    @cached_property
    def tallies(self) -> tuple[Tally, Tally | None]:
        return tallies(self.data)

    @cached_property
    def lengths(self) -> list[float]:
        """Of each step: in days between dates, and all alike between names."""
        starts = [period[0] for time in self.times if (period := period_of(time))]
        days = [(12 * year + month) * _DAYS_IN_MONTH + day for year, month, day in starts]
        lengths = [later - earlier for earlier, later in pairwise(days)]
        if len(starts) < len(self.times) or min(lengths, default=0) <= 0:
            return [1.0] * (len(self.times) - 1)
        return lengths

    @cached_property
    def is_calendar(self) -> bool:
        return all((period := period_of(time)) and period[0][0] in _YEARS for time in self.times)

    @cached_property
    def period(self) -> str:
        """What a step is called, such as "month"."""
        if self.is_calendar and self.lengths:
            for word, days in _PERIODS.items():
                alike = abs(median(self.lengths) / days - 1) < _SAME_LENGTH
                if alike and max(self.lengths) < 2 * days:
                    return word
        return "step"

    def at(self, index: int) -> str:
        """Such as " in 2005"; nothing for data without time."""
        link = "in" if self.is_calendar or self.data.panels else "at"
        link = "on" if self.is_calendar and self.times[index].count("-") == 2 else link
        return f" {link} {self.times[index]}" if self.times[index] else ""

    def during(self, step: int) -> str:
        """A step of several years does not say in which of them something happened."""
        if self.period == "step":
            return f" between {self.times[step]} and {self.times[step + 1]}"
        return self.at(step + 1)
