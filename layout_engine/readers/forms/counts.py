"""Tables that say how many are in each combination of sets, but not who."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from layout_engine.model.dataset import Frame, Group
from layout_engine.model.errors import InputError
from layout_engine.readers import lexicon
from layout_engine.readers.forms.frames import Combinations, Content
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import set_masks
from layout_engine.readers.forms.subjects import (
    check_filled,
    count_in,
    left_out_rows,
    time_detail,
    timestamps,
)
from layout_engine.readers.forms.wide import dated_header
from layout_engine.readers.tables import lists
from layout_engine.readers.tables.column import Column, constant, stacked
from layout_engine.readers.tables.lists import Items
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import quote
from layout_engine.readers.time.steps import kept_timestamps

_SIGNS = ("∩", "|", "&", " + ")  # of which a name is the less likely to have the earlier
_MOST_INCLUSIVE = 5000  # combinations at one time, each of which is compared with every other

_Counts = Mapping[frozenset[str], int]


def combination_sign(column: Column) -> str | None:
    """What stands between the sets of a combination such as Tea&Coffee."""
    listed = lists.list_delimiter(column)
    if column.text.startswith(("[", "{")):
        return listed
    if (
        sign := next((sign for sign in _SIGNS if sign in column.text), listed)
    ) or "+" not in column.text:
        return sign
    parts = [lists.split_list(value, "+") for value in column.values]
    return "+" if any(len(names) > 1 and names[0] in column.values for names in parts) else None


def read_counts(table: Table, plan: Plan) -> Content:
    stamps, notices = timestamps(table, plan) if plan.time else (constant("", len(table)), [])
    sets, combinations = _combinations(table, plan)
    counts: dict[str, dict[frozenset[str], int]] = {}
    rows: dict[tuple[str, frozenset[str]], int] = {}
    for column in [plan.count] if plan.count else plan.across:
        if plan.count:
            check_filled(column.written, table, "its count")
            if (unknown := column.codes == 0).any():
                notices.append(left_out_rows(table, unknown, "have no count"))
        heading = "" if plan.count else (dated_header(column) or ("", column.key))[1]
        amounts = [0, *(count_in(value, column, table) for value in column.values)]
        for row in np.flatnonzero(column.codes).tolist():
            stamp, held = heading or stamps[row], combinations.sets[combinations.codes[row]]
            if (earlier := rows.setdefault((stamp, held), row)) != row:
                raise InputError(
                    f"{table.place(row)} counts {_name(held, sets)}{_at(stamp)} again, after row "
                    f"{table.rows[earlier]}. Add the two counts up in one row."
                )
            counts.setdefault(stamp, {})[held] = amounts[column.codes[row]]
    kept, remarks = kept_timestamps(list(filter(None, counts)), plan.every, order=plan.time_order)
    frames = []
    for stamp, name in kept.items():
        given = counts.get(stamp, {})
        frames.append(_frame(name, _exclusive(given, sets, stamp) if plan.inclusive else given))
    return Content(sets, frames, notices + remarks, detail=time_detail(plan))


def _combinations(table: Table, plan: Plan) -> tuple[Sequence[str], Combinations]:
    parts = [Items(np.arange(len(table)), constant("", len(table)))]
    for column in plan.sets:
        named = column.spelled("" if v.lower() in lexicon.NO_SET else v for v in column.values)
        parts.append(lists.items(named, combination_sign(column)))
    for name, mask in set_masks(table, replace(plan, threshold=None)).items():
        parts.append(Items(np.flatnonzero(mask), constant(name, int(mask.sum()))))
    sets = stacked([part.names for part in parts])
    return sets.values, Combinations.of_pairs(np.concatenate([p.rows for p in parts]), sets)


def _exclusive(inclusive: _Counts, sets: Sequence[str], stamp: str) -> _Counts:
    """Take from each count those who are in more sets. The count of no set is of the outside."""
    if len(inclusive) > _MOST_INCLUSIVE:
        raise InputError(
            f"It has more than the limit of {_MOST_INCLUSIVE:,} inclusive counts{_at(stamp)}. "
            "Give exclusive counts, or fewer sets."
        )
    found: dict[frozenset[str], int] = {}
    for held in sorted(inclusive, key=len, reverse=True):
        within = sum(count for other, count in found.items() if held and held < other)
        if within > inclusive[held]:
            raise InputError(
                f"As inclusive counts, they leave {inclusive[held] - within:,} in only "
                f"{_name(held, sets)}{_at(stamp)}: it has {inclusive[held]:,}, but its "
                f"intersections with other sets hold {within:,}. Correct the counts, or read them "
                "as exclusive."
            )
        found[held] = inclusive[held] - within
    return {held: found[held] for held in inclusive}


def _frame(timestamp: str, counts: _Counts) -> Frame:
    groups = tuple(Group(held, (), count) for held, count in counts.items() if held and count)
    return Frame(timestamp, groups, (), counts.get(frozenset(), 0))


def _name(held: frozenset[str], sets: Sequence[str]) -> str:
    return quote("&".join(name for name in sets if name in held)) if held else "those in no set"


def _at(stamp: str) -> str:
    return f" at {stamp}" if stamp else ""
