"""Memberships that last from one moment to another are looked at, timestamp by timestamp."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.model.wording import counted
from layout_engine.readers.forms.frames import Content, frames_of_pairs
from layout_engine.readers.limits import MAX_MEMBERSHIPS, MAX_TIMESTAMPS
from layout_engine.readers.tables.column import Codes, Column, distinct_keys
from layout_engine.readers.tables.lists import spread
from layout_engine.readers.tables.rules import StrayCellError
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import quote
from layout_engine.readers.time.axis import MOST_CHANGES, MOST_STEPS, Axis, Every
from layout_engine.readers.time.dates import is_open_end
from layout_engine.readers.time.steps import OTHER_STEP, TooFineError, step_words

ALWAYS, FOREVER = -(2**40), 2**40  # the moments of an open start and of an open end

_FEWER_TIMESTAMPS = (MAX_TIMESTAMPS, MOST_STEPS, 24, 12, 5, 2)  # to try, for a step that fits


@dataclass(frozen=True, slots=True)
class Spans:
    """An entry for each membership, which holds from its first moment to its last."""

    elements: Column
    sets: Column
    first: Codes
    last: Codes
    rows: Codes | None = None  # of the table

    def bounds(self, moments: Codes) -> tuple[Codes, Codes]:
        """For each entry, the first of these moments at which it holds, and at how many."""
        start = np.searchsorted(moments, self.first)
        return start, np.maximum(np.searchsorted(moments, self.last, "right") - start, 0)


def moments(column: Column, table: Table, axis: Axis, blank: int, last: bool = False) -> Codes:
    """The first moment of each row's time, or its last."""
    known = axis.last if last else axis.first
    for value in column.values:
        if value not in known and not is_open_end(value):
            wanted = "a date such as 2024-02-01" if axis.in_days else "a year such as 1995"
            raise StrayCellError(
                f"{table.place(column.first_row(value), column)} holds {quote(value)}, which is "
                f"not a time like the others. Write {wanted} there, or leave it blank.",
                value,
            )
    if (slip := axis.outlier()) and slip in column.values:
        raise InputError(
            f"The time {quote(slip)} in r{table.place(column.first_row(slip), column)[1:]} lies "
            "centuries from all the others. Correct it."
        )
    return np.array([known.get(level, blank) for level in column.levels], np.int64)[column.codes]


def looked_at(spans: Spans, axis: Axis, every: Every | None, listed: bool = False) -> Content:
    """The state at each step. With `listed`, the steps are the times that the table names."""
    if not axis.first:
        raise InputError("No row has a time. Fill in the dates, or choose other columns for them.")
    start, end = min(axis.first.values()), max(axis.last.values())
    changes = distinct_keys(np.concatenate([[start], spans.first, spans.last + 1]))
    changes = changes[(changes >= start) & (changes <= end + (axis.unit != "step"))]
    notices = list(axis.notices)
    if every is None and (listed or axis.unit == "step"):
        changes, every = np.unique(list(axis.first.values())), "change"
    elif every is None and not axis.in_days:
        every = "year"
    elif every is None:
        every = "change" if len(changes) <= MOST_CHANGES else axis.finest(start, end, MOST_STEPS)

    def steps(step: Every) -> dict[str, int] | None:
        """Each timestamp with its moment, unless they are too many."""
        periods = changes.tolist() if step == "change" else axis.periods(start, end, step)
        if len(periods) > MAX_TIMESTAMPS:
            return None
        return {axis.name(m): m for m in periods} if step == "change" else axis.ends(periods, step)

    chosen = steps(every)
    if chosen is None or _size(spans, chosen) > MAX_MEMBERSHIPS:
        raise _too_fine(spans, axis, every, chosen, steps)
    first, sizes = spans.bounds(np.array(list(chosen.values())))
    entries, places = spread(first, sizes)
    real = spans.sets.codes > 0
    held = (first + sizes)[real & (sizes > 0)]
    names = list(chosen)[: None if axis.steps else int(held.max(initial=1))]
    stamps = Column("", 0, places + 1, ["", *chosen])
    elements, sets = spans.elements.at(entries), spans.sets.at(entries)
    rows = None if spans.rows is None else spans.rows[entries]
    frames = frames_of_pairs(elements, stamps, sets, {name: name for name in names}, rows)
    if unseen := int(np.count_nonzero(real & (sizes == 0))):
        fall = (
            "falls between timestamps, and is"
            if unseen == 1
            else "fall between timestamps, and are"
        )
        notices.insert(0, f"{counted(unseen, 'short membership')} {fall} not drawn.")
    if axis.in_days and every not in ("change", "day"):
        notices.append(f"A timestamp is the state at the end of {step_words(every)}. {OTHER_STEP}")
    return Content(spans.sets.values, frames, notices)


def _size(spans: Spans, steps: dict[str, int]) -> int:
    return int(spans.bounds(np.array(list(steps.values())))[1].sum())


def _too_fine(
    spans: Spans,
    axis: Axis,
    every: Every,
    chosen: dict[str, int] | None,
    steps: Callable[[Every], dict[str, int] | None],
) -> TooFineError:
    start, end = min(axis.first.values()), max(axis.last.values())
    coarser = (axis.finest(start, end, most) for most in _FEWER_TIMESTAMPS if not axis.steps)
    fits = (step for step in coarser if _size(spans, steps(step) or {}) <= MAX_MEMBERSHIPS)
    limit = f"{MAX_TIMESTAMPS} timestamps" if chosen is None else f"{MAX_MEMBERSHIPS:,} memberships"
    return TooFineError(
        f"Looking at {step_words(every)} from {axis.name(start)} to {axis.name(end)} gives more "
        f"than the limit of {limit}.",
        next(fits, None),
    )
