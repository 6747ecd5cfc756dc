"""Readings in which a row tells how long memberships last: spells, and dates of joining."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.spells import is_own_table, shared_axis
from layout_engine.readers.readings import sets
from layout_engine.readers.readings.survey import Evidence, Proposal, Survey
from layout_engine.readers.tables import headers, profile, relations
from layout_engine.readers.tables.column import Column, remembered
from layout_engine.readers.tables.headers import says

_MOST_DATED = 8  # columns that are tried as a start and an end
_LEAST_ORDERED = 0.9  # share of the rows that end after they start, where no header tells
_MOST_OVERLAPS = 0.05  # share of the spells with a next one, where each follows the last
_MOST_INSTANTS = 0.15  # share of spells that end as they start, in a table that hands over
_EITHER = "Its two columns of times may be a start and an end, or something else."


def propose_spells(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    if not survey.allows("spells") or given.time or given.static:
        return
    for start, end, told in _pairs(survey):
        for identity in survey.identities:
            if start in identity.elements or end in identity.elements:
                continue
            found = sets.of_spans(survey, replace(identity, form="spells", start=start, end=end))
            plan, (inclusive, doubt) = found.plan, _ends(survey, found.plan)
            signs = [*found.signs, _as_spells(survey, plan, told), Evidence(0, doubt)]
            others = [replace(each, end_inclusive=inclusive) for each in found.variants]
            if end and given.end_inclusive is None:
                others.insert(
                    0 if doubt else len(others), replace(plan, end_inclusive=not inclusive)
                )
            yield Proposal(replace(plan, end_inclusive=inclusive), signs, others)


def _pairs(survey: Survey) -> list[tuple[Column, Column | None, bool]]:
    """A start, an end, and whether their headers or the user say so."""
    given, own = survey.given, is_own_table(survey.table)
    dated = [c for c in survey.open if profile.is_dated(c)][:_MOST_DATED]
    steps = [c for c in survey.open if profile.kind(c) == "count" or profile.has_time_values(c)]
    steps += [c for c in survey.open if own or profile.kind(c) == "blank" or _is_ones(c)]
    possible = list(dict.fromkeys([*dated, *steps]))
    starts = [given.start] if given.start else [c for c in possible if _starts(c) and c.distinct]
    ends = [given.end] if given.end else [c for c in possible if says(c, headers.END)]
    pairs = [(start, end) for start in starts[:3] for end in ends[:3] if start is not end]
    if given.start and given.end:
        return [(given.start, given.end, True)]
    pairs = [(a, b) for a, b in pairs if _ordered(a, b) >= 0.5 or profile.is_dated(a)]
    if pairs:  # of a date and a year of the same thing, the date tells more
        start, end = max(pairs, key=lambda p: sum(profile.kind(c) == "date" for c in p))
        return [(start, end, True)]
    loose = dated if len(dated) > 1 else [c for c in steps if profile.kind(c) == "count"][:3]
    loose = [*filter(None, (given.start, given.end)), *loose]
    found = [
        (start, end, bool(given.start or given.end))
        for start, end in permutations(loose, 2)
        if given.start in (None, start)
        and given.end in (None, end)
        and start.filled >= _LEAST_ORDERED * len(start)
        and (profile.kind(start) == profile.kind(end) or not relations.alike(start, end))
        and _ordered(start, end) >= (_LEAST_ORDERED if profile.is_dated(start) else 1)
    ]
    lone = [start for start in starts[:1] if given.start or profile.is_dated(start)]
    return [*found[:2], *((start, None, bool(given.start)) for start in lone if not given.end)]


def _is_ones(column: Column) -> bool:
    return list(column.values) == ["1"]


def _starts(column: Column) -> bool:
    return says(column, headers.START) and not says(column, headers.END - {"to"})


@remembered
def _bounds(start: Column, end: Column) -> tuple[np.ndarray, np.ndarray] | None:
    """The first moment of each row's start and end, which is NaN where it has none."""
    try:
        known = shared_axis(start, end).first
    except InputError:
        return None
    first, last = ([known.get(v, np.nan) for v in column.levels] for column in (start, end))
    return np.array(first)[start.codes], np.array(last)[end.codes]


def _ordered(start: Column, end: Column) -> float:
    """The share of the rows with both times that end no earlier than they start."""
    if (bounds := _bounds(start, end)) is None:
        return 1
    lengths = bounds[1] - bounds[0]
    lengths = lengths[~np.isnan(lengths)]
    return float(np.mean(lengths >= 0)) if len(lengths) else float(not end.distinct)


