"""Which form a table has, and which of its columns hold the elements, the time and the sets."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.model.errors import InputError
from layout_engine.readers.hints import Hints
from layout_engine.readers.tables import columns as kinds
from layout_engine.readers.tables.columns import (
    ELEMENT_WORDS,
    NAME_WORDS,
    SET_WORDS,
    TIME_WORDS,
    word,
)
from layout_engine.readers.tables.table import Column, Table
from layout_engine.readers.tables.timestamps import is_calendar, is_time_like
from layout_engine.readers.text.cells import listing

# Shares of the elements that must recur across a column's values for it to be time. A few
# remakes do not make a film's year a timestamp.
_RECURRING_IF_NAMED = 0.1
_RECURRING_IF_UNNAMED = 0.4
_MOST_TIME_CANDIDATES = 10  # each is tried against every other column
_LEAST_DISTINCT = 0.8  # share of distinct values in a column of members


@dataclass(frozen=True, slots=True)
class Roles:
    element: Column | None  # None: the rows have no names
    time: tuple[Column, ...]
    sets: tuple[Column, ...]  # columns that name sets; a matrix has none
    rest: tuple[Column, ...]


def has_member_columns(table: Table, hints: Hints) -> bool:
    """Whether each column lists the members of the set that heads it."""
    if hints.about_columns() and (hints.form or not hints.time_column):
        return hints.form == "columns"
    time = member_columns_time(table, hints)
    columns = [c for c in table.columns if c is not time]
    filled = [c for c in columns if c.values]
    if not filled or not all(c.name for c in columns) or hints.element_column or hints.expand:
        return False
    first, *others = filled
    if not others:
        return len(columns) == 1 and word(first) not in ELEMENT_WORDS
    if any(map(_repeats_answers, filled)):
        return False
    if word(first) in ELEMENT_WORDS or any(word(c) in SET_WORDS for c in filled):
        return False
    shared = any(not first.values.keys().isdisjoint(c.values) for c in others)
    if not shared and (any(map(_is_set_like, others)) or any(map(kinds.list_delimiter, others))):
        return False
    if not shared and not kinds.is_numeric(first) and any(map(kinds.is_numeric, others)):
        return False
    # Full columns with nothing in common are a long table as soon as one name repeats.
    paired = not shared and all(c.values.total() == len(c.cells) for c in filled)
    distinct = [_distinct_share(c, time) >= (1 if paired else _LEAST_DISTINCT) for c in filled]
    return all(distinct) or (shared and (not first.cells[-1] or 2 * sum(distinct) > len(filled)))


def member_columns_time(table: Table, hints: Hints) -> Column | None:
    if hints.time_column:
        return table.column(hints.time_column)
    timed = (c for c in table.columns if word(c) in TIME_WORDS and len(word(c)) > 1)
    return None if hints.static else next((c for c in timed if _is_filled_and_repeats(c)), None)


def assign_roles(table: Table, hints: Hints) -> Roles:
    """The roles in a table that has a row for each element, or for each membership."""
    given = [hints.element_column, hints.time_column, hints.set_column, *hints.expand]
    taken = [table.column(name) for name in given if name]
    if twice := [c.name for c, n in Counter(taken).items() if n > 1]:
        raise InputError(f"The column {listing(twice)} is given two roles. Choose one for it.")
    columns = _without_row_counter(list(table.columns), taken)
    free = [column for column in columns if column not in taken]
    element = table.column(hints.element_column) if hints.element_column else _element(free)
    free = [column for column in free if column is not element]
    if hints.time_column:
        time = [table.column(hints.time_column)]
    else:
        time = [] if hints.static or element is None else _time(element, free)
    free = [column for column in free if column not in time]
    if hints.set_column:
        sets = [table.column(hints.set_column)]
    else:
        sets = [] if element is None else _set_columns(element, time, free, hints)
    rest = (c for c in columns if c is not element and c not in time and c not in sets)
    return Roles(element, tuple(time), tuple(sets), tuple(rest))


def _without_row_counter(columns: list[Column], taken: list[Column]) -> list[Column]:
    """pandas and R save a count of the rows as a first column with no name."""
    first, *others = columns
    named = any(not _is_set_like(c) and not kinds.is_numeric(c) for c in others)
    counts = not first.name and first not in taken and _is_row_counter(first)
    return others if counts and named else columns


def _is_set_like(column: Column) -> bool:
    """Whether it is a yes/no column, if need be with a fault. A blank one is no evidence."""
    return bool(column.values) and (kinds.is_yes_no(column) or bool(kinds.stray_value(column)))


def _repeats_answers(column: Column) -> bool:
    return _is_set_like(column) and max(column.values.values()) > 1


def _is_indicator(column: Column) -> bool:
    """Whether it is surely yes/no, and not names such as x and y."""
    plain = kinds.is_yes_no(column) and not any(len(v) == 1 and v.isalpha() for v in column.values)
    return plain and _repeats_answers(column) and word(column) not in ELEMENT_WORDS


def _is_filled_and_repeats(column: Column) -> bool:
    return len(column.values) < column.values.total() == len(column.cells)


def _distinct_share(column: Column, time: Column | None) -> float:
    if time is None:
        return len(column.values) / column.values.total()
    pairs = {pair for pair in zip(column.cells, time.cells, strict=True) if pair[0]}
    return len(pairs) / column.values.total()


def _element(columns: list[Column]) -> Column | None:
    """The first column, unless it plainly has another job."""
    if not columns:
        return None
    first, *others = columns
    texts = [c for c in others if c.values and not _is_set_like(c)]
    if word(first) in NAME_WORDS:
        return first
    if _is_indicator(first) and any(map(_is_set_like, others)):
        unique = (c for c in texts if len(c.values) == len(c.cells) and not kinds.is_numeric(c))
        return next((c for c in texts if word(c) in ELEMENT_WORDS), next(unique, None))
    if not texts:
        return first
    titled = next((c for c in texts if word(c) in NAME_WORDS), None)
    if titled and titled.values.total() == len(titled.cells):
        more = len(titled.values) - len(first.values)
        counts = word(first) in ("", "no", "nr", "row") and _is_row_counter(first)
        if more > 0 or counts or (more == 0 and kinds.is_numeric(first)):
            return titled
    if word(first) in TIME_WORDS or (_is_dated(first) and _is_filled_and_repeats(first)):
        return _element(others)
    if word(first) in SET_WORDS:
        named = next((c for c in texts if word(c) in ELEMENT_WORDS), None)
        plain = (c for c in texts if word(c) not in TIME_WORDS and word(c) not in SET_WORDS)
        return named or (first if any(map(_is_set_like, others)) else next(plain, first))
    return first


def _is_row_counter(column: Column) -> bool:
    start = int(column.cells[0] == "1")
    return all(cell == str(i) for i, cell in enumerate(column.cells, start))


def _is_dated(column: Column) -> bool:
    return bool(column.values) and all(map(is_calendar, column.values))


def _recurring_share(keys: Sequence[object], column: Column) -> float:
    """The share of the keys that occur with several values of the column."""
    counts = Counter(key for key, cell in set(zip(keys, column.cells, strict=True)) if cell)
    return sum(n > 1 for n in counts.values()) / max(1, len(counts))


def _time(element: Column, columns: list[Column]) -> list[Column]:
    if len(element.values) == len(element.cells):
        return []
    named = [
        column
        for column in columns
        if word(column) in TIME_WORDS
        and not (kinds.is_yes_no(column) and word(column) not in ("time", "timestamp", "step"))
        and _recurring_share(element.cells, column) >= _RECURRING_IF_NAMED
    ]
    if named:
        return _fewest_needed(sorted(named, key=lambda column: TIME_WORDS.index(word(column))))
    texts = [c for c in columns if c.values and not _is_set_like(c) and word(c) not in SET_WORDS]
    texts.sort(key=lambda column: not looks_like_time(column))
    found = (
        column
        for column in texts[:_MOST_TIME_CANDIDATES]
        if _acts_as_time(element, column, columns)
    )
    return [column] if (column := next(found, None)) else []


def _fewest_needed(columns: list[Column]) -> list[Column]:
    """Year and Month are one timestamp together, but Date needs no Year beside it."""
    together = len(set(zip(*(column.cells for column in columns), strict=True)))
    return next(([column] for column in columns if len(column.values) >= together), columns)


def looks_like_time(column: Column) -> bool:
    named = any(len(part) > 1 and part in TIME_WORDS for part in kinds.words(column))
    return named or all(map(is_time_like, column.values))


def _acts_as_time(element: Column, column: Column, columns: list[Column]) -> bool:
    """Whether a column with no plain time header tells an element's rows apart, as time does."""
    if not 1 < len(column.values) < len(column.cells):
        return False
    if _recurring_share(element.cells, column) < _RECURRING_IF_UNNAMED:
        return False
    others = [c for c in columns if c is not column and c.values]
    answers = [c for c in others if _is_set_like(c) and word(c) not in kinds.FLAG_WORDS]
    if answers and not any(word(c) in SET_WORDS for c in others):
        pairs = set(zip(element.cells, column.cells, strict=True))
        return len(pairs) >= _LEAST_DISTINCT * len(column.cells)
    # In a long table a membership itself must recur: a year of joining is no timestamp.
    return looks_like_time(column) and any(
        kinds.list_delimiter(c)
        or _recurring_share(list(zip(element.cells, c.cells, strict=True)), column)
        >= _RECURRING_IF_NAMED
        for c in others
    )


