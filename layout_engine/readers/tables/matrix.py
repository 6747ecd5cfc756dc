"""A row for each element, and a yes/no column for each set."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.collect import Collector
from layout_engine.readers.hints import Hints
from layout_engine.readers.tables import columns as kinds
from layout_engine.readers.tables.roles import Roles, looks_like_time
from layout_engine.readers.tables.rows import attributes, subjects
from layout_engine.readers.tables.table import Column, Table
from layout_engine.readers.text.cells import listing, quote, truth

_MOST_COLUMN_NOTICES = 10


def read_matrix(table: Table, roles: Roles, hints: Hints) -> Dataset:
    expanded = [table.column(name) for name in hints.expand]
    plain = [column for column in roles.rest if column not in expanded]
    _check_strays(plain, table)
    answers = [column for column in plain if kinds.is_yes_no(column)]
    notices = _check_blanks(answers, table)
    if not expanded and not any(column.values for column in answers):
        expanded = [c for c in plain if not kinds.is_numeric(c) and _has_few_values(c)]
        notices += [f"Each value of {c.label} becomes a set." for c in expanded]
    used = {*answers, *expanded}
    left_out = [column for column in plain if column not in used]
    if not expanded and not any(c.values for c in answers) and (left_out or not answers):
        raise _no_sets(left_out)
    sets = _sets(roles.rest, answers, expanded)
    rows = subjects(table, roles, hints.static)
    collector = Collector(sets, [*table.notices, *rows.notices, *notices, *_explain(left_out)])
    combinations: dict[bytes, frozenset[str]] = {}
    kept = []
    flags = map(bytes, zip(*sets.values(), strict=True))
    for element, stamp, row, key in zip(
        rows.elements, rows.timestamps, table.rows, flags, strict=True
    ):
        if key not in combinations:
            combinations[key] = frozenset(compress(sets, key))
        kept.append(collector.add_row(element, combinations[key], stamp, row))
    return collector.dataset("matrix" + rows.time, attributes(kept, left_out))


def _has_few_values(column: Column) -> bool:
    return 0 < len(kinds.categories(column)) < column.values.total()


def _check_strays(columns: Iterable[Column], table: Table) -> None:
    for column in columns:
        if value := kinds.stray_value(column):
            raise InputError(
                f"Row {table.rows[column.cells.index(value)]}, {column.label} holds "
                f"{quote(value)}, but the column is otherwise yes or no. Write 1 or 0 there. "
                "If the column holds categories, expand it into a set for each value."
            )


def _check_blanks(answers: list[Column], table: Table) -> list[str]:
    """Where "no" is spelled out, a missing cell is a fault, and a blank one deserves a word."""
    for column in answers:
        if not column.name:
            raise InputError(
                f"Column {column.position} holds yes/no values, but has no name. "
                "Write the set's name in the header."
            )
    spelled = [c for c in answers if not all(map(truth, c.values))]
    gaps = [column for column in spelled if column.values.total() < len(column.cells)]
    if not gaps:
        return []
    if table.short_rows:
        raise InputError(
            f"Row {table.short_rows[0]} has fewer cells than the header, so its values may have "
            "slipped. Give it a value in every column."
        )
    count = sum(len(column.cells) - column.values.total() for column in gaps)
    return [
        f"Blank cells are read as no: {count:,}, such as row "
        f"{table.rows[gaps[0].cells.index('')]}, {gaps[0].label}."
    ]


def _sets(
    columns: Iterable[Column], answers: list[Column], expanded: list[Column]
) -> dict[str, bytes]:
    """Each set's name, with a 1 for each row that belongs to it."""
    sets: dict[str, bytes] = {}
    yes_no, categorical = set(answers), set(expanded)
    for column in columns:
        if column in yes_no:
            holders = {column.name: set(filter(truth, column.values))}
        else:
            holders = _expansion(column) if column in categorical else {}
        for name, values in holders.items():
            if name in sets:
                raise InputError(f"Two sets would be named {quote(name)}. Rename a column.")
            sets[name] = bytes(map(values.__contains__, column.cells))
    return sets


def _expansion(column: Column) -> dict[str, set[str]]:
    """A set for each value, with the cells that mention it."""
    found: dict[str, set[str]] = {value: set() for value in kinds.categories(column)}
    if not found:
        raise InputError(
            f"The {column.label} has {len(column.values):,} different values. "
            f"Expand a column that has from 1 to {kinds.MOST_CATEGORIES}."
        )
    delimiter = kinds.list_delimiter(column)
    for cell in column.values:
        for value in kinds.split_list(cell, delimiter):
            found[value].add(cell)
    return {f"{column.name}: {value}": cells for value, cells in found.items()}


def _explain(left_out: list[Column]) -> list[str]:
    notices = []
    for column in left_out[:_MOST_COLUMN_NOTICES]:
        notice = (
            f"The {column.label} is left out, since it is not yes/no ({listing(column.values)})."
        )
        if looks_like_time(column):
            notice += " It is not taken for time; make it the time column if it is."
        elif _has_few_values(column):
            notice += " Expand it to get a set for each value."
        notices.append(notice)
    if untold := [column.name for column in left_out[_MOST_COLUMN_NOTICES:]]:
        notices.append(f"The columns {listing(untold)} are left out likewise.")
    return notices


def _no_sets(columns: list[Column]) -> InputError:
    found = (
        f"{columns[0].label} holds {listing(columns[0].values)}" if columns else "it has only names"
    )
    return InputError(
        f"No column says who is in which set: {found}. Give each set a column of 1 and 0, with "
        "commas, semicolons or tabs between cells, or expand a column into a set for each value."
    )
