"""What looks like a point in time, and in which order such points come."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from itertools import pairwise
from math import inf
from typing import Any

from layout_engine.model.errors import InputError
from layout_engine.readers import lexicon
from layout_engine.readers.text.cells import number, quote, vocabulary
from layout_engine.readers.time.dates import full_years, parse_date

_MONTHS = vocabulary("jan feb mar apr may jun jul aug sep oct nov dec")
_MONTH = (
    "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?"
)
_YEAR = re.compile(r"(?<!\d)(?:1\d|2[01])\d\d(?!\d)")
_COMPACT_DATE = re.compile(r"(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:[0-3]\d)?")
_DAY_AND_MONTH = re.compile(r"(\d\d?)([-./_ ])(\d\d?)\2(?:\d{4}|\d\d)(?!\d)")
_SHORT_YEAR = re.compile(r"(FY ?|')?(\d\d)(/\d\d)?", re.IGNORECASE)
_LAST_TWO_DIGITS = re.compile(r"\d\d(?=$|[T ]\d\d?:)")
_NUMBERED_MONTH = re.compile(r"[01]?\d\.(?:19|20)\d\d")  # 11.2019
_ERA = re.compile(r"(?:AD[ _]?)?(\d{1,9})[ _]?(?:(BCE?)|AD|CE)?", re.IGNORECASE)
_DATE_WORD = re.compile(rf"{_MONTH}|t|z|am|pm|utc|st|nd|rd|th|(?:mon|tues?|wed|thu|fri|sat|sun)\w*")
_TIME_WORD = re.compile(rf"{_DATE_WORD.pattern}|{'|'.join(lexicon.STEPS)}")
_LETTERS, _DIGITS = re.compile(r"[^\W\d_]+"), re.compile(r"\d{1,18}")
_AMOUNT = re.compile(r"(-?\d{1,9}(?:\.\d+)?)[ _]?([a-z]+)")
_AMOUNTS = re.compile(rf"t?(?:{_AMOUNT.pattern} ?){{1,3}}")
_UNIT_FIRST = re.compile(r"([a-z]+)[ _]?(-?\d{1,3}(?:\.\d+)?)")
_TERM = re.compile(r"(?:19|20)\d\d[-_ ]?[A-Za-z]")  # 2016A
_LONGEST_STAMP = 60  # letters

_Keys = Sequence[Any] | None  # something to sort each timestamp by, if the rule fits them all


def is_calendar(stamp: str) -> bool:
    """Whether it is a year or a date, or has one with words such as "Spring" or "Q1"."""
    dated = _YEAR.search(stamp) or _COMPACT_DATE.fullmatch(stamp) or _DAY_AND_MONTH.match(stamp)
    return bool(dated) and (_only(_TIME_WORD, stamp) or _TERM.fullmatch(stamp) is not None)


def is_time_like(stamp: str) -> bool:
    """Whether it is a calendar time, or a step such as "Movie 2" or "before"."""
    worded = bool(_LETTERS.search(stamp)) and _only(_TIME_WORD, stamp)
    return worded or is_calendar(stamp) or (stamp[:1].isdecimal() and _seconds(stamp) is not None)


def pattern(stamp: str) -> str:
    """The timestamp with a mark in place of each number."""
    return _DIGITS.sub("#", stamp.lower())


def in_time_order(stamps: list[str]) -> tuple[list[str], list[str]]:
    """Sort as numbers, dates or naturally, or else keep the order. Also gives notices."""
    if len(stamps) < 2 or max(map(len, stamps)) > _LONGEST_STAMP:
        return stamps, []
    notices: list[str] = []
    rules: tuple[Callable[[list[str]], _Keys], ...] = (
        _short_years,
        _numbers,
        _durations,
        _eras,
        _months,
        lambda stamps: _dates(stamps, notices),
        _foreign_dates,
        _years,
        _naturally,
    )
    keys = next(filter(None, (rule(stamps) for rule in rules)), None)
    odd = [stamp for stamp in stamps if not is_calendar(stamp)]
    if 0 < 2 * len(odd) < len(stamps) and not (_numbers(stamps) or _eras(stamps)):
        notices.append(
            f"The timestamp {quote(odd[0])} is not a date like the others. Check it, and the "
            "order of the timestamps."
        )
    return (_sorted(stamps, keys) if keys else stamps), notices


def _sorted(stamps: list[str], keys: Sequence[Any]) -> list[str]:
    return sorted(stamps, key=dict(zip(stamps, keys, strict=True)).__getitem__)


def _only(words: re.Pattern[str], stamp: str) -> bool:
    return all(map(words.fullmatch, _LETTERS.findall(stamp.lower())))


def _short_years(stamps: list[str]) -> _Keys:
    """Such as 98, 99, 00, or FY99 and FY00, or 98/99: two digits that go round."""
    matches = [match for stamp in stamps if (match := _SHORT_YEAR.fullmatch(stamp))]
    if len(matches) < len(stamps) or len({pattern(stamp) for stamp in stamps}) > 1:
        return None
    years = [int(match[2]) for match in matches]
    marked = matches[0][1] or matches[0][3]
    if not marked and (min(years) > 9 or max(b - a for a, b in pairwise(sorted(years))) < 50):
        return None
    full = full_years(years)
    return [full[year] for year in years]


def _numbers(stamps: list[str]) -> _Keys:
    if all(map(_NUMBERED_MONTH.fullmatch, stamps)):
        return None
    values = [number(stamp) for stamp in stamps]
    # 1.1 beside 1.10 shows that these are versions.
    return None if None in values or len(set(values)) < len(values) else values


def _durations(stamps: list[str]) -> _Keys:
    """By length, as in 30min, 2h and "Week 1". Words such as baseline come first or last."""
    lengths = [_seconds(stamp) for stamp in stamps]
    if all(length is None for length in lengths):
        return None
    ends = {"0": 0, **dict.fromkeys(lexicon.BEGINNINGS, -1), **dict.fromkeys(lexicon.ENDINGS, inf)}
    keys = [ends.get(s.lower()) if n is None else n for s, n in zip(stamps, lengths, strict=True)]
    return None if None in keys else keys


def _seconds(stamp: str) -> float | None:
    """A lone m may be minutes or months."""
    text = stamp.lower().replace(",", ".")
    if match := _UNIT_FIRST.fullmatch(text):
        parts = [(match[2], match[1])]
    else:
        parts = _AMOUNT.findall(text) if _AMOUNTS.fullmatch(text) else []
    if not parts or any(unit not in lexicon.SECONDS for _, unit in parts):
        return None
    return sum(float(amount) * lexicon.SECONDS[unit] for amount, unit in parts)


def _eras(stamps: list[str]) -> _Keys:
    matches = [match for stamp in stamps if (match := _ERA.fullmatch(stamp))]
    return (
        [int(m[1]) * (-1 if m[2] else 1) for m in matches] if len(matches) == len(stamps) else None
    )


def _months(stamps: list[str]) -> _Keys:
    if not all(re.fullmatch(_MONTH, stamp, re.IGNORECASE | re.ASCII) for stamp in stamps):
        return None
    months = [_MONTHS.index(stamp[:3].lower()) for stamp in stamps]
    consecutive = all((b - a) % 12 == 1 for a, b in pairwise(months))  # November to February
    return range(len(months)) if consecutive else months


def _dates(stamps: list[str], notices: list[str]) -> _Keys:
    keys = _parsed(stamps, day_first=True)
    matches = [match for stamp in stamps if (match := _DAY_AND_MONTH.match(stamp))]
    if keys is None or not matches:
        return keys
    day_first = any(int(match[1]) > 12 for match in matches)
    if not day_first and any(int(match[3]) > 12 for match in matches):
        return _parsed(stamps, day_first=False)
    if day_first or all(match[2] == "." for match in matches):
        return keys
    other = _parsed(stamps, day_first=False) or keys
    if _sorted(stamps, keys) == _sorted(stamps, other):
        return keys
    example = quote(next(s for s, a, b in zip(stamps, keys, other, strict=True) if a != b))
    for reading, candidate in (("day", keys), ("month", other)):
        if _sorted(stamps, candidate) == stamps:
            notices.append(
                f"Dates such as {example} are read with the {reading} first, since that is the "
                "order of the rows. To be sure, write them as year-month-day."
            )
            return candidate
    raise InputError(
        f"The date {example} could start with its day or its month, and the order of the "
        "timestamps depends on it. Write dates as year-month-day, such as 2024-02-01."
    )


def _parsed(stamps: list[str], day_first: bool) -> _Keys:
    from dateutil.parser import parse

    moments = []
    for stamp in _with_centuries(stamps):
        named = re.search(_MONTH, stamp, re.IGNORECASE)
        if not (named or is_calendar(stamp)) or not _only(_DATE_WORD, stamp):
            return None
        if _NUMBERED_MONTH.fullmatch(stamp):
            return None
        swap = day_first and _DAY_AND_MONTH.match(stamp) is not None
        try:
            moment = parse(stamp.replace("_", "-"), default=datetime(2000, 1, 1), dayfirst=swap)
            moments.append((moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp())
        except (ValueError, OverflowError):
            return None
    return moments


def _with_centuries(stamps: list[str]) -> list[str]:
    """dateutil would choose the century of a two-digit year by today's date."""
    short = {s: found.year for s in stamps if (found := parse_date(s)) and found.short}
    full = full_years(list(short.values())) if short else {}
    return [
        _LAST_TWO_DIGITS.sub(str(full[short[s]]), s.replace("'", " "), 1) if s in short else s
        for s in stamps
    ]


