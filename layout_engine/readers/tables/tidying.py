"""Markers of missing values become blanks, and rows and columns of totals go."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from layout_engine.model.wording import listed
from layout_engine.readers import lexicon
from layout_engine.readers.hints import MendableError
from layout_engine.readers.tables import headers, profile
from layout_engine.readers.tables.column import Column, Mask
from layout_engine.readers.tables.relations import Key
from layout_engine.readers.tables.rules import StrayCellError
from layout_engine.readers.tables.spelling import with_plain_years
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, number, quote, truth

_DASHES = frozenset("-–—")
_CODE = re.compile(r"-(?:(1)|9{1,4})(?:[.,]0+)?")
_ERROR = re.compile(
    r"^#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!|ERROR!|NV|WERT!|BEZUG!|ZAHL!)$",
    re.MULTILINE,
)
_FLAGS = re.compile(r"(?<=[\d:]) [a-z]{1,4}$")
_TOTAL = re.compile(rf"^(?:grand )?(?:{'|'.join(lexicon.TOTAL)}|all)\b.{{0,20}}$", re.IGNORECASE)
_LABEL_COLUMNS = 3  # the first few, in which a row may be called a total
_MOST_CODED_VALUES = 1000


def tidied(table: Table, missing: Collection[str] | None, wanted: Callable[[str], bool]) -> Table:
    """`missing` takes the place of the usual markers. A `wanted` column of totals stays."""
    flagged = "\\time" in "".join(c.name for c in table.columns[:_LABEL_COLUMNS]).lower()
    columns = {
        column: with_plain_years(_blanked(_unflagged(column) if flagged else column, missing))
        for column in table.columns
    }
    origin = table.origin and columns.get(table.origin, table.origin)
    table = replace(table, columns=tuple(columns.values()), origin=origin)
    if (totals := _total_rows(table)).any():
        rows = listing(table.rows[totals].tolist())
        table = table.taken(~totals, f"Rows of totals are left out: {rows}.")
    for column in table.columns:
        if (
            headers.word(column) in lexicon.TOTAL
            and not wanted(column.key)
            and _sums_its_row(column, table)
        ):
            notice = f"The {column.label} adds up the others, and is left out."
            others = tuple(other for other in table.columns if other is not column)
            return replace(table, columns=others, notices=(*table.notices, notice))
    return table


def about_gaps(
    table: Table, names: Key, values: Collection[Column], missing: Collection[str] | None
) -> list[str]:
    """A notice that counts the markers among the values. A spreadsheet's error is refused."""
    count, markers = 0, dict[str, None]()
    for column in (*names, *values):
        for error in _errors(column.written):
            if error not in (missing or ()):
                raise StrayCellError(
                    f"{table.place(column.written.first_row(error), column)} holds the error "
                    f"{error}. Correct its formula, or list {error} among the missing values.",
                    error,
                )
        if column.original and column not in names:
            count += column.original.filled - column.filled
            markers |= dict.fromkeys(_markers(column))
    if not count:
        return []
    cells = "1 cell says" if count == 1 else f"{count:,} cells say"
    return [
        f"{cells} {listing(markers)}, which is read as no value. If "
        f"{quote(next(iter(markers)))} is a value, set the missing values."
    ]


def also_missing(table: Table, missing: Collection[str] | None, *values: str) -> MendableError:
    """The mend that adds these values to the markers that the tidied table has."""
    used = (value for column in table.columns for value in _markers(column))
    usual = [each for each in dict.fromkeys(used) if each in lexicon.MISSING | _DASHES]
    markers = [*(usual if missing is None else missing), *values]
    named = listed(list(map(headers.quoted, values)), 2)
    return MendableError("", f"Treat {named} as missing", {"missing": markers})


def _markers(column: Column) -> list[str]:
    if column.original is None:
        return []
    codes = np.unique(column.original.codes[column.codes == 0]).tolist()
    return [column.original.levels[code] for code in codes if code]


