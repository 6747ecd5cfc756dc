"""Dates as people write them become the days that they cover."""

from __future__ import annotations

import calendar
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise

from layout_engine.readers import lexicon

_MONTH_NUMBERS = {
    name[:length]: month
    for month, names in enumerate(lexicon.MONTHS, 1)
    for name in names.split()
    for length in (3, 4, len(name))
    if name[:length] != "jui"
}
_CLOCK = re.compile(r"[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[AP]M)? ?(?:Z|UTC|[-+][\d:]+)?$", re.I)
_YEAR_FIRST = re.compile(r"(\d{4})([-/._])(\d\d?)(?:\2(\d\d?))?|((?:19|20)\d\d)(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)|(\d\d?)[-/.](\d{4})")
_QUARTER = re.compile(r"(\d{4})[-_ ]?Q([1-4])|Q([1-4])[-_ /]?(\d{4})", re.IGNORECASE)
_WORDED = re.compile(
    r"(?:(\d\d?)(?:st|nd|rd|th|\.)?[-_ ]?(?:de )?)?([^\W\d_]{3,10})\.?[-_ ']?"
    r"(?:(\d\d?)(?:st|nd|rd|th)?,? )?(?:de )?(\d{4}|\d\d)"
)
_LATEST_SHORT_YEAR = 2049  # the latest that two digits stand for
_CENTURY = 100


@dataclass(frozen=True, slots=True)
class Date:
    """A day, or some whole months."""

    year: int
    month: int
    day: int = 0
    months: int = 1
    short: bool = False  # the year has only two digits
    swappable: bool = False  # the day was taken to come first, but may be the month

    def swapped(self) -> Date:
        return replace(self, month=self.day, day=self.month) if self.swappable else self

    def days(self) -> tuple[int, int] | None:
        """The ordinals of its first and last day, if the calendar has them."""
        year, last = self.year + 2000 * self.short, self.month + self.months - 1
        try:
            first = date(year, self.month, self.day or 1)
            end = date(year, last, self.day or calendar.monthrange(year, last)[1])
        except ValueError:
            return None
        return first.toordinal(), end.toordinal()


def parse_date(text: str) -> Date | None:
    text = _CLOCK.sub("", text) if ":" in text else text
    if m := _YEAR_FIRST.fullmatch(text):
        if m[2] == "." and not m[4]:
            return None  # 1995.5 is a number
        return Date(int(m[1] or m[5]), int(m[3] or m[6]), int(m[4] or m[7] or 0))
    if m := _YEAR_LAST.fullmatch(text):
        if m[5]:
            return Date(int(m[6]), int(m[5])) if m[6][:2] in ("19", "20") else None
        return Date(int(m[4]), int(m[3]), int(m[1]), short=len(m[4]) == 2, swappable=True)
    if m := _QUARTER.fullmatch(text):
        return Date(int(m[1] or m[4]), 3 * int(m[2] or m[3]) - 2, months=3)
    if (m := _WORDED.fullmatch(text)) and (month := _MONTH_NUMBERS.get(m[2].lower())):
        return Date(int(m[4]), month, int(m[1] or m[3] or 0), short=len(m[4]) == 2)
    return None


def is_date(text: str) -> bool:
    found = parse_date(text)
    return found is not None and bool(found.days() or found.swapped().days())


def is_open_end(text: str) -> bool:
    """Whether it says that something has not ended."""
    return (
        text.lower() in lexicon.OPEN_ENDS
        or text.lower().startswith(lexicon.OPEN_PHRASES)
        or (text.startswith("9999") and text[4:5] in "-/")
        or (text.endswith(("/9999", ".9999")) and is_date(text))
    )


def full_years(short: Sequence[int]) -> dict[int, int]:
    """The year that each two digits stand for. They come in the order of the file.

    The years lie within a century, which starts where that keeps the order, and else after the
    widest gap. Years that run backwards through a short span are a file with the newest first.
    """
    years = list(dict.fromkeys(short))
    ring = sorted(years)
    start = max(pairwise([ring[-1] - _CENTURY, *ring]), key=lambda pair: pair[1] - pair[0])[1]
    kept = [(year - years[0]) % _CENTURY for year in years]
    shortest = max((year - start) % _CENTURY for year in years)
    if kept == sorted(kept) and kept[-1] <= 3 * shortest:
        start = years[0]
    span = max((year - start) % _CENTURY for year in years)
    first = _LATEST_SHORT_YEAR - (_LATEST_SHORT_YEAR - start - span) % _CENTURY - span
    return {year: first + (year - start) % _CENTURY for year in years}