def _foreign_dates(stamps: list[str]) -> _Keys:
    """Those whose months have names in other languages."""
    dates = map(parse_date, _with_centuries(stamps))
    days = [found.days() if found and not found.swappable else None for found in dates]
    return None if None in days else days


def _years(stamps: list[str]) -> _Keys:
    """By year and then by other numbers, as in "Q1 2020"."""
    years = [int(match[0]) for stamp in stamps if (match := _YEAR.search(stamp))]
    if len(years) < len(stamps) or not all(map(is_calendar, stamps)):
        return None
    return [(year, _integers(s), _part_of_year(s)) for year, s in zip(years, stamps, strict=True)]


def _part_of_year(stamp: str) -> int:
    if _TERM.fullmatch(stamp):
        return ord(stamp[-1].lower())
    return max((lexicon.SEASONS.get(w, 0) for w in _LETTERS.findall(stamp.lower())), default=0)


def _naturally(stamps: list[str]) -> _Keys:
    """By their numbers, if the same text leads up to the first, as in "Movie 2" and "Movie 10"."""
    leads = {"".join(pattern(stamp).partition("#")[:2]).replace(" ", "") for stamp in stamps}
    return [_integers(s) for s in stamps] if len(leads) == 1 and "#" in leads.pop() else None


def _integers(stamp: str) -> list[int]:
    return [int(digits) for digits in _DIGITS.findall(stamp)]
