"""What most forms share: who and when each row is, and what its other columns say of it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from layout_engine.model.dataset import Attributes
from layout_engine.model.errors import InputError
from layout_engine.model.records import MOST_COUNT
from layout_engine.model.wording import counted
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.hints import EACH_ROW, MendableError
from layout_engine.readers.tables import lists, profile, relations
from layout_engine.readers.tables.column import (
    Column,
    Mask,
    constant,
    distinct_keys,
    factorize,
    joined,
    paired,
    remembered,
)
from layout_engine.readers.tables.conditions import written
from layout_engine.readers.tables.headers import quoted
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, number, quote
from layout_engine.readers.time.axis import axis_of
from layout_engine.readers.time.names import split_names
from layout_engine.readers.time.steps import kept_timestamps

LEAST_CONTINUITY = 0.3  # of snapshots: the share of the elements that are in the next one too
_WHOLE_NUMBER = re.compile(r"(-?\d+)[.,]00?")
_THOUSAND_OR_ONE = re.compile(r"[1-9]\d{0,2},\d{3}")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([, '’_])\d{3}(?:\1\d{3})*|[1-9]\d{0,2}(?:\.\d{3}){2,}")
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
        return Subjects(names, stamps, time_detail(plan), notices + remarks)
    parts, remarks = split_names(names, table.place, plan.static)
    if parts is None:
        return Subjects(names, constant("", len(table)), "", notices + remarks)
    return Subjects(*parts, ", with Element_Timestamp names", notices + remarks)


def time_detail(plan: Plan) -> str:
    return f", with time in {' and '.join(c.label for c in plan.time)}" if plan.time else ""


def time_in_names(table: Table, plan: Plan) -> bool | None:
    """Whether the names hold timestamps. None where the user is to be told that they might."""
    if not plan.elements:
        return False
    try:
        parts, notices = split_names(element_names(table, plan)[0], table.place, None)
    except InputError:
        return None
    return None if notices and parts is None else parts is not None


def has_own_dates(plan: Plan) -> bool:
    """Whether each element has dates of its own, as patients do, and not those of a whole list."""
    element, time = plan.element, plan.moment
    if element is None or time is None or plan.every in (None, "change") or not plan.has_sets:
        return False
    return _continuity(time, element) < LEAST_CONTINUITY and not lists.holds_lists(element)


@remembered
def _continuity(time: Column, element: Column) -> float:
    places = axis_of(time.values).last
    days = time.spelled(str(places.get(value, "")) for value in time.values)
    return relations.continuity(days, element) if days.distinct > 1 else 1


def stepped(rows: Subjects, plan: Plan) -> tuple[Column, dict[str, str], list[str]]:
    """Each row's stamp, the stamps to keep with their names, and notices.

    With dates of their own, the elements' last rows of a period get the stamp that is kept for it.
    """
    stamps = rows.stamps
    kept, notices = kept_timestamps(stamps.values, plan.every, not plan.has_sets, plan.time_order)
    if not has_own_dates(plan):
        return stamps, kept, notices
    last = axis_of(stamps.values).last
    order = [0, *sorted(range(1, len(stamps.levels)), key=lambda c: _when(stamps.levels[c], last))]
    ranks = np.argsort(order)
    ends = np.array([0, *sorted(ranks[stamps.levels.index(stamp)] for stamp in kept)])
    periods = ends[np.searchsorted(ends, ranks)][stamps.codes]
    owners, first = factorize(paired(rows.elements.codes, periods))
    latest = np.zeros(len(first), np.int64)
    np.maximum.at(latest, owners, ranks[stamps.codes])
    codes = np.where(ranks[stamps.codes] == latest[owners], np.array(order)[periods], stamps.codes)
    return Column(stamps.name, stamps.position, codes, stamps.levels), kept, []


def _when(stamp: str, last: Mapping[str, int]) -> tuple[int, str]:
    return last[stamp], stamp


def row_numbers(table: Table) -> Column:
    return Column.of(EACH_ROW, 0, (f"Row {row}" for row in table.rows.tolist()))


def element_names(table: Table, plan: Plan) -> tuple[Column, list[str]]:
    names = joined([column.written for column in plan.elements], " ")
    if not names.position:
        return names, ["No column holds names, so each element is named after its row."]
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
    qualified = keys.spelled(f"{name} ({key})" if uses[name] > 1 else name for name, key in pairs)
    shared = [name for name, count in uses.items() if count > 1]
    notice = f"Namesakes are told apart by {keys.label}: {listing(shared)}."
    return qualified, [notice] if shared else []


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
        blank = len(column) - column.filled
        raise MendableError(
            f"{table.place(row)} holds {quote(content)}, but is blank in {column.label}. "
            f"Fill in {what}, or delete the row.",
            f"Leave out the {counted(blank, 'row')} without {quoted(column.key)}",
            {"where": f'{written(column.key)} != ""'},
        )


def count_in(value: str, column: Column, table: Table) -> int:
    plain = re.sub(r"\D", "", value) if _THOUSANDS.fullmatch(value) else value
    amount = None if number(plain) is None else Decimal(plain.replace(",", ".").replace("−", "-"))
    if amount is None or re.fullmatch(r"[1-9]\d{0,2}\.000", value):
        fault = "is not plainly a count"
    elif amount < 0:
        fault = "is negative"
    elif amount > MOST_COUNT:
        fault = f"is more than the limit of {MOST_COUNT:,}"
    elif amount % 1:
        fault = "is a fraction"
    else:
        return int(amount)
    raise InputError(
        f"{table.place(column.first_row(value), column)} holds {quote(value)}, which {fault}. "
        "Write how many there are as a whole number, such as 0 or 1200."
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
