"""Spells with a start and an end, and columns of the dates of joining."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain, pairwise

import numpy as np
from numpy.typing import NDArray

from layout_engine.model.errors import InputError
from layout_engine.readers.forms.frames import Content
from layout_engine.readers.forms.long_table import matched, members_delimiter
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import row_sets
from layout_engine.readers.forms.spans import ALWAYS, FOREVER, Spans, looked_at, moments
from layout_engine.readers.forms.subjects import element_names, left_out_rows
from layout_engine.readers.tables import lists, relations
from layout_engine.readers.tables.column import Codes, Column, constant, paired, remembered, stacked
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, quote
from layout_engine.readers.time.axis import Axis, axis_of

_Moments = NDArray[np.float64]

_MOST_OVERLAPS = 0.05  # share of the spells with a next one, where each follows the last
_MOST_INSTANTS = 0.15  # share of spells that end as they start, in a table that hands over
_OWN_HEADER = ("Element", "Set", "Start", "End")  # of the table "spells" of a dataset


@remembered
def shared_axis(*columns: Column) -> Axis:
    return axis_of(chain.from_iterable(column.values for column in columns))


def is_own_table(table: Table) -> bool:
    """Whether this program wrote it. Then its ends belong to its spells."""
    if tuple(column.name for column in table.columns if column.name != "Note") != _OWN_HEADER:
        return False
    start, end = table.columns[2:4]
    in_order = bool((np.diff(start.codes.astype(np.int64)) >= 0).all())
    return bool(table.timestamps) or (in_order and start.filled == end.filled == len(table))


@remembered
def spell_bounds(start: Column, end: Column) -> tuple[_Moments, _Moments] | None:
    """The first moment of each row's start and end, which is NaN where it has none."""
    try:
        known = shared_axis(start, end).first
    except InputError:
        return None
    first, last = ([known.get(v, np.nan) for v in column.levels] for column in (start, end))
    return np.array(first)[start.codes], np.array(last)[end.codes]


def end_rule(table: Table, plan: Plan) -> tuple[bool | None, bool]:
    """Whether an end belongs to its spell, and whether the table leaves that in doubt."""
    assert plan.start and plan.element
    if plan.end_inclusive is not None or plan.end is None:
        return plan.end_inclusive, False
    if is_own_table(table) or (bounds := spell_bounds(plan.start, plan.end)) is None:
        return True, False
    (first, last), owners = bounds, plan.element.codes.astype(np.int64)
    closed = last < np.nanmax([*bounds, np.full(len(first), -np.inf)])
    if np.count_nonzero(first == last) > _MOST_INSTANTS * len(first) or not closed.any():
        return True, False
    latest = np.full(len(plan.element.levels), -np.inf)
    np.fmax.at(latest, owners, first)
    followed = closed & (latest[owners] >= last) & (first < last)
    starts = (owners * 2.0**26 + first)[~np.isnan(first)]
    own, next_on = (followed & np.isin(owners * 2.0**26 + last + gap, starts) for gap in (0, 1))
    in_days = shared_axis(plan.start, plan.end).unit == "day"
    handed = closed & np.isin(last, first) if in_days else own
    if own.sum() < next_on.sum():
        return True, False
    mostly, where_followed = 2 * handed.sum() > closed.sum(), 2 * own.sum() > followed.sum()
    if in_days or not where_followed:
        return not (mostly or where_followed), False
    earlier, later = relations.successions(plan.start, plan.element)
    overlapping = np.mean(~(last[earlier] <= first[later])) > _MOST_OVERLAPS  # some meet by chance
    if overlapping and not mostly:
        return True, False
    plainly = own.sum() >= 0.8 * followed.sum() and (mostly or own.sum() > 1)
    if (plainly and not overlapping) or (mostly and not (first == last).any()):
        return False, False
    return False, True


