"""Times as whole numbers that can be compared, and the timestamps at which to look at them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import count
from typing import Literal

from layout_engine.model.errors import InputError
from layout_engine.readers.text.cells import quote
from layout_engine.readers.time.dates import Date, full_years, is_open_end, parse_date
from layout_engine.readers.time.order import in_time_order

Unit = Literal["day", "month", "quarter", "year", "step"]
Every = str | int  # "change", a unit, or a number of years

MOST_CHANGES = 24  # that are each shown unasked
MOST_STEPS = 60  # of a step that is chosen unasked

_LEAST_USUAL = 3  # different times, beside which another can stand out
_LEAST_SLIP, _SLIP_FACTOR = 500, 10  # years from the nearest time, and times the span of the rest
_WHOLE = re.compile(r"(-?\d{1,6})(?:[.,]00?)?")
_MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
_SERIAL_ZERO = date(1899, 12, 30).toordinal()
_LAST_DAY = date.max.toordinal()
_UNITS: tuple[Unit, ...] = ("day", "month", "quarter", "year")


@dataclass(frozen=True, slots=True)
class Axis:
    """Moments are years, places among named steps, or else the ordinals of days.

    A value such as "May 2020" lasts from its `first` moment to its `last`. One that is no time
    is in neither.
    """

    unit: Unit  # the finest that any value tells
    first: Mapping[str, int]
    last: Mapping[str, int]
    steps: Sequence[str] = ()
    notices: Sequence[str] = ()

    @property
    def in_days(self) -> bool:
        return self.unit not in ("year", "step")

    def name(self, moment: int) -> str:
        if not self.in_days:
            return self.steps[moment] if self.steps else str(moment)
        return _period_name(self.period(moment, self.unit), self.unit)

    def period(self, moment: int, unit: str) -> int:
        """The number of the day, month, quarter or year in which the moment lies."""
        if not self.in_days or unit == "day":
            return moment
        day = date.fromordinal(moment)
        return (12 * day.year + day.month - 1) // _MONTHS_IN[unit]

    def periods(self, start: int, end: int, every: Every) -> Sequence[int]:
        """Those from the one moment to the other. A step of several years keeps the last, too."""
        unit, stride = ("year", every) if isinstance(every, int) else (every, 1)
        if self.unit == "step" or (self.unit == "year" and unit != "year"):
            held = "only years" if self.unit == "year" else f"steps such as {quote(self.steps[0])}"
            other = "'year', a number of years or 'change'" if self.unit == "year" else "'change'"
            raise InputError(f"every is {every!r}, but the table has {held}. Use {other}.")
        first, last = self.period(start, unit), self.period(end, unit)
        return range(first, last + 1) if stride == 1 else [*range(first, last, stride), last]

    def ends(self, periods: Iterable[int], every: Every) -> dict[str, int]:
        """The name and the last moment of each period."""
        unit = "year" if isinstance(every, int) else every
        return {_period_name(period, unit): self._end(period, unit) for period in periods}

    def _end(self, period: int, unit: str) -> int:
        if not self.in_days or unit == "day":
            return period
        year, month = divmod((period + 1) * _MONTHS_IN[unit], 12)
        return date(year, month + 1, 1).toordinal() - 1 if year <= date.max.year else _LAST_DAY

    def outlier(self) -> str | None:
        """The first time or the last, if it is so far from the rest that it must be mistyped."""
        times = sorted(set(self.first.values()))
        if self.unit == "step" or len(times) <= _LEAST_USUAL:
            return None
        least = _LEAST_SLIP * (365 if self.in_days else 1)
        for end, near, far in ((times[0], times[1], times[-1]), (times[-1], times[-2], times[0])):
            if abs(end - near) > max(least, _SLIP_FACTOR * abs(far - near)):
                return next(value for value, moment in self.first.items() if moment == end)
        return None

    def choices(self) -> list[Every]:
        """The values of `every` that can suit such times."""
        return ["change", *(() if self.unit == "step" else _UNITS[_UNITS.index(self.unit) :])]

    def finest(self, start: int, end: int, most: int) -> Every:
        """The finest step that gives at most so many timestamps, which are at least two."""
        units = (unit for unit in self.choices()[1:] if len(self.periods(start, end, unit)) <= most)
        least = max(2, len(self.periods(start, end, "year")) // most)
        years = (n for n in count(least) if len(self.periods(start, end, n)) <= most)
        return next(units, None) or next(years)


def axis_of(values: Iterable[str], steps: Sequence[str] = ()) -> Axis:
    """The axis that suits most of the values. `steps` are all the timestamps, if they are known."""
    times = [value for value in dict.fromkeys(values) if value and not is_open_end(value)]
    if not steps:
        dates = {value: found for value in times if (found := parse_date(value))}
        years = {value: int(m[1]) for value in times if (m := _WHOLE.fullmatch(value))}
        if 2 * (len(dates) + len(years)) > len(times):
            if not dates and all(map(is_serial, years.values())):
                days = {value: _SERIAL_ZERO + serial for value, serial in years.items()}
                notice = f"Times such as {times[0]} are read as a spreadsheet's numbers of days."
                return Axis("day", days, days, notices=[notice])
            if len(dates) <= len(years) // 10:
                return Axis("year", years, years)
            whole = {value: Date(year, 1, months=12) for value, year in years.items()}
            axis = _days({**whole, **dates})
            if len(set(axis.first.values())) > 1 or len(times) == 1:  # else they are hours
                return axis
        steps = in_time_order(times)[0]
    places = {step: place for place, step in enumerate(steps)}
    return Axis("step", places, places, steps)


def is_serial(number: float) -> bool:
    """Whether it may be a date from 1930 to 2070 that a spreadsheet saved without its format."""
    return 11_000 <= number <= 62_000


def _days(dates: dict[str, Date]) -> Axis:
    if short := [found.year for found in dates.values() if found.short]:
        full = full_years(short)
        dates |= {
            v: replace(d, year=full[d.year], short=False) for v, d in dates.items() if d.short
        }
    swap, notices = _month_first({value: d for value, d in dates.items() if d.swappable})
    days = {v: span for v, d in dates.items() if (span := (d.swapped() if swap else d).days())}
    months = min(0 if found.day else found.months for found in dates.values())
    return Axis(
        "day" if months == 0 else "month" if months == 1 else "quarter",
        {value: first for value, (first, _) in days.items()},
        {value: last for value, (_, last) in days.items()},
        notices=notices,
    )


def _month_first(dates: Mapping[str, Date]) -> tuple[bool, list[str]]:
    """Whether dates such as 03/04/2020 start with the month, and a notice if that is a guess."""
    as_days, as_months = (sum(n > 12 for n in numbers) for numbers in _fields(dates))
    example = next((value for value, found in dates.items() if found.day != found.month), None)
    if as_days or as_months or example is None or "." in example:
        return as_months > as_days, []
    days, months = map(set, _fields(dates))
    if len(days) > 1 and len(months) > 1:
        by_day = sorted(dates, key=lambda value: dates[value].days() or ())
        by_month = sorted(dates, key=lambda value: dates[value].swapped().days() or ())
        if by_day != by_month and list(dates) not in (by_day, by_month):
            raise InputError(
                f"The date {quote(example)} could start with its day or its month, and the order "
                "of events depends on it. Write dates as year-month-day, such as 2024-02-01."
            )
        swap = list(dates) == by_month != by_day  # the order of the rows decides
    else:
        swap = months == {1}  # the first of each month is likelier than a few days of January
    return swap, [
        f"Dates such as {quote(example)} are read with the {'month' if swap else 'day'} first. "
        "To be sure, write them as year-month-day."
    ]


def _fields(dates: Mapping[str, Date]) -> tuple[list[int], list[int]]:
    return [found.day for found in dates.values()], [found.month for found in dates.values()]


def _period_name(period: int, unit: str) -> str:
    if unit == "day":
        return date.fromordinal(period).isoformat()
    year, part = divmod(period, 12 // _MONTHS_IN[unit])
    return {"month": f"{year}-{part + 1:02}", "quarter": f"{year}-Q{part + 1}"}.get(unit, str(year))
