"""A column for each timestamp, or with `transpose` a row for each and a column for each element."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.readers.forms.frames import Content, frames_of_pairs
from layout_engine.readers.forms.long_table import members_in
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import lone_set, names_in, says_yes, set_masks
from layout_engine.readers.forms.subjects import (
    check_filled,
    count_in,
    element_names,
    row_numbers,
    timestamps,
    without_decimals,
)
from layout_engine.readers.limits import MAX_MEMBERSHIPS
from layout_engine.readers.tables import lists, profile
from layout_engine.readers.tables.column import Codes, Column, constant, remembered, stacked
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
    top, _, measure = name.rpartition(": ")  # of a header in two rows
    if is_calendar(top):
        return measure, top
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
    elements, stamps, sets, rows = [], [], [], []
    for column, (stem, stamp) in zip(plan.across, headings, strict=True):
        for found in _entries(table, plan, column, stem if several else ""):
            size = len(found.rows)
            rows.append(found.rows)
            stamps.append(times.at(found.rows) if times else constant(stamp, size))
            if names or times or plan.count:
                elements.append(names.at(found.rows) if names else constant(column.key, size))
                sets.append(found.names)
            else:  # the cells list members
                elements.append(found.names)
                sets.append(_row_set(table, plan, stem if several else "").at(found.rows))
    who, when, what, places = (
        stacked(elements),
        stacked(stamps),
        stacked(sets),
        np.concatenate(rows),
    )
    if plan.count:
        entries, who = _multiplied(table, plan.count, names or row_numbers(table), places)
        when, what, places, names = when.at(entries), what.at(entries), places[entries], None
        notices.append(f"A row stands for as many elements as {plan.count.label} says.")
    kept, more = kept_timestamps(when.values, plan.every, order=plan.time_order)
    frames = frames_of_pairs(who, when, what, kept, places if names else None)
    if never := list(compress(who.values, who.counts[1:] == 0)):
        notices.append(f"These have no value at any timestamp, and are left out: {listing(never)}.")
    return Content(what.values, frames, notices + remarks + more, names)


def _multiplied(table: Table, count: Column, names: Column, rows: Codes) -> tuple[Codes, Column]:
    """Each entry once for each of those that its row counts, and their names."""
    check_filled(count, table, "its count")
    sizes = np.array([0, *(count_in(v, count, table) for v in count.values)], float)[count.codes]
    if sizes[rows].sum() > MAX_MEMBERSHIPS:
        raise InputError(
            f"The counts in {count.label} make {sizes[rows].sum():,.0f} memberships, more than the "
            f"limit of {MAX_MEMBERSHIPS:,}. Count in thousands, or leave out some timestamps."
        )
    sizes = sizes.astype(np.int64) * (np.bincount(rows, minlength=len(table)) > 0)
    entries, codes = lists.spread((np.cumsum(sizes) - sizes)[rows], sizes[rows])
    copies = Counter[str]()
    levels = [""]
    for name, size in zip(names.cells, sizes.tolist(), strict=True):
        levels += (f"{name} #{n}" for n in range(copies[name] + 1, copies[name] + size + 1))
        copies[name] += size
    return entries, Column("", 0, codes + 1, levels)


def _headings(plan: Plan) -> list[tuple[str, str]]:
    dated = [found for column in plan.across if (found := dated_header(column))]
    whole = len(dated) == len(plan.across) == len(set(dated)) and not plan.transpose
    return dated if whole else [("", column.key) for column in plan.across]


def _row_set(table: Table, plan: Plan, stem: str) -> Column:
    return plan.sets[0] if plan.sets else constant(stem or lone_set(table), len(table))


def _entries(table: Table, plan: Plan, column: Column, stem: str) -> Iterator[Items]:
    """An element without a value is not there; one with a "no" is there, in no set."""
    if not (plan.elements or plan.transpose or plan.count):
        yield members_in(column)
        return
    there, cells = np.flatnonzero(column.codes), cells_of(*plan.across)
    masks = {name: mask for rule in plan.rules for name, mask in rule.sets(table, column).items()}
    masks |= set_masks(table, replace(plan, rules=(), threshold=None))
    answers = plan.threshold is not None or has_answers(plan.across)
    if answers and not any(rule.over_cells for rule in plan.rules):
        sets, holds = _row_set(table, plan, stem), says_yes(column, table, plan)
        there = there if False in map(truth, cells.values) else np.arange(len(table))
        yield Items(there, replace(sets, codes=sets.codes * holds).at(there))
    elif any(rule.over_cells for rule in plan.rules):
        yield Items(there, constant("", len(there)))
    else:
        found = names_in(column, lists.list_delimiter(cells) if lists.holds_lists(cells) else None)
        prefixed = (f"{stem}: {name}" for name in found.names.values)
        yield replace(found, names=found.names.spelled(prefixed)) if stem else found
    for name, mask in masks.items():
        yield Items(rows := there[mask[there]], constant(name, len(rows)))
    for other in () if answers else plan.sets:
        found = names_in(other, lists.list_delimiter(other))
        present = column.codes[found.rows] > 0
        yield Items(found.rows[present], found.names.at(present))
