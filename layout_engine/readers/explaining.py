"""Why a table was read as it was: the signs of its best readings, for `--explain`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice

from layout_engine.readers.readings.signs import Evidence

_MOST_READINGS = 3

_lines: ContextVar[list[str] | None] = ContextVar("explanation", default=None)


@contextmanager
def explanation() -> Iterator[list[str]]:
    """The list is filled with lines about what is read meanwhile, even if that is refused."""
    lines: list[str] = []
    token = _lines.set(lines)
    try:
        yield lines
    finally:
        _lines.reset(token)


def note(line: str) -> None:
    if (lines := _lines.get()) is not None:
        lines.append(line)


def weigh(readings: Iterable[tuple[str, Sequence[Evidence]]]) -> None:
    """Each reading is its statement and its signs. The best come first."""
    for statement, signs in islice(readings, 0 if _lines.get() is None else _MOST_READINGS):
        note(f"{sum(each.points for each in signs):5.1f}  {statement}.")
        for each in sorted(signs, key=lambda each: -abs(each.points)):
            remark = " It is not taken unasked." if each.sign.doubtful else ""
            note(f"  {each.points:+7.1f}  {each.sign.name.lower()}: {each.reason}{remark}")
