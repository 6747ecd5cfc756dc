"""The rows that meet a condition, and the sets that rules make of them."""

from __future__ import annotations

import operator
import re
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_RULE_SETS
from layout_engine.readers.tables import profile
from layout_engine.readers.tables.column import Column, Mask, factorize, paired
from layout_engine.readers.tables.conditions import ANY_CELL as ANY_CELL
from layout_engine.readers.tables.conditions import (
    THOUSANDS,
    Comparison,
    Condition,
    comparisons,
    named_column,
    parse,
    written,
)
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import number, quote, truth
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

# Kleene's logic, as in SQL: "and" is the least of these, "or" the greatest, and "not" the negative.
NO, UNKNOWN, YES = -1, 0, 1
Answers = NDArray[np.int8]

_FIELD = re.compile(r"\{\{|\}\}|\{([^{}]+)\}")


class StrayCellError(InputError):
    """One cell is not like the others, and could be listed among the missing values."""

    def __init__(self, problem: str, value: str = "") -> None:
        super().__init__(problem)
        self.value = value


@dataclass(frozen=True, slots=True)
class Rule:
    name: str  # of its set; with {column} in it, of a set for each value
    text: str
    condition: Condition
    fields: tuple[Column, ...] = ()  # the columns in its name

    @classmethod
    def of(cls, name: str, text: str, table: Table) -> Rule:
        subject = f"The rule {quote(name)}"
        lead = f"{subject} has a column in its name, but"
        headers = (field[1] for field in _FIELD.finditer(name) if field[1])
        fields = tuple(named_column(header, table, lead) for header in headers)
        return cls(name, text, parse(text, table, subject), fields)

    @classmethod
    def comparing(cls, name: str, column: Column | None, sign: str, value: str) -> Rule:
        text = f"{written(column.key) if column else ANY_CELL} {sign} {written(value)}"
        name = name.replace("{", "{{").replace("}", "}}")
        return cls(name, text, Comparison(column, sign, value))

    @property
    def columns(self) -> tuple[Column, ...]:
        compared = (each.column for each in comparisons(self.condition))
        return tuple(dict.fromkeys([*filter(None, compared), *self.fields]))

    @property
    def over_cells(self) -> bool:
        """Whether it speaks of the cells of a table with a column for each timestamp."""
        return any(each.column is None for each in comparisons(self.condition))

    @property
    def simple(self) -> Comparison | None:
        """Its one comparison, if that is all it is."""
        lone = self.condition if isinstance(self.condition, Comparison) else None
        return lone if lone and lone.sign in COMPARISONS else None

    def sets(self, table: Table, cells: Column | None = None) -> dict[str, Mask]:
        """The rows of each of its sets. A missing value makes no member."""
        return self._by_set(self._answers(table, cells) == YES)

    def gaps(self, table: Table) -> dict[str, Mask]:
        """For each of its sets, the rows of which a missing value leaves it open."""
        return self._by_set(self._answers(table, None) == UNKNOWN)

    def _by_set(self, holds: Mask) -> dict[str, Mask]:
        if not self.fields:
            return {self._named(0): holds}
        codes = self.fields[0].codes
        for field in self.fields[1:]:
            codes = factorize(paired(codes, field.codes))[0]
        rows = [row for row in factorize(codes)[1].tolist() if all(f[row] for f in self.fields)]
        if len(rows) > MAX_RULE_SETS:
            raise InputError(
                f"The rule {quote(self.name)} would make {len(rows):,} sets, more than the limit "
                f"of {MAX_RULE_SETS}. Put a column with fewer values in its name."
            )
        if all(map(profile.is_numeric, self.fields)):
            rows.sort(key=lambda row: [profile.numbers(f)[f.codes[row]] for f in self.fields])
        found: dict[str, Mask] = {}
        for row in rows:
            name = self._named(row)
            found[name] = found.get(name, False) | (holds & (codes == codes[row]))
        return found

    def _answers(self, table: Table, cells: Column | None) -> Answers:
        return answers(self.condition, table, f"rule {quote(self.name)}", cells)

    def _named(self, row: int) -> str:
        values = (field[row] for field in self.fields)
        return _FIELD.sub(lambda field: next(values) if field[1] else field[0][0], self.name)


def answers(condition: Condition, table: Table, asker: str, cells: Column | None = None) -> Answers:
    """What each row says to the condition. `asker` is what messages call it, after "the"."""
    if isinstance(condition, Comparison):
        column = condition.column or cells or named_column(ANY_CELL, table, f"For the {asker},")
        return level_answers(condition, column, table, asker)[column.codes]
    parts = (answers(part, table, asker, cells) for part in condition.parts)
    if condition.word == "not":
        return -next(parts)
    return reduce(np.minimum if condition.word == "and" else np.maximum, parts)


def level_answers(comparison: Comparison, column: Column, table: Table, asker: str) -> Answers:
    """What each level of the column says to the comparison."""
    sign, value = comparison.sign, comparison.value
    plain = re.sub("[,_ ]", "", value) if THOUSANDS.fullmatch(value) else value
    blank, wanted = UNKNOWN, value.casefold()
    if not value:
        passes = np.array([COMPARISONS[sign](level, "") for level in column.levels])
        blank = YES if passes[0] else NO
    elif sign == "contains":
        passes = np.array([wanted in level.casefold() for level in column.levels])
    elif profile.kind(column) == "date" and (is_date(value) or value.isdecimal()):
        axis = axis_of([*column.values, value])
        days = np.array([axis.first.get(level, np.nan) for level in column.levels])
        passes = _ordered(comparison, days, axis.first.get(value), column, table, asker)
    elif sign not in ("=", "!=") or (profile.is_numeric(column) and number(plain) is not None):
        passes = _ordered(comparison, profile.numbers(column), number(plain), column, table, asker)
    elif profile.is_yes_no(column) and truth(value) is not None:
        passes = np.array([truth(level) == truth(value) for level in column.levels]) == (
            sign == "="
        )
        if all(map(truth, column.values)) and not column.original:  # among ticks, a blank is a no
            blank = YES if passes[0] else NO
    else:
        passes = np.array([COMPARISONS[sign](level.casefold(), wanted) for level in column.levels])
    found = np.where(passes, YES, NO).astype(np.int8)
    found[0] = blank
    return found


def _ordered(
    comparison: Comparison,
    values: NDArray[np.float64],
    limit: float | None,
    column: Column,
    table: Table,
    asker: str,
) -> Mask:
    if limit is None:
        raise InputError(
            f"The {asker} compares with {quote(comparison.value)}, which is not a "
            "number. Write one such as 10000 or 0.5, or compare text with = or !=."
        )
    if len(faults := np.flatnonzero(np.isnan(values[1:]))):
        value = column.values[faults[0]]
        raise StrayCellError(
            f"{table.place(column.first_row(value), column)} holds {quote(value)}, which the "
            f"{asker} cannot compare with {comparison.value}. Correct it, or list it "
            "among the missing values.",
            value,
        )
    return np.asarray(COMPARISONS[comparison.sign](values, limit))
