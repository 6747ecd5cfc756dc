"""A log of who joined and who left."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.readers import lexicon
from layout_engine.readers.forms.frames import Content
from layout_engine.readers.forms.long_table import matched, members_delimiter
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import names_in, row_sets
from layout_engine.readers.forms.spans import ALWAYS, FOREVER, Spans, looked_at, moments
from layout_engine.readers.forms.spells import shared_axis
from layout_engine.readers.forms.subjects import check_filled, element_names, timestamps
from layout_engine.readers.tables import lists, relations
from layout_engine.readers.tables.column import Codes, Column, factorize, paired, stacked
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, quote, truth
from layout_engine.readers.time.axis import axis_of


def plain_direction(word: str) -> int:
    """1 for a word that means joining, -1 for one that means leaving, and else 0."""
    return bool(lexicon.JOINS.fullmatch(word.lower())) - bool(
        lexicon.LEAVES.fullmatch(word.lower())
    )


def direction(word: str) -> int:
    """The same, with words such as in and out, which elsewhere are states."""
    answer = truth(word) if word else None
    return plain_direction(word) or lexicon.DIRECTIONS.get(
        word.lower(), 0 if answer is None else 2 * answer - 1
    )


def read_events(table: Table, plan: Plan) -> Content:
    time, notices = timestamps(table, plan)
    axis = axis_of((), plan.time_order) if plan.time_order else shared_axis(time)
    when = moments(time, table, axis, FOREVER)
    names = None
    if plan.elements:
        names, remarks = element_names(table, plan)
        notices += remarks
    logged = _by_words if plan.event else _by_columns
    rows, elements, sets, signs = logged(table, plan, names, notices)
    known = when[rows] != FOREVER
    spans = _spans(elements.at(known), sets.at(known), when[rows][known], signs[known], rows[known])
    if early := dict.fromkeys(spans.elements.at(spans.first == ALWAYS).cells):
        notices.append(
            f"Those who leave without joining are there from the start: {listing(early)}. "
            "A log cannot show members who never joined or left."
        )
    content = looked_at(spans, axis, plan.every)
    listed = members_delimiter(plan) is not None
    return replace(content, notices=[*notices, *content.notices], names=None if listed else names)


_Log = tuple[Codes, Column, Column, Codes]  # of each event: its row, element, set and direction


def _by_words(table: Table, plan: Plan, names: Column | None, notices: list[str]) -> _Log:
    assert plan.event and names
    signs = _directions(table, plan, plan.event.written, notices)
    found = row_sets(table, plan)
    rows, sets = found.rows[found.names.codes > 0], found.names.at(found.names.codes > 0)
    members = lists.items(names, members_delimiter(plan))
    entries, picks = matched(rows, members, len(table))
    return rows[entries], members.names.at(picks), sets.at(entries), signs[rows[entries]]


def _directions(table: Table, plan: Plan, event: Column, notices: list[str]) -> Codes:
    check_filled(event, table, "joined or left")
    signs = [direction(level) for level in event.levels]
    if event.distinct == 2 and not any(signs) and plan.moment:
        earlier, later = relations.successions(plan.moment, *plan.elements, *plan.sets)
        opening = np.setdiff1d(np.arange(len(table)), later)
        joins = int(np.argmax(np.bincount(event.codes[opening])))
        if len(earlier) and (event.codes[earlier] != event.codes[later]).all():
            signs = [0, *(1 if code == joins else -1 for code in (1, 2))]
            notices.append(
                f"{quote(event.levels[joins])} is read as joining, since it comes first, and "
                f"{quote(event.levels[3 - joins])} as leaving."
            )
    if 0 in signs[1:]:
        word = event.levels[signs.index(0, 1)]
        raise InputError(
            f"{table.place(event.first_row(word), event)} holds {quote(word)}, which says neither "
            "joining nor leaving. Write joined or left there, or delete the row."
        )
    return np.array(signs)[event.codes]


def _by_columns(table: Table, plan: Plan, names: Column | None, notices: list[str]) -> _Log:
    """The two columns list elements or, beside a column of elements, the sets joined and left."""
    sides = [(column, sign) for column, sign in ((plan.start, 1), (plan.end, -1)) if column]
    cells = stacked([column for column, _ in sides])
    delimiter = lists.list_delimiter(cells) or ("," if _lists_codes(cells) else None)
    parts = [(names_in if names else lists.items)(column, delimiter) for column, _ in sides]
    rows, listed = np.concatenate([p.rows for p in parts]), stacked([p.names for p in parts])
    signs = np.repeat([sign for _, sign in sides], [len(part.rows) for part in parts])
    if names:
        return rows, names.at(rows), listed, signs
    found = row_sets(table, plan)
    order = np.flatnonzero(found.names.codes)
    order = order[np.argsort(found.rows[order], kind="stable")]
    sets = lists.Items(found.rows[order], found.names.at(order))
    entries, picks = matched(rows, sets, len(table))
    return rows[entries], listed.at(entries), sets.names.at(picks), signs[entries]


def _lists_codes(cells: Column) -> bool:
    """A comma without a space after it is no part of a name."""
    return "," in cells.text and ", " not in cells.text


def _spans(elements: Column, sets: Column, when: Codes, signs: Codes, rows: Codes) -> Spans:
    """To join and to leave at one moment changes nothing, whatever the order of the rows."""
    owners, first = factorize(paired(elements.codes, sets.codes))
    times, places = np.unique(when, return_inverse=True)
    keys, events = np.unique(paired(owners, places), return_inverse=True)
    net = np.sign(np.bincount(events, signs, len(keys)))
    keys, net = keys[net != 0], net[net != 0]
    owner, moment = keys // max(1, len(times)), times[keys % max(1, len(times))]
    opens = np.diff(owner, prepend=-1) != 0
    closes = np.diff(owner, append=-1) != 0
    joins, early = net > 0, opens & (net < 0)
    until = np.where(closes, FOREVER, np.roll(moment, -1) - 1)
    entries = first[np.concatenate([owner[early], owner[joins]])]
    return Spans(
        elements.at(entries),
        sets.at(entries),
        np.concatenate([np.full(int(early.sum()), ALWAYS), moment[joins]]),
        np.concatenate([moment[early] - 1, until[joins]]),
        rows[entries],
    )