def read_spells(table: Table, plan: Plan) -> Content:
    assert plan.start
    start, end = plan.start, plan.end or constant("", len(table))
    axis, listed = _axis(table, plan, start, end)
    names, notices = element_names(table, plan)
    first = moments(start, table, axis, ALWAYS)
    last = _last_moments(table, plan, axis, first, start)
    if plan.end is None and plan.end_inclusive is False:
        last = _until_next(names, first)
    # A row that names a set says that it holds, even where it does not say when.
    timeless = (start.codes == 0) & (end.codes == 0) & (not plan.sets or plan.end is None)
    if timeless.any():
        notices.append(left_out_rows(table, timeless, "have neither a start nor an end"))
    if len(unstarted := table.rows[(first == ALWAYS) & ~timeless]):
        rows = listing(unstarted.tolist())
        notices.append(f"These rows have no start, and hold from the first timestamp: {rows}.")
    found = row_sets(table, plan)
    rows, sets = found.rows[~timeless[found.rows]], found.names.at(~timeless[found.rows])
    elements = names.at(rows)
    if delimiter := members_delimiter(plan):
        members = lists.items(names, delimiter)
        entries, picks = matched(rows, members, len(table))
        elements, rows, sets = members.names.at(picks), rows[entries], sets.at(entries)
    spans = Spans(elements, sets, first[rows], last[rows], rows)
    content = looked_at(spans, axis, plan.every, listed)
    notices += [*content.notices, *([] if is_own_table(table) else _about_ends(plan))]
    return replace(content, notices=notices, names=None if delimiter else names)


def read_dates(table: Table, plan: Plan) -> Content:
    """Every element is there from the first timestamp, in no set until it joins one."""
    axis = shared_axis(*plan.headed, *filter(None, [plan.end]))
    names, notices = element_names(table, plan)
    every = np.arange(len(table))
    rows, sets = [every], [constant("", len(table))]
    first, last = [np.full(len(table), ALWAYS)], [np.full(len(table), FOREVER)]
    for column in plan.headed:
        joined = moments(column, table, axis, ALWAYS)
        rows.append(members := np.flatnonzero(joined != ALWAYS))
        sets.append(constant(column.key, len(members)))
        first.append(joined[members])
        last.append(_last_moments(table, plan, axis, joined, column)[members])
    places, firsts, lasts = map(np.concatenate, (rows, first, last))
    spans = Spans(names.at(places), stacked(sets), firsts, lasts, places)
    content = looked_at(spans, axis, plan.every)
    if plan.end:
        notices += [f"The time in {plan.end.label} ends every membership of its row."]
        notices += _about_ends(plan)
    return replace(content, notices=[*notices, *content.notices], names=names)


def _axis(table: Table, plan: Plan, start: Column, end: Column) -> tuple[Axis, bool]:
    """Also whether only the listed times are timestamps: nothing is known of those between."""
    if (listed := plan.time_order or table.timestamps) and plan.every is None:
        return axis_of((), listed), True
    axis = shared_axis(start, end)
    if not is_own_table(table) or plan.every:
        return axis, False
    times = sorted(set(axis.first.values()))
    if axis.unit == "year" and 1 in (b - a for a, b in pairwise(times)):
        return axis, False
    written = sorted({*start.values, *end.values} & axis.first.keys(), key=axis.first.__getitem__)
    return axis_of((), written), True


def _last_moments(table: Table, plan: Plan, axis: Axis, first: Codes, start: Column) -> Codes:
    if (end := plan.end) is None:
        return np.full(len(table), FOREVER)
    last = moments(end, table, axis, FOREVER, last=True)
    if (backwards := last < first).any():
        row = int(np.argmax(backwards))
        raise InputError(
            f"{table.place(row)} ends at {quote(end[row])} in {end.label}, before it starts at "
            f"{quote(start[row])} in {start.label}. Correct one of the two, or swap them."
        )
    return last if plan.end_inclusive else moments(end, table, axis, FOREVER) - 1


def _until_next(names: Column, first: Codes) -> Codes:
    """Each row holds until the element's next start."""
    times, places = np.unique(first, return_inverse=True)
    keys, rows = np.unique(paired(names.codes, places), return_inverse=True)
    owners, starts = keys // len(times), times[keys % len(times)]
    last = np.where(np.append(owners[1:] == owners[:-1], False), np.roll(starts, -1) - 1, FOREVER)
    return last[rows]


def _about_ends(plan: Plan) -> list[str]:
    if plan.end is None or not plan.end.filled:
        return []
    if plan.end_inclusive:
        return [f"A membership still holds at the time in {plan.end.label}: ends are inclusive."]
    return [
        f"A membership no longer holds at the time in {plan.end.label}, at which it hands over to "
        "the next: ends are exclusive."
    ]
