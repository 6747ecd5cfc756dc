"""Cutting a dataset down to fewer timestamps and sets."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.focus.options import Merges
from layout_engine.model.lookup import unknown

_CALENDAR = re.compile(r"(-?\d+)(?:[-/ ](Q?)(\d\d?))?(?:[-/](\d\d?))?")
_MONTHS_IN_QUARTER = 3
_Day = tuple[int, int, int]


def within(data: Dataset, since: str | None, until: str | None) -> Dataset:
    """The range with both ends. Among years and dates, an end need not be a timestamp."""
    times = data.timestamps
    first = 0 if since is None else _reached(times, since, "since")[0]
    last = len(times) - 1 if until is None else _reached(times, until, "until")[1]
    if first > last:
        ends = {"since": since, "until": until}
        span = " and ".join(f"{name} {end!r}" for name, end in ends.items() if end is not None)
        raise InputError(
            f"No timestamp lies in the range {span}. "
            f"Choose a range that starts before it ends, within {times[0]!r} to {times[-1]!r}."
        )
    return replace(data, frames=data.frames[first : last + 1])


def _reached(times: Sequence[str], bound: str, option: str) -> tuple[int, int]:
    """The first timestamp that is not before the bound, and the last that is not after it."""
    if bound in times:
        return times.index(bound), times.index(bound)
    periods = [period for time in times if (period := period_of(time))]
    if not (own := period_of(bound)) or len(periods) < len(times) or periods != sorted(periods):
        raise unknown(bound, times, "timestamp", option)
    before = sum(end < own[0] for _, end in periods)
    return before, sum(start <= own[1] for start, _ in periods) - 1


def period_of(text: str) -> tuple[_Day, _Day] | None:
    """The first and last day of a year, quarter, month or date."""
    if not (match := _CALENDAR.fullmatch(text.strip())):
        return None
    year, quarter, number, day = int(match[1]), match[2], int(match[3] or 0), int(match[4] or 0)
    last = number * _MONTHS_IN_QUARTER if quarter else number or 12
    first = last - _MONTHS_IN_QUARTER + 1 if quarter else number or 1
    return (year, first, day or 1), (year, last, day or 31)


def merged(data: Dataset, merges: Merges) -> Dataset:
    """Each new set stands where the first of its old ones did."""
    names: dict[str, list[str]] = {name: [] for name in data.sets}
    for new, olds in merges.items():
        for old in olds:
            if old not in names:
                raise unknown(old, data.sets, "set", f"merge {new!r}")
            names[old].append(new)
    if taken := [new for new in merges if names.get(new) == []]:
        raise InputError(
            f"merge {taken[0]!r}: the data already has a set of that name. "
            "List it among the sets to merge, or choose another name."
        )
    names = {old: news or [old] for old, news in names.items()}
    attributes = {n: a for n, a in data.set_attributes.items() if names.get(n) == [n]}
    for new, (old, *others) in merges.items():
        if not others and old in data.set_attributes:
            attributes[new] = data.set_attributes[old]
    return replace(
        data,
        sets=tuple(dict.fromkeys(new for news in names.values() for new in news)),
        frames=tuple(frame.renamed(names) for frame in data.frames),
        set_attributes=attributes,
    )


def members_over_time(data: Dataset) -> Counter[str]:
    """Each set's members, summed over the timestamps. Equal sets keep the data's order."""
    sizes = Counter(dict.fromkeys(data.sets, 0))
    for frame in data.frames:
        sizes.update(frame.set_sizes())
    return sizes


def largest_sets(data: Dataset, most: int) -> Dataset:
    """By their weight, if the data has weights."""
    if len(data.sets) <= most:
        return data
    totals = dict.fromkeys(data.sets, 0.0)
    for frame in data.frames:
        for name, magnitude in frame.set_magnitudes().items():
            totals[name] += magnitude
    return data.select(sorted(totals, key=lambda name: -totals[name])[:most])
