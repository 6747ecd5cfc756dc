"""Faults in the shape of a table, which no reading mends; and a first row that is no header."""

from __future__ import annotations

from layout_engine.model.errors import InputError
from layout_engine.readers import lexicon
from layout_engine.readers.forms.long_table import members_delimiter
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.tables import headers, lists, profile
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, number, quote, truth
from layout_engine.readers.time.dates import is_date


def check_shape(table: Table) -> None:
    if not len(table):
        raise InputError(
            f"It has only a header ({listing([c.name for c in table.columns])}). "
            "Add a row for each element."
        )
    if table.long_rows:
        index = table.rows.tolist().index(table.long_rows[0])
        raise InputError(
            f"Row {table.long_rows[0]} ({quote(table.columns[0][index])}) has more cells than the "
            "header. Put a name that holds the delimiter in quotation marks, or name the column."
        )


def check_header(table: Table) -> None:
    first, *others = table.columns
    answers = [column.name for column in others if profile.is_yes_no(column)]
    titled = not first.name or headers.says(first, lexicon.ELEMENT | lexicon.THING)
    if answers and not titled and all(map(_is_answer, answers)):
        raise InputError(
            f"Row {table.header_row} ({quote(first.name)}) holds yes/no values where the sets' "
            "names should be. Add a header such as Name,EU,NATO above it."
        )


def _is_answer(name: str) -> bool:
    """A single letter, such as X or Y, is as likely the name of a set."""
    return truth(name) is not None and not (len(name) == 1 and name.isalpha()) and name != ""


def starts_with_values(table: Table) -> bool:
    """Whether the header has a date above dates, or a count beside a combination of sets."""
    if not len(table) or not table.header_row:
        return False
    for column in table.columns:
        year = profile.kind(column) == "year" and len(column.name) == 4 and column.name.isdecimal()
        if year or (is_date(column.name) and profile.kind(column) == "date"):
            return sum(number(c.name) is not None for c in table.columns) <= 2
    if len(table.columns) != 2:
        return False
    names, counts = table.columns
    counted = counts.name.isdecimal() and profile.is_numeric(counts)
    return counted and any(sign in names.text + names.name for sign in "&∩|")


def header_is_a_membership(plan: Plan) -> bool:
    """Whether the first row of a long table is plainly one like the others."""
    if not (plan.by_row and plan.elements and plan.sets and not members_delimiter(plan)):
        return False
    element, sets = plan.elements[0], plan.sets[0]
    if headers.word(sets) in lexicon.SET or not sets.name:
        return False
    delimiter = lists.list_delimiter(sets)
    known = set(lists.items(sets, delimiter).names.values)
    return element.name in element.values or not known.isdisjoint(
        lists.split_list(sets.name, delimiter)
    )
