"""A table becomes a dataset, by the reader of its form."""

from __future__ import annotations

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.hints import Hints
from layout_engine.readers.tables import columns as kinds
from layout_engine.readers.tables.long_table import (
    read_long,
    read_member_columns,
    with_header_as_row,
)
from layout_engine.readers.tables.matrix import read_matrix
from layout_engine.readers.tables.roles import assign_roles, has_member_columns
from layout_engine.readers.tables.table import Column, Table
from layout_engine.readers.text.cells import listing, quote, truth


def read_table(table: Table, hints: Hints) -> Dataset:
    _check_shape(table)
    if has_member_columns(table, hints):
        return read_member_columns(table, hints)
    roles = assign_roles(table, hints)
    if roles.sets and not hints.about_columns() and (whole := with_header_as_row(table, roles)):
        table, roles = whole, assign_roles(whole, hints)
    if roles.sets:
        return read_long(table, roles, hints)
    if hints.form in ("long", "lists"):
        raise InputError("No column holds names of sets. Set the set column, or another form.")
    return read_matrix(table, roles, hints)


def _check_shape(table: Table) -> None:
    first, *others = table.columns
    if not table.rows:
        raise InputError(
            f"It has only a header ({listing([c.name for c in table.columns])}). "
            "Add a row for each element."
        )
    if table.long_rows:
        index = table.rows.index(table.long_rows[0])
        raise InputError(
            f"Row {table.long_rows[0]} ({quote(first.cells[index])}) has more cells than the "
            "header. Put a name that holds the delimiter in quotation marks, or name the column."
        )
    answers = [column.name for column in others if kinds.is_yes_no(column)]
    titled = not first.name or kinds.word(first) in kinds.ELEMENT_WORDS
    if answers and not titled and all(map(_is_answer, answers)):
        raise InputError(
            f"Row {table.header_row} ({quote(first.name)}) holds yes/no values where the sets' "
            "names should be. Add a header such as Name,EU,NATO above it."
        )
    seen: dict[str, Column] = {}
    for column in table.columns:
        if column.name and seen.setdefault(column.name, column) is not column:
            raise InputError(
                f"Columns {seen[column.name].position} and {column.position} are both named "
                f"{quote(column.name)}. Rename or delete one."
            )


def _is_answer(name: str) -> bool:
    """A single letter, such as X or Y, is as likely the name of a set."""
    return truth(name) is not None and not (len(name) == 1 and name.isalpha()) and name != ""
