"""What the matrix and the long table share: who and when each row is, and its other columns."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from layout_engine.model.dataset import Attributes
from layout_engine.model.errors import InputError
from layout_engine.readers.tables.columns import is_numeric
from layout_engine.readers.tables.names import split_names
from layout_engine.readers.tables.roles import Roles
from layout_engine.readers.tables.table import Column, Table
from layout_engine.readers.text.cells import number, quote

_WHOLE_NUMBER = re.compile(r"(-?\d+)[.,]00?")


@dataclass(frozen=True, slots=True)
class Subjects:
    """Each row's element and timestamp."""

    elements: Sequence[str]
    timestamps: Sequence[str]
    time: str  # where the time comes from, as the end of the form's name
    notices: Sequence[str] = ()


def subjects(table: Table, roles: Roles, static: bool | None) -> Subjects:
    if roles.element is None:
        names: Sequence[str] = [f"Row {row}" for row in table.rows]
        notices = ["No column holds names, so each element is named after its row."]
    else:
        names, notices = _filled(roles.element, table, "the element's name"), []
        if roles.element is not table.columns[0]:
            notices.append(f"The elements are named by {roles.element.label}.")
    if roles.time:
        labels = " and ".join(column.label for column in roles.time)
        return Subjects(names, timestamps(roles.time, table), f", with time in {labels}", notices)
    parts, remarks = split_names(names, table.rows, static)
    if parts is None:
        return Subjects(names, [""] * len(names), "", notices + remarks)
    elements, stamps = zip(*map(parts.__getitem__, names), strict=True)
    return Subjects(elements, stamps, ", with Element_Timestamp names", notices + remarks)


def timestamps(columns: Sequence[Column], table: Table) -> list[str]:
    parts = []
    for column in columns:
        plain = {value: value for value in column.values}
        whole = {v: m[1] if (m := _WHOLE_NUMBER.fullmatch(v)) else v for v in column.values}
        # Programs write the year 1995 as 1995.0.
        spelling = whole if all(v.lstrip("-").isdecimal() for v in whole.values()) else plain
        parts.append(map(spelling.__getitem__, _filled(column, table, "its timestamp")))
    return list(map("-".join, zip(*parts, strict=True)))


def attributes(elements: Sequence[str], columns: Iterable[Column]) -> Attributes:
    """The values of the columns, wherever all the rows of an element agree."""
    found: dict[str, dict[str, str | float]] = {}
    for column in columns:
        numeric = is_numeric(column) and not any(re.match(r"0\d", v) for v in column.values)
        values = {v: _plain_number(v) if numeric else v for v in column.values}
        agreed: dict[str, str] = {}
        for element, cell in zip(elements, column.cells, strict=True):
            if cell and agreed.setdefault(element, cell) != cell:
                agreed[element] = ""
        for element, cell in agreed.items():
            if cell:
                found.setdefault(element, {})[column.name or column.label] = values[cell]
    return found


def _plain_number(cell: str) -> str | float:
    value = number(cell)
    if value is None or re.fullmatch(r"[1-9]\d{0,2},\d{3}", cell):  # a thousand, or one?
        return cell
    return int(value) if value.is_integer() else value


def _filled(column: Column, table: Table, what: str) -> Sequence[str]:
    if column.values.total() < len(column.cells):
        index = column.cells.index("")
        content = next(c.cells[index] for c in table.columns if c.cells[index])
        raise InputError(
            f"Row {table.rows[index]} holds {quote(content)}, but is blank in {column.label}. "
            f"Fill in {what}, or delete the row."
        )
    return column.cells
