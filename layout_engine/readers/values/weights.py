"""What each element weighs at each timestamp."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.model.history.columns import Floats
from layout_engine.model.wording import counted
from layout_engine.readers import lexicon
from layout_engine.readers.tables import headers, profile
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.rules import StrayCellError
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import number, quote
from layout_engine.readers.values.gathering import Rows, by_value, holds_amounts

SUM, ONCE = "sum", "once"
GREATEST_WEIGHT = 1e30  # so that sums and their squares stay finite

_CURRENCIES = "$€£¥"


@dataclass(frozen=True, slots=True)
class Weights:
    values: Floats  # of each entry
    rule: str
    other_rule: str  # if it can be followed too, and gives other weights
    notices: list[str]


def weights_of(
    column: Column, table: Table, rows: Rows, rule: str | None, missing: Collection[str] | None
) -> Weights:
    _check(column, table, missing or ())
    codes, values = by_value(column)
    agreed, others = rows.agreed(codes)
    if rule == ONCE and others.any():
        raise _unlike(column, table, rows, int(np.argmax(others)))
    rule = rule or (SUM if others.any() else ONCE)
    weights = rows.sums(values, codes) if rule == SUM else np.nan_to_num(values)[agreed]
    other = "" if others.any() or not rows.are_several else {SUM: ONCE, ONCE: SUM}[rule]
    notices = profile.about_separators(column)
    if column.filled < len(column):
        gaps = counted(len(column) - column.filled, "row")
        notices.append(
            f"The weight is missing in {gaps}, such as row {table.rows[column.first_row('')]}. "
            "A missing weight is 0."
        )
    return Weights(weights, rule, other, notices)


def currency(column: Column) -> str:
    """The sign that its cells have, if they have one."""
    ends = {end for value in column.values[:100] for end in (value[0], value[-1])}
    signs = ends.intersection(_CURRENCIES)
    return signs.pop() if len(signs) == 1 else ""


def likely_weights(columns: Iterable[Column]) -> list[Column]:
    """Those that could be weights, the likeliest first."""
    amounts = (c for c in columns if holds_amounts(c) and not profile.is_row_counter(c))
    sound = [c for c in amounts if np.nanmin(profile.numbers(c)) >= 0]
    return sorted(sound, key=lambda column: unlikeliness(column.name))


def unlikeliness(header: str) -> tuple[bool, bool]:
    column = Column.of(header, 0, ())
    return headers.says(column, lexicon.RATIO), not headers.says(column, lexicon.WEIGHT)


def _check(column: Column, table: Table, missing: Collection[str]) -> None:
    """Unless it is said, neither a spreadsheet's error nor -99 is taken for a gap here."""
    numbers, written = profile.numbers(column), column.written
    faulty = np.flatnonzero(~((numbers >= 0) & (numbers <= GREATEST_WEIGHT))[1:])
    faults = {column.values[index]: numbers[index + 1] for index in faulty[:1].tolist()}
    if column.original:
        blanked = np.unique(written.codes[column.codes == 0]).tolist()
        for value in (written.levels[code] for code in blanked):
            if value not in missing and (value.startswith("#") or (number(value) or 0) < 0):
                faults[value] = number(value) or np.nan
    if not faults:
        if not column.filled:
            raise InputError(f"The {column.label} is empty. Choose another for the weights.")
        return
    value = min(faults, key=written.first_row)
    amount = faults[value]
    fault = "negative" if amount < 0 else "too large" if amount > 0 else "not a number"
    raise StrayCellError(
        f"{table.place(written.first_row(value), column)} holds {quote(value)}, which is {fault}. "
        "A weight is a number of 0 or more. Correct it, or list it among the missing values.",
        value,
    )


def _unlike(column: Column, table: Table, rows: Rows, pair: int) -> InputError:
    own = np.sort(rows.pairs.rows[rows.pairs.entries == rows.pairs.entries[pair]])
    first, *later = own[column.codes[own] > 0].tolist()
    numbers = profile.numbers(column)
    other = next(row for row in later if numbers[column.codes[row]] != numbers[column.codes[first]])
    return InputError(
        f"{table.place(other, column)} holds {quote(column[other])}, but row {table.rows[first]} "
        f"has {quote(column[first])} for the same element and time. A weight can be taken once "
        "only if its rows repeat it. Correct one, or have the weights summed."
    )
