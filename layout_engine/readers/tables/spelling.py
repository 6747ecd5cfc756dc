"""Years that a spreadsheet has formatted as amounts, such as 1,995 or 1.995E+03, are years."""

from __future__ import annotations

import re

from layout_engine.readers import lexicon
from layout_engine.readers.tables import headers
from layout_engine.readers.tables.column import Column
from layout_engine.readers.text.cells import number
from layout_engine.readers.time.dates import is_open_end

_MOST_YEARS = 1200  # distinct values
_YEARS = range(1000, 2200)
_MODERN_YEARS = range(1800, 2200)  # after a point, which might start decimals
_GROUPED = re.compile(r"(\d)([,. '’])(\d{3})(?:(?!\2)[.,]00?)?")


def with_plain_years(column: Column) -> Column:
    """Only under a header that speaks of time, and only if every value is such a year."""
    says_time = headers.says_time(column) or headers.says(column, lexicon.START | lexicon.END)
    if not says_time or column.distinct > _MOST_YEARS:
        return column
    years = {value: _year(value) for value in column.values if not is_open_end(value)}
    if None in years.values() or all(value == str(year) for value, year in years.items()):
        return column
    return column.spelled(str(years.get(value, value)) for value in column.values)


def _year(value: str) -> int | None:
    if match := _GROUPED.fullmatch(value):
        year = int(match[1] + match[3])
        return year if year in (_MODERN_YEARS if match[2] == "." else _YEARS) else None
    amount = number(value)
    return int(amount) if amount is not None and amount in _YEARS else None
