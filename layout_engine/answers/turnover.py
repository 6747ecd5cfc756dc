"""For each step and set: how many were in it, came, went, and are in it afterwards."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import astuple, dataclass
from typing import TypeVar

import numpy as np

from layout_engine.answers.table import Columns, Row, columns_of
from layout_engine.model.base import BaseDataset
from layout_engine.model.history.columns import Floats
from layout_engine.model.history.flows import Event, traffic

_FIGURES = ("Before", "Joined", "Appeared", "Left", "Vanished", "After")
_N = TypeVar("_N", int, float)
_Figures = tuple[_N, _N | None, _N | None, _N | None, _N | None, _N]


@dataclass(frozen=True, slots=True)
class Weights:
    """They need not add up, as those who stay may weigh more or less afterwards."""

    before: float
    joined: float | None
    appeared: float | None
    left: float | None
    vanished: float | None
    after: float


@dataclass(frozen=True, slots=True)
class Turnover:
    """Those who join and leave are there at both times. Plain counts give only the two ends."""

    start: str
    end: str
    set: str
    before: int
    joined: int | None
    appeared: int | None
    left: int | None
    vanished: int | None
    after: int
    weights: Weights | None


@dataclass(frozen=True, slots=True)
class Tally:
    """`sizes` is by frame and set; `events` by step, `Event` and set, if the data has flows."""

    sizes: Floats
    events: Floats | None

    def figures(self, step: int, number: Callable[[float], _N]) -> list[_Figures[_N]]:
        """For each set. Here a membership also ends and begins with a missing value."""
        ends = (list(map(number, sizes)) for sizes in self.sizes[step : step + 2].tolist())
        if self.events is None:
            return [(a, None, None, None, None, b) for a, b in zip(*ends, strict=True)]
        own = self.events[step]
        joined, left = own[Event.JOINED] + own[Event.KNOWN], own[Event.LEFT] + own[Event.MISSING]
        middle = joined, own[Event.APPEARED], left, own[Event.VANISHED]
        before, after = ends
        return list(
            zip(before, *(map(number, each.tolist()) for each in middle), after, strict=True)
        )


def set_sizes(data: BaseDataset, weighted: bool = False) -> Floats:
    """By frame and set."""
    history, sizes = data.history, np.zeros((len(data.frames), len(data.sets)))
    for t, frame in enumerate(history.frames):
        rows, sets = history.incidence(data.sets).pairs(history.kinds[t])
        each = np.array([g.magnitude for g in frame.all_groups()]) if weighted else history.sizes[t]
        sizes[t] = np.bincount(sets, each[rows], len(data.sets))
    return sizes


def tallies(data: BaseDataset) -> tuple[Tally, Tally | None]:
    """Of the elements, and of their weights if they have any."""
    events = None
    if data.has_flows:
        events = np.zeros((2, len(data.frames) - 1, len(Event), len(data.sets)))
        for t in range(len(data.frames) - 1):
            step = traffic(data.history, t, t + 1)
            found = step.events(data.sets)
            keys = found.kinds * len(data.sets) + found.sets
            for total, each in zip(events[:, t], (step.counts, step.weights), strict=True):
                if each is not None:
                    total.flat = np.bincount(keys, each[found.flows], total.size)
    counts = Tally(set_sizes(data), None if events is None else events[0])
    if not data.weighted:
        return counts, None
    known = data.only_counts or data.history.columns.weights is not None
    weights = events[1] if events is not None and known else None
    return counts, Tally(set_sizes(data, weighted=True), weights)


def turnover(data: BaseDataset) -> list[Turnover]:
    if data.panels:
        return []
    counts, weights = tallies(data)
    times, rows = data.timestamps, list[Turnover]()
    for t in range(len(times) - 1):
        numbers = counts.figures(t, int)
        amounts = [Weights(*own) for own in weights.figures(t, float)] if weights else []
        for s, name in enumerate(data.sets):
            rows.append(
                Turnover(times[t], times[t + 1], name, *numbers[s], amounts[s] if amounts else None)
            )
    return rows


def table(data: BaseDataset, timestamp: str | None) -> Columns:
    def rows() -> Iterator[Row]:
        for row in turnover(data):
            if timestamp in (None, row.end):
                counts = row.before, row.joined, row.appeared, row.left, row.vanished, row.after
                weights = astuple(row.weights) if row.weights else ()
                yield row.start, row.end, row.set, *counts, *weights

    weighted = [f"Weight {name.lower()}" for name in _FIGURES if data.weighted]
    return columns_of(("From", "To", "Set", *_FIGURES, *weighted), rows())
