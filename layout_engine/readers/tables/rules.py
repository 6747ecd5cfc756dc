"""Sets that are made by comparing a column with a value. A rule is parsed, and never run."""

from __future__ import annotations

import operator
import re
from dataclasses import dataclass

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.readers.tables import profile
from layout_engine.readers.tables.column import Column, Mask
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import clean, number, quote
from layout_engine.readers.time.axis import axis_of
from layout_engine.readers.time.dates import is_date

COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
ANY_CELL = "value"  # what a rule calls the cells of a table with a column for each timestamp

_SPELLINGS = {"==": "=", "≥": ">=", "≤": "<=", "≠": "!="}
_SIGN = re.compile("<=|>=|!=|==|[<>=≥≤≠]")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(?:[,_ ]\d{3})+(?:\.\d+)?")


@dataclass(frozen=True, slots=True)
class Rule:
    name: str  # of its set
    text: str
    column: Column | None  # None: the column of each timestamp
    sign: str
    value: str

    @classmethod
    def of(cls, name: str, text: str, table: Table) -> Rule:
        splits = [(text[: m.start()], m[0], text[m.end() :]) for m in _SIGN.finditer(text)]
        known = {column.key.casefold() for column in table.columns}
        # A header may have such a sign in it, too.
        splits.sort(key=lambda split: _unquoted(split[0]).casefold() not in known)
        header, sign, value = map(_unquoted, splits[0]) if splits else ("", "", "")
        if not header or not value or _SIGN.match(value):
            raise InputError(
                f"The rule {quote(name)} is {quote(text)}. Write a column, one of "
                f"{' '.join(COMPARISONS)}, and a value, as in 'gdpPercap >= 10000'."
            )
        try:
            everywhere = header.casefold() == ANY_CELL and ANY_CELL not in known
            column = None if everywhere else table.column(header)
        except InputError as error:
            reason = error.problem.removeprefix("It")
            raise InputError(
                f"The rule {quote(name)} is {quote(text)}, but the table{reason}"
            ) from None
        return cls(name, text, column, _SPELLINGS.get(sign, sign), value)

    def holds(self, column: Column, table: Table) -> Mask:
        """The rows that pass. One without a value never does."""
        compare = COMPARISONS[self.sign]
        plain = re.sub("[,_ ]", "", self.value) if _THOUSANDS.fullmatch(self.value) else self.value
        if profile.kind(column) == "date" and (is_date(self.value) or self.value.isdecimal()):
            axis = axis_of([*column.values, self.value])
            values = np.array([axis.first.get(level, np.nan) for level in column.levels])
            limit: float | None = axis.first.get(self.value)
        elif self.sign in ("=", "!=") and not (profile.is_numeric(column) and _is_number(plain)):
            wanted = self.value.casefold()
            return column.where(lambda cell: cell and compare(cell.casefold(), wanted))
        else:
            values, limit = profile.numbers(column), number(plain)
        if limit is None:
            raise InputError(
                f"The rule {quote(self.name)} compares with {quote(self.value)}, which is not a "
                "number. Write one such as 10000 or 0.5, or compare text with = or !=."
            )
        if len(faults := np.flatnonzero(np.isnan(values[1:]))):
            value = column.values[faults[0]]
            raise InputError(
                f"{table.place(column.first_row(value), column)} holds {quote(value)}, which the "
                f"rule {quote(self.name)} cannot compare with {self.value}. Correct it, or list it "
                "among the missing values."
            )
        return (compare(values, limit) & ~np.isnan(values))[column.codes]


def _is_number(text: str) -> bool:
    return number(text) is not None


def _unquoted(text: str) -> str:
    text = clean(text)
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"`" else text
