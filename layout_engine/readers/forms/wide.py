"""A column for each timestamp, or with `transpose` a row for each and a column for each element."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from layout_engine.readers.forms.frames import Content, frames_of_pairs
from layout_engine.readers.forms.long_table import members_in
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import lone_set, names_in, says_yes
from layout_engine.readers.forms.subjects import element_names, timestamps, without_decimals
from layout_engine.readers.tables import lists, profile
from layout_engine.readers.tables.column import Column, constant, remembered, stacked
from layout_engine.readers.tables.lists import Items
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, truth
from layout_engine.readers.time.dates import is_date
from layout_engine.readers.time.order import is_calendar
from layout_engine.readers.time.steps import kept_timestamps

_DATED = re.compile(r"(.*?)(?<!\d)((?:1[5-9]|20)\d\d(?:[-./]\d\d){0,2})(?!\d)(?: \[YR\d+\])?(\D*)")
_NUMBER = re.compile(r"\d+[.,]\d+")


@remembered
def dated_header(column: Column) -> tuple[str, str] | None:
    """What a header such as status_2001 is about, and when."""
    name = without_decimals([column.name])[0]
    if (is_calendar(name) and not _NUMBER.fullmatch(name)) or is_date(name):
        return "", name
    if match := _DATED.fullmatch(name):
        stem = f"{match[1]} {match[3]}".strip(" _-.:()")
        return ("" if stem.lower() in ("x", "y", "yr") else stem), match[2]
    return None


@remembered
def cells_of(*columns: Column) -> Column:
    """All their cells, as one column."""
    return stacked(columns)


def has_answers(columns: Sequence[Column]) -> bool:
    return profile.is_set_like(cells_of(*columns))


def read_wide(table: Table, plan: Plan) -> Content:
    names, notices = element_names(table, plan) if plan.elements else (None, [])
    times, remarks = timestamps(table, plan) if plan.transpose else (None, [])
    headings = _headings(plan)
    several = len({stem for stem, _ in headings}) > 1
    elements, stamps, sets = [], [], []
    for column, (stem, stamp) in zip(plan.headed, headings, strict=True):
        for found in _entries(table, plan, column, stem if several else ""):
            size = len(found.rows)
            stamps.append(times.at(found.rows) if times else constant(stamp, size))
            if names or times:
                elements.append(names.at(found.rows) if names else constant(column.key, size))
                sets.append(found.names)
            else:  # the cells list members
                elements.append(found.names)
                sets.append(_row_set(table, plan, stem if several else "").at(found.rows))
    when, what = stacked(stamps), stacked(sets)
    kept, more = kept_timestamps(when.values, plan.every)
    frames = frames_of_pairs(who := stacked(elements), when, what, kept)
    if never := list(compress(who.values, who.counts[1:] == 0)):
        notices.append(f"These have no value at any timestamp, and are left out: {listing(never)}.")
    return Content(what.values, frames, notices + remarks + more, names)


def _headings(plan: Plan) -> list[tuple[str, str]]:
    dated = [found for column in plan.headed if (found := dated_header(column))]
    whole = len(dated) == len(plan.headed) == len(set(dated)) and not plan.transpose
    return dated if whole else [("", column.key) for column in plan.headed]


def _row_set(table: Table, plan: Plan, stem: str) -> Column:
    return plan.sets[0] if plan.sets else constant(stem or lone_set(table), len(table))


def _entries(table: Table, plan: Plan, column: Column, stem: str) -> Iterator[Items]:
    """An element without a value is not there; one with a "no" is there, in no set."""
    if not plan.elements and not plan.transpose:
        yield members_in(column)
        return
    there, cells = np.flatnonzero(column.codes), cells_of(*plan.headed)
    masks = {rule.name: rule.holds(rule.column or column, table) for rule in plan.rules}
    if plan.threshold is not None or has_answers(plan.headed):
        sets, holds = _row_set(table, plan, stem), says_yes(column, table, plan.threshold)
        there = there if False in map(truth, cells.values) else np.arange(len(table))
        yield Items(there, replace(sets, codes=sets.codes * holds).at(there))
    elif any(rule.column is None for rule in plan.rules):
        yield Items(there, constant("", len(there)))
    else:
        found = names_in(column, lists.list_delimiter(cells) if lists.holds_lists(cells) else None)
        prefixed = (f"{stem}: {name}" for name in found.names.values)
        yield replace(found, names=found.names.spelled(prefixed)) if stem else found
    for name, mask in masks.items():
        yield Items(rows := there[mask[there]], constant(name, len(rows)))
    for other in plan.expand:
        found = names_in(other, lists.list_delimiter(other))
        names = found.names.spelled(f"{other.key}: {name}" for name in found.names.values)
        present = column.codes[found.rows] > 0
        yield Items(found.rows[present], names.at(present))
