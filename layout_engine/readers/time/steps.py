"""Which of a table's timestamps are kept, and what they are called."""

from __future__ import annotations

from collections.abc import Sequence

from layout_engine.model.errors import InputError
from layout_engine.readers.hints import MendableError
from layout_engine.readers.limits import MAX_TIMESTAMPS
from layout_engine.readers.text.cells import listing, quote
from layout_engine.readers.time.axis import MOST_CHANGES, MOST_STEPS, Axis, Every, axis_of
from layout_engine.readers.time.order import in_time_order

OTHER_STEP = "Set every for another step."


class TooFineError(MendableError):
    """Time would expand past a limit, which it does not with the step `every`."""

    def __init__(self, reason: str, every: Every | None) -> None:
        if every is None:
            super().__init__(f"{reason} Use coarser steps, or a shorter period.")
            return
        remedy = f"Set every to {every}, or use a shorter period."
        super().__init__(f"{reason} {remedy}", step_words(every).capitalize(), {"every": every})


def step_words(every: Every) -> str:
    return f"every {every} years" if isinstance(every, int) else f"each {every}"


def kept_timestamps(
    stamps: Sequence[str], every: Every | None, thin: bool = False, order: Sequence[str] = ()
) -> tuple[dict[str, str], list[str]]:
    """The stamps to keep in order, each with its name; and notices.

    With a step, each period is its last snapshot. `thin` chooses a step for many dates.
    """
    if not any(stamps):
        if every or order:
            said = f"every is {every!r}" if every else "time_order is given"
            raise InputError(f"{said}, but the data has no timestamps. Leave it out.")
        return {"": ""}, []
    many = len(stamps) > (MOST_CHANGES if thin else MAX_TIMESTAMPS)
    if every in (None, "change") and not many:
        return _all(stamps, order)
    axis = axis_of(stamps)
    timed = axis.unit != "step" and all(stamp in axis.first for stamp in stamps)
    start, end = min(axis.first.values(), default=0), max(axis.first.values(), default=0)
    if every is None and thin and timed and axis.in_days and len(stamps) > MOST_STEPS:
        every = axis.finest(start, end, MOST_STEPS)
    if every is None or every == "change":
        kept, notices = _all(stamps, order) if len(stamps) <= MAX_TIMESTAMPS else ({}, [])
    else:
        kept = _last_of_each(stamps, axis, every)
        notices = [*axis.notices] + [
            f"Of {len(stamps):,} timestamps, the last of {step_words(every)} is kept. {OTHER_STEP}"
        ] * (len(kept) < len(stamps))
    if not 0 < len(kept) <= MAX_TIMESTAMPS:
        raise TooFineError(
            f"It has {len(kept or stamps):,} timestamps, more than the limit of {MAX_TIMESTAMPS}.",
            axis.finest(start, end, MAX_TIMESTAMPS) if timed else None,
        )
    return kept, notices


def _all(stamps: Sequence[str], order: Sequence[str]) -> tuple[dict[str, str], list[str]]:
    order, notices = (in_stated_order(stamps, order), []) if order else in_time_order(list(stamps))
    return {stamp: stamp for stamp in order}, notices


def in_stated_order(stamps: Sequence[str], order: Sequence[str]) -> list[str]:
    if lacking := [stamp for stamp in stamps if stamp not in order]:
        raise InputError(f"The order of the timestamps lacks {listing(lacking)}. List them all.")
    return sorted(stamps, key=order.index)


def _last_of_each(stamps: Sequence[str], axis: Axis, every: Every) -> dict[str, str]:
    if odd := next((stamp for stamp in stamps if stamp not in axis.first), None):
        raise InputError(
            f"The timestamp {quote(odd)} is not a date, so `every` cannot step through it. "
            "Write it as year-month-day."
        )
    unit = "year" if isinstance(every, int) else every
    order = sorted(stamps, key=lambda stamp: (axis.last[stamp], stamp))
    periods = axis.periods(axis.last[order[0]], axis.last[order[-1]], every)
    last = {axis.period(axis.last[stamp], unit): stamp for stamp in order}
    if isinstance(every, int):  # a year without a snapshot has the one before it
        steps = {next(step for step in periods if step >= year): year for year in last}
        last = {year: last[year] for year in steps.values()}
    return dict(zip(last.values(), axis.ends(last, every), strict=True))
