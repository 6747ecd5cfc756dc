"""What most forms share: who and when each row is, and what its other columns say of it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from layout_engine.model.dataset import Attributes
from layout_engine.model.errors import InputError
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.tables import profile
from layout_engine.readers.tables.column import Column, Mask, constant, distinct_keys, joined
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, number, quote
from layout_engine.readers.time.names import split_names

_WHOLE_NUMBER = re.compile(r"(-?\d+)[.,]00?")
_THOUSAND_OR_ONE = re.compile(r"[1-9]\d{0,2},\d{3}")
_LEADING_ZERO = re.compile(r"^0\d", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Subjects:
    """Each row's element and timestamp."""

    elements: Column
    stamps: Column
    detail: str  # where the time comes from, as the end of the form's name
    notices: list[str]


def subjects(table: Table, plan: Plan) -> Subjects:
    names, notices = element_names(table, plan)
    if plan.time:
        stamps, remarks = timestamps(table, plan)
        labels = " and ".join(column.label for column in plan.time)
        return Subjects(names, stamps, f", with time in {labels}", notices + remarks)
    parts, remarks = split_names(names, table.place, plan.static)
    if parts is None:
        return Subjects(names, constant("", len(table)), "", notices + remarks)
    return Subjects(*parts, ", with Element_Timestamp names", notices + remarks)


def element_names(table: Table, plan: Plan) -> tuple[Column, list[str]]:
    if not plan.elements:
        names = Column.of("", 0, (f"Row {row}" for row in table.rows.tolist()))
        return names, ["No column holds names, so each element is named after its row."]
    names = joined([column.written for column in plan.elements], " ")
    check_filled(names, table, "the element's name")
    return _labelled(names, plan.label) if plan.label else (names, [])


def _labelled(keys: Column, label: Column) -> tuple[Column, list[str]]:
    """An identifier with several names has the last, and one without keeps to itself."""
    codes = np.zeros(len(keys.levels), np.int64)
    named = np.flatnonzero(label.codes)
    np.maximum.at(codes, keys.codes[named], named + 1)
    rows = zip(keys.values, codes[1:].tolist(), strict=True)
    names = [label[row - 1] if row else key for key, row in rows]
    uses = Counter(names)
    pairs = zip(names, keys.values, strict=True)
    told = keys.spelled(f"{name} ({key})" if uses[name] > 1 else name for name, key in pairs)
    shared = [name for name, count in uses.items() if count > 1]
    notice = f"Namesakes are told apart by {keys.label}: {listing(shared)}."
    return told, [notice] if shared else []


def timestamps(table: Table, plan: Plan) -> tuple[Column, list[str]]:
    """Each row's timestamp. It is blank where the time is marked as missing."""
    parts, known = [], np.ones(len(table), bool)
    for column in plan.time:
        check_filled(column.written, table, "its timestamp")
        known &= column.codes > 0
        parts.append(column.spelled(without_decimals(column.values)))
    stamps = joined(parts, "-")
    if known.all():
        return stamps, []
    if not known.any():
        raise InputError(f"No row has a time in {plan.time[0].label}. Choose another time column.")
    stamps = Column(stamps.name, 0, stamps.codes * known, stamps.levels).taken(slice(None))
    return stamps, [left_out_rows(table, ~known, "have no time")]


def without_decimals(stamps: Iterable[str]) -> list[str]:
    """Programs write the year 1995 as 1995.0."""
    plain = list(stamps)
    whole = [match[1] if (match := _WHOLE_NUMBER.fullmatch(stamp)) else stamp for stamp in plain]
    return whole if all(stamp.lstrip("-").isdecimal() for stamp in whole) else plain


def left_out_rows(table: Table, rows: Mask, reason: str) -> str:
    return f"These rows {reason}, and are left out: {listing(table.rows[rows].tolist())}."


def check_filled(column: Column, table: Table, what: str) -> None:
    if column.filled < len(column):
        row = column.first_row("")
        content = next(filter(None, (other.written[row] for other in table.columns)), "")
        raise InputError(
            f"{table.place(row)} holds {quote(content)}, but is blank in {column.label}. "
            f"Fill in {what}, or delete the row."
        )


def attributes(elements: Column, columns: Iterable[Column]) -> Attributes:
    """The values of the columns, wherever all the rows of an element agree."""
    found: dict[str, dict[str, str | float]] = {}
    for column in columns:
        filled = np.flatnonzero(column.codes)
        owners, codes = elements.codes[filled], column.codes[filled]
        agreed = np.zeros(len(elements.levels), np.int32)
        agreed[owners] = codes
        agreed[owners[agreed[owners] != codes]] = 0
        holders = np.flatnonzero(agreed)
        numeric = profile.is_numeric(column) and not _LEADING_ZERO.search(column.text)
        spelling = _plain_number if numeric else str
        values = {code: spelling(column.levels[code]) for code in distinct_keys(agreed).tolist()}
        for element, code in zip(holders.tolist(), agreed[holders].tolist(), strict=True):
            found.setdefault(elements.levels[element], {})[column.key] = values[code]
    return found


def _plain_number(cell: str) -> str | float:
    value = number(cell)
    if value is None or _THOUSAND_OR_ONE.fullmatch(cell):
        return cell
    return int(value) if value.is_integer() else value