def _as_spells(survey: Survey, plan: Plan, told: bool) -> Evidence:
    assert plan.start and plan.element
    unique = relations.distinct(plan.element) == len(plan.element)
    if plan.end is None:
        return Evidence(5 if told else -1.5 if plan.has_sets else 3)
    if unique and any(profile.kind(c) == "yes/no" for c in (*survey.free(plan), *plan.headed)):
        return Evidence(-3)  # a matrix, with dates that describe its elements
    times = (c for c in survey.free(plan) if headers.word(c) in headers.TIME)
    if any(relations.recurring(time, plan.element, plan.start) >= 0.5 for time in times):
        return Evidence(2)  # a panel, which repeats each spell at each of its times
    if told:
        return Evidence(7)
    if says(plan.start, headers.LIFE) or headers.word(plan.start) in headers.TIME:
        return Evidence(-2, _EITHER)
    if not profile.is_dated(plan.start):
        return Evidence(0 if unique else 1.5, _EITHER)
    if any(profile.is_dated(c) and not says(c, headers.LIFE) for c in survey.free(plan)):
        return Evidence(0 if unique else 4, _EITHER)
    is_open = plan.end.filled < len(plan.end)
    return Evidence(2 + is_open, _EITHER) if unique else Evidence(6 + is_open)


def _ends(survey: Survey, plan: Plan) -> tuple[bool | None, str]:
    """Whether an end belongs to its spell, and a doubt of that."""
    assert plan.start and plan.element
    if plan.end_inclusive is not None or plan.end is None:
        return plan.end_inclusive, ""
    if is_own_table(survey.table) or (bounds := _bounds(plan.start, plan.end)) is None:
        return True, ""
    (first, last), owners = bounds, plan.element.codes.astype(np.int64)
    closed = last < np.nanmax([*bounds, np.full(len(first), -np.inf)])
    if np.count_nonzero(first == last) > _MOST_INSTANTS * len(first) or not closed.any():
        return True, ""
    latest = np.full(len(plan.element.levels), -np.inf)
    np.fmax.at(latest, owners, first)
    followed = closed & (latest[owners] >= last) & (first < last)
    starts = (owners * 2.0**26 + first)[~np.isnan(first)]
    own, next_on = (followed & np.isin(owners * 2.0**26 + last + gap, starts) for gap in (0, 1))
    in_days = shared_axis(plan.start, plan.end).unit == "day"
    handed = closed & np.isin(last, first) if in_days else own
    if own.sum() < next_on.sum():
        return True, ""
    mostly, where_followed = 2 * handed.sum() > closed.sum(), 2 * own.sum() > followed.sum()
    if in_days or not where_followed:
        return not (mostly or where_followed), ""
    earlier, later = relations.successions(plan.start, plan.element)
    overlapping = np.mean(~(last[earlier] <= first[later])) > _MOST_OVERLAPS  # some meet by chance
    if overlapping and not mostly:
        return True, ""
    plainly = own.sum() >= 0.8 * followed.sum() and (mostly or own.sum() > 1)
    if (plainly and not overlapping) or (mostly and not (first == last).any()):
        return False, ""
    return False, "Some spells end at the very time at which the next one starts, and some do not."


def propose_dates(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    if not survey.allows("dates") or given.time or given.static or given.has_sets:
        return
    for identity in survey.identities:
        free = survey.free(identity)
        dated = [c for c in free if profile.is_dated(c) and not says(c, headers.LIFE)]
        dated = dated or [c for c in free if given.form and profile.kind(c) == "count"]
        end = given.end or next((c for c in dated if says(c, headers.END)), None)
        joined = [c for c in dated if c is not end and not says(c, headers.END)]
        # A year beside a date may only repeat it.
        dates = [c for c in joined if profile.kind(c) == "date"]
        joined = [c for c in joined if c in dates or not any(_repeats(c, d) for d in dates)]
        element = identity.elements[0]
        if not joined or profile.is_dated(element):
            continue
        inclusive = None if end is None else given.end_inclusive is not False
        plan = replace(identity, form="dates", headed=tuple(joined), end=end)
        unique = relations.distinct(element) == len(element)
        points = (3 if len(joined) > 1 else -1.5) - 2 * bool(survey.categories(plan))
        in_order = any(_ordered(a, b) >= _LEAST_ORDERED for a, b in permutations(joined[:2], 2))
        points += 2 * (len(joined) > 2 or (len(joined) == 2 and not in_order))
        points -= 6 * any(profile.kind(c) == "yes/no" for c in free) + 6 * (not unique)
        doubt = (
            "" if len(joined) > 1 else f"The times in {joined[0].label} may be of joining, or not."
        )
        yield Proposal(replace(plan, end_inclusive=inclusive), [Evidence(points, doubt)])


def _repeats(year: Column, date: Column) -> bool:
    rows = range(min(len(year), 200))
    return all(year[row][:4] in date[row] and bool(year[row]) == bool(date[row]) for row in rows)
