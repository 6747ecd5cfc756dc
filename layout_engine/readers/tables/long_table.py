"""Tables that name sets in their cells, or that list members under each set's name."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.collect import Collector
from layout_engine.readers.hints import FORMS, Hints
from layout_engine.readers.tables import columns as kinds
from layout_engine.readers.tables.roles import Roles, member_columns_time
from layout_engine.readers.tables.rows import Subjects, attributes, subjects, timestamps
from layout_engine.readers.tables.table import Column, Table
from layout_engine.readers.text.cells import listing, quote, truth


def read_long(table: Table, roles: Roles, hints: Hints) -> Dataset:
    """A row for each membership, or for each element with a list of its sets."""
    rows = subjects(table, roles, hints.static)
    flag = next((c for c in roles.rest if kinds.word(c) in kinds.FLAG_WORDS and _is_flag(c)), None)
    expanded = [table.column(name) for name in hints.expand]
    left_out = [column for column in roles.rest if column is not flag and column not in expanded]
    collector = Collector(notices=[*table.notices, *rows.notices])
    members = _members_delimiter(roles.element)
    listed = members is not None or len(roles.sets) > 1
    repeats = []
    for column in (*roles.sets, *expanded):
        delimiter = _delimiter(column, rows, hints, collector.notices)
        listed = listed or delimiter is not None
        prefix = f"{column.name}: " if column in expanded else ""
        names = {
            cell: [prefix + name for name in kinds.split_list(cell, delimiter)]
            for cell in ("", *column.values)
        }
        for i, (cell, stamp) in enumerate(zip(column.cells, rows.timestamps, strict=True)):
            held = names[cell]
            if flag and not _says_yes(flag, i, table):
                collector.sets.update(dict.fromkeys(held))
                held = []
            for element in kinds.split_list(rows.elements[i], members):
                fresh = [collector.add(element, name, stamp) for name in held or [""]]
                if not all(fresh) and not prefix:
                    repeats.append(table.rows[i])
    collector.notices += _remarks(roles, flag, left_out, repeats)
    form = FORMS["lists" if listed else "long"] + rows.time
    return collector.dataset(form, {} if members else attributes(rows.elements, left_out))


def read_member_columns(table: Table, hints: Hints) -> Dataset:
    time = member_columns_time(table, hints)
    if time is None and hints.static is False:
        raise InputError("No column holds the time. Add one named Year, or read it as static.")
    stamps: Sequence[str] = timestamps([time], table) if time else [""] * len(table.rows)
    columns = [column for column in table.columns if column is not time]
    collector = Collector([column.name for column in columns], table.notices)
    for stamp in dict.fromkeys(stamps):
        collector.frame(stamp)
    repeats = []
    for column in columns:
        if not column.name:
            raise InputError(
                f"Column {column.position} has no name. Write its set's name above it."
            )
        for element, stamp in zip(column.cells, stamps, strict=True):
            if element and not collector.add(element, column.name, stamp):
                repeats.append(element)
    if repeats:
        collector.notices.append(f"Members that a set lists twice are merged: {listing(repeats)}.")
    shared = len(set().union(*(c.values for c in columns))) < sum(len(c.values) for c in columns)
    if not hints.form and not shared:
        collector.notices.append(
            f"Each column is read as the members of a set: {listing(collector.sets)}. "
            "If each row is an element with its set, set the form to long."
        )
    return collector.dataset(FORMS["columns"] + (f", with time in {time.label}" if time else ""))


def with_header_as_row(table: Table, roles: Roles) -> Table | None:
    """The table with its first row put back, if that row is plainly data and not a header."""
    element, sets = roles.element, roles.sets[0]
    if element is None or kinds.word(sets) in kinds.SET_WORDS:
        return None
    delimiter = kinds.list_delimiter(sets)
    known = {name for cell in sets.values for name in kinds.split_list(cell, delimiter)}
    if element.name not in element.values and known.isdisjoint(
        kinds.split_list(sets.name, delimiter)
    ):
        return None
    return replace(
        table,
        columns=tuple(Column.of("", c.position, [c.name, *c.cells]) for c in table.columns),
        rows=[table.header_row, *table.rows],
        notices=(*table.notices, f"There is no header: row {table.header_row} is read as data."),
    )


def _is_flag(column: Column) -> bool:
    return bool(column.values) and (kinds.is_yes_no(column) or bool(kinds.stray_value(column)))


def _says_yes(flag: Column, index: int, table: Table) -> bool:
    answer = truth(flag.cells[index])
    if answer is None:
        raise InputError(
            f"Row {table.rows[index]}, {flag.label} holds {quote(flag.cells[index])}, but the "
            "column is otherwise yes or no. Write 1 or 0 there."
        )
    return answer


def _members_delimiter(element: Column | None) -> str | None:
    """Set,Members has the lists on the side of the elements."""
    listed = element is not None and kinds.word(element) in kinds.MEMBERS_WORDS
    return kinds.any_delimiter(element) if element and listed else None


def _delimiter(column: Column, rows: Subjects, hints: Hints, notices: list[str]) -> str | None:
    present = kinds.any_delimiter(column)
    if present is None and column.multiline:
        notices.append(
            f"{quote(column.multiline)} has a line break, and is read as one set. "
            "If it is a list, put | between its names."
        )
    if present is None or hints.form:
        return present if hints.form == "lists" else None
    delimiter = kinds.list_delimiter(column)
    distinct = len(set(zip(rows.elements, rows.timestamps, strict=True)))
    if present == "," and 4 * distinct < 3 * len(column.cells):
        delimiter = None  # with a row for each membership, a comma is part of a name
    example = quote(
        next((value for value in column.values if present in value), min(column.values))
    )
    if delimiter is None:
        notices.append(f"{example} is read as one set. To split it, set the form to lists.")
    elif delimiter == ",":
        notices.append(f"{example} is read as a list. To keep it whole, set the form to long.")
    return delimiter


def _remarks(
    roles: Roles, flag: Column | None, left_out: list[Column], repeats: list[int]
) -> list[str]:
    notices = []
    element, sets = roles.element, roles.sets[0]
    if element and not (
        kinds.word(sets) in kinds.SET_WORDS or kinds.word(element) in kinds.ELEMENT_WORDS
    ):
        notices.append(
            f"The elements are in {element.label} and the sets in {sets.label}. "
            "If not, set the element column."
        )
    if flag and not all(map(truth, dict.fromkeys(flag.cells))):
        notices.append(f"A row counts as a membership only where {flag.label} says yes.")
    if left_out:
        names = listing([column.name or column.position for column in left_out])
        notices.append(f"These columns are left out: {names}.")
    if repeats:
        notices.append(f"These rows repeat a membership, and are merged: {listing(repeats)}.")
    return notices
