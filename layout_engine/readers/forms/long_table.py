"""Tables that name sets in their cells, or that list members in theirs."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.readers import lexicon
from layout_engine.readers.forms.form import Form, Trait
from layout_engine.readers.forms.frames import Content, frames_of_pairs, population
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import repeated_rows, row_sets, says_yes, set_delimiter
from layout_engine.readers.forms.subjects import (
    Subjects,
    stepped,
    subjects,
    time_detail,
    timestamps,
)
from layout_engine.readers.tables import headers, lists
from layout_engine.readers.tables.column import Codes, Column, constant, stacked
from layout_engine.readers.tables.lists import Items
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, quote
from layout_engine.readers.time.steps import kept_timestamps


def read_long(table: Table, plan: Plan) -> Content:
    """A row for each membership, for each element with its sets, or for each set's members."""
    delimiter = members_delimiter(plan)
    rows = _listed(table, plan) if delimiter else subjects(table, plan)
    found = row_sets(table, plan)
    places, sets, notices = found.rows, found.names, rows.notices
    if plan.flag:
        holds = says_yes(plan.flag, table, plan)
        sets = replace(sets, codes=sets.codes * holds[places])
        if not holds.all():
            says = "says yes" if plan.threshold is None else f"is more than {plan.threshold:g}"
            notices.append(f"A row counts as a membership only where {plan.flag.label} {says}.")
    if delimiter:
        members = lists.items(rows.elements, delimiter)
        entries, picks = matched(places, members, len(table))
        elements, places, sets = members.names.at(picks), places[entries], sets.at(entries)
    else:
        elements = rows.elements.at(places)
        if (again := repeated_rows(rows.elements, rows.stamps, *plan.sets)).any():
            numbers = listing(table.rows[again].tolist())
            notices.append(
                f"These rows repeat a membership, and are merged: {numbers}."
                if plan.sets or not plan.has_sets
                else "An element with several rows at a time is in every set that one of them says."
            )
    stamps, kept, remarks = stepped(rows, plan)
    frames = frames_of_pairs(elements, stamps := stamps.at(places), sets, kept, places)
    notices += remarks + [n for column in plan.sets for n in _about_lists(column, plan)]
    form = plan.form
    says_listed = any(headers.word(column) in lexicon.LISTED for column in plan.elements)
    if plan.sets and (not plan.has(Trait.PRESENCE) or says_listed):
        listed = delimiter or len(plan.sets) > 1 or set_delimiter(plan.sets[0], plan)
        unsplit = form is not None and form.splits_sets is False
        form = Form.LISTS if listed and (not unsplit or delimiter) else Form.LONG
    names = None if delimiter else rows.elements
    title, count = form.title if form else "", population(elements, stamps, kept)
    return Content(sets.values, frames, notices, names, title, count, rows.detail)


def matched(rows: Codes, members: Items, size: int) -> tuple[Codes, Codes]:
    """Each of these entries with each member that its row lists, as an index into either."""
    sizes = np.bincount(members.rows, minlength=size)
    return lists.spread((np.cumsum(sizes) - sizes)[rows], sizes[rows])


def members_delimiter(plan: Plan) -> str | None:
    """What separates the names in the column of elements, if it holds lists."""
    if (element := plan.element) is None or plan.label:
        return None
    if headers.word(element) in lexicon.LISTED:
        return lists.any_delimiter(element)
    listed = plan.form and plan.form.lists_members and lists.holds_lists(element)
    return lists.list_delimiter(element) if listed else None


def _listed(table: Table, plan: Plan) -> Subjects:
    """A list of members may be empty."""
    stamps, notices = _stamps(table, plan)
    return Subjects(plan.elements[0], stamps, time_detail(plan), notices)


def read_member_columns(table: Table, plan: Plan) -> Content:
    stamps, notices = _stamps(table, plan)
    if unnamed := next((column for column in plan.headed if not column.name), None):
        raise InputError(f"Column {unnamed.position} has no name. Write its set's name above it.")
    parts = [members_in(column) for column in plan.headed]
    elements = stacked([part.names for part in parts])
    sets = stacked([constant(c.name, len(p.rows)) for c, p in zip(plan.headed, parts, strict=True)])
    times = stamps.at(np.concatenate([part.rows for part in parts]))
    if len(elements) and (again := repeated_rows(elements, times, sets)).any():
        twice = listing(elements.at(again).cells)
        notices.append(f"Members that a set lists twice are merged: {twice}.")
    if len(parts) > 1 and elements.distinct == sum(part.names.distinct for part in parts):
        notices.append(
            f"Each column is read as the members of a set: {listing(sets.values)}. "
            "If each row is an element with its set, set the form to long."
        )
    kept, remarks = kept_timestamps(stamps.values, plan.every, order=plan.time_order)
    frames = frames_of_pairs(elements, times, sets, kept)
    return Content(sets.values, frames, notices + remarks, detail=time_detail(plan))


def members_in(column: Column) -> Items:
    """Markers pad a short column at its end. A lone one above other names is a name."""
    marked = np.flatnonzero((column.written.codes > 0) & (column.codes == 0))
    inner = marked[marked < np.flatnonzero(column.codes).max(initial=0)]
    if len(inner) == 1:
        rows = np.union1d(np.flatnonzero(column.codes), inner)
        return Items(rows, column.written.taken(rows))
    return lists.items(column, lists.list_delimiter(column) if lists.holds_lists(column) else None)


def _stamps(table: Table, plan: Plan) -> tuple[Column, list[str]]:
    if not plan.time and plan.static is False:
        raise InputError("No column holds the time. Add one named Year, or read it as static.")
    return timestamps(table, plan) if plan.time else (constant("", len(table)), [])


def _about_lists(column: Column, plan: Plan) -> list[str]:
    present, used = lists.any_delimiter(column), set_delimiter(column, plan)
    if present is None:
        broken = (
            f"{quote(column.multiline)} has a line break, and is read as one set. "
            "If it is a list, put | between its names."
        )
        return [broken] if column.multiline else []
    example = quote(next((value for value in column.values if present in value), column.values[0]))
    if used is None:
        return [f"{example} is read as one set. To split it, set the form to lists."]
    whole = f"{example} is read as a list. To keep it whole, set the form to long."
    return [whole] if used == "," else []