def _set_columns(
    element: Column, time: list[Column], columns: list[Column], hints: Hints
) -> list[Column]:
    """The columns that name sets, or none if the table is a matrix."""
    if hints.form == "matrix" or (hints.expand and not hints.form):
        return []
    keys = list(zip(element.cells, *(column.cells for column in time), strict=True))
    named = [c for c in columns if word(c) in SET_WORDS and c.values and not _holds_answers(c)]
    answers = [c for c in columns if _is_set_like(c) and c not in named]
    answers = [c for c in answers if not (named and word(c) in ("weight", "count"))]
    filled = [c for c in columns if c.values and not _is_set_like(c)]
    texts = named or [c for c in filled if not kinds.is_numeric(c) and not _is_dated(c)]
    varying = [c for c in texts if _recurring_share(keys, c) >= _RECURRING_IF_NAMED]
    if answers and not hints.form:
        flagged = len(answers) == 1 and word(answers[0]) in kinds.FLAG_WORDS
        long = named and (flagged or _recurring_share(keys, named[0]) >= _RECURRING_IF_NAMED)
        return named[:1] if long else varying[:1] if flagged else []
    # "Type 1" and "Type 2" continue one list.
    if len(texts) > 1 and len({re.sub(r"\d", "", word(c)) for c in texts}) == 1:
        return texts
    lists = [column for column in texts if kinds.list_delimiter(column)]
    if chosen := varying or lists or named or (texts if len(texts) == 1 or hints.form else []):
        return chosen[:1]
    numbered = len(columns) == 1 and not answers and _recurring_share(keys, columns[0]) > 0
    return columns if numbered else []


def _holds_answers(column: Column) -> bool:
    """Whether it is yes/no in a spelling that no sets would have for names, unlike X and Y."""
    letters = {value.lower() for value in column.values if len(value) == 1 and value.isalpha()}
    return kinds.is_yes_no(column) and (len(letters) < 2 or letters in ({"y", "n"}, {"t", "f"}))
