"""What kind of values a column holds."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import islice
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from layout_engine.readers import lexicon
from layout_engine.readers.tables import headers, lists
from layout_engine.readers.tables.column import Column, remembered
from layout_engine.readers.text.cells import number, truth
from layout_engine.readers.time.dates import is_date, is_open_end
from layout_engine.readers.time.order import is_time_like

Kind = Literal[
    "blank", "yes/no", "year", "date", "count", "number", "list", "category", "identifier", "name"
]

MOST_CATEGORIES = 64  # distinct values of a column that can become a set for each
GREATEST = 1e300  # of numbers, so that their sums and differences are finite too

_SAMPLE_VALUES = 200
_FEW_VALUES = 20
_MOST_STRAY_NUMBERS = 0.1  # share of the filled cells; above it, the column counts something
_MOST_OTHER_ANSWERS = 2
_MOST_STRAY_CELLS = 5  # different ones, among numbers
_NUMBERS_FOR_A_STRAY = 4  # different values, at least
_NO_ANSWER = re.compile(r"(?:9{0,3}[7-9]|77+|88+)(?:\.0)?")  # as surveys code it
_LONGEST_NUMBER = 8  # letters of one that a sample does not round
_LEAST_DATED = 0.8  # share of the values; the others are slips of the hand
_LEAST_NUMERIC = 0.65  # share of the filled cells
_MOST_YEAR_SPAN = 1200
_YEAR = re.compile(r"(?:1\d|2[01])\d\d(?:[.,]00?)?")
_HAS_YEAR = re.compile(r"(?<!\d)(?:1[6-9]|20)\d\d(?!\d)")
_LETTER_AND_NUMBER = re.compile(r"[A-Za-z][-_ ]?\d+")
_MOST_LETTERED_STEPS = 12
_UNIT = re.compile(r"^[$€£¥] ?| ?[$€£¥%]$")
_GROUPED = re.compile(r"[-+−]?[1-9]\d{0,2}(?:([,. '’])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_CODE = re.compile(r"[A-Z\d][A-Z\d.\-_/:]*[a-z]?|[a-z]{0,4}[-_]?\d+|[\da-f-]{8,}|\w+://\S+")


def _sample(column: Column) -> Sequence[str]:
    return column.values[:: 1 + column.distinct // _SAMPLE_VALUES]


def _share(test: Callable[[str], object], values: Sequence[str]) -> float:
    return sum(bool(test(value)) for value in values) / max(1, len(values))


@remembered
def kind(column: Column) -> Kind:
    if not column.distinct:
        return "blank"
    if is_yes_no(column):
        return "yes/no"
    closed = [value for value in _sample(column) if not is_open_end(value)]
    if _holds_years(column, closed):
        return "year"
    if any(map(is_date, closed[:_FEW_VALUES] + closed[-_FEW_VALUES:])) and (
        _share(lambda v: is_date(v) or _YEAR.fullmatch(v), closed) >= _LEAST_DATED
    ):
        return "date"
    if is_numeric(column):
        found = [_number(value, _grouping(column)) or 0.0 for value in _sample(column)]
        return "count" if all(value >= 0 and value.is_integer() for value in found) else "number"
    if lists.holds_lists(column):
        return "list"
    if column.distinct <= MOST_CATEGORIES and 2 * column.distinct <= column.filled:
        return "category"
    return "identifier" if is_coded(column) else "name"


def is_dated(column: Column) -> bool:
    return kind(column) in ("year", "date")


def is_text(column: Column) -> bool:
    return kind(column) in ("list", "category", "identifier", "name")


def _holds_years(column: Column, values: Sequence[str]) -> bool:
    years = [int(value[:4]) for value in values if _YEAR.fullmatch(value)]
    others = [value for value in values if not _YEAR.fullmatch(value)]
    says_time = headers.says_time(column) or headers.says(column, lexicon.START | lexicon.END)
    if (
        not years
        or len(years) < (0.6 if says_time else _LEAST_DATED) * len(values)
        or any(map(is_date, others))
    ):
        return False
    if says_time:
        return True
    if headers.says(column, lexicon.IDENTIFIER | lexicon.COUNT) or any(map(number, others)):
        return False
    numbered = column.distinct == len(column) and max(years) < 1700  # 1001, 1002, 1003
    return not numbered and max(years) - min(years) < _MOST_YEAR_SPAN


def _has_letters_for_names(column: Column) -> bool:
    """Under a header such as Name, x and y are two names, not two ways to say yes."""
    if headers.word(column) not in lexicon.ELEMENT | lexicon.SET or column.distinct > 26:
        return False
    letters = {value.lower() for value in column.values}
    return {"x", "y"} <= letters and all(map(str.isalpha, letters))


@remembered
def is_yes_no(column: Column) -> bool:
    answers = all(truth(value) is not None for value in column.values)
    return answers and not _has_letters_for_names(column)


@remembered
def stray_value(column: Column) -> str | None:
    """The first value that is neither yes nor no, in a column that is otherwise yes/no."""
    if column.distinct > _SAMPLE_VALUES:  # half of the cells would have to be yes or no
        commonest = np.flatnonzero(column.counts[1:] >= column.filled / _SAMPLE_VALUES)
        if all(truth(column.values[index]) is None for index in commonest.tolist()):
            return None
    if _has_letters_for_names(column):
        return None
    counts = dict(zip(column.values, column.counts[1:].tolist(), strict=True))
    strays = [value for value in counts if truth(value) is None]
    count, answers = sum(counts[v] for v in strays), counts.keys() - strays
    if not strays or not answers or (answers <= {"T", "F", "N"} and answers != {"T", "F"}):
        return None  # a lone F may be female, or free
    if count > 1:
        numeric = all(number(value) is not None for value in strays)
        if numeric and not all(map(str.isdecimal, strays)) and len(strays) > _MOST_OTHER_ANSWERS:
            return None  # as with p-values, most of which are 1
        says_yes = any(map(truth, answers)) or "0" in answers
        if not says_yes or count > column.filled * (_MOST_STRAY_NUMBERS if numeric else 0.5):
            return None
    return strays[0]


@remembered
def other_answers(column: Column) -> Sequence[str] | None:
    """What a yes/no column says besides, such as "No internet service" or 9. None if it is none.

    Letters such as X and Y are as likely the names of sets.
    """
    if column.distinct > _FEW_VALUES or _has_letters_for_names(column):
        return None
    others = [value for value in column.values if truth(value) is None]
    answers = {value.lower() for value in column.values if value not in others}
    letters = {answer for answer in answers if len(answer) == 1 and answer.isalpha()}
    if len(letters) > 1 and letters not in ({"y", "n"}, {"t", "f"}):
        return None
    if not others:
        return ()
    coded = all(number(value) is None or _NO_ANSWER.fullmatch(value) for value in others)
    plain = bool(answers - letters) and coded and len(others) <= _MOST_OTHER_ANSWERS
    return others if plain or (stray_value(column) and len(others) == 1) else None


def holds_answers(column: Column) -> bool:
    return other_answers(column) == ()


@remembered
def stray_numbers(column: Column) -> Sequence[str]:
    """The few values that are no numbers, such as <1000, in a column that is otherwise numbers."""
    if sum(_number(v, _grouping(column)) is None for v in _sample(column)) > _MOST_STRAY_CELLS:
        return ()
    odd = np.flatnonzero(np.isnan(numbers(column)[1:])).tolist()
    few = len(odd) <= min(_MOST_STRAY_CELLS, column.distinct / _NUMBERS_FOR_A_STRAY)
    return [column.values[index] for index in odd] if few else ()


def is_measure(column: Column) -> bool:
    """Whether a rule could compare it with a number, if need be once a stray cell is mended."""
    return kind(column) in ("count", "number") or (is_text(column) and bool(stray_numbers(column)))


def is_option(column: Column) -> bool:
    """Whether it is an option of a tick-all question: its cells hold that one text, or nothing."""
    return column.distinct == 1 and column.filled < len(column) and is_text(column)


def is_set_like(column: Column) -> bool:
    """Whether it is a yes/no column, if need be with a fault. A blank one is no evidence."""
    return kind(column) == "yes/no" or bool(stray_value(column))


@remembered
def _grouping(column: Column) -> str:
    """What separates thousands in the column. Three digits after a lone point are decimals,
    unless they always are three, and stand beside decimal commas or whole hundreds."""
    rare = islice((v for v in column.values if "," in v) if "," in column.text else (), _FEW_VALUES)
    plain = [_UNIT.sub("", value) for value in (*_sample(column), *rare)]
    grouped = [match for value in plain if (match := _GROUPED.fullmatch(value))]
    if sure := next((match[1] for match in grouped if number(match[0]) is None), ""):
        return sure
    commas, points = ([value for value in plain if sign in value] for sign in ",.")
    if commas and all(map(_GROUPED.fullmatch, commas)):
        return ","
    hundreds = max((len(value) for value in plain if value.isdecimal()), default=0) == 3
    return "." if points and all(map(_GROUPED.fullmatch, points)) and (commas or hundreds) else ""


def _number(value: str, grouping: str) -> float | None:
    plain = value.replace(grouping, "") if grouping else value
    found = number(plain)
    return number(_UNIT.sub("", plain)) if found is None else found


@remembered
def is_numeric(column: Column) -> bool:
    """Judged by a sample; `numbers` has the last word on each value."""
    return all(_number(value, _grouping(column)) is not None for value in _sample(column))


def is_mostly_numeric(column: Column) -> bool:
    """Numbers, but for a slip that the reader of a form should name."""
    if column.distinct > _SAMPLE_VALUES:
        return is_numeric(column)
    return column.counts[~np.isnan(numbers(column))].sum() >= _LEAST_NUMERIC * column.filled > 0


@remembered
def numbers(column: Column) -> NDArray[np.float64]:
    """The value of each level, which is NaN for the blank and for what is no number."""
    grouping = _grouping(column)
    found = None if grouping else _plain_numbers(column)
    if found is None:
        found = np.array([_number(level, grouping) for level in column.levels], float)
    return found.clip(-GREATEST, GREATEST)


def rounded(value: str) -> str:
    """A cell as a sample shows it."""
    amount = number(value)
    return (
        f"{amount:.4g}"
        if amount is not None and amount % 1 and len(value) > _LONGEST_NUMBER
        else value
    )


def _plain_numbers(column: Column) -> NDArray[np.float64] | None:
    """The usual case, without a step of Python for each value."""
    if column.text.encode().translate(None, b"0123456789.-+eE\n"):
        return None
    try:
        found = np.array(["nan", *column.values], float)
    except ValueError:
        return None
    return found if np.isfinite(found[1:]).all() else None


def about_separators(column: Column) -> list[str]:
    """A notice, if a sign is taken to separate thousands although it could start decimals."""
    signs = {",": "commas", ".": "points"}.get(_grouping(column))
    if signs is None or any(number(_UNIT.sub("", v)) is None for v in _sample(column)):
        return []
    return [f"The {signs} in {column.label} are read as separating thousands, not decimals."]


@remembered
def is_coded(column: Column) -> bool:
    """Whether its values are codes or numbers, which tell a reader less than names."""
    return _share(_CODE.fullmatch, _sample(column)) >= 0.9


@remembered
def is_row_counter(column: Column) -> bool:
    if column.distinct < len(column) or column[0] not in ("0", "1"):
        return False
    return all(cell == str(i) for i, cell in enumerate(column.values, int(column[0])))


def is_bare_counter(column: Column) -> bool:
    """pandas and R save a count of the rows as a first column, with no name to speak of."""
    return column.position == 1 and column.name in lexicon.NO_NAME and is_row_counter(column)


@remembered
def has_time_values(column: Column) -> bool:
    """Whether its values are dates, or steps such as "Week 2" and "CUP-2001"."""
    if not is_text(column):
        return is_dated(column)
    sample = _sample(column)
    if all(map(_HAS_YEAR.search, sample)):  # but not "Heat (1995)"
        return 2 * column.distinct <= column.filled or all(map(is_time_like, sample))
    numbered = all(map(_LETTER_AND_NUMBER.fullmatch, sample))  # S1 may be a sample, and T03 a team
    if numbered and (column.distinct > _MOST_LETTERED_STEPS or sample[0][0] in "sShH"):
        return False
    return all(map(is_time_like, sample))


@remembered
def categories(column: Column) -> Sequence[str]:
    """The values that would become sets, or none if there are too many."""
    delimiter = lists.list_delimiter(column)
    found = lists.items(column, delimiter).names.values if delimiter else column.values
    if len(found) > MOST_CATEGORIES:
        return []
    return sorted(found, key=lambda value: number(value) or 0) if is_numeric(column) else found