def _unflagged(column: Column) -> Column:
    """Eurostat writes letters after a value, as p for provisional."""
    return column.spelled(_FLAGS.sub("", value) for value in column.values)


def _errors(column: Column) -> list[str]:
    return _ERROR.findall(column.text) if "#" in column.text else []


def _blanked(column: Column, missing: Collection[str] | None) -> Column:
    known = set(lexicon.MISSING if missing is None else missing)
    shortest = min(map(len, column.values), default=0)  # which is quicker than hashing them all
    possible = any(len(marker) >= shortest for marker in known)
    markers = known.intersection(column.values if possible else ())
    markers.update(_errors(column))
    if missing is None and column.distinct <= _MOST_CODED_VALUES:
        markers |= _codes([value for value in column.values if value not in markers])
    if not markers:
        return column
    blanked = column.spelled("" if value in markers else value for value in column.values)
    return replace(blanked, original=column)


def _codes(values: list[str]) -> set[str]:
    """-1 among 0 and 1, -9 among counts, and a dash among anything but yes and no."""
    coded = {value: match for value in values if (match := _CODE.fullmatch(value))}
    rest = [value for value in values if value not in coded]
    if all(truth(value) is not None for value in rest):
        return set(coded)
    dashes = set() if "+" in rest else _DASHES.intersection(rest)
    counts = all(value.isdecimal() or value in dashes for value in rest)
    return {*dashes, *(value for value, match in coded.items() if counts and not match[1])}


def _amounts(column: Column) -> NDArray[np.float64] | None:
    """What each cell adds to a total, if the column can be added up."""
    amounts = []
    for level in column.levels:
        if (amount := number(level)) is None and (amount := truth(level)) is None:
            return None
        amounts.append(amount)
    return np.array(amounts, float).clip(-profile.GREATEST, profile.GREATEST)[column.codes]


def _total_rows(table: Table) -> Mask:
    """Rows that are called totals, or not named at all, and that do add up the others."""
    called = np.zeros(len(table), bool)
    if len(table) < 3:
        return called
    for column in table.columns[:_LABEL_COLUMNS]:
        many = column.distinct > _MOST_CODED_VALUES  # then only a first or last row is a total
        names = [column[0], *column.values[-3:]] if many else column.values
        if found := set(filter(_TOTAL.match, names)):
            called |= column.where(found.__contains__)
    nameless = not called.any() and not table.columns[0].written.codes[-1]
    nameless = nameless and all(not c[-1] or number(c[-1]) is not None for c in table.columns)
    called[-1] |= nameless
    if not called.any() or called.all():
        return np.zeros(len(table), bool)
    parts = [a for c in table.columns if not profile.is_dated(c) and (a := _amounts(c)) is not None]
    # Subtotals and a grand total together count everything twice.
    sums = [a for a in parts if a[called].any() and _is_sum(a[called].sum(), a[~called].sum())]
    stands_out = [a for a in parts if a[called].max() > 1 and set(a[~called]) <= {0, 1}]
    last = called[-1] and called.sum() == 1
    adds_up = 2 * len(sums) > len(parts) and (any(a[called].max() > 1 for a in sums) or last)
    return called & bool(adds_up or (stands_out and last and not nameless))


def _is_sum(total: float, parts: float) -> bool:
    return bool(np.isclose(total, parts, rtol=1e-3) or np.isclose(total, 2 * parts, rtol=1e-3))


def _sums_its_row(column: Column, table: Table) -> bool:
    others = (c for c in table.columns[1:] if c is not column and not profile.is_dated(c))
    parts = [amounts for other in others if (amounts := _amounts(other)) is not None]
    total, first = _amounts(column), _amounts(table.columns[0])
    if total is None or len(parts) < 2:
        return False
    added = np.sum(parts, axis=0)
    return np.allclose(total, added) or (first is not None and np.allclose(total, added + first))
