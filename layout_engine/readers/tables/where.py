"""Only the rows that meet a condition are read."""

from __future__ import annotations

from layout_engine.model.errors import InputError
from layout_engine.model.lookup import nearest
from layout_engine.readers.tables import profile
from layout_engine.readers.tables.column import Mask
from layout_engine.readers.tables.conditions import Comparison, comparisons, parse
from layout_engine.readers.tables.rules import UNKNOWN, YES, answers, level_answers
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, number, quote, truth

_ASKER = "filter"


def narrowed(table: Table, where: str | None) -> Table:
    if not where or not where.strip():
        return table
    kept, unknown = passing(table, where)
    notice = f"Only the rows where {where.strip()} are read: {kept.sum():,} of {len(table):,}."
    if unknown:
        notice += f" Among the others, {unknown:,} have no value to tell by."
    return table.taken(kept, notice)


def passing(table: Table, where: str) -> tuple[Mask, int]:
    """The rows that pass, and the number of those that lack a value to tell by."""
    condition = parse(where, table, f"The {_ASKER}")
    for comparison in comparisons(condition):
        _check_value(comparison, table, where)
    found = answers(condition, table, _ASKER)
    if not (kept := found == YES).any():
        raise InputError(
            f"The filter {quote(where)} keeps nothing: no row passes it. Widen it, or leave it out."
        )
    return kept, int((found == UNKNOWN).sum())


def _check_value(comparison: Comparison, table: Table, where: str) -> None:
    """A name that no cell holds is a slip, even where other comparisons keep some rows."""
    column, value = comparison.column, comparison.value
    if column is None or comparison.sign not in ("=", "!=") or not value:
        return
    if profile.is_numeric(column) and number(value) is not None:
        return
    if profile.is_yes_no(column) and truth(value) is not None:
        return
    if YES not in level_answers(Comparison(column, "=", value), column, table, _ASKER):
        raise InputError(
            f"The filter is {quote(where)}, but the {column.label} has no value {quote(value)}. "
            f"Choose one that it has, such as {listing(nearest(value, column.values))}."
        )
